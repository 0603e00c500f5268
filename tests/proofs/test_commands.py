"""`prove`, `show` and `table`."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import z3

import verify
from verify import InputError, Status
from verify.commands.prove import with_second_opinion
from verify.commands.second_opinion import ask_cvc5
from verify.commands.show import exposition
from verify.logic import INT, REAL, forall, function, variable
from verify.report.text.proofs import summary, table_text
from verify.report.text.statements import exposition_text
from verify.suites import catalogue

SLOW_PROOF = """
import os, pathlib, time
from verify.logic import forall, lemma
from verify.model.variables import x

@lemma(forall(x, x < x + 1))
def slow(p):
    pathlib.Path(__file__).with_name("worker").write_text(str(os.getpid()))
    time.sleep(600)
"""


def test_prove_takes_numbers_and_labels(cli):
    outcome = cli("prove", "THM:wef1", "a.1", "3.1", "--strict", "--json")
    assert (outcome.status, outcome.err) == (0, "")
    first, second = outcome.json["results"]
    assert (first["id"], first["status"], second["id"]) == ("3.1", "proved", "A.1")
    assert {"parts", "uses", "axioms", "seconds"} <= set(first)
    assert [part["method"] for part in first["parts"]] == ["kernel", "kernel"]
    assert second["parts"][0]["witness"]["agent"] == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["prove", "3.9"], "there is no result '3.9'"),
        (["prove", ""], "there is no result ''"),
        (["show", "thm:WEF"], "did you mean 'thm:WEF1'"),
        (["prove", "--jobs", "0"], "--jobs"),
        (["prove", "--timeout", "nan"], "--timeout"),
        (["prove", "3.1", "--export", __file__], "cannot write to the folder"),
        (["show", "3.1", "--file", "absent.py"], "there is no file"),
    ],
)
def test_bad_input(cli, arguments, message):
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_exported_steps_are_standard_and_unsatisfiable(cli, tmp_path):
    (tmp_path / "notes.smt2").write_text("mine")
    (tmp_path / "step-9999-stale.smt2").write_text("old")
    steps = cli("prove", "3.4", "--export", tmp_path, "--json").json["steps"]
    files = sorted(tmp_path.glob("step-*"))
    assert len(files) == steps > 20 and len(list(tmp_path.iterdir())) == steps + 1
    for file in files:
        solver = z3.Solver()
        solver.from_file(str(file))
        assert solver.check() == z3.unsat


def test_cvc5_confirms_and_can_deny(cli):
    pytest.importorskip("cvc5")
    check = cli("prove", "3.3", "--cross-check", "--json").json["cross_check"]
    assert check["confirmed"] == check["obligations"] > 20
    assert (
        ask_cvc5("(set-logic QF_NRA)(declare-fun x () Real)(assert (> x 0.0))(check-sat)") == "sat"
    )


@pytest.mark.parametrize(("answer", "status"), [("sat", "unknown"), ("unknown", "proved")])
def test_a_step_that_cvc5_does_not_confirm(paper_run, answer, status):
    doubted = next(step for step in paper_run.steps if step.label.startswith("wider_choice"))
    answers = {step.script: "unsat" for step in paper_run.steps} | {doubted.script: answer}
    run = with_second_opinion(paper_run, answers)
    statuses = {result.id: result.status for result in run.results}
    assert [statuses[id] for id in ("3.4", "5.1", "3.1")] == [status, status, "proved"]
    assert run.status is Status.UNKNOWN
    assert ("DISAGREEMENT" in summary(run)) == (answer == "sat")


def test_a_proof_that_overruns_is_not_proved(tmp_path):
    (tmp_path / "slow.py").write_text(SLOW_PROOF)
    (result,) = verify.prove(file=tmp_path / "slow.py", timeout=2).results
    assert result.status is Status.UNKNOWN
    assert "out of time" in result.parts[0].reason


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_leaves_no_process(tmp_path):
    (tmp_path / "slow.py").write_text(SLOW_PROOF)
    command = [sys.executable, "-m", "verify.cli", "show", "slow", "--file", "slow.py"]
    restore = lambda: signal.signal(signal.SIGINT, signal.default_int_handler)  # noqa: E731
    with subprocess.Popen(
        command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, preexec_fn=restore
    ) as process:
        worker = ""
        while not worker and process.poll() is None:
            time.sleep(0.05)
            with contextlib.suppress(FileNotFoundError):
                worker = Path(tmp_path, "worker").read_text()
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate()[1]
    assert process.returncode == 130
    with pytest.raises(ProcessLookupError):
        os.kill(int(worker), 0)


def test_show_gives_statement_outline_and_axioms(cli):
    outcome = cli("show", "6.2")
    assert outcome.status == 0
    for expected in ("Theorem 6.2", "MWNW is weight-monotone", "the same agents", "ln-of-product"):
        assert expected in outcome.out
    shown = cli("show", "sum_le", "--json").json
    assert shown["status"] == "proved" and shown["definitions"][0]["name"] == "Sum"


def test_integer_weights_do_not_look_like_real_ones():
    whole, real = (variable("w", function(INT, sort)) for sort in (INT, REAL))
    assert str(forall(whole, whole(1) >= 1)) == "for all functions w from ℤ to ℤ: w(1) ≥ 1"
    assert str(forall(real, real(1) >= 1)) == "for all real vectors w: w_1 ≥ 1"


def test_every_result_can_be_shown(paper_run):
    for result, verdict in zip(catalogue().results, paper_run.results, strict=True):
        shown = exposition(result, verdict)
        assert all(part.name in exposition_text(shown) for part in result.parts)
        assert all(definition["words"] for definition in shown.to_json()["definitions"])


def test_the_table_as_text(paper_run):
    rows = table_text(paper_run.cells).split("\n")
    assert rows[6].split() == "Quota ✓ 5.1 ✗ 5.2 ✗ 5.2 ✗ 5.4 ✓ 5.4 ✓ 5.4".split()  # noqa: SIM905


def test_citing_the_paper():
    assert verify.theorem("3.4").statement.name == "3.4"
    with pytest.raises(InputError, match=r"name one of 3\.1/if, 3\.1/only-if"):
        verify.theorem("3.1")
    with pytest.raises(InputError, match="witness"):
        verify.theorem("A.1")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("x = (", "claims.py, line 1: "),
        ("\n1 / 0", "claims.py, line 2: ZeroDivisionError"),
        ("raise SystemExit(0)", "claims.py, line 1: SystemExit"),
        ("", "defines no Statement"),
        (
            "from verify.logic import *\nx = variable('x', REAL)\nStatement('a', x > 0)",
            "line 3: the statement 'a' must quantify x",
        ),
        (
            "from verify.logic import *\na, b = Statement('a', TRUE), Statement('a', FALSE)",
            "two results are named 'a'",
        ),
        (
            "from verify.logic import *\n"
            "r = Result('r', '', [Statement('a', TRUE), Statement('a', FALSE)])",
            "two statements are named 'a'",
        ),
    ],
)
def test_a_faulty_file_of_statements(tmp_path, source, message):
    (tmp_path / "claims.py").write_text(source)
    with pytest.raises(InputError, match=message):
        verify.prove(file=tmp_path / "claims.py")
