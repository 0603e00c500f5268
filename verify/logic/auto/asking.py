"""The prover's questions to Z3, and the allowance of steps that they are paid from."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from itertools import islice
from typing import Any, TypeVar

from verify.kernel.sorts import BOOL
from verify.kernel.terms import Term
from verify.logic.auto.encoding import Encoding, compared
from verify.logic.auto.products import Products, Signs
from verify.logic.exploring import recalled

T = TypeVar("T")

# In Z3's own units of work.
_WORK_PER_STEP = 300
_LINEAR_WORK = 300_000
_POLYNOMIAL_WORK = 40_000
_ALGEBRA_WORK = 100_000

_MANY = 250  # formulas, among which multiples are of no help
_STEPS_PER_QUESTION = 10
_SIGNS_A_ROUND, _MOST_ROUNDS = 60, 16
_VALUE = re.compile(r"\(define-fun (\w+) \(\) Real\s+([^\n]+)")


class OutOfSteps(Exception):
    """The allowance is used up."""


class StepBudget:
    """Steps left. A step is a new fact or a share of Z3's work, so no clock is ever read."""

    def __init__(self, steps: float) -> None:
        self.spent, self._limit = 0.0, steps

    def spend(self, steps: float) -> None:
        self.spent += steps
        if self.spent > self._limit:
            raise OutOfSteps

    def add(self, steps: float) -> None:
        self._limit = self.spent + steps

    @contextmanager
    def share(self, fraction: float) -> Iterator[None]:
        """A block that ends early once it has used this much of what is left."""
        outer = self._limit
        self._limit = self.spent + fraction * (outer - self.spent)
        try:
            yield
        except OutOfSteps:
            if self.spent > outer:
                raise
        finally:
            self._limit = outer


class Scout:
    """Answers on formulas in which no definition of a number is left. None of them is trusted."""

    def __init__(self, allowance: StepBudget) -> None:
        self.allowance = allowance

    @cached_property
    def _z3(self) -> _Session:
        return _Session()

    def _ask(self, question: Sequence[Term | str | int], work: Callable[[_Session], T]) -> T:
        def paid() -> list[Any]:
            before = self._z3.steps
            return [work(self._z3), self._z3.steps - before]

        answer, steps = recalled(["auto", *question], paid)
        self.allowance.spend(steps)
        return answer  # type: ignore[no-any-return]

    def conflict(self, formulas: Sequence[Term], products: bool) -> list[int] | None:
        """The positions of some formulas that cannot hold together; none if they can; or None.

        A product of unknowns is only a symbol, unless `products` are asked for.
        """
        question: list[Term | str | int] = ["conflict", products, *formulas]
        return self._ask(question, lambda z3: z3.conflict(formulas, products))

    def model(self, formulas: Sequence[Term], probes: Sequence[Term]) -> list[int] | None:
        """The values of formulas and integers where the linear reading holds, if it can."""
        question: list[Term | str] = ["model", *formulas, "probes", *probes]
        return self._ask(question, lambda z3: z3.model(formulas, probes))

    def least_conflict(self, literals: Sequence[Term]) -> list[int] | None:
        """As `conflict`, by the laws of real numbers, and with none to spare. Prefers the first."""
        return self._ask(["least", *literals], lambda z3: z3.least_conflict(literals))

    def floors(self, literals: Sequence[Term], probes: Sequence[Term]) -> list[int | None]:
        """Where the literals hold over the reals: each probe rounded down, unless it is whole."""
        question: list[Term | str] = ["floors", *literals, "probes", *probes]
        return self._ask(question, lambda z3: z3.floors(literals, probes))


class _Session:
    def __init__(self) -> None:
        import z3

        self.z3, self.context = z3, z3.Context()
        self.linear, self.algebra = (Encoding(self.context, flag) for flag in (False, True))
        self.steps = self._work = 0

    def solver(self, assertions: Iterable[Any], work: int, reals: bool = False) -> Any:
        z3, context = self.z3, self.context
        solver = z3.Tactic("qfnra-nlsat", context).solver() if reals else z3.SimpleSolver(context)
        solver.set("rlimit", work)
        self.add(solver, assertions)
        return solver

    def add(self, solver: Any, assertions: Iterable[Any]) -> None:
        for assertion in assertions:
            self.z3.Z3_solver_assert(self.context.ref(), solver.solver, assertion.ast)

    def check(self, solver: Any, switches: Sequence[Any] = ()) -> str:
        z3, count = self.z3, len(switches)
        array = (z3.Ast * count)(*(switch.ast for switch in switches))
        answer = z3.Z3_solver_check_assumptions(self.context.ref(), solver.solver, count, array)
        before, self._work = self._work, solver.statistics().get_key_value("rlimit count")
        self.steps += _STEPS_PER_QUESTION + (self._work - before) // _WORK_PER_STEP
        return str(z3.CheckSatResult(answer))

    def conflict(self, formulas: Sequence[Term], products: bool) -> list[int] | None:
        pairs = [self.linear.switched(formula) for formula in formulas]
        switches, guarded = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
        bridges = _bridges(formulas, self.linear) if products else []
        solver = self.solver(guarded + bridges, _POLYNOMIAL_WORK if bridges else _LINEAR_WORK)
        if (
            (verdict := self.check(solver, switches)) == "unknown"
            and bridges
            and len(formulas) < _MANY
        ):
            solver = self.solver(guarded + _bridges(formulas, self.linear, True), _LINEAR_WORK)
            verdict = self.by_multiples(solver, switches, formulas)
        if verdict != "unsat":
            return [] if verdict == "sat" else None
        used = {switch.ast.value for switch in solver.unsat_core()}
        return [place for place, switch in enumerate(switches) if switch.ast.value in used]

    def by_multiples(self, solver: Any, switches: Sequence[Any], formulas: Sequence[Term]) -> str:
        """Linear arithmetic, with each law of signs that one of its models has broken."""
        linear, given = self.linear, set[Signs]()
        products = Products(one for formula in formulas for one in compared(formula))
        self.add(solver, (linear.parsed(linear.meaning(one)) for one in products.unknowns))
        for _ in range(_MOST_ROUNDS):
            if (verdict := self.check(solver, switches)) != "sat":
                return verdict
            values = {name: _real(text) for name, text in _VALUE.findall(solver.model().sexpr())}
            value = cache(lambda one, of=values: of.get(linear.name(one), 0.0) if one else 1.0)
            new = list(
                islice((x for x in products.broken(value) if x not in given), _SIGNS_A_ROUND)
            )
            if not new:
                break
            given.update(new)
            self.add(solver, (linear.parsed(linear.signs(*one)) for one in new))
            self.steps += len(new) // 2 + len(products.multiples) // 40
        return "unknown"

    def model(self, formulas: Sequence[Term], probes: Sequence[Term]) -> list[int] | None:
        solver = self.solver(map(self.linear.formula, formulas), _LINEAR_WORK)
        if self.check(solver) != "sat":
            return None
        model = solver.model()
        texts = (model.eval(self.linear.value(probe), True).sexpr() for probe in probes)
        return [
            int(text == "true") if probe.sort == BOOL else _integer(text)
            for probe, text in zip(probes, texts, strict=True)
        ]

    def over_reals(self, literals: Sequence[Term]) -> tuple[str, Any]:
        assertions = [*map(self.algebra.formula, literals), *_bridges(literals, self.algebra)]
        solver = self.solver(assertions, _ALGEBRA_WORK, reals=True)
        return self.check(solver), solver

    def least_conflict(self, literals: Sequence[Term]) -> list[int] | None:
        def absurd(places: Sequence[int]) -> bool:
            return self.over_reals([literals[place] for place in places])[0] == "unsat"

        def needed(kept: list[int], others: list[int], changed: bool) -> list[int]:
            """Junker's QuickXplain: the least of the others that are absurd with those kept."""
            if changed and absurd(kept):
                return []
            if len(others) == 1:
                return others
            early, late = others[: len(others) // 2], others[len(others) // 2 :]
            of_late = needed(kept + early, late, True)
            return needed(kept + of_late, early, bool(of_late)) + of_late

        verdict = self.over_reals(literals)[0]
        if verdict == "sat":
            return None
        rough = self.conflict(literals, True)
        if rough and absurd(rough):
            return needed([], rough, False)
        return needed([], list(range(len(literals))), False) if verdict == "unsat" else None

    def floors(self, literals: Sequence[Term], probes: Sequence[Term]) -> list[int | None]:
        verdict, solver = self.over_reals(literals)
        if verdict != "sat":
            return [None] * len(probes)
        model = solver.model()
        values = (model.eval(self.algebra.value(probe), True) for probe in probes)
        near = (x if self.z3.is_rational_value(x) else x.approx(20) for x in values)
        return [None if (x := y.as_fraction()).denominator == 1 else math.floor(x) for y in near]


def _bridges(formulas: Sequence[Term], encoding: Encoding, named: bool = False) -> list[Any]:
    texts = dict.fromkeys(text for formula in formulas for text in encoding.bridges(formula, named))
    return list(map(encoding.parsed, texts))


def _real(text: str) -> float:
    top, *bottom = map(float, re.findall(r"[\d.]+", text) or [0])
    return (-top if "-" in text else top) / math.prod(bottom)


def _integer(text: str) -> int:
    digits = int(text.strip("(- )").partition(".")[0])
    return -digits if "-" in text else digits
