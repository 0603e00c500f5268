"""`pickseq errata`."""

import click

from verify.cli.common import (
    SECONDS,
    certify_options,
    jobs_option,
    json_option,
    print_certified,
    print_json,
    progress,
)
from verify.commands.errata import errata
from verify.commands.settling import TIMEOUT
from verify.report.text.errata import errata_text


@click.command()
@click.option("--formulas", is_flag=True, help="Also print each claim as the formula checked.")
@click.option("--steps", is_flag=True, help="Also list every step of the printed proofs.")
@jobs_option
@click.option(
    "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For each statement."
)
@certify_options
@json_option
def command(
    formulas: bool,
    steps: bool,
    jobs: int | None,
    timeout: float,
    certify: bool,
    certificates: str | None,
    as_json: bool,
) -> int:
    """List where the paper's text does not check, with repairs.

    Each gap or slip is shown at exact values, and its repair is proved. The exit status is 0
    if all of that checks, and 3 if not.
    """
    with progress("Errata") as advance:
        audit = errata(
            jobs=jobs,
            timeout=timeout,
            on_progress=advance,
            certify=certify,
            certificates=certificates,
        )
    if as_json:
        print_json(audit.to_json())
    else:
        click.echo(errata_text(audit, formulas, steps))
    print_certified(audit.certified, as_json)
    return audit.status.exit_code()
