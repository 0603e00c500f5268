"""Proposition 4.8 and Theorem 4.9: lower quota, Jefferson's method and WPROP1."""

from itertools import product

from theorems import divisor_fairness as paper
from theorems import quota
from theorems.divisor_monotonicity import method
from theorems.proofs import characterizations as sequences
from theorems.proofs.divisor_fairness import held_back, one_and_the_rest
from theorems.proofs.divisor_functions import are_divisor_functions
from verify.logic import Proof, forall, lam, lemma, maps, natural, proves, table, upto
from verify.model import (
    WPROP1,
    Sum,
    divisor_function,
    divisor_method,
    divisor_turn,
    goes_first,
    jefferson,
    meets_lower_quota,
    picks,
    positive,
    quota_of,
    wprop1_condition,
)
from verify.model.lemmas.choice import archimedean, number_between
from verify.model.lemmas.counts import (
    picks_add_up,
    picks_range,
    quota_grows,
    quota_per_weight,
    quotas_add_up,
    total_weight_positive,
)
from verify.model.lemmas.divisors import divisor_invariant, quotients
from verify.model.lemmas.families import rule_satisfies
from verify.model.lemmas.sums import sum_changed_at, sum_constant, sum_le_without
from verify.model.variables import a, f, i, j, k, m, n, pi, s, t, w, y

_jeffersons = forall(natural(t), f(t) == t + 1)


@proves(paper.lower_quota_gives_wprop1)
def lower_quota_gives_wprop1(p: Proof) -> None:
    *_, prefixes = p.intro(n, m, w, pi)
    with p.claim(wprop1_condition(n, m, w, pi), "rounding down loses less than 1"):
        p.intro(k, i)
        total = Sum(w, n)
        p.algebra(total > 0, quota_of(n, w, i, k) == w(i) / total * k, unfolding=[quota_of])
        p.qed(prefixes(k, i), total_weight_positive(n, w))
    p.apply(sequences.wprop1_if(n, m, w, pi))


@lemma(
    forall(
        *(f, n, m, w, pi, divisor_function(f), _jeffersons),
        *(positive(n, w), maps(pi, m, n), divisor_method(f, n, m, w, pi), upto(k, m)),
        meets_lower_quota(n, k, w, pi),
    )
)
def jefferson_keeps_up(p: Proof) -> None:
    """Every prefix of Jefferson's sequence meets lower quota."""
    _, values, *_ = p.intro(f, n, m, w, pi, k, i)
    p.contradiction()
    counts, shares = lam(j, picks(pi, j, k)), lam(j, quota_of(n, w, j, k))
    p.use(picks_range(pi, i, k), quota_per_weight(n, w, i, k, counts(i) + 1))
    with p.premise(sum_le_without(counts, shares, i, n), "if i is a pick short, nobody is over"):
        p.intro(j)
        p.use(quota_per_weight(n, w, j, k, counts(j)), quota_grows(n, w, j, 0, k))
        p.qed(divisor_invariant(f, n, m, w, pi, i, j, k), values(counts(i)), values(counts(j) - 1))
    p.qed(picks_add_up(pi, m, n, k), quotas_add_up(n, w, k))


@proves(paper.jefferson_meets_lower_quota)
def jefferson_meets_lower_quota(p: Proof) -> None:
    p.intro(n, m, w, pi)
    p.have(forall(natural(t), jefferson(t) == t + 1), jefferson)
    p.apply(jefferson_keeps_up(jefferson, n, m, w, pi, m), are_divisor_functions["jefferson"])


@proves(paper.wprop1_if)
def wprop1_if(p: Proof) -> None:
    p.intro(f)
    with p.premise(rule_satisfies(method, WPROP1)):
        p.intro(n, m, w, pi)
        p.apply(jefferson_keeps_up(f, n, m, w, pi))
        p.apply(lower_quota_gives_wprop1(n, m, w, pi))


@proves(paper.jefferson_is_wprop1)
def jefferson_is_wprop1(p: Proof) -> None:
    p.apply(wprop1_if(jefferson), are_divisor_functions["jefferson"], jefferson)


@proves(paper.wprop1_only_if)
def wprop1_only_if(p: Proof) -> None:
    shape, *_ = p.intro(f, t)
    p.use(shape(t))
    p.contradiction()
    p.obtain(y, number_between(f(t), t + 1))
    p.obtain(a, archimedean(1 + y, t + 1 - y))
    p.use(shape(a))
    p.algebra(a >= 1, f(a) >= a, f(a) / a >= 1)
    p.algebra(y > 0, f(t) < y, f(t) / y < 1)
    p.have(f(t) / y < f(a) / a, name="if f(t) < y < t + 1, take weights a, y, …, y, with a large")
    agents, weights = a + 1, one_and_the_rest(a, y)
    size = a + (agents - 1) * (t + 1)
    p.obtain(pi, held_back(f, WPROP1, agents, size, a, t, a, y))
    total = Sum(weights, agents)
    p.apply(sum_changed_at(lam(j, y), weights, 1, agents))
    p.have(total == agents * y + a - y, sum_constant(y, agents))
    with p.claim(a / total * size - 1 > a, "agent 1 has a picks, and is owed more than a + 1"):
        given = (a >= 1, y > 0, total == agents * y + a - y)
        p.algebra(*given, a / total == 1 / (1 + y))
        p.algebra(y > 0, 1 + y < a * (t + 1 - y), 1 / (1 + y) * size - 1 > a)
    p.qed(sequences.wprop1_only_if(agents, size, weights, pi, size, 1))


@proves(quota.no_divisor_method)
def no_divisor_method(p: Proof) -> None:
    p.intro(f)
    within = p.contradiction()
    with p.premise(rule_satisfies(method, WPROP1), "lower quota gives WPROP1"):
        *_, agents, turns = p.intro(n, m, w, pi)
        with p.claim(forall(upto(k, m), meets_lower_quota(n, k, w, pi))):
            p.intro(k, i)
            for prefix, whole in ((maps(pi, k, n), agents), (method(n, k, w, pi), turns)):
                with p.claim(prefix):
                    p.intro(s)
                    p.qed(whole(s))
            p.qed(within(n, k, w, pi, i))
        p.apply(lower_quota_gives_wprop1(n, m, w, pi))
    with p.claim(_jeffersons, "so the method is Jefferson's") as values:
        p.apply(wprop1_only_if(f))
    weights, order = table([5, 2, 2, 2]), lam(k, 1)
    p.use(values(0), values(1))
    p.use(*(picks(order, agent, turn) for agent, turn in product(range(1, 5), range(3))))
    with p.claim(method(4, 2, weights, order), "on 5, 2, 2, 2 it gives agent 1 two picks of two"):
        for turn, agent in product((1, 2), range(1, 5)):
            p.have(goes_first(quotients(order, weights, turn), 1, agent), goes_first)
        p.qed(divisor_method, divisor_turn)
    total = Sum(weights, 4)
    p.algebra(total == 11, quota_of(4, weights, 1, 2) <= 1, unfolding=[quota_of])
    p.have(total == 11, *(Sum(weights, agents) for agents in range(5)))
    p.apply(within(4, 2, weights, order, 1), positive, maps)
