"""Running a picking sequence on utilities."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from verify.base.errors import InputError
from verify.base.text import counted

_TOP, _SAMPLED = 16, 31  # each means one item in so many


class ItemTie(NamedTuple):
    """In this `turn` the picker took `item`, and valued `passed_over`, the next, as highly."""

    turn: int
    item: int
    passed_over: int


@dataclass(frozen=True)
class Picking:
    """`picks` has the item taken in each turn; each of the `bundles` is sorted."""

    picks: tuple[int, ...]
    bundles: tuple[tuple[int, ...], ...]
    ties: tuple[ItemTie, ...]


def check_agents(sequence: Sequence[int], agents: int) -> None:
    if sequence and not 0 <= min(sequence) <= max(sequence) < agents:
        turn = next(turn for turn, agent in enumerate(sequence) if not 0 <= agent < agents)
        raise InputError(
            f"turn {turn + 1} goes to agent {sequence[turn] + 1}, "
            f"but the agents are numbered 1 to {agents}"
        )


def _check_orders(orders: Sequence[Sequence[int]], agents: int, items: int) -> None:
    if len(orders) != agents:
        raise InputError(f"{counted(len(orders), 'order')} of items for {counted(agents, 'agent')}")
    for agent, order in enumerate(orders, 1):
        if sorted(order) != list(range(items)):
            raise InputError(f"the order of agent {agent} must list each item once")


def pick_items(
    sequence: Sequence[int],
    utilities: Sequence[Sequence[Fraction | int]],
    item_orders: Sequence[Sequence[int]] | None = None,
) -> Picking:
    """Each picker takes her best remaining item.

    On a tie that is the earlier one in her list of `item_orders`, or else the lower-numbered one.
    """
    check_agents(sequence, len(utilities))
    items = len(utilities[0])
    if len(sequence) != items:
        raise InputError(
            f"the sequence has {counted(len(sequence), 'turn')}, "
            f"but the instance has {counted(items, 'item')}"
        )
    if item_orders is not None:
        _check_orders(item_orders, len(utilities), items)
    taken = [False] * items
    free = list(range(items))  # with some that are taken by now
    wishes: list[list[int]] = [[] for _ in utilities]  # each agent's best items, the best one last
    bundles: list[list[int]] = [[] for _ in utilities]
    picks, ties = [], []
    for turn, agent in enumerate(sequence):
        row, wish = utilities[agent], wishes[agent]
        while wish and taken[wish[-1]]:
            wish.pop()
        if not wish:
            if len(free) > 2 * (items - turn):
                free = [item for item in free if not taken[item]]
            order = free if item_orders is None else item_orders[agent]
            if not bundles[agent] and items > _SAMPLED**2:
                least = _high_value(row)
                wish += [item for item in reversed(order) if row[item] >= least and not taken[item]]
            if not wish:
                wish += [item for item in reversed(order) if not taken[item]]
            # A list's __getitem__ is much quicker to call than a tuple's.
            wish.sort(key=(list(row) if 8 * len(wish) > items else row).__getitem__)
        item = wish.pop()
        taken[item] = True
        picks.append(item)
        bundles[agent].append(item)
        while wish and taken[wish[-1]]:
            wish.pop()
        if wish and row[wish[-1]] == row[item]:
            ties.append(ItemTie(turn, item, wish[-1]))
    return Picking(tuple(picks), tuple(tuple(sorted(bundle)) for bundle in bundles), tuple(ties))


def _high_value(row: Sequence[Fraction | int]) -> Fraction | int:
    """Most agents never get far down their rankings, so at first only the top is sorted."""
    sample = sorted(row[::_SAMPLED])
    return sample[-len(sample) // _TOP]
