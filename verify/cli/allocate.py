"""`pickseq allocate`"""

from typing import Any

import click

from verify.cli import streams
from verify.cli.common import SECONDS, json_option, progress
from verify.cli.sequence import priority_option
from verify.commands.allocate import ALLOCATE_TIMEOUT, COMPARE_TIMEOUT, allocate, compare_rules
from verify.report.formats import csv_lines, json_lines
from verify.report.text.divisions import (
    comparison_lines,
    comparison_rows,
    division_lines,
    division_rows,
)
from verify.results.divisions import Comparison, Division, gap_in_words


@click.command("allocate")
@click.argument("utilities", metavar="FILE")
@click.option(
    "--rule",
    metavar="RULE",
    help="A rule of `sequence`, mwnw, envy-cycle or adjusted-winner [default: compare them].",
)
@click.option("--sequence", metavar="S", help="Who picks when: a list, as in 1,2,1, or a file.")
@click.option("--weights", metavar="W", help="A list or a file, in place of the weights in FILE.")
@streams.column_option
@streams.tie_weights_option
@streams.held_option
@priority_option
@click.option(
    "--item-order",
    metavar="ITEMS[;…]",
    help="Which of equally good items is taken first: one list, or one for each agent.",
)
@click.option(
    "--property",
    "properties",
    metavar="PROPERTY",
    multiple=True,
    help="A further notion to check, as in efx, wef:1/2,1/2 or FILE.py:NAME.",
)
@click.option("--after", is_flag=True, help="Take the changed instance of a saved counterexample.")
@click.option(
    "--timeout",
    type=SECONDS,
    help=f"The time for mwnw [default: {ALLOCATE_TIMEOUT:g}; {COMPARE_TIMEOUT:g} in a comparison].",
)
@json_option
@streams.csv_option
@streams.file_options
def command(
    rule: str | None,
    sequence: str | None,
    timeout: float | None,
    as_json: bool,
    as_csv: bool,
    **asked: Any,
) -> int:
    """Divide the items of an instance and check the outcome for WEF1, WWEF1 and WPROP1.

    FILE has a header, a row for each agent with her name first, a column for each item, and
    optionally a column `weight`. It may also be JSON, such as a saved counterexample, an
    instance of Spliddit, or rankings in a format of PrefLib.
    """
    streams.one_format(json=as_json, csv=as_csv)
    outcome: Comparison | Division
    with progress("Dividing the items") as asked["progress"]:
        if rule is None and sequence is None:
            outcome = compare_rules(timeout=timeout or COMPARE_TIMEOUT, **asked)
            lines, rows = comparison_lines(outcome), comparison_rows(outcome)
            gap = max(division.gap for division in outcome.divisions.values())
        else:
            timeout = timeout or ALLOCATE_TIMEOUT
            outcome = allocate(rule=rule, sequence=sequence, timeout=timeout, **asked)
            lines, rows, gap = division_lines(outcome), division_rows(outcome), outcome.gap
    notes = outcome.notes
    if gap:
        notes += (f"the mwnw allocation is not proved optimal, but is {gap_in_words(gap)}",)
    if as_json:
        streams.print_data(json_lines(outcome.to_json()), notes)
    elif as_csv:
        streams.print_data(csv_lines(rows), notes, outcome.reading())
    else:
        streams.print_text(lines, outcome.notes, outcome.reading())
    return 3 if gap else 0
