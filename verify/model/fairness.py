"""The fairness notions of Definition 2.1, and Pareto optimality."""

from verify.logic import all_of, any_of, define, exists, forall, mapping, negate, upto
from verify.model import small_sets  # noqa: F401 (b then reads as a set B)
from verify.model.basics import Sum, value, worth
from verify.model.variables import A, B, b, i, j, m, n, u, w

_own, _other, _item = value(u(i), A, i, m), value(u(i), A, j, m), worth(u(i), b)
_in_other_bundle = any_of(b == 0, A(b) == j)
_if_removed = _own / w(i) >= (_other - _item) / w(j)
_if_copied = (_own + _item) / w(i) >= _other / w(j)

WEF1 = define(
    "WEF1",
    [n, m, w, u, A],
    forall(upto(i, n), upto(j, n), exists(upto(b, m, start=0), _in_other_bundle, _if_removed)),
    "Weighted envy-freeness up to one item: i's envy of j ends once at most one item leaves "
    "j's bundle.",
    notation="{A} {satisfies|does not satisfy} WEF1",
)
WWEF1 = define(
    "WWEF1",
    [n, m, w, u, A],
    forall(
        upto(i, n),
        upto(j, n),
        exists(upto(b, m, start=0), _in_other_bundle, any_of(_if_removed, _if_copied)),
    ),
    "Weak weighted envy-freeness up to one item: i's envy of j ends once at most one item of "
    "j's leaves j's bundle, or is copied into i's.",
    notation="{A} {satisfies|does not satisfy} WWEF1",
)
WPROP1 = define(
    "WPROP1",
    [n, m, w, u, A],
    forall(
        upto(i, n),
        exists(
            upto(b, m, start=0),
            any_of(b == 0, A(b) != i),
            _own >= w(i) / Sum(w, n) * Sum(u(i), m) - _item,
        ),
    ),
    "Weighted proportionality up to one item: i has her share of the whole, but for at most one "
    "item that others hold.",
    notation="{A} {satisfies|does not satisfy} WPROP1",
)
pareto_optimal = define(
    "pareto_optimal",
    [n, m, w, u, A],
    negate(
        exists(
            mapping(B, m, n),
            all_of(
                forall(upto(i, n), value(u(i), B, i, m) >= _own),
                exists(upto(i, n), value(u(i), B, i, m) > _own),
            ),
        )
    ),
    "No allocation is as good for everyone and better for someone.",
    notation="{A} {is|is not} Pareto optimal",
    noun="Pareto optimality",
)
