"""`show`, the listing of `prove`, and values in a notebook."""

from dataclasses import replace

import pytest
from report.markup import classed, parsed, words

import verify
from verify import PartVerdict, ProofRun, ResultVerdict, Status
from verify.logic import Statement, define, forall
from verify.model import WEF1
from verify.model.lemmas import picks_range
from verify.model.variables import x
from verify.report.text.proofs import run_text

OWN = """
from verify.logic import *
from verify.model import *
from verify.model.variables import *

twice = define("twice", [x], 2 * x, "Double <b>it</b>.", notation="D({x})")
"""
CLAIM = 'claim = Statement("mine", satisfies(rule(divisor_method(lam(t, t + HALF / 2))), WWEF1))'
MARKUP = "<script>$&"


@pytest.fixture
def own(tmp_path):
    def write(source):
        (tmp_path / "own.py").write_text(source, encoding="utf-8")
        return tmp_path / "own.py"

    return write


def test_a_definition_by_its_name(cli):
    outcome = cli("show", "wef1")
    assert outcome.status == 0 and outcome.out.startswith("Definition WEF1\n")
    assert "u_i(M_i)/w_i" in outcome.out and "rest on it: 3.1, 4.3" in outcome.out
    assert "value(u(i), A, i, m)/w(i)" in cli("show", "WEF1", "--raw").out
    document = cli("show", "picks", "--json").json
    assert document["formula"].startswith("t_i(k) := ") and "3.1" in document["used_by"]
    assert "did you mean 'divisor_method'" in cli("show", "divisor_methods").err


def test_a_definition_of_a_file_with_no_statement(cli, own):
    assert "D(x) := 2·x" in cli("show", "twice", "--file", own(OWN)).out
    assert cli("show", "absent", "--file", own(OWN)).status == 2


def test_a_lemma_by_its_name(cli, inline):
    outcome = cli("show", "picks_range")
    assert outcome.status == 0 and "t_i(k)" in outcome.out and "Proved in" in outcome.out


def test_an_automatic_proof_and_sympys_reasons(cli, own):
    outcome = cli("show", "mine", "--file", own(OWN + CLAIM))
    assert outcome.status == 0 and "Found by the automatic prover" in outcome.out
    assert "▸ " in outcome.out and "It cites:" in outcome.out
    assert "t ≥ 0: confirmed" in outcome.out and "every factor is positive" in outcome.out
    assert "n = 2, m = 2, w = (1, 1)" in outcome.out


def test_a_file_that_loops(cli, own):
    outcome = cli("show", "mine", "--file", own("while True: pass"), "--timeout", 0.2)
    assert outcome.status == 3 and "did not finish loading" in outcome.err


def verdict(id, kind, said="Words.", **fields):
    return ResultVerdict(id, kind, said, (PartVerdict(id, **{"status": Status.PROVED, **fields}),))


def test_prove_marks_what_is_not_the_papers_and_cuts_nothing(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    long = " ".join(f"word{number}" for number in range(40))
    results = [verdict("3.1", "Theorem", long), verdict("runs", "Existence")]
    results += [verdict("dyadic", "Beyond"), verdict("6.2", "Theorem")]
    shown = run_text(ProofRun(tuple(results)))
    assert long in " ".join(shown.split()) and max(map(len, shown.split("\n"))) <= 80
    blocks = [[line.split("  ")[0] for line in block.split("\n")] for block in shown.split("\n\n")]
    assert blocks[1] == ["Not the paper's: on its definitions and conventions", "runs"]
    assert blocks[2] == ["Not the paper's: its open questions, and other notions", "dyadic"]
    assert blocks[3] == ["The paper's numbered results", "6.2"]
    assert "1 additional result, not the paper's: 1 proved." in blocks[4]


def test_a_failed_step_is_printed():
    failed = verdict("s", "Statement", status=Status.UNKNOWN, failed_step=("goal:", "  w_i > 0"))
    assert "    s is unknown\n      goal:\n        w_i > 0" in run_text(ProofRun((failed,)))
    mended = PartVerdict("s", Status.PROVED, reason="it fails", automatic=True, proof_failed=True)
    assert str(mended).startswith("s is proved automatically, although it fails")


@pytest.mark.parametrize(
    ("status", "said"), [("refuted", ""), ("unknown", ": no proof is given or found")]
)
def test_a_missing_script_is_no_reason_for_a_refutation(status, said):
    part = PartVerdict("s", Status(status), reason="no proof is given")
    assert str(part) == f"s is {status}{said}"


class Printer(list):
    """What IPython gives to `_repr_pretty_`."""

    text = list.append


def in_a_notebook(value):
    value._repr_pretty_(printer := Printer(), False)
    return printer[0], parsed(value._repr_html_()), value._repr_latex_()


def test_terms_definitions_and_lemmas_in_a_notebook():
    for value, told in [
        (forall(x, x * x >= 0), "for all x ∈ ℝ: x·x ≥ 0"),
        (WEF1, "u_i(M_i)/w_i"),
        (picks_range, "t_i(k)"),
        (verify.show("WEF1"), "Results that rest on it"),
    ]:
        plain, html, latex = in_a_notebook(value)
        assert told in plain and html.find(".//math") is not None and "$" in latex
    assert str(WEF1) == "WEF1" and "t_i(k)" in repr(picks_range)


def test_users_text_stays_text_in_a_notebook():
    definition = define(MARKUP, [x], x, MARKUP, notation=MARKUP + " {x}")
    statement = Statement(MARKUP, forall(x, definition(x) > 0), MARKUP)
    failed = verdict(MARKUP, MARKUP, MARKUP, status=Status.UNKNOWN, reason=MARKUP)
    for value in (definition, statement, failed, failed.parts[0]):
        _, html, latex = in_a_notebook(value)
        assert MARKUP in words(html) and html.find(".//script") is None
        assert "$&" not in latex and r"\$\&" in latex


def test_verdicts_and_tables_print_as_on_the_command_line(cli, paper_run, monkeypatch):
    monkeypatch.setattr("verify.cli.table.table", lambda *_, **__: paper_run.cells)
    plain, html, latex = in_a_notebook(paper_run.cells)
    assert plain == str(paper_run.cells) == cli("table").out.rstrip()
    assert latex == cli("table", "--latex").out.rstrip()
    assert len(list(html.iter("td"))) == 42 and not classed(html, "formula")
    assert str(paper_run.cells[0]).startswith("Adams, resource-monotonicity: ✓ proved, by 4.1")
    first = replace(paper_run, results=paper_run.results[:1], cells=())
    assert str(first).startswith(str(first.results[0])) and "1 numbered result" in str(first)
    assert str(first.parts[0]).startswith("3.1/if is proved\nProved in the kernel")
