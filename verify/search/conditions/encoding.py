"""A user's condition as a Z3 formula over the weights, once the counts are known.

Denominators are cleared and choices become cases, so that the usual conditions come out linear.
A value is a list of cases, none of which applies where it is undefined.
"""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import Any, NamedTuple, TypeAlias

from verify.base.errors import Undecided
from verify.base.text import quoted
from verify.exact import expression as tree
from verify.exact.expression import Expression, Undefined, children, names_in, show_expression
from verify.search.solver import real, z3

Formula: TypeAlias = Any  # Z3's, or a plain truth value
_MOST_CASES = 500
_LARGEST_POWER = 12
_RELATIONS: Mapping[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def both(*formulas: Formula) -> Formula:
    if any(formula is False for formula in formulas):
        return False
    rest = [formula for formula in formulas if formula is not True]
    return z3.And(rest) if len(rest) > 1 else rest[0] if rest else True


def either(*formulas: Formula) -> Formula:
    if any(formula is True for formula in formulas):
        return True
    rest = [formula for formula in formulas if formula is not False]
    return z3.Or(rest) if len(rest) > 1 else rest[0] if rest else False


def _times(x: Any, y: Any) -> Any:
    if isinstance(y, int):
        x, y = y, x
    return y if isinstance(x, int) and x == 1 else 0 if isinstance(x, int) and not x else x * y


@dataclass(frozen=True)
class Ratio:
    """`top/bottom` with bottom > 0. Each is an integer, or a polynomial of Z3."""

    top: Any
    bottom: Any = 1
    positive: bool = False  # known to be, which saves a case

    @staticmethod
    def of(value: Fraction | int) -> "Ratio":
        return Ratio(*value.as_integer_ratio(), value > 0)

    @property
    def constant(self) -> Fraction | None:
        known = isinstance(self.top, int) and isinstance(self.bottom, int)
        return Fraction(self.top, self.bottom) if known else None

    def __neg__(self) -> "Ratio":
        return Ratio(-self.top, self.bottom)

    def _crossed(self, other: "Ratio") -> tuple[Any, Any, Any]:
        if z3.is_expr(self.bottom) and z3.is_expr(other.bottom) and self.bottom.eq(other.bottom):
            return self.top, other.top, self.bottom
        left, right = _times(self.top, other.bottom), _times(other.top, self.bottom)
        return left, right, _times(self.bottom, other.bottom)

    def __add__(self, other: "Ratio") -> "Ratio":
        left, right, bottom = self._crossed(other)
        return Ratio(left + right, bottom, self.positive and other.positive)

    def __mul__(self, other: "Ratio") -> "Ratio":
        top, bottom = _times(self.top, other.top), _times(self.bottom, other.bottom)
        return Ratio(top, bottom, self.positive and other.positive)

    def compared(self, relation: str, other: "Ratio") -> Formula:
        return _RELATIONS[relation](*self._crossed(other)[:2])


@dataclass(frozen=True)
class _Rounded:
    """scale·⌊inside⌋ + shift. Compared with a constant, it needs no integer unknown."""

    inside: Ratio
    scale: Fraction = Fraction(1)
    shift: Fraction = Fraction(0)

    def times(self, factor: Fraction) -> "_Rounded | Ratio":
        scaled = replace(self, scale=self.scale * factor, shift=self.shift * factor)
        return scaled if factor else Ratio(0)

    def at_least(self, value: Fraction, strictly: bool) -> Formula:
        edge = (value - self.shift) / self.scale
        rising = self.scale > 0
        least = math.floor(edge) + 1 if strictly == rising else math.ceil(edge)
        return self.inside.compared(">=" if rising else "<", Ratio(least))

    def compared(self, relation: str, value: Fraction) -> Formula:
        reaches, exceeds = self.at_least(value, False), self.at_least(value, True)
        equal = z3.And(reaches, z3.Not(exceeds))
        formulas = {">=": reaches, ">": exceeds, "==": equal, "!=": z3.Not(equal)}
        return (formulas | {"<": z3.Not(reaches), "<=": z3.Not(exceeds)})[relation]


Value: TypeAlias = Ratio | _Rounded
Cases: TypeAlias = list[tuple[Formula, Value]]
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


class _Truth(NamedTuple):
    """Neither holds where the condition is undefined."""

    true: Formula
    false: Formula


def encode(
    condition: Expression, counts: Mapping[str, int], weights: Mapping[str, Any]
) -> tuple[Formula, list[Any]]:
    """Where the condition is defined and true, and the facts that fix its helper unknowns."""
    encoder = _Encoder(counts, weights)
    return encoder.truth(condition).true, encoder.facts


class _Encoder:
    def __init__(self, counts: Mapping[str, int], weights: Mapping[str, Any]) -> None:
        self.counts, self.weights = counts, weights
        self.facts: list[Any] = []

    def truth(self, node: Expression) -> _Truth:
        if names_in(node) <= self.counts.keys():
            try:
                verdict = tree.holds(node, self.counts)
            except Undefined:
                return _Truth(False, False)
            return _Truth(verdict, not verdict)
        match node:
            case tree.Not(operand):
                return _Truth(*reversed(self.truth(operand)))
            case tree.Logic("and", left, right):
                return self.chosen(left, right, tree.Truth(False))
            case tree.Logic("or", left, right):
                return self.chosen(left, tree.Truth(True), right)
            case tree.Conditional(test, then, otherwise):
                return self.chosen(test, then, otherwise)
        assert isinstance(node, tree.Compare)
        pairs = list(self.combined(node))
        return _Truth(
            *(
                either(*(both(guard, self.compare(relation, *values)) for guard, values in pairs))
                for relation in (node.operator, _OPPOSITE[node.operator])
            )
        )

    def branches(
        self, test: Expression, then: Expression, otherwise: Expression
    ) -> list[tuple[Formula, Expression]]:
        options = zip(self.truth(test), (then, otherwise), strict=True)
        return [(guard, branch) for guard, branch in options if guard is not False]

    def chosen(self, *parts: Expression) -> _Truth:
        taken = [(guard, self.truth(branch)) for guard, branch in self.branches(*parts)]
        return _Truth(*(either(*(both(g, truth[side]) for g, truth in taken)) for side in (0, 1)))

    def compare(self, relation: str, left: Value, right: Value) -> Formula:
        for rounded, other, own in (left, right, relation), (right, left, _MIRRORED[relation]):
            if isinstance(rounded, _Rounded) and (constant := _constant(other)) is not None:
                return rounded.compared(own, constant)
        return self.plain(left).compared(relation, self.plain(right))

    def combined(self, node: Expression) -> Iterator[tuple[Formula, list[Value]]]:
        options = [self.number(child) for child in children(node)]
        if math.prod(map(len, options)) > _MOST_CASES:
            raise Undecided("the condition has too many cases")
        for choice in product(*options):
            yield both(*(guard for guard, _ in choice)), [value for _, value in choice]

    def number(self, node: Expression) -> Cases:
        if names_in(node) <= self.counts.keys():
            try:
                if isinstance(value := tree.evaluate(node, self.counts), Fraction):
                    return [(True, Ratio.of(value))]
            except Undefined:
                return []
        if isinstance(node, tree.Name):
            return [(True, Ratio(self.weights[node.name], positive=True))]
        if isinstance(node, tree.Conditional):
            groups = [(g, self.number(branch)) for g, branch in self.branches(*children(node))]
        else:
            groups = [(g, self.applied(node, values)) for g, values in self.combined(node)]
        joined = [(both(outer, inner), value) for outer, cases in groups for inner, value in cases]
        return [(guard, value) for guard, value in joined if guard is not False]

    def applied(self, node: Expression, values: list[Value]) -> Cases:
        if (rounded := _still_rounded(node, values)) is not None:
            return [(True, rounded)]
        x, *rest = map(self.plain, values)
        match node:
            case tree.Negate():
                return [(True, -x)]
            case tree.Binary("+" | "-" as sign):
                return [(True, x + (rest[0] if sign == "+" else -rest[0]))]
            case tree.Binary("*"):
                return [(True, x * rest[0])]
            case tree.Binary("/"):
                return [(guard, x * inverse) for guard, inverse in _inverses(rest[0])]
            case tree.Call("sqrt"):
                return self.power(x, Fraction(1, 2), node)
            case tree.Binary("**"):
                return self.power(x, rest[0].constant, node)
            case tree.Call("abs"):
                return [(x.top >= 0, x), (x.top < 0, -x)]
            case tree.Call("floor"):
                return [(True, _floor(x, 1))]
            case tree.Call("ceil"):
                return [(True, _floor(-x, -1))]
            case tree.Call(extreme):
                relation, options = "<=" if extreme == "min" else ">=", [x, *rest]
                return [(both(*(a.compared(relation, b) for b in options)), a) for a in options]
        raise TypeError(f"{show_expression(node)} is not a number")

    def power(self, base: Ratio, exponent: Fraction | None, node: Expression) -> Cases:
        if exponent is None or max(abs(exponent.numerator), exponent.denominator) > _LARGEST_POWER:
            raise Undecided(f"the solver cannot handle {quoted(show_expression(node))}")
        times, degree = exponent.as_integer_ratio()
        defined: Formula = True
        if degree > 1:
            root, defined = z3.FreshReal("root"), base.positive or base.top >= 0
            undoes = _times(math.prod([root] * degree), base.bottom) == base.top
            self.facts.append(z3.Implies(defined, z3.And(root >= 0, undoes)))
            base = Ratio(root, positive=base.positive)
        value = reduce(operator.mul, [base] * abs(times), Ratio.of(1))
        options = _inverses(value) if times < 0 else [(True, value)]
        return [(both(defined, guard), value) for guard, value in options]

    def plain(self, value: Value) -> Ratio:
        if isinstance(value, Ratio):
            return value
        whole = Ratio(z3.ToReal(z3.FreshInt("floor")))
        inside, above = value.inside, whole + Ratio(1)
        # Outside its own case the bottom may not be positive, and then nothing is asked.
        between = z3.And(whole.compared("<=", inside), inside.compared("<", above))
        self.facts.append(z3.Implies(inside.bottom > real(0), between))
        return whole * Ratio.of(value.scale) + Ratio.of(value.shift)


def _constant(value: Value) -> Fraction | None:
    return value.constant if isinstance(value, Ratio) else None


def _floor(x: Ratio, sign: int) -> Value:
    if x.constant is None:
        return _Rounded(x, Fraction(sign))
    return Ratio.of(sign * math.floor(x.constant))


def _inverses(x: Ratio) -> list[tuple[Formula, Ratio]]:
    above = Ratio(x.bottom, x.top, True)
    if x.positive:
        return [(True, above)]
    options = [(x.top > 0, above), (x.top < 0, Ratio(-x.bottom, -x.top))]
    return [(guard, value) for guard, value in options if guard is not False]


def _still_rounded(node: Expression, values: list[Value]) -> Value | None:
    """The result, where a rounded value is only shifted or scaled."""
    if isinstance(node, tree.Negate) and isinstance(values[0], _Rounded):
        return values[0].times(Fraction(-1))
    if not isinstance(node, tree.Binary):
        return None
    left, right = values
    for first, rounded, other in (True, left, right), (False, right, left):
        if isinstance(rounded, _Rounded) and (constant := _constant(other)) is not None:
            match node.operator, first:
                case "+", _:
                    return replace(rounded, shift=rounded.shift + constant)
                case "-", True:
                    return replace(rounded, shift=rounded.shift - constant)
                case "-", False:
                    return replace(rounded, scale=-rounded.scale, shift=constant - rounded.shift)
                case "*", _:
                    return rounded.times(constant)
    return None
