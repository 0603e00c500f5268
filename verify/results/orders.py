"""What the functions of `verify.running` return. Agents, items and turns count from 1."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from verify.base.limits import MAX_LISTED_TIES
from verify.base.status import Status
from verify.exact.counterexample import Counterexample
from verify.exact.numbers import show_number
from verify.exact.prefix import PrefixFailure
from verify.exact.properties import Property
from verify.exact.rules import Rule
from verify.exact.ties import Tie, Ties

_CHARACTERIZATIONS = {Property.WEF1: "3.1", Property.WWEF1: "3.2", Property.WPROP1: "3.3"}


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
        return document | ties_json(self.ties) | {"notes": list(self.notes)}


@dataclass(frozen=True)
class SequenceCheck:
    """Whether one sequence has a property under given weights, whatever the utilities.

    `counterexample` is None if it has, or if the instance would pass the limit on utilities.
    """

    property: Property
    agents: tuple[str, ...]
    weights: tuple[Fraction, ...]
    sequence: tuple[int, ...]
    status: Status
    failure: PrefixFailure | None = None
    counterexample: Counterexample | None = field(default=None, repr=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    def theorem(self) -> str | None:
        """The result that reduces the property to counting picks; None for the quota axioms."""
        return _CHARACTERIZATIONS.get(self.property)

    def to_json(self) -> dict[str, object]:
        failure = self.failure and {
            "turns": self.failure.length,
            "agent": self.failure.agent,
            "picks": self.failure.picks,
        }
        if failure and self.failure and self.failure.other is not None:
            failure |= {"other": self.failure.other, "other_picks": self.failure.other_picks}
        return {
            "status": self.status.value,
            "property": self.property.value,
            "by": self.theorem(),
            "agents": list(self.agents),
            "weights": numbers_json(self.weights),
            "sequence": list(self.sequence),
            "failure": failure,
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "notes": list(self.notes),
        }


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
