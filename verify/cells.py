"""The cells of Table 1: a ✓ derived in the kernel from the results, a ✗ from their witnesses."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from verify.exact.counterexample import Counterexample
from verify.exact.properties import FAIRNESS, MONOTONICITY, Property
from verify.exact.status import Status
from verify.judging import holds_at, results_behind
from verify.logic import Statement, Term, Unevaluable, kernel, negate
from verify.logic.chaining import derive
from verify.logic.statements import basis_of
from verify.model.claims import TABLE_RULES, has_property, values_of
from verify.suites import catalogue
from verify.verdicts import Cell

COLUMNS = (*MONOTONICITY, *FAIRNESS)
CELLS = tuple((rule, property) for rule in TABLE_RULES for property in COLUMNS)


@cache
def _replays() -> list[tuple[Statement, Counterexample]]:
    found = []
    for witness in catalogue().witnesses:
        # A witness that fails is reported with its own result.
        with suppress(Exception):
            if isinstance(given := witness.values(), Counterexample):
                found.append((witness.statement, given))
    return found


def _refutations(rule: str, property: Property, claim: Term) -> Iterator[Cell]:
    for statement, replayed in _replays():
        if (replayed.rule.name, replayed.property) == (rule, property):
            with suppress(Unevaluable):
                if holds_at(negate(claim), values_of(replayed)):
                    by = tuple(result.id for result in catalogue().results_with(statement))
                    yield Cell(rule, property, False, Status.PROVED, by, replayed)


def derive_cell(rule: str, property: Property) -> Cell:
    """Runs in this process, with no time limit."""
    paper, claim = catalogue(), has_property(TABLE_RULES[rule], property)
    if refuted := next(_refutations(rule, property, claim), None):
        return refuted
    theorem = derive(claim, paper.citable)
    if theorem is None:
        return Cell(rule, property, None, Status.UNKNOWN, reason="no proved result settles it")
    kernel.establishes(theorem, claim)
    basis = basis_of(kernel.restate(theorem, claim))  # so that a lemma that is the claim is cited
    by = sorted(results_behind(paper, basis.cited))
    return Cell(rule, property, True, Status.PROVED, tuple(by), steps=basis.steps)
