"""One proof step as a standard SMT-LIB script, unsatisfiable only if the step is valid. Trusted.

Whatever the chosen logic cannot express becomes an uninterpreted symbol, the same symbol for
the same thing. That can lose a proof, but never make one: a real counterexample would give the
symbols values that satisfy the script.

- An ordinary step (AUFLIRA) has linear arithmetic, functions and quantifiers over numbers. A
  product of two unknowns, a sum over a lambda or a quantifier over functions is a symbol
  applied to the numbers that it depends on.
- An algebra step (QF_NRA) has real polynomial arithmetic. Everything else is a real or Boolean
  unknown, integers included. A quotient is an unknown q with b ≠ 0 → q·b = a.

In both, a/0 is unspecified, so a proof holds whatever value it is given.
"""

import re
from collections.abc import Sequence
from fractions import Fraction

from verify.kernel.sorts import BOOL, INT, REAL, Sort, is_function, signature
from verify.kernel.terms import DEFINITIONS, Term, body_at

_LOGICAL = {"and": "and", "or": "or", "not": "not", "implies": "=>", "iff": "="}
_RELATIONS = {"eq": "=", "ne": "distinct", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
_LINEAR = {"add": "+", "sub": "-", "neg": "-"}
_opened: dict[tuple[int, str], tuple[Term, Term]] = {}  # one fact is written for many steps
_shapes: dict[int, tuple[object, tuple[tuple[Term, Sort], ...]]] = {}


def script(facts: Sequence[Term], goal: Term, algebra: bool) -> str:
    writer = _Writer(algebra, {name for term in (*facts, goal) for name, _ in term.free})
    assertions = [writer.write(fact, BOOL) for fact in facts]
    assertions.append(f"(not {writer.write(goal, BOOL)})")
    return "\n".join(
        [
            f"(set-logic {'QF_NRA' if algebra else 'AUFLIRA'})",
            *writer.declarations,
            *(f"(assert {line})" for line in dict.fromkeys(writer.quotients + assertions)),
            "(check-sat)\n",
        ]
    )


def _numeral(value: Fraction, sort: Sort) -> str:
    if value < 0:
        return f"(- {_numeral(-value, sort)})"
    if value.denominator > 1:
        return f"(/ {value.numerator}.0 {value.denominator}.0)"
    return f"{value}" if sort == INT else f"{value}.0"


class _Writer:
    def __init__(self, algebra: bool, free_names: set[str]) -> None:
        self.algebra = algebra
        self.free_names = free_names
        self.declarations: list[str] = []
        self.quotients: list[str] = []
        self.symbols: dict[object, str] = {}
        self.bound: dict[int, str] = {}
        self.written: dict[tuple[int, Sort, int], str] = {}

    def sort(self, *terms: Term) -> Sort:
        """The solver's sort for these terms together."""
        sorts = {term.sort for term in terms}
        if sorts == {BOOL}:
            return BOOL
        return INT if sorts == {INT} and not self.algebra else REAL

    def write(self, term: Term, wanted: Sort) -> str:
        if (place := (term.key, wanted, len(self.bound))) not in self.written:
            own = wanted if term.op == "num" else self.sort(term)
            text = self.plain(term, own)
            self.written[place] = text if own == wanted else f"(to_real {text})"
        return self.written[place]

    def apply(self, name: str, args: Sequence[Term], sort: Sort) -> str:
        return f"({name} {' '.join([self.write(arg, sort) for arg in args])})"

    def plain(self, term: Term, sort: Sort) -> str:
        op, args = term.op, term.args
        if op == "num":
            return _numeral(term.data, sort)
        if op == "bool":
            return "true" if term.data else "false"
        if op in _LOGICAL:
            return self.apply(_LOGICAL[op], args, BOOL)
        if op in _RELATIONS:
            return self.apply(_RELATIONS[op], args, self.sort(*args))
        if op == "between":
            low, high = (self.apply("<=", pair, self.sort(*pair)) for pair in (args[:2], args[1:]))
            return f"(and {low} {high})"
        if op == "ite":
            return self.apply(f"ite {self.write(args[0], BOOL)}", args[1:], sort)
        if op in _LINEAR:
            return self.apply(_LINEAR[op], args, sort)
        if op == "mul" and (self.algebra or "num" in (args[0].op, args[1].op)):
            return self.apply("*", args, sort)
        if op == "div" and args[1].op == "num" and args[1].data != 0:
            return self.apply(f"* {_numeral(1 / args[1].data, REAL)}", args[:1], REAL)
        if self.algebra:
            return self.unknown(term, sort)
        if op == "floor":
            return self.apply("to_int", args, REAL)
        if op == "ceil":
            return f"(- (to_int {self.apply('-', args, REAL)}))"
        if op in ("mul", "div"):
            return self.apply(self.symbol((op, sort), op, [sort, sort], sort), args, sort)
        if op in ("forall", "exists") and not is_function(term.data):
            return self.quantifier(term)
        return self.bound.get(term.key) or self.uninterpreted(term, sort)

    def unknown(self, term: Term, sort: Sort) -> str:
        name = self.symbol(term.key, _label(term), [], sort)
        if term.op == "div":
            top, bottom = (self.write(arg, REAL) for arg in term.args)
            self.quotients.append(f"(or (= {bottom} 0.0) (= (* {name} {bottom}) {top}))")
        return name

    def quantifier(self, term: Term) -> str:
        name = own = f"x!{len(self.bound)}"
        while own in self.free_names:
            own += "!"
        if (term.key, own) not in _opened:
            variable = Term("var", data=(own, term.data))
            _opened[term.key, own] = variable, body_at(term, variable)
        variable, inside = _opened[term.key, own]
        self.bound[variable.key] = name
        body = self.write(inside, BOOL)
        del self.bound[variable.key]
        return f"({term.op} (({name} {term.data})) {body})"

    def uninterpreted(self, term: Term, sort: Sort) -> str:
        """A symbol for the shape of `term`, applied to the numbers and formulas cut out of it."""
        shape, holes = shape_of(term)
        key = (shape, sort)
        name = self.symbol(key, _label(term), [wanted for _, wanted in holes], sort)
        values = " ".join(self.write(*hole) for hole in holes)
        return f"({name} {values})" if holes else name

    def symbol(self, key: object, label: str, arguments: list[Sort], sort: Sort) -> str:
        if key not in self.symbols:
            # Only letters and digits of a user's name reach the solver.
            letters = re.sub("[^A-Za-z0-9_]", "", label).lstrip("0123456789") or "v"
            name = self.symbols[key] = f"{letters}.{len(self.symbols)}"
            self.declarations.append(
                f"(declare-fun {name} ({' '.join(map(str, arguments))}) {sort})"
            )
        return self.symbols[key]


def shape_of(term: Term) -> tuple[object, tuple[tuple[Term, Sort], ...]]:
    """What is left of `term` without its numbers and formulas; and those, with their sorts."""
    holes: list[tuple[Term, Sort]] = []

    def shape(part: Term) -> object:
        if part.op in DEFINITIONS or not part.args:
            return part.key
        wanted = [arg.sort for arg in part.args]
        if part.op == "app":
            wanted[1:] = signature(part.args[0].sort)[0][: len(wanted) - 1]
        return (part.op, part.data, *map(cut, part.args, wanted))

    def cut(part: Term, wanted: Sort) -> object:
        if part.loose or is_function(part.sort):
            return shape(part)
        holes.append((part, wanted))
        return wanted

    if term.key not in _shapes:
        _shapes[term.key] = shape(term), tuple(holes)
    return _shapes[term.key]


def _label(term: Term) -> str:
    head = term.args[0] if term.op == "app" else term
    if head.op == "var":
        return str(head.data[0])
    return str(head.data) if head.op in (*DEFINITIONS, "const") else head.op
