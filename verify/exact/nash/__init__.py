"""Maximum weighted Nash welfare, exactly."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction

from verify.base.deadline import NEVER, Deadline, OutOfTime
from verify.exact.instance import Instance
from verify.exact.nash.bounds import Relaxation, Tangent
from verify.exact.nash.cover import cover
from verify.exact.nash.guidance import Guide
from verify.exact.nash.market import Market
from verify.exact.nash.partition import partition
from verify.exact.nash.support import first_largest_matching
from verify.exact.nash.sweep import sweep
from verify.exact.nash.welfare import LOG_BITS
from verify.exact.numbers import smallest_integers

_FEW_ALLOCATIONS = 64  # so few that guessing prices would take longer than trying them all
_FIRST_WIDTH = 16
_ORDERLY_WIDTH = 256  # beyond it, any optimum will do, and not just the first
_MOST_STORED = 4_000_000  # utilities in one layer of states, or points on all the frontiers


def nash_bundles(
    instance: Instance, timeout: float | None, watch: Callable[[Fraction], None] | None = None
) -> tuple[list[list[int]], Fraction | None, bool]:
    """The bundles, `Market.gap` unless they are proved optimal, and whether an equal is known.

    Among optima, item 1 goes to the lowest-numbered agent possible, then item 2, and so on, unless
    they are too many to list. An item that nobody values goes to agent 1.
    """
    deadline = NEVER if timeout is None else Deadline.after(timeout)
    matching = first_largest_matching(instance.scaled)
    served = sorted(matching)
    valued = [item for item in range(instance.m) if any(instance.scaled[a][item] for a in served)]
    owner_of, gap, tied = {}, None, False
    if served:
        rows = [_lowest_terms([instance.scaled[a][item] for item in valued]) for a in served]
        holder = {matching[agent]: at for at, agent in enumerate(served)}
        start = [
            holder[item] if item in holder else column.index(max(column))
            for item, column in zip(valued, zip(*rows, strict=True), strict=True)
        ]
        weights = smallest_integers([instance.weights[agent] for agent in served])
        market = Market(weights, rows, start, deadline, watch)
        guide, optimal = Guide(market), False
        with suppress(OutOfTime):
            optimal = _search(market, guide)
        if not optimal:
            Tangent(market, guide.exact_targets())
            gap = market.gap
        owner_of = {item: served[at] for item, at in zip(valued, market.owners, strict=True)}
        tied = market.tied
    bundles: list[list[int]] = [[] for _ in instance.agents]
    for item in range(instance.m):
        bundles[owner_of.get(item, 0)].append(item)
    return bundles, gap, tied


def _lowest_terms(row: Sequence[int]) -> list[int]:
    divisor = math.gcd(*row)
    return [value // divisor for value in row]


def _search(market: Market, guide: Guide) -> bool:
    """Ever wider sweeps, with ever better prices. False if the widest one proves nothing."""
    if len(market.takers) < 64 and math.prod(map(len, market.takers)) <= _FEW_ALLOCATIONS:
        free = dict.fromkeys(range(len(market.takers)), 0)
        return sweep(Relaxation(market, free, most_points=2), _FEW_ALLOCATIONS, merge_twins=False)
    unit = sum(market.weights) << LOG_BITS
    width, rounds = _FIRST_WIDTH, 16
    while width * len(market.agents) <= _MOST_STORED:
        guide.share_fractionally(rounds)
        guide.improve(guide.rounded())
        guide.improve(market.owners)
        any_optimum = width > _ORDERLY_WIDTH
        if any_optimum and partition(market, 256 * width):
            return True
        if any_optimum:
            guide.share_fractionally(8 * rounds)
        tangent = Tangent(market, guide.exact_targets())
        tangent.rule_out_takers()
        if any_optimum and cover(market, tangent, 8192 * width):
            return True
        pairs = sum(len(takers) for takers in market.takers if len(takers) > 1)
        if pairs > _MOST_STORED // 2:
            return False
        guide.set_prices(rounds)
        prices = {item: int(Fraction(price) * unit) for item, price in guide.prices.items()}
        points = min(16 * width, _MOST_STORED // (pairs or 1))
        relaxation = Relaxation(market, prices, points)
        if any_optimum and market.tied and relaxation.shows_optimal(64 * width):
            return True
        if sweep(relaxation, width, merge_twins=any_optimum):
            return True
        width, rounds = 4 * width, 2 * rounds
    return False
