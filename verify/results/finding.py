"""The weights behind a sequence as users get them, with agents and turns counted from 1."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from verify.base.display import displayed
from verify.base.errors import InputError, Undecided
from verify.base.status import Status
from verify.base.text import printable
from verify.exact.properties import NamedProperty
from verify.exact.rules import PickingRule
from verify.exact.ties import Priority
from verify.results.orders import priority_json
from verify.results.ranges import Exact, RatioInterval, RatioRange, shown
from verify.results.reading import Reading

TieRule = Literal["index", "none", "any"]


def symbol(names: Sequence[str], agent: int) -> str:
    """`w2`, or `w(Labour)`, for an agent counted from 0."""
    name = names[agent]
    return f"w{name}" if name == str(agent + 1) else f"w({printable(name)})"


@displayed
@dataclass(frozen=True)
class Finding:
    """Weights behind a sequence, a conflict that rules them out, or the `reason` for neither.

    `realizable` is True, False or None in these three cases, and `status` is `proved`, `refuted`
    or `unknown`. In `conflict`, the turns of `then` are numbered on from the last turn of
    `sequence`. `dent` is two lists of weights that work although their sum does not; a raised
    weight comes last in each.
    """

    rule: str | None
    property: str | None
    ties: TieRule
    agents: tuple[str, ...]
    sequence: tuple[int, ...]
    then: tuple[int, ...] = ()
    raised_agent: int | None = None

    realizable: bool | None = None
    weights: tuple[Exact, ...] = ()
    raised: tuple[Exact, ...] = ()
    smallest: bool = False
    ratios: Mapping[tuple[int, int], RatioRange] | None = field(default=None, repr=False)
    raised_ratios: Mapping[int, RatioRange] | None = field(default=None, repr=False)
    convex: bool | None = None
    dent: tuple[tuple[int, ...], tuple[int, ...]] | None = None
    conflict: tuple[int, ...] = ()
    explanation: tuple[str, ...] = ()
    reason: str | None = None
    notes: tuple[str, ...] = ()
    priority: Priority | None = None
    by_total: bool = field(default=False, repr=False)  # what `smallest` means, if not each weight
    goal: PickingRule | NamedProperty | None = field(default=None, repr=False, compare=False)
    status: Status = field(default=Status.UNKNOWN, repr=False)

    def reading(self) -> Reading:
        return Reading(self.agents, turns=len(self.sequence))

    def ratio(self, i: int | str, j: int | str) -> RatioRange:
        """The values that w_i/w_j can take, for two agents' numbers or names in either order."""
        first, second = self._number(i), self._number(j)
        if self.ratios is None:
            raise Undecided("this finding has no ranges of ratios")
        if first == second:
            return RatioRange((RatioInterval(Fraction(1), True, Fraction(1), True),))
        if first < second:
            return self.ratios[first, second]
        return self.ratios[second, first].inverse()

    def _number(self, agent: int | str) -> int:
        if isinstance(agent, str) and agent in self.agents:
            return self.agents.index(agent) + 1
        if isinstance(agent, str) or not 1 <= agent <= len(self.agents):
            raise InputError(f"there is no agent {agent!r}")
        return agent

    def to_json(self) -> dict[str, object]:
        document: dict[str, object] = {
            "realizable": self.realizable,
            "status": self.status.value,
        }
        if self.rule:
            document |= {"rule": self.rule, "tie_rule": self.ties} | priority_json(self.priority)
        else:
            document["property"] = self.property
        document |= {"agents": list(self.agents), "sequence": list(self.sequence)}
        if self.raised_agent:
            document |= {"then": list(self.then), "raised_agent": self.raised_agent}
        if self.realizable:
            document |= self._weights_json()
        elif self.realizable is None:
            document["reason"] = self.reason
        else:
            document |= {"conflict": list(self.conflict), "explanation": list(self.explanation)}
        return document | {"read": self.reading().to_json(), "notes": list(self.notes)}

    def _weights_json(self) -> dict[str, object]:
        document: dict[str, object] = {"weights": list(map(shown, self.weights))}
        if self.raised:
            document["raised"] = list(map(shown, self.raised))
        document |= {"smallest": self.smallest, "convex": self.convex, "ratios": None}
        if self.ratios is not None:
            document["ratios"] = [_range_json(i, j, span) for (i, j), span in self.ratios.items()]
        if self.raised_agent and self.raised_ratios is not None:
            spans = self.raised_ratios.items()
            document["raised_ratios"] = [_range_json(self.raised_agent, *one) for one in spans]
        if self.dent:
            document["dent"] = [list(map(shown, point)) for point in self.dent]
        return document


def _range_json(i: int, j: int, span: RatioRange) -> dict[str, object]:
    first, last = span.intervals[0], span.intervals[-1]
    hull = RatioInterval(first.low, first.low_closed, last.high, last.high_closed)
    document = {"i": i, "j": j, **_interval_json(hull)}
    if len(span.intervals) > 1:
        document["intervals"] = list(map(_interval_json, span.intervals))
    return document


def _interval_json(interval: RatioInterval) -> dict[str, object]:
    return {
        "low": shown(interval.low),
        "low_closed": interval.low_closed,
        "high": None if interval.high is None else shown(interval.high),
        "high_closed": interval.high_closed,
    }
