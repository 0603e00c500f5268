"""The errata and the steps of the printed proofs, each checked when it is asked for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any

from verify.base.progress import Progress, quiet
from verify.base.status import Status
from verify.base.text import listed
from verify.base.workers import WorkerLost
from verify.commands.attempting import by_script
from verify.commands.settling import TIMEOUT, open_road
from verify.judge.errata import standing_of
from verify.kernel.instances import value_term
from verify.kernel.syntax import keyword, substitute
from verify.logic import Statement, Term, Unevaluable, evaluate, variable
from verify.model.corrections import Erratum, PrintedProof
from verify.results.audit import Audit, ErratumVerdict, StepVerdict
from verify.results.verdicts import PartVerdict
from verify.suites import errata_catalogue


def errata(
    *,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    on_progress: Progress = quiet,
    certify: bool = False,
    certificates: str | PathLike[str] | None = None,
) -> Audit:
    """Where the paper's text does not check.

    `jobs` processes do the work, with `timeout` seconds for each statement. `on_progress` gets
    (what, done, total). `certify` has the kernel check a certificate for each solver step; the
    file `certificates` keeps those.
    """
    with open_road(jobs, timeout, on_progress, certify=certify, certificates=certificates) as road:
        found, proofs, _ = errata_catalogue()
        statements = _statements()
        futures = [road.submit(timeout, _judge, place) for place in range(len(statements))]
        verdicts: dict[Statement, PartVerdict] = {}
        for statement, future in zip(statements, futures, strict=True):
            on_progress(statement.name, len(verdicts), len(statements))
            try:
                verdicts[statement] = future.result()
            except WorkerLost as error:
                verdicts[statement] = PartVerdict(statement.name, Status.UNKNOWN, reason=str(error))
        steps = {step.script: step for one in verdicts.values() for step in one.steps}
        certified = road.certified(list(steps.values()))
    return replace(audit(found, proofs, verdicts.__getitem__), certified=certified)


def _statements() -> list[Statement]:
    found, proofs, _ = errata_catalogue()
    own = [part for erratum in found for part in (erratum.refutation, *erratum.repaired)]
    return list(dict.fromkeys([*own, *(step for proof in proofs for step in proof.steps)]))


def _judge(place: int) -> PartVerdict:
    return by_script(errata_catalogue()[2], _statements()[place])


def audit(
    found: Sequence[Erratum],
    proofs: Sequence[PrintedProof],
    verdict_on: Callable[[Statement], PartVerdict],
) -> Audit:
    """The errata `found` and the printed `proofs`, from the `verdict_on` each statement."""
    checked = tuple(_erratum(erratum, verdict_on) for erratum in found)
    refuted = {one.claim: one for one in checked if one.standing is Status.REFUTED}

    def step(result: str, statement: Statement) -> StepVerdict:
        if erratum := refuted.get(statement):
            return StepVerdict(result, statement, erratum.standing, erratum.id)
        verdict = verdict_on(statement)
        return StepVerdict(result, statement, verdict.status, reason=verdict.reason)

    steps = tuple(step(proof.result, statement) for proof in proofs for statement in proof.steps)
    return Audit(checked, steps, {proof.result: proof.notation for proof in proofs})


def _erratum(erratum: Erratum, verdict_on: Callable[[Statement], PartVerdict]) -> ErratumVerdict:
    refutation = verdict_on(erratum.refutation)
    return ErratumVerdict(
        erratum.id,
        erratum.where,
        erratum.problem,
        _evidence(erratum, refutation),
        erratum.repair,
        erratum.claim,
        refutation,
        tuple((statement, verdict_on(statement)) for statement in erratum.repaired),
        standing_of(erratum, refutation),
    )


def _evidence(erratum: Erratum, refutation: PartVerdict) -> str:
    if refutation.status is not Status.PROVED:
        return f"The claim is NOT refuted: {refutation.reason}."
    values = refutation.values
    given = ", ".join(f"{name} = {_shown(value)}" for name, value in values.items())
    measured = [f"{what} {_measured(term, values)}" for what, term in erratum.measures.items()]
    return f"{erratum.failure} at {given}: {listed(measured)}."


def _measured(term: Term, values: Mapping[str, Any]) -> str:
    for name, sort in term.free:
        if keyword(name) in values:
            term = substitute(term, variable(name, sort), value_term(values[keyword(name)]))
    try:
        value = evaluate(term)
    except Unevaluable:
        return "has no exact value"
    if isinstance(value, bool):
        return "holds" if value else "fails"
    return f"is {_shown(value)}"


def _shown(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"({', '.join(map(_shown, value))})"
    return str(value).replace("-", "−")
