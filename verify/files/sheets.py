"""A file as rows of cells, whether it is delimited text or a workbook."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS, check_limit
from verify.base.text import counted, quoted
from verify.files.spelling import is_number, is_number_like
from verify.files.words import clean, lazy

_DELIMITERS = "\t;|,"  # a comma comes last, as the others' files may have decimal commas
_SAMPLE = 200
_RULE = lazy(r"[-=:+ ]{3,}")


class Row(NamedTuple):
    """`cells` has no empty cell at its end; `length` counts those too."""

    line: int
    cells: list[str]
    length: int

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Sheet:
    """The rows that are not empty.

    In a sheet that was turned on its side, `lines` has the line that each column came from.
    """

    rows: list[Row]
    kind: Literal["text", "markup", "workbook", "records"]
    delimiter: str = ""
    lines: tuple[int, ...] = ()

    def where(self, row: Row, column: int | None = None) -> str:
        line = row.line
        if self.lines:
            if column is None:
                return f"column {_letters(line - 1) if self.kind == 'workbook' else line}"
            line, column = self.lines[column], line - 1
        if self.kind == "workbook" and column is not None:
            return f"cell {_letters(column)}{line}"
        place = {"workbook": "row", "records": "record"}.get(self.kind, "line")
        return f"{place} {line}" + ("" if column is None else f", column {column + 1}")

    def turned(self, rows: list[Row]) -> "Sheet":
        """These rows as columns."""
        width = max(len(row.cells) for row in rows)
        columns = make_rows((k + 1, [row.cell(k) for row in rows]) for k in range(width))
        return Sheet(columns, self.kind, self.delimiter, tuple(row.line for row in rows))


def skipped(sheet: Sheet, rows: list[Row], why: str, notes: list[str]) -> None:
    if rows:
        more = f" and {counted(len(rows) - 1, 'more row')}" if len(rows) > 1 else ""
        if 1 < len(rows) <= 6 and all(len(row.filled[0]) <= 30 for row in rows):
            more += f" ({', '.join(quoted(row.filled[0]) for row in rows[1:])})"
        text = quoted(rows[0].filled[0], 40)
        notes.append(f"skipped {sheet.where(rows[0])} ({text}){more}, {why}")


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def make_rows(lines: Iterable[tuple[int, list[str]]]) -> list[Row]:
    rows, count = [], 0
    for line, cells in lines:
        length = len(cells)
        count += length or 1
        check_limit(count, MAX_CELLS, "cells")
        while cells and not cells[-1]:
            cells.pop()
        if not all(not cell or _RULE.fullmatch(cell) for cell in cells):
            rows.append(Row(line, cells, length))
    return rows


def text_sheet(text: str, *, numeric: bool = True) -> Sheet:
    """`numeric` says that rows should hold numbers, which helps to tell the delimiter."""
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text[:1_000_000], numeric)
    lines = max(text.count("\n"), text.count("\r")) + (not text.endswith(("\n", "\r")))
    check_limit(text.count(delimiter) + lines, MAX_CELLS, "cells")
    return Sheet(make_rows(_split(text, delimiter, strict=True)), "text", delimiter)


def _split(text: str, delimiter: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text, newline=None)
    if delimiter == "  ":
        for number, line in enumerate(lines, 1):
            yield number, [clean(cell) for cell in re.split(r"\s{2,}", line.strip())]
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            # A quotation mark that is never closed swallows the following rows.
            if strict and reader.line_num > start and _swallows_rows(cells, delimiter):
                raise InputError(f"line {start}: a quotation mark is not closed")
            yield start, [clean(cell) for cell in cells]
            start = reader.line_num + 1
    except InputError:
        raise
    except (csv.Error, ValueError):
        if strict:
            raise InputError(f"line {start}: a cell is too long, or a quote is open") from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    row_end = re.compile(rf"{re.escape(delimiter)} *[\d.]+ *\n")
    return any(row_end.search(cell) for cell in cells)


def _delimiter(text: str, numeric: bool) -> str:
    def score(delimiter: str) -> int:
        widths = Counter(
            len(cells)
            for _, cells in islice(_split(text, delimiter, strict=False), _SAMPLE)
            if len(cells) > 1 and (not numeric or any(map(is_number_like, cells[1:50])))
        )
        return max(widths.values(), default=0)

    lines = [line for line in map(clean, text.splitlines()[:_SAMPLE]) if line]
    if numeric and _is_one_column(lines):
        return "\t"
    scores = {delimiter: score(delimiter) for delimiter in _DELIMITERS if delimiter in text}
    if best := max(scores.values(), default=0):
        return next(delimiter for delimiter, rows in scores.items() if 3 * rows >= 2 * best)
    if scores:
        return max(scores, key=text.count)
    if not numeric:
        aligned = [line for line in text.splitlines()[:_SAMPLE] if line.strip()]
        if len(aligned) > 1 and all("  " in line.strip() for line in aligned):
            return "  "
        return " " if all(re.fullmatch(r"[\d ]+", line) for line in lines) else ","
    return max(("  ", " "), key=score)


def _is_one_column(lines: list[str]) -> bool:
    """Numbers such as `0,5` or `1 200`, under a header that has no delimiter."""
    if len(lines) < 2 or not all(map(is_number, lines[1:])):
        return False
    grouped = all(re.fullmatch(r"\d{1,3}(,\d{3})*", line) for line in lines)
    ragged = grouped and len({line.count(",") for line in lines}) > 1
    return ragged or not any(delimiter in lines[0] for delimiter in _DELIMITERS)
