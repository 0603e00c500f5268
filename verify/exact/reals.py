"""Exact real numbers: fractions, and what sums, products and powers make of them.

An order is read from certified intervals. Equality is settled by a separation bound: a number built
with radicals is either zero or at least that far from zero (Burnikel, Funke, Mehlhorn, Schirra and
Schmitt's bound; `_Height` has the argument). Where neither speaks, the answer is `Undecided`.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from verify.base.errors import InputError, Undecided
from verify.base.limits import MAX_DERIVED_BITS, MAX_DERIVED_DIGITS, MAX_PRECISION
from verify.exact.intervals import Interval, TooCoarse, arithmetic

LARGEST_DEGREE = 64  # beyond it, raising both sides to a power costs more than intervals do
_FIRST_PRECISION = 40
_MINUS_ONE = Fraction(-1)


class Undefined(InputError):
    """A division by zero, or a root of a negative number."""


@dataclass(frozen=True)
class Compound:
    """A number that is not known to be rational. The base of a power is positive."""

    operator: Literal["+", "*", "**"]
    left: "Real"
    right: "Real"
    _enclosures: dict[int, Interval] = field(default_factory=dict, compare=False, repr=False)


Real: TypeAlias = Fraction | Compound


def add(x: Real, y: Real) -> Real:
    if isinstance(x, Fraction) and isinstance(y, Fraction):
        return _checked(x + y)
    return y if x == 0 else x if y == 0 else Compound("+", x, y)


def negate(x: Real) -> Real:
    return multiply(_MINUS_ONE, x)


def subtract(x: Real, y: Real) -> Real:
    return add(x, negate(y))


def multiply(x: Real, y: Real) -> Real:
    if isinstance(x, Fraction) and isinstance(y, Fraction):
        return _checked(x * y)
    if x == 0 or y == 0:
        return Fraction(0)
    a, b = as_radical(x), as_radical(y)
    if a and b and (degree := math.lcm(a.degree, b.degree)) <= LARGEST_DEGREE:
        radicand = a.radicand ** (degree // a.degree) * b.radicand ** (degree // b.degree)
        return _signed(a.sign * b.sign, _root(_checked(radicand), degree))
    return Compound("*", x, y)


def divide(x: Real, y: Real) -> Real:
    return multiply(x, power(y, _MINUS_ONE))


def power(base: Real, exponent: Real) -> Real:
    """As in Python, 0 ** 0 is 1."""
    side = sign(base)
    if side == 0:
        if sign(exponent) < 0:
            raise Undefined("division by zero")
        return Fraction(sign(exponent) == 0)
    if side < 0:
        if not isinstance(exponent, Fraction) or exponent.denominator != 1:
            raise Undefined("a root of a negative number")
        return _signed(-1 if exponent.numerator % 2 else 1, power(negate(base), exponent))
    if base == 1 or exponent == 0:
        return Fraction(1)
    radical = as_radical(base)
    if radical and isinstance(exponent, Fraction):
        exponent_of_radicand = exponent / radical.degree
        top, degree = exponent_of_radicand.as_integer_ratio()
        if degree <= LARGEST_DEGREE:
            if (_bits(radical.radicand) - 1) * abs(top) > MAX_DERIVED_BITS:
                raise _too_large()
            return _root(_checked(radical.radicand**top), degree)
    size = _rough_size(base) * max(map(abs, map(Fraction, _enclose(exponent))))
    if size > MAX_DERIVED_DIGITS:
        raise _too_large()
    return Compound("**", base, exponent)


def floor(x: Real) -> Fraction:
    if isinstance(x, Fraction):
        return Fraction(math.floor(x))
    for low, high in _enclosures(x):
        candidate = Fraction(math.floor(high))
        if low >= candidate - 1:
            return candidate if compare(x, candidate) >= 0 else candidate - 1
    raise _undecided()


def compare(x: Real, y: Real) -> int:
    """-1, 0 or 1 as x is below, equal to or above y."""
    if isinstance(x, Fraction) and isinstance(y, Fraction):
        return (x > y) - (x < y)
    return 0 if x == y else sign(subtract(x, y))


def sign(x: Real) -> int:
    if isinstance(x, Fraction):
        return (x.numerator > 0) - (x.numerator < 0)
    if x.operator == "**":
        return 1
    for low, high in _enclosures(x):
        if low > 0 or high < 0:
            return 1 if low > 0 else -1
        width = max(low.copy_abs(), high.copy_abs())
        bits = _separation_bits(x)
        # The width is below 10^(adjusted + 1), and 10^-k is below 2^(-3k).
        if not width or (bits is not None and -3 * (width.adjusted() + 1) >= bits):
            return 0
    raise _undecided()


def lower_bound(x: Real, bits: int) -> Fraction:
    """For x ≥ 0, a fraction in [x·(1 − 2^-bits), x]."""
    if isinstance(x, Fraction):
        return x
    for low, high in _enclosures(x):
        if low > 0:
            bound = Fraction(low)
            if (Fraction(high) - bound) * 2**bits <= bound:
                return bound
        elif sign(x) == 0:
            return Fraction(0)
    raise _undecided()


def approximately(x: Real, digits: int = 6) -> str:
    """For display only."""
    return f"{_enclose(x)[0]:.{digits}g}"


class Radical(NamedTuple):
    """The number sign · radicand^(1/degree)."""

    sign: int
    radicand: Fraction
    degree: int


def as_radical(x: Real) -> Radical | None:
    if isinstance(x, Fraction):
        return Radical(sign(x), abs(x), 1)
    if x.operator == "*" and x.left == -1 and (inner := as_radical(x.right)):
        return inner._replace(sign=-inner.sign)
    if x.operator == "**" and isinstance(x.left, Fraction) and isinstance(x.right, Fraction):
        top, degree = x.right.as_integer_ratio()
        if top == 1 and degree <= LARGEST_DEGREE:
            return Radical(1, x.left, degree)
    return None


def _signed(side: int, x: Real) -> Real:
    if side > 0:
        return x
    return -x if isinstance(x, Fraction) else Compound("*", _MINUS_ONE, x)


def _root(radicand: Fraction, degree: int) -> Real:
    if degree == 1:
        return radicand
    root = Fraction(*(integer_root(part, degree) for part in radicand.as_integer_ratio()))
    return root if root**degree == radicand else Compound("**", radicand, Fraction(1, degree))


def integer_root(number: int, degree: int) -> int:
    """The floor of the root, by Newton's method from above."""
    if degree == 2 or number == 0:
        return math.isqrt(number)
    root = 1 << -(-number.bit_length() // degree)
    while (lower := ((degree - 1) * root + number // root ** (degree - 1)) // degree) < root:
        root = lower
    return root


def _bits(x: Fraction) -> int:
    return max(x.numerator.bit_length(), x.denominator.bit_length())


def _checked(x: Fraction) -> Fraction:
    if _bits(x) > MAX_DERIVED_BITS:
        raise _too_large()
    return x


def _too_large() -> InputError:
    return InputError(f"a value would have more than {MAX_DERIVED_DIGITS:,} digits")


def _undecided() -> Undecided:
    return Undecided(f"two numbers agree to {MAX_PRECISION:,} digits and are not provably equal")


def _rough_size(x: Real) -> int:
    """At least |log10(x)|, for x > 0."""
    for low, high in _enclosures(x):
        if low > 0:
            return max(abs(low.adjusted()), abs(high.adjusted()) + 1)
    raise _undecided()


def _enclose(x: Real) -> Interval:
    for interval in _enclosures(x):
        return interval
    raise _undecided()


def _enclosures(x: Real) -> Iterator[tuple[Decimal, Decimal]]:
    """Ever narrower intervals around x."""
    digits = _FIRST_PRECISION
    while digits <= MAX_PRECISION:
        try:
            interval = _enclosure(x, digits)
        except TooCoarse:
            pass
        else:
            yield interval
        digits *= 2


def _enclosure(x: Real, digits: int) -> Interval:
    at = arithmetic(digits)
    if isinstance(x, Fraction):
        return at.number(x)
    if digits not in x._enclosures:
        left, right = _enclosure(x.left, digits), _enclosure(x.right, digits)
        if x.operator == "+":
            result = at.add(left, right)
        elif x.operator == "*":
            result = at.multiply(left, right)
        elif isinstance(x.right, Fraction) and x.right.denominator <= 2:
            base = left if x.right.denominator == 1 else at.sqrt(left)
            result = at.integer_power(base, x.right.numerator)
        else:
            result = at.exp(at.multiply(at.ln(left), right))
        x._enclosures[digits] = result
    return x._enclosures[digits]


class _Height(NamedTuple):
    """x = U/L for algebraic integers whose conjugates are at most 2^top and 2^bottom in size.

    U has degree at most D, the product of the degrees of the distinct `roots`. If U is not zero,
    the product of its conjugates is a nonzero integer, so |x| ≥ 2^-((D − 1)·top + bottom).
    """

    top: int
    bottom: int
    roots: frozenset[tuple[Real, int]]


def _separation_bits(x: Real) -> int | None:
    height = _height(x)
    if height is None:
        return None
    return (math.prod(degree for _, degree in height.roots) - 1) * height.top + height.bottom


def _height(x: Real) -> _Height | None:
    if isinstance(x, Fraction):
        return _Height(x.numerator.bit_length(), x.denominator.bit_length(), frozenset())
    a, b = _height(x.left), _height(x.right)
    if a is None or b is None:
        return None
    if x.operator == "+":
        top = max(a.top + b.bottom, b.top + a.bottom) + 1
        return _Height(top, a.bottom + b.bottom, a.roots | b.roots)
    if x.operator == "*":
        return _Height(a.top + b.top, a.bottom + b.bottom, a.roots | b.roots)
    if not isinstance(x.right, Fraction):
        return None
    times, degree = x.right.as_integer_ratio()
    # (U/L)^(1/k) = (U·L^(k−1))^(1/k) / L
    top, bottom = -(-(a.top + (degree - 1) * a.bottom) // degree), a.bottom
    if times < 0:
        top, bottom = bottom, top
    return _Height(top * abs(times), bottom * abs(times), a.roots | {(x.left, degree)})
