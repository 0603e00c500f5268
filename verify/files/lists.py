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
from verify.files.words import clean

_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_PAIR = re.compile(
    r"(?:[-*•] |\d+[.)] )?(?P<name>[^\t;|]*?[^\W\d][^\t;|]*?) ?(?:[:=]| [-–—] ) ?"
    r"(?P<number>[^:=]+?)[,;]?"
)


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


def has_inner_commas(text: str) -> bool:
    """Whether some commas of a list may be inside its numbers, as in `12,480, 9,930`."""
    return bool(_around_inner_commas(text))


def _around_inner_commas(text: str) -> list[str]:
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
    parts = _around_inner_commas(text)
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
    """Lines such as `Red: 12,480` or `- Red = 9`, with a tab between the name and the number."""
    sample = [line for line in map(clean, text[:100_000].splitlines()[:200]) if line]
    pairs = [pair for line in sample if (pair := _pair(line))]
    others = [line for line in sample if not _pair(line) and re.search(r"[,;| ]\d\S*$", line)]
    if len(pairs) < 2 or len(others) > (len(pairs) > 2) or "\t" in text:
        return text
    return "\n".join(_pair(line) or line for line in map(clean, text.splitlines()))


def _pair(line: str) -> str | None:
    match = _PAIR.fullmatch(line) if len(line) <= 500 else None
    return f"{match['name']}\t{match['number']}" if match and is_number(match["number"]) else None
