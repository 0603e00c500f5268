"""From weights to a picking sequence: the divisor methods and the quota method."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from heapq import heapify, heappop, heappush

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_TURNS, check_limit
from verify.base.text import counted
from verify.exact import reals
from verify.exact.numbers import smallest_integers
from verify.exact.rules import DivisorRule, QuotaRule, Rule, parse_picking_rule
from verify.exact.ties import Priority, Ties, winners_first
from verify.exact.turns import Start

_FIRST_BITS = 32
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
    """A heap of quotients rounded down to integers, which settles all but near ties.

    Those are compared exactly. If one is not a true tie, the heap is rebuilt with twice the bits.
    """
    size = len(weights)
    rank = {agent: position for position, agent in enumerate(order)}
    rank_at_zero = {agent: position for position, agent in enumerate(order_at_zero)}
    powered = [weight ** (rule.power or 1) for weight in weights]
    near = 1 if rule.power else 2  # the top key is less than this below its true value
    sequence: list[int] = []
    groups: dict[tuple[int, ...], tuple[int, ...]] = {}
    bits = _FIRST_BITS
    while len(sequence) < turns:
        ratio = rule.powered_ratio() if rule.power else _lower_bounds(rule, bits + _COUNT_BITS)
        scale = max(powered) << bits
        heap = []
        for agent in order:
            top, bottom = ratio(counts[agent])
            heap.append(top * scale // (bottom * powered[agent]) * size + agent)
        heapify(heap)
        while len(sequence) < turns:
            key, first = divmod(heappop(heap), size)
            beyond = (key + near) * size
            group: tuple[int, ...] = (first,)
            if heap and heap[0] < beyond:
                rivals = []
                while heap and heap[0] < beyond:
                    rivals.append(heappop(heap) % size)
                t, weight = counts[first], weights[first]
                if any(
                    rule.compare(t, weight, counts[rival], weights[rival])
                    for rival in rivals
                    if counts[rival] != t or weights[rival] != weight
                ):
                    break
                # Where f(t) = 0 the quotients on the tie weights are all equal too.
                group = tuple(
                    sorted([first, *rivals], key=(rank if key else rank_at_zero).__getitem__)
                )
                if not key and ratio(t)[0]:
                    break
                group = groups.setdefault(group, group)
                left = turns - len(sequence)
                for served in range(min(len(rivals), left)):
                    ties.record(len(sequence) + served, group, served)
                group = group[:left]
            # f increases strictly, so everyone in a tie picks before any of them picks again.
            for agent in group:
                sequence.append(agent)
                counts[agent] += 1
                top, bottom = ratio(counts[agent])
                heappush(heap, top * scale // (bottom * powered[agent]) * size + agent)
        bits *= 2
    return sequence


def _lower_bounds(rule: DivisorRule, bits: int) -> Callable[[int], tuple[int, int]]:
    @lru_cache(maxsize=1 << 16)
    def ratio(t: int) -> tuple[int, int]:
        return reals.lower_bound(rule.value(t), bits).as_integer_ratio()

    return ratio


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
