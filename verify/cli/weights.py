"""`pickseq weights`"""

from typing import Any

import click

from verify.base.deadline import DEFAULT_TIMEOUT, Deadline
from verify.base.errors import Undecided
from verify.cli.common import SECONDS, json_option, print_json, progress
from verify.cli.sequence import priority_option
from verify.cli.streams import file_options
from verify.commands.find_weights import ask, check_three, read_goal
from verify.report.svg.triangle import plot_weights
from verify.report.text.weights import describe, describe_rules
from verify.results.finding import Finding


@click.command("weights")
@click.argument("sequence", metavar="S")
@click.option("--rule", metavar="RULE", help="A rule of `sequence` [default: compare six].")
@click.option("--property", metavar="PROPERTY", help="A fairness notion, in place of a rule.")
@click.option(
    "--agents",
    metavar="N|NAMES|FILE",
    help="All agents, with any who never pick: their number, their names, or a file of weights.",
)
@click.option("--column", metavar="NAME", help="The weights' column, if that file has several.")
@click.option(
    "--ties",
    type=click.Choice(["index", "none", "any"], case_sensitive=False),
    default="index",
    show_default=True,
    help="Ties go by number or --priority, decide no turn, or may go either way.",
)
@priority_option
@click.option("--then", metavar="S2", help="The sequence after one agent's weight rises.")
@click.option("--raise", "raised_agent", metavar="I", help="The agent whose weight rises.")
@click.option("--opening", is_flag=True, help="Put one pick of each agent in front of S.")
@click.option("--all-ratios", is_flag=True, help="List every pair, also in the JSON of all rules.")
@click.option("--no-ratios", is_flag=True, help="Do not work out the ranges of the ratios.")
@click.option("--plot", metavar="FILE.svg", help="Draw the region of weights, for three agents.")
@click.option(
    "--timeout", type=SECONDS, default=DEFAULT_TIMEOUT, show_default=True, help="The time limit."
)
@json_option
@file_options
def command(
    sequence: str,
    rule: str | None,
    property: str | None,
    all_ratios: bool,
    no_ratios: bool,
    plot: str | None,
    as_json: bool,
    timeout: float,
    **given: Any,
) -> int:
    """Find the weights behind the sequence S, or show that there are none.

    S is a list of numbers or names, as in 1,2,1,3,1, or a file.
    """
    goal = None if rule is None and property is None else read_goal(rule, property)
    asked = ask(sequence, **given)
    if plot is not None:
        if not plot.lower().endswith(".svg"):
            raise click.BadParameter("the file's name must end in .svg", param_hint="--plot")
        check_three(len(asked.names))
    with progress("Searching for weights"):
        deadline = Deadline.after(timeout)
        found: Finding | dict[str, Finding]
        if goal is None:
            found = asked.answer_each_rule(all_ratios and as_json, deadline)
        else:
            found = asked.answer(goal, not no_ratios, deadline)
        drawn = plot is None or _draw(found, plot, timeout)
    findings = [found] if isinstance(found, Finding) else list(found.values())
    verdicts = [finding.realizable for finding in findings]
    if not as_json:
        click.echo(
            describe(found, all_ratios) if isinstance(found, Finding) else describe_rules(found)
        )
    elif isinstance(found, Finding):
        print_json(found.to_json())
    else:
        possible = any(verdicts) or (None if None in verdicts else False)
        print_json(
            {
                "realizable": possible,
                "rules": [one.to_json() for one in findings],
                "read": findings[0].reading().to_json(),
            }
        )
    return 3 if None in verdicts or not drawn else 0 if any(verdicts) else 1


def _draw(found: Finding | dict[str, Finding], path: str, timeout: float) -> bool:
    try:
        plot_weights(found, path, timeout=timeout)
    except Undecided as error:
        click.echo(f"Undecided: no picture was drawn: {error}", err=True)
        return False
    return True
