"""The SMT translation and the evaluator, each against the other and against plain Python."""

import itertools
import random
from fractions import Fraction

import pytest

from verify import kernel
from verify.kernel.syntax import substitute
from verify.kernel.terms import as_term
from verify.logic import (
    ProofError,
    Unevaluable,
    all_of,
    any_of,
    cases,
    ceil,
    evaluate,
    exists,
    floor,
    forall,
    iff,
    implies,
    lam,
    mapping,
    negate,
    power,
    sqrt,
    table,
    upto,
)
from verify.model import Sum
from verify.model.variables import A, i, j, k, x, y

POINTS = [
    (a, b, c) for a in (-1, 0, Fraction(3, 2)) for b in (0, Fraction(1, 3), 2) for c in (-1, 0, 2)
]


def number(rng, depth, names):
    if depth == 0:
        return rng.choice([*names, *names, as_term(rng.randint(-1, 2)), as_term(Fraction(1, 2))])
    a, b = number(rng, depth - 1, names), number(rng, depth - 1, names)
    return rng.choice(
        [
            lambda: a + b,
            lambda: a - b,
            lambda: a * b,
            lambda: a / b,
            lambda: -a,
            lambda: floor(a),
            lambda: ceil(a),
            lambda: cases(a < b, a, b),
            lambda: Sum(lam(j, number(rng, depth - 1, [*names, j])), k),
        ]
    )()


def formula(rng, depth, names):
    if depth == 0:
        a, b = (number(rng, rng.randint(0, 1), names) for _ in "ab")
        return rng.choice([a < b, a <= b, a == b, a != b])
    a, b = formula(rng, depth - 1, names), formula(rng, depth - 1, names)
    inner = formula(rng, depth - 1, [*names, i])
    options = [all_of(a, b), any_of(a, b), any_of(a, b), implies(a, b), iff(a, b), negate(a)]
    return rng.choice([*options, forall(upto(i, k), inner), exists(upto(i, 2), inner)])


def value_at(term, point):
    for name, value in zip((x, y, k), point, strict=True):
        term = substitute(term, name, as_term(value))
    try:
        return evaluate(term)
    except Unevaluable:
        return None


@pytest.mark.parametrize("algebra", [False, True], ids=["linear", "algebra"])
def test_what_the_solver_proves_is_true_at_every_point(algebra):
    rng, proved, refused = random.Random(1), 0, 0
    for _ in range(300):
        claim = formula(rng, rng.randint(0, 2), [x, y, k])
        try:
            kernel.decide(claim, algebra=algebra)
        except ProofError:
            refused += 1
            continue
        proved += 1
        assert all(value_at(claim, point) is not False for point in POINTS), claim
    assert proved > 10 and refused > 100


def test_quantifiers_over_functions_agree_with_enumeration():
    rng = random.Random(2)
    outcomes = set()
    for _ in range(150):
        size, high = rng.randint(1, 3), rng.randint(0, 3)
        body = formula(rng, 1, [A(rng.randint(1, size)) for _ in range(3)])
        body = substitute(body, k, as_term(2))
        tables = itertools.product(range(1, high + 1), repeat=size)
        try:
            values = [evaluate(substitute(body, A, table(row))) for row in tables]
        except Unevaluable:
            continue
        assert evaluate(forall(mapping(A, size, high), body)) is all(values)
        assert evaluate(exists(mapping(A, size, high), body)) is any(values)
        outcomes.add((all(values), any(values)))
    assert len(outcomes) == 4


def test_roots_compare_as_their_powers_do():
    rng = random.Random(3)
    for _ in range(200):
        a, b = (Fraction(rng.randint(1, 30), rng.randint(1, 5)) for _ in "ab")
        p, q = rng.randint(1, 4), rng.randint(1, 4)
        left, right = power(a, Fraction(1, p)), power(b, Fraction(1, q))
        assert evaluate(left <= right) is (a**q <= b**p)
    assert evaluate(sqrt(2) * sqrt(8) == 4) is True


def test_an_undefined_part_decides_nothing():
    undefined = substitute(1 / x > 0, x, as_term(0))
    assert evaluate(any_of(undefined, sqrt(4) == 2)) is True
    assert evaluate(all_of(undefined, sqrt(4) == 3)) is False
    for open_question in (negate(undefined), iff(undefined, undefined), forall(k, k < 100)):
        with pytest.raises(Unevaluable):
            evaluate(open_question)
