"""Finding the turns in a file: a list under a title, a numbered or bulleted one, or a table."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from verify.base.errors import InputError
from verify.base.text import quoted
from verify.files import words
from verify.files.markers import HEADING, NUMBERED, STEP, broken_at_numbers, marker_of
from verify.files.options import FileOptions
from verify.files.sheets import Row, Sheet, make_rows, skipped, text_sheet
from verify.files.spelling import is_number_like
from verify.files.tables import column_list, find_column, matching_columns
from verify.files.turns import (
    is_spelled_out,
    part_with_names,
    plain_line,
    without_and,
    without_remarks,
)
from verify.files.words import clean, lazy, says

WHOLE = lazy(r"([+-]?[0-9]{1,18})(\.0*)?")

_SLOT = lazy(rf"({STEP}) ?#?\d+|\d+(st|nd|rd|th)( ({STEP}))?")
_TITLE = lazy(
    r"#.*|.*:|results?|chooser|(.*\W)?((?<!and )order|sequence|draft|picks|picked|picking"
    r"|turns|schedule|rota|rotation|allocation|example|reihenfolge)(\W.*)?"
)
_CLOSING = lazy(r"end|total\b.*|\d+ (picks|turns)")
_TURNS = lazy("picks|turns")
_LABEL = lazy(r"([^,;:=]{1,60}?) ?(: |:?= ?)(?=[^:=]+$)")


class Schedule:
    """Finds the cells that hold the turns. `is_agent` knows the agents, if any are given."""

    def __init__(
        self, is_agent: Callable[[str], bool], named: bool, options: FileOptions, notes: list[str]
    ) -> None:
        self.is_agent, self.named, self.options, self.notes = is_agent, named, options, notes
        self.grouped = False  # whether bars set off the cells

    def in_text(self, text: str, typed: bool = False) -> Sequence[str]:
        text = re.sub(r"\r\n?", "\n", text).rstrip()
        text = broken_at_numbers(text)
        if "\n" not in text.lstrip():
            return self._in_line(text.strip(), typed)
        if re.fullmatch(r"\s*[(\[][^()\[\]]*[)\]]", text):
            text = re.sub(r"[()\[\]]", "", text)
        if (listed := self._in_marked_list(text)) is not None:
            return listed
        if len(text) < 1_000_000:
            text = "\n".join(map(self._without_label, text.split("\n")))
        return self.in_sheet(text_sheet(text, numeric=False))

    def _in_line(self, line: str, typed: bool) -> Sequence[str]:
        if self.is_agent(clean(line[:1000])):
            return [clean(line)]
        if line.startswith(("$", "\\(", "\\[")):
            line = plain_line(line)
        label = _LABEL.match(line[:100_000])
        if label and len(label[1] + label[2].strip(": ")) > 1 and not self.is_agent(label[1]):
            self.notes.append(f"skipped the label {quoted(label[1])}")
            line = line[label.end() :]
        line = plain_line(line)
        if not re.search(r'[,;\t|"]', line):
            return [clean(line)] if line else []
        sheet = text_sheet(line, numeric=False)
        self.grouped = sheet.delimiter == "|"
        cells = (
            [cell for row in sheet.rows for cell in row.cells] if typed else self.in_sheet(sheet)
        )
        cells = cells and without_and(cells, self.is_agent, self.options.split)
        return self._without_remarks(cells)

    def _without_label(self, line: str) -> str:
        """`Order: A, B` and `$\\pi = (1, 2)$` are turns, although they look like notes."""
        label = _LABEL.match(line)
        if label and (says(_TITLE, label[1]) or "=" in label[2]) and not line.startswith("#"):
            rest = line[label.end() :]
            if re.fullmatch(r"\W*(\w+\W*(,|->|→)\W*)+\w+\W*|\W*(\w\W*)+", rest[:200]) and (
                not re.search(r"[a-z]{2}", rest) or re.search(r",|->|→", rest)
            ):
                return plain_line(rest.rstrip("$. "))
        return plain_line(line) if re.fullmatch(r"\$?[(\[]\w+(, ?\w+)+[)\]]\$?", line) else line

    def _in_marked_list(self, text: str) -> Sequence[str] | None:
        """The items of a numbered or bulleted list, or None if the text is no such list."""
        if (pattern := marker_of(text, self.is_agent)) is None:
            return None
        lines = make_rows((k, [clean(line)]) for k, line in enumerate(text.split("\n"), 1))
        sheet = Sheet([row for row in lines if not says(HEADING, row.cells[0])], "text")
        items = [(row, match) for row in sheet.rows if (match := pattern.fullmatch(row.cells[0]))]
        first, last = items[0][0].line, items[-1][0].line
        names = {match["rest"] for _, match in items}
        others = [row for row in sheet.rows if not pattern.fullmatch(row.cells[0])]
        for row in others:
            line = row.cells[0]
            adjoins = first < row.line <= last + 1 and not says(words.FOOTNOTE, line)
            if (adjoins or line in names or self.is_agent(line)) and not self.options.skips(line):
                raise InputError(
                    f"line {row.line} ({quoted(line, 30)}) is not marked like the other turns; "
                    f"if it is none, give --skip {quoted(line, 100)}"
                )
        skipped(sheet, others, "outside the list", self.notes)
        if pattern is NUMBERED:
            rows = [Row(row.line, [match["number"], match["rest"]], 2) for row, match in items]
            cells = [row.cells[1] for row in self._by_position(sheet, rows, 0)]
        else:
            cells = [match["rest"] for _, match in items]
        if re.search(r"(?i)round|^(r|day|week) ?\d", items[0][1][0][: items[0][1].start("rest")]):
            self.grouped = True
            cells = [clean(part) for cell in cells for part in plain_line(cell).split(",")]
        cells = [cell if self.is_agent(cell) else cell.rstrip(",;").strip("*`") for cell in cells]
        return self._without_remarks(cells)

    def _without_remarks(self, cells: Sequence[str]) -> Sequence[str]:
        if self.options.split is not None:
            return cells
        return without_remarks(cells, self.is_agent, self.options.names)

    def _is_title(self, cell: str) -> bool:
        if (
            self.options.names is not None
            and cell.casefold() == clean(self.options.names).casefold()
        ):
            return not cell.isdecimal()
        titles = (words.NAME_HEADER, words.SEQUENCE_HEADER, words.POSITION_HEADER, _SLOT)
        return any(says(title, cell) for title in titles) and not (
            self.named and self.is_agent(cell)
        )

    def _is_note(self, row: Row) -> bool:
        if len(row.filled) > 1:
            return says(words.METADATA, row.filled[0]) and ":" in row.filled[0]
        cell = row.filled[0]
        if cell.isalnum() and len(cell) < 4:
            return self.options.skips(cell) and not cell.isdecimal()
        # A long line of turns has as many words as a sentence, but repeats them.
        pieces = re.findall(r"\w+", cell[:200])
        turns = cell[0].isalnum() and ":" not in cell and 2 * len(set(pieces)) <= len(pieces)
        turns = turns or (len(pieces) > 2 and max(map(len, pieces)) < 3 and cell[0].isalnum())
        note = (says(words.FOOTNOTE, cell) and not turns) or says(HEADING, cell)
        return self.options.skips(cell) or (
            note and not (self.is_agent(cell) or self.options.keeps(cell))
        )

    def in_sheet(self, sheet: Sheet) -> Sequence[str]:
        """A list over one or more lines, or a table with a row or a column for each turn."""
        is_note = list(map(self._is_note, sheet.rows))
        if all(is_note) and len(is_note) > 1:  # Then each is a turn with a remark.
            is_note = [self.options.skips(row.filled[0]) for row in sheet.rows]
        pairs = list(zip(sheet.rows, is_note, strict=True))
        skipped(sheet, [row for row, note in pairs if note], "a note", self.notes)
        rows = [row for row, note in pairs if not note]
        if not rows:
            return []
        if self._lies_sideways(rows[-2:]):
            skipped(sheet, rows[:-2], "above the table", self.notes)
            sheet = sheet.turned(rows[-2:])
            rows = sheet.rows
        header = self._header(rows)
        if header is not None:
            start = rows.index(header)
            skipped(sheet, rows[:start], "above the table", self.notes)
            rows = rows[start + 1 :]
        else:
            rows = self._without_ends(sheet, rows)
        if self._are_counted(rows) and (header is None or len(header.filled) == 1):
            if header is None and len(rows[0].cells) > 2:
                return self._in_table(sheet, Row(0, [""] * len(rows[0].cells), 0), rows)
            self.notes.append("took the first column for the turns' numbers")
            return [row.cells[1] for row in rows]
        if header is not None and len(header.cells) > 1:
            return self._in_table(sheet, header, rows)
        if header is not None and any(len(row.cells) > 1 for row in rows) and len(rows) > 1:
            return [", ".join(row.cells) for row in rows]  # names with a comma, and no quotes
        margin = min((row.cells.index(row.filled[0]) for row in rows), default=0)
        cells = [cell for row in rows for cell in row.cells[margin:]]
        if len(cells) == len(rows):
            return self._without_remarks(cells)
        return self._column_of_names(rows) or cells

    def _column_of_names(self, rows: list[Row]) -> list[str]:
        """Without a header, `North,house` over `South,car` is a table and not four turns."""
        if len(rows) < 2 or any(len(row.cells) != 2 for row in rows) or self.options.split:
            return []
        first, second = ([row.cells[k] for row in rows] for k in (0, 1))
        both = any(map(self.is_agent, first)) and any(map(self.is_agent, second))
        if both or set(first) & set(second) or len(set(first)) == 1:
            return []
        return part_with_names(first, second, self.is_agent, self.options.names)

    def _lies_sideways(self, rows: list[Row]) -> bool:
        """`Turn,1,2,3` over `Agent,A,B,A`, or the second row alone."""
        top, bottom = rows[0], rows[-1]
        if len(bottom.cells) < 3 or any(map(self._is_title, bottom.filled[1:50])):
            return False
        if len(rows) == 1:
            return bool(bottom.cells[0]) and self._is_title(bottom.cells[0])
        labels = top.cells[not top.cells[0].isdecimal() :]
        counts = labels == [str(k) for k in range(1, len(labels) + 1)]
        if top.cells[0].isdecimal():
            return (
                counts and len(labels) == len(bottom.cells) and not WHOLE.fullmatch(bottom.cells[0])
            )
        return counts and self._is_title(top.cells[0]) and not WHOLE.fullmatch(bottom.cells[0])

    def _header(self, rows: list[Row]) -> Row | None:
        if self.options.header == "no" and not self.named and len(rows[0].cells) == 1:
            return None
        header = next((row for row in rows[:20] if any(map(self._is_title, row.filled[:50]))), None)
        if header is None and not rows[0].cells[0] and self._are_counted(rows[1:]):
            return rows[0]  # as pandas writes a series
        if header is None and len(rows) > 1:
            first = rows[0].filled[0]
            numbers_below = all(WHOLE.fullmatch(row.filled[0]) for row in rows[1:])
            if numbers_below and not is_number_like(first) and not self.is_agent(first):
                over_all = len(rows[0].cells) == len(rows[1].cells)
                return rows[0] if over_all and rows[1].line == rows[0].line + 1 else None
        return header

    def _are_counted(self, rows: list[Row]) -> bool:
        if len(rows) < 2 or len(rows[0].cells) < 2:
            return False
        named, width = not WHOLE.fullmatch(rows[0].cells[1]), len(rows[0].cells)
        start = int(not named or rows[0].cells[0] != "0")
        return (named or (len(rows) > 2 and width == 2)) and all(
            len(row.cells) == width and row.cells[0].rstrip(".)") == str(turn)
            for turn, row in enumerate(rows, start)
        )

    def _without_ends(self, sheet: Sheet, rows: list[Row]) -> list[Row]:
        """Leaves out a title, and a closing line. Neither is ever named again in the list."""
        if len(rows) < 2:
            return rows
        gaps = [at for at in range(1, len(rows)) if rows[at].line > rows[at - 1].line + 1]
        gaps = gaps if len(gaps) <= 2 and (len(gaps) < len(rows) - 1 or len(rows) == 2) else []
        for stop in dict.fromkeys([*(at for at in gaps[:1] if at <= 3), 1]):
            if self._is_apart(sheet, rows[:stop], rows[stop:], stop in gaps, self.options.header):
                skipped(sheet, rows[:stop], "a title", self.notes)
                rows, gaps = rows[stop:], [at - stop for at in gaps if at > stop]
                break
        last, gap = rows[-1].filled[0], gaps[-1:] == [len(rows) - 1]
        if (gap or (len(rows) > 1 and says(_CLOSING, last))) and self._is_apart(
            sheet, rows[-1:], rows[:-1], gap and " " in last, None
        ):
            skipped(sheet, rows[-1:], "below the list", self.notes)
            return rows[:-1]
        return rows

    def _is_apart(
        self, sheet: Sheet, lines: list[Row], rest: list[Row], gap: bool, choice: str | None
    ) -> bool:
        own = [cell for row in lines for cell in row.filled]
        others = {cell for row in rest for cell in row.filled}
        if any(map(self.is_agent, own)) or self.options.keeps(own[0]):
            return False
        if choice is not None:
            return choice == "yes"
        text = ", ".join(own)
        pieces = {piece for cell in others for piece in re.findall(r"\w+", cell.casefold())}
        if others & set(own) or set(re.findall(r"\w+", text.casefold())) <= pieces:
            return False
        over_a_line = len(own) == len(rest) == 1 and (
            gap or len(rest[0].cells) > 2 or is_spelled_out(min(others)) > is_spelled_out(text)
        )
        prose = text.count(" ") >= (1 if over_a_line else 2) and len(own) == len(lines)
        titled = says(_TITLE, own[0]) and not all(says(_TITLE, r.filled[0]) for r in rest[:9])
        if titled or says(_CLOSING, own[0]) or (prose and (gap or over_a_line)):
            return True
        short = all(len(piece) == 1 or piece.isdecimal() for piece in pieces)
        if short and re.search(r"[^\W\d]{3}", text) and (gap or " " in text or len(rest) > 2):
            return True
        generic = says(words.MAYBE_NAME_HEADER, own[0]) or re.search(r"\b(19|20)\d\d\b", text)
        # Whoever picks first is seldom the only one who never picks again.
        uses = Counter(cell for row in rest for cell in row.filled)
        lone = len(own) == 1 and len(uses) > 1 and min(uses.values()) > 1
        if (
            (lone and text.count(" ") > max(cell.count(" ") for cell in others))
            or (gap and len(own) == len(lines) == 1)
            or over_a_line
            or (generic and len(others) < len(rest))
        ):
            advice = "--header yes or --header no"
            if lines[0].line > rest[0].line:
                advice = f"--skip {quoted(own[0])} or --keep {quoted(own[0])}"
            raise InputError(
                f"{sheet.where(lines[0])} ({quoted(text, 30)}) could be a title or a turn; "
                f"give {advice}"
            )
        if lone and lines[0].line < rest[0].line and len(text) > 1 and not text.isdecimal():
            self.notes.append(f"read {quoted(text)} as an agent; if a title, give --header yes")
        return False

    def _in_table(self, sheet: Sheet, header: Row, rows: list[Row]) -> list[str]:
        headers, options = header.cells, self.options
        if rows and says(words.TOTAL, rows[-1].filled[0]) and options.totals != "keep":
            skipped(sheet, rows[-1:], "a total", self.notes)
            rows = rows[:-1]
        if len(rows) > 1 and all(says(words.UNIT, cell) for cell in rows[0].filled):
            skipped(sheet, rows[:1], "a part of the header", self.notes)
            rows = rows[1:]
        rows = [row for row in rows if row.cells != headers]
        columns = [
            k for k, title in enumerate(headers) if title or any(row.cell(k) for row in rows)
        ]
        columns = [k for k in columns if not options.skips(headers[k])]
        for row in rows:
            if len(row.cells) > len(headers):
                raise InputError(f"{sheet.where(row)} has more cells than the header")
        whole = [k for k in columns if all(WHOLE.fullmatch(row.cell(k)) for row in rows)]
        counters = [
            k for k in whole if says(words.POSITION_HEADER, headers[k]) and len(columns) > 1
        ]
        if not counters and self._are_counted(rows) and not says(words.NAME_HEADER, headers[0]):
            counters = [0]
        others = [k for k in columns if k not in counters[:1]]
        if options.names is not None and (
            not self.named or matching_columns(headers, options.names, columns)
        ):
            chosen = [find_column(headers, options.names, columns)]
        elif board := self._in_board(headers, others, rows):
            return board
        else:
            chosen = (
                [k for k in others if says(words.NAME_HEADER, headers[k])]
                or [
                    k
                    for k in others
                    if k not in counters and all(self.is_agent(row.cell(k)) for row in rows)
                ]
                or [k for k in others if k not in counters]
                or others
            )
            if len(chosen) > 1 and self.named:
                chosen = [
                    k for k in chosen if all(self.is_agent(row.cell(k)) for row in rows)
                ] or chosen
            elif len(chosen) == 1 and not counters[1:]:
                chosen += self._rivals(headers, chosen[0], others, rows, bool(counters))
        if len(chosen) != 1:
            raise InputError(
                f"the picks could be in the column {column_list(headers, chosen, 'or')}; "
                "choose one with --names"
            )
        if sheet.kind == "records":
            unread = [k for k in others if k not in chosen + counters]
            self.notes += [f"ignored the key {column_list(headers, unread)}"] * bool(unread)
        if counters and counters[:1] != chosen and rows:
            rows = self._by_position(sheet, rows, counters[0])
        return [row.cell(chosen[0]) for row in rows]

    def _rivals(
        self, headers: list[str], column: int, others: list[int], rows: list[Row], counted: bool
    ) -> list[int]:
        """Names that never repeat may be those of what is picked, or list each agent once."""
        repeats = [k for k in others if len({row.cell(k) for row in rows}) < len(rows)]
        if column in repeats or len(rows) < 2:
            return []
        for k in () if counted else others:
            if k != column and (says(words.MEASURE, headers[k]) or says(_TURNS, headers[k])):
                raise InputError(
                    f"the column {quoted(headers[k])} suggests a row for each agent, not for each "
                    f"turn; if each picks once, in this order, give --names {column + 1}"
                )
        picked = headers[column].casefold() in ("player", "name") and not self.named
        return [k for k in repeats if picked and not is_number_like(rows[0].cell(k))]

    def _in_board(self, headers: list[str], columns: list[int], rows: list[Row]) -> list[str]:
        """A draft board has a row for each round, or a column for each."""
        titles = [headers[k] for k in columns]
        lines = [[row.cell(k) for k in columns] for row in rows]
        if len(columns) < 2 or not lines:
            return []
        slots = all(says(_SLOT, title) or title.isdecimal() for title in titles)
        recurring = {line[0] for line in lines} & {line[-1] for line in lines}
        if not slots and (any(titles) or not recurring):
            return []
        if "round" in titles[0].casefold():
            lines = [list(line) for line in zip(*lines, strict=True)]
            self.notes.append("read the table column by column, each from top to bottom")
        else:
            self.notes.append("read the table row by row, each from left to right")
        cells = [cell for line in lines for cell in line]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _by_position(self, sheet: Sheet, rows: list[Row], column: int) -> list[Row]:
        positions = [int(row.cell(column).partition(".")[0]) for row in rows]
        if len(set(positions)) < len(positions):
            return rows  # They number rounds, not turns.
        if positions != sorted(positions):
            self.notes.append(f"put the turns in the order of column {column + 1}")
        ordered = sorted(zip(positions, rows, strict=True), key=lambda pair: pair[0])
        first = ordered[0][0]
        for expected, (position, row) in enumerate(ordered, first):
            if position != expected:
                raise InputError(f"{sheet.where(row, column)}: turn {expected} is missing")
        if first > 1:
            self.notes.append(f"the positions start at {first}, which is read as turn 1")
        return [row for _, row in ordered]
