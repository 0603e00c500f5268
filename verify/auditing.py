"""The errata and the steps of the printed proofs, each checked when it is asked for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from verify.exact.progress import Progress, quiet
from verify.exact.status import Status, weakest
from verify.exact.text import listed
from verify.judging import judge
from verify.logic import Statement, Term, Unevaluable, evaluate, variable
from verify.logic.facts import keyword
from verify.logic.instances import value_term
from verify.logic.notation import text
from verify.logic.syntax import substitute
from verify.logic.workers import WorkerLost, WorkerPool
from verify.model.corrections import Erratum, PrintedProof
from verify.proving import TIMEOUT
from verify.suites import errata_catalogue
from verify.verdicts import PartVerdict


@dataclass(frozen=True)
class ErratumVerdict:
    """One erratum as checked now.

    `refutation` is the verdict on the negation of `claim`, and `repaired` pairs each statement of
    the repair with its verdict. `evidence` gives the refuting values in words.
    """

    id: str
    where: str
    problem: str
    evidence: str
    repair: str
    claim: Statement
    refutation: PartVerdict
    repaired: tuple[tuple[Statement, PartVerdict], ...]

    @property
    def status(self) -> Status:
        """`proved` if the claim is refuted and the repair is proved, else `unknown`."""
        repair = weakest(verdict.status for _, verdict in self.repaired)
        return weakest([self.refutation.status, repair])

    def to_json(self) -> dict[str, Any]:
        told = {key: getattr(self, key) for key in ("id", "where", "problem", "evidence", "repair")}
        return told | {
            "status": self.status.value,
            "claim": text(self.claim.formula),
            "refutation": self.refutation.to_json(),
            "repaired": [
                verdict.to_json() | {"words": statement.words, "formula": text(statement.formula)}
                for statement, verdict in self.repaired
            ],
        }


@dataclass(frozen=True)
class StepVerdict:
    """One step of the printed proof of `result`. If it is `refuted`, `erratum` has the values."""

    result: str
    statement: Statement
    status: Status
    erratum: str = ""
    reason: str = ""

    def to_json(self) -> dict[str, Any]:
        step = self.statement
        document = {"result": self.result, "name": step.name, "place": step.words}
        document |= {"formula": text(step.formula), "status": self.status.value}
        optional = {"erratum": self.erratum, "reason": self.reason}
        return document | {key: value for key, value in optional.items() if value}


@dataclass(frozen=True)
class Audit:
    """The errata, and the steps of the printed proofs. `notation` explains those, by result."""

    errata: tuple[ErratumVerdict, ...]
    steps: tuple[StepVerdict, ...]
    notation: Mapping[str, str]

    @property
    def status(self) -> Status:
        """`proved` if every erratum checks and every step is decided, else `unknown`."""
        undecided = [step.status for step in self.steps if step.status is Status.UNKNOWN]
        return weakest([*(erratum.status for erratum in self.errata), *undecided])

    def to_json(self) -> dict[str, Any]:
        return {
            "status": self.status.value,
            "errata": [erratum.to_json() for erratum in self.errata],
            "steps": [step.to_json() for step in self.steps],
            "notation": dict(self.notation),
        }


def errata(
    *,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    on_progress: Progress = quiet,
) -> Audit:
    """Where the paper's text does not check. `timeout` is in seconds for each statement."""
    found, proofs, _ = errata_catalogue()
    statements = _statements()
    with WorkerPool(jobs) as pool:
        futures = [pool.submit_within(timeout, _judge, place) for place in range(len(statements))]
        verdicts: dict[Statement, PartVerdict] = {}
        for statement, future in zip(statements, futures, strict=True):
            on_progress(statement.name, len(verdicts), len(statements))
            try:
                verdicts[statement] = future.result()
            except WorkerLost as error:
                verdicts[statement] = PartVerdict(statement.name, Status.UNKNOWN, reason=str(error))
    return audit(found, proofs, verdicts.__getitem__)


def _statements() -> list[Statement]:
    found, proofs, _ = errata_catalogue()
    own = [part for erratum in found for part in (erratum.refutation, *erratum.repaired)]
    return list(dict.fromkeys([*own, *(step for proof in proofs for step in proof.steps)]))


def _judge(place: int) -> PartVerdict:
    return judge(errata_catalogue()[2], _statements()[place])


def audit(
    found: Sequence[Erratum],
    proofs: Sequence[PrintedProof],
    verdict_on: Callable[[Statement], PartVerdict],
) -> Audit:
    """Puts together the verdicts on single statements."""
    checked = tuple(_erratum(erratum, verdict_on) for erratum in found)
    refuted = {one.claim: one.id for one in checked if one.refutation.status is Status.PROVED}

    def step(result: str, statement: Statement) -> StepVerdict:
        verdict = verdict_on(statement)
        outcome = StepVerdict(result, statement, verdict.status, reason=verdict.reason)
        if statement in refuted:
            return replace(outcome, status=Status.REFUTED, erratum=refuted[statement], reason="")
        return outcome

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
