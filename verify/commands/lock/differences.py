"""How a suite differs from its lock file."""

import difflib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from verify.base.errors import InputError
from verify.commands.lock.record import Record
from verify.commands.lock.rereading import Rereader, named_after
from verify.kernel.terms import Term
from verify.logic.notation import defining, indented, lines
from verify.results.locks import LockChange

__all__ = ["LockChange", "changed_formulas", "changed_statuses"]
_Sides = tuple[Sequence[str], Sequence[str]]
_WIDTH = 92


def _diff(old: Sequence[str], new: Sequence[str]) -> str:
    changed = list(difflib.unified_diff(old, new, lineterm=""))[2:]
    return "\n".join("…" if line.startswith("@@") else line for line in changed[1:])


def _clearest(written: Callable[[bool], _Sides], locked: _Sides) -> _Sides:
    """In notation if that shows the difference, or else raw, or else as the lock has it."""
    with suppress(InputError, LookupError, ValueError, ArithmeticError, RecursionError):
        for raw in (False, True):
            old, new = written(raw)
            if (old == new) == (locked[0] == locked[1]):
                return old, new
    return locked


def _formulas(reader: Rereader, locked: Sequence[str], now: Term | None, raw: bool) -> _Sides:
    old = lines(named_after(reader.formula(locked), now), _WIDTH, raw) if locked else []
    return old, [] if now is None else lines(now, _WIDTH, raw)


def _equations(reader: Rereader, name: str, now: Term, raw: bool) -> _Sides:
    old = reader.definition(name)
    bodies = tuple(
        named_after(body, now.args[min(at, len(now.args) - 1)]) for at, body in enumerate(old.args)
    )
    alike = (old.op, old.sort) == (now.op, now.sort)
    if not alike:  # the parameters differ, so each side shows its own
        return (
            [line for body in bodies for line in lines(body, _WIDTH, raw)],
            [line for body in now.args for line in lines(body, _WIDTH, raw)],
        )
    described = Term(old.op, bodies, old.data, now.hint)
    return indented(defining(described, _WIDTH, raw)), indented(defining(now, _WIDTH, raw))


def changed_formulas(old: Record, new: Record) -> Iterator[LockChange]:
    """All that can be told with no proof run."""
    reader = Rereader(new.terms, old.definitions)
    for name in sorted({*old.statements, *new.statements}):
        before, after = old.statements.get(name), new.statements.get(name)
        locked = (before.formula if before else (), after.formula if after else ())
        results = sorted({one for entry in (before, after) if entry for one in entry.results})
        if before and after and (before.results, locked[0]) == (after.results, locked[1]):
            continue
        term = after.term if after else None
        was, now = _clearest(partial(_formulas, reader, locked[0], term), locked)
        if before and after and before.results != after.results:
            was = [f"part of {', '.join(before.results)}", *was]
            now = [f"part of {', '.join(after.results)}", *now]
        if before and after:
            yield LockChange("statement", name, tuple(results), _diff(was, now))
        else:
            yield LockChange("added" if after else "removed", name, tuple(results), _diff(was, now))
    for name, body in new.definitions.items():
        # A definition that the lock lacks shows in whatever began to use it, unless it was lost.
        users = [entry for entry in old.statements.values() if name in entry.definitions]
        if users and (stored := old.definitions.get(name, ())) != body:
            sides = _clearest(partial(_equations, reader, name, new.terms[name]), (stored, body))
            results = sorted({one for entry in users for one in entry.results})
            yield LockChange("definition", name, tuple(results), _diff(*sides))


def changed_statuses(old: Record, new: Record) -> Iterator[LockChange]:
    for name in sorted(old.statements.keys() & new.statements.keys()):
        before, after = old.statements[name], new.statements[name]
        if before.status is not after.status:
            results = tuple(sorted({*before.results, *after.results}))
            dropped = after.status.strength < before.status.strength
            diff = _diff([before.status], [after.status])
            yield LockChange("status-dropped" if dropped else "status-rose", name, results, diff)
