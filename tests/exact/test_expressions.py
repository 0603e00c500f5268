import random
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest

from verify.base.errors import InputError
from verify.exact import reals
from verify.exact.expression import (
    evaluate,
    holds,
    parse_condition,
    parse_expression,
    show_expression,
)
from verify.exact.numbers import read_number, show_number


def random_text(chance, depth):
    if not depth:
        return chance.choice("abc")
    x, y, z = (random_text(chance, chance.randrange(depth)) for _ in range(3))
    forms = [f"{x}+{y}", f"{x}-{y}", f"{x}*{y}", f"{x}/{y}", f"-{x}", f"({x})", f"({x})**2"]
    forms += [f"min({x}, {y})", f"abs({x})", f"({x} if a < {y} <= c or not b == {z} else {z})"]
    return chance.choice(forms)


def test_expressions_mean_what_they_mean_in_python():
    chance = random.Random(1)
    for _ in range(400):
        text = random_text(chance, 3)
        values = {name: Fraction(chance.randint(-4, 4), 3) for name in "abc"}
        tree = parse_expression(text, "abc")
        assert parse_expression(show_expression(tree), "abc") == tree
        try:
            expected = eval(text, dict(values))
        except ZeroDivisionError:
            with pytest.raises(InputError, match="division by zero"):
                evaluate(tree, values)
        else:
            assert evaluate(tree, values) == expected, text


@pytest.mark.parametrize(
    "condition",
    [
        "sqrt(2) + sqrt(3) == sqrt(5 + 2*sqrt(6))",
        "sqrt(8) == 2*sqrt(2)",
        "(2**(1/3) + 1)**3 == 3 + 3*2**(1/3) + 3*4**(1/3)",
        "sqrt(10**100 + 1) + sqrt(10**100 - 1) < 2*10**50",
        "floor((sqrt(2) + 1)*(sqrt(2) - 1)) == 1",
        "ceil(sqrt(10**60 + 1)) == 10**30 + 1",
        "2.665 < 2**sqrt(2) < 2.666",
    ],
)
def test_irrational_numbers_are_compared_exactly(condition):
    assert holds(parse_condition(condition, []), {})


def test_sums_of_roots_agree_with_long_decimals():
    chance = random.Random(2)
    for _ in range(300):
        a, b, c, d = (chance.choice([1, 2, 3, 4, 8, 9, 12, 18, 27, 32]) for _ in range(4))
        with localcontext(prec=80):
            gap = Decimal(a).sqrt() + Decimal(b).sqrt() - Decimal(c).sqrt() - Decimal(d).sqrt()
        expected = 0 if abs(gap) < 1e-70 else 1 if gap > 0 else -1
        tree = parse_expression(f"sqrt({a}) + sqrt({b}) - sqrt({c}) - sqrt({d})", [])
        assert reals.sign(evaluate(tree, {})) == expected


@pytest.mark.parametrize(
    "text", ["open('x')", "t.real", "[t]", "lambda: t", "t; t", "2t", "t <", ""]
)
def test_anything_but_arithmetic_is_refused(text):
    with pytest.raises(InputError):
        parse_expression(text, ["t"])


def test_numbers_are_read_and_shown_exactly():
    spellings = ["0.1", 0.1, "1/10", "1e-1", Decimal("0.10"), " .5 / 5 "]
    assert set(map(read_number, spellings)) == {Fraction(1, 10)}
    assert show_number(Fraction(10**5000, 3)) == f"1{'0' * 5000}/3"
