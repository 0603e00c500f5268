"""Reading weights, with the tie weights and held picks that may stand beside them."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias

from verify.base.errors import InputError
from verify.base.text import counted, quoted
from verify.exact.instance import checked_names, checked_weights, label, numbered
from verify.exact.numbers import NumberLike, read_count, read_number
from verify.files import words
from verify.files.decoding import is_file, naming
from verify.files.documents import load, records_sheet
from verify.files.options import DETECT, FileOptions
from verify.files.sheets import Sheet
from verify.files.spelling import is_number, is_number_like, is_percentage, read_cell
from verify.files.tables import Table, column_list, find_column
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
) -> Weights:
    """From a file, a typed list (`9,5,4` or `A=9,B=5`), a list, a dict or an array. 0 is allowed.

    `tie_weights` and `held` are columns of the same file, or are given like the weights.
    """
    notes: list[str] = []
    if isinstance(source, str | os.PathLike) and is_file(source):
        path = os.fspath(source)
        with naming(path, notes):
            document = load(path, options, notes)
            sheet = document if isinstance(document, Sheet) else records_sheet(document)
            if sheet and len(sheet.rows) > 1:
                table = Table(sheet, options, notes)
                names, values, tie_weights, held = _from_table(table, column, tie_weights, held)
            else:
                _no_column(column)
                names, values = _from_line(sheet, options) if sheet else _from_json(document)
            found = _checked(names, values)
    else:
        _no_column(column)
        found = _checked(*named_values(source, "the weights"))
    return replace(with_extras(found, tie_weights, held), notes=tuple(notes))


def with_extras(
    weights: Weights, tie_weights: WeightsLike | None, held: WeightsLike | None
) -> Weights:
    agents = weights.agents
    if tie_weights is not None:
        values = _for_each_agent(tie_weights, agents, "tie weight")
        weights = replace(weights, tie_weights=tuple(read_number(*pair) for pair in values))
    if held is not None:
        values = _for_each_agent(held, agents, "held count", default=0)
        weights = replace(weights, held=tuple(read_count(*pair) for pair in values))
    return weights


def _for_each_agent(
    source: WeightsLike, agents: Sequence[str], what: str, default: int | None = None
) -> list[tuple[object, str]]:
    """Each agent's value, with the words that name it in a message."""
    if is_column_name(source):
        raise InputError(
            f"the {what}s are given as the column {quoted(str(source))}, "
            "but the weights do not come from a table"
        )
    names, values = named_values(source, f"the {what}s")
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


def named_values(source: Any, what: str) -> Named:
    if not isinstance(source, str):
        return split_names(source, what)
    text = clean(source).strip("[]()")
    parts = [part.strip() for part in text.removesuffix(",").split("," if "," in text else None)]
    pairs = [part.rpartition("=") for part in parts]
    names = tuple(name.strip() for name, _, _ in pairs)
    cells = [cell.strip() for _, _, cell in pairs]
    if len(cells) == 1 and re.match(r"[^\W\d]", text) and not (names[0] or is_number_like(text)):
        raise InputError(f"{what}: {quoted(source)} is neither a file nor a list of numbers")
    for cell in cells:
        if re.fullmatch(r"0\d\d", cell) or " " in cell.replace(" / ", "/").removesuffix(" %"):
            raise InputError(
                f"{what}: {quoted(cell)} is unclear; put commas between the numbers, "
                "and no separators inside them"
            )
    if len({is_percentage(cell) for cell in cells if cell != "0"}) > 1:
        raise InputError(f"{what}: some have a % sign and some have none")
    try:
        values = [read_cell(cell) if is_percentage(cell) else cell for cell in cells]
    except InputError as error:
        raise InputError(f"{what}: {error}") from None
    return names if any(names) else (), values


def _checked(names: Sequence[str], values: Sequence[Any]) -> Weights:
    weights = checked_weights(values, names, allow_zero=True)
    return Weights(checked_names(names, len(weights), "agent"), weights)


def _no_column(column: str | None) -> None:
    if column is not None:
        raise InputError(f"there is no column {quoted(column)}: the weights are not in a table")


def _from_json(document: Any) -> Named:
    if isinstance(document, dict) and isinstance(document.get("weights"), list | dict):
        names, values = split_names(document["weights"], "the weights")
        return names or as_names(document.get("agents"), "the agents"), values
    return split_names(document, "the weights")


def _from_line(sheet: Sheet, options: FileOptions) -> Named:
    cells = sheet.rows[0].cells
    if not any(map(is_number_like, cells)):
        raise InputError("the file holds no numbers")
    names = (cells.pop(0),) if len(cells) == 2 and not is_number_like(cells[0]) else ()
    decimal_commas = sheet.delimiter == ";" and any("," in cell for cell in cells)
    mark = options.decimal or ("comma" if decimal_commas else "point")
    values = []
    for column, cell in enumerate(cells):
        try:
            values.append(read_cell(cell, mark))
        except InputError as error:
            raise InputError(f"{sheet.where(sheet.rows[0], column)}: {error}") from None
    return names, values


def extra_columns(table: Table, *extras: WeightsLike | None) -> list[int | None]:
    return [number_column(table, str(extra)) if is_column_name(extra) else None for extra in extras]


def number_column(table: Table, wanted: str) -> int:
    # A text column is found too, so that the message can name its first cell that is no number.
    key = clean(wanted).casefold()
    exact = [column for column in table.columns if table.headers[column].casefold() == key]
    return find_column(table.headers, wanted, exact or table.number_columns)


def _from_table(
    table: Table, column: str | None, tie_weights: WeightsLike | None, held: WeightsLike | None
) -> tuple[tuple[str, ...], list[Any], WeightsLike | None, WeightsLike | None]:
    if table.header and len(table.body) == 1 and table.name_column is None and column is None:
        columns = table.columns
        if len(columns) > 1:  # The names run along the header.
            totals = [k for k in columns if says(words.TOTAL, table.headers[k])]
            if totals and table.options.totals != "keep":
                table.notes.append(
                    f"skipped the column {column_list(table.headers, totals)}, a total"
                )
                columns = [k for k in columns if k not in totals]
            _, (row,) = table.read(columns)
            return tuple(table.headers[k] for k in columns), row, tie_weights, held
    tie_column, held_column = extra_columns(table, tie_weights, held)
    if column is not None:
        chosen = number_column(table, column)
    else:
        chosen = _only_column(table, {tie_column, held_column})
    names, rows = table.read([chosen], proportions=True)
    table.check_units(chosen)
    if tie_column is not None:
        tie_weights = table.column(tie_column, proportions=True)
    if held_column is not None:
        held = table.column(held_column, blank=0)
    return names, [row[0] for row in rows], tie_weights, held


def _only_column(table: Table, taken: set[int | None]) -> int:
    titled = [k for k in table.columns if says(words.WEIGHT_HEADER, table.headers[k])]
    candidates = titled or [column for column in table.number_columns if column not in taken]
    if not candidates:
        raise InputError("no column of numbers is left for the weights")
    if len(candidates) > 1:
        raise InputError(
            "there are several columns of numbers; choose one with --column: "
            + column_list(table.headers, candidates, "or")
        )
    return candidates[0]
