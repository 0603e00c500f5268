"""`pickseq mutate`."""

from pathlib import Path

import click

from verify.cli.common import SECONDS, jobs_option, json_option, print_json, progress
from verify.commands.mutate import mutate
from verify.commands.mutate.plan import chosen
from verify.commands.settling import TIMEOUT
from verify.report.text.mutants import mutant_lines, mutation_summary
from verify.results.mutants import Mutant
from verify.suites import read_suite


@click.command()
@click.argument("ids", nargs=-1, metavar="[ID]...")
@click.option(
    "--file", type=click.Path(path_type=Path), metavar="FILE.py", help="Your own statements."
)
@click.option("--counterexamples", is_flag=True, help="Tell each counterexample in full.")
@click.option("--strict", is_flag=True, help="Exit with 3 if a mutant survives.")
@jobs_option
@click.option(
    "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For each mutant."
)
@json_option
def command(
    ids: tuple[str, ...],
    file: Path | None,
    counterexamples: bool,
    strict: bool,
    jobs: int | None,
    timeout: float,
    as_json: bool,
) -> int:
    """Show that statements are tight by refuting their near misses.

    A mutant drops a hypothesis, flips a strictness, shifts a constant, swaps i and j, or changes
    a witness. It is refuted, or still true by a proof, or else it survived.
    """
    results = chosen(read_suite(file, timeout), ids)

    def announce(mutant: Mutant) -> None:
        # As in `prove`, the paper's numbers are not padded to the width of the longest name.
        alike = [one.numbered for one in results if one.id == mutant.id]
        width = max((len(one.id) for one in results if one.numbered in alike), default=0)
        if not as_json:
            # `print` and not `click.echo`: the progress bar has taken over `sys.stdout`.
            print(mutant_lines(mutant, width, counterexamples), flush=True)

    with progress("Mutating") as advance:
        run = mutate(
            ids, file=file, jobs=jobs, timeout=timeout, on_mutant=announce, on_progress=advance
        )
    if as_json:
        print_json(run.to_json())
    else:
        click.echo(f"\n{mutation_summary(run)}")
    return run.status.exit_code(strict)
