"""The report's section on the errata."""

from collections.abc import Iterator

from verify.base.status import Status
from verify.report.html.mathml import sentence_html, text_html
from verify.report.html.parts import anchor, badge, folded
from verify.report.html.results import Results
from verify.report.text.errata import audit_summary, step_outcome, steps_tally
from verify.results.audit import Audit, ErratumVerdict


def errata_section(audit: Audit, results: Results) -> Iterator[str]:
    about_errata, about_steps = audit_summary(audit)
    yield f"<p>{text_html(about_errata)}</p>"
    for number, erratum in enumerate(audit.errata, 1):
        yield from _erratum(number, erratum, results)
    yield f"<h3>The printed proofs, step by step</h3><p>{text_html(about_steps)}</p>"
    for result, notation in audit.notation.items():
        steps = [step for step in audit.steps if step.result == result]
        body = [f'<p class="note">{sentence_html(notation)}</p>']
        for step in steps:
            outcome = badge(step.status, step_outcome(step, audit))
            body.append(f'<div class="part"><p>{sentence_html(step.statement.words)} {outcome}</p>')
            body.append(f"{results.math.formula(step.statement.formula)}</div>")
        yield folded(text_html(f"The proof of {result}: {steps_tally(steps)}"), body)


def _erratum(number: int, erratum: ErratumVerdict, results: Results) -> Iterator[str]:
    outcome = badge(
        erratum.status, "confirmed" if erratum.status is Status.PROVED else "not confirmed"
    )
    yield f'<article id="{anchor("erratum", erratum.id)}">'
    yield f"<h3>{number}. {sentence_html(erratum.where)} {outcome}</h3>"
    yield f"<p><b>Problem.</b> {sentence_html(erratum.problem)}</p>"
    standing = badge(erratum.standing)
    yield f'<div class="part"><p>The claim that the text makes or needs {standing}</p>'
    yield f"{results.math.formula(erratum.claim.formula)}</div>"
    yield f"<p><b>Evidence.</b> {sentence_html(erratum.evidence)}</p>"
    yield f"<p><b>Repair.</b> {sentence_html(erratum.repair)}</p>"
    for statement, verdict in erratum.repaired:
        yield from results.part(statement, verdict)
    yield "</article>"
