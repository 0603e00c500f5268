"""Needs as a Z3 problem in linear real arithmetic. Only worker processes solve."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import Any

import z3

from verify.base.deadline import Deadline, OutOfTime
from verify.base.errors import Undecided
from verify.judge.weights.needs import Bound, Need
from verify.judge.weights.question import Point, Question


class Weights:
    """A real variable for each node."""

    def __init__(self, question: Question, name: str = "w") -> None:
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


class Solver:
    def __init__(self, facts: Iterable[Any], deadline: Deadline) -> None:
        self._solver = z3.SimpleSolver()
        self._solver.set("arith.solver", 2)  # the older simplex, which is faster here
        self._solver.add(*facts)
        self._deadline = deadline

    def add(self, facts: Iterable[Any]) -> None:
        self._solver.add(*facts)

    def _check(self, assumptions: Sequence[Any] = ()) -> bool:
        self._deadline.check()
        self._solver.set("timeout", int(self._deadline.remaining * 1000) + 1)
        verdict = self._solver.check(*assumptions)
        if verdict == z3.unknown:
            reason = self._solver.reason_unknown()
            raise OutOfTime if reason in ("timeout", "canceled") else Undecided(f"Z3: {reason}")
        return bool(verdict == z3.sat)

    def find(self, variables: Sequence[Any], *more: Any) -> Point | None:
        """Integers in the proportions of a solution that also has `more`, or None."""
        self._solver.push()
        try:
            self._solver.add(*more)
            if not self._check():
                return None
            model = self._solver.model()
            values = [model.eval(v, model_completion=True).as_fraction() for v in variables]
        finally:
            self._solver.pop()
        scale = lcm(*(value.denominator for value in values))
        integers = [int(value * scale) for value in values]
        common = gcd(*integers) or 1
        return tuple(value // common for value in integers)

    def core(self, claims: Sequence[Any]) -> list[int] | None:
        """The positions of some claims that cannot hold together, or None if all can."""
        marks = [z3.Bool(f"claim{index}") for index in range(len(claims))]
        self._solver.push()
        try:
            self._solver.add(*map(z3.Implies, marks, claims))
            if self._check(marks):
                return None
            return sorted(int(str(m).removeprefix("claim")) for m in self._solver.unsat_core())
        finally:
            self._solver.pop()
