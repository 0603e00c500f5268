"""What a proof run finds, as values and as JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from verify.base.status import Status, weakest
from verify.exact.counterexample import Counterexample
from verify.exact.properties import Property
from verify.kernel.inference import SolverStep
from verify.logic.proof import Heading
from verify.results.refutation import Refutation, values_json


@dataclass(frozen=True)
class PartVerdict:
    """The status of one statement, and the evidence for it.

    `values` are those of the witness or, after a proof in the kernel, an example that meets the
    hypotheses. `witness` is the executor's replay of a witness. `uses` names results, and
    `cited` and `lemmas` the statements that the proof rests on directly and at all.
    After a search, `counterexample` or `bound` has what it found. A bound's keys are those of
    `agents`, `items` and `integers` that the statement leaves open.
    """

    name: str
    status: Status
    method: Literal["kernel", "witness", "search"] | None = None
    reason: str = ""
    values: Mapping[str, Any] = field(default_factory=dict)
    witness: Counterexample | None = None
    outline: tuple[Heading, ...] = ()
    uses: tuple[str, ...] = ()
    cited: tuple[str, ...] = ()
    lemmas: tuple[str, ...] = ()
    axioms: tuple[str, ...] = ()
    steps: tuple[SolverStep, ...] = field(default=(), repr=False)
    seconds: float = 0
    bound: Mapping[str, int] | None = None
    counterexample: Refutation | None = None

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {"name": self.name, "status": self.status.value}
        optional = {
            "method": self.method,
            "reason": self.reason,
            "example" if self.method == "kernel" else "values": values_json(self.values),
            "witness": self.witness and self.witness.to_json(),
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "steps": len(self.steps),
        }
        if self.bound is not None:
            document["bound"] = dict(self.bound)
        return document | {key: value for key, value in optional.items() if value}


@dataclass(frozen=True)
class ResultVerdict:
    id: str
    kind: str
    words: str
    parts: tuple[PartVerdict, ...]

    @property
    def status(self) -> Status:
        return weakest(part.status for part in self.parts)

    @property
    def bound(self) -> dict[str, int] | None:
        """The sizes up to which no part has a counterexample, if the result is `bounded`."""
        if self.status is not Status.BOUNDED:
            return None
        limits = [limit for part in self.parts for limit in (part.bound or {}).items()]
        return {role: min(size for own, size in limits if own == role) for role, _ in limits}

    @property
    def uses(self) -> list[str]:
        """The other results that this one rests on, directly or not."""
        used = {name for part in self.parts for name in part.uses}
        return sorted(used - {self.id})

    @property
    def axioms(self) -> list[str]:
        return sorted({name for part in self.parts for name in part.axioms})

    @property
    def seconds(self) -> float:
        return sum(part.seconds for part in self.parts)

    def to_json(self) -> dict[str, Any]:
        parts = [part.to_json() for part in self.parts]
        document = {"id": self.id, "kind": self.kind, "status": self.status.value}
        # What explains the status is repeated here from the first part that has it.
        decisive = next((part for part in parts if part["status"] == self.status.value), {})
        evidence = {k: decisive[k] for k in ("reason", "bound", "counterexample") if k in decisive}
        if "bound" in evidence:
            evidence["bound"] = self.bound
        rest = {"uses": self.uses, "axioms": self.axioms, "seconds": round(self.seconds, 3)}
        return document | evidence | {"parts": parts} | rest


@dataclass(frozen=True)
class Cell:
    """One cell of Table 1. `holds` is None if neither answer could be derived."""

    rule: str
    property: Property
    holds: bool | None
    status: Status
    by: tuple[str, ...] = ()
    counterexample: Counterexample | None = None
    reason: str = ""
    steps: tuple[SolverStep, ...] = field(default=(), repr=False)

    def to_json(self) -> dict[str, Any]:
        document = {"rule": self.rule, "property": self.property.value, "holds": self.holds}
        rest: dict[str, Any] = {"status": self.status.value, "by": list(self.by)}
        if self.counterexample:
            rest["counterexample"] = self.counterexample.to_json()
        return document | rest | ({"reason": self.reason} if self.reason else {})


@dataclass(frozen=True)
class CrossCheck:
    """cvc5's view of the solver steps. The last two fields hold the labels of steps."""

    obligations: int
    confirmed: int
    undecided: tuple[str, ...] = ()
    disputed: tuple[str, ...] = ()


@dataclass(frozen=True)
class ProofRun:
    """`cells` is Table 1, derived whenever the whole paper is checked."""

    results: tuple[ResultVerdict, ...]
    cells: tuple[Cell, ...] = ()
    cross_check: CrossCheck | None = None
    seconds: float = 0

    @property
    def status(self) -> Status:
        statuses = [result.status for result in self.results] + [c.status for c in self.cells]
        if self.cross_check and self.cross_check.confirmed < self.cross_check.obligations:
            statuses.append(Status.UNKNOWN)
        return weakest(statuses)

    @property
    def steps(self) -> list[SolverStep]:
        """Every distinct step that Z3 decided."""
        steps = [step for result in self.results for part in result.parts for step in part.steps]
        steps += [step for cell in self.cells for step in cell.steps]
        return list({step.script: step for step in reversed(steps)}.values())[::-1]

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "status": self.status.value,
            "results": [result.to_json() for result in self.results],
        }
        if self.cells:
            document["cells"] = [cell.to_json() for cell in self.cells]
        if self.cross_check:
            document["cross_check"] = vars(self.cross_check)
        slowest = max((step.seconds for step in self.steps), default=0)
        timing = {"slowest_step": round(slowest, 3), "seconds": round(self.seconds, 3)}
        return document | {"steps": len(self.steps)} | timing
