"""A user's condition on one sequence with given weights, exactly.

Where evaluating it would divide by zero, or take a root of a negative number, it does not hold.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

from verify.exact.expression import Expression, Undefined, holds
from verify.exact.instance import Instance
from verify.exact.rules import FixedSequence
from verify.judge.failures import failure
from verify.judge.methods import rule_of
from verify.judge.notions import property_of
from verify.results.rejection import Misjudged, Rejection, pair_values, prefix_values


class Breach(NamedTuple):
    """The condition fails after `length` turns, for i = `agent` and j = `other`."""

    length: int
    agent: int
    other: int
    undefined: str = ""  # why it has no value there, if it has none


def first_breach(
    condition: Expression, weights: Sequence[Fraction], sequence: Sequence[int]
) -> Breach | None:
    """In the shortest prefix that has one. A division by zero is named before a plain failure."""
    counts = [0] * len(weights)
    for length, picker in enumerate(sequence, 1):
        counts[picker] += 1
        shared, breach = prefix_values(counts, weights), None
        for i, j in permutations(range(len(weights)), 2):
            try:
                if not holds(condition, pair_values(counts, weights, i, j) | shared):
                    breach = breach or Breach(length, i, j)
            except Undefined as error:
                return Breach(length, i, j, str(error))
        if breach:
            return breach
    return None


def misjudged(
    condition: Expression, property: str, weights: Sequence[Fraction], sequence: Sequence[int]
) -> Misjudged | None:
    """The shortest prefix on which the condition and a built-in notion disagree."""
    notion, fair_until, unfair = property_of(property), len(sequence), None
    if (check := notion.check) is None:
        return None
    while shorter := check.shortfall(notion, sequence[:fair_until], weights):
        unfair, fair_until = shorter, (shorter.next_turn or shorter.length) - 1
    turns = tuple(sequence[: fair_until + 1])
    breach = first_breach(condition, weights, turns)
    if breach and breach.length <= fair_until:
        return Rejection(notion.paper or notion, tuple(weights), turns[: breach.length], *breach)
    if unfair and not breach:
        instance = Instance(weights, [check.utilities(unfair, len(turns))] * len(weights))
        return failure(rule_of(FixedSequence(turns)), notion, instance)
    return None
