"""The search against brute force: exact evaluation on a grid, and the executor."""

import itertools
import math
import random
from fractions import Fraction

import pytest

from verify.base.sizes import Size
from verify.exact.counterexample import replay
from verify.exact.instance import Instance
from verify.exact.properties import Property
from verify.kernel.instances import pinned
from verify.kernel.terms import COMPARISONS, as_term, build
from verify.logic import (
    FALSE,
    Unevaluable,
    all_of,
    any_of,
    between,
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
    upto,
)
from verify.model import Sum, picks, produces
from verify.model.claims import TABLE_RULES, has_property
from verify.model.variables import A, B, i, j, k, m, n, pi, u, w, x, y
from verify.search.statements.constraints import SIGNS, atom, possible_signs, sign_of, substituted
from verify.search.statements.effort import Effort
from verify.search.statements.quotients import at_values, collected
from verify.search.statements.search import Reach, search
from verify.search.statements.unrolling import Unrolling

GRID = [-1, 0, Fraction(1, 2), 1, 2]


def integer(rng, names):
    return rng.choice([*names, as_term(1), as_term(2), pi(rng.choice([1, 2])), picks(pi, 1, 2)])


def number(rng, names, depth):
    if depth == 0:
        return rng.choice([x, y, x, w(1), w(integer(rng, names)), integer(rng, names)])
    first, second = (number(rng, names, depth - 1) for _ in range(2))
    return rng.choice(
        [
            lambda: first + second,
            lambda: first - second,
            lambda: first * second,
            lambda: first / rng.choice([x, y - 1, w(1), w(1) + w(2)]),
            lambda: -first,
            lambda: cases(formula(rng, names, 0, 0), first, second),
            lambda: rng.choice([floor, ceil])(rng.choice([x, y]) * Fraction(3, 2)),
            lambda: Sum(lam(j, w(j)), integer(rng, names)),
        ]
    )()


def formula(rng, names, depth, size=1):
    if depth == 0:
        sides = (number(rng, names, rng.randint(0, size)) for _ in range(2))
        return build(rng.choice(list(COMPARISONS)), *sides)
    first, second = (formula(rng, names, rng.randrange(depth)) for _ in range(2))
    quantifier = rng.choice([forall, exists])
    return rng.choice(
        [
            lambda: rng.choice([all_of, any_of, any_of, implies, implies, iff])(first, second),
            lambda: any_of(first, negate(second)),
            lambda: quantifier(upto(k, 2), formula(rng, [*names, k], depth - 1)),
            lambda: quantifier(mapping(B, 2, 2), formula(rng, [*names, B(1), B(2)], depth - 1)),
        ]
    )()


def false_on_the_grid(body):
    function = evaluate(lam(x, y, w, pi, body))
    tables = [[(1, a, b).__getitem__ for a in one for b in one] for one in ([1, 2, 3], [1, 2])]
    for values in itertools.product(GRID, GRID, *tables):
        try:
            if function(values[0])(values[1])(values[2])(values[3]) is False:
                return True
        except Unevaluable:
            continue
    return False


def test_random_formulas_against_a_grid():
    answers = []
    for seed in range(120):
        rng = random.Random(seed)
        body = any_of(*(formula(rng, [], 2) for _ in range(3)))
        box = all_of(between(-1, x, 2), between(-1, y, 2), w(1) > 0, w(2) > 0)
        claim = forall(x, y, w, box, mapping(pi, 2, 2), body)
        found = search(claim)
        if found.refutation:
            outer = {name: found.refutation.values[name] for name in ("x", "y", "w", "pi")}
            assert evaluate(pinned(claim, outer, False)) is False, seed
        else:
            assert not false_on_the_grid(body), seed
        answers.append("refuted" if found.refutation else found.bound is not None)
    assert min(answers.count("refuted"), answers.count(True)) > 20


def test_atoms_and_signs_against_numbers():
    rng = random.Random(0)
    for _ in range(1500):
        terms = [
            (
                tuple(sorted(rng.choices(range(3), k=rng.randint(0, 2)))),
                Fraction(rng.randint(-3, 3), 2),
            )
            for _ in range(rng.randint(1, 3))
        ]
        polynomial, point = collected(terms), dict(enumerate(rng.choices(GRID, k=3)))
        known = {index: sign_of(value) | rng.choice([0, 0, 2, 7]) for index, value in point.items()}
        value = sum(c * math.prod(point[index] for index in monomial) for monomial, c in terms)
        assert at_values(polynomial, point) == ((((), value),) if value else ())
        assert possible_signs(polynomial, known) & sign_of(value)
        for op, signs in SIGNS.items():
            assert substituted(atom(polynomial, signs, known), point) is COMPARISONS[op](value, 0)


@pytest.mark.parametrize("pieces", [1, 3])
def test_the_pieces_share_out_every_sequence_and_order_of_picks(pieces):
    never = forall(n, m, u, mapping(pi, m, n), mapping(A, m, n), produces(m, pi, u, A), FALSE)
    shares = [
        list(Unrolling(Size(2, 3), 3, Effort(None), piece, pieces).candidates(never))
        for piece in range(pieces)
    ]
    traces = [path.trace for share in shares for path in share]
    assert all(shares) and len(set(traces)) == len(traces) == 2**3 * math.factorial(3)


def test_the_pieces_share_out_the_cases_of_the_reals():
    first = Sum(lam(j, cases(any_of(w(j + pi(j)) > 0, w(6 - j) > 1), 1, 0)), 4)
    claim = forall(w, mapping(pi, 4, 2), first > 4)
    points = itertools.product([0, 1, 2], repeat=5)
    unrollings = [Unrolling(Size(1, 1), 3, Effort(None), piece, 2) for piece in range(2)]
    found = [(one.evaluator, list(one.candidates(claim))) for one in unrollings]
    for point in random.Random(0).sample(list(points), 12):
        inside = 0
        for evaluator, paths in found:
            values = {index: point[key[2][0] - 2] for key, index in evaluator.unknowns.items()}
            for path in paths:
                parts = (one for group in path.groups for one in group.constraints)
                inside += all(substituted(one, values) is True for one in parts)
        assert inside == 2**4


def smallest_by_enumeration(rule, notion):
    for items, agents in itertools.product((1, 2, 3), repeat=2):
        for weights in itertools.product((1, 2, 3, 5, 9), repeat=agents):
            for valued in range(1, items + 1):
                rows = [[1] * valued + [0] * (items - valued)] * agents
                if replay(rule, notion, Instance(weights, rows)):
                    return agents, items
    return None


@pytest.mark.parametrize("notion", [Property.WEF1, Property.WPROP1])
@pytest.mark.parametrize("rule", ["adams", "webster", "hill", "quota"])
def test_fairness_against_the_executor(rule, notion):
    found = search(has_property(TABLE_RULES[rule], notion), reach=Reach(3, 3, None))
    if (size := smallest_by_enumeration(rule, notion)) is None:
        assert found.bound == {"agents": 3, "items": 3}
        return
    values, before = found.refutation.values, found.refutation.before
    assert (values["n"], values["m"]) == size and found.refutation.smallest == {"agents": 3}
    replayed = replay(rule, notion, Instance(before.weights, before.utilities)).to_json()
    shown = found.refutation.to_json()
    assert all(shown[key] == replayed[key] for key in ("sequence", "bundles", "agent"))
    assert all(
        type(one) is int and one < 10 for one in (*values["w"], *itertools.chain(*values["u"]))
    )


def test_monotonicity_against_the_executor():
    claim = has_property(TABLE_RULES["quota"], Property.POPULATION_MONOTONICITY)
    found = search(claim).refutation
    instances = (Instance(one.weights, one.utilities) for one in (found.before, found.after))
    replayed = replay("quota", "population-monotonicity", *instances).to_json()
    shown = found.to_json()
    assert shown["after"] == replayed["after"]
    assert all(shown[key] == replayed[key] for key in ("weights", "utilities", "bundles", "agent"))


def test_a_variable_name_that_comes_twice():
    found = search(forall(x, x > 1, forall(x, x < 0, forall(upto(i, 2), x * i > -3)))).refutation
    assert found.values["x"] > 1 and found.values["x2"] * found.values["i"] <= -3
