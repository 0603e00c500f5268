"""Opening a file: it is a JSON document or a sheet, by its content and whatever its name."""

import json
import re
from collections.abc import Mapping

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS, check_limit
from verify.base.text import quoted
from verify.exact.counterexample import FORMAT
from verify.files.decoding import decode, read_bytes
from verify.files.options import FileOptions
from verify.files.sheets import Sheet, make_rows, text_sheet
from verify.files.spelling import Stored
from verify.files.words import clean


def load(path: str, options: FileOptions, notes: list[str], *, numeric: bool = True) -> object:
    """A `Sheet`, or JSON's lists and dicts with every number kept as its text."""
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or encrypted Excel file; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        from verify.files.workbooks import workbook_sheet  # openpyxl is slow to import

        sheet = workbook_sheet(data, options.sheet, notes)
    else:
        text = decode(data, options.encoding, notes)
        if re.match(r'\s*(\{|\[\s*["\[{]|\[[^\]]*\]\s*$)', text) or (
            path.lower().endswith(".json") and text.strip()
        ):
            return _parse_json(text)
        if enclosed := re.fullmatch(r"\s*\(([^()]*)\)\s*", text):  # as the paper writes a sequence
            text = enclosed[1]
        sheet = text_sheet(text, numeric=numeric)
    if not sheet.rows:
        raise InputError("the file is empty")
    return sheet


def _parse_json(text: str) -> object:
    check_limit(text.count(","), 2 * MAX_CELLS, "values")
    try:
        document = json.loads(
            text,
            parse_int=Stored,
            parse_float=Stored,
            parse_constant=Stored,
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    if isinstance(document, dict):
        if isinstance(document.get("counterexample"), dict):
            document = document["counterexample"]
        if "utilities" in document and document.get("format", str(FORMAT)) != str(FORMAT):
            raise InputError(f"only format {FORMAT} can be read; a newer pickseq may know this one")
    return document


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    document: dict[str, object] = {}
    for key, value in pairs:
        if clean(key) in document:
            raise InputError(f"the key {quoted(key)} is repeated")
        document[clean(key)] = value
    return document


def records_sheet(document: object) -> Sheet | None:
    """A list of objects with the same keys, as a sheet with a header."""
    if not (isinstance(document, list) and document):
        return None
    if not all(isinstance(record, Mapping) for record in document):
        return None
    keys = list(dict.fromkeys(key for record in document for key in record))
    check_limit(len(keys) * len(document), MAX_CELLS, "cells")
    lines = [[_cell(record.get(key)) for key in keys] for record in document]
    rows = make_rows(enumerate([keys, *lines]))
    return Sheet(rows, "records", ",") if rows else None


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value if isinstance(value, Stored) else clean(value)
    return "" if value is None else type(value).__name__
