"""Reading a picking sequence of agents' numbers or names."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_TURNS, check_limit
from verify.base.text import quoted, suggestion
from verify.exact.instance import numbered
from verify.files import words
from verify.files.decoding import is_file, naming
from verify.files.documents import load, records_sheet
from verify.files.layout import skipped
from verify.files.options import DETECT, FileOptions
from verify.files.sheets import Row, Sheet, text_sheet
from verify.files.spelling import is_number_like
from verify.files.tables import column_list, find_column
from verify.files.values import as_names
from verify.files.words import says

SequenceLike: TypeAlias = str | os.PathLike[str] | Iterable[int | str]

_WHOLE = re.compile(r"([+-]?[0-9]{1,18})(\.0*)?")


@dataclass(frozen=True)
class Turns:
    """`sequence` has positions in `agents`, counted from 0."""

    sequence: tuple[int, ...]
    agents: tuple[str, ...]
    notes: tuple[str, ...] = field(default=(), compare=False)


def read_sequence(
    source: SequenceLike,
    agents: Sequence[str] = (),
    *,
    column: str | None = None,
    options: FileOptions = DETECT,
    after: bool = False,
) -> Turns:
    """From a file, a typed list (`1,2,1` or `DUP,UUP,DUP`), or a list of numbers or names.

    If the `agents` are not known, numbers run from 1 to the largest one, and names are numbered in
    the order of their first picks. `after` prefers the changed instance of a saved counterexample.
    """
    notes: list[str] = []
    if isinstance(source, str | os.PathLike) and is_file(source):
        path = os.fspath(source)
        with naming(path, notes):
            document: Any = load(path, options, notes, numeric=False)
            if isinstance(document, dict):
                if after and isinstance(document.get("after"), dict):
                    document = document["after"]
                if "sequence" not in document:
                    raise InputError("the key 'sequence' is missing")
                agents = agents or as_names(document.get("agents"), "the agents")
                document = document["sequence"]
            sheet = document if isinstance(document, Sheet) else records_sheet(document)
            if sheet:
                tokens: Sequence[str] = _from_sheet(sheet, agents, column, notes)
            else:
                tokens = as_names(document, "the sequence")
            sequence, names = _resolve(tokens, agents)
        return Turns(sequence, names, tuple(notes))
    if isinstance(source, str):
        text = source.strip()
        if text[:1] + text[-1:] in ("()", "[]"):
            text = text[1:-1]
        return Turns(*_resolve([cell for row in _typed(text) for cell in row.cells], agents))
    return Turns(*_resolve(as_names(source, "the sequence"), agents))


def _typed(text: str) -> list[Row]:
    return text_sheet(text, numeric=False).rows


def _resolve(
    tokens: Sequence[str], agents: Sequence[str]
) -> tuple[tuple[int, ...], tuple[str, ...]]:
    if not tokens:
        raise InputError("the sequence is empty")
    check_limit(len(tokens), MAX_TURNS, "turns")
    distinct = list(dict.fromkeys(tokens))

    def fail(token: str, problem: str) -> InputError:
        return InputError(f"turn {tokens.index(token) + 1} of the sequence: {problem}")

    if "" in distinct:
        raise fail("", "the agent is missing")
    numbers = {token: int(match[1]) for token in distinct if (match := _WHOLE.fullmatch(token))}
    if not agents:
        odd = [token for token in distinct if token not in numbers]
        if not numbers and not any(re.fullmatch(r"[-+\d.]+", token) for token in odd):
            agents = distinct
            first: dict[str, str] = {}
            for token in distinct:
                key = unicodedata.normalize("NFKC", token).casefold().removesuffix(".")
                if (earlier := first.setdefault(key, token)) != token:
                    raise fail(token, f"{quoted(token)} may be {quoted(earlier)}; spell them alike")
        elif odd:
            raise fail(odd[0], f"{quoted(odd[0])} is not an agent's number; use numbers or names")
        else:
            check_limit(max(numbers.values()), MAX_AGENTS, "agents")
            agents = numbered(max(*numbers.values(), 1))
    exact = {name: position for position, name in enumerate(agents)}
    spellings = Counter(name.casefold() for name in agents)
    folded = {name.casefold(): at for name, at in exact.items() if spellings[name.casefold()] == 1}
    # Where names are numbers, a sequence is all names or all positions.
    by_name = all(token in exact for token in numbers)
    positions = {}
    for token in distinct:
        if token in numbers and not by_name:
            if numbers[token] < 1:
                raise fail(token, f"there is no agent {numbers[token]}; agents count from 1")
            if numbers[token] > len(agents):
                raise fail(token, f"there is no agent {numbers[token]}; the last is {len(agents)}")
            positions[token] = numbers[token] - 1
        elif (position := exact.get(token, folded.get(token.casefold()))) is not None:
            positions[token] = position
        else:
            hint = suggestion(token, agents)
            if tuple(agents) == numbered(len(agents)):
                hint = "; these agents have numbers, not names"
            raise fail(token, f"no agent is named {quoted(token)}{hint}")
    return tuple([positions[token] for token in tokens]), tuple(agents)


def _from_sheet(
    sheet: Sheet, agents: Sequence[str], column: str | None, notes: list[str]
) -> list[str]:
    """A list over one or more lines, or a table with a row for each turn."""
    rows, known = sheet.rows, {name.casefold() for name in agents}

    def is_title(cell: str) -> bool:
        titles = (words.NAME_HEADER, words.SEQUENCE_HEADER, words.POSITION_HEADER)
        if column is not None and cell.casefold() == words.clean(column).casefold():
            return True
        return cell.casefold() not in known and any(says(title, cell) for title in titles)

    def is_note(row: Row) -> bool:
        lone = len(row.filled) == 1 and row.filled[0].casefold() not in known
        return lone and says(words.FOOTNOTE, row.filled[0])

    skipped(sheet, [row for row in rows if is_note(row)], "a note", notes)
    rows = [row for row in rows if not is_note(row)]
    header = next((row for row in rows[:20] if any(map(is_title, row.filled[:50]))), None)
    if header is None and len(rows) > 1:
        numbers_below = all(_WHOLE.fullmatch(row.filled[0]) for row in rows[1:])
        first = rows[0].filled[0]
        if numbers_below and not is_number_like(first) and first.casefold() not in known:
            header = rows[0]
    if header is not None:
        start = rows.index(header)
        skipped(sheet, rows[:start], "above the table", notes)
        rows = rows[start + 1 :]
    counting = len(rows) > 2 and all(
        len(row.cells) == 2 and row.cells[0] == str(turn) for turn, row in enumerate(rows, 1)
    )
    if counting and (header is None or len(header.filled) == 1):
        notes.append("took the first column for the turns' numbers")
        return [row.cells[1] for row in rows]
    if header is None or len(header.cells) == 1:
        if header is not None and any(len(row.cells) > 1 for row in rows) and len(rows) > 1:
            return [", ".join(row.cells) for row in rows]  # names with a comma, and no quotes
        margin = min((row.cells.index(row.filled[0]) for row in rows), default=0)
        return [cell for row in rows for cell in row.cells[margin:]]
    return _from_table(sheet, header, rows, known, column, notes)


def _from_table(
    sheet: Sheet,
    header: Row,
    rows: list[Row],
    known: set[str],
    wanted: str | None,
    notes: list[str],
) -> list[str]:
    headers = header.cells
    columns = [k for k, title in enumerate(headers) if title or any(row.cell(k) for row in rows)]
    for row in rows:
        if len(row.cells) > len(headers):
            raise InputError(f"{sheet.where(row)} has more cells than the header")
    counters = [
        k
        for k in columns
        if says(words.POSITION_HEADER, headers[k])
        and len(columns) > 1
        and all(_WHOLE.fullmatch(row.cell(k)) for row in rows)
    ][:1]
    if wanted is not None:
        chosen = [find_column(headers, wanted, columns)]
    else:
        others = [k for k in columns if k not in counters]
        chosen = (
            [k for k in others if says(words.NAME_HEADER, headers[k])]
            or [k for k in others if all(row.cell(k).casefold() in known for row in rows)]
            or others
        )
    if len(chosen) > 1:
        raise InputError(
            f"the picks could be in the column {column_list(headers, chosen, 'or')}; "
            "give just one of them the header 'agent'"
        )
    if counters and counters != chosen and rows:
        rows = _by_position(sheet, rows, counters[0], notes)
    return [row.cell(chosen[0]) for row in rows]


def _by_position(sheet: Sheet, rows: list[Row], column: int, notes: list[str]) -> list[Row]:
    positions = [int(row.cell(column).partition(".")[0]) for row in rows]
    if len(set(positions)) < len(positions):
        return rows  # They number rounds, not turns.
    if positions != sorted(positions):
        notes.append(f"put the turns in the order of column {column + 1}")
    ordered = sorted(zip(positions, rows, strict=True), key=lambda pair: pair[0])
    first = ordered[0][0]
    for expected, (position, row) in enumerate(ordered, first):
        if position != expected:
            raise InputError(f"{sheet.where(row, column)}: turn {expected} is missing")
    if first > 1:
        notes.append(f"the positions start at {first}, which is read as turn 1")
    return [row for _, row in ordered]
