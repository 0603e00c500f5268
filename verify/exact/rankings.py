"""Whether an allocation is fair for all utilities that fit the agents' rankings.

Utilities fit if they are not negative, are equal for tied items and fall strictly from rank to
rank. The best item to remove or add is one of the highest rank, whatever they are. The two sides of
WWEF1's disjunction differ by that item's value times 1/w_i − 1/w_j, so the weights alone say which
side is the weaker. Each notion is thus one linear inequality for each pair or agent. It holds on
the cone of fitting utilities if and only if it holds on the edges of the cone's closure: the
utilities that are 1 down to some rank and 0 below it. On these, values are counts of items.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from verify.exact.fairness import Violation, violations
from verify.exact.instance import Instance
from verify.exact.numbers import smallest_integers
from verify.exact.properties import FAIRNESS, Property

Bundles = Sequence[Sequence[int]]


class Shortfall(NamedTuple):
    """`agent` is wronged if she cares only for the items that she scores `least` or more."""

    agent: int
    least: int


def shortfalls(scores: Instance, bundles: Bundles) -> dict[Property, Shortfall]:
    """The first for each notion that can fail. Only the order of an agent's `scores` counts."""
    found: dict[Property, Shortfall] = {}
    for notion, shortfall in _each_shortfall(scores, bundles):
        found.setdefault(notion, shortfall)
        if len(found) == len(FAIRNESS):
            break
    return found


def _each_shortfall(scores: Instance, bundles: Bundles) -> Iterator[tuple[Property, Shortfall]]:
    weights = smallest_integers(scores.weights)
    total = sum(weights)
    owners = {item: agent for agent, bundle in enumerate(bundles) for item in bundle}
    for agent, row in enumerate(scores.scaled):
        weight, seen = weights[agent], 0
        counts = Counter[int]()
        ranking = sorted(range(scores.m), key=row.__getitem__, reverse=True)
        for score, items in groupby(ranking, row.__getitem__):
            holders = [owners[item] for item in items]
            counts.update(holders)
            own, seen = counts[agent], seen + len(holders)
            for other in set(holders):  # Envy of the others has not grown.
                if own * weights[other] < (counts[other] - 1) * weight:
                    yield Property.WEF1, Shortfall(agent, score)
                    if (own + 1) * weights[other] < counts[other] * weight:
                        yield Property.WWEF1, Shortfall(agent, score)
            if (own + 1) * total < seen * weight:
                yield Property.WPROP1, Shortfall(agent, score)


def unfair_utilities(
    scores: Instance, bundles: Bundles, notion: Property, shortfall: Shortfall
) -> tuple[Instance, Violation]:
    """Utilities that fit the rankings, and the violation that the definition finds under them."""
    agent, least = shortfall
    row = scores.scaled[agent]
    # Counts fall short by a whole unit, which the scores cannot make up beside so large a bonus.
    enough = 4 * sum(smallest_integers(scores.weights)) * sum(row) + 1
    for bonus in (0, 10, 100, 1000, enough):
        rows = list(scores.scaled)
        rows[agent] = tuple([score + bonus * (score >= least) for score in row])
        instance = Instance(scores.weights, rows, scores.agents, scores.items)
        if violation := next(violations(instance, bundles, notion), None):
            return instance, violation
    raise AssertionError(f"the replay does not confirm {shortfall}")


def with_unranked_apart(scores: Instance, bundles: Bundles) -> Instance:
    """The worst order of the unranked items, which score 0: an agent's own come last."""
    rows = [
        [score + (score > 0 or item not in own) for item, score in enumerate(row)]
        for row, own in zip(scores.scaled, map(set, bundles), strict=True)
    ]
    return Instance(scores.weights, rows)
