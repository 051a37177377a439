"""Tests of the comparison itself. They need no peer; HOLO names the program."""

import json
import os
import re
import sys
import unittest
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from . import cases, holo, page, process, solo
from .cases import Case
from .check import BadAnswer, Unfinished
from .peers.base import Method, Peer, read_integers
from .race import Best, Cache, Race
from .report import Measurement

HOLO = os.environ.get("HOLO", "target/release/holo")
CASES = {str(case): case for case in cases.load(re.compile(""))}
SOLVE = Case("solve", "small", {"vars": ["x", "y"], "generators": ["x^3+y-3", "y^2-x*y-7"]}, {"points": 6}, 30)
CURVE = CASES["derham/reiffen-4-5"]
QUICK = "local/twisted-5x6 multiple/powers-2-2-23 milnor/skew-space bfunction/reiffen-4-5 integrate/exp-quartic-plane"
QUICK += " period/fcc-3 feynman/box-master-count feynman/box-regulated"
QUICK += " equations/guess-fcc-5 equations/factor-tensor-1-3 equations/evaluate-round-a-singular-point"
QUICK += " equations/monodromy-fcc-4"


class Answers(unittest.TestCase):
    def test_right_answers_pass_and_every_stored_fact_matters(self) -> None:
        for case in [SOLVE, CURVE, *(CASES[name] for name in QUICK.split())]:
            reply = holo.ask(HOLO, case, case.limit, 1).output
            holo.verify(case, reply)
            for key, value in case.expect.items():
                with self.subTest(case=str(case), key=key), self.assertRaises(BadAnswer):
                    holo.verify(replace(case, expect=case.expect | {key: value * 2}), reply)

    def test_points_must_be_zeros(self) -> None:
        reply = holo.ask(HOLO, SOLVE, SOLVE.limit, 1).output
        other = replace(SOLVE, input=SOLVE.input | {"generators": ["x^3+y-3", "y^2-x*y-8"]})
        self.assertRaisesRegex(BadAnswer, "not zeros", holo.verify, other, reply)
        damaged = json.loads(reply)
        damaged["result"]["minpoly"][0] += "1"
        self.assertRaises(BadAnswer, holo.verify, SOLVE, json.dumps(damaged))

    def test_an_operator_must_kill_the_series_and_keep_its_bound(self) -> None:
        for name in ("feynman/sunrise-in-epsilon", "period/quarter-plane-walk-19-at-1-1"):
            case = CASES[name]
            reply, series = holo.ask(HOLO, case, case.limit, 1).output, case.expect["series"]
            holo.verify(case, reply)
            *first, last = series["coefficients"]
            for change in ({"coefficients": [*first, last + 1]}, {"exponent": "1/5"}):
                other = replace(case, expect={"series": series | change})
                self.assertRaisesRegex(BadAnswer, "does not kill", holo.verify, other, reply)
            other = replace(case, expect={"order_at_most": 1})
            self.assertRaisesRegex(BadAnswer, "over 1", holo.verify, other, reply)

    def test_only_a_limit_leaves_a_case_unfinished(self) -> None:
        for options, is_unfinished in (({"memory_limit": 1}, True), ({"exact": True}, False)):
            case = CASES["period/fcc-4"]
            request = json.dumps({"task": case.task, "input": case.input, "options": options})
            with self.assertRaises(BadAnswer) as caught:
                holo.verify(case, process.run([HOLO, "batch"], request, case.limit).output)
            self.assertEqual(isinstance(caught.exception, Unfinished), is_unfinished)

    def test_only_an_answer_has_a_cost(self) -> None:
        self.assertGreater(holo.measure(HOLO, CURVE, CURVE.limit, 1).mebibytes, 0)
        self.assertRaises(BadAnswer, holo.measure, HOLO, replace(CURVE, input={"f": "x+"}), CURVE.limit, 1)
        for program in ("true", "false"):
            self.assertRaises(BadAnswer, holo.measure, program, CURVE, CURVE.limit, 1)


class Peers(unittest.TestCase):
    PEER = Peer("Python", [sys.executable, "-S", "-"], lambda _: [], (["--version"], ""))
    RIGHT = "milliseconds 250\n" + "answer 1\n" * 3

    @staticmethod
    def printing(output: str) -> Method:
        return Method("print", f"print({output!r})", "", read_integers("betti"))

    def test_a_failure_is_not_timed(self) -> None:
        for output in ("", "milliseconds 250", "answer 1\n" * 3, self.RIGHT + "answer 1", self.RIGHT + "answer ?"):
            with self.subTest(output), self.assertRaises(BadAnswer):
                self.PEER.time(CURVE, self.printing(output), 5)

    def test_a_remembered_time_out_does_not_hold_for_a_longer_limit(self) -> None:
        with TemporaryDirectory() as folder:
            for limit, seconds in ((0.1, None), (5, 0.25), (0.2, None)):
                cache = Cache(Path(folder, "times.json"), fresh=False)
                self.assertEqual(cache.time(self.PEER, CURVE, self.printing(self.RIGHT), limit), seconds)


class Page(unittest.TestCase):
    def test_the_page_shows_lower_bounds_and_losses(self) -> None:
        races = [Race(best, ["Singular"]) for best in (Best(32, None), Best(0.5, "Singular"))]
        with TemporaryDirectory() as folder:
            file = Path(folder, "page.md")
            file.write_text("Before\n{}\nstale\n{}\nAfter\n".format(*page.markers(page.COMPARISON)))
            page.write(file, [Measurement(CURVE, holo.Cost(1, 10), race) for race in races])
            text = file.read_text(encoding="utf-8")
            ElementTree.parse(file.with_suffix(".svg"))
        self.assertRegex(text, r"(?s)^Before\n.*≥ 4\.0×.*loses: derham/reiffen-4-5.*\nAfter\n$")
        self.assertNotIn("stale", text)

    def test_a_group_without_a_peer_rewrites_only_its_own_table(self) -> None:
        far = cases.load(re.compile("frontier/fcc"))
        manual = Path(__file__).parents[2] / "docs" / "performance.md"
        with TemporaryDirectory() as folder:
            file = Path(folder, "page.md")
            file.write_bytes(manual.read_bytes())
            page.write_solo(file, [solo.Timing(far[0], holo.Cost(2, 10)), solo.Timing(far[1], "no answer in 600 s")])
            self.assertEqual(page.surroundings(file, "frontier"), page.surroundings(manual, "frontier"))
            text = file.read_text(encoding="utf-8")
        self.assertRegex(text, r"fcc-5 .* 6 .* 2\.0 s .* 10 MiB.*\n.*fcc-6 .* 8 .* no answer in 600 s")


class Choice(unittest.TestCase):
    def test_the_frontier_runs_only_by_name(self) -> None:
        for pattern, groups in (("/fcc", {"period"}), ("frontier|/fcc", {"period", "frontier"})):
            self.assertEqual({case.group for case in cases.load(re.compile(pattern))}, groups)

    def test_only_whole_groups_without_a_peer_are_written_alone(self) -> None:
        for pattern, expected in (("^(period|frontier)/", True), ("period/fcc", False), ("^(feynman|solve)/", False)):
            self.assertEqual(cases.are_whole_solo_groups(cases.load(re.compile(pattern))), expected)
