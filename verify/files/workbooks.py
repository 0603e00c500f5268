"""Reading one sheet of an xlsx workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl

from verify.base.errors import InputError
from verify.base.limits import MAX_FILE_BYTES
from verify.base.text import listed, quoted
from verify.files.sheets import Row, Sheet, make_rows
from verify.files.spelling import UNCOMPUTED, Stored, is_number
from verify.files.words import clean


def workbook_sheet(data: bytes, wanted: str | None, notes: list[str]) -> Sheet:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
                raise InputError(f"unpacked, it exceeds the limit of {MAX_FILE_BYTES // 10**6} MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return Sheet(_rows(data, wanted, notes), "workbook")
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise
        raise InputError("this is not a readable xlsx workbook; save it as xlsx or CSV") from None


def _rows(data: bytes, wanted: str | None, notes: list[str]) -> list[Row]:
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        for data_only in (True, False)
    )
    titles = [sheet.title for sheet in values.worksheets if sheet.sheet_state == "visible"]
    if wanted is not None:
        known = [sheet.title for sheet in values.worksheets]
        titles = [title for title in known if title.casefold() == wanted.casefold()]
        if not titles:
            raise InputError(f"no sheet is named {quoted(wanted)}; there are {_names(known)}")
    sheets = {title: make_rows(_cells(values[title], formulas[title])) for title in titles}
    used = [title for title in titles if sheets[title]]
    tables = [title for title in used if _has_table(sheets[title])] or used
    if len(tables) > 1:
        raise InputError(f"the sheets {_names(tables)} all hold data; choose one with --sheet")
    if len(used) > 1:
        others = [title for title in used if title != tables[0]]
        notes.append(f"read the sheet {quoted(tables[0])}, and skipped {_names(others)}")
    return sheets[tables[0]] if tables else []


def _names(titles: list[str]) -> str:
    return listed([quoted(title) for title in titles])


def _has_table(rows: list[Row]) -> bool:
    return sum(any(map(is_number, row.filled)) for row in rows[:200]) > 1


def _cells(values: Any, formulas: Any) -> Iterator[tuple[int, list[str]]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs record a wrong size.
    for line, (row, sources) in enumerate(zip(values.values, formulas.values, strict=True), 1):
        yield line, [_text(value, source) for value, source in zip(row, sources, strict=True)]


def _text(value: object, source: object) -> str:
    if value is None:
        # A formula has no value until a spreadsheet program has saved the file.
        return UNCOMPUTED if isinstance(source, str) and source.startswith("=") else ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(value)
    return clean(str(value))
