"""One branch of the search: the discrete choices made so far, and what they ask of the reals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from typing import Any, NamedTuple

from verify.kernel.sorts import Sort
from verify.search.statements.constraints import (
    ANY_SIGN,
    NEGATIVE,
    POSITIVE,
    ZERO,
    Atom,
    Constraint,
    Junction,
    Open,
    closed,
    leaves,
    unknowns_in,
)
from verify.search.statements.quotients import Rational


class Choice(NamedTuple):
    """The value of a quantified variable. `pinnable` is false inside a hypothesis."""

    name: str
    sort: Sort
    value: Any
    pinnable: bool
    ranged: bool


class Group(NamedTuple):
    """Constraints that share no unknown with any others, and so are solved by themselves."""

    unknowns: frozenset[int]
    constraints: frozenset[Constraint]


class Fork(Exception):
    """Evaluation needs a case distinction. Each option changes a path into one of the cases."""

    def __init__(self, options: Sequence[Callable[[Path], object]]) -> None:
        self.options = options


class Path:
    def __init__(self) -> None:
        self.trace: tuple[int, ...] = ()  # the option taken at each fork
        self.choices: tuple[Choice, ...] = ()
        self.sizes: dict[str, int] = {}
        self.entries: dict[int, frozenset[tuple[Any, int]]] = {}  # of each integer function
        self.sampled: dict[int, Rational] = {}
        self.signs: dict[int, int] = {}
        self.signs_key: frozenset[tuple[int, int]] = frozenset()
        self.atoms: dict[object, int] = {}
        self.groups: tuple[Group, ...] = ()
        self.unchecked: frozenset[Group] = frozenset()
        self.doubtful: tuple[Constraint, ...] = ()  # assumed with `True` for their open parts
        self.impossible = False

    def branch(self, option: int) -> Path:
        other = copy(self)
        other.trace = (*self.trace, option)
        other.entries, other.atoms = dict(self.entries), dict(self.atoms)
        return other

    def enter(self, function: int, arguments: Any, value: int) -> None:
        self.entries[function] = self.entries.get(function, frozenset()) | {(arguments, value)}

    def assume(self, constraint: Constraint) -> None:
        if isinstance(constraint, bool):
            self.impossible |= not constraint
        elif isinstance(constraint, Junction) and not constraint.is_or:
            for part in constraint.parts:
                self.assume(part)
        elif any(isinstance(leaf, Open) for leaf in leaves(constraint)):
            self.doubtful += (constraint,)
            self.assume(closed(constraint, True))
        elif not isinstance(constraint, Atom) or self._is_news(constraint):
            self._group(constraint)

    def _is_news(self, atom: Atom) -> bool:
        before = self.atoms.get(atom.polynomial, ANY_SIGN)
        now = self.atoms[atom.polynomial] = before & atom.signs
        self.impossible |= not now
        *rest, (monomial, _) = atom.polynomial
        if len(monomial) == 1 and not now & NEGATIVE:
            # x ≥ 0, or a·x − b ≥ 0 for positive a and b.
            at_least = len(rest) == 1 and not rest[0][0] and rest[0][1] < 0
            if at_least or not rest:
                self._note_sign(monomial[0], POSITIVE | (0 if at_least else now & ZERO))
        return now != before

    def _note_sign(self, index: int, signs: int) -> None:
        self.signs = self.signs | {index: self.signs.get(index, ANY_SIGN) & signs}
        self.signs_key = frozenset(self.signs.items())

    def _group(self, constraint: Constraint) -> None:
        unknowns, constraints, others = frozenset(unknowns_in(constraint)), {constraint}, []
        for group in self.groups:
            if unknowns.isdisjoint(group.unknowns):
                others.append(group)
            else:
                unknowns |= group.unknowns
                constraints |= group.constraints
                self.unchecked -= {group}
        merged = Group(unknowns, frozenset(constraints))
        self.groups = (*others, merged)
        if len(constraints) > 1 or not _plainly_satisfiable(constraint):
            self.unchecked |= {merged}


def _plainly_satisfiable(constraint: Constraint) -> bool:
    return isinstance(constraint, Atom) and all(len(t) < 2 for t, _ in constraint.polynomial)
