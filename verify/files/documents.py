"""Opening a file: it is text, a workbook or JSON, by its content and whatever its name."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS, check_limit
from verify.base.text import quoted
from verify.files.decoding import COMPOUND_FILE, ZIP, decode, read_bytes
from verify.files.keys import MEANINGS, has_key, note_unknown
from verify.files.markup import markup_sheet
from verify.files.options import FileOptions
from verify.files.oversize import Content, check_json, check_text
from verify.files.sheets import Sheet, make_rows, text_sheet
from verify.files.spelling import Stored, is_number, is_number_like
from verify.files.totals import is_plain
from verify.files.words import clean, lazy

_JSON = lazy(r"""\s*(\{\s*["'}]|\[\s*["\[{]|\[[^\]]*+\]\s*$)""")
_FENCE = lazy(r"^(```|~~~)[\w-]* *(?=\r|$)", re.MULTILINE)


@dataclass(frozen=True)
class Text:
    """A file that is neither JSON nor a marked-up table."""

    content: str


def load(path: str, content: Content, options: FileOptions, notes: list[str]) -> object:
    """A `Sheet`, a `Text`, or JSON's lists and dicts with every number kept as its text."""
    data = read_bytes(path)
    if data.startswith((ZIP, COMPOUND_FILE)):
        from verify.files.workbooks import workbook_sheet  # its libraries are slow to import

        sheet = workbook_sheet(data, content, options.sheet, notes)
        if not sheet.rows:
            raise InputError("the file is empty")
        return sheet
    text = decode(data, options.encoding, notes)
    del data
    if "```" in text or "~~~" in text:
        text = _FENCE.sub("", text)
    if not re.search(r"[^\s,;]", text):
        raise InputError("the file is empty")
    named_json = path.lower().endswith(".json")
    if named_json or _JSON.match(text):
        check_json(text, content)
        try:
            return _unwrapped(_parse_json(text), notes)
        except json.JSONDecodeError as error:
            if named_json or not re.fullmatch(r"\s*\[[^\[\]{}]*\]\s*", text):
                place = f"line {error.lineno}, column {error.colno}"
                raise InputError(f"{place}: not valid JSON ({error.msg})") from None
    if content != "utilities" or options.agents_in != "columns":
        check_text(text, content)
    return markup_sheet(text, options.sheet, notes) or Text(text)


def _parse_json(text: str) -> object:
    stored = lru_cache(maxsize=1 << 16)(Stored)  # one object for each number, not for each cell
    decoder = json.JSONDecoder(
        parse_int=stored, parse_float=stored, parse_constant=stored, object_pairs_hook=_no_repeats
    )
    if '"' not in text:  # as Python prints a dict
        text = text.replace("'", '"')
    try:
        if re.match(r"\s*\{.*\}\s*\n\{", text):  # a record on each line
            text = "[" + re.sub(r"\}(?=\s*\n\{)", "},", text) + "]"
        return decoder.decode(text)
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None


def _no_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    document: dict[str, object] = {}
    for key, value in pairs:
        if (name := clean(key)) in document:
            raise InputError(f"the key {quoted(key)} is repeated")
        document[name] = value
    return document


def _unwrapped(document: object, notes: list[str]) -> object:
    from verify.exact.counterexample import FORMAT  # `sequence` starts without the allocating code

    if isinstance(document, dict):
        if isinstance(document.get("counterexample"), dict):
            if "status" not in document:
                note_unknown({k: v for k, v in document.items() if k != "counterexample"}, notes)
            document = document["counterexample"]
        if "utilities" in document and document.get("format", str(FORMAT)) != str(FORMAT):
            raise InputError(f"only format {FORMAT} can be read; a newer pickseq may know this one")
    return document


def as_sheet(document: object, notes: list[str]) -> Sheet | None:
    """The table that a document is, if it is one."""
    if isinstance(document, Sheet):
        return document
    if isinstance(document, Text):
        sheet = text_sheet(document.content)
        if not sheet.rows:
            raise InputError("the file is empty")
        return sheet
    lines = _table_in_json(document, notes)
    rows = make_rows((number, list(map(_cell, line))) for number, line in enumerate(lines))
    return Sheet(rows, "records", ",") if len(rows) > 1 else None


def _table_in_json(document: Any, notes: list[str]) -> list[list[Any]]:
    """A header and rows, from the shapes in which pandas and web services write a table."""
    if isinstance(document, dict):
        if _is_list_of(document.get("data"), list) and isinstance(document.get("columns"), list):
            note_unknown({k: 0 for k in document if k not in ("data", "columns", "index")}, notes)
            index = document.get("index")
            if not isinstance(index, list) or len(index) != len(document["data"]):
                return [document["columns"], *document["data"]]
            pairs = zip(index, document["data"], strict=True)
            return [["", *document["columns"]], *([label, *row] for label, row in pairs)]
        if has_key(document, "utilities") or has_key(document, "sequence"):
            return []
        tables = [key for key, value in document.items() if _is_list_of(value, dict)]
        if len(tables) == 1 and not has_key(document, "weights") and not has_key(document, "items"):
            note_unknown({key: 0 for key in document if key != tables[0]}, notes)
            return _records(document[tables[0]])
        return _columns(document)
    if _is_list_of(document, dict):
        return _records(document)
    if _is_list_of(document, list) and document[0] and not all(map(_is_numeric, document[0])):
        if any(map(_is_numeric, document[0])):
            return [["agent", *map(str, range(1, len(document[0])))], *document]
        return list(document)
    return []


def _is_list_of(value: object, kind: type) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, kind) for v in value)


def _is_numeric(value: object) -> bool:
    return not isinstance(value, str) or is_number_like(value)


def _records(records: list[dict[str, Any]]) -> list[list[Any]]:
    records = [_flat(record) for record in records]
    keys = list(dict.fromkeys(key for record in records for key in record))
    check_limit(len(keys) * len(records), MAX_CELLS, "cells")
    return [keys, *([record.get(key) for key in keys] for record in records)]


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """An agent's record may hold her utilities under one key."""
    for key, value in record.items():
        if isinstance(value, dict | list) and MEANINGS.get(key, key) in ("utilities", "values"):
            if isinstance(value, list):
                value = {str(number): part for number, part in enumerate(value, 1)}
            if not value.keys() & record.keys():
                return {name: part for name, part in record.items() if name != key} | value
    return record


def _columns(document: dict[str, Any]) -> list[list[Any]]:
    """An object of columns, one of which has the names; or names with a total among them."""
    if has_key(document, "weights") or has_key(document, "items"):
        return []
    values = list(document.values())
    if all(isinstance(value, str) and is_number(value) for value in values):
        sums = any(map(is_plain, document))
        return [["agent", "weight"], *map(list, document.items())] if sums else []
    if _is_list_of(values, dict) and all(list(value) == list(values[0]) for value in values):
        values = [list(value.values()) for value in values]
    if not _is_list_of(values, list) or len(set(map(len, values))) > 1 or len(values) < 2:
        return []
    if not any(column and not any(map(_is_numeric, column)) for column in values):
        return []
    return [list(document), *map(list, zip(*values, strict=True))]


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value if isinstance(value, Stored) else clean(value)
    return "" if value is None else type(value).__name__
