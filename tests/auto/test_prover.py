"""The automatic prover: what it proves, and that nothing it does wrong gives a theorem."""

from pathlib import Path

import pytest

from verify import kernel
from verify.logic import (
    FALSE,
    Lemma,
    ProofError,
    Statement,
    all_of,
    exists,
    floor,
    forall,
    lam,
    lemma,
    natural,
    upto,
)
from verify.logic.auto import LIBRARY
from verify.logic.auto.asking import Scout
from verify.logic.auto.deferred import Deferred, assumed
from verify.model import Sum, adams, always, divisor_method, jefferson, upper_quota
from verify.model.variables import F, k, n, x, y
from verify.search.automation import find_proof
from verify.suites import catalogue, load_suite

CLAIMS = Path(__file__).parents[1] / "claims"
GAUSS = forall(natural(n), Sum(lam(k, k), n) == n * (n + 1) / 2)
UNTRUE = forall(F, natural(n), Sum(F, n) >= 0)


@pytest.fixture(scope="module")
def true_claims():
    return load_suite(CLAIMS / "true_claims.py").statements


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("adams_upper_quota", "add up"),
        ("jefferson_lower_quota", "by jefferson-lower-quota"),
        ("ef1_gives_prop1", "take the item that matters most"),
        ("round_robin_ef1", "the sequence is of a known kind"),
        ("reversed_adams_for_chores", "the inequality holds for the counts of picks"),
    ],
)
def test_each_route_gives_a_theorem_and_an_outline(true_claims, name, heading):
    formula = true_claims[name].formula
    proof = find_proof(formula, catalogue().citable)
    kernel.establishes(proof.theorem, formula)
    assert heading in [step.name for step in proof.outline]


@pytest.mark.parametrize(
    "formula",
    [GAUSS, forall(F, n, Sum(lam(k, floor(F(k))), n) <= Sum(F, n))],
)
def test_laws_of_sums(formula):
    kernel.establishes(find_proof(formula).theorem, formula)


@pytest.mark.parametrize(
    "formula",
    [
        UNTRUE,
        always(divisor_method(jefferson), upper_quota),
        forall(x, y, x * y > 0, x > 0),
        forall(x, x / x == 1),
        all_of(exists(k, k * k == 2), exists(x, forall(y, y * y <= x))),
    ],
)
def test_a_false_claim_has_no_proof(formula):
    assert find_proof(formula, steps=2000) is None


def test_the_steps_decide_and_not_what_was_done_before():
    claim = always(divisor_method(adams), upper_quota)
    assert find_proof(claim) is not None
    assert find_proof(claim, steps=100) is None


def _something_true():
    return kernel.decide(x == x)


@pytest.mark.parametrize(
    "lie",
    [
        lambda goal: Deferred(goal, _something_true),
        lambda goal: Deferred(FALSE, _something_true),
        lambda goal: Deferred(goal, lambda: kernel.decide(goal)),
        lambda goal: Deferred(goal, object),
        assumed,
    ],
)
def test_a_lying_tactic_gives_no_theorem(monkeypatch, lie):
    asked = []

    def tactic(scope, goal):
        asked.append(goal)
        return [lie(goal)]

    monkeypatch.setattr(LIBRARY, "tactics", [tactic])
    assert find_proof(UNTRUE) is None
    assert asked


def test_a_lying_strategy_gives_no_theorem(monkeypatch):
    monkeypatch.setattr(LIBRARY, "strategy", lambda scope, goal, depth: assumed(goal))
    assert find_proof(UNTRUE) is None


def test_a_lying_solver_gives_no_theorem(monkeypatch):
    monkeypatch.setattr(Scout, "conflict", lambda self, formulas, products: [*range(len(formulas))])
    assert find_proof(UNTRUE) is None


def test_a_lemma_whose_script_fails_is_not_cited():
    def broken(formula):
        return Lemma(Statement("broken", formula), lambda p: p.have(FALSE))

    assert find_proof(UNTRUE, [broken(UNTRUE)]) is None
    assert not find_proof(GAUSS, [broken(GAUSS)]).basis.cited


def test_auto_as_a_step_uses_the_facts_at_hand():
    @lemma(forall(F, n, x, forall(upto(k, n), F(k) <= x), n >= 0, Sum(F, n) <= n * x))
    def bounded(p):
        p.intro(F, n, x)
        p.auto()

    assert bounded.theorem


def test_a_failed_auto_names_its_goal():
    @lemma(UNTRUE)
    def untrue(p):
        p.auto()

    with pytest.raises(ProofError, match="no proof of"):
        assert untrue.theorem
