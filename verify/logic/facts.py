"""Theorems with conveniences: instantiate through guards and definitions, take a conjunct."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce

from verify import kernel
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.sorts import BOOL, Sort, function
from verify.kernel.syntax import all_of, any_of, implies, keyword, negate, variable
from verify.kernel.terms import Operand, Term, as_term, bind, unfold_head


class Fact:
    """Something established, for use in later steps."""

    def __init__(self, theorem: Theorem | None = None) -> None:
        self._theorem = theorem

    @property
    def theorem(self) -> Theorem:
        if self._theorem is None:
            raise ProofError("a claim is used inside its own proof")
        return self._theorem

    def __call__(self, *values: Operand, **named: Operand) -> Fact:
        """An instance of a universal fact.

        Values given by position go to the variables in order. Otherwise every leading variable
        gets the value given under its name (`pi2` for π′), or else stands for itself.
        """
        if values and named:
            raise ProofError("give values by position or by name, not both")
        theorem, guards = self.theorem, list[Term]()
        for value in map(as_term, values):
            theorem = kernel.instantiate(_reach(theorem, "forall", guards), value)
        while not values and theorem.claim.op == "forall":
            name = theorem.claim.hint
            own = variable(name, theorem.claim.data)
            theorem = kernel.instantiate(theorem, as_term(named.pop(keyword(name), own)))
        if named:
            raise ProofError(f"{self.theorem.claim} has no leading variable {', '.join(named)}")
        return Fact(_under(guards, theorem))

    def part(self, position: int) -> Fact:
        """One conjunct, counted from 0, under the same guards."""
        guards: list[Term] = []
        return Fact(_under(guards, conjuncts(_reach(self.theorem, "and", guards))[position]))


def _reach(theorem: Theorem, op: str, guards: list[Term]) -> Theorem:
    """Go through definitions and guards, which are assumed and listed, until `op` shows."""
    while (claim := theorem.claim).op != op:
        if claim.op == "implies":
            guards.append(claim.args[0])
            theorem = kernel.modus_ponens(theorem, kernel.assume(claim.args[0]))
        elif (body := unfold_head(claim)) is not None:
            theorem = kernel.restate(theorem, body)
        else:
            raise ProofError(f"expected `{op}`, but found {claim}")
    return theorem


def _under(guards: Sequence[Term], theorem: Theorem) -> Theorem:
    for guard in reversed(guards):
        theorem = kernel.discharge(guard, theorem)
    return theorem


_tautologies: dict[int, Theorem] = {}


def _tautology(schema: Callable[..., Term], size: int) -> Theorem:
    """The schema for all formulas. The solver sees each schema once."""
    atoms = [variable(f"P{index}", BOOL) for index in range(size)]
    tautology = schema(*atoms)
    if tautology.key not in _tautologies:
        general = kernel.decide(tautology, label="propositional logic")
        for atom in reversed(atoms):
            general = kernel.generalize(atom, general)
        _tautologies[tautology.key] = general
    return _tautologies[tautology.key]


def by_logic(schema: Callable[..., Term], formulas: Sequence[Term], *premises: Theorem) -> Theorem:
    """Apply a tautology to these formulas and premises."""
    theorem = reduce(kernel.instantiate, formulas, _tautology(schema, len(formulas)))
    return reduce(kernel.modus_ponens, premises, theorem)


def conjunction(*parts: Theorem) -> Theorem:
    claims = [part.claim for part in parts]
    return by_logic(lambda *atoms: implies(*atoms, all_of(*atoms)), claims, *parts)


def conjuncts(theorem: Theorem) -> list[Theorem]:
    """The parts of a conjunction, or of a denied disjunction. Any other claim has none."""
    claim = theorem.claim
    denied = claim.op == "not" and claim.args[0].op == "or"
    parts = claim.args[0].args if denied else claim.args if claim.op == "and" else ()
    if not parts:
        return []

    def said(formulas: Sequence[Term]) -> list[Term]:
        return [negate(formula) if denied else formula for formula in formulas]

    def schema(*atoms: Term) -> Term:
        *own, result = atoms
        whole = negate(any_of(*own)) if denied else all_of(*own)
        return implies(whole, implies(*said(own), result), result)

    # What follows from the parts one by one follows from the whole.
    general = reduce(kernel.instantiate, parts, _tautology(schema, len(parts) + 1))
    claims, found = said(parts), []
    for part in claims:
        rule = kernel.modus_ponens(kernel.instantiate(general, part), theorem)
        found.append(kernel.modus_ponens(rule, _under(claims, kernel.assume(part))))
    return found


def decisive_value(quantifier: Term) -> Theorem:
    """Some value settles a quantifier: ∃x (P(x) → ∀y P(y)), or ∃x (∃y P(y) → P(x))."""
    predicate = Term("lambda", quantifier.args, quantifier.data, quantifier.hint)
    return kernel.instantiate(_decisive_value(quantifier.op, quantifier.data), predicate)


@cache
def _decisive_value(op: str, sort: Sort) -> Theorem:
    predicate, name = variable("P", function(sort, BOOL)), variable("x", sort)
    one = predicate(name)
    whole = bind(op, name, one)
    link = implies(one, whole) if op == "forall" else implies(whole, one)
    goal = bind("exists", name, link)
    enough = kernel.discharge(link, kernel.exhibit(goal, name, kernel.assume(link)))
    atoms = [one, whole, goal]
    if op == "forall":  # if no value settles it, then P holds everywhere, and any value does
        each = by_logic(
            lambda p, q, e: implies(implies(implies(p, q), e), negate(e), p),
            atoms,
            enough,
            kernel.assume(negate(goal)),
        )
        otherwise = kernel.discharge(negate(goal), kernel.generalize(name, each))
        theorem = by_logic(
            lambda p, q, e: implies(implies(implies(p, q), e), implies(negate(e), q), e),
            atoms,
            enough,
            otherwise,
        )
    else:
        shown = kernel.modus_ponens(enough, kernel.discharge(whole, kernel.assume(one)))
        if_any = kernel.discharge(whole, kernel.choose(name, kernel.assume(whole), shown))
        theorem = by_logic(
            lambda p, q, e: implies(implies(implies(q, p), e), implies(q, e), e),
            atoms,
            enough,
            if_any,
        )
    return kernel.generalize(predicate, theorem)


def derivation(
    theorem: Theorem, stop: Callable[[Theorem], bool] = lambda _: False
) -> Iterator[Theorem]:
    """The theorem and all that it was derived from, not looking below those that `stop` picks."""
    seen, waiting = {theorem}, [theorem]
    while waiting:
        current = waiting.pop()
        yield current
        if current is theorem or not stop(current):
            new = [premise for premise in dict.fromkeys(current.premises) if premise not in seen]
            seen.update(new)
            waiting.extend(new)
