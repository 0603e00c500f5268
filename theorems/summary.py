"""The caption of Table 1, and the footnote to the conclusion."""

from verify.logic import (
    INT,
    Result,
    Statement,
    all_of,
    exists,
    forall,
    function,
    lam,
    mapping,
    negate,
    upto,
    variable,
)
from verify.model import TABLE_RULES, WEF1, nonnegative, pareto_optimal, weight_monotone_for
from verify.model.variables import UTILITIES, A, g, i, j, r, s

monotone_for_two = {
    name: Statement(f"two-agents/{name}", weight_monotone_for(2, rule))
    for name, rule in TABLE_RULES.items()
}
TWO_AGENTS = Result(
    "two-agents",
    "All seven rules of Table 1 are weight-monotone for two agents.",
    list(monotone_for_two.values()),
    kind="Remark",
)

U = variable("U", function(INT, UTILITIES))  # U(s) is the s-th profile of utilities
_outcome = (2, 6, lam(j, 1), U(s), A)  # with equal weights, WEF1 is EF1
rankings_are_not_enough = Statement(
    "rankings",
    exists(
        (r, U),
        forall(
            upto(s, r),
            all_of(
                nonnegative(2, 6, U(s)),
                forall(upto(i, 2), upto(g, 5), U(s, i, g) > U(s, i, g + 1)),
            ),
        ),
        forall(
            mapping(A, 6, 2),
            exists(upto(s, r), negate(all_of(WEF1(*_outcome), pareto_optimal(*_outcome)))),
        ),
    ),
    "Two agents rank six items in the order 1, …, 6. Each allocation fails EF1 or Pareto "
    "optimality under some utilities with those rankings.",
)
RANKINGS = Result(
    "rankings",
    "No rule that sees only the agents' rankings satisfies both EF1 and Pareto optimality.",
    [rankings_are_not_enough],
    kind="Remark",
)
