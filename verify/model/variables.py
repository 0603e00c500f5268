"""The variables of the paper, ready to use. Agents, items and turns count from 1."""

from verify.logic import BOOL, INT, REAL, function, variable, variables
from verify.logic.notation.usages import USAGES, Usage

n, m = variables("n m", INT)  # the numbers of agents and items
i, j = variables("i j", INT)  # agents
g, h = variables("g h", INT)  # items
k, k2 = variables("k k′", INT)  # turns
a, b, r, s, t = variables("a b r s t", INT)
x, y, z = variables("x y z", REAL)

NUMBERS = function(INT, REAL)
INDICES = function(INT, INT)
UTILITIES = function(INT, INT, REAL)

w, w2 = variables("w w′", NUMBERS)  # w(i) is agent i's weight
u = variable("u", UTILITIES)  # u(i, g) is agent i's utility for item g
v = variable("v", NUMBERS)  # one agent's utilities, such as u(i)
f = variable("f", NUMBERS)  # a divisor function
F, G = variables("F G", NUMBERS)
pi, pi2 = variables("π π′", INDICES)  # π(k) is the agent who picks in turn k
pick, pick2 = variables("pick pick′", INDICES)  # pick(k) is the item taken in turn k
A, A2, B = variables("A A′ B", INDICES)  # A(g) is the agent who gets item g

# A rule R and a fairness notion P both say yes or no to (n, m, w, u, A).
R, P = variables("R P", function(INT, INT, NUMBERS, UTILITIES, INDICES, BOOL))
# A family of picking sequences Π and a condition C both say yes or no to (n, m, w, π).
Pi, C = variables("Π C", function(INT, INT, NUMBERS, INDICES, BOOL))

_SEQUENCES, _ALLOCATIONS = (
    "{picking sequences|a picking sequence} {F}",
    "{allocations|an allocation} {F}",
)
_AS_SEQUENCE = [
    _SEQUENCES + size for size in ("", " of {m} turns", " of {m} turns among {n} agents")
]
_AS_ALLOCATION = [
    _ALLOCATIONS + size
    for size in (" = ({F}_1, …, {F}_n)", " of {m} items", " of {m} items to {n} agents")
]
USAGES.update(
    (usage.parameters[0].data, usage)
    for usage in [
        Usage([n], as_argument="{n} agents"),
        Usage([m], as_argument="{m} items"),
        Usage(
            [w, i], {1: "{w}_{i}"}, "{real vectors|a real vector} {w}", as_argument="weights {w}"
        ),
        Usage(
            [u, i, g],
            {1: "{u}_{i}", 2: "{u}_{i}({g})"},
            "{real matrices|a real matrix} {u}",
            as_argument="utilities {u}",
        ),
        Usage([v, g]),
        Usage([pi, k], as_map=_AS_SEQUENCE, as_argument="the sequence {π}"),
        Usage([A, g], as_map=_AS_ALLOCATION, letter="M"),
        Usage([B, g], as_map=_AS_ALLOCATION, letter="B"),
        Usage([R, n, m, w, u, A], {5: "{R} {gives|does not give} {A}"}, "{rules|a rule} {R}"),
        Usage(
            [P, n, m, w, u, A],
            {5: "{A} {satisfies|does not satisfy} {P}"},
            "{notions|a notion} {P}",
        ),
        Usage([Pi, n, m, w, pi], {4: "{Π} {gives|does not give} {π}"}, "{families|a family} {Π}"),
        Usage(
            [C, n, m, w, pi], {4: "{π} {meets|does not meet} {C}"}, "{conditions|a condition} {C}"
        ),
    ]
)

__all__ = [
    "A2",
    "INDICES",
    "NUMBERS",
    "UTILITIES",
    "A",
    "B",
    "C",
    "F",
    "G",
    "P",
    "Pi",
    "R",
    "a",
    "b",
    "f",
    "g",
    "h",
    "i",
    "j",
    "k",
    "k2",
    "m",
    "n",
    "pi",
    "pi2",
    "pick",
    "pick2",
    "r",
    "s",
    "t",
    "u",
    "v",
    "w",
    "w2",
    "x",
    "y",
    "z",
]
