"""Section 6: Maximum (weighted) Nash welfare."""

from verify.logic import Result, Statement, Term, exists, forall, lam, mapping, negate, upto
from verify.model import (
    WEF1,
    WPROP1,
    WWEF1,
    instance,
    mwnw,
    nash_optimal,
    population_monotone,
    resource_monotone,
    satisfies,
    unweighted,
    value,
    weight_monotone,
)
from verify.model.variables import A2, A, i, j, m, n, u, w

mnw = unweighted(mwnw)
_ones = lam(j, 1)


def _fails(name: str, notion: Term) -> list[Statement]:
    every_optimum_fails = forall(
        mapping(A, m, n), nash_optimal(n, m, w, u, A), negate(notion(n, m, w, u, A))
    )
    return [
        Statement(name, negate(satisfies(mwnw, notion)), f"It fails {notion}."),
        Statement(
            f"{name}-any-ties",
            exists(n, m, w, u, instance(n, m, w, u), every_optimum_fails),
            f"On some instance every optimum fails {notion}, so no tie-breaking helps.",
        ),
    ]


optimum_exists = Statement(
    "mwnw-exists",
    forall(n, m, w, u, instance(n, m, w, u), exists(mapping(A, m, n), mwnw(n, m, w, u, A))),
)
OPTIMUM = Result(
    "mwnw-exists", "MWNW gives an allocation on every instance.", [optimum_exists], kind="Existence"
)

every_optimum_is_wwef1 = Statement(
    "mwnw-fairness/wwef1-any-ties",
    satisfies(nash_optimal, WWEF1),
    "Every optimum is WWEF1, whichever largest set of agents it serves.",
)
is_wwef1 = Statement("mwnw-fairness/wwef1", satisfies(mwnw, WWEF1), "It satisfies WWEF1.")
fails_wef1, every_optimum_fails_wef1 = _fails("mwnw-fairness/wef1", WEF1)
FAIRNESS = Result(
    "mwnw-fairness",
    "MWNW satisfies WWEF1 but not WEF1.",
    [is_wwef1, every_optimum_is_wwef1, fails_wef1, every_optimum_fails_wef1],
    kind="Cited",
)

fails_resources = Statement(
    "6.1/resource-monotonicity", negate(resource_monotone(mnw)), "It is not resource-monotone."
)
every_optimum_fails_resources = Statement(
    "6.1/resource-monotonicity-any-ties",
    exists(
        (n, m, u, instance(n, m, _ones, u), instance(n, m + 1, _ones, u), upto(i, n)),
        forall(
            (mapping(A, m, n), nash_optimal(n, m, _ones, u, A)),
            (mapping(A2, m + 1, n), nash_optimal(n, m + 1, _ones, u, A2)),
            value(u(i), A, i, m) > value(u(i), A2, i, m + 1),
        ),
    ),
    "On some instance a new item hurts an agent, whichever optima are chosen.",
)
fails_population = Statement(
    "6.1/population-monotonicity",
    negate(population_monotone(mnw)),
    "It is not population-monotone.",
)
every_optimum_fails_population = Statement(
    "6.1/population-monotonicity-any-ties",
    exists(
        (n, m, u, instance(n, m, _ones, u), instance(n + 1, m, _ones, u), upto(i, n)),
        forall(
            (mapping(A, m, n), nash_optimal(n, m, _ones, u, A)),
            (mapping(A2, m, n + 1), nash_optimal(n + 1, m, _ones, u, A2)),
            value(u(i), A, i, m) < value(u(i), A2, i, m),
        ),
    ),
    "On some instance a new agent helps an old one, whichever optima are chosen.",
)
PROPOSITION_6_1 = Result(
    "6.1",
    "With equal weights, maximum Nash welfare is neither resource- nor population-monotone.",
    [
        fails_resources,
        every_optimum_fails_resources,
        fails_population,
        every_optimum_fails_population,
    ],
    "prop:MNW-negative",
    "Proposition",
)

is_weight_monotone = Statement("6.2", weight_monotone(mwnw))
THEOREM_6_2 = Result("6.2", "MWNW is weight-monotone.", [is_weight_monotone], "thm:MWNW-weightmon")

fails_wprop1, every_optimum_fails_wprop1 = _fails("6.3/wprop1", WPROP1)
PROPOSITION_6_3 = Result(
    "6.3",
    "MWNW does not satisfy WPROP1.",
    [fails_wprop1, every_optimum_fails_wprop1],
    "prop:MWNW-WPROP1",
    "Proposition",
)
