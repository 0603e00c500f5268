"""Exact verification of "Picking Sequences and Monotonicity in Weighted Fair Division".

Names load on first use, so that running a rule does not pay for importing a solver.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from verify.exact.errors import InputError, Undecided
    from verify.exact.status import Status

_EXPORTS = {
    "InputError": "verify.exact.errors",
    "Status": "verify.exact.status",
    "Undecided": "verify.exact.errors",
}

__all__ = [
    "InputError",
    "Status",
    "Undecided",
]


def __getattr__(name: str) -> Any:
    if name not in _EXPORTS:
        raise AttributeError(f"module 'verify' has no attribute {name!r}")
    return getattr(importlib.import_module(_EXPORTS[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_EXPORTS})
