"""Z3 as a guide: whether ground formulas can hold together, and at which values.

It sees what the checker sees: polynomials over unknowns, and formulas that it cannot split.
"""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import Literal, TypeAlias

from verify.kernel.checker import alternatives, comparison
from verify.kernel.polynomials import Monomial, Polynomial, combination, gap, polynomial
from verify.kernel.smtlib import shape_of
from verify.kernel.sorts import BOOL, INT, REAL, is_function
from verify.kernel.terms import ARITHMETIC, COMPARISONS, Term, as_term

Value: TypeAlias = Fraction | bool
# Only `integers` keeps integers apart from reals, and only `products` looks inside a monomial.
Theory: TypeAlias = Literal["integers", "relaxed", "products"]

_WORK = 3_000_000  # for one question, in Z3's units
BRIEF = 150_000
_VALUE = re.compile(r"\((\w+) (?:(true|false)|(\(- )?(?:\(/ )?(\d+)(?:\.0)?(?: (\d+))?)")


class OutOfReach(Exception):
    """The search gives up. The step may well be valid."""


class Session:
    """One Z3 context, spoken to in SMT-LIB, which is much quicker than through its Python terms."""

    def __init__(self) -> None:
        import z3

        self._context, self._evaluate = z3.Context(), z3.Z3_eval_smtlib2_string
        self.say("(set-option :produce-unsat-cores true)")
        self.limit(_WORK)

    def say(self, commands: str) -> str:
        return str(self._evaluate(self._context.ref(), commands)).strip()

    def limit(self, work: int) -> None:
        self.say(f"(set-option :reproducible-resource-limit {work})")

    def values(self, names: Iterable[str]) -> dict[str, Value]:
        asked = " ".join(names)
        answer = " ".join(self.say(f"(get-value ({asked}))").split()) if asked else ""
        return {
            name: truth == "true"
            if truth
            else Fraction(int(top) * (-1 if minus else 1), int(bottom or 1))
            for name, truth, minus, top, bottom in _VALUE.findall(answer)
        }


def numeral(value: Fraction | int) -> str:
    size = (
        f"{abs(value)}"
        if value.denominator == 1
        else f"(/ {abs(value.numerator)} {value.denominator})"
    )
    return f"(- {size})" if value < 0 else size


def is_quantifier(term: Term) -> bool:
    """One over functions is only a name, as it is to Z3."""
    return term.op in ("forall", "exists") and not is_function(term.data)


def is_unknown(term: Term) -> bool:
    if term.sort == BOOL:
        return term.op in ("var", "app", "def", "forall", "exists")
    return term.op != "num" and (term.op not in ARITHMETIC or _is_quotient(term))


def _is_quotient(term: Term) -> bool:
    return term.op == "div" and not (term.args[1].op == "num" and term.args[1].data)


def application(term: Term) -> tuple[object, tuple[Term, ...]] | None:
    """The term as a function of its parts, if equal parts are all that tells when two are equal."""
    if _is_quotient(term) or (term.op == "mul" and all(arg.op != "num" for arg in term.args)):
        return term.op, term.args
    if not is_unknown(term) or is_quantifier(term) or term.op in ("ite", "floor", "ceil"):
        return None
    shape, holes = shape_of(term)
    return (shape, tuple(hole for hole, _ in holes)) if holes else None


def parts_of(term: Term) -> Sequence[Term]:
    """The numbers and formulas directly under a term, without opening a quantifier."""
    if applied := application(term):
        return applied[1]
    return term.args if not is_unknown(term) or term.op in ("ite", "floor", "ceil") else ()


def ground_terms(terms: Iterable[Term]) -> dict[int, Term]:
    """The terms with all their parts, innermost first, by key."""
    found: dict[int, Term] = {}

    def visit(term: Term) -> None:
        if term.key not in found:
            for part in parts_of(term):
                visit(part)
            found[term.key] = term

    for term in terms:
        visit(term)
    return found


def term_of(value: Polynomial, unknowns: Mapping[int, Term]) -> Term:
    def summand(monomial: Monomial) -> Term:
        factors = [unknowns[key] for key in monomial]
        scale = [] if factors and value[monomial] == 1 else [as_term(value[monomial])]
        return reduce(Term.__mul__, scale + factors)

    summands = [summand(monomial) for monomial in sorted(value, key=len, reverse=True)]
    return reduce(Term.__add__, summands) if summands else as_term(0)


def primitive(value: Polynomial) -> Polynomial:
    """A positive multiple whose coefficients are integers with no common divisor."""
    common = math.gcd(*(c.numerator for c in value.values())) or 1
    return combination(
        [(Fraction(math.lcm(*(c.denominator for c in value.values())), common), value)]
    )


class Model:
    """Values of monomials and of formulas that cannot be split. What is missing is 0, or false."""

    def __init__(self, values: Mapping[Monomial, Value]) -> None:
        self.values = values
        self._known: dict[int, Value] = {}

    def at(self, value: Polynomial) -> Fraction:
        parts = (c * self.values.get(m, 0) if m else c for m, c in value.items())
        return sum(parts, Fraction(0))

    def __getitem__(self, term: Term) -> Value:
        if term.key not in self._known:
            self._known[term.key] = self._value(term)
        return self._known[term.key]

    def _value(self, term: Term) -> Value:
        if term.sort != BOOL:
            return self.at(polynomial(term))
        if term.op == "not":
            return not self[term.args[0]]
        if term.op in COMPARISONS:
            return bool(COMPARISONS[term.op](*(self[arg] for arg in term.args)))
        if (branches := alternatives(term)) is not None:
            return any(all(self[part] for part in branch) for branch in branches)
        return bool(self.values.get((term.key,)))


class Oracle:
    _OPERATORS: Mapping[str, str] = {"implies": "=>", "iff": "="}

    def __init__(self, theory: Theory, unknowns: dict[int, Term]) -> None:
        self.theory, self.unknowns = theory, unknowns
        self.session = Session()
        self._lines = ["(declare-const congruent Bool)"]
        self._monomials: dict[Monomial, str] = {}
        self._written: dict[int, str] = {}
        self._switches: dict[int, str] = {}
        self._functions: dict[object, str] = {}

    def _name(self, monomial: Monomial) -> str:
        if self.theory == "products" and len(monomial) > 1:
            return f"(* {' '.join(self._name((key,)) for key in monomial)})"
        if monomial not in self._monomials:
            name = self._monomials[monomial] = f"m{len(self._monomials)}"
            sorts = {self.unknowns[key].sort for key in monomial}
            whole = sorts == {INT} and self.theory == "integers"
            sort = BOOL if sorts == {BOOL} else INT if whole else REAL
            self._lines.append(f"(declare-const {name} {sort})")
        return self._monomials[monomial]

    def _sum(self, value: Polynomial) -> str:
        parts = (f"(* {numeral(c)} {self._name(m)})" if m else numeral(c) for m, c in value.items())
        return f"(+ 0 {' '.join(parts)})"

    def _write(self, term: Term) -> str:
        if term.key not in self._written:
            self._written[term.key] = self._text(term)
        return self._written[term.key]

    def _text(self, term: Term) -> str:
        op, args = term.op, term.args
        if term.sort != BOOL:
            return self._sum(polynomial(term))
        if op == "bool":
            return str(term.data).lower()
        if op == "between":
            return f"(and {self._write(args[0] <= args[1])} {self._write(args[1] <= args[2])})"
        if op == "ne":
            return f"(not {self._write(args[0] == args[1])})"
        if sides := comparison(term):
            relation = {"lt": "<", "le": "<=", "eq": "="}[sides[1]]
            return f"({relation} 0 {self._sum(primitive(gap(sides[0], sides[2])))})"
        if is_unknown(term):
            return self._name((term.key,))
        return f"({self._OPERATORS.get(op, op)} {' '.join(map(self._write, args))})"

    def link(self, term: Term, symbol: object, parts: Sequence[Term]) -> None:
        """Make the term a function of its parts, in the questions that ask for congruence."""
        shaped = term.op not in ARITHMETIC  # then the symbol fixes the sorts
        *takes, gives = (
            [*(sort for _, sort in shape_of(term)[1]), term.sort] if shaped else [REAL] * 3
        )
        if symbol not in self._functions:
            name = self._functions[symbol] = f"f{len(self._functions)}"
            self._lines.append(f"(declare-fun {name} ({' '.join(map(str, takes))}) {gives})")
        applied = f"({self._functions[symbol]} {' '.join(map(self._write, parts))})"
        self._lines.append(f"(assert (=> congruent (= {self._write(term)} {applied})))")

    def _switch(self, formula: Term) -> str:
        if formula.key not in self._switches:
            name = self._switches[formula.key] = f"s{len(self._switches)}"
            written = self._write(formula)
            self._lines.append(f"(declare-const {name} Bool)(assert (=> {name} {written}))")
        return self._switches[formula.key]

    def _say(self, command: str) -> str:
        text, self._lines = "".join(self._lines) + command, []
        return self.session.say(text)

    def conflict(self, formulas: Sequence[Term], congruent: bool = False) -> list[Term] | None:
        """Some of the formulas that cannot hold together; or None, and then `model` applies."""
        if self.theory == "products":
            asserted = "".join(f"(assert {self._write(formula)})" for formula in formulas)
            answer = self._say(f"(push){asserted}(check-sat-using qfnra-nlsat)(pop)")
            return list(formulas) if answer == "unsat" else None
        switches = [self._switch(formula) for formula in formulas]
        switches.append("congruent" if congruent else "(not congruent)")
        answer = self._say(f"(check-sat-assuming ({' '.join(switches)}))")
        if answer == "sat":
            return None
        if answer != "unsat":
            raise OutOfReach("Z3 gives no guidance")
        core = set(re.findall(r"s\d+", self._say("(get-unsat-core)")))
        return [formula for formula in formulas if self._switches[formula.key] in core]

    def thinned(self, formulas: Sequence[Term], congruent: bool = False) -> list[Term] | None:
        """As `conflict`, but with little patience, and None also if Z3 cannot tell."""
        self.session.limit(BRIEF)
        try:
            return self.conflict(formulas, congruent)
        except OutOfReach:
            return None
        finally:
            self.session.limit(_WORK)

    def least(self, core: Sequence[Term], congruent: bool = False) -> list[Term]:
        """A conflict from which nothing was seen to be spare. Later formulas are dropped first."""
        kept = list(core)
        for formula in reversed(core):
            rest = [other for other in kept if other is not formula]
            if len(rest) < len(kept) and (smaller := self.thinned(rest, congruent)) is not None:
                kept = smaller
        return kept

    def model(self) -> Model:
        values = self.session.values(self._monomials.values())
        return Model({monomial: values[name] for monomial, name in self._monomials.items()})
