"""A user's condition on one sequence with given weights, exactly.

Where evaluating it would divide by zero, or take a root of a negative number, it does not hold.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple, TypeAlias

from verify.base.sizes import Size
from verify.exact.counterexample import FORMAT, Counterexample, replay
from verify.exact.expression import Expression, Undefined, holds
from verify.exact.instance import Instance
from verify.exact.prefix import prefix_failure
from verify.exact.properties import Property
from verify.exact.rules import FixedSequence

NAMES = ("t_i", "t_j", "w_i", "w_j", "k", "n", "W")


class Breach(NamedTuple):
    """The condition fails after `length` turns, for i = `agent` and j = `other`."""

    length: int
    agent: int
    other: int
    undefined: str = ""  # why it has no value there, if it has none


@dataclass(frozen=True)
class Rejection:
    """A sequence that guarantees `property` with these weights, yet breaks a condition.

    It breaks it after `length` turns, for i = `agent` and j = `other`. Agents count from 0; from 1
    in JSON. `undefined` names the division by zero, if that is the cause.
    """

    property: Property
    weights: tuple[Fraction, ...]
    sequence: tuple[int, ...]
    length: int
    agent: int
    other: int
    undefined: str = ""

    def values(self) -> dict[str, Fraction | int]:
        """The condition's variables where it fails."""
        counts = [self.sequence[: self.length].count(a) for a in range(len(self.weights))]
        return _values(counts, self.weights, self.agent, self.other) | _shared(counts, self.weights)

    def to_json(self) -> dict[str, object]:
        # Any utilities would do. With them the document is valid input for `allocate`.
        instance = Instance(self.weights, [(1,) * len(self.sequence)] * len(self.weights))
        document: dict[str, object] = {"format": FORMAT, "property": self.property.value}
        document |= instance.to_json() | {"sequence": [agent + 1 for agent in self.sequence]}
        document |= {"agent": self.agent + 1, "other": self.other + 1, "turn": self.length}
        return document | ({"undefined": self.undefined} if self.undefined else {})


Misjudged: TypeAlias = Counterexample | Rejection


def _values(
    counts: Sequence[int], weights: Sequence[Fraction], i: int, j: int
) -> dict[str, Fraction | int]:
    return {"t_i": counts[i], "t_j": counts[j], "w_i": weights[i], "w_j": weights[j]}


def _shared(counts: Sequence[int], weights: Sequence[Fraction]) -> dict[str, Fraction | int]:
    return {"k": sum(counts), "n": len(weights), "W": sum(weights)}


def first_breach(
    condition: Expression, weights: Sequence[Fraction], sequence: Sequence[int]
) -> Breach | None:
    """In the shortest prefix that has one. A division by zero is named before a plain failure."""
    counts = [0] * len(weights)
    for length, picker in enumerate(sequence, 1):
        counts[picker] += 1
        shared, breach = _shared(counts, weights), None
        for i, j in permutations(range(len(weights)), 2):
            try:
                if not holds(condition, _values(counts, weights, i, j) | shared):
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


def size_of(found: Misjudged) -> Size:
    if isinstance(found, Rejection):
        return Size(len(found.weights), len(found.sequence))
    larger = (found.after or found.before).instance
    return Size(larger.n, larger.m)
