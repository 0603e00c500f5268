"""The three consistency properties, for one pair of sequences of a family.

Each function returns the first turn of `after` that the allowed changes cannot explain, or None.
"""

from collections.abc import Sequence


def resource_inconsistency(before: Sequence[int], after: Sequence[int]) -> int | None:
    """With one more item, `before` must be a prefix of `after`."""
    for turn, agent in enumerate(before):
        if turn >= len(after) or after[turn] != agent:
            return turn
    return None


def population_inconsistency(
    before: Sequence[int], after: Sequence[int], newcomer: int
) -> int | None:
    """Deleting the newcomer from `after` must leave a prefix of `before`."""
    expected = iter(before)
    for turn, agent in enumerate(after):
        if agent != newcomer and agent != next(expected, None):
            return turn
    return None


def weight_inconsistency(before: Sequence[int], after: Sequence[int], raised: int) -> int | None:
    """The others must keep their order, and `raised` may lose no pick in any prefix.

    That is the same as the paper's moving her picks earlier, inserting more, and trimming.
    """
    expected = (agent for agent in before if agent != raised)
    lead = 0
    for turn, (old, new) in enumerate(zip(before, after, strict=True)):
        lead += (new == raised) - (old == raised)
        if lead < 0 or (new != raised and new != next(expected, None)):
            return turn
    return None
