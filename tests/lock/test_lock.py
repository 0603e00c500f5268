import random
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from logic.test_twins import formula

import verify
from verify import Status
from verify.commands.lock import record
from verify.commands.lock.canonical import Canon
from verify.commands.lock.differences import changed_formulas
from verify.commands.lock.rereading import Rereader
from verify.kernel.syntax import definitions_under
from verify.logic import Result, Statement, define, forall, mapping, upto
from verify.model import Sum, positive, value
from verify.model.variables import A, i, j, k, m, n, u, w, x, y
from verify.suites import Suite, catalogue

HERE = Path(__file__).parent


@pytest.fixture
def claims(tmp_path):
    """A file of statements, with the lock file that format 1 wrote for it."""
    shutil.copy(HERE / "format-1.lock", tmp_path / "claims.lock")
    return Path(shutil.copy(HERE / "claims.py.txt", tmp_path / "claims.py"))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_the_papers_lock_is_current(paper_run):
    statuses = {part.name: part.status for result in paper_run.results for part in result.parts}
    stored = (HERE.parents[1] / "pickseq.lock").read_text(encoding="utf-8")
    assert stored == record.to_text(record.record_of(catalogue(), statuses))


def test_renaming_and_rewriting_change_nothing(cli, claims):
    edit(claims, "forall(x, x > 0, double(x) > x)", "forall(y, y > 0, double(y) > y)")
    edit(claims, "[x], 2 * x", "[y], 2 * y")
    edit(claims, "p.qed(double)", "p.intro(x)\n    p.qed(double)")
    outcome = cli("lock", claims, "--json")
    assert (outcome.status, outcome.json["changed"]) == (0, [])
    assert cli("lock", claims, "--update").status == 0
    assert claims.with_suffix(".lock").read_bytes() == (HERE / "format-1.lock").read_bytes()


@pytest.mark.parametrize(
    ("old", "new", "kinds", "diff"),
    [
        (
            "double(x) > x",
            "double(x) >= x",
            ["statement"],
            "-for all reals x > 0: double(x) > x\n+for all reals x > 0: double(x) ≥ x",
        ),
        ("2 * x", "3 * x", ["definition"], "-double(x) := 2·x\n+double(x) := 3·x"),
        ("2 * x", "x", ["definition", "status-dropped"], "+double(x) := x"),
        ('"grows"', '"rises"', ["removed", "added"], "-for all reals x > 0"),
    ],
)
def test_a_change_fails_with_a_diff(cli, claims, old, new, kinds, diff):
    edit(claims, old, new)
    outcome = cli("lock", claims, "--json", "--timeout", 20)
    assert outcome.status == 1 and "grows" in outcome.json["changed"]
    assert [change["kind"] for change in outcome.json["changes"]] == kinds
    assert ("status-dropped" in kinds) == outcome.json["changes"][-1]["diff"].startswith("-proved")
    assert diff in outcome.json["changes"][0]["diff"]
    assert claims.with_suffix(".lock").read_bytes() == (HERE / "format-1.lock").read_bytes()


def test_a_status_may_rise(cli, claims):
    edit(claims.with_suffix(".lock"), '"proved"', '"bounded"')
    outcome = cli("lock", claims)
    assert outcome.status == 0 and "has risen" in outcome.out


def test_line_ends_and_a_byte_order_mark_do_not_matter(cli, claims):
    path = claims.with_suffix(".lock")
    path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    assert cli("lock", claims).status == 0


@pytest.mark.parametrize(
    ("old", "new", "message", "replaceable"),
    [
        ("format = 1", "format = 2", "has format 2; upgrade", False),
        ("format = 1", "<<<<<<< HEAD", "line 2", True),
        ('"proved"', '"true"', "damaged at the statement 'every_sign'", True),
        ("# pickseq lock file.", "My notes.", "not a lock file", False),
    ],
)
def test_a_lock_file_that_cannot_be_read(cli, claims, old, new, message, replaceable):
    path = claims.with_suffix(".lock")
    edit(path, old, new)
    before, outcome = path.read_bytes(), cli("lock", claims)
    assert outcome.status == 2 and message in outcome.err
    assert cli("lock", claims, "--update").status == (0 if replaceable else 2)
    assert (path.read_bytes() != before) == replaceable


def test_a_missing_lock_file_or_folder(cli, claims):
    claims.with_suffix(".lock").unlink()
    assert "--update writes one" in cli("lock", claims).err
    elsewhere = claims.parent / "absent" / "claims.lock"
    assert "no folder" in cli("lock", claims, "--update", "--lock-file", elsewhere).err


def record_for(*statements):
    suite = Suite(tuple(Result(one.name, "", [one]) for one in statements), (), ())
    return record.record_of(suite, dict.fromkeys(suite.statements, Status.PROVED))


def test_any_name_survives_the_file():
    name = 'a"b\\c\n\x7f]ε😀'
    written = record_for(Statement(name, forall(x, define(name, [x], x)(x) > 0)))
    assert record.from_text(record.to_text(written), "lock") == written


def test_definitions_of_one_name_are_kept_apart():
    def two(second):
        bodies = {"a": x, "b": second}
        return record_for(
            *(Statement(name, define("f", [x], body)(0) == 0) for name, body in bodies.items())
        )

    (change,) = changed_formulas(two(2 * x), two(3 * x))
    assert (change.kind, change.results) == ("definition", ("b",))


def test_only_equal_terms_share_a_canonical_form():
    rng, keys = random.Random(1), {}
    for _ in range(600):
        term = forall(x, y, k, formula(rng, rng.randint(0, 2), [x, y, k]))
        form = "\n".join(Canon(definitions_under(term)).formula(term))
        assert keys.setdefault(form, term.key) == term.key
        assert Rereader({"Sum": Sum}, {}).formula(form.split("\n")).key == term.key
    assert 400 < len(keys) < 600


def test_every_formula_of_the_paper_is_read_back_from_the_lock_alone():
    suite = catalogue()
    written = record.record_of(suite, dict.fromkeys(suite.statements, Status.PROVED))
    reader = Rereader({}, written.definitions)
    for name, entry in written.statements.items():
        assert reader.formula(entry.formula).key == suite.statements[name].formula.key


def diff_of(old, new):
    locked = record.from_text(record.to_text(record_for(Statement("s", old))), "lock")
    (change,) = changed_formulas(locked, record_for(Statement("s", new)))
    return change.diff.split("\n")


def test_a_diff_has_the_statements_own_names_and_notation():
    def claim(*more):
        own, other = value(u(i), A, i, m) / w(i), value(u(i), A, j, m) / w(j)
        return forall(
            n,
            m,
            *more,
            w,
            positive(n, w),
            u,
            mapping(A, m, n),
            upto(i, n),
            upto(j, n),
            own >= other,
        )

    for old, new in [(claim(), claim(k)), (claim(k), claim())]:
        diff = diff_of(old, new)
        assert [line[0] for line in diff] == ["-", "+", " "]
        assert diff[-1].strip() == "u_i(M_i)/w_i ≥ u_i(M_j)/w_j"
        assert all("weights w, real matrices u, allocations A" in line for line in diff[:2])


def test_a_difference_that_notation_would_hide_is_shown_raw():
    def claim(name):
        return forall(x, define(name, [x], x, notation="φ({x})")(x) > 0)

    locked, now = record_for(Statement("s", claim("one"))), record_for(Statement("s", claim("two")))
    (change,) = changed_formulas(locked, replace(now, terms={**locked.terms, **now.terms}))
    assert change.diff == "-for all x ∈ ℝ: one(x) > 0\n+for all x ∈ ℝ: two(x) > 0"


@pytest.mark.parametrize(
    "damage",
    ["", "forall x1: Real. x9 >", "1/0 > 0", "(" * 5000, "nothing(1)", "1 + true"],
    ids=len,
)
def test_a_formula_edited_by_hand_still_gives_a_diff(damage):
    now = record_for(Statement("s", forall(x, x * x >= 0)))
    entry = replace(now.statements["s"], formula=(damage,), term=None)
    (change,) = changed_formulas(record.Record({"s": entry}, {}), now)
    assert change.diff.startswith(f"-{damage}\n+forall x1")


def test_a_changed_formula_is_told_before_any_proof(cli, claims, monkeypatch):
    def no_proof(*_, **__):
        raise verify.InputError("the proofs began")

    monkeypatch.setattr("verify.commands.lock.prove", no_proof)
    edit(claims, "2 * x", "3 * x")
    outcome = cli("lock", claims)
    assert "+double(x) := 3·x" in outcome.out and "the proofs began" in outcome.err
