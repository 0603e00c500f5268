"""From counts at which a proof fails to a sequence, which may be far beyond the search's reach."""

from collections.abc import Mapping
from fractions import Fraction

from verify.exact.expression import Expression
from verify.exact.numbers import smallest_integers
from verify.results.rejection import Misjudged
from verify.search.conditions.breaches import misjudged

_MOST_EVALUATIONS = 200_000  # of the condition, for one sequence


def follow(condition: Expression, notion: str, values: Mapping[str, Fraction]) -> Misjudged | None:
    """Shares the rest evenly among the other agents, and reaches the counts in a fair order."""
    agents, turns, t_i, t_j = (int(values[name]) for name in ("n", "k", "t_i", "t_j"))
    if turns * agents * (agents - 1) > _MOST_EVALUATIONS:
        return None
    others, rest = agents - 2, turns - t_i - t_j
    counts = [t_i, t_j, *((rest + other) // others for other in range(others))]
    weights = [values["w_i"], values["w_j"]]
    weights += [(values["W"] - sum(weights)) / (others or 1)] * others
    if min(weights) <= 0:
        return None
    scalings = dict.fromkeys([tuple(map(Fraction, smallest_integers(weights))), tuple(weights)])
    for offset in (0, 1, Fraction(1, 2)):  # Adams, Jefferson, Webster
        claims = [((t + offset) / weights[a], a) for a in range(agents) for t in range(counts[a])]
        sequence = [agent for _, agent in sorted(claims)]
        for tried in scalings:
            if found := misjudged(condition, notion, tried, sequence):
                return found
    return None
