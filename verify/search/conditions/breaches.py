"""A user's condition on one sequence with given weights, exactly.

Where evaluating it would divide by zero, or take a root of a negative number, it does not hold.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

from verify.exact.counterexample import replay
from verify.exact.expression import Expression, Undefined, holds
from verify.exact.instance import Instance
from verify.exact.prefix import prefix_failure
from verify.exact.properties import Property
from verify.exact.rules import FixedSequence
from verify.results.rejection import Misjudged, Rejection, pair_values, prefix_values

NAMES = ("t_i", "t_j", "w_i", "w_j", "k", "n", "W")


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
    condition: Expression, notion: Property, weights: Sequence[Fraction], sequence: Sequence[int]
) -> Misjudged | None:
    """The shortest prefix on which the condition and the notion disagree."""
    unfair = prefix_failure(sequence, weights, notion)
    fair_until = unfair.length - 1 if unfair else len(sequence)
    breach = first_breach(condition, weights, sequence[: fair_until + 1])
    if breach and breach.length <= fair_until:
        return Rejection(notion, tuple(weights), tuple(sequence[: breach.length]), *breach)
    if unfair and not breach:
        instance = Instance(weights, [(1,) * unfair.length] * len(weights))
        return replay(FixedSequence(tuple(sequence[: unfair.length])), notion, instance)
    return None
