"""A function of t as sympy expressions, one for each stretch of integers that has one formula."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import sympy

from verify.base.errors import Undecided
from verify.judge.content import content
from verify.kernel.terms import ARITHMETIC, COMPARISONS
from verify.logic import INT, Term, power, variable
from verify.search.symbolic.signs import as_polynomial, sign

t, s = sympy.symbols("t s", positive=True)
_WHOLE = sympy.Symbol("t", integer=True, nonnegative=True)
_ARGUMENT = variable("?t", INT)
_MOST_STRETCHES = 64


class Stretch(NamedTuple):
    """From `low` to `high`, or without end if that is None, the function is `formula`."""

    low: int
    high: int | None
    formula: Any = None

    @property
    def inside(self) -> Any:
        """Runs over the reals strictly between the ends as s runs over the positive ones."""
        return self.low + (s if self.high is None else (self.high - self.low) * s / (1 + s))

    def __contains__(self, count: object) -> bool:
        return isinstance(count, int) and self.low <= count <= (
            count if self.high is None else self.high
        )


class _Split(Exception):
    """A condition may change between this integer and the next."""


def stretches(function: Term, values: Mapping[int, Any]) -> Iterator[Stretch]:
    """In order, from t = 0. `values` has an expression for each parameter, by its key."""
    waiting, body = [Stretch(0, None)], content(function(_ARGUMENT))
    for _ in range(_MOST_STRETCHES):
        stretch = waiting.pop()
        try:
            yield stretch._replace(formula=written(body, values, stretch).subs(_WHOLE, t))
        except _Split as split:
            (last,) = split.args
            waiting += [Stretch(last + 1, stretch.high), Stretch(stretch.low, last)]
        if not waiting:
            return
    raise Undecided("f has too many pieces")


def written(term: Term, values: Mapping[int, Any], stretch: Stretch = Stretch(0, 0)) -> Any:  # noqa: B008
    """A number as a sympy expression, built with no text parsed; a formula as a bool."""

    def of(part: Term) -> Any:
        return written(part, values, stretch)

    op, args = term.op, term.args
    if term.key == _ARGUMENT.key:
        return sympy.Integer(stretch.low) if stretch.low == stretch.high else _WHOLE
    match op:
        case "var" if term.key in values:
            return values[term.key]
        case "num":
            return sympy.Rational(*term.data.as_integer_ratio())
        case "bool":
            return term.data
        case "ite":
            return of(args[1] if of(args[0]) else args[2])
        case "and" | "or":
            # A part without t may settle it, and then the stretch need not be split.
            ordered = sorted(args, key=lambda part: _ARGUMENT.data in part.free)
            return (all if op == "and" else any)(map(of, ordered))
        case "not":
            return not of(args[0])
        case "implies":
            return not of(args[0]) or of(args[1])
        case "between":
            return of(args[0] <= args[1]) and of(args[1] <= args[2])
        case "floor" | "ceil":
            inner = of(args[0])
            whole = (sympy.floor if op == "floor" else sympy.ceiling)(inner)
            if inner.is_rational and not whole.has(sympy.floor, sympy.ceiling):
                return whole
        case "app" if args[0].key == power.key:
            return of(args[1]) ** of(args[2])
        case _ if op in ARITHMETIC:
            value = ARITHMETIC[op](*map(of, args))
            return (
                value
                if value.has(_WHOLE) or not value.is_rational_function()
                else sympy.factor(value)
            )
        case _ if op in COMPARISONS:
            return COMPARISONS[op](_sign_on(of(args[0]) - of(args[1]), stretch), 0)
    raise Undecided("f has a part that sympy is not given, such as rounding or a recursion")


def _sign_on(difference: Any, stretch: Stretch) -> int:
    difference = difference.subs(_WHOLE, t)
    ends = [end for end in (stretch.inside, stretch.low, stretch.high) if end is not None]
    signs = {sign(sympy.factor(difference.subs(t, end))) for end in ends}
    if len(signs) == 1 and (only := signs.pop()) is not None:
        return only
    for count in near_roots(difference):
        if count in stretch and count + 1 in stretch:
            raise _Split(count)
    if stretch.low < 4 and stretch.high != stretch.low:
        raise _Split(stretch.low)
    raise Undecided("sympy cannot tell where a condition in f holds")


def near_roots(expression: Any) -> list[int]:
    """The integers next to the zeros and poles of a rational function of t."""
    found: set[int] = set()
    for part in sympy.fraction(sympy.together(expression)) if expression.has(t) else ():
        if (polynomial := as_polynomial(part)) is not None:
            for (low, high), _ in polynomial.intervals(eps=sympy.Rational(1, 2)):
                found.update(range(-(-low.p // low.q) - 1, high.p // high.q + 2))
    return sorted(found)
