"""`pickseq report`."""

from typing import Any

import click

from verify.cli.common import SECONDS, jobs_option, json_option, print_json, progress, strict_option
from verify.commands.settling import TIMEOUT
from verify.report.html.writing import write_report
from verify.report.text.reports import report_text


@click.command()
@click.argument("file", metavar="FILE.html")
@strict_option
@jobs_option
@click.option("--cross-check", is_flag=True, help="Have cvc5 decide every solver step again.")
@click.option(
    "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For each statement."
)
@click.option("--certify", is_flag=True, help="Check a certificate for every solver step.")
@json_option
def command(file: str, strict: bool, as_json: bool, **options: Any) -> int:
    """Check the whole paper and write one web page that works offline.

    It has Table 1, every statement with its evidence, a dependency graph, the errata and what is
    trusted. The page is written whatever the statuses; the exit status is that of the weakest.
    """
    with progress("Proving") as advance:
        report = write_report(file, on_progress=advance, **options)
    if as_json:
        print_json(report.to_json())
    else:
        click.echo(report_text(report))
    return report.status.exit_code(strict)
