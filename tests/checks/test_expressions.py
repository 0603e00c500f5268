"""A user's expression means the same to the executor, the kernel and the solver."""

import random
from fractions import Fraction

import pytest
import z3
from checks.fakes import random_condition

from verify.base.errors import Undecided
from verify.exact.expression import Undefined, holds, parse_condition, parse_expression
from verify.judge.translation import translate
from verify.logic import INT, REAL, Theorem, all_of, evaluate, implies, lam, variable
from verify.search.conditions.encoding import encode
from verify.search.expressions.arithmetic import least_objection, settle
from verify.search.solver import Solver, real

t, x, y = variable("t", INT), variable("x", REAL), variable("y", REAL)
NAMES = {"t": t, "x": x, "y": y}


def cases(seed, count):
    chance = random.Random(seed)
    for _ in range(count):
        text = random_condition(chance, list(NAMES), 2)
        values = {"t": chance.randint(0, 2)}
        values |= {name: Fraction(chance.randint(1, 4), 2) for name in "xy"}
        tree = parse_condition(text, NAMES)
        try:
            yield text, tree, values, holds(tree, values)
        except Undefined:
            yield text, tree, values, None


def test_the_term_agrees_with_the_executor():
    seen = set()
    for text, tree, values, expected in cases(1, 400):
        value, defined = (lam(t, x, y, term)(*values.values()) for term in translate(tree, NAMES))
        assert evaluate(defined) == (expected is not None), (text, values)
        assert expected is None or evaluate(value) == expected, (text, values)
        seen.add(expected)
    assert seen == {True, False, None}


def test_the_solver_formula_agrees_with_the_executor():
    weights = {name: z3.Real(name) for name in "xy"}
    for text, tree, values, expected in cases(2, 400):
        formula, facts = encode(tree, {"t": values["t"]}, weights)
        solver = Solver([*facts, *(weights[name] == real(values[name]) for name in "xy")])
        assert solver.possible(formula) == bool(expected), (text, values)
        assert solver.possible(z3.Not(formula)) != bool(expected), (text, values)


def settled(text):
    value, defined = translate(parse_condition(text, NAMES), NAMES)
    formula = implies(all_of(t >= 0, x > 0, y > 0), all_of(defined, value))
    return formula, settle(formula)


@pytest.mark.parametrize(
    "text",
    [
        "t*t >= t",
        "t*t != 2",
        "t < floor(x) or t + 1 > x",
        "t - 2*floor(t/2) <= 1",
        "(x**(1/3))**3 == x",
        "sqrt(x*y) <= (x + y)/2",
        "0 < 1/2**t <= 1",
    ],
)
def test_true_arithmetic_is_proved(text):
    formula, answer = settled(text)
    assert isinstance(answer, Theorem)
    assert (answer.claim.key, answer.hypotheses) == (formula.key, ())


@pytest.mark.parametrize(
    ("text", "least"), [("t*t < 1000", 32), ("t != 70001", 70001), ("0/(t - 9) == 0", 9)]
)
def test_false_arithmetic_gets_its_first_failure(text, least):
    formula, answer = settled(text)
    assert least_objection(formula, answer, t)[t.key] == least


@pytest.mark.parametrize("text", ["(t - 5)**t", "abs(" * 20 + "t" + ")" * 20])
def test_what_has_no_term_is_undecided(text):
    with pytest.raises(Undecided):
        translate(parse_expression(text, NAMES), NAMES)
