"""The prover's algebra against exact evaluation."""

import operator
import random
from fractions import Fraction

from verify.logic import any_of, cases, evaluate, lam, negate, table
from verify.logic.auto.polynomials import product, ratio_of
from verify.model import Sum
from verify.model.tactics.sums import normal_form
from verify.model.variables import F, k, x, y

OPERATIONS = [operator.add, operator.sub, operator.mul]


def random_term(rng, leaves, operations, depth=3):
    if not depth:
        return rng.choice(leaves)
    parts = (random_term(rng, leaves, operations, rng.randrange(depth)) for _ in range(2))
    return rng.choice(operations)(*parts)


def test_clearing_denominators_keeps_the_value():
    rng, compared = random.Random(0), 0
    for _ in range(150):
        term = random_term(rng, [x, y, x + 2, 3 * y], [*OPERATIONS, operator.truediv])
        ratio, point = ratio_of(term), (Fraction(rng.randint(1, 9), 7), rng.randint(-5, -1))
        if all(evaluate(lam(x, y, one.term)(*point)) for one in ratio.divisors):
            cleared = ratio.top.term / product(one.term for one in ratio.bottom)
            assert evaluate(lam(x, y, term == cleared)(*point)) is True
            compared += 1
    assert compared > 100


def test_the_normal_form_of_a_sum_keeps_the_value():
    rng = random.Random(1)
    tests = [k == 2, F(k) > 1, any_of(k != 3, negate(F(k) <= x))]
    leaves = [F(k), k, x, x / 2, *(cases(test, F(k), x) for test in tests)]
    for _ in range(60):
        total = Sum(lam(k, random_term(rng, leaves, OPERATIONS, 2)), rng.randint(-1, 5))
        values = table([rng.randint(-3, 3) for _ in range(5)]), rng.randint(-2, 2)
        assert evaluate(lam(F, x, total == normal_form(total)[0])(*values)) is True
