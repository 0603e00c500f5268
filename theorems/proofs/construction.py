"""Proposition 4.2 for an arbitrary f: weights exist under which a rise hurts agent 1."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from theorems import divisor_monotonicity as paper
from theorems.proofs.divisor_consistency import weight_consistency
from verify.exact.picking import pick_items
from verify.logic import (
    REAL,
    Proof,
    Term,
    all_of,
    cases,
    exists,
    forall,
    lam,
    lemma,
    maps,
    proves,
    table,
    variables,
)
from verify.model import (
    divisor_function,
    divisor_method,
    divisor_turn,
    goes_first,
    greedy,
    instance,
    nonnegative,
    picks,
    positive,
    prefers,
    produces,
    raised,
    rule,
    taken,
    value,
)
from verify.model.lemmas.choice import number_between
from verify.model.lemmas.sums import value_step
from verify.model.variables import f, k, t, x

UTILITIES = [[10, 9, 8, 7, 0], [7, 10, 8, 9, 0], [0, 7, 10, 8, 9]]
# Where f(0) = 0, everyone first takes one of three extra items.
SHIFTED_UTILITIES = [[100, 99, 98, *row] for row in UTILITIES]
BEFORE, AFTER = [1, 2, 1, 3, 1], [1, 1, 2, 3, 1]

c0, c1, c2 = variables("c0 c1 c2", REAL)  # three successive values of f
first, risen, second, third = variables("w1 w1′ w2 w3", REAL)


def _increasing(*values: Term) -> list[Term]:
    return [low < high for low, high in pairwise(values)]


_ORDER = [
    *_increasing(c0 / first, c0 / second, c1 / first, c0 / third, c2 / first, c1 / second),
    *_increasing(c0 / risen, c1 / risen, c0 / second, c0 / third, c2 / risen, c1 / second),
    c1 / second < c1 / third,
    c0 / risen > 0,
    c0 / first > 0,
]


@lemma(
    forall(
        *(c0, c1, c2, all_of(c0 > 0, c0 < c1, c1 < c2, c1 * c1 > c0 * c2)),
        exists(
            *(third, second, risen, first),
            all_of(third > 0, third < second, second < first, first < risen, *_ORDER),
        ),
    )
)
def weights_exist(p: Proof) -> None:
    """The paper's choice of weights puts the quotients in the order of each sequence."""
    p.intro(c0, c1, c2)
    given = [c0 > 0, c0 < c1, c1 < c2]
    p.obtain(third, exists(third, third == 1))
    p.algebra(*given, c2 / c1 > 1)
    p.obtain(second, number_between(1, c2 / c1))
    p.algebra(*given, second < c2 / c1, c1 / c0 * second < c2 / c0)
    p.obtain(risen, number_between(c1 / c0 * second, c2 / c0))
    p.algebra(*given, c1 * c1 > c0 * c2, second > 1, c2 / c1 * second < c1 / c0 * second)
    p.algebra(*given, second > 1, c1 / c0 < c1 / c0 * second)
    lowest = cases(c2 / c1 * second > c1 / c0, c2 / c1 * second, c1 / c0)
    p.obtain(first, number_between(lowest, c1 / c0 * second))
    p.algebra(*given, second > 1, c2 / c1 * second > second)
    p.witness(third, second, risen, first)
    signs = [*given, third == 1, second > 1, first > second, risen > first]
    for inequality, reason in [
        (c0 / second < c1 / first, first < c1 / c0 * second),
        (c1 / first < c0 / third, first > c1 / c0),
        (c2 / first < c1 / second, first > c2 / c1 * second),
        (c1 / risen < c0 / second, risen > c1 / c0 * second),
        (c0 / third < c2 / risen, risen < c2 / c0),
    ]:
        p.algebra(*signs, reason, inequality)
    for top, larger, smaller in [(c0, first, second), (c2, risen, first), (c1, second, third)]:
        p.algebra(top > 0, smaller > 0, larger > smaller, top / larger < top / smaller)
    p.algebra(c0 > 0, c0 < c1, risen > 0, all_of(c0 / risen > 0, c0 / risen < c1 / risen))
    p.algebra(c0 > 0, first > 0, c0 / first > 0)


def _played(p: Proof, sequence: Sequence[int], rows: Sequence[Sequence[int]]) -> Term:
    """Notes what a sequence produces and what agent 1 gets. The executor only suggests it."""
    size = len(sequence)
    items = [item + 1 for item in pick_items([agent - 1 for agent in sequence], rows).picks]
    owners = [sequence[items.index(item)] for item in range(1, size + 1)]
    order, utilities, picked, allocation = map(table, (sequence, rows, items, owners))
    with p.claim(produces(size, order, utilities, allocation)):
        p.witness(picked)
        p.have(maps(picked, size, size), maps)
        with p.claim(p.split()[1]):
            p.intro(k)
            for turn in range(1, size + 1):
                history = [taken(picked, g, s) for g in range(1, size + 1) for s in range(turn)]
                with p.case(k == turn):
                    p.have(greedy(size, order, utilities, picked, turn), greedy, prefers, *history)
    p.have(maps(order, size, 3), maps)
    p.have(maps(allocation, size, 3), maps)
    total = sum(rows[0][item] for item, owner in enumerate(owners) if owner == 1)
    steps = [value_step(utilities(1), allocation, 1, item) for item in range(size + 1)]
    p.have(value(utilities(1), allocation, 1, size) == total, *steps, name=f"agent 1 gets {total}")
    return allocation


def _script(opening: list[int], rows: list[list[int]]) -> Callable[[Proof], None]:
    shift, size, utilities = len(opening) // 3, len(rows[0]), table(rows)

    def script(p: Proof) -> None:
        shape, *_ = p.intro(f)
        p.use(*(shape(count) for count in range(shift + 2)))
        monotone = p.contradiction()
        chosen = p.obtain(third, weights_exist(f(shift), f(shift + 1), f(shift + 2)))
        for name in (second, risen, first):
            chosen = p.obtain(name, chosen)
        for weight in (first, risen, second, third):
            p.algebra(f(0) == 0, weight > 0, f(0) / weight == 0)
        old, new = table([first, second, third]), table([risen, second, third])
        allocations = []
        for weights, sequence in ((old, opening + BEFORE), (new, opening + AFTER)):
            order = table(sequence)
            with p.claim(divisor_method(f, 3, size, weights, order), f"it gives {tuple(sequence)}"):
                p.intro(k)
                for turn in range(1, size + 1):
                    counts = [picks(order, agent, s) for agent in (1, 2, 3) for s in range(turn)]
                    goal = divisor_turn(f, 3, weights, order, turn)
                    with p.case(k == turn):
                        p.have(goal, divisor_turn, goes_first, *counts)
            allocations.append(_played(p, sequence, rows))
            with p.claim(rule(paper.method, 3, size, weights, utilities, allocations[-1])):
                p.witness(order)
        p.have(instance(3, size, old, utilities), instance, positive, nonnegative)
        p.have(raised(3, old, new, 1), raised)
        p.qed(monotone(size, old, utilities, 1, new, *allocations))

    return script


construction = proves(paper.construction)(_script([], UTILITIES))
shifted_construction = proves(paper.shifted_construction)(_script([1, 2, 3], SHIFTED_UTILITIES))


@proves(paper.stationary_fail)
def stationary_fail(p: Proof) -> None:
    p.intro(x)
    function = lam(t, t + x)
    p.algebra(function(1) * function(1) > function(0) * function(2))
    p.apply(construction(function), divisor_function)


@proves(paper.consistency_is_not_enough)
def consistency_is_not_enough(p: Proof) -> None:
    function = lam(t, t + 1)
    p.witness(divisor_method(function))
    p.apply(weight_consistency(function), divisor_function)
    p.apply(stationary_fail(1))
