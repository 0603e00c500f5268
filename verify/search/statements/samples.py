"""Particular values, for the variables whose whole range a search cannot cover."""

from collections.abc import Sequence

from verify.kernel.instances import value_term
from verify.kernel.sorts import Sort
from verify.logic import BOOL, INT, REAL, Term, all_of, cases, define, forall, lam, upto
from verify.model import (
    HALF,
    WEF1,
    WPROP1,
    WWEF1,
    adams,
    divisor_method,
    jefferson,
    meets_lower_quota,
    quota_method,
    rule,
    wef1_condition,
)
from verify.model.variables import NUMBERS, UTILITIES, Pi, R, g, i, k, m, n, pi, w

_by_size = define(
    "all_to_one_by_size",
    [n, m, w, pi],
    forall(upto(k, m), pi(k) == cases(n + m == 3, 1, n)),
    "Agent 1 has every turn if n + m = 3, and otherwise agent n has.",
)
_lightest_first = define(
    "all_to_the_lighter",
    [n, m, w, pi],
    all_of(n == 2, forall(upto(k, m), pi(k) == cases(w(1) <= w(2), 1, 2))),
    "For two agents only: every turn goes to the lighter.",
)
_by_sign = define(
    "all_to_one_by_sign",
    [n, m, w, pi],
    forall(upto(k, m), pi(k) == cases(w(n) > 0, 1, 2)),
    "Agent 1 has every turn, or agent 2 if the last weight is not positive.",
)
_FAMILIES = (
    divisor_method(jefferson),
    _lightest_first,
    _by_size,
    divisor_method(adams),
    quota_method,
    _by_sign,
)


def examples(name: str, sort: Sort) -> Sequence[Term]:
    """Families, rules and notions to try as part of a counterexample."""
    if sort == Pi.sort:
        return (meets_lower_quota, wef1_condition) if name == "C" else _FAMILIES
    if sort == R.sort:
        return (WEF1, WWEF1, WPROP1) if name == "P" else [rule(family) for family in _FAMILIES]
    return ()


def probes(sort: Sort, largest: int) -> Sequence[Term]:
    """Where to use a hypothesis that holds for infinitely many values."""
    if sort in (NUMBERS, UTILITIES):
        # The paper's test of a sequence: everyone values the first few items at 1.
        rows = [lam(g, cases(g <= count, 1, 0)) for count in range(largest, 0, -1)]
        return rows if sort == NUMBERS else [lam(i, row) for row in rows]
    values: dict[Sort, Sequence[object]] = {
        BOOL: (False, True),
        INT: (*range(largest + 2), -1),
        REAL: (0, 1, HALF, 2, -1),
    }
    return [value_term(value) for value in values.get(sort, ())]
