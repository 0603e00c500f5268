"""Integer weights of least total, where the needs have alternatives or involve the total.

Totals are tried in order. For each, the weights' intervals are narrowed and split until they are
points.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd

from verify.base.deadline import Deadline
from verify.judge.weights.needs import Need
from verify.judge.weights.question import Point, Query

Box = tuple[list[int], list[int]]  # the lowest and highest value of each node


def least_total(
    question: Query,
    needs: Sequence[Need[Fraction]],
    shares: Sequence[tuple[Fraction, Fraction]],
    known: Point,
    deadline: Deadline,
) -> Point:
    """Least by total, then by the raised weight, then in dictionary order.

    `shares` encloses each w_i/W, and `known` is any solution.
    """
    search = _Search(question, needs, deadline)
    ends = [(a.numerator, a.denominator, b.numerator, b.denominator) for a, b in shares]
    for total in range(question.agents, sum(question.weights(0, known)) + 1):
        deadline.check()
        if any(-(-total * a // b) > total * c // d for a, b, c, d in ends):
            continue
        low = [max(-(-total * a // b), 1) for a, b, _, _ in ends]
        high = [total * c // d for _, _, c, d in ends]
        if question.raised is not None:
            # No need tells apart raised weights beyond this, as no ratio exceeds the turns.
            cap = (len(question.runs[1]) + 1) * total + 1
            low, high = [*low, 1, 1], [*high, cap, cap + total]
        if point := search.first(([*low, total], [*high, total])):
            return point
    raise AssertionError("the search for least weights passed a known solution")


class _Search:
    def __init__(
        self, question: Query, needs: Sequence[Need[Fraction]], deadline: Deadline
    ) -> None:
        self._size, self._deadline = question.size, deadline
        self._order = [*range(question.agents, question.size), *range(question.agents)]
        totals = map(question.total, range(len(question.runs)))
        self._sums = [(total, question.parts(total)) for total in totals]
        self._needs = [
            [(b.high, b.low, b.ratio.numerator, b.ratio.denominator, b.strict) for b in n.options]
            for n in needs
        ]

    def first(self, box: Box) -> Point | None:
        boxes = [box]
        while boxes:
            low, high = boxes.pop()
            if not self._narrow(low, high):
                continue
            node = next((node for node in self._order if low[node] < high[node]), None)
            if node is None:
                return tuple(low[: self._size])
            upper, lower = (low.copy(), high.copy()), (low, high)
            high[node] = (low[node] + high[node]) // 2
            upper[0][node] = high[node] + 1
            boxes += [upper, lower]
        return None

    def _narrow(self, low: list[int], high: list[int]) -> bool:
        """Shrink the box in place, losing no solution. False if it has none."""
        while True:
            self._deadline.check()
            before = low + high
            for total, parts in self._sums:
                least, most = sum(low[i] for i in parts), sum(high[i] for i in parts)
                low[total], high[total] = max(low[total], least), min(high[total], most)
                for i in parts:
                    low[i], high[i] = (
                        max(low[i], low[total] - most + high[i]),
                        min(high[i], high[total] - least + low[i]),
                    )
            if any(a > b for a, b in zip(low, high, strict=True)):
                return False
            for options in self._needs:
                live = [o for o in options if high[o[0]] * o[3] >= low[o[1]] * o[2] + o[4]]
                if not live:
                    return False
                big, small, top, bottom, strict = live[0]
                if len(live) == 1:
                    low[big] = max(low[big], -(-(low[small] * top + strict) // bottom))
                if all(option[1] == small for option in live):
                    room = max((high[o[0]] * o[3] - o[4]) // o[2] for o in live)
                    high[small] = min(high[small], room)
            if low + high == before:
                return True


def shrink(point: Point, works: Callable[[Point], bool], deadline: Deadline) -> Point:
    """Small integers of about the same proportions that still work, or else the point itself."""
    common = gcd(*point)
    point = tuple(value // common for value in point)
    largest, scale = max(point), 1
    while scale < largest and deadline.remaining:
        rounded = tuple(max((2 * value * scale + largest) // (2 * largest), 1) for value in point)
        if works(rounded):
            return rounded
        scale += 1 + scale // 40
    return point
