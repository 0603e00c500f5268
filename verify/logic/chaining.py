"""Closed formulas settled at once: as an instance of a lemma, or by the solver alone."""

import itertools
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cache

from verify import kernel
from verify.kernel import solver
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.sorts import INT, fits, is_function
from verify.kernel.syntax import any_of, definitions_under, opened, variable
from verify.kernel.terms import DEFINITIONS, Term, body_at, unfold_head
from verify.logic.facts import Fact
from verify.logic.statements import Lemma

_DEEPEST = 5
_SOLVER_SECONDS = 2
_SMALL = 9


@dataclass(frozen=True)
class _Pattern:
    """One conclusion of a lemma, with the way to it: variables, and positions in conjunctions."""

    path: tuple[Term | int, ...]
    conclusion: Term


@cache
def _patterns(lemma: Lemma) -> list[_Pattern]:
    def walk(formula: Term, path: tuple[Term | int, ...]) -> Iterator[_Pattern]:
        if formula.op == "implies":
            yield from walk(formula.args[1], path)
            return
        yield _Pattern(path, formula)
        if formula.op == "forall":
            slot = variable(f"?{len(path)}", formula.data)
            yield from walk(body_at(formula, slot), (*path, slot))
        elif formula.op == "and":
            for position, part in enumerate(formula.args):
                yield from walk(part, (*path, position))
        elif (body := unfold_head(formula)) is not None and _is_for_each_size(body):
            yield from itertools.islice(walk(body, path), 1, None)

    return list(walk(lemma.statement.formula, ()))


def _is_for_each_size(formula: Term) -> bool:
    """As `weight_consistent` is `weight_consistent_for` each n."""
    return formula.op == "forall" and formula.args[0].op == "app"


def _match(pattern: Term, term: Term, found: dict[int, Term]) -> bool:
    if not pattern.free:
        return pattern.key == term.key
    if pattern.op == "var":
        suits = not term.loose and fits(term.sort, pattern.sort)
        return suits and found.setdefault(pattern.key, term).key == term.key
    alike = (pattern.op, pattern.data, len(pattern.args)) == (term.op, term.data, len(term.args))
    return (
        alike
        and pattern.op not in DEFINITIONS
        and all(_match(*pair, found) for pair in zip(pattern.args, term.args, strict=True))
    )


def instances(goal: Term, lemmas: Sequence[Lemma]) -> Iterator[tuple[Theorem, list[Term]]]:
    """Theorems that end in the goal, each with its premises. Only matching lemmas get proved."""
    for lemma in lemmas:
        for pattern in _patterns(lemma):
            found: dict[int, Term] = {}
            slots = [step for step in pattern.path if isinstance(step, Term)]
            if not _match(pattern.conclusion, goal, found) or len(found) < len(slots):
                continue
            fact: Fact = lemma
            try:
                for step in pattern.path:
                    fact = fact(found[step.key]) if isinstance(step, Term) else fact.part(step)
                theorem = fact.theorem
            except ProofError:
                continue
            premises, rest = [], theorem.claim
            while rest.key != goal.key and rest.op == "implies":
                premises.append(rest.args[0])
                rest = rest.args[1]
            if rest.key == goal.key:
                yield theorem, premises


def _by_algebra(goal: Term, facts: tuple[Theorem, ...], definitions: Sequence[Term]) -> Theorem:
    """A universal goal by the laws of real numbers, with each small integer as a case."""
    if goal.op == "implies":
        premise, conclusion = goal.args
        shown = _by_algebra(conclusion, (*facts, kernel.assume(premise)), definitions)
        return kernel.discharge(premise, shown)
    if goal.op != "forall" or is_function(goal.data):
        return kernel.decide(goal, facts, definitions, algebra=True, label="side condition")
    name, body = opened(goal, *(fact.claim for fact in facts))
    if name.sort == INT:
        each = any_of(name <= -1, *(name == value for value in range(_SMALL)), name >= _SMALL)
        facts = (*facts, kernel.decide(each, label="small integers"))
    return kernel.generalize(name, _by_algebra(body, facts, definitions))


def by_solver(goal: Term) -> Theorem | None:
    """The goal as a theorem, if the solver shows it from its definitions alone."""
    definitions = [part for part in definitions_under(goal) if part.op == "def"]
    with briefly():
        with suppress(ProofError):
            return kernel.decide(goal, (), definitions, label="side condition")
        with suppress(ProofError):
            return _by_algebra(goal, (), definitions)
    return None


@contextmanager
def briefly() -> Iterator[None]:
    current = solver.settings.get()
    token = solver.settings.set(replace(current, seconds=min(current.seconds, _SOLVER_SECONDS)))
    try:
        yield
    finally:
        solver.settings.reset(token)
