"""sympy finds factorizations. It is not trusted: a proof has Z3 check each one."""

import operator
from fractions import Fraction
from functools import reduce
from typing import Any

from verify.kernel.terms import ARITHMETIC, Term, as_term


def factored(polynomial: Term) -> Term:
    """The term as a product. Any part that is not a sum or a product counts as an unknown."""
    import sympy

    symbols: dict[int, Any] = {}
    unknowns: dict[Any, Term] = {}

    def forth(term: Term) -> Any:
        if term.op == "num":
            return sympy.Rational(*term.data.as_integer_ratio())
        if term.op in ("add", "sub", "mul", "neg"):
            return ARITHMETIC[term.op](*map(forth, term.args))
        symbol = symbols.setdefault(term.key, sympy.Symbol(f"x{len(symbols)}"))
        unknowns[symbol] = term
        return symbol

    def back(expression: Any) -> Term:
        if expression.is_Rational:
            return as_term(Fraction(int(expression.p), int(expression.q)))
        if expression.is_Symbol:
            return unknowns[expression]
        if expression.is_Pow:
            return reduce(operator.mul, [back(expression.base)] * int(expression.exp))
        combine = operator.add if expression.is_Add else operator.mul
        return reduce(combine, map(back, expression.args))

    return back(sympy.factor(forth(polynomial)))
