"""Picking sequences: how one is played, and conditions on its prefixes."""

from verify.logic import (
    BOOL,
    FALSE,
    INT,
    all_of,
    among,
    any_of,
    between,
    cases,
    ceil,
    define,
    define_by_recursion,
    exists,
    floor,
    forall,
    implies,
    mapping,
    negate,
    upto,
    variable,
)
from verify.model.basics import Sum, nonnegative, quota_of
from verify.model.variables import A, P, g, h, i, j, k, m, n, pi, pick, u, v, w

_count, _earlier = variable("count", INT), variable("earlier", BOOL)

picks = define_by_recursion(
    "picks",
    [pi, i, k],
    _count,
    0,
    _count + cases(pi(k) == i, 1, 0),
    "The number of agent i's turns among the first k: the paper's t_i.",
    notation=["t_{i}({k})", "t_{i}({k}; {π})"],
)
taken = define_by_recursion(
    "taken",
    [pick, g, k],
    _earlier,
    FALSE,
    any_of(_earlier, pick(k) == g),
    "Item g is picked in one of the first k turns.",
    notation="item {g} {is|is not} taken by turn {k}",
)
prefers = define(
    "prefers",
    [v, g, h],
    any_of(v(g) > v(h), all_of(v(g) == v(h), g <= h)),
    "Under v, g is at least as good as h; a tie goes to the lower number.",
    notation="{v} {prefers|does not prefer} item {g} to item {h}",
)
greedy = define(
    "greedy",
    [m, pi, u, pick, k],
    all_of(
        among(pick(k), m),
        negate(taken(pick, pick(k), k - 1)),
        forall(upto(g, m), negate(taken(pick, g, k - 1)), prefers(u(pi(k)), pick(k), g)),
    ),
    "In turn k, agent π(k) picks her favourite among the remaining items.",
    notation="turn {k} of {π} is played greedily",
)
run = define(
    "run",
    [m, pi, u, pick, A],
    forall(upto(k, m), all_of(greedy(m, pi, u, pick, k), A(pick(k)) == pi(k))),
    "Each turn is played greedily, and A gives each item to the agent who picked it.",
    notation="playing {π} by {pick} gives {A}",
)
produces = define(
    "produces",
    [m, pi, u, A],
    exists(mapping(pick, m, m), run(m, pi, u, pick, A)),
    "Playing the sequence π on the utilities u gives the allocation A.",
    notation="{π} {produces|does not produce} {A}",
)
guarantees = define(
    "guarantees",
    [P, n, m, w, pi],
    forall(u, nonnegative(n, m, u), mapping(A, m, n), produces(m, pi, u, A), P(n, m, w, u, A)),
    "Whatever the utilities, the allocation that π produces meets the notion P.",
    notation="{π} {guarantees|does not guarantee} {P}",
)

_t_i, _t_j = picks(pi, i, k), picks(pi, j, k)
_every_prefix_and_pair = (upto(k, m), upto(i, n), upto(j, n), _t_j >= 2)

wef1_condition = define(
    "wef1_condition",
    [n, m, w, pi],
    forall(_every_prefix_and_pair, _t_i / (_t_j - 1) >= w(i) / w(j)),
    "The condition of Theorem 3.1.",
    notation="{π} {meets|does not meet} the condition for WEF1",
    noun="the condition for WEF1",
)
wwef1_condition = define(
    "wwef1_condition",
    [n, m, w, pi],
    forall(
        _every_prefix_and_pair,
        all_of(
            implies(w(i) >= w(j), _t_i / (_t_j - 1) >= w(i) / w(j)),
            implies(w(i) <= w(j), (_t_i + 1) / _t_j >= w(i) / w(j)),
        ),
    ),
    "The conditions of Theorem 3.2.",
    notation="{π} {meets|does not meet} the condition for WWEF1",
    noun="the condition for WWEF1",
)
wprop1_condition = define(
    "wprop1_condition",
    [n, m, w, pi],
    forall(upto(k, m), upto(i, n), _t_i >= w(i) / Sum(w, n) * k - 1),
    "The condition of Theorem 3.3.",
    notation="{π} {meets|does not meet} the condition for WPROP1",
    noun="the condition for WPROP1",
)
meets_lower_quota = define(
    "meets_lower_quota",
    [n, m, w, pi],
    forall(upto(i, n), picks(pi, i, m) >= floor(quota_of(n, w, i, m))),
    "In the first m turns, each agent has at least her share, rounded down.",
    notation="{π} {meets|does not meet} lower quota at turn {m}",
    noun="lower quota",
)
meets_quota = define(
    "meets_quota",
    [n, m, w, pi],
    forall(
        upto(i, n),
        between(floor(quota_of(n, w, i, m)), picks(pi, i, m), ceil(quota_of(n, w, i, m))),
    ),
    "In the first m turns, each agent has her share, rounded down or up.",
    notation="{π} {meets|does not meet} quota at turn {m}",
    noun="quota",
)
