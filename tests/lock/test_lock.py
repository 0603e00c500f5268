import random
import shutil
from pathlib import Path

import pytest
from logic.test_twins import formula

from verify import Status
from verify.commands.lock import record
from verify.commands.lock.canonical import Canon
from verify.commands.lock.differences import changes
from verify.kernel.syntax import definitions_under
from verify.logic import Result, Statement, define, forall
from verify.model.variables import k, x, y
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
        ("double(x) > x", "double(x) >= x", ["statement"], "+forall x1: Real. (x1 > 0) implies"),
        ("2 * x", "3 * x", ["definition"], "+fun x1: Real. 3 * x1"),
        ("p.qed(double)", "p.qed()", ["status-dropped"], "-proved"),
        ('"grows"', '"rises"', ["removed", "added"], "-forall"),
    ],
)
def test_a_change_fails_with_a_diff(cli, claims, old, new, kinds, diff):
    edit(claims, old, new)
    outcome = cli("lock", claims, "--json", "--timeout", 20)
    assert outcome.status == 1 and "grows" in outcome.json["changed"]
    assert [change["kind"] for change in outcome.json["changes"]] == kinds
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

    (change,) = changes(two(2 * x), two(3 * x))
    assert (change.kind, change.results) == ("definition", ("b",))


def test_only_equal_terms_share_a_canonical_form():
    rng, keys = random.Random(1), {}
    for _ in range(600):
        term = forall(x, y, k, formula(rng, rng.randint(0, 2), [x, y, k]))
        form = "\n".join(Canon(definitions_under(term)).formula(term))
        assert keys.setdefault(form, term.key) == term.key
    assert 400 < len(keys) < 600
