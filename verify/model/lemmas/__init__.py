"""Proved laws for use in proofs. `pickseq lemmas WORDS` searches them.

Every lemma in a module of this package is public, unless its name starts with an underscore:
`from verify.model.lemmas import sum_le`. The modules load when the first one is asked for.
"""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import TYPE_CHECKING

from verify.base.text import suggestion
from verify.logic import Lemma, explaining


@cache
def library() -> Mapping[str, Lemma]:
    """Each public lemma under its name, in the order of the modules."""
    found: dict[str, Lemma] = {}
    for module in pkgutil.iter_modules(__path__, f"{__name__}."):
        for name, value in vars(importlib.import_module(module.name)).items():
            own = isinstance(value, Lemma) and value.script.__module__ == module.name
            if own and not name.startswith("_") and found.setdefault(name, value) is not value:
                raise ImportError(f"two modules of the library have a lemma named {name}")
    return MappingProxyType(found)


if TYPE_CHECKING:
    __all__: list[str]


def __getattr__(name: str) -> Lemma:
    if name == "__all__":
        return sorted(library())  # type: ignore[return-value]
    # `from verify.model.lemmas import sums` asks here first, and must not load the others.
    if name.startswith("_") or name in (module.name for module in pkgutil.iter_modules(__path__)):
        raise AttributeError(name)
    if name not in library():
        raise AttributeError(f"there is no lemma {name}{suggestion(name, library())}")
    return library()[name]


def __dir__() -> list[str]:
    return sorted(library())


explaining.libraries.append(lambda: [lemma.statement for lemma in library().values()])
