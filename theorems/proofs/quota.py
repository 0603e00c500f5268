"""Corollary 5.1 and Theorems 5.3 and 5.4: what the quota method satisfies."""

from theorems import quota as paper
from theorems.proofs import characterizations as sequences
from theorems.proofs.characterizations import WWEF1_CREDIT, always_keeps_up, keeps_up, t_i, t_j
from theorems.proofs.divisor_consistency import weight_consistency
from theorems.proofs.divisor_functions import are_divisor_functions
from theorems.proofs.lower_quota import lower_quota_gives_wprop1
from theorems.proofs.monotonicity import resources
from theorems.proofs.quota_axiom import best_eligible_picks, quota_keeps_up, quota_sequences_agree
from theorems.proofs.two_agents import two_weights
from verify.logic import Proof, all_of, forall, lam, lemma, maps, negate, proves
from verify.model import (
    WPROP1,
    WWEF1,
    Sum,
    divisor_method,
    eligible,
    goes_first,
    jefferson,
    picks,
    positive,
    quota_method,
    quota_of,
)
from verify.model.lemmas.counts import quota_per_weight, quotas_add_up, two_counts_add_up
from verify.model.lemmas.families import rule_satisfies
from verify.model.variables import i, j, k, m, n, pi, pi2, w, w2


@proves(paper.is_resource_consistent)
def is_resource_consistent(p: Proof) -> None:
    p.intro(n, m, w, pi, pi2)
    p.apply(quota_sequences_agree(n, m, m + 1, w, pi, pi2))


@proves(paper.is_resource_monotone)
def is_resource_monotone(p: Proof) -> None:
    p.qed(resources(quota_method), is_resource_consistent)


@lemma(
    forall(
        *(m, w, pi, positive(2, w), maps(pi, m, 2), quota_method(2, m, w, pi)),
        divisor_method(jefferson, 2, m, w, pi),
    )
)
def quota_is_jefferson_for_two(p: Proof) -> None:
    """With two agents, the quota method is Jefferson's."""
    weights, *_ = p.intro(m, w, pi, k)
    p.use(best_eligible_picks(2, m, w, pi, k, 1))
    with p.claim(p.split()[1]):
        p.intro(j)
        own, other = picks(pi, pi(k), k - 1), picks(pi, j, k - 1)
        shares = lam(i, quota_of(2, w, i, k))
        p.use(quotas_add_up(2, w, k), *(Sum(shares, agents) for agents in range(3)))
        p.use(two_counts_add_up(pi, m, k - 1, pi(k), j), weights(j))
        p.use(quota_per_weight(2, w, pi(k), k, own + 1), quota_per_weight(2, w, j, k, other))
        p.algebra(w(j) > 0, other / w(j) < (other + 1) / w(j))
        p.qed(best_eligible_picks(2, m, w, pi, k, j), goes_first, eligible, jefferson)


@proves(paper.consistent_for_two)
def consistent_for_two(p: Proof) -> None:
    _, weights, _, rise, *_ = p.intro(m, w, i, w2, pi, pi2)
    with p.claim(positive(2, w2)):
        p.intro(j)
        p.qed(weights(j), rise.part(0), rise.part(1)(j))
    for both in ((w, pi), (w2, pi2)):
        p.apply(quota_is_jefferson_for_two(m, *both))
    p.apply(
        weight_consistency(jefferson, 2, m, w, i, w2, pi, pi2), are_divisor_functions["jefferson"]
    )


@proves(paper.monotone_for_two)
def monotone_for_two(p: Proof) -> None:
    p.qed(two_weights(quota_method), consistent_for_two)


@proves(paper.is_wprop1)
def is_wprop1(p: Proof) -> None:
    with p.premise(rule_satisfies(quota_method, WPROP1)):
        p.intro(n, m, w, pi)
        p.apply(quota_keeps_up(n, m, w, pi))
        p.apply(lower_quota_gives_wprop1(n, m, w, pi))


@proves(paper.is_wwef1)
def is_wwef1(p: Proof) -> None:
    with p.premise(rule_satisfies(quota_method, WWEF1)):
        weights = p.intro(n, m, w, pi)[2]
        with p.claim(always_keeps_up(WWEF1_CREDIT), "the conditions of 3.2 hold after each turn"):
            p.intro(i, j)
            p.induct(k)
            p.intro()
            own, other = picks(pi, i, k - 1), picks(pi, j, k - 1)
            given = (w(i) > 0, w(j) > 0)
            p.use(weights(i), weights(j), t_i, t_j)
            p.algebra(*given, t_i == 0, t_j == 0, keeps_up(w(i)))
            p.algebra(w(j) > 0, own <= t_i, w(j) * own <= w(j) * t_i)
            with p.case(negate(all_of(k >= 1, pi(k) == j))):
                p.qed()
            p.use(best_eligible_picks(n, m, w, pi, k, i))
            with p.case(eligible(n, w, pi, k, i), "j picks though i is eligible"):
                p.algebra(*given, t_j / w(j) <= (own + 1) / w(i), w(i) * t_j <= w(j) * own + w(j))
                p.qed(goes_first)
            p.use(quota_per_weight(n, w, i, k, own), quota_per_weight(n, w, j, k, other))
            p.algebra(
                *(*given, t_j == other + 1, other / w(j) <= own / w(i)),
                w(i) * t_j <= w(j) * own + w(i),
            )
            p.qed(eligible)
        p.apply(sequences.wwef1_restored(n, m, w, pi))
        p.qed(sequences.wwef1_if(n, m, w, pi))
