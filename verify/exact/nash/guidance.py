"""Floating-point guesses: good allocations, and prices that make the exact bounds tight.

Nothing here is trusted. A guessed allocation is compared exactly before it is kept, and the bounds
hold for any targets and prices.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from verify.exact.nash.market import Market

_TINY = 1e-60  # keeps every quotient and logarithm finite, whatever the input's range
_NOISE = 1e-12
_MOMENTUM = 0.6
_MOST_NODES = 800
_MOST_PASSES = 200  # rounding errors could otherwise send the items round in circles


class Guide:
    """Weights sum to 1 here, and so does each agent's row."""

    def __init__(self, market: Market) -> None:
        self.market = market
        total = sum(market.weights)
        self.weights = [_part(weight, total) for weight in market.weights]
        self.totals = [sum(row) for row in market.rows]
        self.rows = [
            [_part(value, whole) for value in row]
            for row, whole in zip(market.rows, self.totals, strict=True)
        ]
        self.shares = [dict.fromkeys(takers, 1 / len(takers)) for takers in market.takers]
        self.targets = list(self.weights)
        self.prices: dict[int, float] = {}

    def share_fractionally(self, rounds: int) -> None:
        """Proportional response: `targets` near the optimal utilities for divisible items."""
        market, rows = self.market, self.rows
        settled, contested = self._split()
        for item, takers in enumerate(market.takers):
            self.shares[item] = {agent: self.shares[item][agent] + _TINY for agent in takers}
        for _ in range(rounds):
            market.check_time()
            self.targets = targets = settled.copy()
            for item in contested:
                for agent, share in self.shares[item].items():
                    targets[agent] += rows[agent][item] * share
            rates = [w / max(t, _TINY) for w, t in zip(self.weights, targets, strict=True)]
            for item in contested:
                bids = {a: rates[a] * rows[a][item] * s for a, s in self.shares[item].items()}
                price = sum(bids.values())
                self.shares[item] = {agent: bid / price + _TINY for agent, bid in bids.items()}

    def exact_targets(self) -> list[Fraction]:
        return [Fraction(t) * total for t, total in zip(self.targets, self.totals, strict=True)]

    def rounded(self) -> list[int]:
        return [max(shares, key=shares.__getitem__) for shares in self.shares]

    def improve(self, start: Sequence[int]) -> None:
        """Moves and swaps items while that helps, and offers the result to the market."""
        owners = list(start)
        try:
            for _ in range(_MOST_PASSES):
                if not (self._move_items(owners) or self._swap_items(owners)):
                    break
        finally:
            self.market.offer(owners)

    def _values(self, owners: Sequence[int]) -> list[float]:
        return list(map(_part, self.market.values_of(owners), self.totals))

    def _gain(self, agent: int, value: float, change: float) -> float:
        # Rounding may leave a crumb where a bundle is emptied: that counts as nothing.
        new = value + change if value + change > value * _NOISE else 0.0
        return self.weights[agent] * (_log(new) - _log(value))

    def _move_items(self, owners: list[int]) -> bool:
        rows, values, moved = self.rows, self._values(owners), False
        for item, takers in enumerate(self.market.takers):
            self.market.check_time()
            old = owners[item]
            gains = {a: self._gain(a, values[a], rows[a][item]) for a in takers if a != old}
            if gains:
                new = max(gains, key=gains.__getitem__)
                if gains[new] + self._gain(old, values[old], -rows[old][item]) > _NOISE:
                    owners[item] = new
                    values[old] -= rows[old][item]
                    values[new] += rows[new][item]
                    moved = True
        return moved

    def _swap_items(self, owners: list[int]) -> bool:
        rows, values, swapped = self.rows, self._values(owners), False
        contested = self.market.split()[1]
        for position, first in enumerate(contested):
            self.market.check_time()
            for second in contested[:position]:
                a, b = owners[first], owners[second]
                if a == b or not (rows[a][second] and rows[b][first]):
                    continue
                to_a, to_b = rows[a][second] - rows[a][first], rows[b][first] - rows[b][second]
                if (to_a > 0 or to_b > 0) and (
                    self._gain(a, values[a], to_a) + self._gain(b, values[b], to_b) > _NOISE
                ):
                    owners[first], owners[second] = b, a
                    values[a] += to_a
                    values[b] += to_b
                    swapped = True
        return swapped

    def _split(self) -> tuple[list[float], list[int]]:
        settled, contested = self.market.split()
        return list(map(_part, settled, self.totals)), contested

    def set_prices(self, rounds: int) -> None:
        """Subgradient steps towards prices at which each item is demanded by just one agent."""
        market = self.market
        settled, contested = self._split()
        wanted: list[list[int]] = [[] for _ in market.agents]
        alike: dict[tuple[int, ...], list[int]] = {}
        for item in contested:
            alike.setdefault(tuple(row[item] for row in market.rows), []).append(item)
            for agent in market.takers[item]:
                wanted[agent].append(item)
        prices = {item: self.prices.get(item) or self._opening_price(item) for item in contested}
        if self.prices:
            prices = self._lifted(prices, settled, wanted)
        self.prices, least, step, stalled = prices, math.inf, 1.0, 0
        direction = dict.fromkeys(contested, 0.0)
        goal = self._welfare(market.owners)
        for round_ in range(rounds):
            bound, excess, owners = self._respond(prices, settled, wanted)
            stalled += 1
            if bound < least:
                self.prices, least, stalled = prices, bound, 0
            elif stalled % (3 + rounds // 20) == 0:
                step /= 2
            if not any(excess.values()) or round_ % 16 == 15:
                self.improve(owners)
                goal = self._welfare(market.owners)
            for items in alike.values():
                mean = sum(excess[item] for item in items) / len(items)
                for item in items:
                    direction[item] = mean + _MOMENTUM * direction[item]
            length = sum(part * part for part in direction.values())
            if least - goal < _NOISE or length < _NOISE:
                break
            stride = step * (least - goal) / length
            prices = {
                item: max(price + stride * direction[item], price / 4, _TINY)
                for item, price in prices.items()
            }

    def _respond(
        self, prices: dict[int, float], settled: list[float], wanted: list[list[int]]
    ) -> tuple[float, dict[int, int], list[int]]:
        """The bound at these prices, each item's excess demand, and an allocation close to it."""
        bound, excess = sum(prices.values()), dict.fromkeys(prices, -1)
        owners = self.market.owners.copy()
        for agent, row in enumerate(self.rows):
            self.market.check_time()
            goods = [(item, row[item], prices[item]) for item in wanted[agent]]
            surplus, bundle = _demand(self.weights[agent], settled[agent], goods)
            bound += surplus
            for item in bundle:
                excess[item] += 1
                owners[item] = agent
        return bound, excess, owners

    def _lifted(
        self, prices: dict[int, float], settled: list[float], wanted: list[list[int]]
    ) -> dict[int, float]:
        """Where items are scarce, all prices must rise together, and small steps are too slow."""
        least = self._respond(prices, settled, wanted)[0]
        rise = sum(prices.values()) / (len(prices) or 1)
        for _ in range(8):
            higher = {item: price + rise for item, price in prices.items()}
            if (bound := self._respond(higher, settled, wanted)[0]) < least:
                prices, least = higher, bound
            else:
                rise /= 2
        return prices

    def _opening_price(self, item: int) -> float:
        """Between the two best bids, where the fractional optimum leaves it open."""
        *_, second, best = sorted(
            self.weights[agent] / max(self.targets[agent], _TINY) * self.rows[agent][item]
            for agent in self.market.takers[item]
        )
        return min((second + best) / 2, 1.0)

    def _welfare(self, owners: Sequence[int]) -> float:
        return sum(w * _log(v) for w, v in zip(self.weights, self._values(owners), strict=True))


def _part(value: int, whole: int) -> float:
    return max(value / whole, _TINY) if value else 0.0


def _log(value: float) -> float:
    return math.log(value) if value > 0 else -1e6


def _demand(
    weight: float, settled: float, goods: list[tuple[int, float, float]]
) -> tuple[float, list[int]]:
    """A bundle of (item, value, price) with nearly the greatest weight·ln(value) − price."""
    goods.sort(key=lambda good: good[2] / good[1])
    value, cost, taken, slope = settled, 0.0, 0, 0.0
    for _, worth, price in goods:
        if price * (value + worth) > weight * worth:
            slope = min(price / worth, weight / value) if value else price / worth
            break
        value, cost, taken = value + worth, cost + price, taken + 1
    else:
        slope = weight / value
    # Against the tangent of this slope, each departure from the greedy bundle has its own loss.
    ceiling = weight * (math.log(weight / slope) - 1) + slope * value - cost
    flips = sorted(
        (abs(slope * worth - price), item, *((-worth, -price) if at < taken else (worth, price)))
        for at, (item, worth, price) in enumerate(goods)
    )
    best = weight * math.log(value) - cost if value else -math.inf
    flipped: tuple[int, ...] = ()
    queue = [(0, ceiling, value, cost, flipped)]
    for start, room, value, cost, path in queue:
        for at in range(start, len(flips)):
            loss, item, worth, price = flips[at]
            if room - loss <= best:
                break
            new = value + worth
            surplus = weight * math.log(new) - cost - price if new > abs(value) * _NOISE else best
            if surplus > best:
                best, flipped = surplus, (*path, item)
            queue.append((at + 1, room - loss, new, cost + price, (*path, item)))
        if len(queue) > _MOST_NODES:
            break
    return best, list({good[0] for good in goods[:taken]}.symmetric_difference(flipped))
