"""Reading an instance: utilities, with weights from the same source or from another."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS, check_limit
from verify.base.text import listed, quoted
from verify.exact.instance import Instance, numbered
from verify.exact.numbers import NumberLike
from verify.files import words
from verify.files.decoding import naming
from verify.files.documents import Text, as_sheet, load
from verify.files.items import instance_in_table
from verify.files.keys import (
    has_key,
    note_unknown,
    refuse_constraints,
    refuse_likely_keys,
    sort_keys,
)
from verify.files.lists import rows_as_table
from verify.files.options import DETECT, FileOptions
from verify.files.preflib import is_preflib, read_rankings
from verify.files.sideways import TURNED, agents_across
from verify.files.spelling import is_number
from verify.files.spliddit import is_spliddit, read_spliddit
from verify.files.values import as_names, in_order, split_matrix, split_names
from verify.files.weights import Weights, WeightsLike, read_weights, with_extras
from verify.files.words import says

_Row: TypeAlias = Mapping[Any, NumberLike] | Iterable[NumberLike]
UtilitiesLike: TypeAlias = (
    Instance | str | os.PathLike[str] | Mapping[Any, _Row | object] | Iterable[_Row]
)


@dataclass(frozen=True)
class Problem:
    """An instance as it was read, with what the sequential rules may use beside it.

    If it is `ranked`, the utilities are scores that only stand for rankings.
    """

    instance: Instance
    tie_weights: tuple[Fraction, ...] | None = None
    held: tuple[int, ...] | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)
    ranked: bool = False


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
    apart, ranked = None, False
    if weights is not None:
        apart = read_weights(
            weights, column=column, tie_weights=tie_weights, held=held, options=options, second=True
        )
        column = tie_weights = held = None
    elif options.row is not None:
        column, options = options.row, replace(options, agents_in="columns")
    if isinstance(source, str | os.PathLike):
        path = os.fspath(source)
        with naming(path, notes):
            document = load(path, "utilities", options, notes)
            if isinstance(document, Text):
                if ranked := is_preflib(path, document.content):
                    document = read_rankings(document.content, notes)
                elif is_spliddit(path, document.content):
                    document = read_spliddit(document.content, notes)
                else:
                    document = Text(rows_as_table(document.content))
            if not after and (sheet := as_sheet(document, notes)):
                instance, tie_weights, held = instance_in_table(
                    sheet, column, tie_weights, held, apart, options, notes
                )
            else:
                instance = _from_values(document, column, after, apart, options, notes)
    else:
        instance = _from_values(source, column, after, apart, options, notes)
    if apart is None:
        given = with_extras(Weights(instance.agents, instance.weights), tie_weights, held, options)
    else:
        instance, given = _reweighted(instance, apart)
        notes += apart.notes
    return Problem(instance, given.tie_weights, given.held, tuple(notes), ranked)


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


def _from_values(
    source: Any,
    column: str | None,
    after: bool,
    apart: Weights | None,
    options: FileOptions,
    notes: list[str],
) -> Instance:
    if after:
        if not (isinstance(source, Mapping) and isinstance(source.get("after"), Mapping)):
            raise InputError("there is no changed instance under the key 'after'")
        source = source["after"]
    keyed = any(has_key(source, key) for key in ("utilities", "items", "agents"))
    if keyed or (has_key(source, "weights") and not _is_frame(source)):
        known, unknown = sort_keys(source, options, notes)
    else:
        known, unknown = {"utilities": source}, {}
        for key, row in source.items() if isinstance(source, dict) else ():
            cells = list(row.values()) if isinstance(row, dict) else row
            if isinstance(cells, list) and any(isinstance(cell, list | dict) for cell in cells):
                raise InputError(f"unknown key {quoted(str(key))}; the key 'utilities' is missing")
    if column in unknown:
        known["weights"], column = unknown.pop(column), None
    if isinstance(source, Instance):
        _column_of_weights((), column)
        return source
    if "utilities" not in known:
        known["utilities"] = _for_bare_sequence(known, notes)
    agents, items, rows = _labelled_rows(known, apart, options, notes)
    weights: list[Any] = [1] * len(rows)
    titled = _column_of_weights(items, column)
    rectangular = all(len(row) == len(items) for row in rows)
    if titled is not None and rectangular and (column is not None or "weights" not in known):
        weights = known["weights"] = [row.pop(titled) for row in rows]
        notes.append(f"took the column {quoted(items[titled])} for the weights")
        items = items[:titled] + items[titled + 1 :]
    elif "weights" in known:
        names, weights = split_names(known["weights"], "the weights")
        if names and agents:
            weights = in_order(agents, names, weights, "the weights")
        agents = agents or names
    sizes = unknown.get("item_weights")
    likely = {key: value for key, value in unknown.items() if key != "item_weights"}
    refuse_likely_keys(known | ({"weights": apart} if apart else {}), likely, len(rows))
    note_unknown(unknown, notes)
    instance = Instance(weights, rows, agents, items)
    refuse_constraints(known, sizes, instance.agents, instance.items)
    return instance


def _is_frame(source: Mapping[Any, Any]) -> bool:
    """Columns of the same labels, as pandas writes them, among which one has the weights."""
    columns = list(source.values())
    return len(columns) > 1 and all(
        isinstance(column, Mapping)
        and column.keys() == columns[0].keys()
        and not any(isinstance(value, Mapping | list) for value in column.values())
        for column in columns
    )


def _for_bare_sequence(known: Mapping[str, Any], notes: list[str]) -> list[tuple[int, ...]]:
    """A counterexample may be just weights and a sequence."""
    if not {"weights", "sequence"} <= set(known):
        raise InputError("the key 'utilities' is missing")
    count, turns = (len(split_names(known[key], key)[1]) for key in ("weights", "sequence"))
    check_limit(count * turns, MAX_CELLS, "utilities")
    notes.append("there are no utilities, so everyone values one item for each turn at 1")
    return [(1,) * turns] * count


def _column_of_weights(items: tuple[str, ...], wanted: str | None) -> int | None:
    if wanted is None:
        return next((k for k, item in enumerate(items) if says(words.WEIGHT_HEADER, item)), None)
    if wanted not in items:
        raise InputError(f"there is no column {quoted(wanted)}: the utilities are not in a table")
    return items.index(wanted)


def _labelled_rows(
    known: Mapping[str, Any], apart: Weights | None, options: FileOptions, notes: list[str]
) -> tuple[tuple[str, ...], tuple[str, ...], list[list[Any]]]:
    """The agents' names, the items' names, and a row for each agent."""
    agents, items, rows = split_matrix(known["utilities"])
    stated = {key: as_names(known.get(key), f"the {key}") for key in ("agents", "items")}
    rectangular = len({len(row) for row in rows}) == 1
    turn = options.agents_in == "columns"
    if options.agents_in is None and agents and items:
        expected = stated["agents"] or (apart.agents if apart and apart.named else ())
        if turn := bool(agents_across(items, agents, expected)) and rectangular:
            notes.append(TURNED)
    if turn and rectangular:
        agents, items, rows = items, agents, [list(column) for column in zip(*rows, strict=True)]
    for key, names in (("agents", agents), ("items", items)):
        if names and stated[key] and set(names) != set(stated[key]):
            raise InputError(
                f"the key '{key}' and the utilities name different {key}; "
                f"give --skip {key} to follow the utilities"
            )
    agents, items = agents or stated["agents"], items or stated["items"]
    if not (rectangular and len(items) == len(rows[0])):
        return agents, items, rows
    labels = [k for k, item in enumerate(items) if says(words.NAME_HEADER, item)]
    labels = [k for k in labels if not agents and not any(is_number(str(row[k])) for row in rows)][
        :1
    ]
    if labels:
        agents = as_names([row[labels[0]] for row in rows], "the agents")
    unwanted = [
        k
        for k, item in enumerate(items)
        if options.skips(item)
        or (not options.keeps(item) and not stated["items"] and _is_no_item(item, options))
    ]
    if unwanted:
        notes.append(
            f"skipped {listed([quoted(items[k]) for k in unwanted])}; --keep reads an item"
        )
    if unwanted or labels:
        kept = sorted(set(range(len(items))) - {*unwanted, *labels})
        items, rows = tuple(items[k] for k in kept), [[row[k] for k in kept] for row in rows]
    return agents, items, rows


def _is_no_item(name: str, options: FileOptions) -> bool:
    total = says(words.TOTAL, name) and options.totals != "keep"
    return total or re.fullmatch(r"(\w+[ _])?id|unnamed: 0", name, re.IGNORECASE) is not None
