"""Picking sequences up to renaming: agents enter in the order of their numbers."""

from collections.abc import Iterator
from typing import TypeAlias

Order: TypeAlias = tuple[int, ...]

_LONGEST_OPENING = 6  # which gives a few hundred pieces at most


def next_pickers(so_far: Order, agents: int, named: int = 0) -> range:
    """Who may pick next. The first `named` agents play a part of their own, and are not renamed."""
    return range(min(max(max(so_far, default=-1) + 1, named) + 1, agents))


def continuations(opening: Order, agents: int, turns: int, named: int = 0) -> Iterator[Order]:
    if len(opening) >= turns:
        yield opening
        return
    for picker in next_pickers(opening, agents, named):
        yield from continuations((*opening, picker), agents, turns, named)


def openings(agents: int, turns: int, named: int = 0) -> list[Order]:
    """The first few of `turns` turns in every way, to cut a search into pieces."""
    return list(continuations((), agents, min(turns, _LONGEST_OPENING), named))
