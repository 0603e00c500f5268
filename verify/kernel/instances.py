"""Formulas at given values: what makes a witness or a counterexample one. Trusted."""

from collections.abc import Mapping
from typing import Any

from verify.kernel.sorts import BOOL, fits, sort_name
from verify.kernel.syntax import FALSE, TRUE, keyword, table
from verify.kernel.terms import Term, TermError, as_term, body_at, unfold_head, with_args


def value_term(value: Any) -> Term:
    """A term for a number, a truth value, a list (read from 1), a list of rows, or a term."""
    if isinstance(value, bool):
        return TRUE if value else FALSE
    return table(value) if isinstance(value, list | tuple) else as_term(value)


def at_value(quantifier: Term, value: Any) -> Term:
    term = value_term(value)
    if term.free or not fits(term.sort, quantifier.data):
        raise TermError(f"{quantifier.hint} must be {sort_name(quantifier.data)}, not {term}")
    return body_at(quantifier, term)


def pinned(formula: Term, values: Mapping[str, Any], wanted: bool) -> Term:
    """The formula with these values, by name, for the quantifiers where one value is enough.

    If the result has the truth value `wanted`, so has the formula. Hypotheses are left whole.
    """
    op, args = formula.op, formula.args
    if not values or formula.sort != BOOL:
        return formula
    if op == ("exists" if wanted else "forall") and (name := keyword(formula.hint)) in values:
        rest = {key: value for key, value in values.items() if key != name}
        return pinned(at_value(formula, values[name]), rest, wanted)
    if op == "implies":
        return with_args(formula, (args[0], pinned(args[1], values, wanted)))
    if op in ("and", "or", "not"):
        inner = wanted != (op == "not")
        return with_args(formula, tuple(pinned(arg, values, inner) for arg in args))
    if (body := unfold_head(formula)) is not None:
        inside = pinned(body, values, wanted)
        return formula if inside is body else inside
    return formula
