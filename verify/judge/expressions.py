"""A term as an expression that the executor can work out: the converse of translation. Trusted."""

from collections.abc import Mapping
from fractions import Fraction
from functools import partial, reduce
from typing import Any

from verify.base.limits import MAX_EXPRESSION_LENGTH
from verify.exact import tree
from verify.exact.tree import Expression
from verify.logic import BOOL, Term, all_of, any_of, negate, power

_SYMBOLS: Mapping[str, Any] = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
_RELATIONS: Mapping[str, Any] = {
    "lt": "<",
    "le": "<=",
    "gt": ">",
    "ge": ">=",
    "eq": "==",
    "ne": "!=",
}


class _Inexpressible(Exception):
    pass


def expression_of(term: Term, names: Mapping[int, str]) -> Expression | None:
    """`names` has, by key, the parts that become names. None if any other is not arithmetic.

    The term must have its definitions written out.
    """
    budget = MAX_EXPRESSION_LENGTH

    def written(part: Term) -> Expression:
        nonlocal budget
        op, args, budget = part.op, part.args, budget - 1
        if budget < 0:
            raise _Inexpressible
        if part.key in names:
            return tree.Name(names[part.key])
        match op:
            case "num":
                return tree.Number(part.data)
            case "bool":
                return tree.Truth(part.data)
            case "neg":
                return tree.Negate(written(args[0]))
            case "not":
                return tree.Not(written(args[0]))
            case "floor" | "ceil":
                return tree.Call(op, (written(args[0]),))
            case "ite":
                return tree.Conditional(*map(written, args))
            case "and" | "or":
                return reduce(partial(tree.Logic, op), map(written, args))
            case "implies":
                return written(any_of(negate(args[0]), args[1]))
            case "between":
                return written(all_of(args[0] <= args[1], args[1] <= args[2]))
            case "app" if args[0].key == power.key:
                base, exponent = written(args[1]), written(args[2])
                if exponent == tree.Number(Fraction(1, 2)):
                    return tree.Call("sqrt", (base,))
                return tree.Binary("**", base, exponent)
            case _ if op in _SYMBOLS:
                return tree.Binary(_SYMBOLS[op], written(args[0]), written(args[1]))
            case _ if op in _RELATIONS and args[0].sort != BOOL:
                return tree.Compare(_RELATIONS[op], written(args[0]), written(args[1]))
        raise _Inexpressible

    try:
        return written(term)
    except (_Inexpressible, RecursionError):
        return None
