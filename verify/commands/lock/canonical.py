"""The form in which a lock file records a term. It is part of the file format: never change it.

Bound variables are named by their sort and depth, so renaming one changes nothing. Compound
operands are in parentheses, except that a line ending in `implies` or a quantifier governs all
the lines after it. So two terms have the same form only if they are the same term.
"""

import json
import re
from collections import Counter
from collections.abc import Sequence

from verify.kernel.sorts import BOOL, INT, REAL, Sort, signature
from verify.kernel.terms import BINDERS, DEFINITIONS, Term

_WIDTH = 88
INFIX_WORDS = {
    **{"and": "and", "or": "or", "implies": "implies", "iff": "iff", "between": "<="},
    **{"eq": "=", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">="},
    **{"add": "+", "sub": "-", "mul": "*", "div": "/"},
}
FUNCTION_WORDS = {"not": "not", "neg": "minus", "floor": "floor", "ceil": "ceil", "ite": "if"}
BINDER_WORDS = {"forall": "forall", "exists": "exists", "lambda": "fun"}
_RESERVED = {
    "true",
    "false",
    "ln",
    "power",
    *INFIX_WORDS.values(),
    *FUNCTION_WORDS.values(),
    *BINDER_WORDS.values(),
}
_LETTERS: dict[Sort, str] = {INT: "n", REAL: "x", BOOL: "b"}


def _sort(sort: Sort) -> str:
    arguments, value = signature(sort)
    return f"({', '.join(map(_sort, arguments))})->{value}" if arguments else value


def _variable(sort: Sort, level: int) -> str:
    return f"{_LETTERS.get(sort, 'f')}{level}"


class Canon:
    """Writes terms over these definitions. Those that share a name are told apart by a number."""

    def __init__(self, definitions: Sequence[Term]) -> None:
        self.names: dict[int, str] = {}
        seen = Counter[str]()
        for definition in definitions:
            name = str(definition.data)
            plain = re.fullmatch(r"(?![nxbf]\d+$)[^\W\d]\w*", name) and name not in _RESERVED
            seen[name] += 1
            suffix = f"#{seen[name]}" if seen[name] > 1 else ""
            self.names[definition.key] = (name if plain else json.dumps(name)) + suffix

    def formula(self, term: Term) -> list[str]:
        return self._lines(term, 0, 0)

    def definition(self, term: Term) -> list[str]:
        if term.op == "def":
            return self.formula(term.args[0])
        base, step = (self._lines(part, 0, 1) for part in term.args)
        return ["by recursion from", *base, "with the step", *step]

    def _lines(self, term: Term, depth: int, indent: int) -> list[str]:
        margin, flat = "  " * indent, self._flat(term, depth)
        if len(margin + flat) <= _WIDTH:
            return [margin + flat]
        if term.op in BINDERS:
            head = margin + self._head(term, depth)
            return [head, *self._lines(term.args[0], depth + 1, indent)]
        if term.op == "implies":
            *given, last = self._operand(term.args[0], depth, indent)
            return [*given, f"{last} implies", *self._lines(term.args[1], depth, indent)]
        if term.op in ("and", "or", "iff"):
            lines: list[str] = []
            for part in term.args:
                lines += [margin + term.op] * bool(lines) + self._operand(part, depth, indent)
            return lines
        return [margin + flat]

    def _operand(self, term: Term, depth: int, indent: int) -> list[str]:
        margin, flat = "  " * indent, self._enclosed(term, depth)
        if len(margin + flat) <= _WIDTH or not flat.startswith("("):
            return [margin + flat]
        return [f"{margin}(", *self._lines(term, depth, indent + 1), f"{margin})"]

    def _head(self, binder: Term, depth: int) -> str:
        return (
            f"{BINDER_WORDS[binder.op]} {_variable(binder.data, depth + 1)}: {_sort(binder.data)}."
        )

    def _enclosed(self, term: Term, depth: int) -> str:
        flat = self._flat(term, depth)
        return f"({flat})" if term.op in INFIX_WORDS or term.op in BINDERS else flat

    def _flat(self, term: Term, depth: int) -> str:
        op, args = term.op, term.args
        if op in DEFINITIONS:
            return self.names[term.key]
        if op == "bound":
            return _variable(term.sort, depth - term.data[0])
        if not args:
            return str(term.data).lower()
        if op in BINDERS:
            return f"{self._head(term, depth)} {self._flat(args[0], depth + 1)}"
        if op in INFIX_WORDS:
            return f" {INFIX_WORDS[op]} ".join(self._enclosed(arg, depth) for arg in args)
        head, values = (
            (self._flat(args[0], depth), args[1:]) if op == "app" else (FUNCTION_WORDS[op], args)
        )
        return f"{head}({', '.join(self._flat(value, depth) for value in values)})"
