"""WEF1, WWEF1 and WPROP1 of an allocation: who is wronged, and by what inequality."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from verify.exact.instance import Instance
from verify.exact.numbers import smallest_integers
from verify.exact.properties import FAIRNESS, NamedProperty, Property


@dataclass(frozen=True)
class Violation:
    """`agent` is wronged, even with the help of `item`, which is the best choice of B.

    The values are hers: `own` for her bundle, `best` for the item, and `rival` for the bundle of
    `other`, or under WPROP1 for all the items. `rival_weight` is that of `other`, or of everyone.
    Outside the paper's three notions, `credit` says how many times `best` leaves `rival`, and how
    many times it joins `own`.
    """

    notion: NamedProperty
    agent: int
    other: int | None
    item: int
    own: Fraction
    rival: Fraction
    best: Fraction
    weight: Fraction
    rival_weight: Fraction
    credit: tuple[Fraction, Fraction] | None = None

    @property
    def inequalities(self) -> tuple[tuple[Fraction, Fraction], ...]:
        """The two sides of each inequality of the definition; every left side is too small."""
        if self.credit:
            removed, added = (times * self.best for times in self.credit)
            return (((self.own + added) / self.weight, (self.rival - removed) / self.rival_weight),)
        if self.notion is Property.WPROP1:
            return ((self.own, self.weight / self.rival_weight * self.rival - self.best),)
        removing = self.own / self.weight, (self.rival - self.best) / self.rival_weight
        copying = (self.own + self.best) / self.weight, self.rival / self.rival_weight
        return (removing,) if self.notion is Property.WEF1 else (removing, copying)


def violations(
    instance: Instance,
    bundles: Sequence[Sequence[int]],
    notions: Property | Sequence[Property] = FAIRNESS,
) -> Iterator[Violation]:
    """Every violation, in the order of the wronged agents."""
    wanted = (notions,) if isinstance(notions, Property) else notions
    if not set(wanted) <= set(FAIRNESS):
        raise ValueError(f"not all of {wanted} are fairness notions")
    weights = smallest_integers(instance.weights)
    total_weight, exact_total = sum(weights), sum(instance.weights, Fraction(0))
    holders = [(other, bundle) for other, bundle in enumerate(bundles) if bundle]
    slots = [len(holders)] * instance.m  # a last slot for items in no bundle
    for slot, (_, bundle) in enumerate(holders):
        for item in bundle:
            slots[item] = slot
    for agent, row in enumerate(instance.scaled):
        value, weight = row.__getitem__, weights[agent]
        own = sum(map(value, bundles[agent]))
        # One pass along the row: going bundle by bundle misses the cache on long rows.
        sums, tops = [0] * (len(holders) + 1), [0] * (len(holders) + 1)
        for slot, worth in zip(slots, row, strict=True):
            sums[slot] += worth
            if worth > tops[slot]:
                tops[slot] = worth
        found: list[tuple[Property, int | None, int, int]] = []
        for (other, bundle), rival, top in zip(holders, sums, tops, strict=False):
            if own * weights[other] < (rival - top) * weight:
                item = max(bundle, key=value)
                found.append((Property.WEF1, other, item, rival))
                if (own + top) * weights[other] < rival * weight:
                    found.append((Property.WWEF1, other, item, rival))
        everything = sum(sums)
        if Property.WPROP1 in wanted and own * total_weight < everything * weight:
            mine = set(bundles[agent])
            item = max((item for item in range(instance.m) if item not in mine), key=value)
            if (own + row[item]) * total_weight < everything * weight:
                found.append((Property.WPROP1, None, item, everything))
        scale = instance.scales[agent]
        for notion, envied, item, rival in found:
            if notion in wanted:
                yield Violation(
                    notion,
                    agent,
                    envied,
                    item,
                    Fraction(own, scale),
                    Fraction(rival, scale),
                    Fraction(row[item], scale),
                    instance.weights[agent],
                    exact_total if envied is None else instance.weights[envied],
                )


def first_violation(
    instance: Instance, bundles: Sequence[Sequence[int]], notion: Property
) -> Violation | None:
    return next(violations(instance, bundles, notion), None)
