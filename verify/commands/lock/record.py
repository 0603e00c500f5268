"""What a lock file holds, and its TOML text."""

import json
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from verify.base.errors import InputError
from verify.base.status import Status
from verify.base.text import printable, quoted
from verify.commands.lock.canonical import Canon
from verify.kernel.syntax import definitions_under
from verify.kernel.terms import Term
from verify.suites import Suite

FORMAT = 1
HEADER = "# pickseq lock file. `pickseq lock --update` writes it."
_LARGEST = 50_000_000  # bytes


@dataclass(frozen=True)
class Entry:
    results: tuple[str, ...]
    status: Status
    definitions: tuple[str, ...]
    formula: tuple[str, ...]
    term: Term | None = field(default=None, compare=False)  # None if it was read from a file


@dataclass(frozen=True)
class Record:
    statements: Mapping[str, Entry]
    definitions: Mapping[str, tuple[str, ...]]
    terms: Mapping[str, Term] = field(default_factory=dict, compare=False)  # of the definitions


class NewerFormat(InputError):
    """The file is from a later release, and must not be overwritten."""


def record_of(suite: Suite, statuses: Mapping[str, Status]) -> Record:
    # Sorted, so that moving a statement within its file changes nothing.
    statements = [suite.statements[name] for name in sorted(suite.statements)]
    under = {part.name: definitions_under(part.formula) for part in statements}
    definitions = {one.key: one for part in statements for one in under[part.name]}
    canon = Canon(list(definitions.values()))
    entries = {
        part.name: Entry(
            tuple(sorted(result.id for result in suite.results_with(part))),
            statuses[part.name],
            tuple(sorted(canon.names[one.key] for one in under[part.name])),
            tuple(canon.formula(part.formula)),
            part.formula,
        )
        for part in statements
    }
    bodies = {canon.names[key]: tuple(canon.definition(one)) for key, one in definitions.items()}
    terms = {canon.names[key]: one for key, one in definitions.items()}
    return Record(entries, dict(sorted(bodies.items())), terms)


def _string(text: str) -> str:
    # JSON's escapes are TOML's, but for DEL.
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _row(values: Sequence[str]) -> str:
    return f"[{', '.join(map(_string, values))}]"


def _column(lines: Sequence[str]) -> str:
    return "[\n" + "".join(f"  {_string(line)},\n" for line in lines) + "]"


def to_text(record: Record) -> str:
    blocks = [f"{HEADER}\nformat = {FORMAT}"]
    for name, entry in record.statements.items():
        blocks.append(
            f"[statements.{_string(name)}]\nresults = {_row(entry.results)}\n"
            f"status = {_string(entry.status)}\nformula = {_column(entry.formula)}\n"
            f"definitions = {_row(entry.definitions)}"
        )
    for name, lines in record.definitions.items():
        blocks.append(f"[definitions.{_string(name)}]\nformula = {_column(lines)}")
    return "\n\n".join(blocks) + "\n"


def read_text(path: Path) -> str:
    try:
        if not path.is_file() or path.stat().st_size > _LARGEST:
            raise InputError(f"{quoted(str(path), 200)} is not a lock file")
        return path.read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise InputError(f"cannot read {quoted(str(path), 200)}: {error.strerror}") from None


def from_text(text: str, name: str) -> Record:
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            printable(f"{name} is not a lock file that can be read: {error}")
        ) from None
    version = document.get("format")
    if type(version) is int and version > FORMAT:
        raise NewerFormat(f"{printable(name)} has format {version}; upgrade pickseq to use it")
    place = "its `format`"
    try:
        if type(version) is not int or version != FORMAT:
            raise ValueError
        statements, definitions = {}, {}
        place = "its `statements`"
        for key, table in document["statements"].items():
            place = f"the statement {quoted(key)}"
            results, under, formula = (
                _strings(table[k]) for k in ("results", "definitions", "formula")
            )
            statements[key] = Entry(results, Status(table["status"]), under, formula)
        place = "its `definitions`"
        for key, table in document.get("definitions", {}).items():
            place = f"the definition {quoted(key)}"
            definitions[key] = _strings(table["formula"])
    except (AttributeError, KeyError, TypeError, ValueError):
        raise InputError(f"{printable(name)} is damaged at {place}") from None
    return Record(statements, definitions)


def _strings(values: Any) -> tuple[str, ...]:
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        raise TypeError
    return tuple(values)
