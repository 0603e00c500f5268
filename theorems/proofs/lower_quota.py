"""Proposition 4.8 and Theorem 4.9: lower quota, Jefferson's method and WPROP1."""

from theorems import divisor_fairness as paper
from theorems import quota
from theorems.divisor_monotonicity import method
from theorems.proofs import characterizations as sequences
from theorems.proofs.divisor_fairness import held_back, one_and_the_rest
from verify.logic import Proof, forall, implies, lam, maps, natural, table, upto
from verify.model import (
    WPROP1,
    Sum,
    always,
    divisor_function,
    jefferson,
    meets_lower_quota,
    picks,
    positive,
    quota_of,
    wprop1_condition,
)
from verify.model import lemmas as by
from verify.model.lemmas.readings import ORDERS, TieBreaking, both_readings
from verify.model.variables import a, f, i, j, k, m, n, pi, t, w, y

_jeffersons = forall(natural(t), f(t) == t + 1)
in_every_prefix = forall(upto(k, m), meets_lower_quota(n, k, w, pi))
_keeps_up = implies(positive(n, w), maps(pi, m, n), method(n, m, w, pi), in_every_prefix)


@both_readings(paper.lower_quota_gives_wprop1)
def lower_quota_gives_wprop1(p: Proof, ties: TieBreaking) -> None:
    p.fix(pi)
    with p.claim(wprop1_condition(n, m, w, pi), "rounding down loses less than 1"):
        p.intro(k, i)
        p.algebra(Sum(w, n) > 0, quota_of(n, w, i, k) == w(i) / Sum(w, n) * k, unfolding=[quota_of])
        p.qed(by.total_weight_positive(n, w))
    p.apply(ties(sequences.wprop1_if)(n, m, w, pi))


@both_readings(forall(f, n, m, w, pi, divisor_function(f), _jeffersons, _keeps_up))
def jefferson_keeps_up(p: Proof, ties: TieBreaking) -> None:
    """Every prefix of Jefferson's sequence meets lower quota."""
    p.fix()
    p.contradiction()
    counts, shares = lam(j, picks(pi, j, k)), lam(j, quota_of(n, w, j, k))
    p.use(by.picks_range(pi, i, k), by.quota_per_weight(n, w, i, k, counts(i) + 1))
    with p.premise(by.sum_le_without(counts, shares, i, n), "if i is a pick short, nobody is over"):
        p.intro(j)
        p.use(by.quota_per_weight(n, w, j, k, counts(j)), by.quota_grows(n, w, j, 0, k))
        p.qed(ties(by.divisor_invariant)(f, n, m, w, pi, i, j, k))
    p.qed(by.picks_add_up(pi, m, n, k), by.quotas_add_up(n, w, k))


@both_readings(paper.jefferson_meets_lower_quota)
def jefferson_meets_lower_quota(p: Proof, ties: TieBreaking) -> None:
    p.fix(pi)
    p.apply(ties(jefferson_keeps_up)(jefferson, n, m, w, pi, m), jefferson)


@both_readings(paper.wprop1_if)
def wprop1_if(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    with p.premise(ties(by.rule_satisfies)(ties(method), WPROP1)):
        p.intro(n, m, w, pi)
        p.apply(ties(jefferson_keeps_up)(f, n, m, w, pi))
        p.apply(ties(lower_quota_gives_wprop1)(n, m, w, pi))


@both_readings(paper.jefferson_is_wprop1)
def jefferson_is_wprop1(p: Proof, ties: TieBreaking) -> None:
    p.apply(ties(wprop1_if)(jefferson), jefferson)


@both_readings(paper.wprop1_only_if)
def wprop1_only_if(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    p.contradiction()
    p.obtain(y, by.number_between(f(t), t + 1))
    p.obtain(a, by.archimedean(1 + y, t + 1 - y))
    p.algebra(a >= 1, f(a) >= a, y > 0, f(t) < y, f(t) / y < f(a) / a)
    p.have(f(t) / y < f(a) / a, name="if f(t) < y < t + 1, take weights a, y, …, y, with a large")
    agents, weights = a + 1, one_and_the_rest(a, y)
    size, total = a + (agents - 1) * (t + 1), Sum(weights, agents)
    p.obtain(pi, ties(held_back)(f, WPROP1, agents, size, a, t, a, y))
    p.apply(by.sum_changed_at(lam(j, y), weights, 1, agents))
    with p.claim(a / total * size - 1 > a, "agent 1 has a picks, and is owed more than a + 1"):
        p.algebra(a >= 1, y > 0, total == agents * y + a - y, a / total == 1 / (1 + y))
        p.algebra(y > 0, 1 + y < a * (t + 1 - y), 1 / (1 + y) * size - 1 > a)
        p.qed(by.sum_constant(y, agents))
    p.qed(ties(sequences.wprop1_only_if)(agents, size, weights, pi, size, 1))


@both_readings(quota.no_divisor_method)
def no_divisor_method(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    p.contradiction()
    within = p.given(always)
    with p.premise(ties(by.rule_satisfies)(ties(method), WPROP1), "lower quota gives WPROP1"):
        p.intro(n, m, w, pi)
        with p.claim(in_every_prefix):
            p.intro(k, i)
            p.apply(within(n, k, w, pi, i))
        p.apply(ties(lower_quota_gives_wprop1)(n, m, w, pi))
    p.have(_jeffersons, ties(wprop1_only_if)(f), name="so the method is Jefferson's")
    weights, order = table([5, 2, 2, 2]), lam(k, 1)
    with p.claim(ties(method)(4, 2, weights, order), "on 5, 2, 2, 2 agent 1 gets two picks of two"):
        p.intro(k)
        with p.claim(p.split()[1]):
            p.intro(j)
            for weight in (5, 2):
                top = f(picks(order, j, k - 1))
                p.algebra(weights(j) == weight, top / weights(j) == top / weight)
            p.qed(picks(order, 1, 1), picks(order, j, 1), *ORDERS)
    p.algebra(Sum(weights, 4) == 11, quota_of(4, weights, 1, 2) <= 1, unfolding=[quota_of])
    p.apply(within(4, 2, weights, order, 1))
