"""The options for reading files, and the printing of long outputs."""

import io
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from itertools import chain, islice
from typing import Any

import click

from verify.files import DETECT, FileOptions
from verify.files.options import CHOICES
from verify.report.text.plain import note_lines
from verify.results.reading import Reading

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

FILE_OPTION_NAMES = tuple(vars(DETECT))
_FILE_OPTIONS = (
    click.option("--sheet", metavar="NAME", help="A workbook's sheet, or the number of a table."),
    click.option("--encoding", metavar="NAME", help="The code page of a text file, as in cp1251."),
    click.option(
        "--decimal", type=click.Choice(CHOICES["decimal"]), help="The decimal mark in a file."
    ),
    click.option(
        "--totals",
        type=click.Choice(CHOICES["totals"]),
        help="Leave out rows that may be totals, or keep them as agents.",
    ),
    click.option(
        "--header",
        type=click.Choice(CHOICES["header"]),
        help="Whether a first row that could be data is a header.",
    ),
    click.option(
        "--agents-in", type=click.Choice(CHOICES["agents_in"]), help="Which way a table lies."
    ),
    click.option("--row", metavar="NAME", help="The row of weights, if agents are in columns."),
    click.option("--names", metavar="COLUMN", help="The column that names the agents."),
    click.option(
        "--skip", metavar="NAME", multiple=True, help="A row, column or key to leave out."
    ),
    click.option("--keep", metavar="NAME", multiple=True, help="A row or column that is data."),
    click.option(
        "--split",
        type=click.Choice(CHOICES["split"]),
        help="How to cut the pieces of a sequence into turns.",
    ),
)


def file_options(command: Callable[..., int]) -> Callable[..., int]:
    """Adds the options for ambiguous input, and passes them on as `options`."""

    @wraps(command)
    def gathered(**given: Any) -> int:
        fields = {name: given.pop(name) for name in FILE_OPTION_NAMES}
        return command(options=FileOptions(**fields), **given)

    decorated: Callable[..., int] = gathered
    for option in reversed(_FILE_OPTIONS):
        decorated = option(decorated)
    return decorated


def one_format(**flags: bool) -> None:
    if sum(flags.values()) > 1:
        raise click.UsageError(f"give only one of {' and '.join(f'--{flag}' for flag in flags)}")


def print_text(lines: Iterable[str], notes: Sequence[str], read: Reading | None = None) -> None:
    remarks = list(note_lines(notes, read))
    _print(chain(lines, [""] if remarks else [], remarks))


def print_data(lines: Iterable[str], notes: Sequence[str], read: Reading | None = None) -> None:
    """In UTF-8, whatever the console. Remarks go to standard error, so no pipe swallows them."""
    for line in note_lines(notes, read):
        click.echo(line, err=True)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    _print(lines)


def _print(lines: Iterable[str]) -> None:
    remaining = iter(lines)
    while chunk := list(islice(remaining, 1000)):
        click.echo("\n".join(chunk))
