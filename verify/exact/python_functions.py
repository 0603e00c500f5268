"""A plain Python function of t, as an expression.

The function is called on a stand-in for t that records what is done to it, once for each way
through its branches. One that does more than arithmetic and comparisons is kept as it is.
"""

import numbers
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from verify.base.errors import InputError
from verify.base.text import printable, quoted
from verify.exact import tree
from verify.exact.expression import evaluate
from verify.exact.tree import Expression, Given

_MOST_CALLS = 64
_COMPARED = 100  # the recorded formula must give the function's values up to this t
_LARGEST_EXACT_DENOMINATOR = 10_000


def expression_of_function(function: Callable[..., object]) -> Expression:
    """Raises `InputError` if the function fails, or gives something other than an exact number."""
    name = printable(getattr(function, "__name__", "")).strip("<>") or "function"
    called = _Called(name, function)
    with suppress(Exception):  # whatever the user's code does with the stand-in
        recorded = _Recorder(function).formula([])
        if all(evaluate(recorded, {"t": t}) == called(t) for t in range(_COMPARED + 1)):
            return recorded
    return Given(name, called)


@dataclass(frozen=True)
class _Called:
    name: str
    function: Callable[..., object]

    def __call__(self, t: int) -> Fraction:
        try:
            # As a Fraction, t keeps t/2 exact. An int is for what needs one, such as range(t).
            with suppress(TypeError):
                return _exact(self.function(Fraction(t)))
            return _exact(self.function(t))
        except InputError:
            raise
        except Exception as error:
            raise InputError(f"{type(error).__name__}: {printable(str(error))}") from None


def _exact(value: object) -> Fraction:
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, float):
        raise InputError(f"the function gives a {type(value).__name__}, and not a number")
    if (number := Fraction(repr(float(value)))).denominator > _LARGEST_EXACT_DENOMINATOR:
        raise InputError(
            f"the function gives the rounded number {quoted(repr(value))}; write Fraction(1, 3) "
            "for 1/3, and a root as text, as in 'f(t)=sqrt(t*(t+1))'"
        )
    return number


class _Fork(BaseException):
    """The function asks a question that has no answer yet. Its own `except` must not catch this."""


class _Recorder:
    def __init__(self, function: Callable[..., object]) -> None:
        self.function, self.calls = function, 0
        self.answers: list[bool] = []

    def formula(self, answers: list[bool]) -> Expression:
        """What the function gives if its first comparisons come out so."""
        self.calls, self.answers = self.calls + 1, answers[::-1]
        if self.calls > _MOST_CALLS:
            raise RecursionError
        try:
            return _written(self.function(_StandIn(self, tree.Name("t"))))
        except _Fork as fork:
            branches = (self.formula([*answers, answer]) for answer in (True, False))
            return tree.Conditional(fork.args[0], *branches)

    def answer(self, question: Expression) -> bool:
        if not self.answers:
            raise _Fork(question)
        return self.answers.pop()


def _written(value: object) -> Expression:
    return value.expression if isinstance(value, _StandIn) else tree.Number(_exact(value))


def _arithmetic(symbol: Any) -> tuple[Callable[..., "_StandIn"], ...]:
    return (
        lambda x, y: _StandIn(x.recorder, tree.Binary(symbol, x.expression, _written(y))),
        lambda x, y: _StandIn(x.recorder, tree.Binary(symbol, _written(y), x.expression)),
    )


def _comparison(symbol: Any) -> Any:
    return lambda x, y: x.recorder.answer(tree.Compare(symbol, x.expression, _written(y)))


def _call(name: str) -> Callable[..., "_StandIn"]:
    return lambda x: _StandIn(x.recorder, tree.Call(name, (x.expression,)))


@dataclass(eq=False)
class _StandIn:
    recorder: _Recorder
    expression: Expression

    __add__, __radd__ = _arithmetic("+")
    __sub__, __rsub__ = _arithmetic("-")
    __mul__, __rmul__ = _arithmetic("*")
    __truediv__, __rtruediv__ = _arithmetic("/")
    __pow__, __rpow__ = _arithmetic("**")
    __lt__, __le__, __gt__, __ge__ = map(_comparison, ("<", "<=", ">", ">="))
    __eq__, __ne__ = _comparison("=="), _comparison("!=")
    __abs__, __floor__, __ceil__ = map(_call, ("abs", "floor", "ceil"))

    def __neg__(self) -> "_StandIn":
        return _StandIn(self.recorder, tree.Negate(self.expression))

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __repr__(self) -> str:
        raise TypeError("t has no text")
