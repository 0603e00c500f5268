"""`pickseq check`: finds out which kind of claim is meant, and passes it on."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from verify.cli import streams
from verify.cli.common import (
    SECONDS,
    certify_options,
    jobs_option,
    json_option,
    latex_option,
    print_certified,
    progress,
    strict_option,
)
from verify.commands import PRELOADED
from verify.files import DETECT, FileOptions
from verify.report.formats import json_lines

_SEARCH_OPTIONS = ("agents", "items", "jobs", "scheduler", "certify", "certificates")
# The options that each kind of claim takes, besides those that all take.
_TAKES = {
    "FILE.py": ("coq", *_SEARCH_OPTIONS),
    "--rule": ("property", "search_only", *_SEARCH_OPTIONS),
    "--condition": ("property", "search_only", *_SEARCH_OPTIONS),
    "--sequence": ("property", "weights", "column", *streams.FILE_OPTION_NAMES),
}


@click.command("check")
@click.argument("file", required=False, type=click.Path(path_type=Path), metavar="[FILE.py]")
@click.option("--rule", metavar="RULE", help="A rule, as in webster or 'f(t)=t+1/3'.")
@click.option(
    "--condition", metavar="EXPR", help="A condition over t_i, t_j, w_i, w_j, k, n and W."
)
@click.option("--sequence", metavar="S", help="A list, as in 1,2,1, or a file.")
@click.option("--property", metavar="PROPERTY", help="What to check, as in wef1.")
@click.option("--agents", type=click.IntRange(min=1), metavar="N", help="At most N agents.")
@click.option("--items", type=click.IntRange(min=1), metavar="M", help="At most M items.")
@click.option("--search-only", is_flag=True, help="Search without using any theorem.")
@click.option("--timeout", type=SECONDS, help="The time limit of a search [default: 60].")
@strict_option
@jobs_option
@click.option("--scheduler", metavar="ADDRESS", help="Search on this Dask cluster.")
@certify_options
@click.option(
    "--coq", type=click.Path(path_type=Path), metavar="DIR", help="For FILE.py: write it for Coq."
)
@json_option
@latex_option
@click.option("--weights", metavar="W", help="For --sequence: a list or a file [default: equal].")
@streams.column_option
@streams.file_options
def command(
    file: Path | None,
    rule: str | None,
    condition: str | None,
    sequence: str | None,
    timeout: float | None,
    strict: bool,
    as_json: bool,
    latex: bool,
    options: FileOptions = DETECT,
    **given: Any,
) -> int:
    """Prove a claim, or find its smallest counterexample.

    The claim is that a rule has a property, that a condition on prefixes characterizes a fairness
    notion, that one sequence guarantees one, or whatever the statements in FILE.py say.
    """
    claims = {"FILE.py": file, "--rule": rule, "--condition": condition, "--sequence": sequence}
    _check_options(claims, given | vars(options))
    streams.one_format(json=as_json, latex=latex)
    shown: dict[str, Any] = {"as_json": as_json, "latex": latex}
    # Each kind is imported only when asked for: one sequence is checked without a solver.
    if sequence is not None:
        from verify.cli.check_sequence import run_check

        weights, column = given["weights"], given["column"]
        return run_check(
            sequence,
            weights,
            given["property"],
            column=column,
            options=options,
            timeout=timeout,
            strict=strict,
            **shown,
        )
    from verify.base.nursery import preload

    preload(PRELOADED)  # while this process loads too
    search: dict[str, Any] = {"timeout": timeout} | {name: given[name] for name in _SEARCH_OPTIONS}
    asked = {name: value for name, value in search.items() if value is not None}
    if file is not None:
        from verify.cli.prove import run_suite

        return run_suite((), file, strict, coq=given["coq"], **shown, **asked)
    from verify.commands.check_rule import check_condition, check_rule
    from verify.report.text.checks import check_latex_lines, check_lines
    from verify.report.text.symbolic import DISAGREEMENT, symbolic_lines, symbolic_summary

    decide, claim = (check_condition, condition or "") if rule is None else (check_rule, rule)
    with progress("Checking") as advance:
        check = decide(
            claim, given["property"], search_only=given["search_only"], on_progress=advance, **asked
        )
    if as_json:
        streams.print_data(json_lines(check.to_json()), ())
    elif latex:
        streams.print_data(check_latex_lines(check), check.notes)
    else:
        checks = check.verdict.symbolic
        brief = all(one.confirmed for one in checks)
        opinion = [symbolic_summary(checks)] if brief else ["", *symbolic_lines(checks)]
        streams.print_text([*check_lines(check), *opinion * bool(checks)], check.notes)
    print_certified(check.verdict.certified, as_json or latex)
    if check.verdict.disputed:
        click.echo(DISAGREEMENT, err=True)
    return check.verdict.exit_code(strict)


def _check_options(claims: Mapping[str, object], given: dict[str, object]) -> None:
    kinds = [kind for kind, value in claims.items() if value is not None]
    if len(kinds) != 1:
        clash = f", not {' and '.join(kinds)}" if kinds else ""
        raise click.UsageError(f"give one of --rule, --condition, --sequence and FILE.py{clash}")
    (kind,) = kinds
    for name, value in given.items():
        if value is not None and value is not False and name not in _TAKES[kind]:
            raise click.UsageError(f"--{name.replace('_', '-')} does not go with {kind}")
    if "property" in _TAKES[kind] and given["property"] is None:
        raise click.UsageError(f"{kind} needs --property, as in --property wef1")
