"""Notions from beyond the paper, each with its condition on prefixes where it has one.

WEF(x, y) and WPROP(x, y) are due to Chakraborty, Segal-Halevi and Suksompong.
"""

from verify.logic import any_of, ceil, define, exists, forall, upto
from verify.model.basics import Sum, quota_of, value, worth
from verify.model.sequences import picks
from verify.model.variables import A, b, g, i, j, k, m, n, pi, s, u, w, x, y

_own, _other, _item = value(u(i), A, i, m), value(u(i), A, j, m), worth(u(i), b)
_of_j = upto(b, m, start=0), any_of(b == 0, A(b) == j)
_not_of_i = upto(b, m, start=0), any_of(b == 0, A(b) != i)

WEF = define(
    "WEF",
    [x, y, n, m, w, u, A],
    forall(
        upto(i, n),
        upto(j, n),
        exists(_of_j, (_own + y * _item) / w(i) >= (_other - x * _item) / w(j)),
    ),
    "WEF(x, y): i's weighted envy of j ends once x times the value of one item of j's leaves j's "
    "bundle, and y times that value joins i's.",
    notation="{A} {satisfies|does not satisfy} WEF({x}, {y})",
    noun="WEF({x}, {y})",
)
WPROP = define(
    "WPROP",
    [x, y, n, m, w, u, A],
    forall(
        upto(i, n),
        exists(_not_of_i, (_own + y * _item) / w(i) >= (Sum(u(i), m) - n * x * _item) / Sum(w, n)),
    ),
    "WPROP(x, y): i has her share once n·x times the value of one item that others hold leaves "
    "the whole, and y times that value joins her bundle.",
    notation="{A} {satisfies|does not satisfy} WPROP({x}, {y})",
    noun="WPROP({x}, {y})",
)
EF1 = define(
    "EF1",
    [n, m, w, u, A],
    forall(upto(i, n), upto(j, n), exists(_of_j, _own >= _other - _item)),
    "Envy-freeness up to one item, whatever the weights.",
    notation="{A} {satisfies|does not satisfy} EF1",
)
EFX = define(
    "EFX",
    [n, m, w, u, A],
    forall(upto(i, n), upto(j, n), upto(g, m), A(g) == j, u(i, g) > 0, _own >= _other - u(i, g)),
    "Envy-freeness up to any item that the envious agent values, whatever the weights.",
    notation="{A} {satisfies|does not satisfy} EFX",
)
PROP1 = define(
    "PROP1",
    [n, m, w, u, A],
    forall(upto(i, n), exists(_not_of_i, _own + _item >= Sum(u(i), m) / n)),
    "Proportionality up to one item, whatever the weights.",
    notation="{A} {satisfies|does not satisfy} PROP1",
)
upper_quota = define(
    "upper_quota",
    [n, m, w, pi],
    forall(upto(i, n), picks(pi, i, m) <= ceil(quota_of(n, w, i, m))),
    "In the first m turns, each agent has at most her share, rounded up.",
    notation="{π} {meets|does not meet} upper quota at turn {m}",
    noun="upper quota",
)

_t_i, _t_j = picks(pi, i, k), picks(pi, j, k)
_each_agent = upto(k, m), upto(i, n)
_each_pair = *_each_agent, upto(j, n)

wef_condition = define(
    "wef_condition",
    [x, y, n, m, w, pi],
    forall(_each_pair, (_t_i + y) / w(i) >= (_t_j - x) / w(j)),
    "The condition on prefixes for WEF(x, y).",
    notation="{π} {meets|does not meet} the condition for WEF({x}, {y})",
    noun="the condition for WEF({x}, {y})",
)
wprop_condition = define(
    "wprop_condition",
    [x, y, n, m, w, pi],
    forall(_each_agent, (_t_i + y) / w(i) >= (k - n * x) / Sum(w, n)),
    "The condition on prefixes for WPROP(x, y).",
    notation="{π} {meets|does not meet} the condition for WPROP({x}, {y})",
    noun="the condition for WPROP({x}, {y})",
)
ef1_condition = define(
    "ef1_condition",
    [n, m, w, pi],
    forall(_each_pair, _t_i >= _t_j - 1),
    "The condition on prefixes for EF1.",
    notation="{π} {meets|does not meet} the condition for EF1",
    noun="the condition for EF1",
)
efx_condition = define(
    "efx_condition",
    [n, m, w, pi],
    forall(_each_pair, pi(k) == j, upto(s, k - 1, start=0), picks(pi, j, s) <= picks(pi, i, s)),
    "The condition on prefixes for EFX: nobody picks who has ever been ahead of another agent.",
    notation="{π} {meets|does not meet} the condition for EFX",
    noun="the condition for EFX",
)
prop1_condition = define(
    "prop1_condition",
    [n, m, w, pi],
    forall(_each_agent, _t_i + 1 >= k / n),
    "The condition on prefixes for PROP1.",
    notation="{π} {meets|does not meet} the condition for PROP1",
    noun="the condition for PROP1",
)
