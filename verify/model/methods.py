"""The divisor methods (Section 4) and the quota method (Section 5), as families."""

from fractions import Fraction

from verify.logic import (
    REAL,
    all_of,
    among,
    any_of,
    between,
    cases,
    define,
    forall,
    lam,
    natural,
    power,
    sqrt,
    upto,
    variables,
)
from verify.logic.notation.usages import read_as_kind
from verify.model.basics import quota_of
from verify.model.sequences import picks
from verify.model.variables import F, f, i, j, k, m, n, pi, t, w

HALF = Fraction(1, 2)

goes_first = define(
    "goes_first",
    [F, i, j],
    any_of(F(i) < F(j), all_of(F(i) == F(j), i <= j)),
    "Agent i's quotient F is at most agent j's; a tie goes to the lower number.",
    notation="{i} goes no later than {j} by {F}",
)
divisor_function = define(
    "divisor_function",
    [f],
    forall(natural(t), all_of(between(t, f(t), t + 1), f(t) < f(t + 1))),
    "On 0, 1, 2, …, f is strictly increasing and t ≤ f(t) ≤ t + 1.",
    notation="{f} {is|is not} a divisor function",
)
read_as_kind(divisor_function, [f], "{divisor functions|a divisor function} {f}")
divisor_turn = define(
    "divisor_turn",
    [f, n, w, pi, k],
    all_of(
        among(pi(k), n),
        forall(upto(j, n), goes_first(lam(i, f(picks(pi, i, k - 1)) / w(i)), pi(k), j)),
    ),
    "Turn k goes to the agent with the smallest f(t_i)/w_i.",
    notation="turn {k} of {π} follows the divisor method with {f}",
)
divisor_method = define(
    "divisor_method",
    [f, n, m, w, pi],
    forall(upto(k, m), divisor_turn(f, n, w, pi, k)),
    "π is the sequence of the divisor method with function f.",
    notation="the divisor method with {f} {gives|does not give} {π}",
    noun="the divisor method with {f}",
)

adams = define("adams", [t], t, "Adams' divisor function.", noun="Adams' function")
jefferson = define(
    "jefferson", [t], t + 1, "Jefferson's divisor function.", noun="Jefferson's function"
)
webster = define("webster", [t], t + HALF, "Webster's divisor function.", noun="Webster's function")
hill = define("hill", [t], sqrt(t * (t + 1)), "Hill's divisor function.", noun="Hill's function")
dean = define(
    "dean", [t], t * (t + 1) / (t + HALF), "Dean's divisor function.", noun="Dean's function"
)
TRADITIONAL = {
    "adams": adams,
    "jefferson": jefferson,
    "webster": webster,
    "hill": hill,
    "dean": dean,
}

# The paper's w in f_{p,w} is a single number, written ω here to keep it apart from the weights.
exponent, omega = variables("p ω", REAL)
power_mean = define(
    "power_mean",
    [exponent, omega, t],
    cases(
        all_of(t == 0, exponent <= 0),
        0,
        cases(
            exponent == 0,
            power(t, omega) * power(t + 1, 1 - omega),
            power(omega * power(t, exponent) + (1 - omega) * power(t + 1, exponent), 1 / exponent),
        ),
    ),
    "The weighted power mean of t and t + 1: the paper's f_{p,w}(t), with ω for w.",
    notation="f_{{p},{ω}}({t})",
    noun="f_{{p},{ω}}",
)

eligible = define(
    "eligible",
    [n, w, pi, k, i],
    picks(pi, i, k - 1) < quota_of(n, w, i, k),
    "Agent i may have turn k without passing her upper quota.",
    notation="agent {i} {is|is not} eligible for turn {k}",
)
quota_turn = define(
    "quota_turn",
    [n, w, pi, k],
    all_of(
        among(pi(k), n),
        eligible(n, w, pi, k, pi(k)),
        forall(
            upto(j, n),
            eligible(n, w, pi, k, j),
            goes_first(lam(i, (picks(pi, i, k - 1) + 1) / w(i)), pi(k), j),
        ),
    ),
    "Turn k goes to the eligible agent with the smallest (t_i + 1)/w_i.",
    notation="turn {k} of {π} follows the quota method",
)
quota_method = define(
    "quota_method",
    [n, m, w, pi],
    forall(upto(k, m), quota_turn(n, w, pi, k)),
    "π is the sequence of the quota method.",
    notation="the quota method {gives|does not give} {π}",
    noun="the quota method",
)
