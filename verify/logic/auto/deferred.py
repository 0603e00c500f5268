"""Facts whose proofs are put off. Most of what a search derives is never used."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, reduce

from verify import kernel
from verify.kernel.inference import Theorem
from verify.kernel.syntax import FALSE, all_of, definitions_under, iff, implies, negate, variable
from verify.kernel.terms import Operand, Term, as_term, body_at
from verify.logic.auto.shapes import mentions
from verify.logic.facts import by_logic, decisive_value
from verify.logic.statements import Lemma


class Deferred:
    """A formula, with the way to its theorem."""

    def __init__(self, formula: Term, derive: Callable[[], Theorem]) -> None:
        self.formula, self._derive = formula, derive

    @cached_property
    def theorem(self) -> Theorem:
        return self._derive()

    def at(self, *values: Operand) -> Deferred:
        terms = list(map(as_term, values))
        return Deferred(
            reduce(body_at, terms, self.formula),
            lambda: reduce(kernel.instantiate, terms, self.theorem),
        )

    def given(self, premise: Deferred) -> Deferred:
        return Deferred(
            self.formula.args[1], lambda: kernel.modus_ponens(self.theorem, premise.theorem)
        )

    def under(self, *hypotheses: Term) -> Deferred:
        """With these hypotheses as premises."""

        def derive() -> Theorem:
            return reduce(lambda th, h: kernel.discharge(h, th), hypotheses[::-1], self.theorem)

        return Deferred(implies(*hypotheses, self.formula), derive)

    def restated(self, formula: Term) -> Deferred:
        """With outer definitions folded or unfolded."""
        return Deferred(formula, lambda: kernel.restate(self.theorem, formula))

    def renamed(self, formula: Term) -> Deferred:
        """As a formula that is the same once all definitions are unfolded."""
        if formula.key == self.formula.key:
            return self

        def derive() -> Theorem:
            names = [part for part in definitions_under(formula, self.formula) if part.op == "def"]
            return kernel.decide(formula, [self.theorem], names, label="by definition")

        return Deferred(formula, derive)

    def part(self, position: int) -> Deferred:
        conjuncts = self.formula.args
        return Deferred(
            conjuncts[position],
            lambda: by_logic(lambda *p: implies(all_of(*p), p[position]), conjuncts, self.theorem),
        )


def cited(lemma: Lemma) -> Deferred:
    return Deferred(lemma.statement.formula, lambda: lemma.theorem)


def assumed(formula: Term) -> Deferred:
    return Deferred(formula, lambda: kernel.assume(formula))


def by_schema(
    schema: Callable[..., Term], formulas: Sequence[Term], *premises: Deferred
) -> Deferred:
    """The conclusion of a tautology, for these formulas and premises."""
    conclusion = reduce(lambda rest, _: rest.args[1], premises, schema(*formulas))
    return Deferred(conclusion, lambda: by_logic(schema, formulas, *(p.theorem for p in premises)))


def both(*facts: Deferred) -> Deferred:
    return by_schema(lambda *p: implies(*p, all_of(*p)), [f.formula for f in facts], *facts)


def both_ways(forth: Deferred, back: Deferred) -> Deferred:
    def schema(p: Term, q: Term) -> Term:
        return implies(implies(p, q), implies(q, p), iff(p, q))

    return by_schema(schema, forth.formula.args, forth, back)


def by_contradiction(goal: Term, absurd: Deferred) -> Deferred:
    """From `false` under the hypothesis that the goal fails."""
    denied = absurd.under(negate(goal))
    return by_schema(lambda p: implies(implies(negate(p), FALSE), p), [goal], denied)


def equation_of(application: Term) -> Deferred:
    theorem = kernel.recursion(application)
    return Deferred(theorem.claim, lambda: theorem)


class Namer:
    """Fresh variables, and a witness for each quantifier.

    The witness c of ∃x P(x) comes with the hypothesis ∃x P(x) → P(c), and that of ∀x P(x) with
    P(c) → ∀x P(x). Some value of c always meets it, so `closed` can take it away again.
    """

    def __init__(self, *terms: Term) -> None:
        self._used = {name for term in terms for name, _ in term.free}
        self._witnesses: dict[int, tuple[Term, Term, Deferred]] = {}
        self._reserved: set[str] = set()

    def fresh(self, binder: Term, *others: Term) -> Term:
        """A variable for the binder that is no witness, and is not free in the others."""
        name = str(binder.hint or "x")
        taken = self._reserved.union(own for term in (binder, *others) for own, _ in term.free)
        while name in taken:
            name += "′"
        self._used.add(name)
        return variable(name, binder.data)

    def witness(self, quantifier: Term) -> tuple[Term, Deferred]:
        if quantifier.key not in self._witnesses:
            name, number = str(quantifier.hint or "x"), 0
            own = name
            while own in self._used:
                own = f"{name}{(number := number + 1)}"
            self._used.add(own)
            self._reserved.add(own)
            chosen = variable(own, quantifier.data)
            self._witnesses[quantifier.key] = (
                quantifier,
                chosen,
                assumed(_meets(quantifier, chosen)),
            )
        return self._witnesses[quantifier.key][1:]

    def origin(self, name: Term) -> Term | None:
        """The quantifier whose witness this variable is."""
        return next((own for own, x, _ in self._witnesses.values() if x.key == name.key), None)

    def closed(self, theorem: Theorem, *variables: Term) -> Theorem:
        """Without the hypotheses on witnesses that depend on the variables; by default, on any."""
        chosen, depending = [], list(variables)
        for quantifier, name, hypothesis in self._witnesses.values():
            if not variables or mentions(quantifier, *depending):
                depending.append(name)
                chosen.append((quantifier, name, hypothesis.formula))
        for quantifier, name, formula in reversed(chosen):
            if any(formula.key == other.key for other in theorem.hypotheses):
                theorem = kernel.choose(name, decisive_value(quantifier), theorem)
        return theorem

    def generalized(self, universal: Term, name: Term, fact: Deferred) -> Deferred:
        return Deferred(universal, lambda: kernel.generalize(name, self.closed(fact.theorem, name)))


def _meets(quantifier: Term, name: Term) -> Term:
    sides = quantifier, body_at(quantifier, name)
    return implies(*sides) if quantifier.op == "exists" else implies(*reversed(sides))
