"""Formulas as MathML, and sentences as HTML. Every name stays text."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape

from verify.base.text import printable
from verify.logic import Term
from verify.logic.notation import Box, Line, defining, display
from verify.report.typesetting import WIDTH, is_tall, name_parts, pieces, scripts

_KEPT_SPACE = "\N{NO-BREAK SPACE}"
_SYMBOLS = {
    ", ": '<mo separator="true" lspace="0" rspace="0.2em">,</mo>',
    "; ": '<mo separator="true" lspace="0" rspace="0.2em">;</mo>',
    "|": '<mo stretchy="false" lspace="0" rspace="0">|</mo>',
    "Σ": "<mo>∑</mo>",
    "∏": "<mo>∏</mo>",
}
_SPACING = {"·": "0.12em", "+": "0.22em", "−": "0.22em"}


def anchor(kind: str, name: str) -> str:
    """An id that is safe in an address, and differs for different names."""
    return f"{kind}-" + re.sub(r"[^A-Za-z0-9._-]", lambda found: f"~{ord(found[0]):x}~", name)


def text_html(text: str) -> str:
    return escape(printable(text))


def sentence_html(sentence: str) -> str:
    """With `t_i` and `x^p` set as a subscript and an exponent."""
    written = []
    for part in scripts(sentence):
        if isinstance(part, str):
            written.append(escape(part))
        else:
            tag = "sup" if part.raised else "sub"
            written.append(f"{escape(part.base)}<{tag}>{escape(part.text)}</{tag}>")
    return "".join(written)


class MathML:
    """A phrase leads to its definition, if that is among the `definitions` of the page."""

    def __init__(self, definitions: Sequence[Term] = ()) -> None:
        self.links: dict[str, tuple[str, str]] = {}
        seen = Counter[str]()
        for one in definitions:
            seen[one.data] += 1
            label = one.data + f"#{seen[one.data]}" * (seen[one.data] > 1)
            self.links[str(one.key)] = anchor("definition", label), one.data

    def place(self, definition: Term) -> str:
        """The id of its element."""
        return self.links[str(definition.key)][0]

    def name(self, definition: Term) -> str:
        return self._linked(Box("name", about=str(definition.key)), text_html(definition.data))

    def formula(self, term: Term, raw: bool = False) -> str:
        return self.lines(display(term, WIDTH, raw))

    def definition(self, definition: Term) -> str:
        return self.lines(defining(definition, WIDTH))

    def lines(self, lines: Sequence[Line]) -> str:
        written = [
            f'<div style="--depth:{depth}">{"".join(map(self._stretch, pieces(line)))}</div>'
            for depth, line in lines
        ]
        return f'<div class="formula">{"".join(written)}</div>'

    def _stretch(self, boxes: Sequence[Box]) -> str:
        # Browsers do not break a <math> element, so a line is prose with short ones in it.
        if boxes[0].kind == "prose":
            return self._linked(boxes[0], text_html(boxes[0].text))
        gap = "<wbr>" * (boxes[-1].kind in ("infix", "symbol"))
        return f'<math displaystyle="true">{self.all(boxes)}</math>{gap}'

    def _linked(self, box: Box, html: str) -> str:
        if box.about not in self.links or not html.strip():
            return html
        address, name = map(text_html, self.links[box.about])
        words = html.strip()
        return html.replace(words, f'<a href="#{address}" title="{name}">{words}</a>')

    def all(self, boxes: Iterable[Box]) -> str:
        return "".join(map(self.element, boxes))

    def element(self, box: Box) -> str:
        text, parts = text_html(box.text), box.parts
        match box.kind:
            case "variable":
                return _variable(box.text)
            case "name":
                return f"<mtext>{self._linked(box, text)}</mtext>"
            case "number":
                return f"<mn>{text}</mn>"
            case "prose":
                return f"<mtext>{self._linked(box, text.replace(' ', _KEPT_SPACE))}</mtext>"
            case "sub" if parts[0].kind == "variable" and parts[0].text.endswith("′"):
                stem, _, primes = name_parts(parts[0].text)
                marks = self.element(parts[1]) + _primes(primes)
                return f"<msubsup>{_letters(stem)}{marks}</msubsup>"
            case "infix":
                space = _SPACING.get(box.text, "0.3em")
                return f'<mo stretchy="false" lspace="{space}" rspace="{space}">{text}</mo>'
            case "symbol":
                return _SYMBOLS.get(box.text) or f'<mo lspace="0" rspace="0">{text}</mo>'
            case "open" | "close":
                return f'<mo stretchy="false" lspace="0" rspace="0" class="wide">{text}</mo>'
            case "bracket":
                rigid = "" if is_tall(box) else ' stretchy="false"'
                left, right = (f"<mo{rigid}>{sign}</mo>" for sign in box.text)
                return f"<mrow>{left}{self.all(parts)}{right}</mrow>"
            case "big":
                limits = f"<munderover>{self.all(parts[:3])}</munderover>"
                return f"<mrow>{limits}{self.element(parts[3])}</mrow>"
        tag = {
            "row": "mrow",
            "group": "mrow",
            "fraction": "mfrac",
            "power": "msup",
            "sub": "msub",
            "root": "msqrt",
        }
        return f"<{tag[box.kind]}>{self.all(parts)}</{tag[box.kind]}>"


def _letters(text: str) -> str:
    if text.isdecimal():
        return f"<mn>{text}</mn>"
    style = ' class="long"' if len(text) > 1 else ""
    return f"<mi{style}>{text_html(text)}</mi>"


def _primes(count: int) -> str:
    return f'<mo class="prime">{"′" * count}</mo>'


def _variable(name: str) -> str:
    stem, subscript, primes = name_parts(name)
    written = f"<msub>{_letters(stem)}{_letters(subscript)}</msub>" if subscript else _letters(stem)
    return f"<msup>{written}{_primes(primes)}</msup>" if primes else written
