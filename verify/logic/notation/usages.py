"""How a subject's own variables are read: w(i) as w_i, and `positive(n, w)` as "weights w".

`verify.model` fills these tables. A variable is known by its name and sort, with any primes.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from verify.kernel.sorts import Sort
from verify.kernel.terms import Term


@dataclass(frozen=True)
class Usage:
    """Templates for one variable. In a quantifier, `{rules|a rule}` is for "all" and "exists"."""

    parameters: Sequence[Term] = ()  # the variable itself, then what it takes
    applied: Mapping[int, str] = field(default_factory=dict)  # by the number of arguments
    unranged: str = ""  # in a quantifier that puts no condition on it
    as_map: Sequence[str] = ()  # in a quantifier over the F from [m] to [n]
    letter: str = ""  # for its level sets, so that A(g) = j reads g ∈ M_j
    as_argument: str = ""  # where a phrase leaves this parameter out, and it is not evident


@dataclass(frozen=True)
class Kind:
    """A hypothesis that says what kind of thing the parameters `bound` are."""

    bound: Sequence[Term]
    notation: str


USAGES: dict[tuple[str, Sort], Usage] = {}
KINDS: dict[int, list[Kind]] = {}
_NONE = Usage()


def usage_of(term: Term) -> Usage:
    return USAGES.get((term.data[0].rstrip("′"), term.sort), _NONE) if term.op == "var" else _NONE


def read_as_kind(definition: Term, bound: Sequence[Term], notation: str) -> None:
    """A quantifier over the parameters `bound`, which meet the `definition`, has this notation."""
    KINDS.setdefault(definition.key, []).append(Kind(bound, notation))
