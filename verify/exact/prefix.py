"""Conditions on the numbers of picks: those of Theorems 3.1 to 3.3 and their like, and quotas.

Each function gives the shortest prefix that breaks its condition, with the lowest-numbered agent
whom it wrongs. Weights are positive.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from verify.exact.picking import check_agents
from verify.exact.properties import NamedProperty


@dataclass(frozen=True)
class PrefixFailure:
    """After `length` turns `agent` has `picks`: too few against `other`, or outside her quota.

    `other` is None where the comparison is with her share of all the turns. Where what
    counts is that `other` picks again, `next_turn` says when, from 1.
    """

    property: NamedProperty
    length: int
    agent: int
    picks: int
    other: int | None = None
    other_picks: int = 0
    next_turn: int | None = None

    def counted_from_one(self) -> "PrefixFailure":
        other = None if self.other is None else self.other + 1
        return replace(self, agent=self.agent + 1, other=other)


def envy_failure(
    property: NamedProperty,
    sequence: Sequence[int],
    weights: Sequence[int],
    x: Fraction | int = 1,
    y: Fraction | int = 0,
    weak: bool = False,
) -> PrefixFailure | None:
    """(t_i + y)/w_i ≥ (t_j − x)/w_j; if `weak`, (t_i + 1)/w_i ≥ t_j/w_j for a lighter i instead.

    A pair can first fail only when j picks, so each turn asks for the worst-off i.
    """
    check_agents(sequence, len(weights))
    pick, less, more = _in_units(x, y)
    size, scale = len(weights), max(weights) ** 2  # keys t·scale // w order the t/w exactly
    counts = [0] * size
    ascending = sorted(weights)
    place = {agent: at for at, agent in enumerate(sorted(range(size), key=weights.__getitem__))}
    as_they_are = _Minima([more * scale // weight for weight in ascending])
    with_one_more = _Minima([pick * scale // weight for weight in ascending])
    for length, j in enumerate(sequence, 1):
        counts[j] += 1
        units, weight, lighter = counts[j] * pick, weights[j], 0
        as_they_are.raise_to(place[j], (units + more) * scale // weight)
        if weak:
            with_one_more.raise_to(place[j], (units + pick) * scale // weight)
            lighter = bisect_left(ascending, weight)
        if as_they_are.any_below((units - less) * scale // weight, lighter, size) or (
            lighter and with_one_more.any_below(units * scale // weight, 0, lighter)
        ):
            for i, (t_i, w_i) in enumerate(zip(counts, weights, strict=True)):
                added, removed = (pick, 0) if place[i] < lighter else (more, less)
                if (t_i * pick + added) * weight < (units - removed) * w_i:
                    return PrefixFailure(property, length, i, t_i, j, counts[j])
    return None


def _in_units(x: Fraction | int, y: Fraction | int) -> tuple[int, int, int]:
    """1, x and y as whole numbers of one unit."""
    pick = math.lcm(x.denominator, y.denominator)
    return pick, int(x * pick), int(y * pick)


class _Minima:
    """A segment tree over numbers that only rise."""

    def __init__(self, values: list[int]) -> None:
        self.size = len(values)
        self.nodes = values * 2
        for node in range(self.size - 1, 0, -1):
            self.nodes[node] = min(self.nodes[2 * node], self.nodes[2 * node + 1])

    def raise_to(self, position: int, value: int) -> None:
        nodes, node = self.nodes, position + self.size
        while node and nodes[node] != value:
            nodes[node] = value
            if node > 1:
                value = min(value, nodes[node ^ 1])
            node //= 2

    def any_below(self, bound: int, start: int, stop: int) -> bool:
        nodes, low, high = self.nodes, start + self.size, stop + self.size
        if nodes[1] >= bound:
            return False
        while low < high:
            if (low & 1 and nodes[low] < bound) or (high & 1 and nodes[high - 1] < bound):
                return True
            low, high = (low + 1) // 2, high // 2
        return False


def share_failure(
    property: NamedProperty,
    sequence: Sequence[int],
    weights: Sequence[int],
    x: Fraction | int = 0,
    y: Fraction | int = 1,
) -> PrefixFailure | None:
    """(t_i + y)/w_i ≥ (k − n·x)/W.

    Each agent has a deadline: the length at which she falls short unless she picks again.
    """
    check_agents(sequence, len(weights))
    pick, less, more = _in_units(x, y)
    total, counts, grace = sum(weights), [0] * len(weights), len(weights) * less

    def deadline(agent: int) -> int:
        return ((counts[agent] * pick + more) * total // weights[agent] + grace) // pick + 1

    due: dict[int, list[int]] = {}
    for agent in range(len(weights)):
        due.setdefault(deadline(agent), []).append(agent)
    for length, picker in enumerate(sequence, 1):
        wronged = []
        counts[picker] += 1
        for agent in due.pop(length, ()):
            if (postponed := deadline(agent)) > length:
                due.setdefault(postponed, []).append(agent)
            else:
                wronged.append(agent)
        if wronged:
            return PrefixFailure(property, length, min(wronged), counts[min(wronged)])
    return None


def lead_failure(
    property: NamedProperty, sequence: Sequence[int], agents: int
) -> PrefixFailure | None:
    """Nobody who is ahead of another agent has a turn to come. The prefix is where she is ahead."""
    check_agents(sequence, agents)
    last = {agent: length for length, agent in enumerate(sequence, 1)}
    counts, reached = [0] * agents, Counter[int]()  # how many agents have at least so many picks
    for length, j in enumerate(sequence, 1):
        counts[j] += 1
        reached[counts[j]] += 1
        if reached[counts[j]] < agents and last[j] > length:
            i = next(agent for agent in range(agents) if counts[agent] < counts[j])
            again = sequence.index(j, length) + 1
            return PrefixFailure(property, length, i, counts[i], j, counts[j], again)
    return None


def outside_quota(
    property: NamedProperty,
    sequence: Sequence[int],
    weights: Sequence[Fraction | int],
    lower: bool,
    upper: bool,
) -> PrefixFailure | None:
    """Quotas are asked of the whole sequence alone."""
    check_agents(sequence, len(weights))
    counts, total = Counter(sequence), sum(weights)
    for agent, weight in enumerate(weights):
        picks, quota = counts[agent], Fraction(weight * len(sequence), total)
        if (lower and picks < math.floor(quota)) or (upper and picks > math.ceil(quota)):
            return PrefixFailure(property, len(sequence), agent, picks)
    return None
