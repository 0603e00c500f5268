"""From a path that came through to values for the statement's variables."""

import itertools
from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from verify.kernel.instances import value_term
from verify.kernel.sorts import Sort, signature
from verify.logic import BOOL, INT, Term, all_of, cases, iff, lam, variable
from verify.model.variables import NUMBERS, t
from verify.search.statements.effort import Effort
from verify.search.statements.functions import Unknown
from verify.search.statements.paths import Choice, Path
from verify.search.statements.quotients import Rational, UnknownRatio
from verify.search.statements.small_values import in_integers, small_solution

_Entries = dict[tuple[Any, ...], Any]


def assignments(
    path: Path, unknowns: Mapping[Hashable, int], effort: Effort
) -> Iterator[list[Choice]]:
    """The path's choices with a number, a list or a term for each value.

    A path fixes a function at finitely many places, so there can be several ways to complete it.
    """
    places: dict[int, tuple[Choice, tuple[Any, ...]]] = {}
    key: Any
    for key, index in unknowns.items():
        if key[0] != "root" and key[0] < len(path.choices) and path.choices[key[0]].name == key[1]:
            places[index] = path.choices[key[0]], key[2]
    values = _solution(path, places, effort)
    if values is None:
        return
    options = []
    for choice in path.choices:
        entries = {
            at: values[i] for i, (own, at) in places.items() if own is choice and i in values
        }
        if isinstance(choice.value, Unknown):
            entries |= dict(path.entries.get(choice.value.number, ()))
            options.append(list(_functions(choice, entries, path.sizes)))
        else:
            options.append(
                [entries.get((), 0) if isinstance(choice.value, UnknownRatio) else choice.value]
            )
    for chosen in itertools.islice(itertools.product(*options), 4):
        yield [c._replace(value=value) for c, value in zip(path.choices, chosen, strict=True)]


def _solution(
    path: Path, places: Mapping[int, tuple[Choice, tuple[Any, ...]]], effort: Effort
) -> dict[int, Rational] | None:
    values: dict[int, Rational] = {}
    for group in path.groups:
        # Parameters come first, so that they get the simplest values.
        own = sorted(group.unknowns & set(places), key=lambda i: (len(places[i][1]), i))
        offsets = {i: places[i][1][0] if _is_divisor(places[i][0]) else 0 for i in own}
        if (found := small_solution(group.constraints, offsets, effort)) is None:
            return None
        for arity in (1, 2):
            alike = [i for i in own if len(places[i][1]) == arity and not _is_divisor(places[i][0])]
            found = in_integers(group.constraints, found, alike)
        values |= found
    return {index: int(v) if v.denominator == 1 else v for index, v in values.items()}


def _is_divisor(choice: Choice) -> bool:
    return (choice.name, choice.sort) == ("f", NUMBERS)


def _functions(choice: Choice, entries: _Entries, sizes: Mapping[str, int]) -> Iterator[Any]:
    if _is_divisor(choice):
        last = max(entries, default=(0,))
        offset = entries.get(last, 0) - last[0]
        line = t + offset if offset else t
        yield _piecewise({at: v for at, v in entries.items() if v != at[0] + offset}, [t], line)
        yield _piecewise(entries, [t], value_term(entries.get(last, 0)))
    elif choice.name[:1] in ("w", "u"):
        yield function_value(choice.sort, entries, [sizes.get("agents", 1), sizes.get("items", 1)])
    else:
        yield function_value(choice.sort, entries, [choice.value.size or 1])


def function_value(sort: Sort, entries: _Entries, least: Sequence[int] = ()) -> Any:
    """A list, at least as long as `least` in each direction, where one will do; else a term."""
    arguments, result = signature(sort)
    default: Any = 0 if len(arguments) > 1 else 1
    if result == BOOL:
        entries, default = {at: value > 0 for at, value in entries.items()}, False
    if set(arguments) == {INT} and result != BOOL and all(min(at) >= 1 for at in entries):
        ends = ((1, *least[k : k + 1], *(at[k] for at in entries)) for k in range(len(arguments)))
        return _listed(entries, list(map(max, ends)), default)
    names = [variable("ijkl"[k % 4] + "′" * (k // 4), own) for k, own in enumerate(arguments)]
    return _piecewise(entries, names, value_term(default))


def _listed(entries: _Entries, shape: list[int], default: Any, at: tuple[int, ...] = ()) -> Any:
    if len(at) == len(shape):
        return entries.get(at, default)
    return [_listed(entries, shape, default, (*at, k + 1)) for k in range(shape[len(at)])]


def _piecewise(entries: _Entries, names: list[Term], otherwise: Term) -> Term:
    def equal(name: Term, value: bool | int | Fraction) -> Term:
        return iff(name, value_term(value)) if name.sort == BOOL else name == value

    for at in sorted(entries, reverse=True):
        otherwise = cases(all_of(*map(equal, names, at)), value_term(entries[at]), otherwise)
    return lam(*names, otherwise)
