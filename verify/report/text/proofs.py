"""Proof runs, single results and Table 1 as plain text."""

import shutil
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from verify.base.status import Status
from verify.base.text import counted, listed, printable
from verify.logic import Result, Term
from verify.logic.notation import lines
from verify.logic.statements import NUMBERED_KINDS, section_of
from verify.report.latex.formulas import sentence_latex, text_latex
from verify.report.styles import columns
from verify.report.text.refutations import refutation_latex, refutation_text, values_text
from verify.report.text.story import story
from verify.report.text.symbolic import symbolic_summary
from verify.report.wording import SECTIONS, by_section, how_proved
from verify.results.refutation import bound_text
from verify.results.verdicts import Cell, PartVerdict, ProofRun, ResultVerdict

WIDTH = 100
_LEAST_ROOM = 40  # for a result's words
_NO_SCRIPT = "no proof is given"
MARKS = {True: "✓", False: "✗", None: "?"}


def wrapped(words: str, first: str = "", later: str | None = None) -> str:
    rest = " " * len(first) if later is None else later
    filled = textwrap.fill(
        printable(words),
        WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_on_hyphens=False,
    )
    return filled or first.rstrip()


def rule_title(rule: str) -> str:
    named = all(part.isalpha() and part.islower() for part in rule.split("-"))
    return "MWNW" if rule == "mwnw" else rule.capitalize() if named else printable(rule)


def title(result: Result | ResultVerdict) -> str:
    if result.kind in NUMBERED_KINDS:
        return printable(f"{result.kind} {result.id}")
    kind = "not the paper's" if SECTIONS[section_of(result.kind)].origin else result.kind.lower()
    return printable(result.id if result.kind == "Statement" else f"{result.id} ({kind})")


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
    unproved = [] if part.status is Status.REFUTED else [f"{_NO_SCRIPT} or found"]
    reasons = [s for r in part.reason.split("; ") for s in (unproved if r == _NO_SCRIPT else [r])]
    said = "; ".join(filter(None, [*found, *reasons, *part.notes]))
    joint = " automatically, although " if part.automatic and part.proof_failed else ": "
    return f"{part.name} is {part.status}{joint * bool(said)}{said}"


def trouble(part: PartVerdict, indent: str) -> Iterator[str]:
    """Why a statement is not proved: the step that fails, and its counterexample if it has one."""
    yield wrapped(_explanation(part), indent)
    yield from fitted(part.failed_step, indent + "  ")
    if part.counterexample:
        yield textwrap.indent(refutation_text(part.counterexample), indent)


def part_text(part: PartVerdict) -> str:
    shown = list(trouble(part, ""))
    if part.status is Status.PROVED and part.method == "witness":
        shown.append(story(part.witness) if part.witness else wrapped(_witnessed(part)))
    elif part.status is Status.PROVED:
        shown.append(
            wrapped(f"{how_proved(part)}{f'; it cites {listed(part.by)}' * bool(part.by)}.")
        )
    return "\n".join(shown)


def _witnessed(part: PartVerdict) -> str:
    return (
        f"The formula was evaluated exactly{f' at {values_text(part.values)}' * bool(part.values)}."
    )


def part_latex(part: PartVerdict) -> str:
    said = text_latex(f"{_explanation(part)}.")
    return f"{said}\n\n{refutation_latex(part.counterexample)}" if part.counterexample else said


def result_latex(result: ResultVerdict) -> str:
    """Its status and its counterexamples, to paste into a paper that loads amsmath and amssymb."""
    blocks = [rf"\paragraph{{{text_latex(title(result))}: {result.status}.}}"]
    blocks.append(sentence_latex(result.words))
    blocks += [part_latex(part) for part in result.parts if part.status is not Status.PROVED]
    return "\n\n".join(filter(None, blocks))


def result_lines(result: ResultVerdict, id_width: int) -> str:
    """Its status and all its words, and below them whatever is not proved."""
    head = f"{printable(result.id):<{id_width}}  {result.status:<7}  {_method(result):<14}  "
    width = max(shutil.get_terminal_size((WIDTH, 0)).columns, len(head) + _LEAST_ROOM)
    words = textwrap.wrap(printable(result.words), width - len(head), break_on_hyphens=False)
    shown = [(head + f"\n{' ' * len(head)}".join(words)).rstrip()]
    for part in result.parts:
        if part.reason or part.status is not Status.PROVED:
            shown += trouble(part, "    ")
    return "\n".join(shown)


class Listing:
    """The lines of results as they finish, under a heading wherever they are not the paper's."""

    def __init__(self, chosen: Sequence[Result | ResultVerdict] = ()) -> None:
        self.chosen, self.last = chosen, 0

    def start(self, chosen: Sequence[Result]) -> None:
        self.chosen = chosen

    def lines(self, result: ResultVerdict) -> str:
        number = section_of(result.kind)
        section, before = SECTIONS[number], SECTIONS[self.last]
        is_new = number != self.last and (section.origin or before.origin)
        self.last = number
        gap = "\n" * (result.id != self.chosen[0].id)
        width = max(len(one.id) for one in self.chosen if section_of(one.kind) == number)
        return f"{gap}{section.heading}\n" * bool(is_new) + result_lines(result, width)


def run_text(run: ProofRun) -> str:
    return "\n".join([*map(Listing(run.results).lines, run.results), "", summary(run)])


def _tally(statuses: Sequence[Status]) -> str:
    counts = Counter(statuses)
    if len(counts) == 1 and len(statuses) > 1:
        return f"all {statuses[0]}"
    return ", ".join(f"{counts[status]} {status}" for status in reversed(Status) if counts[status])


def summary(run: ProofRun) -> str:
    sections = by_section(run.results)
    theirs, ours = list[str](), list[str]()
    for section, results in sections.items():
        alone = section is SECTIONS[1] and SECTIONS[0] not in sections
        count = counted(len(results), "result" if alone else section.noun)
        tally = _tally([result.status for result in results])
        if section.origin:
            ours.append(f"{count}, not the paper's: {tally}.")
        else:
            theirs.append(f"{count}: {tally}.")
    if run.cells:
        tally = _tally([cell.status for cell in run.cells])
        theirs.append(f"{counted(len(run.cells), 'cell')} of Table 1: {tally}.")
    shown = theirs + ours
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
    return f"{columns(list(rows.values()))}\n\n{table_notes(cells)}"


def _remarks(cell: Cell) -> list[str]:
    why = ["proved automatically, from lemmas alone"] * bool(cell.holds and not cell.by)
    why += [] if cell.bound is None else [bound_text(cell.bound)]
    return list(filter(None, [*why, cell.reason]))


def table_notes(cells: Sequence[Cell]) -> str:
    shown = [f"{counted(len(cells), 'cell')}: {_tally([cell.status for cell in cells])}."]
    shown.append("Each names the result that it comes from; a ✗ has a replayed counterexample.")
    for cell in cells:
        if said := "; ".join(_remarks(cell)):
            place = f"{rule_title(cell.rule)}, {cell.property.label}"
            shown.append(wrapped(f"{place}: {said}.", "", "  "))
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


def told_table(cells: Sequence[Cell], counterexamples: bool = False) -> str:
    """The paper has its own counterexamples; one that a search found is shown nowhere else."""
    told = [cell for cell in cells if cell.holds is False and (counterexamples or not cell.by)]
    return "\n\n".join(filter(None, [table_text(cells), counterexamples_text(told)]))


def cell_text(cell: Cell) -> str:
    source = f", by {listed(cell.by)}" * bool(cell.by)
    mark = f"{MARKS[cell.holds]} {cell.status}{source}"
    said = "; ".join([mark, *_remarks(cell)])
    return wrapped(f"{rule_title(cell.rule)}, {cell.property.label}: {said}.", "", "  ")


def fitted(shown: Iterable[str], indent: str) -> list[str]:
    """The lines of a formula. One that is still too long goes on further to the right."""
    filled = []
    for line in map(printable, shown):
        margin = indent + " " * (len(line) - len(line.lstrip()))
        filled += textwrap.wrap(
            line.lstrip(),
            max(WIDTH, len(margin) + 40),
            initial_indent=margin,
            subsequent_indent=margin + " " * 8,
            break_long_words=False,
            break_on_hyphens=False,
        )
    return filled


def formula_lines(formula: Term, indent: str, raw: bool = False) -> list[str]:
    return fitted(lines(formula, WIDTH - len(indent), raw), indent)
