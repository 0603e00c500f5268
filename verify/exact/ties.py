"""The turns in which several agents had an equal claim, and who wins them."""

from array import array
from collections.abc import Sequence
from copy import copy
from fractions import Fraction
from typing import Final, Literal, NamedTuple, TypeAlias, overload

from verify.base.errors import InputError

HEAVIER: Final = "heavier"
# Who wins a tie: the heavier agent and then the lower number, or the earlier one in a list from 0.
Priority: TypeAlias = Literal["heavier"] | Sequence[int]


def winners_first(priority: Priority | None, weights: Sequence[Fraction | int]) -> Sequence[int]:
    agents = range(len(weights))
    if priority is None:
        return agents
    if isinstance(priority, str):
        return sorted(agents, key=weights.__getitem__, reverse=True)
    if sorted(priority) != list(agents):
        raise InputError("the priority must list each agent once")
    return priority


class Tie(NamedTuple):
    """In this `turn` these `agents`, in increasing order, had the same least quotient."""

    turn: int
    agents: tuple[int, ...]


class Ties(Sequence[Tie]):
    """A sequence of `Tie`, spelled out on demand.

    When n agents tie, the next n − 1 turns are ties among those still waiting. Each is stored as a
    position in one shared group, so memory grows with the turns and not with n².
    """

    def __init__(self) -> None:
        self._turns = array("i")
        self._served = array("i")
        self._groups: list[tuple[int, ...]] = []
        self._origin = 0

    def record(self, turn: int, group: tuple[int, ...], served: int) -> None:
        """In `turn` the agents `group[served:]` were tied."""
        self._turns.append(turn)
        self._served.append(served)
        self._groups.append(group)

    def counted_from_one(self) -> "Ties":
        shifted = copy(self)
        shifted._origin = 1
        return shifted

    @property
    def turns(self) -> list[int]:
        """The tied turns alone, without the cost of spelling out who was tied."""
        return [turn + self._origin for turn in self._turns]

    def __len__(self) -> int:
        return len(self._turns)

    @overload
    def __getitem__(self, index: int) -> Tie: ...
    @overload
    def __getitem__(self, index: slice) -> list[Tie]: ...
    def __getitem__(self, index: int | slice) -> Tie | list[Tie]:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        waiting = sorted(self._groups[index][self._served[index] :])
        origin = self._origin
        return Tie(self._turns[index] + origin, tuple([agent + origin for agent in waiting]))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sequence):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        rest = f", … {len(self) - 20:,} more" if len(self) > 20 else ""
        return f"[{', '.join(map(repr, self[:20]))}{rest}]"
