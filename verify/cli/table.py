"""`pickseq table`."""

import click

from verify.base.status import weakest
from verify.cli.common import (
    jobs_option,
    json_option,
    latex_option,
    print_json,
    progress,
    strict_option,
)
from verify.cli.streams import one_format
from verify.commands.prove import table
from verify.report.latex.results import table_latex
from verify.report.text.proofs import counterexamples_text, table_text


@click.command()
@click.option("--counterexamples", is_flag=True, help="Also tell the counterexample of each ✗.")
@strict_option
@jobs_option
@json_option
@latex_option
def command(
    counterexamples: bool, strict: bool, jobs: int | None, as_json: bool, latex: bool
) -> int:
    """Derive the paper's Table 1 from the results."""
    one_format(json=as_json, latex=latex)
    with progress("Table 1") as advance:
        cells = table(jobs=jobs, on_progress=advance)
    if as_json:
        print_json({"cells": [cell.to_json() for cell in cells]})
    elif latex:
        click.echo(table_latex(cells, counterexamples))
    else:
        click.echo(table_text(cells))
        if counterexamples:
            click.echo(f"\n{counterexamples_text(cells)}")
    return weakest(cell.status for cell in cells).exit_code(strict)
