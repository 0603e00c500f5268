"""The report's sections on the paper: Table 1, its counterexamples, the results and the lemmas."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from verify.base.status import Status
from verify.kernel.syntax import definitions_under
from verify.logic import Result, Statement, Term
from verify.report.html.mathml import MathML, sentence_html, text_html
from verify.report.html.parts import anchor, badge, folded, grid, link, told
from verify.report.text.proofs import formula_lines, rule_title, title, trouble
from verify.report.text.refutations import values_text
from verify.report.text.story import story
from verify.report.text.symbolic import WORDS, symbolic_heading
from verify.report.wording import given_in_place, how_proved
from verify.results.symbolic import SymbolicCheck
from verify.results.verdicts import Cell, PartVerdict, ResultVerdict
from verify.suites import Suite


def _cell_name(cell: Cell) -> str:
    return f"{cell.rule}-{cell.property.value}"


def _cell_title(cell: Cell) -> str:
    return f"{rule_title(cell.rule)}, {cell.property.label}"


def _cell(cell: Cell) -> str:
    if cell.status is not Status.PROVED:
        return f'<a href="#{anchor("cell", _cell_name(cell))}">{badge(cell.status)}</a>'
    mark, style, meaning = ("✓", "yes", "holds") if cell.holds else ("✗", "no", "fails")
    return (
        f'<a class="mark {style}" href="#{anchor("cell", _cell_name(cell))}" '
        f'title="{text_html(_cell_title(cell))}: {meaning}">{mark}</a>'
        f"<small>{', '.join(link('result', by) for by in cell.by[:1])}</small>"
    )


def table_section(cells: Sequence[Cell]) -> Iterator[str]:
    properties = dict.fromkeys(cell.property for cell in cells)
    rows: dict[str, list[str]] = {}
    for cell in cells:
        rows.setdefault(cell.rule, [text_html(rule_title(cell.rule))]).append(_cell(cell))
    yield grid(["Rule", *(text_html(one.label) for one in properties)], rows.values(), "summary")
    yield (
        '<p class="note">Each cell is derived, not copied from the paper. A ✓ leads to the results '
        "from which the kernel derives it, and a ✗ to a counterexample that was replayed in exact "
        "arithmetic.</p>"
    )


def cells_section(cells: Sequence[Cell]) -> Iterator[str]:
    for cell in cells:
        yield f'<article class="cell" id="{anchor("cell", _cell_name(cell))}">'
        heading, sources = text_html(_cell_title(cell)), [link("result", by) for by in cell.by]
        if cell.status is not Status.PROVED:
            yield f"<p><b>{heading}</b> {badge(cell.status)} {text_html(cell.reason)}</p>"
        elif cell.counterexample:
            yield f"<p><b>✗ {heading}</b>, by the witness of {', '.join(sources)}.</p>"
            yield told(story(cell.counterexample))
        else:
            yield f"<p><b>✓ {heading}</b>, derived in the kernel from {', '.join(sources)}.</p>"
        yield "</article>"


class Results:
    """Writes statements with their evidence, and links to the page's `verdicts` and `lemmas`."""

    def __init__(
        self, math: MathML, verdicts: Sequence[ResultVerdict] = (), lemmas: Sequence[Statement] = ()
    ) -> None:
        self.math, self.on_page = math, bool(verdicts)
        self.lemmas = {lemma.name for lemma in lemmas}  # one that a tactic makes has no place
        self.homes = {part.name: one.id for one in reversed(verdicts) for part in one.parts}

    def link(self, kind: str, name: str, shown: str | None = None) -> str:
        return link(kind, name, shown) if self.on_page else text_html(shown or name)

    def cite(self, name: str) -> str:
        if home := self.homes.get(name):
            return self.link("result", home, name)
        return self.link("lemma", name) if name in self.lemmas else text_html(name)

    def section(self, suite: Suite, verdicts: Sequence[ResultVerdict]) -> Iterator[str]:
        yield f'<p class="index">{" ".join(link("result", one.id) for one in verdicts)}</p>'
        for verdict in verdicts:
            yield from self.article(suite.result(verdict.id), verdict)

    def article(self, result: Result, verdict: ResultVerdict) -> Iterator[str]:
        yield f'<article id="{anchor("result", verdict.id)}">'
        yield f"<h3>{text_html(title(verdict))} {badge(verdict.status)}</h3>"
        yield f'<p class="words">{sentence_html(verdict.words)}</p>'
        in_place = given_in_place(result.parts)
        for statement, part, local in zip(result.parts, verdict.parts, in_place, strict=True):
            yield from self.part(statement, part, local)
        under = definitions_under(*(statement.formula for statement in result.parts))
        yield _references(
            {
                "Rests on": [self.link("result", used) for used in verdict.uses],
                "Axioms": [self.link("axiom", name) for name in verdict.axioms],
                "Definitions": [self.math.name(one) for one in under],
            }
        )
        yield "</article>"

    def part(
        self, statement: Statement, part: PartVerdict, in_place: Sequence[Term] = ()
    ) -> Iterator[str]:
        yield '<div class="part">'
        yield f"<p><code>{text_html(part.name)}</code> {badge(part.status)} "
        yield f"{sentence_html(statement.words)}</p>"
        yield self.math.formula(statement.formula)
        if in_place:
            yield '<div class="where"><p>where</p>'
            yield from map(self.math.definition, in_place)
            yield "</div>"
        raw = "\n".join(formula_lines(statement.formula, "", raw=True))
        yield folded("The raw term", [f"<pre>{escape(raw)}</pre>"])
        yield self.evidence(part)
        if part.symbolic:
            yield folded(text_html(symbolic_heading(part.symbolic)), map(_symbolic, part.symbolic))
        yield "</div>"

    def evidence(self, part: PartVerdict) -> str:
        if part.status is not Status.PROVED:
            lines = "\n".join(trouble(part, ""))
            return f'<div class="trouble {part.status}">{told(lines)}</div>'
        example = sentence_html(values_text(part.values))
        if part.method == "witness":
            shown = told(story(part.witness)) if part.witness else f"<p>{example}</p>"
            return folded("Witness, at which the formula was evaluated exactly", [shown])
        steps = [
            f'<div class="step" style="--level:{step.depth}">'
            f"<p>{sentence_html(step.name)}</p>{self.math.formula(step.formula)}</div>"
            for step in part.outline
        ]
        cited = [self.cite(name) for name in part.cited]
        notes = _references({"Cites": cited, "Its hypotheses hold at": [example] * bool(example)})
        return folded(how_proved(part), [*steps, notes])

    def lemmas_section(self, lemmas: Sequence[Statement]) -> Iterator[str]:
        yield (
            '<p class="note">The kernel proved each of these on the way to a statement above. '
            "None has to be believed.</p>"
        )
        for lemma in lemmas:
            summary = f"<code>{text_html(lemma.name)}</code> {sentence_html(lemma.words)}"
            yield folded(summary, [self.math.formula(lemma.formula)], anchor("lemma", lemma.name))


def _symbolic(check: SymbolicCheck) -> str:
    return (
        f'<div class="step symbolic" style="--level:0"><p>{sentence_html(check.claim)}: '
        f"<b>{WORDS[check.holds]}</b></p><pre>{text_html(check.expression)}</pre>"
        f'<div class="note">{sentence_html(check.why)}</div></div>'
    )


def _references(lists: Mapping[str, Sequence[str]]) -> str:
    return "".join(
        f'<p class="note"><b>{what}</b> {", ".join(entries)}</p>'
        for what, entries in lists.items()
        if entries
    )
