"""The smallest unfair instance of a divisor method, among any number of agents, from f alone.

By Theorems 3.1 to 3.3 a sequence is unfair exactly where the numbers of picks are. Agent i can be
held at a picks while agent j reaches b + 1 exactly if w_j/w_i ≥ f(b)/f(a), and the lighter j is,
the worse for i. So only a and the b's are searched, which reaches thousands of items.

- Envy needs one rival: f(a)/f(b) > a/b, or under WWEF1 with a < b, f(a)/f(b) > (a + 1)/(b + 1).
- A share needs rivals whose gains b + 1 − (a + 1)·f(b)/f(a) add up to more than 1, or under lower
  quota to at least 1.
"""

import heapq
import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.base.limits import MAX_CELLS
from verify.base.sizes import Size
from verify.exact import reals
from verify.exact.counterexample import Counterexample, replay
from verify.exact.instance import Instance
from verify.exact.properties import FAIRNESS, Property
from verify.exact.rules import DivisorRule
from verify.search.rules.knapsack import Offer, cheapest
from verify.search.rules.sequential import avoidable_ties
from verify.search.rules.turn_formulas import enclosure

_ENVY = (Property.WEF1, Property.WWEF1)
_BITS = 128
_MOST_REPLAYS = 30  # to find weights with no tie


class Counts(NamedTuple):
    """The numbers of picks of the wronged agent and of each rival."""

    own: int
    rivals: tuple[int, ...]

    @property
    def size(self) -> Size:
        return Size(len(self.rivals) + 1, self.own + sum(self.rivals))


def can_count(rule: DivisorRule, property: Property, agents: int | None) -> bool:
    """Where f(0) = 0, the opening round alone can leave the last of three agents short."""
    if property not in (*FAIRNESS, Property.LOWER_QUOTA) or agents == 1:
        return False
    return property in _ENVY or agents == 2 or reals.sign(rule.value(0)) > 0


def least_counts(
    rule: DivisorRule, property: Property, agents: int | None, items: int, seconds: float
) -> Counts | None:
    """None if there is no counterexample within these limits. Otherwise there is none smaller."""
    deadline = Deadline.after(seconds)
    if property in _ENVY:
        return _envy(rule, property, items, deadline)
    return _share(rule, property, (agents or items + 1) - 1, items, deadline)


class _Records:
    """The counts so far that beat all before them: the first to beat a value is one of these."""

    def __init__(self, beats: Callable[[int, int], bool]) -> None:
        self.beats = beats
        self.counts: list[int] = []

    def first_to_beat(self, count: int) -> int | None:
        """Also notes the count."""
        if not self.counts or self.beats(count, self.counts[-1]):
            self.counts.append(count)
        elif self.beats(self.counts[-1], count):
            return self.counts[bisect_left(self.counts, True, key=lambda t: self.beats(t, count))]
        return None


def _envy(rule: DivisorRule, notion: Property, items: int, deadline: Deadline) -> Counts | None:
    shift = int(notion is Property.WWEF1)
    if not shift and reals.sign(rule.value(0)):
        return Counts(0, (2,)) if items >= 2 else None
    lighter = _Records(lambda a, b: rule.compare(a, a + shift, b, b + shift) > 0)
    heavier = _Records(lambda b, a: rule.compare(a, a, b, b) > 0)
    if shift:
        lighter.first_to_beat(0)
    best, larger = None, 1
    while larger < items:
        deadline.check()
        for a, b in (
            (lighter.first_to_beat(larger), larger),
            (larger, heavier.first_to_beat(larger)),
        ):
            if a is not None and b is not None and a + b < items:
                best, items = Counts(a, (b + 1,)), a + b
        larger += 1
    return best


def _share(
    rule: DivisorRule, property: Property, rivals: int, items: int, deadline: Deadline
) -> Counts | None:
    """An irrational value is rounded in the rivals' favour, so that nothing is missed."""
    # A larger a is of use only if f(a)/(a + 1) has risen, and a larger b if b + 1 − f(b) has.
    owns: list[tuple[int, Fraction]] = []
    others: list[tuple[int, Fraction]] = []
    for t in deadline.watch(range(items)):
        low, high = enclosure(rule.value(t), _BITS)
        high = min(high, Fraction(t + 1))
        if high and (not owns or t + 1 < high * owns[-1][1]):
            owns.append((t, (t + 1) / high))
        if low and (not others or t + 1 - low > others[-1][0] - others[-1][1]):
            others.append((t + 1, low))
    best = None
    for a, rate in deadline.watch(owns):
        offers = [
            Offer(picks, picks - rate * value) for picks, value in others if a + picks <= items
        ]
        if chosen := cheapest(offers, items - a, rivals, property is Property.WPROP1, deadline):
            found = Counts(a, tuple(sorted(chosen, reverse=True)))
            if best is None or found.size.rank < best.size.rank:
                best, items = found, found.size.items
    return best


def counterexample_at(rule: DivisorRule, property: Property, counts: Counts) -> Counterexample:
    """Everyone values every item at 1. The wronged agent comes last, and so loses any tie."""
    agents, items = counts.size
    if agents * items > MAX_CELLS:
        raise Undecided(f"a counterexample needs {counts.size}, which is too large to replay")
    own = rule.value(counts.own)
    ratios = {
        picks: enclosure(reals.divide(rule.value(picks - 1), own), _BITS)[1]
        for picks in set(counts.rivals)
    }
    times, tied = Counter(counts.rivals), None
    for margin in (0, 1):  # with a margin, no rival is level with her or with another
        replays = 1 + margin * min(_MOST_REPLAYS, MAX_CELLS // (100 * agents * items))
        for weight in _weights_to_try(list(ratios.values()), margin):
            least = {
                p: weight * r // 1 + 1 if margin else math.ceil(weight * r)
                for p, r in ratios.items()
            }
            others = sum(max(least[p], 1) * k + margin * math.comb(k, 2) for p, k in times.items())
            if _wronged(property, counts.own, items, weight, others):
                rivals = [
                    max(least[p], 1) + margin * a for p, k in times.items() for a in range(k)[::-1]
                ]
                found = replay(rule, property, Instance([*rivals, weight], [(1,) * items] * agents))
                if found and not avoidable_ties(found):
                    return found
                tied = tied or found
                if not (replays := replays - 1):
                    break
    if tied:
        return tied
    raise Undecided(f"no rational weights were found for a counterexample with {counts.size}")


def _wronged(property: Property, picks: int, items: int, weight: int, others: int) -> bool:
    if property in _ENVY:
        b = items - picks - 1
        copying = property is Property.WWEF1 and picks < b
        return weight * (b + copying) > others * (picks + copying)
    excess = weight * items - (picks + 1) * (weight + others)
    return excess > 0 or (excess == 0 and property is Property.LOWER_QUOTA)


def _weights_to_try(ratios: Sequence[Fraction], margin: int) -> Iterator[int]:
    """In rising order. Some are the heaviest that leave a much lighter rival a small weight."""
    least = min(ratios)
    just_below = (math.ceil(rival / least) - margin for rival in range(1, 20) if 0 < least < 1)
    return (weight for weight, _ in groupby(heapq.merge(_ever_fewer(ratios, margin), just_below)))


def _ever_fewer(ratios: Sequence[Fraction], margin: int) -> Iterator[int]:
    """Every small weight, then ever fewer, and last one at which no ratio is rounded."""
    exact, weight = math.lcm(*(ratio.denominator for ratio in ratios)), 1
    exact *= 10 ** (9 * margin)
    while weight < exact:
        yield weight
        weight += 1 if weight < (500 if margin else 20_000) else weight // 8
    yield from (exact * times for times in (1, 2, 4, 8))
