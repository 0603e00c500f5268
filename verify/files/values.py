"""Lists, dicts of names, arrays and data frames, as Python or JSON gives them."""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import islice
from typing import Any

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS, check_limit
from verify.base.text import listed, quoted, suggestion
from verify.files.words import clean


def as_list(values: Any, what: str) -> list[Any]:
    # Other arrays keep their own scalars: `tolist` would turn float32's 0.1 into 0.10000000149.
    if getattr(getattr(values, "dtype", None), "kind", None) in ("i", "u"):
        values = values.tolist()
    scalar = getattr(values, "ndim", None) == 0
    if (
        scalar
        or isinstance(values, str | bytes | Mapping | Set)
        or not isinstance(values, Iterable)
    ):
        kind = "single value" if isinstance(values, str) else type(values).__name__
        raise InputError(f"{what} must be a list, not a {kind}")
    listed_values = values.copy() if type(values) is list else list(islice(values, MAX_CELLS + 1))
    check_limit(len(listed_values), MAX_CELLS, f"values in {what}")
    return listed_values


def as_names(values: Any, what: str) -> tuple[str, ...]:
    names = [] if values is None else as_list(values, what)
    for name in names:
        if name is None or isinstance(name, list | dict):
            raise InputError(f"{what} must be names, and one is a {type(name).__name__}")
    return tuple([clean(str(name)) for name in names])


def split_names(values: Any, what: str) -> tuple[tuple[str, ...], list[Any]]:
    """The names, if there are any, and the values."""
    if isinstance(values, Mapping):
        return as_names(list(values), what), list(values.values())
    if hasattr(values, "to_numpy") and hasattr(values, "index"):
        return _labels(values.index), as_list(values.to_numpy(), what)
    return (), as_list(values, what)


def _labels(index: Any) -> tuple[str, ...]:
    """Those of a pandas index, unless they only count from 0."""
    labels = list(index)
    return () if labels == list(range(len(labels))) else as_names(labels, "the labels")


def split_matrix(utilities: Any) -> tuple[tuple[str, ...], tuple[str, ...], list[list[Any]]]:
    """The agents' names, the items' names, and the rows."""
    if hasattr(utilities, "columns") and hasattr(utilities, "iloc"):
        # Column by column, so that integers beside floats stay exact.
        columns = [as_list(column.to_numpy(), "a column") for _, column in utilities.items()]
        frame = [list(row) for row in zip(*columns, strict=True)]
        return _labels(utilities.index), _labels(utilities.columns), frame
    agents, given = split_names(utilities, "the utilities")
    items: tuple[str, ...] = ()
    rows, cells = [], 0
    for position, row in enumerate(given):
        what = f"the utilities of {quoted(agents[position]) if agents else f'agent {position + 1}'}"
        names, values = split_names(row, what)
        cells += len(values)
        check_limit(cells, MAX_CELLS, "utilities")
        items = items or names
        rows.append(in_order(items, names, values, what) if names else values)
    return agents, items, rows


def in_order(
    wanted: Sequence[str], names: Sequence[str], values: Sequence[Any], what: str
) -> list[Any]:
    """The values of `names`, rearranged to go with `wanted`."""
    by_name = dict(zip(names, values, strict=True))
    if len(by_name) < len(names):
        raise InputError(f"{what} repeat a name")
    known = set(wanted)
    for name in names:
        if name not in known:
            raise InputError(
                f"{what} have the unknown name {quoted(name)}{suggestion(name, known)}"
            )
    if missing := [quoted(name) for name in wanted if name not in by_name]:
        raise InputError(f"{what} leave out {listed(missing)}")
    return [by_name[name] for name in wanted]
