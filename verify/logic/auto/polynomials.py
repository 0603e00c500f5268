"""Terms as quotients of polynomials. Whatever is not a sum, product or quotient is an unknown."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from typing import TypeAlias

from verify.kernel.terms import Term, as_term
from verify.logic.auto.shapes import by_key, rank

Monomial: TypeAlias = tuple[int, ...]  # the ranks of its unknowns, in order

_MOST_MONOMIALS = 400
_unknowns: dict[int, Term] = {}


class TooLarge(Exception):
    """Multiplied out, the polynomial would be of no use."""


def factors(monomial: Monomial) -> list[Term]:
    return [_unknowns[unknown] for unknown in monomial]


def product(terms: Iterable[Term]) -> Term:
    listed = list(terms)
    return reduce(operator.mul, listed) if listed else as_term(1)


@dataclass(frozen=True)
class Polynomial:
    summands: tuple[tuple[Monomial, Fraction], ...] = ()

    @staticmethod
    def of(summands: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
        total: dict[Monomial, Fraction] = {}
        for monomial, coefficient in summands:
            total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
        return Polynomial(tuple(sorted(entry for entry in total.items() if entry[1])))

    @staticmethod
    def constant(value: Fraction | int) -> Polynomial:
        return Polynomial.of([((), Fraction(value))])

    @staticmethod
    def unknown(term: Term) -> Polynomial:
        _unknowns[rank(term)] = term
        return Polynomial((((rank(term),), Fraction(1)),))

    @staticmethod
    def of_monomial(monomial: Monomial) -> Polynomial:
        return Polynomial(((monomial, Fraction(1)),))

    @cached_property
    def _hash(self) -> int:
        return hash(self.summands)

    def __hash__(self) -> int:
        return self._hash

    @property
    def monic(self) -> Polynomial:
        """Scaled so that its last coefficient is 1."""
        return self * Polynomial.constant(1 / self.summands[-1][1]) if self else self

    def __bool__(self) -> bool:
        return bool(self.summands)

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial.of(self.summands + other.summands)

    def __neg__(self) -> Polynomial:
        return Polynomial(tuple((monomial, -value) for monomial, value in self.summands))

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial) -> Polynomial:
        if len(self.summands) * len(other.summands) > _MOST_MONOMIALS:
            raise TooLarge
        return Polynomial.of(
            (tuple(sorted(left + right)), x * y)
            for left, x in self.summands
            for right, y in other.summands
        )

    @property
    def number(self) -> Fraction | None:
        """Its value, if it has no unknown."""
        if any(monomial for monomial, _ in self.summands):
            return None
        return self.summands[0][1] if self else Fraction(0)

    @property
    def unknowns(self) -> list[Term]:
        return factors(tuple(dict.fromkeys(x for monomial, _ in self.summands for x in monomial)))

    def collected(self, chosen: Callable[[Term], bool]) -> Mapping[Monomial, Polynomial]:
        """As a polynomial in the chosen unknowns, with the others in its coefficients."""
        groups: dict[Monomial, list[tuple[Monomial, Fraction]]] = {}
        for monomial, value in self.summands:
            inside = tuple(x for x in monomial if chosen(_unknowns[x]))
            outside = tuple(x for x in monomial if x not in inside)
            groups.setdefault(inside, []).append((outside, value))
        return {monomial: Polynomial.of(group) for monomial, group in groups.items()}

    @property
    def term(self) -> Term:
        total = None
        for monomial, value in sorted(self.summands, key=lambda s: (s[1] < 0, not s[0])):
            scale = value if total is None else abs(value)
            summand = product([as_term(scale)] * (scale != 1) + factors(monomial))
            total = summand if total is None else total + summand if value > 0 else total - summand
        return as_term(0) if total is None else total


ONE = Polynomial.constant(1)


@dataclass(frozen=True)
class Quotient:
    """`top` over the product of `bottom`, wherever none of the `divisors` is zero."""

    top: Polynomial
    bottom: tuple[Polynomial, ...] = ()
    divisors: tuple[Polynomial, ...] = ()

    def _over(self, top: Polynomial, bottom: Iterable[Polynomial], other: Quotient) -> Quotient:
        return Quotient(top, tuple(bottom), tuple(dict.fromkeys(self.divisors + other.divisors)))

    def __add__(self, other: Quotient) -> Quotient:
        own, others = Counter(self.bottom), Counter(other.bottom)
        left = reduce(operator.mul, (others - own).elements(), self.top)
        right = reduce(operator.mul, (own - others).elements(), other.top)
        return self._over(left + right, (own | others).elements(), other)

    def __neg__(self) -> Quotient:
        return Quotient(-self.top, self.bottom, self.divisors)

    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other

    def __mul__(self, other: Quotient) -> Quotient:
        return self._over(self.top * other.top, self.bottom + other.bottom, other)

    def __truediv__(self, other: Quotient) -> Quotient:
        top, below = reduce(operator.mul, other.bottom, ONE), (other.top,)
        if len(other.top.summands) == 1:
            ((monomial, value),) = other.top.summands
            top *= Polynomial.constant(1 / value)
            below = tuple(map(Polynomial.unknown, factors(monomial)))  # type: ignore[assignment]
        return self * Quotient(top, below, other.divisors + below)


_OPERATIONS: Mapping[str, Callable[..., Quotient]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "neg": operator.neg,
    "div": operator.truediv,
}


def expanded(term: Term, unknown: Callable[[Term], Quotient]) -> Quotient:
    """`unknown` says what becomes of each part that is not arithmetic. Raises `TooLarge`."""
    if term.op == "num":
        return Quotient(Polynomial.constant(term.data))
    if term.op in _OPERATIONS:
        return _OPERATIONS[term.op](*(expanded(arg, unknown) for arg in term.args))
    return unknown(term)


@by_key
def ratio_of(term: Term) -> Quotient:
    """Raises `TooLarge`."""
    if term.op in _OPERATIONS:
        return _OPERATIONS[term.op](*map(ratio_of, term.args))
    return expanded(term, lambda part: Quotient(Polynomial.unknown(part)))


def difference(left: Term, right: Term) -> Fraction | None:
    """left − right, if that is a number whatever the unknowns."""
    ratio = ratio_of(left) - ratio_of(right)
    return None if ratio.bottom else ratio.top.number
