"""Reading weights, with the tie weights and held picks that may stand beside them."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, check_limit
from verify.base.text import counted, listed, quoted
from verify.exact.instance import checked_names, checked_weights, label, numbered
from verify.exact.numbers import NumberLike, read_count, read_number
from verify.files import words
from verify.files.decoding import is_file, naming
from verify.files.documents import Text, as_sheet, load
from verify.files.keys import CONSTRAINTS, has_key, note_unknown, sort_keys
from verify.files.layout import TableParts, find_table
from verify.files.lists import around_inner_commas, pairs_as_table, typed_numbers
from verify.files.options import DETECT, FileOptions
from verify.files.preflib import is_preflib
from verify.files.sheets import Sheet
from verify.files.sideways import upright_weights
from verify.files.spelling import is_number, is_number_like, read_cell
from verify.files.spliddit import is_spliddit
from verify.files.tables import AgentTable, column_list
from verify.files.values import as_names, in_order, split_names
from verify.files.words import clean, says

WeightsLike: TypeAlias = str | os.PathLike[str] | Mapping[Any, NumberLike] | Iterable[NumberLike]
Named: TypeAlias = tuple[tuple[str, ...], list[Any]]


@dataclass(frozen=True)
class Weights:
    """`agents` are names, or "1", "2", … if there are none. `notes` say what was skipped."""

    agents: tuple[str, ...]
    weights: tuple[Fraction, ...]
    tie_weights: tuple[Fraction, ...] | None = None
    held: tuple[int, ...] | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)

    @property
    def named(self) -> bool:
        return self.agents != numbered(len(self.agents))


def read_weights(
    source: WeightsLike,
    *,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    options: FileOptions = DETECT,
    second: bool = False,
) -> Weights:
    """From a file, a typed list (`9,5,4` or `A=9,B=5`), a list, a dict or an array. 0 is allowed.

    `tie_weights` and `held` are columns of the same file, or are given like the weights.
    In a `second` file, the options on layout count only if it cannot be read without them.
    """
    notes: list[str] = []
    if column is not None and options.row is not None:
        raise InputError("give only one of --column and --row")
    column = options.row if column is None else column
    if not (isinstance(source, str | os.PathLike) and is_file(source)):
        _no_column(column)
        if isinstance(source, list | tuple | Mapping):
            check_limit(len(source), MAX_AGENTS, "agents")
        found = _checked(*named_values(source, "the weights", options, notes))
        return replace(with_extras(found, tie_weights, held, options), notes=tuple(notes))
    path = os.fspath(source)
    with naming(path, notes):
        document = load(path, "weights", options, notes)
        if isinstance(document, Text):
            if is_preflib(path, document.content) or is_spliddit(path, document.content):
                raise InputError("this file holds preferences and no weights; give it to allocate")
            document = Text(pairs_as_table(document.content))
        unaided = replace(options, header=None, agents_in=None, names=None)
        for attempt in [unaided, options] if second and unaided != options else [options]:
            remarks: list[str] = []
            try:
                found, *extras = _from_document(
                    document, column, tie_weights, held, attempt, remarks
                )
                break
            except InputError:
                if attempt is options:
                    raise
        notes += remarks
    return replace(with_extras(found, extras[0], extras[1], options), notes=tuple(notes))


def _from_document(
    document: object,
    column: str | None,
    tie_weights: WeightsLike | None,
    held: WeightsLike | None,
    options: FileOptions,
    notes: list[str],
) -> tuple[Weights, WeightsLike | None, WeightsLike | None]:
    line = document.content.strip() if isinstance(document, Text) else ""
    typed = re.match(r"[^,;]*[=:(\[]", line[:200]) is not None
    if not re.search(r"[\r\n\t]", line) and (
        typed or (";" not in line and around_inner_commas(line))
    ):
        _no_column(column)
        return _checked(*named_values(line, "the weights", options, notes)), tie_weights, held
    if enclosed := re.fullmatch(r"[(\[]([^()\[\]]*)[)\]]", line):
        document = Text(enclosed[1])
    sheet = as_sheet(document, notes)
    if sheet is None:
        return _checked(*_from_json(document, column, options, notes)), tie_weights, held
    if len(sheet.rows) == 1:
        _no_column(column)
        return _checked(*_from_line(sheet, options)), tie_weights, held
    table = upright_weights(
        AgentTable(sheet, find_table(sheet, options, notes), options, notes), column
    )
    return _from_table(table, column, tie_weights, held)


def with_extras(
    weights: Weights,
    tie_weights: WeightsLike | None,
    held: WeightsLike | None,
    options: FileOptions,
) -> Weights:
    agents = weights.agents
    if tie_weights is not None:
        values = _for_each_agent(tie_weights, agents, "tie weight", options)
        weights = replace(weights, tie_weights=tuple(read_number(*pair) for pair in values))
    if held is not None:
        values = _for_each_agent(held, agents, "held count", options, default=0)
        weights = replace(weights, held=tuple(read_count(*pair) for pair in values))
    return weights


def _for_each_agent(
    source: WeightsLike,
    agents: Sequence[str],
    what: str,
    options: FileOptions,
    default: int | None = None,
) -> list[tuple[object, str]]:
    """Each agent's value, with the words that name it in a message."""
    if is_column_name(source):
        raise InputError(
            f"the {what}s are given as the column {quoted(str(source))}, "
            "but the weights do not come from a table"
        )
    names, values = named_values(source, f"the {what}s", options, [])
    if names:
        if default is not None:
            absent = sorted(set(agents) - set(names))
            names, values = (*names, *absent), values + [default] * len(absent)
        values = in_order(agents, names, values, f"the {what}s")
    if len(values) != len(agents):
        raise InputError(f"{counted(len(values), what)} for {counted(len(agents), 'agent')}")
    return [(value, f"the {what} of {label('agent', agents, k)}") for k, value in enumerate(values)]


def is_column_name(source: object) -> bool:
    """As opposed to a typed list."""
    if not isinstance(source, str):
        return False
    parts = source.split(",")
    return "=" not in source and (len(parts) == 1 or not any(map(is_number, map(clean, parts))))


def named_values(source: Any, what: str, options: FileOptions, notes: list[str]) -> Named:
    if isinstance(source, str):
        return typed_numbers(source, what, options.decimal, notes)
    return split_names(source, what)


def _checked(names: Sequence[str], values: Sequence[Any]) -> Weights:
    weights = checked_weights(values, names, allow_zero=True)
    return Weights(checked_names(names, len(weights), "agent"), weights)


def _no_column(column: str | None) -> None:
    if column is not None:
        raise InputError(f"there is no column {quoted(column)}: the weights are not in a table")


def _from_json(document: Any, column: str | None, options: FileOptions, notes: list[str]) -> Named:
    """`column` may name the key that has the weights."""
    if not isinstance(document, dict) or not any(
        isinstance(v, list | dict) for v in document.values()
    ):
        _no_column(column)
        if isinstance(document, dict) and options.skip:
            document = {name: value for name, value in document.items() if not options.skips(name)}
        return split_names(document, "the weights")
    known, unknown = sort_keys(document, options, notes)
    lists = [key for key, value in unknown.items() if isinstance(value, list | dict)]
    if column is not None and not has_key({column: None}, "weights"):
        if column not in lists:
            raise InputError(f"there is no column or key {quoted(column)}")
        known["weights"] = unknown.pop(column)
    elif "weights" not in known:
        if len(lists) != 1 or "utilities" in known:
            keys = listed([quoted(key) for key in lists], "or")
            choice = f"; choose another with --column: {keys}" if lists else ""
            raise InputError(f"the key 'weights' is missing{choice}")
        notes.append(f"took the key {quoted(lists[0])} for the weights")
        known["weights"] = unknown.pop(lists[0])
    note_unknown(unknown | {key: known[key] for key in CONSTRAINTS if key in known}, notes)
    names, values = split_names(known["weights"], "the weights")
    if names and (sheet := as_sheet(known["weights"], notes)):  # It has a total or the like.
        found, *_ = _from_document(sheet, None, None, None, options, notes)
        return found.agents, list(found.weights)
    return names or as_names(known.get("agents"), "the agents"), values


def _from_line(sheet: Sheet, options: FileOptions) -> Named:
    cells = sheet.rows[0].cells
    if not any(map(is_number_like, cells)):
        raise InputError("the file holds no numbers")
    names = (cells.pop(0),) if len(cells) == 2 and not is_number_like(cells[0]) else ()
    start = int(says(words.MEASURE, cells[0]))
    decimal_commas = sheet.delimiter == ";" and any("," in cell for cell in cells)
    mark = options.decimal or ("comma" if decimal_commas else "point")
    values = []
    for column, cell in enumerate(cells[start:], start):
        try:
            values.append(read_cell(cell, mark))
        except InputError as error:
            raise InputError(f"{sheet.where(sheet.rows[0], column)}: {error}") from None
    return names, values


def extra_columns(table: AgentTable, *extras: WeightsLike | None) -> list[int | None]:
    return [table.find(str(extra)) if is_column_name(extra) else None for extra in extras]


def _from_table(
    table: AgentTable, column: str | None, tie_weights: WeightsLike | None, held: WeightsLike | None
) -> tuple[Weights, WeightsLike | None, WeightsLike | None]:
    tie_column, held_column = extra_columns(table, tie_weights, held)
    chosen = (
        _only_column(table, {tie_column, held_column}) if column is None else table.find(column)
    )
    if table.noun == "row":
        table = _without_side_columns(table, chosen)
    if table.sheet.kind == "records":
        used = (table.name_column, chosen, tie_column, held_column)
        note_unknown({table.headers[k]: None for k in table.columns if k not in used}, table.notes)
    names, rows = table.read([chosen], proportions=True)
    table.check_units(chosen)
    if tie_column is not None:
        tie_weights = table.column(tie_column, proportions=True)
    if held_column is not None:
        held = table.column(held_column, blank=0)
    return _checked(names, [row[0] for row in rows]), tie_weights, held


def _without_side_columns(table: AgentTable, chosen: int) -> AgentTable:
    """Each agent may have further columns beside her own, which share a title or have none."""
    titles = Counter(row.cell(0) for row in table.body)
    body = [
        row for row in table.body if row.cell(chosen) or (row.cell(0) and titles[row.cell(0)] == 1)
    ]
    if len(body) == len(table.body):
        return table
    table.notes.append(
        f"skipped {counted(len(table.body) - len(body), 'column')} empty in that row"
    )
    return AgentTable(table.sheet, TableParts(table.header, body), table.options, table.notes)


def _only_column(table: AgentTable, taken: set[int | None]) -> int:
    headers = table.headers
    titled = [k for k in table.columns if says(words.WEIGHT_HEADER, headers[k])]
    candidates = titled or [column for column in table.number_columns if column not in taken]
    if not candidates:
        raise InputError("no column of numbers is left for the weights")
    ids = [k for k in candidates if says(words.ID_HEADER, headers[k]) and not table.keeps(k)]
    # A bare `Number` may well be the weights.
    ids = [k for k in ids if not says(words.UNIT, headers[k]) or table.counts_rows(k)]
    if ids == candidates[:1] == candidates:
        name = column_list(headers, ids)
        raise InputError(
            f"the only numbers are under {name}, which may be identifiers; "
            f"if they are the weights, give --{table.noun} {name}"
        )
    if len(ids) == len(candidates) - 1 > 0:
        table.notes.append(f"skipped the {table.noun} {column_list(headers, ids)}, an identifier")
        candidates = [k for k in candidates if k not in ids]
    if len(candidates) > 1:
        candidates.sort(key=lambda k: is_number(headers[k]))
        across = table.noun == "column" and table.header and table.label_column is not None
        across = across and not any(says(words.MEASURE, table.captions[k]) for k in candidates)
        raise InputError(
            f"there are several {table.noun}s of numbers; choose one with --{table.noun}: "
            + column_list(table.captions, candidates, "or")
            + ("; if these are the agents, name their row with --row" if across else "")
        )
    return candidates[0]
