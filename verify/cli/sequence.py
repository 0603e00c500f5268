"""`pickseq sequence`"""

from typing import Any

import click

from verify.cli import streams
from verify.cli.common import json_option
from verify.commands.sequence import sequence
from verify.report.formats import csv_lines, json_lines
from verify.report.text.orders import order_lines, order_rows

priority_option = click.option(
    "--priority",
    metavar="heavier|AGENTS",
    help="Who wins a tie: the heavier agent, or the earlier one in a list [default: lower number].",
)


@click.command("sequence")
@click.option(
    "--rule",
    required=True,
    metavar="RULE",
    help="adams, jefferson, webster, hill, dean, quota, round-robin, dyadic, power-mean:P,W, "
    "'f(t)=t+1/3', 'score=t-k*w/W' or FILE.py:NAME.",
)
@click.option("--weights", required=True, metavar="W", help="A list, as in 9,5,4, or a file.")
@click.option("--turns", required=True, metavar="M", help="The number of turns.")
@streams.column_option
@streams.tie_weights_option
@streams.held_option
@priority_option
@json_option
@streams.csv_option
@streams.file_options
def command(as_json: bool, as_csv: bool, **asked: Any) -> int:
    """Run a rule on weights and print who picks when. Every tie is reported."""
    streams.one_format(json=as_json, csv=as_csv)
    order = sequence(**asked)
    if as_json:
        streams.print_data(json_lines(order.to_json()), order.notes)
    elif as_csv:
        streams.print_data(csv_lines(order_rows(order)), order.notes, order.reading())
    else:
        streams.print_text(order_lines(order), order.notes, order.reading())
    return 0
