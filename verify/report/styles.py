"""The same sentence, as plain text or as LaTeX. A user's names stay text in both."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from fractions import Fraction

from verify.base.text import printable
from verify.exact.numbers import show_number

_WIDEST_PADDING = 60
_LATEX_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # Either would be read as an argument of the \\ that ends the row above.
        "[": "{[}",
        "*": "{*}",
        "…": r"\dots{}",
    }
)


def latex_escape(text: str) -> str:
    return printable(text).translate(_LATEX_ESCAPES)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(letter) else 1 + (unicodedata.east_asian_width(letter) in "WF")
        for letter in text
    )


def columns(rows: Sequence[Sequence[str]], right: Collection[int] = (), indent: str = "") -> str:
    """Aligned text. The columns numbered in `right` are set flush right."""
    widths = [min(max(map(_width, cells)), _WIDEST_PADDING) for cells in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = []
        for column, cell in enumerate(row):
            padding = " " * (widths[column] - _width(cell))
            cells.append(padding + cell if column in right else cell + padding)
        lines.append((indent + "  ".join(cells)).rstrip())
    return "\n".join(lines)


class Plain:
    times, minus, at_least = "·", "−", "≥"

    def text(self, text: str) -> str:
        return printable(text)

    def number(self, value: Fraction | int) -> str:
        return show_number(value)

    def math(self, formula: str) -> str:
        return formula

    def value(self, value: Fraction | int) -> str:
        """A number inside a sentence."""
        return self.math(self.number(value))

    def over(self, top: str, bottom: str) -> str:
        return "/".join(
            part if re.fullmatch(r"\w+", part) else f"({part})" for part in (top, bottom)
        )

    def display(self, formula: str) -> str:
        return f"  {formula}"

    def table(self, rows: Sequence[Sequence[str]]) -> str:
        return columns(rows, right=range(1, len(rows[0])), indent="  ")


class Latex(Plain):
    times, minus, at_least = r" \cdot ", "-", r"\ge"

    def text(self, text: str) -> str:
        return latex_escape(text)

    def math(self, formula: str) -> str:
        return f"${formula}$"

    def over(self, top: str, bottom: str) -> str:
        return rf"\frac{{{top}}}{{{bottom}}}"

    def display(self, formula: str) -> str:
        return rf"\[ {formula} \]"

    def table(self, rows: Sequence[Sequence[str]]) -> str:
        header, *body = (" & ".join(row) + r" \\" for row in rows)
        begin = rf"\begin{{tabular}}{{l|{'r' * (len(rows[0]) - 1)}}}"
        lines = [r"\begin{center}", begin, header, r"\hline", *body, r"\end{tabular}"]
        return "\n".join([*lines, r"\end{center}"])


PLAIN = Plain()
LATEX = Latex()
