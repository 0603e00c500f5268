"""What turns demand of the weights: bounds on ratios, some with an alternative."""

from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from verify.base.deadline import Deadline
from verify.exact.magnitudes import Magnitude
from verify.search.weights.question import Point, Question, Turn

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


class Clash(NamedTuple, Generic[N]):
    """Needs that cannot hold together: a cycle of bounds, or else with a sum for each case."""

    needs: list[Need[N]]
    cases: Sequence[Sum] = ()


Encoding = Callable[[Question, Turn, int, Sequence[int]], Iterable[Need[N]]]
"""The needs of one turn, given its picker and the counts before it."""


class System(NamedTuple):
    """Needs that are bounds on ratios with no alternative, said in three ways.

    Over the turns of any prefix of the question, the three are equivalent.
    """

    one: Magnitude
    whole: Encoding[Magnitude]  # all that a turn asks, which is what a conflict is about
    added: Encoding[Magnitude]  # the part that bounds the picker's weight from below
    sparse: Encoding[Magnitude]  # as little of that as will do


def rise(question: Question, one: N) -> list[Need[N]]:
    if question.raised is None:
        return []
    return [Need(None, (Bound(question.agents, question.raised, one, True),))]


def needs_of(
    question: Question, encoding: Encoding[N], turns: Collection[Turn], deadline: Deadline
) -> dict[Turn, list[Need[N]]]:
    return {
        turn: list(deadline.watch(encoding(question, turn, picker, counts)))
        for turn, picker, counts in question.turns(deadline)
        if turn in turns
    }


def holds(bound: Bound[Fraction], values: Sequence[int] | Sequence[Fraction]) -> bool:
    left = values[bound.high] * bound.ratio.denominator
    right = values[bound.low] * bound.ratio.numerator
    return left > right if bound.strict else left >= right


def meets(question: Question, needs: Iterable[Need[Fraction]], point: Point) -> bool:
    values = question.with_totals(point)
    return min(point) > 0 and all(any(holds(b, values) for b in need.options) for need in needs)


def row(question: Question, bound: Bound[Fraction]) -> list[int]:
    """The coefficients a of the bound as a·weights ≥ 0."""
    coefficients = [0] * question.size
    for node in question.parts(bound.high):
        coefficients[node] += bound.ratio.denominator
    for node in question.parts(bound.low):
        coefficients[node] -= bound.ratio.numerator
    return coefficients


def strongest(needs: Iterable[Need[Fraction]]) -> list[Need[Fraction]]:
    """The same demands, without those that a single other one implies. Earlier ones stay."""
    fronts: dict[tuple[tuple[int, int], ...], list[Need[Fraction]]] = {}
    for need in needs:
        front = fronts.setdefault(tuple((b.high, b.low) for b in need.options), [])
        if not any(_implies(kept, need) for kept in front):
            front[:] = [*(kept for kept in front if not _implies(need, kept)), need]
    return [need for front in fronts.values() for need in front]


def _implies(first: Need[Fraction], second: Need[Fraction]) -> bool:
    pairs = zip(first.options, second.options, strict=True)
    return all((a.ratio, a.strict) >= (b.ratio, b.strict) for a, b in pairs)


def all_needs(
    question: Question, encoding: Encoding[Fraction], deadline: Deadline
) -> list[Need[Fraction]]:
    needs = (need for step in question.turns(deadline) for need in encoding(question, *step))
    return [*rise(question, Fraction(1)), *strongest(deadline.watch(needs))]


def simplified(needs: Sequence[Need[Fraction]]) -> list[Need[Fraction]]:
    """An equivalent list, without the options that a need with no alternative rules out."""
    certain = {(b.high, b.low): b for need in needs if len(need.options) == 1 for b in need.options}

    def possible(bound: Bound[Fraction]) -> bool:
        back = certain.get((bound.low, bound.high))
        if back is None:
            return True
        product = bound.ratio * back.ratio
        return product < 1 if bound.strict or back.strict else product <= 1

    return strongest(need._replace(options=tuple(filter(possible, need.options))) for need in needs)


def irreducible(items: Iterable[N], clash: Callable[[list[N]], bool]) -> list[N]:
    """A part of clashing items that stops clashing without any one of them. Early items stay."""
    kept = list(items)
    for index in reversed(range(len(kept))):
        rest = kept[:index] + kept[index + 1 :]
        if clash(rest):
            kept = rest
    return kept
