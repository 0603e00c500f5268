"""The state of a search: what all its parts share, and what is known at one place in a proof."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from typing import Any

from verify import kernel
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.syntax import FALSE, implies, negate, variable
from verify.kernel.terms import Term, body_at
from verify.logic.auto.arithmetic import explained, is_small, refutation
from verify.logic.auto.asking import Scout, StepBudget
from verify.logic.auto.deferred import (
    Deferred,
    Namer,
    assumed,
    by_contradiction,
    by_schema,
)
from verify.logic.auto.laws import Citable
from verify.logic.auto.shapes import alike, applies, mentions, plain, unfolded


class Depth(IntEnum):
    CITE = 0  # what is known as it stands, and results that end in the goal
    GLANCE = 1  # instances of what is known
    INQUIRE = 2  # also laws whose premises need proofs of their own
    TACTICS = 3
    INDUCTION = 4


# Gives facts that may help to prove the goal in the scope. They may assume that the goal fails.
Tactic = Callable[["Scope", Term], Sequence[Deferred]]


@dataclass
class Library:
    """What the prover knows about a subject, and the `strategy` by which it goes to work.

    `laws` fire on any term that turns up, and `results` only on hypotheses and goals. `typings` are
    definitions so common that they alone set off no result. A `sealed` one is unfolded last of all.
    `reductions` are tried on the whole claim first, and `inductions` on a goal last.
    An observer gets a `Ground`, a term that has just turned up there, and its level.
    """

    strategy: Callable[[Scope, Term, Depth], Deferred | None]
    laws: list[Citable] = field(default_factory=list)
    results: list[Citable] = field(default_factory=list)
    typings: list[Term] = field(default_factory=list)
    sealed: list[Term] = field(default_factory=list)
    observers: list[Callable[[Any, Term, int], None]] = field(default_factory=list)
    tactics: list[Tactic] = field(default_factory=list)
    reductions: list[Callable[[Scope, Term], Deferred | None]] = field(default_factory=list)
    inductions: list[Callable[[Scope, Term], Deferred | None]] = field(default_factory=list)

    def seals(self, formula: Term) -> bool:
        return any(applies(formula, definition) for definition in self.sealed)


class ProofSearch:
    """What all parts of one search share."""

    def __init__(
        self, library: Library, results: Sequence[Citable], steps: int, names: Namer
    ) -> None:
        self.library, self.results, self.names = library, [*results, *library.results], names
        self.allowance = StepBudget(steps)
        self.scout = Scout(self.allowance)
        self.outline: list[tuple[str, Term]] = []
        self.answers: dict[int, list[tuple[frozenset[int], Depth, Deferred | None]]] = {}
        self.pending: list[int] = []
        self.citing = 0  # results whose premises are being proved
        self._instances: dict[tuple[int, int], tuple[Deferred, Term]] = {}
        self._laws: dict[int, Citable] = {}

    def noted(self, words: str, fact: Deferred, shown: Term | None = None) -> Deferred:
        """The same fact, which enters the outline if the proof uses it."""

        def derive() -> Theorem:
            theorem = fact.theorem
            self.outline.append((words, fact.formula if shown is None else shown))
            return theorem

        return Deferred(fact.formula, derive)

    def instance(self, quantifier: Term, value: Term) -> tuple[Deferred, Term]:
        """How the quantifier bears on its body at this value; and that body."""
        if (key := (quantifier.key, value.key)) not in self._instances:
            body = body_at(quantifier, value)
            if quantifier.op == "forall":
                whole = assumed(quantifier)
                fact = Deferred(body, lambda: kernel.instantiate(whole.theorem, value))
            else:
                fact = Deferred(
                    quantifier, lambda: kernel.exhibit(quantifier, value, kernel.assume(body))
                )
            self._instances[key] = (
                fact.under(body if fact.formula is quantifier else quantifier),
                body,
            )
        return self._instances[key]

    def law_of(self, universal: Term) -> Citable:
        """A formula about all functions, for use wherever it holds."""
        if universal.key not in self._laws:
            self._laws[universal.key] = Citable(assumed(universal), provided=universal)
        return self._laws[universal.key]

    def refute(self, facts: Sequence[Deferred]) -> Deferred | None:
        """`false`, if the facts as they stand contradict each other."""
        formulas = [plain(fact.formula) for fact in facts]
        core = self.scout.conflict(formulas, True)
        if core is None and is_small(formulas):
            with suppress(ProofError):
                explained(formulas, self.scout)
                return self.absurd(facts)
        return self.absurd([facts[place] for place in core]) if core else None

    def absurd(self, facts: Sequence[Deferred]) -> Deferred:
        """`false`, from facts that are known to contradict each other."""
        return Deferred(FALSE, lambda: refutation(facts, self.scout))

    def evident(self, goal: Term, *facts: Deferred) -> Deferred:
        """A goal that is known to follow from the facts by arithmetic."""
        return by_contradiction(goal, self.absurd([*facts, assumed(negate(goal))]))


@dataclass(frozen=True)
class Scope:
    """What is known at one place in a proof. Of the `facts`, the last `derived` come of tactics."""

    search: ProofSearch
    facts: tuple[Deferred, ...] = ()
    variables: tuple[Term, ...] = ()
    derived: int = 0

    @cached_property
    def keys(self) -> frozenset[int]:
        return frozenset(fact.formula.key for fact in self.facts)

    @property
    def formulas(self) -> list[Term]:
        return [fact.formula for fact in self.facts]

    @property
    def given(self) -> Scope:
        return replace(self, facts=self.facts[: len(self.facts) - self.derived], derived=0)

    def knowing(self, *facts: Deferred, derived: bool = False) -> Scope:
        """With these facts too. Conjunctions are taken apart, and witnesses are named."""
        found = {part.formula.key: part for fact in facts for part in self._taken_apart(fact)}
        new = tuple(part for key, part in found.items() if key not in self.keys)
        cut = len(self.facts) if derived else len(self.facts) - self.derived
        ordered = self.facts[:cut] + new + self.facts[cut:]
        scope = replace(self, facts=ordered, derived=self.derived + derived * len(new))
        return scope.mentioning(*(part.formula for part in new))

    def mentioning(self, *terms: Term) -> Scope:
        names = {name.data: name for name in self.variables}
        free = [own for term in terms for own in sorted(term.free - names.keys(), key=str)]
        return replace(
            self, variables=(*self.variables, *(variable(*x) for x in dict.fromkeys(free)))
        )

    def _taken_apart(self, fact: Deferred) -> Iterator[Deferred]:
        formula = fact.formula
        if formula.op == "and":
            for position in range(len(formula.args)):
                yield from self._taken_apart(fact.part(position))
        elif formula.op == "exists":
            yield from self._taken_apart(self.search.names.witness(formula)[1].given(fact))
        else:
            yield fact
            body = None if self.search.library.seals(formula) else unfolded(formula)
            if body is not None and body.op in ("and", "exists", "app"):
                yield from self._taken_apart(fact.restated(body))

    def without(self, *variables: Term) -> Scope:
        """Forgetting what is known about the variables."""
        kept = [not mentions(fact.formula, *variables) for fact in self.facts]
        facts = tuple(fact for fact, keep in zip(self.facts, kept, strict=True) if keep)
        return replace(self, facts=facts, derived=sum(kept[len(kept) - self.derived :]))

    def fix(self, binder: Term) -> tuple[Scope, Term]:
        """With a new variable for the binder."""
        name = self.search.names.fresh(binder, *self.variables)
        return replace(self, variables=(*self.variables, name)), name

    @property
    def bare(self) -> Scope:
        """With nothing known."""
        return Scope(self.search, variables=self.variables)

    def denying(self, goal: Term) -> Scope:
        return self.knowing(assumed(negate(goal)), derived=True)

    def vacuously(self, goal: Term) -> Deferred | None:
        """The goal, if the facts contradict each other as they stand."""
        absurd = self.prove(FALSE, Depth.CITE)
        return absurd and by_schema(lambda claim: implies(FALSE, claim), [goal], absurd)

    def premise(self, formula: Term) -> Deferred | None:
        """A law's premise. Only one about no variable in particular is worth much depth."""
        if not formula.free:
            return self.bare.prove(formula, Depth.INQUIRE)
        return self.given.prove(formula, Depth.GLANCE)

    def conclusion(self, fact: Deferred, depth: Depth = Depth.GLANCE) -> Deferred | None:
        """What the fact concludes, if its premises can be proved."""
        while fact.formula.op == "implies":
            if (premise := self.prove(fact.formula.args[0], depth)) is None:
                return None
            fact = fact.given(premise)
        return fact

    def prove(self, goal: Term, depth: Depth = Depth.INDUCTION) -> Deferred | None:
        if known := next((fact for fact in self.facts if alike(fact.formula, goal)), None):
            return known.renamed(goal)
        strategy = self.search.library.strategy
        return self.remembered(goal, depth, lambda scope, _: strategy(scope, goal, depth))

    def remembered(
        self, goal: Term, depth: Depth, attempt: Callable[[Scope, Term], Deferred | None]
    ) -> Deferred | None:
        """The attempt's answer, unless an earlier one settles the matter."""
        search = self.search
        answers = search.answers.setdefault(goal.key, [])
        for keys, tried, answer in answers:
            if keys <= self.keys if answer else keys >= self.keys and tried >= depth:
                return answer
        if goal.key in search.pending:
            return None
        search.pending.append(goal.key)
        try:
            answer = attempt(self, goal)
        finally:
            search.pending.pop()
        answers.append((self.keys, depth, answer))
        return answer
