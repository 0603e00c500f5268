"""Sections 3 to 5 and Appendix B with any consistent way of breaking ties.

The paper breaks ties "in a consistent manner (say, in favor of lower-numbered items)", and the
other modules take that example. These are their formulas, for all orders.
"""

from theorems import appendix, preliminaries, quota, sequences
from theorems import divisor_fairness as fairness
from theorems import divisor_monotonicity as monotonicity
from theorems.divisor_monotonicity import every_method
from verify.logic import (
    Result,
    Statement,
    all_of,
    any_of,
    exists,
    forall,
    iff,
    lam,
    mapping,
    negate,
    variable,
)
from verify.model import (
    adams,
    divisor_method,
    divisor_method_by,
    favours_weight,
    for_any_ties,
    heavier_first,
    nonnegative,
    priority,
    produces,
    produces_by,
    quota_method,
    quota_method_by,
    rank,
    rule,
    rule_by,
    value,
    weight_consistent,
    weight_monotone_for,
)
from verify.model.ties import OTHER_ORDERS
from verify.model.variables import A2, UTILITIES, A, G, f, g, i, m, n, pi, u, w, x


def _in_general(*results: Result) -> list[Statement]:
    """Those of their parts in which a tie is broken, for all orders."""
    pairs = [(part, for_any_ties(part)) for result in results for part in result.parts]
    changed = (new for old, new in pairs if new.formula.key != old.formula.key)
    return list(dict.fromkeys(_RESTATED.get(part.name, part) for part in changed))


_method = divisor_method_by(priority, f)
# Only where f(0) = 0 can a rise in weight leave a quotient, and so a tie, as it was.
_no_setback = (*every_method, any_of(f(0) > 0, favours_weight(priority)))
weight_consistency = Statement(
    "any-ties/4.1/weight-consistency",
    forall(priority, _no_setback, weight_consistent(_method)),
    "It is weight-consistent, if f(0) > 0 or a rise in weight never lowers an agent's priority.",
    {"priority": heavier_first, "f": adams},
)
weight_monotonicity = Statement(
    "any-ties/4.1/weight-monotonicity",
    forall(rank, priority, _no_setback, weight_monotone_for(2, rule_by(rank, _method))),
    "It is then weight-monotone for two agents.",
    {**OTHER_ORDERS, "f": adams},
)
_RESTATED = {part.name: part for part in (weight_consistency, weight_monotonicity)}

items_by_number = Statement(
    "any-ties/items-by-number",
    forall(m, pi, u, A, iff(produces_by(lam(i, g, g), m, pi, u, A), produces(m, pi, u, A))),
    "The order 1, 2, … gives the definition that the other results use.",
)
_sizes, _by_number = (n, m, w, pi), lam(i, x, i)
methods_by_number = [
    Statement(
        "any-ties/divisors-by-number",
        forall(
            f, _sizes, iff(divisor_method_by(_by_number, f, *_sizes), divisor_method(f, *_sizes))
        ),
        "The priority 1, 2, … gives the divisor methods that the other results use.",
    ),
    Statement(
        "any-ties/quota-by-number",
        forall(_sizes, iff(quota_method_by(_by_number, *_sizes), quota_method(*_sizes))),
        "It gives their quota method too.",
    ),
]
usual_priorities = Statement(
    "any-ties/usual-priorities",
    all_of(forall(G, favours_weight(lam(i, x, G(i)))), favours_weight(heavier_first)),
    "A rise in weight lowers nobody's priority if that is fixed, or if the heavier agent is first.",
)
lighter_first_fails = Statement(
    "any-ties/lighter-first",
    negate(weight_monotone_for(2, rule(divisor_method_by(lam(i, x, x), adams)))),
    "That proviso is needed: with the lighter agent first, Adams is not weight-monotone for two.",
)
_reordered = variable("rank′", UTILITIES)
changing_order_fails = Statement(
    "any-ties/changing-order",
    exists(
        rank,
        _reordered,
        u,
        nonnegative(2, 3, u),
        pi,
        exists(
            mapping(A, 2, 2),
            produces_by(rank, 2, pi, u, A),
            mapping(A2, 3, 2),
            produces_by(_reordered, 3, pi, u, A2),
            value(u(2), A2, 2, 3) < value(u(2), A, 2, 2),
        ),
    ),
    "Consistency is needed: if the orders change when an item is added, 3.4 fails.",
)

_methods = _in_general(
    monotonicity.SEQUENCES,
    monotonicity.COROLLARY_4_1,
    monotonicity.PROPOSITION_4_2,
    monotonicity.THREE_AGENTS,
    fairness.THEOREM_4_3,
    fairness.THEOREM_4_4,
    fairness.COROLLARY_4_5,
    fairness.FIRST_PIECEWISE,
    fairness.THEOREM_4_6,
    fairness.COROLLARY_4_7,
    fairness.SECOND_PIECEWISE,
    fairness.JEFFERSON,
    fairness.THEOREM_4_9,
    quota.DIVISORS,
    quota.SEQUENCES,
    quota.QUOTA,
    quota.COROLLARY_5_1,
    quota.PROPOSITION_5_2,
    quota.THEOREM_5_3,
    quota.THEOREM_5_4,
    appendix.PROPOSITION_B_1,
)
_sequences = _in_general(
    preliminaries.RUNS,
    sequences.THEOREM_3_1,
    sequences.THEOREM_3_2,
    sequences.EXAMPLE,
    sequences.THEOREM_3_3,
    sequences.ZERO_ONE,
    sequences.THEOREM_3_4,
    sequences.THEOREM_3_5,
    sequences.THEOREM_3_6,
    sequences.LEMMA_3_7,
    fairness.PROPOSITION_4_8,
)
_played = [part for part in _methods if part.formula.hint == str(rank)]
ITEMS = Result(
    "any-item-ties",
    "The results of Sections 3 to 5 hold when each agent breaks ties by her own fixed order of the "
    "items. Covered: that a sequence produces one allocation, 3.1 to 3.7, 4.1 to 4.9, 5.1 to 5.4 "
    "and B.1, the negative results too. An added item may stand anywhere in each order, and an "
    "added agent may have any order. Not covered: an order of the old items that changes with the "
    "instance (3.4 then fails) or from turn to turn.",
    [items_by_number, *_sequences, *_played, changing_order_fails],
    kind="Convention",
)
AGENTS = Result(
    "any-agent-ties",
    "The results on divisor methods and the quota method hold for any fixed priority among agents, "
    "with any orders of items. Covered: that a method has one sequence, 4.1 to 4.7, 4.9, 5.1 to "
    "5.4, B.1 and the cited results on quota, the negative results too. An added agent may stand "
    "anywhere. An agent's priority may also depend on her own weight, as in “heavier agent first”; "
    "where f(0) = 0, the two claims of 4.1 on weights then hold if a rise does not lower it, and "
    "can fail otherwise. Not covered: a priority that depends on the turn, the counts or the "
    "others' weights.",
    [*methods_by_number, *_methods, usual_priorities, lighter_first_fails],
    kind="Convention",
)
