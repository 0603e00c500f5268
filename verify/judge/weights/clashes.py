"""That no weights meet some needs, by a cycle of bounds or by a sum for each case. Trusted."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Any

from verify.base.deadline import Deadline
from verify.exact.magnitudes import RootMagnitude
from verify.judge.weights.needs import Bound, Conflict, Encoding, Need, Sum, needs_of, rise, row
from verify.judge.weights.question import Query


def confirmed(
    question: Query, demands: Encoding[Any], offered: Conflict[Any], deadline: Deadline
) -> Conflict[Any] | None:
    """The clash with each need worked out anew from its turn, if it then is one."""
    turns = {need.turn for need in offered.needs if need.turn}
    true = [need for some in needs_of(question, demands, turns, deadline).values() for need in some]
    sample = next((bound.ratio for need in true for bound in need.options), Fraction(1))
    one = Fraction(1) if isinstance(sample, Fraction) else sample.constant(1)
    by_place = {_place(need): need for need in (*rise(question, one), *true)}
    if not offered.needs or any(_place(need) not in by_place for need in offered.needs):
        return None
    needs = [by_place[_place(need)] for need in offered.needs]
    if hopeless := [need for need in needs if not need.options]:
        return Conflict(hopeless[:1])
    if not offered.cases:
        return Conflict(needs) if _asks_too_much(needs) else None
    certain = {need.options[0] for need in needs if len(need.options) == 1}
    sound = all(_is_absurd(question, case) for case in offered.cases)
    cases = [{bound for _, bound in case.terms} for case in offered.cases]
    return (
        Conflict(needs, offered.cases)
        if sound and _cover(cases, needs, certain, deadline)
        else None
    )


def _place(need: Need[Any]) -> tuple[object, ...]:
    return need.turn, need.rival, *((bound.high, bound.low) for bound in need.options)


def _asks_too_much(cycle: Sequence[Need[Any]]) -> bool:
    """Whether the weights cancel in the product of the bounds, and leave something false."""
    bounds = [bound for need in cycle for bound in need.options]
    cancel = sorted(bound.high for bound in bounds) == sorted(bound.low for bound in bounds)
    if len(bounds) != len(cycle) or not cancel:
        return False
    product = reduce(mul, (bound.ratio for bound in bounds))
    if isinstance(product, Fraction):
        product = RootMagnitude(*product.as_integer_ratio())
    side = product.compare(product.constant(1))
    return bool(side > 0 or (side == 0 and any(bound.strict for bound in bounds)))


def _is_absurd(question: Query, case: Sum) -> bool:
    """Motzkin's: the bounds add up to 0 ≥ rest·weights, which positive weights cannot meet."""
    if not case.terms or not all(type(times) is int and times > 0 for times, _ in case.terms):
        return False
    rows = [[times * a for a in row(question, bound)] for times, bound in case.terms]
    rest = tuple(-sum(column) for column in zip(*rows, strict=True))
    strict = any(bound.strict for _, bound in case.terms)
    return rest == case.rest and min(rest) >= 0 and (any(rest) or strict)


def _cover(
    cases: Sequence[set[Bound[Fraction]]],
    needs: Sequence[Need[Fraction]],
    chosen: set[Bound[Fraction]],
    deadline: Deadline,
) -> bool:
    """Whether every way to meet the needs, beyond the options chosen, has all of some case."""
    deadline.check()
    unmet = [need for need in needs if chosen.isdisjoint(need.options)]
    offered = {bound for need in unmet for bound in need.options}
    missing = [lacking for case in cases if (lacking := case - chosen) <= offered]
    if not missing:
        return False
    if not (nearest := min(missing, key=len)):
        return True
    need = next(need for need in unmet if not nearest.isdisjoint(need.options))
    return all(_cover(cases, needs, chosen | {option}, deadline) for option in need.options)
