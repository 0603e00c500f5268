"""Induction on a number at which the goal looks at a recursive function or a sequence."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from verify import kernel
from verify.kernel.inference import Theorem
from verify.kernel.sorts import INT
from verify.kernel.syntax import forall, implies, unused, variable
from verify.kernel.terms import Term, bind, body_at, unfold_head
from verify.logic.auto.deferred import Deferred, assumed
from verify.logic.auto.scopes import Depth, Scope
from verify.logic.auto.shapes import distinct, essence, mentions, parts, replaced
from verify.logic.matching import has_quantifier


def by_induction(
    scope: Scope, universal: Term, step: Callable[[Scope, Term, Deferred], Deferred | None]
) -> Deferred | None:
    """∀k P(k), if `step` proves P(k) for a new k, from the fact k > 0 → P(k − 1)."""
    scope, index = scope.fix(universal)
    before = implies(index > 0, body_at(universal, index - 1))
    if (fact := step(scope, index, assumed(before))) is None:
        return None

    def derive() -> Theorem:
        closed = scope.search.names.closed(fact.under(before).theorem, index)
        return kernel.induct(universal, index, closed)

    return Deferred(universal, derive)


def inductively(scope: Scope, universal: Term, depth: Depth) -> Deferred | None:
    def step(inner: Scope, index: Term, before: Deferred) -> Deferred | None:
        return inner.knowing(before).prove(body_at(universal, index), depth)

    return by_induction(scope, universal, step)


def strongly(scope: Scope, universal: Term, depth: Depth) -> Deferred | None:
    """∀k P(k), where the step may use P at every earlier number."""
    index = unused(str(universal.hint), INT, universal)
    limit = unused("s", INT, universal, index)
    so_far = forall(limit, index, index <= limit, body_at(universal, index))
    if (fact := inductively(scope, so_far, depth)) is None:
        return None
    scope, index = scope.fix(universal)
    reached = fact.at(index).at(index).given(scope.search.evident(index <= index))
    return scope.search.names.generalized(universal, index, reached)


def opened(goal: Term, scope: Scope) -> tuple[list[Term], list[Term], Term]:
    """The leading variables, the hypotheses and the conclusion."""
    names, hypotheses = list[Term](), list[Term]()
    while True:
        if goal.op == "forall":
            names.append(scope.search.names.fresh(goal, *scope.variables, *names))
            goal = body_at(goal, names[-1])
        elif goal.op == "implies":
            hypotheses.append(goal.args[0])
            goal = goal.args[1]
        elif has_quantifier(goal) and (body := unfold_head(goal)) is not None:
            goal = body
        else:
            return names, hypotheses, goal


def _indices(conclusion: Term) -> Iterator[Term]:
    """Lengths of recursions first, innermost first; then places in a sequence."""
    values = [part for part in parts(essence(conclusion)) if part.op == "app"]
    lengths = [value.args[-1] for value in values if value.args[0].op == "rec"]
    places = [value.args[1] for value in values if value.args[0].op == "var" and value.sort == INT]
    for index in lengths + places:
        yield from (variable(*own) for own in sorted(index.free, key=str) if own[1] == INT)


def on_an_index(scope: Scope, goal: Term) -> Deferred | None:
    """The goal, from its own statement for each value of an index up to the one in question."""
    names, hypotheses, conclusion = opened(goal, scope)
    search = scope.search
    for index in distinct(_indices(conclusion))[:2]:
        others = [name for name in names if name.key != index.key]
        statement = forall(*others, *hypotheses, conclusion)
        if len(others) == len(names):
            turn = unused("k", INT, *scope.variables, *names, goal)
            bounds = [turn <= index]
            if any(mentions(formula, index) for formula in scope.formulas):
                bounds.append(turn >= 0)
            statement = forall(turn, *bounds, replaced(statement, {index.key: turn}))
        else:
            statement = bind("forall", index, statement)
        for method in (inductively, strongly):
            with search.allowance.share(0.5):
                if fact := method(scope, statement, Depth.INQUIRE):
                    fact = search.noted("by induction", fact)
                    whole = fact.at(index) if len(others) == len(names) else fact
                    search.pending.remove(goal.key)
                    try:
                        return scope.knowing(whole).prove(goal, Depth.GLANCE)
                    finally:
                        search.pending.append(goal.key)
    return None
