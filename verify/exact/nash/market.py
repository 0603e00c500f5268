"""What the search works on: agents who can all be served, and the best allocation so far."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from verify.base.deadline import NEVER, Deadline
from verify.exact.nash.welfare import compare_welfare, log_above, log_bounds, share_lost


class SearchCutShort(Exception):
    """One way of searching has had its share of the work."""


class Market:
    """Integer `weights` and `rows` of utilities. Every item is of value to someone.

    `takers[item]` holds every agent who has the item in some optimum, and shrinks as bounds rule
    others out. `owners` is the best allocation so far, and `floor` a lower bound on its welfare,
    in the unit of `log_bounds`. `tied` says that another allocation is known to be as good.
    No better allocation has a welfare above `ceiling`. `watch` is told each new `gap`.
    """

    def __init__(
        self,
        weights: Sequence[int],
        rows: Sequence[Sequence[int]],
        owners: Sequence[int],
        deadline: Deadline = NEVER,
        watch: Callable[[Fraction], None] | None = None,
    ) -> None:
        self.weights, self.rows, self.check_time, self.watch = weights, rows, deadline.check, watch
        self.ceiling = sum(w * log_above(sum(row)) for w, row in zip(weights, rows, strict=True))
        self.agents = range(len(rows))
        self.takers = [
            [agent for agent, value in enumerate(column) if value]
            for column in zip(*rows, strict=True)
        ]
        self.tied, self.steps = False, 0
        self._adopt(list(owners), self.values_of(owners), tied=False)

    @property
    def gap(self) -> Fraction:
        """The best so far has at least 1 − gap times the optimum's weighted geometric mean."""
        return share_lost(self.ceiling - self.floor, sum(self.weights))

    def cap(self, ceiling: int) -> None:
        """Takes note of a bound on every allocation that is better than the best so far."""
        self.ceiling = min(self.ceiling, ceiling)
        if self.watch:
            self.watch(self.gap)

    def spend(self, steps: int) -> None:
        self.check_time()
        self.steps -= steps
        if self.steps < 0:
            raise SearchCutShort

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
        self.cap(self.ceiling)

    def split(self) -> tuple[list[int], list[int]]:
        """Each agent's value for the items that only she can take, and the other items."""
        settled, contested = [0] * len(self.rows), []
        for item, takers in enumerate(self.takers):
            if len(takers) > 1:
                contested.append(item)
            else:
                settled[takers[0]] += self.rows[takers[0]][item]
        return settled, contested
