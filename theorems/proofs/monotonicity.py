"""Theorems 3.4 and 3.5: more items or fewer rivals leave each turn a wider choice."""

from theorems import preliminaries
from theorems import sequences as paper
from verify.logic import INT, Proof, all_of, forall, lemma, proves, upto, variable
from verify.model import picks, prefers, produces, taken, value
from verify.model.lemmas.counts import absent_never_picks, picks_range
from verify.model.lemmas.runs import (
    bundle_grows,
    by_turn,
    pick_is_best,
    pick_is_new,
    run_exists,
    run_is_unique,
    value_by_turn,
)
from verify.model.lemmas.sums import value_step
from verify.model.variables import A2, A, Pi, g, i, j, k, m, n, pi, pi2, pick, pick2, u, w

m2 = variable("m′", INT)
_without_j = k - picks(pi, j, k)


@proves(preliminaries.outcome_exists)
def outcome_exists(p: Proof) -> None:
    p.intro(n, m, pi, u)
    p.apply(run_exists(n, m, pi, u))


@proves(preliminaries.outcome_is_unique)
def outcome_is_unique(p: Proof) -> None:
    p.intro(n, m, pi, u, A, A2)
    p.apply(run_is_unique(m, pi, u, A, A2))


@lemma(
    forall(
        *(m, m2, pi, pi2, u, A, A2, i, j, all_of(m >= 0, m <= m2, i != j)),
        *(produces(m, pi, u, A), produces(m2, pi2, u, A2)),
        forall(upto(g, m2), u(i, g) >= 0),
        forall(upto(k, m), pi(k) != j, pi2(_without_j) == pi(k)),
        value(u(i), A, i, m) <= value(u(i), A2, i, m2),
    )
)
def wider_choice(p: Proof) -> None:
    """Deleting agent j's turns, adding turns at the end and adding items hurts no other agent."""
    _, first, second, _, embedded = p.intro(m, m2, pi, pi2, u, A, A2, i, j)
    p.obtain(pick, first)
    p.obtain(pick2, second)
    narrow, wide = (m, pi, u, pick, A), (m2, pi2, u, pick2, A2)

    def facts_on_turn() -> None:
        p.use(picks(pi, j, k), picks_range(pi, j, k - 1), embedded(k), pick_is_new(*narrow, k))
        p.use(pick_is_best(*wide, _without_j, pick(k)))

    with p.claim(
        forall(k, k <= m, upto(g, m), taken(pick2, g, _without_j), taken(pick, g, k)),
        "what is left in the first run is left in the second",
    ) as contained:
        before = p.induct(k)
        p.intro(g)
        facts_on_turn()
        p.use(taken(pick, g, k), taken(pick2, g, _without_j), pick_is_best(*narrow, k, g))
        p.qed(before(g), before(pick(k)), prefers)
    had, has = (
        value(by_turn(u(i), items), order, i) for items, order in ((pick, pi), (pick2, pi2))
    )
    with p.claim(
        forall(upto(k, m, start=0), had(k) <= has(_without_j)), "so each pick is at least as good"
    ) as dominated:
        p.induct(k)
        p.intro()
        facts_on_turn()
        p.use(value_step(by_turn(u(i), pick), pi, i, k))
        p.use(value_step(by_turn(u(i), pick2), pi2, i, _without_j))
        p.qed(contained(k - 1, pick(k)), prefers)
    p.use(picks_range(pi, j, m), value_by_turn(*narrow, u(i), i), value_by_turn(*wide, u(i), i))
    p.apply(bundle_grows(*wide, u(i), i, m - picks(pi, j, m), m2))
    p.qed(dominated(m))


@proves(paper.resources)
def resources(p: Proof) -> None:
    consistent, small, large, _, old, _, new, _ = p.intro(Pi, n, m, w, u, A, A2, i)
    p.obtain(pi, old)
    p.obtain(pi2, new)
    p.use(small.part(0), small.part(1), small.part(2))
    with p.claim(forall(upto(g, m + 1), u(i, g) >= 0)):
        p.intro(g)
        p.qed(large.part(3)(i, g))
    nobody = n + 1
    with p.claim(
        forall(upto(k, m), pi(k) != nobody, pi2(k - picks(pi, nobody, k)) == pi(k)),
        "the new sequence begins with the old one",
    ):
        p.intro(k)
        p.qed(consistent(n, m, w, pi, pi2, k), absent_never_picks(pi, m, n, nobody, k))
    p.apply(wider_choice(m, m + 1, pi, pi2, u, A, A2, i, nobody))


@proves(paper.population)
def population(p: Proof) -> None:
    consistent, small, large, _, old, _, new, _ = p.intro(Pi, n, m, w, u, A, A2, i)
    agents = p.obtain(pi, old).part(0)
    p.obtain(pi2, new)
    p.use(small.part(0), small.part(1), large.part(2))
    with p.claim(forall(upto(g, m), u(i, g) >= 0)):
        p.intro(g)
        p.qed(small.part(3)(i, g))
    newcomer = n + 1
    old_turn = k - picks(pi2, newcomer, k)
    with p.claim(
        forall(upto(k, m), pi2(k) != newcomer, pi(old_turn) == pi2(k)),
        "without the new agent's turns, the new sequence begins the old one",
    ):
        p.intro(k)
        p.use(picks(pi2, newcomer, k), picks_range(pi2, newcomer, k - 1), agents(old_turn))
        p.use(absent_never_picks(pi, m, n, newcomer, old_turn))
        p.qed(consistent(n, m, w, pi, pi2, old_turn, k))
    p.apply(wider_choice(m, m, pi2, pi, u, A2, A, i, newcomer))
