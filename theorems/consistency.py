"""Definition 2.3: consistency as the paper words it is consistency as it is used here."""

from verify.logic import Result, Statement, all_of, forall, iff, mapping, upto
from verify.model import (
    divisor_method,
    jefferson,
    never_behind,
    population_consistent,
    same_order_without,
    weight_consistent_for,
)
from verify.model.edits import (
    arrival_inserts,
    by_inserting,
    by_moving_and_inserting,
    rise_moves_and_inserts,
)
from verify.model.variables import Pi, i, m, n, pi, pi2

_such_as_jefferson = {"Pi": divisor_method(jefferson)}

insertions = Statement(
    "move-insert-trim/insertions",
    forall(
        (n, m, m >= 1, mapping(pi, m, n), mapping(pi2, m, n + 1)),
        iff(by_inserting(n + 1, m, pi, pi2), same_order_without(n + 1, m, pi, pi2)),
    ),
    "Inserting a new agent and trimming gives just the sequences that keep the others' order.",
)
moves_and_insertions = Statement(
    "move-insert-trim/moves-and-insertions",
    forall(
        (n, m, m >= 1, mapping(pi, m, n), mapping(pi2, m, n), upto(i, n)),
        iff(
            by_moving_and_inserting(i, m, pi, pi2),
            all_of(same_order_without(i, m, pi, pi2), never_behind(i, m, pi, pi2)),
        ),
    ),
    "Moving, inserting and trimming gives just the sequences that keep the others' order and never "
    "leave the agent behind.",
)
population = Statement(
    "move-insert-trim/population",
    forall(Pi, iff(arrival_inserts(Pi), population_consistent(Pi))),
    "So the two definitions of population-consistency agree.",
    _such_as_jefferson,
)
weight = Statement(
    "move-insert-trim/weight",
    forall(Pi, n, iff(rise_moves_and_inserts(n, Pi), weight_consistent_for(n, Pi))),
    "So do those of weight-consistency, for every number of agents.",
    _such_as_jefferson,
)
MOVE_INSERT_TRIM = Result(
    "move-insert-trim",
    "Consistency defined by moving, inserting and trimming turns, one at a time, agrees with "
    "consistency defined by deleting the agent's turns.",
    [insertions, moves_and_insertions, population, weight],
    kind="Convention",
)
