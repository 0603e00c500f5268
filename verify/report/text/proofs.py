"""Proof runs, single results and Table 1 as plain text."""

import shutil
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from verify.base.status import Status
from verify.base.text import counted, listed, printable
from verify.kernel.axioms import AXIOMS
from verify.logic import BOOL, Statement, Term
from verify.logic.notation import equation, lines, text
from verify.logic.statements import NUMBERED_KINDS
from verify.report.latex.formulas import sentence_latex, text_latex
from verify.report.styles import columns
from verify.report.text.refutations import refutation_latex, refutation_text, values_text
from verify.report.text.story import story
from verify.report.text.symbolic import symbolic_lines, symbolic_summary
from verify.results.exposition import Exposition
from verify.results.refutation import bound_text
from verify.results.verdicts import Cell, PartVerdict, ProofRun, ResultVerdict

WIDTH = 100
MARKS = {True: "✓", False: "✗", None: "?"}


def wrapped(words: str, first: str = "", later: str | None = None) -> str:
    rest = " " * len(first) if later is None else later
    filled = textwrap.fill(printable(words), WIDTH, initial_indent=first, subsequent_indent=rest)
    return filled or first.rstrip()


def rule_title(rule: str) -> str:
    named = all(part.isalpha() and part.islower() for part in rule.split("-"))
    return "MWNW" if rule == "mwnw" else rule.capitalize() if named else printable(rule)


def title(result: ResultVerdict) -> str:
    if result.kind in NUMBERED_KINDS:
        return printable(f"{result.kind} {result.id}")
    return printable(
        result.id if result.kind == "Statement" else f"{result.id} ({result.kind.lower()})"
    )


def _method(result: ResultVerdict) -> str:
    return "+".join(
        sorted(
            {"automatic" if part.automatic else part.method for part in result.parts if part.method}
        )
    )


def _explanation(part: PartVerdict) -> str:
    found = [] if part.bound is None else [bound_text(part.bound)]
    found += [f"none in {part.tried}"] * bool(part.tried and part.bound is not None)
    found += [f"no counterexample in {part.tried}"] * bool(part.tried and part.bound is None)
    said = "; ".join(filter(None, [*found, part.reason, *part.notes]))
    return f"{part.name} is {part.status}{': ' * bool(said)}{said}"


def trouble(part: PartVerdict, indent: str) -> Iterator[str]:
    """Why a statement is not proved, with its counterexample if it has one."""
    yield wrapped(_explanation(part), indent)
    if part.counterexample:
        yield textwrap.indent(refutation_text(part.counterexample), indent)


def result_latex(result: ResultVerdict) -> str:
    """Its status and its counterexamples, to paste into a paper that loads amsmath and amssymb."""
    blocks = [rf"\paragraph{{{text_latex(title(result))}: {result.status}.}}"]
    blocks.append(sentence_latex(result.words))
    for part in result.parts:
        if part.status is not Status.PROVED:
            blocks.append(text_latex(f"{_explanation(part)}."))
        if part.counterexample:
            blocks.append(refutation_latex(part.counterexample))
    return "\n\n".join(filter(None, blocks))


def result_lines(result: ResultVerdict, id_width: int) -> str:
    """One line, and below it whatever is not proved."""
    head = f"{printable(result.id):<{id_width}}  {result.status:<7}  {_method(result):<14}  "
    room = max(shutil.get_terminal_size((WIDTH, 0)).columns - len(head), 20)
    words = printable(result.words)
    shown = [(head + (words if len(words) <= room else words[: room - 1].rstrip() + "…")).rstrip()]
    for part in result.parts:
        if part.reason or part.status is not Status.PROVED:
            shown += trouble(part, "    ")
    return "\n".join(shown)


def _tally(statuses: Sequence[Status]) -> str:
    counts = Counter(statuses)
    if len(counts) == 1 and len(statuses) > 1:
        return f"all {statuses[0]}"
    return ", ".join(f"{counts[status]} {status}" for status in reversed(Status) if counts[status])


def summary(run: ProofRun) -> str:
    numbered = [result.status for result in run.results if result.kind in NUMBERED_KINDS]
    others = [result.status for result in run.results if result.kind not in NUMBERED_KINDS]
    groups = [
        (counted(len(numbered), "numbered result"), numbered),
        (counted(len(others), "further result" if numbered else "result"), others),
        (f"{counted(len(run.cells), 'cell')} of Table 1", [cell.status for cell in run.cells]),
    ]
    shown = [f"{what}: {_tally(statuses)}." for what, statuses in groups if statuses]
    axioms = {name for result in run.results for name in result.axioms}
    shown.append(
        f"{counted(len(run.steps), 'solver step')} and {counted(len(axioms), 'axiom')}, "
        f"in {run.seconds:.1f} s."
    )
    if symbolic := [check for part in run.parts for check in part.symbolic]:
        shown.append(symbolic_summary(symbolic))
    if check := run.cross_check:
        shown.append(f"cvc5 confirms {check.confirmed:,} of {counted(check.obligations, 'step')}.")
        shown += [f"  undecided: {printable(label)}" for label in check.undecided]
        shown += [f"  DISAGREEMENT with Z3: {printable(label)}" for label in check.disputed]
    return "\n".join(shown)


def table_text(cells: Sequence[Cell]) -> str:
    properties = list(dict.fromkeys(cell.property for cell in cells))
    rows = {"": ["", *(one.label.replace("monotonicity", "mon.") for one in properties)]}
    for cell in cells:
        row = rows.setdefault(cell.rule, [rule_title(cell.rule)])
        note = cell.by[0] if cell.by else cell.status if cell.holds is None else ""
        row.append(f"{MARKS[cell.holds]} {note}")
    shown = [columns(list(rows.values())), ""]
    shown.append(f"{counted(len(cells), 'cell')}: {_tally([cell.status for cell in cells])}.")
    shown.append("Each names the result that it comes from; a ✗ has a replayed counterexample.")
    for cell in cells:
        why = ["proved automatically, from lemmas alone"] * bool(cell.holds and not cell.by)
        why += [] if cell.bound is None else [bound_text(cell.bound)]
        if said := "; ".join(filter(None, [*why, cell.reason])):
            shown.append(
                wrapped(f"{rule_title(cell.rule)}, {cell.property.label}: {said}.", "", "  ")
            )
    return "\n".join(shown)


def counterexamples_text(cells: Sequence[Cell]) -> str:
    told = []
    for cell in cells:
        if cell.counterexample:
            told.append(story(cell.counterexample))
        elif cell.refutation:
            place = wrapped(f"{rule_title(cell.rule)} fails {cell.property.label}.")
            told.append(f"{place}\n{refutation_text(cell.refutation)}")
    return "\n\n".join(told)


def formula_lines(formula: Term, indent: str) -> list[str]:
    return [indent + printable(line) for line in lines(formula, WIDTH - len(indent))]


def _part(statement: Statement, part: PartVerdict, words: Mapping[str, str]) -> Iterator[str]:
    yield wrapped(f"{part.name} [{part.status}]  {statement.words}", "", "  ")
    yield from formula_lines(statement.formula, "    ")
    if part.status is not Status.PROVED:
        yield from trouble(part, "  ")
    elif part.method == "witness":
        yield "  Shown by a witness, at which the formula was evaluated exactly:"
        if part.witness:
            yield textwrap.indent(story(part.witness), "    ")
        else:
            yield wrapped(values_text(part.values), "    ")
    else:
        yield f"  Proved in the kernel, from {counted(len(part.steps), 'solver step')} in all."
        for step in part.outline:
            indent = "  " * (step.depth + 2)
            yield wrapped(step.name, f"{indent}• ")
            yield from formula_lines(step.formula, indent + "    ")
        if part.cited:
            yield "  It cites:"
        for name in part.cited:
            yield wrapped(f"{name}: {words[name]}" if words[name] else name, "    ", "      ")
        if part.values:
            yield wrapped(f"Its hypotheses hold at {values_text(part.values)}.", "  ", "    ")
    yield from symbolic_lines(part.symbolic, "  ")


def _definition(definition: Term) -> Iterator[str]:
    left, right = equation(definition)
    sign = ":⟺" if right.sort == BOOL else ":="
    if len(whole := f"  {text(left)} {sign} {text(right)}") <= WIDTH:
        yield printable(whole)
    else:
        yield printable(f"  {text(left)} {sign}")
        yield from formula_lines(right, "      ")
    if definition.hint.words:
        yield wrapped(definition.hint.words, "    — ")


def exposition_text(shown: Exposition) -> str:
    verdict = shown.verdict
    label = f" ({shown.result.label})" if shown.result.label else ""
    blocks = [[f"{title(verdict)}{printable(label)}: {verdict.status}", wrapped(verdict.words)]]
    for statement, part in zip(shown.result.parts, verdict.parts, strict=True):
        blocks.append(list(_part(statement, part, shown.lemmas)))
    rests = [
        f"Results used: {listed(verdict.uses, most=99) or 'none'}.",
        f"Lemmas used, directly or not: {len(shown.lemmas)}. Show any by its name.",
        f"Axioms used:{'' if verdict.axioms else ' none.'}",
    ]
    axioms = [f"  {name}: {text(AXIOMS[name])}" for name in verdict.axioms]
    blocks.append([*(wrapped(line, "", "  ") for line in rests), *axioms])
    if shown.definitions:
        blocks.append(
            ["Definitions", *(line for d in shown.definitions for line in _definition(d))]
        )
    return "\n\n".join("\n".join(filter(None, block)) for block in blocks)
