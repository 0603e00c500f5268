"""Users' expressions, evaluated exactly. Import the tree and its parser from here too."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cmp_to_key

from verify.base.text import quoted
from verify.exact import reals
from verify.exact.parser import parse_condition, parse_expression
from verify.exact.reals import Real, Undefined
from verify.exact.tree import (
    Binary,
    Call,
    Compare,
    Conditional,
    Expression,
    Given,
    Logic,
    Name,
    Negate,
    Not,
    Number,
    Truth,
    children,
    is_condition,
    names_in,
    show_expression,
)

__all__ = [
    "Binary",
    "Call",
    "Compare",
    "Conditional",
    "Expression",
    "Given",
    "Logic",
    "Name",
    "Negate",
    "Not",
    "Number",
    "Truth",
    "Undefined",
    "children",
    "evaluate",
    "holds",
    "is_condition",
    "names_in",
    "parse_condition",
    "parse_expression",
    "show_expression",
]

_OPERATIONS = {
    "+": reals.add,
    "-": reals.subtract,
    "*": reals.multiply,
    "/": reals.divide,
    "**": reals.power,
}
_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}


def evaluate(tree: Expression, values: Mapping[str, Fraction | int]) -> Real:
    """The value: a Fraction, unless a root or a power makes it irrational.

    Raises `Undefined`, naming the part, on a division by zero or a root of a negative number.
    """
    match tree:
        case Number(value):
            return value
        case Name(name):
            return Fraction(values[name])
        case Given(_, function):
            return function(int(values["t"]))
        case Negate(operand):
            return reals.negate(evaluate(operand, values))
        case Conditional(condition, then, otherwise):
            return evaluate(then if holds(condition, values) else otherwise, values)
        case Binary() | Call():
            arguments = [evaluate(child, values) for child in children(tree)]
            try:
                if isinstance(tree, Binary):
                    return _OPERATIONS[tree.operator](*arguments)
                return _call(tree.function, arguments)
            except Undefined as error:
                raise Undefined(f"{error} in {quoted(show_expression(tree))}") from None
    raise TypeError(f"{show_expression(tree)} is not a number")


def holds(tree: Expression, values: Mapping[str, Fraction | int]) -> bool:
    """The truth of a condition. As in Python, `and`, `or` and `if` skip what they do not need."""
    match tree:
        case Truth(value):
            return value
        case Compare(relation, left, right):
            side = reals.compare(evaluate(left, values), evaluate(right, values))
            return side in _SIGNS[relation]
        case Logic("and", left, right):
            return holds(left, values) and holds(right, values)
        case Logic("or", left, right):
            return holds(left, values) or holds(right, values)
        case Not(operand):
            return not holds(operand, values)
        case Conditional(condition, then, otherwise):
            return holds(then if holds(condition, values) else otherwise, values)
    raise TypeError(f"{show_expression(tree)} is not a condition")


def _call(function: str, arguments: list[Real]) -> Real:
    first = arguments[0]
    match function:
        case "sqrt":
            return reals.power(first, Fraction(1, 2))
        case "abs":
            return reals.negate(first) if reals.sign(first) < 0 else first
        case "floor":
            return reals.floor(first)
        case "ceil":
            return -reals.floor(reals.negate(first))
        case "min":
            return min(arguments, key=cmp_to_key(reals.compare))
        case "max":
            return max(arguments, key=cmp_to_key(reals.compare))
    raise TypeError(f"{function} is not a function")
