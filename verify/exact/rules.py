"""The rules, as values that can be compared, hashed and pickled."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from verify.base.errors import InputError, Undecided
from verify.base.limits import MAX_EXPONENT
from verify.base.text import quoted, suggestion
from verify.exact import reals
from verify.exact.expression import (
    Binary,
    Call,
    Conditional,
    Expression,
    Given,
    Name,
    Negate,
    Number,
    children,
    evaluate,
    names_in,
    parse_expression,
    show_expression,
)
from verify.exact.numbers import read_number, show_number
from verify.exact.reals import Real
from verify.exact.turns import DYADIC, ROUND_ROBIN, SCORE_NAMES, Procedure, ScoreRule, TurnRule

CHECKED_WHEN_PARSED = 100  # later values of f are checked when they are used


@dataclass(frozen=True)
class DivisorRule:
    """In each turn, an agent with the least f(t_i)/w_i picks.

    `expression` is f, over the name `t`. `power` is a k for which every f(t)^k is rational, or
    None. `mean` is (p, w) if the rule was given as a weighted power mean, or is a traditional one.
    """

    name: str
    title: str
    expression: Expression
    power: int | None
    mean: tuple[Fraction, Fraction] | None = None

    def __hash__(self) -> int:
        return hash(self.name)

    def value(self, t: int) -> Real:
        """f(t). An InputError if f breaks the definition of a divisor function at t."""
        return _checked_value(self, t)

    def powered(self, t: int) -> Fraction:
        """f(t) ** power, for a rule that has a `power`."""
        return Fraction(*self.powered_ratio()(t))

    def powered_ratio(self) -> Callable[[int], tuple[int, int]]:
        """`powered` as a numerator and a denominator, for loops that cannot afford a Fraction."""
        return _CLOSED_FORMS.get(self.name, self._powered_ratio)

    def _powered_ratio(self, t: int) -> tuple[int, int]:
        value = self.value(t)
        if self.power == 1 and isinstance(value, Fraction):
            return value.as_integer_ratio()
        radical = reals.as_radical(value)
        if self.power is None or radical is None or self.power % radical.degree:
            raise ValueError(f"no power of {self.name} is known to be rational")
        return (radical.radicand ** (self.power // radical.degree)).as_integer_ratio()

    def compare(self, a: int, w: Fraction | int, b: int, v: Fraction | int) -> int:
        """-1, 0 or 1 as f(a)/w is below, equal to or above f(b)/v, for positive w and v."""
        if self.power is not None:
            ratio = self.powered_ratio()
            (p, q), (r, s) = ratio(a), ratio(b)
            left, right = p * s * v**self.power, r * q * w**self.power
            return int(left > right) - int(left < right)
        try:
            if a == b:
                return reals.sign(self.value(a)) * ((v > w) - (v < w))
            return reals.compare(reals.multiply(Fraction(v, w), self.value(a)), self.value(b))
        except Undecided as error:
            first, second = f"f({a})/{show_number(w)}", f"f({b})/{show_number(v)}"
            raise Undecided(f"comparing {quoted(first)} with {quoted(second)}: {error}") from None


@dataclass(frozen=True)
class QuotaRule:
    """Jefferson's method among the agents whom a pick would not take past their upper quota."""

    name: str = "quota"
    title: str = "the quota method"


@dataclass(frozen=True)
class FixedSequence:
    """One picking sequence as a rule, whatever the weights. Agents count from 0."""

    sequence: tuple[int, ...]
    name: str = "sequence"
    title: str = "the sequence"


@dataclass(frozen=True)
class NashRule:
    name: str = "mwnw"
    title: str = "maximum weighted Nash welfare"


@dataclass(frozen=True)
class EnvyCycleRule:
    name: str = "envy-cycle"
    title: str = "envy-cycle elimination"


@dataclass(frozen=True)
class AdjustedWinnerRule:
    name: str = "adjusted-winner"
    title: str = "the adjusted winner procedure"


SequentialRule: TypeAlias = DivisorRule | QuotaRule  # the paper's
PickingRule: TypeAlias = SequentialRule | TurnRule
Rule: TypeAlias = (
    PickingRule | FixedSequence | NashRule | EnvyCycleRule | AdjustedWinnerRule | Procedure
)


def _traditional(name: str, formula: str, power: int, p: int, w: str) -> DivisorRule:
    title = f"{name.title()}'{'' if name.endswith('s') else 's'} method"
    mean = Fraction(p), Fraction(w)
    return DivisorRule(name, title, parse_expression(formula, ["t"]), power, mean)


ADAMS = _traditional("adams", "t", 1, 1, "1")
JEFFERSON = _traditional("jefferson", "t + 1", 1, 1, "0")
WEBSTER = _traditional("webster", "t + 1/2", 1, 1, "1/2")
HILL = _traditional("hill", "sqrt(t*(t + 1))", 2, 0, "1/2")
DEAN = _traditional("dean", "t*(t + 1)/(t + 1/2)", 1, -1, "1/2")
QUOTA = QuotaRule()
MWNW = NashRule()
ENVY_CYCLE = EnvyCycleRule()
ADJUSTED_WINNER = AdjustedWinnerRule()

TRADITIONAL = (ADAMS, JEFFERSON, WEBSTER, HILL, DEAN)
SEQUENTIAL: tuple[SequentialRule, ...] = (*TRADITIONAL, QUOTA)
NAMED: tuple[Rule, ...] = (*SEQUENTIAL, MWNW, ENVY_CYCLE, ADJUSTED_WINNER)
BUILT_IN: tuple[Rule, ...] = (*NAMED, ROUND_ROBIN, DYADIC)

_CLOSED_FORMS: dict[str, Callable[[int], tuple[int, int]]] = {
    "adams": lambda t: (t, 1),
    "jefferson": lambda t: (t + 1, 1),
    "webster": lambda t: (2 * t + 1, 2),
    "hill": lambda t: (t * (t + 1), 1),
    "dean": lambda t: (2 * t * (t + 1), 2 * t + 1),
}
_BY_NAME: dict[str, Rule] = {rule.name: rule for rule in BUILT_IN} | {
    "dhondt": JEFFERSON,
    "d-hondt": JEFFERSON,
    "sainte-lague": WEBSTER,
    "huntington-hill": HILL,
    "mnw": MWNW,
}


def parse_rule(text: str | Rule) -> Rule:
    """A rule from its name, `power-mean:P,W`, `f(t)=…` or `score=…`; or the rule itself."""
    if isinstance(text, Rule):
        return text
    if not isinstance(text, str):
        raise InputError(f"a rule is a name or 'f(t)=…', not a {type(text).__name__}")
    lowered = text.strip().lower()
    if match := re.match(r"f\s*\(\s*t\s*\)\s*=", lowered):
        return divisor_rule(parse_expression(lowered[match.end() :].strip(), ["t"]))
    if match := re.match(r"\s*score\s*=", text, re.IGNORECASE):  # here w and W differ
        return ScoreRule.of(parse_expression(text[match.end() :].strip(), SCORE_NAMES))
    if match := re.match(r"power[-_ ]?mean\s*:?", lowered):
        parameters = lowered[match.end() :].split(",")
        if len(parameters) != 2:
            raise InputError(f"{quoted(text)} needs two numbers, as in power-mean:2,1/2")
        p, w = parameters
        return power_mean(read_number(p, "P of power-mean"), read_number(w, "W of power-mean"))
    name = re.sub("[ _–]", "-", re.sub("['’]", "", lowered)).replace("ë", "e")
    if name not in _BY_NAME:
        raise InputError(
            f"unknown rule {quoted(text)}{suggestion(name, _BY_NAME)}; the rules are "
            f"{', '.join(rule.name for rule in BUILT_IN)}, power-mean:P,W, f(t)=…, score=… "
            "and FILE.py:NAME"
        )
    return _BY_NAME[name]


def parse_picking_rule(text: str | Rule) -> PickingRule:
    """As `parse_rule`, for the rules that turn weights into a picking sequence."""
    rule = parse_rule(text)
    if not isinstance(rule, PickingRule):
        raise InputError(
            f"{rule.name} does not make a picking sequence from weights: it needs the utilities, "
            "which `allocate` takes"
        )
    return rule


def divisor_rule(expression: Expression) -> DivisorRule:
    name = f"f(t)={show_expression(expression)}"
    rule = DivisorRule(name, f"the divisor method {name}", expression, _power(expression))
    try:
        for t in range(CHECKED_WHEN_PARSED + 1):
            rule.value(t)
    except InputError as error:
        raise InputError(f"{error}{_advice_on_scale(expression)}") from None
    return rule


def _advice_on_scale(expression: Expression) -> str:
    """Divisors are often written in other units, as 1, 3, 5, … are for Webster's method."""
    with suppress(InputError, Undecided):
        last, next_ = (evaluate(expression, {"t": CHECKED_WHEN_PARSED + step}) for step in (0, 1))
        step = reals.lower_bound(reals.subtract(next_, last), 40).limit_denominator(100)
        if step > 0 and step != 1:
            scaled = Binary("/", expression, Number(step))
            name = f"f(t)={show_expression(scaled)}"
            for t in range(CHECKED_WHEN_PARSED + 1):
                DivisorRule(name, name, scaled, None).value(t)
            how = "halve it" if step == 2 else f"divide it by {show_number(step)}"
            return f"; {how}, which changes no sequence: {quoted(name, 200)}"
    return ""


def power_mean(p: Fraction, w: Fraction) -> DivisorRule:
    """The paper's f_{p,w}, with its convention that f(0) = 0 where p ≤ 0."""
    if not 0 <= w <= 1:
        raise InputError(f"W of power-mean is {quoted(show_number(w))}, but must lie in [0, 1]")
    if p and not Fraction(1, MAX_EXPONENT) <= abs(p) <= MAX_EXPONENT:
        raise InputError(
            f"P of power-mean is {quoted(show_number(p))}; the limit is that P is 0, "
            f"or between 1/{MAX_EXPONENT} and {MAX_EXPONENT} in size"
        )
    own, rest = f"({show_number(w)})", f"({show_number(1 - w)})"
    if w in (0, 1):
        formula = "t" if w else "t + 1"
    elif p:
        exponent, inverse = f"({show_number(p)})", f"({show_number(1 / p)})"
        formula = f"({own}*t**{exponent} + {rest}*(t + 1)**{exponent})**{inverse}"
    else:
        formula = f"t**{own}*(t + 1)**{rest}"
    expression = parse_expression(f"0 if t == 0 else {formula}" if p <= 0 else formula, ["t"])
    name = f"power-mean:{show_number(p)},{show_number(w)}"
    title = f"the power-mean method with p = {show_number(p)} and w = {show_number(w)}"
    return DivisorRule(name, title, expression, _power(expression), (p, w))


@lru_cache(maxsize=1 << 14)
def _checked_value(rule: DivisorRule, t: int) -> Real:
    try:
        value = evaluate(rule.expression, {"t": t})
        if rule.mean:  # A mean of t and t + 1 lies between them, and rises with t.
            return value
        from_t = reals.compare(value, Fraction(t))
        if from_t < 0 or reals.compare(value, Fraction(t + 1)) > 0:
            problem = f"f({t}) {_equals(value)} is not between {t} and {t + 1}"
        elif (
            t and from_t == 0 and not reals.compare(evaluate(rule.expression, {"t": t - 1}), value)
        ):
            problem = f"f({t - 1}) = f({t}) = {t}, but f must increase strictly"
        else:
            return value
    except reals.Undefined as error:
        problem = str(error)
    except (InputError, Undecided) as error:
        raise type(error)(f"{quoted(rule.name)} at t = {t}: {error}") from None
    raise InputError(f"{quoted(rule.name)} is not a divisor function at t = {t}: {problem}")


def _equals(value: Real) -> str:
    if isinstance(value, Fraction) and len(text := show_number(value)) <= 30:
        return f"= {text}"
    return f"≈ {reals.approximately(value)}"


def _power(tree: Expression) -> int | None:
    """A k that makes the k-th power of the value rational, read from the expression's shape."""
    parts = (tree.then, tree.otherwise) if isinstance(tree, Conditional) else children(tree)
    powers = [_power(part) or 0 for part in parts]  # 0 for none, which `lcm` passes on
    match tree:
        case Number() | Name() | Call("floor" | "ceil"):
            power = 1
        case Given():
            power = 0
        case Binary("+" | "-"):
            power = int(powers == [1, 1])
        case Call("sqrt"):
            power = 2 * powers[0]
        case Binary("**", _, exponent):
            power = powers[0] * _denominator(exponent)
        case _:
            power = math.lcm(*powers)
    return power if 0 < power <= reals.LARGEST_DEGREE else None


def _denominator(exponent: Expression) -> int:
    """A common denominator of the exponent's values, or 0 if none is evident."""
    if not names_in(exponent):
        try:
            value = evaluate(exponent, {})
        except (InputError, Undecided):  # reported, with its t, if that branch is ever taken
            return 0
        return value.denominator if isinstance(value, Fraction) else 0
    match exponent:
        case Name() | Call("floor" | "ceil"):
            return 1
        case Negate() | Binary("+" | "-" | "*"):
            return math.prod(map(_denominator, children(exponent)))
    return 0
