"""`pickseq show`."""

from pathlib import Path

import click

from verify.cli.common import json_option, latex_option, print_json
from verify.cli.streams import one_format
from verify.commands.show import show
from verify.report.latex.results import exposition_latex
from verify.report.text.proofs import exposition_text


@click.command()
@click.argument("id")
@click.option(
    "--file",
    type=click.Path(path_type=Path),
    metavar="FILE.py",
    help="Your own statements, in place of the paper's.",
)
@json_option
@latex_option
def command(id: str, file: Path | None, as_json: bool, latex: bool) -> int:
    """Print a result, its definitions and the outline of its proof.

    ID is the paper's number (3.1), its LaTeX label, one part (3.1/if) or a lemma's name.
    """
    one_format(json=as_json, latex=latex)
    shown = show(id, file=file)
    if as_json:
        print_json(shown.to_json())
    elif latex:
        click.echo(exposition_latex(shown))
    else:
        click.echo(exposition_text(shown))
    return shown.verdict.status.exit_code()
