"""Explicit terms in Coq's syntax, for a file in which Z_scope is open."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from verify.coq.explicit import body_of, builtin, predicate, whole
from verify.coq.names import Names, comment
from verify.kernel.sorts import BOOL, INT, REAL, Sort
from verify.kernel.terms import BINDERS, DEFINITIONS, Term, digits

ARGUMENT, ANY = 9, 200  # Coq's levels
_WIDTH = 100
# The sign, its level, and the levels of its first and of its other operands.
_LOGIC = {
    "implies": ("->", 99, 98, ANY),
    "iff": ("<->", 95, 94, 94),
    "or": ("\\/", 85, 79, 79),
    "and": ("/\\", 80, 79, 79),
}
_RELATIONS = {"eq": "=", "ne": "<>", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "between": "<="}
_NUMERIC = {op: (sign, 70, 69, 69) for op, sign in _RELATIONS.items()} | {
    "add": ("+", 50, 50, 49),
    "sub": ("-", 50, 50, 49),
    "mul": ("*", 40, 40, 34),
    "div": ("/", 40, 40, 34),
}


def type_of(sort: Sort) -> str:
    if not isinstance(sort, tuple):
        return {BOOL: "Prop", INT: "Z", REAL: "R"}[sort]
    argument = type_of(sort[0])
    return f"{f'({argument})' if isinstance(sort[0], tuple) else argument} -> {type_of(sort[1])}"


def _typed(variables: Iterable[tuple[str, Sort]]) -> str:
    groups = groupby(variables, lambda pair: pair[1])
    return "".join(f" ({' '.join(n for n, _ in one)} : {type_of(sort)})" for sort, one in groups)


class _Place(NamedTuple):
    """Coq reads an operator in the scope that is `expected` of an argument, else in the open one.

    Unless it is to be `readable`, a term has no implicit argument. Inferring those inside nested
    proofs can take Coq exponential time.
    """

    bound: tuple[str, ...] = ()  # innermost last
    readable: bool = False
    scope: Sort = INT
    expected: Sort | None = None


class Printer:
    """`definitions` gains the text of each definition when it is first mentioned."""

    def __init__(self) -> None:
        self.names = Names()
        self.definitions: list[str] = []
        self._defined: set[int] = set()
        self._written: dict[object, tuple[Term, str, int]] = {}

    def __call__(self, term: Term, level: int = ARGUMENT) -> str:
        return self._text(term, level, _Place())

    def readable(self, term: Term) -> str:
        return self._text(term, ANY, _Place(readable=True))

    def binders(self, variables: Iterable[tuple[str, Sort]]) -> str:
        """For these free variables, each after a space."""
        return _typed((self.names.free(one), one[1]) for one in variables)

    def hypothesis(self, formula: Term) -> str:
        return self.names.numbered("h", formula.key)

    def definition(self, term: Term) -> str:
        name = self.names.of(term.key, term.data)
        if term.key not in self._defined:
            parameters: Sequence[Term] = getattr(term.hint, "parameters", ())
            body, bound = body_of(term), list[str]()
            for place, parameter in enumerate(parameters, 1):
                bound.append(self.names.bound(parameter.data[0], set(bound)))
                body = body(Term("bound", data=(len(parameters) - place, parameter.sort)))
            typed = _typed(zip(bound, (one.sort for one in parameters), strict=True))
            head = f"Definition {name}{typed} : {type_of(body.sort)} :="
            text = self._text(body, ANY, _Place(tuple(bound), readable=True))
            self.definitions.append(comment(getattr(term.hint, "words", "")) + sentence(head, text))
            self._defined.add(term.key)
        return name

    def _text(self, term: Term, level: int, place: _Place) -> str:
        if term.loose:
            text, own = self._scoped(term, place)
        else:
            if (key := (id(term), *place[1:])) not in self._written:
                self._written[key] = term, *self._scoped(term, place._replace(bound=()))
            _, text, own = self._written[key]
        return text if own <= level else f"({text})"

    def _scoped(self, term: Term, place: _Place) -> tuple[str, int]:
        """The text and its level."""
        constant = integer if (integer := whole(term)) is not None else term
        is_number = builtin(constant) == "constant" and term.sort != BOOL
        if not (is_number or term.op in _NUMERIC or term.op == "neg"):
            return self._other(term, place._replace(expected=None))
        sort = term.sort if is_number else term.args[0].sort
        if (place.expected or place.scope) != sort:
            text, own = self._scoped(term, place._replace(scope=sort, expected=None))
            return f"{f'({text})' if own else text}%{type_of(sort)}", 1
        if is_number:
            top, bottom = map(digits, constant.args[0].data.as_integer_ratio())
            return (f"{top} / {bottom}", 40) if bottom != "1" else (top, 35 * (top[0] == "-"))
        equation = term.op in ("eq", "ne")
        place = place._replace(expected=None if equation else sort)
        if term.op == "neg":
            operand = self._text(term.args[0], ARGUMENT, place)
            # Coq would read `- 3` as one numeral.
            opposite = "Z.opp" if sort == INT else "Ropp"
            return (f"{opposite} {operand}", 10) if operand.isdigit() else (f"- {operand}", 35)
        if equation and not place.readable:
            text = self._applied(f"@Logic.eq {type_of(sort)}", term, place)
            return (text, 10) if term.op == "eq" else (f"~ {text}", 75)
        return self._infix(term, place, *_NUMERIC[term.op])

    def _applied(self, head: str, term: Term, place: _Place) -> str:
        return " ".join([head, *[self._text(arg, ARGUMENT, place) for arg in term.args]])

    def _infix(
        self, term: Term, place: _Place, sign: str, own: int, first: int, later: int
    ) -> tuple[str, int]:
        parts = [self._text(arg, later if at else first, place) for at, arg in enumerate(term.args)]
        return f" {sign} ".join(parts), own

    def _other(self, term: Term, place: _Place) -> tuple[str, int]:
        op, args = term.op, term.args
        if op in _LOGIC:
            return self._infix(term, place, *_LOGIC[op])
        if op == "exists" and not place.readable:
            inside = self._text(predicate(term), ARGUMENT, place)
            return f"@Logic.ex ({type_of(term.data)}) {inside}", 10
        if op in BINDERS:
            return self._binder(term, place), ANY
        if op in DEFINITIONS:
            special = str(args[0].data) if builtin(term) == "constant" else builtin(term)
            return special or self.definition(term), 0
        match op:
            case "var":
                return self.names.free(term.data), 0
            case "bound":
                return place.bound[-1 - term.data[0]], 0
            case "const":
                return term.data, 0
            case "not":
                return f"~ {self._text(args[0], 10, place)}", 75
            case "ite" if place.readable:
                parts = map(self._text, args, (ANY - 1, ANY - 1, ANY), [place] * 3)
                return "If {} then {} else {}".format(*parts), ANY
            case "ite":
                return self._applied(f"@cases {type_of(term.sort)}", term, place), 10
            case "floor" | "ceil":
                return self._applied(op, term, place._replace(expected=REAL)), 10
        typed = args[0].op not in ("var", "bound") and builtin(args[0]) != "recursion"
        places = [place._replace(expected=arg.sort) if typed else place for arg in args]
        return " ".join(
            [self._text(a, ARGUMENT, at) for a, at in zip(args, places, strict=True)]
        ), 10

    def _binder(self, term: Term, place: _Place) -> str:
        visible = {self.names.free(one) for one in sorted(term.free, key=str)}
        visible |= {place.bound[-1 - index] for index, _ in term.loose}
        op, own = term.op, list[tuple[str, Sort]]()
        while term.op == op:
            own.append((self.names.bound(term.hint or "x", visible), term.data))
            visible.add(own[-1][0])
            term = term.args[0]
        body = self._text(term, ANY, place._replace(bound=(*place.bound, *dict(own))))
        typed = _typed(own)
        if typed.count(":") == 1 and "->" not in typed:
            typed = f" {typed[2:-1]}"
        return f"fun{typed} => {body}" if op == "lambda" else f"{op}{typed}, {body}"


def sentence(head: str, body: str) -> str:
    """For reading: on one line, or broken at the outermost operators."""
    if len(head) + len(body) + 2 <= _WIDTH:
        return f"{head} {body}.\n"
    return "\n".join([*_lines(head, "", 4), *_lines(f"{body}.", "  ")]) + "\n"


_BREAKS = (
    r" (?=forall |exists )",
    r"(?<=,) |(?<=->) |(?<==>) ",
    r"(?<=\\/) ",
    r"(?<=/\\) ",
    r" (?=then |else )",
    r" (?=[<>=]+ )",
    r" (?=[-+*/] )",
    r" (?=\()",
)


def _lines(text: str, indent: str, hanging: int = 0) -> list[str]:
    if len(indent + text) <= _WIDTH or len(indent) > _WIDTH // 2:
        return [indent + text]
    depths = [0]
    for character in text:
        depths.append(depths[-1] + (character == "(") - (character == ")"))
    breaks = [
        (depths[found.start()], rank, found.start())
        for rank, pattern in enumerate(_BREAKS)
        for found in re.finditer(pattern, text)
    ]
    if not breaks:
        return [indent + text]
    best = min(breaks)[:2]
    places = [-1, *(place for *kind, place in breaks if tuple(kind) == best), len(text)]
    later = indent + " " * (hanging or 2 * (best[0] > 0 or best[1] not in (0, 2, 3)))
    lines: list[str] = []
    joinable = False
    for start, end in zip(places, places[1:], strict=False):  # noqa: RUF007
        piece = text[start + 1 : end]
        if joinable and len(lines[-1]) + len(piece) < _WIDTH:
            lines[-1] += f" {piece}"
        else:
            broken = _lines(piece, later if lines else indent)
            lines, joinable = lines + broken, len(broken) == 1
    return lines
