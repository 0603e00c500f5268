"""What is asked, and the unknowns that it has. Trusted.

The unknowns are called nodes. Node i is agent i's weight. With a second run there is one node
more, the raised weight. Negative nodes are totals: -1 in the first run and -2 in the second.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from verify.base.deadline import Deadline
from verify.exact.rules import PickingRule
from verify.exact.ties import HEAVIER, Priority
from verify.judge.notions import Notion
from verify.results.finding import TieRule

T = TypeVar("T")
Goal = PickingRule | Notion
Point = tuple[int, ...]  # a value for each node that is not a total


def needs_proof(goal: Goal) -> bool:
    """Whether it is a notion that counting picks is not known to decide."""
    return isinstance(goal, Notion) and goal.condition is None


class Turn(NamedTuple):
    run: int
    number: int  # from 1, so it is also the length of the prefix that the turn ends


@dataclass(frozen=True)
class Query:
    agents: int
    runs: tuple[tuple[int, ...], ...]
    raised: int | None = None
    ties: TieRule = "index"
    priority: Priority | None = None

    @property
    def size(self) -> int:
        return self.agents + (self.raised is not None)

    def node(self, run: int, agent: int) -> int:
        return self.agents if run and agent == self.raised else agent

    @staticmethod
    def total(run: int) -> int:
        return -1 - run

    def parts(self, node: int) -> list[int]:
        """The weights that add up to a node."""
        if node >= 0:
            return [node]
        return [self.node(-1 - node, agent) for agent in range(self.agents)]

    def weights(self, run: int, values: Sequence[T]) -> tuple[T, ...]:
        return tuple(values[node] for node in self.parts(self.total(run)))

    def with_totals(self, point: Point) -> Point:
        """The point, extended so that every node is an index into it."""
        totals = (sum(self.weights(run, point)) for run in reversed(range(len(self.runs))))
        return (*point, *totals)

    def prefix(self, length: int) -> "Query":
        """The first turns only, those of the second run coming after all of the first's."""
        rest = max(length - len(self.runs[0]), 0)
        return replace(self, runs=(self.runs[0][:length], *(run[:rest] for run in self.runs[1:])))

    @property
    def length(self) -> int:
        return sum(map(len, self.runs))

    def pairs(self) -> list[tuple[int, int]]:
        """The ratios worth reporting: between two agents, and of the raised weight to each."""
        agents = range(self.agents)
        between = [(i, j) for i in agents for j in agents if i < j]
        return between + [(self.agents, j) for j in agents if self.raised is not None]

    @cached_property
    def places(self) -> Sequence[int]:
        """Each agent's place in a list of priority, or else her number."""
        agents, listed = range(self.agents), self.priority
        if listed is None or isinstance(listed, str):
            return agents
        return sorted(agents, key=listed.__getitem__)

    def yields_to(self, picker: int, rival: int) -> bool:
        """Whether the rival wins a tie that their weights do not settle."""
        return self.ties != "any" and self.places[rival] < self.places[picker]

    def must_beat(self, picker: int, rival: int, counts: Sequence[int]) -> bool:
        """Whether a tie of positive quotients is not good enough for the picker.

        In such a tie, the agent with more picks is the heavier.
        """
        if self.ties == "index" and self.priority == HEAVIER and counts[picker] != counts[rival]:
            return counts[picker] < counts[rival]
        return self.ties == "none" or self.yields_to(picker, rival)

    def turns(self, deadline: Deadline) -> Iterator[tuple[Turn, int, Sequence[int]]]:
        """Each turn, its picker and the counts before it. The list of counts is reused."""
        for run, sequence in enumerate(self.runs):
            counts = [0] * self.agents
            for number, picker in enumerate(sequence, 1):
                deadline.check()
                yield Turn(run, number), picker, counts
                counts[picker] += 1
