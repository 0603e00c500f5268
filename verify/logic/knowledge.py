"""What is known at a point of a proof, and how one step follows from it. Nothing is trusted."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple, TypeAlias

from verify import kernel
from verify.kernel import solver
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.sorts import BOOL, is_function
from verify.kernel.syntax import all_of, head_of
from verify.kernel.terms import Term, unfold, unfold_head
from verify.logic.facts import Fact, conjuncts
from verify.logic.grounding import Memory, Step
from verify.logic.matching import is_nonlinear

# A fact; a step's name; a definition to unfold; a recursive function's value, for its equation;
# or a formula, which is shown first.
Reason: TypeAlias = "Fact | Term | str"

_FEW = 100  # facts that a step adds by itself before it is tried without them
_BRIEF = 200_000  # in Z3's units of work


@contextmanager
def briefly() -> Iterator[None]:
    """For solver steps that are only a guess."""
    token = solver.settings.set(replace(solver.settings.get(), rlimit=_BRIEF))
    try:
        yield
    finally:
        solver.settings.reset(token)


@dataclass(eq=False)
class FailedStep(ProofError):
    """A step that the solver does not confirm, with all that it was given."""

    cause: ProofError
    goal: Term
    facts: Sequence[Term]  # as the script has them
    instances: Sequence[Term]  # as the solver had them
    retry: Callable[[Sequence[Reason]], object]  # the same step with more reasons

    def __str__(self) -> str:
        if "does not follow" in str(self.cause):
            return f"{self.goal} does not follow from the facts given"
        undecided = "could not decide" in str(self.cause)
        return f"the solver could not decide {self.goal}" if undecided else str(self.cause)


class _Grounds(NamedTuple):
    """The facts that some reasons give, and the definitions to unfold."""

    facts: list[Theorem]
    definitions: list[Term]


@dataclass
class Knowledge:
    """The facts of one scope."""

    memory: Memory
    proved: dict[int, Theorem] = field(default_factory=dict)  # by the key of the claim
    named: dict[str, Theorem] = field(default_factory=dict)
    definitions: list[Term] = field(default_factory=list)  # unfolded in every step
    used: set[int] = field(default_factory=set)
    aside: set[int] = field(default_factory=set)  # known, but not opened unless they are reasons

    def copy(self) -> Knowledge:
        parts = (self.proved, self.named, self.definitions, self.used, self.aside)
        return Knowledge(self.memory, *(part.copy() for part in parts))  # type: ignore[arg-type]

    def note(self, theorem: Theorem, name: str = "") -> None:
        self.proved.setdefault(theorem.claim.key, theorem)
        if name:
            self.named[name] = theorem

    def set_aside(self, theorem: Theorem) -> None:
        self.aside.add(theorem.claim.key)

    def forget(self, name: Term) -> None:
        """Drop all that rests on an assumption about this variable, so that it can be used anew."""
        for key, theorem in list(self.proved.items()):
            if any(name.data in hypothesis.free for hypothesis in theorem.hypotheses):
                del self.proved[key]

    def use(self, reasons: Sequence[Reason], label: str) -> None:
        facts, self.definitions = self._read(reasons, label)
        for theorem in facts:
            self.note(theorem)
            self.used.add(theorem.claim.key)
            self.aside.discard(theorem.claim.key)

    def find(self, what: Term | str) -> Theorem:
        if isinstance(what, str):
            if what not in self.named:
                names = ", ".join(f"'{name}'" for name in self.named) or "none"
                raise ProofError(f"no step is named '{what}'; the names at hand: {names}")
            return self.named[what]
        if not isinstance(what, Term):
            raise ProofError(f"{what!r} is neither a formula, a definition nor a step's name")
        layer = list(self.proved.values())
        while layer:  # the outermost match is the one meant
            found = {one.claim.key: one for one in layer if _begins(one.claim, what)}
            if len(found) > 1:
                claims = "; ".join(str(one.claim) for one in found.values())
                raise ProofError(f"several facts match {what}, so give the formula: {claims}")
            if found:
                return found.popitem()[1]
            layer = [part for theorem in layer for part in self.memory(_parts, theorem)]
        claims = "; ".join(str(one.claim) for one in self.proved.values()) or "nothing"
        raise ProofError(f"{what} is not among the facts; known: {claims}")

    def _read(self, reasons: Sequence[Reason], label: str) -> _Grounds:
        facts, definitions, formulas = list[Theorem](), list(self.definitions), list[Term]()
        for reason in reasons:
            if isinstance(reason, Fact | str):
                facts.append(reason.theorem if isinstance(reason, Fact) else self.find(reason))
            elif isinstance(reason, Term) and reason.op == "def":
                definitions.append(reason)
            elif isinstance(reason, Term) and head_of(reason).op == "rec":
                facts.append(kernel.recursion(reason))
            elif isinstance(reason, Term) and reason.sort == BOOL:
                formulas.append(reason)
            else:
                raise ProofError(f"{reason} is no reason: give a fact, a formula or a definition")
        if formulas:
            facts += self.show(formulas, [*map(Fact, facts), *definitions], label)
        return _Grounds(facts, definitions)

    def _step(self, grounds: _Grounds) -> Step:
        known = list(self.proved.values())
        used = [theorem for theorem in known if theorem.claim.key in self.used - self.aside]
        return Step(known, [*grounds.facts, *used], grounds.definitions, self.aside, self.memory)

    def show(self, goals: Sequence[Term], reasons: Sequence[Reason], label: str) -> list[Theorem]:
        """Each goal, by logic and linear arithmetic. One solver step serves for all."""
        grounds = self._read(reasons, label)
        shown = self.proved | {fact.claim.key: fact for fact in grounds.facts}
        if not all(goal.key in shown for goal in goals):
            step = self._step(grounds)
            shown |= {goal.key: theorem for goal in goals if (theorem := step.shown(goal))}
            rest = [goal for goal in goals if goal.key not in shown]
            if len(rest) > 1:
                with suppress(ProofError):  # and then the one that fails is named
                    together = self._linear(all_of(*rest), step, grounds, label)
                    shown |= {theorem.claim.key: theorem for theorem in conjuncts(together)}
            for goal in rest:
                if goal.key not in shown:
                    own = step if len(rest) == 1 else self._step(grounds)
                    shown[goal.key] = self._decide(goal, own, grounds, label, algebra=False)
        return [shown[goal.key] for goal in goals]

    def calculate(self, goal: Term, reasons: Sequence[Reason], label: str) -> Theorem:
        """The goal, by the laws of real numbers."""
        grounds = self._read(reasons, label)
        return self._decide(goal, self._step(grounds), grounds, label, algebra=True)

    def _as_written(self, goal: Term, grounds: _Grounds, label: str) -> Theorem:
        """With no instance added. The solver has the universal facts that the script named."""
        asked = [t for k, t in self.proved.items() if k in self.used or not _is_universal(t.claim)]
        asked += [*grounds.facts, *(self.proved[p.key] for p in goal.args if p.key in self.proved)]
        return kernel.decide(goal, asked, grounds.definitions, label=label)

    def _linear(self, goal: Term, step: Step, grounds: _Grounds, label: str) -> Theorem:
        # A script that names its instances should not pay for hundreds more.
        if self.memory.is_explicit or not step.saturate(goal, _FEW):
            with suppress(ProofError), briefly():
                self.memory.is_explicit = False
                theorem = self._as_written(goal, grounds, label)
                self.memory.is_explicit = True
                return theorem
            step.saturate(goal)
        return step.linear(goal, label)

    def _decide(
        self, goal: Term, step: Step, grounds: _Grounds, label: str, algebra: bool
    ) -> Theorem:
        """The way that the script asks for, and only if that fails, the others that may work."""
        linear = partial(self._linear, goal, step, grounds, label)
        nonlinear = partial(step.nonlinear, goal, grounds.facts, label)
        try:
            return nonlinear() if algebra else linear()
        except ProofError as error:
            cause = error
        others = [linear] if algebra else [partial(self._as_written, goal, grounds, label)]
        if not algebra and is_nonlinear(unfold(goal, {one.key for one in step.definitions})):
            others.append(nonlinear)
        for other in others:
            with suppress(ProofError):
                return other()

        def retry(more: Sequence[Reason]) -> Theorem:
            added = self._read([*map(Fact, grounds.facts), *grounds.definitions, *more], label)
            again = self._step(added)
            if algebra:
                return again.nonlinear(goal, added.facts, label)
            again.saturate(goal)
            return again.linear(goal, label)

        stated = [fact.claim for key, fact in self.proved.items() if key not in self.aside]
        stated += [fact.claim for fact in grounds.facts]
        raise FailedStep(cause, goal, stated, [fact.claim for fact in step.facts], retry)


def _begins(claim: Term, what: Term) -> bool:
    """Whether the claim is `what`, or `what` with more arguments."""
    if claim.op != "app" or not is_function(what.sort):
        return claim.key == what.key
    start = what.args if what.op == "app" else (what,)
    return [part.key for part in claim.args[: len(start)]] == [part.key for part in start]


def _parts(theorem: Theorem) -> list[Theorem]:
    if (body := unfold_head(theorem.claim)) is not None:
        return [kernel.restate(theorem, body)]
    return conjuncts(theorem)


def _is_universal(formula: Term, positive: bool = True) -> bool:
    """Whether a solver would have to guess values for a quantifier of this fact."""
    op, args = formula.op, formula.args
    if op in ("forall", "exists"):
        if is_function(formula.data):
            return False
        return (op == "forall") == positive or _is_universal(args[0], positive)
    if op == "implies":
        return _is_universal(args[0], not positive) or _is_universal(args[1], positive)
    if op == "iff":
        return any(_is_universal(arg, side) for arg in args for side in (True, False))
    if op in ("and", "or", "not"):
        return any(_is_universal(arg, positive != (op == "not")) for arg in args)
    return False
