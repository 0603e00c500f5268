"""A report that has been written, as a value and as JSON."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from verify.base.display import displayed
from verify.base.status import Status, weakest
from verify.results.audit import Audit
from verify.results.verdicts import ProofRun


@displayed
@dataclass(frozen=True)
class Report:
    """Where the page was written, and what it shows."""

    path: Path
    run: ProofRun
    audit: Audit

    @property
    def status(self) -> Status:
        return weakest([self.run.status, self.audit.status])

    def to_json(self) -> dict[str, Any]:
        shown = {"run": self.run.to_json(), "audit": self.audit.to_json()}
        return {"path": str(self.path), "status": self.status.value, **shown}
