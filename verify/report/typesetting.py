"""What MathML and LaTeX share: where a line may break, and which text is a subscript."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from verify.base.text import printable
from verify.logic.notation import Box, plain

WIDTH = 92  # in characters of plain text; typeset, a line of them fills a page's column
_LONGEST_UNBROKEN = 28
_LETTER = r"[A-Za-zΑ-ω]"
_SCRIPT = re.compile(
    rf"(?<![\w\\])(?P<base>{_LETTER})_(?:(?P<one>[A-Za-z0-9])(?!\w)|\{{(?P<many>[\w,]{{1,8}})\}})"
    r"|(?<=[\w)])\^(?P<raised>−?[a-z0-9])(?!\w)"
)


class Script(NamedTuple):
    """`t_i` or `^p` in a sentence."""

    base: str
    text: str
    raised: bool


def scripts(sentence: str) -> Iterator[str | Script]:
    """A sentence as plain stretches, and the subscripts and exponents between them."""
    sentence, position = printable(sentence), 0
    for match in _SCRIPT.finditer(sentence):
        yield sentence[position : match.start()]
        text = match["one"] or match["many"] or match["raised"]
        yield Script(match["base"] or "", text, bool(match["raised"]))
        position = match.end()
    yield sentence[position:]


def name_parts(name: str) -> tuple[str, str, int]:
    """A variable's stem, its subscript and its number of primes: `w_i′` is (w, i, 1)."""
    bare = name.rstrip("′") or name
    subscripted = re.fullmatch(rf"({_LETTER})_([A-Za-z0-9]+)", bare)
    stem, subscript = subscripted.groups() if subscripted else (bare, "")
    return stem, subscript, len(name) - len(bare)


def is_tall(box: Box) -> bool:
    return box.kind in ("fraction", "big") or any(map(is_tall, box.parts))


def _unfolded(box: Box) -> Iterator[Box]:
    """A line as a flat list, so that it can break. The signs of a long bracket become leaves of
    the kinds `open` and `close`."""
    if box.kind == "row":
        for part in box.parts:
            yield from _unfolded(part)
    elif box.kind == "bracket" and len(plain(box)) > _LONGEST_UNBROKEN:
        yield Box("open", box.text[0])
        yield from _unfolded(box.parts[0])
        yield Box("close", box.text[1])
    else:
        yield box


def pieces(box: Box) -> list[list[Box]]:
    """A line in stretches, between which it may break. Prose is a stretch by itself."""
    stretches: list[list[Box]] = [[]]
    for part in _unfolded(box):
        if part.kind == "prose":
            stretches += [[part], []]
            continue
        stretches[-1].append(part)
        if part.kind == "infix" or (part.kind == "symbol" and part.text.endswith(" ")):
            stretches += [] if part.text in ("·", "∈") else [[]]
    return [stretch for stretch in stretches if stretch]
