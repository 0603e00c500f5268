"""The exact values that a ratio of weights can take, as users see them."""

from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering
from typing import TypeAlias

from verify.exact import reals
from verify.exact.magnitudes import Magnitude
from verify.exact.numbers import NumberLike, read_number, show_number


@total_ordering
class Irrational:
    """A positive number that is not known to be rational, such as `sqrt(3)` or `f(2)/f(1)`.

    `str` gives it exactly and `float` approximately. Comparisons are exact.
    """

    __slots__ = ("_value",)

    def __init__(self, value: Magnitude) -> None:
        self._value = value

    def __str__(self) -> str:
        return str(self._value)

    def __repr__(self) -> str:
        return f"<{self}>"

    def __float__(self) -> float:
        return float(reals.lower_bound(self._value.real(), 64))

    def _compare(self, other: "Exact") -> int:
        if isinstance(other, Irrational):
            return reals.compare(self._value.real(), other._value.real())
        if other <= 0:
            return 1
        return self._value.compare(self._value.constant(*other.as_integer_ratio()))

    def __eq__(self, other: object) -> bool:
        return self._compare(other) == 0 if isinstance(other, Exact) else NotImplemented

    def __lt__(self, other: object) -> bool:
        return self._compare(other) < 0 if isinstance(other, Exact) else NotImplemented

    def __hash__(self) -> int:
        # Equal numbers can be written differently, but they have the same whole part.
        return hash(reals.floor(self._value.real()))


Exact: TypeAlias = int | Fraction | Irrational


def published(value: Magnitude) -> Fraction | Irrational:
    rational = value.rational()
    return Irrational(value) if rational is None else rational


def shown(value: Exact) -> str:
    return str(value) if isinstance(value, Irrational) else show_number(value)


def decimal(value: Exact) -> str:
    """About seven digits, for display only."""
    return reals.approximately(as_real(value), 7)


def as_real(value: Exact) -> reals.Real:
    return value._value.real() if isinstance(value, Irrational) else Fraction(value)


def _inverse(value: Fraction | Irrational) -> Fraction | Irrational:
    if isinstance(value, Irrational):
        return Irrational(value._value.constant(1) / value._value)
    return 1 / value


@dataclass(frozen=True)
class RatioInterval:
    """The numbers from `low` to `high`, each end included if closed. A `high` of None is ∞."""

    low: Fraction | Irrational
    low_closed: bool
    high: Fraction | Irrational | None
    high_closed: bool

    def __contains__(self, number: NumberLike | Irrational) -> bool:
        value = number if isinstance(number, Irrational) else read_number(number)
        if value < self.low or (value == self.low and not self.low_closed):
            return False
        return self.high is None or value < self.high or (value == self.high and self.high_closed)

    def __str__(self) -> str:
        high = "∞" if self.high is None else shown(self.high)
        return f"{'(['[self.low_closed]}{shown(self.low)}, {high}{')]'[self.high_closed]}"


@dataclass(frozen=True)
class RatioRange:
    """Every value that a ratio takes: one interval, or several in order with gaps between them."""

    intervals: tuple[RatioInterval, ...]

    def __contains__(self, number: NumberLike | Irrational) -> bool:
        return any(number in interval for interval in self.intervals)

    def __str__(self) -> str:
        return " ∪ ".join(map(str, self.intervals))

    def inverse(self) -> "RatioRange":
        """The range of the ratio upside down."""
        return RatioRange(
            tuple(
                RatioInterval(
                    Fraction(0) if part.high is None else _inverse(part.high),
                    part.high_closed,
                    None if part.low == 0 else _inverse(part.low),
                    part.low_closed,
                )
                for part in reversed(self.intervals)
            )
        )
