"""What the verdicts on a statement's near misses say of it. Trusted."""

from collections.abc import Sequence

from verify.base.status import Status
from verify.results.mutants import Mutant


def tightness(mutants: Sequence[Mutant], false: Sequence[str]) -> Status:
    """`false` names the statements that were refuted as they stand."""
    if false:
        return Status.REFUTED
    if not mutants:
        return Status.UNKNOWN
    return Status.BOUNDED if any(one.outcome == "survived" for one in mutants) else Status.PROVED
