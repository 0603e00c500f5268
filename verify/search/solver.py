"""Z3 as every search uses it. An answer of `unknown`, or no Z3 at all, raises `Undecided`."""

import importlib
import math
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import Any, Literal

from verify.base.deadline import Deadline, OutOfTime
from verify.base.errors import Undecided

QUERY_SECONDS = 10.0
_SHRINKING_SECONDS = 2.0  # for a query that only makes a counterexample prettier
_INTEGER_CAPS = (4, 16, 64, 512, 2**14, 2**24)
_thread = threading.local()


class _OnFirstUse:
    def __getattr__(self, name: str) -> Any:
        try:
            found = vars(self)[name] = getattr(importlib.import_module("z3"), name)
        except ImportError:
            raise Undecided("Z3 is not installed") from None
        return found


z3: Any = _OnFirstUse()


def real(value: Fraction | int) -> Any:
    return z3.RealVal(str(value))


def fraction(value: Any) -> Fraction:
    """A number of a model. An irrational one is rounded, so what is made of it must be replayed."""
    if z3.is_algebraic_value(value):
        value = value.approx(20)
    return Fraction(value.as_string())


def _is_satisfiable(solver: Any, seconds: float, *assumptions: Any) -> bool:
    solver.set("timeout", int(1000 * seconds) + 1)
    try:
        verdict = solver.check(*assumptions)
    except z3.Z3Exception as error:
        raise Undecided(f"the solver gave no answer ({error})") from None
    if verdict == z3.unknown:
        raise Undecided(f"the solver gave no answer ({solver.reason_unknown()})")
    return bool(verdict == z3.sat)


def model_of(
    script: str, engine: Literal["general", "nlsat", "QF_NRA"], seconds: float, fresh: bool = False
) -> Any:
    """A model of an SMT-LIB script, or None. With `fresh`, no earlier query can affect it."""
    if not fresh and not hasattr(_thread, "context"):
        _thread.context = z3.Context()
    context = z3.Context() if fresh else _thread.context
    if engine == "nlsat":
        solver = z3.Tactic("qfnra-nlsat", context).solver()
    else:
        solver = (
            z3.SimpleSolver(ctx=context) if engine == "general" else z3.SolverFor(engine, context)
        )
    solver.from_string(script)
    return solver.model() if _is_satisfiable(solver, seconds) else None


def value_in(model: Any, name: str) -> Fraction:
    """Of the real whose name is this, up to a full stop; 0 if the model leaves it free."""
    own = (symbol for symbol in model.decls() if symbol.name().partition(".")[0] == name)
    return next((fraction(model[symbol]) for symbol in own), Fraction(0))


class Solver:
    """`limit` is the seconds for each query; or a deadline for all, if the problem is linear."""

    def __init__(self, facts: Iterable[Any] = (), limit: float | Deadline = QUERY_SECONDS) -> None:
        self._solver = self._answered = z3.SimpleSolver()
        if isinstance(limit, Deadline):
            self._solver.set("arith.solver", 2)  # the older simplex, which is faster there
        self._solver.add(*facts)
        self._limit = limit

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

    def _check(self, *assumptions: Any) -> bool:
        self._answered = self._solver
        if isinstance(limit := self._limit, Deadline):
            limit.check()
            try:
                return _is_satisfiable(self._solver, limit.remaining, *assumptions)
            except Undecided as error:
                raise error if limit.remaining > 0.1 else OutOfTime from None
        # A quick first try: what the incremental solver cannot do at once, it seldom does at all.
        with suppress(Undecided):
            return _is_satisfiable(self._solver, limit / 5, *assumptions)
        self._answered = z3.Solver()  # used once, it has the whole of nonlinear arithmetic
        self._answered.add(self._solver.assertions())
        return _is_satisfiable(self._answered, limit * 4 / 5, *assumptions)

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

    def find(self, variables: Sequence[Any], *facts: Any) -> tuple[int, ...] | None:
        """Integers in the proportions of a solution that also has these facts, or None."""
        if (values := self.values(variables, *facts)) is None:
            return None
        scale = math.lcm(*(value.denominator for value in values))
        common = math.gcd(*(int(value * scale) for value in values)) or 1
        return tuple(int(value * scale) // common for value in values)

    def core(self, claims: Sequence[Any]) -> list[int] | None:
        """The positions of some claims that cannot hold together, or None if all can."""
        marks = [z3.Bool(f"claim{index}") for index in range(len(claims))]
        with self.assuming(*map(z3.Implies, marks, claims)):
            if self._check(*marks):
                return None
            return sorted(int(str(m).removeprefix("claim")) for m in self._answered.unsat_core())

    def least_integers(self, variables: Sequence[Any]) -> list[Fraction] | None:
        """Integer values for positive variables: the least total, then the least from the left.

        None if none were found. Where the solver gives up, they are the best so far.
        """
        whole = [z3.Int(f"whole!{index}") for index in range(len(variables))]
        aims = [z3.Sum(whole), *whole]
        best, limit, self._limit = None, self._limit, _SHRINKING_SECONDS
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
        self._limit = limit
        return best[1:] if best else None
