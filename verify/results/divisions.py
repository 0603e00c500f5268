"""What `allocate` returns. Agents, items and turns count from 1."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Context
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from verify.base.display import displayed
from verify.base.limits import MAX_LISTED_VIOLATIONS
from verify.exact.allocation import Allocation
from verify.exact.fairness import Violation, violations
from verify.exact.instance import Instance
from verify.exact.numbers import show_number
from verify.exact.picking import ItemTie
from verify.exact.properties import FAIRNESS, Property
from verify.exact.rankings import Shortfall, shortfalls, unfair_utilities, with_unranked_apart
from verify.exact.rules import FixedSequence, Rule
from verify.exact.ties import Priority, Ties
from verify.results.orders import numbers_json, priority_json, ties_json
from verify.results.reading import Reading


class Requested(NamedTuple):
    """A further notion. `wronged` has the agent, and whom she envies, as far as it names them."""

    name: str
    label: str
    holds: bool
    wronged: tuple[int, ...] = ()


@displayed
@dataclass(frozen=True, repr=False)
class Division:
    """What a rule gives to each agent, and how fair that is."""

    rule: Rule
    _allocation: Allocation
    tie_weights: tuple[Fraction, ...] | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)
    priority: Priority | None = None
    item_orders: tuple[tuple[int, ...], ...] | None = None
    requested: tuple[Requested, ...] = ()

    @property
    def ranked(self) -> bool:
        """Whether the agents gave rankings and no utilities."""
        return False

    def reading(self) -> Reading:
        turns = len(self.rule.sequence) if isinstance(self.rule, FixedSequence) else None
        return Reading(self.agents, self.items, turns)

    @property
    def agents(self) -> tuple[str, ...]:
        return self._allocation.instance.agents

    @property
    def items(self) -> tuple[str, ...]:
        return self._allocation.instance.items

    @property
    def weights(self) -> tuple[Fraction, ...]:
        return self._allocation.instance.weights

    @cached_property
    def bundles(self) -> tuple[tuple[int, ...], ...]:
        return tuple(map(_from_one, self._allocation.bundles))

    @cached_property
    def utilities(self) -> tuple[Fraction, ...]:
        """Each agent's value for her own bundle."""
        return self._allocation.utilities

    @cached_property
    def sequence(self) -> tuple[int, ...] | None:
        """None under a rule without turns."""
        return None if self._allocation.sequence is None else _from_one(self._allocation.sequence)

    @cached_property
    def picks(self) -> tuple[int, ...] | None:
        """The item taken in each turn."""
        return None if self._allocation.picks is None else _from_one(self._allocation.picks)

    @property
    def ties(self) -> Ties:
        return self._allocation.ties.counted_from_one()

    @cached_property
    def item_ties(self) -> tuple[ItemTie, ...]:
        return tuple(ItemTie(*_from_one(tie)) for tie in self._allocation.item_ties)

    @property
    def optimal(self) -> bool:
        """False if MWNW ran out of time, so that a better allocation may exist."""
        return self._allocation.optimal

    @property
    def gap(self) -> Fraction:
        """A proved bound: the weighted Nash welfare is at least 1 − gap times the optimum's.

        Welfare is here the weighted geometric mean of the utilities. It is 0 if `optimal`.
        """
        return self._allocation.gap or Fraction(0)

    @property
    def tied_optimum(self) -> bool:
        """Whether MWNW met another allocation of the same welfare."""
        return self._allocation.tied_optimum

    @property
    def tied(self) -> bool:
        """Whether the rule met a tie of any kind."""
        run = self._allocation
        return bool(run.ties or run.item_ties or run.tied_optimum or run.tied_step)

    @cached_property
    def fairness(self) -> dict[str, bool]:
        """Whether the allocation is `wef1`, `wwef1` and `wprop1`, and each notion `requested`."""
        failed = set()
        for violation in self._each_violation():
            failed.add(violation.notion)
            if len(failed) == len(FAIRNESS):
                break
        usual = {notion.value: notion not in failed for notion in FAIRNESS}
        return usual | {notion.name: notion.holds for notion in self.requested}

    @cached_property
    def violations(self) -> tuple[Violation, ...]:
        """In the order of the wronged agents; the first 100,000 if there are more."""
        if all(self.fairness.values()):
            return ()
        return tuple(map(_counted_from_one, islice(self._each_violation(), MAX_LISTED_VIOLATIONS)))

    def _each_violation(self) -> Iterator[Violation]:
        return violations(self._allocation.instance, self._allocation.bundles)

    def to_json(self) -> dict[str, object]:
        document: dict[str, object] = {
            "rule": self.rule.name,
            "agents": list(self.agents),
            "items": list(self.items),
            "weights": numbers_json(self.weights),
            "bundles": [list(bundle) for bundle in self.bundles],
            "utilities": numbers_json(self.utilities),
            "tied": self.tied,
        }
        if self.sequence is not None and self.picks is not None:
            document |= {"sequence": list(self.sequence), "picks": list(self.picks)}
            document |= priority_json(self.priority) | ties_json(self.ties)
            if self.item_orders:
                document["item_orders"] = [list(order) for order in self.item_orders]
            document["item_ties"] = [tie._asdict() for tie in self.item_ties]
        if self.rule.name == "mwnw":
            document |= {"optimal": self.optimal, "tied_optimum": self.tied_optimum}
            document["gap"] = show_number(self.gap)
        if self.requested:
            document["wronged"] = {one.name: list(one.wronged) for one in self.requested}
        return document | {
            "fairness": dict(self.fairness),
            "violations": [_violation_json(violation) for violation in self.violations],
            "read": self.reading().to_json(),
            "notes": list(self.notes),
        }


class RankedDivision(Division):
    """A division by rankings. A notion holds if it does for all utilities that fit them."""

    @property
    def ranked(self) -> bool:
        return True

    @cached_property
    def utilities(self) -> tuple[Fraction, ...]:
        """Empty, as there are none."""
        return ()

    @cached_property
    def _shortfalls(self) -> dict[Property, Shortfall]:
        return shortfalls(self._allocation.instance, self._allocation.bundles)

    @cached_property
    def _examples(self) -> dict[Property, tuple[Instance, Violation]]:
        run = self._allocation
        return {
            notion: unfair_utilities(run.instance, run.bundles, notion, self._shortfalls[notion])
            for notion in FAIRNESS
            if notion in self._shortfalls
        }

    def _each_violation(self) -> Iterator[Violation]:
        return (violation for _, violation in self._examples.values())

    @property
    def unfair_utilities(self) -> dict[str, Instance]:
        """For each notion that can fail, fitting utilities under which its violation occurs."""
        return {notion.value: instance for notion, (instance, _) in self._examples.items()}

    @cached_property
    def fairness_if_unranked_differ(self) -> dict[str, bool] | None:
        """`fairness` if the items that an agent leaves out may differ in value; None if none do."""
        run = self._allocation
        if all(map(all, run.instance.scaled)):
            return None
        failed = shortfalls(with_unranked_apart(run.instance, run.bundles), run.bundles)
        return {notion.value: notion not in failed for notion in FAIRNESS}

    def to_json(self) -> dict[str, object]:
        return super().to_json() | {
            "utilities": None,
            "ranked": True,
            "unfair_utilities": {
                name: one.to_json() for name, one in self.unfair_utilities.items()
            },
            "fairness_if_unranked_differ": self.fairness_if_unranked_differ,
        }


@displayed
@dataclass(frozen=True)
class Comparison:
    """`divisions` has each rule's outcome on one instance, under the rule's name."""

    divisions: Mapping[str, Division]
    notes: tuple[str, ...] = field(default=(), compare=False)

    def reading(self) -> Reading:
        return next(iter(self.divisions.values())).reading()

    def to_json(self) -> dict[str, object]:
        rules = [division.to_json() for division in self.divisions.values()]
        return {"rules": rules, "read": self.reading().to_json(), "notes": list(self.notes)}


def gap_in_words(gap: Fraction) -> str:
    """A gap has three significant digits, so the percentage is exact."""
    percent = Context().divide(100 * gap.numerator, gap.denominator)
    return f"at most {percent:f}% below the optimum"


def _from_one(positions: Sequence[int]) -> tuple[int, ...]:
    return tuple([position + 1 for position in positions])


def _counted_from_one(found: Violation) -> Violation:
    other = None if found.other is None else found.other + 1
    return replace(found, agent=found.agent + 1, other=other, item=found.item + 1)


def _violation_json(violation: Violation) -> dict[str, object]:
    return {
        "property": violation.notion.value,
        "agent": violation.agent,
        "other": violation.other,
        "item": violation.item,
        "inequalities": [
            {"has": show_number(has), "needs": show_number(needs)}
            for has, needs in violation.inequalities
        ],
    }
