"""t/(t + 1) ≤ f(t)/f(t + 1) ≤ (t + 1)/(t + 2), on each stretch of f and at each joint.

The two say that f(t)/t does not rise, and that f(t)/(t + 1) does not fall.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import sympy

from verify.judge.content import content
from verify.logic import Term
from verify.results.symbolic import SymbolicCheck
from verify.search.symbolic.pieces import Stretch, near_roots, stretches, t, written
from verify.search.symbolic.signs import sign

_SIGNS = {1: "positive", 0: "zero", -1: "negative"}


class _Inequality(NamedTuple):
    words: str
    shift: int  # it is about f(t)/(t + shift)
    direction: int

    def slack(self, at: Any, now: Any, later: Any) -> Any:
        return self.direction * ((at + self.shift) * later - (at + self.shift + 1) * now)


_BOTH = (
    _Inequality("t/(t + 1) ≤ f(t)/f(t + 1)", 0, -1),
    _Inequality("f(t)/f(t + 1) ≤ (t + 1)/(t + 2)", 1, 1),
)


def checks_on(
    function: Term, parameters: Sequence[Term], hypotheses: Sequence[Term]
) -> Iterator[SymbolicCheck]:
    ranges = [_cases(name, at, hypotheses) for at, name in enumerate(parameters)]
    for chosen in product(*ranges):
        values = {name.key: value for name, value in zip(parameters, chosen, strict=True)}
        if all(written(content(hypothesis), values) for hypothesis in hypotheses):
            where = "".join(f", {n} = {_text(v)}" for n, v in zip(parameters, chosen, strict=True))
            pieces = list(stretches(function, values))
            for inequality in _BOTH:
                for piece, following in zip(pieces, [*pieces[1:], None], strict=True):
                    if piece.low != piece.high:
                        yield _within(inequality, piece, where)
                    if following and piece.high is not None:
                        yield _at(inequality, piece.high, piece, following, where)


def _cases(name: Term, position: int, hypotheses: Sequence[Term]) -> list[Any]:
    """Expressions in positive symbols that together take every real value."""
    mark = str(position + 1) if position > 1 else ""
    a, b = (sympy.Symbol(x + mark, positive=True) for x in ("ab" if position else "cd"))
    if any(name.data in hypothesis.free for hypothesis in hypotheses):
        return [-a, sympy.S.Zero, a / (a + b), sympy.S.One, 1 + a]
    return [-a, sympy.S.Zero, a]


def _text(expression: Any) -> str:
    return str(expression).replace("**", "^").replace("*", "·").replace("-", "−")


def _check(claim: str, expression: Any, holds: bool | None, why: str) -> SymbolicCheck:
    return SymbolicCheck(claim, _text(expression), holds, why, sympy.latex(expression))


def _at(
    inequality: _Inequality, count: int, piece: Stretch, following: Stretch, where: str
) -> SymbolicCheck:
    now, later = piece.formula.subs(t, count), following.formula.subs(t, count + 1)
    slack = sympy.factor_terms(inequality.slack(count, now, later))
    claim, found = f"{inequality.words} at t = {count}{where}", sign(slack)
    if found is None or sign(later) != 1:
        return _check(claim, slack, None, "sympy does not see its sign")
    why = f"the greater side minus the lesser, with denominators cleared, is {_SIGNS[found]}"
    return _check(claim, slack, found >= 0, why)


@lru_cache(maxsize=4)
def _log_derivative(f: Any) -> Any:
    if f.is_Mul:
        return sympy.Add(*map(_log_derivative, f.args))
    if f.is_Pow and not f.exp.has(t):
        return f.exp * _log_derivative(f.base)
    return sympy.factor_terms(sympy.diff(f, t)) / f


def _within(inequality: _Inequality, piece: Stretch, where: str) -> SymbolicCheck:
    f, low, high = piece.formula, piece.low, piece.high
    span = f"t ≥ {low}" if high is None else f"{low} ≤ t < {high}"
    claim = f"{inequality.words} for {span}{where}"

    def inside(expression: Any) -> int | None:
        if (everywhere := sign(expression, 0)) is not None:
            return everywhere
        there = expression.subs(t, piece.inside)
        return sign(there) or sign(sympy.factor(there))

    ends = [sign(f.subs(t, end)) for end in (low, high) if end is not None]
    if inside(f) != 1 or not set(ends) <= {0, 1}:
        return _check(claim, f, None, "sympy does not see that f is positive there")
    slope = sympy.factor(sympy.together(_log_derivative(f) - 1 / (t + inequality.shift)))
    if (found := inside(slope)) in (0, inequality.direction):
        quotient = "f(t)/(t + 1)" if inequality.shift else "f(t)/t"
        factors = [(factor, inside(factor)) for factor in sympy.Mul.make_args(slope)]
        negative = [_text(factor) for factor, own in factors if own == -1]
        why = f"this is the derivative of ln({quotient}), and is {_SIGNS[found]}"
        if found and all(own for _, own in factors):
            why += f": every factor is positive{' but ' * bool(negative)}{', '.join(negative)}"
        return _check(claim, slope, True, why)
    # The function may wander between the integers, where nothing is asked of it.
    slack = sympy.factor(inequality.slack(t, f, f.subs(t, t + 1)))
    counts = sorted({*range(low, low + 8), *near_roots(slack)})
    points = [
        _at(inequality, c, piece, piece, where) for c in counts if c in piece and c + 1 in piece
    ]
    if broken := next((point for point in points if point.holds is False), None):
        return broken
    exact = (
        slack.is_rational_function(t)
        and slack.free_symbols <= {t}
        and not any(not power.exp.is_Integer for power in slack.atoms(sympy.Pow))
    )
    if exact and all(point.holds for point in points):
        why = "this difference of the sides is not negative at the first t, nor next to any root"
        return _check(claim, slack, True, why)
    return _check(claim, slope, None, "sympy does not see the sign of this derivative")
