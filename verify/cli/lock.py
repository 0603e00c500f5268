"""`pickseq lock`."""

from pathlib import Path
from typing import Any

import click

from verify.base.text import counted, listed, printable
from verify.cli.common import SECONDS, jobs_option, json_option, print_json, progress
from verify.commands.lock import LockCheck, lock
from verify.commands.settling import TIMEOUT

_HEADINGS = {
    "added": "The statement {} is not in the lock file.",
    "removed": "The statement {} is gone.",
    "statement": "The statement {} has changed.",
    "definition": "The definition {} has changed, under {}.",
    "status-dropped": "The status of {} has dropped.",
    "status-rose": "The status of {} has risen.",
}


def _text(check: LockCheck) -> str:
    blocks = []
    for change in check.changes:
        if not (check.updated and change.kind == "added"):
            heading = _HEADINGS[change.kind].format(change.name, listed(change.results))
            lines = [heading, *(f"  {line}" for line in change.diff.split("\n"))]
            blocks.append("\n".join(map(printable, lines)))
    path, statements = printable(str(check.path)), counted(check.statements, "statement")
    if check.updated:
        blocks.append(f"Wrote {path}: {statements}.")
    elif check.changed:
        changed = counted(len(check.changed), "result")
        blocks.append(f"{path} fails for {changed}. If that is meant, run again with --update.")
    else:
        blocks.append(f"{path} holds: {statements}.")
    return "\n\n".join(blocks)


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
    with progress("Proving") as advance:
        check = lock(file, on_progress=advance, **options)
    if as_json:
        print_json(check.to_json())
    else:
        click.echo(_text(check))
    return 1 if check.changed and not check.updated else 0
