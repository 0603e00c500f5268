"""A table with a row for each agent: its names, and its columns as exact numbers."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from verify.base.errors import InputError
from verify.base.text import listed, quoted
from verify.exact.numbers import show_number
from verify.files import words
from verify.files.layout import find_table, skipped
from verify.files.options import FileOptions
from verify.files.sheets import Row, Sheet
from verify.files.spelling import Mark, is_number_like, is_percentage, mark_shown, read_cell
from verify.files.totals import total_rows
from verify.files.words import clean, says


def find_column(headers: Sequence[str], wanted: str, among: Sequence[int]) -> int:
    """By its header, by a part of it that no other has, or by its number."""
    key = clean(wanted).casefold()
    folded = {column: headers[column].casefold() for column in among}
    found = [column for column in among if folded[column] == key]
    if not found and key.isdecimal() and len(key) < 9 and int(key) - 1 in among:
        found = [int(key) - 1]
    found = found or [column for column in among if key and key in folded[column]]
    if len(found) == 1:
        return found[0]
    if found:
        raise InputError(f"{quoted(wanted)} fits the columns {column_list(headers, found)}")
    choice = column_list(headers, among, "or")
    raise InputError(f"no column is named {quoted(wanted)}; choose {choice}")


def column_list(headers: Sequence[str], columns: Iterable[int], conjunction: str = "and") -> str:
    shown = [quoted(headers[k]) if headers[k] else str(k + 1) for k in columns]
    return listed(shown, conjunction)


class Table:
    def __init__(self, sheet: Sheet, options: FileOptions, notes: list[str]) -> None:
        self.sheet, self.options, self.notes = sheet, options, notes
        self.header, self.body = find_table(sheet, notes)
        width = len(self.header.cells) if self.header else max(len(row.cells) for row in self.body)
        self.headers = [self.header.cell(column) if self.header else "" for column in range(width)]
        self.columns = [k for k in range(width) if self.headers[k] or any(self.cells(k))]
        self.name_column = self._find_names()
        others = [
            column
            for column in self.columns
            if column != self.name_column and not self._is_index(column)
        ]
        self.number_columns = [k for k in others if any(map(is_number_like, self.cells(k)))]
        self.other_columns = sorted(set(others) - set(self.number_columns))

    def cells(self, column: int) -> Iterable[str]:
        return (row.cell(column) for row in self.body)

    def counts_rows(self, column: int) -> bool:
        cells = [cell for cell in self.cells(column) if cell.isdigit()]
        return len(cells) >= max(len(self.body) - 1, 1) and any(
            cells == [str(k) for k in range(first, first + len(cells))] for first in (0, 1)
        )

    def _is_index(self, column: int) -> bool:
        """Row numbers in front of the names, as pandas and R write them."""
        if self.name_column is None or column > self.name_column:
            return False
        title = self.headers[column]
        if not self.header or not says(words.INDEX_HEADER, title):
            return False
        return bool(title) or len(self.columns) > 2

    def _find_names(self) -> int | None:
        first = self.columns[0]
        for column in self.columns:
            texts = sum(bool(cell) and not is_number_like(cell) for cell in self.cells(column))
            if texts and says(words.NAME_HEADER, self.headers[column]):
                return column
        for column in self.columns[:5]:
            title = self.headers[column]
            if says(words.NUMBER_HEADER, title):
                continue
            texts = sum(bool(cell) and not is_number_like(cell) for cell in self.cells(column))
            if 2 * texts >= len(self.body) and len(self.columns) > 1:
                return column
        title = self.headers[first]
        labelled = says(words.NAME_HEADER, title) or says(words.INDEX_HEADER, title)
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
            name or next((cell for cell in row.cells if says(words.TOTAL, cell)), "")
            for name, row in zip(names, self.body, strict=True)
        ]
        totals = total_rows(
            labels,
            rows,
            lambda at: self.sheet.where(self.body[at]),
            self.options.totals,
            self.notes,
        )
        for position, error_found in errors.items():
            if position not in totals:
                raise error_found
        skipped(self.sheet, [self.body[at] for at in sorted(totals)], "a total", self.notes)
        self.body = [row for at, row in enumerate(self.body) if at not in totals]
        return self._names(), [
            row for at, row in enumerate(rows) if row is not None and at not in totals
        ]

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
        if harmless or self.sheet.delimiter == ",":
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
