"""Appendices A and B: Counterexamples."""

from fractions import Fraction
from typing import Any

from theorems.quota import quota_rule
from verify.logic import (
    REAL,
    Result,
    Statement,
    Term,
    all_of,
    exists,
    forall,
    lam,
    mapping,
    negate,
    table,
    variable,
)
from verify.model import (
    adjusted_winner,
    envy_cycle,
    quota_method,
    resource_monotone,
    value,
    weight_consistent,
    weight_monotone,
)
from verify.model.procedures import envy_cycle_elimination, envy_step
from verify.model.variables import A2, INDICES, A, g, j

_ones = lam(j, 1)

envy_cycle_fails = Statement("A.1", negate(resource_monotone(envy_cycle)))
PROPOSITION_A_1 = Result(
    "A.1",
    "With equal weights, envy-cycle elimination with maximum marginal utility tie-breaking is not "
    "resource-monotone.",
    [envy_cycle_fails],
    "prop:lipton_resmon",
    "Proposition",
)

# The paper's items 2, 3, 4 and 1: a new item comes last, as in Definition 2.2.
envy_rows = [[10, 5, 1, 11], [6, 1, 2, 1], [0, 4, 1, 0]]


def _third_agent_gets(utility: int, items: int) -> Term:
    """After any run, written out step by step. A free item has 4 for its agent."""
    rows, before, steps = table(envy_rows), lam(g, 4), list[Any]()
    for step in range(1, items + 1):
        after = variable(f"A_{step}", INDICES)
        steps += [mapping(after, items, 4), envy_step(3, items, rows, before, after)]
        before = after
    return forall(steps, value(rows(3), before, 3, items) == utility)


elimination_fails = Statement(
    "envy-cycle-runs/fails",
    negate(resource_monotone(envy_cycle_elimination)),
    "It is not resource-monotone.",
)
every_run_fails = Statement(
    "envy-cycle-runs/every-run",
    all_of(_third_agent_gets(4, items=3), _third_agent_gets(0, items=4)),
    "In the paper's instance, every run gives agent 3 utility 4 before and 0 after.",
)
ALL_RUNS = Result(
    "envy-cycle-runs",
    "Proposition A.1 holds for envy-cycle elimination defined on all its runs, in whatever order "
    "cycles are removed.",
    [elimination_fails, every_run_fails],
    kind="Convention",
)

adjusted_winner_fails = Statement(
    "A.2/fails", negate(resource_monotone(adjusted_winner)), "It is not resource-monotone."
)
epsilon = variable("ε", REAL)
# The paper's items 2, 3, 4 and 1: a new item comes last, as in Definition 2.2.
epsilon_rows = [
    [1 - epsilon, 2 * epsilon, 1, epsilon],
    [Fraction(3, 2) * (1 - epsilon), 4 * epsilon, 3, epsilon],
]
_u = table(epsilon_rows)
fails_for_every_epsilon = Statement(
    "A.2/every-epsilon",
    forall(
        (epsilon, epsilon > 0, epsilon < 1),
        exists(
            (mapping(A, 3, 2), adjusted_winner(2, 3, _ones, _u, A)),
            (mapping(A2, 4, 2), adjusted_winner(2, 4, _ones, _u, A2)),
            value(_u(1), A2, 1, 4) < value(_u(1), A, 1, 3),
        ),
    ),
    "In the paper's instance, adding its item 1 (item 4 here) hurts agent 1, for all ε in (0, 1).",
)
PROPOSITION_A_2 = Result(
    "A.2",
    "With equal weights, adjusted winner for indivisible items is not resource-monotone.",
    [adjusted_winner_fails, fails_for_every_epsilon],
    "prop:aw_resmon",
    "Proposition",
)

quota_is_inconsistent = Statement(
    "B.1/weight-consistency",
    negate(weight_consistent(quota_method)),
    "It is not weight-consistent.",
)
quota_is_not_monotone = Statement(
    "B.1/weight-monotonicity", negate(weight_monotone(quota_rule)), "It is not weight-monotone."
)
PROPOSITION_B_1 = Result(
    "B.1",
    "The quota method is neither weight-consistent nor weight-monotone.",
    [quota_is_inconsistent, quota_is_not_monotone],
    "prop:quota-weights",
    "Proposition",
)
