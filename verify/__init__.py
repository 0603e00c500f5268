"""Exact verification of "Picking Sequences and Monotonicity in Weighted Fair Division".

Names load on first use, so that running a rule does not pay for importing a solver.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from verify.auditing import Audit, ErratumVerdict, StepVerdict, errata
    from verify.checking import check_condition, check_rule
    from verify.checking.outcome import ClaimCheck
    from verify.exact.errors import InputError, Undecided
    from verify.exact.status import Status
    from verify.files import FileOptions
    from verify.finding import find_rules, find_weights
    from verify.locking import LockCheck, lock
    from verify.locking.changes import LockChange
    from verify.mutating import mutate
    from verify.mutating.outcomes import Mutant, MutationRun
    from verify.outcomes import Comparison, Division, PickingOrder, SequenceCheck
    from verify.proving import prove, table
    from verify.report.page_writing import Report, write_report
    from verify.report.weights_plot import plot_weights
    from verify.running import allocate, check_sequence, compare_rules, sequence
    from verify.search.conditions.judging import Rejection
    from verify.search.statements.refutation import Refutation
    from verify.search.weights.finding import Finding
    from verify.search.weights.ranges import Irrational, RatioInterval, RatioRange
    from verify.showing import Exposition, show
    from verify.suites import theorem
    from verify.verdicts import Cell, CrossCheck, PartVerdict, ProofRun, ResultVerdict

_EXPORTS = {
    "check_rule": "verify.checking",
    "check_condition": "verify.checking",
    "ClaimCheck": "verify.checking.outcome",
    "Rejection": "verify.search.conditions.judging",
    "Report": "verify.report.page_writing",
    "write_report": "verify.report.page_writing",
    "Audit": "verify.auditing",
    "ErratumVerdict": "verify.auditing",
    "StepVerdict": "verify.auditing",
    "errata": "verify.auditing",
    "lock": "verify.locking",
    "LockCheck": "verify.locking",
    "LockChange": "verify.locking.changes",
    "mutate": "verify.mutating",
    "Mutant": "verify.mutating.outcomes",
    "MutationRun": "verify.mutating.outcomes",
    "Refutation": "verify.search.statements.refutation",
    "prove": "verify.proving",
    "table": "verify.proving",
    "show": "verify.showing",
    "Exposition": "verify.showing",
    "theorem": "verify.suites",
    "Cell": "verify.verdicts",
    "CrossCheck": "verify.verdicts",
    "PartVerdict": "verify.verdicts",
    "ProofRun": "verify.verdicts",
    "ResultVerdict": "verify.verdicts",
    "Comparison": "verify.outcomes",
    "Division": "verify.outcomes",
    "FileOptions": "verify.files",
    "Finding": "verify.search.weights.finding",
    "InputError": "verify.exact.errors",
    "Irrational": "verify.search.weights.ranges",
    "PickingOrder": "verify.outcomes",
    "RatioInterval": "verify.search.weights.ranges",
    "RatioRange": "verify.search.weights.ranges",
    "SequenceCheck": "verify.outcomes",
    "Status": "verify.exact.status",
    "Undecided": "verify.exact.errors",
    "allocate": "verify.running",
    "check_sequence": "verify.running",
    "compare_rules": "verify.running",
    "find_rules": "verify.finding",
    "find_weights": "verify.finding",
    "plot_weights": "verify.report.weights_plot",
    "sequence": "verify.running",
}

__all__ = [
    "Audit",
    "Cell",
    "ClaimCheck",
    "Comparison",
    "CrossCheck",
    "Division",
    "ErratumVerdict",
    "Exposition",
    "FileOptions",
    "Finding",
    "InputError",
    "Irrational",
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
    "Undecided",
    "allocate",
    "check_condition",
    "check_rule",
    "check_sequence",
    "compare_rules",
    "errata",
    "find_rules",
    "find_weights",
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
