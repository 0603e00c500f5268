"""`pickseq check`"""

from typing import Any

import click

from verify.cli import streams
from verify.cli.check_sequence import run_check
from verify.cli.common import SECONDS, json_option, latex_option, strict_option


@click.command("check")
@click.option("--sequence", required=True, metavar="S", help="A list, as in 1,2,1, or a file.")
@click.option("--weights", metavar="W", help="A list, as in 9,5,4, or a file [default: equal].")
@click.option("--property", required=True, metavar="PROPERTY", help="What to check, as in wef1.")
@streams.column_option
@click.option("--timeout", type=SECONDS, help="The time limit of a search.")
@strict_option
@json_option
@latex_option
@streams.file_options
def command(timeout: float | None, strict: bool, **asked: Any) -> int:
    """Prove a claim, or find its smallest counterexample."""
    # One sequence is decided by counting: there is no search to limit, and no bounded verdict.
    return run_check(**asked)
