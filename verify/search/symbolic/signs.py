"""The sign of a sympy expression in positive symbols, read off its form. Nothing is evaluated
numerically, which sympy's own `is_positive` may do."""

from math import prod
from typing import Any

import sympy

_MOST_SQUARINGS = 3


def sign(expression: Any, squarings: int = _MOST_SQUARINGS) -> int | None:
    """-1, 0 or 1 for all positive values of the symbols; None if it varies or is not seen."""
    if expression.is_Rational:
        return int(expression.p > 0) - int(expression.p < 0)
    if expression.is_Symbol:
        return 1
    if expression.is_Pow:
        base = sign(expression.base, squarings)
        if base == -1 and expression.exp.is_Integer:
            return -1 if expression.exp % 2 else 1
        return 1 if base == 1 else None
    if expression.is_Mul:
        factors = [sign(factor, squarings) for factor in expression.args]
        return None if None in factors else prod(filter(None, factors)) * (0 not in factors)
    if isinstance(expression, sympy.log):
        return sign(expression.args[0] - 1, squarings)
    return _of_sum(expression, squarings) if expression.is_Add else None


def _of_sum(expression: Any, squarings: int) -> int | None:
    signs = [sign(term, squarings) for term in expression.args]
    if len(set(signs) - {0}) == 1 and None not in signs:
        return next(filter(None, signs))
    if (expanded := sympy.expand(expression)) != expression:
        return sign(expanded, squarings)
    if (polynomial := as_polynomial(expression)) is not None:
        no_root = polynomial.count_roots(0) == int(polynomial.eval(0) == 0)
        return sign(polynomial.eval(1)) if no_root else None
    if None in signs or not squarings:
        return None
    more, less = (
        sympy.Add(*(term for term, own in zip(expression.args, signs, strict=True) if own == side))
        for side in (1, -1)
    )
    return sign(sympy.factor_terms(sympy.expand(more**2 - less**2)), squarings - 1)


def as_polynomial(expression: Any) -> Any:
    """If it is one in a single symbol, with rational coefficients."""
    if len(symbols := expression.free_symbols) != 1 or not expression.is_polynomial(*symbols):
        return None
    polynomial = sympy.Poly(expression, *symbols)
    return polynomial if polynomial.domain.is_ZZ or polynomial.domain.is_QQ else None
