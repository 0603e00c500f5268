"""`pickseq check --sequence`"""

from verify.cli import streams
from verify.commands.check_sequence import TIMEOUT, check_sequence
from verify.files import DETECT, FileOptions
from verify.report.formats import json_lines
from verify.report.text.sequence_checks import check_latex_lines, check_lines


def run_check(
    sequence: str,
    weights: str | None,
    property: str,
    *,
    column: str | None = None,
    timeout: float | None = None,
    options: FileOptions = DETECT,
    strict: bool = False,
    as_json: bool = False,
    latex: bool = False,
) -> int:
    """Prints the verdict and returns the exit status."""
    streams.one_format(json=as_json, latex=latex)
    check = check_sequence(
        sequence, weights, property, column=column, timeout=timeout or TIMEOUT, options=options
    )
    if as_json:
        streams.print_data(json_lines(check.to_json()), check.notes)
    elif latex:
        streams.print_data(check_latex_lines(check), check.notes, check.reading())
    else:
        streams.print_text(check_lines(check), check.notes, check.reading())
    return check.status.exit_code(strict)
