"""Hypotheses that are quicker to run than to solve. Any other is solved, entry by entry.

Each gets a way to fill a blank table, then its definition's arguments. It says whether it served.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

from verify.base.errors import InputError
from verify.exact.instance import Instance
from verify.exact.nash import nash_bundles
from verify.kernel.roots import Unevaluable
from verify.model import divisor_method, mwnw, nash_optimal, run
from verify.search.trials.running import Entries, State, divided

_Function: TypeAlias = Callable[[int], Any]
MOST_ALLOCATIONS = 300  # the definition of MWNW runs through all of them


def divisor_turns(f: _Function, weights: Sequence[Any], turns: int) -> Iterator[int]:
    queue = sorted((divided(f(0), weight), a, 0) for a, weight in enumerate(weights))
    for _ in range(turns if weights else 0):
        _, agent, picks = queue[0]
        yield agent + 1
        heapq.heapreplace(queue, (divided(f(picks + 1), weights[agent]), agent, picks + 1))


def greedy_picks(turns: Sequence[int], u: _Function) -> Iterator[int]:
    left = list(range(1, len(turns) + 1))
    for agent in turns:
        left.remove(item := max(left, key=u(agent)))
        yield item


def _blank(function: Any, size: int) -> Entries | None:
    table = getattr(function, "__self__", None)
    is_blank = type(table) is Entries and not table and table.places == range(1, size + 1)
    return table if is_blank else None


def _filled(state: State, table: Entries, values: Sequence[int]) -> bool:
    if not all(value in table.range for value in values):
        return False
    for place, value in enumerate(values, 1):
        state.enter(table, place, value)
    return True


def _divisor_method(state: State, f: _Function, n: int, m: int, w: _Function, pi: Any) -> bool:
    if (table := _blank(pi, m)) is None or n < 1:
        return False
    state.spend((n + m) * (25 + 10 * n.bit_length()) * (1 if type(f(1)) is int else 2))
    return _filled(state, table, list(divisor_turns(f, [w(a + 1) for a in range(n)], m)))


def _run(state: State, m: int, pi: _Function, u: _Function, pick: Any, A: Any) -> bool:
    if (picked := _blank(pick, m)) is None or (owners := _blank(A, m)) is None:
        return False
    turns = [pi(k + 1) for k in range(m)]
    state.spend(m * (m + 20))
    items = list(greedy_picks(turns, u))
    holders = [agent for _, agent in sorted(zip(items, turns, strict=True))]
    return _filled(state, owners, holders) and _filled(state, picked, items)


def _nash(state: State, n: int, m: int, w: _Function, u: _Function, A: Any) -> bool:
    if n < 1 or m < 1 or (table := _blank(A, m)) is None:
        return False
    if n**m > MOST_ALLOCATIONS:
        raise Unevaluable("there are too many allocations to confirm an optimum")
    state.spend(3000 + 400 * n * m)
    agents, items = range(1, n + 1), range(1, m + 1)
    try:
        instance = Instance(map(w, agents), [[u(a)(g) for g in items] for a in agents])
    except InputError:
        return False
    bundles = nash_bundles(instance, None)[0]
    owners = {item: agent for agent, bundle in enumerate(bundles, 1) for item in bundle}
    return _filled(state, table, [owners[item] for item in range(m)])


SHORTCUTS: dict[int, Callable[..., bool]] = {
    divisor_method.key: _divisor_method,
    run.key: _run,
    mwnw.key: _nash,
    nash_optimal.key: _nash,
}
