"""Every part of an answer, against the direct Z3 encoding and against enumeration."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

import pytest
import z3
from weights.cases import find, powered, random_problem
from weights.direct import DIVISORS, NOTIONS, degree, satisfiable

pytestmark = pytest.mark.usefixtures("in_process")
MOST_POINTS = 3000
HAIR = Fraction(1, 10**9)


def check_range(solver, top, bottom, span, power):
    def times(ratio):
        return z3.Q(ratio.numerator, ratio.denominator) * bottom

    for part in span.intervals:
        low = powered(part.low, power)
        high = None if part.high is None else powered(part.high, power)
        far = low + 10**9 if high is None else high
        for inside in (low + (far - low) * step for step in (HAIR**2, Fraction(3, 7), 1 - HAIR)):
            assert satisfiable(solver, top == times(inside))
        assert satisfiable(solver, top == times(low)) == part.low_closed
        assert (high is not None and satisfiable(solver, top == times(high))) == part.high_closed
    outside = [
        z3.Or(
            top < times(powered(part.low, power)),
            part.high is not None and top > times(powered(part.high, power)),
        )
        for part in span.intervals
    ]
    assert not satisfiable(solver, *outside)


def check_least(problem, values):
    """False if there are too many smaller weights to try."""
    if problem.goal in ("quota", "wprop1"):
        total = sum(values[: problem.agents])
        if total**problem.agents * (total if problem.raised else 1) > 10 * MOST_POINTS:
            return False
        befores = product(range(1, total + 1), repeat=problem.agents)
        rises = [(value,) for value in range(1, 9 * total)] if problem.raised else [()]
        points = (w + rise for w in befores if sum(w) <= total for rise in rises)
        order = lambda w: (sum(w[: problem.agents]), w[problem.agents :], w)  # noqa: E731
        assert min(filter(problem.met_by, points), key=order) == values
        return True
    most = [value + 1 for value in values]
    if prod(most) > MOST_POINTS:
        return False
    assert tuple(map(min, zip(*problem.solutions(most), strict=True))) == values
    return True


def check_convexity(problem, found):
    if found.dent:
        first, second = found.dent
        between = [a + b for a, b in zip(first, second, strict=True)]
        assert [problem.met_by(w) for w in (first, second, between)] == [True, True, False]
    assert found.convex == (found.dent is None)
    if found.convex and problem.goal == "quota":
        a, b = ([z3.Real(f"{name}{node}") for node in range(problem.size)] for name in "ab")

        def region(x):
            clauses = [z3.Or(parts) for turn in problem.turns(x) for parts in turn]
            rises = [x[-1] > x[problem.raised - 1]] if problem.raised else []
            return z3.And(*clauses, *rises, *(value > 0 for value in x))

        between = [x + y for x, y in zip(a, b, strict=True)]
        assert not satisfiable(
            z3.SolverFor("QF_LRA"), region(a), region(b), z3.Not(region(between))
        )


def check(problem):
    """Compares the whole answer with the twins, and says what kind of answer it was."""
    found = find(problem)
    solver, x = problem.solver()
    assert found.realizable == satisfiable(solver)
    if not found.realizable:
        conflict = set(found.conflict)
        assert not problem.possible(conflict)
        assert all(problem.possible(conflict - {turn}) for turn in conflict)
        return "conflict"
    power = degree(problem.goal)
    values = found.weights + ((found.raised[problem.raised - 1],) if problem.raised else ())
    assert problem.met_by_powers([powered(value, power) for value in values])
    assert len(found.ratios) == problem.agents * (problem.agents - 1) // 2
    for (i, j), span in found.ratios.items():
        check_range(solver, x[i - 1], x[j - 1], span, power)
    for j, span in (found.raised_ratios or {}).items():
        check_range(solver, x[-1], x[j - 1], span, power)
    check_convexity(problem, found)
    assert found.smallest == all(isinstance(value, int) for value in values)
    return "least" if found.smallest and check_least(problem, values) else "weights"


@pytest.mark.parametrize("rise", [False, True])
@pytest.mark.parametrize("goal", [*DIVISORS, "quota", *NOTIONS])
def test_random_sequences(goal, rise):
    rng, kinds = random.Random(f"{goal} {rise}"), Counter()
    least_cases = 24 if goal == "quota" else 10
    while kinds.total() < least_cases or not (kinds["conflict"] and kinds["least"]):
        assert kinds.total() < 200
        problem = random_problem(rng, goal, rise)
        if goal == "wprop1" and rng.random() < 0.2:  # A few disturbed picks seldom break WPROP1.
            problem.sequence = [agent for agent in sorted(problem.sequence) for _ in range(2)]
        try:
            kinds[check(problem)] += 1
        except AssertionError as error:
            error.add_note(repr(problem))
            raise
