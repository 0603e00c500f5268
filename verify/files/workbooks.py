"""Reading one sheet of a workbook.

openpyxl reads xlsx, because it shows which cells are formulas. calamine reads xls and ods.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from typing import Any, NamedTuple

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_CELLS, MAX_FILE_BYTES, check_limit, past_limit
from verify.base.text import listed, quoted
from verify.files.decoding import ZIP
from verify.files.oversize import Content
from verify.files.sheets import Row, Sheet, make_rows
from verify.files.spelling import UNCOMPUTED, Stored, is_number
from verify.files.words import clean


class _Tab(NamedTuple):
    title: str
    visible: bool
    lines: Callable[[], Iterator[tuple[int, list[str]]]]


def workbook_sheet(data: bytes, content: Content, wanted: str | None, notes: list[str]) -> Sheet:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return Sheet(_rows(_tabs(data, content), wanted, notes), "workbook")
    except (InputError, KeyboardInterrupt, SystemExit, MemoryError, ImportError):
        raise
    except BaseException:  # whatever the zip and XML readers raise; a panic is no Exception
        if data.startswith(ZIP):
            raise InputError("this is not a readable xlsx or ods workbook") from None
        raise InputError(
            "this old or encrypted Excel file cannot be read; save it as xlsx"
        ) from None


def _tabs(data: bytes, content: Content) -> list[_Tab]:
    if not data.startswith(ZIP):
        return _calamine_tabs(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        _check_unpacked(archive)
        if "content.xml" in archive.namelist():
            return _calamine_tabs(_checked_ods(archive, content))
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                _check_worksheet(archive.read(name), content)
    return _xlsx_tabs(data)


def _check_unpacked(archive: zipfile.ZipFile) -> None:
    """By unpacking it piece by piece, for the sizes that an archive states may be false."""
    room = MAX_FILE_BYTES
    for member in map(copy, archive.infolist()):
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile  # no workbook is packed so, and it would unpack in one piece
        member.file_size = room + 1
        with archive.open(member) as stream:
            while piece := stream.read(min(1 << 20, max(room, 1))):
                if (room := room - len(piece)) <= 0:
                    limit = MAX_FILE_BYTES // 10**6
                    raise InputError(f"unpacked, it exceeds the limit of {limit} MB")


def _check_worksheet(xml: bytes, content: Content) -> None:
    """The empty cells and rows before one that is written count too."""
    from openpyxl.utils import column_index_from_string

    _check_rows(0 if content == "sequence" else xml.count(b"</row>"))
    cells = xml.count(b"<c")
    if last := re.match(rb'<row [^>]*?r="(\d{1,18})', xml[xml.rfind(b"<row ") :][:200]):
        cells = max(cells, int(last[1]))
    widths = 0
    for end in re.finditer(b"</row>", xml):
        at = xml.rfind(b' r="', max(end.start() - 300, 0), end.start())
        if column := re.match(rb' r="([A-Z]{2,3})\d', xml[at : at + 8]):
            widths += column_index_from_string(column[1].decode())
    check_limit(max(cells, widths), MAX_CELLS, "cells")


def _check_rows(rows: int) -> None:
    """A workbook's titles and totals are not told apart here, so one row is allowed for them."""
    if rows > MAX_AGENTS + 1:
        raise past_limit(MAX_AGENTS, "agents")


def _rows(tabs: list[_Tab], wanted: str | None, notes: list[str]) -> list[Row]:
    chosen = [tab for tab in tabs if tab.visible]
    if wanted is not None:
        chosen = [tab for tab in tabs if tab.title.casefold() == wanted.casefold()]
        if not chosen:
            known = _names([tab.title for tab in tabs])
            raise InputError(f"no sheet is named {quoted(wanted)}; there are {known}")
    sheets = {tab.title: make_rows(tab.lines()) for tab in chosen}
    used = [title for title, rows in sheets.items() if rows]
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


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return Stored(int(value))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(value)
    return "" if value is None else clean(str(value))


def _xlsx_tabs(data: bytes) -> list[_Tab]:
    import openpyxl

    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        for data_only in (True, False)
    )
    return [
        _Tab(
            tab.title, tab.sheet_state == "visible", partial(_xlsx_lines, tab, formulas[tab.title])
        )
        for tab in values.worksheets
    ]


def _xlsx_lines(values: Any, formulas: Any) -> Iterator[tuple[int, list[str]]]:
    """A formula has no value until a spreadsheet program has saved the file."""
    from openpyxl.utils import range_boundaries

    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs record a wrong size.
    filled_until: dict[int, int] = {}  # An array formula is written in its first cell only.
    for line, (row, sources) in enumerate(zip(values.values, formulas.values, strict=True), 1):
        cells = [_text(value) for value in row]
        for column, source in enumerate(sources):
            if row[column] is None and (area := getattr(source, "ref", None)):
                _, _, right, bottom = range_boundaries(area)
                filled_until |= dict.fromkeys(range(column, right or column + 1), bottom or line)
            elif row[column] is None and source is not None and source != "":
                cells[column] = UNCOMPUTED
        filled_until = {column: last for column, last in filled_until.items() if last >= line}
        for column in filled_until:
            cells += [""] * (column + 1 - len(cells))
            cells[column] = cells[column] or UNCOMPUTED
        yield line, cells


def _calamine_tabs(data: bytes) -> list[_Tab]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def lines(title: str) -> Iterator[tuple[int, list[str]]]:
        sheet = book.get_sheet_by_name(title)
        bottom, right = sheet.end or (0, 0)
        check_limit((bottom + 1) * (right + 1), MAX_CELLS, "cells")
        for line, row in enumerate(sheet.to_python(skip_empty_area=False), 1):
            yield line, [_text(value) for value in row]

    return [
        _Tab(tab.name, tab.visible == SheetVisibleEnum.Visible, partial(lines, tab.name))
        for tab in book.sheets_metadata
        if tab.typ == SheetTypeEnum.WorkSheet
    ]


def _checked_ods(archive: zipfile.ZipFile, content: Content) -> bytes:
    """The workbook, with its uncomputed formulas marked.

    A few bytes can repeat a cell a billion times, so the area in use is measured first.
    """
    xml = archive.read("content.xml")
    area = row = column = width = used = 0
    height = 1
    for match in re.finditer(rb"<table:(?:covered-)?table(-row|-cell|)(?=[\s/>])([^>]*)>", xml):
        kind, attributes = match.groups()
        repeated = re.search(rb"-repeated=[\"'](\d{1,18})", attributes)
        count = int(repeated[1]) if repeated else 1
        if not kind:
            area, row, width, used = area + used * width, 0, 0, 0
        elif kind == b"-row":
            row, column, height = row + count, 0, count
        else:
            column += count
            if b"office:value" in attributes or b"table:formula" in attributes:
                width, used = max(width, column), row
                check_limit(area + used * width, MAX_CELLS, "cells")
                _check_rows(0 if content == "sequence" else height)
    marked = f' office:value-type="string" office:string-value="{UNCOMPUTED}"'.encode()
    xml = re.sub(
        rb"<table:table-cell(?=[^>]*table:formula)(?![^>]*office:value)", rb"\g<0>" + marked, xml
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as repacked:
        for name in ("mimetype", "META-INF/manifest.xml"):
            repacked.writestr(name, archive.read(name))
        repacked.writestr("content.xml", xml)
    return packed.getvalue()
