"""The options for reading files, and the printing of long outputs."""

from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from itertools import chain, islice
from typing import Any

import click

from verify.files import FileOptions
from verify.report.text.plain import note_lines

column_option = click.option(
    "--column", metavar="NAME", help="The column of weights, if the file has several."
)
tie_weights_option = click.option(
    "--tie-weights",
    metavar="COLUMN",
    help="Break ties by the same quotient on these weights (a column, or a list).",
)
held_option = click.option(
    "--held",
    metavar="COLUMN",
    help="Picks that the agents have already made (a column, or a list).",
)
csv_option = click.option("--csv", "as_csv", is_flag=True, help="Print a CSV table.")

_FILE_OPTIONS = (
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
    click.option("--encoding", metavar="NAME", help="The code page of a text file, as in cp1251."),
    click.option(
        "--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark in a file."
    ),
    click.option(
        "--totals",
        type=click.Choice(["skip", "keep"]),
        help="Leave out rows that may be totals, or keep them as agents.",
    ),
)


def file_options(command: Callable[..., int]) -> Callable[..., int]:
    """Adds the four options for ambiguous files, and passes them on as `options`."""

    @wraps(command)
    def gathered(**given: Any) -> int:
        fields = {name: given.pop(name) for name in ("sheet", "encoding", "decimal", "totals")}
        return command(options=FileOptions(**fields), **given)

    decorated: Callable[..., int] = gathered
    for option in reversed(_FILE_OPTIONS):
        decorated = option(decorated)
    return decorated


def one_format(**flags: bool) -> None:
    if sum(flags.values()) > 1:
        raise click.UsageError(f"give only one of {' and '.join(f'--{flag}' for flag in flags)}")


def print_text(lines: Iterable[str], notes: Sequence[str]) -> None:
    _print(chain(lines, [""] if notes else [], note_lines(notes)))


def print_data(lines: Iterable[str], notes: Sequence[str]) -> None:
    """Notes go to standard error, where a pipe does not swallow them."""
    for line in note_lines(notes):
        click.echo(line, err=True)
    _print(lines)


def _print(lines: Iterable[str]) -> None:
    remaining = iter(lines)
    while chunk := list(islice(remaining, 1000)):
        click.echo("\n".join(chunk))
