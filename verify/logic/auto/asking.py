"""The prover's questions to Z3, and the allowance of steps that they are paid from."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, Literal, TypeVar

from verify.kernel.sorts import BOOL
from verify.kernel.terms import Term
from verify.logic.auto.encoding import Encoding, compared
from verify.logic.auto.products import Products
from verify.logic.exploring import recalled

T = TypeVar("T")

# In Z3's own units of work.
_WORK_PER_STEP = 300
_LINEAR_WORK = 300_000
_ALGEBRA_WORK = 100_000

_STEPS_PER_QUESTION = 10
_SIGNS_PER_STEP = 2
_FEW_PRODUCTS = 30

# A product is a symbol; or it is one, with the signs of some multiples; or it is a product.
Reading = Literal["linear", "multiplied", "polynomial"]


class Exhausted(Exception):
    """The allowance is used up."""


class Allowance:
    """Steps left. A step is a new fact or a share of Z3's work, so no clock is ever read."""

    def __init__(self, steps: float) -> None:
        self.spent, self._limit = 0.0, steps

    def spend(self, steps: float) -> None:
        self.spent += steps
        if self.spent > self._limit:
            raise Exhausted

    def add(self, steps: float) -> None:
        self._limit = self.spent + steps

    @contextmanager
    def share(self, fraction: float) -> Iterator[None]:
        """A block that ends early once it has used this much of what is left."""
        outer = self._limit
        self._limit = self.spent + fraction * (outer - self.spent)
        try:
            yield
        except Exhausted:
            if self.spent > outer:
                raise
        finally:
            self._limit = outer


class Oracle:
    """Answers on formulas in which no definition of a number is left. None of them is trusted."""

    def __init__(self, allowance: Allowance) -> None:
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

    def conflict(self, formulas: Sequence[Term], reading: Reading) -> list[int] | None:
        """The positions of some formulas that cannot hold together."""
        return self._ask(
            ["conflict", reading, *formulas], lambda z3: z3.conflict(formulas, reading)
        )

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
        for assertion in assertions:
            z3.Z3_solver_assert(context.ref(), solver.solver, assertion.ast)
        return solver

    def check(self, solver: Any, switches: Sequence[Any] = ()) -> str:
        z3, count = self.z3, len(switches)
        array = (z3.Ast * count)(*(switch.ast for switch in switches))
        answer = z3.Z3_solver_check_assumptions(self.context.ref(), solver.solver, count, array)
        before, self._work = self._work, solver.statistics().get_key_value("rlimit count")
        self.steps += _STEPS_PER_QUESTION + (self._work - before) // _WORK_PER_STEP
        return str(z3.CheckSatResult(answer))

    def core(self, formulas: Sequence[Term], bridges: Sequence[Any], work: int) -> list[int] | None:
        switches, guarded = zip(*map(self.linear.switched, formulas), strict=True)
        solver = self.solver([*guarded, *bridges], work)
        if self.check(solver, switches) != "unsat":
            return None
        used = {switch.ast.value for switch in solver.unsat_core()}
        return [place for place, switch in enumerate(switches) if switch.ast.value in used]

    def conflict(self, formulas: Sequence[Term], reading: Reading) -> list[int] | None:
        linear = self.linear
        if reading == "linear" or not (bridges := _bridges(formulas, linear)):
            return None if reading == "polynomial" else self.core(formulas, [], _LINEAR_WORK)
        products = Products(one for formula in formulas for one in compared(formula))
        if reading == "multiplied":
            signs = [linear.parsed(linear.multiple(*pair)) for pair in products.multiples]
            self.steps += len(signs) // _SIGNS_PER_STEP
            return self.core(formulas, bridges + signs, _LINEAR_WORK)
        if products.own > _FEW_PRODUCTS:
            return None
        meanings = [
            linear.parsed(linear.product(one)) for one in list(products.monomials)[: products.own]
        ]
        return self.core(formulas, bridges + meanings, _ALGEBRA_WORK)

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
        rough = self.conflict(literals, "multiplied") or self.conflict(literals, "polynomial")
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


def _bridges(formulas: Sequence[Term], encoding: Encoding) -> list[Any]:
    texts = dict.fromkeys(text for formula in formulas for text in encoding.bridges(formula))
    return list(map(encoding.parsed, texts))


def _integer(text: str) -> int:
    digits = int(text.strip("(- )").partition(".")[0])
    return -digits if "-" in text else digits
