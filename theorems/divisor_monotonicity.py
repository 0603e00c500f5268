"""Section 4, first part: divisor methods and monotonicity."""

from theorems.sequences import every_size
from verify.logic import Result, Statement, exists, forall, lam, mapping, negate
from verify.model import (
    TRADITIONAL,
    adams,
    agree,
    divisor_function,
    divisor_method,
    jefferson,
    population_consistent,
    population_monotone,
    resource_consistent,
    resource_monotone,
    rule,
    weight_consistent,
    weight_monotone_for,
)
from verify.model.variables import Pi, f, m, n, pi, pi2, t, w, x

every_method = (f, divisor_function(f))
method = divisor_method(f)
_such_as_jefferson = {"f": jefferson}

sequence_exists = Statement(
    "divisor-sequences/exist",
    forall(every_method, every_size, exists(mapping(pi, m, n), method(n, m, w, pi))),
    "A divisor method has a sequence for all n, m and w.",
    _such_as_jefferson,
)
sequence_is_unique = Statement(
    "divisor-sequences/unique",
    forall(
        (every_method, every_size),
        (mapping(pi, m, n), method(n, m, w, pi)),
        (mapping(pi2, m, n), method(n, m, w, pi2)),
        agree(m, pi, pi2),
    ),
    "It has no other.",
    _such_as_jefferson,
)
traditional_are_divisor_functions = {
    name: Statement(
        f"divisor-sequences/{name}",
        divisor_function(function),
        f"The function of {name.title()} is a divisor function.",
    )
    for name, function in TRADITIONAL.items()
}
SEQUENCES = Result(
    "divisor-sequences",
    "Every divisor method, the five traditional ones among them, has exactly one sequence for any "
    "agents, weights and number of items.",
    [sequence_exists, sequence_is_unique, *traditional_are_divisor_functions.values()],
    kind="Existence",
)

properties = {
    name: Statement(f"4.1/{name}", forall(every_method, claim), words, _such_as_jefferson)
    for name, claim, words in [
        ("resource-consistency", resource_consistent(method), "It is resource-consistent."),
        ("population-consistency", population_consistent(method), "It is population-consistent."),
        ("weight-consistency", weight_consistent(method), "It is weight-consistent."),
        ("resource-monotonicity", resource_monotone(rule(method)), "It is resource-monotone."),
        (
            "population-monotonicity",
            population_monotone(rule(method)),
            "It is population-monotone.",
        ),
        (
            "weight-monotonicity",
            weight_monotone_for(2, rule(method)),
            "It is weight-monotone for two agents.",
        ),
    ]
}
COROLLARY_4_1 = Result(
    "4.1",
    "Every divisor method is resource-monotone, population-monotone and, for two agents, "
    "weight-monotone.",
    list(properties.values()),
    "cor:divisor-allmon",
    "Corollary",
)

fail_for_three = {
    name: Statement(
        f"4.2/{name}",
        negate(weight_monotone_for(3, rule(divisor_method(function)))),
        f"{name.title()} is not weight-monotone for three agents.",
    )
    for name, function in TRADITIONAL.items()
}
construction = Statement(
    "4.2/construction",
    forall(
        (every_method, f(0) > 0, f(1) * f(1) > f(0) * f(2)),
        negate(weight_monotone_for(3, rule(method))),
    ),
    "Nor is any divisor method with f(0) > 0 and f(1)² > f(0)·f(2).",
    _such_as_jefferson,
)
shifted_construction = Statement(
    "4.2/shifted-construction",
    forall(
        (every_method, f(0) == 0, f(2) * f(2) > f(1) * f(3)),
        negate(weight_monotone_for(3, rule(method))),
    ),
    "Nor is any divisor method with f(0) = 0 and f(2)² > f(1)·f(3).",
    {"f": adams},
)
PROPOSITION_4_2 = Result(
    "4.2",
    "None of the five traditional divisor methods is weight-monotone, even for three agents.",
    [*fail_for_three.values(), construction, shifted_construction],
    "prop:weightmon-negative",
    "Proposition",
)

stationary_fail = Statement(
    "three-agents/stationary",
    forall(x, x > 0, x <= 1, negate(weight_monotone_for(3, rule(divisor_method(lam(t, t + x)))))),
    "No method with f(t) = t + c and 0 < c ≤ 1 is weight-monotone for three agents.",
)
consistency_is_not_enough = Statement(
    "three-agents/consistency",
    exists(Pi, weight_consistent(Pi), negate(weight_monotone_for(3, rule(Pi)))),
    "Some weight-consistent family is not weight-monotone for three agents.",
)
THREE_AGENTS = Result(
    "three-agents",
    "Beyond two agents, weight-consistency does not imply weight-monotonicity.",
    [stationary_fail, consistency_is_not_enough],
    kind="Remark",
)
