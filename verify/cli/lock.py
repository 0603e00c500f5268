"""`pickseq lock`."""

from pathlib import Path
from typing import Any

import click

from verify.cli.common import SECONDS, jobs_option, json_option, print_json, progress
from verify.commands.lock import lock
from verify.commands.settling import TIMEOUT
from verify.report.text.locks import change_text, lock_summary, worth_telling
from verify.results.locks import LockChange


@click.command()
@click.argument("file", required=False, type=click.Path(path_type=Path), metavar="[FILE.py]")
@click.option("--update", is_flag=True, help="Write the lock file.")
@click.option(
    "--lock-file",
    type=click.Path(path_type=Path),
    metavar="PATH",
    help="[default: pickseq.lock here, or FILE.lock beside FILE.py]",
)
@jobs_option
@click.option(
    "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For each statement."
)
@json_option
def command(file: Path | None, as_json: bool, **options: Any) -> int:
    """Fail if a statement changed or its status dropped.

    Compares the paper's statements, or those of FILE.py, and the definitions under them with the
    lock file. Proofs and the names of bound variables play no part.
    """

    def announce(change: LockChange) -> None:
        if not as_json and worth_telling(change, options["update"]):
            # `print` and not `click.echo`: the progress bar has taken over `sys.stdout`.
            print(f"{change_text(change)}\n", flush=True)

    with progress("Proving") as advance:
        check = lock(file, on_change=announce, on_progress=advance, **options)
    if as_json:
        print_json(check.to_json())
    else:
        click.echo(lock_summary(check))
    return 1 if check.changed and not check.updated else 0
