"""Lock files: a record of what the statements say, and of how well each is established."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from verify.base.errors import InputError
from verify.base.progress import Progress, quiet
from verify.base.status import Status
from verify.base.text import quoted
from verify.commands.lock import record
from verify.commands.lock.differences import changed_formulas, changed_statuses
from verify.commands.prove import prove
from verify.commands.settling import TIMEOUT
from verify.files.saving import save_text
from verify.results.locks import LockChange, LockCheck
from verify.suites import read_suite

__all__ = ["LockCheck", "lock"]
PAPER_LOCK = "pickseq.lock"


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
    on_change: Callable[[LockChange], None] = lambda _: None,
) -> LockCheck:
    """Compare the paper's statements, or a `file`'s, with their lock file; with `update`, write it.

    `lock_file` is by default `pickseq.lock` in the current folder for the paper, and FILE.lock for
    FILE.py. `on_change` gets each difference: those of formulas before any proof is run, then
    those of statuses. `jobs`, `timeout` and `on_progress` are as for `prove`.
    """
    found: list[LockChange] = []

    def note(changes: Iterable[LockChange]) -> None:
        for change in changes:
            found.append(change)
            on_change(change)

    suite = read_suite(file, timeout)
    default = Path(PAPER_LOCK) if file is None else Path(file).with_suffix(".lock")
    path = default if lock_file is None else Path(lock_file)
    old = _locked(path, update)
    unproved = record.record_of(suite, dict.fromkeys(suite.statements, Status.UNKNOWN))
    note(changed_formulas(old, unproved))
    ids = [result.id for result in suite.results]
    run = prove(ids, file=file, jobs=jobs, timeout=timeout, on_progress=on_progress)
    statuses = {part.name: part.status for result in run.results for part in result.parts}
    new = record.record_of(suite, statuses)
    note(changed_statuses(old, new))
    if update:
        save_text(path, record.to_text(new))
    return LockCheck(path, len(new.statements), tuple(found), update)
