"""The instance in a table: which of its columns are items, and which the weights."""

import re
from fractions import Fraction
from operator import sub

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_CELLS, check_limit
from verify.base.text import quoted
from verify.exact.instance import Instance
from verify.files import words
from verify.files.layout import TableParts, find_table
from verify.files.options import FileOptions
from verify.files.sheets import Row, Sheet
from verify.files.sideways import upright_utilities
from verify.files.tables import AgentTable, column_list
from verify.files.weights import Weights, WeightsLike, extra_columns
from verify.files.words import lazy, says

_BUDGETS = ({100}, {1000})
_SEVERAL = lazy(r"(agent|player)s (\d{1,7}(?:(?:,? and |, ?| ?(?:[-–]+|to) ?)\d{1,7})+)", re.I)


def instance_in_table(
    sheet: Sheet,
    column: str | None,
    tie_weights: WeightsLike | None,
    held: WeightsLike | None,
    apart: Weights | None,
    options: FileOptions,
    notes: list[str],
) -> tuple[Instance, WeightsLike | None, WeightsLike | None]:
    """The instance, with the tie weights and held picks. Weights `apart` replace the table's."""
    table = AgentTable(sheet, find_table(sheet, options, notes), options, notes)
    if pivoted := _pivoted(table):
        table = pivoted
    else:
        _spell_out_groups(table)
        table = upright_utilities(table, apart.agents if apart and apart.named else ())
    _settle_first_column(table)
    headers = table.headers
    titled = [k for k in table.columns if says(words.WEIGHT_HEADER, headers[k])]
    titled = [k for k in titled if not table.keeps(k)]
    if len(titled) > 1 and column is None and apart is None:
        raise InputError(
            f"the {table.noun}s {column_list(headers, titled)} both hold weights; "
            f"choose one with --{table.noun}"
        )
    weight_column = table.find(column) if column is not None else (*titled, None)[0]
    tie_column, held_column = extra_columns(table, tie_weights, held)
    items = _item_columns(table, {weight_column, tie_column, held_column, *titled})
    agents, rows = table.read(items)
    _refuse_doubtful_items(table, items, rows)
    weights: list[Fraction | int] = [1] * len(rows)
    if weight_column is not None and apart is None:
        weights = table.column(weight_column, proportions=True)
    elif odd := [k for k in items if says(words.MAYBE_WEIGHT_HEADER, headers[k])]:
        name, lettered = quoted(headers[odd[0]]), all(len(headers[k]) == 1 for k in items)
        if not (apart or lettered or table.keeps(odd[0])):
            raise InputError(
                f"the {table.noun} {name} may hold the weights; "
                f"give --{table.noun} {name}, or --keep {name} if it is an item"
            )
        notes.append(f"read the {table.noun} {name} as an item, and not as the weights")
    if tie_column is not None:
        tie_weights = table.column(tie_column, proportions=True)
    if held_column is not None:
        held = table.column(held_column, blank=0)
    names = [headers[k] for k in items] if table.header else []
    return Instance(weights, rows, agents, names), tie_weights, held


def _pivoted(table: AgentTable) -> AgentTable | None:
    """From a row for each agent and item, to a row for each agent."""
    headers, who = table.headers, table.name_column
    rest = [k for k in table.columns if k != who and headers[k]]
    kinds = [k for k in rest if says(words.ITEM_HEADER, headers[k]) or headers[k] == "variable"]
    weights = [k for k in rest if says(words.WEIGHT_HEADER, headers[k])]
    values = [k for k in table.number_columns if k not in kinds + weights]
    if table.header is None or who is None or len(kinds) != 1 or len(values) != 1:
        return None
    if len(set(table.cells(who))) == len(table.body):
        return None
    found: dict[str, dict[str, str]] = {}
    for row in table.body:
        own, item = found.setdefault(row.cell(who), {}), row.cell(kinds[0])
        clash = [
            headers[k] for k in weights if own.setdefault(headers[k], row.cell(k)) != row.cell(k)
        ]
        if clash or item in own:
            what = f"{quoted(row.cell(who))} has a second value for {quoted((*clash, item)[0])}"
            raise InputError(f"{table.sheet.where(row)}: {what}")
        own[item] = row.cell(values[0])
    titles = list(dict.fromkeys(title for own in found.values() for title in own))
    check_limit(len(titles) * len(found), MAX_CELLS, "utilities")
    for name, own in found.items():
        if missing := [title for title in titles if title not in own]:
            raise InputError(f"{quoted(name)} has no row for {quoted(missing[0])}")
    body = [
        Row(number, [name, *map(own.__getitem__, titles)], len(titles) + 1)
        for number, (name, own) in enumerate(found.items(), 1)
    ]
    table.notes.append("read each row as one agent's utility for one item")
    header = Row(0, ["agent", *titles], len(titles) + 1)
    options = FileOptions(
        decimal=table.options.decimal, totals=table.options.totals, keep=table.options.keep
    )
    return AgentTable(
        Sheet(body, "records", table.sheet.delimiter),
        TableParts(header, body),
        options,
        table.notes,
    )


def _spell_out_groups(table: AgentTable) -> None:
    """A paper gives `Agents 2, 3, 4` or `Agents 2–4` one row."""
    if (who := table.name_column) is None:
        return
    body = []
    for row in table.body:
        if not (match := _SEVERAL.fullmatch(row.cell(who))):
            body.append(row)
            continue
        table.notes.append(f"read {quoted(row.cell(who))} as a row for each of them")
        for first, last in re.findall(r"(\d+)(?: ?(?:[-–]+|to) ?(\d+))?", match[2]):
            low, high = sorted((int(first), int(last or first)))
            check_limit(len(body) + high - low, MAX_AGENTS, "agents")
            check_limit((len(body) + high - low) * len(row.cells), MAX_CELLS, "utilities")
            for number in range(low, high + 1):
                cells = [*row.cells[:who], f"{match[1]} {number}", *row.cells[who + 1 :]]
                body.append(row._replace(cells=cells))
    table.body = body


def _settle_first_column(table: AgentTable) -> None:
    """A first column of numbers holds the agents' names only if it counts them."""
    first = table.columns[0]
    if table.name_column is not None or len(table.columns) < 2 or table.keeps(first):
        return
    title, following = table.headers[first], table.headers[table.columns[1]]
    if not table.header:
        if len(table.columns) > 2 and len(table.body) > 2 and table.counts_rows(first):
            raise InputError(
                f"column {first + 1} could number the agents or be an item; "
                f"give --names {first + 1} or --keep {first + 1}"
            )
    elif says(words.WEIGHT_HEADER, title) or title[:-1] == following[:-1]:
        return
    elif table.counts_rows(first):
        table.name_column = first
        table.number_columns.remove(first)
        table.notes.append(f"took the column {quoted(title)} for the agents' numbers")
    elif says(words.PEOPLE, title):
        raise InputError(
            f"the column {quoted(title)} could number the agents or be an item; "
            f"give --names {quoted(title)} or --keep {quoted(title)}"
        )
    else:
        table.notes.append(
            f"the agents have no names, so the column {quoted(title)} is an item; "
            f"if it names them, give --names {quoted(title)}"
        )


def _item_columns(table: AgentTable, taken: set[int | None]) -> list[int]:
    headers = table.headers
    # A column that is empty stays, and is reported cell by cell: its item has no values.
    texts = [k for k in table.other_columns if k not in taken and any(table.cells(k))]
    texts += [k for k in table.other_columns if says(words.REMARK_HEADER, headers[k])]
    free = [k for k in table.number_columns if k not in taken and not table.keeps(k)]
    totals = [k for k in free if says(words.TOTAL, headers[k]) and table.options.totals != "keep"]
    ids = [k for k in free if says(words.ID_HEADER, headers[k]) and _is_distinct(table, k)]
    for columns, why in (
        (sorted(set(texts)), "which holds no numbers"),
        (totals, "a total"),
        (ids, "an identifier; --keep makes it an item"),
    ):
        if columns:
            table.notes.append(f"skipped the {table.noun} {column_list(headers, columns)}, {why}")
    items = sorted({*table.number_columns, *table.other_columns} - {*texts, *totals, *ids, *taken})
    if not items:
        raise InputError("there is no column of utilities")
    return items


def _is_distinct(table: AgentTable, column: int) -> bool:
    cells = [cell for cell in table.cells(column) if cell]
    return len(set(cells)) == len(cells)


def _refuse_doubtful_items(
    table: AgentTable, items: list[int], rows: list[list[Fraction | int]]
) -> None:
    """Columns that describe the agents, or add up the others, by their titles or their numbers."""
    if not table.header or not rows:
        return
    sums = [sum(row) for row in rows]
    ranks = [k for k in items if says(words.RANK_HEADER, table.headers[k])]
    if len(ranks) == len(items) and not table.keeps(ranks[0]):
        name = column_list(table.headers, ranks[:1])
        raise InputError(
            f"{name} suggests ranks or choices, and not utilities; rankings are read from "
            f"PrefLib's formats. If a greater number is better, give --keep {name}"
        )
    for at, column in enumerate(items):
        title = table.headers[column]
        reason = None
        if says(words.MAYBE_WEIGHT_HEADER, title):
            continue
        if says(words.ID_HEADER, title) or says(words.MAYBE_ID_HEADER, title):
            reason = "may describe the agents"
        elif items[-1] > (table.name_column or 0) > column:
            reason = "stands before the names, apart from the items"
        elif at in (0, len(items) - 1) and len(items) > 1 and not says(words.AN_ITEM, title):
            own = [row[at] for row in rows]
            adds_up = all(2 * value == whole > 0 for value, whole in zip(own, sums, strict=True))
            serial = len(own) > 1 and own == [own[0] + k for k in range(len(own))]
            if adds_up and (says(words.MAYBE_TOTAL, title) or (len(items) > 3 and len(rows) > 1)):
                if table.options.totals != "keep":
                    reason = "is the sum of the others"
            elif (
                serial and own[0] >= 100 and all(2 * a > b for a, b in zip(own, sums, strict=True))
            ):
                reason = "may number the agents"
            elif len(items) > 2 and len(set(sums)) > 1 and set(map(sub, sums, own)) in _BUDGETS:
                reason = "may be no item, as each agent spends the same points on the others"
        if reason and not table.keeps(column):
            name = column_list(table.headers, [column])
            raise InputError(
                f"the {table.noun} {name} {reason}; "
                f"give --skip {name}, or --keep {name} if it is an item"
            )
