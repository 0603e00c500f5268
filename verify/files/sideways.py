"""Telling a table that lies on its side, with an agent in each column."""

import re
from collections.abc import Sequence
from contextlib import suppress

from verify.base.errors import InputError
from verify.base.text import quoted
from verify.files import words
from verify.files.headers import PERIOD
from verify.files.spelling import is_number_like, read_cell
from verify.files.tables import AgentTable, matching_columns
from verify.files.words import says

TURNED = "read an agent from each column; if each row is one, give --agents-in rows"


def upright_weights(table: AgentTable, column: str | None) -> AgentTable:
    """The table with a row for each agent. `column` is what was asked for as the weights."""
    options = table.options
    if options.agents_in or options.row is not None:
        return table if options.agents_in == "rows" else table.turned()
    across = [k for k in table.number_columns if k != table.label_column]
    if len(across) < 2:
        return table
    bare = table.header and table.label_column is None and len(table.body) == 1 and column is None
    if not bare and any(says(words.MEASURE, table.headers[k]) for k in across):
        return table
    labels = [] if table.label_column is None else list(table.cells(table.label_column))
    texts = [label for label in labels if not is_number_like(label)]
    measures = 2 * sum(says(words.MEASURE, label) for label in texts) > len(texts)
    years = bool(labels) and all(map(PERIOD.fullmatch, labels))
    years = years and not any(PERIOD.fullmatch(table.headers[k]) for k in across)
    if not (measures or years or len(table.body) == 1):
        return table
    if column is not None and matching_columns(table.headers, column, across):
        if measures or len(table.body) == 1:
            if not matching_columns(labels, column, range(len(labels))):
                raise InputError(
                    f"the agents seem to run along the header, and {quoted(column)} to be one of "
                    "them; leave out --column, or give --agents-in rows"
                )
        else:
            return table
    if labels:
        table.notes.append(TURNED)
    return table.turned()


def upright_utilities(table: AgentTable, agents: Sequence[str]) -> AgentTable:
    """The table with a row for each agent. `agents` are the names that come with the weights."""
    if table.options.agents_in:
        return table if table.options.agents_in == "rows" else table.turned()
    if table.label_column is None or not table.header:
        return table
    corner, labels = table.headers[table.label_column], list(table.cells(table.label_column))
    across = [k for k in table.number_columns if k != table.label_column]
    found = agents_across([table.headers[k] for k in across], labels, agents)
    named = says(words.NAME_HEADER, corner)
    if found and named and (rows := [r for r in labels if says(words.WEIGHT_HEADER, r)]):
        place = table.sheet.where(table.body[labels.index(rows[0])])
        raise _unclear(f"{place} ({quoted(rows[0])}) may not be an agent")
    if found and named and not (set(agents) - set(labels) or _mostly(words.AN_ITEM, labels)):
        return table  # Teams may value players.
    if found is None and not named:
        budgets = _columns_share_a_budget(table, across)
        if says(words.ITEM_HEADER, corner):
            counting = all(table.headers[k].isdecimal() for k in across)
            if not budgets and not counting:
                raise _unclear(f"{quoted(corner)} could stand for the rows or for the columns")
            found = budgets
        elif budgets and not re.match(r"(agent|player|person)s? ?[/\\]", corner, re.IGNORECASE):
            raise _unclear("the columns add up to the same total, as agents' points do")
    if not found:
        return table
    table.notes.append(TURNED)
    return table.turned()


def agents_across(
    across: Sequence[str], down: Sequence[str], agents: Sequence[str] = ()
) -> bool | None:
    """Whether the labels show that the agents are those `across`; None if they show nothing."""

    def evidence(for_agents: Sequence[str], for_items: Sequence[str]) -> bool:
        return (
            (bool(agents) and set(agents) <= set(for_agents))
            or _mostly(words.AN_AGENT, for_agents)
            or _mostly(words.AN_ITEM, for_items)
            or any(says(words.WEIGHT_HEADER, label) for label in for_items)
        )

    return False if evidence(down, across) else evidence(across, down) or None


def _mostly(pattern: re.Pattern[str], labels: Sequence[str]) -> bool:
    return 2 * sum(says(pattern, label) for label in labels[:100]) > len(labels[:100])


def _columns_share_a_budget(table: AgentTable, across: Sequence[int]) -> bool:
    """Whether the columns each add up to 100 or the like, and the rows do not."""
    if len(across) < 2 or not 1 < len(table.body) <= 10_000 // len(across):
        return False
    with suppress(InputError):
        rows = [
            [read_cell(row.cell(k)) for k in across if not says(words.TOTAL, table.headers[k])]
            for row in table.body
            if not says(words.TOTAL, row.filled[0])
        ]
        sums = {sum(column) for column in zip(*rows, strict=True)}
        return sums in ({100}, {1000}) and len({sum(row) for row in rows}) > 1
    return False


def _unclear(reason: str) -> InputError:
    return InputError(
        f"{reason}; give --agents-in columns to transpose the table, "
        "or --agents-in rows if each row is an agent"
    )
