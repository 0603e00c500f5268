"""The report's sections on the paper: Table 1, its counterexamples, the results and the lemmas."""

from collections.abc import Iterator, Mapping, Sequence

from verify.base.status import Status
from verify.base.text import counted
from verify.kernel.syntax import definitions_under
from verify.logic import Statement
from verify.report.html.mathml import MathML, sentence_html, text_html
from verify.report.html.parts import anchor, badge, folded, grid, link, told
from verify.report.text.proofs import rule_title, title, trouble
from verify.report.text.refutations import values_text
from verify.report.text.story import story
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
    """Writes statements with their evidence, linked to what they rest on."""

    def __init__(self, suite: Suite, math: MathML, verdicts: Sequence[ResultVerdict]) -> None:
        self.suite, self.math, self.verdicts = suite, math, verdicts
        self.homes = {part.name: one.id for one in reversed(verdicts) for part in one.parts}

    def cite(self, name: str) -> str:
        return link("result", self.homes[name], name) if name in self.homes else link("lemma", name)

    def section(self) -> Iterator[str]:
        yield (
            '<p class="note">Each formula is printed from the term that was checked. Its names '
            'lead to their <a href="#definitions">definitions</a>, where the notation is '
            "explained. A list such as w = (2, 1) gives a function from 1 on, and its last value "
            "repeats.</p>"
        )
        yield f'<p class="index">{" ".join(link("result", one.id) for one in self.verdicts)}</p>'
        for verdict in self.verdicts:
            yield f'<article id="{anchor("result", verdict.id)}">'
            yield f"<h3>{text_html(title(verdict))} {badge(verdict.status)}</h3>"
            yield f'<p class="words">{sentence_html(verdict.words)}</p>'
            statements = self.suite.result(verdict.id).parts
            for statement, part in zip(statements, verdict.parts, strict=True):
                yield from self.part(statement, part)
            under = definitions_under(*(statement.formula for statement in statements))
            yield _references(
                {
                    "Rests on": [link("result", used) for used in verdict.uses],
                    "Axioms": [link("axiom", name) for name in verdict.axioms],
                    "Definitions": [link("definition", one.data) for one in under],
                }
            )
            yield "</article>"

    def part(self, statement: Statement, part: PartVerdict) -> Iterator[str]:
        yield '<div class="part">'
        yield f"<p><code>{text_html(part.name)}</code> {badge(part.status)} "
        yield f"{sentence_html(statement.words)}</p>"
        yield self.math.formula(statement.formula)
        yield self.evidence(part)
        yield "</div>"

    def evidence(self, part: PartVerdict) -> str:
        if part.status is not Status.PROVED:
            lines = "\n".join(trouble(part, ""))
            return f'<div class="trouble {part.status}">{told(lines)}</div>'
        if part.method == "witness":
            values = f"<p>{sentence_html(values_text(part.values))}</p>"
            shown = told(story(part.witness)) if part.witness else values
            return folded("Witness, at which the formula was evaluated exactly", [shown])
        summary = f"Proof in the kernel, from {counted(len(part.steps), 'solver step')} in all"
        return folded(summary, self.outline(part))

    def outline(self, part: PartVerdict) -> Iterator[str]:
        for step in part.outline:
            yield f'<div class="step" style="--level:{step.depth}">'
            yield f"<p>{sentence_html(step.name)}</p>{self.math.formula(step.formula)}</div>"
        example = [sentence_html(values_text(part.values))] if part.values else []
        cited = [self.cite(name) for name in part.cited]
        yield _references({"Cites": cited, "Its hypotheses hold at": example})

    def lemmas_section(self, lemmas: Sequence[Statement]) -> Iterator[str]:
        yield (
            '<p class="note">The kernel proved each of these on the way to a statement above. '
            "None has to be believed.</p>"
        )
        for lemma in lemmas:
            summary = f"<code>{text_html(lemma.name)}</code> {sentence_html(lemma.words)}"
            yield folded(summary, [self.math.formula(lemma.formula)], anchor("lemma", lemma.name))


def _references(lists: Mapping[str, Sequence[str]]) -> str:
    return "".join(
        f'<p class="note"><b>{what}</b> {", ".join(entries)}</p>'
        for what, entries in lists.items()
        if entries
    )
