"""Proved laws for use in proofs. The names exported here are public; the modules hold more."""

from verify.model.lemmas.balance import one_item_suffices, share_suffices
from verify.model.lemmas.counts import picks_add_up, picks_grow, picks_range
from verify.model.lemmas.divisors import divisor_invariant
from verify.model.lemmas.families import rule_satisfies, sequences_guarantee
from verify.model.lemmas.sums import sum_eq, sum_le

__all__ = [
    "divisor_invariant",
    "one_item_suffices",
    "picks_add_up",
    "picks_grow",
    "picks_range",
    "rule_satisfies",
    "sequences_guarantee",
    "share_suffices",
    "sum_eq",
    "sum_le",
]
