"""Single values as HTML for a notebook. Each fragment brings the little style that it needs."""

from collections.abc import Iterable, Sequence

from verify.base.status import Status
from verify.logic import Result, Statement, Term
from verify.report.html.mathml import MathML, sentence_html, text_html
from verify.report.html.parts import definition_parts, grid
from verify.report.html.results import Results
from verify.report.html.style import FRAGMENT_STYLE
from verify.report.text.proofs import MARKS, rule_title, table_notes, title
from verify.report.wording import LEGEND
from verify.results.exposition import DefinitionEntry, Exposition
from verify.results.verdicts import Cell

_MATH = MathML()


def _fragment(parts: Iterable[str]) -> str:
    return f'<div class="pickseq"><style>{FRAGMENT_STYLE}</style>{"".join(parts)}</div>'


def text_block(text: str) -> str:
    return "<pre>" + "\n".join(map(text_html, text.split("\n"))) + "</pre>"


def formula_html(term: Term) -> str:
    return _fragment([_MATH.formula(term)])


def definition_html(definition: Term) -> str:
    return _fragment(definition_parts(definition, _MATH))


def _statement(statement: Statement) -> str:
    heading = f"<p><code>{text_html(statement.name)}</code> {sentence_html(statement.words)}</p>"
    return heading + _MATH.formula(statement.formula)


def statement_html(statement: Statement) -> str:
    return _fragment([_statement(statement)])


def stated_html(result: Result) -> str:
    heading = f"<p><b>{text_html(title(result))}.</b> {sentence_html(result.words)}</p>"
    return _fragment([heading, *map(_statement, result.parts)])


def exposition_html(shown: Exposition | DefinitionEntry) -> str:
    if isinstance(shown, DefinitionEntry):
        parts = list(definition_parts(shown.definition, _MATH))
    else:
        parts = list(Results(_MATH).article(shown.result, shown.verdict))
    if shown.definitions:
        parts.append(f"<details><summary>Definitions</summary><p>{sentence_html(LEGEND)}</p>")
        parts += [part for one in shown.definitions for part in definition_parts(one, _MATH)]
        parts.append("</details>")
    return _fragment(parts)


def table_html(cells: Sequence[Cell]) -> str:
    rows: dict[str, list[str]] = {}
    for cell in cells:
        settled = cell.status is Status.PROVED
        note = ", ".join(cell.by[:1]) if settled else cell.status
        shown = f"{MARKS[cell.holds]} <small>{text_html(note)}</small>"
        rows.setdefault(cell.rule, [text_html(rule_title(cell.rule))]).append(shown)
    header = [text_html(one.label) for one in dict.fromkeys(cell.property for cell in cells)]
    return _fragment([grid(["Rule", *header], rows.values()), text_block(table_notes(cells))])
