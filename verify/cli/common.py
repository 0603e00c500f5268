"""Options and output that several commands share."""

import json
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import click

from verify.base.progress import quiet

if TYPE_CHECKING:
    from verify.results.certified import Certified

LONGEST_TIMEOUT = 1_000_000


class _Seconds(click.FloatRange):
    name = "seconds"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        seconds = super().convert(value, param, ctx)
        if math.isnan(seconds):
            self.fail(f"{value} is not a number of seconds.", param, ctx)
        return seconds


SECONDS = _Seconds(min=0, max=LONGEST_TIMEOUT, min_open=True)

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON document.")
latex_option = click.option("--latex", is_flag=True, help="Print LaTeX to paste into a paper.")
strict_option = click.option("--strict", is_flag=True, help="Exit with 3 on `bounded`.")
jobs_option = click.option(
    "--jobs",
    type=click.IntRange(1, 256),
    metavar="N",
    help="Processes to use [default: all cores].",
)


def certify_options(command: Callable[..., int]) -> Callable[..., int]:
    words = "Check a certificate for every solver step, in exact arithmetic."
    certify = click.option("--certify", is_flag=True, help=words)
    words = "Reuse the certificates in FILE, and save new ones there. Implies --certify."
    return certify(click.option("--certificates", metavar="FILE", help=words)(command))


def print_certified(certified: "Certified | None", beside_data: bool) -> None:
    """Beside JSON or LaTeX, only a damaged certificate is worth a word, on standard error."""
    from verify.report.text.certificates import certified_lines

    if certified and (certified.rejected or not beside_data):
        click.echo(certified_lines(certified), err=beside_data)


def print_json(document: object) -> None:
    click.echo(json.dumps(document, indent=2))


@contextmanager
def progress(title: str) -> Iterator[Callable[[str, int, int], None]]:
    """A bar on standard error, on a terminal only. Call what it yields with (what, done, total)."""
    if not sys.stderr.isatty():
        yield quiet
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn())
    with Progress(
        *columns,
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        # Lines printed meanwhile go above the bar, unless they are meant for a pipe.
        redirect_stdout=sys.stdout.isatty(),
    ) as bar:
        task = bar.add_task(title, total=None)
        yield lambda what, done, total: bar.update(
            task, description=what or title, completed=done, total=total
        )
