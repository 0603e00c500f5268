"""The whole verification as one web page that needs no network and no script."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from verify.base.status import Status
from verify.base.text import counted
from verify.kernel.syntax import definitions_under
from verify.logic import Statement, Term
from verify.report.html.errata import errata_section
from verify.report.html.mathml import MathML, sentence_html, text_html
from verify.report.html.parts import anchor, badge
from verify.report.html.results import Results, cells_section, table_section
from verify.report.html.style import STYLE
from verify.report.html.trust import definitions_section, trust_section, versions
from verify.report.svg.dependencies import graph_svg
from verify.report.wording import LEGEND, SECTIONS, Section, by_section
from verify.results.audit import Audit
from verify.results.verdicts import PartVerdict, ProofRun
from verify.suites import Suite, errata_catalogue

PAPER = "Picking Sequences and Monotonicity in Weighted Fair Division"
_HEAD = f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Verification report: {PAPER}</title>
<style>{STYLE}</style>
</head>
<body>"""
_READING = (
    "Each formula is printed from the term that was checked, and each phrase in it leads to its "
    '<a href="#definitions">definition</a>.'
)
_PLACES = ("results", "further", "supporting", "beyond")  # of the `SECTIONS`
_Section = tuple[str, str, Iterable[str]]  # its id, its heading and its content
_MEANINGS = {
    Status.PROVED: "holds for all sizes, by the kernel, or by a witness that was evaluated exactly",
    Status.BOUNDED: "has no counterexample up to the sizes stated, and no proof",
    Status.REFUTED: "has a counterexample that was replayed exactly",
    Status.UNKNOWN: "is not settled",
}


def page(run: ProofRun, audit: Audit) -> str:
    """The report on a run of the whole paper."""
    suite = errata_catalogue()[2]
    stated = [part for verdict in run.results for part in suite.result(verdict.id).parts]
    parts = [part for verdict in run.results for part in verdict.parts]
    parts += [verdict for erratum in audit.errata for _, verdict in erratum.repaired]
    lemmas = _lemmas(suite, parts, {statement.name for statement in stated})
    definitions = _definitions([*stated, *lemmas], parts, audit)
    math = MathML(definitions)
    results = Results(math, run.results, lemmas)
    under_results = {one.key for one in definitions_under(*(part.formula for part in stated))}

    def stating(wanted: Sequence[Section]) -> list[_Section]:
        return [
            (_PLACES[SECTIONS.index(section)], section.heading, results.section(suite, verdicts))
            for section, verdicts in by_section(run.results).items()
            if section in wanted
        ]

    sections: list[_Section] = [
        ("table", "Table 1", table_section(run.cells)),
        ("graph", "Dependencies", _graph_section(run)),
        ("reading", "Reading the formulas", [f"<p>{_READING} {sentence_html(LEGEND)}</p>"]),
        *stating(SECTIONS[:2]),
        ("cells", "Table 1, cell by cell", cells_section(run.cells)),
        ("errata", "Errata", errata_section(audit, results)),
        *stating(SECTIONS[2:]),
        ("trust", "What is trusted", trust_section(run, math)),
        ("definitions", "Definitions", definitions_section(definitions, under_results, math)),
        ("lemmas", "Lemmas", results.lemmas_section(lemmas)),
    ]
    menu = "".join(f'<a href="#{name}">{heading}</a>' for name, heading, _ in sections)
    blocks = [_HEAD, "<header>", *_header(run, audit), f"<nav>{menu}</nav></header><main>"]
    for name, heading, content in sections:
        blocks += [f'<section id="{name}"><h2>{heading}</h2>', *content, "</section>"]
    return "\n".join([*blocks, "</main></body></html>\n"])


def _lemmas(suite: Suite, parts: Iterable[PartVerdict], shown: set[str]) -> list[Statement]:
    """The lemmas that the proofs rest on, other than the statements that are shown already."""
    used = {name for part in parts for name in part.lemmas} - shown
    statements = [lemma.statement for lemma in suite.lemmas if lemma.statement.name in used]
    return sorted(statements, key=lambda statement: statement.name)


def _definitions(
    statements: Iterable[Statement], parts: Iterable[PartVerdict], audit: Audit
) -> list[Term]:
    """Every definition under a formula of the page, each after those that it uses."""
    shown = [*statements, *(step.statement for step in audit.steps)]
    for erratum in audit.errata:
        shown += [erratum.claim, *(statement for statement, _ in erratum.repaired)]
    formulas = [statement.formula for statement in shown]
    formulas += [step.formula for part in parts for step in part.outline]
    return definitions_under(*reversed(formulas))[::-1]


def _tally(what: str, statuses: Sequence[Status], proved: str = "proved") -> str:
    counts = Counter(statuses)
    words = {status: proved if status is Status.PROVED else str(status) for status in counts}
    if len(counts) == 1:
        badges = [badge(status, f"all {words[status]}") for status in counts]
    else:
        badges = [badge(one, f"{counts[one]} {words[one]}") for one in Status if one in counts]
    return f"<li><b>{len(statuses)}</b> {what} {' '.join(badges)}</li>"


def _header(run: ProofRun, audit: Audit) -> Iterator[str]:
    yield f'<p class="note">Verification report</p><h1>{PAPER}</h1><ul class="tally">'
    counts = [
        (section, [verdict.status for verdict in verdicts])
        for section, verdicts in by_section(run.results).items()
    ]
    yield from (_tally(f"{one.noun}s", statuses) for one, statuses in counts if not one.origin)
    yield _tally("cells of Table 1", [cell.status for cell in run.cells])
    yield _tally("errata", [erratum.status for erratum in audit.errata], "confirmed")
    yield """</ul><ul class="tally"><li>Not the paper's:</li>"""
    yield from (_tally(f"{one.noun}s", statuses) for one, statuses in counts if one.origin)
    yield "</ul>"
    if any(step.status is Status.UNKNOWN for step in audit.steps):
        yield '<p class="trouble unknown">A step of the printed proofs is undecided.</p>'
    if run.cross_check and run.cross_check.confirmed < run.cross_check.obligations:
        yield '<p class="trouble unknown">cvc5 does not confirm every solver step.</p>'
    version = versions(False)["pickseq"]
    yield (
        f'<p class="note">Every status was computed when pickseq {text_html(version)} wrote this '
        f"page. The results and Table 1 rest on {counted(len(run.steps), 'solver step')}.</p>"
    )


def _graph_section(run: ProofRun) -> Iterator[str]:
    drawn = graph_svg(run.results, lambda id: f"#{anchor('result', id)}")
    yield f'<div class="scroll">{drawn}</div>'
    yield (
        '<p class="note">An arrow leads from a result to one whose proof uses a part of it, as the '
        "kernel recorded. Arrows that a longer path implies are left out. The results at the "
        "bottom use no other and are used by none, though they may share lemmas. A result in "
        "italics, with square corners, is not the paper's.</p>"
    )
    legend = "; ".join(f"{badge(status)} {meaning}" for status, meaning in _MEANINGS.items())
    yield f'<p class="note">A result has the status of its weakest part: {legend}.</p>'
