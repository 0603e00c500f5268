"""The cells of Table 1: a ✗ from a witness of the paper, and a cell from a verdict. Trusted."""

from contextlib import suppress

from verify.base.status import Status
from verify.exact.counterexample import Counterexample
from verify.judge.evidence import by_witness, holds_at
from verify.judge.methods import Method
from verify.judge.notions import Notion
from verify.judge.questions import Question
from verify.logic import Unevaluable, negate
from verify.model.claims import values_of
from verify.results.refutation import refutation_of
from verify.results.verdicts import Cell, PartVerdict
from verify.suites import catalogue


def by_the_paper(name: str, question: Question) -> PartVerdict | None:
    """Every witness for the cell must hold up: for MWNW, some say that no tie-breaking helps."""
    paper, method, claim = catalogue(), question.method, question.formula
    if method is None or claim is None:
        return None
    asked = method.executor, question.notion
    offered = [(one, run) for one, run in paper.replays if (run.rule, run.property) == asked]
    if not offered or any(by_witness(one).status is not Status.PROVED for one, _ in offered):
        return None
    witness, run = offered[0]
    with suppress(Unevaluable):
        if witness.statement.formula.key == negate(claim).key or holds_at(
            negate(claim), values_of(run)
        ):
            by = tuple(result.id for result in paper.results_with(witness.statement))
            told = refutation_of(run)
            return PartVerdict(
                name, Status.REFUTED, "witness", counterexample=told, replayed=run, by=by
            )
    return None


def cell_of(method: Method, notion: Notion, verdict: PartVerdict) -> Cell:
    """A claim that is refuted makes a ✗ that is proved."""
    holds = {Status.PROVED: True, Status.REFUTED: False}.get(verdict.status)
    replayed = verdict.replayed if isinstance(verdict.replayed, Counterexample) else None
    return Cell(
        method.name,
        notion,
        holds,
        verdict.status if holds is None else Status.PROVED,
        verdict.by,
        replayed,
        verdict.reason if holds is None else "",
        verdict.steps,
        verdict.bound,
        verdict.counterexample,
    )
