"""Branch and bound over whole bundles, for agents who nearly agree and get few items each.

An allocation's welfare is the tangent bound less a loss for each bundle, and no loss is negative.
So only bundles of small loss need be listed. If no choice of them covers the items with a total
loss within some limit, the bound falls by that limit.
"""

from bisect import bisect_right
from typing import TypeAlias

from verify.exact.nash.bounds import Tangent
from verify.exact.nash.market import Market, SearchCutShort
from verify.exact.nash.welfare import log_above

_Bundle: TypeAlias = tuple[int, int, int]  # at most its loss, its items as bits, and its agent
_MOST_LISTED = 1_000_000
_MOST_AGENTS = 100  # the depth of the recursion
_STAGES = 12
_LISTING = 16  # steps for a bundle that is priced, against one for a bundle that is passed over


def cover(market: Market, tangent: Tangent, most_steps: int) -> bool:
    """Lowers the market's ceiling in stages. True if every optimum was offered to it."""
    if len(market.agents) > _MOST_AGENTS:
        return False
    market.steps, search = most_steps, _Cover(market, tangent)
    stride = max(market.ceiling - market.floor, (tangent.bound - market.floor) // 3) // _STAGES + 1
    try:
        while True:
            search.run(limit := tangent.bound - market.ceiling + stride)
            market.cap(tangent.bound - limit)
            if market.ceiling <= market.floor:
                return True
    except SearchCutShort:
        return False


class _Cover:
    def __init__(self, market: Market, tangent: Tangent) -> None:
        self.market, self.tangent, self.limit = market, tangent, 0
        self.settled, self.items = market.split()
        self.everything = (1 << len(self.items)) - 1
        self.least = [0] * len(market.agents)  # no bundle of the agent has a smaller loss

    def run(self, limit: int) -> None:
        """Offers each allocation that loses at most `limit` and is as good as the best so far."""
        self.limit, lists = limit, []
        for agent in self.market.agents:
            room = self.room - sum(self.least) + self.least[agent]
            lists.append(own := self.bundles(agent, room))
            self.least[agent] = max(self.least[agent], own[0][0] if own else room)
            if not own:
                return
        self.choose(lists, (), 0, 0)

    @property
    def room(self) -> int:
        return min(self.limit, self.tangent.bound - self.market.floor)

    def bundles(self, agent: int, room: int) -> list[_Bundle]:
        """All that lose at most `room`, the best first."""
        market, tangent = self.market, self.tangent
        weight, row, prices = market.weights[agent], market.rows[agent], tangent.prices
        goods = sorted(
            (prices[item] - tangent.bid(agent, item), row[item], prices[item], 1 << at)
            for at, item in enumerate(self.items)
            if agent in market.takers[item]
        )
        paid = sum(prices[item] for item, takers in enumerate(market.takers) if takers == [agent])
        found, pending = [], [(0, 0, self.settled[agent], tangent.tops[agent] + paid, 0)]
        while pending:
            start, overpaid, value, cost, bits = pending.pop()
            market.spend(_LISTING)
            if value and (loss := cost - weight * log_above(value)) <= room:
                found.append((loss, bits, agent))
                if len(found) * len(market.agents) > _MOST_LISTED:
                    raise SearchCutShort
            elif tangent.is_reached(agent, value):
                continue  # Past the target, each further item costs more than it gains.
            for at in range(start, len(goods)):
                extra, worth, price, bit = goods[at]
                if overpaid + extra > room:
                    break
                pending.append((at + 1, overpaid + extra, value + worth, cost + price, bits | bit))
        return sorted(found)

    def choose(
        self, lists: list[list[_Bundle]], chosen: tuple[_Bundle, ...], lost: int, used: int
    ) -> None:
        """Completes the `chosen` bundles with one from each of the `lists`."""
        spare = self.room - lost - sum(own[0][0] for own in lists)
        narrowed, covered = [], used
        for own in lists:
            self.market.spend(_LISTING + (end := bisect_right(own, (own[0][0] + spare + 1,))))
            if not (fitting := [bundle for bundle in own[:end] if not bundle[1] & used]):
                return
            spare -= fitting[0][0] - own[0][0]
            narrowed.append(fitting)
            for bundle in fitting:
                covered |= bundle[1]
        if covered != self.everything:
            return
        if not narrowed:
            self.offer(chosen)
            return
        fewest, *others = sorted(narrowed, key=len)
        for bundle in fewest:
            if bundle[0] - fewest[0][0] > spare:
                break
            self.choose(others, (*chosen, bundle), lost + bundle[0], used | bundle[1])

    def offer(self, chosen: tuple[_Bundle, ...]) -> None:
        self.market.spend(_LISTING * len(self.market.takers))
        owners = [takers[0] for takers in self.market.takers]
        for at, item in enumerate(self.items):
            owners[item] = next(agent for _, bits, agent in chosen if bits >> at & 1)
        self.market.offer(owners)
