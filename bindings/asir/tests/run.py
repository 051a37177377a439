"""Tests the plugin in the real program, on both routes: run.py ASIR ASIR_HOLO HOLO."""

import os
import re
import select
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ASIR, ASIR_HOLO, HOLO = sys.argv[1], os.path.abspath(sys.argv[2]), os.path.abspath(sys.argv[3])
MARKER = "reached the end"
END = f'print("{MARKER}")$ quit$\n'
PRINTED = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
LONG_CALL = "holo.bfunction(x^7 + y^8 + x*y^7 | method = elimination{})"

ERRORS = {
    "holo.solve([x*y], [x, y])": "not isolated",
    "holo.signature([a*x], [x])": "signature",
    "holo.bfunction_root(x, a)": "'root' must hold numbers",
    "holo.integrate(x^(a^2), [x], [x])": "linear",
    "holo.integrate([dx - t, dt], [x], [x])": "dt is not the derivative by a variable",
    "holo.groebner([x], [x] | params = [x])": "x is both a variable and a parameter",
    "holo.groebner([x], [x] | params = [1])": "'params' must be a list of indeterminates",
    "holo.groebner([x - w], [x] | minpolys = w^2 - 1)": "must be irreducible",
    "holo.groebner([x - w], [x] | minpolys = w^2 - a)": "in one indeterminate",
    "holo.groebner([x - w], [x] | minpolys = [w^2 - 2, w^2 - 3])": "w has two minimal polynomials",
    'holo.groebner(["x - I"], [x])': "the option minpolys",
    'holo.residue_at(1, [x^2 - 2], [x], "Sqrt[2]")': "the option minpolys",
    "holo.solve([x - sin(x)], [x])": "is not among the variables",
    "holo.solve([x - 0.5], [x])": "floating-point numbers are not supported",
    "holo.dual_basis([x], [x] | at = [0.5])": "floating-point numbers are not supported",
    "holo.solve([x - @i], [x])": "complex numbers are not supported",
    "holo.solve([x - newalg(x^2 - 2)], [x])": "algebraic numbers are not supported",
    "setmod_ff(7)$ holo.solve([simp_ff(x - 3)], [x])": "positive characteristic is not supported",
    "holo.solve([<<1, 0>>], [x, y])": "expected a polynomial or a rational function",
    "holo.solve([x], [x + 1])": "must be a list of indeterminates",
    'holo.solve(["x\\"%"], [x])': "unexpected character",
    "holo.solve([x], [x] | colour = 1)": "colour",
    "holo.solve([x], [x] | threads = -1)": "'threads' must be a natural number",
    "holo.solve([x], [x] | generators = [x])": "'generators' is given twice",
    "holo.groebner([x], [x] | order = best)": "best",
    "holo.residue(1, x, x | sum = 2)": "'sum' must be 0 or 1",
    "holo.normal_form([x, x], [x], [x])": "exactly one item",
    "holo.solve(holo.ideal([x, y], [x, y]), [y, x])": "the ideal has the variables [x,y]",
    "holo.class_add([holo.class(1, x, 0), holo.class(1, x, 1)])": "another point",
    "holo.class_pair(1, x)": "expected a class",
    "holo.operator_order(dx/x, [x])": "denominator",
    'holo.operator_add("dx*x", [x])': "--from",
    "holo.dimension([[dx, 1], [x], [1]], [x])": "differ in length",
    "holo.integrate(exp(x) + 1, [x], [x])": "must be a product",
    "holo.period(x*y, [x, y], [x, y] | limits = [[0, 1, 2], [3]])": "'limits' must hold pairs",
    "holo.period(exp(x), [x], [x] | limits = [0, 0.5])": "floating-point numbers are not supported",
    "holo.graph_period([1 - 2, 1 - 2], [t], 2)": "'graph' must hold pairs",
    "holo.graph_period([[1, x]], [t], 2)": "'graph' must be a natural number",
    "holo.bfunction(x*y | at = [0, 1])": "needs the option vars",
    "holo.integration_ideal([dx, dy], [x, y], [dy, dx], [1, 0])": "the derivatives must be [dx,dy]",
    'holo.run("nothing", [x])': "unknown task 'nothing'",
    'holo.get(holo.solve([x], [x]), "colour")': "no field 'colour'",
    LONG_CALL.format(", time_limit = 1/10"): "time",
}


def output(command, text, **options):
    return subprocess.run(command, input=text, errors="replace", timeout=120, check=False, **PRINTED, **options).stdout


def library(name):
    """Where the user's Asir finds a library, or None."""
    path = output([ASIR, "-quiet", "-norc"], f'print(which("{name}"))$ quit$').strip()
    return None if path == "0" else Path(path)


class Route:
    """The tests that both routes must pass."""

    def setUp(self):
        directory = tempfile.TemporaryDirectory(prefix="holo test ")
        self.addCleanup(directory.cleanup)
        self.scratch = Path(directory.name)
        self.environment = dict(os.environ, HOLO=HOLO, TMPDIR=directory.name)

    def session(self, text):
        """What Asir prints. It carries on after errors."""
        printed = output(self.command, f"{self.prelude}{text}\n{END}", env=self.environment)
        self.assertTrue(printed.endswith(MARKER + "\n"), printed)
        self.assertEqual(list(self.scratch.iterdir()), [])
        return printed[: -len(MARKER) - 1]

    def script(self, name, before=""):
        printed = self.session(before + (HERE / "check.rr").read_text() + (HERE / name).read_text())
        self.assertNotRegex(printed, "return to toplevel|near line|syntax error", printed)
        return printed

    def contributed(self, name, before=""):
        path = library(name)
        if not path:
            self.skipTest(f"asir-contrib's {name} is not on the load path")
        self.environment["ASIRLOADPATH"] = str(path.parent)
        self.script(name, before)

    def start(self, text):
        """A child in a process group of its own, which has begun to run `text`."""
        pipes = {"stdin": subprocess.PIPE, **PRINTED}
        child = subprocess.Popen(self.command, bufsize=0, env=self.environment, start_new_session=True, **pipes)
        self.addCleanup(child.communicate)
        self.addCleanup(lambda: child.poll() is None and os.killpg(child.pid, signal.SIGKILL))
        child.stdin.write(f'{self.prelude}"started"; {text};\n'.encode())
        self.expect(child, "started")
        return child

    def expect(self, child, wanted):
        printed = b""
        while wanted.encode() not in printed:
            more = select.select([child.stdout], [], [], 30)[0] and child.stdout.read(4096)
            self.assertTrue(more, f"no {wanted!r} in {printed!r}")
            printed += more

    def wait_until(self, condition, complaint):
        for _ in range(3000):
            if condition():
                return
            time.sleep(0.01)
        self.fail(complaint)

    def interrupt(self, child):
        time.sleep(0.5)
        os.killpg(child.pid, signal.SIGINT)

    def assert_carries_on(self, child):
        child.stdin.write(b"holo.bfunction(x^2);\n")
        self.expect(child, "2*s^2+3*s+1")
        self.assertEqual(list(self.scratch.iterdir()), [])

    def test_values(self):
        self.script("values.rr")

    def test_parameters(self):
        self.script("parameters.rr")

    def test_periods(self):
        self.script("periods.rr")

    def test_equations(self):
        self.script("equations.rr")

    def test_names(self):
        self.script("names.rr")

    def test_text_stays_text(self):
        names = ["a+print(6*7);.holo", "x.holo", '$(echo a) `b` "c" \\ %a\t\x01\u03c3.holo']
        with tempfile.TemporaryDirectory(prefix="$(exit) `exit` '") as directory:
            for name in names:
                Path(directory, name).write_text("no image")
            printed = self.session(
                f'Files = holo.get(holo.solve([x^2 - 2], [x] | checkpoint = "{directory}"), "unused_files")$'
                "map(type, Files); map(print, Files)$"
            ).splitlines()
        self.assertEqual(printed[0], "[7,7,7]")
        self.assertCountEqual(printed[1:], [f"{directory}/{name} is damaged" for name in names])

    def test_bfct(self):
        self.script("bfct.rr")

    def test_nk_restriction(self):
        self.contributed("nk_restriction.rr")

    def test_taji_alc(self):
        # The library sp needs three macros that some versions of defs.h lack.
        with tempfile.NamedTemporaryFile("w", suffix=".rr") as mended:
            mended.write(f'#define NUM 1\n#define POLY 2\n#define RAT 3\n#include "{library("sp")}"\n')
            mended.flush()
            self.contributed("taji_alc.rr", f'load("taji_alc.rr")$ load("{mended.name}")$\n')

    def test_errors(self):
        printed = self.session("".join(f'{call}$\n"next";\n' for call in ERRORS))
        self.assertEqual(printed.count("next\n"), len(ERRORS), printed)
        for (call, message), part in zip(ERRORS.items(), printed.split("next\n")):
            with self.subTest(call):
                self.assertRegex(part, f"(?s)^holo: .*{re.escape(message)}.*return to toplevel")

    def test_guide(self):
        """In the guide, a line that ends in a semicolon is followed by what it prints."""
        blocks = re.findall(r"```asir\n(.*?)```", (HERE.parents[2] / "docs/asir.md").read_text(), re.DOTALL)
        lines = "".join(blocks).splitlines(keepends=True)
        calls = [line for line in lines if line.endswith((";\n", "$\n"))]
        self.assertTrue(calls)
        self.assertEqual(self.session("".join(calls)), "".join(line for line in lines if line not in calls))


class Linked(Route, unittest.TestCase):
    command, prelude = [ASIR_HOLO, "-quiet", "-norc"], ""

    def test_every_task_has_a_function(self):
        tasks = self.session('map(print, map(holo.get, holo_linked.tasks(), "name"))$').split()
        called = re.findall(r"^holo\.(\w+)\(", (HERE / "tasks.rr").read_text(), re.MULTILINE)
        self.assertLessEqual(set(tasks), set(called))
        self.script("tasks.rr")

    def test_loading_the_script_keeps_the_link(self):
        printed = self.session(Script.prelude + "holo.linked(); holo.local_class(x, x);")
        self.assertEqual(printed.splitlines()[-2:], ["1", "{1,[x],[0]}"])

    def test_a_file_and_asirrc(self):
        (self.scratch / "rc").write_text("Root = -1/2$ end$\n")
        (self.scratch / "job").write_text("print(holo.bfunction_root(x^2, Root))$ end$\n")
        environment = dict(self.environment, ASIR_CONFIG="./rc")
        self.assertEqual(output([ASIR_HOLO, "-f", "job"], "", env=environment, cwd=self.scratch), "1\n")

    def test_the_end_of_the_input_ends_it(self):
        self.assertEqual(output(self.command, "1 +;\nholo.bfunction(x);\n").splitlines()[-1], "s+1")

    def test_errors_leave_no_handles(self):
        printed = self.session("holo.solve([x*y], [x, y])$\nholo.ideal([x, 0.5], x)$\nholo_linked.handles();")
        self.assertEqual(printed.splitlines()[-1], "0")

    def test_interrupt(self):
        child = self.start(LONG_CALL.format(", threads = 2"))
        self.interrupt(child)
        self.expect(child, "interrupt ?")
        child.stdin.write(b"c\n")
        self.interrupt(child)
        self.expect(child, "interrupt ?")
        child.stdin.write(b"t\ny\n")
        self.expect(child, "return to toplevel")
        self.assert_carries_on(child)

    @unittest.skipUnless(os.path.exists("/proc/self/task"), "needs /proc")
    def test_no_signal_jumps_over_a_call(self):
        child = self.start("0")
        threads = Path(f"/proc/{child.pid}/task")
        idle = set(threads.iterdir())
        for name in ["SIGUSR1", "SIGPIPE", "SIGSEGV", "SIGBUS", "SIGFPE", "SIGILL"]:
            child.stdin.write(LONG_CALL.format(", threads = 2").encode() + b"$\n")
            self.wait_until(lambda: set(threads.iterdir()) > idle, f"no worker started before {name}")
            child.send_signal(getattr(signal, name))
            self.expect(child, "return to toplevel")
            child.stdin.write(b'["handles", holo_linked.handles()];\n')
            self.expect(child, "[handles,0]")
            self.wait_until(lambda: set(threads.iterdir()) == idle, f"{name} left threads behind")
        self.assert_carries_on(child)

    def test_timer(self):
        child = self.start(f'timer(1, {LONG_CALL.format("")}, "too slow")')
        self.expect(child, "too slow")
        self.assert_carries_on(child)

    @unittest.skipUnless(os.path.exists("/proc/self/statm"), "needs /proc")
    def test_memory(self):
        self.script("memory.rr")


class Script(Route, unittest.TestCase):
    command, prelude = [ASIR, "-quiet", "-norc"], f'load("{HERE.parent}/holo.rr")$\n'

    def test_agrees_with_the_linked_route(self):
        linked = output(Linked.command, (HERE / "tasks.rr").read_text() + "quit$\n")
        self.assertEqual(self.session((HERE / "tasks.rr").read_text()).splitlines(), linked.splitlines())

    def test_a_reply_is_never_run(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        command = directory.name + "/$(exit) holo"
        self.environment["HOLO"] = command
        for value in ['"a+print(6*7);"', "print(6*7)", '"x+"', '"(x"']:
            with self.subTest(value):
                Path(command).write_text(f"#!/bin/sh\necho '{{\"result\": {{\"value\": {value}}}}}'\n")
                os.chmod(command, 0o700)
                printed = self.session("holo.operator_order(dx, [x])$")
                self.assertNotRegex(printed, "(?m)^42$")
                if "print" not in value:
                    self.assertIn("no formula", printed)

    def test_a_missing_command(self):
        self.environment["HOLO"] = str(self.scratch / "missing")
        self.assertIn("holo: the command holo failed", self.session("holo.bfunction(x)$"))

    def test_interrupt(self):
        child = self.start(LONG_CALL.format(""))
        self.interrupt(child)
        self.expect(child, "holo: interrupted")
        self.assert_carries_on(child)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[4:])
