"""Proposition 4.2 for an arbitrary f: weights exist under which a rise hurts agent 1."""

from itertools import pairwise, permutations

from theorems import divisor_monotonicity as paper
from theorems.proofs.divisor_consistency import weight_consistency
from theorems.proofs.playing import Rows, allocate, as_utilities, one_of, suppose
from verify.kernel.terms import as_term
from verify.logic import REAL, Proof, all_of, exists, forall, lam, lemma, maximum, table, variables
from verify.model import divisor_method, rule
from verify.model import lemmas as by
from verify.model.lemmas.readings import Script, TieBreaking, both_readings
from verify.model.variables import A2, A, f, pi, pi2, t, x

UTILITIES = [[10, 9, 8, 7, 0], [7, 10, 8, 9, 0], [0, 7, 10, 8, 9]]
# Where f(0) = 0, everyone first takes one of three extra items.
SHIFTED_UTILITIES = [[100, 99, 98, *row] for row in UTILITIES]
BEFORE, AFTER = [1, 2, 1, 3, 1], [1, 1, 2, 3, 1]

c0, c1, c2 = variables("c0 c1 c2", REAL)  # three successive values of f
first, risen, second, third = variables("w1 w1′ w2 w3", REAL)
_concave = all_of(c0 > 0, c0 < c1, c1 < c2, c1 * c1 > c0 * c2)
_zero = as_term(0)
_chains = [
    (_zero, third, second, first, risen),
    (_zero, c0 / first, c0 / second, c1 / first, c0 / third, c2 / first, c1 / second),
    (_zero, c0 / risen, c1 / risen, c0 / second, c0 / third, c2 / risen, c1 / second, c1 / third),
]
_in_order = all_of(*(high > low for chain in _chains for low, high in pairwise(chain)))


@lemma(forall(c0, c1, c2, _concave, exists(third, second, risen, first, _in_order)))
def weights_exist(p: Proof) -> None:
    """The paper's choice of weights puts the quotients in the order of each sequence."""
    p.fix()
    p.obtain(second, by.number_between(1, c2 / c1), p.algebra(_concave, c2 / c1 > 1))
    low, tie = c2 / c1 * second, c1 / c0 * second
    gaps = all_of(low < tie, c1 / c0 < tie, tie < c2 / c0)
    p.algebra(_concave, second > 1, second < c2 / c1, gaps)
    p.obtain(risen, by.number_between(tie, c2 / c0))
    p.obtain(first, by.number_between(maximum(low, c1 / c0), tie))
    p.witness(1, second, risen, first)
    bounds = (second > 1, first > low, first > c1 / c0, first < tie, risen > tie, risen < c2 / c0)
    for inequality in p.split():
        p.algebra(_concave, *bounds, inequality)


def _script(openings: Rows, rows: Rows) -> Script:
    shift, size, utilities = len(openings[0]) // 3, len(rows[0]), as_utilities(rows)
    old, new = table([first, second, third]), table([risen, second, third])

    def script(p: Proof, ties: TieBreaking) -> None:
        p.intro(f)
        ordered = weights_exist(f(shift), f(shift + 1), f(shift + 2))
        for name in (third, second, risen, first):
            ordered = p.obtain(name, ordered)
        facts = [ordered]
        for weight in (first, risen, second, third) if shift else ():
            facts.append(p.apply(p.algebra(f(0) == 0, weight > 0, f(0) / weight == 0)))
        for weights, order, rest, allocation in ((old, pi, BEFORE, A), (new, pi2, AFTER, A2)):
            method = p.obtain(order, ties(by.divisor_sequence_exists)(f, 3, size, weights))
            p.set_aside(method.part(1))
            turns = map(method.part(1), range(1, size + 1))
            laws = [[*facts, one.part(0), *map(one.part(1), (1, 2, 3))] for one in turns]
            options = [[*opening, *rest] for opening in openings]
            known = one_of(order, options, 3, laws)
            outcome = rule(paper.method, 3, size, weights, utilities, allocation)
            allocate(p, ties, outcome, order, known, options, rows)
        p.apply(suppose(p)(size, old, utilities, 1, new, A, A2), utilities)

    return script


construction = both_readings(paper.construction)(_script([[]], UTILITIES))
_after_any_opening = _script(list(permutations([1, 2, 3])), SHIFTED_UTILITIES)
shifted_construction = both_readings(paper.shifted_construction)(_after_any_opening)


@both_readings(paper.stationary_fail)
def stationary_fail(p: Proof, ties: TieBreaking) -> None:
    p.intro(x)
    function = lam(t, t + x)
    p.algebra(function(1) * function(1) > function(0) * function(2))
    p.apply(ties(construction)(function))


@both_readings(paper.consistency_is_not_enough)
def consistency_is_not_enough(p: Proof, ties: TieBreaking) -> None:
    p.witness(ties(divisor_method)(lam(t, t + 1)))
    p.apply(ties(weight_consistency)(lam(t, t + 1)))
    p.apply(ties(stationary_fail)(1))
