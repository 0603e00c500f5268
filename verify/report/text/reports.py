"""What `pickseq report` says once the page is written."""

from verify.base.text import printable
from verify.report.text.errata import errata_tally, steps_tally
from verify.report.text.proofs import summary
from verify.results.reports import Report


def report_text(report: Report) -> str:
    audit = report.audit
    errata = f"{errata_tally(audit)}. In the printed proofs, {steps_tally(audit.steps)}."
    return "\n".join([summary(report.run), errata, f"Wrote {printable(str(report.path))}."])
