"""How a suite differs from its lock file."""

import difflib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from verify.commands.lock.record import Record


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


def _diff(old: Sequence[str], new: Sequence[str]) -> str:
    lines = list(difflib.unified_diff(old, new, lineterm=""))[2:]
    return "\n".join("…" if line.startswith("@@") else line for line in lines[1:])


def changes(old: Record, new: Record) -> Iterator[LockChange]:
    for name in sorted({*old.statements, *new.statements}):
        if name not in new.statements:
            gone = old.statements[name]
            yield LockChange("removed", name, gone.results, _diff(gone.formula, ()))
        elif name not in old.statements:
            added = new.statements[name]
            yield LockChange("added", name, added.results, _diff((), added.formula))
        else:
            before, after = old.statements[name], new.statements[name]
            results = tuple(sorted({*before.results, *after.results}))
            was, now = ([f"part of {', '.join(e.results)}", *e.formula] for e in (before, after))
            if was != now:
                yield LockChange("statement", name, results, _diff(was, now))
            if before.status is not after.status:
                dropped = after.status.strength < before.status.strength
                diff = _diff([before.status], [after.status])
                yield LockChange(
                    "status-dropped" if dropped else "status-rose", name, results, diff
                )
    for name, body in new.definitions.items():
        # A definition that the lock lacks shows in whatever began to use it, unless it was lost.
        users = [key for key, entry in old.statements.items() if name in entry.definitions]
        if users and (locked := old.definitions.get(name, ())) != body:
            results = tuple(sorted({one for key in users for one in old.statements[key].results}))
            yield LockChange("definition", name, results, _diff(locked, body))
