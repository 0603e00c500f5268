"""Reading an instance: utilities, with weights from the same source or from another."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS, check_limit
from verify.base.text import quoted
from verify.exact.instance import Instance, numbered
from verify.exact.numbers import NumberLike
from verify.files import words
from verify.files.decoding import naming
from verify.files.documents import load, records_sheet
from verify.files.options import DETECT, FileOptions
from verify.files.sheets import Sheet
from verify.files.tables import Table, column_list
from verify.files.values import as_names, in_order, split_matrix, split_names
from verify.files.weights import (
    Weights,
    WeightsLike,
    extra_columns,
    number_column,
    read_weights,
    with_extras,
)
from verify.files.words import says

_Row: TypeAlias = Mapping[Any, NumberLike] | Iterable[NumberLike]
UtilitiesLike: TypeAlias = (
    Instance | str | os.PathLike[str] | Mapping[Any, _Row | object] | Iterable[_Row]
)


@dataclass(frozen=True)
class Problem:
    """An instance as it was read, with what the sequential rules may use beside it."""

    instance: Instance
    tie_weights: tuple[Fraction, ...] | None = None
    held: tuple[int, ...] | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)


def read_instance(
    source: UtilitiesLike,
    weights: WeightsLike | None = None,
    *,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    options: FileOptions = DETECT,
    after: bool = False,
) -> Problem:
    """From a file, rows, a dict of rows, an array, or a dict with the keys of the JSON format.

    `weights` replace those in the source; with neither, agents are equal. `column`, `tie_weights`
    and `held` name columns of the weights' file, or of the source if no weights are given apart.
    `after` reads the changed instance of a saved counterexample.
    """
    notes: list[str] = []
    own = (column, tie_weights, held) if weights is None else (None, None, None)
    if isinstance(source, str | os.PathLike):
        path = os.fspath(source)
        with naming(path, notes):
            document = load(path, options, notes)
            sheet = document if isinstance(document, Sheet) else records_sheet(document)
            if sheet and not after:
                instance, *extras = _from_table(Table(sheet, options, notes), *own, weights is None)
            else:
                instance, extras = _from_values(document, own[0], after, notes), [*own[1:]]
    else:
        instance, extras = _from_values(source, own[0], after, notes), [*own[1:]]
    if weights is None:
        given = with_extras(Weights(instance.agents, instance.weights), *extras)
    else:
        read = read_weights(
            weights, column=column, tie_weights=tie_weights, held=held, options=options
        )
        instance, given = _reweighted(instance, read)
        notes += read.notes
    return Problem(instance, given.tie_weights, given.held, tuple(notes))


def _reweighted(instance: Instance, given: Weights) -> tuple[Instance, Weights]:
    """Names are matched where both sides have them; otherwise the order counts."""
    if given.named and instance.agents != numbered(instance.n):
        order = in_order(instance.agents, given.agents, range(len(given.agents)), "the weights")
        given = Weights(
            instance.agents,
            tuple(given.weights[k] for k in order),
            given.tie_weights and tuple(given.tie_weights[k] for k in order),
            given.held and tuple(given.held[k] for k in order),
        )
    return instance.with_weights(given.weights, given.agents if given.named else ()), given


def _from_values(source: Any, column: str | None, after: bool, notes: list[str]) -> Instance:
    if column is not None:
        raise InputError(f"there is no column {quoted(column)}: the utilities are not in a table")
    if after:
        if not (isinstance(source, Mapping) and isinstance(source.get("after"), Mapping)):
            raise InputError("there is no changed instance under the key 'after'")
        source = source["after"]
    if isinstance(source, Instance):
        return source
    document = source
    if isinstance(source, Mapping) and "utilities" not in source and _has_sequence(source):
        count, turns = (len(split_names(source[key], key)[1]) for key in ("weights", "sequence"))
        check_limit(count * turns, MAX_CELLS, "utilities")
        document = {**source, "utilities": [(1,) * turns] * count}
        notes.append("there are no utilities, so everyone values one item for each turn at 1")
    elif not (isinstance(source, Mapping) and "utilities" in source):
        if isinstance(source, Mapping) and {"weights", "agents", "items"} & set(source):
            raise InputError("the key 'utilities' is missing")
        document = {"utilities": source}
    for key in document:
        meant = str(key).casefold().removesuffix("s") + "s"
        if key == "agent" and not isinstance(document[key], list):
            continue  # who is wronged, in a counterexample
        if meant in ("weights", "agents", "items") and meant not in document:
            raise InputError(f"unknown key {quoted(key)} (did you mean '{meant}'?)")
    agents, items, rows = split_matrix(document["utilities"])
    agents = agents or as_names(document.get("agents"), "the agents")
    items = items or as_names(document.get("items"), "the items")
    weights: list[Any] = [1] * len(rows)
    titled = [k for k, item in enumerate(items) if says(words.WEIGHT_HEADER, item)]
    if document.get("weights") is not None:
        names, weights = split_names(document["weights"], "the weights")
        if names and agents:
            weights = in_order(agents, names, weights, "the weights")
        agents = agents or names
    elif titled and all(len(row) == len(items) for row in rows):
        weights = [row.pop(titled[0]) for row in rows]
        notes.append(f"took the column {quoted(items[titled[0]])} for the weights")
        items = items[: titled[0]] + items[titled[0] + 1 :]
    return Instance(weights, rows, agents, items)


def _has_sequence(document: Mapping[str, object]) -> bool:
    """A counterexample may be just weights and a sequence."""
    return {"weights", "sequence"} <= set(document)


def _from_table(
    table: Table,
    column: str | None,
    tie_weights: WeightsLike | None,
    held: WeightsLike | None,
    use_weights: bool,
) -> tuple[Instance, WeightsLike | None, WeightsLike | None]:
    _settle_first_column(table)
    headers = table.headers
    if table.name_column is not None and says(words.ITEM_HEADER, headers[table.name_column]):
        raise InputError(
            f"the names are under {quoted(headers[table.name_column])}, but each row must be an "
            "agent and each column an item; transpose the table, or head the names 'agent'"
        )
    titled = [k for k in table.columns if says(words.WEIGHT_HEADER, headers[k])]
    if len(titled) > 1 and column is None:
        raise InputError(f"the columns {column_list(headers, titled)} both hold weights")
    weight_column = number_column(table, column) if column is not None else (*titled, None)[0]
    tie_column, held_column = extra_columns(table, tie_weights, held)
    items = _item_columns(table, {weight_column, tie_column, held_column, *titled})
    agents, rows = table.read(items)
    weights: list[Fraction | int] = [1] * len(rows)
    if weight_column is not None and use_weights:
        weights = table.column(weight_column, proportions=True)
    elif use_weights and (odd := [k for k in items if says(words.MAYBE_WEIGHT_HEADER, headers[k])]):
        table.notes.append(
            f"read the column {quoted(headers[odd[0]])} as an item; "
            "if it holds the weights, name it with --column"
        )
    if tie_column is not None:
        tie_weights = table.column(tie_column, proportions=True)
    if held_column is not None:
        held = table.column(held_column, blank=0)
    names = [headers[k] for k in items] if table.header else []
    return Instance(weights, rows, agents, names), tie_weights, held


def _settle_first_column(table: Table) -> None:
    """A first column of numbers holds the agents' names only if it counts them."""
    first = table.columns[0]
    if table.name_column is not None or not table.header or len(table.columns) < 2:
        return
    title, following = table.headers[first], table.headers[table.columns[1]]
    if says(words.WEIGHT_HEADER, title) or title[:-1] == following[:-1]:
        return
    if table.counts_rows(first):
        table.name_column = first
        table.number_columns.remove(first)
        table.notes.append(f"took the column {quoted(title)} for the agents' numbers")
    else:
        table.notes.append(f"the agents have no names, so the column {quoted(title)} is an item")


def _item_columns(table: Table, taken: set[int | None]) -> list[int]:
    headers = table.headers
    # A column that is empty stays, and is reported cell by cell: its item has no values.
    texts = [k for k in table.other_columns if k not in taken and any(table.cells(k))]
    texts += [k for k in table.other_columns if says(words.REMARK_HEADER, headers[k])]
    totals = [k for k in table.number_columns if says(words.TOTAL, headers[k]) and k not in taken]
    if table.options.totals == "keep":
        totals = []
    for columns, why in ((sorted(set(texts)), "which holds no numbers"), (totals, "a total")):
        if columns:
            table.notes.append(f"skipped the column {column_list(headers, columns)}, {why}")
    items = sorted({*table.number_columns, *table.other_columns} - {*texts, *totals, *taken})
    if not items:
        raise InputError("there is no column of utilities")
    return items
