"""The least integer weights that meet bounds on ratios.

The pointwise minimum of two solutions is a solution. So start all weights at 1 and raise one only
as far as a bound forces it: no solution is ever passed, and the first one reached is the least.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import lcm

from verify.base.deadline import Deadline
from verify.exact.magnitudes import Magnitude
from verify.judge.weights.needs import Bound, Need
from verify.search.weights.graph import Closure, Edge, Gain, Graph, tightest

_BITS = 96  # of the enclosures that settle nearly every rounding without an exact comparison


class Lattice:
    """Weights as whole multiples of one pattern for each group of nodes whose ratios are fixed.

    Between groups every bound has room, so some multiples always work. A pattern is the least
    integers in the group's proportions or, where these are irrational, has 1 as its least entry.
    """

    def __init__(self, graph: Graph, solution: Sequence[Gain], deadline: Deadline) -> None:
        self._graph, self._one = graph, graph.one
        groups = graph.locked_groups(solution, deadline)
        self._group_of = {node: index for index, group in enumerate(groups) for node in group}
        self._pattern = [graph.one] * graph.size
        self._sizes: list[Magnitude] = []  # real multiples that meet the bounds' closure
        self.integral = True
        for group in groups:
            deadline.check()
            unit = min(solution[node] for node in group).value
            if len(group) > 1:
                shares = [(solution[node].value / unit).rational() for node in group]
                self.integral &= all(shares)
                if all(shares):
                    unit /= unit.constant(lcm(*(share.denominator for share in shares if share)))
                for node in group:
                    self._pattern[node] = solution[node].value / unit
            self._sizes.append(unit)

    def rounded(self, deadline: Deadline) -> list[Magnitude]:
        """Some solution, found fast: the real one, spread to make room and then rounded."""
        bounds = self._between_groups(self._graph.edges)
        spread = 1
        while True:
            multiples = []
            for index, size in enumerate(self._sizes):
                deadline.check()
                multiples.append(size.enclose(spread + 2)[1] * ((1 << spread) + index) >> spread)
            if all(
                multiples[high] >= _least_above(ratio, multiples[low], strict)
                for high, low, ratio, strict in deadline.watch(bounds)
            ):
                return self._weights(multiples)
            spread += 1 + spread // 8

    def least(self, closure: Closure | None, deadline: Deadline) -> list[Magnitude]:
        """With the closure's implied bounds, the climb sees a dead end far sooner."""
        count = len(self._sizes)
        order = sorted(range(count), key=lambda group: Gain(self._sizes[group], 0))
        rank = {group: place for place, group in enumerate(order)}
        edges = _implied(closure) if closure else self._graph.edges
        bounds = self._between_groups(deadline.watch(edges))
        ranked = (Bound(rank[b.high], rank[b.low], b.ratio, b.strict) for b in bounds)
        multiples = _climb(count, ranked, deadline)
        return self._weights([multiples[rank[group]] for group in range(count)])

    def _between_groups(self, edges: Iterable[Edge]) -> list[Bound[Magnitude]]:
        group, pattern = self._group_of, self._pattern
        moved = (
            Need(None, (Bound(group[high], group[low], ratio * pattern[low] / pattern[high], s),))
            for high, low, ratio, s in (edge.options[0] for edge in edges)
            if group[high] != group[low]
        )
        return [edge.options[0] for edge in tightest(moved)]

    def _weights(self, multiples: Sequence[int]) -> list[Magnitude]:
        return [
            share * self._one.constant(multiples[self._group_of[node]])
            for node, share in enumerate(self._pattern)
        ]


def _implied(closure: Closure) -> Iterator[Edge]:
    for low, row in enumerate(closure):
        for high, gain in enumerate(row):
            if gain:
                yield Need(None, (Bound(high, low, gain.value, gain.strict > 0),))


def _least_above(ratio: Magnitude, weight: int, strict: bool) -> int:
    """The least integer that is at least, or more than, ratio × weight."""
    bits = weight.bit_length() + 8
    value = ratio.enclose(bits)[0] * weight >> bits
    while not value or ratio.constant(value, weight).compare(ratio) < strict:
        value += 1
    return value


_Step = tuple[int, int, int, Bound[Magnitude]]  # the other node, and the ratio's enclosure


def _climb(count: int, bounds: Iterable[Bound[Magnitude]], deadline: Deadline) -> list[int]:
    """Fit the nodes in order, and go back whenever one forces an earlier one up.

    Small weights come first, as rounding hurts them most: a hopeless scale is left after a few.
    """
    pushes: list[list[_Step]] = [[] for _ in range(count)]  # on each node, from earlier ones
    pulls: list[list[_Step]] = [[] for _ in range(count)]  # from each node, on earlier ones
    for bound in deadline.watch(bounds):
        below, above = bound.ratio.enclose(_BITS)
        if bound.high > bound.low:
            pushes[bound.high].append((bound.low, below, above, bound))
        else:
            pulls[bound.low].append((bound.high, below, above, bound))

    def forced(weight: int, below: int, above: int, bound: Bound[Magnitude]) -> int:
        whole = above * weight >> _BITS
        if below * weight > whole << _BITS:
            return whole + 1
        return _least_above(bound.ratio, weight, bound.strict)

    weights, node = [1] * count, 0
    while node < count:
        deadline.check()
        own = weights[node]
        for other, below, above, bound in pushes[node]:
            if above * weights[other] >> _BITS >= own:
                own = max(own, forced(weights[other], below, above, bound))
        weights[node], following = own, node + 1
        for other, below, above, bound in pulls[node]:
            if above * own >> _BITS >= weights[other]:
                needed = forced(own, below, above, bound)
                if needed > weights[other]:
                    weights[other], following = needed, min(following, other)
        node = following
    return weights
