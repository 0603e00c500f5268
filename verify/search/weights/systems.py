"""Working with many needs: which hold at a point, and which can be left out."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeVar

from verify.base.deadline import Deadline
from verify.exact.magnitudes import Magnitude
from verify.judge.weights.needs import Bound, Encoding, Need, rise
from verify.judge.weights.question import Point, Query

N = TypeVar("N")


class System(NamedTuple):
    """Needs that are bounds on ratios with no alternative, said in three ways.

    Over the turns of any prefix of the question, the three are equivalent.
    """

    one: Magnitude
    whole: Encoding[Magnitude]  # all that a turn asks, which is what a conflict is about
    added: Encoding[Magnitude]  # the part that bounds the picker's weight from below
    sparse: Encoding[Magnitude]  # as little of that as will do


def holds(bound: Bound[Fraction], values: Sequence[int] | Sequence[Fraction]) -> bool:
    left = values[bound.high] * bound.ratio.denominator
    right = values[bound.low] * bound.ratio.numerator
    return left > right if bound.strict else left >= right


def meets(question: Query, needs: Iterable[Need[Fraction]], point: Point) -> bool:
    values = question.with_totals(point)
    return min(point) > 0 and all(any(holds(b, values) for b in need.options) for need in needs)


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
    question: Query, encoding: Encoding[Fraction], deadline: Deadline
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
