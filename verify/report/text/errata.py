"""The errata, and the steps of the printed proofs, as plain text."""

from collections import Counter
from collections.abc import Iterator, Sequence

from verify.base.status import Status
from verify.base.text import counted, listed
from verify.report.text.proofs import formula_lines, wrapped
from verify.results.audit import Audit, ErratumVerdict, StepVerdict

STEP_OUTCOMES = {Status.PROVED: "checks", Status.REFUTED: "fails", Status.UNKNOWN: "undecided"}
_INDENT = " " * 13


def _erratum(number: int, erratum: ErratumVerdict, formulas: bool) -> Iterator[str]:
    warning = "" if erratum.status is Status.PROVED else "  [NOT CONFIRMED]"
    yield wrapped(erratum.where + warning, f"{number}. ")
    yield wrapped(erratum.problem, "   Problem:  ")
    if formulas:
        yield from formula_lines(erratum.claim.formula, _INDENT + "  ")
    yield wrapped(erratum.evidence, "   Evidence: ")
    yield wrapped(erratum.repair, "   Repair:   ")
    for statement, verdict in erratum.repaired:
        if verdict.status is Status.PROVED:
            yield wrapped(statement.words, "   Proved:   ")
        else:
            yield wrapped(f"{statement.words} NOT proved: {verdict.reason}", "   Unknown:  ")
        if formulas:
            yield from formula_lines(statement.formula, _INDENT + "  ")


def step_outcome(step: StepVerdict, audit: Audit) -> str:
    """`checks`, `fails: erratum 2`, or `undecided` with the reason."""
    numbers = {erratum.id: number for number, erratum in enumerate(audit.errata, 1)}
    why = f"erratum {numbers[step.erratum]}" if step.erratum else step.reason
    return STEP_OUTCOMES[step.status] + (f": {why}" if why else "")


def steps_tally(steps: Sequence[StepVerdict]) -> str:
    counts = Counter(STEP_OUTCOMES[step.status] for step in steps)
    rest = {"refuted": counts["fails"], "undecided": counts["undecided"]}
    others = "".join(f", {count} {what}" for what, count in rest.items() if count)
    return f"{counts['checks']} of {counted(len(steps), 'step')} check{others}"


def errata_tally(audit: Audit) -> str:
    checked = sum(erratum.status is Status.PROVED for erratum in audit.errata)
    return f"{checked} of {len(audit.errata)} errata confirmed"


def audit_summary(audit: Audit) -> list[str]:
    return [
        f"{errata_tally(audit)}: each is shown at exact values, and its repair is proved. They "
        "are gaps and slips in the text; none is in the statement of a numbered result.",
        f"The printed proofs of {listed(list(audit.notation))}, each step with only the premises "
        f"given for it: {steps_tally(audit.steps)}.",
    ]


def errata_text(audit: Audit, formulas: bool = False, steps: bool = False) -> str:
    blocks = [
        list(_erratum(number, erratum, formulas)) for number, erratum in enumerate(audit.errata, 1)
    ]
    for result, notation in audit.notation.items():
        own = [step for step in audit.steps if step.result == result]
        shown = own if steps else [step for step in own if step.status is Status.UNKNOWN]
        if not shown:
            continue
        blocks.append([f"The printed proof of {result}: {steps_tally(own)}."])
        if formulas:
            blocks[-1].append(wrapped(notation))
        for step in shown:
            told = f"{step.statement.words} [{step_outcome(step, audit)}]"
            blocks[-1].append(wrapped(told, f"  {step.statement.name:<11}  "))
            blocks[-1] += (
                formula_lines(step.statement.formula, _INDENT + "    ") if formulas else []
            )
    blocks.append([wrapped(line) for line in audit_summary(audit)])
    return "\n\n".join("\n".join(block) for block in blocks)
