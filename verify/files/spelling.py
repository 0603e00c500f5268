"""Numbers as people write them: 1,234.5 and 1.234,5 and 1 234 and 35%."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeAlias

from verify.base.errors import InputError
from verify.base.text import quoted
from verify.exact.numbers import read_number
from verify.files.words import lazy

Mark: TypeAlias = Literal["point", "comma"]
UNCOMPUTED = "#formula"


class Stored(str):
    """A number that a workbook or JSON holds as a number, so that its spelling is not in doubt."""


# Spreadsheets' guards for text, currency signs and footnote marks.
_TRIMMINGS = re.compile(
    r"""^(?:'|=")?(?:[$€£¥₹] ?)?|(?: ?[$€£¥₹])?(?: ?(?:[*†‡]+|\[\w{1,3}\]))?"?$"""
)
_MISSING = re.compile(r"[+-]?(nan|inf|infinity|∞)|n/?a|n\.a\.|null|none|[-–—?]+|#[a-z/0]+[!?]?")
_NUMBER_LIKE = re.compile(r"(?!.*[^\W\d_]{2})[\W_]*\d.*")


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{thousands} '’])(?:\d{{2,3}}(?P=gap))*\d{{3}}"
    return lazy(
        rf"(?P<sign>[+-]?)(?=[{decimal}]?\d)(?P<whole>{grouped}|\d*)"
        rf"(?:[{decimal}](?P<decimals>\d*))?(?P<exponent>[eE][+-]?\d+)?",
        re.ASCII,
    )


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_PLAIN_CHARACTERS = str.maketrans("０１２３４５６７８９．，％−⁄", "0123456789.,%-/")


@lru_cache(maxsize=1 << 12)
def is_number_like(cell: str) -> bool:
    """Whether a cell stands where a number should, even a mistyped or missing one."""
    return bool(_NUMBER_LIKE.fullmatch(cell[:100]) or _MISSING.fullmatch(cell.lower()))


def is_percentage(cell: str) -> bool:
    return "%" in cell or "％" in cell


def _plain(cell: str, mark: Mark) -> str | None:
    """The spelling that `read_number` takes, if the cell is a number under this decimal mark."""
    if isinstance(cell, Stored):
        return cell
    text = _TRIMMINGS.sub("", cell.translate(_PLAIN_CHARACTERS)).removesuffix("%")
    parts = []
    for part in text.split("/", 1):
        match = _PATTERNS[mark].fullmatch(part.strip())
        if not match:
            return None
        whole = match["whole"].replace(match["gap"], "") if match["gap"] else match["whole"]
        # `1 100/3` is more likely a mixed number than eleven hundred thirds.
        if match["gap"] == " " and "/" in text:
            return None
        parts.append(f"{match['sign']}{whole}.{match['decimals'] or ''}{match['exponent'] or ''}")
    return "/".join(parts)


def is_number(cell: str) -> bool:
    return _plain(cell, "point") is not None or _plain(cell, "comma") is not None


def mark_shown(cell: str) -> Mark | Literal["either"] | None:
    """The decimal mark that a cell proves, "either" for `1,234`, or None if it does not matter."""
    if isinstance(cell, Stored) or ("." not in cell and "," not in cell):
        return None
    point, comma = _plain(cell, "point"), _plain(cell, "comma")
    if point and comma:
        return "either"
    return "point" if point else "comma" if comma else None


def read_cell(cell: str, mark: Mark = "point") -> Fraction | int:
    if len(cell) < 20 and cell.isascii() and cell.isdigit():
        return int(cell)
    plain = _plain(cell, mark)
    if plain is None:
        if cell == UNCOMPUTED:
            raise InputError("the formula has no stored value; open the workbook and save it")
        if is_number(cell):
            raise InputError(f"{quoted(cell)} is not a number with a decimal {mark}")
        return read_number(cell)
    try:
        number = read_number(plain)
    except InputError as error:
        problem = str(error).rpartition("' ")[2]
        raise InputError(f"{quoted(cell, 20)} {problem}") from None
    return number / 100 if is_percentage(cell) else number
