"""The instances behind the negative results.

Only the inputs stand here. The executor runs the rule on them, and the statement's own formula is
then evaluated on what it gives.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from theorems import appendix, divisor_monotonicity, nash, preliminaries, quota, sequences, summary
from theorems import divisor_fairness as fairness
from theorems.proofs.construction import SHIFTED_UTILITIES, UTILITIES
from verify.exact.counterexample import replay
from verify.exact.instance import Instance
from verify.exact.rules import FixedSequence, Rule
from verify.logic import Statement, Witness

Numbers: TypeAlias = Sequence[int | Fraction]
Rows: TypeAlias = Sequence[Numbers]
_Given: TypeAlias = tuple[Numbers, Rows]  # weights and utilities


def _replayed(claim: Statement, rule: Rule | str, what: str, *given: _Given) -> Witness:
    return Witness(claim, lambda: replay(rule, what, *(Instance(*one) for one in given)))


def _equal_items(claim: Statement, rule: Rule | str, notion: str, w: Numbers, m: int) -> Witness:
    """Everyone values every item at 1."""
    return _replayed(claim, rule, notion, (w, [[1] * m] * len(w)))


def _last_item_added(claim: Statement, rule: str, u: Rows) -> Witness:
    w, fewer = [1] * len(u), [row[:-1] for row in u]
    return _replayed(claim, rule, "resource-monotonicity", (w, fewer), (w, u))


def _last_agent_added(claim: Statement, rule: str, w: Numbers, u: Rows) -> Witness:
    return _replayed(claim, rule, "population-monotonicity", (w[:-1], u[:-1]), (w, u))


def _first_raised(claim: Statement, rule: str, w: Numbers, to: int | Fraction, u: Rows) -> Witness:
    return _replayed(claim, rule, "weight-monotonicity", (w, u), ([to, *w[1:]], u))


def _over(denominator: int, *numerators: int) -> list[Fraction]:
    return [Fraction(numerator, denominator) for numerator in numerators]


_ONE_HEAVY = [5, 1, 1]  # one item each leaves agent 1 more than an item short of her 15/7

_NO_RULE = {"n": 3, "m": 3, "w": _ONE_HEAVY, "u": [[1] * 3] * 3}
section_2 = Witness(preliminaries.wef1_excludes_wprop1, lambda: _NO_RULE)
_EXAMPLE = FixedSequence((0, 1, 1, 1, 1))
section_3 = _equal_items(sequences.example_is_not_wef1, _EXAMPLE, "wef1", [1, 2], 5)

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
_WEF1 = {"jefferson": ([3, 1], 2), "webster": ([4, 1], 2), "hill": ([7, 4], 4), "dean": ([9, 5], 4)}
_WPROP1 = dict.fromkeys(fairness.fail_wprop1, (_ONE_HEAVY, 3)) | {"webster": ([13, 2, 2, 2], 6)}
section_4 = [
    *(_equal_items(one, by, "wef1", *_WEF1[by]) for by, one in fairness.fail_wef1.items()),
    _equal_items(fairness.jump_fails, "f(t)=t if t<=1 else t+1", "wwef1", [2, 5], 4),
    *(_equal_items(one, by, "wprop1", *_WPROP1[by]) for by, one in fairness.fail_wprop1.items()),
]

_FIVE_AGENTS = [[2, 1, 0], *[[0, 1, 0]] * 3, [0, 0, 1]]
section_5 = [
    _last_agent_added(quota.fails_population, "quota", _over(6, 3, 1, 1, 1, 2), _FIVE_AGENTS),
    _first_raised(quota.fails_for_three, "quota", _over(18, 9, 5, 4), Fraction(11, 18), UTILITIES),
    _equal_items(quota.fails_wef1, "quota", "wef1", [3, 1], 2),
]

_NEW_ITEM, _NEW_AGENT = [[3, 2, 2, 2], [2, 2, 1, 1]], [[2, 3, 3, 2], [1, 2, 1, 3], [2, 1, 1, 3]]
section_6 = [
    _equal_items(nash.fails_wef1, "mwnw", "wef1", [7, 4], 4),
    _equal_items(nash.every_optimum_fails_wef1, "mwnw", "wef1", [7, 4], 4),
    _last_item_added(nash.fails_resources, "mwnw", _NEW_ITEM),
    _last_item_added(nash.every_optimum_fails_resources, "mwnw", _NEW_ITEM),
    _last_agent_added(nash.fails_population, "mwnw", [1, 1, 1], _NEW_AGENT),
    _last_agent_added(nash.every_optimum_fails_population, "mwnw", [1, 1, 1], _NEW_AGENT),
    _equal_items(nash.fails_wprop1, "mwnw", "wprop1", _ONE_HEAVY, 3),
    _equal_items(nash.every_optimum_fails_wprop1, "mwnw", "wprop1", _ONE_HEAVY, 3),
]

# The first three force one item from each of {1, 2}, {3, 4} and {5, 6}; the last is the paper's.
_PROFILES = [
    [[100, 99, 3, 2, 1, 0]] * 2,
    [[100, 99, 98, 97, 1, 0]] * 2,
    [[100, 99, 98, 97, 96, 95]] * 2,
    [[100, 99, 3, 2, 1, 0], [100, 99, 98, 97, 96, 95]],
]
footnote = Witness(summary.rankings_are_not_enough, lambda: {"r": len(_PROFILES), "U": _PROFILES})

_HALF_EPSILON = [_over(4, 2, 4, 4, 2), _over(4, 3, 8, 12, 2)]
_NINE_AGENTS = [[3, 0, 0, 2, 0, 0, 1], [0, 3, 2, 0, 1, 0, 0], [0, 0, 2, 0, 0, 0, 1]]
_NINE_AGENTS += [[0, 0, 0, 0, 0, 1, 0]] * 6
_RISE = [(_over(24, first, 7, 3, *[1] * 6), _NINE_AGENTS) for first in (8, 9)]
appendices = [
    _last_item_added(appendix.envy_cycle_fails, "envy-cycle", appendix.envy_rows),
    _last_item_added(appendix.adjusted_winner_fails, "adjusted-winner", _HALF_EPSILON),
    _replayed(appendix.quota_is_inconsistent, "quota", "weight-consistency", *_RISE),
    _replayed(appendix.quota_is_not_monotone, "quota", "weight-monotonicity", *_RISE),
]
