"""Results that are already proved: backwards from a goal, and forwards from the hypotheses."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from verify.kernel.sorts import is_function
from verify.kernel.syntax import head_of
from verify.kernel.terms import Term
from verify.logic.auto.deferred import Deferred
from verify.logic.auto.laws import Citable, Stage, Values, follow, match, slots_in
from verify.logic.auto.scopes import Depth, Scope
from verify.logic.auto.shapes import applies, by_key, replaced, size
from verify.logic.matching import QUANTIFIERS, has_quantifier

_DEEPEST_CHAIN = 4
_MOST_INSTANCES = 8  # of one result, forwards


def cite(scope: Scope, goal: Term, depth: Depth) -> Deferred | None:
    """By a result that ends in the goal. The one that asks least is tried first."""
    search = scope.search
    if search.citing >= _DEEPEST_CHAIN:
        return None
    known = [formula for formula in scope.formulas if formula.op == "app"]
    candidates = [
        (law, stage, values)
        for law in search.results
        for stage in law.endings
        if stage.rest.op == goal.op
        and (_is_special(goal) or has_quantifier(goal))
        and (some := match(stage.rest, goal, {})) is not None
        for values in _completed(stage, some, known)
    ]
    same = (law for law in search.results if law.fact.formula.key == goal.key)
    candidates += [(law, Stage((), (), goal), {}) for law in same]
    if candidates and (fact := scope.vacuously(goal)):
        return fact
    for law, stage, values in sorted(candidates, key=_asked):
        search.citing += 1
        try:
            with search.allowance.share(0.5):
                worth = depth if _is_aimed(stage) else Depth.CITE
                if fact := _instance(scope, law, stage, values, worth):
                    return fact.renamed(goal)
        finally:
            search.citing -= 1
    return None


def _completed(stage: Stage, values: Values, known: Sequence[Term]) -> Iterator[Values]:
    """What the goal leaves open is read off the hypotheses."""
    open_ones = (p for p in stage.premises if p.op == "app" and slots_in(p) - values.keys())
    wanted = {move.key for move in stage.moves if isinstance(move, Term)}
    found = _matches(sorted(open_ones, key=size, reverse=True), known, values)
    return (one for one in islice(found, _MOST_INSTANCES) if wanted <= one.keys())


def _is_aimed(stage: Stage) -> bool:
    """Whether the result is meant for such goals: it ends in a named property, as it is written."""
    as_written = not any(isinstance(move, str) and move == "unfold" for move in stage.moves)
    return as_written and head_of(stage.rest).op == "def"


def _instance(
    scope: Scope, law: Citable, stage: Stage, values: Values, depth: Depth
) -> Deferred | None:
    """A premise on the functions at hand gets the `depth`. Any other gets a glance at least."""

    def supply(premise: Term) -> Deferred | None:
        if not premise.free:
            return scope.bare.prove(premise, max(depth, Depth.INQUIRE))
        return scope.given.prove(
            premise, depth if _is_special(premise) else max(depth, Depth.GLANCE)
        )

    premises = [replaced(premise, values) for premise in stage.premises]
    if depth is Depth.CITE and not all(map(supply, filter(_is_special, premises[::-1]))):
        return None
    fact = follow(law.fact, stage, values, supply)
    return fact and _noted(scope, law, fact)


def _noted(scope: Scope, law: Citable, fact: Deferred) -> Deferred:
    return scope.search.noted(f"by {law.name}", fact) if law.name else fact


def _is_special(premise: Term) -> bool:
    return any(is_function(sort) for _, sort in premise.free)


def consequences(scope: Scope, goal: Term) -> list[Deferred]:
    """What the results say, where their hypotheses are known as they stand."""
    inner = scope.given.knowing(*scope.facts)
    found: list[Deferred] = []
    for _ in range(2):  # so that one result may set off another
        known, before = [formula for formula in inner.formulas if formula.op == "app"], inner
        candidates = [
            (law, law.firing[1], values)
            for law in scope.search.results
            if law.firing
            and (law.triggers or _is_telling(scope, law.firing[0], law.firing[1].rest))
            for values in islice(_matches(law.firing[0], known, {}), _MOST_INSTANCES)
        ]
        for law, stage, values in sorted(candidates, key=_asked):
            if _is_news(inner, stage, values) and (
                fact := _instance(inner, law, stage, values, Depth.CITE)
            ):
                # One with triggers of its own only leads to others, and is not taken apart.
                inner = (
                    replace(inner, facts=(*inner.facts, fact))
                    if law.triggers
                    else inner.knowing(fact)
                )
                found += [] if law.triggers else [fact]
        if inner is before:
            break
    return found


def _asked(candidate: tuple[Citable, Stage, Values]) -> tuple[int, int]:
    law, stage, values = candidate
    return law.rank, sum(size(replaced(premise, values)) for premise in stage.premises)


def _is_telling(scope: Scope, patterns: Sequence[Term], conclusion: Term) -> bool:
    typings = scope.search.library.typings
    if all(any(applies(pattern, typing) for typing in typings) for pattern in patterns):
        return False
    return not _has_function_quantifier(conclusion)


@by_key
def _has_function_quantifier(term: Term) -> bool:
    own = term.op in QUANTIFIERS and is_function(term.data)
    return own or any(map(_has_function_quantifier, term.args))


def _is_news(scope: Scope, stage: Stage, values: Values) -> bool:
    """Not if it is known, or only compares a function with itself."""
    functions = [value.key for value in values.values() if is_function(value.sort)]
    return (
        len(set(functions)) == len(functions) and replaced(stage.rest, values).key not in scope.keys
    )


def _matches(patterns: Sequence[Term], known: Sequence[Term], values: Values) -> Iterator[Values]:
    if not patterns:
        yield values
        return
    if slots_in(patterns[0]) <= values.keys():
        yield from _matches(patterns[1:], known, values)
        return
    for formula in known:
        if (found := match(patterns[0], formula, values)) is not None:
            yield from _matches(patterns[1:], known, found)
