"""How statements differ from their lock file, as a value and as JSON."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal

from verify.base.display import displayed


@displayed
@dataclass(frozen=True)
class LockChange:
    """`name` is a statement's or a definition's, and `results` are the IDs that it bears on."""

    kind: Literal["added", "removed", "statement", "definition", "status-dropped", "status-rose"]
    name: str
    results: tuple[str, ...]
    diff: str

    @property
    def fails(self) -> bool:
        return self.kind != "status-rose"


@displayed
@dataclass(frozen=True)
class LockCheck:
    """How the statements differ from the lock file at `path`, as it was before any update."""

    path: Path
    statements: int
    changes: tuple[LockChange, ...]
    updated: bool

    @property
    def changed(self) -> list[str]:
        """The IDs of the results that fail the check."""
        return sorted({name for change in self.changes if change.fails for name in change.results})

    def to_json(self) -> dict[str, Any]:
        return {
            "path": str(self.path),
            "statements": self.statements,
            "updated": self.updated,
            "changed": self.changed,
            "changes": [asdict(change) for change in self.changes],
        }
