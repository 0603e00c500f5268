"""Section 3: General picking sequences."""

from verify.logic import (
    Result,
    Statement,
    Term,
    all_of,
    any_of,
    define,
    forall,
    iff,
    lam,
    mapping,
    negate,
    table,
    upto,
)
from verify.model import (
    WEF1,
    WPROP1,
    WWEF1,
    divisor_method,
    guarantees,
    jefferson,
    nonnegative,
    population_consistent,
    population_monotone,
    positive,
    produces,
    quota_method,
    resource_consistent,
    resource_monotone,
    rule,
    value,
    wef1_condition,
    weight_consistent_for,
    weight_monotone_for,
    wprop1_condition,
    wwef1_condition,
)
from verify.model.variables import A2, A, P, Pi, g, i, k, m, n, pi, pi2, s, u, v, w

every_size = (n, m, w, n >= 1, m >= 1, positive(n, w))
every_sequence = (*every_size, mapping(pi, m, n))


def _both_directions(number: str, notion: Term, condition: Term) -> list[Statement]:
    fair, holds = guarantees(notion, n, m, w, pi), condition(n, m, w, pi)
    return [
        Statement(
            f"{number}/if",
            forall(every_sequence, holds, fair),
            f"A sequence that meets the condition guarantees {notion}.",
        ),
        Statement(
            f"{number}/only-if",
            forall(every_sequence, fair, holds),
            f"A sequence that guarantees {notion} meets the condition.",
        ),
    ]


wef1_if, wef1_only_if = _both_directions("3.1", WEF1, wef1_condition)
THEOREM_3_1 = Result(
    "3.1",
    "A picking sequence satisfies WEF1 if and only if t_i/(t_j − 1) ≥ w_i/w_j for every prefix "
    "and all agents i, j with t_j ≥ 2.",
    [wef1_if, wef1_only_if],
    "thm:WEF1",
)

wwef1_if, wwef1_only_if = _both_directions("3.2", WWEF1, wwef1_condition)
THEOREM_3_2 = Result(
    "3.2",
    "A picking sequence satisfies WWEF1 if and only if, for every prefix and all agents i, j with "
    "t_j ≥ 2, t_i/(t_j − 1) ≥ w_i/w_j when w_i ≥ w_j, and (t_i + 1)/t_j ≥ w_i/w_j when w_i ≤ w_j.",
    [wwef1_if, wwef1_only_if],
    "thm:WWEF1",
)

example_weights, example_sequence = table([1, 2]), table([1, 2, 2, 2, 2])
example_is_wwef1 = Statement(
    "wwef1-example/wwef1",
    guarantees(WWEF1, 2, 5, example_weights, example_sequence),
    "It guarantees WWEF1.",
)
example_is_not_wef1 = Statement(
    "wwef1-example/not-wef1",
    negate(guarantees(WEF1, 2, 5, example_weights, example_sequence)),
    "It does not guarantee WEF1.",
)
EXAMPLE = Result(
    "wwef1-example",
    "With weights 1 and 2, the sequence (1, 2, 2, 2, 2) satisfies WWEF1 but not WEF1.",
    [example_is_wwef1, example_is_not_wef1],
    kind="Remark",
)

wprop1_if, wprop1_only_if = _both_directions("3.3", WPROP1, wprop1_condition)
THEOREM_3_3 = Result(
    "3.3",
    "A picking sequence satisfies WPROP1 if and only if t_i ≥ k·w_i/Σw − 1 for every prefix, of "
    "length k, and every agent i.",
    [wprop1_if, wprop1_only_if],
    "thm:WPROP1",
)

guarantees_on_zero_one = define(
    "guarantees_on_zero_one",
    [P, n, m, w, pi],
    forall(
        (v, forall(upto(g, m), any_of(v(g) == 0, v(g) == 1))),
        (mapping(A, m, n), produces(m, pi, lam(i, v), A)),
        P(n, m, w, lam(i, v), A),
    ),
    "The allocation that π produces meets P whenever all agents have the same 0/1 utilities.",
    notation="{π} guarantees {P} for identical binary utilities",
)
zero_one_suffices = {
    str(notion): Statement(
        f"zero-one/{str(notion).lower()}",
        forall(
            every_sequence,
            iff(guarantees(notion, n, m, w, pi), guarantees_on_zero_one(notion, n, m, w, pi)),
        ),
    )
    for notion in (WEF1, WWEF1, WPROP1)
}
ZERO_ONE = Result(
    "zero-one",
    "A sequence guarantees WEF1, WWEF1 or WPROP1 if and only if it does so for identical 0/1 "
    "utilities.",
    list(zero_one_suffices.values()),
    kind="Remark",
)

_a_consistent_family = {"Pi": divisor_method(jefferson)}

resources = Statement(
    "3.4",
    forall(Pi, resource_consistent(Pi), resource_monotone(rule(Pi))),
    example=_a_consistent_family,
)
THEOREM_3_4 = Result(
    "3.4",
    "Every resource-consistent family of picking sequences is resource-monotone.",
    [resources],
    "thm:resmon",
)

population = Statement(
    "3.5",
    forall(Pi, population_consistent(Pi), population_monotone(rule(Pi))),
    example=_a_consistent_family,
)
THEOREM_3_5 = Result(
    "3.5",
    "Every population-consistent family of picking sequences is population-monotone.",
    [population],
    "thm:popmon",
)

two_weights = Statement(
    "3.6",
    forall(Pi, weight_consistent_for(2, Pi), weight_monotone_for(2, rule(Pi))),
    example={"Pi": quota_method},
)
THEOREM_3_6 = Result(
    "3.6",
    "For two agents, every weight-consistent family of picking sequences is weight-monotone.",
    [two_weights],
    "thm:weightmon-2",
)

swap = Statement(
    "3.7",
    forall(
        (m, mapping(pi, m, 2), mapping(pi2, m, 2), upto(k, m - 1)),
        all_of(pi(k) == 2, pi(k + 1) == 1, pi2(k) == 1, pi2(k + 1) == 2),
        forall(upto(s, m), s != k, s != k + 1, pi2(s) == pi(s)),
        (u, nonnegative(2, m, u)),
        (mapping(A, m, 2), produces(m, pi, u, A)),
        (mapping(A2, m, 2), produces(m, pi2, u, A2)),
        value(u(1), A, 1, m) <= value(u(1), A2, 1, m),
    ),
)
LEMMA_3_7 = Result(
    "3.7",
    "With two agents, swapping a turn of agent 1 with a turn of agent 2 just before it does not "
    "hurt agent 1.",
    [swap],
    "lem:weightmon-switch",
    "Lemma",
)
