"""Files of statements: all that they build is seen, as it is now, and a failure is never exit 0."""

import os
import sys

import pytest

import verify
from verify.logic import REAL, Statement, forall, lemma, variables
from verify.model.variables import m, n, w, x, y
from verify.search.nonvacuity import example_for
from verify.suites import load_module, load_suite

HEAD = "from verify.logic import *\nfrom verify.model.variables import *\n"


def written(folder, text, name="claims.py"):
    folder.mkdir(exist_ok=True)
    (folder / name).write_text(text)
    return folder / name


@pytest.mark.parametrize(
    "source",
    [
        "kept = {Statement('lost', FALSE)}",
        "Statement('lost', FALSE)",
        "c = Statement('lost', FALSE)\nc = Statement('other', TRUE)",
        "class Holder:\n    c = Statement('lost', FALSE)",
        "def make(): Statement('lost', FALSE)\nmake()",
        "deep = [[[[[Statement('lost', FALSE)]]]]]",
    ],
)
def test_a_statement_is_seen_wherever_it_is_kept(tmp_path, source):
    assert "lost" in load_suite(written(tmp_path, HEAD + source)).statements


def test_a_lemma_overwritten_in_a_loop_is_refused(cli, tmp_path):
    source = "for claim in (FALSE, TRUE):\n    @lemma(claim)\n    def it(p): pass"
    outcome = cli("check", written(tmp_path, HEAD + source))
    assert outcome.status == 2 and "two results are named 'it'" in outcome.err


def test_modules_beside_a_file_are_read_as_they_are_now(tmp_path, monkeypatch):
    main = "import defs\nfound = defs.LIMIT"
    first, second = written(tmp_path / "a", main), written(tmp_path / "b", main)
    edited = written(first.parent, "LIMIT = 1", "defs.py")
    written(second.parent, "LIMIT = 2", "defs.py")
    monkeypatch.syspath_prepend(first.parent)
    monkeypatch.setitem(sys.modules, "defs", held := __import__("defs"))
    assert [load_module(path).found for path in (first, second)] == [1, 2]
    before = edited.stat()
    edited.write_text("LIMIT = 3")
    os.utime(edited, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert load_module(first).found == 3
    assert sys.modules.pop("defs") is held


def test_a_lock_sees_an_edit_beside_the_file(tmp_path):
    path = written(tmp_path, HEAD + "from defs import D\nc = Statement('c', forall(x, x < x + D))")
    written(tmp_path, "D = 1", "defs.py")
    verify.lock(path, update=True, jobs=1)
    written(tmp_path, "D = 2", "defs.py")
    assert verify.lock(path, jobs=1).changed == ["c"]


@pytest.mark.parametrize(
    "text", ["", "<<<<<<< HEAD\n# pickseq lock file. `pickseq lock --update` writes it.\n"]
)
def test_a_damaged_lock_is_replaced_on_update(cli, tmp_path, text):
    path = written(tmp_path, HEAD + "c = Statement('c', TRUE)")
    path.with_suffix(".lock").write_text(text)
    assert "--update replaces it" in cli("lock", path, "--jobs", 1).err
    assert cli("lock", path, "--update", "--jobs", 1).status == 0


def test_a_proof_that_fails_is_not_excused_by_a_bound(cli, tmp_path):
    source = "@lemma(forall(n, n != 10**9))\ndef it(p): raise ValueError('oops')"
    outcome = cli("check", written(tmp_path, HEAD + source), "--json", "--jobs", 1)
    assert outcome.status in (1, 3) and "ValueError: oops" in outcome.json["results"][0]["reason"]
    failed = verify.PartVerdict("it", verify.Status.BOUNDED, proof_failed=True)
    run = verify.ProofRun((verify.ResultVerdict("it", "Statement", "", (failed,)),))
    assert failed.exit_code() == run.exit_code() == 3


def test_a_proof_that_fails_is_named_when_another_is_found():
    verdict = verify.check(lemma(forall(x, x * x >= 0))(lambda p: 1 / 0), jobs=1)
    assert verdict.status == "proved" and "ZeroDivisionError" in verdict.reason


def test_a_file_that_never_loads_is_stopped(cli, tmp_path):
    outcome = cli("check", written(tmp_path, "while True: pass"), "--timeout", 1)
    assert outcome.status == 3 and "claims.py did not finish loading" in outcome.err


def test_a_number_too_long_to_write_is_refused(cli, tmp_path):
    outcome = cli("check", written(tmp_path, HEAD + "c = Statement('c', forall(n, n < 10**5000))"))
    assert outcome.status == 2 and "4,000 digits" in outcome.err


c, d, e = variables("c d e", REAL)


@pytest.mark.parametrize(
    ("formula", "meets"),
    [
        (
            forall(x, y, c, d, e, x < y, y < c, c < d, d < e, x < e),
            lambda v: v["x"] < v["y"] < v["c"] < v["d"] < v["e"],
        ),
        (forall(n, m, n >= 100, m >= 7 * n, m > 0), lambda v: v["m"] >= 7 * v["n"] >= 700),
        (forall(x, y, x * y == 7, x > 5, y < 2), lambda v: v["x"] * v["y"] == 7),
        (forall(w, w(1) > w(2), w(2) > 7, w(1) > 7), lambda v: v["w"][0] > v["w"][1] > 7),
        (forall(x, x * x == 2, x > 0, x > 1), lambda v: "1.414" in v["x"]),
    ],
    ids=range(5),
)
def test_the_solver_finds_an_example(formula, meets):
    assert meets(example_for(Statement("it", formula)))


def test_hypotheses_that_nothing_meets_prove_nothing():
    verdict = verify.check(forall(x, x > 0, x < 0, x == 7), jobs=1)
    assert verdict.status == "unknown" and "about nothing" in verdict.reason
