"""`--latex` on `table` and `show`."""

import os
import shutil
import subprocess
from dataclasses import replace

import pytest

from verify import Status
from verify.commands.show import exposition
from verify.logic import Result
from verify.report.latex.results import exposition_latex, table_latex
from verify.suites import catalogue

OWN_STATEMENTS = r"""
from verify.logic import REAL, Statement, define, forall, variable

x = variable("50% of \\x_{", REAL)
y = variable("y", REAL)
odd = define("odd_$", [y], y * y, "#1, 5%", notation=r"\undefined $ % # & ~ {y}_{{y},2}^2 ≺ cost")
false = Statement("costs $5 & up", forall(x, odd(x) > x), "Wrong for x_1 # 0 ~ \\undefined.")
"""


@pytest.fixture(scope="module")
def whole_paper(paper_run):
    """The first few parts of each result, and every definition once."""
    shown = []
    for verdict in paper_run.results:
        result = catalogue().result(verdict.id)
        result = Result(result.id, result.words, result.parts[:3], result.label, result.kind)
        shown.append(exposition(result, replace(verdict, parts=verdict.parts[:3])))
    definitions = {one.key: one for result in shown for one in result.definitions}
    shown = [replace(one, definitions=()) for one in shown]
    shown[0] = replace(shown[0], definitions=tuple(definitions.values()))
    return "\n\n".join([table_latex(paper_run.cells, True), *map(exposition_latex, shown)])


@pytest.fixture
def own_statement(cli, tmp_path):
    (tmp_path / "mine.py").write_text(OWN_STATEMENTS, encoding="utf-8")
    return cli("show", "costs $5 & up", "--file", tmp_path / "mine.py", "--latex")


def test_the_table_has_the_papers_rows(cli, paper_run, monkeypatch):
    monkeypatch.setattr("verify.cli.table.table", lambda *_, **__: paper_run.cells)
    outcome = cli("table", "--latex")
    marks = outcome.out.replace(r"$\checkmark$", "y").replace(r"$\times$", "n")
    assert outcome.status == 0
    assert r"Quota & y & n & n & n & y & y \\" in marks and "fails" not in marks
    failures = sum(not cell.holds for cell in paper_run.cells)
    assert cli("table", "--latex", "--counterexamples").out.count(" fails ") == failures


def test_a_cell_that_is_not_proved_gets_no_mark(paper_run):
    disputed = replace(paper_run.cells[0], status=Status.UNKNOWN, reason="out of time")
    written = table_latex([disputed, *paper_run.cells[1:]])
    assert "Adams & ? &" in written and "is unknown: out of time" in written


def test_no_symbol_is_left_for_latex_to_guess(whole_paper):
    assert {character for character in whole_paper if not character.isascii()} == set()


def test_a_refuted_statement_shows_its_counterexample(own_statement):
    assert own_statement.status == 1
    assert r"\textbf{costs \$5 \& up} (refuted)" in own_statement.out
    assert "It is false at" in own_statement.out and "Proved" not in own_statement.out


@pytest.mark.parametrize("command", [["table"], ["show", "3.1"]])
def test_one_format_at_a_time(cli, command):
    outcome = cli(*command, "--latex", "--json")
    assert outcome.status == 2 and "only one of --json and --latex" in outcome.err


@pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("CI"), reason="pdflatex is not installed"
)
def test_it_compiles(whole_paper, own_statement, tmp_path):
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
    source = "\n".join([preamble, whole_paper, "", own_statement.out, r"\end{document}"])
    (tmp_path / "all.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
