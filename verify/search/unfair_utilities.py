"""Utilities under which one sequence may be unfair, simplest first. Nothing here is trusted."""

import random
from collections.abc import Iterator

from verify.judge.sequences import levels

Utilities = list[list[int]]
_DRAWS = 300


def likely_utilities(agents: int, items: int) -> Iterator[Utilities]:
    """Those of the paper's proofs, where all value a prefix's items alike; then drawn ones."""
    for high, low in levels(items):
        for length in range(1, items + 1):
            yield [[high] * length + [low] * (items - length)] * agents
    draw = random.Random(0)
    for attempt in range(_DRAWS):
        top = (1, 2, items, 4 * items)[attempt % 4]
        rows = [[draw.randint(0, top) for _ in range(items)] for _ in range(agents)]
        yield rows if attempt % 3 else [sorted(row, reverse=True) for row in rows]
