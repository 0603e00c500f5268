"""Hypotheses that the paper's results can do without, as mutation shows. None is the paper's."""

from theorems.divisor_fairness import half_jump
from verify.logic import Result, Statement, all_of, exists, forall, lam, mapping, natural, upto
from verify.model import (
    divisor_method,
    exponent,
    omega,
    population_consistent,
    power_mean,
    produces,
    resource_consistent,
    rule,
    satisfies,
    value,
    weight_consistent,
    weight_monotone_for,
)
from verify.model.variables import A2, A, P, f, k, m, pi, pi2, s, t, u, x

_method = divisor_method(f)

resources = Statement(
    "slack/resource-consistency",
    forall(f, resource_consistent(_method)),
    "The method of any function f is resource-consistent.",
)
population = Statement(
    "slack/population-consistency",
    forall(f, population_consistent(_method)),
    "It is population-consistent.",
)
weights = Statement(
    "slack/weight-consistency",
    forall(f, forall(natural(t), f(t) >= 0), weight_consistent(_method)),
    "It is weight-consistent if f is never negative.",
)
two_agents = Statement(
    "slack/weight-monotonicity",
    forall(f, forall(natural(t), f(t) >= 0), weight_monotone_for(2, rule(_method))),
    "It is then weight-monotone for two agents.",
)
scaling = Statement(
    "slack/scaling",
    forall(
        (f, P, x, x > 0, satisfies(rule(_method), P)),
        satisfies(rule(divisor_method(lam(t, x * f(t)))), P),
    ),
    "A positive multiple of f gives a method that is as fair.",
)
swap = Statement(
    "slack/swap",
    forall(
        (m, mapping(pi, m, 2), mapping(pi2, m, 2), upto(k, m - 1)),
        all_of(pi(k) == 2, pi(k + 1) == 1, pi2(k) == 1, pi2(k + 1) == 2),
        forall(upto(s, m), s != k, s != k + 1, pi2(s) == pi(s)),
        (u, mapping(A, m, 2), produces(m, pi, u, A)),
        (mapping(A2, m, 2), produces(m, pi2, u, A2)),
        value(u(1), A, 1, m) <= value(u(1), A2, 1, m),
    ),
    "Lemma 3.7 holds for utilities of any sign.",
)
no_mean = Statement(
    "slack/no-mean",
    forall(
        (exponent, omega, omega <= 1),
        exists(natural(t), power_mean(exponent, omega, t) != half_jump(t)),
    ),
    "A negative weight does not make the second piecewise function a power mean.",
)
SLACK = Result(
    "slack",
    "Corollary 4.1 needs no more of f than that it is never negative, the scale of f does not "
    "matter, Lemma 3.7 holds for chores as well as goods, and the second piecewise function is "
    "no power mean even with a negative weight.",
    [resources, population, weights, two_agents, scaling, swap, no_mean],
    kind="Beyond",
)
