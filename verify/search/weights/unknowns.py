"""Needs as a Z3 problem in linear real arithmetic. Only worker processes solve."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from verify.judge.weights.needs import Bound, Need
from verify.judge.weights.question import Query
from verify.search.solver import z3


class Unknowns:
    """A real variable for each node."""

    def __init__(self, question: Query, name: str = "w") -> None:
        self.question = question
        self.variables = [z3.Real(f"{name}{node}") for node in range(question.size)]
        # Only proportions matter, and with a total of 1 most needs bound a single variable.
        self._totals = {-1: z3.RealVal(1)}
        self.domain = [variable > 0 for variable in self.variables]
        self.domain.append(z3.Sum(question.weights(0, self.variables)) == 1)
        if question.raised is not None:
            self._totals[-2] = 1 + self.variables[-1] - self.variables[question.raised]

    def __getitem__(self, node: int) -> Any:
        return self.variables[node] if node >= 0 else self._totals[node]

    def bound(self, bound: Bound[Fraction]) -> Any:
        high = self[bound.high] * bound.ratio.denominator
        low = self[bound.low] * bound.ratio.numerator
        return high > low if bound.strict else high >= low

    def need(self, need: Need[Fraction]) -> Any:
        return z3.Or([self.bound(option) for option in need.options])

    def meet(self, needs: Iterable[Need[Fraction]]) -> list[Any]:
        return [*self.domain, *map(self.need, needs)]
