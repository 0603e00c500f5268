"""The near misses of a formula: each differs from it in one place."""

import random
from collections.abc import Hashable, Iterator
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

from verify.kernel.evaluation import guard_of
from verify.kernel.sorts import signature
from verify.kernel.syntax import head_of, opened, subterms
from verify.kernel.terms import (
    ARITHMETIC,
    BINDERS,
    COMPARISONS,
    as_term,
    bind,
    build,
    unfold_head,
    with_args,
)
from verify.logic import BOOL, INT, REAL, TRUE, Term, all_of, implies, lam, maps, negate, variable
from verify.logic.notation import text
from verify.model.claims import NOTIONS

DROP = "drop the hypothesis "
_FLIPPED = {"le": "lt", "lt": "le", "ge": "gt", "gt": "ge"}
_I, _J = variable("i", INT), variable("j", INT)


class Edit(NamedTuple):
    """`effect` is 1 if the new term claims more than the old, −1 if less, and 0 if unclear."""

    change: str
    term: Term
    effect: int = 0
    definition: str = ""  # the one that was edited, if any


_of_definitions: dict[int, list[Edit]] = {}


def edits_of(formula: Term) -> Iterator[Edit]:
    """Edits of the formula itself, and of each condition that it names."""
    yield from _edits(formula, ())
    named = {part.key: part for part in subterms(formula) if _is_condition(part)}
    for definition in named.values():
        sides = set(_sides(formula, definition, 1))
        side = sides.pop() if len(sides) == 1 else 0
        if definition.key not in _of_definitions:
            _of_definitions[definition.key] = list(_edits(definition.args[0], ()))
        for edit in _of_definitions[definition.key]:
            changed = Term("def", (edit.term,), definition.data, definition.hint)
            yield Edit(
                f"in {definition.data}, {edit.change}",
                _replaced(formula, definition, changed),
                edit.effect * side,
                definition.data,
            )


def other_notions(formula: Term) -> Iterator[Edit]:
    """The formula with one of the paper's notions in place of another."""
    named = {part.key for part in subterms(formula)}
    for old, new in permutations(NOTIONS.values(), 2):
        if old.key in named and new.key not in named:
            yield Edit(f"change {old.data} to {new.data}", _replaced(formula, old, new))


def _is_condition(term: Term) -> bool:
    return term.op == "def" and signature(term.sort)[1] == BOOL and term.key != maps.key


def _side(term: Term, position: int) -> int:
    """1 if the term claims more when this operand does, −1 if less, and 0 if unclear."""
    if term.op == "not" or (term.op, position) == ("implies", 0):
        return -1
    return int(term.op in ("and", "or", "implies", *BINDERS) or (term.op, position) == ("app", 0))


def _sides(term: Term, definition: Term, side: int) -> Iterator[int]:
    if term.key == definition.key:
        yield side
    elif _takes(term, definition) and (body := unfold_head(term)) is not None:
        yield from _sides(body, definition, side)
    elif term.op not in ("def", "rec"):
        for position, arg in enumerate(term.args):
            yield from _sides(arg, definition, side * _side(term, position))


def _takes(term: Term, definition: Term) -> bool:
    return term.op == "app" and any(arg.key == definition.key for arg in term.args[1:])


def _replaced(term: Term, old: Term, new: Term) -> Term:
    if term.key == old.key or term.op in ("def", "rec"):
        return new if term.key == old.key else term
    return with_args(term, tuple(_replaced(arg, old, new) for arg in term.args))


def _with(term: Term, position: int, arg: Term) -> Term:
    return with_args(term, (*term.args[:position], arg, *term.args[position + 1 :]))


def _is_range(term: Term) -> bool:
    """Such as n ≥ 1. Without its range a variable does not mean what its name says."""
    return term.op == "ge" and [(arg.op, arg.sort) for arg in term.args] == [
        ("var", INT),
        ("num", INT),
    ]


def _edits(term: Term, scope: tuple[Term, ...], guarded: bool = False) -> Iterator[Edit]:
    op, args = term.op, term.args
    if op in BINDERS:
        name, body = opened(term, *scope)
        has_range = op != "lambda" and guard_of(term) is not None
        for edit in _edits(body, (*scope, name), has_range):
            rebound = bind(op, name, edit.term)
            yield edit._replace(term=Term(op, rebound.args, term.data, term.hint))
    elif op in (*COMPARISONS, "between"):
        yield from _distinct(term, _comparison_edits(term, scope))
    elif op == "app" and term.sort == BOOL:
        yield from _distinct(term, (Edit("", new) for new in _moved_arguments(term, 1)))
    elif op == "not" and args[0].op == "app":
        # To fail with fewer agents is the stronger claim.
        lowered = (Edit("", negate(new)) for new in _moved_arguments(args[0], -1))
        yield from _distinct(term, lowered)
    elif op in ("and", "or", "not", "implies", "iff"):
        for position, arg in enumerate(args):
            if (guarded and position == 0) or _is_range(arg):
                continue
            if (op, position) == ("implies", 0):
                yield from _dropped(term)
            for edit in _edits(arg, scope):
                effect = edit.effect * _side(term, position)
                yield Edit(edit.change, _with(term, position, edit.term), effect)


def _dropped(implication: Term) -> Iterator[Edit]:
    # `true` keeps the hypothesis's place, so that the proof script can be run again.
    hypothesis, conclusion = implication.args
    if hypothesis.op != "and":
        yield Edit(DROP + text(hypothesis), implies(TRUE, conclusion), 1)
    for position, part in enumerate(hypothesis.args if hypothesis.op == "and" else ()):
        weaker = _with(hypothesis, position, TRUE)
        yield Edit(DROP + text(part), implies(weaker, conclusion), 1)


def _comparison_edits(term: Term, scope: tuple[Term, ...]) -> Iterator[Edit]:
    op, args = term.op, term.args
    if op == "between":
        low, middle, high = args
        if not _flips_by_shifting(low, middle):
            yield Edit("", all_of(build("lt", low, middle), build("le", middle, high)), 1)
        if not _flips_by_shifting(middle, high):
            yield Edit("", all_of(build("le", low, middle), build("lt", middle, high)), 1)
    elif op in _FLIPPED and not _flips_by_shifting(*args):
        yield Edit("", build(_FLIPPED[op], *args), 1 if op in ("le", "ge") else -1)
    # An equation between integers names an agent or an item, and has no near miss.
    if op not in ("eq", "ne") or REAL in (args[0].sort, args[1].sort):
        for position, arg in enumerate(args):
            for step in (1, -1):
                effect = step * _direction(term, position) if arg.op == "num" else 0
                yield from (
                    Edit("", _with(term, position, new), effect) for new in _shifted(arg, step)
                )
    if {_I.key, _J.key} <= {name.key for name in scope}:
        yield from (Edit("", _with(term, k, _swapped(arg))) for k, arg in enumerate(args))
        yield Edit("", _swapped(term))


def _flips_by_shifting(left: Term, right: Term) -> bool:
    """For an integer t, t > 2 is t ≥ 3."""
    return left.sort == right.sort == INT and "num" in (left.op, right.op)


def _direction(comparison: Term, position: int) -> int:
    """The effect of raising this operand."""
    directions = {"le": (1, -1), "lt": (1, -1), "ge": (-1, 1), "gt": (-1, 1), "between": (1, 0, -1)}
    return directions.get(comparison.op, (0, 0))[position]


def _shifted(term: Term, step: int) -> Iterator[Term]:
    """The term with one of its constants moved, where that stands in arithmetic."""
    if term.op == "num":
        yield as_term(term.data + step)
    elif term.op in (*ARITHMETIC, "floor", "ceil") or _is_real_function_of_one(term):
        for position, arg in enumerate(term.args):
            for new in _shifted(arg, step):
                negative_index = term.op == "app" and new.op == "num" and new.data < 0
                if not negative_index and (term.op, position, new.key) != (
                    "div",
                    1,
                    as_term(0).key,
                ):
                    yield _with(term, position, new)


def _is_real_function_of_one(term: Term) -> bool:
    return term.op == "app" and term.sort == REAL and len(term.args) == 2


def _moved_arguments(term: Term, by: int) -> Iterator[Term]:
    """For a parameter, as in `weight_monotone_for(2, R)` or `WEF(1/2, 1/2)`.

    The sizes that go with a variable, as in `nonnegative(2, m, u)`, are part of its range.
    """
    if term.op != "app" or (term.sort == BOOL and any(_is_table(arg) for arg in term.args[1:])):
        return
    wanted = signature(term.args[0].sort)[0]
    for position, (arg, sort) in enumerate(zip(term.args[1:], wanted, strict=False), 1):
        if arg.op == "num":
            steps = (by,) if sort == INT else (Fraction(1, 2), Fraction(-1, 2))
            yield from (_with(term, position, arg + step) for step in steps)
        else:
            yield from (_with(term, position, new) for new in _moved_arguments(arg, by))


def _is_table(term: Term) -> bool:
    """Weights, utilities, a sequence or an allocation."""
    arguments, value = signature(term.sort)
    return bool(arguments) and value != BOOL and head_of(term).op in ("var", "lambda")


def _swapped(term: Term) -> Term:
    return lam(_I, _J, term)(_J, _I)


def _distinct(old: Term, edits: Iterator[Edit]) -> Iterator[Edit]:
    """Described, and without those that are the original or an earlier one in other words."""
    seen = {_fingerprint(old)}
    for edit in edits:
        if (mark := _fingerprint(edit.term)) not in seen:
            seen.add(mark)
            yield edit._replace(change=f"change {text(old)} to {text(edit.term)}")


def _fingerprint(term: Term) -> Hashable:
    if term.op in COMPARISONS:
        difference = _sample(term.args[0]) - _sample(term.args[1])
        if term.op in ("eq", "ne"):
            return term.op, abs(difference)
        return term.op in ("lt", "gt"), difference if term.op in ("gt", "ge") else -difference
    if term.op == "between":
        return _fingerprint(all_of(build("le", *term.args[:2]), build("le", *term.args[1:])))
    return tuple(map(_fingerprint, term.args)) if term.op == "and" else term.key


def _sample(term: Term) -> Fraction:
    """The value at a generic point, which tells unequal rational functions apart."""
    if term.op == "num":
        return Fraction(term.data)
    if term.op in ARITHMETIC:
        values = [_sample(arg) for arg in term.args]
        if term.op != "div" or values[1]:
            return Fraction(ARITHMETIC[term.op](*values))
    return Fraction(random.Random(text(term, raw=True)).getrandbits(64))
