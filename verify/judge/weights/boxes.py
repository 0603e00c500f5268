"""All weights under which the dyadic rule gives a sequence, as a union of boxes. Trusted.

Doubling every weight changes nothing, so the heaviest is taken to lie in (1/2, 1]. The agents who
pick at two times are nested sets. So each time's pickers are a longest run of rising places.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from verify.base.deadline import Deadline
from verify.judge.weights.question import Query

Box = Sequence[tuple[Fraction, Fraction]]  # for each node, low < weight ≤ high


def boxes(question: Query, deadline: Deadline) -> Iterator[Box]:
    """With a rise, a box also needs the raised weight above the old one, and has room for that."""
    first = _of_run(question.runs[0], question.places, deadline)
    if (raised := question.raised) is None:
        yield from first
        return
    second = list(_of_run(question.runs[1], question.places, deadline))
    # After more doublings, an end of the second box is 0 or above 1, as it is after the last.
    doublings = range((2 * len(question.runs[1])).bit_length() + 2)
    for before, after, times in deadline.watch(product(first, second, doublings)):
        scaled = [(low * 2**times, high * 2**times) for low, high in after]
        box = [(max(a[0], b[0]), min(a[1], b[1])) for a, b in zip(before, scaled, strict=True)]
        box[raised] = before[raised]
        if all(low < high for low, high in box) and before[raised][0] < scaled[raised][1]:
            yield [*box, scaled[raised]]


def _of_run(sequence: Sequence[int], places: Sequence[int], deadline: Deadline) -> Iterator[Box]:
    groups: list[set[int]] = []
    for turn, agent in enumerate(sequence):
        if not turn or places[agent] <= places[sequence[turn - 1]]:
            groups.append(set())
        groups[-1].add(agent)
    waiting: list[tuple[int, int, Box]] = [(1, 0, [(Fraction(0), Fraction(1))] * len(places))]
    while waiting:
        deadline.check()
        time, done, box = waiting.pop()
        if done == len(groups):
            yield box
            continue
        height = Fraction(int(f"{time:b}"[::-1], 2), 1 << time.bit_length())
        # The sequence may end before the last time's pickers have all had their turn.
        seen = places[sequence[-1]] if done + 1 == len(groups) else len(places)
        for pickers in (groups[done], set()) if time > 1 else (groups[done],):
            narrowed = [
                (max(low, height), high)
                if agent in pickers
                else (low, high if pickers and places[agent] > seen else min(high, height))
                for agent, (low, high) in enumerate(box)
            ]
            if all(low < high for low, high in narrowed):
                waiting.append((time + 1, done + bool(pickers), narrowed))
