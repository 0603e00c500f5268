"""Table 1 and single results as LaTeX to paste into a paper."""

from collections.abc import Iterator, Sequence

from verify.base.status import Status
from verify.base.text import counted, listed
from verify.kernel.axioms import AXIOMS
from verify.logic import Statement
from verify.report.latex.formulas import definition_latex, formula_latex, sentence_latex, text_latex
from verify.report.text.proofs import rule_title, title
from verify.report.text.refutations import refutation_latex, values_text
from verify.report.text.story import latex_story
from verify.results.exposition import Exposition
from verify.results.refutation import bound_text
from verify.results.verdicts import Cell, PartVerdict

_PREAMBLE = r"% Needs \usepackage{amsmath,amssymb}."


def _heading(words: str) -> str:
    return rf"\medskip\noindent\textbf{{{text_latex(words)}}}"


def _cell(cell: Cell) -> str:
    if cell.status is not Status.PROVED:
        return "?"
    return r"$\checkmark$" if cell.holds else r"$\times$"


def table_latex(cells: Sequence[Cell], counterexamples: bool = False) -> str:
    properties = list(dict.fromkeys(cell.property for cell in cells))
    header = ["", *(text_latex(_short(one.label)) for one in properties)]
    rows: dict[str, list[str]] = {}
    for cell in cells:
        rows.setdefault(cell.rule, [text_latex(rule_title(cell.rule))]).append(_cell(cell))
    lines = [
        _PREAMBLE,
        r"\begin{center}\small\setlength{\tabcolsep}{4pt}",
        rf"\begin{{tabular}}{{l|{'c' * len(properties)}}}",
        r"\hline",
        " & ".join(header) + r" \\",
        r"\hline",
        *(" & ".join(row) + r" \\" for row in rows.values()),
        r"\hline",
        r"\end{tabular}",
        r"\end{center}",
    ]
    blocks = ["\n".join(lines)]
    for cell in cells:
        if cell.status is not Status.PROVED:
            place = f"{rule_title(cell.rule)}, {cell.property.label}"
            blocks.append(text_latex(f"{place} is {cell.status}: {cell.reason}."))
        elif counterexamples and cell.counterexample:
            blocks.append(rf"\bigskip\noindent {latex_story(cell.counterexample)}")
    return "\n\n".join(blocks)


def _short(label: str) -> str:
    for word, abbreviation in {
        "resource": "Res.",
        "population": "Pop.",
        "weight": "Weight",
    }.items():
        label = label.replace(f"{word}-monotonicity", f"{abbreviation}-mon.")
    return label


def _part(statement: Statement, part: PartVerdict) -> Iterator[str]:
    yield f"{_heading(part.name)} ({part.status}). {sentence_latex(statement.words)}"
    yield formula_latex(statement.formula)
    if part.status is not Status.PROVED:
        searched = [] if part.bound is None else [bound_text(part.bound)]
        yield text_latex(f"Not proved: {'; '.join([*searched, part.reason])}.")
        if part.counterexample:
            yield refutation_latex(part.counterexample)
    elif part.witness:
        yield "Shown by a witness, at which the formula was evaluated exactly."
        yield latex_story(part.witness)
    elif part.method == "witness":
        yield sentence_latex(f"The formula was evaluated exactly at {values_text(part.values)}.")
    else:
        yield f"Proved in the kernel, from {counted(len(part.steps), 'solver step')} in all."
        for step in part.outline:
            bullets = r"\bullet" * (step.depth + 1)
            yield rf"\noindent ${bullets}$ {sentence_latex(step.name)}"
            yield formula_latex(step.formula)


def exposition_latex(shown: Exposition) -> str:
    verdict = shown.verdict
    blocks = [
        _PREAMBLE,
        f"{_heading(title(verdict))} ({verdict.status}). "
        rf"\emph{{{sentence_latex(verdict.words)}}}",
    ]
    for statement, part in zip(shown.result.parts, verdict.parts, strict=True):
        blocks += _part(statement, part)
    used = text_latex(listed(verdict.uses, most=99) or "none")
    blocks.append(f"{_heading('Results used:')} {used}.")
    blocks.append(f"{_heading('Axioms used:')}{'' if verdict.axioms else ' none.'}")
    blocks += [formula_latex(AXIOMS[name]) for name in verdict.axioms]
    if shown.definitions:
        blocks.append(_heading("Definitions"))
    for definition in shown.definitions:
        words = sentence_latex(definition.hint.words)
        blocks.append(rf"\noindent\textbf{{{text_latex(definition.data)}.}} {words}")
        blocks.append(definition_latex(definition))
    return "\n\n".join(blocks)
