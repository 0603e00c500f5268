"""What turns demand of the weights: bounds on ratios, some with an alternative. Trusted."""

from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from verify.base.deadline import Deadline
from verify.judge.weights.question import Query, Turn

N = TypeVar("N")


class Bound(NamedTuple, Generic[N]):
    """high/low ≥ ratio, or > if strict, for two nodes."""

    high: int
    low: int
    ratio: N
    strict: bool


class Need(NamedTuple, Generic[N]):
    """One of the options must hold. With none, the picker can never pass the `rival`."""

    turn: Turn | None  # None for the rise of the raised weight
    options: tuple[Bound[N], ...]
    rival: int | None = None


class Sum(NamedTuple):
    """Multiples of bounds, cleared of denominators, that add up to 0 ≥ rest·weights."""

    terms: tuple[tuple[int, Bound[Fraction]], ...]
    rest: tuple[int, ...]


class Conflict(NamedTuple, Generic[N]):
    """Needs that cannot hold together: a cycle of bounds, or else with a sum for each case."""

    needs: list[Need[N]]
    cases: Sequence[Sum] = ()


Encoding = Callable[[Query, Turn, int, Sequence[int]], Iterable[Need[N]]]
"""The needs of one turn, given its picker and the counts before it."""


def rise(question: Query, one: N) -> list[Need[N]]:
    if question.raised is None:
        return []
    return [Need(None, (Bound(question.agents, question.raised, one, True),))]


def needs_of(
    question: Query, encoding: Encoding[N], turns: Collection[Turn], deadline: Deadline
) -> dict[Turn, list[Need[N]]]:
    return {
        turn: list(deadline.watch(encoding(question, turn, picker, counts)))
        for turn, picker, counts in question.turns(deadline)
        if turn in turns
    }


def row(question: Query, bound: Bound[Fraction]) -> list[int]:
    """The coefficients a of the bound as a·weights ≥ 0."""
    coefficients = [0] * question.size
    for node in question.parts(bound.high):
        coefficients[node] += bound.ratio.denominator
    for node in question.parts(bound.low):
        coefficients[node] -= bound.ratio.numerator
    return coefficients
