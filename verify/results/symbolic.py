"""What sympy makes of the two inequalities of Corollary 4.5."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from verify.base.status import Status


@dataclass(frozen=True)
class SymbolicCheck:
    """The `claim` comes down to the sign of `expression`, which is as `why` says.

    `holds` is None where sympy cannot tell.
    """

    claim: str
    expression: str
    holds: bool | None
    why: str
    latex: str = ""

    @property
    def confirmed(self) -> bool:
        return self.holds is True

    def to_json(self) -> dict[str, Any]:
        keys = ("claim", "expression", "confirmed", "holds", "why")
        return {key: getattr(self, key) for key in keys}


def disagree(checks: Sequence[SymbolicCheck], status: Status) -> bool:
    """Whether the checks, which together say what a claim says, contradict its status."""
    if status is Status.PROVED:
        return any(check.holds is False for check in checks)
    return status is Status.REFUTED and bool(checks) and all(check.holds for check in checks)
