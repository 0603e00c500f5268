"""A picking order as text and as CSV."""

from collections.abc import Iterator, Sequence

from verify.base.text import counted, printable
from verify.exact.instance import numbered
from verify.exact.numbers import show_number
from verify.exact.rules import DivisorRule
from verify.report.formats import csv_text
from verify.report.styles import columns
from verify.report.text.plain import sentence, tie_lines, wrapped
from verify.results.orders import PickingOrder


def order_lines(order: PickingOrder) -> Iterator[str]:
    turns = len(order.sequence)
    names = [printable(name) for name in order.agents]
    yield f"{sentence(order.rule.title)}, {counted(turns, 'turn')}{':' if turns else '.'}"
    if order.agents == numbered(len(names)):
        yield from wrapped(names[agent - 1] for agent in order.sequence)
    else:
        width = len(str(turns)) + 2
        for turn, agent in enumerate(order.sequence, 1):
            yield f"{turn:>{width}}  {names[agent - 1]}"
    yield ""
    table = [["agent", *names], ["weight", *map(show_number, order.weights)]]
    if order.tie_weights is not None:
        table.append(["tie weight", *map(show_number, order.tie_weights)])
    if order.held is not None:
        table.append(["held", *map(str, order.held)])
    table.append(["picks", *map(str, order.counts)])
    yield columns(list(zip(*table, strict=True)), right=range(1, len(table)), indent="  ")
    yield ""
    by_tie_weights = order.tie_weights is not None
    yield from tie_lines(order.ties, order.sequence, order.agents, by_tie_weights, order.priority)
    if isinstance(order.rule, DivisorRule) and order.ties and order.ties[-1].turn == turns:
        yield "The last turn is tied, so the numbers of picks depend on the tie-break."


def order_rows(order: PickingOrder) -> Iterator[Sequence[object]]:
    """`count` is the agent's number of picks so far, with those that she held at the start."""
    yield "turn", "agent", "count", "tied"
    names = [csv_text(name) for name in order.agents]
    counts = list(order.held or [0] * len(names))
    tied = set(order.ties.turns)
    for turn, agent in enumerate(order.sequence, 1):
        counts[agent - 1] += 1
        yield turn, names[agent - 1], counts[agent - 1], "yes" if turn in tied else "no"
