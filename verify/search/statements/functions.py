"""Functions as the search holds them."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from verify.kernel.sorts import Sort
from verify.kernel.terms import Term

Scope: TypeAlias = tuple[Any, ...]  # the values of the bound variables, innermost last


class Closure:
    def __init__(self, term: Term, scope: Scope) -> None:
        self.term, self.scope = term, scope


class Partial(NamedTuple):
    """A recursive function, `ln` or `power`, that still lacks arguments."""

    term: Term
    arguments: tuple[Any, ...] = ()


class Unknown(NamedTuple):
    """A variable whose values are all left open, with the arguments that it has so far.

    An integer function takes `values`, and is defined from 1 to `size` if that is given.
    """

    number: int
    name: str
    sort: Sort
    arguments: tuple[Any, ...] = ()
    values: Sequence[int] = ()
    size: int | None = None
