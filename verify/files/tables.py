"""A table with a row for each agent: its names, and its columns as exact numbers."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from verify.base.errors import InputError
from verify.base.text import listed, quoted
from verify.exact.numbers import show_number
from verify.files import words
from verify.files.layout import TableParts
from verify.files.options import FileOptions
from verify.files.sheets import Row, Sheet, skipped
from verify.files.spelling import (
    Mark,
    is_number,
    is_number_like,
    is_percentage,
    mark_shown,
    read_cell,
)
from verify.files.totals import is_plain, total_rows
from verify.files.words import clean, says


def matching_columns(headers: Sequence[str], wanted: str, among: Sequence[int]) -> list[int]:
    """By the header, by the column's number, or by a part of the header."""
    key = clean(wanted).casefold()
    folded = {column: headers[column].casefold() for column in among}
    found = [column for column in among if folded[column] == key]
    if not found and key.isdecimal() and len(key) < 9 and int(key) - 1 in among:
        found = [int(key) - 1]
    return found or [column for column in among if key and key in folded[column]]


def find_column(
    headers: Sequence[str], wanted: str, among: Sequence[int], noun: str = "column"
) -> int:
    found = matching_columns(headers, wanted, among)
    if len(found) == 1:
        return found[0]
    if found:
        raise InputError(f"{quoted(wanted)} fits the {noun}s {column_list(headers, found)}")
    choice = column_list(headers, among, "or")
    raise InputError(f"no {noun} is named {quoted(wanted)}; choose {choice}")


def column_list(headers: Sequence[str], columns: Iterable[int], conjunction: str = "and") -> str:
    """Each in a form that an option takes."""
    counts = Counter(headers)
    shown = [
        quoted(headers[k], 100) if headers[k] and counts[headers[k]] == 1 else str(k + 1)
        for k in columns
    ]
    return listed(shown, conjunction)


class AgentTable:
    def __init__(
        self, sheet: Sheet, layout: TableParts, options: FileOptions, notes: list[str]
    ) -> None:
        self.sheet, self.options, self.notes = sheet, options, notes
        self.header, self.body, captions = layout
        self.noun = "row" if sheet.lines else "column"  # what a column is in the file
        width = len(self.header.cells) if self.header else max(len(row.cells) for row in self.body)
        self.headers = [self.header.cell(column) if self.header else "" for column in range(width)]
        self.captions = list(captions) if len(captions) == width else self.headers
        self.columns = [k for k in range(width) if self.headers[k] or any(self.cells(k))]
        if unwanted := [k for k in self.columns if self._is_named(k, options.skips)]:
            notes.append(f"skipped the {self.noun} {column_list(self.headers, unwanted)}, as asked")
            self.columns = [k for k in self.columns if k not in unwanted]
        if not self.columns or not self.body:
            raise InputError("nothing is left of the table")
        self.name_column = self._find_names()
        others = [
            column
            for column in self.columns
            if column != self.name_column and not self._is_index(column)
        ]
        self.number_columns = [k for k in others if any(map(is_number_like, self.cells(k)))]
        self.other_columns = sorted(set(others) - set(self.number_columns))

    def turned(self) -> "AgentTable":
        """The table with its columns for rows. Without a header, the agents have no names."""
        rows = [self.header, *self.body] if self.header else self.body
        sheet = self.sheet.turned(rows)
        lines = {row.line - 1: row for row in sheet.rows}
        header = lines.get(self.label_column) if self.label_column is not None else None
        body = [lines[k] for k in self.number_columns if k != self.label_column]
        if header and self.header:  # The corner now stands over the names, whatever it said.
            header = Row(header.line, ["agent", *header.cells[1:]], header.length)
        options = replace(self.options, names=None, skip=None)
        return AgentTable(sheet, TableParts(header, body), options, self.notes)

    @property
    def label_column(self) -> int | None:
        """The column that says what each row is, even if it says so in numbers."""
        if self.name_column is not None:
            return self.name_column
        first = self.columns[0]
        texts = any(cell and not is_number_like(cell) for cell in self.cells(first))
        title = self.headers[first]
        return first if texts or says(words.MAYBE_ID_HEADER, title) else None

    def keeps(self, column: int) -> bool:
        return self._is_named(column, self.options.keeps)

    def _is_named(self, column: int, test: Callable[[str], bool]) -> bool:
        number = str(column + 1)
        by_number = test(number) and number not in self.headers
        return by_number or test(self.headers[column]) or test(self.captions[column])

    def find(self, wanted: str) -> int:
        """A column of text is found too, so that a message can name the cell that is no number."""
        key = clean(wanted).casefold()
        for titles in (self.headers, self.captions):
            if len(exact := [k for k in self.columns if titles[k].casefold() == key]) == 1:
                return exact[0]
        if len(found := matching_columns(self.headers, wanted, self.number_columns)) == 1:
            return found[0]
        return find_column(self.captions, wanted, self.number_columns, self.noun)

    def cells(self, column: int) -> Iterable[str]:
        return (row.cell(column) for row in self.body)

    def counts_rows(self, column: int) -> bool:
        cells = [cell for cell in self.cells(column) if cell.isdigit()]
        return len(cells) >= max(len(self.body) - 1, 1) and any(
            cells == [str(k) for k in range(first, first + len(cells))] for first in (0, 1)
        )

    def _is_index(self, column: int) -> bool:
        """Row numbers in front of the names, as pandas and R write them."""
        if self.name_column is None or column > self.name_column or self.keeps(column):
            return False
        title = self.headers[column]
        if not self.header or not says(words.INDEX_HEADER, title):
            return False
        return bool(title) or len(self.columns) > 2

    def _find_names(self) -> int | None:
        if self.options.names is not None:
            if len(found := matching_columns(self.headers, self.options.names, self.columns)) == 1:
                return found[0]
            self.notes.append(f"--names {quoted(self.options.names)} fits no one column here")

        def texts(column: int) -> int:
            return sum(bool(cell) and not is_number_like(cell) for cell in self.cells(column))

        def is_filled(column: int) -> bool:
            return 2 * sum(map(bool, self.cells(column))) > len(self.body) and all(
                row.cell(column) for row in self.body[:1] if not says(words.TOTAL, row.filled[0])
            )

        titled = [k for k in self.columns if says(words.NAME_HEADER, self.headers[k]) and texts(k)]
        untitled = (
            k
            for k in self.columns[: 5 if len(self.columns) > 1 else 0]
            if not says(words.NUMBER_HEADER, self.headers[k]) and 2 * texts(k) >= len(self.body)
        )
        if full := next(([k] for k in titled if is_filled(k)), None):
            return full[0]
        if candidates := [*untitled, *titled]:
            return next(filter(is_filled, candidates), (titled or candidates)[0])
        first = self.columns[0]
        labels = (words.NAME_HEADER, words.INDEX_HEADER, words.ID_HEADER, words.ITEM_HEADER)
        labelled = any(says(label, self.headers[first]) for label in labels)
        labelled = labelled and not self.keeps(first)
        return first if self.header and len(self.columns) > 1 and labelled else None

    def read(
        self, columns: Sequence[int], *, proportions: bool = False
    ) -> tuple[tuple[str, ...], list[list[Fraction | int]]]:
        """The agents' names, and their rows of numbers, without totals.

        With `proportions`, only the ratios within each column matter.
        """
        mark = self._decimal_mark(columns, proportions)
        rows: list[list[Fraction | int] | None] = []
        errors: dict[int, InputError] = {}
        for position, row in enumerate(self.body):
            try:
                rows.append([self._number(row, column, mark) for column in columns])
            except InputError as error:
                rows.append(None)
                errors[position] = error
                if len(errors) > 100 and not says(words.MAYBE_TOTAL, row.filled[0]):
                    raise next(iter(errors.values())) from None
        names = None if self.name_column is None else list(self.cells(self.name_column))
        labels = names and [
            name or next(filter(is_plain, row.cells), "")
            for name, row in zip(names, self.body, strict=True)
        ]
        totals = total_rows(
            labels,
            rows,
            self._gaps(),
            lambda at: self.sheet.where(self.body[at]),
            self.options,
            self.notes,
        )
        for position, error_found in errors.items():
            if position not in totals:
                raise error_found
        left_out = [self.body[at] for at in sorted(totals)]
        plain = all(not labels or not says(words.SUMMARY, labels[at]) for at in totals)
        skipped(self.sheet, left_out, "a total" if plain else "a total or a footer", self.notes)
        self.body = [row for at, row in enumerate(self.body) if at not in totals]
        return self._names(), [
            row for at, row in enumerate(rows) if row is not None and at not in totals
        ]

    def _gaps(self) -> set[int]:
        """The rows that follow an empty line, unless most do."""
        body = self.body
        gaps = {at for at in range(1, len(body)) if body[at].line > body[at - 1].line + 1}
        return gaps if 2 * len(gaps) < len(body) and not self.sheet.lines else set()

    def column(
        self, column: int, *, proportions: bool = False, blank: int | None = None
    ) -> list[Fraction | int]:
        """One more column, for the agents that `read` found."""
        mark = self._decimal_mark([column], proportions)
        self.check_units(column)
        return [
            self._number(row, column, mark) if row.cell(column) or blank is None else blank
            for row in self.body
        ]

    def check_units(self, column: int) -> None:
        """35% beside 20 could mean 20% or 2000%."""
        shares = [row for row in self.body if is_percentage(row.cell(column))]
        for row in self.body if shares else ():
            cell = row.cell(column)
            if not is_percentage(cell) and cell.strip("0.,"):
                raise InputError(
                    f"{self.sheet.where(row, column)}: {quoted(cell)} has no % sign, "
                    f"but {quoted(shares[0].cell(column))} in the same column has"
                )

    def _number(self, row: Row, column: int, mark: Mark) -> Fraction | int:
        try:
            number = read_cell(row.cell(column), mark)
            if number < 0:
                raise InputError(f"{quoted(row.cell(column))} is negative")
        except InputError as error:
            hint = "" if row.cell(column) else f" for {quoted(row.filled[0], 30)}; write 0 for none"
            name = "" if self.name_column is None else row.cell(self.name_column)
            if name and not any(map(is_number, row.filled)):
                hint += f"; if this is no agent, give --skip {quoted(name, 100)}"
            elif self.headers[column] and not any(
                is_number(r.cell(column)) for r in self.body[:50]
            ):
                title = quoted(self.headers[column], 100)
                hint += f"; to leave out the {self.noun}, give --skip {title}"
            raise InputError(f"{self.sheet.where(row, column)}: {error}{hint}") from None
        return number

    def _names(self) -> tuple[str, ...]:
        if self.name_column is None:
            return ()
        seen: dict[str, Row] = {}
        for row in self.body:
            name = row.cell(self.name_column)
            if not name or name in seen:
                problem = "the name is missing"
                if name:
                    problem = f"the name {quoted(name)} is also in {self.sheet.where(seen[name])}"
                    if self.other_columns:
                        others = column_list(self.headers, self.other_columns, "or")
                        problem += f"; if the names are elsewhere, give --names {others}"
                raise InputError(f"{self.sheet.where(row, self.name_column)}: {problem}")
            seen[name] = row
        return tuple(seen)

    def _marks(self, columns: Sequence[int]) -> dict[str, tuple[Row, int]]:
        """The first cell that shows each decimal mark."""
        found: dict[str, tuple[Row, int]] = {}
        for row in self.body:
            for column in columns:
                if shown := mark_shown(row.cell(column)):
                    found.setdefault(shown, (row, column))
        return found

    def _decimal_mark(self, columns: Sequence[int], proportions: bool) -> Mark:
        if self.options.decimal:
            return self.options.decimal
        marks = self._marks(columns)
        if "point" in marks and "comma" in marks:
            point, comma = (
                f"{quoted(row.cell(column))} ({self.sheet.where(row, column)})"
                for row, column in (marks["point"], marks["comma"])
            )
            raise InputError(f"{point} needs a decimal point, but {comma} a decimal comma")
        if set(marks) != {"either"}:
            return "comma" if "comma" in marks else "point"
        elsewhere = set(self._marks(self.number_columns)) - {"either"}
        if len(elsewhere) == 1:
            return "comma" if "comma" in elsewhere else "point"
        row, column = marks["either"]
        cell, place = row.cell(column), self.sheet.where(row, column)
        mark: Mark = "comma" if self.sheet.delimiter == ";" else "point"
        # If every number has the same one separator, the two readings differ by a factor.
        separator = "." if "." in cell else ","
        harmless = proportions and all(
            (mark_shown(other) == "either" and separator in other) or other == "0"
            for k in columns
            for other in self.cells(k)
        )
        counts = separator == "," and says(words.HEAD_COUNT, self.captions[column])
        if harmless or self.sheet.delimiter == "," or (counts and mark == "point"):
            other_mark = "point" if mark == "comma" else "comma"
            meaning = f"with a decimal {mark}"
            if separator != {"point": ".", "comma": ","}[mark]:
                meaning = f"as {show_number(self._number(row, column, mark))}"
            self.notes.append(
                f"read {quoted(cell)} ({place}) {meaning}; if not so, give --decimal {other_mark}"
            )
            return mark
        raise InputError(
            f"{place}: the '{separator}' in {quoted(cell)} could mark decimals or thousands; "
            "give --decimal point or --decimal comma"
        )
