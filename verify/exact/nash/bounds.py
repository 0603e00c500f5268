"""Upper bounds on the welfare Σ w_i·ln(u_i), in integers, rounded so that they always hold.

For any prices, the welfare of an allocation is the sum of the prices plus each agent's surplus:
w_i·ln(u_i) less the price of her bundle. Letting each agent choose her best bundle, as if nobody
else wanted the items, can only raise that sum.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.exact.nash.market import Market
from verify.exact.nash.welfare import LOG_BITS, compare_welfare, log_above, log_bounds

_TARGET_BITS = 24


class Tangent:
    """The tangent at any target y gives ln(u) ≤ ln(y) − 1 + u/y, which is linear in the items.

    An item's price is its highest `bid`, and at these `prices` no agent's surplus passes her top.
    This takes linear time and ignores the time limit, so that a search can end with it.
    """

    def __init__(self, market: Market, targets: Sequence[Fraction]) -> None:
        self.market = market
        self._targets = [int(target * (1 << _TARGET_BITS)) + 1 for target in targets]
        self._rates = [weight << (LOG_BITS + _TARGET_BITS) for weight in market.weights]
        shift = log_bounds(1 << _TARGET_BITS)[0] + (1 << LOG_BITS)
        pairs = zip(market.weights, self._targets, strict=True)
        self.tops = [weight * (log_above(target) - shift) for weight, target in pairs]
        self.prices = [
            max([self.bid(agent, item) for agent in takers])
            for item, takers in enumerate(market.takers)
        ]
        self.bound = sum(self.tops) + sum(self.prices)
        market.cap(self.bound)

    def bid(self, agent: int, item: int) -> int:
        return self._rates[agent] * self.market.rows[agent][item] // self._targets[agent] + 1

    def is_reached(self, agent: int, value: int) -> bool:
        return value << _TARGET_BITS >= self._targets[agent]

    def rule_out_takers(self) -> None:
        """Drops each agent from the items that she has in no allocation as good as the best."""
        room = self.bound - self.market.floor
        for item, takers in enumerate(self.market.takers):
            self.market.check_time()
            takers[:] = [a for a in takers if self.prices[item] - self.bid(a, item) <= room]


class Frontier(NamedTuple):
    """Rising `values` and `costs`. Each bundle has a point worth as much that costs no more."""

    values: list[int]
    costs: list[int]

    def extended(self, value: int, price: int, most_points: int) -> "Frontier":
        """With one more item on offer."""
        points = [(cost, -worth) for worth, cost in zip(*self, strict=True)]
        points += [(cost + price, worth - value) for cost, worth in points]
        points.sort()
        values, costs, top = [], [], 1
        for cost, worth in points:
            if worth < top:
                values.append(-worth)
                costs.append(cost)
                top = worth
        if len(values) > most_points:
            # Two neighbours give way to one point that is as good as both.
            values, costs = values[1::2] + values[-1:] * (len(values) % 2), costs[::2]
        return Frontier(values, costs)


class Buyer:
    """One agent's best surplus from the items that are still to be given out."""

    def __init__(self, weight: int, hopeless: int) -> None:
        self.weight = weight
        self.hopeless = hopeless  # stands for weight·ln(0)
        self.frontiers = [Frontier([0], [0])]  # over her last 0, 1, 2, … items
        self._last_best: dict[int, int] = {}

    def gain(self, value: int) -> int:
        return self.weight * log_above(value) if value else self.hopeless

    def surplus(self, held: int, remaining: int) -> int:
        """An upper bound, if she has the value `held` and her last `remaining` items are left."""
        values, costs = self.frontiers[remaining]
        gain_of = self.gain
        chosen = self._last_best.get(remaining, len(values) // 2)
        best = gain_of(held + values[chosen]) - costs[chosen]
        at = len(values) - 1
        while at >= 0:
            gain = gain_of(held + values[at])
            if gain - costs[at] > best:
                best, chosen = gain - costs[at], at
            # A point below this one gains less, so it must cost less than gain − best.
            at = bisect_left(costs, gain - best, 0, at) - 1
        self._last_best[remaining] = chosen
        return best


class Relaxation:
    """The bound for `prices` on the contested items, which are given out in the order `items`."""

    def __init__(self, market: Market, prices: Mapping[int, int], most_points: int) -> None:
        self.market, self.prices = market, prices
        self.settled, contested = market.split()
        self.items = sorted(contested, key=lambda item: -prices[item])
        self.budget = sum(prices[item] for item in contested)
        everything = zip(market.weights, map(sum, market.rows), strict=True)
        hopeless = -1 - self.budget - sum(w * log_above(total) for w, total in everything)
        self.buyers = [Buyer(weight, hopeless) for weight in market.weights]
        for item in reversed(self.items):
            for agent in market.takers[item]:
                market.check_time()
                frontiers, value = self.buyers[agent].frontiers, market.rows[agent][item]
                frontiers.append(frontiers[-1].extended(value, prices[item], most_points))
        self.surpluses = [
            buyer.surplus(held, len(buyer.frontiers) - 1)
            for buyer, held in zip(self.buyers, self.settled, strict=True)
        ]
        self.bound = self.budget + sum(self.surpluses)
        market.cap(self.bound)

    def shows_optimal(self, most_steps: int) -> bool:
        """Whether no utilities that the agents could jointly afford beat the best so far.

        Rounded bounds cannot tell a tie from a gain, so this compares exactly. It ends the search
        where optima are too many to list, as with identical items.
        """
        market, room = self.market, self.bound - self.market.floor
        choices: list[tuple[int, int, tuple[int, ...]]] = [(0, 0, ())]  # cost, loss, utilities
        for agent, buyer in enumerate(self.buyers):
            options = []
            for value, cost in zip(*buyer.frontiers[-1], strict=True):
                utility = self.settled[agent] + value
                loss = self.surpluses[agent] - buyer.gain(utility) + cost
                if utility and loss <= room:
                    options.append((cost, loss, utility))
            if len(choices) * len(options) > most_steps:
                return False
            longer = sorted(
                (spent + cost, lost + loss, (*utilities, utility))
                for spent, lost, utilities in choices
                for cost, loss, utility in options
                if spent + cost <= self.budget and lost + loss <= room
            )
            choices, weights = longer[:1], market.weights[: agent + 1]
            for choice in longer[1:]:
                market.check_time()
                if compare_welfare(choice[2], choices[-1][2], weights) > 0:
                    choices.append(choice)
        return all(compare_welfare(u, market.values, market.weights) <= 0 for *_, u in choices)
