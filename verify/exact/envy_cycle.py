"""Envy-cycle elimination with the appendix's maximum marginal utility rule. It ignores weights."""

from fractions import Fraction

from verify.exact.instance import Instance


def envy_cycle_bundles(instance: Instance) -> tuple[list[list[int]], bool]:
    """Give the item with the greatest gain to an unenvied agent, then trade away every envy cycle.

    Equal gains go to the lower-numbered agent, then item. The flag says that this happened.
    """
    rows, agents = instance.scaled, range(instance.n)
    backwards = range(instance.m - 1, -1, -1)
    wishes = [sorted(backwards, key=row.__getitem__) for row in rows]
    taken = [False] * instance.m
    graph = _EnvyGraph(instance.n)
    tied = False
    for _ in range(instance.m):
        gains: dict[int, Fraction | int] = {}
        for agent in agents:
            if not graph.enviers[graph.held[agent]]:
                wish, scale = wishes[agent], instance.scales[agent]
                while taken[wish[-1]]:
                    wish.pop()
                gain = rows[agent][wish[-1]]
                gains[agent] = gain if scale == 1 else Fraction(gain, scale)
        agent = max(gains, key=gains.__getitem__)
        wish = wishes[agent]
        item = wish.pop()
        taken[item] = True
        while wish and taken[wish[-1]]:
            wish.pop()
        tied = tied or (bool(wish) and rows[agent][wish[-1]] == rows[agent][item])
        tied = tied or list(gains.values()).count(gains[agent]) > 1
        graph.give(agent, item, [row[item] for row in rows])
        # The graph had no cycle, so a new one passes through the bundle that grew.
        if graph.lies_on_cycle(agent):
            while cycle := graph.first_cycle():
                graph.trade(cycle)
    return [sorted(graph.bundles[bundle]) for bundle in graph.held], tied


class _EnvyGraph:
    """Bundles keep their numbers as they change hands; `held[i]` is agent i's."""

    def __init__(self, size: int) -> None:
        self.held = list(range(size))
        self.bundles: list[list[int]] = [[] for _ in range(size)]
        self.values: dict[int, list[int]] = {}  # for each bundle in use, its value to each agent
        self.own = [0] * size
        self.enviers: list[set[int]] = [set() for _ in range(size)]

    def give(self, agent: int, item: int, column: list[int]) -> None:
        bundle = self.held[agent]
        self.bundles[bundle].append(item)
        if bundle in self.values:
            column = [old + new for old, new in zip(self.values[bundle], column, strict=True)]
        self.values[bundle] = column
        self._settle(agent)
        self.enviers[bundle] = {other for other, own in enumerate(self.own) if column[other] > own}

    def trade(self, cycle: list[int]) -> None:
        """Each agent takes the bundle of the next."""
        received = [self.held[agent] for agent in cycle[1:] + cycle[:1]]
        for agent, bundle in zip(cycle, received, strict=True):
            self.held[agent] = bundle
            self._settle(agent)

    def _settle(self, agent: int) -> None:
        self.own[agent] = own = self.values[self.held[agent]][agent]
        for bundle, column in self.values.items():
            if column[agent] <= own:
                self.enviers[bundle].discard(agent)

    def lies_on_cycle(self, agent: int) -> bool:
        seen: set[int] = set()
        frontier = {agent}
        while frontier and agent not in seen:
            frontier = set().union(*(self.enviers[self.held[other]] for other in frontier)) - seen
            seen |= frontier
        return agent in seen

    def first_cycle(self) -> list[int]:
        """The first that a depth-first search meets, trying lower-numbered agents first."""
        envied: list[list[int]] = [[] for _ in self.held]
        for other in reversed(range(len(self.held))):
            for agent in self.enviers[self.held[other]]:
                envied[agent].append(other)
        finished: set[int] = set()
        for start in range(len(self.held)):
            path = [start]
            while path:
                if not envied[path[-1]]:
                    finished.add(path.pop())
                elif (other := envied[path[-1]].pop()) not in finished:
                    if other in path:
                        return path[path.index(other) :]
                    path.append(other)
        return []
