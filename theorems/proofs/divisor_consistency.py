"""Corollary 4.1: every divisor method has the three consistency properties."""

from theorems import divisor_monotonicity as paper
from theorems.proofs.monotonicity import population, resources
from theorems.proofs.two_agents import two_weights
from verify.logic import Proof, all_of, among, any_of, forall, lemma, proves, upto
from verify.model import divisor_method, goes_first, never_behind, picks, same_order_without
from verify.model.lemmas.counts import picks_range
from verify.model.lemmas.divisors import (
    divisor_grows,
    divisor_sequence_exists,
    divisor_sequences_agree,
    least_quotient_picks,
)
from verify.model.variables import f, i, j, k, k2, m, n, pi, pi2, r, s, w, w2

_first, _second = (f, n, m, w, pi), (f, r, m, w2, pi2)
_in_step = k - picks(pi, i, k) == k2 - picks(pi2, i, k2)
# Two runs of one method, on instances that differ in agent i alone.
_two_runs = (
    *(f, n, r, m, w, w2, pi, pi2, i, divisor_method(*_first), divisor_method(*_second)),
    forall(
        j, j != i, any_of(among(j, n), among(j, r)), all_of(among(j, n), among(j, r), w2(j) == w(j))
    ),
)
_names = (f, n, r, m, w, w2, pi, pi2, i)


@proves(paper.sequence_exists)
def sequence_exists(p: Proof) -> None:
    p.intro(f, n, m, w)
    p.apply(divisor_sequence_exists(f, n, m, w))


@proves(paper.sequence_is_unique)
def sequence_is_unique(p: Proof) -> None:
    p.intro(f, n, m, w, pi, pi2)
    p.apply(divisor_sequences_agree(f, n, m, m, w, pi, pi2))


def _both_choose_alike(p: Proof) -> None:
    """Gives the solver what makes turns k and k′ go to the same agent, once counts agree."""
    p.use(least_quotient_picks(*_first, k, pi2(k2)), least_quotient_picks(*_second, k2, pi(k)))


@lemma(
    forall(
        *(*_two_runs, s, upto(k, m, start=0), upto(k2, m, start=0), j),
        all_of(k + k2 <= s, _in_step, j != i),
        picks(pi2, j, k2) == picks(pi, j, k),
    )
)
def others_keep_step(p: Proof) -> None:
    """After equally many turns of the agents other than i, each of them has the same count."""
    *_, alike = p.intro(*_names)
    before = p.induct(s)
    p.intro(k, k2, j)
    p.use(*(picks(pi, agent, k) for agent in (i, j)), *(picks(pi2, agent, k2) for agent in (i, j)))
    with p.case(all_of(k >= 1, pi(k) == i)):
        p.qed(before(k - 1, k2, j))
    with p.case(all_of(k2 >= 1, pi2(k2) == i)):
        p.qed(before(k, k2 - 1, j))
    p.use(picks_range(pi, i, k - 1), picks_range(pi2, i, k2 - 1))
    _both_choose_alike(p)
    p.use(*(before(k - 1, k2 - 1, agent) for agent in (j, pi(k), pi2(k2))))
    p.qed(alike(pi(k)), alike(pi2(k2)), goes_first)


@lemma(forall(*_two_runs, same_order_without(i, m, pi, pi2)))
def others_keep_order(p: Proof) -> None:
    """The agents other than i pick in the same order."""
    *_, alike = p.intro(*_names)
    p.intro(k, k2)
    p.use(picks(pi, i, k), picks(pi2, i, k2))
    counts = p.apply(others_keep_step(*_names), alike)
    _both_choose_alike(p)
    p.use(*(counts(k + k2, k - 1, k2 - 1, agent) for agent in (pi(k), pi2(k2))))
    p.qed(alike(pi(k)), alike(pi2(k2)), goes_first)


@proves(paper.properties["resource-consistency"])
def resource_consistency(p: Proof) -> None:
    p.intro(f, n, m, w, pi, pi2)
    p.apply(divisor_sequences_agree(f, n, m, m + 1, w, pi, pi2))


@proves(paper.properties["population-consistency"])
def population_consistency(p: Proof) -> None:
    p.intro(f, n, m, w, pi, pi2)
    p.apply(others_keep_order(f, n, n + 1, m, w, w, pi, pi2, n + 1))


@proves(paper.properties["weight-consistency"])
def weight_consistency(p: Proof) -> None:
    _, _, weights, _, rise, *_ = p.intro(f, n, m, w, i, w2, pi, pi2)
    runs = (f, n, n, m, w, w2, pi, pi2, i)
    order = p.apply(others_keep_order(*runs), rise.part(1))
    counts = p.apply(others_keep_step(*runs), rise.part(1))
    p.have(same_order_without(i, m, pi, pi2), order, name="the others keep their order")
    with p.claim(never_behind(i, m, pi, pi2), "with equal counts, a turn of hers stays hers"):
        p.induct(k)
        p.intro()
        rival, own = pi2(k), f(picks(pi, i, k - 1))
        p.use(*(picks(order, i, turn) for order in (pi, pi2) for turn in (k, 0)))
        p.use(least_quotient_picks(*_first, k, rival), counts(2 * k, k - 1, k - 1, rival))
        p.use(least_quotient_picks(f, n, m, w2, pi2, k, i), rise.part(0), rise.part(1)(rival))
        p.use(picks_range(pi, i, k - 1), divisor_grows(f, picks(pi, i, k - 1), 0), weights(i))
        p.algebra(own >= 0, w(i) > 0, w2(i) > w(i), own / w2(i) <= own / w(i))
        p.qed(goes_first)


@proves(paper.properties["resource-monotonicity"])
def resource_monotonicity(p: Proof) -> None:
    p.intro(f)
    p.qed(resources(paper.method), resource_consistency(f))


@proves(paper.properties["population-monotonicity"])
def population_monotonicity(p: Proof) -> None:
    p.intro(f)
    p.qed(population(paper.method), population_consistency(f))


@proves(paper.properties["weight-monotonicity"])
def weight_monotonicity(p: Proof) -> None:
    p.intro(f)
    p.qed(two_weights(paper.method), weight_consistency(f, 2))
