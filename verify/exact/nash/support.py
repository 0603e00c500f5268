"""Who gets positive utility where not everyone can: the paper's footnote on zero welfare."""

from collections.abc import Sequence


def first_largest_matching(rows: Sequence[Sequence[int]]) -> dict[int, int]:
    """For the lexicographically first largest set of agents who can all be served, an item each.

    An augmenting path never unmatches an agent, so taking agents in order gives the first such set.
    """
    item_of: dict[int, int] = {}
    holder: dict[int, int] = {}
    for newcomer in range(len(rows)):
        if len(holder) == len(rows[0]):
            break
        reached_by: dict[int, int] = {}
        queue, free = [newcomer], None
        for agent in queue:
            row = rows[agent]
            wanted = [item for item, value in enumerate(row) if value and item not in reached_by]
            reached_by.update(dict.fromkeys(wanted, agent))
            unheld = [item for item in wanted if item not in holder]
            if unheld:
                free = max(unheld, key=row.__getitem__)
                break
            queue += [holder[item] for item in wanted]
        while free is not None:
            agent = reached_by[free]
            holder[free] = agent
            item_of[agent], free = free, item_of.get(agent)
    return item_of
