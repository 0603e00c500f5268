"""What is known at a point of a proof, and how one step follows from it. Nothing is trusted."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypeAlias

from verify import kernel
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.sorts import BOOL, is_function
from verify.kernel.syntax import all_of, head_of
from verify.kernel.terms import ARITHMETIC, COMPARISONS, Term, unfold, unfold_head
from verify.logic.facts import Fact, conjuncts
from verify.logic.grounding import Memory, Step
from verify.logic.matching import has_quantifier

# A fact; a step's name; a definition to unfold; a recursive function's value, for its equation;
# or a formula, which is shown first.
Reason: TypeAlias = "Fact | Term | str"

_RELATIONS = (*COMPARISONS, "between")
_ALGEBRAIC = (*_RELATIONS, *ARITHMETIC, "and", "or", "not", "implies", "iff", "ite", "num", "bool")


class FailedStep(ProofError):
    """A step that the solver does not confirm, with all that it was given."""

    def __init__(
        self, cause: ProofError, goal: Term, facts: Sequence[Theorem], definitions: Sequence[Term]
    ) -> None:
        undecided = "could not decide" in str(cause)
        words = (
            "the solver could not decide {}"
            if undecided
            else "{} does not follow from the facts given"
        )
        super().__init__(words.format(goal))
        self.goal, self.definitions = goal, tuple(definitions)
        self.facts = tuple(fact.claim for fact in facts)


@dataclass
class Knowledge:
    """The facts of one scope."""

    memory: Memory
    proved: dict[int, Theorem] = field(default_factory=dict)  # by the key of the claim
    named: dict[str, Theorem] = field(default_factory=dict)
    definitions: list[Term] = field(default_factory=list)  # unfolded in every step
    used: set[int] = field(default_factory=set)
    spent: set[int] = field(default_factory=set)  # existential facts whose witness has a name

    def copy(self) -> Knowledge:
        parts = (self.proved, self.named, self.definitions, self.used, self.spent)
        return Knowledge(self.memory, *(part.copy() for part in parts))  # type: ignore[arg-type]

    def note(self, theorem: Theorem, name: str = "") -> None:
        self.proved.setdefault(theorem.claim.key, theorem)
        if name:
            self.named[name] = theorem

    def spend(self, existence: Theorem) -> None:
        self.spent.add(existence.claim.key)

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

    def _read(self, reasons: Sequence[Reason], label: str) -> tuple[list[Theorem], list[Term]]:
        """The facts that the reasons give, and the definitions to unfold."""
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
        return [*facts, *self._show(formulas, facts, definitions, label)], definitions

    def _step(self, facts: Sequence[Theorem], definitions: Sequence[Term]) -> Step:
        known = [theorem for key, theorem in self.proved.items() if key not in self.spent]
        used = [theorem for theorem in known if theorem.claim.key in self.used]
        return Step(known, [*facts, *used], definitions, self.memory)

    def show(self, goals: Sequence[Term], reasons: Sequence[Reason], label: str) -> list[Theorem]:
        """Each goal, by logic and linear arithmetic."""
        return self._show(goals, *self._read(reasons, label), label)

    def _show(
        self, goals: Sequence[Term], facts: list[Theorem], definitions: list[Term], label: str
    ) -> list[Theorem]:
        shown = self.proved | {fact.claim.key: fact for fact in facts}
        if all(goal.key in shown for goal in goals):
            return [shown[goal.key] for goal in goals]
        step = self._step(facts, definitions)
        shown |= {goal.key: theorem for goal in goals if (theorem := step.shown(goal))}
        if rest := [goal for goal in goals if goal.key not in shown]:
            goal = all_of(*rest)
            try:
                step.saturate(goal)
                together = step.decide(goal, step.facts, label)
                theorems = conjuncts(together) if len(rest) > 1 else [together]
            except ProofError as error:
                if len(rest) > 1:
                    theorems = [self._show([one], facts, definitions, label)[0] for one in rest]
                else:
                    theorems = [self._otherwise(step, goal, facts, definitions, label, error)]
            shown |= {theorem.claim.key: theorem for theorem in theorems}
        return [shown[goal.key] for goal in goals]

    def _otherwise(
        self,
        step: Step,
        goal: Term,
        facts: list[Theorem],
        definitions: list[Term],
        label: str,
        error: ProofError,
    ) -> Theorem:
        """Where the instances found are not enough, the solver may pick its own from the facts
        that were asked for, or the step may be one of algebra."""
        asked = [t for k, t in self.proved.items() if k in self.used or not _is_universal(t.claim)]
        asked += [*facts, *(self.proved[p.key] for p in goal.args if p.key in self.proved)]
        if any(map(has_quantifier, [goal, *(fact.claim for fact in asked)])):
            with suppress(ProofError):
                return kernel.decide(goal, asked, definitions, label=label)
        if is_nonlinear(unfold(goal, {one.key for one in step.definitions})):
            with suppress(ProofError):
                return step.decide(goal, _bearing_on(goal, step, facts), label, algebra=True)
        raise FailedStep(error, goal, step.facts, step.definitions) from None

    def calculate(self, goal: Term, reasons: Sequence[Reason], label: str) -> Theorem:
        """The goal, by the laws of real numbers."""
        facts, definitions = self._read(reasons, label)
        step = self._step(facts, definitions)
        step.saturate(goal)
        try:
            return step.decide(goal, _bearing_on(goal, step, facts), label, algebra=True)
        except ProofError:
            return self._show([goal], facts, definitions, label)[0]


def _begins(claim: Term, what: Term) -> bool:
    """Whether the claim is `what`, or `what` with more arguments."""
    if claim.op != "app" or not is_function(what.sort):
        return claim.key == what.key
    start = what.args if what.op == "app" else (what,)
    return [part.key for part in claim.args[: len(start)]] == [part.key for part in start]


def _parts(theorem: Theorem) -> list[Theorem]:
    if (body := unfold_head(theorem.claim)) is not None:
        return [kernel.restate(theorem, body)]
    return conjuncts(theorem) if theorem.claim.op == "and" else []


def _unknowns(term: Term) -> Iterator[int]:
    """What real algebra cannot look into, by key."""
    if term.op not in _ALGEBRAIC:
        yield term.key
    else:
        for part in term.args:
            yield from _unknowns(part)


def _bearing_on(goal: Term, step: Step, reasons: Sequence[Theorem]) -> list[Theorem]:
    """The reasons, and each known relation among the unknowns of those and of the goal."""
    keys = {definition.key for definition in step.definitions}
    chosen = {}
    for reason in reasons:
        claim = reason.claim
        while claim.op == "implies" and claim.args[1].key in step.true:
            claim = claim.args[1]
        if claim.op != "forall":
            chosen[claim.key] = step.true[claim.key]
    wanted = {
        key
        for term in (goal, *(t.claim for t in chosen.values()))
        for key in _unknowns(unfold(term, keys))
    }
    for fact in step.facts:
        core = fact.claim.args[0] if fact.claim.op == "not" else fact.claim
        core = unfold(core, keys)
        if core.op in _RELATIONS and wanted.issuperset(_unknowns(core)):
            chosen[fact.claim.key] = fact
    return list(chosen.values())


def is_nonlinear(term: Term) -> bool:
    """Whether it multiplies or divides by an unknown."""
    if term.op == "mul" and "num" not in (term.args[0].op, term.args[1].op):
        return True
    if term.op == "div" and term.args[1].op != "num":
        return True
    return term.op in _ALGEBRAIC and any(map(is_nonlinear, term.args))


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
