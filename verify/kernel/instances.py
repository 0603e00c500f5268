"""Formulas at given values: what makes a witness or a counterexample one. Trusted."""

from collections.abc import Mapping
from typing import Any

from verify.kernel.sorts import BOOL, INT, fits, is_function, sort_name
from verify.kernel.syntax import FALSE, TRUE, cases, define, keyword, table, variable
from verify.kernel.terms import Term, TermError, as_term, body_at, unfold_head, with_args

_LONG = 16


def value_term(value: Any) -> Term:
    """A term for a number, a truth value, a list (read from 1), a list of rows, or a term."""
    if isinstance(value, bool):
        return TRUE if value else FALSE
    if not isinstance(value, list | tuple):
        return as_term(value)
    rows = [row for row in value if isinstance(row, list | tuple)]
    return table(value) if max(map(len, [value, *rows])) <= _LONG else _long_table(value, 0)


def _long_table(values: Any, depth: int) -> Term:
    """The function that `table` gives, looked up by halving, and named so that it is not copied."""
    if not isinstance(values, list | tuple):
        return as_term(values)
    if not values:
        raise TermError("a table needs at least one value")
    index, later = variable(f"i{depth}", INT), variable(f"i{depth + 1}", INT)
    entries = [_long_table(value, depth + 1) for value in values]
    indices = [index, later][: 1 + is_function(entries[0].sort)]

    def halves(low: int, high: int) -> Term:
        if low == high:
            return entries[low - 1](*indices[1:])
        middle = (low + high) // 2
        return cases(index <= middle, halves(low, middle), halves(middle + 1, high))

    last = len(values)
    return define("table", indices, cases(index < 1, halves(last, last), halves(1, last)))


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
