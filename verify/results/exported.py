"""What was written for Coq."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from verify.results.verdicts import ProofRun


class LeftOut(NamedTuple):
    name: str
    reason: str


@dataclass(frozen=True)
class CoqExport:
    """The `files` in `folder` prove the `theorems`: Coq's name for each statement, by its own.

    Every other statement of the `run` is in `left_out`. Coq has not been run.
    """

    run: ProofRun
    folder: str
    files: tuple[str, ...]
    theorems: Mapping[str, str]
    left_out: tuple[LeftOut, ...]

    def exit_code(self, strict: bool = False) -> int:
        """That of the run, or 3 if something is left out."""
        return self.run.exit_code(strict) or (3 if self.left_out else 0)

    def to_json(self) -> dict[str, Any]:
        written = {
            "folder": self.folder,
            "files": list(self.files),
            "theorems": dict(self.theorems),
        }
        return self.run.to_json() | {
            "coq": written | {"left_out": [one._asdict() for one in self.left_out]}
        }
