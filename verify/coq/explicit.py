"""Explicit terms: the kernel's terms as Coq sees them.

The kernel lets an integer stand for a real and works out numerals; Coq does neither. An explicit
term has `IZR` wherever an integer stands for a real, and its constants are wrapped, so that
substitution in it does just what Coq's does.
"""

from __future__ import annotations

from collections.abc import Collection
from fractions import Fraction

from verify.kernel.sorts import BOOL, INT, REAL, Sort, function, signature
from verify.kernel.syntax import TRUE, lam, variable
from verify.kernel.terms import COMPARISONS, DEFINITIONS, Term, as_term, with_args

_explicit: dict[int, tuple[Term, Term]] = {}  # by identity: equal terms may name variables apart
_plain: dict[int, Term] = {}


def any_value(sort: Sort) -> Term:
    if isinstance(sort, tuple):
        return lam(variable("x", sort[0]), any_value(sort[1]))
    return {BOOL: TRUE, INT: as_term(0), REAL: as_term(Fraction(1, 2))}[sort]


def _builtin(name: str, body: Term) -> Term:
    return Term("def", (body,), (name,))


def builtin(term: Term) -> str | None:
    """`IZR`, `recursion` or `constant`, if the term is one of these wrappers."""
    return term.data[0] if term.op == "def" and isinstance(term.data, tuple) else None


IZR = _builtin("IZR", any_value(function(INT, REAL)))


def whole(term: Term) -> Term | None:
    """The integer, if the term is one that stands for a real."""
    return term.args[1] if term.op == "app" and term.args[0].key == IZR.key else None


def common_sort(terms: Collection[Term]) -> Sort:
    sorts = {term.sort for term in terms}
    return REAL if REAL in sorts else sorts.pop()


def explicit(term: Term, sort: Sort | None = None) -> Term:
    """The term, as one of this sort or else of its own."""
    if id(term) not in _explicit:
        _explicit[id(term)] = term, _spelled(term)
    return _coerced(_explicit[id(term)][1], sort or term.sort)


def _spelled(term: Term) -> Term:
    op, args = term.op, term.args
    if op in ("num", "bool"):
        return _builtin("constant", term)
    if op in DEFINITIONS or not args:
        return term
    wanted = [arg.sort for arg in args]
    if op == "app":
        wanted[1:] = signature(args[0].sort)[0][: len(args) - 1]
    elif op == "ite":
        wanted[1:] = [term.sort] * 2
    elif op in ("div", "floor", "ceil"):
        wanted = [REAL] * len(args)
    elif op in COMPARISONS or op in ("add", "sub", "mul", "between"):
        wanted = [common_sort(args)] * len(args)
    return with_args(term, tuple(map(explicit, args, wanted)))


def _coerced(term: Term, sort: Sort) -> Term:
    if term.sort == sort:
        return term
    if not isinstance(sort, tuple):
        return IZR(term)
    if term.op == "lambda":
        return with_args(term, (_coerced(term.args[0], sort[1]),))
    given, x = variable("given", term.sort), variable("x", sort[0])
    return lam(given, x, _coerced(given(x), sort[1]))(term)


def plain(term: Term) -> Term:
    """The kernel's term for an explicit one."""
    if term.key not in _plain:
        if term.key == IZR.key:
            _plain[term.key] = lam(k := variable("k", INT), k)
        elif term.op in DEFINITIONS:
            _plain[term.key] = term.args[0] if builtin(term) else term
        else:
            _plain[term.key] = with_args(term, tuple(map(plain, term.args)))
    return _plain[term.key]


def body_of(definition: Term) -> Term:
    if definition.op == "def":
        return explicit(definition.args[0])
    *sorts, value = *signature(definition.sort)[0][:-1], signature(definition.sort)[1]
    given = [variable(f"x{place}", sort) for place, sort in enumerate(sorts)]
    base = explicit(definition.args[0], function(*sorts, value))(*given)
    step = explicit(definition.args[1], function(*sorts, INT, value, value))(*given)
    recursion = _builtin("recursion", any_value(function(value, step.sort, INT, value)))
    return lam(*given, recursion(base, step))


def unfolded_head(term: Term) -> Term:
    head, *values = term.args if term.op == "app" else (term,)
    return body_of(head)(*values)


def unfolded(term: Term, definitions: Collection[int]) -> Term:
    if term.op == "def" and term.key in definitions:
        return unfolded(body_of(term), definitions)
    if term.op in DEFINITIONS or not definitions:
        return term
    return with_args(term, tuple([unfolded(arg, definitions) for arg in term.args]))


def predicate(quantifier: Term) -> Term:
    return Term("lambda", quantifier.args, quantifier.data, quantifier.hint)


class Holes:
    """Plain variables in place of terms, to state a lemma that serves many places."""

    def __init__(self) -> None:
        self.variables: list[Term] = []
        self.values: list[Term] = []

    def __call__(self, value: Term, sort: Sort | None = None) -> Term:
        sort = sort or value.sort
        letter = "f" if isinstance(sort, tuple) else {BOOL: "P", INT: "k", REAL: "x"}[sort]
        self.variables.append(variable(f"{letter}{len(self.variables) + 1}", sort))
        self.values.append(value)
        return self.variables[-1]
