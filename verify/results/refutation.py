"""A counterexample to a statement, as a value and as JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from verify.exact.counterexample import FORMAT
from verify.exact.numbers import show_number
from verify.logic import Term
from verify.logic.notation import text


def values_json(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {name: values_json(entry) for name, entry in value.items()}
    if isinstance(value, list | tuple):
        return [values_json(entry) for entry in value]
    return value if isinstance(value, int) else str(value)


@dataclass(frozen=True, eq=False)
class Failure:
    """A formula that the statement needs, and that is false.

    `instance` is the same with numbers for its sides, and `where` has the values of the variables
    that were tried in turn to save it.
    """

    formula: Term
    instance: Term | None = None
    where: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Situation:
    """Those parts of an instance and its outcome that a statement has. All count from 1."""

    weights: tuple[Any, ...] = ()
    utilities: tuple[tuple[Any, ...], ...] = ()
    sequence: tuple[int, ...] = ()
    picks: tuple[int, ...] = ()
    bundles: tuple[tuple[int, ...], ...] = ()

    def to_json(self) -> dict[str, Any]:
        document = {
            "weights": [show_number(weight) for weight in self.weights],
            "utilities": [[show_number(value) for value in row] for row in self.utilities],
            "sequence": list(self.sequence),
            "bundles": [list(bundle) for bundle in self.bundles],
        }
        return {key: value for key, value in document.items() if value}


@dataclass(frozen=True, eq=False)
class Refutation:
    """Values, by variable name, at which a statement is false. A function is a list read from 1,
    or a term.

    `confirmed` is `kernel` if a hypothesis about infinitely many cases had to be proved.
    If the search ruled out fewer items, and as many with fewer agents, `smallest` has the limits
    on the agents and the other integers within which it did.
    `pins` are those of the values that the statement itself quantifies.
    """

    values: Mapping[str, Any]
    confirmed: Literal["evaluation", "kernel"]
    failures: tuple[Failure, ...] = ()
    before: Situation = Situation()
    after: Situation | None = None
    agent: int | None = None
    smallest: Mapping[str, int] | None = None
    pins: Mapping[str, Any] = field(default_factory=dict, repr=False)

    def to_json(self) -> dict[str, Any]:
        agent = {} if self.agent is None else {"agent": self.agent}
        document: dict[str, Any] = {"format": FORMAT, **self.before.to_json(), **agent}
        if self.after:
            document["after"] = self.after.to_json() | agent
        fails = [
            {"formula": text(one.formula)}
            | ({} if one.instance is None else {"instance": text(one.instance)})
            | ({"where": values_json(one.where)} if one.where else {})
            for one in self.failures
        ]
        evidence: dict[str, Any] = {"fails": fails, "confirmed": self.confirmed}
        if self.smallest is not None:
            evidence["smallest"] = dict(self.smallest)
        return document | {"values": values_json(self.values)} | evidence
