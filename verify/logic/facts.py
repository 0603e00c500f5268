"""Theorems with conveniences: instantiate through guards and definitions, take a conjunct."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce

from verify import kernel
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.sorts import BOOL
from verify.kernel.syntax import all_of, implies, keyword, variable
from verify.kernel.terms import Operand, Term, as_term, unfold_head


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
        theorem = self.theorem
        for value in map(as_term, values):
            theorem = _inside(theorem, "forall", lambda th: kernel.instantiate(th, value))  # noqa: B023
        if values and named:
            raise ProofError("give values by position or by name, not both")
        while not values and theorem.claim.op == "forall":
            name = theorem.claim.hint
            own = variable(name, theorem.claim.data)
            theorem = kernel.instantiate(theorem, as_term(named.pop(keyword(name), own)))
        if named:
            raise ProofError(f"{self.theorem.claim} has no leading variable {', '.join(named)}")
        return Fact(theorem)

    def part(self, position: int) -> Fact:
        """One conjunct, counted from 0, under the same guards."""

        def project(theorem: Theorem) -> Theorem:
            parts = theorem.claim.args
            return by_logic(lambda *atoms: implies(all_of(*atoms), atoms[position]), parts, theorem)

        return Fact(_inside(self.theorem, "and", project))


def _inside(theorem: Theorem, op: str, rule: Callable[[Theorem], Theorem]) -> Theorem:
    claim = theorem.claim
    if claim.op == op:
        return rule(theorem)
    if claim.op == "implies":
        guard = claim.args[0]
        conclusion = kernel.modus_ponens(theorem, kernel.assume(guard))
        return kernel.discharge(guard, _inside(conclusion, op, rule))
    if (body := unfold_head(claim)) is not None:
        return _inside(kernel.restate(theorem, body), op, rule)
    raise ProofError(f"expected `{op}`, but found {claim}")


_tautologies: dict[int, Theorem] = {}


def by_logic(schema: Callable[..., Term], formulas: Sequence[Term], *premises: Theorem) -> Theorem:
    """Apply a tautology to these formulas and premises. The solver sees each schema once."""
    atoms = [variable(f"P{index}", BOOL) for index in range(len(formulas))]
    tautology = schema(*atoms)
    if tautology.key not in _tautologies:
        general = kernel.decide(tautology, label="propositional logic")
        for atom in reversed(atoms):
            general = kernel.generalize(atom, general)
        _tautologies[tautology.key] = general
    theorem = reduce(kernel.instantiate, formulas, _tautologies[tautology.key])
    return reduce(kernel.modus_ponens, premises, theorem)


def conjunction(*parts: Theorem) -> Theorem:
    claims = [part.claim for part in parts]
    return by_logic(lambda *atoms: implies(*atoms, all_of(*atoms)), claims, *parts)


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
