"""Branch and bound, one item at a time, over all partial allocations at once.

Partial allocations that give everyone the same utility have the same futures, so they are merged.
"""

from collections.abc import Callable, Sequence
from heapq import nsmallest
from typing import TypeAlias

from verify.exact.nash.bounds import Relaxation
from verify.exact.nash.market import Market

_Values: TypeAlias = tuple[int, ...]
# The bound negated, the owners as digits in base n, the utilities, and whether a merge took place.
# The least of these tuples is the most promising, and among equals the lexicographically first.
_State: TypeAlias = tuple[int, int, _Values, bool]


def sweep(relaxation: Relaxation, width: int, merge_twins: bool) -> bool:
    """Offers the market what it finds. True if it was never forced to keep just `width` states.

    In that case no allocation as good as the best one was left out. With `merge_twins` that holds
    up to exchanging the bundles of agents who have the same weight and utilities.
    """
    market, buyers = relaxation.market, relaxation.buyers
    key_of = _twin_key(market) if merge_twins else tuple
    remaining = [len(buyer.frontiers) - 1 for buyer in buyers]
    surplus = [{held: s} for held, s in zip(relaxation.settled, relaxation.surpluses, strict=True)]
    place = {item: at for at, item in enumerate(sorted(relaxation.items, reverse=True))}
    states: list[_State] = [(-relaxation.bound, 0, tuple(relaxation.settled), False)]
    dropped: list[int] = []  # no state that found no room had a rank below all of these
    for item in relaxation.items:
        # For each taker and each value that she may hold: how her surplus changes in passing the
        # item by, and how much better it is for her to get it.
        moves = []
        for agent in market.takers[item]:
            remaining[agent] -= 1
            value, held = market.rows[agent][item], {state[2][agent] for state in states}
            before, after = surplus[agent], {}
            for x in sorted(held | {x + value for x in held}):
                market.check_time()
                after[x] = buyers[agent].surplus(x, remaining[agent])
            surplus[agent] = after
            passing = {x: after[x] - before[x] for x in held}
            getting = {x: after[x + value] - after[x] for x in held}
            moves.append((agent, value, agent * len(buyers) ** place[item], passing, getting))
        following: dict[_Values, _State] = {}
        price, cutoff = relaxation.prices[item], -market.floor
        for number, (rank, code, values, merged) in enumerate(states):
            if not number % 256:
                market.check_time()
            rank += price
            for agent, _, _, passing, _ in moves:
                rank -= passing[values[agent]]
            for agent, value, digit, _, getting in moves:
                held_now = values[agent]
                if (new_rank := rank - getting[held_now]) <= cutoff:
                    new = (*values[:agent], held_now + value, *values[agent + 1 :])
                    state = new_rank, code + digit, new, merged
                    known = following.setdefault(key := key_of(new), state)
                    if known is not state:
                        first = known if known[1] < state[1] else state
                        following[key] = first[0], first[1], first[2], True
            if len(following) > 3 * width:
                kept = nsmallest(width, following.values())
                following = {key_of(state[2]): state for state in kept}
                dropped.append(cutoff := kept[-1][0])
        states = sorted(following.values())
        dropped += [state[0] for state in states[width : width + 1]]
        del states[width:]
    for rank, code, _, merged in states:
        market.check_time()
        if -rank >= market.floor:
            owners = [takers[0] for takers in market.takers]
            for item in place:
                code, owners[item] = divmod(code, len(buyers))
            market.offer(owners, merged)
    if dropped:
        market.cap(-min(dropped))
    return not dropped


def _twin_key(market: Market) -> Callable[[_Values], _Values]:
    """The utilities, sorted among agents who cannot be told apart."""
    kinds: dict[tuple[int, Sequence[int], tuple[int, ...]], list[int]] = {}
    contested = market.split()[1]
    for agent in market.agents:
        wanted = tuple(item for item in contested if agent in market.takers[item])
        kind = market.weights[agent], tuple(market.rows[agent]), wanted
        kinds.setdefault(kind, []).append(agent)
    if len(kinds) == len(market.agents):
        return tuple
    groups = list(kinds.values())
    return lambda values: tuple([x for twins in groups for x in sorted([values[a] for a in twins])])
