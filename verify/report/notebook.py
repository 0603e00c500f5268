"""How each public value prints at a prompt, and in a notebook as HTML or LaTeX."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from verify.exact.counterexample import Counterexample
from verify.kernel.terms import DEFINITIONS
from verify.logic import Lemma, Result, Statement, Term
from verify.logic.notation import lines
from verify.report.html import fragments
from verify.report.latex import results as latex
from verify.report.latex.formulas import formula_latex
from verify.report.text import checks, divisions, locks, orders, proofs, sequence_checks, statements
from verify.report.text.errata import errata_text
from verify.report.text.lemmas import lemmas_text
from verify.report.text.mutants import mutant_lines, mutation_summary
from verify.report.text.plain import note_lines
from verify.report.text.refutations import refutation_latex, refutation_text
from verify.report.text.reports import report_text
from verify.report.text.story import latex_story, story
from verify.report.text.weights import describe
from verify.results.audit import Audit
from verify.results.claims import ClaimCheck
from verify.results.divisions import Comparison, Division
from verify.results.exposition import DefinitionEntry, Exposition
from verify.results.finding import Finding
from verify.results.lemmas import LemmaEntry
from verify.results.locks import LockChange, LockCheck
from verify.results.mutants import Mutant, MutationRun
from verify.results.orders import PickingOrder, SequenceCheck
from verify.results.refutation import Refutation
from verify.results.reports import Report
from verify.results.verdicts import Cell, PartVerdict, ProofRun, ResultVerdict, Table

_Writer = Callable[[Any], str]


class _Forms(NamedTuple):
    """With no `html` of its own, a value keeps the layout of its text."""

    text: _Writer
    latex: _Writer | None = None
    html: _Writer | None = None


def _joined(write: Callable[[Any], Iterable[str]]) -> _Writer:
    return lambda value: "\n".join(write(value))


def _with_notes(write: Callable[[Any], Iterable[str]]) -> _Writer:
    return lambda value: "\n".join([*write(value), *note_lines(value.notes)])


def _of(part: Callable[[Any], Any]) -> _Forms:
    """The forms of a value that is told as one of its parts."""
    text, in_latex, html = (
        lambda value, form=form: told(part(value), form) or "" for form in _Forms._fields
    )
    return _Forms(text, in_latex, html)


def _mutation_text(run: MutationRun) -> str:
    width = max((len(mutant.id) for mutant in run.mutants), default=0)
    return "\n".join(
        [*(mutant_lines(m, width, False) for m in run.mutants), "", mutation_summary(run)]
    )


_FORMULA = _Forms(_joined(lines), formula_latex, fragments.formula_html)
_DEFINITION = _Forms(statements.definition_text, latex.definition_block, fragments.definition_html)
_IN_FULL = _Forms(statements.exposition_text, latex.exposition_latex, fragments.exposition_html)
_FORMS: dict[type, _Forms] = {
    Term: _FORMULA,
    Statement: _Forms(statements.statement_text, latex.statement_latex, fragments.statement_html),
    Result: _Forms(statements.result_text, latex.stated_latex, fragments.stated_html),
    Lemma: _of(lambda lemma: lemma.statement),
    LemmaEntry: _of(lambda entry: entry.lemma)._replace(text=lambda entry: lemmas_text([entry])),
    PartVerdict: _Forms(proofs.part_text, proofs.part_latex),
    ResultVerdict: _Forms(lambda one: proofs.result_lines(one, 0), proofs.result_latex),
    ProofRun: _Forms(
        proofs.run_text, lambda run: "\n\n".join(map(proofs.result_latex, run.results))
    ),
    Table: _Forms(proofs.told_table, latex.table_latex, fragments.table_html),
    Cell: _Forms(proofs.cell_text),
    Exposition: _IN_FULL,
    DefinitionEntry: _IN_FULL,
    ClaimCheck: _Forms(_with_notes(checks.check_lines), _joined(checks.check_latex_lines)),
    SequenceCheck: _Forms(
        _with_notes(sequence_checks.check_lines), _joined(sequence_checks.check_latex_lines)
    ),
    Counterexample: _Forms(story, latex_story),
    Refutation: _Forms(refutation_text, refutation_latex),
    PickingOrder: _Forms(_with_notes(orders.order_lines)),
    Division: _Forms(_with_notes(divisions.division_lines)),
    Comparison: _Forms(_with_notes(divisions.comparison_lines)),
    Finding: _Forms(describe),
    Audit: _Forms(errata_text),
    Mutant: _Forms(lambda mutant: mutant_lines(mutant, 0, True)),
    MutationRun: _Forms(_mutation_text),
    LockChange: _Forms(locks.change_text),
    LockCheck: _Forms(locks.lock_text),
    Report: _Forms(report_text),
}


def told(value: Any, form: str) -> str | None:
    """The `value` in the `form` "text", "html" or "latex"; None if it has no such form."""
    forms = next(_FORMS[kind] for kind in type(value).__mro__ if kind in _FORMS)
    if isinstance(value, Term) and value.op in DEFINITIONS:
        forms = _DEFINITION
    if form == "html" and not forms.html:
        return fragments.text_block(forms.text(value))
    write: _Writer | None = getattr(forms, form)
    return write(value) if write else None
