"""Conditions on the numbers of picks: those of Theorems 3.1 to 3.3, and the quota axioms."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from verify.exact.numbers import smallest_integers
from verify.exact.picking import check_agents
from verify.exact.properties import FAIRNESS, QUOTAS, Property


@dataclass(frozen=True)
class PrefixFailure:
    """After `length` turns `agent` has `picks`: too few against `other`, or outside her quota.

    `other` is None where the comparison is with her share of all the turns.
    """

    property: Property
    length: int
    agent: int
    picks: int
    other: int | None = None
    other_picks: int = 0

    def counted_from_one(self) -> "PrefixFailure":
        other = None if self.other is None else self.other + 1
        return replace(self, agent=self.agent + 1, other=other)


def prefix_failure(
    sequence: Sequence[int], weights: Sequence[Fraction | int], property: Property
) -> PrefixFailure | None:
    """The shortest prefix that breaks the condition, with the lowest-numbered agent it wrongs.

    For a fairness notion, None means that the sequence guarantees it for all utilities. For the
    quota axioms it means that every prefix meets them. Weights are positive.
    """
    if property not in FAIRNESS + QUOTAS:
        raise ValueError(f"{property} is not a condition on prefixes")
    check_agents(sequence, len(weights))
    integers = smallest_integers(weights)
    if property in (Property.WEF1, Property.WWEF1):
        return _envy_failure(sequence, integers, property)
    return _share_failure(sequence, integers, property)


def _envy_failure(
    sequence: Sequence[int], weights: Sequence[int], property: Property
) -> PrefixFailure | None:
    """A pair can first fail only when j picks, so each turn asks for the worst-off i."""
    size, scale = len(weights), max(weights) ** 2  # keys t·scale // w order the t/w exactly
    counts = [0] * size
    ascending = sorted(weights)
    place = {agent: at for at, agent in enumerate(sorted(range(size), key=weights.__getitem__))}
    as_they_are = _Minima([0] * size)
    with_one_more = _Minima([scale // weight for weight in ascending])
    for length, j in enumerate(sequence, 1):
        before, now = counts[j] * scale // weights[j], (counts[j] + 1) * scale // weights[j]
        counts[j] += 1
        as_they_are.raise_to(place[j], now)
        lighter = 0
        if property is Property.WWEF1:
            with_one_more.raise_to(place[j], (counts[j] + 1) * scale // weights[j])
            lighter = bisect_left(ascending, weights[j])
        if as_they_are.any_below(before, lighter, size) or with_one_more.any_below(now, 0, lighter):
            for i, (t_i, w_i) in enumerate(zip(counts, weights, strict=True)):
                extra = int(place[i] < lighter)
                if (t_i + extra) * weights[j] < (counts[j] - 1 + extra) * w_i:
                    return PrefixFailure(property, length, i, t_i, j, counts[j])
    return None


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


def _share_failure(
    sequence: Sequence[int], weights: Sequence[int], property: Property
) -> PrefixFailure | None:
    """Each agent has a deadline: the length at which she falls short unless she picks again."""
    total, counts = sum(weights), [0] * len(weights)
    # WPROP1 fails once (t + 1)·W < w·k, and lower quota once (t + 1)·W ≤ w·k.
    slack = 0 if property is Property.WPROP1 else 1

    def deadline(agent: int) -> int:
        return ((counts[agent] + 1) * total - slack) // weights[agent] + 1

    due: dict[int, list[int]] = {}
    for agent in range(len(weights)):
        due.setdefault(deadline(agent), []).append(agent)
    for length, picker in enumerate(sequence, 1):
        wronged = []
        if property is Property.QUOTA and counts[picker] * total >= weights[picker] * length:
            wronged.append(picker)
        counts[picker] += 1
        for agent in due.pop(length, ()):
            if (postponed := deadline(agent)) > length:
                due.setdefault(postponed, []).append(agent)
            else:
                wronged.append(agent)
        if wronged:
            return PrefixFailure(property, length, min(wronged), counts[min(wronged)])
    return None


def quota_failure(
    sequence: Sequence[int], weights: Sequence[Fraction | int], property: Property
) -> PrefixFailure | None:
    """The first agent whose picks in the whole sequence break lower quota, or quota."""
    if property not in QUOTAS:
        raise ValueError(f"{property} is not a quota axiom")
    check_agents(sequence, len(weights))
    counts, total = [0] * len(weights), sum(weights)
    for agent in sequence:
        counts[agent] += 1
    for agent, (picks, weight) in enumerate(zip(counts, weights, strict=True)):
        quota = Fraction(weight * len(sequence), total)
        if picks < math.floor(quota) or (property is Property.QUOTA and picks > math.ceil(quota)):
            return PrefixFailure(property, len(sequence), agent, picks)
    return None
