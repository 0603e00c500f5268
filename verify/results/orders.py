"""What `sequence` and `check_sequence` return. Agents, items and turns count from 1."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from verify.base.display import displayed
from verify.base.limits import MAX_LISTED_TIES
from verify.base.status import Status
from verify.exact.counterexample import Counterexample
from verify.exact.numbers import show_number
from verify.exact.prefix import PrefixFailure
from verify.exact.properties import NamedProperty
from verify.exact.rules import Rule
from verify.exact.ties import Priority, Tie, Ties
from verify.results.reading import Reading


@displayed
@dataclass(frozen=True)
class PickingOrder:
    """Who picks in each turn. `counts` leaves out the picks that were `held` at the start."""

    rule: Rule = field(repr=False)
    agents: tuple[str, ...]
    weights: tuple[Fraction, ...]
    sequence: tuple[int, ...]
    counts: tuple[int, ...]
    ties: Ties
    tie_weights: tuple[Fraction, ...] | None = None
    held: tuple[int, ...] | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)
    priority: Priority | None = None

    def reading(self) -> Reading:
        return Reading(self.agents, turns=len(self.sequence))

    @property
    def names(self) -> tuple[str, ...]:
        """The sequence, by name."""
        return tuple([self.agents[agent - 1] for agent in self.sequence])

    def to_json(self) -> dict[str, object]:
        document: dict[str, object] = {
            "rule": self.rule.name,
            "agents": list(self.agents),
            "weights": numbers_json(self.weights),
        }
        if self.tie_weights is not None:
            document["tie_weights"] = numbers_json(self.tie_weights)
        if self.held is not None:
            document["held"] = list(self.held)
        document |= {"sequence": list(self.sequence), "counts": list(self.counts)}
        document |= priority_json(self.priority) | ties_json(self.ties)
        return document | {"read": self.reading().to_json(), "notes": list(self.notes)}


@displayed
@dataclass(frozen=True)
class SequenceCheck:
    """Whether one sequence has a property under given weights, whatever the utilities.

    `counterexample` is None if it has, or if the instance would pass the limit on utilities.
    Only a user's own notion can be `bounded`, or `unknown` with a `reason`.
    """

    property: NamedProperty
    agents: tuple[str, ...]
    weights: tuple[Fraction, ...]
    sequence: tuple[int, ...]
    status: Status
    failure: PrefixFailure | None = None
    counterexample: Counterexample | None = field(default=None, repr=False)
    notes: tuple[str, ...] = field(default=(), compare=False)
    by: str | None = None
    reason: str | None = None

    def reading(self) -> Reading:
        return Reading(self.agents, turns=len(self.sequence))

    def theorem(self) -> str | None:
        """The result that reduces the property to counting picks; None if there is none."""
        return self.by

    def to_json(self) -> dict[str, object]:
        failure = self.failure and {
            "turns": self.failure.length,
            "agent": self.failure.agent,
            "picks": self.failure.picks,
        }
        if failure and self.failure and self.failure.other is not None:
            failure |= {"other": self.failure.other, "other_picks": self.failure.other_picks}
        if failure and self.failure and self.failure.next_turn:
            failure["next_turn"] = self.failure.next_turn
        return {
            "status": self.status.value,
            "property": self.property.value,
            "by": self.theorem(),
            "agents": list(self.agents),
            "weights": numbers_json(self.weights),
            "sequence": list(self.sequence),
            "failure": failure,
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "reason": self.reason,
            "read": self.reading().to_json(),
            "notes": list(self.notes),
        }


def priority_from_one(priority: Priority | None) -> Priority | None:
    if priority is None or isinstance(priority, str):
        return priority
    return tuple([agent + 1 for agent in priority])


def priority_json(priority: Priority | None) -> dict[str, object]:
    if priority is None:
        return {}
    return {"priority": priority if isinstance(priority, str) else list(priority)}


def numbers_json(values: Sequence[Fraction]) -> list[str]:
    return [show_number(value) for value in values]


def ties_json(ties: Sequence[Tie]) -> dict[str, object]:
    """`tied_turns` counts them all, even where the list is cut short."""
    listed, room = [], MAX_LISTED_TIES
    for turn, agents in ties:
        room -= len(agents)
        if room < 0:
            break
        listed.append({"turn": turn, "agents": list(agents)})
    return {"ties": listed, "tied_turns": len(ties)}
