"""What a run is like: it exists, it takes each item once, and bundles can be summed by turn."""

from verify.kernel.syntax import Range, unused
from verify.kernel.terms import Operand
from verify.logic import (
    INT,
    Proof,
    Term,
    all_of,
    among,
    cases,
    define,
    define_by_recursion,
    exists,
    forall,
    iff,
    lam,
    lemma,
    mapping,
    maps,
    negate,
    upto,
    variable,
)
from verify.model.basics import Sum, value
from verify.model.families import agree
from verify.model.lemmas.readings import ORDERS
from verify.model.lemmas.sums import (
    sum_changed_at,
    sum_constant,
    sum_eq,
    sum_le,
    sum_le_without,
    sum_of_zeros,
    value_grows,
)
from verify.model.lemmas.turns import selections_agree, selections_exist, selects
from verify.model.sequences import greedy, prefers, produces, run, taken
from verify.model.variables import A2, A, F, g, h, j, k, k2, m, n, pi, pick, pick2, s, u, v

_earlier = variable("earlier", INT)
turn_of = define_by_recursion(
    "turn_of",
    [pick, g, k],
    _earlier,
    0,
    cases(pick(k) == g, k, _earlier),
    "The last of the first k turns in which g is picked, or 0.",
)
distinct = define(
    "distinct",
    [m, pick, k],
    forall(upto(s, k), all_of(among(pick(s), m), negate(taken(pick, pick(s), s - 1)))),
    "The first k picks are different items.",
)
_played = (m, pi, u, pick, A)
_left = lam(pick, k, g, negate(taken(pick, g, k - 1)))
_ones, _when, _likes = lam(g, 1), turn_of(pick, g, k), prefers(u(pi(k)))


def by_turn(utilities: Term, items: Term) -> Term:
    """The function from a turn to the utility of the item that is picked in it."""
    turn = unused("turn", INT, utilities, items)
    return lam(turn, utilities(items(turn)))


def played(p: Proof, *arguments: Term) -> tuple[Term, ...]:
    """Names the picks behind a `produces`, given and returning the arguments of their `run`. The
    run is set aside, for the lemmas below to be cited on it."""
    turns, sequence, utilities, name, allocation = arguments
    p.set_aside(p.obtain(name, produces(turns, sequence, utilities, allocation)).part(1))
    return arguments


def _if_taken(summand: Term, turns: Operand) -> Term:
    return lam(g, cases(taken(pick, g, turns), summand(g), 0))


def _in_runs(*claim: Term | Range) -> Term:
    return forall(_played, run(*_played), *claim)


@lemma(forall(pick, s, k, among(s, k), taken(pick, pick(s), k)))
def picked_is_taken(p: Proof) -> None:
    """An item stays taken once it is picked."""
    p.induct(k)


@lemma(forall(pick, g, k, s, k <= s, taken(pick, g, k), taken(pick, g, s)))
def taken_stays(p: Proof) -> None:
    """What is taken stays so."""
    p.induct(s)


@lemma(forall(pick, g, k, taken(pick, g, k), all_of(among(_when, k), pick(_when) == g)))
def taken_was_picked(p: Proof) -> None:
    """A taken item was picked in some turn."""
    p.induct(k)


_taken_alike = iff(taken(pick2, g, k), taken(pick, g, k))


@lemma(forall(pick, pick2, m, agree(m, pick, pick2), g, k, k <= m, _taken_alike))
def taken_agree(p: Proof) -> None:
    """What is taken depends on the turns so far alone."""
    p.induct(k)


_sums_agree = Sum(by_turn(F, pick), k) == Sum(_if_taken(F, k), m)


@lemma(forall(F, pick, m, s, distinct(m, pick, s), k, k <= s, _sums_agree))
def sum_over_picks(p: Proof) -> None:
    """A sum over the first k turns is a sum over the items taken in them."""
    p.induct(k)
    p.intro()
    with p.case(k <= 0), p.premise(sum_of_zeros(_if_taken(F, k), m)):
        p.intro(h)
    p.apply(sum_changed_at(_if_taken(F, k - 1), _if_taken(F, k), pick(k), m))


@lemma(forall(pick, m, s, distinct(m, pick, s), upto(k, s, 0), Sum(_if_taken(_ones, k), m) == k))
def number_taken(p: Proof) -> None:
    """After k turns, k items are taken."""
    p.fix()
    p.qed(sum_over_picks(_ones, pick, m, s, k), sum_constant(1, k))


@lemma(_in_runs(distinct(m, pick, m)))
def run_is_distinct(p: Proof) -> None:
    """No item is picked twice."""
    p.fix()


@lemma(forall(pick, m, distinct(m, pick, m), upto(g, m), taken(pick, g, m)))
def all_taken(p: Proof) -> None:
    """After m turns no item is left."""
    p.intro(pick, m, h)
    p.apply(sum_le_without(_if_taken(_ones, m), _ones, h, m))
    p.qed(number_taken(pick, m, m, m), sum_constant(1, m))


@lemma(forall(F, pick, m, distinct(m, pick, m), Sum(by_turn(F, pick), m) == Sum(F, m)))
def sum_by_turn(p: Proof) -> None:
    """A sum over all turns is a sum over all items."""
    p.fix()
    p.apply(sum_eq(_if_taken(F, m), F, m), all_taken(pick, m))
    p.qed(sum_over_picks(F, pick, m, m, m))


@lemma(_in_runs(v, j, value(v, A, j, m) == value(by_turn(v, pick), pi, j, m)))
def value_by_turn(p: Proof) -> None:
    """A sum over a bundle's items is a sum over its owner's turns."""
    p.fix()
    in_bundle = lam(g, cases(A(g) == j, v(g), 0))
    p.apply(sum_eq(by_turn(in_bundle, pick), lam(k, cases(pi(k) == j, v(pick(k)), 0)), m))
    p.qed(sum_by_turn(in_bundle, pick, m), run_is_distinct(*_played), value)


_is_new = all_of(among(pick(k), m), _left(pick, k, pick(k)), A(pick(k)) == pi(k))


@lemma(_in_runs(upto(k, m), _is_new))
def pick_is_new(p: Proof) -> None:
    """Each pick is an item that was left, and it goes to the picker."""
    p.fix()


@lemma(_in_runs(upto(k, m), upto(g, m), _left(pick, k, g), _likes(pick(k), g)))
def pick_is_best(p: Proof) -> None:
    """Each pick beats, for its picker, every item that is left."""
    p.fix()


@lemma(_in_runs(upto(k, m), upto(k2, m), k <= k2, _likes(pick(k), pick(k2))))
def pick_beats_later(p: Proof) -> None:
    """Each pick beats, for its picker, every later one."""
    p.fix()
    p.qed(taken_stays(pick, pick(k2), k - 1, k2 - 1))


@lemma(_in_runs(upto(k, m), upto(g, m), s, k <= s, _likes(g, pick(k)), taken(pick, g, s)))
def better_is_taken(p: Proof) -> None:
    """After her turn, nothing that an agent likes as much as her pick is left."""
    p.fix()
    p.qed(taken_stays(pick, g, k, s), prefers)


_so_far = value(by_turn(v, pick), pi, j)
_grown = all_of(_so_far(s) >= 0, _so_far(k) <= _so_far(s))


@lemma(_in_runs(v, forall(upto(g, m), v(g) >= 0), j, k, s, k <= s, s <= m, _grown))
def bundle_grows(p: Proof) -> None:
    """A bundle never loses value as the turns go by."""
    p.fix()
    p.apply(value_grows(by_turn(v, pick), pi, j, k, s))


@lemma(forall(m, pi, u, selects(greedy(m, pi, u), _left, m)))
def greedy_selects(p: Proof) -> None:
    """A greedy turn selects among the items that are left."""
    p.fix()
    p.witness(lam(pick, k, g, -u(pi(k), g)), lam(g, 0))
    first, alike = p.split()
    with p.claim(first):
        p.intro(pick, k)
        p.qed(*ORDERS)
    with p.claim(alike):
        p.intro(pick, pick2, k, g)
        p.qed(taken_agree(pick, pick2, k - 1, g, k - 1))


@lemma(forall(n, m, pi, u, maps(pi, m, n), exists(mapping(A, m, n), produces(m, pi, u, A))))
def run_exists(p: Proof) -> None:
    """Every sequence produces an allocation, whatever the utilities."""
    p.fix()
    with p.premise(selections_exist(greedy(m, pi, u), _left, m, m), "an item is left") as rest:
        p.intro(pick, k)
        p.contradiction()
        p.apply(sum_le(_ones, _if_taken(_ones, k - 1), m))
        p.qed(number_taken(pick, m, k - 1, k - 1), sum_constant(1, m))
    p.obtain(pick, rest, greedy_selects(m, pi, u))
    owners = lam(g, pi(turn_of(pick, g, m)))
    p.witness(owners)
    with p.claim(maps(owners, m, n)):
        p.intro(g)
        p.qed(all_taken(pick, m, g), taken_was_picked(pick, g, m))
    with p.claim(run(m, pi, u, pick, owners)):
        p.intro(k)
        last = turn_of(pick, pick(k), m)
        p.use(picked_is_taken(pick, k, m), taken_was_picked(pick, pick(k), m))
        p.qed(picked_is_taken(pick, k, last - 1), picked_is_taken(pick, last, k - 1))


@lemma(forall(m, pi, u, A, A2, produces(m, pi, u, A), produces(m, pi, u, A2), agree(m, A, A2)))
def run_is_unique(p: Proof) -> None:
    """A sequence produces one allocation at most."""
    p.fix(A2)
    p.obtain(pick, produces(m, pi, u, A))
    p.obtain(pick2, produces(m, pi, u, A2))
    p.use(greedy_selects(m, pi, u))
    p.apply(selections_agree(greedy(m, pi, u), _left, m, m, m, pick, pick2))
    p.intro(g)
    p.qed(all_taken(pick, m, g), taken_was_picked(pick, g, m))
