"""The examples of the manual and of the package run."""

import doctest
import re
import runpy
from pathlib import Path

import holonomic

PACKAGE = Path(__file__).parent.parent


def test_the_manual():
    page = PACKAGE.parent.parent / "docs" / "python.md"
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0))
    assert outcome.failed == 0 and outcome.attempted == text.count(">>> ") > 0


def test_the_docstring():
    assert doctest.testmod(holonomic) == (0, 2)


def test_the_example(capsys):
    runpy.run_path(str(PACKAGE / "examples" / "tour.py"))
    assert "The Gaussian integral is C1/sqrt(t)" in capsys.readouterr().out
