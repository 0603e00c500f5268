"""`pickseq table`."""

import click

from verify.cli.common import jobs_option, json_option, print_json, progress, strict_option
from verify.exact.status import weakest
from verify.proving import table
from verify.report.proofs import counterexamples_text, table_text


@click.command()
@click.option("--counterexamples", is_flag=True, help="Also tell the counterexample of each ✗.")
@strict_option
@jobs_option
@json_option
def command(counterexamples: bool, strict: bool, jobs: int | None, as_json: bool) -> int:
    """Derive the paper's Table 1 from the results."""
    with progress("Table 1") as advance:
        cells = table(jobs=jobs, on_progress=advance)
    if as_json:
        print_json({"cells": [cell.to_json() for cell in cells]})
    else:
        click.echo(table_text(cells))
        if counterexamples:
            click.echo(f"\n{counterexamples_text(cells)}")
    return weakest(cell.status for cell in cells).exit_code(strict)
