"""Sums, instances and bundles (Section 2)."""

from verify.logic import (
    REAL,
    all_of,
    cases,
    define,
    define_by_recursion,
    forall,
    lam,
    upto,
    variable,
)
from verify.logic.notation.usages import read_as_kind
from verify.model.variables import A, F, b, g, i, j, k, m, n, u, v, w

_so_far = variable("so_far", REAL)

Sum = define_by_recursion("Sum", [F, k], _so_far, 0, _so_far + F(k), "F(1) + … + F(k).", "Σ")
Product = define_by_recursion(
    "Product", [F, k], _so_far, 1, _so_far * F(k), "F(1) · … · F(k).", "∏"
)

positive = define(
    "positive",
    [n, w],
    forall(upto(i, n), w(i) > 0),
    "Every agent's weight is positive.",
    notation="the weights {w} are positive",
)
nonnegative = define(
    "nonnegative",
    [n, m, u],
    forall(upto(i, n), upto(g, m), u(i, g) >= 0),
    "No agent has a negative utility for any item.",
    notation="the utilities {u} are nonnegative",
)
instance = define(
    "instance",
    [n, m, w, u],
    all_of(n >= 1, m >= 1, positive(n, w), nonnegative(n, m, u)),
    "An instance with n agents, m items, weights w and additive utilities u.",
    notation="({n}, {m}, {w}, {u}) {is|is not} an instance",
)
read_as_kind(positive, [w], "{weights|weights} {w}")
read_as_kind(nonnegative, [u], "{utilities|utilities} {u} ≥ 0")
read_as_kind(instance, [n, m, w, u], "{instances|an instance} ({n}, {m}, {w}, {u})")
read_as_kind(instance, [m, w, u], "{instances|an instance} ({m}, {w}, {u}) of {n} agents")

value = define(
    "value",
    [v, A, j, m],
    Sum(lam(g, cases(A(g) == j, v(g), 0)), m),
    "What agent j's bundle M_j, the items g with A(g) = j, is worth under v.",
    notation=["{v}({A}_{j})", "{v}({A}_{j} ∩ [{m}])"],
)
worth = define(
    "worth",
    [v, b],
    cases(b == 0, 0, v(b)),
    "The utility of a set B of at most one item: B = {b}, or B = ∅ for b = 0.",
    notation="{v}({{b}})",
)
quota_of = define(
    "quota_of",
    [n, w, i, k],
    w(i) * k / Sum(w, n),
    "Agent i's proportional share of k picks.",
    notation=["q_{i}({k})", "q_{i}({k}; {n}, {w})"],
)
