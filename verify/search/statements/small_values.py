"""A solution of a path's constraints in small numbers, integers where they will do."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction

from verify.base.errors import Undecided
from verify.search.statements.constraints import (
    Constraint,
    Junction,
    joined,
    substituted,
    unknowns_in,
)
from verify.search.statements.effort import Effort
from verify.search.statements.quotients import Rational
from verify.search.statements.solving import satisfiable, some_value

_FRACTIONS = [Fraction(a, b) for b in range(2, 7) for a in range(1, 2 * b) if math.gcd(a, b) == 1]
_SIMPLE: Sequence[Rational] = (0, 1, 2, 3, *_FRACTIONS[:6], 4, 5, -1, *_FRACTIONS[6:], 6, 7, -2)


def _parts(constraint: Constraint) -> frozenset[Constraint]:
    is_and = isinstance(constraint, Junction) and not constraint.is_or
    return (
        constraint.parts if is_and and isinstance(constraint, Junction) else frozenset([constraint])
    )


def _holds(constraint: Constraint) -> bool:
    if isinstance(constraint, bool):
        return constraint
    with suppress(Undecided):
        return satisfiable(_parts(constraint))
    return False


def small_solution(
    constraints: Iterable[Constraint], offsets: Mapping[int, int], effort: Effort
) -> dict[int, Rational] | None:
    """Values for the unknowns in `offsets`, in that order, each tried first near its offset.

    None if no rational solution was found.
    """
    rest = joined(False, constraints)
    values: dict[int, Rational] = {}
    for index, offset in offsets.items():
        for value in _tries(rest, index, offset):
            effort.spend(0)
            if _holds(fixed := substituted(rest, {index: value})):
                values[index], rest = value, fixed
                break
        else:
            return None
    return values


def _tries(constraint: Constraint, index: int, offset: int) -> Iterator[Rational]:
    yield from (offset + value for value in _SIMPLE)
    if index in unknowns_in(constraint) and _holds(constraint):
        with suppress(Undecided):
            value = some_value(_parts(constraint), index)
            yield from (value.limit_denominator(10**digits) for digits in range(8))
            yield value


def in_integers(
    constraints: Iterable[Constraint], values: Mapping[int, Rational], alike: Sequence[int]
) -> dict[int, Rational]:
    """The solution with these unknowns scaled to integers and made small, if it stays one."""
    whole, best = joined(False, constraints), dict(values)

    def taken(change: Mapping[int, Rational]) -> bool:
        if fits := _holds(substituted(whole, best | dict(change))):
            best.update(change)
        return fits

    scale = math.lcm(*(values[index].denominator for index in alike))
    if scale > 1 and taken({index: values[index] * scale for index in alike}):
        for index in sorted(alike, key=best.__getitem__) * 2:
            any(taken({index: smaller}) for smaller in range(min(int(best[index]), 12)))
    return best
