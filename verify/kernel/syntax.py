"""The words in which statements and definitions are written. Trusted, to mean what they say."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any, TypeAlias

from verify.kernel.sorts import BOOL, INT, Sort, function
from verify.kernel.terms import (
    DEFINITIONS,
    Operand,
    Term,
    TermError,
    as_term,
    bind,
    body_at,
    build,
    unfold_head,
)

TRUE = Term("bool", data=True)
FALSE = Term("bool", data=False)
ln = Term("const", data="ln")
power = Term("const", data="power")


@dataclass(frozen=True)
class Description:
    """How a definition is shown. It has no bearing on what the definition means."""

    parameters: tuple[Term, ...]
    words: str
    symbol: str = ""  # such as Σ, for an operator over a function and an upper limit
    notation: str | Sequence[str] = ""  # templates for an application, such as "t_{i}({k})"
    noun: str = ""  # a template for it with its first arguments only

    def check(self) -> None:
        """`verify.logic.notation` puts in its place a refusal of templates that it cannot read."""

    def __post_init__(self) -> None:
        self.check()


@dataclass(frozen=True)
class Range:
    """A variable with the condition that a quantifier puts on it."""

    variable: Term
    condition: Term


Part: TypeAlias = "Term | Range | Sequence[Part]"


def variable(name: str, sort: Sort) -> Term:
    return Term("var", data=(name, sort))


def variables(names: str, sort: Sort) -> list[Term]:
    return [variable(name, sort) for name in names.split()]


def unused(name: str, sort: Sort, *terms: Operand) -> Term:
    """A variable of about this name that can be bound around the terms without capturing."""
    used = {own for term in terms for own, _ in as_term(term).free}
    while name in used:
        name += "′"
    return variable(name, sort)


def between(low: Operand, value: Operand, high: Operand) -> Term:
    return build("between", low, value, high)


def among(value: Operand, size: Operand) -> Term:
    """value ∈ [size] = {1, …, size}."""
    return between(1, value, size)


def upto(index: Term, high: Operand, start: Operand = 1) -> Range:
    """For a quantifier: `index` runs from `start` to `high`."""
    return Range(_whole_number(index), between(start, index, high))


def natural(index: Term) -> Range:
    """For a quantifier: `index` runs over 0, 1, 2, …"""
    return Range(_whole_number(index), index >= 0)


def _whole_number(index: Term) -> Term:
    if as_term(index).sort != INT:
        raise TermError(f"{index} is not an integer variable; for a real one, write `between`")
    return index


def mapping(name: Term, size: Operand, high: Operand) -> Range:
    """For a quantifier: `name` runs over the functions from [size] to [high]."""
    return Range(name, maps(name, size, high))


def all_of(*formulas: Term) -> Term:
    return build("and", *formulas) if len(formulas) > 1 else (*formulas, TRUE)[0]


def any_of(*formulas: Term) -> Term:
    return build("or", *formulas) if len(formulas) > 1 else (*formulas, FALSE)[0]


def negate(formula: Term) -> Term:
    return build("not", formula)


def iff(left: Term, right: Term) -> Term:
    return build("iff", left, right)


def implies(*formulas: Term) -> Term:
    """The last formula follows from those before it."""
    *premises, conclusion = formulas
    for premise in reversed(premises):
        conclusion = build("implies", premise, conclusion)
    return conclusion


def cases(condition: Term, then: Operand, otherwise: Operand) -> Term:
    return build("ite", condition, then, otherwise)


def minimum(first: Operand, *others: Operand) -> Term:
    """The least of `first` and the `others`."""
    return reduce(lambda a, b: cases(a <= b, a, b), others, as_term(first))


def maximum(first: Operand, *others: Operand) -> Term:
    """The greatest of `first` and the `others`."""
    return reduce(lambda a, b: cases(a >= b, a, b), others, as_term(first))


def floor(value: Operand) -> Term:
    return build("floor", value)


def ceil(value: Operand) -> Term:
    return build("ceil", value)


def sqrt(value: Operand) -> Term:
    return power(value, Fraction(1, 2))


def _ungrouped(parts: Sequence[Part]) -> list[Term | Range]:
    flat: list[Any] = []
    for part in parts:
        flat += _ungrouped(part) if isinstance(part, tuple | list) else [part]
    return flat


def _quantified(op: str, groups: Sequence[Part]) -> Term:
    # A group in the last place would silently turn all its conclusions but one into hypotheses.
    if not groups or not isinstance(body := groups[-1], Term):
        raise TermError(f"`{op}` must end with one formula; join several with all_of")
    parts = _ungrouped(groups)
    names = [part.variable if isinstance(part, Range) else as_term(part) for part in parts[:-1]]
    bound = [name.key for name in names if name.op == "var"]
    if twice := [name for name in names if bound.count(name.key) > 1]:
        raise TermError(f"`{op}` binds {twice[0]} twice")
    for part in reversed(parts[:-1]):
        name, condition = (
            (part.variable, part.condition) if isinstance(part, Range) else (None, part)
        )
        if name is None and as_term(condition).op == "var":
            body = bind(op, condition, body)
            continue
        if op == "forall":
            body = implies(condition, body)
        else:
            body = all_of(condition, *(body.args if body.op == "and" else [body]))
        if name is not None:
            body = bind(op, name, body)
    return body


def forall(*parts: Part) -> Term:
    """Variables, ranges and hypotheses, in any order, and last the conclusion.

    Tuples among the `parts` only group them: `forall((n, w, positive(n, w)), upto(i, n), …)`.
    """
    return _quantified("forall", parts)


def exists(*parts: Part) -> Term:
    """Variables, ranges and the conditions that they meet together."""
    return _quantified("exists", parts)


def lam(*parts: Operand) -> Term:
    """The function from the variables given first to the value given last."""
    body = as_term(parts[-1])
    for name in reversed(parts[:-1]):
        body = bind("lambda", as_term(name), body)
    return body


def table(values: Sequence[Any]) -> Term:
    """The function that takes 1, 2, … to the values, and any other integer to the last one.

    A list of rows gives a function of two arguments.
    """

    def leaves(rows: Any) -> list[Term]:
        if not isinstance(rows, list | tuple):
            return [as_term(rows)]
        if not rows:
            raise TermError("a table needs at least one value")
        return [leaf for row in rows for leaf in leaves(row)]

    terms, indices, first = leaves(values), list[Term](), values
    while isinstance(first, list | tuple):
        indices.append(unused("ijkl"[len(indices) % 4], INT, *terms, *indices))
        first = first[0]

    def entry(rows: Any, depth: int) -> Term:
        if isinstance(rows, list | tuple) != (depth < len(indices)):
            raise TermError("a table mixes rows and single values")
        if depth == len(indices):
            return as_term(rows)
        result = entry(rows[-1], depth + 1)
        for position in range(len(rows) - 1, 0, -1):
            result = cases(indices[depth] == position, entry(rows[position - 1], depth + 1), result)
        return result

    return lam(*indices, entry(values, 0))


def define(
    name: str,
    parameters: Sequence[Term],
    body: Operand,
    words: str = "",
    notation: str | Sequence[str] = "",
    noun: str = "",
) -> Term:
    """A function of the `parameters` with this `name` and `body`. Called with fewer arguments, it
    is a function of the rest. `words`, `notation` and `noun` only say how it is shown."""
    meaning = lam(*parameters, body)
    return Term("def", (meaning,), name, Description(tuple(parameters), words, "", notation, noun))


def define_by_recursion(
    name: str,
    parameters: Sequence[Term],
    previous: Term,
    base: Operand,
    step: Term,
    words: str = "",
    symbol: str = "",
    notation: str | Sequence[str] = "",
) -> Term:
    """A function whose last parameter k is an integer.

    Its value is `base` for k ≤ 0, and otherwise `step`, in which the variable `previous` stands
    for the value at k − 1.
    """
    equations = (lam(*parameters[:-1], base), lam(*parameters, previous, step))
    return Term("rec", equations, name, Description(tuple(parameters), words, symbol, notation))


def fresh(binder: Term, *others: Term) -> Term:
    """A variable for opening `binder`: named as in the source, unless that name is in use."""
    return unused(binder.hint or "x", binder.data, binder, *others)


def opened(binder: Term, *others: Term) -> tuple[Term, Term]:
    name = fresh(binder, *others)
    return name, body_at(binder, name)


def substitute(term: Term, name: Term, value: Term) -> Term:
    return (
        body_at(bind("forall", name, term), value) if term.sort == BOOL else lam(name, term)(value)
    )


def head_of(term: Term) -> Term:
    return term.args[0] if term.op == "app" else term


def exposed(term: Term, *ops: str) -> Term:
    """`term` with outer definitions unfolded until one of `ops` shows; itself if none does."""
    current: Term | None = term
    while current is not None and current.op not in ops:
        current = unfold_head(current)
    return term if current is None else current


def subterms(term: Term) -> Iterator[Term]:
    """Every part of `term`, outermost first, without looking into definitions."""
    yield term
    if term.op not in DEFINITIONS:
        for arg in term.args:
            yield from subterms(arg)


def definitions_under(*terms: Term) -> list[Term]:
    """All definitions that the terms rest on, each before those that it uses itself."""
    found: dict[int, Term] = {}

    def visit(term: Term) -> None:
        for part in reversed(list(subterms(term))):
            if part.op in DEFINITIONS and part.key not in found:
                for body in part.args:
                    visit(body)
                found[part.key] = part

    for term in reversed(terms):
        visit(term)
    return list(reversed(found.values()))


def _maps() -> Term:
    k, m, n = variables("k m n", INT)
    name = variable("F", function(INT, INT))
    words = "F takes each of 1, …, m to one of 1, …, n."
    body = forall(upto(k, m), among(name(k), n))
    return define("maps", [name, m, n], body, words, "{F} {maps|does not map} [{m}] to [{n}]")


maps = _maps()


def keyword(name: str) -> str:
    """How a variable is named in Python: π′ is `pi2`."""
    for symbol, spelling in {"π": "pi", "Π": "Pi", "ε": "epsilon", "ω": "omega", "′": "2"}.items():
        name = name.replace(symbol, spelling)
    return name
