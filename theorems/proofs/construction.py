"""Proposition 4.2 for an arbitrary f: weights exist under which a rise hurts agent 1."""

from itertools import pairwise, permutations

from theorems import divisor_monotonicity as paper
from theorems.proofs.divisor_consistency import weight_consistency
from theorems.proofs.playing import Rows, allocate, as_utilities, one_of, suppose
from verify.logic import (
    REAL,
    Fact,
    Proof,
    Term,
    all_of,
    cases,
    exists,
    forall,
    lam,
    lemma,
    proves,
    table,
    variables,
)
from verify.logic.facts import conjuncts
from verify.model import divisor_function, divisor_method, rule
from verify.model.lemmas.choice import number_between
from verify.model.lemmas.divisors import divisor_sequence_exists
from verify.model.lemmas.readings import Script, TieBreaking, both_readings
from verify.model.variables import A2, A, f, pi, pi2, t, x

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


def _script(openings: Rows, rows: Rows) -> Script:
    shift, size, utilities = len(openings[0]) // 3, len(rows[0]), as_utilities(rows)
    old, new = table([first, second, third]), table([risen, second, third])

    def script(p: Proof, ties: TieBreaking) -> None:
        p.intro(f)
        chosen = p.obtain(third, weights_exist(f(shift), f(shift + 1), f(shift + 2)))
        for name in (second, risen, first):
            chosen = p.obtain(name, chosen)
        facts = list(map(Fact, conjuncts(chosen.theorem)))
        for weight in (first, risen, second, third) if shift else ():
            facts.append(p.apply(p.algebra(f(0) == 0, weight > 0, f(0) / weight == 0)))
        p.set_aside(divisor_function)
        for weights, order, rest, allocation in ((old, pi, BEFORE, A), (new, pi2, AFTER, A2)):
            turns = p.obtain(order, ties(divisor_sequence_exists)(f, 3, size, weights))
            p.set_aside(turns.part(0), turns.part(1))
            options = [[*opening, *rest] for opening in openings]
            known = one_of(order, options, turns.part(1), *facts)
            outcome = rule(paper.method, 3, size, weights, utilities, allocation)
            allocate(p, ties, outcome, order, known, options, rows)
        p.apply(suppose(p)(size, old, utilities, 1, new, A, A2), utilities)

    return script


construction = both_readings(paper.construction)(_script([[]], UTILITIES))
_any_opening = list(permutations([1, 2, 3]))
shifted_construction = both_readings(paper.shifted_construction)(
    _script(_any_opening, SHIFTED_UTILITIES)
)


@both_readings(paper.stationary_fail)
def stationary_fail(p: Proof, ties: TieBreaking) -> None:
    p.intro(x)
    function = lam(t, t + x)
    p.algebra(function(1) * function(1) > function(0) * function(2))
    p.apply(ties(construction)(function))


@proves(paper.consistency_is_not_enough)
def consistency_is_not_enough(p: Proof) -> None:
    function = lam(t, t + 1)
    p.witness(divisor_method(function))
    p.apply(weight_consistency(function))
    p.apply(stationary_fail(1))
