"""What a check of a rule or a condition finds, as a value and as JSON."""

import builtins
from dataclasses import dataclass, field
from typing import Literal

from verify.base.display import displayed
from verify.base.sizes import Limits, Size, covers
from verify.base.status import Status
from verify.exact.counterexample import Counterexample
from verify.exact.properties import NamedProperty
from verify.exact.rules import Rule
from verify.logic import Term
from verify.results.refutation import Refutation, Situation
from verify.results.rejection import Rejection
from verify.results.verdicts import PartVerdict


@displayed
@dataclass(frozen=True)
class ClaimCheck:
    """The verdict on a claim about a `rule` or a `condition`, for instances within `limits`.

    When it is proved, `formula` is the kernel's theorem and `by` the results that it cites.
    Otherwise no counterexample exists up to any size in `cleared`, for any real weights and
    utilities. With `any_agents`, the last of those holds for any number of agents within the
    limits. `reason` says what kept the check from going further.
    """

    property: NamedProperty
    status: Status
    rule: Rule | None = None
    condition: str | None = None
    limits: Limits = Limits()  # noqa: RUF009
    formula: Term | None = None
    by: tuple[str, ...] = ()
    counterexample: Counterexample | Rejection | Refutation | None = None
    cleared: tuple[Size, ...] = ()
    any_agents: bool = False
    reason: str = ""
    notes: tuple[str, ...] = ()
    verdict: PartVerdict = field(default=PartVerdict("", Status.UNKNOWN), repr=False, compare=False)

    @builtins.property
    def refutation(self) -> Refutation | None:
        """The counterexample, with agents, items and turns counted from 1."""
        found = self.counterexample
        if isinstance(found, Rejection):
            turns = tuple(agent + 1 for agent in found.sequence)
            values = {"n": len(found.weights), "m": len(turns), "w": found.weights, "pi": turns}
            before = Situation(found.weights, sequence=turns)
            return Refutation(values, "executor", before=before, agent=found.agent + 1)
        return self.verdict.counterexample

    @builtins.property
    def direction(self) -> Literal["too-weak", "too-strong"] | None:
        """Whether a refuted condition admits an unfair sequence, or rejects a fair one."""
        if self.condition is None or self.counterexample is None:
            return None
        found = self.counterexample
        is_fair = isinstance(found, Rejection) or (
            isinstance(found, Refutation) and "u" not in found.pins
        )
        return "too-strong" if is_fair else "too-weak"

    @builtins.property
    def size(self) -> Size | None:
        """That of the counterexample; of the larger instance, if it has two."""
        return self.verdict.size

    @builtins.property
    def bound(self) -> Size | None:
        """The size in `cleared` that answers the limits best; None once the claim is settled."""
        if not self.cleared or self.status in (Status.PROVED, Status.REFUTED):
            return None
        return widest(self.cleared, self.limits)

    @builtins.property
    def smallest_among(self) -> int | None:
        """The most agents for which no counterexample is smaller; None if that is not shown.

        Smaller means fewer items, or as many items and fewer agents.
        """
        if self.size is None:
            return None
        agents, items = self.size
        widest = max((n for n, m in self.cleared if m >= items - 1), default=0)
        widest = max(widest, agents) if items == 1 else widest
        return (
            widest if widest >= agents and covers(self.cleared, Size(agents - 1, items)) else None
        )

    def to_json(self) -> dict[str, object]:
        document: dict[str, object] = {"status": self.status.value, "property": self.property.value}
        document |= {"rule": self.rule.name} if self.rule else {"condition": self.condition}
        document["limits"] = vars(self.limits)
        document["bound"] = self.bound and self.bound._asdict()
        document["counterexample"] = self.counterexample and self.counterexample.to_json()
        if self.condition is not None:
            document["direction"] = self.direction
        if self.status is Status.PROVED:
            document["by"] = list(self.by)
        else:
            document["cleared"] = [size._asdict() for size in self.cleared]
            document["any_agents"] = self.any_agents
        if self.size:
            document |= {"size": self.size._asdict(), "smallest_among": self.smallest_among}
        optional: dict[str, object] = {"reason": self.reason, "notes": list(self.notes)}
        optional["certified"] = self.verdict.certified and self.verdict.certified.to_json()
        optional["symbolic"] = [check.to_json() for check in self.verdict.symbolic]
        optional["tried"] = self.verdict.tried.to_json() if self.verdict.tried else None
        return document | {key: value for key, value in optional.items() if value}


def widest(cleared: tuple[Size, ...], limits: Limits) -> Size:
    """The size that answers the limits best."""
    return next((size for size in cleared if size.agents >= (limits.agents or 3)), cleared[-1])
