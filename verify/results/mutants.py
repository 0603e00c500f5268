"""What a mutation run finds, as values and as JSON."""

from dataclasses import dataclass
from typing import Any, Literal

from verify.base.display import displayed
from verify.base.status import Status
from verify.results.refutation import Refutation


@displayed
@dataclass(frozen=True)
class Mutant:
    """One change to the result `id`, made in the statements named in `parts`.

    `reason` says which part is false, how a true mutant was proved, or how far a survivor was
    searched.
    """

    id: str
    change: str
    outcome: Literal["refuted", "still-true", "survived"]
    parts: tuple[str, ...]
    reason: str = ""
    counterexample: Refutation | None = None
    seconds: float = 0

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {"id": self.id, "change": self.change, "outcome": self.outcome}
        document |= {"parts": list(self.parts), "reason": self.reason}
        if self.counterexample:
            document["counterexample"] = self.counterexample.to_json()
        return document | {"seconds": round(self.seconds, 3)}


@displayed
@dataclass(frozen=True)
class MutationRun:
    """`false` names the statements that were refuted as they stand, and so were not mutated.

    `status` is `proved` if every mutant is decided, and `bounded` if one survives.
    """

    mutants: tuple[Mutant, ...]
    false: tuple[str, ...] = ()
    seconds: float = 0
    status: Status = Status.UNKNOWN

    @property
    def survivors(self) -> tuple[Mutant, ...]:
        return tuple(mutant for mutant in self.mutants if mutant.outcome == "survived")

    def to_json(self) -> dict[str, Any]:
        return {
            "mutants": [mutant.to_json() for mutant in self.mutants],
            "decided": len(self.mutants) - len(self.survivors),
            "false": list(self.false),
            "seconds": round(self.seconds, 3),
        }
