"""Appendices A and B: Counterexamples."""

from fractions import Fraction

from theorems.quota import quota_rule
from verify.logic import (
    REAL,
    Result,
    Statement,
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
from verify.model.variables import A2, A, j

envy_cycle_fails = Statement("A.1", negate(resource_monotone(envy_cycle)))
PROPOSITION_A_1 = Result(
    "A.1",
    "With equal weights, envy-cycle elimination with maximum marginal utility tie-breaking is not "
    "resource-monotone.",
    [envy_cycle_fails],
    "prop:lipton_resmon",
    "Proposition",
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
_u, _ones = table(epsilon_rows), lam(j, 1)
fails_for_every_epsilon = Statement(
    "A.2/every-epsilon",
    forall(
        *(epsilon, epsilon > 0, epsilon < 1),
        exists(
            *(mapping(A, 3, 2), adjusted_winner(2, 3, _ones, _u, A)),
            *(mapping(A2, 4, 2), adjusted_winner(2, 4, _ones, _u, A2)),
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
