"""Exact verification of "Picking Sequences and Monotonicity in Weighted Fair Division".

Names load on first use, so that running a rule does not pay for importing a solver.
"""

import importlib
from typing import TYPE_CHECKING, Any

from verify.base import display

if TYPE_CHECKING:
    from verify.base.errors import InputError, Undecided
    from verify.base.status import Status
    from verify.commands.allocate import allocate, compare_rules
    from verify.commands.check import check
    from verify.commands.check_rule import check_condition, check_rule
    from verify.commands.check_sequence import check_sequence
    from verify.commands.coq import export_coq
    from verify.commands.errata import errata
    from verify.commands.find_weights import find_rules, find_weights
    from verify.commands.lemmas import lemmas
    from verify.commands.lock import lock
    from verify.commands.mutate import mutate
    from verify.commands.prove import prove
    from verify.commands.sequence import sequence
    from verify.commands.show import show
    from verify.commands.table import table
    from verify.exact.counterexample import Counterexample
    from verify.files import FileOptions
    from verify.report.html.writing import write_report
    from verify.report.svg.triangle import plot_weights
    from verify.results.audit import Audit, ErratumVerdict, StepVerdict
    from verify.results.certified import Certified
    from verify.results.claims import ClaimCheck
    from verify.results.divisions import Comparison, Division
    from verify.results.exported import CoqExport, LeftOut
    from verify.results.exposition import DefinitionEntry, Exposition
    from verify.results.finding import Finding
    from verify.results.lemmas import LemmaEntry
    from verify.results.locks import LockChange, LockCheck
    from verify.results.mutants import Mutant, MutationRun
    from verify.results.orders import PickingOrder, SequenceCheck
    from verify.results.ranges import Irrational, RatioInterval, RatioRange
    from verify.results.refutation import Refutation
    from verify.results.rejection import Rejection
    from verify.results.reports import Report
    from verify.results.verdicts import (
        Cell,
        CrossCheck,
        PartVerdict,
        ProofRun,
        ResultVerdict,
        Table,
    )
    from verify.suites import theorem

_MODULES = {
    "base.errors": "InputError Undecided",
    "base.status": "Status",
    "commands.allocate": "allocate compare_rules",
    "commands.check": "check",
    "commands.check_rule": "check_condition check_rule",
    "commands.check_sequence": "check_sequence",
    "commands.coq": "export_coq",
    "commands.errata": "errata",
    "commands.find_weights": "find_rules find_weights",
    "commands.lemmas": "lemmas",
    "commands.lock": "lock",
    "commands.mutate": "mutate",
    "commands.prove": "prove",
    "commands.sequence": "sequence",
    "commands.show": "show",
    "commands.table": "table",
    "exact.counterexample": "Counterexample",
    "files": "FileOptions",
    "report.html.writing": "write_report",
    "report.svg.triangle": "plot_weights",
    "results.audit": "Audit ErratumVerdict StepVerdict",
    "results.certified": "Certified",
    "results.claims": "ClaimCheck",
    "results.divisions": "Comparison Division",
    "results.exported": "CoqExport LeftOut",
    "results.exposition": "DefinitionEntry Exposition",
    "results.finding": "Finding",
    "results.lemmas": "LemmaEntry",
    "results.locks": "LockChange LockCheck",
    "results.mutants": "Mutant MutationRun",
    "results.orders": "PickingOrder SequenceCheck",
    "results.ranges": "Irrational RatioInterval RatioRange",
    "results.refutation": "Refutation",
    "results.rejection": "Rejection",
    "results.reports": "Report",
    "results.verdicts": "Cell CrossCheck PartVerdict ProofRun ResultVerdict Table",
    "suites": "theorem",
}
_EXPORTS = {name: f"verify.{home}" for home, names in _MODULES.items() for name in names.split()}

__all__ = [
    "Audit",
    "Cell",
    "Certified",
    "ClaimCheck",
    "Comparison",
    "CoqExport",
    "Counterexample",
    "CrossCheck",
    "DefinitionEntry",
    "Division",
    "ErratumVerdict",
    "Exposition",
    "FileOptions",
    "Finding",
    "InputError",
    "Irrational",
    "LeftOut",
    "LemmaEntry",
    "LockChange",
    "LockCheck",
    "Mutant",
    "MutationRun",
    "PartVerdict",
    "PickingOrder",
    "ProofRun",
    "RatioInterval",
    "RatioRange",
    "Refutation",
    "Rejection",
    "Report",
    "ResultVerdict",
    "SequenceCheck",
    "Status",
    "StepVerdict",
    "Table",
    "Undecided",
    "allocate",
    "check",
    "check_condition",
    "check_rule",
    "check_sequence",
    "compare_rules",
    "errata",
    "export_coq",
    "find_rules",
    "find_weights",
    "lemmas",
    "lock",
    "mutate",
    "plot_weights",
    "prove",
    "sequence",
    "show",
    "table",
    "theorem",
    "write_report",
]


def __getattr__(name: str) -> Any:
    if name not in _EXPORTS:
        raise AttributeError(f"module 'verify' has no attribute {name!r}")
    return getattr(importlib.import_module(_EXPORTS[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_EXPORTS})


def _told(value: object, form: str) -> str | None:
    from verify.report.notebook import told

    return told(value, form)


display.tellers.append(_told)
