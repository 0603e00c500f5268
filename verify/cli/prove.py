"""`pickseq prove`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from verify.cli.common import (
    SECONDS,
    certify_options,
    jobs_option,
    json_option,
    print_certified,
    print_json,
    progress,
    strict_option,
)
from verify.commands.coq import export_coq
from verify.commands.prove import prove
from verify.commands.settling import TIMEOUT
from verify.report.text.exported import export_lines, left_out_lines
from verify.report.text.proofs import Listing, result_latex, summary
from verify.report.text.symbolic import DISAGREEMENT
from verify.results.verdicts import ResultVerdict


def run_suite(
    ids: Sequence[str],
    file: Path | None,
    strict: bool,
    as_json: bool,
    *,
    latex: bool = False,
    coq: Path | None = None,
    **options: Any,
) -> int:
    """Prove, print each result as it finishes, and give the exit status."""
    listing = Listing()

    def announce(result: ResultVerdict) -> None:
        if latex:
            print(f"{result_latex(result)}\n", flush=True)
        elif not as_json:
            # `print` and not `click.echo`: the progress bar has taken over `sys.stdout`.
            print(listing.lines(result), flush=True)

    with progress("Proving") as advance:
        options |= {"on_start": listing.start, "on_result": announce, "on_progress": advance}
        export = None if coq is None else export_coq(coq, ids, file=file, **options)
        run = export.run if export else prove(ids, file=file, **options)
    if as_json:
        print_json((export or run).to_json())
    elif not latex:
        click.echo(f"\n{summary(run)}")
    print_certified(run.certified, as_json or latex)
    if export and not (as_json or latex):
        click.echo(export_lines(export))
    if export and export.left_out:
        click.echo(left_out_lines(export), err=True)
    if any(part.disputed for part in run.parts):
        click.echo(DISAGREEMENT, err=True)
    if run.cross_check and run.cross_check.disputed:
        click.echo("Error: cvc5 and Z3 disagree; what rests on those steps is unknown.", err=True)
    return (export or run).exit_code(strict)


@click.command()
@click.argument("ids", nargs=-1, metavar="[ID]...")
@strict_option
@jobs_option
@click.option("--cross-check", is_flag=True, help="Have cvc5 decide every solver step again.")
@click.option(
    "--export",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Write every solver step as an SMT-LIB file.",
)
@click.option(
    "--seed", type=click.IntRange(0, 2**31 - 1), default=0, metavar="N", help="Z3's random seed."
)
@click.option(
    "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For each statement."
)
@click.option(
    "--agents", type=click.IntRange(min=1), metavar="N", help="Search up to N agents, if unproved."
)
@click.option(
    "--items", type=click.IntRange(min=1), metavar="M", help="Search up to M items, if unproved."
)
@certify_options
@click.option(
    "--coq",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Write the definitions, statements and proofs for Coq to check.",
)
@json_option
def command(ids: tuple[str, ...], strict: bool, as_json: bool, **options: Any) -> int:
    """Check the paper's results, for all numbers of agents and items.

    An ID is the paper's number (3.1, A.2) or its LaTeX label (thm:WEF1). With none, every result
    is checked and Table 1 is derived. A statement whose proof fails is searched.
    """
    return run_suite(ids, None, strict, as_json, **options)
