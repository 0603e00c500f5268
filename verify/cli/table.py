"""`pickseq table`."""

import click

from verify.cli.common import (
    SECONDS,
    jobs_option,
    json_option,
    latex_option,
    print_json,
    progress,
    strict_option,
)
from verify.cli.streams import one_format
from verify.commands.settling import TIMEOUT
from verify.commands.table import table
from verify.report.latex.results import table_latex
from verify.report.text.proofs import told_table


@click.command()
@click.option("--rule", "rules", multiple=True, metavar="RULE", help="A row; may be repeated.")
@click.option(
    "--property", "properties", multiple=True, metavar="PROPERTY", help="A column; may be repeated."
)
@click.option("--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For each cell.")
@click.option("--counterexamples", is_flag=True, help="Also tell the counterexample of each ✗.")
@strict_option
@jobs_option
@json_option
@latex_option
def command(
    rules: tuple[str, ...],
    properties: tuple[str, ...],
    timeout: float,
    counterexamples: bool,
    strict: bool,
    jobs: int | None,
    as_json: bool,
    latex: bool,
) -> int:
    """Derive the paper's Table 1 from the results, or a table of your own rows and columns."""
    one_format(json=as_json, latex=latex)
    with progress("Table 1") as advance:
        cells = table(rules, properties, jobs=jobs, timeout=timeout, on_progress=advance)
    if as_json:
        print_json(cells.to_json())
    elif latex:
        click.echo(table_latex(cells, counterexamples))
    else:
        click.echo(told_table(cells, counterexamples))
    return cells.status.exit_code(strict)
