"""Lock files: a record of what the statements say, and of how well each is established."""

from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from verify.base.errors import InputError
from verify.base.progress import Progress, quiet
from verify.base.text import quoted
from verify.commands.lock import record
from verify.commands.lock.differences import LockChange, changes
from verify.commands.prove import prove
from verify.commands.settling import TIMEOUT
from verify.files.saving import save_text
from verify.suites import read_suite

PAPER_LOCK = "pickseq.lock"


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


def _locked(path: Path, update: bool) -> record.Record:
    nothing = record.Record({}, {})
    if not path.exists():
        if not update:
            raise InputError(f"there is no lock file {quoted(str(path), 200)}; --update writes one")
        if not path.resolve().parent.is_dir():
            raise InputError(f"there is no folder {quoted(str(path.parent), 200)}")
        return nothing
    text = record.read_text(path)
    try:
        return record.from_text(text, path.name)
    except InputError as error:
        # Only a damaged lock file, say after a merge, may be overwritten unread.
        if isinstance(error, record.NewerFormat):
            raise
        was_a_lock = not text.strip() or record.HEADER in text.splitlines()
        if update and was_a_lock:
            return nothing
        advice = (
            "--update replaces it" if was_a_lock else "delete it, or name another with --lock-file"
        )
        raise InputError(f"{error}; {advice}") from None


def lock(
    file: str | PathLike[str] | None = None,
    *,
    update: bool = False,
    lock_file: str | PathLike[str] | None = None,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    on_progress: Progress = quiet,
) -> LockCheck:
    """Compare the paper's statements, or a file's, with their lock file; with `update`, write it.

    The lock file is `pickseq.lock` in the current folder for the paper, and FILE.lock for FILE.py.
    """
    suite = read_suite(file, timeout)
    default = Path(PAPER_LOCK) if file is None else Path(file).with_suffix(".lock")
    path = default if lock_file is None else Path(lock_file)
    old = _locked(path, update)
    ids = [result.id for result in suite.results]
    run = prove(ids, file=file, jobs=jobs, timeout=timeout, on_progress=on_progress)
    statuses = {part.name: part.status for result in run.results for part in result.parts}
    new = record.record_of(suite, statuses)
    if update:
        save_text(path, record.to_text(new))
    return LockCheck(path, len(new.statements), tuple(changes(old, new)), update)
