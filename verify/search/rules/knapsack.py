"""The cheapest way to collect gains that add up to more than 1, with repetition."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.base.deadline import Deadline


class Offer(NamedTuple):
    cost: int
    gain: Fraction


def cheapest(
    offers: Sequence[Offer], budget: int, most: int, exceed: bool, deadline: Deadline
) -> list[int] | None:
    """The costs of at most `most` offers, within the budget: the least total, then the fewest.

    Their gains add up to more than 1, or, unless they must `exceed` it, to 1 exactly.
    """
    ranked = sorted((o for o in offers if o.gain > 0), key=lambda offer: offer.cost / offer.gain)
    best: list[tuple[int, int]] = []
    to_beat = budget + 1, 0

    def enough(missing: Fraction, gain: Fraction) -> int:
        return missing // gain + 1 if exceed else math.ceil(missing / gain)

    def extend(start: int, chosen: list[tuple[int, int]], cost: int, missing: Fraction) -> None:
        nonlocal best, to_beat
        number = sum(times for _, times in chosen)
        for index in range(start, len(ranked)):
            price, gain = ranked[index]
            if cost + missing * price / gain > to_beat[0]:
                return  # and the later offers are no better value
            times = enough(missing, gain)
            if number + times <= most and (cost + times * price, number + times) < to_beat:
                best, to_beat = [*chosen, (price, times)], (cost + times * price, number + times)
            if later := ranked[index + 1 :]:
                richest = max(offer.gain for offer in later)
                for fewer in deadline.watch(range(min(times, most - number) - 1, 0, -1)):
                    spent, left = cost + fewer * price, missing - fewer * gain
                    if spent + left * later[0].cost / later[0].gain > to_beat[0]:
                        break
                    if number + fewer + enough(left, richest) <= most:
                        extend(index + 1, [*chosen, (price, fewer)], spent, left)

    extend(0, [], 0, Fraction(1))
    return [price for price, times in best for _ in range(times)] or None
