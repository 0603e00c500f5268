"""A claim about a few agents and items, proved in the kernel by writing out its finite ranges.

This settles a closed formula such as `guarantees(P, 2, 3, w, π)`, which no evaluation can, since
it speaks of all real utilities. Nothing here is trusted.
"""

import math
from collections.abc import Callable
from functools import partial, reduce

from verify import kernel
from verify.kernel.evaluation import guard_of
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.sorts import INT, is_function
from verify.kernel.syntax import (
    FALSE,
    define,
    definitions_under,
    forall,
    fresh,
    implies,
    subterms,
    variable,
)
from verify.kernel.terms import Term, as_term, body_at, unfold, unfold_head
from verify.logic.facts import Fact, conjunction

_LONGEST = 12  # of a range or a recursion
_MOST_FACTS = 1500


def spelled_out(goal: Term) -> Theorem | None:
    try:
        return _proved(goal, [])
    except ProofError:
        return None


def _values(quantifier: Term) -> list[Term] | None:
    guard = guard_of(quantifier)
    if guard is None or guard[0] != "between" or not guard[1].op == guard[2].op == "num":
        return None
    values = range(math.ceil(guard[1].data), math.floor(guard[2].data) + 1)
    return list(map(as_term, values)) if values.stop - values.start <= _LONGEST else None


def _proved(goal: Term, known: list[Theorem]) -> Theorem:
    if absurd := [fact for fact in known if fact.claim.key == FALSE.key]:
        return kernel.decide(goal, absurd, label="a false hypothesis")
    if (body := unfold_head(goal)) is not None:
        return kernel.restate(_proved(body, known), goal)
    if goal.op == "and":
        return conjunction(*(_proved(part, known) for part in goal.args))
    if goal.op == "implies":
        premise, conclusion = goal.args
        known, closers = list(known), list[Callable[[Theorem], Theorem]]()
        _take_apart(kernel.assume(premise), goal, known, closers)
        theorem = reduce(lambda th, close: close(th), reversed(closers), _proved(conclusion, known))
        return kernel.discharge(premise, theorem)
    if goal.op != "forall":
        return _decided(goal, known)
    name = _fresh(goal, goal, known)
    if (values := _values(goal)) is None:
        return kernel.generalize(name, _proved(body_at(goal, name), known))
    # Under a name of its own, the body is one symbol to the solver, whatever its instances become.
    guard, body = body_at(goal, name).args
    others = [variable(*free) for free in sorted(goal.free, key=str)]
    named = define("case", [*others, name], body)(*others)
    each = [kernel.restate(_proved(body_at(goal, v).args[1], known), named(v)) for v in values]
    general = kernel.instantiate(
        kernel.decide(forall(name, implies(guard, named(name))), each), name
    )
    shown = kernel.restate(kernel.modus_ponens(general, kernel.assume(guard)), body)
    return kernel.generalize(name, kernel.discharge(guard, shown))


def _fresh(binder: Term, goal: Term, known: list[Theorem]) -> Term:
    assumed = (term for fact in known for term in (fact.claim, *fact.hypotheses))
    return fresh(binder, goal, *assumed)


def _take_apart(
    fact: Theorem, goal: Term, known: list[Theorem], closers: list[Callable[[Theorem], Theorem]]
) -> None:
    claim = fact.claim
    if len(known) > _MOST_FACTS:
        raise ProofError("there are too many cases to write out")
    parts: list[Theorem] = []
    if (body := unfold_head(claim)) is not None:
        parts = [kernel.restate(fact, body)]
    elif claim.op == "and":
        parts = [Fact(fact).part(position).theorem for position in range(len(claim.args))]
    elif claim.op == "exists" and is_function(claim.data):
        closers.append(partial(kernel.choose, name := _fresh(claim, goal, known), fact))
        parts = [kernel.assume(body_at(claim, name))]
    elif claim.op == "forall" and (values := _values(claim)) is not None:
        instances = (kernel.instantiate(fact, value) for value in values)
        parts = [kernel.modus_ponens(one, _true(one.claim.args[0])) for one in instances]
    else:
        known.append(fact)
    for part in parts:
        _take_apart(part, goal, known, closers)


_truths: dict[int, Theorem] = {}


def _true(guard: Term) -> Theorem:
    if guard.key not in _truths:
        _truths[guard.key] = kernel.decide(guard, label="a value in its range")
    return _truths[guard.key]


def _decided(goal: Term, known: list[Theorem]) -> Theorem:
    if any(sort == INT for _, sort in goal.free):
        raise ProofError("a claim about all sizes cannot be written out")
    claims = [goal, *(fact.claim for fact in known)]
    definitions = [part for part in definitions_under(*claims) if part.op == "def"]
    keys = {definition.key for definition in definitions}
    equations: dict[int, Theorem] = {}
    while claims:
        for part in subterms(unfold(claims.pop(), keys)):
            if part.key not in equations and _is_short_recursion(part):
                equations[part.key] = kernel.recursion(part)
                claims.append(equations[part.key].claim)
    return kernel.decide(goal, [*known, *equations.values()], definitions, label="written out")


def _is_short_recursion(term: Term) -> bool:
    if term.op != "app" or term.args[0].op != "rec" or term.loose or is_function(term.sort):
        return False
    return term.args[-1].op == "num" and term.args[-1].data <= _LONGEST
