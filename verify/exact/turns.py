"""Rules from beyond the paper. Each brings its own way to run."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heapify, heappop, heappush
from itertools import count, cycle, islice
from typing import NamedTuple

from verify.base.errors import InputError, Undecided
from verify.base.text import quoted
from verify.exact import reals
from verify.exact.expression import Expression, evaluate, names_in, show_expression
from verify.exact.instance import Instance
from verify.exact.reals import Real
from verify.exact.ties import Ties

SCORE_NAMES = ("t", "w", "k", "n", "W")


class NoOutcome(InputError):
    """A rule that is given as a term allows nothing on this instance."""


class Start(NamedTuple):
    """`order` lists the agents of positive weight, those first who win a tie."""

    weights: Sequence[Fraction | int]
    order: Sequence[int]
    held: Sequence[int]
    timeout: float | None = None


@dataclass(frozen=True)
class TurnRule(ABC):
    """A rule that makes a picking sequence from the weights."""

    name: str
    title: str

    @abstractmethod
    def picks(self, start: Start, turns: int, ties: Ties) -> list[int]:
        """The agent of each turn, from 0. Turns that `start.order` settled go into `ties`."""

    def refuse_held(self, start: Start) -> None:
        if any(start.held):
            raise InputError(f"{self.name} does not go by numbers of picks, so none can be held")


@dataclass(frozen=True)
class Procedure(ABC):
    """A rule that makes an allocation without a picking sequence."""

    name: str
    title: str

    @abstractmethod
    def owners(self, instance: Instance, timeout: float | None) -> list[int]:
        """The agent, from 0, who gets each item."""


class RoundRobin(TurnRule):
    def picks(self, start: Start, turns: int, ties: Ties) -> list[int]:
        self.refuse_held(start)
        return list(islice(cycle(start.order), turns))


class Dyadic(TurnRule):
    """At each time, everyone picks whose weight is above its height: its binary digits, mirrored.

    With all weights at most 2^e, only the times s/2^e matter. The height of one is 2^e times the
    fraction that s gives when it is read backwards after the point.
    """

    def picks(self, start: Start, turns: int, ties: Ties) -> list[int]:
        self.refuse_held(start)
        heaviest = Fraction(max(start.weights))
        e = heaviest.numerator.bit_length() - heaviest.denominator.bit_length()
        unit = Fraction(2) ** (e + (heaviest > Fraction(2) ** e))
        # The heaviest agent picks at every even s, so s has at most this many digits.
        digits = (2 * turns).bit_length()
        level = [-(-weight * 2**digits // unit) for weight in start.weights]
        groups: dict[int, tuple[int, ...]] = {}
        ascending = sorted(range(len(start.order)), key=lambda at: level[start.order[at]])
        below = [level[start.order[at]] for at in ascending]
        sequence: list[int] = []
        for s in count(1):
            if len(sequence) >= turns:
                break
            first = bisect_right(below, int(f"{s:0{digits}b}"[::-1], 2))
            if first not in groups:
                groups[first] = tuple([start.order[at] for at in sorted(ascending[first:])])
            sequence += groups[first]
        return sequence[:turns]


@dataclass(frozen=True)
class ScoreRule(TurnRule):
    """The agent with the least score picks. `expression` is over `SCORE_NAMES`."""

    expression: Expression

    @staticmethod
    def of(expression: Expression) -> "ScoreRule":
        name = f"score={show_expression(expression)}"
        return ScoreRule(name, f"the rule {name}", expression)

    def picks(self, start: Start, turns: int, ties: Ties) -> list[int]:
        counts, first_turn = list(start.held), sum(start.held) + 1
        fixed = {"n": len(start.order), "W": sum(start.weights)}

        def entry(rank: int, turn: int) -> _Scored:
            agent = start.order[rank]
            values = {"t": counts[agent], "w": start.weights[agent], "k": first_turn + turn}
            try:
                return _Scored(evaluate(self.expression, values | fixed), rank)
            except (InputError, Undecided) as error:
                where = f"for agent {agent + 1} in turn {turn + 1}"
                kind = Undecided if isinstance(error, Undecided) else InputError
                raise kind(f"{quoted(self.name)} has no value {where}: {error}") from None

        moving = "k" in names_in(self.expression)  # otherwise only the picker's score changes
        heap: list[_Scored] = []
        sequence, group = list[int](), tuple[int, ...]()
        for turn in range(turns):
            if moving or not turn:
                heap = [entry(rank, turn) for rank in range(len(start.order))]
                heapify(heap)
            least = heappop(heap)
            if rivals := _equal_to(least, heap):
                group = tuple([start.order[rank] for rank in (least.rank, *rivals)])
                ties.record(turn, group, 0)
            sequence.append(start.order[least.rank])
            counts[sequence[-1]] += 1
            if not moving and turn + 1 < turns:
                heappush(heap, entry(least.rank, turn + 1))
        return sequence


@dataclass(slots=True)
class _Scored:
    score: Real
    rank: int

    def __lt__(self, other: "_Scored") -> bool:
        return (reals.compare(self.score, other.score) or self.rank - other.rank) < 0


def _equal_to(least: _Scored, heap: list[_Scored]) -> list[int]:
    """The ranks in the heap with the same score. They are all at its top."""
    found, waiting = [], [0]
    while waiting:
        at = waiting.pop()
        if at < len(heap) and not reals.compare(heap[at].score, least.score):
            found.append(heap[at].rank)
            waiting += 2 * at + 1, 2 * at + 2
    return found


ROUND_ROBIN = RoundRobin("round-robin", "round-robin")
DYADIC = Dyadic("dyadic", "the dyadic rule")
