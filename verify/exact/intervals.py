"""Interval arithmetic that always encloses the true value.

`decimal` rounds + - * / in the direction asked, and documents `sqrt`, `ln` and `exp` as correctly
rounded, so one step outwards from their result is a bound.
"""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from functools import cache
from typing import TypeAlias

Interval: TypeAlias = tuple[Decimal, Decimal]


class TooCoarse(ArithmeticError):
    """An interval holds zero where the true value is known not to be zero: use more digits."""


class Arithmetic:
    def __init__(self, digits: int) -> None:
        self.down = Context(digits, ROUND_FLOOR, MIN_EMIN, MAX_EMAX)
        self.up = Context(digits, ROUND_CEILING, MIN_EMIN, MAX_EMAX)

    def number(self, value: Fraction | int) -> Interval:
        top, bottom = Decimal(value.numerator), Decimal(value.denominator)
        return self.down.divide(top, bottom), self.up.divide(top, bottom)

    def add(self, x: Interval, y: Interval) -> Interval:
        return self.down.add(x[0], y[0]), self.up.add(x[1], y[1])

    def multiply(self, x: Interval, y: Interval) -> Interval:
        return (
            min([self.down.multiply(a, b) for a in x for b in y]),
            max([self.up.multiply(a, b) for a in x for b in y]),
        )

    def sqrt(self, x: Interval) -> Interval:
        if x[0] <= 0:
            raise TooCoarse
        return self._widened(self.down.sqrt(x[0]), self.up.sqrt(x[1]))

    def ln(self, x: Interval) -> Interval:
        if x[0] <= 0:
            raise TooCoarse
        if x[0] == x[1] == 1:
            return Decimal(0), Decimal(0)
        low = self.down.ln(x[0])
        return self._widened(low, low if x[0] == x[1] else self.up.ln(x[1]))

    def exp(self, x: Interval) -> Interval:
        if x[0] < -(10**9) or x[1] > 10**9:
            raise TooCoarse
        return self._widened(self.down.exp(x[0]), self.up.exp(x[1]))

    def integer_power(self, x: Interval, exponent: int) -> Interval:
        """For a positive number."""
        if x[0] <= 0:
            raise TooCoarse
        if exponent < 0:
            x = self.down.divide(1, x[1]), self.up.divide(1, x[0])
        result = Decimal(1), Decimal(1)
        for bit in f"{abs(exponent):b}":
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, x)
        return result

    def _widened(self, low: Decimal, high: Decimal) -> Interval:
        # The neighbours of 0 have 10^18 digits; `ln` gives 0 only where that is exact.
        return low and self.down.next_minus(low), high and self.up.next_plus(high)


@cache
def arithmetic(digits: int) -> Arithmetic:
    return Arithmetic(digits)
