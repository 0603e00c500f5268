"""`pickseq report`."""

from typing import Any

import click

from verify.base.text import printable
from verify.cli.common import SECONDS, jobs_option, progress, strict_option
from verify.commands.settling import TIMEOUT
from verify.report.html.writing import write_report
from verify.report.text.errata import errata_tally, steps_tally
from verify.report.text.proofs import summary


@click.command()
@click.argument("file", metavar="FILE.html")
@strict_option
@jobs_option
@click.option("--cross-check", is_flag=True, help="Have cvc5 decide every solver step again.")
@click.option(
    "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For each statement."
)
def command(file: str, strict: bool, **options: Any) -> int:
    """Check the whole paper and write one web page that works offline.

    It has Table 1, every statement with its evidence, a dependency graph, the errata and what is
    trusted. The page is written whatever the statuses; the exit status is that of the weakest.
    """
    with progress("Proving") as advance:
        report = write_report(file, on_progress=advance, **options)
    click.echo(summary(report.run))
    click.echo(
        f"{errata_tally(report.audit)}. In the printed proofs, {steps_tally(report.audit.steps)}."
    )
    click.echo(f"Wrote {printable(file)}.")
    return report.status.exit_code(strict)
