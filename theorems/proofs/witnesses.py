"""The instances behind the negative results.

Only the inputs stand here. The executor runs the rule on them, and the statement's own formula is
then evaluated on what it gives.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from theorems import (
    appendix,
    divisor_fairness,
    divisor_monotonicity,
    nash,
    preliminaries,
    quota,
    sequences,
    summary,
)
from theorems.proofs.construction import SHIFTED_UTILITIES, UTILITIES
from verify.exact.counterexample import replay
from verify.exact.instance import Instance
from verify.exact.rules import FixedSequence, Rule
from verify.logic import Statement, Witness

Numbers: TypeAlias = Sequence[int | Fraction]
Rows: TypeAlias = Sequence[Numbers]


def _equal_items(
    statement: Statement, rule: Rule | str, notion: str, weights: Numbers, items: int
) -> Witness:
    """Everyone values every item at 1."""
    rows = [[1] * items] * len(weights)
    return Witness(statement, lambda: replay(rule, notion, Instance(weights, rows)))


def _last_item_added(statement: Statement, rule: str, rows: Rows) -> Witness:
    weights, fewer = [1] * len(rows), [row[:-1] for row in rows]
    return Witness(
        statement,
        lambda: replay(
            rule, "resource-monotonicity", Instance(weights, fewer), Instance(weights, rows)
        ),
    )


def _last_agent_added(statement: Statement, rule: str, weights: Numbers, rows: Rows) -> Witness:
    return Witness(
        statement,
        lambda: replay(
            rule,
            "population-monotonicity",
            Instance(weights[:-1], rows[:-1]),
            Instance(weights, rows),
        ),
    )


def _first_raised(
    statement: Statement,
    rule: str,
    weights: Numbers,
    risen: int | Fraction,
    rows: Rows,
    property: str = "weight-monotonicity",
) -> Witness:
    after = [risen, *weights[1:]]
    return Witness(
        statement, lambda: replay(rule, property, Instance(weights, rows), Instance(after, rows))
    )


def _over(denominator: int, *numerators: int) -> list[Fraction]:
    return [Fraction(numerator, denominator) for numerator in numerators]


_ONE_HEAVY = [5, 1, 1]  # one item each leaves agent 1 more than an item short of her 15/7

section_2 = Witness(
    preliminaries.wef1_excludes_wprop1,
    lambda: {"n": 3, "m": 3, "w": _ONE_HEAVY, "u": [[1] * 3] * 3},
)
section_3 = _equal_items(
    sequences.example_is_not_wef1, FixedSequence((0, 1, 1, 1, 1)), "wef1", [1, 2], 5
)

proposition_4_2 = [
    _first_raised(divisor_monotonicity.fail_for_three[name], name, weights, risen, rows)
    for name, weights, risen, rows in [
        ("adams", [9, 5, 4], 11, SHIFTED_UTILITIES),
        ("jefferson", [9, 5, 4], 11, UTILITIES),
        ("webster", [10, 4, 3], 13, UTILITIES),
        ("hill", [6, 4, 3], 7, SHIFTED_UTILITIES),
        ("dean", [8, 5, 4], 10, SHIFTED_UTILITIES),
    ]
]
theorem_4_3 = [
    _equal_items(divisor_fairness.fail_wef1[name], name, "wef1", weights, items)
    for name, weights, items in [
        ("jefferson", [3, 1], 2),
        ("webster", [4, 1], 2),
        ("hill", [7, 4], 4),
        ("dean", [9, 5], 4),
    ]
]
first_piecewise = _equal_items(
    divisor_fairness.jump_fails, "f(t)=t if t<=1 else t+1", "wwef1", [2, 5], 4
)
theorem_4_9 = [
    _equal_items(divisor_fairness.fail_wprop1[name], name, "wprop1", weights, items)
    for name, weights, items in [
        ("adams", _ONE_HEAVY, 3),
        ("webster", [13, 2, 2, 2], 6),
        ("hill", _ONE_HEAVY, 3),
        ("dean", _ONE_HEAVY, 3),
    ]
]

section_5 = [
    _last_agent_added(
        quota.fails_population,
        "quota",
        _over(6, 3, 1, 1, 1, 2),
        [[2, 1, 0], *[[0, 1, 0]] * 3, [0, 0, 1]],
    ),
    _first_raised(quota.fails_for_three, "quota", _over(18, 9, 5, 4), Fraction(11, 18), UTILITIES),
    _equal_items(quota.fails_wef1, "quota", "wef1", [3, 1], 2),
]

section_6 = [
    *(
        _equal_items(statement, "mwnw", "wef1", [7, 4], 4)
        for statement in (nash.fails_wef1, nash.every_optimum_fails_wef1)
    ),
    *(
        _last_item_added(statement, "mwnw", [[3, 2, 2, 2], [2, 2, 1, 1]])
        for statement in (nash.fails_resources, nash.every_optimum_fails_resources)
    ),
    *(
        _last_agent_added(statement, "mwnw", [1, 1, 1], [[2, 3, 3, 2], [1, 2, 1, 3], [2, 1, 1, 3]])
        for statement in (nash.fails_population, nash.every_optimum_fails_population)
    ),
    *(
        _equal_items(statement, "mwnw", "wprop1", _ONE_HEAVY, 3)
        for statement in (nash.fails_wprop1, nash.every_optimum_fails_wprop1)
    ),
]

# The first three force one item from each of {1, 2}, {3, 4} and {5, 6}; the last is the paper's.
_PROFILES = [
    [[100, 99, 3, 2, 1, 0]] * 2,
    [[100, 99, 98, 97, 1, 0]] * 2,
    [[100, 99, 98, 97, 96, 95]] * 2,
    [[100, 99, 3, 2, 1, 0], [100, 99, 98, 97, 96, 95]],
]
footnote = Witness(summary.rankings_are_not_enough, lambda: {"r": len(_PROFILES), "U": _PROFILES})

_NINE_WEIGHTS = _over(24, 8, 7, 3, *[1] * 6)
_NINE_AGENTS = [
    [3, 0, 0, 2, 0, 0, 1],
    [0, 3, 2, 0, 1, 0, 0],
    [0, 0, 2, 0, 0, 0, 1],
    *[[0, 0, 0, 0, 0, 1, 0]] * 6,
]
appendices = [
    # The paper's new item is its item 1. Here it comes last, as in Definition 2.2.
    _last_item_added(
        appendix.envy_cycle_fails, "envy-cycle", [[10, 5, 1, 11], [6, 1, 2, 1], [0, 4, 1, 0]]
    ),
    _last_item_added(
        appendix.adjusted_winner_fails,
        "adjusted-winner",
        [_over(4, 2, 4, 4, 2), _over(4, 3, 8, 12, 2)],  # ε = 1/2
    ),
    *(
        _first_raised(statement, "quota", _NINE_WEIGHTS, Fraction(9, 24), _NINE_AGENTS, property)
        for statement, property in [
            (appendix.quota_is_inconsistent, "weight-consistency"),
            (appendix.quota_is_not_monotone, "weight-monotonicity"),
        ]
    ),
]
