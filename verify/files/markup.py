"""Tables set in Markdown, LaTeX or HTML, or drawn with lines."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import TypeAlias

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS, check_limit
from verify.base.text import counted, quoted
from verify.files.sheets import Sheet, make_rows
from verify.files.words import clean, lazy

_Rows: TypeAlias = list[tuple[int, list[str]]]

_BARS = str.maketrans("│┃║", "|||")
_RULE = lazy(r"[-=:+|\s\u2500-\u257f]*[-=\u2500-\u257f][-=:+|\s\u2500-\u257f]*")
_ARGUMENT = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_TABULAR = lazy(
    rf"\\begin\{{(?:(?:tabular[x*]|tabulary)\}}{_ARGUMENT}|(?:tabular|longtable|array)\}})"
    rf"\s*(?:\[\w\])?\s*{_ARGUMENT}|\\begin\{{[pbv]?matrix\}}"
)
_TEX_RULES = lazy(
    r"\\(?:h(?:dash)?line|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head)\b(?:\[[^\]]*\])?"
    r"|\\(?:c(?:dash)?line|cmidrule(?:\(\w*\))?|(?:row|cell)?color|label|hphantom|phantom)\{[^{}]*\}"
)
_TEX_STYLES = lazy(
    r"\\(?:text(?:bf|it|sc|tt|rm|sf)?|math(?:bf|it|rm|sf|cal)|emph|underline|boxed|fbox|mbox|num"
    r"|bm|boldsymbol|bfseries|bf|it|left|right|quad|textcolor\{\w+\}|multirow\{\d+\}\{[^{}]*\})"
    r"(?![a-zA-Z])|\\[()\[\]!]"
)
_WIDEST_SPAN = 1_000


def markup_sheet(text: str, wanted: str | None, notes: list[str]) -> Sheet | None:
    """The table in such a document. Of several, `wanted` is the number of one."""
    head = text[:100_000]
    if re.search(r"<t[dh][\s>]", head, re.IGNORECASE) or head.lstrip()[:9].lower() == "<!doctype":
        tables, separators = _html_tables(text), text.count("</")
    elif _TABULAR.search(head) or re.search(r"&[^&\n]*\\\\", head):
        tables, separators = _latex_tables(text), text.count("&")
    elif any(_is_barred(line) for line in head.translate(_BARS).splitlines()[:500]):
        tables, separators = _barred_tables(text, notes), text.count("|")
    else:
        return None
    check_limit(separators, MAX_CELLS, "cells")
    found = [rows for table in tables if (rows := make_rows(table))]
    if len(found) > 1:
        numbers = [str(number) for number in range(1, len(found) + 1)]
        if wanted not in numbers:
            starts = ", ".join(f"line {rows[0].line}" for rows in found[:8])
            raise InputError(
                f"there are {len(found)} tables ({starts}); "
                "choose one by its number, as in --sheet 1"
            )
        found = [found[numbers.index(wanted)]]
    return Sheet(found[0], "markup") if found else None


def _is_barred(line: str) -> bool:
    line = line.strip()
    framed = len(line) > 2 and line[0] == line[-1] == "|"
    return framed or ("|" in line and _RULE.fullmatch(line) is not None)


def _barred_tables(text: str, notes: list[str]) -> Iterator[_Rows]:
    outside = []
    lines = enumerate(map(str.strip, text.translate(_BARS).splitlines()), 1)
    for inside, group in groupby(
        lines, lambda pair: "|" in pair[1] or bool(_RULE.fullmatch(pair[1]))
    ):
        block = [(number, line) for number, line in group if line and not _RULE.fullmatch(line)]
        if not inside:
            outside += block
            continue
        framed = all(line.startswith("|") for _, line in block)
        rows = []
        for number, line in block:
            cells = re.split(r"(?<!\\)\|", line.removesuffix("|") if framed else line)[framed:]
            rows.append((number, [_without_markdown(cell) for cell in cells]))
        yield rows
    if outside:
        more = f" and {counted(len(outside) - 1, 'more line')}" if len(outside) > 1 else ""
        number, line = outside[0]
        notes.append(f"skipped line {number} ({quoted(line, 40)}){more}, outside the table")


def _without_markdown(cell: str) -> str:
    cell = re.sub(r"\[([^\[\]]*)\]\([^()]*\)", r"\1", cell.strip())
    while marked := re.fullmatch(r"(\*\*?|__?|`)(.+)\1", cell):
        cell = marked[2]
    if re.fullmatch(r"\$.+\$", cell):
        return without_latex(cell)
    return clean(_unescaped(re.sub(r"\\([|*_#])", r"\1", re.sub(r"<br ?/?>", " ", cell))))


def _unescaped(text: str) -> str:
    import html  # its table of entities is slow to load

    return html.unescape(text)


def without_latex(text: str) -> str:
    """What a piece of LaTeX prints. A command that may change the meaning stays as it is."""
    text = _TEX_STYLES.sub("", text)
    text = re.sub(rf"\\(?:diagbox|backslashbox){_ARGUMENT}{_ARGUMENT}", r"\1/\2", text)
    # The space keeps the mixed number 1\frac{1}{2} from becoming 11/2.
    text = re.sub(
        r"\\(?:[dts]|nice)?frac(?:\{([\d.]+)\}|(\d))(?:\{([\d.]+)\}|(\d))", r" \1\2/\3\4", text
    )
    text = re.sub(r"\^\{?(?:\*+|\\d?dagger|\\ast|\\star)\}?", "", text)
    text = re.sub(r"(?<!\\)[${}]", "", re.sub(r"~|\\[,;: ]", " ", text))
    return clean(re.sub(r"\\([%&_#${}])", r"\1", text))


def _latex_tables(text: str) -> Iterator[_Rows]:
    text = re.sub(r"(?<!\\)%.*", "", text)
    starts = [match.end() for match in _TABULAR.finditer(text)] or [0]
    for start in starts:
        line, rows = text.count("\n", 0, start) + 1, []
        body = _TEX_RULES.sub("", text[start:].partition("\\end{")[0])
        for row in re.split(r"(?:\\\\|\\tabularnewline)(?:\[[\d.]+\w\w\])?", body):
            cells = []
            for cell in re.split(r"(?<!\\)&", row):
                if span := re.match(rf"\s*\\multicolumn\{{(\d{{1,3}})\}}{_ARGUMENT}", cell):
                    cells += [without_latex(cell[span.end() :]), *[""] * (int(span[1]) - 1)]
                else:
                    cells.append(without_latex(cell))
            rows.append((line + row[: len(row) - len(row.lstrip())].count("\n"), cells))
            line += row.count("\n")
        yield rows


class _Grid:
    """Places cells that span several rows or columns."""

    def __init__(self) -> None:
        self.rows: _Rows = []
        self._covered: dict[int, int] = {}  # for a column, the first row that is free again
        self._cells = 0

    def add(self, content: str, attributes: str) -> None:
        cells = self.rows[-1][1]
        while self._covered.get(len(cells), 0) >= len(self.rows):
            cells.append("")
        across, down = (_span(name, attributes) for name in ("colspan", "rowspan"))
        for column in range(len(cells), len(cells) + across):
            self._covered[column] = len(self.rows) + down - 1
        content = re.sub(r"(?is)<(sup|ref|style)\b[^<>]*(?<!/)>.*?</\1>", "", content)
        content = re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<br ?/?>", " ", content))
        cells += [clean(_unescaped(content)), *[""] * (across - 1)]
        self._cells += across
        check_limit(self._cells, MAX_CELLS, "cells")


def _span(name: str, attributes: str) -> int:
    match = re.search(rf"{name}\s*=\s*[\"']?([1-9]\d{{0,5}})", attributes, re.IGNORECASE)
    return min(int(match[1]), _WIDEST_SPAN) if match else 1


def _html_tables(text: str) -> Iterator[_Rows]:
    grid, line = _Grid(), 1
    pieces = iter(re.split(r"(?i)<(/?(?:table|tr|td|th))\b([^<>]*)>", text))
    line += next(pieces).count("\n")
    for tag, attributes, content in zip(pieces, pieces, pieces, strict=True):
        if tag.lower() == "tr":
            grid.rows.append((line, []))
        elif tag.lower() in ("td", "th") and grid.rows:
            grid.add(content, attributes)
        elif tag.lower() == "/table":
            yield grid.rows
            grid = _Grid()
        line += (attributes + content).count("\n")
    yield grid.rows
