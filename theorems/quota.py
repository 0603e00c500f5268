"""Section 5: The quota method."""

from theorems.divisor_monotonicity import every_method, method
from theorems.sequences import every_size
from verify.logic import Result, Statement, exists, forall, mapping, negate, upto
from verify.model import (
    WEF1,
    WPROP1,
    WWEF1,
    agree,
    always,
    eligible,
    meets_quota,
    population_monotone,
    positive,
    quota_method,
    resource_consistent,
    resource_monotone,
    rule,
    satisfies,
    weight_consistent_for,
    weight_monotone_for,
)
from verify.model.variables import i, k, m, n, pi, pi2, w

quota_rule = rule(quota_method)

no_divisor_method = Statement(
    "divisors-miss-quota", forall(every_method, negate(always(method, meets_quota)))
)
DIVISORS = Result(
    "divisors-miss-quota",
    "No divisor method satisfies the quota axiom.",
    [no_divisor_method],
    kind="Cited",
)

someone_is_eligible = Statement(
    "quota-sequences/eligible",
    forall(
        (n, k, w, n >= 1, k >= 1, positive(n, w), mapping(pi, k - 1, n)),
        exists(upto(i, n), eligible(n, w, pi, k, i)),
    ),
    "However the earlier turns went, some agent is eligible for turn k.",
)
sequence_exists = Statement(
    "quota-sequences/exist",
    forall(every_size, exists(mapping(pi, m, n), quota_method(n, m, w, pi))),
    "The method has a sequence for all n, m and w.",
)
sequence_is_unique = Statement(
    "quota-sequences/unique",
    forall(
        every_size,
        (mapping(pi, m, n), quota_method(n, m, w, pi)),
        (mapping(pi2, m, n), quota_method(n, m, w, pi2)),
        agree(m, pi, pi2),
    ),
    "It has no other.",
)
SEQUENCES = Result(
    "quota-sequences",
    "The quota method always has an eligible agent, and so exactly one sequence for any agents, "
    "weights and number of items.",
    [someone_is_eligible, sequence_exists, sequence_is_unique],
    kind="Existence",
)

stays_within_quota = Statement("quota-axiom", always(quota_method, meets_quota))
QUOTA = Result(
    "quota-axiom",
    "The quota method satisfies the quota axiom.",
    [stays_within_quota],
    kind="Cited",
)

is_resource_consistent = Statement(
    "5.1/resource-consistency", resource_consistent(quota_method), "It is resource-consistent."
)
is_resource_monotone = Statement(
    "5.1/resource-monotonicity", resource_monotone(quota_rule), "It is resource-monotone."
)
COROLLARY_5_1 = Result(
    "5.1",
    "The quota method is resource-monotone.",
    [is_resource_consistent, is_resource_monotone],
    kind="Corollary",
)

fails_population = Statement(
    "5.2/population-monotonicity",
    negate(population_monotone(quota_rule)),
    "It is not population-monotone.",
)
fails_for_three = Statement(
    "5.2/weight-monotonicity",
    negate(weight_monotone_for(3, quota_rule)),
    "It is not weight-monotone for three agents.",
)
PROPOSITION_5_2 = Result(
    "5.2",
    "The quota method is not population-monotone, nor weight-monotone even for three agents.",
    [fails_population, fails_for_three],
    "prop:quota-popmon",
    "Proposition",
)

consistent_for_two = Statement(
    "5.3/weight-consistency",
    weight_consistent_for(2, quota_method),
    "It is weight-consistent for two agents.",
)
monotone_for_two = Statement(
    "5.3/weight-monotonicity",
    weight_monotone_for(2, quota_rule),
    "It is weight-monotone for two agents.",
)
THEOREM_5_3 = Result(
    "5.3",
    "For two agents, the quota method is weight-consistent and weight-monotone.",
    [consistent_for_two, monotone_for_two],
    "thm:quota-weight-consistency",
)

fails_wef1 = Statement("5.4/wef1", negate(satisfies(quota_rule, WEF1)), "It fails WEF1.")
is_wwef1 = Statement("5.4/wwef1", satisfies(quota_rule, WWEF1), "It satisfies WWEF1.")
is_wprop1 = Statement("5.4/wprop1", satisfies(quota_rule, WPROP1), "It satisfies WPROP1.")
THEOREM_5_4 = Result(
    "5.4",
    "The quota method fails WEF1 but satisfies WWEF1 and WPROP1.",
    [fails_wef1, is_wwef1, is_wprop1],
    "thm:quota-fairness",
)
