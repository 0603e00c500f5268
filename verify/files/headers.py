"""Finding a table's header, which may be made of numbers or run over several rows."""

from collections import Counter
from itertools import pairwise

from verify.base.errors import InputError
from verify.files import words
from verify.files.sheets import Row, Sheet
from verify.files.spelling import is_number, is_number_like
from verify.files.words import lazy, says

_LONGEST_PREAMBLE = 50
PERIOD = lazy(
    r"(19|20)\d\d([-/–](\d\d|\d{4})|-\d\d-\d\d( 00:00:00)?)?\*?|\d\d?[./]\d\d?[./](19|20)\d\d"
)


def has_number(row: Row) -> bool:
    return any(map(is_number_like, row.cells))


def _has_header_word(row: Row) -> bool:
    return any(says(words.NAME_HEADER, c) or says(words.NUMBER_HEADER, c) for c in row.cells[:20])


def _tells_apart(header: Row, row: Row) -> bool:
    """Whether each number of the row has a title of its own."""
    titles = [header.cell(k) for k, cell in enumerate(row.cells) if k and is_number_like(cell)]
    return all(titles) and len(set(titles)) == len(titles)


def find_header(
    sheet: Sheet, width: int, choice: str | None, notes: list[str]
) -> tuple[Row | None, int]:
    """The header's main row, and the position after it, or of the first row if there is none."""
    rows = sheet.rows[:_LONGEST_PREAMBLE]
    header, start = None, 0
    for position, row in enumerate(rows):
        filled = row.filled
        wide = len(filled) >= max(min(width, 2), width - 1) or not row.cells[0]
        wide = wide and (len(filled) > 1 or width == 1 or (width == 2 and not row.cells[0]))
        if has_number(row) and (len(filled) > 1 or width == 1):
            later = rows[position + 1 :]
            if header is not None and _has_header_word(header):
                grouping = not _tells_apart(header, row) and _are_labels(row.cells[1:])
                if grouping and _is_header_of_numbers(sheet, row, later, choice, notes):
                    return row, position + 1
                break
            about = says(words.METADATA, filled[0]) or says(words.SUMMARY, filled[0])
            about = about or (
                position == 0
                and bool(later)
                and not has_number(later[0])
                and says(words.NAME_HEADER, later[0].cells[0])
            )
            if (about or not wide) and any(
                _has_header_word(other) and not has_number(other) for other in later
            ):
                continue
            titled = header is not None and not says(words.NAME_HEADER, filled[0])
            if header is not None and titled and _tells_apart(header, row):
                break
            if _is_header_of_numbers(sheet, row, later, choice, notes):
                return row, position + 1
            return (header, start) if titled else (None, position)
        if header is None:
            better = wide or (len(filled) > 1 and _has_header_word(row))
        else:
            gap = row.line > rows[position - 1].line + 1 or says(words.METADATA, header.filled[0])
            gap = gap and sheet.kind != "markup"
            better = wide and (_has_header_word(row) or (gap and not _has_header_word(header)))
            better = better and not (_has_header_word(header) and not gap)
        if better:
            header, start = row, position + 1
    return header, start


def _integers(cells: list[str]) -> list[int]:
    """Empty unless all cells are."""
    whole = all(len(cell) < 19 and cell.isdecimal() for cell in cells)
    return [int(cell) for cell in cells] if whole else []


def _are_periods(cells: list[str]) -> bool:
    return bool(cells) and all(map(PERIOD.fullmatch, cells))


def _are_labels(cells: list[str]) -> bool:
    """Years, or numbers that rise as those of rooms and lots do."""
    cells = [cell for cell in cells if cell]
    numbers = _integers(cells)
    return _are_periods(cells) or (len(numbers) > 1 and all(a < b for a, b in pairwise(numbers)))


def _is_header_of_numbers(
    sheet: Sheet, row: Row, later: list[Row], choice: str | None, notes: list[str]
) -> bool:
    """Such as `party,2019,2024`, `Office,101,102,103` or `0,1,2`."""
    if not later or choice:
        return bool(later) and choice == "yes"
    first = next(column for column, cell in enumerate(later[0].cells) if cell)
    corner, rest = row.cell(first), [cell for cell in row.cells[first + 1 :] if cell]
    if not corner:
        return True
    if says(words.NAME_HEADER, corner):
        distinct = len(set(rest)) == len(rest) > 1
        if distinct or _are_periods(rest) or rest == ["1"] or not any(map(is_number, rest)):
            return True
        evident = None
    elif any(says(words.NUMBER_HEADER, cell) for cell in row.cells) and not corner.isdigit():
        if any(says(words.NUMBER_HEADER, c) for c in set(rest) & set(later[0].cells)):
            return False  # a unit after each number
        return not any(says(words.NUMBER_HEADER, other.cell(first)) for other in later)
    elif is_number_like(corner):
        evident = _looks_like_labels("", row.filled, [other.filled for other in later])
    else:
        evident = _looks_like_labels(corner, rest, [other.cells[first + 1 :] for other in later])
    if evident is None:
        raise InputError(
            f"{sheet.where(row)} could be a header or an agent; give --header yes or --header no"
        )
    if evident:
        notes.append(f"read {sheet.where(row)} as the header; if it is an agent, give --header no")
    return evident


def _looks_like_labels(corner: str, cells: list[str], below: list[list[str]]) -> bool | None:
    """None where both readings are plausible."""
    generic = says(words.MAYBE_NAME_HEADER, corner)
    below = [row for row in below if any(map(is_number, row))]
    if not below:
        return False
    over_numbers = [cell for cell, under in zip(cells, below[0], strict=False) if is_number(under)]
    if texts := [cell for cell in over_numbers if not is_number(cell)]:
        if len(over_numbers) > 1 and (generic or len(texts) == len(over_numbers)):
            return True
        cells = [cell for cell in over_numbers if is_number(cell) or PERIOD.fullmatch(cell)]
    # A lone 2000 is more likely a round number of votes than a year.
    yearly = generic or (any(not cell.endswith("00") for cell in cells) and (corner or cells[1:]))
    if yearly and _are_periods(cells) and not any(map(_are_periods, below)):
        return True if generic and cells[1:] else None
    if not corner and cells in (["0"], ["0", "1"]) and len(below) > 1:  # as pandas numbers columns
        return None
    numbers, rows = _integers(cells), [_integers(row) for row in below]
    sums = {sum(row) for row in rows}
    other_budget = len(rows) > 1 and sums in ({100}, {1000}) and sum(numbers) not in sums
    if not (numbers and _are_labels(cells)):
        several = len(set(cells)) == len(cells) > 2
        return None if (generic and several) or (other_budget and corner and cells[2:]) else False
    consecutive = numbers[-1] - numbers[0] == len(numbers) - 1
    beyond = numbers[0] > max((value for row in rows for value in row), default=0)
    like_rooms = beyond and numbers[0] > 100 and len(cells[0]) == len(cells[-1])
    if generic:
        return True if consecutive or len(numbers) > 2 else None
    if consecutive and len(numbers) > 2:
        if like_rooms and corner:
            return True
        if numbers[0] <= 1 or numbers[0] > 100 or len(numbers) > 3 or beyond:
            return None
    return None if other_budget or (like_rooms and any(n % 10 for n in numbers)) else False


def header_rows(sheet: Sheet, position: int) -> tuple[int, int]:
    """Where the header starts and stops, given its main row."""
    rows, main = sheet.rows, sheet.rows[position]
    top, stop = position, position + 1
    while top and (sheet.kind == "markup" or rows[top - 1].line == rows[top].line - 1):
        above = rows[top - 1]
        about = says(words.METADATA, above.filled[0]) or says(words.SUMMARY, above.cells[0])
        lone = len(above.filled) == 1 and not any(above.cells[_margin(main) + 1 :])
        if about or lone or len(above.cells) > max(len(main.cells), 2):
            break
        top -= 1
    sample = rows[stop : stop + _LONGEST_PREAMBLE]
    data = next((row for row in sample if row.cell(_margin(main)) and has_number(row)), None)
    data = data or next((row for row in sample if row.cells[0] and has_number(row)), None)
    while data and rows[stop] is not data and _continues(main, rows[stop], data):
        stop += 1
    return top, stop


def _margin(row: Row) -> int:
    return row.cells.index(row.filled[0])


def _continues(main: Row, row: Row, data: Row) -> bool:
    """A row with a name of its own may be an agent whose numbers are missing or mistyped."""
    name_column = _margin(data)
    name, rest = row.cell(name_column), [cell for cell in row.cells[name_column + 1 :] if cell]
    if all(says(words.UNIT, cell) for cell in row.filled) or (
        rest and all(says(words.UNIT, cell) for cell in rest) and not has_number(row)
    ):
        return not is_number(name)
    if has_number(row):
        return not name and not is_number(data.filled[0]) and _are_periods(row.filled)
    if row.cells == main.cells:
        return False
    if not rest:  # pandas gives the name of its index a row
        generic = says(words.NAME_HEADER, name) or says(words.MAYBE_NAME_HEADER, name)
        return generic and (not main.cell(name_column) or len(main.cells) < len(data.cells))
    own_name = name not in ("", main.cell(name_column)) and not says(words.NAME_HEADER, name)
    return not own_name or not _tells_apart(main, data)


def joined(main: Row, rows: list[Row]) -> tuple[Row, tuple[str, ...]]:
    """One row with a short title for each column, and the titles in full."""
    width = max(len(row.cells) for row in rows)
    stacks = [[row.cell(k) for row in rows] for k in range(width)]
    spread = [list(stack) for stack in stacks]
    for k in range(2, width):  # A title that spans several columns is written over the first.
        for level in range(len(rows) - 1):
            if not any(stacks[k][: level + 1]) and stacks[k][-1] and stacks[k - 1][-1]:
                spread[k][level] = spread[k - 1][level]
    captions = [" ".join(dict.fromkeys(filter(None, stack))) for stack in spread]
    own = [main.cell(k) for k in range(1, width) if captions[k]]
    complete = all(own) and len(set(own)) == len(own)
    titles = []
    for k, stack in enumerate(stacks):
        named = [cell for cell in stack if cell and not says(words.UNIT, cell)]
        titles.append(main.cell(k) if complete and main.cell(k) else (named or [captions[k]])[-1])
    counts = Counter(titles)
    titles = [t if counts[t] == 1 else caption for t, caption in zip(titles, captions, strict=True)]
    return Row(main.line, titles, width), tuple(captions)
