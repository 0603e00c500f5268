"""Picking by heights, whatever they are: one sequence results, and weight only inserts turns."""

from theorems.proofs.edit_chains import edit, no_insertion, one_more_insertion, show_edit
from verify.kernel.terms import Operand
from verify.logic import (
    INT,
    Proof,
    Term,
    all_of,
    among,
    any_of,
    between,
    cases,
    define,
    define_by_recursion,
    forall,
    implies,
    lam,
    lemma,
    natural,
    upto,
    variables,
)
from verify.model.edits import by_inserting
from verify.model.heights import H, always_follows, follows_heights, number_above, turns_until
from verify.model.variables import a, b, i, j, k, m, n, pi, pi2, r, s, t, w, w2, x

_earlier, n2 = variables("earlier n′", INT)

nth_above = define_by_recursion(
    "nth_above",
    [w, x, r, j],
    _earlier,
    1,
    cases(all_of(w(j) > x, number_above(w, x, j) == r), j, _earlier),
    "The r-th of the agents 1, …, j whose weight is above x.",
)
_before = turns_until(H, n, w, t - 1)
picker = define_by_recursion(
    "picker",
    [H, n, w, k, t],
    _earlier,
    1,
    cases(k > _before, nth_above(w, H(t), k - _before, n), _earlier),
    "Who has turn k, if it falls in the first t times.",
)
_above = number_above(w, x)
_her_place = all_of(among(_above(j), _above(n)), nth_above(w, x, _above(j), n) == j)


@lemma(forall(w, x, j, n, all_of(_above(n) >= 0, implies(among(j, n), w(j) > x, _her_place))))
def above_has_a_place(p: Proof) -> None:
    """Each agent whose weight is above x has her own place among those."""
    p.induct(n)


_nth = nth_above(w, x, r, n)
_holds_it = implies(among(r, _above(n)), all_of(among(_nth, n), w(_nth) > x, _above(_nth) == r))


@lemma(forall(w, x, r, n, all_of(any_of(_nth == 1, among(_nth, n)), _holds_it)))
def place_has_an_agent(p: Proof) -> None:
    """Each of those places is some agent's."""
    p.induct(n)


_until = turns_until(H, n, w)


@lemma(forall(H, n, w, s, t, s <= t, between(0, _until(s), _until(t))))
def turns_add_up(p: Proof) -> None:
    """The number of turns never falls as time passes."""
    p.intro(H, n, w)
    with p.claim(forall(t, _until(t) >= 0)):
        p.induct(t)
        p.qed(above_has_a_place(w, H(t), 0, n))
    p.induct(t)
    p.qed(above_has_a_place(w, H(t), 0, n))


@lemma(forall(H, n, w, k, n >= 1, t, among(picker(H, n, w, k, t), n)))
def picker_is_an_agent(p: Proof) -> None:
    """Every turn goes to one of the agents."""
    p.induct(t)
    p.qed(place_has_an_agent(w, H(t), k - _before, n))


_pickers = lam(k, picker(H, n, w, k, s))
_following = always_follows(H, n, m, w, pi)


@lemma(forall(H, n, m, w, s, upto(t, s), follows_heights(H, n, m, w, _pickers, t)))
def pickers_follow(p: Proof) -> None:
    """Those pickers follow the heights."""
    p.intro(H, n, m, w, s, t, j)
    turn = _before + number_above(w, H(t), j)
    p.use(above_has_a_place(w, H(t), j, n))
    with p.claim(forall(r, r >= t, picker(H, n, w, turn, r) == j)):
        p.induct(r)
        p.qed(turns_add_up(H, n, w, t, r - 1))


@lemma(forall(H, n, m, w, pi, upto(k, m), _following, s, k <= _until(s), pi(k) == _pickers(k)))
def only_pickers_follow(p: Proof) -> None:
    """No other sequence does."""
    p.induct(s)
    p.qed(place_has_an_agent(w, H(s), k - _until(s - 1), n))


spliced = define(
    "spliced",
    [pi, pi2, a, b, k],
    cases(k <= a, pi2(k), pi(k - a + b)),
    "The first a turns of π′, and then π after its first b.",
)


def _in_step(new: Operand, old: Operand) -> Term:
    """The first turns of π′ are the first turns of π, with some of i's inserted."""
    return all_of(between(0, old, new), by_inserting(i, m, pi, spliced(pi, pi2, new, old)))


@lemma(
    forall(
        (i, natural(m), pi, pi2, a, b, r, _in_step(a, b), any_of(r == b, r == b + 1)),
        implies(a < m, pi2(a + 1) == cases(r == b, i, pi(r))),
        _in_step(a + 1, r),
    )
)
def next_turn_is_in_step(p: Proof) -> None:
    """The next turn of π′ may be the next of π, or one of i's."""
    p.intro(i, m, pi, pi2, a, b, r)
    old, new = spliced(pi, pi2, a, b), spliced(pi, pi2, a + 1, r)
    place = cases(all_of(r == b, a < m), a + 1, m + 1)
    show_edit(p, edit(i, m, place, m + 1, old, new), spliced)
    p.qed(one_more_insertion(i, m, pi, old, new, place, m + 1))


_as_before = all_of(j <= n, w2(j) == w(j))
only_one_gains = define(
    "only_one_gains",
    [i, n, n2, w, w2],
    forall(upto(j, n2), any_of(_as_before, all_of(j == i, implies(j <= n, w(j) <= w2(j))))),
    "The n′ agents with weights w′ are the n with w, except that i may be new or heavier.",
)


@lemma(
    forall(
        (H, i, n, n2, m, w, w2, pi, pi2, s),
        all_of(m >= 0, n >= 0, n <= n2, m <= turns_until(H, n2, w2, s)),
        (only_one_gains(i, n, n2, w, w2), always_follows(H, n, m, w, pi)),
        always_follows(H, n2, m, w2, pi2),
        by_inserting(i, m, pi, pi2),
    )
)
def gaining_only_inserts(p: Proof) -> None:
    """If agent i arrives or gains weight, she picks at more times, and nothing else changes."""
    p.fix(s)
    old_follows, new_follows = p.given(_following), p.given(always_follows(H, n2))
    gains, new_until = p.given(only_one_gains), turns_until(H, n2, w2)

    def turns(agent: Term) -> tuple[Term, Term]:
        """The new and the old number of turns, once this agent has had her chance at time t."""
        old = number_above(w, H(t), cases(agent <= n, agent, n))
        return new_until(t - 1) + number_above(w2, H(t), agent), _until(t - 1) + old

    def becomes(old: Term, new: Term) -> None:
        show_edit(p, edit(i, m, m + 1, m + 1, old, new), spliced)
        p.use(one_more_insertion(i, m, pi, old, new, m + 1, m + 1))

    with p.claim(forall(t, _in_step(new_until(t), _until(t))), "the two keep in step") as kept:
        p.induct(t)
        with p.case(t <= 0):
            p.use(no_insertion(i, m, pi))
            becomes(pi, spliced(pi, pi2, 0, 0))
        with p.claim(forall(upto(j, n2, start=0), _in_step(*turns(j)))) as by_agent:
            p.induct(j)
            p.use(number_above(w, H(t), j), number_above(w2, H(t), j), gains(j))
            p.use(next_turn_is_in_step(i, m, pi, pi2, *turns(j - 1), turns(j)[1]))
            p.qed(old_follows(t, j), new_follows(t, j))
        p.qed(by_agent(n2))
    p.use(kept(s))
    becomes(spliced(pi, pi2, new_until(s), _until(s)), pi2)
