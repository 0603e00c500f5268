"""Notions from the follow-up literature, written as a user writes them.

WEF(x, y) and WPROP(x, y): Chakraborty, Segal-Halevi and Suksompong. Chores: Wu, Zhang and Zhou.
"""
# ruff: noqa: F403, F405

from verify.logic import *
from verify.model import *
from verify.model.variables import *

own, other, item = value(u(i), A, i, m), value(u(i), A, j, m), worth(u(i), b)
maybe_an_item = upto(b, m, start=0)
SIGNATURE = [n, m, w, u, A]

WEF = define(
    "WEF",
    [x, y, *SIGNATURE],
    forall(
        upto(i, n),
        upto(j, n),
        exists(
            maybe_an_item,
            any_of(b == 0, A(b) == j),
            (own + y * item) / w(i) >= (other - x * item) / w(j),
        ),
    ),
)
WPROP = define(
    "WPROP",
    [x, y, *SIGNATURE],
    forall(
        upto(i, n),
        exists(
            maybe_an_item,
            any_of(b == 0, A(b) != i),
            (own + y * item) / w(i) >= (Sum(u(i), m) - n * x * item) / Sum(w, n),
        ),
    ),
)
EF1 = define(
    "EF1",
    SIGNATURE,
    forall(
        upto(i, n),
        upto(j, n),
        exists(maybe_an_item, any_of(b == 0, A(b) == j), own >= other - item),
    ),
)
EFX = define(
    "EFX",
    SIGNATURE,
    forall(upto(i, n), upto(j, n), upto(g, m), A(g) == j, u(i, g) > 0, own >= other - u(i, g)),
)
PROP1 = define(
    "PROP1",
    SIGNATURE,
    forall(
        upto(i, n), exists(maybe_an_item, any_of(b == 0, A(b) != i), own + item >= Sum(u(i), m) / n)
    ),
)
WEF1_CHORES = define(
    "WEF1_chores",
    SIGNATURE,
    forall(
        upto(i, n),
        upto(j, n),
        exists(maybe_an_item, any_of(b == 0, A(b) == i), (own - item) / w(i) >= other / w(j)),
    ),
)

upper_quota = define(
    "upper_quota", [n, m, w, pi], forall(upto(i, n), picks(pi, i, m) <= ceil(quota_of(n, w, i, m)))
)
round_robin = define(
    "round_robin", [n, m, w, pi], forall(upto(k, m), pi(k) == cases(k <= n, k, pi(k - n)))
)

any_sequence = (n, m, w, n >= 1, m >= 1, positive(n, w), mapping(pi, m, n))
any_allocation = (n, m, w, u, instance(n, m, w, u), mapping(A, m, n))


def stronger(first, second):
    return forall(*any_allocation, first(*SIGNATURE), second(*SIGNATURE))


def method(function):
    return rule(divisor_method(function))


def picked_in_order(turns):
    """Adams' turns, reordered by `turns`, are WEF1 for chores."""
    return forall(
        *any_sequence,
        u,
        forall(upto(i, n), upto(g, m), u(i, g) <= 0),
        divisor_method(adams, n, m, w, pi),
        mapping(A, m, n),
        produces(m, turns, u, A),
        WEF1_CHORES(*SIGNATURE),
    )
