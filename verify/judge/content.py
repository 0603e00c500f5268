"""What a term says, whatever its definitions are called, and its value on an instance. Trusted."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from verify.base.errors import InputError
from verify.base.text import printable, quoted
from verify.kernel.evaluation import evaluate
from verify.kernel.roots import Unevaluable
from verify.kernel.sorts import REAL, Sort, sort_name
from verify.kernel.terms import Term, with_args

_unfolded: dict[int, Term] = {}


def content(term: Term) -> Term:
    """The term with every plain definition written out. Equal contents have equal keys."""
    if term.key not in _unfolded:
        if term.op == "def":
            _unfolded[term.key] = content(term.args[0])
        else:
            parts = term.args if term.op == "rec" else tuple(map(content, term.args))
            _unfolded[term.key] = with_args(term, parts)
    return _unfolded[term.key]


def same(first: Term, second: Term) -> bool:
    return content(first).key == content(second).key


def title_of(term: Term, name: str | None) -> str:
    """A definition's own name. A bare function goes by the NAME of FILE.py:NAME, if it has one."""
    return printable(name.partition(".py:")[2] if name and term.op == "lambda" else repr(term))


def check_sort(term: Term, name: str, sorts: Sequence[Sort], wanted: str) -> None:
    """An `InputError` that ends in `wanted`, unless the term is closed and has one of the sorts."""
    if term.free or term.loose:
        names = ", ".join(sorted(own for own, _ in term.free)) or "a bound variable"
        raise InputError(f"{quoted(name, 200)} leaves {names} without a value")
    if term.sort not in sorts:
        advice = "; give its numbers, as in FILE.py:NAME(1/2,1/2)" * (term.sort[0] == REAL)
        raise InputError(f"{quoted(name, 200)} is {sort_name(term.sort)}, but {wanted}{advice}")


def parts_of(term: Term) -> list[Term]:
    """Each distinct part once, outermost first, without looking into definitions."""
    found, waiting = dict[int, Term](), [term]
    while waiting:
        part = waiting.pop()
        if part.key not in found:
            found[part.key] = part
            waiting += () if part.op in ("def", "rec") else reversed(part.args)
    return list(found.values())


def numerals(term: Term) -> list[Fraction]:
    return [part.data for part in parts_of(content(term)) if part.op == "num"]


def value_at(function: Term, *arguments: Any) -> Any:
    """A closed function's exact value. A list stands for a function on 1, 2, … and no further."""
    result = evaluate(function)
    for argument in arguments:
        result = result(_as_value(argument))
    return result


def _as_value(given: Any) -> Any:
    return partial(_entry, given) if isinstance(given, list | tuple) else given


def _entry(values: Sequence[Any], index: int) -> Any | Callable[[int], Any]:
    if not 1 <= index <= len(values):
        raise Unevaluable("a weight, utility, turn or item is read outside the instance")
    return _as_value(values[index - 1])
