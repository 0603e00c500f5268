"""Numbers typed as a list, with or without names: `9,5,4`, `9:5:4` or `A=9, B=5`."""

import re
from typing import Any

from verify.base.errors import InputError
from verify.base.text import quoted
from verify.files.markup import without_latex
from verify.files.spelling import (
    Mark,
    is_number,
    is_number_like,
    is_percentage,
    mark_shown,
    read_cell,
)
from verify.files.words import clean, lazy

_THOUSANDS = lazy(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_BULLET = r"(?:[-*•] |\d+[.)] )?"
_AFTER = r"(?: (?:votes?|seats?|members|students))?(?: \([\d.,]+ ?%\))?[,;]?"
_NAME = r"(?P<name>[^\d\s,;|][^\s,;|]*(?: [^\d\s,;|][^\s,;|]*)*)"
_NUMBER = r"(?P<number>\d+(?:,\d{3})*(?:[./]\d+)?%?)"
_PAIRS = (
    lazy(
        rf"{_BULLET}(?P<name>[^\t;|]*?[^\W\d][^\t;|]*?) ?(?:[:=]| [-–—] ) ?"
        rf"(?P<number>[^:=]+?){_AFTER}"
    ),
    lazy(rf"{_BULLET}{_NAME} \(?{_NUMBER}\)?{_AFTER}"),
    lazy(rf"{_NUMBER} {_NAME}"),
)
_ROW = lazy(r"([^\t,;|:=]+?) ?[:=] ?[(\[]?([\d./]+(?:(?:, | )[\d./]+)+|\d+(?:,\d+){2,})[)\]]?,?")


def typed_numbers(
    source: str, what: str, decimal: Mark | None, notes: list[str]
) -> tuple[tuple[str, ...], list[Any]]:
    """The names, if there are any, and the values."""
    text = without_latex(source) if re.search(r"\\|^\$.*\$$", source) else clean(source)
    text = re.sub(r"^\w+ ?= ?(?=[(\[{])", "", text).strip("[](){} ").removesuffix(",")
    if re.fullmatch(r"[\d./ ]+(:[\d./ ]+)+", text):
        text = text.replace(":", ",")
    elif "=" not in text:
        text = re.sub(r"""["']?([^,;:"']+)["']? ?:""", r"\1=", text)
    try:
        parts, mark = _parts(text, decimal)
        pairs = [part.rpartition("=") for part in parts]
        names = tuple(name.strip() for name, _, _ in pairs)
        cells = [cell.strip() for _, _, cell in pairs]
        if (
            len(cells) == 1
            and re.match(r"[^\W\d]", text)
            and not (names[0] or is_number_like(text))
        ):
            raise InputError(f"{quoted(source)} is neither a file nor a list of numbers")
        if re.fullmatch(r"\d+/\d+", text):
            raise InputError(f"{quoted(text)} is one fraction; for two agents, put a comma between")
        for cell in cells if mark is None else ():
            if re.fullmatch(r"0\d\d", cell) or " " in cell.replace(" / ", "/").removesuffix(" %"):
                raise InputError(
                    f"{quoted(cell)} is unclear; put commas between the numbers, "
                    "and no separators inside them"
                )
        if len({is_percentage(cell) for cell in cells if cell != "0"}) > 1:
            raise InputError("some have a % sign and some have none")
        values = [read_cell(c, mark or "point") if mark or is_percentage(c) else c for c in cells]
    except InputError as error:
        raise InputError(f"{what}: {error}") from None
    if re.fullmatch(r"\d\d?,\d{3}(,\d\d?,\d{3})+", text):
        notes.append(f"every comma in {what} separates two numbers, and none marks thousands")
    return names if any(names) else (), values


def around_inner_commas(text: str) -> list[str]:
    """The pieces of a list, if some commas may be inside its numbers, as in `12,480, 9,930`."""
    if ";" in text:
        parts = text.removesuffix(";").split(";")
    elif "=" in text:
        parts = re.split(r",(?=[^,=]*=)", text)
    else:
        parts = re.split(r",? ", text.replace(" %", "%"))
    cells = [part.rpartition("=")[2].strip() for part in parts]
    inner = [cell for cell in cells if "," in cell]
    if len(cells) < 2 or not inner or not all(map(is_number, cells)):
        return []
    evident = ";" in text or "=" in text or ", " not in text
    return parts if evident or inner == cells or all(map(_THOUSANDS.fullmatch, inner)) else []


def _parts(text: str, decimal: Mark | None) -> tuple[list[str], Mark | None]:
    """The pieces of the list, and their decimal mark if they may have separators inside."""
    parts = around_inner_commas(text)
    if not parts:
        separator = ";" if ";" in text else "," if "," in text else None
        return [part.strip() for part in text.removesuffix(";").split(separator)], None
    cells = [part.rpartition("=")[2].strip() for part in parts]
    marks = {mark_shown(cell) for cell in cells} - {None, "either"}
    if decimal is None and len(marks) == 1 and (";" in text or "=" in text):
        decimal = "comma" if "comma" in marks else "point"
    if decimal is None:
        cell = next(cell for cell in cells if "," in cell)
        raise InputError(
            f"{quoted(cell)} could be one number or two; give --decimal point if its comma marks "
            "thousands, or --decimal comma; or put the same separator between all numbers"
        )
    return parts, decimal


def pairs_as_table(text: str) -> str:
    """Lines such as `Red: 12,480` or `- Red Party 9`, with a tab between name and number."""
    sample = [line for line in map(clean, text[:100_000].splitlines()[:200]) if line]
    for pattern in () if "\t" in text else _PAIRS:
        pairs = [pair for line in sample if (pair := _pair(pattern, line))]
        others = [s for s in sample if not _pair(pattern, s) and re.search(r"[,;| ]\d\S*$", s)]
        if len(pairs) < 2 or len(others) > (len(pairs) > 2):
            continue
        lines = [_pair(pattern, line) or line for line in map(clean, text.splitlines())]
        if pattern is not _PAIRS[0]:
            names = {pair.partition("\t")[0] for pair in pairs}
            if others or len(names) < len(pairs) or _has_columns(text[:100_000]):
                return text
            if header := re.fullmatch(r"([^\W\d]+) ([^\W\d]+)", lines[0]):
                lines[0] = "\t".join(header.groups()[:: 1 if pattern is _PAIRS[1] else -1])
        return "\n".join(lines)
    return text


def _has_columns(text: str) -> bool:
    """Whether the lines are a table as they stand: aligned, or with a word in each column."""
    lines = [line.strip() for line in text.splitlines()[:200] if re.search(r"\d", line)]
    plain = all(re.fullmatch(r"[^\d(*•-][^(,]*\d%?", line) for line in lines)
    even = plain and len({len(line.split()) for line in lines}) == 1
    return even or all("  " in line for line in lines[-2:])


def _pair(pattern: re.Pattern[str], line: str) -> str | None:
    match = pattern.fullmatch(line) if len(line) <= 500 else None
    return f"{match['name']}\t{match['number']}" if match and is_number(match["number"]) else None


def rows_as_table(text: str) -> str:
    """Lines such as `North: 50, 30, 20` or `u1 = (5, 3, 2)`, with tabs between the cells."""
    first = next((line for line in text[:100_000].splitlines() if re.search(r"[:=]", line)), "")
    if not _ROW.fullmatch(clean(first)):
        return text
    rows = [(_ROW.fullmatch(line), line) for line in map(clean, text.splitlines())]
    if sum(bool(row) for row, _ in rows) < 2:
        return text
    return "\n".join(
        "\t".join([row[1], *re.split(r", ?| ", row[2])]) if row else line for row, line in rows
    )
