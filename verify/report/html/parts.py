"""Small pieces of HTML that the sections of the report share."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from textwrap import dedent

from verify.base.status import Status
from verify.logic import Term
from verify.report.html.mathml import MathML, anchor, sentence_html, text_html
from verify.report.wording import as_typed

__all__ = ["anchor", "badge", "definition_parts", "folded", "grid", "link", "told"]


def link(kind: str, name: str, shown: str | None = None) -> str:
    return f'<a href="#{anchor(kind, name)}">{text_html(name if shown is None else shown)}</a>'


def badge(status: Status, word: str = "") -> str:
    return f'<span class="badge {status}">{text_html(word or status)}</span>'


def folded(summary: str, body: Iterable[str], id: str = "") -> str:
    named = f' id="{id}"' if id else ""
    return f"<details{named}><summary>{summary}</summary>{''.join(body)}</details>"


def grid(header: Sequence[str], rows: Iterable[Sequence[str]], style: str = "") -> str:
    """A table of cells that are HTML already. Each row's first cell names it."""
    head = "".join(f'<th scope="col">{cell}</th>' for cell in header)
    body = "".join(
        f'<tr><th scope="row">{name}</th>{"".join(f"<td>{cell}</td>" for cell in cells)}</tr>'
        for name, *cells in rows
    )
    table = f'<table class="{style}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
    return f'<div class="scroll">{table}</div>'


def definition_parts(definition: Term, math: MathML) -> Iterator[str]:
    typed, words = text_html(as_typed(definition)), sentence_html(definition.hint.words)
    yield f"<p><code>{typed}</code> {words}</p>"
    yield math.definition(definition)


def told(text: str) -> str:
    """Plain text as HTML: what is indented keeps its layout, and the rest flows."""
    blocks = []
    for paragraph in text.split("\n\n"):
        for indented, run in groupby(paragraph.splitlines(), lambda line: line.startswith("  ")):
            lines = dedent("\n".join(map(text_html, run)))
            blocks.append(f"<pre>{lines}</pre>" if indented else f"<p>{lines}</p>")
    return f'<div class="story">{"".join(blocks)}</div>'
