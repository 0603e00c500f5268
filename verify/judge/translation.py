"""A user's expression as a term, with the condition under which the executor can evaluate it.

Both are needed: a proof holds whatever a/0 is, while the executor refuses to divide by zero.
Trusted, for `check --rule` and `check --condition`.
"""

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from verify.base.errors import InputError, Undecided
from verify.base.text import quoted
from verify.exact import expression as tree
from verify.exact.expression import Expression, Undefined, children, names_in, show_expression
from verify.kernel.terms import as_term
from verify.logic import FALSE, TRUE, Term, all_of, any_of, cases, ceil, floor, negate, power

LARGEST_ROOT = 6
_LARGEST_POWER = 12
_MOST_NODES = 20_000  # once shared parts are written out, as they are for the solver

_BINARY: Mapping[str, Callable[[Term, Term], Term]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_CALLS: Mapping[str, Callable[..., Term]] = {
    "abs": lambda x: cases(x < 0, -x, x),
    "floor": floor,
    "ceil": ceil,
    "min": lambda *values: reduce(lambda x, y: cases(x <= y, x, y), values),
    "max": lambda *values: reduce(lambda x, y: cases(x >= y, x, y), values),
}


class Meaning(NamedTuple):
    """Wherever `defined` holds, the executor gives `value`. Elsewhere it raises `Undefined`."""

    value: Term
    defined: Term = TRUE


def translate(expression: Expression, names: Mapping[str, Term]) -> Meaning:
    """The names must stand for numbers ≥ 0. Raises `Undecided` if there is no such term."""
    meaning = _meaning(expression, names)
    sizes: dict[int, int] = {}

    def size(term: Term) -> int:
        if term.key not in sizes:
            sizes[term.key] = 1 if term.op == "app" and term.args[0].op != "const" else 0
            sizes[term.key] = sizes[term.key] or 1 + sum(map(size, term.args))
        return sizes[term.key]

    try:
        too_large = sum(map(size, meaning)) > _MOST_NODES
    except RecursionError:
        too_large = True
    if too_large:
        raise Undecided("the expression is too large for a proof")
    return meaning


def _both(*formulas: Term) -> Term:
    return all_of(*(formula for formula in formulas if formula.key != TRUE.key))


def _unless(skipped: Term, defined: Term) -> Term:
    return TRUE if defined.key == TRUE.key else any_of(skipped, defined)


def _constant(node: Expression) -> Fraction | None:
    """The value of a part without names, if it is rational. Raises `Undefined` as it would."""
    if names_in(node) or tree.is_condition(node):
        return None
    try:
        value = tree.evaluate(node, {})
    except Undefined:
        raise
    except InputError as error:
        raise Undecided(str(error)) from None
    return value if isinstance(value, Fraction) else None


def _meaning(node: Expression, names: Mapping[str, Term]) -> Meaning:
    try:
        if (constant := _constant(node)) is not None:
            return Meaning(as_term(constant))
    except Undefined:
        return Meaning(as_term(0), FALSE)
    parts = [_meaning(child, names) for child in children(node)]
    values, defined = [part.value for part in parts], _both(*(part.defined for part in parts))
    match node:
        case tree.Name(name):
            return Meaning(names[name])
        case tree.Given(name):
            raise Undecided(f"{quoted(name)} can be called, but not read as a formula")
        case tree.Truth(truth):
            return Meaning(TRUE if truth else FALSE)
        case tree.Negate():
            return Meaning(-values[0], defined)
        case tree.Not():
            return Meaning(negate(values[0]), defined)
        case tree.Logic(connective):
            value = (all_of if connective == "and" else any_of)(*values)
            settled = negate(values[0]) if connective == "and" else values[0]
            return Meaning(value, _both(parts[0].defined, _unless(settled, parts[1].defined)))
        case tree.Conditional():
            test, then, otherwise = parts
            taken = (
                _unless(negate(test.value), then.defined),
                _unless(test.value, otherwise.defined),
            )
            return Meaning(cases(*values), _both(test.defined, *taken))
        case tree.Call("sqrt", (base,)):
            own = _power(base, values[0], as_term(Fraction(1, 2)))
        case tree.Binary("**", base, _):
            own = _power(base, *values)
        case tree.Call(function):
            own = Meaning(_CALLS[function](*values))
        case tree.Binary(symbol) | tree.Compare(symbol):
            own = Meaning(_BINARY[symbol](*values), values[1] != 0 if symbol == "/" else TRUE)
    return Meaning(own.value, _both(defined, own.defined))


def _power(base: Expression, x: Term, exponent: Term) -> Meaning:
    if exponent.op == "num":
        top, degree = exponent.data.as_integer_ratio()
        if abs(top) <= _LARGEST_POWER and degree <= LARGEST_ROOT:
            root = x if degree == 1 else power(x, Fraction(1, degree))
            product = reduce(operator.mul, [root] * abs(top)) if top else as_term(1)
            defined = _both(x >= 0 if degree > 1 else TRUE, x != 0 if top < 0 else TRUE)
            return Meaning(1 / product if top < 0 else product, defined)
    if not _never_negative(base):
        raise Undecided(f"a proof cannot handle this power of {quoted(show_expression(base))}")
    value = cases(x == 0, cases(exponent == 0, 1, 0), power(x, exponent))
    return Meaning(value, any_of(x != 0, exponent >= 0))


def _never_negative(node: Expression) -> bool:
    match node:
        case tree.Number(value):
            return value >= 0
        case tree.Name() | tree.Call("sqrt" | "abs"):
            return True
        case tree.Binary("+" | "*" | "/") | tree.Call():
            return all(map(_never_negative, children(node)))
    return False
