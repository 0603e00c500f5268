"""The strategy: cite a result, take the goal apart, and try tactics on what is left."""

from collections.abc import Sequence

from verify.kernel.syntax import all_of, implies
from verify.kernel.terms import Term, body_at, build
from verify.logic.auto.cases import by_cases
from verify.logic.auto.citing import cite
from verify.logic.auto.deferred import Deferred, assumed, both, both_ways, by_contradiction
from verify.logic.auto.encoding import comparisons
from verify.logic.auto.saturation import Ground
from verify.logic.auto.scopes import Depth, Scope
from verify.logic.auto.shapes import about_functions, applies, unfolded
from verify.logic.matching import has_quantifier


def strategy(scope: Scope, goal: Term, depth: Depth) -> Deferred | None:
    if not goal.free and any(applies(goal, one) for one in scope.search.library.typings):
        with scope.search.allowance.share(0.03):  # a reader would not call this citing a result
            if fact := _taken_apart(scope, goal, Depth.INQUIRE):
                return fact
    if fact := cite(scope, goal, depth):
        return fact
    if depth is not Depth.INDUCTION or goal.op in ("and", "iff") or about_functions(goal):
        return _taken_apart(scope, goal, depth)
    with scope.search.allowance.share(0.8):
        if fact := _taken_apart(scope, goal, Depth.TACTICS):
            return fact
    attempts = (induction(scope, goal) for induction in scope.search.library.inductions)
    return next(filter(None, attempts), None)


def _taken_apart(scope: Scope, goal: Term, depth: Depth) -> Deferred | None:
    if goal.op == "implies":
        premise, conclusion = goal.args
        fact = by_cases(scope.knowing(assumed(premise)), premise, conclusion, depth)
        return fact and fact.under(premise)
    if goal.op == "forall":
        inner, name = scope.fix(goal)
        fact = inner.prove(body_at(goal, name), depth)
        return fact and scope.search.names.generalized(goal, name, fact)
    if goal.op == "and" or (goal.op == "iff" and has_quantifier(goal)):
        ways = implies(*goal.args[:2]), implies(*goal.args[1::-1])
        facts = []
        for part in goal.args if goal.op == "and" else ways:
            if (fact := scope.prove(part, depth)) is None:
                return None
            facts.append(fact)
        return both(*facts) if goal.op == "and" else both_ways(*facts)
    if goal.op == "between" and depth >= Depth.INQUIRE:
        fact = scope.prove(all_of(*(build(*one) for one in comparisons(goal))), depth)
        return fact and scope.search.evident(goal, fact)
    if has_quantifier(goal) and (body := unfolded(goal)) is not None:
        fact = scope.prove(body, depth)
        return fact and fact.restated(goal)
    absurd = _contradicted(scope, goal, depth)
    return absurd and by_contradiction(goal, absurd)


def _contradicted(scope: Scope, goal: Term, depth: Depth) -> Deferred | None:
    inquiring, search = depth >= Depth.INQUIRE, scope.search
    if depth is Depth.CITE:
        facts = scope.denying(goal).facts
        return search.refute([fact for fact in facts if not has_quantifier(fact.formula)])
    if depth < Depth.TACTICS:
        return refuted(scope.denying(goal), (1, 2), inquiring)
    if absurd := refuted(scope.denying(goal), (1, 2), inquiring):
        return absurd
    for tactic in search.library.tactics:
        with search.allowance.share(0.7):
            if (wiser := scope.knowing(*tactic(scope, goal), derived=True)).keys != scope.keys:
                scope = wiser
                if absurd := refuted(scope.denying(goal), (1, 2), inquiring):
                    return absurd
    return refuted(scope.denying(goal), (3, 4), inquiring)


def refuted(scope: Scope, levels: Sequence[int], inquiring: bool) -> Deferred | None:
    """`false`, from the instances up to each of these levels in turn.

    Levels 3 and 4 go no deeper than 2, but try the ends of ranges too.
    """
    ground, known = Ground(scope, inquiring), -1
    for level in levels:
        if level == 3:
            ground.at_the_start()
        ground.saturate(min(level, 2), ends=level > 3)
        if known < (known := len(ground.facts)) and (absurd := scope.search.refute(ground.facts)):
            return absurd
    return None
