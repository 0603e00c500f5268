"""Corollary 4.1: every divisor method has the three consistency properties."""

from theorems import divisor_monotonicity as paper
from theorems import ties as general
from theorems.proofs.monotonicity import population, resources
from theorems.proofs.two_agents import two_weights
from verify.logic import Fact, Proof, all_of, among, any_of, forall, upto
from verify.model import divisor_method, never_behind, picks, same_order_without
from verify.model import lemmas as by
from verify.model.lemmas.readings import ORDERS, TieBreaking, both_readings
from verify.model.variables import f, i, j, k, k2, m, n, pi, pi2, r, s, w, w2

_names = (f, n, r, m, w, w2, pi, pi2, i)
_in_both = all_of(among(j, n), among(j, r), w2(j) == w(j))
_differ_in_i = forall(j, j != i, any_of(among(j, n), among(j, r)), _in_both)
_first, _second = divisor_method(f, n, m, w, pi), divisor_method(f, r, m, w2, pi2)
_two_runs = (*_names, _first, _second, _differ_in_i)
_in_step = all_of(k + k2 <= s, k - picks(pi, i, k) == k2 - picks(pi2, i, k2), j != i)
_same_count = picks(pi2, j, k2) == picks(pi, j, k)


@both_readings(paper.sequence_exists)
def sequence_exists(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    p.apply(ties(by.divisor_sequence_exists)(f, n, m, w))


@both_readings(paper.sequence_is_unique)
def sequence_is_unique(p: Proof, ties: TieBreaking) -> None:
    p.fix(pi2)
    p.apply(ties(by.divisor_sequences_agree)(f, n, m, m, w, pi, pi2))


def _choose_alike(p: Proof, ties: TieBreaking, same_count: Fact) -> None:
    """Ends a proof by the fact that turns k and k′ go to one agent if the counts agree before."""
    for method, turn, rival in ((_first, k, pi2(k2)), (_second, k2, pi(k))):
        chosen = p.given(ties(method))(turn)
        p.use(chosen.part(0), chosen.part(1)(rival), same_count(rival))
    p.qed(*ORDERS)


@both_readings(forall(_two_runs, s, upto(k, m, 0), upto(k2, m, 0), j, _in_step, _same_count))
def others_keep_step(p: Proof, ties: TieBreaking) -> None:
    """After equally many turns of the agents other than i, each of them has the same count."""
    before = p.induct(s)
    p.set_aside(before, ties(_first))
    p.intro(k, k2, j)
    with p.case(all_of(k >= 1, pi(k) == i)):
        p.qed(before(k - 1, k2, j))
    with p.case(all_of(k2 >= 1, pi2(k2) == i)):
        p.qed(before(k, k2 - 1, j))
    p.use(by.picks_range(pi, i, k - 1), by.picks_range(pi2, i, k2 - 1), before(k - 1, k2 - 1, j))
    _choose_alike(p, ties, before(k - 1, k2 - 1))


@both_readings(forall(_two_runs, same_order_without(i, m, pi, pi2)))
def others_keep_order(p: Proof, ties: TieBreaking) -> None:
    """The agents other than i pick in the same order."""
    p.fix()
    _choose_alike(p, ties, ties(others_keep_step)(*_names, k + k2, k - 1, k2 - 1))


@both_readings(paper.properties["resource-consistency"])
def resource_consistency(p: Proof, ties: TieBreaking) -> None:
    p.fix(pi2)
    p.apply(ties(by.divisor_sequences_agree)(f, n, m, m + 1, w, pi, pi2))


@both_readings(paper.properties["population-consistency"])
def population_consistency(p: Proof, ties: TieBreaking) -> None:
    p.fix(pi2)
    p.apply(ties(others_keep_order)(f, n, n + 1, m, w, w, pi, pi2, n + 1))


@both_readings(paper.properties["weight-consistency"], general.weight_consistency)
def weight_consistency(p: Proof, ties: TieBreaking) -> None:
    on_f = p.intro(f)
    p.fix(pi2)
    p.have(any_of(f(0) > 0, ties.places(w2)(i) <= ties.places(w)(i)), name="she wins no fewer ties")
    old, new = (p.given(ties(divisor_method)(f, n, m, weights)) for weights in (w, w2))
    p.set_aside(*on_f, old, new)
    runs = (f, n, n, m, w, w2, pi, pi2, i)
    p.have(p.split()[0], ties(others_keep_order)(*runs), name="the others keep their order")
    with p.claim(never_behind(i, m, pi, pi2), "with equal counts, a turn of hers stays hers"):
        p.induct(k)
        p.intro()
        own = f(picks(pi, i, k - 1))
        p.algebra(own > 0, w(i) > 0, w2(i) > w(i), own / w2(i) < own / w(i))
        p.algebra(own == 0, w(i) > 0, w2(i) > 0, own / w2(i) == own / w(i))
        p.use(ties(others_keep_step)(*runs, 2 * k, k - 1, k - 1, pi2(k)))
        p.use(old(k).part(1)(pi2(k)), new(k).part(1)(i))
        p.use(by.divisor_grows(f, 0, picks(pi, i, k - 1)))
        p.qed(by.picks_range(pi, i, k - 1), *ORDERS)


@both_readings(paper.properties["resource-monotonicity"])
def resource_monotonicity(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    p.apply(ties(resources)(ties(paper.method)), ties(resource_consistency)(f))


@both_readings(paper.properties["population-monotonicity"])
def population_monotonicity(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    p.apply(ties(population)(ties(paper.method)), ties(population_consistency)(f))


@both_readings(paper.properties["weight-monotonicity"], general.weight_monotonicity)
def weight_monotonicity(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    p.apply(ties(two_weights)(ties(paper.method)), ties(weight_consistency)(f, 2))
