"""Divisor functions that are not linear: mostly their bounds are all that matters."""

from contextlib import suppress

from verify.kernel.syntax import forall, natural, unused
from verify.kernel.terms import Term
from verify.logic.auto.deferred import Deferred, cited
from verify.logic.auto.polynomials import TooLarge, difference
from verify.logic.auto.saturation import Ground
from verify.logic.auto.scopes import Depth, Scope
from verify.logic.auto.shapes import applies, parts, plain, replaced
from verify.model.lemmas.invariants import counts_stay_close
from verify.model.methods import HALF, divisor_function, divisor_method
from verify.model.variables import NUMBERS, t


def _is_linear(function: Term) -> bool:
    with suppress(TooLarge):
        return difference(plain(function(t + 1)), plain(function(t))) is not None
    return False


def observe_divisor(ground: Ground, term: Term, level: int) -> None:
    """What holds for any divisor function, where the method's own says less at first sight."""
    if applies(term, divisor_method) and ground.inquiring and not _is_linear(term.args[1]):
        shape = ground.scope.premise(divisor_function(term.args[1]))
        close = shape and ground.scope.given.conclusion(cited(counts_stay_close).at(*term.args[1:]))
        for fact in filter(None, [shape, close]):
            ground.add(fact, level)


def _shapes(f: Term) -> list[list[Term]]:
    """What may be known of a divisor function. Of each list, the first that holds says most."""
    each = [
        [f(t) < t + HALF, f(t) <= t + HALF, f(t) < t + 1],
        [f(t) > t + HALF, f(t) >= t + HALF, f(t) > t],
    ]
    upper, lower = ([forall(natural(t), bound) for bound in bounds] for bounds in each)
    return [[divisor_function(f)], [f(0) == 0], upper, [*lower, forall(t, t >= 1, f(t) > t)]]


def by_its_bounds(scope: Scope, goal: Term) -> Deferred | None:
    """A claim on one such function, from the same claim on all that have its bounds."""
    methods = (x for x in parts(goal) if x.op == "app" and x.args[0].key == divisor_method.key)
    named = (x.args[1] for x in methods if not x.args[1].free and not x.args[1].loose)
    if (function := next((one for one in named if not _is_linear(one)), None)) is None:
        return None
    general, hypotheses, facts = unused("f", NUMBERS, goal), [], []
    for choices in _shapes(general):
        for shape in choices:
            if fact := scope.premise(replaced(shape, {general.key: function})):
                hypotheses.append(shape)
                facts.append(fact)
                break
    claim = forall(general, *hypotheses, replaced(goal, {function.key: general}))
    if (shown := scope.prove(claim, Depth.TACTICS)) is None:
        return None
    shown = shown.at(function)
    for fact in facts:
        shown = shown.given(scope.search.noted("all that matters of the function", fact))
    return shown
