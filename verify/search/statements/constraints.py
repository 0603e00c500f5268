"""Constraints on unknown reals: signs of polynomials, joined by `and` and `or`."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from verify.search.statements.quotients import Polynomial, Rational, at_values, unknowns_of

# A set of signs is a sum of these.
NEGATIVE, ZERO, POSITIVE = 1, 2, 4
ANY_SIGN = NEGATIVE | ZERO | POSITIVE
SIGNS = {
    "lt": NEGATIVE,
    "le": NEGATIVE | ZERO,
    "eq": ZERO,
    "ne": NEGATIVE | POSITIVE,
    "ge": ZERO | POSITIVE,
    "gt": POSITIVE,
}


class Atom(NamedTuple):
    """The polynomial, in coprime integers and with its last one positive, has one of the signs."""

    polynomial: Polynomial
    signs: int


class Junction(NamedTuple):
    is_or: bool
    parts: frozenset[Constraint]


class Open(NamedTuple):
    """A truth value that nothing determines, such as that of 1/0 > 2."""

    reason: str


Constraint: TypeAlias = bool | Atom | Junction | Open


def sign_of(value: Rational) -> int:
    return POSITIVE if value > 0 else NEGATIVE if value < 0 else ZERO


def mirrored(signs: int) -> int:
    return signs & ZERO | (POSITIVE if signs & NEGATIVE else 0) | (signs & POSITIVE) // POSITIVE


def possible_signs(polynomial: Polynomial, known: Mapping[int, int]) -> int:
    """Every sign that the polynomial can have, and maybe more, given those of its unknowns."""
    total = ZERO
    for monomial, coefficient in polynomial:
        signs = sign_of(coefficient)
        for index in monomial:
            own = known.get(index, ANY_SIGN)
            if own & NEGATIVE:
                return ANY_SIGN
            signs |= own & ZERO
        if (total | signs) & NEGATIVE and (total | signs) & POSITIVE:
            return ANY_SIGN
        total = (total | signs) & ~ZERO | total & signs & ZERO
    return total


def atom(polynomial: Polynomial, signs: int, known: Mapping[int, int]) -> Constraint:
    possible = possible_signs(polynomial, known)
    if not possible & signs or not possible & ~signs:
        return bool(possible & signs)
    for index in polynomial[0][0]:
        if known.get(index) == POSITIVE and all(index in monomial for monomial, _ in polynomial):
            polynomial = tuple(sorted((_without(term, index), value) for term, value in polynomial))
    scale = math.lcm(*(value.denominator for _, value in polynomial))
    integers = [int(value * scale) for _, value in polynomial]
    divisor = math.gcd(*integers) * (1 if integers[-1] > 0 else -1)
    terms = zip(polynomial, integers, strict=True)
    normal = tuple((monomial, value // divisor) for (monomial, _), value in terms)
    return Atom(normal, signs if divisor > 0 else mirrored(signs))


def _without(monomial: tuple[int, ...], index: int) -> tuple[int, ...]:
    position = monomial.index(index)
    return monomial[:position] + monomial[position + 1 :]


def joined(is_or: bool, constraints: Iterable[Constraint]) -> Constraint:
    """Reads no further than the first part that settles it."""
    signs: dict[Polynomial, int] = {}
    parts: set[Constraint] = set()
    for constraint in constraints:
        if constraint is is_or:
            return is_or
        if isinstance(constraint, bool):
            continue
        alike = isinstance(constraint, Junction) and constraint.is_or == is_or
        for part in (
            constraint.parts if alike and isinstance(constraint, Junction) else [constraint]
        ):
            if not isinstance(part, Atom):
                parts.add(part)
                continue
            before = signs.get(part.polynomial, part.signs)
            signs[part.polynomial] = before | part.signs if is_or else before & part.signs
            if signs[part.polynomial] in (0, ANY_SIGN):
                return is_or
    parts.update(Atom(*pair) for pair in signs.items())
    if len(parts) < 2:
        return parts.pop() if parts else not is_or
    return Junction(is_or, frozenset(parts))


def negated(constraint: Constraint) -> Constraint:
    if isinstance(constraint, Atom):
        return Atom(constraint.polynomial, ANY_SIGN & ~constraint.signs)
    if isinstance(constraint, Junction):
        return Junction(not constraint.is_or, frozenset(map(negated, constraint.parts)))
    return constraint if isinstance(constraint, Open) else not constraint


def leaves(constraint: Constraint) -> Iterator[Atom | Open]:
    if isinstance(constraint, Junction):
        for part in constraint.parts:
            yield from leaves(part)
    elif not isinstance(constraint, bool):
        yield constraint


def unknowns_in(constraint: Constraint) -> set[int]:
    atoms = (leaf for leaf in leaves(constraint) if isinstance(leaf, Atom))
    return {index for one in atoms for index in unknowns_of(one.polynomial)}


def rewritten(constraint: Constraint, change: Callable[[Atom | Open], Constraint]) -> Constraint:
    if isinstance(constraint, Junction):
        return joined(constraint.is_or, (rewritten(part, change) for part in constraint.parts))
    return constraint if isinstance(constraint, bool) else change(constraint)


def closed(constraint: Constraint, value: bool) -> Constraint:
    """With this value for whatever is open. Nothing is negated above a leaf, so `True` gives all
    that may meet the constraint, and `False` all that must."""
    return rewritten(constraint, lambda leaf: value if isinstance(leaf, Open) else leaf)


def substituted(constraint: Constraint, values: Mapping[int, Rational]) -> Constraint:
    def change(leaf: Atom | Open) -> Constraint:
        if isinstance(leaf, Open) or values.keys().isdisjoint(unknowns_of(leaf.polynomial)):
            return leaf
        return atom(at_values(leaf.polynomial, values), leaf.signs, {})

    return rewritten(constraint, change)
