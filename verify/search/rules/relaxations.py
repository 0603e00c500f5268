"""MWNW and the appendix's procedures as constraints that every true outcome meets.

They allow more than the rule does. So where they allow no violation, there is none for any real
weights and utilities; and where they allow one, it is only a lead.
"""

from collections.abc import Sequence
from itertools import combinations, permutations, product
from typing import Any, NamedTuple, TypeAlias

from verify.base.errors import Undecided
from verify.search.solver import z3

Rows: TypeAlias = Sequence[Sequence[Any]]

_MOST_ALLOCATIONS = 300


class Handout(NamedTuple):
    facts: list[Any]
    holds: Rows  # holds[agent][item]


def total(terms: Sequence[Any]) -> Any:
    return z3.Sum([z3.RealVal(0), *terms])


def worth(row: Sequence[Any], bundle: Sequence[Any]) -> Any:
    return total([z3.If(held, value, 0) for held, value in zip(bundle, row, strict=False)])


def _one_of(options: Sequence[Any]) -> Any:
    return z3.And(z3.Or(options), z3.AtMost(*options, 1))


def _grid(rows: int, columns: int) -> list[list[Any]]:
    return [[z3.FreshBool() for _ in range(columns)] for _ in range(rows)]


def nash(weights: Sequence[Any], utilities: Rows) -> Handout:
    """Each w·ln u(bundle) is an unknown, of which only the order among her bundles is kept."""
    agents, items = range(len(weights)), range(len(utilities[0]))
    if len(agents) ** len(items) > _MOST_ALLOCATIONS or len(items) > 5:
        raise Undecided("there are too many allocations for the solver")
    bundles = [b for size in range(len(items) + 1) for b in combinations(items, size)]
    values = [{b: total([row[item] for item in b]) for b in bundles} for row in utilities]
    # Named by the weight, so that two runs share the unknowns of an agent who has not changed.
    logs = [{b: z3.Real(f"{weight}·ln{b}") for b in bundles} for weight in weights]
    facts = []
    for value, log in zip(values, logs, strict=True):
        facts += [(value[a] < value[b]) == (log[a] < log[b]) for a, b in permutations(bundles, 2)]
    best_rank, best_welfare, holds = z3.FreshReal(), z3.FreshReal(), _grid(len(agents), len(items))
    earlier = z3.BoolVal(False)
    for owners in product(agents, repeat=len(items)):  # in the order of the executor's tie-break
        own = [tuple(item for item in items if owners[item] == agent) for agent in agents]
        served = {agent: values[agent][own[agent]] > 0 for agent in agents if own[agent]}
        # Serving more agents comes first, and then serving earlier ones.
        points = {agent: 2 ** len(agents) + 2 ** (len(agents) - 1 - agent) for agent in served}
        rank = total([z3.If(served[agent], z3.RealVal(points[agent]), 0) for agent in served])
        welfare = total([z3.If(served[agent], logs[agent][own[agent]], 0) for agent in served])
        optimal = z3.And(rank == best_rank, welfare == best_welfare)
        given = [
            holds[agent][item] == (owners[item] == agent) for agent in agents for item in items
        ]
        facts += [rank <= best_rank, z3.Implies(rank == best_rank, welfare <= best_welfare)]
        facts.append(z3.Implies(z3.And(optimal, z3.Not(earlier)), z3.And(given)))
        earlier = z3.Or(earlier, optimal)
    return Handout([*facts, earlier], holds)


def envy_cycle(weights: Sequence[Any], utilities: Rows) -> Handout:
    """Cycles are traded away in any order."""
    agents, items = range(len(weights)), range(len(utilities[0]))
    pairs = list(product(agents, items))
    holds: Rows = [[z3.BoolVal(False) for _ in items] for _ in agents]
    facts = []

    def envies(i: int, j: int, bundles: Rows) -> Any:
        return worth(utilities[i], bundles[i]) < worth(utilities[i], bundles[j])

    for _ in items:
        free = [z3.Not(z3.Or([holds[agent][item] for agent in agents])) for item in items]
        unenvied = [z3.Not(z3.Or([envies(i, j, holds) for i in agents])) for j in agents]
        given = _grid(len(agents), len(items))
        facts.append(_one_of([given[a][g] for a, g in pairs]))
        for a, g in pairs:
            needs = [unenvied[a], free[g]]
            for b, h in pairs:
                gain, other = utilities[a][g], utilities[b][h]
                beats = gain >= other if (a, g) <= (b, h) else gain > other
                needs.append(z3.Implies(z3.And(unenvied[b], free[h]), beats))
            facts.append(z3.Implies(given[a][g], z3.And(needs)))
        grown = [[z3.Or(holds[a][g], given[a][g]) for g in items] for a in agents]
        takes, holds = _grid(len(agents), len(agents)), _grid(len(agents), len(items))
        facts += [_one_of(line) for line in (*takes, *zip(*takes, strict=True))]
        depth = [z3.FreshReal() for _ in agents]
        for i, j in product(agents, agents):
            moved = [holds[i][g] == grown[j][g] for g in items]
            facts.append(z3.Implies(takes[i][j], z3.And(*moved, i == j or envies(i, j, grown))))
            facts.append(z3.Implies(envies(i, j, holds), depth[i] < depth[j]))
    return Handout(facts, holds)


def adjusted_winner(weights: Sequence[Any], utilities: Rows) -> Handout:
    """Exactly the procedure, which is not linear."""
    first, second = utilities
    items = range(len(first))
    contested = [z3.And(first[g] > 0, second[g] > 0) for g in items]

    def before(g: int, h: int) -> Any:
        left, right = second[g] * first[h], second[h] * first[g]
        return z3.And(contested[g], contested[h], left <= right if g < h else left < right)

    mine = []
    for g in items:
        ahead, behind = [before(h, g) for h in items], [before(g, h) for h in items]
        wants = worth(first, ahead) * weights[1] < worth(first, behind) * weights[0]
        mine.append(z3.If(contested[g], z3.Or(z3.Not(z3.Or(ahead)), wants), second[g] == 0))
    return Handout([], [mine, [z3.Not(held) for held in mine]])
