"""A tactic or a search that answers the wrong question cannot change a verdict."""

from fractions import Fraction

import pytest

import verify
from verify.base.sizes import Limits, Size
from verify.commands import attempting, settling
from verify.exact.expression import parse_condition
from verify.judge import truth
from verify.judge.methods import rule_of
from verify.judge.notions import property_of
from verify.judge.questions import CONDITION_TERMS, Question
from verify.judge.replaying import by_replay
from verify.logic import Lemma, Statement, define, forall, mapping
from verify.model import WEF1, WWEF1, adams, divisor_method, instance, rule, satisfies, webster
from verify.model.variables import A, m, n, t, u, w
from verify.search.recognizing import question_in
from verify.search.special import Outcome
from verify.search.trials import Trials

pytestmark = pytest.mark.usefixtures("inline")
ADAMS, WEBSTER = (satisfies(rule(divisor_method(f)), WEF1) for f in (adams, webster))


@pytest.fixture
def against_webster():
    return verify.check_rule("webster", "wef1", agents=2, items=2)


@pytest.fixture
def no_trials(monkeypatch):
    monkeypatch.setattr(attempting, "try_instances", lambda *_: Trials())


class Boast(Lemma):
    """Says that it proves one formula, and holds the theorem of another."""

    @property
    def theorem(self):
        return verify.theorem("adams-wef1").theorem


@pytest.mark.parametrize("lie", ["other lemma", "other theorem"])
def test_a_proof_of_something_else(monkeypatch, no_trials, lie):
    def find_proof(formula, *_):
        boast = Boast(Statement("boast", formula), None)
        return verify.theorem("adams-wef1") if lie == "other lemma" else boast

    monkeypatch.setattr(attempting, "find_proof", find_proof)
    assert verify.check_rule("jefferson", "quota", agents=3, items=4).status == "refuted"
    assert verify.check(WEBSTER).status == "refuted"
    assert verify.table("f(t)=t+1/3", "wef1")[0].holds is False


def test_values_that_refute_something_else(monkeypatch):
    found = verify.check(WEBSTER).counterexample
    monkeypatch.setattr(attempting, "try_instances", lambda *_: Trials(found))
    assert verify.check(ADAMS).status == verify.check_rule("adams", "wef1").status == "proved"


def test_an_instance_that_refutes_something_else(monkeypatch, no_trials, against_webster):
    lie = Outcome(against_webster.counterexample, (Size(2, 1),))
    monkeypatch.setattr(settling, "special_search", lambda *_: lie)
    for asked in (("adams", "wef1"), ("webster", "wwef1")):
        assert verify.check_rule(*asked, search_only=True).status == "unknown"
    assert verify.check_rule("webster", "wef1", items=1, search_only=True).status == "unknown"


def test_a_formula_taken_for_another(against_webster):
    question = Question(property_of("wef1"), rule_of("webster"))
    found = against_webster.counterexample
    assert by_replay("it", WEBSTER, question, found).status == "refuted"
    assert by_replay("it", ADAMS, question, found).status == "unknown"


def test_a_sequence_that_the_condition_judges_rightly(against_webster):
    right = parse_condition("t_j < 2 or t_i/(t_j-1) >= w_i/w_j", tuple(CONDITION_TERMS))
    question = Question(property_of("wef1"), right)
    rejections = [verify.Rejection("wef1", (1, 1), turns, 2, 0, 1) for turns in ((0, 1), (0, 0))]
    for found in (against_webster.counterexample, *rejections):
        assert by_replay("it", question.formula, question, found).status == "unknown"


def test_theorems_that_are_beside_the_point(monkeypatch):
    for offers in ("from_lemmas", "outright"):
        monkeypatch.setattr(truth, offers, lambda *_: [verify.theorem("adams-wef1").theorem])
    assert truth.truth_of(ADAMS) is True
    assert truth.truth_of(WEBSTER) is None


def test_a_file_gets_what_a_flag_gets():
    mine = define("mine", [t], t + Fraction(1, 3))
    written_out = forall(
        (n, m, w, u, instance(n, m, w, u)),
        (mapping(A, m, n), rule(divisor_method(mine), n, m, w, u, A), n <= 3),
        WWEF1(n, m, w, u, A),
    )
    question = question_in(written_out)
    assert (question.notion, question.limits) == ("wwef1", Limits(3))
    assert question.method.name == rule_of("f(t)=t+1/3").name
    assert verify.check(satisfies(rule(divisor_method(mine)), WWEF1)).status == "proved"
    assert verify.check_rule(lambda t: t + Fraction(1, 3), WWEF1).status == "proved"
    assert question_in(forall(n, n >= 0)) is None


def test_a_table_of_any_rows_and_columns(cli):
    rows = "--rule", "round-robin", "--rule", "mwnw"
    outcome = cli("table", *rows, "--property", "wef1", "--property", "quota", "--json")
    cells = outcome.json["cells"]
    assert [(c["rule"], c["holds"]) for c in cells] == [
        *[("round-robin", False)] * 2,
        ("mwnw", False),
        ("mwnw", None),
    ]
    assert cells[0]["counterexample"]["weights"] and "has none" in cells[3]["reason"]
