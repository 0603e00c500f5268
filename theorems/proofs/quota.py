"""Corollary 5.1 and Theorems 5.3 and 5.4: what the quota method satisfies."""

from theorems import quota as paper
from theorems.proofs.characterizations import keeps_up, t_i, t_j
from theorems.proofs.divisor_consistency import weight_consistency
from theorems.proofs.divisor_fairness import by_prefixes
from theorems.proofs.divisor_functions import are_divisor_functions
from theorems.proofs.lower_quota import lower_quota_gives_wprop1
from theorems.proofs.monotonicity import resources
from theorems.proofs.quota_axiom import quota_keeps_up, quota_sequences_agree
from theorems.proofs.two_agents import two_weights
from verify.logic import Proof, forall, implies, maps
from verify.model import (
    WPROP1,
    WWEF1,
    divisor_method,
    eligible,
    jefferson,
    picks,
    positive,
    quota_method,
)
from verify.model import lemmas as by
from verify.model.lemmas.readings import ORDERS, TieBreaking, both_readings
from verify.model.variables import i, j, k, m, n, pi, pi2, w, w2


@both_readings(paper.is_resource_consistent)
def is_resource_consistent(p: Proof, ties: TieBreaking) -> None:
    p.fix(pi2)
    p.apply(ties(quota_sequences_agree)(n, m, m + 1, w, pi, pi2))


@both_readings(paper.is_resource_monotone)
def is_resource_monotone(p: Proof, ties: TieBreaking) -> None:
    p.apply(ties(resources)(ties(quota_method)), ties(is_resource_consistent))


_as_jefferson = implies(quota_method(2, m, w, pi), divisor_method(jefferson, 2, m, w, pi))


@both_readings(forall(m, w, pi, positive(2, w), maps(pi, m, 2), _as_jefferson))
def quota_is_jefferson_for_two(p: Proof, ties: TieBreaking) -> None:
    """With two agents, the quota method is Jefferson's."""
    p.fix()
    with p.claim(p.split()[1]):
        p.intro(j)
        own, other = picks(pi, pi(k), k - 1), picks(pi, j, k - 1)
        p.use(by.quotas_add_up(2, w, k), by.two_counts_add_up(pi, m, k - 1, pi(k), j))
        p.use(by.quota_per_weight(2, w, pi(k), k, own + 1), by.quota_per_weight(2, w, j, k, other))
        p.algebra(w(j) > 0, other / w(j) < (other + 1) / w(j))
        p.qed(eligible, jefferson, *ORDERS)


@both_readings(paper.consistent_for_two)
def consistent_for_two(p: Proof, ties: TieBreaking) -> None:
    p.fix(pi2)
    for weights, sequence in ((w, pi), (w2, pi2)):
        p.apply(ties(quota_is_jefferson_for_two)(m, weights, sequence))
    p.use(are_divisor_functions["jefferson"], jefferson)
    p.apply(ties(weight_consistency)(jefferson, 2, m, w, i, w2, pi, pi2))


@both_readings(paper.monotone_for_two)
def monotone_for_two(p: Proof, ties: TieBreaking) -> None:
    p.apply(ties(two_weights)(ties(quota_method)), ties(consistent_for_two))


@both_readings(paper.is_wprop1)
def is_wprop1(p: Proof, ties: TieBreaking) -> None:
    with p.premise(ties(by.rule_satisfies)(ties(quota_method), WPROP1)):
        p.intro(n, m, w, pi)
        p.apply(ties(lower_quota_gives_wprop1)(n, m, w, pi), ties(quota_keeps_up)(n, m, w, pi))


@both_readings(paper.is_wwef1)
def is_wwef1(p: Proof, ties: TieBreaking) -> None:
    with by_prefixes(p, ties, quota_method, WWEF1, "the conditions of 3.2 hold after each turn"):
        p.induct(k)
        p.intro()
        own, other, given = picks(pi, i, k - 1), picks(pi, j, k - 1), (w(i) > 0, w(j) > 0)
        p.algebra(*given, t_i == 0, t_j == 0, keeps_up(w(i)))
        p.algebra(w(j) > 0, own <= t_i, w(j) * own <= w(j) * t_i)
        with p.case(eligible(n, w, pi, k, i), "j picks though i is eligible"):
            p.algebra(*given, t_j / w(j) <= (own + 1) / w(i), w(i) * t_j <= w(j) * own + w(j))
            p.qed(*ORDERS)
        p.algebra(*given, other / w(j) <= own / w(i), w(i) * (other + 1) <= w(j) * own + w(i))
        p.use(by.quota_per_weight(n, w, i, k, own), by.quota_per_weight(n, w, j, k, other))
        p.qed(eligible)
