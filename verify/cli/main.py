"""The `pickseq` command: finds a subcommand and turns failures into exit statuses."""

import gc
import importlib
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

import click

from verify.base.errors import InputError, Undecided
from verify.base.text import printable
from verify.commands import PRELOADED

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
    "lemmas": "Search the library of lemmas for use in proofs.",
}
_ON_WORKERS = ("prove", "table", "errata", "report", "lock", "mutate")


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        if cmd_name in _ON_WORKERS:
            from verify.base.nursery import preload

            preload(PRELOADED)  # while this process loads too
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
    """Run one command line. Each command returns its exit status, and only it can return 1."""
    try:
        # Not `pickseq.main`, which exits with 1 on a closed pipe.
        given = sys.argv[1:] if arguments is None else list(arguments)
        with pickseq.make_context("pickseq", given) as context:
            status = int(pickseq.invoke(context) or 0)
        sys.stdout.flush()
        return status
    except click.exceptions.Exit as finished:
        return finished.exit_code
    except click.ClickException as error:
        with suppress(OSError):
            error.show()
        return 2
    except InputError as error:
        return _failed(f"Error: {error}", 2)
    except Undecided as error:
        return _failed(f"Undecided: {error}", 3)
    except (click.Abort, KeyboardInterrupt):
        return 130
    except BrokenPipeError:
        return 141
    except OSError as error:
        place = f" ({error.filename})" if error.filename else ""
        return _failed(f"Error: cannot read or write: {error.strerror or error}{place}", 2)
    except (MemoryError, RecursionError) as error:
        return _failed(f"Undecided: the input is too large or deep ({type(error).__name__})", 3)
    except (Exception, SystemExit) as error:
        if os.environ.get("PICKSEQ_TRACEBACK"):
            importlib.import_module("traceback").print_exc()
        cause = printable(f"{type(error).__name__}: {error}")[:300]
        return _failed(
            f"Undecided: a fault in pickseq, {cause} (PICKSEQ_TRACEBACK=1 shows where)", 3
        )


def _failed(message: str, status: int) -> int:
    with suppress(OSError):
        click.echo(message, err=True)
    return status


def main() -> None:
    gc.set_threshold(100_000)  # little of what is built here is garbage
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115
    if sys.stdout is None:
        sys.exit(_failed("Error: standard output is closed", 2))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy console gets an escape for a symbol that it lacks, not a traceback.
            stream.reconfigure(errors="backslashreplace")
    if os.name == "posix":
        for number in (signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(number) is signal.SIG_DFL:
                signal.signal(number, _end)
    try:
        status = run()
    except _Ended as ended:
        status = 128 + ended.args[0]
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # or Python would try again on its way out, and complain
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()  # or Python would look through it all once more
    sys.exit(status)


class _Ended(BaseException):
    """A signal, as an exception: leaving each `with` block ends the workers, on a cluster too."""


def _end(number: int, frame: object) -> None:
    raise _Ended(number)
