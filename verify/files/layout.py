"""Finding the table in a sheet: its header and body, among titles and footnotes."""

from collections import Counter
from typing import NamedTuple

from verify.base.errors import InputError
from verify.base.text import counted, quoted
from verify.files import words
from verify.files.headers import find_header, has_number, header_rows, joined
from verify.files.options import FileOptions
from verify.files.sheets import Row, Sheet, skipped
from verify.files.spelling import is_number, is_number_like
from verify.files.words import says


class TableParts(NamedTuple):
    """`captions` are the columns' titles in full, where the header has several rows."""

    header: Row | None
    body: list[Row]
    captions: tuple[str, ...] = ()


def find_table(sheet: Sheet, options: FileOptions, notes: list[str]) -> TableParts:
    rows = sheet.rows
    if sheet.kind == "records":
        return TableParts(rows[0], _without_named(sheet, rows[0], rows[1:], options, notes))
    widths = Counter(len(row.filled) for row in rows[:1000] if has_number(row))
    if not widths:
        raise InputError("the file holds no numbers")
    width = max(widths, key=lambda filled: (widths[filled], filled))
    main, start = find_header(sheet, width, options.header, notes)
    header, captions, top = main, tuple[str, ...](), start
    if main is not None:
        top, start = header_rows(sheet, start - 1)
        if start - top > 1:
            header, captions = joined(main, rows[top:start])
            notes.append(f"read {start - top} rows from {sheet.where(rows[top])} as one header")
    elif start and not _reads_as_prose(rows[start - 1]) and options.header != "no":
        top = start = start - 1  # It may be an agent whose number is missing.
    skipped(sheet, rows[:top], "above the table", notes)
    body = _without_named(sheet, header, rows[start:], options, notes)
    body = _without_notes(sheet, main, body, width, notes)
    if not body:
        raise InputError("the table has no rows under its header")
    if header is not None and sheet.kind == "text" and sheet.delimiter != ",":
        header, body = _aligned(header, body)
    _check_widths(sheet, header, body)
    return TableParts(header, body, captions)


def _reads_as_prose(row: Row) -> bool:
    text = " ".join(row.filled)
    return says(words.FOOTNOTE, text) or says(words.METADATA, text) or text.count(" ") >= 2


def _without_named(
    sheet: Sheet, header: Row | None, rows: list[Row], options: FileOptions, notes: list[str]
) -> list[Row]:
    """Leaves out the rows that `skip` names. A small number there means a column."""
    if not options.skip or not rows:
        return rows
    numbers = {str(k + 1) for k in range(len(rows[0].cells))}

    def is_named(row: Row) -> bool:
        return any(
            options.skips(cell) and cell not in numbers and (not k or not is_number(cell))
            for k, cell in enumerate(row.filled[:3])
        )

    skipped(sheet, [row for row in rows if is_named(row)], "as asked", notes)
    found = {*numbers, *(cell.casefold() for row in rows for cell in row.filled[:3])}
    found.update(cell.casefold() for cell in (header.cells if header else ()))
    notes += [
        f"nothing here is named {quoted(name)}, so it was not skipped"
        for name in options.skip
        if name.casefold() not in found
    ]
    return [row for row in rows if not is_named(row)]


def _aligned(header: Row, body: list[Row]) -> tuple[Row, list[Row]]:
    """Mends a header that is one cell short, because nothing stands over the first column."""
    longer = [row for row in body if len(row.cells) == len(header.cells) + 1]
    if longer and not any(row.cells[0] for row in longer):  # Wikipedia's cell of colour
        return header, [
            row if row.cells[0] else Row(row.line, row.cells[1:], row.length - 1) for row in body
        ]
    if len(longer) == len(body):  # the row labels of pandas and R
        counting = all(row.cells[0].isdigit() for row in body)
        if counting or (
            is_number(body[0].cells[1]) and not says(words.NAME_HEADER, header.cells[0])
        ):
            return Row(header.line, ["", *header.cells], header.length + 1), body
    return header, body


def _without_notes(
    sheet: Sheet, header: Row | None, rows: list[Row], width: int, notes: list[str]
) -> list[Row]:
    """A row without a number is a note only if it reads as one: else a number may be missing."""

    def is_text(row: Row) -> bool:
        if width > 1 and len(row.filled) == 1:
            return not is_number(row.filled[0])
        return not any(map(is_number, row.filled)) and not (width == 1 and has_number(row))

    end = len(rows)
    while end and is_text(rows[end - 1]):
        end -= 1
    gaps = [at for at in range(1, len(rows)) if rows[at].line > rows[at - 1].line + 1]
    for at in range(max(end, 1), len(rows)):
        set_apart = gaps[:1] == [at] and len(rows[at].filled) == 1
        after_total = _sums_up(rows[at - 1])
        if set_apart or after_total or says(words.FOOTNOTE, rows[at].filled[0]):
            skipped(sheet, rows[at:], "below the table", notes)
            rows = rows[:at]
            break
    body, comments, repeats = [], [], []
    for row in rows:
        if header is not None and row.cells == header.cells and not has_number(row):
            repeats.append(row)
        elif row.cells[0].startswith(("#", "//")) and is_text(row) and not has_number(row):
            comments.append(row)
        else:
            body.append(row)
    skipped(sheet, comments, "a comment", notes)
    skipped(sheet, repeats, "which repeats the header", notes)
    return body


def _sums_up(row: Row) -> bool:
    return says(words.MAYBE_TOTAL, row.filled[0]) or says(words.SUMMARY, row.filled[0])


def _check_widths(sheet: Sheet, header: Row | None, body: list[Row]) -> None:
    model = header or body[0]
    for row in body:
        too_short = sheet.kind == "text" and any(
            is_number_like(body[0].cell(column)) or is_number_like(body[-1].cell(column))
            for column in range(row.length, len(model.cells))
        )
        too_long = len(row.cells) > (len(model.cells) if header else model.length)
        # A total may be ragged; a row that `Votes` starts may be the weights.
        if (too_long or too_short) and ((too_long and row is body[0]) or not _sums_up(row)):
            hint = ""
            if too_long and sheet.delimiter == ",":
                hint = "; a name or number with a comma in it needs quotation marks"
            raise InputError(
                f"{sheet.where(row)} ({quoted(row.filled[0], 30)}) has "
                f"{counted(len(row.cells), 'cell')}, but "
                f"{'the header' if header else sheet.where(model)} has {len(model.cells):,}{hint}"
            )
