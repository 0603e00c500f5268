"""A fair sequence that a condition rejects."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from verify.base.sizes import Size
from verify.exact.counterexample import FORMAT, Counterexample
from verify.exact.instance import Instance
from verify.exact.properties import NamedProperty

CONDITION_NAMES = ("t_i", "t_j", "w_i", "w_j", "k", "n", "W")


@dataclass(frozen=True)
class Rejection:
    """A sequence that guarantees `property` with these weights, yet breaks a condition.

    It breaks it after `length` turns, for i = `agent` and j = `other`. Agents count from 0; from 1
    in JSON. `undefined` names the division by zero, if that is the cause.
    """

    property: NamedProperty
    weights: tuple[Fraction, ...]
    sequence: tuple[int, ...]
    length: int
    agent: int
    other: int
    undefined: str = ""

    def values(self) -> dict[str, Fraction | int]:
        """The condition's variables where it fails."""
        counts = [self.sequence[: self.length].count(a) for a in range(len(self.weights))]
        return pair_values(counts, self.weights, self.agent, self.other) | prefix_values(
            counts, self.weights
        )

    def to_json(self) -> dict[str, object]:
        # Any utilities would do. With them the document is valid input for `allocate`.
        instance = Instance(self.weights, [(1,) * len(self.sequence)] * len(self.weights))
        document: dict[str, object] = {"format": FORMAT, "property": self.property.value}
        document |= instance.to_json() | {"sequence": [agent + 1 for agent in self.sequence]}
        document |= {"agent": self.agent + 1, "other": self.other + 1, "turn": self.length}
        return document | ({"undefined": self.undefined} if self.undefined else {})


Misjudged: TypeAlias = Counterexample | Rejection


def pair_values(
    counts: Sequence[int], weights: Sequence[Fraction], i: int, j: int
) -> dict[str, Fraction | int]:
    return {"t_i": counts[i], "t_j": counts[j], "w_i": weights[i], "w_j": weights[j]}


def prefix_values(counts: Sequence[int], weights: Sequence[Fraction]) -> dict[str, Fraction | int]:
    return {"k": sum(counts), "n": len(weights), "W": sum(weights)}


def size_of(found: Misjudged) -> Size:
    if isinstance(found, Rejection):
        return Size(len(found.weights), len(found.sequence))
    larger = (found.after or found.before).instance
    return Size(larger.n, larger.m)
