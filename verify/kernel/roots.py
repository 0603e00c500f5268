"""Positive roots of rationals, multiplied and compared exactly. Trusted, for witnesses."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

_MOST_BITS = 4_000_000


class Unevaluable(Exception):
    """The term has no value that finite, exact computation can give."""


@dataclass(frozen=True)
class Root:
    """The positive, irrational number whose `index`-th power is `radicand`."""

    radicand: Fraction
    index: int


Number: TypeAlias = "int | Fraction | Root"


def _raised(base: Fraction, exponent: int) -> Fraction:
    if max(base.numerator, base.denominator).bit_length() * abs(exponent) > _MOST_BITS:
        raise Unevaluable("a power is too large to compute")
    return base**exponent


def _whole_root(value: int, index: int) -> int | None:
    if index >= value.bit_length():
        return 1 if value == 1 else None
    guess = 1 << -(-value.bit_length() // index)
    while (better := ((index - 1) * guess + value // guess ** (index - 1)) // index) < guess:
        guess = better
    return guess if guess**index == value else None


def _root(radicand: Fraction, index: int) -> Number:
    top, bottom = (_whole_root(part, index) for part in radicand.as_integer_ratio())
    return Fraction(top, bottom) if top and bottom else Root(radicand, index)


def _parts(value: Number) -> tuple[Fraction, int]:
    return (value.radicand, value.index) if isinstance(value, Root) else (Fraction(value), 1)


def _aligned(left: Number, right: Number) -> tuple[Fraction, Fraction, int]:
    (first, one), (second, other) = _parts(left), _parts(right)
    index = math.lcm(one, other)
    return _raised(first, index // one), _raised(second, index // other), index


def sign(value: Number) -> int:
    return 1 if isinstance(value, Root) else (value > 0) - (value < 0)


def power(base: Number, exponent: Number) -> Number:
    if isinstance(exponent, Root) or sign(base) < 0 or (sign(base) == 0 and exponent <= 0):
        raise Unevaluable("a power is irrational in its exponent, or unspecified")
    if sign(base) == 0:
        return 0
    radicand, index = _parts(base)
    return _root(_raised(radicand, exponent.numerator), index * exponent.denominator)


def product(left: Number, right: Number) -> Number:
    if sign(left) * sign(right) == 0:
        return 0
    if min(sign(left), sign(right)) < 0:
        raise Unevaluable("a negative multiple of a root")
    first, second, index = _aligned(left, right)
    return _root(first * second, index)


def comparable(left: Number, right: Number) -> tuple[Fraction | int, Fraction | int]:
    """Two rationals in the same order as the two numbers, of which one is a root."""
    if min(sign(left), sign(right)) <= 0:
        return sign(left), sign(right)
    return _aligned(left, right)[:2]
