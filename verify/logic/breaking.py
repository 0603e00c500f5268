"""Values at which the facts of a step hold and its goal does not. Z3 proposes them, and exact
evaluation checks them."""

import operator
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from verify.kernel.evaluation import evaluate
from verify.kernel.roots import Unevaluable
from verify.kernel.sorts import BOOL, INT, is_function
from verify.kernel.syntax import FALSE, TRUE, negate
from verify.kernel.terms import ARITHMETIC, COMPARISONS, Term, as_term, unfold_head, with_args
from verify.logic.matching import QUANTIFIERS, has_quantifier

_OPAQUE = ("var", "app", "def", *QUANTIFIERS)
_SMALL = 6
_WORK = 2_000_000  # in Z3's units


def breaking_values(goal: Term, facts: Sequence[Term]) -> list[tuple[Term, Term]]:
    """Each quantity with its value, the goal's first; or nothing if none are found.

    A definition means its body. Every other application counts as an unknown, of which only the
    facts speak.
    """
    formulas, unknowns = [negate(goal), *facts], dict[int, Term]()

    def collect(term: Term) -> None:
        if term.key in unknowns:
            return
        if term.op in _OPAQUE:
            unknowns[term.key] = term
            if not has_quantifier(term) and (body := unfold_head(term)) is not None:
                formulas.append(term == body)
        for part in _operands(term):
            collect(part)

    for formula in formulas:  # which grows by the definitions
        collect(formula)
    terms = list(unknowns.values())
    found = _solved(formulas, terms)
    truths = {"True": TRUE, "False": FALSE}
    values = {
        term.key: truths[text] if text in truths else as_term(Fraction(text))
        for term, text in zip(terms, found, strict=False)
    }

    def valued(term: Term) -> Term:
        if term.key in values:
            return values[term.key]
        return with_args(term, tuple(map(valued, term.args)))

    with suppress(Unevaluable):
        if found and all(evaluate(valued(formula)) for formula in formulas):
            return [(term, values[term.key]) for term in terms]
    return []


def _operands(term: Term) -> list[Term]:
    if term.op in (*QUANTIFIERS, "def"):
        return []
    return [part for part in term.args if not is_function(part.sort)]


def _solved(formulas: Sequence[Term], unknowns: Sequence[Term]) -> list[str]:
    try:
        import z3
    except ImportError:
        return []

    context = z3.Context()
    solver = z3.Solver(ctx=context)
    solver.set("rlimit", _WORK, "timeout", 10_000)
    real = z3.RealSort(context)
    operations: dict[str, Any] = {
        **COMPARISONS,
        **ARITHMETIC,
        **{"and": z3.And, "or": z3.Or, "not": z3.Not, "implies": z3.Implies, "ite": z3.If},
        "iff": operator.eq,
        "between": lambda low, value, high: z3.And(low <= value, value <= high),
        "floor": lambda value: z3.ToReal(z3.ToInt(value)),
        "ceil": lambda value: -z3.ToReal(z3.ToInt(-value)),
    }
    symbols: dict[tuple[int, ...], Any] = {}
    written: dict[int, Any] = {}

    def write(term: Term) -> Any:
        if term.key not in written:
            written[term.key] = translated(term, [write(part) for part in _operands(term)])
        return written[term.key]

    def translated(term: Term, parts: list[Any]) -> Any:
        if term.op in ("num", "bool"):
            return (z3.BoolVal if term.op == "bool" else z3.RealVal)(term.data, context)
        if term.op == "div":
            solver.add(parts[1] != 0)
        if term.op not in _OPAQUE:
            return operations[term.op](*parts)
        fixed = tuple(part.key if is_function(part.sort) else -1 for part in term.args)
        shape = fixed if term.op == "app" else (term.key,)
        if shape not in symbols:
            sort = {BOOL: z3.BoolSort(context), INT: z3.IntSort(context)}.get(term.sort, real)  # type: ignore[arg-type]
            symbols[shape] = z3.Function(f"q{len(symbols)}", *(p.sort() for p in parts), sort)
        value = symbols[shape](*parts)
        return z3.ToReal(value) if term.sort == INT else value

    solver.add(*map(write, formulas))
    numbers = [write(term) for term in unknowns if term.sort != BOOL]
    small = [bound for number in numbers for bound in (number >= -_SMALL, number <= _SMALL)]
    if solver.check(*small) != z3.sat and solver.check() != z3.sat:
        return []
    values = [solver.model().eval(write(term), model_completion=True) for term in unknowns]
    if not all(z3.is_bool(value) or z3.is_rational_value(value) for value in values):
        return []
    return [str(value) if z3.is_bool(value) else value.as_string() for value in values]
