"""From weights to a picking sequence: the divisor methods and the quota method."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from operator import sub

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_TURNS, check_limit
from verify.base.text import counted
from verify.exact import reals
from verify.exact.numbers import smallest_integers
from verify.exact.rules import DivisorRule, QuotaRule, Rule, parse_picking_rule
from verify.exact.ties import Priority, Ties, winners_first
from verify.exact.turns import Start

_FIRST_BITS = 32
_BATCH = 1 << 15
_COUNT_BITS = (2 * MAX_TURNS + 1).bit_length() + 1


@dataclass(frozen=True)
class PickingSequence:
    """`counts` are the picks in `sequence`: they leave out any that were held at the start."""

    sequence: tuple[int, ...]
    counts: tuple[int, ...]
    ties: Ties


def make_sequence(
    rule: Rule | str,
    weights: Sequence[Fraction | int],
    turns: int,
    *,
    tie_weights: Sequence[Fraction | int] | None = None,
    held: Sequence[int] | None = None,
    priority: Priority | None = None,
    timeout: float | None = None,
) -> PickingSequence:
    """The first `turns` picks. An agent of weight 0 never picks.

    A tie goes to the least quotient on `tie_weights`, then by `priority`, or else to the
    lower-numbered agent. Agents start with the numbers of picks in `held`.
    `timeout`, in seconds, limits a rule that is run by evaluation.
    """
    rule = parse_picking_rule(rule)
    start = [0] * len(weights) if held is None else list(held)
    _check(weights, turns, tie_weights, start)
    integers = smallest_integers(weights)
    listed = [agent for agent in winners_first(priority, integers) if integers[agent]]
    order = listed.copy()
    if tie_weights is not None:
        if not isinstance(rule, DivisorRule | QuotaRule):
            raise InputError("tie weights need a divisor method or the quota method")
        # Among equal f(t)/w, the least f(t)/v is the greatest v/w, so the order is fixed.
        order.sort(key=lambda agent: Fraction(tie_weights[agent], integers[agent]), reverse=True)
    counts, ties = start.copy(), Ties()
    if isinstance(rule, DivisorRule):
        sequence = _divisor_picks(rule, integers, order, listed, counts, turns, ties)
    elif isinstance(rule, QuotaRule):
        sequence = _quota_picks(integers, order, counts, turns, ties)
    else:
        sequence = rule.picks(Start(weights, order, start, timeout), turns, ties)
        for agent in sequence:
            counts[agent] += 1
    new_picks = tuple([now - then for now, then in zip(counts, start, strict=True)])
    return PickingSequence(tuple(sequence), new_picks, ties)


def _check(
    weights: Sequence[Fraction | int],
    turns: int,
    tie_weights: Sequence[Fraction | int] | None,
    held: Sequence[int],
) -> None:
    if turns < 0:
        raise InputError("the number of turns is negative")
    check_limit(turns, MAX_TURNS, "turns")
    check_limit(len(weights), MAX_AGENTS, "agents")
    check_limit(sum(held), MAX_TURNS, "picks already held")
    for what, values in (("weight", weights), ("tie weight", tie_weights), ("held count", held)):
        if values is None:
            continue
        if len(values) != len(weights):
            raise InputError(f"{counted(len(values), what)} for {counted(len(weights), 'agent')}")
        for agent, value in enumerate(values, 1):
            if value.numerator < 0:
                raise InputError(f"the {what} of agent {agent} is negative")
    if not any(weights):
        raise InputError("all weights are zero" if weights else "there are no agents")


def _divisor_picks(
    rule: DivisorRule,
    weights: Sequence[int],
    order: Sequence[int],
    order_at_zero: Sequence[int],
    counts: list[int],
    turns: int,
    ties: Ties,
) -> list[int]:
    """Sorts batches of quotients, rounded down to integers, which settles all but near ties.

    Those are compared exactly. If one is not a true tie, the next batch has twice the bits.
    """
    size, total = len(weights), sum(weights)
    ranks = [{agent: at for at, agent in enumerate(one)} for one in (order, order_at_zero)]
    powered = [weight ** (rule.power or 1) for weight in weights]
    sequence: list[int] = []
    groups: dict[tuple[int, ...], tuple[int, ...]] = {}
    bits = _FIRST_BITS

    def serve(agents: Sequence[int]) -> None:
        sequence.extend(agents)
        for agent in agents:
            counts[agent] += 1

    def is_tie(first: int, *rivals: int) -> bool:
        t, weight = counts[first], weights[first]
        return len({first, *rivals}) > len(rivals) and not any(
            rule.compare(t, weight, counts[rival], weights[rival])
            for rival in rivals
            if counts[rival] != t or weights[rival] != weight
        )

    while left := turns - len(sequence):
        # As t ≤ f(t) ≤ t + 1, the quotients with t < w·x are at most x, and those beyond exceed it.
        house = sum(counts) + min(left, max(_BATCH, size)) + size
        shares = {a: min(house * weights[a] // total - counts[a], left) for a in order}
        sure = min(sum([share for share in shares.values() if share > 0]), left)
        keys, error = _keys(rule, powered, counts, shares, bits)
        agents, done = [key % size for key in keys], 0
        for start, stop in _close_runs(keys, (error + 1) * size):
            if start >= sure:
                break
            serve(agents[done:start])
            if not is_tie(*agents[start:stop]):
                bits, sure = 2 * bits, 0
                break
            # Where f(t) = 0 the quotients on the tie weights are all equal too.
            at_zero = not (counts[agents[start]] or reals.sign(rule.value(0)))
            group = tuple(sorted(agents[start:stop], key=ranks[at_zero].__getitem__))
            group = groups.setdefault(group, group)
            for served in range(min(len(group) - 1, left - start)):
                ties.record(len(sequence) + served, group, served)
            serve(group[: left - start])
            done = stop
        serve(agents[done:sure])
    return sequence


def _keys(
    rule: DivisorRule,
    powered: Sequence[int],
    counts: Sequence[int],
    shares: dict[int, int],
    bits: int,
) -> tuple[list[int], int]:
    """Each agent's next share + 1 quotients, sorted, and by how much they may be too small.

    A key is a quotient times a common factor, with the agent as its last digit.
    """
    size, keys = len(powered), list[int]()
    linear = rule.mean is not None and rule.mean[0] == 1  # f rises in steps of 1
    error = max(shares.values()) + 2 if linear else 2
    levels = _Levels(rule, max(powered) * error << bits, bits)
    for agent, share in shares.items():
        weight, t = powered[agent], counts[agent]
        if linear:
            first, step = levels[t] // weight * size + agent, levels.scale // weight * size
            keys += range(first, first + share * step + 1, step)
        else:
            keys += [levels[k] // weight * size + agent for k in range(t, t + share + 1)]
    keys.sort()
    return keys, error


def _close_runs(keys: list[int], distance: int) -> Iterator[tuple[int, int]]:
    """The start and stop of each run of sorted keys that are closer than `distance`."""
    start = stop = 0
    if min(map(sub, keys[1:], keys), default=distance) >= distance:
        return
    for at in [at for at, gap in enumerate(map(sub, keys[1:], keys)) if gap < distance]:
        if at >= stop:
            if stop:
                yield start, stop
            start = at
        stop = at + 2
    yield start, stop


class _Levels(dict[int, int]):
    """For each t, `scale` times f(t), or times its rational power, rounded down."""

    def __init__(self, rule: DivisorRule, scale: int, bits: int) -> None:
        self.rule, self.scale, self.bits = rule, scale, bits + _COUNT_BITS
        self.ratio = rule.powered_ratio() if rule.power else self._lower_bound

    def _lower_bound(self, t: int) -> tuple[int, int]:
        return reals.lower_bound(self.rule.value(t), self.bits).as_integer_ratio()

    def __missing__(self, t: int) -> int:
        top, bottom = self.ratio(t)
        level = self[t] = top * self.scale // bottom
        return level


def _quota_picks(
    weights: Sequence[int], order: Sequence[int], counts: list[int], turns: int, ties: Ties
) -> list[int]:
    """Each agent waits for the round in which she is next eligible, then joins a heap."""
    total = sum(weights)
    rank = {agent: position for position, agent in enumerate(order)}
    # Unequal quotients (t + 1)/w differ by at least 1/max(w)², so these keys order them exactly.
    scale = max(weights) ** 2
    first_round = sum(counts) + 1
    due: dict[int, list[int]] = {}
    for agent in order:
        round_ = max(counts[agent] * total // weights[agent] + 1, first_round)
        due.setdefault(round_, []).append(agent)
    heap: list[int] = []
    arrived: dict[int, list[int]] = {}
    in_progress: dict[int, tuple[tuple[int, ...], int]] = {}
    sequence = []
    for turn, round_ in enumerate(range(first_round, first_round + turns)):
        for agent in due.pop(round_, ()):
            key = (counts[agent] + 1) * scale // weights[agent]
            if key in arrived:
                arrived[key].append(agent)
            else:
                arrived[key] = [agent]
                if key not in in_progress:
                    heappush(heap, key)
        key = heap[0]
        group, served = in_progress.pop(key, ((), 0))
        if newcomers := arrived.pop(key, None):
            if group or len(newcomers) > 1:
                newcomers = sorted([*group[served:], *newcomers], key=rank.__getitem__)
            group, served = tuple(newcomers), 0
        if served + 1 < len(group):
            ties.record(turn, group, served)
            in_progress[key] = group, served + 1
        else:
            heappop(heap)
        agent = group[served]
        sequence.append(agent)
        counts[agent] += 1
        eligible = counts[agent] * total // weights[agent] + 1
        due.setdefault(eligible if eligible > round_ else round_ + 1, []).append(agent)
    return sequence
