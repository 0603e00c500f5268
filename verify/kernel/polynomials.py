"""Terms as polynomials with exact coefficients. Trusted.

Whatever is not a numeral, a sum, a product or a quotient by a numeral is an unknown, named by its
`key`.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TypeAlias

from verify.kernel.terms import Term, TermError

Monomial: TypeAlias = tuple[int, ...]  # the keys of its unknowns, sorted, with repeats
Polynomial: TypeAlias = Mapping[Monomial, Fraction]  # no coefficient is 0

ONE: Polynomial = {(): Fraction(1)}
_MOST_MONOMIALS = 200_000
_known: dict[int, Polynomial] = {}
_gaps: dict[tuple[int, int], Polynomial] = {}


def combination(parts: Iterable[tuple[Fraction | int, Polynomial]]) -> Polynomial:
    total: dict[Monomial, Fraction] = {}
    for weight, part in parts:
        for monomial, coefficient in part.items():
            value = coefficient if weight == 1 else weight * coefficient
            total[monomial] = total[monomial] + value if monomial in total else value
    return {monomial: value for monomial, value in total.items() if value}


def product(left: Polynomial, right: Polynomial) -> Polynomial:
    if left is ONE:
        return right
    if len(left) * len(right) > _MOST_MONOMIALS:
        raise TermError("a product is too large to multiply out")
    return combination(
        (weight, {tuple(sorted(own + other)): value for other, value in right.items()})
        for own, weight in left.items()
    )


def polynomial(term: Term) -> Polynomial:
    if term.key not in _known:
        _known[term.key] = _multiplied_out(term)
    return _known[term.key]


def gap(low: Term, high: Term) -> Polynomial:
    if (pair := (low.key, high.key)) not in _gaps:
        _gaps[pair] = combination([(1, polynomial(high)), (-1, polynomial(low))])
    return _gaps[pair]


def _multiplied_out(term: Term) -> Polynomial:
    match term.op, term.args:
        case "num", _:
            return combination([(term.data, ONE)])
        case "neg", (a,):
            return combination([(-1, polynomial(a))])
        case "add" | "sub", (a, b):
            return combination([(1, polynomial(a)), (1 if term.op == "add" else -1, polynomial(b))])
        case "mul", (a, b):
            return product(polynomial(a), polynomial(b))
        case "div", (a, b) if b.op == "num" and b.data != 0:
            return combination([(1 / b.data, polynomial(a))])
    return {(term.key,): Fraction(1)}
