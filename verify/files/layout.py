"""Finding the table in a sheet: its header and body, among titles and footnotes."""

import re
from collections import Counter

from verify.base.errors import InputError
from verify.base.text import counted, quoted
from verify.files import words
from verify.files.sheets import Row, Sheet
from verify.files.spelling import is_number, is_number_like
from verify.files.words import says

_LONGEST_PREAMBLE = 50


def find_table(sheet: Sheet, notes: list[str]) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows under it."""
    rows = sheet.rows
    if sheet.kind == "records":
        return rows[0], rows[1:]
    widths = Counter(len(row.filled) for row in rows[:1000] if _has_number(row))
    if not widths:
        raise InputError("the file holds no numbers")
    width = max(widths, key=lambda filled: (widths[filled], filled))
    header, start = _find_header(sheet, width)
    titles = [row for row in rows[:start] if row is not header]
    if header is None and titles and not _reads_as_prose(titles[-1]):
        start -= 1  # It may be an agent whose number is missing, which must not pass unseen.
        titles.pop()
    skipped(sheet, titles, "above the table", notes)
    body = _without_notes(sheet, header, rows[start:], width, notes)
    if not body:
        raise InputError("the table has no rows under its header")
    _check_widths(sheet, header, body)
    return header, body


def skipped(sheet: Sheet, rows: list[Row], why: str, notes: list[str]) -> None:
    if rows:
        more = f" and {counted(len(rows) - 1, 'more row')}" if len(rows) > 1 else ""
        text = quoted(rows[0].filled[0], 40)
        notes.append(f"skipped {sheet.where(rows[0])} ({text}){more}, {why}")


def _has_number(row: Row) -> bool:
    return any(map(is_number_like, row.cells))


def _has_header_word(row: Row) -> bool:
    return any(says(words.NAME_HEADER, c) or says(words.NUMBER_HEADER, c) for c in row.cells[:20])


def _reads_as_prose(row: Row) -> bool:
    text = " ".join(row.filled)
    return says(words.FOOTNOTE, text) or says(words.METADATA, text) or text.count(" ") >= 2


def _find_header(sheet: Sheet, width: int) -> tuple[Row | None, int]:
    """The header, and the position of the first row of the body."""
    rows = sheet.rows[:_LONGEST_PREAMBLE]
    header, start = None, 0
    for position, row in enumerate(rows):
        filled = row.filled
        wide = len(filled) >= max(min(width, 2), width - 1) or not row.cells[0]
        wide = wide and (len(filled) > 1 or width == 1 or (width == 2 and not row.cells[0]))
        if _has_number(row) and (len(filled) > 1 or width == 1):
            if header is not None and _has_header_word(header):
                break
            later = rows[position + 1 :]
            if (says(words.METADATA, filled[0]) or not wide) and any(
                _has_header_word(other) and not _has_number(other) for other in later
            ):
                continue
            if header is not None and not says(words.NAME_HEADER, filled[0]):
                break
            if _is_header_of_numbers(sheet, row, later):
                return row, position + 1
            return None, position
        if header is None:
            better = wide or (len(filled) > 1 and _has_header_word(row))
        else:
            gap = row.line > rows[position - 1].line + 1 or says(words.METADATA, header.filled[0])
            better = wide and (_has_header_word(row) or (gap and not _has_header_word(header)))
            better = better and not (_has_header_word(header) and not gap)
        if better:
            header, start = row, position + 1
    return header, start


def _is_header_of_numbers(sheet: Sheet, row: Row, later: list[Row]) -> bool:
    """Such as `party,2019,2024` or `agent,1,2,3`."""
    if not later:
        return False
    first = next(column for column, cell in enumerate(later[0].cells) if cell)
    corner, rest = row.cell(first), row.cells[first + 1 :]
    if not corner or says(words.NAME_HEADER, corner):
        return True
    if any(says(words.NUMBER_HEADER, cell) for cell in row.cells) and not corner.isdigit():
        return not any(says(words.NUMBER_HEADER, other.cell(first)) for other in later)
    labels = row.filled if is_number_like(corner) else rest
    counting = len(labels) > 2 and labels == [str(k) for k in range(1, len(labels) + 1)]
    years = _are_years(rest) and not any(_are_years(other.cells[first + 1 :]) for other in later)
    # A lone 2000 is more likely a round number of votes than a year.
    if counting or (years and any(not cell.endswith("00") for cell in rest)):
        raise InputError(
            f"{sheet.where(row)} could be a header or an agent; "
            "give the table a header whose first cell is 'agent'"
        )
    return False


def _are_years(cells: list[str]) -> bool:
    return all(re.fullmatch(r"(19|20)\d\d", cell) for cell in cells)


def _without_notes(
    sheet: Sheet, header: Row | None, rows: list[Row], width: int, notes: list[str]
) -> list[Row]:
    """A row without a number is a note only if it reads as one: else a number may be missing."""

    def is_text(row: Row) -> bool:
        if width > 1 and len(row.filled) == 1:
            return not is_number(row.filled[0])
        return not any(map(is_number, row.filled)) and not (width == 1 and _has_number(row))

    end = len(rows)
    while end and is_text(rows[end - 1]):
        end -= 1
    gaps = [at for at in range(1, len(rows)) if rows[at].line > rows[at - 1].line + 1]
    for at in range(max(end, 1), len(rows)):
        set_apart = gaps[:1] == [at] and len(rows[at].filled) == 1
        after_total = says(words.MAYBE_TOTAL, rows[at - 1].filled[0])
        if set_apart or after_total or says(words.FOOTNOTE, rows[at].filled[0]):
            skipped(sheet, rows[at:], "below the table", notes)
            rows = rows[:at]
            break
    body, comments, repeats = [], [], []
    for row in rows:
        if header is not None and row.cells == header.cells and not _has_number(row):
            repeats.append(row)
        elif row.cells[0].startswith(("#", "//")) and is_text(row) and not _has_number(row):
            comments.append(row)
        else:
            body.append(row)
    skipped(sheet, comments, "a comment", notes)
    skipped(sheet, repeats, "which repeats the header", notes)
    return body


def _check_widths(sheet: Sheet, header: Row | None, body: list[Row]) -> None:
    model = header or body[0]
    for row in body:
        too_short = sheet.kind == "text" and any(
            is_number_like(body[0].cell(column)) or is_number_like(body[-1].cell(column))
            for column in range(row.length, len(model.cells))
        )
        too_long = len(row.cells) > (len(model.cells) if header else model.length)
        if too_long or (too_short and not says(words.MAYBE_TOTAL, row.filled[0])):
            hint = ""
            if too_long and sheet.delimiter == ",":
                hint = "; a name or number with a comma in it needs quotation marks"
            raise InputError(
                f"{sheet.where(row)} ({quoted(row.filled[0], 30)}) has "
                f"{counted(len(row.cells), 'cell')}, but "
                f"{'the header' if header else sheet.where(model)} has {len(model.cells):,}{hint}"
            )
