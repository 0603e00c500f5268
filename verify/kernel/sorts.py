"""The sorts of terms: truth values, integers, reals and curried functions between them. Trusted."""

from typing import Literal, TypeAlias

Base: TypeAlias = Literal["Bool", "Int", "Real"]
Sort: TypeAlias = "Base | tuple[Sort, Sort]"

BOOL: Base = "Bool"
INT: Base = "Int"
REAL: Base = "Real"


def function(*sorts: Sort) -> Sort:
    """`function(INT, INT, REAL)` is the sort of functions from two integers to a real."""
    return sorts[0] if len(sorts) == 1 else (sorts[0], function(*sorts[1:]))


def is_sort(sort: object) -> bool:
    if type(sort) is tuple:
        return len(sort) == 2 and all(map(is_sort, sort))
    return type(sort) is str and sort in (BOOL, INT, REAL)


def is_function(sort: Sort) -> bool:
    return isinstance(sort, tuple)


def signature(sort: Sort) -> tuple[tuple[Sort, ...], Base]:
    """The sorts of all arguments, and of the final value."""
    if not isinstance(sort, tuple):
        return (), sort
    rest, value = signature(sort[1])
    return (sort[0], *rest), value


def fits(given: Sort, wanted: Sort) -> bool:
    """An integer may stand for a real, also as the value of a function."""
    if isinstance(given, tuple) and isinstance(wanted, tuple):
        return given[0] == wanted[0] and fits(given[1], wanted[1])
    return given == wanted or (given, wanted) == (INT, REAL)


def sort_name(sort: Sort) -> str:
    if not isinstance(sort, tuple):
        return {BOOL: "Bool", INT: "ℤ", REAL: "ℝ"}[sort]
    argument = sort_name(sort[0])
    return f"{f'({argument})' if is_function(sort[0]) else argument} → {sort_name(sort[1])}"
