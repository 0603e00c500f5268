"""The immutable tree of a user's expression, and its text."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from verify.exact.numbers import show_number
from verify.exact.reals import Real


@dataclass(frozen=True)
class Number:
    value: Fraction


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Negate:
    operand: Expression


@dataclass(frozen=True)
class Binary:
    operator: Literal["+", "-", "*", "/", "**"]
    left: Expression
    right: Expression


@dataclass(frozen=True)
class Call:
    """`sqrt`, `abs`, `floor` or `ceil` of one argument; `min` or `max` of two or more."""

    function: str
    arguments: tuple[Expression, ...]


@dataclass(frozen=True)
class Conditional:
    """`then if condition else otherwise`. Both branches are numbers, or both are conditions."""

    condition: Expression
    then: Expression
    otherwise: Expression


@dataclass(frozen=True)
class Truth:
    value: bool


@dataclass(frozen=True)
class Compare:
    """One comparison. A chain `a < b <= c` is parsed as `a < b and b <= c`."""

    operator: Literal["<", "<=", ">", ">=", "==", "!="]
    left: Expression
    right: Expression


@dataclass(frozen=True)
class Logic:
    """As in Python, `right` is not evaluated where `left` settles the answer."""

    operator: Literal["and", "or"]
    left: Expression
    right: Expression


@dataclass(frozen=True)
class Not:
    operand: Expression


@dataclass(frozen=True)
class Given:
    """A function of the whole number `t` that is no formula, and can only be called."""

    name: str
    function: Callable[[int], Real]


Expression: TypeAlias = (
    Number | Name | Negate | Binary | Call | Conditional | Truth | Compare | Logic | Not | Given
)

# How tightly each operator binds, as in Python.
CONDITIONAL, OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM = range(10)
BINDING = {"or": OR, "and": AND, "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "**": POWER}


def children(tree: Expression) -> tuple[Expression, ...]:
    match tree:
        case Negate(operand) | Not(operand):
            return (operand,)
        case Binary(_, left, right) | Compare(_, left, right) | Logic(_, left, right):
            return left, right
        case Call(_, arguments):
            return arguments
        case Conditional(condition, then, otherwise):
            return condition, then, otherwise
        case Given():
            return (Name("t"),)
    return ()


def names_in(tree: Expression) -> frozenset[str]:
    if isinstance(tree, Name):
        return frozenset([tree.name])
    return frozenset().union(*map(names_in, children(tree)))


def is_condition(tree: Expression) -> bool:
    if isinstance(tree, Conditional):
        return is_condition(tree.then)
    return isinstance(tree, Truth | Compare | Logic | Not)


def show_expression(tree: Expression, context: int = CONDITIONAL) -> str:
    """Text that parses to an expression of the same value."""
    show = show_expression
    match tree:
        case Number(value):
            text = show_number(value)
            binding = PRODUCT if value.denominator != 1 else SIGN if value < 0 else ATOM
        case Name(name):
            text, binding = name, ATOM
        case Given(name):
            text, binding = f"{name}(t)" if name.isidentifier() else f"({name})(t)", ATOM
        case Truth(truth):
            text, binding = str(truth), ATOM
        case Call(function, arguments):
            text, binding = f"{function}({', '.join(map(show, arguments))})", ATOM
        case Negate(operand):
            text, binding = f"-{show(operand, SIGN)}", SIGN
        case Not(operand):
            text, binding = f"not {show(operand, NOT)}", NOT
        case Binary("**", left, right):
            text, binding = f"{show(left, ATOM)}**{show(right, SIGN)}", POWER
        case Binary(operator, left, right) | Logic(operator, left, right):
            binding = BINDING[operator]
            symbol = operator if binding == PRODUCT else f" {operator} "
            text = f"{show(left, binding)}{symbol}{show(right, binding + 1)}"
        case Compare(relation, left, right):
            text, binding = f"{show(left, SUM)} {relation} {show(right, SUM)}", COMPARISON
        case Conditional(condition, then, otherwise):
            text = f"{show(then, OR)} if {show(condition, OR)} else {show(otherwise)}"
            binding = CONDITIONAL
    return text if binding >= context else f"({text})"
