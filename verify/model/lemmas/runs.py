"""What a run is like: it exists, it takes each item once, and bundles can be summed by turn."""

from verify.kernel.syntax import unused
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
from verify.model.lemmas.choice import best_exists, no_first_difference, turn_by_turn, updated
from verify.model.lemmas.sums import (
    sum_changed_at,
    sum_constant,
    sum_eq,
    sum_le,
    sum_le_without,
    sum_of_zeros,
    value_grows,
)
from verify.model.sequences import greedy, prefers, produces, run, taken
from verify.model.variables import A2, A, F, a, g, h, j, k, k2, m, n, pi, pick, pick2, s, u, v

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


def by_turn(utilities: Term, items: Term) -> Term:
    """The function from a turn to the utility of the item that is picked in it."""
    turn = unused("turn", INT, utilities, items)
    return lam(turn, utilities(items(turn)))


def _if_taken(summand: Term, turns: Operand) -> Term:
    return lam(g, cases(taken(pick, g, turns), summand(g), 0))


@lemma(forall(pick, s, k, among(s, k), taken(pick, pick(s), k)))
def picked_is_taken(p: Proof) -> None:
    """An item stays taken once it is picked."""
    p.intro(pick, s)
    p.induct(k)
    p.qed(taken(pick, pick(s), k))


@lemma(
    forall(
        *(pick, g, k, taken(pick, g, k)),
        all_of(among(turn_of(pick, g, k), k), pick(turn_of(pick, g, k)) == g),
    )
)
def taken_was_picked(p: Proof) -> None:
    """A taken item was picked in some turn."""
    p.intro(pick, g)
    p.induct(k)
    p.qed(taken(pick, g, k), turn_of(pick, g, k))


@lemma(
    forall(
        pick,
        pick2,
        m,
        agree(m, pick, pick2),
        g,
        k,
        k <= m,
        iff(taken(pick2, g, k), taken(pick, g, k)),
    )
)
def taken_agree(p: Proof) -> None:
    """What is taken depends on the turns so far alone."""
    (same,) = p.intro(pick, pick2, m, g)
    p.induct(k)
    p.qed(same(k), taken(pick, g, k), taken(pick2, g, k))


@lemma(
    forall(
        *(F, pick, m, s, distinct(m, pick, s), k, k <= s),
        Sum(by_turn(F, pick), k) == Sum(_if_taken(F, k), m),
    )
)
def sum_over_picks(p: Proof) -> None:
    """A sum over the first k turns is a sum over the items taken in them."""
    (different,) = p.intro(F, pick, m, s)
    p.induct(k)
    p.intro()
    p.use(Sum(by_turn(F, pick), k))
    with p.case(k <= 0), p.premise(sum_of_zeros(_if_taken(F, k), m)):
        p.intro(h)
        p.qed(taken(pick, h, k))
    with p.premise(sum_changed_at(_if_taken(F, k - 1), _if_taken(F, k), pick(k), m)):
        p.intro(h)
        p.qed(taken(pick, h, k))
    p.qed(different(k), taken(pick, pick(k), k))


@lemma(
    forall(
        *(pick, m, s, distinct(m, pick, s), upto(k, s, start=0)),
        Sum(_if_taken(lam(g, 1), k), m) == k,
    )
)
def number_taken(p: Proof) -> None:
    """After k turns, k items are taken."""
    p.intro(pick, m, s, k)
    p.qed(sum_over_picks(lam(g, 1), pick, m, s, k), sum_constant(1, k))


@lemma(forall(m, pi, u, pick, A, run(m, pi, u, pick, A), distinct(m, pick, m)))
def run_is_distinct(p: Proof) -> None:
    """No item is picked twice."""
    (played,) = p.intro(m, pi, u, pick, A, s)[:1]
    p.qed(played(s).part(0).part(0), played(s).part(0).part(1))


@lemma(forall(pick, m, distinct(m, pick, m), upto(g, m), taken(pick, g, m)))
def all_taken(p: Proof) -> None:
    """After m turns no item is left."""
    p.intro(pick, m, h)
    p.apply(sum_le_without(_if_taken(lam(g, 1), m), lam(g, 1), h, m))
    p.qed(number_taken(pick, m, m, m), sum_constant(1, m))


@lemma(forall(F, pick, m, distinct(m, pick, m), Sum(by_turn(F, pick), m) == Sum(F, m)))
def sum_by_turn(p: Proof) -> None:
    """A sum over all turns is a sum over all items."""
    p.intro(F, pick, m)
    with p.premise(sum_eq(_if_taken(F, m), F, m)):
        p.intro(h)
        p.qed(all_taken(pick, m, h))
    p.qed(sum_over_picks(F, pick, m, m, m))


@lemma(
    forall(
        *(m, pi, u, pick, A, run(m, pi, u, pick, A), v, j),
        value(v, A, j, m) == value(by_turn(v, pick), pi, j, m),
    )
)
def value_by_turn(p: Proof) -> None:
    """A sum over a bundle's items is a sum over its owner's turns."""
    (played,) = p.intro(m, pi, u, pick, A, v, j)
    in_bundle = lam(g, cases(A(g) == j, v(g), 0))
    with p.premise(sum_eq(by_turn(in_bundle, pick), lam(k, cases(pi(k) == j, v(pick(k)), 0)), m)):
        p.intro(k)
        p.qed(played(k).part(1))
    p.qed(sum_by_turn(in_bundle, pick, m), run_is_distinct(m, pi, u, pick, A), value)


@lemma(
    forall(
        *(m, pi, u, pick, A, run(m, pi, u, pick, A), upto(k, m)),
        all_of(among(pick(k), m), negate(taken(pick, pick(k), k - 1)), A(pick(k)) == pi(k)),
    )
)
def pick_is_new(p: Proof) -> None:
    """Each pick is an item that was left, and it goes to the picker."""
    played, _ = p.intro(m, pi, u, pick, A, k)
    p.qed(played(k).part(1), played(k).part(0).part(0), played(k).part(0).part(1))


@lemma(
    forall(
        *(m, pi, u, pick, A, run(m, pi, u, pick, A), upto(k, m), upto(g, m)),
        negate(taken(pick, g, k - 1)),
        prefers(u(pi(k)), pick(k), g),
    )
)
def pick_is_best(p: Proof) -> None:
    """Each pick beats, for its picker, every item that is left."""
    played, *_ = p.intro(m, pi, u, pick, A, k, g)
    p.qed(played(k).part(0).part(2)(g))


@lemma(
    forall(
        *(m, pi, u, pick, A, run(m, pi, u, pick, A), upto(k, m), upto(k2, m), k <= k2),
        prefers(u(pi(k)), pick(k), pick(k2)),
    )
)
def pick_beats_later(p: Proof) -> None:
    """Each pick beats, for its picker, every later one."""
    p.intro(m, pi, u, pick, A, k, k2)
    p.qed(
        pick_is_best(m, pi, u, pick, A, k, pick(k2)),
        pick_is_new(m, pi, u, pick, A, k2),
        taken_was_picked(pick, pick(k2), k - 1),
        picked_is_taken(pick, turn_of(pick, pick(k2), k - 1), k2 - 1),
    )


@lemma(
    forall(
        pick,
        m,
        upto(k, m),
        distinct(m, pick, k - 1),
        exists(upto(g, m), negate(taken(pick, g, k - 1))),
    )
)
def item_is_left(p: Proof) -> None:
    """Before each of the m turns, some item is left."""
    p.intro(pick, m, k)
    none_left = p.contradiction()
    p.apply(sum_le(lam(g, 1), _if_taken(lam(g, 1), k - 1), m), none_left)
    p.qed(number_taken(pick, m, k - 1, k - 1), sum_constant(1, m))


@lemma(
    forall(
        *(m, pi, u, pick, pick2, k, agree(k, pick, pick2), k >= 1),
        greedy(m, pi, u, pick, k),
        greedy(m, pi, u, pick2, k),
    )
)
def greedy_looks_back(p: Proof) -> None:
    """Whether a turn is greedy depends on no later pick."""
    same, _, was_greedy = p.intro(m, pi, u, pick, pick2, k)
    p.use(same(k))
    with p.claim(p.split()[-1]):
        p.intro(g)
        p.qed(was_greedy.part(2)(g), taken_agree(pick, pick2, k, g, k - 1))
    p.qed(was_greedy.part(0), was_greedy.part(1), taken_agree(pick, pick2, k, pick(k), k - 1))


@lemma(forall(m, pi, u, exists(pick, forall(upto(k, m), greedy(m, pi, u, pick, k)))))
def greedy_picks_exist(p: Proof) -> None:
    """Every turn can be played greedily."""
    p.intro(m, pi, u)
    rule = turn_by_turn(lam(pick, k, greedy(m, pi, u, pick, k)), m)
    with p.premise(rule) as rest:
        p.intro(pick, pick2, k)
        p.qed(greedy_looks_back(m, pi, u, pick, pick2, k))
    with p.premise(rest):
        _, so_far = p.intro(pick, k)
        with p.claim(distinct(m, pick, k - 1)):
            p.intro(s)
            p.qed(so_far(s).part(0), so_far(s).part(1))
        left = lam(g, negate(taken(pick, g, k - 1)))
        p.apply(item_is_left(pick, m, k))
        best = p.obtain(a, best_exists(left, u(pi(k)), m))
        p.witness(a)
        extended = updated(pick, k, a)
        p.have(agree(k - 1, pick, extended), agree)
        with p.claim(p.split()[-1]):
            p.intro(g)
            p.qed(best.part(2)(g), taken_agree(pick, extended, k - 1, g, k - 1))
        p.qed(taken_agree(pick, extended, k - 1, a, k - 1))


@lemma(forall(n, m, pi, u, maps(pi, m, n), exists(mapping(A, m, n), produces(m, pi, u, A))))
def run_exists(p: Proof) -> None:
    """Every sequence produces an allocation, whatever the utilities."""
    (agents,) = p.intro(n, m, pi, u)
    chosen = p.obtain(pick, greedy_picks_exist(m, pi, u))
    with p.claim(distinct(m, pick, m)):
        p.intro(s)
        p.qed(chosen(s).part(0), chosen(s).part(1))
    p.witness(lam(g, pi(turn_of(pick, g, m))))
    in_range, is_produced = p.split()
    with p.claim(in_range):
        p.intro(g)
        p.qed(all_taken(pick, m, g), taken_was_picked(pick, g, m), agents(turn_of(pick, g, m)))
    with p.claim(is_produced):
        p.witness(pick)
        picks_items, is_run = p.split()
        with p.claim(picks_items):
            p.intro(k)
            p.qed(chosen(k).part(0))
        with p.claim(is_run):
            p.intro(k)
            last = turn_of(pick, pick(k), m)
            p.use(picked_is_taken(pick, k, m), taken_was_picked(pick, pick(k), m))
            p.use(chosen(last).part(1), picked_is_taken(pick, k, last - 1))
            p.use(chosen(k).part(1), picked_is_taken(pick, last, k - 1))
            p.qed(chosen(k))


@lemma(
    forall(
        *(m, pi, u, pick, A, run(m, pi, u, pick, A), upto(k, m), upto(g, m), s, k <= s),
        prefers(u(pi(k)), g, pick(k)),
        taken(pick, g, s),
    )
)
def better_is_taken(p: Proof) -> None:
    """After her turn, nothing that an agent likes as much as her pick is left."""
    p.intro(m, pi, u, pick, A, k, g, s)
    p.use(pick_is_best(m, pi, u, pick, A, k, g), picked_is_taken(pick, k, s))
    p.use(taken_was_picked(pick, g, k - 1), picked_is_taken(pick, turn_of(pick, g, k - 1), s))
    p.qed(prefers)


@lemma(forall(m, pi, u, A, A2, produces(m, pi, u, A), produces(m, pi, u, A2), agree(m, A, A2)))
def run_is_unique(p: Proof) -> None:
    """A sequence produces one allocation at most."""
    first, second = p.intro(m, pi, u, A, A2)
    p.obtain(pick, first)
    p.obtain(pick2, second)
    one, other = (m, pi, u, pick, A), (m, pi, u, pick2, A2)
    with p.premise(no_first_difference(pick, pick2, m)) as same:
        p.intro(k)
        p.use(pick_is_new(*one, k), pick_is_best(*one, k, pick2(k)))
        p.use(pick_is_new(*other, k), pick_is_best(*other, k, pick(k)))
        p.use(*(taken_agree(pick, pick2, k - 1, item, k - 1) for item in (pick(k), pick2(k))))
        p.qed(prefers)
    p.intro(g)
    turn = turn_of(pick, g, m)
    p.use(run_is_distinct(*one), all_taken(pick, m, g), taken_was_picked(pick, g, m))
    p.qed(same(turn), pick_is_new(*one, turn), pick_is_new(*other, turn))


@lemma(
    forall(
        *(m, pi, u, pick, A, run(m, pi, u, pick, A), v, forall(upto(g, m), v(g) >= 0)),
        *(j, k, s, k <= s, s <= m),
        all_of(
            value(by_turn(v, pick), pi, j, s) >= 0,
            value(by_turn(v, pick), pi, j, k) <= value(by_turn(v, pick), pi, j, s),
        ),
    )
)
def bundle_grows(p: Proof) -> None:
    """A bundle never loses value as the turns go by."""
    _, utilities, *_ = p.intro(m, pi, u, pick, A, v, j, k, s)
    with p.premise(value_grows(by_turn(v, pick), pi, j, k, s)):
        p.intro(a)
        p.qed(pick_is_new(m, pi, u, pick, A, a), utilities(pick(a)))
