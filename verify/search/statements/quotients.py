"""Exact arithmetic on unknown reals: polynomials, and their quotients by positive factors."""

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import reduce
from typing import NamedTuple, TypeAlias

Rational: TypeAlias = int | Fraction
# Unknowns are numbered. A monomial lists them in order, each as often as its degree.
Monomial: TypeAlias = tuple[int, ...]
Polynomial: TypeAlias = tuple[tuple[Monomial, Rational], ...]


class UnknownRatio(NamedTuple):
    """A number that depends on unknowns. Each factor of `bottom` is known to be positive."""

    top: Polynomial
    bottom: tuple[Polynomial, ...] = ()


Number: TypeAlias = Rational | UnknownRatio


def collected(terms: Iterable[tuple[Monomial, Rational]]) -> Polynomial:
    sums: dict[Monomial, Rational] = {}
    for monomial, coefficient in terms:
        sums[monomial] = sums.get(monomial, 0) + coefficient
    return tuple(sorted(term for term in sums.items() if term[1]))


def scaled(polynomial: Polynomial, factor: Rational) -> Polynomial:
    return tuple((monomial, value * factor) for monomial, value in polynomial) if factor else ()


def _times(left: Polynomial, right: Polynomial) -> Polynomial:
    return collected((tuple(sorted(a + b)), c * d) for a, c in left for b, d in right)


def unknowns_of(polynomial: Polynomial) -> set[int]:
    return {index for monomial, _ in polynomial for index in monomial}


def at_values(polynomial: Polynomial, values: Mapping[int, Rational]) -> Polynomial:
    def term(monomial: Monomial, coefficient: Rational) -> tuple[Monomial, Rational]:
        for index in monomial:
            coefficient *= values.get(index, 1)
        return tuple(index for index in monomial if index not in values), coefficient

    return collected(term(*pair) for pair in polynomial)


def unknown(index: int) -> UnknownRatio:
    return UnknownRatio((((index,), 1),))


def as_quotient(number: Number) -> UnknownRatio:
    if isinstance(number, UnknownRatio):
        return number
    return UnknownRatio((((), number),) if number else ())


def simplest(top: Polynomial, bottom: Iterable[Polynomial] = ()) -> Number:
    if not top:
        return 0
    factors = tuple(sorted(bottom))
    return top[0][1] if not factors and not top[-1][0] else UnknownRatio(top, factors)


def add(left: Number, right: Number) -> Number:
    if not isinstance(left, UnknownRatio) and not isinstance(right, UnknownRatio):
        return left + right
    left, right = as_quotient(left), as_quotient(right)
    if left.bottom == right.bottom:
        return simplest(collected(left.top + right.top), left.bottom)
    own, other = Counter(left.bottom), Counter(right.bottom)
    first = reduce(_times, (other - own).elements(), left.top)
    second = reduce(_times, (own - other).elements(), right.top)
    return simplest(collected(first + second), (own | other).elements())


def negative(number: Number) -> Number:
    if isinstance(number, UnknownRatio):
        return UnknownRatio(scaled(number.top, -1), number.bottom)
    return -number


def subtract(left: Number, right: Number) -> Number:
    return add(left, negative(right))


def multiply(left: Number, right: Number) -> Number:
    if not isinstance(left, UnknownRatio) and not isinstance(right, UnknownRatio):
        return left * right
    left, right = as_quotient(left), as_quotient(right)
    return simplest(_times(left.top, right.top), left.bottom + right.bottom)


def reciprocal(positive: Number) -> Number:
    if not isinstance(positive, UnknownRatio):
        return 1 / Fraction(positive)
    top = reduce(_times, positive.bottom, as_quotient(1).top)
    if not positive.top[-1][0]:
        return simplest(scaled(top, 1 / Fraction(positive.top[0][1])))
    return simplest(top, [positive.top])


def raised(base: Number, exponent: int) -> Number:
    """For an exponent that is not negative."""
    result: Number = 1
    for _ in range(exponent):
        result = multiply(result, base)
    return result
