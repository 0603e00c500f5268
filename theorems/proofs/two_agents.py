"""Theorem 3.6 and Lemma 3.7: with two agents, picking no later never hurts."""

from theorems import sequences as paper
from verify.logic import (
    Proof,
    Term,
    all_of,
    among,
    cases,
    define,
    forall,
    lam,
    lemma,
    mapping,
    negate,
    proves,
    upto,
)
from verify.model import (
    Sum,
    never_behind,
    nonnegative,
    picks,
    prefers,
    produces,
    run,
    taken,
    value,
)
from verify.model.lemmas.counts import (
    nth_turn,
    picks_grow,
    picks_range,
    turn_is_within,
    two_counts_add_up,
)
from verify.model.lemmas.runs import (
    better_is_taken,
    bundle_grows,
    by_turn,
    number_taken,
    pick_beats_later,
    pick_is_best,
    pick_is_new,
    run_is_distinct,
    sum_by_turn,
    value_by_turn,
)
from verify.model.lemmas.sums import value_step
from verify.model.variables import (
    A2,
    A,
    Pi,
    a,
    g,
    i,
    j,
    k,
    k2,
    m,
    pi,
    pi2,
    pick,
    pick2,
    r,
    s,
    u,
    w,
    w2,
)

no_worse = define(
    "no_worse",
    [m, pi, pi2, u, pick, pick2, i, r],
    forall(
        *(upto(k, m), upto(k2, m)),
        all_of(k + k2 <= r, pi(k) == i, pi2(k2) == i, picks(pi, i, k) == picks(pi2, i, k2)),
        prefers(u(i), pick2(k2), pick(k)),
    ),
    "Agent i's s-th pick in the second run is as good as in the first, for turns up to a sum r.",
)
_first, _second = (m, pi, u, pick, A), (m, pi2, u, pick2, A2)
_two_sequences = (m, mapping(pi, m, 2), mapping(pi2, m, 2))


def _at_most(count: Term, cap: Term) -> Term:
    return cases(count <= cap, count, cap)


@lemma(
    forall(
        *(*_two_sequences, u, pick, pick2, A, A2, i, j, r),
        all_of(among(i, 2), among(j, 2), i != j),
        *(run(*_first), run(*_second), never_behind(i, m, pi, pi2)),
        no_worse(m, pi2, pi, u, pick2, pick, j, r - 1),
        no_worse(m, pi, pi2, u, pick, pick2, i, r),
    )
)
def one_item_too_many(p: Proof) -> None:
    """If i's pick were worse though it comes no later, more items would be gone than turns."""
    agents, *_, ahead, rival, _, _, _ = p.intro(m, pi, pi2, u, pick, pick2, A, A2, i, j, r, k, k2)
    own, other = picks(pi2, i, k2), picks(pi2, j, k2 - 1)
    p.use(two_counts_add_up(pi, m, k, i, j), two_counts_add_up(pi2, m, k2, i, j), picks(pi2, j, k2))
    p.have(k2 <= k, ahead(k), turn_is_within(pi2, i, k2, k), name="her pick comes no later")
    p.contradiction()
    gone = lam(g, cases(taken(pick2, g, k2 - 1), 1, 0))
    with p.claim(
        forall(
            upto(s, m),
            cases(pi(s) == i, picks(pi, i, s) <= own, picks(pi, j, s) <= other),
            taken(pick2, pick(s), k2 - 1),
        ),
        "both agents' early picks of the first run are gone in the second",
    ) as early:
        p.intro(s)
        p.use(pick_is_new(*_first, s), agents(s))
        with p.case(pi(s) == i):
            p.use(turn_is_within(pi, i, s, k), pick_beats_later(*_first, s, k))
            p.qed(pick_is_best(*_second, k2, pick(s)), prefers)
        p.use(turn_is_within(pi, j, s, k))
        p.obtain(a, nth_turn(pi2, j, picks(pi, j, s), k2 - 1))
        p.qed(rival(a, s), better_is_taken(*_second, a, pick(s), k2 - 1))
    found = _at_most(picks(pi, i, s), own) + _at_most(picks(pi, j, s), other)
    with p.claim(forall(s, s <= m, found <= Sum(by_turn(gone, pick), s)), "count them") as counted:
        p.induct(s)
        p.use(picks(pi, i, s), picks(pi, j, s), Sum(by_turn(gone, pick), s))
        p.qed(early(s), agents(s))
    p.use(run_is_distinct(*_first), run_is_distinct(*_second), sum_by_turn(gone, pick, m))
    p.use(picks_grow(pi, i, k, m), picks_grow(pi, j, k, m))
    p.qed(counted(m), number_taken(pick2, m, m, k2 - 1))


@lemma(
    forall(
        *(*_two_sequences, u, A, A2, upto(i, 2), m >= 0, nonnegative(2, m, u)),
        *(produces(m, pi, u, A), produces(m, pi2, u, A2), never_behind(i, m, pi, pi2)),
        value(u(i), A, i, m) <= value(u(i), A2, i, m),
    )
)
def ahead_is_better(p: Proof) -> None:
    """Of two agents, one who has as many picks in every prefix ends with as much utility."""
    *_, utilities, first, second, ahead = p.intro(m, pi, pi2, u, A, A2, i)
    p.obtain(pick, first)
    p.obtain(pick2, second)
    rival = 3 - i
    with p.claim(never_behind(rival, m, pi2, pi)):
        p.intro(k)
        p.qed(ahead(k), *(two_counts_add_up(order, m, k, i, rival) for order in (pi, pi2)))
    gains = no_worse(m, pi, pi2, u, pick, pick2, i)
    loses = no_worse(m, pi2, pi, u, pick2, pick, rival)
    with p.claim(
        forall(r, all_of(gains(r), loses(r))), "her picks get no worse, and her rival's no better"
    ) as matched:
        p.induct(r)
        with p.case(r <= 0):
            p.qed(no_worse)
        p.use(one_item_too_many(m, pi, pi2, u, pick, pick2, A, A2, i, rival, r))
        p.qed(one_item_too_many(m, pi2, pi, u, pick2, pick, A2, A, rival, i, r))
    with p.claim(forall(upto(g, m), u(i, g) >= 0)):
        p.intro(g)
        p.qed(utilities(i, g))
    old, new = by_turn(u(i), pick), by_turn(u(i), pick2)
    with p.claim(
        forall(
            *(k, k <= m, k2, k2 <= m, picks(pi, i, k) <= picks(pi2, i, k2)),
            value(old, pi, i, k) <= value(new, pi2, i, k2),
        ),
        "add them up",
    ) as totals:
        before = p.induct(k)
        p.intro(k2)
        p.use(picks(pi, i, k), value_step(old, pi, i, k), picks_range(pi, i, k - 1))
        with p.case(negate(all_of(k >= 1, pi(k) == i))):
            p.qed(before(k2), p.apply(bundle_grows(*_second, u(i), i, k2, k2)))
        p.obtain(a, nth_turn(pi2, i, picks(pi, i, k), k2))
        p.apply(bundle_grows(*_second, u(i), i, a, k2))
        p.use(picks(pi2, i, a), value_step(new, pi2, i, a))
        p.qed(before(a - 1), matched(k + a).part(0)(k, a), prefers)
    p.use(value_by_turn(*_first, u(i), i), value_by_turn(*_second, u(i), i))
    p.qed(totals(m, m), ahead(m), picks(pi, i, m), picks(pi2, i, m))


@proves(paper.two_weights)
def two_weights(p: Proof) -> None:
    consistent, valid, _, _, _, old, _, new = p.intro(Pi, m, w, u, i, w2, A, A2)
    p.obtain(pi, old)
    p.obtain(pi2, new)
    p.use(valid.part(1), valid.part(2), valid.part(3))
    p.have(
        never_behind(i, m, pi, pi2),
        consistent(m, w, i, w2, pi, pi2),
        name="her count falls in no prefix",
    )
    p.apply(ahead_is_better(m, pi, pi2, u, A, A2, i))


@proves(paper.swap)
def swap(p: Proof) -> None:
    elsewhere = p.intro(m, pi, pi2, k, u, A, A2)[4]
    one_more = picks(pi2, 1, s) >= picks(pi, 1, s) + cases(s == k, 1, 0)
    with p.claim(
        forall(s, s <= m, one_more), "she is a pick ahead after turn k, never behind"
    ) as counts:
        p.induct(s)
        p.qed(elsewhere(s), picks(pi, 1, s), picks(pi2, 1, s))
    with p.claim(never_behind(1, m, pi, pi2)):
        p.intro(s)
        p.qed(counts(s))
    p.apply(ahead_is_better(m, pi, pi2, u, A, A2, 1))
