"""A counterexample to a statement, as a value and as JSON."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from verify.base.display import displayed
from verify.base.errors import InputError
from verify.base.text import counted, listed
from verify.exact.allocation import Allocation
from verify.exact.counterexample import FORMAT, Counterexample
from verify.exact.instance import Instance
from verify.exact.numbers import show_number
from verify.kernel.terms import digits
from verify.logic import Term
from verify.logic.notation import text
from verify.model.claims import values_of


def plain(value: Any) -> str:
    """As `str`, but for a number of any length."""
    if type(value) not in (int, Fraction):
        return str(value)
    numerator = digits(value.numerator)
    return numerator if value.denominator == 1 else f"{numerator}/{digits(value.denominator)}"


def values_json(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {name: values_json(entry) for name, entry in value.items()}
    if isinstance(value, list | tuple):
        return [values_json(entry) for entry in value]
    return value if isinstance(value, int) else plain(value)


def limits_text(bound: Mapping[str, int]) -> str:
    sizes = [counted(bound[role], role[:-1]) for role in ("agents", "items") if role in bound]
    limits = [f"up to {listed(sizes)}"] if sizes else []
    if "integers" in bound:
        largest = bound["integers"]
        limits.append(f"with {'other ' * bool(sizes)}integers from −{largest} to {largest}")
    return ", ".join(limits)


def bound_text(bound: Mapping[str, int]) -> str:
    return f"no counterexample {limits_text(bound) or 'at any values'}"


@dataclass(frozen=True)
class Tried:
    """How many trials met a statement's hypotheses, and the largest sizes among them."""

    trials: int = 0
    agents: int = 0
    items: int = 0

    def __bool__(self) -> bool:
        return self.trials > 0

    def __add__(self, other: "Tried") -> "Tried":
        sizes = max(self.agents, other.agents), max(self.items, other.items)
        return Tried(self.trials + other.trials, *sizes)

    def __str__(self) -> str:
        sizes = limits_text({role: n for role, n in self.to_json().items() if role != "trials"})
        return counted(self.trials, "trial") + (sizes and f" with {sizes}")

    def to_json(self) -> dict[str, int]:
        return {key: value for key, value in vars(self).items() if value or key == "trials"}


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


@displayed
@dataclass(frozen=True, eq=False)
class Refutation:
    """Values, by variable name, at which a statement is false. A function is a list read from 1,
    or a term.

    `confirmed` is `kernel` if a hypothesis about infinitely many cases had to be proved, and
    `executor` if the rule was run in place of its formula.
    If the search ruled out fewer items, and as many with fewer agents, `smallest` has the limits
    on the agents and the other integers within which it did.
    `pins` are those of the values that the statement itself quantifies. `trail` has them in order,
    then what the hypotheses say exists: from that alone the judge checks it.
    """

    values: Mapping[str, Any]
    confirmed: Literal["evaluation", "kernel", "executor"]
    failures: tuple[Failure, ...] = ()
    before: Situation = Situation()
    after: Situation | None = None
    agent: int | None = None
    smallest: Mapping[str, int] | None = None
    trail: tuple[tuple[str, Any], ...] = field(default=(), repr=False)

    @property
    def pins(self) -> dict[str, Any]:
        return {name: value for name, value in reversed(self.trail) if " " not in name}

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


def refutation_of(found: Counterexample) -> Refutation:
    """The executor's counterexample, counted from 1. Nothing is checked."""

    def situation(run: Allocation) -> Situation:
        return Situation(
            tuple(run.instance.weights),
            tuple(map(tuple, run.instance.utilities)),
            tuple(agent + 1 for agent in run.sequence or ()),
            bundles=tuple(tuple(item + 1 for item in bundle) for bundle in run.bundles),
        )

    after = situation(found.after) if found.after else None
    agent = None if found.agent is None else found.agent + 1
    return Refutation(values_of(found), "executor", (), situation(found.before), after, agent)


def instances_of(found: Refutation) -> tuple[Instance, Instance | None] | None:
    """The one or two instances, if it has any. Where no utilities matter, all are 1."""

    def instance(one: Situation) -> Instance:
        items = len(one.sequence) or found.values.get("m", 0)
        return Instance(one.weights, one.utilities or [(1,) * items] * len(one.weights))

    with suppress(InputError, TypeError):  # such as negative utilities, or no weights
        return instance(found.before), instance(found.after) if found.after else None
    return None
