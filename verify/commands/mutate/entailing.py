"""A formula derived in the kernel from a theorem of the same shape, by going down both at once."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TypeAlias

from verify import kernel
from verify.kernel.sorts import is_function
from verify.kernel.syntax import definitions_under, exposed, opened, subterms
from verify.kernel.terms import body_at, unfold_head
from verify.logic import INT, TRUE, Fact, ProofError, Term, Theorem, variable
from verify.logic.facts import conjunction

_Known: TypeAlias = tuple[Theorem, ...]


def entailed(goal: Term, fact: Theorem, known: _Known = ()) -> Theorem:
    """Raises `ProofError` if the places where the two differ are beyond the solver."""
    if goal.key == fact.claim.key and not _owed(fact, known):
        return fact
    try:
        if (theorem := _part_by_part(goal, fact, known)) is not None:
            return theorem
    except ProofError:
        # Here the solver knows less than it did further down, or sees only a name.
        if _owed(fact, known) or _mentions_all_functions(goal):
            raise
    for premise in _owed(fact, known):
        fact = kernel.modus_ponens(kernel.discharge(premise, fact), _by_solver(premise, known))
    return fact if goal.key == fact.claim.key else _by_solver(goal, (fact, *known))


def _owed(fact: Theorem, known: _Known) -> list[Term]:
    """A dropped premise of the original is put off, since later hypotheses may give it."""
    granted = {term.key for theorem in known for term in theorem.hypotheses}
    return [term for term in fact.hypotheses if term.key not in granted]


def _mentions_all_functions(goal: Term) -> bool:
    bodies = (goal, *(body for one in definitions_under(goal) for body in one.args))
    parts = (part for body in bodies for part in subterms(body))
    return any(part.op in ("forall", "exists") and is_function(part.data) for part in parts)


def _part_by_part(goal: Term, fact: Theorem, known: _Known) -> Theorem | None:
    claim = fact.claim
    new, old = unfold_head(goal), unfold_head(claim)
    if new is not None and old is not None:
        return kernel.restate(entailed(new, kernel.restate(fact, old), known), goal)
    if (goal.op, goal.data, len(goal.args)) != (claim.op, claim.data, len(claim.args)):
        return None
    if goal.op == "implies":
        return _under_hypotheses(goal, fact, known)
    if goal.op == "and":
        parts = [Fact(fact).part(position).theorem for position in range(len(goal.args))]
        pairs = zip(goal.args, parts, strict=True)
        return conjunction(
            *(
                entailed(own, part, known if _owed(fact, known) else (*known, *parts))
                for own, part in pairs
            )
        )
    if goal.op not in ("forall", "exists"):
        return None
    name, body = opened(goal, claim, *(theorem.claim for theorem in known), *fact.hypotheses)
    if goal.op == "forall":
        return kernel.generalize(name, entailed(body, kernel.instantiate(fact, name), known))
    if _owed(fact, known):
        return None
    chosen = kernel.assume(body_at(claim, name))
    shown = entailed(body, chosen, (*known, chosen))
    return kernel.choose(name, fact, kernel.exhibit(goal, name, shown))


def _under_hypotheses(goal: Term, fact: Theorem, known: _Known) -> Theorem:
    assumed = []
    while goal.op == "implies":
        assumed.append(kernel.assume(goal.args[0]))
        goal = goal.args[1]
    known = (*known, *assumed)
    for hypothesis in assumed:
        if fact.claim.op == "implies":
            premise = kernel.assume(fact.claim.args[0])
            if hypothesis.claim.key != TRUE.key or _owed(fact, known):
                premise = entailed(premise.claim, hypothesis, known)
            fact = kernel.modus_ponens(fact, premise)
    theorem = entailed(goal, fact, known)
    for hypothesis in reversed(assumed):
        theorem = kernel.discharge(hypothesis.claim, theorem)
    return theorem


def _by_solver(goal: Term, facts: _Known) -> Theorem:
    names = {name for term in (goal, *(f.claim for f in facts)) for name in term.free}
    integers = [variable(*name) for name in sorted(name for name in names if name[1] == INT)]
    facts = (*facts, *(one for fact in facts for one in _instances(fact, integers)))
    with suppress(ProofError):
        return kernel.decide(goal, facts, algebra=True)
    under = definitions_under(goal, *(fact.claim for fact in facts))
    return kernel.decide(goal, facts, [part for part in under if part.op == "def"])


def _instances(fact: Theorem, integers: list[Term]) -> Iterator[Theorem]:
    universal = exposed(fact.claim, "forall")
    if universal.op == "forall" and universal.data == INT:
        yield from (Fact(fact)(name).theorem for name in integers)
