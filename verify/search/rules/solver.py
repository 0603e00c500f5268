"""Z3 as the searches use it. An answer of `unknown` always raises `Undecided`."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import Any

import z3

from verify.base.errors import Undecided

QUERY_SECONDS = 10.0
_SHRINKING_SECONDS = 2.0  # for a query that only makes a counterexample prettier
_INTEGER_CAPS = (4, 16, 64, 512, 2**14, 2**24)


def real(value: Fraction | int) -> Any:
    return z3.RealVal(str(value))


def fraction(value: Any) -> Fraction:
    """A number of a model. An irrational one is rounded, so what is made of it must be replayed."""
    if z3.is_algebraic_value(value):
        value = value.approx(20)
    return Fraction(value.as_string())


class Solver:
    def __init__(self, facts: Iterable[Any] = (), seconds: float = QUERY_SECONDS) -> None:
        self._solver = self._answered = z3.SimpleSolver()
        self._solver.add(*facts)
        self._limit(seconds)

    def _limit(self, seconds: float) -> None:
        self._seconds = seconds
        # A quick first try: what the incremental solver cannot do at once, it seldom does at all.
        self._solver.set("timeout", max(1, int(200 * seconds)))

    def add(self, *facts: Any) -> None:
        self._solver.add(*facts)

    @contextmanager
    def assuming(self, *facts: Any) -> Iterator[None]:
        self._solver.push()
        try:
            self._solver.add(*facts)
            yield
        finally:
            self._solver.pop()

    def _check(self) -> bool:
        self._answered = self._solver
        if (verdict := self._solver.check()) == z3.unknown:
            self._answered = z3.Solver()  # used once, it has the whole of nonlinear arithmetic
            self._answered.set("timeout", max(1, int(800 * self._seconds)))
            self._answered.add(self._solver.assertions())
            verdict = self._answered.check()
        if verdict == z3.unknown:
            raise Undecided(f"the solver gave no answer ({self._answered.reason_unknown()})")
        return bool(verdict == z3.sat)

    def possible(self, *facts: Any) -> bool:
        if not facts:
            return self._check()
        with self.assuming(*facts):
            return self._check()

    def values(self, terms: Sequence[Any], *facts: Any) -> list[Fraction] | None:
        with self.assuming(*facts):
            if not self._check():
                return None
            model = self._answered.model()
            return [fraction(model.eval(term, model_completion=True)) for term in terms]

    def least_integers(self, variables: Sequence[Any]) -> list[Fraction] | None:
        """Integer values for positive variables: the least total, then the least from the left.

        None if none were found. Where the solver gives up, they are the best so far.
        """
        whole = [z3.Int(f"whole!{index}") for index in range(len(variables))]
        aims = [z3.Sum(whole), *whole]
        best, seconds = None, self._seconds
        self._limit(_SHRINKING_SECONDS)
        linked = (variable == z3.ToReal(x) for variable, x in zip(variables, whole, strict=True))
        with self.assuming(*linked), suppress(Undecided):
            for cap in _INTEGER_CAPS:
                if best := self.values(aims, *(x <= cap for x in whole)):
                    break
            for position, aim in enumerate(aims):
                low = 0
                while best and low < best[position]:
                    middle = (low + int(best[position])) // 2
                    if better := self.values(aims, aim <= middle):
                        best = better
                    else:
                        low = middle + 1
                self.add(aim == low)
        self._limit(seconds)
        return best[1:] if best else None
