"""The public API of `verify`, under the distribution's name.

pytest imports this package in every project, and some have a `verify` module of their own. So
nothing is imported until a name is asked for.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from verify import *  # noqa: F403


def __getattr__(name: str) -> Any:
    if name in ("logic", "model"):
        return importlib.import_module(f"pickseq.{name}")
    if name == "__all__" or (not name.startswith("_") and name in __dir__()):
        return getattr(importlib.import_module("verify"), name)
    raise AttributeError(f"module 'pickseq' has no attribute {name!r}")


def __dir__() -> list[str]:
    package = importlib.import_module("verify")
    if not hasattr(package, "_EXPORTS"):
        raise ImportError(f"pickseq needs its package `verify`, which {package.__file__} hides")
    return list(package.__all__)
