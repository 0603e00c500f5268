"""Theorem 3.6 and Lemma 3.7: with two agents, picking no later never hurts."""

from theorems import sequences as paper
from verify.logic import (
    Proof,
    all_of,
    among,
    cases,
    define,
    forall,
    implies,
    lam,
    lemma,
    mapping,
    minimum,
    negate,
    upto,
)
from verify.model import (
    Sum,
    never_behind,
    nonnegative,
    picks,
    prefers,
    produces,
    rule,
    run,
    taken,
    value,
    weight_consistent_for,
)
from verify.model import lemmas as by
from verify.model.lemmas.readings import ORDERS, TieBreaking, both_readings
from verify.model.lemmas.runs import by_turn, played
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

_matching = all_of(k + k2 <= r, pi(k) == i, pi2(k2) == i, picks(pi, i, k) == picks(pi2, i, k2))
no_worse = define(
    "no_worse",
    [m, u, pi, pi2, pick, pick2, i, r],
    forall(upto(k, m), upto(k2, m), _matching, prefers(u(i), pick2(k2), pick(k))),
    "Agent i's s-th pick in the second run is as good as in the first, for turns up to a sum r.",
)
_first, _second = (m, pi, u, pick, A), (m, pi2, u, pick2, A2)
_forth, _back = (pi, pi2, pick, pick2), (pi2, pi, pick2, pick)
_two_sequences = (m, mapping(pi, m, 2), mapping(pi2, m, 2))
_ahead = never_behind(i, m, pi, pi2)
_two_runs = (all_of(among(i, 2), among(j, 2), i != j), run(*_first), run(*_second), _ahead)
_one_more = implies(*_two_runs, no_worse(m, u, *_back, j, r - 1), no_worse(m, u, *_forth, i, r))


@lemma(forall(_two_sequences, u, pick, pick2, A, A2, i, j, r, _one_more))
def one_item_too_many(p: Proof) -> None:
    """If i's pick were worse though it comes no later, more items would be gone than turns."""
    p.fix()
    rival = p.given(no_worse)
    p.set_aside(run(*_first), run(*_second))
    own, other = picks(pi2, i, k2), picks(pi2, j, k2 - 1)
    p.use(by.two_counts_add_up(pi, m, k, i, j), by.two_counts_add_up(pi2, m, k2, i, j))
    p.have(k2 <= k, by.turn_is_within(pi2, i, k2, k), name="her pick comes no later")
    p.contradiction()
    gone = lam(g, cases(taken(pick2, g, k2 - 1), 1, 0))
    is_early = cases(pi(s) == i, picks(pi, i, s) <= own, picks(pi, j, s) <= other)
    early = forall(upto(s, m), is_early, taken(pick2, pick(s), k2 - 1))
    with p.claim(early, "both agents' early picks of the first run are gone in the second"):
        p.intro(s)
        p.use(by.pick_is_new(*_first, s))
        with p.case(pi(s) == i):
            p.use(by.turn_is_within(pi, i, s, k), by.pick_beats_later(*_first, s, k))
            p.qed(by.pick_is_best(*_second, k2, pick(s)), prefers)
        p.use(by.turn_is_within(pi, j, s, k))
        p.obtain(a, by.nth_turn(pi2, j, picks(pi, j, s), k2 - 1))
        p.qed(rival(a, s), by.better_is_taken(*_second, a, pick(s), k2 - 1))
    found = minimum(picks(pi, i, s), own) + minimum(picks(pi, j, s), other)
    with p.claim(forall(s, s <= m, found <= Sum(by_turn(gone, pick), s)), "count them"):
        p.induct(s)
    p.use(by.run_is_distinct(*_first), by.run_is_distinct(*_second), by.sum_by_turn(gone, pick, m))
    p.use(by.picks_grow(pi, i, k, m), by.picks_grow(pi, j, k, m))
    p.qed(by.number_taken(pick2, m, m, k2 - 1))


_outcomes = (m >= 0, nonnegative(2, m, u), produces(m, pi, u, A), produces(m, pi2, u, A2))
_no_loss = value(u(i), A, i, m) <= value(u(i), A2, i, m)


@both_readings(forall(_two_sequences, u, A, A2, upto(i, 2), _outcomes, _ahead, _no_loss))
def ahead_is_better(p: Proof, ties: TieBreaking) -> None:
    """Of two agents, one who has as many picks in every prefix ends with as much utility."""
    p.fix()
    order, rival = ties.strict(p, u, m), 3 - i
    first, second = played(p, m, pi, order, pick, A), played(p, m, pi2, order, pick2, A2)
    with p.claim(never_behind(rival, m, pi2, pi)):
        p.intro(k)
        p.qed(by.two_counts_add_up(pi, m, k, i, rival), by.two_counts_add_up(pi2, m, k, i, rival))
    both = all_of(no_worse(m, order, *_forth, i, r), no_worse(m, order, *_back, rival, r))
    with p.claim(forall(r, both), "her picks get no worse, and her rival's no better") as matched:
        before = p.induct(r)
        with p.case(r <= 0):
            p.set_aside(before)
        p.apply(one_item_too_many(m, pi, pi2, order, pick, pick2, A, A2, i, rival, r))
        p.apply(one_item_too_many(m, pi2, pi, order, pick2, pick, A2, A, rival, i, r))
    old, new = by_turn(u(i), pick), by_turn(u(i), pick2)
    as_many = picks(pi, i, k) <= picks(pi2, i, k2)
    as_much = value(old, pi, i, k) <= value(new, pi2, i, k2)
    with p.claim(forall(k, k <= m, k2, k2 <= m, as_many, as_much), "add them up") as totals:
        p.induct(k)
        p.intro(k2)
        p.use(by.value_step(old, pi, i, k), by.picks_range(pi, i, k - 1))
        with p.case(negate(all_of(k >= 1, pi(k) == i))):
            p.apply(by.bundle_grows(*second, u(i), i, k2, k2))
        p.obtain(a, by.nth_turn(pi2, i, picks(pi, i, k), k2))
        p.apply(by.bundle_grows(*second, u(i), i, a, k2))
        p.qed(by.value_step(new, pi2, i, a), matched(k + a).part(0)(k, a), *ORDERS)
    p.use(by.value_by_turn(*first, u(i), i), by.value_by_turn(*second, u(i), i))
    p.qed(totals(m, m), picks(pi, i, m), picks(pi2, i, m))


@both_readings(paper.two_weights)
def two_weights(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    p.obtain(pi, ties(rule)(Pi, 2, m, w, u, A))
    p.obtain(pi2, ties(rule)(Pi, 2, m, w2, u, A2))
    consistent = p.given(weight_consistent_for)(m, w, i, w2, pi, pi2)
    p.have(_ahead, consistent, name="her count falls in no prefix")
    p.apply(ties(ahead_is_better)(m, pi, pi2, u, A, A2, i))


@both_readings(paper.swap)
def swap(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    one_more = picks(pi2, 1, s) >= picks(pi, 1, s) + cases(s == k, 1, 0)
    with p.claim(forall(s, s <= m, one_more), "she is a pick ahead after turn k, never behind"):
        p.induct(s)
    p.apply(ties(ahead_is_better)(m, pi, pi2, u, A, A2, 1))
