"""The cells of Table 1: a ✓ derived in the kernel, a ✗ from a result's witness. Trusted."""

from contextlib import suppress

from verify import kernel
from verify.base.status import Status
from verify.exact.properties import FAIRNESS, MONOTONICITY, Property
from verify.judge.evidence import by_witness, holds_at, results_behind
from verify.logic import Term, Unevaluable, negate
from verify.logic.chaining import derive
from verify.logic.statements import basis_of
from verify.model.claims import TABLE_RULES, has_property, values_of
from verify.results.verdicts import Cell
from verify.suites import catalogue

COLUMNS = (*MONOTONICITY, *FAIRNESS)
CELLS = tuple((rule, property) for rule in TABLE_RULES for property in COLUMNS)


def _refuted(rule: str, property: Property, claim: Term) -> Cell | None:
    """Every witness for the cell must hold up: for MWNW, some say that no tie-breaking helps."""
    offered = [
        (w, r) for w, r in catalogue().replays if (r.rule.name, r.property) == (rule, property)
    ]
    if not offered or any(
        by_witness(witness).status is not Status.PROVED for witness, _ in offered
    ):
        return None
    witness, replayed = offered[0]
    with suppress(Unevaluable):
        if holds_at(negate(claim), values_of(replayed)):
            by = tuple(result.id for result in catalogue().results_with(witness.statement))
            return Cell(rule, property, False, Status.PROVED, by, replayed)
    return None


def derive_cell(rule: str, property: Property) -> Cell:
    """Runs in this process, with no time limit."""
    paper, claim = catalogue(), has_property(TABLE_RULES[rule], property)
    if refuted := _refuted(rule, property, claim):
        return refuted
    theorem = derive(claim, paper.citable)
    if theorem is None:
        return Cell(rule, property, None, Status.UNKNOWN, reason="no proved result settles it")
    kernel.establishes(theorem, claim)
    basis = basis_of(kernel.restate(theorem, claim))  # so that a lemma that is the claim is cited
    by = sorted(results_behind(paper, basis.cited))
    return Cell(rule, property, True, Status.PROVED, tuple(by), steps=basis.steps)
