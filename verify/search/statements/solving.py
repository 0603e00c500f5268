"""Z3's answer on a set of constraints. Sets that differ only in names are asked once."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

from verify.base.errors import Undecided
from verify.search.solver import model_of, value_in
from verify.search.statements.constraints import (
    SIGNS,
    Atom,
    Constraint,
    Junction,
    leaves,
    mirrored,
)
from verify.search.statements.quotients import Polynomial

_QUERY_SECONDS = 1.5
_RELATIONS = dict(zip(SIGNS.values(), ("<", "<=", "=", "distinct", ">=", ">"), strict=True))


def satisfiable(constraints: frozenset[Constraint]) -> bool:
    return _satisfiable(_script(constraints, _canonical_names(constraints)))


def some_value(constraints: frozenset[Constraint], index: int) -> Fraction:
    """The unknown's value in some solution; a close rational if that is irrational."""
    names = _canonical_names(constraints)
    return value_in(_model(*_script(constraints, names)), f"x{names[index]}")


@lru_cache(maxsize=50_000)
def _satisfiable(query: tuple[str, bool]) -> bool:
    return _model(*query) is not None


def _model(script: str, linear: bool) -> Any:
    # Each of the two gives up on some nonlinear problems that the other solves at once.
    if not linear:
        with suppress(Undecided):
            return model_of(script, "nlsat", _QUERY_SECONDS)
    return model_of(script, "general", _QUERY_SECONDS)


def _atoms(constraints: Iterable[Constraint]) -> list[Atom]:
    return [leaf for one in constraints for leaf in leaves(one) if isinstance(leaf, Atom)]


def _canonical_names(constraints: frozenset[Constraint]) -> dict[int, int]:
    """Numbers the unknowns by how they occur. Any numbering is correct; a good one is cached."""
    roles: dict[int, list[tuple[int, int, Any]]] = {}
    for polynomial, signs in _atoms(constraints):
        direction = (signs >> 2) - (signs & 1)
        for monomial, coefficient in polynomial:
            for index in monomial:
                role = (len(monomial), len(polynomial), coefficient * direction)
                roles.setdefault(index, []).append(role)
    ordered = sorted(roles, key=lambda index: (sorted(roles[index]), index))
    return {index: position for position, index in enumerate(ordered)}


def _script(constraints: frozenset[Constraint], names: Mapping[int, int]) -> tuple[str, bool]:
    declarations = [f"(declare-const x{name} Real)" for name in range(len(names))]
    assertions = sorted(f"(assert {_formula(one, names)})" for one in constraints)
    linear = all(len(term) < 2 for one in _atoms(constraints) for term, _ in one.polynomial)
    return "".join(declarations + assertions), linear


def _formula(constraint: Constraint, names: Mapping[int, int]) -> str:
    if isinstance(constraint, Junction):
        parts = sorted(_formula(part, names) for part in constraint.parts)
        return f"({'or' if constraint.is_or else 'and'} {' '.join(parts)})"
    if not isinstance(constraint, Atom):
        return "false" if constraint is False else "true"
    polynomial, signs = constraint
    terms = sorted((tuple(sorted(names[i] for i in term)), value) for term, value in polynomial)
    if terms[-1][1] < 0:
        terms, signs = [(term, -value) for term, value in terms], mirrored(signs)
    return f"({_RELATIONS[signs]} {_sum(tuple(terms))} 0.0)"


def _sum(polynomial: Polynomial) -> str:
    products = []
    for monomial, value in polynomial:
        numeral = f"{value}.0" if value > 0 else f"(- {-value}.0)"
        factors = "".join(f" x{name}" for name in monomial)
        products.append(f"(* {numeral}{factors})" if factors else numeral)
    return f"(+ {' '.join(products)})" if len(products) > 1 else products[0]
