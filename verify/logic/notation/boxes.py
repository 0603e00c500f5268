"""The layout of a formula, which text, MathML and LaTeX all render; and its plain text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

# How tightly a piece of notation binds. A noun is a value told in words.
CLAUSE, OR, AND, NOT, RELATION, NOUN, SUM, PRODUCT, SIGN, ATOM = range(10)


@dataclass(frozen=True)
class Box:
    """A piece of notation. `about` is the key, as text, of the definition that a leaf is of.

    Leaves, with `text`: variable, name, number, symbol, infix, and prose with its own spaces.
    Others, with `parts`: row, fraction (top, bottom), power (base, exponent), sub (base,
    subscript), root (radicand), big (symbol, lower limit, upper limit, body). `bracket` has both:
    its text is the pair of signs. `group` marks what needs parentheses in linear text but not
    above a bar or raised.
    """

    kind: str
    text: str = ""
    parts: tuple[Box, ...] = ()
    about: str = ""


COMMA = Box("symbol", ", ")
DOTS = Box("symbol", "…")


def row(*parts: Box | str) -> Box:
    """The `parts` side by side; a string is prose."""
    boxes = [Box("prose", part) if isinstance(part, str) else part for part in parts if part]
    return boxes[0] if len(boxes) == 1 else Box("row", parts=tuple(boxes))


def joined(separator: Box | str, parts: Sequence[Box]) -> Box:
    return row(*[box for part in parts for box in (separator, part)][1:])


def bracket(signs: str, inner: Box) -> Box:
    return Box("bracket", signs, (inner,))


def infix(sign: str) -> Box:
    return Box("infix", sign)


def _script(text: str) -> str:
    return text if re.fullmatch(r"\w|\d+", text) else f"{{{text}}}"


def plain(box: Box) -> str:
    parts = [plain(part) for part in box.parts]
    match box.kind:
        case "row":
            return "".join(parts)
        case "bracket":
            return f"{box.text[0]}{parts[0]}{box.text[1]}"
        case "group":
            return f"({parts[0]})"
        case "fraction":
            return "/".join(parts)
        case "power":
            return f"{parts[0]}^({parts[1]})" if box.parts[1].kind == "sub" else "^".join(parts)
        case "sub":
            return f"{parts[0]}_{_script(parts[1])}"
        case "root":
            return f"√{parts[0]}"
        case "big":
            return f"{parts[0]}_{{{parts[1]}}}^{_script(parts[2])} {parts[3]}"
        case "infix" if box.text != "·":
            return f" {box.text} "
    return box.text
