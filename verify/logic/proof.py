"""Structured proofs. Nothing here is trusted: every step ends in a rule of the kernel."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial, reduce
from importlib import import_module

from verify import kernel
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.syntax import FALSE, exposed, implies, negate, variable
from verify.kernel.terms import Operand, Term, as_term, body_at, unfold_head
from verify.logic.calculation import Link, links_of, overall
from verify.logic.facts import Fact, by_logic, conjuncts
from verify.logic.grounding import Memory
from verify.logic.knowledge import FailedStep, Knowledge, Reason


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
    known: Knowledge
    closers: list[Callable[[Theorem], Theorem]] = field(default_factory=list)
    result: Theorem | None = None


class Proof:
    """The state of a proof: a goal, and what is known so far.

    Each step sees the earlier facts in its scope. It takes the universal ones at the terms that it
    mentions, and has the equation of each recursive function's value that it mentions.
    """

    def __init__(self, goal: Term, name: str = "") -> None:
        self._scopes = [_Scope(goal, name, Knowledge(Memory()))]
        self.outline: list[Heading] = []

    @property
    def goal(self) -> Term:
        return self._scopes[-1].goal

    @property
    def place(self) -> str:
        """The names of the open steps, outermost first."""
        return " › ".join(scope.name for scope in self._scopes if scope.name)

    @property
    def facts(self) -> list[Fact]:
        """All that is known in the open scopes, oldest first."""
        return [Fact(theorem) for theorem in self._known.proved.values()]

    @property
    def _known(self) -> Knowledge:
        return self._scopes[-1].known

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

    def _note(self, theorem: Theorem, name: str = "") -> Fact:
        self._known.note(theorem, name)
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
            self._known.forget(name)
            assumed += self._assume_hypotheses()
        return assumed

    def fix(self, last: Term | None = None) -> None:
        """`intro` with the variables' own names: all of them, or as far as `last`."""
        names = _leading_variables(self.goal)
        if last is not None:
            keys = [name.key for name in names]
            if last.key not in keys:
                raise ProofError(f"the goal does not begin with a variable {last}: {self.goal}")
            names = names[: keys.index(last.key) + 1]
        self.intro(*names)

    def given(self, what: Term | str) -> Fact:
        """A known fact: by its formula, by the definition that it applies, or by a step's name.

        Parts of conjunctions and of definitions count, so `positive` is found inside `instance`.
        """
        return Fact(self._known.find(what))

    def induct(self, index: Term) -> Fact:
        """For a goal ∀k P(k), go on with P(k). Returns the hypothesis k > 0 → P(k − 1).

        Variables and hypotheses that stand before k are introduced first.
        """
        names = _leading_variables(self.goal)
        keys = [name.key for name in names]
        self.intro(*names[: keys.index(index.key) if index.key in keys else 0])
        universal = self._expose("forall")
        self._known.forget(index)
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
        self._assume_hypotheses()
        for value in map(as_term, values):
            existential = self._expose("exists")
            self._reduce(body_at(existential, value), partial(kernel.exhibit, existential, value))

    def split(self) -> tuple[Term, ...]:
        """The conjuncts of the goal. Once each is claimed, the goal follows."""
        return self._expose("and").args

    def both_ways(self) -> Iterator[Fact]:
        """For a goal P ⟺ Q, a loop that assumes P to show Q, and then Q to show P."""
        sides = self._expose("iff").args
        for given, wanted in (sides, sides[::-1]):
            with self.claim(implies(given, wanted)):
                yield self._assume_hypotheses()[0]

    def apply(self, fact: Fact, *reasons: Reason) -> Fact:
        """The conclusion of a fact whose premises follow from what is known and the reasons."""
        premises, conclusion = [], fact.theorem.claim
        while conclusion.op == "implies":
            premises.append(conclusion.args[0])
            conclusion = conclusion.args[1]
        shown = self._known.show(premises, reasons, self.place)
        return self._note(reduce(kernel.modus_ponens, shown, fact.theorem))

    def obtain(self, name: Term, source: Fact | Term | str, *reasons: Reason) -> Fact:
        """Give a name to something that exists: by a fact, by the reasons for a formula, or by
        what `given` finds."""
        if isinstance(source, str) or (isinstance(source, Term) and source.op == "def"):
            source = self.given(source)
        if isinstance(source, Fact):
            existence = self.apply(source, *reasons).theorem
        else:
            existence = self._decide(source, *reasons)
        existence = kernel.restate(existence, exposed(existence.claim, "exists"))
        if existence.claim.op != "exists":
            raise ProofError(f"expected `exists`, but found {existence.claim}")
        self._scopes[-1].closers.append(partial(kernel.choose, name, existence))
        self._known.forget(name)
        self._known.set_aside(existence)
        chosen = self._note(kernel.assume(body_at(existence.claim, name)))
        if chosen.theorem.claim.op == "and":
            for part in conjuncts(chosen.theorem):
                self._note(part)
        return chosen

    def use(self, *reasons: Reason) -> None:
        """Give these reasons to every later step in this scope."""
        self._known.use(reasons, self.place)

    def set_aside(self, *facts: Fact | Term | str) -> None:
        """Take no more instances of these facts, or of those that `given` finds, except in steps
        that name them. That keeps the steps of a long proof small."""
        for fact in facts:
            self._known.set_aside((fact if isinstance(fact, Fact) else self.given(fact)).theorem)

    def have(self, formula: Term, *reasons: Reason, name: str = "") -> Fact:
        """A formula that follows by logic and linear arithmetic."""
        with self.claim(formula, name) as fact:
            self.qed(*reasons)
        return fact

    def hence(self, formula: Term, *reasons: Reason, name: str = "") -> Fact:
        """A formula that follows by real algebra: from the reasons, and from the known equations
        and inequalities that speak of the same quantities."""
        with self.claim(formula, name) as fact:
            self._scopes[-1].result = self._known.calculate(formula, reasons, self.place)
        return fact

    def chain(self, first: Operand, *rest: Operand | Reason, name: str = "") -> Fact:
        """A chain such as `a, "≤", b, "<", c`, which gives a < c. A link's reasons follow it."""
        links = links_of(first, rest)
        with self.claim(overall(links), name) as fact:
            steps = [self._link(link) for link in links]
            self._scopes[-1].result = (
                steps[0] if len(steps) == 1 else kernel.decide(self.goal, steps, label=self.place)
            )
        return fact

    def _link(self, link: Link) -> Theorem:
        step = self.hence if link.is_nonlinear else self.have
        return step(link.formula, *link.reasons).theorem

    def algebra(self, *formulas: Term, unfolding: Sequence[Term] = ()) -> Fact:
        """Note that the last formula follows from those before it by the laws of real numbers."""

        def attempt(more: Sequence[Reason]) -> Theorem:
            definitions = [*unfolding, *(reason for reason in more if isinstance(reason, Term))]
            return kernel.decide(implies(*formulas), (), definitions, True, self.place)

        try:
            return self._note(attempt(()))
        except ProofError as error:
            raise FailedStep(error, formulas[-1], formulas[:-1], formulas[:-1], attempt) from None

    @contextmanager
    def _scope(self, goal: Term, name: str, shown: Term) -> Iterator[Fact]:
        outer, fact = self._scopes[-1], Fact()
        if name:
            depth = sum(bool(scope.name) for scope in self._scopes[1:])
            self.outline.append(Heading(depth, name, shown))
        self._scopes.append(_Scope(goal, name, outer.known.copy()))
        yield fact
        fact._theorem = self.finish()
        self._scopes.pop()

    @contextmanager
    def claim(self, formula: Term, name: str = "") -> Iterator[Fact]:
        """A step with a proof of its own, in a `with` block. Named steps make the outline."""
        with self._scope(formula, name, formula) as fact:
            yield fact
        self._note(fact.theorem, name)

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

    def auto(self, *hints: Reason) -> None:
        """The goal follows by the automatic prover, from what is known, the library and the
        `hints`, which are facts or lemmas."""
        # By name, since the prover knows the subject and so stands above this module.
        import_module("verify.search.automation").auto_step(self, hints)

    def finish(self) -> Theorem:
        scope = self._scopes[-1]
        theorem = scope.result or self._decide(scope.goal)
        for closer in reversed(scope.closers):
            theorem = closer(theorem)
        return theorem

    def _decide(self, goal: Term, *reasons: Reason) -> Theorem:
        return self._known.show([goal], reasons, self.place)[0]


def _leading_variables(goal: Term) -> list[Term]:
    """The universal variables that `intro` can reach, under their own names."""
    names: list[Term] = []
    taken = {name for name, _ in goal.free}
    rest: Term | None = goal
    while rest is not None:
        if rest.op == "forall":
            name = rest.hint or "x"
            while name in taken:
                name += "′"
            taken.add(name)
            names.append(variable(name, rest.data))
        rest = rest.args[-1] if rest.op in ("forall", "implies") else unfold_head(rest)
    return names
