"""`pickseq show`."""

from pathlib import Path

import click

from verify.cli.common import SECONDS, json_option, latex_option, print_json
from verify.cli.streams import one_format
from verify.commands.settling import TIMEOUT
from verify.commands.show import show
from verify.report.latex.results import exposition_latex
from verify.report.text.statements import exposition_text
from verify.results.exposition import DefinitionEntry


@click.command()
@click.argument("id")
@click.option(
    "--file",
    type=click.Path(path_type=Path),
    metavar="FILE.py",
    help="Your own statements, in place of the paper's.",
)
@click.option("--raw", is_flag=True, help="Print terms with no notation, named as in the source.")
@click.option(
    "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, help="For each statement."
)
@json_option
@latex_option
def command(
    id: str, file: Path | None, raw: bool, timeout: float, as_json: bool, latex: bool
) -> int:
    """Print a result, its definitions and the outline of its proof; or a definition.

    ID is the paper's number (3.1), its LaTeX label, one part (3.1/if), or the name of a lemma or
    of a definition (WEF1).
    """
    one_format(json=as_json, latex=latex)
    shown = show(id, file=file, timeout=timeout)
    if as_json:
        print_json(shown.to_json())
    else:
        click.echo((exposition_latex if latex else exposition_text)(shown, raw))
    if isinstance(shown, DefinitionEntry):
        return 0
    return (
        3
        if any(part.disputed for part in shown.verdict.parts)
        else shown.verdict.status.exit_code()
    )
