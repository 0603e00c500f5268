"""Users' names as Coq identifiers, and users' words as Coq comments."""

import re
import textwrap
from collections.abc import Hashable

from verify.base.text import printable

# Coq's keywords, words that would alarm a reader, and what formulas are written with.
_RESERVED = frozenset(
    """Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type
    Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod return
    then using where with IF Eval Inline Admitted admit
    If Z R IZR Ropp True False cases floor ceil ln power recursion""".split()  # noqa: SIM905
)
_LETTERS = "A-Za-zÀ-ÖØ-öø-žΑ-ΡΣ-Ωα-ωА-я"


def identifier(name: str, prefix: str = "x") -> str:
    """It starts with a letter and has primes only at its end. All other names are the export's."""
    stem = name.rstrip("′'")
    spelled = re.sub(r"[ -/:-@\[-^`{-~]+", "_", stem)
    spelled = re.sub(f"[^{_LETTERS}0-9_]", lambda other: f"u{ord(other[0]):04X}", spelled)
    if not re.match(f"[{_LETTERS}]", spelled):
        spelled = f"{prefix}_{spelled}"
    spelled += "'" * (len(name) - len(stem))
    return f"{spelled}_" if spelled in _RESERVED else spelled


def comment(words: str) -> str:
    """Coq nests comments and reads strings inside them, so neither may start in the words."""
    safe = printable(" ".join(words.split())).replace('"', "''")
    safe = re.sub(r"(?<=\()(?=\*)|(?<=\*)(?=\))", " ", safe)
    lines = textwrap.wrap(safe, 94, break_long_words=False, break_on_hyphens=False)
    return "(* " + "\n   ".join(lines) + " *)\n" if lines else ""


class Names:
    """Keeps apart the names of different things, and variables from all of them."""

    def __init__(self) -> None:
        self._given: dict[Hashable, str] = {}
        self._global: set[str] = set()
        self._variables: set[str] = set()
        self._free: set[str] = set()
        self._counts: dict[str, int] = {}

    def of(self, owner: Hashable, name: str, prefix: str = "x") -> str:
        """The name of a definition or a theorem."""
        if owner not in self._given:
            spelled, number = identifier(name, prefix), 1
            while spelled in self._global or spelled in self._variables:
                number += 1
                spelled = identifier(f"{name}_{number}", prefix)
            self._global.add(spelled)
            self._given[owner] = spelled
        return self._given[owner]

    def bound(self, name: str, visible: set[str]) -> str:
        """A variable's name, which hides none of those that are `visible`."""
        spelled = identifier(name)
        while spelled in self._global or spelled in visible:
            spelled += "'"
        self._variables.add(spelled)
        return spelled

    def free(self, variable: tuple[str, object]) -> str:
        """Variables of one name and different sorts are different variables."""
        if variable not in self._given:
            self._given[variable] = self.bound(variable[0], self._free)
            self._free.add(self._given[variable])
        return self._given[variable]

    def numbered(self, kind: str, owner: Hashable) -> str:
        """A name that no user's can be, such as `_step12`."""
        if (kind, None, owner) not in self._given:
            self._counts[kind] = self._counts.get(kind, 0) + 1
            self._given[kind, None, owner] = f"_{kind}{self._counts[kind]}"
        return self._given[kind, None, owner]
