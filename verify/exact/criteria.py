"""Fast checks of the built-in notions: of one allocation, and of a sequence for all utilities."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from verify.exact import prefix
from verify.exact.fairness import Violation, first_violation
from verify.exact.instance import Instance
from verify.exact.numbers import smallest_integers
from verify.exact.prefix import PrefixFailure
from verify.exact.properties import NamedProperty, Property

Bundles = Sequence[Sequence[int]]
Weights = Sequence[Fraction | int]


class Criterion(ABC):
    """The `notion` that a method is given only goes into its answer."""

    @abstractmethod
    def shortfall(
        self, notion: NamedProperty, sequence: Sequence[int], weights: Weights
    ) -> PrefixFailure | None:
        """Where the sequence first breaks the notion's condition on numbers of picks."""

    def utilities(self, failure: PrefixFailure, items: int) -> tuple[int, ...]:
        """Everyone's utilities in a counterexample: as in the paper, 1 for the prefix's items."""
        return (1,) * failure.length + (0,) * (items - failure.length)


class Fairness(Criterion):
    @abstractmethod
    def violation(
        self, notion: NamedProperty, instance: Instance, bundles: Bundles
    ) -> Violation | None:
        """The first, in the order of the wronged agents."""


@dataclass(frozen=True)
class Quotas(Criterion):
    lower: bool
    upper: bool

    def shortfall(
        self, notion: NamedProperty, sequence: Sequence[int], weights: Weights
    ) -> PrefixFailure | None:
        return prefix.outside_quota(notion, sequence, weights, self.lower, self.upper)


@dataclass(frozen=True)
class _UpToAnItem(Fairness):
    """x times an item's value leaves the rival side, and y times it joins the agent's."""

    x: Fraction = Fraction(0)
    y: Fraction = Fraction(0)
    weighted: bool = True

    def _weights(self, weights: Weights) -> Sequence[int]:
        return smallest_integers(weights) if self.weighted else [1] * len(weights)

    def _wronged(
        self,
        notion: NamedProperty,
        instance: Instance,
        agent: int,
        other: int | None,
        item: int,
        own: int,
        rival: int,
    ) -> Violation:
        weights = instance.weights if self.weighted else (Fraction(1),) * instance.n
        values = (
            Fraction(v, instance.scales[agent]) for v in (own, rival, instance.scaled[agent][item])
        )
        mine, theirs, best = values
        against = sum(weights, Fraction(0)) if other is None else weights[other]
        credit = self.x * (instance.n if other is None else 1), self.y
        return Violation(
            notion, agent, other, item, mine, theirs, best, weights[agent], against, credit
        )


class Envy(_UpToAnItem):
    """WEF(x, y)."""

    def shortfall(
        self, notion: NamedProperty, sequence: Sequence[int], weights: Weights
    ) -> PrefixFailure | None:
        return prefix.envy_failure(notion, sequence, self._weights(weights), self.x, self.y)

    def _item(self, row: Sequence[int], bundle: Sequence[int]) -> int:
        return max(bundle, key=row.__getitem__)

    def violation(
        self, notion: NamedProperty, instance: Instance, bundles: Bundles
    ) -> Violation | None:
        weights = self._weights(instance.weights)
        holders = [(other, bundle) for other, bundle in enumerate(bundles) if bundle]
        for agent, row in enumerate(instance.scaled):
            own = sum(map(row.__getitem__, bundles[agent]))
            for other, bundle in holders:
                rival = sum(map(row.__getitem__, bundle))
                if own * weights[other] < rival * weights[agent]:
                    item = self._item(row, bundle)
                    left, right = own + self.y * row[item], rival - self.x * row[item]
                    if left * weights[other] < right * weights[agent]:
                        return self._wronged(notion, instance, agent, other, item, own, rival)
        return None


class AnyItem(Envy):
    """EFX, with x = 1 and no weights: the item that leaves is the least that the agent values."""

    def _item(self, row: Sequence[int], bundle: Sequence[int]) -> int:
        return min((item for item in bundle if row[item]), key=row.__getitem__)

    def shortfall(
        self, notion: NamedProperty, sequence: Sequence[int], weights: Weights
    ) -> PrefixFailure | None:
        return prefix.lead_failure(notion, sequence, len(weights))

    def utilities(self, failure: PrefixFailure, items: int) -> tuple[int, ...]:
        """Any item of the prefix outweighs all the later ones, but those are worth something."""
        return (items,) * failure.length + (1,) * (items - failure.length)


class WeakEnvy(Fairness):
    """WWEF1."""

    def shortfall(
        self, notion: NamedProperty, sequence: Sequence[int], weights: Weights
    ) -> PrefixFailure | None:
        return prefix.envy_failure(notion, sequence, smallest_integers(weights), weak=True)

    def violation(
        self, notion: NamedProperty, instance: Instance, bundles: Bundles
    ) -> Violation | None:
        return first_violation(instance, bundles, Property.WWEF1)


class Share(_UpToAnItem):
    """WPROP(x, y)."""

    def shortfall(
        self, notion: NamedProperty, sequence: Sequence[int], weights: Weights
    ) -> PrefixFailure | None:
        return prefix.share_failure(notion, sequence, self._weights(weights), self.x, self.y)

    def violation(
        self, notion: NamedProperty, instance: Instance, bundles: Bundles
    ) -> Violation | None:
        weights = self._weights(instance.weights)
        total = sum(weights)
        for agent, row in enumerate(instance.scaled):
            own, everything = sum(map(row.__getitem__, bundles[agent])), sum(row)
            if own * total < everything * weights[agent]:
                mine = set(bundles[agent])
                item = max((g for g in range(instance.m) if g not in mine), key=row.__getitem__)
                left, right = own + self.y * row[item], everything - instance.n * self.x * row[item]
                if left * total < right * weights[agent]:
                    return self._wronged(notion, instance, agent, None, item, own, everything)
        return None
