"""What a proof run finds, as values and as JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from verify.base.display import displayed
from verify.base.sizes import Size
from verify.base.status import Status, weakest
from verify.exact.counterexample import Counterexample
from verify.exact.properties import NamedProperty
from verify.kernel.inference import SolverStep
from verify.logic.proof import Heading
from verify.results.certified import Certified
from verify.results.refutation import Refutation, Tried, values_json
from verify.results.rejection import Rejection, size_of
from verify.results.symbolic import SymbolicCheck, disagree


@displayed
@dataclass(frozen=True)
class PartVerdict:
    """The status of one statement, and the evidence for it.

    `values` are those of the witness or, after a proof in the kernel, an example that meets the
    hypotheses. `witness` is the executor's replay of a witness. `uses` names results, and
    `cited` and `lemmas` the statements that the proof rests on directly and at all.
    After a search, `counterexample` or `bound` has what it found. A bound's keys are those of
    `agents`, `items` and `integers` that the statement leaves open.

    `by` has the nearest results that the proof cites, and `automatic` says that no script gave it.
    If a script was given and fails, `failed_step` has lines on the goal and the facts at hand.
    `tried` tells of the exact trials that found nothing. For a claim on a rule, `replayed` is the
    counterexample as the executor ran it, and `cleared` and `any_agents` are as in `ClaimCheck`.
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
    by: tuple[str, ...] = ()
    automatic: bool = False
    proof_failed: bool = False
    failed_step: tuple[str, ...] = field(default=(), repr=False)
    tried: Tried = field(default_factory=Tried)
    replayed: Counterexample | Rejection | None = field(default=None, repr=False)
    cleared: tuple[Size, ...] = ()
    any_agents: bool = False
    notes: tuple[str, ...] = ()
    certified: Certified | None = None
    symbolic: tuple[SymbolicCheck, ...] = field(default=(), repr=False)

    @property
    def disputed(self) -> bool:
        """Whether sympy's checks contradict the status. They never change it."""
        return disagree(self.symbolic, self.status)

    @property
    def size(self) -> Size | None:
        """That of the counterexample; of the larger instance, if it has two."""
        if self.replayed:
            return size_of(self.replayed)
        values = self.counterexample.values if self.counterexample else {}
        return Size(values["n"], values["m"]) if {"n", "m"} <= values.keys() else None

    def after(self, earlier: "PartVerdict") -> "PartVerdict":
        """This verdict, with what an `earlier` stage had to say."""
        return replace(
            self,
            reason="; ".join(dict.fromkeys(filter(None, [earlier.reason, self.reason]))),
            notes=earlier.notes,
            proof_failed=earlier.proof_failed,
            failed_step=earlier.failed_step,
        )

    def exit_code(self, strict: bool = False) -> int:
        """A bound is no excuse for a proof that was given and fails."""
        return 3 if self.disputed else self.status.exit_code(strict or self.proof_failed)

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {"name": self.name, "status": self.status.value}
        optional = {
            "method": self.method,
            "reason": self.reason,
            "example" if self.method == "kernel" else "values": values_json(self.values),
            "witness": self.witness and self.witness.to_json(),
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "steps": len(self.steps),
            "automatic": self.automatic,
            "proof_failed": self.proof_failed,
            "failed_step": list(self.failed_step),
            "tried": self.tried.to_json() if self.tried else None,
            "notes": list(self.notes),
        }
        if self.bound is not None:
            document["bound"] = dict(self.bound)
        return document | {key: value for key, value in optional.items() if value}


@displayed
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
        evidence = {
            k: decisive[k] for k in ("reason", "bound", "counterexample", "tried") if k in decisive
        }
        if "bound" in evidence:
            evidence["bound"] = self.bound
        rest = {"uses": self.uses, "axioms": self.axioms, "seconds": round(self.seconds, 3)}
        symbolic = [c.to_json() | {"part": p.name} for p in self.parts for c in p.symbolic]
        rest |= {"symbolic": symbolic} if symbolic else {}
        return document | evidence | {"parts": parts} | rest


@displayed
@dataclass(frozen=True)
class Cell:
    """One cell of Table 1. `holds` is None if neither answer could be derived.

    A ✗ has the executor's `counterexample`, and as `refutation` a view that counts from 1.
    """

    rule: str
    property: NamedProperty
    holds: bool | None
    status: Status
    by: tuple[str, ...] = ()
    counterexample: Counterexample | None = None
    reason: str = ""
    steps: tuple[SolverStep, ...] = field(default=(), repr=False)
    bound: Mapping[str, int] | None = None
    refutation: Refutation | None = field(default=None, repr=False)

    def to_json(self) -> dict[str, Any]:
        document = {"rule": self.rule, "property": self.property.value, "holds": self.holds}
        rest: dict[str, Any] = {"status": self.status.value, "by": list(self.by)}
        if found := self.counterexample or self.refutation:
            rest["counterexample"] = found.to_json()
        if self.bound is not None:
            rest["bound"] = dict(self.bound)
        return document | rest | ({"reason": self.reason} if self.reason else {})


@displayed
class Table(tuple[Cell, ...]):
    """Cells, row by row."""

    @property
    def status(self) -> Status:
        return weakest(cell.status for cell in self)

    def to_json(self) -> dict[str, Any]:
        return {"cells": [cell.to_json() for cell in self]}


@dataclass(frozen=True)
class CrossCheck:
    """cvc5's view of the solver steps. The last two fields hold the labels of steps."""

    obligations: int
    confirmed: int
    undecided: tuple[str, ...] = ()
    disputed: tuple[str, ...] = ()


@displayed
@dataclass(frozen=True)
class ProofRun:
    """`cells` is Table 1, derived whenever the whole paper is checked."""

    results: tuple[ResultVerdict, ...]
    cells: tuple[Cell, ...] = ()
    cross_check: CrossCheck | None = None
    seconds: float = 0
    certified: Certified | None = None

    @property
    def status(self) -> Status:
        statuses = [result.status for result in self.results] + [c.status for c in self.cells]
        if self.cross_check and self.cross_check.confirmed < self.cross_check.obligations:
            statuses.append(Status.UNKNOWN)
        if any(part.disputed for part in self.parts):
            return Status.UNKNOWN
        return weakest(statuses)

    def exit_code(self, strict: bool = False) -> int:
        return self.status.exit_code(strict or any(part.exit_code() for part in self.parts))

    @property
    def parts(self) -> list[PartVerdict]:
        return [part for result in self.results for part in result.parts]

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
        if self.certified:
            document["certified"] = self.certified.to_json()
        slowest = max((step.seconds for step in self.steps), default=0)
        timing = {"slowest_step": round(slowest, 3), "seconds": round(self.seconds, 3)}
        return document | {"steps": len(self.steps)} | timing
