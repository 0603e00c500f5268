"""Theorems 3.4 and 3.5: more items or fewer rivals leave each turn a wider choice."""

from theorems import preliminaries
from theorems import sequences as paper
from verify.logic import INT, Proof, all_of, forall, implies, upto, variable
from verify.model import (
    agree,
    picks,
    population_consistent,
    produces,
    resource_consistent,
    rule,
    taken,
    value,
)
from verify.model import lemmas as by
from verify.model.lemmas.readings import ORDERS, TieBreaking, both_readings
from verify.model.lemmas.runs import by_turn, played
from verify.model.variables import A2, A, Pi, g, i, j, k, m, n, pi, pi2, pick, pick2, u, w

m2 = variable("m′", INT)
_without_j = k - picks(pi, j, k)


@both_readings(preliminaries.outcome_exists)
def outcome_exists(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    p.obtain(A, by.run_exists(n, m, pi, ties.strict(p, u, m)))
    p.witness(A)


@both_readings(preliminaries.outcome_is_unique)
def outcome_is_unique(p: Proof, ties: TieBreaking) -> None:
    p.fix(A2)
    p.apply(by.run_is_unique(m, pi, ties.strict(p, u, m), A, A2))


_no_harm = implies(
    all_of(m >= 0, m <= m2, i != j),
    produces(m, pi, u, A),
    produces(m2, pi2, u, A2),
    forall(upto(g, m2), u(i, g) >= 0),
    forall(upto(k, m), pi(k) != j, pi2(_without_j) == pi(k)),
    value(u(i), A, i, m) <= value(u(i), A2, i, m2),
)


@both_readings(forall(m, m2, pi, pi2, u, A, A2, i, j, _no_harm))
def wider_choice(p: Proof, ties: TieBreaking) -> None:
    """Deleting agent j's turns, adding turns at the end and adding items hurts no other agent."""
    p.fix()
    order = ties.strict(p, u, m2)
    narrow, wide = played(p, m, pi, order, pick, A), played(p, m2, pi2, order, pick2, A2)
    her_pick = (by.pick_is_new(*narrow, k), by.pick_is_best(*wide, _without_j, pick(k)))
    on_turn = (*her_pick, by.picks_range(pi, j, k - 1), *ORDERS)
    contained = forall(k, k <= m, upto(g, m), taken(pick2, g, _without_j), taken(pick, g, k))
    with p.claim(contained, "what is left in the first run is left in the second"):
        before = p.induct(k)
        p.intro(g)
        p.qed(before(g), by.pick_is_best(*narrow, k, g), *on_turn)
    old, new = by_turn(u(i), pick), by_turn(u(i), pick2)
    dominated = value(old, pi, i, k) <= value(new, pi2, i, _without_j)
    with p.claim(forall(upto(k, m, start=0), dominated), "so each pick is at least as good"):
        p.induct(k)
        p.use(by.value_step(old, pi, i, k), by.value_step(new, pi2, i, _without_j))
        p.qed(*on_turn)
    p.use(by.value_by_turn(*narrow, u(i), i), by.value_by_turn(*wide, u(i), i))
    p.apply(by.bundle_grows(*wide, u(i), i, m - picks(pi, j, m), m2), by.picks_range(pi, j, m))


@both_readings(paper.resources)
def resources(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    p.obtain(pi, ties(rule)(Pi, n, m, w, u, A))
    p.obtain(pi2, ties(rule)(Pi, n, m + 1, w, u, A2))
    begins = p.given(resource_consistent)(n, m, w, pi, pi2)
    p.have(agree(m, pi, pi2), begins, name="the new sequence begins with the old one")
    p.use(by.absent_never_picks(pi, m, n, n + 1))
    p.apply(ties(wider_choice)(m, m + 1, pi, pi2, u, A, A2, i, n + 1))


@both_readings(paper.population)
def population(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    p.obtain(pi, ties(rule)(Pi, n, m, w, u, A))
    p.obtain(pi2, ties(rule)(Pi, n + 1, m, w, u, A2))
    p.apply(p.given(population_consistent)(n, m, w, pi, pi2))
    old_turn = k - picks(pi2, n + 1, k)
    embedded = forall(upto(k, m), pi2(k) != n + 1, pi(old_turn) == pi2(k))
    with p.claim(embedded, "without the new agent's turns, the new sequence begins the old one"):
        p.intro(k)
        p.qed(by.picks_range(pi2, n + 1, k - 1), by.absent_never_picks(pi, m, n, n + 1, old_turn))
    p.apply(ties(wider_choice)(m, m, pi2, pi, u, A2, A, i, n + 1))
