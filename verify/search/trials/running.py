"""What compiled terms run on: exact numbers, tables that are filled as they are read, and steps."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial, total_ordering
from typing import Any

from verify.kernel import roots
from verify.kernel.roots import Root, Unevaluable


class TooLong(Exception):
    """The steps that were allowed are used up."""


class Missing(Exception):
    """A table is read where it has no entry yet. The arguments are the table and the place."""


@total_ordering
@dataclass(frozen=True, eq=False)
class Surd:
    """An irrational root with Python's operators, as far as the kernel can compute with it."""

    root: Root

    def __mul__(self, other: Any) -> Any:
        if type(other) is not Surd and other > 0:
            return Surd(Root(self.root.radicand * other**self.root.index, self.root.index))
        return _wrapped(roots.product(self.root, _bare(other)))

    __rmul__ = __mul__

    def __eq__(self, other: Any) -> bool:
        return type(other) is Surd and bool(operator.eq(*self._against(other)))

    def __lt__(self, other: Any) -> bool:
        return bool(operator.lt(*self._against(other)))

    def __hash__(self) -> int:
        return hash(self.root)

    def _against(self, other: Any) -> tuple[Any, Any]:
        if type(other) is Surd and other.root.index == self.root.index:
            return self.root.radicand, other.root.radicand
        return roots.comparable(self.root, _bare(other))

    def _refuse(self, *_: Any) -> Any:
        raise Unevaluable("roots can only be multiplied, divided and compared")

    __add__ = __radd__ = __sub__ = __rsub__ = __neg__ = __floor__ = __ceil__ = _refuse


def _bare(number: Any) -> Any:
    return number.root if type(number) is Surd else number


def _wrapped(number: Any) -> Any:
    return Surd(number) if type(number) is Root else whole(number)


def whole(number: Any) -> Any:
    """As an `int` if it is one, since those are many times faster."""
    return number.numerator if number.denominator == 1 else number


@lru_cache(maxsize=4096)
def power(base: Any, exponent: Any) -> Any:
    if type(base) is type(exponent) is int and base > 0 and 0 <= exponent < 64:
        return base**exponent
    return _wrapped(roots.power(_bare(base), _bare(exponent)))


def divided(top: Any, bottom: Any) -> Any:
    if not bottom:
        raise Unevaluable("a division by zero")
    if type(top) is type(bottom) is int:
        return Fraction(top, bottom) if top % bottom else top // bottom
    if type(bottom) is Surd:
        return top * power(bottom, -1)
    return top * Fraction(1, bottom) if type(top) is Surd else top / bottom


def logarithm(number: Any) -> int:
    if number != 1:
        raise Unevaluable("a logarithm")
    return 0


def span(low: Any, high: Any) -> range:
    return range(math.ceil(low), math.floor(high) + 1)


class Entries(dict[int, int]):
    """A function from `places` to `values`. `liked` gives the value to try first at a place."""

    def __init__(self, places: range | None, values: range, liked: Callable[[int], int]) -> None:
        self.places, self.range, self.liked = places, values, liked

    def __missing__(self, place: int) -> int:
        if self.places is not None and place not in self.places:
            raise Unevaluable("a function is read outside its range")
        raise Missing(self, place)

    def options(self, place: int) -> Iterable[int]:
        return _outward(self.liked(place), self.range)


class Shares(Entries):
    """The numbers of picks of the agents in `places`, which add up to the largest value."""

    def __missing__(self, place: int) -> int:
        return super().__missing__(place) if place in (self.places or ()) else 0

    def options(self, place: int) -> Iterable[int]:
        left = self.range[-1] - sum(self.values())
        is_last = len(self) + 1 == len(self.places or ())
        return (left,) if is_last else _outward(self.liked(place), range(left + 1))


def _outward(first: int, values: range) -> Iterator[int]:
    first = min(max(first, values.start), values.stop - 1)
    for distance in range(len(values)):
        for value in (first + distance, first - distance)[: 1 + (distance > 0)]:
            if value in values:
                yield value


class _Lazy(dict[Any, Any]):
    def __init__(self, source: Callable[..., Any], arity: int) -> None:
        self.source, self.arity = source, arity

    def __missing__(self, argument: Any) -> Any:
        if self.arity > 1:
            return self.setdefault(argument, lazy(partial(self.source, argument), self.arity - 1))
        return self.setdefault(argument, self.source(argument))


def lazy(source: Callable[..., Any], arity: int) -> Callable[[Any], Any]:
    """A curried function that asks `source` once for each value."""
    return _Lazy(source, arity).__getitem__


class State:
    """All that one trial has worked out. `undo` forgets what was added since a mark."""

    def __init__(self) -> None:
        self.steps = [0]  # those that are left
        self.rows: dict[Any, list[Any]] = {}  # each recursion's values at 0, 1, 2, …
        self.closures: dict[Any, Any] = {}
        self.shares: dict[Any, Callable[[int], int]] = {}  # of sequences that are only counted
        self.trail: list[tuple[Any, Any]] = []
        self.probes: Sequence[int] = ()  # the values of an integer with no finite range

    def reset(self, steps: int) -> None:
        self.steps[0] = steps
        for store in self.rows, self.closures, self.shares, self.trail:
            store.clear()

    def spend(self, steps: int) -> None:
        self.steps[0] -= steps
        if self.steps[0] < 0:
            raise TooLong

    def enter(self, table: Entries, place: int, value: int) -> None:
        table[place] = value
        self.trail.append((table, place))

    def undo(self, mark: int) -> None:
        while len(self.trail) > mark:
            store, place = self.trail.pop()
            del store[place]

    def curried(self, function: Callable[..., Any], lacking: int, *given: Any) -> Any:
        """Equal arguments give the same object, so that a recursion over it is computed once."""
        if (found := self.closures.get((function, given))) is None:
            head = function if lacking == 1 else partial(self.curried, function, lacking - 1)
            found = self.closures[function, given] = partial(head, *given)
        return found

    def for_some(self, body: Callable[[Any], bool], decisive: bool, size: int, high: int) -> bool:
        """Whether some function from [size] to [high] gives the body the decisive value."""
        table = Entries(range(1, size + 1), range(1, high + 1), int)

        def found() -> bool:
            try:
                return body(table.__getitem__) == decisive
            except Missing as missing:
                if missing.args[0] is not table:
                    raise
                place, mark = missing.args[1], len(self.trail)
            for value in table.range:
                self.spend(30)
                self.enter(table, place, value)
                if found():
                    return True
                self.undo(mark)
            return False

        return not size >= 1 > high and found()
