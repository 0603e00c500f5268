"""The search's twins, straight from the definitions: a Z3 encoding, and plain enumeration.

Nothing here imports the package. The benchmark uses the encoding as its baseline.
"""

from fractions import Fraction
from functools import cache, cached_property
from itertools import product

import z3

# A degree d and f(t)^d. With w^d as the unknowns, each comparison of quotients is linear.
DIVISORS = {
    "adams": (1, lambda t: Fraction(t)),
    "jefferson": (1, lambda t: Fraction(t + 1)),
    "webster": (1, lambda t: t + Fraction(1, 2)),
    "hill": (2, lambda t: Fraction(t * (t + 1))),
    "dean": (1, lambda t: t * (t + 1) / (t + Fraction(1, 2))),
    "f(t)=t if t<=1 else t+1": (1, lambda t: Fraction(t if t <= 1 else t + 1)),
    "power-mean:3,1/2": (3, lambda t: Fraction(t**3 + (t + 1) ** 3, 2)),
}
NOTIONS = ("wef1", "wwef1", "wprop1")


def degree(goal):
    return DIVISORS[goal][0] if goal in DIVISORS else 1


@cache
def _powered(goal, t):
    return DIVISORS["jefferson" if goal == "quota" else goal][1](t).as_integer_ratio()


def demands(goal, sequence, x, ties):
    """For each turn, clauses over x = w^d: of each clause, one part must hold."""
    t, total, agents = [0] * len(x), sum(x), range(len(x))
    for k, picker in enumerate((agent - 1 for agent in sequence), 1):
        clauses = []
        if goal not in NOTIONS:
            if goal == "quota":
                clauses.append([t[picker] * total < k * x[picker]])
            a, b = _powered(goal, t[picker])
            for rival in (agent for agent in agents if agent != picker):
                c, d = _powered(goal, t[rival])
                opening = a == c == 0
                strict = ties != "any" and (rival < picker or (ties == "none" and not opening))
                own, other = a * d * x[rival], c * b * x[picker]
                clauses.append([own < other if strict else own <= other])
                if goal == "quota":
                    clauses[-1].append(t[rival] * total >= k * x[rival])
        t[picker] += 1
        if goal == "wprop1":
            clauses += [[(t[i] + 1) * total >= k * x[i]] for i in agents]
        elif goal in NOTIONS:
            for i, j in product(agents, agents):
                if i != j and t[j] >= 2:
                    one_less = t[i] * x[j] >= (t[j] - 1) * x[i]
                    one_more = (t[i] + 1) * x[j] >= t[j] * x[i]
                    weak = [[x[i] < x[j], one_less], [x[i] > x[j], one_more]]
                    clauses += [[one_less]] if goal == "wef1" else weak
        yield clauses


class Problem:
    """The unknowns are the agents' weights, and then the raised weight if there is one."""

    def __init__(self, goal, sequence, agents, ties="index", then=None, raised=None):
        self.goal, self.sequence, self.agents, self.ties = goal, sequence, agents, ties
        self.then, self.raised = then, raised

    @property
    def size(self):
        return self.agents + bool(self.raised)

    def __repr__(self):
        return repr(vars(self))

    def turns(self, x):
        before = list(x[: self.agents])
        yield from demands(self.goal, self.sequence, before, self.ties)
        if self.raised:
            after = [*before[: self.raised - 1], x[-1], *before[self.raised :]]
            yield from demands(self.goal, self.then, after, self.ties)

    @cached_property
    def _encoded(self):
        x = [z3.Real(f"x{node}") for node in range(self.size)]
        rises = [x[-1] > x[self.raised - 1]] if self.raised else []
        turns = [
            z3.And([z3.Or(parts) if parts[1:] else parts[0] for parts in clauses])
            for clauses in self.turns(x)
        ]
        return x, z3.And(*(value > 0 for value in x), *rises), turns

    def solver(self, only=None):
        """A solver for all turns, or `only` some, and its unknowns."""
        x, domain, turns = self._encoded
        solver = z3.SolverFor("QF_LRA")
        solver.add(domain, *(one for at, one in enumerate(turns, 1) if only is None or at in only))
        return solver, x

    def possible(self, only=None):
        return satisfiable(self.solver(only)[0])

    def met_by(self, weights):
        return self.met_by_powers([weight ** degree(self.goal) for weight in weights])

    def met_by_powers(self, x):
        if min(x) <= 0 or (self.raised and x[-1] <= x[self.raised - 1]):
            return False
        return all(any(parts) for clauses in self.turns(x) for parts in clauses)

    def solutions(self, most):
        """All integer solutions up to a bound on each unknown."""
        return filter(self.met_by, product(*(range(1, top + 1) for top in most)))


def satisfiable(solver, *more):
    verdict = solver.check(*more)
    if verdict == z3.unknown:
        raise RuntimeError(f"Z3: {solver.reason_unknown()}")
    return verdict == z3.sat
