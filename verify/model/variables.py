"""The variables of the paper, ready to use. Agents, items and turns count from 1."""

from verify.logic import BOOL, INT, REAL, function, variable, variables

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
