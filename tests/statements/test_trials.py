"""The trials: their evaluation against the kernel's, and the kinds of claim that they refute."""

import random
from fractions import Fraction

import pytest
from statements.test_search_twins import GRID, formula

from verify import Status, check
from verify.exact.rules import parse_rule
from verify.exact.sequences import make_sequence
from verify.logic import (
    FALSE,
    Unevaluable,
    cases,
    ceil,
    define,
    evaluate,
    floor,
    forall,
    lam,
    mapping,
    negate,
    table,
    upto,
)
from verify.model import (
    EF1,
    TRADITIONAL,
    WEF1,
    WPROP1,
    adams,
    dean,
    divisor_function,
    divisor_method,
    jefferson,
    meets_quota,
    picks,
    positive,
    quota_of,
    rule,
    satisfies,
    webster,
    weight_monotone,
)
from verify.model.variables import f, i, j, k, m, n, pi, t, w, x, y
from verify.report.text.refutations import refutation_text
from verify.search.statements.search import smallest
from verify.search.trials import GLANCE, QUICK, THOROUGH, try_instances
from verify.search.trials.compiling import Compiler
from verify.suites import catalogue

SEQUENCES = (n, m, w, n >= 1, m >= 1, positive(n, w), mapping(pi, m, n))
t_i, t_j, share = picks(pi, i, m), picks(pi, j, m), quota_of(n, w, i, m)
PAIRS = (upto(i, n), upto(j, n))


def turns_of(function, *claim):
    return forall(SEQUENCES, divisor_method(function, n, m, w, pi), *claim)


def refuted(claim, effort=QUICK):
    return try_instances(claim, lambda: catalogue().citable, effort).refutation


def outcome(compute, *arguments):
    try:
        return compute(*arguments)
    except Unevaluable:
        return None


def test_compiled_terms_agree_with_the_kernel():
    answers = []
    for seed in range(150):
        rng, code = random.Random(seed), Compiler()
        body = formula(rng, [], 2)
        weights, turns = rng.choices([1, 2, 3], k=2), rng.choices([1, 2], k=2)
        closed = lam(x, y, w, pi, body)(*rng.choices(GRID, k=2), table(weights), table(turns))
        code.state.reset(10**7)
        answers.append(outcome(evaluate, closed))
        assert outcome(code(closed), {}) == answers[-1], seed
    assert min(answers.count(True), answers.count(False)) > 30


@pytest.mark.parametrize("name", ["jefferson", "webster", "hill"])
def test_a_method_is_run_as_the_executor_runs_it(name):
    found = refuted(turns_of(TRADITIONAL[name], n >= 5, m >= 25, FALSE), GLANCE).before
    expected = make_sequence(parse_rule(name), found.weights, 25).sequence
    assert [agent - 1 for agent in found.sequence] == list(expected)


_last = define(
    "last_takes_the_rest", [n, m, w, pi], forall(upto(k, m), pi(k) == cases(k <= n, k, n))
)
_third = define("third", [t], t + Fraction(1, 3))
FALSE_CLAIMS = {
    "many agents": (turns_of(adams, upto(i, n), t_i + 5 > share), (7, 6)),
    "many turns": (turns_of(jefferson, m >= 20 * n, upto(i, n), t_i >= 1), (2, 40)),
    "equal weights": (turns_of(webster, PAIRS, w(i) == w(j), m >= 2 * n, t_i == t_j), (2, 5)),
    "whole shares": (turns_of(webster, upto(i, n), share == floor(share), t_i == share), (4, 2)),
    "counts only": (forall(SEQUENCES, meets_quota(n, m, w, pi), PAIRS, t_i <= t_j + 9), (2, 10)),
    "a user's family": (satisfies(rule(_last), EF1), (2, 4)),
    "special utilities": (weight_monotone(rule(divisor_method(_third))), None),
}


@pytest.mark.parametrize("kind", FALSE_CLAIMS)
def test_a_false_claim_is_refuted_and_shrunk(kind):
    claim, size = FALSE_CLAIMS[kind]
    values = refuted(claim).values
    assert size is None or (values["n"], values["m"]) == size
    assert all(type(weight) is int for weight in values["w"])


def test_an_exact_tie_is_found():
    below = dean(t_j - 1) / w(j) < dean(t_i) / w(i)
    assert refuted(turns_of(dean, PAIRS, w(i) != w(j), t_j >= 2, below), THOROUGH)


def test_a_rule_is_found_that_has_a_denied_property():
    fair = satisfies(rule(divisor_method(f)), WPROP1)
    assert refuted(forall(f, divisor_function(f), negate(fair))).values["f"].key == jefferson.key


def test_a_tie_is_avoided_where_that_costs_no_size():
    assert refuted(satisfies(rule(divisor_method(webster)), WEF1)).values["w"] in ([4, 1], [1, 4])


def test_the_text_says_whether_it_is_the_smallest():
    near = turns_of(jefferson, upto(i, n), t_i <= ceil(share))
    assert "No counterexample has fewer items" in refutation_text(smallest(near, refuted(near)))
    far, _ = FALSE_CLAIMS["many agents"]
    assert "not known to be the smallest" in refutation_text(refuted(far))


def test_a_true_claim_says_what_was_tried_beyond_its_bound(inline, monkeypatch):
    monkeypatch.setattr("verify.commands.attempting.find_proof", lambda *_, **__: None)
    monkeypatch.setattr("verify.commands.settling.THOROUGH", QUICK)
    verdict = check(turns_of(adams, upto(i, n), t_i <= ceil(share)), agents=2, items=2)
    assert (verdict.status, verdict.bound) == (Status.BOUNDED, {"agents": 2, "items": 2})
    assert verdict.tried.agents >= 12 and verdict.tried.items >= 200
