"""Moving, inserting and trimming give just the sequences that consistency allows."""

from theorems import consistency as paper
from theorems.proofs.edit_chains import (
    brought,
    edit,
    edited,
    insertions_keep,
    moves_keep,
    no_insertion,
    no_move,
    one_more_insertion,
    one_more_move,
    show_edit,
    sigma2,
    tau,
)
from verify.kernel.terms import Operand
from verify.logic import (
    Proof,
    Term,
    all_of,
    among,
    any_of,
    cases,
    define,
    exists,
    forall,
    lemma,
    natural,
    proves,
    upto,
)
from verify.model import agree, never_behind, picks, same_order_without
from verify.model import lemmas as by
from verify.model.edits import by_inserting, by_moving, by_moving_and_inserting, sigma
from verify.model.variables import Pi, a, b, i, k, k2, m, n, pi, pi2, r, s, w, w2

_both_conditions = all_of(same_order_without(i, m, pi, pi2), never_behind(i, m, pi, pi2))
allowed = define(
    "allowed",
    [i, m, pi, pi2],
    _both_conditions,
    "Weight-consistency lets π become π′ when agent i's weight rises.",
)


_edit = (i, m, a, b, sigma, sigma2)


def _own(sequence: Term, turns: Operand) -> Term:
    return picks(sequence, i, turns)


def _origin(turn: Term) -> Term:
    """Where a turn of another agent's stood before the edit."""
    return cases(all_of(a < turn, turn <= b), turn - 1, turn)


_passed = all_of(a <= k, k < b)
_new_count = cases(_passed, _own(sigma, k - 1) + 1, _own(sigma, k))


@lemma(forall(_edit, edited, k, k <= m, _own(sigma2, k) == _new_count))
def counts_after_edit(p: Proof) -> None:
    """An edit changes i's count only in the prefixes that end between its two places."""
    p.induct(k)


_same_rank = _origin(k) - _own(sigma, _origin(k)) == k - _own(sigma2, k)
_same_turn = all_of(among(_origin(k), m), sigma(_origin(k)) == sigma2(k), _same_rank)


@lemma(forall(_edit, edited, upto(k, m), sigma2(k) != i, _same_turn))
def others_keep_their_rank(p: Proof) -> None:
    """Among the turns of the other agents, an edit leaves each in its place."""
    p.fix()
    p.qed(counts_after_edit(*_edit, k))


_from_pi, _by_edits = allowed(i, m, pi), by_moving_and_inserting(i, m, pi, pi2)


@lemma(forall(i, m, pi, sigma, sigma2, a, b, edited, _from_pi(sigma), _from_pi(sigma2)))
def edit_is_allowed(p: Proof) -> None:
    """A further edit keeps a change allowed."""
    p.fix()
    before, (order, counts) = p.given(allowed), p.split()
    with p.claim(order):
        p.intro(k, k2)
        p.qed(others_keep_their_rank(*_edit, k2), before.part(0)(k, _origin(k2)))
    with p.claim(counts):
        p.intro(k)
        p.qed(before.part(1)(k), counts_after_edit(*_edit, k), by.picks_grow(sigma, i, k - 1, k))


@lemma(forall(i, natural(m), pi, pi2, _by_edits, _from_pi(pi2)))
def edits_are_allowed(p: Proof) -> None:
    """Moving, inserting and trimming keep the others' order and never leave agent i behind."""
    p.fix()
    p.obtain(tau, p.given(_by_edits))
    with p.claim(allowed(i, m, pi, pi)), p.claim(p.split()[0]):
        p.intro(k, k2)
        for early, late in ((k, k2), (k2, k)):
            p.use(by.picks_grow(pi, i, early, late - 1))
    for keep, old, new in ((moves_keep, pi, tau), (insertions_keep, tau, pi2)):
        with p.premise(keep(_from_pi, i, m, old, new)) as rest:
            p.intro(sigma, sigma2, a, b)
            p.qed(edit_is_allowed(i, m, pi, sigma, sigma2, a, b))
        p.apply(rest)


@lemma(forall(pi, pi2, agree(0, pi, pi2)))
def nothing_to_compare(p: Proof) -> None:
    """Any two sequences agree on no turns."""
    p.fix()


# The converse mends σ from the left, until it is π′.
_mended = (allowed(i, m, sigma, pi2), among(a, m), agree(a - 1, sigma, pi2))
_hers = all_of(pi2(a) == i, sigma(a) != i)


@lemma(forall(i, m, sigma, pi2, a, _mended, any_of(agree(a, sigma, pi2), _hers)))
def first_difference_is_hers(p: Proof) -> None:
    """Where an allowed change first shows, agent i has taken another's turn."""
    p.fix()
    p.qed(by.picks_agree(sigma, pi2, a - 1, i, a - 1))


_fixed = brought(sigma, a, b)
_none_between = _own(sigma, b - 1) == _own(sigma, a - 1)
_her_next = all_of(pi2(a) == i, a < b, any_of(b > m, sigma(b) == i), _none_between)
_mends = exists(sigma2, edited, allowed(i, m, sigma2, pi2), agree(a, sigma2, pi2))


@lemma(forall(i, m, sigma, pi2, a, b, _mended, _her_next, _mends))
def next_turn_mends(p: Proof) -> None:
    """Bringing her next turn forward, or a new one if she has none, removes that difference."""
    p.fix()
    change, same = p.given(allowed), p.given(agree)
    p.witness(_fixed)
    made = (i, m, a, b, sigma, _fixed)
    show_edit(p, edit(*made))
    with p.claim(agree(a, _fixed, pi2)):
        p.intro(k)
        p.qed(same(k))
    with p.claim(allowed(i, m, _fixed, pi2)):
        order, counts = p.split()
        with p.claim(order):
            p.intro(k, k2)
            p.qed(others_keep_their_rank(*made, k), change.part(0)(_origin(k), k2))
        with p.claim(counts):
            p.intro(k)
            p.use(by.picks_agree(sigma, pi2, a - 1, i, a - 1), _own(pi2, a), change.part(1)(k))
            p.use(by.picks_grow(pi2, i, a, k), by.picks_grow(sigma, i, k - 1, b - 1))
            p.qed(counts_after_edit(*made, k))


def _mended_up_to(turn: Operand, sequence: Term) -> tuple[Term, Term]:
    return allowed(i, m, sequence, pi2), agree(turn, sequence, pi2)


def _none_after(turn: Term, sequence: Term) -> Term:
    return _own(sequence, m) == _own(sequence, turn)


_no_more_moves = (upto(r, m, start=0), _mended_up_to(r, pi), _none_after(r, pi))


@lemma(forall(i, m, pi, pi2, _no_more_moves, by_inserting(i, m, pi, pi2)))
def inserting_mends(p: Proof) -> None:
    """Once agent i has no turn left to move, insertions do the rest."""
    p.intro(i, m, pi, pi2, r)
    reached = exists(tau, by_inserting(i, m, pi, tau), *_mended_up_to(k, tau), _none_after(k, tau))
    with p.claim(forall(upto(k, m, start=r), reached)) as mended:
        before = p.induct(k)
        p.intro()
        with p.case(k == r):
            p.witness(pi)
            p.qed(no_insertion(i, m, pi))
        p.obtain(sigma, before)
        p.use(by.picks_grow(sigma, i, k - 1, k), by.picks_grow(sigma, i, k, m))
        with p.case(agree(k, sigma, pi2)):
            p.witness(sigma)
        p.use(first_difference_is_hers(i, m, sigma, pi2, k))
        p.obtain(sigma2, next_turn_mends(i, m, sigma, pi2, k, m + 1))
        p.witness(sigma2)
        p.use(*(counts_after_edit(i, m, k, m + 1, sigma, sigma2, turn) for turn in (k, m)))
        p.use(by.picks_grow(sigma, i, k - 1, m - 1), by.picks_grow(sigma, i, m - 1, m))
        p.qed(one_more_insertion(i, m, pi, sigma, sigma2, k, m + 1))
    same = p.obtain(tau, mended(m)).part(2)
    show_edit(p, edit(i, m, m + 1, m + 1, tau, pi2), same(k))
    p.qed(one_more_insertion(i, m, pi, tau, pi2, m + 1, m + 1))


@lemma(forall(i, natural(m), pi, pi2, _from_pi(pi2), _by_edits))
def allowed_is_edited(p: Proof) -> None:
    """Every allowed change comes about by moving, inserting and trimming."""
    p.intro(i, m, pi, pi2)
    stops = all_of(r >= 0, r <= k, any_of(r == k, _none_after(r, tau)))
    reached = exists(tau, r, by_moving(i, m, pi, tau), *_mended_up_to(r, tau), stops)
    with p.claim(forall(upto(k, m, 0), reached), "move her turns while she has any") as mended:
        before = p.induct(k)
        p.intro()
        with p.case(k == 0):
            p.witness(pi, 0)
            p.qed(no_move(i, m, pi), nothing_to_compare(pi, pi2))
        p.obtain(s, p.obtain(sigma, before))
        with p.case(_none_after(s, sigma)):
            p.witness(sigma, s)
        with p.case(agree(k, sigma, pi2)):
            p.witness(sigma, k)
        p.use(first_difference_is_hers(i, m, sigma, pi2, k))
        p.use(by.picks_grow(sigma, i, s, m), by.picks_range(sigma, i, s))
        p.obtain(b, by.nth_turn(sigma, i, _own(sigma, s) + 1, m))
        p.use(_own(sigma, b), by.picks_grow(sigma, i, b, s))
        p.obtain(sigma2, next_turn_mends(i, m, sigma, pi2, k, b))
        p.witness(sigma2, k)
        p.qed(one_more_move(i, m, pi, sigma, sigma2, k, b))
    p.obtain(r, p.obtain(tau, mended(m)))
    p.witness(tau)
    p.have(by_inserting(i, m, tau, pi2), inserting_mends(i, m, tau, pi2, r), name="then insert")


@lemma(forall(i, natural(m), pi, pi2, by_inserting(i, m, pi, pi2), allowed(i, m, pi, pi2)))
def insertions_are_allowed(p: Proof) -> None:
    """Inserting and trimming alone is an allowed change."""
    p.intro(i, m, pi, pi2)
    with p.claim(by_moving_and_inserting(i, m, pi, pi2)):
        p.witness(pi)
        p.qed(no_move(i, m, pi))
    p.qed(edits_are_allowed(i, m, pi, pi2))


@proves(paper.insertions)
def insertions(p: Proof) -> None:
    p.intro(n, m, pi, pi2)
    new = (n + 1, m, pi, pi2)
    with p.claim(never_behind(*new)):
        p.intro(k)
        p.qed(by.absent_never_picks(pi, m, n, n + 1, k), by.picks_range(pi2, n + 1, k))
    p.use(by.absent_never_picks(pi, m, n, n + 1, m), picks(pi, n + 1, 0))
    p.use(nothing_to_compare(pi, pi2))
    p.qed(inserting_mends(*new, 0), insertions_are_allowed(*new))


@proves(paper.moves_and_insertions)
def moves_and_insertions(p: Proof) -> None:
    p.intro(n, m, pi, pi2, i)
    p.qed(allowed_is_edited(i, m, pi, pi2), edits_are_allowed(i, m, pi, pi2))


@proves(paper.population)
def population(p: Proof) -> None:
    p.intro(Pi)
    for family in p.both_ways():
        p.intro(n, m, w, pi, pi2)
        p.qed(family(n, m, w, pi, pi2), insertions(n, m, pi, pi2))


@proves(paper.weight)
def weight(p: Proof) -> None:
    p.intro(Pi, n)
    for family in p.both_ways():
        p.intro(m, w, i, w2, pi, pi2)
        p.qed(family(m, w, i, w2, pi, pi2), moves_and_insertions(n, m, pi, pi2, i))
