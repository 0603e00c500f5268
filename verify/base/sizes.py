"""Sizes of instances: which to search, and which are known to hold no counterexample."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from verify.base.text import counted

MOST_AGENTS_UNASKED = 9  # a higher limit on agents alone does not widen the search


class Size(NamedTuple):
    """Where a property compares two instances, the size is that of the larger."""

    agents: int
    items: int

    @property
    def rank(self) -> tuple[int, int]:
        """Smaller means fewer items, then fewer agents."""
        return self.items, self.agents

    def __str__(self) -> str:
        return f"{counted(self.agents, 'agent')} and {counted(self.items, 'item')}"


@dataclass(frozen=True)
class Limits:
    """Upper limits on the instances that a claim is about. None is no limit."""

    agents: int | None = None
    items: int | None = None

    def admit(self, size: Size) -> bool:
        limits = zip(size, (self.agents, self.items), strict=True)
        return all(limit is None or number <= limit for number, limit in limits)


def planned(reach: Sequence[Size], limits: Limits) -> Iterator[Size]:
    """The sizes under a search's usual `reach`, smallest first, then those that limits ask for."""
    usual = {
        Size(agents, items)
        for corner in reach
        for agents in range(1, corner.agents + 1)
        for items in range(1, corner.items + 1)
    }
    yield from sorted(filter(limits.admit, usual), key=lambda size: size.rank)
    widest = max(reach)
    if limits.items:
        asked = Size(limits.agents or min(3, widest.agents), limits.items)
    else:
        asked = Size(min(limits.agents or 1, MOST_AGENTS_UNASKED), widest.items)
    # By diagonals, so that a huge limit on one side does not starve the other.
    for total in range(2, asked.agents + asked.items + 1):
        for agents in range(max(1, total - asked.items), min(asked.agents, total - 1) + 1):
            if (size := Size(agents, total - agents)) not in usual:
                yield size


def below(size: Size, most_agents: int) -> Iterator[Size]:
    """Every smaller size with at most `most_agents`, those with few agents first."""
    for agents in range(1, most_agents + 1):
        for items in range(1, size.items + (agents < size.agents)):
            yield Size(agents, items)


def corners(clear: Collection[Size]) -> tuple[Size, ...]:
    """The largest sizes with every size under them clear, by rising number of agents."""
    found: list[Size] = []
    for agents in count(1):
        height = next(items for items in count() if Size(agents, items + 1) not in clear)
        if found and height >= found[-1].items:
            height = found.pop().items
        if not height:
            break
        found.append(Size(agents, height))
    return tuple(found)


def covers(cleared: Sequence[Size], size: Size) -> bool:
    return 0 in size or any(size.agents <= n and size.items <= m for n, m in cleared)
