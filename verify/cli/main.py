"""The `pickseq` command: finds a subcommand and turns failures into exit statuses."""

import importlib
import io
import os
import sys
from collections.abc import Sequence

import click

from verify.base.errors import InputError, Undecided

# The summaries stand here so that `--help` imports no command, and hence no solver.
COMMANDS = {
    "prove": "Check the paper's results, for all numbers of agents and items.",
    "show": "Print a result, its definitions and the outline of its proof.",
    "table": "Derive the paper's Table 1 from the results.",
    "errata": "List where the paper's text does not check, with repairs.",
    "report": "Write everything above as one web page.",
    "sequence": "Run a rule on weights and print who picks when.",
    "allocate": "Divide the items of an instance and check the outcome's fairness.",
    "weights": "Find the weights behind a sequence, or show that there are none.",
    "check": "Prove a claim, or find its smallest counterexample.",
    "lock": "Fail if a statement changed or its status dropped.",
    "mutate": "Show that statements are tight by refuting their near misses.",
}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"verify.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pickseq")
def pickseq() -> None:
    """Exact verification of "Picking Sequences and Monotonicity in Weighted Fair Division".

    Exit status: 0 holds or found, 1 refuted or impossible, 2 bad input, 3 undecided.
    """


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command line. Each command returns its exit status."""
    try:
        return int(pickseq.main(arguments, "pickseq", standalone_mode=False) or 0)
    except click.ClickException as error:
        error.show()
        return 2
    except InputError as error:
        click.echo(f"Error: {error}", err=True)
        return 2
    except Undecided as error:
        click.echo(f"Undecided: {error}", err=True)
        return 3
    except (click.Abort, KeyboardInterrupt):
        return 130


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy console gets an escape for a symbol that it lacks, not a traceback.
            stream.reconfigure(errors="backslashreplace")
    try:
        status = run()
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 141
    sys.exit(status)
