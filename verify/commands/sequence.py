"""Running a rule on weights.

Each input may be a path, text as typed on the command line, a list, a dict of names or an array.
A float means the decimal that it prints as. Bad input raises `InputError`.
"""

from verify.commands.tie_orders import OrderLike, read_priority
from verify.exact import rules
from verify.exact.numbers import read_count
from verify.exact.sequences import make_sequence
from verify.files import (
    DETECT,
    FileOptions,
    WeightsLike,
    read_weights,
)
from verify.judge.naming import RuleLike, executor_of
from verify.results.orders import PickingOrder, priority_from_one


def sequence(
    rule: RuleLike,
    weights: WeightsLike,
    turns: int | str,
    *,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    priority: OrderLike | None = None,
    options: FileOptions = DETECT,
) -> PickingOrder:
    """The first `turns` picks of a `rule` under the `weights`.

    The rule is a name, FILE.py:NAME, a term or a function of t. `options` say how to read a file.
    A tie goes to the least quotient on `tie_weights`, if given; then by `priority`, which is
    "heavier" or a list of agents; then to the lower-numbered agent.
    Agents start with the numbers of picks in `held`. Like `column`, either may name a column of
    the weights' file. An agent of weight 0 is listed and never picks.
    """
    chosen = rules.parse_picking_rule(executor_of(rule))
    length = read_count(turns, "the number of turns")
    read = read_weights(weights, column=column, tie_weights=tie_weights, held=held, options=options)
    first = read_priority(priority, read.agents)
    made = make_sequence(
        chosen, read.weights, length, tie_weights=read.tie_weights, held=read.held, priority=first
    )
    numbers = list(range(1, len(read.agents) + 1))  # one object for each agent, not for each turn
    return PickingOrder(
        chosen,
        read.agents,
        read.weights,
        tuple(map(numbers.__getitem__, made.sequence)),
        made.counts,
        made.ties.counted_from_one(),
        read.tie_weights,
        read.held,
        read.notes,
        priority_from_one(first),
    )
