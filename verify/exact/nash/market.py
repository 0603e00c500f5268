"""What the search works on: agents who can all be served, and the best allocation so far."""

import math
import time
from collections.abc import Sequence

from verify.exact.nash.welfare import compare_welfare, log_bounds


class OutOfTime(Exception):
    pass


class Market:
    """Integer `weights` and `rows` of utilities. Every item is of value to someone.

    `takers[item]` holds every agent who has the item in some optimum, and shrinks as bounds rule
    others out. `owners` is the best allocation so far, and `floor` a lower bound on its welfare,
    in the unit of `log_bounds`. `tied` says that another allocation is known to be as good.
    """

    def __init__(
        self,
        weights: Sequence[int],
        rows: Sequence[Sequence[int]],
        owners: Sequence[int],
        deadline: float = math.inf,
    ) -> None:
        self.weights, self.rows, self.deadline = weights, rows, deadline
        self.agents = range(len(rows))
        self.takers = [
            [agent for agent, value in enumerate(column) if value]
            for column in zip(*rows, strict=True)
        ]
        self.tied = False
        self._adopt(list(owners), self.values_of(owners), tied=False)

    def check_time(self) -> None:
        if time.monotonic() > self.deadline:
            raise OutOfTime

    def values_of(self, owners: Sequence[int]) -> list[int]:
        values = [0] * len(self.rows)
        for item, agent in enumerate(owners):
            values[agent] += self.rows[agent][item]
        return values

    def offer(self, owners: Sequence[int], tied: bool = False) -> None:
        """Keeps an allocation that is better, or as good and lexicographically earlier."""
        values = self.values_of(owners)
        if not all(values):
            return
        side = compare_welfare(values, self.values, self.weights)
        if side > 0:
            self._adopt(list(owners), values, tied)
        elif side == 0:
            self.tied = self.tied or tied or list(owners) != self.owners
            if list(owners) < self.owners:
                self._adopt(list(owners), values, tied=True)

    def _adopt(self, owners: list[int], values: list[int], tied: bool) -> None:
        self.owners, self.values, self.tied = owners, values, tied
        self.floor = sum(
            weight * log_bounds(value)[0]
            for weight, value in zip(self.weights, values, strict=True)
        )

    def split(self) -> tuple[list[int], list[int]]:
        """Each agent's value for the items that only she can take, and the other items."""
        settled, contested = [0] * len(self.rows), []
        for item, takers in enumerate(self.takers):
            if len(takers) > 1:
                contested.append(item)
            else:
                settled[takers[0]] += self.rows[takers[0]][item]
        return settled, contested
