"""What a check of the errata finds, as values and as JSON."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from verify.base.display import displayed
from verify.base.status import Status, weakest
from verify.logic import Statement
from verify.logic.notation import text
from verify.results.certified import Certified
from verify.results.verdicts import PartVerdict


@dataclass(frozen=True)
class ErratumVerdict:
    """One erratum as checked now.

    `refutation` is the verdict on the negation of `claim`, and `repaired` pairs each statement of
    the repair with its verdict. `evidence` gives the refuting values in words, and `standing` is
    the status of `claim` itself.
    """

    id: str
    where: str
    problem: str
    evidence: str
    repair: str
    claim: Statement
    refutation: PartVerdict
    repaired: tuple[tuple[Statement, PartVerdict], ...]
    standing: Status = Status.UNKNOWN

    @property
    def status(self) -> Status:
        """`proved` if the claim is refuted and the repair is proved, else `unknown`."""
        repair = weakest(verdict.status for _, verdict in self.repaired)
        return weakest([self.refutation.status, repair])

    def to_json(self) -> dict[str, Any]:
        told = {key: getattr(self, key) for key in ("id", "where", "problem", "evidence", "repair")}
        return told | {
            "status": self.status.value,
            "claim": text(self.claim.formula),
            "refutation": self.refutation.to_json(),
            "repaired": [
                verdict.to_json() | {"words": statement.words, "formula": text(statement.formula)}
                for statement, verdict in self.repaired
            ],
        }


@dataclass(frozen=True)
class StepVerdict:
    """One step of the printed proof of `result`. If it is `refuted`, `erratum` has the values."""

    result: str
    statement: Statement
    status: Status
    erratum: str = ""
    reason: str = ""

    def to_json(self) -> dict[str, Any]:
        step = self.statement
        document = {"result": self.result, "name": step.name, "place": step.words}
        document |= {"formula": text(step.formula), "status": self.status.value}
        optional = {"erratum": self.erratum, "reason": self.reason}
        return document | {key: value for key, value in optional.items() if value}


@displayed
@dataclass(frozen=True)
class Audit:
    """The errata, and the steps of the printed proofs. `notation` explains those, by result."""

    errata: tuple[ErratumVerdict, ...]
    steps: tuple[StepVerdict, ...]
    notation: Mapping[str, str]
    certified: Certified | None = None

    @property
    def status(self) -> Status:
        """`proved` if every erratum checks and every step is decided, else `unknown`."""
        undecided = [step.status for step in self.steps if step.status is Status.UNKNOWN]
        return weakest([*(erratum.status for erratum in self.errata), *undecided])

    def to_json(self) -> dict[str, Any]:
        return {
            "status": self.status.value,
            "errata": [erratum.to_json() for erratum in self.errata],
            "steps": [step.to_json() for step in self.steps],
            "notation": dict(self.notation),
            **({"certified": self.certified.to_json()} if self.certified else {}),
        }
