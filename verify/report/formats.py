"""JSON and CSV for outputs that may have millions of turns."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from verify.base.text import printable


def json_lines(value: object, lead: str = "", indent: str = "", end: str = "") -> Iterator[str]:
    """Indented JSON in which a list of numbers, or a small record, stays on one line."""
    inner = indent + "  "
    if isinstance(value, dict) and (not indent or len(value) > 5):
        yield f"{indent}{lead}{{"
        for number, (key, part) in enumerate(value.items(), 1):
            yield from json_lines(part, f"{json.dumps(key)}: ", inner, "," * (number < len(value)))
        yield f"{indent}}}{end}"
    elif isinstance(value, list) and value and isinstance(value[0], list | dict):
        yield f"{indent}{lead}["
        for number, part in enumerate(value, 1):
            yield from json_lines(part, "", inner, "," * (number < len(value)))
        yield f"{indent}]{end}"
    else:
        yield f"{indent}{lead}{json.dumps(value)}{end}"


def csv_text(name: str) -> str:
    """A spreadsheet would run a cell that starts like a formula, so it gets an apostrophe."""
    shown = printable(name)
    return f"'{shown}" if shown.lstrip().startswith(("=", "+", "-", "@")) else shown


def csv_lines(rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """Several lines at a time. Users' text must have been through `csv_text`."""
    remaining = iter(rows)
    while chunk := list(islice(remaining, 100)):
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(chunk)
        yield text.getvalue().removesuffix("\n")
