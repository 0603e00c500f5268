"""Formulas without quantifiers for the prover's own questions to Z3. No answer is trusted.

There are two readings, as in the kernel. In the linear one a product of unknowns is a symbol. In
the algebraic one it is a product, and everything else is a real unknown. For exploring, the linear
reading comes with bridges: each comparison is tied to its form without denominators, in which a
monomial is one more unknown.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from verify.kernel.smtlib import shape_of
from verify.kernel.sorts import BOOL, INT, REAL, Sort, is_function
from verify.kernel.terms import COMPARISONS, DEFINITIONS, Term
from verify.logic.auto.polynomials import (
    Monomial,
    Polynomial,
    Quotient,
    TooLarge,
    factors,
    ratio_of,
)
from verify.logic.auto.shapes import by_key
from verify.logic.matching import QUANTIFIERS

_NAMES = {
    **{"and": "and", "or": "or", "not": "not", "implies": "=>", "iff": "="},
    **{"eq": "=", "ne": "distinct", "lt": "<", "le": "<=", "gt": ">", "ge": ">="},
    **{"add": "+", "sub": "-", "neg": "-", "mul": "*"},
}
_GAPS = {"lt": [1], "ge": [1], "gt": [-1], "le": [-1], "eq": [], "ne": []}


def is_nonlinear(term: Term) -> bool:
    if term.op == "div":
        return term.args[1].op != "num" or not term.args[1].data
    return term.op == "mul" and "num" not in (term.args[0].op, term.args[1].op)


def comparisons(atom: Term) -> list[tuple[str, Term, Term]]:
    if atom.op == "between":
        return [("le", *atom.args[:2]), ("le", *atom.args[1:])]  # type: ignore[list-item]
    return [(atom.op, *atom.args)] if atom.op in COMPARISONS else []  # type: ignore[list-item]


def _numeral(value: Fraction, sort: Sort = REAL) -> str:
    if value < 0:
        return f"(- {_numeral(-value, sort)})"
    if value.denominator > 1:
        return f"(/ {value.numerator}.0 {value.denominator}.0)"
    return f"{value}" if sort == INT else f"{value}.0"


class Encoding:
    """One reading of terms, as expressions of one Z3 context."""

    def __init__(self, context: Any, algebra: bool) -> None:
        import z3

        self.algebra = algebra
        self._parser = z3.ParserContext(context)
        self._undeclared: list[str] = []
        self._symbols: dict[object, str] = {}
        self._texts: dict[int, str] = {}
        self._parsed: dict[str, Any] = {}
        self._bridges: dict[tuple[int, bool], tuple[str, ...]] = {}
        self._polynomials: dict[tuple[Polynomial, bool], str] = {}

    def parsed(self, text: str) -> Any:
        if text not in self._parsed:
            declarations, self._undeclared = "".join(self._undeclared), []
            self._parsed[text] = self._parser.from_string(f"{declarations}(assert {text})")[0]
        return self._parsed[text]

    def formula(self, term: Term) -> Any:
        return self.parsed(self._write(term, BOOL))

    def value(self, term: Term) -> Any:
        if term.sort == BOOL:
            return self.formula(term)
        return self.parsed(f"(<= {self._write(term, REAL)} 0.0)").arg(0)

    def switch(self, key: object) -> str:
        """A Boolean constant, by which a fact is assumed or left out."""
        return self._symbol(("switch", key), (), BOOL)

    def switched(self, term: Term) -> tuple[Any, Any]:
        """A switch, and that the formula holds if it is on."""
        name = self.switch(term.key)
        return self.parsed(name), self.parsed(f"(=> {name} {self._write(term, BOOL)})")

    def bridges(self, term: Term, named: bool) -> tuple[str, ...]:
        """What the laws of numbers add to this reading of the term."""
        if (term.key, named) not in self._bridges:
            opaque = term.op in QUANTIFIERS or term.op in DEFINITIONS or is_function(term.sort)
            inner = (
                [] if opaque else [text for arg in term.args for text in self.bridges(arg, named)]
            )
            own = self._quotient(term) if self.algebra else self._cleared(term, named)
            self._bridges[term.key, named] = tuple(dict.fromkeys([*inner, *own]))
        return self._bridges[term.key, named]

    def _quotient(self, term: Term) -> list[str]:
        if term.op != "div" or not is_nonlinear(term):
            return []
        whole, top, bottom = (self._write(part, REAL) for part in (term, *term.args))
        return [f"(or (= {bottom} 0.0) (= (* {whole} {bottom}) {top}))"]

    def _cleared(self, term: Term, named: bool) -> list[str]:
        found = []
        for tie in _ties(term):
            if tie.has_products:
                atom = self._write(Term(tie.relation, tie.sides), BOOL) if tie.sides else "true"
                found.append(self._tied(atom, tie.relation, tie.ratio, named))
        return found

    def _tied(self, atom: str, relation: str, ratio: Quotient, named: bool) -> str:
        """That the atom says how the ratio compares with 0."""
        name, top = _NAMES[relation], self._polynomial(ratio.top, named)
        meaning = f"({name} {top} 0.0)"
        if ratio.bottom and relation not in ("eq", "ne"):
            signs = " ".join(f"(< {self._polynomial(below, named)} 0.0)" for below in ratio.bottom)
            meaning = f"(ite (xor false {signs}) ({name} 0.0 {top}) {meaning})"
        zeros = "".join(f"(= {self._polynomial(below, named)} 0.0) " for below in ratio.divisors)
        return f"(or false {zeros}(= {atom} {meaning}))"

    def signs(self, polynomial: Polynomial, factor: Monomial, first: int, second: int) -> str:
        """The sign of a product, where its two factors have these."""
        other = Polynomial.of_monomial(factor)
        parts = polynomial, other, polynomial * other
        ways = ["<>"[sign > 0] for sign in (first, second, first * second)]
        weak, strict = (
            [
                f"({way}{equal} {self._polynomial(x, True)} 0.0)"
                for way, x in zip(ways, parts, strict=True)
            ]
            for equal in ("=", "")
        )
        return "(and (=> (and {} {}) {}) (=> (and {} {}) {}))".format(*weak, *strict)

    def name(self, monomial: Monomial) -> str:
        return self._symbol(monomial, (), REAL)

    def meaning(self, monomial: Monomial) -> str:
        return f"(= {self.name(monomial)} {self._product(monomial)})"

    def _product(self, monomial: Monomial) -> str:
        return f"(* 1.0 1.0 {' '.join(self._write(x, REAL) for x in factors(monomial))})"

    def _polynomial(self, polynomial: Polynomial, named: bool) -> str:
        """With `named`, each monomial of degree two or more is an unknown of its own."""
        if (polynomial, named) not in self._polynomials:
            summands = (
                f"(* {_numeral(x)} {self.name(one) if named and one[1:] else self._product(one)})"
                for one, x in polynomial.summands
            )
            self._polynomials[polynomial, named] = f"(+ 0.0 0.0 {' '.join(summands)})"
        return self._polynomials[polynomial, named]

    def _sort(self, *terms: Term) -> Sort:
        sorts = {term.sort for term in terms}
        return BOOL if sorts == {BOOL} else INT if sorts == {INT} and not self.algebra else REAL

    def _write(self, term: Term, wanted: Sort) -> str:
        if term.op == "num":
            return _numeral(term.data, wanted)
        own = self._sort(term)
        if term.key not in self._texts:
            self._texts[term.key] = self._text(term, own)
        return self._texts[term.key] if own == wanted else f"(to_real {self._texts[term.key]})"

    def _apply(self, name: str, args: Sequence[Term], sort: Sort) -> str:
        return f"({name} {' '.join(self._write(arg, sort) for arg in args)})"

    def _text(self, term: Term, sort: Sort) -> str:
        op, args = term.op, term.args
        if op == "bool":
            return "true" if term.data else "false"
        if op == "between":
            pairs = (self._apply("<=", pair, self._sort(*pair)) for pair in (args[:2], args[1:]))
            return f"(and {' '.join(pairs)})"
        if op == "ite":
            return self._apply(f"ite {self._write(args[0], BOOL)}", args[1:], sort)
        if op in _NAMES and (self.algebra or not is_nonlinear(term)):
            return self._apply(_NAMES[op], args, self._sort(*args))
        if op == "div" and not is_nonlinear(term):
            return self._apply(f"* {_numeral(1 / args[1].data)}", args[:1], REAL)
        if self.algebra:
            return self._symbol(term.key, (), sort)
        if op == "floor":
            return self._apply("to_int", args, REAL)
        if op == "ceil":
            return f"(- (to_int {self._apply('-', args, REAL)}))"
        if op in QUANTIFIERS:
            return self._symbol(term.key, (), BOOL)
        symbol, holes = (op, [(x, sort) for x in args]) if op in ("mul", "div") else shape_of(term)
        name = self._symbol((symbol, sort), [wanted for _, wanted in holes], sort)
        return f"({name} {' '.join(self._write(*hole) for hole in holes)})" if holes else name

    def _symbol(self, key: object, arguments: Sequence[Sort], sort: Sort) -> str:
        if key not in self._symbols:
            name = self._symbols[key] = f"{'xy'[self.algebra]}{len(self._symbols)}"
            self._undeclared.append(
                f"(declare-fun {name} ({' '.join(map(str, arguments))}) {sort})"
            )
        return self._symbols[key]


class _Tie(NamedTuple):
    """How a ratio compares with 0: as the `sides` do, or in any case if there are none."""

    relation: str
    ratio: Quotient
    sides: tuple[Term, ...]
    has_products: bool


@by_key
def _ties(term: Term) -> list[_Tie]:
    def tie(relation: str, left: Term, right: Term, always: bool = False) -> _Tie:
        products = _has_product(left) or _has_product(right)
        return _Tie(
            relation, ratio_of(left) - ratio_of(right), () if always else (left, right), products
        )

    try:
        if term.op == "floor":
            return [tie("le", term, term.args[0], True), tie("gt", term + 1, term.args[0], True)]
        if term.op == "ceil":
            return [tie("ge", term, term.args[0], True), tie("lt", term - 1, term.args[0], True)]
        if term.op == "ite" and term.sort != BOOL:
            return [tie("eq", term, side) for side in term.args[1:]]
        if term.op == "app" and not is_function(term.sort):
            holes = [hole for hole, _ in shape_of(term)[1] if _has_product(hole)]
            return [
                _Tie("eq", Quotient(Polynomial.unknown(x)) - ratio_of(x), (), True) for x in holes
            ]
        return [tie(*one) for one in comparisons(term)]
    except TooLarge:
        return []


@by_key
def compared(term: Term) -> tuple[Polynomial, ...]:
    """The polynomials whose signs the term speaks of. Between integers, the gap counts too."""
    opaque = term.op in QUANTIFIERS or term.op in DEFINITIONS or is_function(term.sort)
    found = [] if opaque else [one for arg in term.args for one in compared(arg)]
    for relation, ratio, sides, _ in _ties(term):
        whole = bool(sides) and all(side.sort == INT for side in sides) and term.op != "ite"
        gaps = (ratio.top + Polynomial.constant(gap) for gap in _GAPS[relation] if whole)
        found += [one.monic for one in (ratio.top, *ratio.divisors, *gaps) if one.number is None]
    return tuple(dict.fromkeys(found))


@by_key
def _has_product(term: Term) -> bool:
    arithmetic = term.op in ("add", "sub", "neg", "mul", "div")
    return arithmetic and (is_nonlinear(term) or any(map(_has_product, term.args)))
