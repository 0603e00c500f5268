"""How statements differ from their lock file, as text."""

from verify.base.text import counted, listed, printable
from verify.results.locks import LockChange, LockCheck

_HEADINGS = {
    "added": "The statement {} is not in the lock file.",
    "removed": "The statement {} is gone.",
    "statement": "The statement {} has changed.",
    "definition": "The definition {} has changed, under {}.",
    "status-dropped": "The status of {} has dropped.",
    "status-rose": "The status of {} has risen.",
}


def worth_telling(change: LockChange, updated: bool) -> bool:
    return not (updated and change.kind == "added")


def change_text(change: LockChange) -> str:
    heading = _HEADINGS[change.kind].format(change.name, listed(change.results))
    return "\n".join(map(printable, [heading, *(f"  {line}" for line in change.diff.split("\n"))]))


def lock_summary(check: LockCheck) -> str:
    path, statements = printable(str(check.path)), counted(check.statements, "statement")
    if check.updated:
        return f"Wrote {path}: {statements}."
    if check.changed:
        changed = counted(len(check.changed), "result")
        return f"{path} fails for {changed}. If that is meant, run again with --update."
    return f"{path} holds: {statements}."


def lock_text(check: LockCheck) -> str:
    told = [change for change in check.changes if worth_telling(change, check.updated)]
    return "\n\n".join([*map(change_text, told), lock_summary(check)])
