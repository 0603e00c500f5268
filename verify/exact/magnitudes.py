"""Positive real numbers that multiply, divide and compare exactly."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from math import ceil, floor
from typing import Self

from verify.exact import reals
from verify.exact.intervals import Interval, arithmetic
from verify.exact.numbers import show_number
from verify.exact.reals import Real, integer_root

_AT = arithmetic(60)
_VALUE_BITS = 160


class Magnitude(ABC):
    """The two operands of an operation come from the same rule."""

    __slots__ = ()

    @abstractmethod
    def __mul__(self, other: Self) -> Self: ...

    @abstractmethod
    def __truediv__(self, other: Self) -> Self: ...

    @abstractmethod
    def compare(self, other: Self) -> int:
        """The sign of self − other."""

    @abstractmethod
    def constant(self, top: int, bottom: int = 1) -> Self:
        """A rational number that can be an operand with this one."""

    @abstractmethod
    def enclose(self, bits: int) -> tuple[int, int]:
        """Integers at most a few apart, with self × 2^bits between them."""

    @abstractmethod
    def rational(self) -> Fraction | None:
        """The value, if it is known to be rational."""

    @abstractmethod
    def real(self) -> Real:
        """The value in the executor's arithmetic."""


class RootMagnitude(Magnitude):
    """(top/bottom)^(1/degree). Not reducing the fraction is several times faster."""

    __slots__ = ("bottom", "degree", "top")

    def __init__(self, top: int, bottom: int, degree: int = 1) -> None:
        self.top, self.bottom, self.degree = top, bottom, degree

    def __mul__(self, other: "RootMagnitude") -> "RootMagnitude":
        return RootMagnitude(self.top * other.top, self.bottom * other.bottom, self.degree)

    def __truediv__(self, other: "RootMagnitude") -> "RootMagnitude":
        return RootMagnitude(self.top * other.bottom, self.bottom * other.top, self.degree)

    def compare(self, other: "RootMagnitude") -> int:
        left, right = self.top * other.bottom, other.top * self.bottom
        return (left > right) - (left < right)

    def constant(self, top: int, bottom: int = 1) -> "RootMagnitude":
        return RootMagnitude(top**self.degree, bottom**self.degree, self.degree)

    def enclose(self, bits: int) -> tuple[int, int]:
        below = integer_root((self.top << bits * self.degree) // self.bottom, self.degree)
        return below, below + 1

    def rational(self) -> Fraction | None:
        power, degree = self._simplest()
        return power if degree == 1 else None

    def real(self) -> Real:
        power, degree = self._simplest()
        return power if degree == 1 else reals.Compound("**", power, Fraction(1, degree))

    def _simplest(self) -> tuple[Fraction, int]:
        """The same number as a root of the lowest degree."""
        power = Fraction(self.top, self.bottom)
        for part in range(self.degree, 1, -1):
            if self.degree % part == 0:
                top = integer_root(power.numerator, part)
                if top**part == power.numerator:
                    bottom = integer_root(power.denominator, part)
                    if bottom**part == power.denominator:
                        return Fraction(top, bottom), self.degree // part
        return power, self.degree

    def __str__(self) -> str:
        power, degree = self._simplest()
        shown = show_number(power)
        if degree == 1:
            return shown
        return f"sqrt({shown})" if degree == 2 else f"({shown})^(1/{degree})"


class ProductMagnitude(Magnitude):
    """A fraction times powers of irrational values of f, with a certified interval around it.

    Most comparisons are settled by the intervals, and most ties by the values cancelling.
    """

    __slots__ = ("_f", "_factor", "_interval", "_powers")

    def __init__(
        self, f: Callable[[int], Real], factor: Fraction, powers: dict[int, int], around: Interval
    ) -> None:
        self._f, self._factor, self._powers, self._interval = f, factor, powers, around

    @staticmethod
    def of(f: Callable[[int], Real], t: int) -> "ProductMagnitude":
        """f(t), which is positive."""
        value = f(t)
        if isinstance(value, Fraction):
            return ProductMagnitude(f, value, {}, _AT.number(value))
        low = reals.lower_bound(value, _VALUE_BITS)
        high = low / (1 - Fraction(1, 1 << _VALUE_BITS))
        return ProductMagnitude(f, Fraction(1), {t: 1}, (_AT.number(low)[0], _AT.number(high)[1]))

    def __mul__(self, other: "ProductMagnitude") -> "ProductMagnitude":
        (a, b), (c, d) = self._interval, other._interval
        around = _AT.down.multiply(a, c), _AT.up.multiply(b, d)
        return ProductMagnitude(
            self._f, self._factor * other._factor, self._merged(other, 1), around
        )

    def __truediv__(self, other: "ProductMagnitude") -> "ProductMagnitude":
        (a, b), (c, d) = self._interval, other._interval
        around = _AT.down.divide(a, d), _AT.up.divide(b, c)
        return ProductMagnitude(
            self._f, self._factor / other._factor, self._merged(other, -1), around
        )

    def _merged(self, other: "ProductMagnitude", sign: int) -> dict[int, int]:
        powers = self._powers.copy()
        for t, exponent in other._powers.items():
            if total := powers.pop(t, 0) + sign * exponent:
                powers[t] = total
        return powers

    def compare(self, other: "ProductMagnitude") -> int:
        if self._interval[1] < other._interval[0]:
            return -1
        if self._interval[0] > other._interval[1]:
            return 1
        if self._powers == other._powers:
            return reals.compare(self._factor, other._factor)
        return reals.compare(*(self / other)._sides())

    def _sides(self) -> tuple[Real, Real]:
        """A numerator and a denominator."""
        top: list[Real] = [Fraction(self._factor.numerator)]
        bottom: list[Real] = [Fraction(self._factor.denominator)]
        for t, exponent in sorted(self._powers.items()):
            (top if exponent > 0 else bottom).extend([self._f(t)] * abs(exponent))
        return reduce(reals.multiply, top), reduce(reals.multiply, bottom)

    def constant(self, top: int, bottom: int = 1) -> "ProductMagnitude":
        value = Fraction(top, bottom)
        return ProductMagnitude(self._f, value, {}, _AT.number(value))

    def enclose(self, bits: int) -> tuple[int, int]:
        low, high = (Fraction(end) * (1 << bits) for end in self._interval)
        if high - low > 1:
            low = reals.lower_bound(self.real(), ceil(high).bit_length()) * (1 << bits)
            high = low + 1
        return floor(low), ceil(high)

    def rational(self) -> Fraction | None:
        if not self._powers:
            return self._factor
        # Irrational values can multiply to a fraction. Guess it, then check the guess exactly.
        low, high = map(Fraction, self._interval)
        guess = low.limit_denominator(10**15)
        if low <= guess <= high and not self.compare(self.constant(*guess.as_integer_ratio())):
            return guess
        return None

    def real(self) -> Real:
        return reals.divide(*self._sides())

    def __str__(self) -> str:
        if (value := self.rational()) is not None:
            return show_number(value)
        top, bottom = ([show_number(n)] * (n != 1) for n in self._factor.as_integer_ratio())
        for t, exponent in sorted(self._powers.items()):
            power = f"^{abs(exponent)}" if abs(exponent) > 1 else ""
            (top if exponent > 0 else bottom).append(f"f({t}){power}")
        above, below = "*".join(top) or "1", "*".join(bottom)
        return above if not below else f"{above}/({below})" if bottom[1:] else f"{above}/{below}"
