"""Bounds on ratios as a graph: bounds multiply along a path, and a cycle may ask too much.

A strict bound counts as its ratio times 1 + ε for an infinitesimal ε, so one search settles both
how far a ratio can go and whether it gets there.
"""

import heapq
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from verify.base.deadline import Deadline
from verify.exact.magnitudes import Magnitude
from verify.judge.weights.needs import Bound, Need

Edge = Need[Magnitude]  # one with exactly one option


@dataclass(slots=True)
class Gain:
    """A product of bounds, of which `strict` many are strict."""

    value: Magnitude
    strict: int

    def times(self, bound: Bound[Magnitude]) -> "Gain":
        return Gain(self.value * bound.ratio, self.strict + bound.strict)

    def __truediv__(self, other: "Gain") -> "Gain":
        return Gain(self.value / other.value, self.strict - other.strict)

    def __lt__(self, other: "Gain") -> bool:
        return (self.value.compare(other.value) or self.strict - other.strict) < 0


Closure = list[list[Gain | None]]
"""By [low][high], the best lower bound on high/low; None where the ratio can approach 0."""


def tightest(edges: Iterable[Edge]) -> list[Edge]:
    """The strongest edge for each ordered pair of nodes, and of equals the first."""
    best: dict[tuple[int, int], Edge] = {}
    for edge in edges:
        new = edge.options[0]
        old = best.setdefault((new.high, new.low), edge).options[0]
        if old is not new and (new.ratio.compare(old.ratio) or new.strict - old.strict) > 0:
            best[new.high, new.low] = edge
    return list(best.values())


class Graph:
    def __init__(self, size: int, edges: Iterable[Edge], one: Magnitude) -> None:
        self.size, self.one = size, one
        self.edges = tightest(edges)
        self._above: list[list[Edge]] = [[] for _ in range(size)]
        for edge in self.edges:
            self._above[edge.options[0].low].append(edge)

    def settle(self, deadline: Deadline) -> tuple[list[Gain], list[Edge]]:
        """The least real solution with all nodes at least 1, or else a cycle that allows none."""
        values = [Gain(self.one, 0)] * self.size
        reasons: dict[int, Edge] = {}
        waiting = dict.fromkeys(range(self.size))
        while waiting:
            for low in list(waiting):
                deadline.check()
                del waiting[low]
                for edge in self._above[low]:
                    bound = edge.options[0]
                    if values[bound.high] < (pushed := values[low].times(bound)):
                        values[bound.high], reasons[bound.high] = pushed, edge
                        waiting[bound.high] = None
            if cycle := _cycle_among(reasons):
                return [], cycle
        return values, []

    def reach(self, low: int, solution: Sequence[Gain], deadline: Deadline) -> list[Gain | None]:
        """One row of the closure, by Dijkstra's method: no bound gains on a solution."""
        best: list[Gain | None] = [None] * self.size
        best[low] = Gain(self.one, 0)
        done = [False] * self.size
        queue = [_Entry(solution[low], low)]
        while queue:
            node = heapq.heappop(queue).node
            if done[node] or (here := best[node]) is None:
                continue
            deadline.check()
            done[node] = True
            for edge in self._above[node]:
                bound = edge.options[0]
                if not done[bound.high]:
                    old, new = best[bound.high], here.times(bound)
                    if old is None or old < new:
                        best[bound.high] = new
                        heapq.heappush(queue, _Entry(solution[bound.high] / new, bound.high))
        return best

    def shortest_cycle(self, start: int, deadline: Deadline) -> list[Edge]:
        """The fewest edges through a node that ask too much. All such cycles must pass it."""
        best = {start: Gain(self.one, 0)}
        layer: dict[int, tuple[Gain, list[Edge]]] = {start: (best[start], [])}
        while layer:
            previous, layer = layer, {}
            for low, (gain, path) in previous.items():
                deadline.check()
                for edge in self._above[low]:
                    high, pushed = edge.options[0].high, gain.times(edge.options[0])
                    if high not in best or best[high] < pushed:
                        if high == start:
                            return [edge, *path]
                        best[high], layer[high] = pushed, (pushed, [edge, *path])
        return []

    def locked_groups(self, solution: Sequence[Gain], deadline: Deadline) -> list[list[int]]:
        """The nodes whose ratios are fixed: the strong components of the edges with no slack.

        An edge with no slack between two groups leads from an earlier group to a later one.
        """
        up: list[list[int]] = [[] for _ in range(self.size)]
        down: list[list[int]] = [[] for _ in range(self.size)]
        for high, low, ratio, _ in (edge.options[0] for edge in self.edges):
            deadline.check()
            if not solution[high].value.compare(solution[low].value * ratio):
                up[low].append(high)
                down[high].append(low)
        seen: set[int] = set()
        finished = [node for start in range(self.size) for node in _explore(start, up, seen)]
        seen.clear()
        return [group for start in reversed(finished) if (group := _explore(start, down, seen))]


@dataclass(slots=True)
class _Entry:
    slack: Gain
    node: int

    def __lt__(self, other: "_Entry") -> bool:
        return self.slack < other.slack


def _cycle_among(reasons: dict[int, Edge]) -> list[Edge]:
    """Edges that each raised the next one's lower node, in a circle."""
    reached_from: dict[int, int] = {}
    for start in reasons:
        node = start
        while node in reasons and node not in reached_from:
            reached_from[node] = start
            node = reasons[node].options[0].low
        if reached_from.get(node) == start:
            cycle = [reasons[node]]
            while (low := cycle[-1].options[0].low) != node:
                cycle.append(reasons[low])
            return cycle
    return []


def _explore(start: int, neighbours: Sequence[Sequence[int]], seen: set[int]) -> list[int]:
    """The unseen nodes in reach, in the order in which a depth-first search leaves them."""
    if start in seen:
        return []
    seen.add(start)
    finished, path = [], [(start, iter(neighbours[start]))]
    while path:
        node = next((node for node in path[-1][1] if node not in seen), None)
        if node is None:
            finished.append(path.pop()[0])
        else:
            seen.add(node)
            path.append((node, iter(neighbours[node])))
    return finished
