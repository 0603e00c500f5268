"""The dyadic rule, a family of picking sequences that is not the paper's.

Each time τ > 0 with finitely many binary digits has a height: mirror its digits about the point,
so that 2^b becomes 2^(−b−1). At each time, in order, every agent whose weight is above its height
picks, lowest number first.

If S is a power of two and no weight exceeds it, only the times t/S for t = 1, 2, … are low enough
to matter. The term takes the least such S, for which m turns need only t ≤ 2m, and so can be
evaluated. The statement `dyadic/any-scale` shows that neither choice affects the rule.
"""

from verify.logic import (
    INT,
    REAL,
    cases,
    define,
    define_by_recursion,
    floor,
    forall,
    lam,
    upto,
    variable,
    variables,
)
from verify.model.basics import Sum
from verify.model.variables import NUMBERS, b, j, k, m, n, pi, r, t, w, x

H = variable("H", NUMBERS)  # H(t) is the height of the t-th time
S, _so_far = variables("S so_far", REAL)
e, _count = variables("e count", INT)

doubled = define_by_recursion("doubled", [k], _so_far, 1, 2 * _so_far, "1, doubled k times.")
two_to = define(
    "two_to", [e], cases(e >= 0, doubled(e), 1 / doubled(-e)), "2 to the power of the integer e."
)
odd = define("odd", [x], floor(x) > 2 * floor(x / 2), "The whole part of x is odd.")
mirrored_digit = define(
    "mirrored_digit",
    [t, b],
    cases(odd(t / two_to(b - 1)), two_to(-b), 0),
    "What the b-th binary digit of t before the point is worth as the b-th after it.",
)
mirrored = define(
    "mirrored",
    [t],
    Sum(lam(b, mirrored_digit(t, b)), t),
    "The whole number t with its binary digits mirrored about the point: 110 becomes 0.011.",
)
height = define(
    "height", [S, t], S * mirrored(t), "For a power of two S, the height of the time t/S."
)

heaviest = define_by_recursion(
    "heaviest",
    [w, n],
    _so_far,
    0,
    cases(w(n) > _so_far, w(n), _so_far),
    "The largest of the weights of agents 1, …, n.",
)
approach = define_by_recursion(
    "approach",
    [x, k],
    _so_far,
    1,
    cases(_so_far < x, 2 * _so_far, cases(_so_far >= 2 * x, _so_far / 2, _so_far)),
    "1, doubled or halved up to k times, until it is at least x and less than 2x.",
)
# Steps enough for every x > 0. The simpler x + 1/x would make large weights slow to evaluate.
FEWEST_STEPS = 64
scale = define(
    "scale",
    [x],
    approach(x, FEWEST_STEPS + floor((x + 1 / x) / 2**FEWEST_STEPS)),
    "The least power of two that is at least x.",
)

number_above = define_by_recursion(
    "number_above",
    [w, x, j],
    _count,
    0,
    _count + cases(w(j) > x, 1, 0),
    "How many of the agents 1, …, j have a weight above x.",
)
turns_until = define_by_recursion(
    "turns_until",
    [H, n, w, t],
    _count,
    0,
    _count + number_above(w, H(t), n),
    "The number of turns at the first t times, whose heights are H(1), …, H(t).",
)
_turn = r + number_above(w, x, j)
all_above_pick = define(
    "all_above_pick",
    [n, m, w, pi, r, x],
    forall(upto(j, n), w(j) > x, _turn <= m, pi(_turn) == j),
    "After turn r, the agents with a weight above x pick, lowest number first, as far as turn m.",
)
follows_heights = define(
    "follows_heights",
    [H, n, m, w, pi, t],
    all_above_pick(n, m, w, pi, turns_until(H, n, w, t - 1), H(t)),
    "At the t-th time, every agent whose weight is above H(t) picks.",
    notation="{π} {follows|does not follow} the heights {H} at time {t}",
)
always_follows = define(
    "always_follows",
    [H, n, m, w, pi],
    forall(t, t >= 1, follows_heights(H, n, m, w, pi, t)),
    "At every time, every agent whose weight is above its height picks.",
    notation="{π} {follows|does not follow} the heights {H} at every time",
)
dyadic = define(
    "dyadic",
    [n, m, w, pi],
    forall(upto(t, 2 * m), follows_heights(height(scale(heaviest(w, n))), n, m, w, pi, t)),
    "π is the sequence of the dyadic rule: at each time with finitely many binary digits, in "
    "order, every agent whose weight is above the time's mirror image picks, lowest number first.",
    notation="the dyadic rule {gives|does not give} {π}",
    noun="the dyadic rule",
)
