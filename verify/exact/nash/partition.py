"""Branch and bound, one agent at a time, where all agents have the same utilities.

Prices then hardly tell allocations apart. The bound here cuts the items that are left into units
of value, and shares those out in the best way. Light agents go first: few bundles are small enough
for them, while a heavy agent can make up almost any value from what remains.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verify.exact.nash.market import Market, SearchCutShort
from verify.exact.nash.welfare import compare_welfare

_MOST_BITS = 1 << 26  # in the sets of values that bundles can have, over all agents


class _Node(NamedTuple):
    """The first agents' `bundles` and their `values`, and the items `left`, dearest first."""

    bundles: tuple[tuple[int, ...], ...]
    values: tuple[int, ...]
    left: tuple[int, ...]


def best_shares(weights: Sequence[int], total: int) -> tuple[int, ...]:
    """Positive integers that add up to `total` and have the greatest weighted product."""
    # This is the divisor method with f(t) = 1/ln(1 + 1/t), and t ≤ f(t) < t + 1 gives the start.
    spare, whole = total - len(weights), sum(weights)
    shares = [max(1, weight * spare // whole) for weight in weights]
    for _ in range(total - sum(shares)):
        best = 0
        for other in range(1, len(weights)):
            a, b = shares[best], shares[other]
            if compare_welfare((a, b + 1), (a + 1, b), (weights[best], weights[other])) > 0:
                best = other
        shares[best] += 1
    return tuple(shares)


def partition(market: Market, most_steps: int) -> bool:
    """Offers the market what it finds. True if that settles the optimum and whether it is tied."""
    row = market.rows[0]
    if any(other != row for other in market.rows):
        return False
    if sum(row) * len(row) * len(market.agents) > _MOST_BITS:
        return False
    market.steps = most_steps
    try:
        _Partition(market).run()
    except SearchCutShort:
        return False
    return True


class _Partition:
    def __init__(self, market: Market) -> None:
        self.market, self.worth = market, market.rows[0]
        self.order = sorted(market.agents, key=lambda agent: market.weights[agent])
        self.weights = [market.weights[agent] for agent in self.order]
        self.known_shares: dict[tuple[int, int], tuple[int, ...]] = {}

    def run(self) -> None:
        items = sorted(range(len(self.worth)), key=lambda item: -self.worth[item])
        path = [iter([_Node((), (), tuple(items))])]
        while path:
            if (node := next(path[-1], None)) is None:
                path.pop()
            elif len(node.bundles) < len(self.order) - 1:
                path.append(self.children(node))
            else:
                self.offer((*node.bundles, node.left))

    def shares(self, first: int, total: int) -> tuple[int, ...]:
        if (first, total) not in self.known_shares:
            self.market.spend((len(self.order) - first) ** 2)
            self.known_shares[first, total] = best_shares(self.weights[first:], total)
        return self.known_shares[first, total]

    def is_promising(self, values: tuple[int, ...], rest: int) -> bool:
        """Whether the others, sharing the value `rest`, might beat the best or show a new tie."""
        self.market.spend(len(self.order))
        if values[-1] < 1 or rest < len(self.order) - len(values):
            return False
        hoped = values + self.shares(len(values), rest)
        best = [self.market.values[agent] for agent in self.order]
        side = compare_welfare(hoped, best, self.weights)
        return side > 0 or (side == 0 and not self.market.tied)

    def children(self, node: _Node) -> Iterator[_Node]:
        self.market.spend(len(node.left))
        reach = [1]  # bit v of reach[k] says that some of the items left[k:] are worth v
        for item in reversed(node.left):
            reach.append(reach[-1] | reach[-1] << self.worth[item])
        reach.reverse()
        total = reach[0].bit_length() - 1
        peak = self.shares(len(node.values), total)[0]
        # The bound is concave in her value, so each way from its peak ends at the first failure.
        ways = [(peak, -1), (peak + 1, 1)]
        while ways:
            value, direction = ways.pop(0)
            values = (*node.values, value)
            if not self.is_promising(values, total - value):
                continue
            ways.append((value + direction, direction))
            for bundle in self.bundles_worth(value, node.left, reach):
                taken = set(bundle)
                left = tuple(item for item in node.left if item not in taken)
                yield _Node((*node.bundles, bundle), values, left)
                if not self.is_promising(values, total - value):
                    break

    def bundles_worth(
        self, value: int, items: Sequence[int], reach: Sequence[int]
    ) -> Iterator[tuple[int, ...]]:
        """Of items that are worth the same, a bundle takes the first ones."""
        pending: list[tuple[int, int, tuple[int, ...]]] = [(0, value, ())]
        while pending:
            start, missing, bundle = pending.pop()
            if not missing:
                yield bundle
                continue
            self.market.spend(len(items) - start)
            for at in reversed(range(start, len(items))):
                worth = self.worth[items[at]]
                is_first = at == start or self.worth[items[at - 1]] != worth
                if is_first and worth <= missing and reach[at + 1] >> (missing - worth) & 1:
                    pending.append((at + 1, missing - worth, (*bundle, items[at])))

    def offer(self, bundles: Sequence[Sequence[int]]) -> None:
        owners = [0] * len(self.worth)
        for agent, bundle in zip(self.order, bundles, strict=True):
            for item in bundle:
                owners[item] = agent
        can_swap_equals = len(set(zip(self.worth, owners, strict=True))) > len(set(self.worth))
        self.market.offer(owners, tied=can_swap_equals)
