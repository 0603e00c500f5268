"""Lemmas as the prover uses them: what sets each one off, and which goals it can end."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple, TypeAlias

from verify.kernel.sorts import BOOL, fits, is_function
from verify.kernel.syntax import head_of, lam, variable
from verify.kernel.terms import BINDERS, DEFINITIONS, Term, body_at
from verify.logic.auto.deferred import Deferred
from verify.logic.auto.shapes import (
    about_functions,
    alike,
    distinct,
    filled,
    is_numeric_definition,
    parts,
    replaced,
    unfolded,
)

Values: TypeAlias = dict[int, Term]  # by the key of each slot
# Given a premise, a fact that states it, or None.
Supplier: TypeAlias = Callable[[Term], "Deferred | None"]


def is_slot(term: Term) -> bool:
    return term.op == "var" and term.data[0].startswith("?")


def slots_in(term: Term) -> set[int]:
    return {variable(*free).key for free in term.free if free[0].startswith("?")}


def _has_slot(term: Term) -> bool:
    return any(name.startswith("?") for name, _ in term.free)


def match(pattern: Term, term: Term, values: Values, depth: int = 0) -> Values | None:
    """The values, extended so that the pattern is the term up to the names of definitions."""
    if is_slot(pattern) and pattern.key not in values:
        if any(name.startswith("!") for name, _ in term.free):
            return None
        return {**values, pattern.key: term} if fits(term.sort, pattern.sort) else None
    if is_slot(pattern) or not _has_slot(pattern):
        pattern = values.get(pattern.key, pattern)
        return values if alike(pattern, term) else None
    if pattern.op == "app" and is_slot(head := pattern.args[0]):
        return _match_application(head, pattern.args[1:], term, values, depth)
    found = None
    if (pattern.op, pattern.data, len(pattern.args)) == (term.op, term.data, len(term.args)):
        if pattern.op in BINDERS:
            local = variable(f"!{depth}", pattern.data)
            return match(body_at(pattern, local), body_at(term, local), values, depth + 1)
        found = _match_all(pattern.args, term.args, values, depth)
    if found is None and pattern.op == "lambda" and term.op != "lambda" and is_function(term.sort):
        local = variable(f"!{depth}", pattern.data)
        if term.sort[0] == pattern.data:
            return match(body_at(pattern, local), term(local), values, depth + 1)
    for side in (term, pattern) if found is None else ():
        if is_numeric_definition(head_of(side)) and (body := unfolded(side)) is not None:
            sides = (pattern, body) if side is term else (body, term)
            return match(*sides, values, depth)
    return found


def _match_all(
    patterns: Sequence[Term], terms: Sequence[Term], values: Values, depth: int
) -> Values | None:
    for pattern, term in zip(patterns, terms, strict=True):
        if (found := match(pattern, term, values, depth)) is None:
            return None
        values = found
    return values


def _match_application(
    head: Term, arguments: Sequence[Term], term: Term, values: Values, depth: int
) -> Values | None:
    if head.key in values:
        return match(values[head.key](*arguments), term, values, depth)
    if len(arguments) == 1 and arguments[0].op == "var" and arguments[0].data[0].startswith("!"):
        return match(head, lam(arguments[0], term), values, depth)
    if term.op != "app" or len(term.args) <= len(arguments):
        return None
    start, given = term.args[: -len(arguments)], term.args[-len(arguments) :]
    return _match_all([head, *arguments], [start[0](*start[1:]), *given], values, depth)


class Stage(NamedTuple):
    """What is left of a lemma after some moves: slots filled, premises met, conjuncts taken."""

    moves: tuple[Term | int | str, ...]
    premises: tuple[Term, ...]
    rest: Term


def _stages(formula: Term) -> Iterator[Stage]:
    """One before each unfolding, and the last."""
    moves, premises, slots = list[Term | int | str](), list[Term](), list[Term]()
    while True:
        if formula.op == "forall":
            name, names = f"?{formula.hint}", {m.data[0] for m in moves if isinstance(m, Term)}
            slots.append(variable(name + str(len(moves)) * (name in names), formula.data))
            moves.append(slots[-1])
        elif formula.op == "implies":
            premises.append(filled(formula.args[0], slots))
            moves.append("premise")
        else:
            formula, slots = filled(formula, slots), []
            yield Stage(tuple(moves), tuple(premises), formula)
            if not about_functions(formula) or (body := unfolded(formula)) is None:
                return
            formula = body
            moves.append("unfold")
            continue
        formula = formula.args[-1]


def follow(fact: Deferred, stage: Stage, values: Values, supply: Supplier) -> Deferred | None:
    """The instance of the fact at this stage, if each premise can be supplied."""
    for move in stage.moves:
        if isinstance(move, Term):
            fact = fact.at(values[move.key])
        elif isinstance(move, int):
            fact = fact.part(move)
        elif move == "unfold":
            fact = fact.restated(unfolded(fact.formula))  # type: ignore[arg-type]
        elif (premise := supply(fact.formula.args[0])) is not None:
            fact = fact.given(premise)
        else:
            return None
    return fact


@dataclass(frozen=True, eq=False)
class Citable:
    """A lemma for the prover. It is used wherever all its `triggers` are met.

    Those are terms in the lemma's own variables: hypotheses that are known, or values that are
    mentioned. By default they are read off its hypotheses, and then its conclusion.
    """

    fact: Deferred
    triggers: Sequence[Term] = ()
    name: str = ""  # for the outline
    rank: int = 0  # of two that would do, the lower is cited
    provided: Term | None = None  # a hypothesis on which the lemma itself rests

    @cached_property
    def stages(self) -> list[Stage]:
        return list(_stages(self.fact.formula))

    @cached_property
    def endings(self) -> list[Stage]:
        """The stages that a goal is compared with."""
        moves, premises, rest = self.stages[-1]
        conjuncts = enumerate(rest.args) if rest.op == "and" else ()
        found = [
            *self.stages,
            *(Stage((*moves, place), premises, part) for place, part in conjuncts),
        ]
        return [stage for stage in found if not is_slot(head_of(stage.rest))]

    @cached_property
    def firing(self) -> tuple[list[Term], Stage] | None:
        """The triggers as patterns, and the stage that they lead to, whose `rest` is the last's."""
        last = self.stages[-1]
        slots = [move for move in last.moves if isinstance(move, Term)]
        own = {variable(slot.data[0][1:], slot.sort).key: slot for slot in slots}
        patterns = [replaced(trigger, own) for trigger in self.triggers] or _triggers(last, slots)
        known = {key for pattern in patterns for key in slots_in(pattern)}
        moves = [*takewhile(lambda m: not isinstance(m, Term) or m.key in known, last.moves)]
        if not patterns or known != {move.key for move in moves if isinstance(move, Term)}:
            return None
        met = sum(isinstance(move, str) and move == "premise" for move in moves)
        return patterns, Stage(tuple(moves), last.premises[:met], last.rest)


def _triggers(stage: Stage, slots: Sequence[Term]) -> list[Term]:
    def named(terms: Iterator[Term] | list[Term]) -> list[Term]:
        whole = (t for t in terms if t.op == "app" and not t.loose and not is_function(t.sort))
        return [term for term in whole if term.args[0].op in (*DEFINITIONS, "const")]

    if stage.rest.op in ("exists", "not"):
        return []
    conjuncts = [c for p in stage.premises for c in (p.args if p.op == "and" else [p])]
    hypotheses = named(conjuncts)
    mentioned = [term for term in named(parts(stage.rest)) if term.sort != BOOL]
    functions = {slot.key for slot in slots if is_function(slot.sort)}
    chosen: list[Term] = []
    filled: set[int] = set()
    for candidates in (hypotheses, mentioned):
        wanted = {slot.key for slot in slots} if candidates is hypotheses else set()
        wanted |= functions or {slot.key for slot in slots}
        for candidate in sorted(distinct(candidates), key=lambda term: -len(slots_in(term))):
            if (slots_in(candidate) & wanted) - filled:
                chosen.append(candidate)
                filled |= slots_in(candidate)
    # A hypothesis without variables of its own, such as a named method, must be there too.
    return sorted(
        chosen,
        key=lambda term: next(
            (place for place, other in enumerate(conjuncts) if other.key == term.key),
            len(conjuncts),
        ),
    )
