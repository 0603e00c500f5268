"""Exact verification of "Picking Sequences and Monotonicity in Weighted Fair Division".

Names load on first use, so that running a rule does not pay for importing a solver.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from verify.base.errors import InputError, Undecided
    from verify.base.status import Status
    from verify.commands.allocate import allocate, compare_rules
    from verify.commands.check import check
    from verify.commands.check_rule import check_condition, check_rule
    from verify.commands.check_sequence import check_sequence
    from verify.commands.errata import errata
    from verify.commands.find_weights import find_rules, find_weights
    from verify.commands.lemmas import lemmas
    from verify.commands.lock import LockCheck, lock
    from verify.commands.lock.differences import LockChange
    from verify.commands.mutate import mutate
    from verify.commands.prove import prove
    from verify.commands.sequence import sequence
    from verify.commands.show import show
    from verify.commands.table import table
    from verify.exact.counterexample import Counterexample
    from verify.files import FileOptions
    from verify.report.html.writing import Report, write_report
    from verify.report.svg.triangle import plot_weights
    from verify.results.audit import Audit, ErratumVerdict, StepVerdict
    from verify.results.certified import Certified
    from verify.results.claims import ClaimCheck
    from verify.results.divisions import Comparison, Division
    from verify.results.exposition import Exposition
    from verify.results.finding import Finding
    from verify.results.lemmas import LemmaEntry
    from verify.results.mutants import Mutant, MutationRun
    from verify.results.orders import PickingOrder, SequenceCheck
    from verify.results.ranges import Irrational, RatioInterval, RatioRange
    from verify.results.refutation import Refutation
    from verify.results.rejection import Rejection
    from verify.results.verdicts import (
        Cell,
        CrossCheck,
        PartVerdict,
        ProofRun,
        ResultVerdict,
        Table,
    )
    from verify.suites import theorem

_EXPORTS = {
    "lemmas": "verify.commands.lemmas",
    "LemmaEntry": "verify.results.lemmas",
    "check_rule": "verify.commands.check_rule",
    "check_condition": "verify.commands.check_rule",
    "ClaimCheck": "verify.results.claims",
    "Rejection": "verify.results.rejection",
    "Report": "verify.report.html.writing",
    "write_report": "verify.report.html.writing",
    "Audit": "verify.results.audit",
    "ErratumVerdict": "verify.results.audit",
    "StepVerdict": "verify.results.audit",
    "errata": "verify.commands.errata",
    "lock": "verify.commands.lock",
    "LockCheck": "verify.commands.lock",
    "LockChange": "verify.commands.lock.differences",
    "mutate": "verify.commands.mutate",
    "Mutant": "verify.results.mutants",
    "MutationRun": "verify.results.mutants",
    "Refutation": "verify.results.refutation",
    "prove": "verify.commands.prove",
    "table": "verify.commands.table",
    "Certified": "verify.results.certified",
    "check": "verify.commands.check",
    "Table": "verify.results.verdicts",
    "Counterexample": "verify.exact.counterexample",
    "show": "verify.commands.show",
    "Exposition": "verify.results.exposition",
    "theorem": "verify.suites",
    "Cell": "verify.results.verdicts",
    "CrossCheck": "verify.results.verdicts",
    "PartVerdict": "verify.results.verdicts",
    "ProofRun": "verify.results.verdicts",
    "ResultVerdict": "verify.results.verdicts",
    "Comparison": "verify.results.divisions",
    "Division": "verify.results.divisions",
    "FileOptions": "verify.files",
    "Finding": "verify.results.finding",
    "InputError": "verify.base.errors",
    "Irrational": "verify.results.ranges",
    "PickingOrder": "verify.results.orders",
    "RatioInterval": "verify.results.ranges",
    "RatioRange": "verify.results.ranges",
    "SequenceCheck": "verify.results.orders",
    "Status": "verify.base.status",
    "Undecided": "verify.base.errors",
    "allocate": "verify.commands.allocate",
    "check_sequence": "verify.commands.check_sequence",
    "compare_rules": "verify.commands.allocate",
    "find_rules": "verify.commands.find_weights",
    "find_weights": "verify.commands.find_weights",
    "plot_weights": "verify.report.svg.triangle",
    "sequence": "verify.commands.sequence",
}

__all__ = [
    "Audit",
    "Cell",
    "Certified",
    "ClaimCheck",
    "Comparison",
    "Counterexample",
    "CrossCheck",
    "Division",
    "ErratumVerdict",
    "Exposition",
    "FileOptions",
    "Finding",
    "InputError",
    "Irrational",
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
