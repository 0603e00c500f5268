"""Maximum weighted Nash welfare, exactly."""

from verify.exact.instance import Instance
from verify.exact.nash.support import first_largest_matching
from verify.exact.nash.welfare import compare_welfare
from verify.exact.numbers import smallest_integers


def nash_bundles(instance: Instance, timeout: float | None) -> tuple[list[list[int]], bool, bool]:
    """The bundles, whether they are proved optimal, and whether another optimum ties with them."""
    served = sorted(first_largest_matching(instance.scaled))
    bundles: list[list[int]] = [[] for _ in instance.agents]
    weights = smallest_integers([instance.weights[agent] for agent in served])
    states: dict[tuple[int, ...], tuple[tuple[int, ...], bool]] = {(0,) * len(served): ((), False)}
    for item in range(instance.m):
        takers = [(at, a) for at, a in enumerate(served) if instance.scaled[a][item]]
        following: dict[tuple[int, ...], tuple[tuple[int, ...], bool]] = {}
        for state, (owners, tied) in states.items():
            if not takers:
                following[state] = (*owners, 0), tied
            for at, agent in takers:
                new = (*state[:at], state[at] + instance.scaled[agent][item], *state[at + 1 :])
                known = following.get(new)
                following[new] = (known[0], True) if known else ((*owners, agent), tied)
        states = following
    positive = [state for state in states if all(state)]
    best, tied = positive[0], states[positive[0]][1]
    for state in positive[1:]:
        side = compare_welfare(state, best, weights)
        if side > 0:
            best, tied = state, states[state][1]
        tied = tied or side == 0
    for item, agent in enumerate(states[best][0]):
        bundles[agent].append(item)
    return bundles, True, tied
