"""Where a hypothesis leaves a number only a few values: each value in turn."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, reduce

from verify import kernel
from verify.kernel.inference import Theorem
from verify.kernel.sorts import BOOL, INT, function
from verify.kernel.syntax import implies, lam, negate, substitute, variable, variables
from verify.kernel.terms import Term, as_term
from verify.logic.auto.deferred import Deferred, assumed, by_schema
from verify.logic.auto.encoding import comparisons
from verify.logic.auto.scopes import Depth, Scope
from verify.logic.auto.shapes import mentions

_FEW = 4


def by_cases(scope: Scope, hypothesis: Term, goal: Term, depth: Depth) -> Deferred | None:
    """The goal, in a scope that has just learnt the hypothesis: at once, or else by cases."""
    bound = next(_bounds(hypothesis), None)
    if bound is None or depth in (Depth.GLANCE, Depth.INQUIRE):
        return scope.prove(goal, depth)
    with scope.search.allowance.share(0.3):
        general = Depth.CITE if hypothesis.op in ("eq", "between") else depth
        if fact := scope.prove(goal, general):
            return fact
    return _up_to(scope, *bound, goal, depth)


def _bounds(hypothesis: Term) -> Iterator[tuple[Term, int]]:
    """Variables that it keeps small, each with its greatest value."""
    for part in hypothesis.args if hypothesis.op == "and" else [hypothesis]:
        for relation, left, right in comparisons(part):
            low, high = (right, left) if relation in ("ge", "gt") else (left, right)
            if relation != "ne" and (low.op, high.op) == ("var", "num"):
                most = int(high.data) - (relation in ("lt", "gt"))
                if low.sort == high.sort == INT and 1 <= most <= _FEW:
                    yield low, most


def _up_to(scope: Scope, name: Term, most: int, goal: Term, depth: Depth) -> Deferred | None:
    if fact := scope.vacuously(goal):
        return fact
    if most < 1:
        return scope.prove(goal, Depth.CITE) or scope.prove(goal, depth)
    case = name == most
    here = _at(scope, name, as_term(most), goal, depth)
    below = here and _up_to(scope.knowing(assumed(negate(case))), name, most - 1, goal, depth)
    if here is None or below is None:
        return None
    return by_schema(
        lambda c, g: implies(implies(c, g), implies(negate(c), g), g),
        [case, goal],
        scope.search.noted("in the case", here.under(case), case),
        below.under(negate(case)),
    )


def _at(scope: Scope, name: Term, value: Term, goal: Term, depth: Depth) -> Deferred | None:
    """With the value in the variable's place, in the goal and in all that is known."""

    def moved(fact: Deferred, formula: Term, way: int) -> Deferred:
        law = Deferred(_equals(way).claim, lambda: _equals(way))
        return law.at(lam(name, formula), name, value).given(assumed(name == value)).given(fact)

    facts = [moved(f, f.formula, 1) if mentions(f.formula, name) else f for f in scope.given.facts]
    inner = replace(scope, facts=(), derived=0).knowing(*facts)
    if fact := inner.vacuously(goal):
        return fact
    fact = inner.prove(substitute(goal, name, value), depth)
    return fact and moved(fact, goal, -1)


@cache
def _equals(way: int) -> Theorem:
    """∀P a b: a = b → P(a) → P(b); or, the other way, a = b → P(b) → P(a)."""
    holds, (one, other) = variable("P", function(INT, BOOL)), variables("a b", INT)
    law = kernel.decide(implies(one == other, *[holds(one), holds(other)][::way]), label="equals")
    return reduce(lambda law, name: kernel.generalize(name, law), (other, one, holds), law)
