"""Whether some real utilities make an agent worse off under one sequence than under another.

A strict loss survives a small change that breaks all ties as the item numbers do. So rankings may
be taken as strict, and items may be numbered in the order in which the first sequence takes them.
The second is then played in every way that some rankings allow. A utility that respects a ranking
is a positive combination of ones that are 1 on a top set and 0 elsewhere, so only those are tried.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import TypeAlias

from verify.search.rules.renaming import Order

# For each item, the items known to rank below it, as a bit mask. Closed under transitivity.
Ranking: TypeAlias = tuple[int, ...]


def harmful_utilities(
    first: Order, second: Order, agents: int, watched: Sequence[int], gain: bool = False
) -> list[list[int]] | None:
    """Utilities under which a watched agent loses (or with `gain`, gains) by the second sequence.

    It may have one turn more than the first, and then the last item is new. No pick is a tie.
    """
    items = len(second)
    rankings: list[Ranking] = [(0,) * items] * agents
    for turn, agent in enumerate(first):
        rankings[agent] = _above(rankings[agent], turn, (1 << len(first)) - (2 << turn))
    old = {agent: _bundle(agent, first, range(len(first))) for agent in watched}
    for picks, known in _plays(second, rankings, (), (1 << items) - 1):
        for agent in watched:
            new = _bundle(agent, second, picks)
            more, less = (new, old[agent]) if gain else (old[agent], new)
            if top := _top_set(known[agent], more & ~less, less & ~more):
                rows = [_heights(ranking) for ranking in known]
                while _value(rows[agent], more) <= _value(rows[agent], less):
                    rows[agent] = [x + (top >> item & 1) for item, x in enumerate(rows[agent])]
                return rows
    return None


@lru_cache(maxsize=1 << 14)
def _members(mask: int) -> tuple[int, ...]:
    return tuple([item for item in range(mask.bit_length()) if mask >> item & 1])


def _bundle(agent: int, sequence: Order, picks: Sequence[int]) -> int:
    return sum(1 << item for picker, item in zip(sequence, picks, strict=True) if picker == agent)


def _value(row: Sequence[int], bundle: int) -> int:
    return sum(row[item] for item in _members(bundle))


def _above(ranking: Ranking, item: int, others: int) -> Ranking:
    """The ranking once `item` is known to be better than the others."""
    for other in _members(others):
        others |= ranking[other]
    return tuple(
        [
            lower | others if at == item or lower >> item & 1 else lower
            for at, lower in enumerate(ranking)
        ]
    )


def _plays(
    sequence: Order, rankings: list[Ranking], picks: tuple[int, ...], left: int
) -> Iterator[tuple[tuple[int, ...], list[Ranking]]]:
    if not left:
        yield picks, rankings
        return
    agent = sequence[len(picks)]
    beaten = 0
    for item in _members(left):
        beaten |= rankings[agent][item]
    for item in _members(left & ~beaten):
        known, rest = rankings.copy(), left & ~(1 << item)
        known[agent] = _above(rankings[agent], item, rest)
        yield from _plays(sequence, known, (*picks, item), rest)


def _top_set(ranking: Ranking, more: int, less: int) -> int:
    """Items, with all that rank above them, that hold more of `more` than of `less`; or 0."""
    chosen = more
    while chosen:
        top = chosen | sum(1 << item for item, lower in enumerate(ranking) if lower & chosen)
        if (top & more).bit_count() > (top & less).bit_count():
            return top
        chosen = (chosen - 1) & more
    return 0


def _heights(ranking: Ranking) -> list[int]:
    """The least integer utilities that respect the ranking strictly."""
    heights = [0] * len(ranking)
    for item in sorted(range(len(ranking)), key=lambda item: ranking[item].bit_count()):
        heights[item] = max((heights[lower] + 1 for lower in _members(ranking[item])), default=0)
    return heights
