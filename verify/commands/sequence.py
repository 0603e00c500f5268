"""Running rules and sequences: the functions behind `sequence`, `allocate` and `check --sequence`.

Each input may be a path, text as typed on the command line, a list, a dict of names or an array.
A float means the decimal that it prints as. Bad input raises `InputError`.
"""

from verify.exact import rules
from verify.exact.numbers import read_count
from verify.exact.rules import Rule
from verify.exact.sequences import make_sequence
from verify.files import (
    DETECT,
    FileOptions,
    WeightsLike,
    read_weights,
)
from verify.results.orders import PickingOrder


def sequence(
    rule: str | Rule,
    weights: WeightsLike,
    turns: int | str,
    *,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    options: FileOptions = DETECT,
) -> PickingOrder:
    """The first `turns` picks of a divisor method or the quota method.

    A tie goes to the least quotient on `tie_weights`, if given, then to the lower-numbered agent.
    Agents start with the numbers of picks in `held`. Like `column`, either may name a column of
    the weights' file. An agent of weight 0 is listed and never picks.
    """
    rule = rules.parse_sequential_rule(rule)
    length = read_count(turns, "the number of turns")
    read = read_weights(weights, column=column, tie_weights=tie_weights, held=held, options=options)
    made = make_sequence(rule, read.weights, length, tie_weights=read.tie_weights, held=read.held)
    numbers = list(range(1, len(read.agents) + 1))  # one object for each agent, not for each turn
    return PickingOrder(
        rule,
        read.agents,
        read.weights,
        tuple(map(numbers.__getitem__, made.sequence)),
        made.counts,
        made.ties.counted_from_one(),
        read.tie_weights,
        read.held,
        read.notes,
    )
