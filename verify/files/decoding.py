"""From a path to bytes, and from bytes to text."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS, MAX_FILE_BYTES, past_limit
from verify.base.text import printable, quoted
from verify.files.words import lazy

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Windows-1252 makes of other code pages: runs of accents, or symbols and capitals in a word.
_NOT_WESTERN = lazy(
    r"[À-ÿ]{4}|[^\x00-\x7f\xa0]{5}|[\ufffd‚ƒˆ˜‰‹›¤¦¨¬¯¸]|[a-z][À-ÞŠŒŽŸ]"
    r"|[A-Za-z][¡-©«¬®-³µ¶¹»-¿„…†‡•™][a-z]|\b[À-ÿ]{3}\b"
)
_FILE_NAME = lazy(
    r"\.(csv|tsv|tab|txt|dat|jsonl?|xls[xmb]?|ods|md|tex|html?|[st]o[ci]|instance)$"
    r"|^(\.{1,2}|~)[/\\]|^/|^\\.*\.\w+$",
    re.IGNORECASE,
)
ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_file(source: object) -> bool:
    """Whether an argument names a file, or `-` for standard input, and is not itself a list."""
    if not isinstance(source, str):
        return isinstance(source, os.PathLike)
    if source == "-":
        return True
    if re.fullmatch(r"[\d\s,.]*", source):
        return False
    return os.path.exists(source) or bool(_FILE_NAME.search(source))


@contextmanager
def naming(path: str, notes: list[str]) -> Iterator[None]:
    """Puts the file's name before the error, or the notes, that reading it gives."""
    name, earlier = "standard input" if path == "-" else printable(path[-200:]), len(notes)
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    notes[earlier:] = [f"{name}: {note}" for note in notes[earlier:]]


def read_bytes(path: str) -> bytes:
    try:
        if path == "-":
            if sys.stdin is None:
                raise ValueError("it is closed")
            return _within_limits(sys.stdin.buffer)
        with open(path, "rb") as file:
            return _within_limits(file)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError((getattr(error, "strerror", None) or str(error)).lower()) from None


def _within_limits(stream: Any) -> bytes:
    """Stops at the first chunk that passes a limit, for the stream may have no end."""
    data, lines, values = bytearray(), 0, 0
    while chunk := stream.read1(1 << 20):
        data += chunk
        if len(data) > MAX_FILE_BYTES:
            raise InputError(f"the file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
        if data.startswith((ZIP, COMPOUND_FILE)):
            continue
        lines += chunk.count(b"\n")
        if lines > MAX_CELLS and not data.startswith((b"{", b"[")):
            raise past_limit(MAX_CELLS, "lines, each with a turn or a cell")
        # A cell may have a comma or a space in it, and spaces may also align the columns.
        values += chunk.count(b",") or (b"  " not in chunk and chunk.count(b" "))
        if values > 2 * MAX_CELLS:
            raise past_limit(MAX_CELLS, "cells or turns")
    return bytes(data)


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or _evident_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"line {line} is not valid {printable(encoding)}") from None
        text = _western(data, notes)
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {quoted(encoding or '')}") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise _not_text()
    return text


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark: digits and separators have a zero in every other byte.
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > max(len(data[:4000]) // 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _western(data: bytes, notes: list[str]) -> str:
    if b"\x00" in data:
        raise _not_text()
    text = data.decode("cp1252", errors="replace")
    if match := _NOT_WESTERN.search(text):
        line = len(text[: match.end()].splitlines())
        raise InputError(
            f"line {line} is not UTF-8, and as Windows-1252 it reads "
            f"{quoted(text.splitlines()[line - 1], 40)}; name the code page, as in "
            "--encoding cp1251, or save the file as UTF-8"
        )
    notes.append("not UTF-8, so read as Windows-1252; if names look wrong, give --encoding")
    return text


def _not_text() -> InputError:
    return InputError("this is neither text nor a workbook")
