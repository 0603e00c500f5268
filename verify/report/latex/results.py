"""Table 1 and single results as LaTeX to paste into a paper."""

from collections.abc import Iterator, Sequence

from verify.base.status import Status
from verify.base.text import listed
from verify.kernel.axioms import AXIOMS
from verify.logic import Result, Statement, Term
from verify.report.latex.formulas import definition_latex, formula_latex, sentence_latex, text_latex
from verify.report.text.proofs import part_latex, rule_title, title
from verify.report.text.refutations import values_text
from verify.report.text.story import latex_story
from verify.report.text.symbolic import WORDS, symbolic_heading
from verify.report.wording import LEGEND, given_in_place, how_proved
from verify.results.exposition import DefinitionEntry, Exposition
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


def statement_latex(statement: Statement) -> str:
    heading = f"{_heading(statement.name)} {sentence_latex(statement.words)}"
    return f"{heading}\n\n{formula_latex(statement.formula)}"


def stated_latex(result: Result) -> str:
    heading = rf"{_heading(title(result))} \emph{{{sentence_latex(result.words)}}}"
    return "\n\n".join([heading, *map(statement_latex, result.parts)])


def definition_block(definition: Term, raw: bool = False) -> str:
    heading = rf"\noindent\textbf{{{text_latex(definition.data)}.}}"
    return (
        f"{heading} {sentence_latex(definition.hint.words)}\n\n{definition_latex(definition, raw)}"
    )


def _evidence(part: PartVerdict, raw: bool) -> Iterator[str]:
    if part.status is not Status.PROVED:
        yield part_latex(part)
    elif part.witness:
        yield "Shown by a witness, at which the formula was evaluated exactly."
        yield latex_story(part.witness)
    elif part.method == "witness":
        example = values_text(part.values)
        yield sentence_latex(f"The formula was evaluated exactly{example and f' at {example}'}.")
    else:
        yield f"{how_proved(part)}."
        for step in part.outline:
            marks = r"\triangleright" * (step.depth + 1)
            yield rf"\noindent ${marks}$ {sentence_latex(step.name)}"
            yield formula_latex(step.formula, raw)
    if part.symbolic:
        yield text_latex(symbolic_heading(part.symbolic))
    for check in part.symbolic:
        yield rf"\noindent {sentence_latex(f'{check.claim}: {WORDS[check.holds]}.')}"
        yield rf"\[ {check.latex} \]" if check.latex else sentence_latex(check.expression)
        yield sentence_latex(check.why)


def _result(shown: Exposition, raw: bool) -> Iterator[str]:
    verdict, statements = shown.verdict, shown.result.parts
    yield (
        f"{_heading(title(verdict))} ({verdict.status}). "
        rf"\emph{{{sentence_latex(verdict.words)}}}"
    )
    in_place = given_in_place(statements)
    for statement, part, local in zip(statements, verdict.parts, in_place, strict=True):
        yield f"{_heading(part.name)} ({part.status}). {sentence_latex(statement.words)}"
        yield formula_latex(statement.formula, raw)
        yield from [r"\noindent where"] * bool(local)
        yield from (definition_latex(definition, raw) for definition in local)
        yield from _evidence(part, raw)
    yield f"{_heading('Results used:')} {text_latex(listed(verdict.uses, most=99) or 'none')}."
    yield f"{_heading('Axioms used:')}{'' if verdict.axioms else ' none.'}"
    yield from (formula_latex(AXIOMS[name], raw) for name in verdict.axioms)


def exposition_latex(shown: Exposition | DefinitionEntry, raw: bool = False) -> str:
    if isinstance(shown, DefinitionEntry):
        blocks = [_PREAMBLE, definition_block(shown.definition, raw)]
    else:
        blocks = [_PREAMBLE, *_result(shown, raw)]
    if shown.definitions:
        blocks.append(f"{_heading('Definitions.')} {'' if raw else sentence_latex(LEGEND)}")
    return "\n\n".join([*blocks, *(definition_block(one, raw) for one in shown.definitions)])
