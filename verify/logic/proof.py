"""Structured proofs. Nothing here is trusted: every step ends in a rule of the kernel."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import TypeAlias

from verify import kernel
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.sorts import is_function
from verify.kernel.syntax import FALSE, exposed, head_of, implies, negate
from verify.kernel.terms import Operand, Term, as_term, body_at
from verify.logic.facts import Fact, by_logic, conjunction

# A fact; a definition to unfold; or an application of a recursive function, for its equation.
Reason: TypeAlias = "Fact | Term"


@dataclass(frozen=True)
class Heading:
    """A named step in the outline of a proof."""

    depth: int
    name: str
    formula: Term


@dataclass
class _Scope:
    goal: Term
    name: str
    known: list[Theorem]  # given to the solver at every step
    proved: dict[int, Theorem]  # by the key of the claim; quantified facts too
    closers: list[Callable[[Theorem], Theorem]] = field(default_factory=list)
    result: Theorem | None = None


class Proof:
    """The state of a proof: a goal, and what is known so far.

    Each step sees the earlier facts in its scope, except universal ones. Name those among its
    reasons, or better, name the instances that it needs.
    """

    def __init__(self, goal: Term, name: str = "") -> None:
        self._scopes = [_Scope(goal, name, [], {})]
        self.outline: list[Heading] = []

    @property
    def goal(self) -> Term:
        return self._scopes[-1].goal

    @property
    def place(self) -> str:
        """The names of the open steps, outermost first."""
        return " › ".join(scope.name for scope in self._scopes if scope.name)

    def _reduce(self, goal: Term, closer: Callable[[Theorem], Theorem]) -> None:
        scope = self._scopes[-1]
        scope.goal = goal
        scope.closers.append(closer)

    def _expose(self, op: str) -> Term:
        folded, shown = self.goal, exposed(self.goal, op)
        if shown.op != op:
            raise ProofError(f"expected `{op}`, but the goal is {folded}")
        if shown is not folded:
            self._reduce(shown, lambda theorem: kernel.restate(theorem, folded))
        return shown

    def _note(self, theorem: Theorem) -> Fact:
        scope = self._scopes[-1]
        if theorem.claim.key not in scope.proved and not _needs_instances(theorem.claim):
            scope.known.append(theorem)
        scope.proved.setdefault(theorem.claim.key, theorem)
        return Fact(theorem)

    def _assume_hypotheses(self) -> list[Fact]:
        assumed = []
        while self.goal.op == "implies":
            hypothesis, conclusion = self.goal.args
            self._reduce(conclusion, partial(kernel.discharge, hypothesis))
            assumed.append(self._note(kernel.assume(hypothesis)))
        return assumed

    def intro(self, *names: Term) -> list[Fact]:
        """Fix the goal's universal variables under these names, and assume its hypotheses."""
        assumed = self._assume_hypotheses()
        for name in names:
            self._reduce(body_at(self._expose("forall"), name), partial(kernel.generalize, name))
            assumed += self._assume_hypotheses()
        return assumed

    def induct(self, index: Term) -> Fact:
        """For a goal ∀k P(k), go on with P(k). Returns the hypothesis k > 0 → P(k − 1)."""
        universal = self._expose("forall")
        before = implies(index > 0, body_at(universal, index - 1))
        self._reduce(
            body_at(universal, index),
            lambda step: kernel.induct(universal, index, kernel.discharge(before, step)),
        )
        return self._note(kernel.assume(before))

    def contradiction(self) -> Fact:
        """Assume that the goal is false, and go on to show `false`."""
        negated = self.goal.op == "not"
        core = self.goal.args[0] if negated else self.goal
        opposite = core if negated else negate(core)

        def schema(atom: Term) -> Term:
            assumed, shown = (atom, negate(atom)) if negated else (negate(atom), atom)
            return implies(implies(assumed, FALSE), shown)

        self._reduce(
            FALSE, lambda absurd: by_logic(schema, [core], kernel.discharge(opposite, absurd))
        )
        return self._note(kernel.assume(opposite))

    @contextmanager
    def case(self, condition: Term, name: str = "") -> Iterator[Fact]:
        """Prove the goal under a condition in a `with` block. After it, the condition is false."""
        goal = self.goal
        with self._scope(goal, name, condition) as settled:
            assumed = self._note(kernel.assume(condition))
            yield assumed

        def join(otherwise: Theorem) -> Theorem:
            return by_logic(
                lambda c, g: implies(implies(c, g), implies(negate(c), g), g),
                [condition, goal],
                kernel.discharge(condition, settled.theorem),
                kernel.discharge(negate(condition), otherwise),
            )

        self._reduce(goal, join)
        self._note(kernel.assume(negate(condition)))

    def witness(self, *values: Operand) -> None:
        """For an existential goal, go on with its instance."""
        for value in map(as_term, values):
            existential = self._expose("exists")
            self._reduce(body_at(existential, value), partial(kernel.exhibit, existential, value))

    def split(self) -> tuple[Term, ...]:
        """The conjuncts of the goal. Once each is claimed, the goal follows."""
        return self._expose("and").args

    def apply(self, fact: Fact, *reasons: Reason) -> Fact:
        """The conclusion of a fact whose premises follow from what is known and the reasons."""
        theorem = fact.theorem
        while theorem.claim.op == "implies":
            theorem = kernel.modus_ponens(theorem, self._decide(theorem.claim.args[0], *reasons))
        return self._note(theorem)

    def obtain(self, name: Term, source: Fact | Term, *reasons: Reason) -> Fact:
        """Give a name to something that exists, by a fact or by the reasons for a formula."""
        if isinstance(source, Fact):
            existence = self.apply(source, *reasons).theorem
        else:
            existence = self._decide(source, *reasons)
        existence = kernel.restate(existence, exposed(existence.claim, "exists"))
        self._scopes[-1].closers.append(partial(kernel.choose, name, existence))
        chosen = self._note(kernel.assume(body_at(existence.claim, name)))
        if chosen.theorem.claim.op == "and":
            for position in range(len(chosen.theorem.claim.args)):
                self._note(chosen.part(position).theorem)
        return chosen

    def use(self, *reasons: Reason) -> None:
        """Give these facts to every later step in this scope."""
        self._scopes[-1].known.extend(map(_theorem, reasons))

    def have(self, formula: Term, *reasons: Reason, name: str = "") -> Fact:
        """A formula that follows by logic and linear arithmetic."""
        with self.claim(formula, name) as fact:
            self.qed(*reasons)
        return fact

    def algebra(self, *formulas: Term, unfolding: Sequence[Term] = ()) -> Fact:
        """Note that the last formula follows from those before it by the laws of real numbers."""
        return self._note(kernel.decide(implies(*formulas), (), unfolding, True, self.place))

    @contextmanager
    def _scope(self, goal: Term, name: str, shown: Term) -> Iterator[Fact]:
        outer, fact = self._scopes[-1], Fact()
        if name:
            depth = sum(bool(scope.name) for scope in self._scopes[1:])
            self.outline.append(Heading(depth, name, shown))
        self._scopes.append(_Scope(goal, name, list(outer.known), dict(outer.proved)))
        yield fact
        fact._theorem = self.finish()
        self._scopes.pop()

    @contextmanager
    def claim(self, formula: Term, name: str = "") -> Iterator[Fact]:
        """A step with a proof of its own, in a `with` block. Named steps make the outline."""
        with self._scope(formula, name, formula) as fact:
            yield fact
        self._note(fact.theorem)

    @contextmanager
    def premise(self, implication: Fact, name: str = "") -> Iterator[Fact]:
        """Prove the first premise of a fact in a `with` block, and so know the rest of it."""
        theorem, fact = implication.theorem, Fact()
        with self.claim(theorem.claim.args[0], name) as shown:
            yield fact
        fact._theorem = kernel.modus_ponens(theorem, shown.theorem)
        self._note(fact.theorem)

    def qed(self, *reasons: Reason) -> None:
        """The goal follows. A block that ends without this tries it with no reasons."""
        self._scopes[-1].result = self._decide(self.goal, *reasons)

    def finish(self) -> Theorem:
        scope = self._scopes[-1]
        theorem = scope.result or self._decide(scope.goal)
        for closer in reversed(scope.closers):
            theorem = closer(theorem)
        return theorem

    def _decide(self, goal: Term, *reasons: Reason) -> Theorem:
        scope = self._scopes[-1]
        definitions = [r for r in reasons if isinstance(r, Term) and r.op == "def"]
        named = [_theorem(r) for r in reasons if not (isinstance(r, Term) and r.op == "def")]
        proved = scope.proved | {theorem.claim.key: theorem for theorem in named}
        if goal.key in proved:
            return proved[goal.key]
        if goal.op == "and":
            parts = [proved[part.key] for part in goal.args if part.key in proved]
            if len(parts) == len(goal.args):
                return conjunction(*parts)
            named += parts
        return kernel.decide(goal, [*scope.known, *named], definitions, label=self.place)


def _theorem(reason: Reason) -> Theorem:
    if isinstance(reason, Fact):
        return reason.theorem
    if isinstance(reason, Term) and head_of(reason).op == "rec":
        return kernel.recursion(reason)
    raise ProofError(f"{reason} is no reason: give a fact or a definition")


def _needs_instances(formula: Term, positive: bool = True) -> bool:
    """Whether a solver would have to guess values for a quantifier of this fact."""
    op, args = formula.op, formula.args
    if op in ("forall", "exists"):
        if is_function(formula.data):
            return False
        return (op == "forall") == positive or _needs_instances(args[0], positive)
    if op == "implies":
        return _needs_instances(args[0], not positive) or _needs_instances(args[1], positive)
    if op == "iff":
        return any(_needs_instances(arg, side) for arg in args for side in (True, False))
    if op in ("and", "or", "not"):
        return any(_needs_instances(arg, positive != (op == "not")) for arg in args)
    return False
