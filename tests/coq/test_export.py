"""`prove --coq`: what is written and what is said. Nothing here needs Coq."""

import os
import re

import pytest

from verify.base.errors import InputError
from verify.commands import coq as command
from verify.commands.coq import export_coq
from verify.coq.explicit import explicit, plain
from verify.coq.names import Names, comment, identifier
from verify.coq.printing import Printer, sentence
from verify.logic import INT, REAL, floor, forall, variable
from verify.search.certificates.oracle import OutOfReach
from verify.suites import catalogue

CLAIMS = """
from verify.logic import *
from verify.model.variables import k, x
twice = define("twice", [x], 2 * x, "Not the end *) of a comment.")

@lemma(forall(x, x > 0, twice(x) > x))
def grows(p):
    p.intro(x)
    p.qed(twice)

automatic = Statement("no script", forall(k, k > 0, k + k >= 2))
some = Statement("some", exists(k, twice(k) == 6))
given = Witness(some, lambda: {"k": 3})
"""


@pytest.fixture
def claims(tmp_path):
    (file := tmp_path / "claims.py").write_text(CLAIMS)
    return file


def texts(folder):
    return {file.name: file.read_text(encoding="utf-8") for file in folder.iterdir()}


def test_a_result_is_written_with_its_definitions_in_words(cli, tmp_path):
    outcome = cli(
        "prove", "4.3/jefferson", "--coq", tmp_path / "new" / "coq", "--json", "--jobs", 1
    )
    assert (outcome.status, outcome.err) == (0, "")
    written, files = outcome.json["coq"], texts(tmp_path / "new" / "coq")
    assert written["theorems"] == {"4.3/jefferson": "result_4_3_jefferson"}
    assert set(written["files"]) == set(files)
    assert files["_CoqProject"].splitlines() == ["-R . Pickseq", *written["files"][:-1]]
    assert "Definition jefferson (t : Z) : Z := t + 1." in files["Definitions.v"]
    assert "(* 4.3/jefferson: Jefferson does not satisfy WEF1. *)" in files["Statements.v"]
    assert files["Theorems.v"].endswith("Print Assumptions _all_theorems.\n")
    assumed = r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset)\b"
    assert not re.search(assumed, "".join(files.values()))


def test_what_is_not_proved_is_named_and_the_rest_is_written(claims, tmp_path):
    claims.write_text(f'{CLAIMS}wrong = Statement("wrong", forall(k, k + k >= 2))\n')
    export = export_coq(tmp_path / "coq", file=claims, jobs=1)
    assert export.theorems == {"grows": "grows", "no script": "no_script", "some": "some"}
    assert export.left_out == (("wrong", "its status is refuted"),)
    assert export.exit_code() == 1
    files = texts(tmp_path / "coq")
    assert "(* Left out: wrong: its status is refuted *)" in files["Theorems.v"]
    assert "wrong" not in files["Statements.v"]
    assert "(* Not the end * ) of a comment. *)\nDefinition twice (x : R)" in files["Definitions.v"]


def test_a_step_with_no_certificate_leaves_its_statement_out(claims, monkeypatch):
    def none(_):
        raise OutOfReach("it is too hard")

    monkeypatch.setattr("verify.search.certificates.finding.find_certificate", none)
    monkeypatch.setattr("sys.setrecursionlimit", lambda _: None)
    wanted = [command._Wanted("grows", None), command._Wanted("some", {"k": 3})]
    files, theorems, left_out = command._written(str(claims), None, 0, wanted, [])
    assert list(theorems) == ["some"]
    assert left_out == [("grows", "a solver step has no certificate: it is too hard")]
    assert "Theorem grows" not in files["Theorems.v"]


def test_a_proved_statement_that_is_left_out_fails_the_command(cli, tmp_path, monkeypatch):
    missing = command._Wanted("gone", None)
    monkeypatch.setattr(command, "_sorted_out", lambda _: ([missing], []))
    outcome = cli("prove", "4.3/jefferson", "--coq", tmp_path, "--jobs", 1)
    assert outcome.status == 3
    assert "Not written for Coq: 'gone'" in outcome.err
    assert "Coq: 0 theorems" in outcome.out


def test_each_cell_of_the_table_is_a_statement_with_evidence(paper_run):
    wanted, left_out = command._sorted_out(paper_run)
    cells = [one for one in wanted if one.cell]
    assert len(cells) == len(paper_run.cells) == 42 and not left_out
    for one, cell in zip(cells, paper_run.cells, strict=True):
        assert (one.cell.formula.op == "not") == (one.values is not None) == (not cell.holds)


def test_an_earlier_export_is_replaced_and_other_files_are_left(tmp_path):
    mark = command.FILE_MARK
    command._save({"Old.v": mark, "_CoqProject": command.PROJECT_MARK}, tmp_path)
    (tmp_path / "Old.vo").write_text("")
    (tmp_path / "Mine.v").write_text("mine")
    command._save({"New.v": mark}, tmp_path)
    assert texts(tmp_path) == {"New.v": mark, "Mine.v": "mine"}
    with pytest.raises(InputError, match=r"its Mine\.v is not from pickseq"):
        command._save({"Other.v": mark, "Mine.v": mark}, tmp_path)
    assert texts(tmp_path) == {"New.v": mark, "Mine.v": "mine"}


def test_a_full_disk_leaves_the_earlier_export_whole(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, os.strerror(28))

    command._save(before := {"Old.v": command.FILE_MARK}, tmp_path)
    monkeypatch.setattr("pathlib.Path.write_bytes", full)
    with pytest.raises(InputError, match="no space left"):
        command._save({"Old.v": "new"}, tmp_path)
    assert texts(tmp_path) == before


@pytest.mark.parametrize("folder", ["file", "file/below", "."])
def test_an_unusable_folder_is_refused_before_any_proof(cli, tmp_path, folder):
    before = {"file": "", "_CoqProject": "-Q . Mine\n"}
    for name, text in before.items():
        (tmp_path / name).write_text(text)
    outcome = cli("prove", "--coq", tmp_path / folder)
    assert (outcome.status, outcome.out) == (2, "")
    assert "cannot write to the folder" in outcome.err
    assert texts(tmp_path) == before


def test_an_unknown_result_makes_no_folder(cli, tmp_path):
    assert cli("prove", "9.9", "--coq", tmp_path / "coq").status == 2
    assert not texts(tmp_path)


@pytest.mark.parametrize(
    ("name", "spelled"),
    [
        ("WEF1", "WEF1"),
        ("π′", "π'"),
        ("forall", "forall_"),
        ("R", "R_"),
        ("two words/and-more", "two_words_and_more"),
        ("3.1", "x_3_1"),
        ("_step1", "x__step1"),
        ("x'ok", "x_ok"),
        ("权\n", "u6743u000A"),
        ("", "x_"),
    ],
)
def test_names_stay_names(name, spelled):
    assert identifier(name) == spelled


def test_different_things_get_different_names():
    names = Names()
    assert [names.of(owner, "a b") for owner in (1, 2, 1)] == ["a_b", "a_b_2", "a_b"]
    assert [names.free(("a_b", sort)) for sort in (INT, REAL)] == ["a_b'", "a_b''"]
    assert names.of(3, "a_b′") not in ("a_b'", "a_b''")


@pytest.mark.parametrize("words", ["*) Abort. (*", "(*)", '"', "(\n*", "**))", "\x1b[2J"])
def test_words_stay_in_their_comment(words):
    inside = comment(words).removeprefix("(* ").removesuffix(" *)\n")
    assert inside.isprintable() and not re.search(r'\(\*|\*\)|"', inside)


def test_an_integer_among_reals_is_spelled_out():
    k, x = variable("k", INT), variable("x", REAL)
    claim = forall(k, x, k > -1, floor(x) + 1 > x - k / 2)
    written = "forall (k : Z) (x : R), k > -1 -> (IZR (floor x + 1) > x - IZR k / 2)%R"
    assert Printer().readable(explicit(claim)) == written


def test_the_paper_loses_nothing_by_being_explicit_or_broken_into_lines():
    write = Printer()
    for statement in catalogue().statements.values():
        assert plain(explicit(statement.formula)).key == statement.formula.key
        text = write.readable(explicit(statement.formula))
        assert sentence("Goal", text).split() == f"Goal {text}.".split()
    assert max(len(line) for one in write.definitions for line in one.splitlines()) <= 100
