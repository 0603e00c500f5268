"""Maximum weighted Nash welfare (Section 6), with the paper's footnote on zero welfare."""

from verify.logic import (
    all_of,
    cases,
    define,
    exists,
    forall,
    iff,
    implies,
    lam,
    mapping,
    negate,
    power,
    upto,
)
from verify.model.basics import Product, Sum, value
from verify.model.variables import A, B, i, j, m, n, u, w

served = define(
    "served",
    [m, u, A, i],
    value(u(i), A, i, m) > 0,
    "Agent i's utility under A is positive.",
    notation="{A} {serves|does not serve} agent {i}",
)
number_served = define(
    "number_served",
    [n, m, u, A],
    Sum(lam(i, cases(served(m, u, A, i), 1, 0)), n),
    "How many agents have a positive utility.",
    notation="served({A})",
)
serve_the_same = define(
    "serve_the_same",
    [n, m, u, A, B],
    forall(upto(i, n), iff(served(m, u, A, i), served(m, u, B, i))),
    "The same agents have a positive utility under A and B.",
    notation="{A} serves the same agents as {B}",
)
serves_earlier = define(
    "serves_earlier",
    [n, m, u, A, B],
    forall(
        (upto(i, n), served(m, u, B, i), negate(served(m, u, A, i))),
        exists(upto(j, i - 1), served(m, u, A, j), negate(served(m, u, B, j))),
    ),
    "The set of agents that A serves is B's, or comes before it lexicographically.",
    notation="{A} serves no later a set of agents than {B}",
)
nash_welfare = define(
    "nash_welfare",
    [n, m, w, u, A],
    Product(lam(i, cases(served(m, u, A, i), power(value(u(i), A, i, m), w(i)), 1)), n),
    "The weighted Nash welfare of the agents whose utility is positive.",
    notation="NW({A})",
)
nash_optimal = define(
    "nash_optimal",
    [n, m, w, u, A],
    forall(
        mapping(B, m, n),
        all_of(
            number_served(n, m, u, B) <= number_served(n, m, u, A),
            implies(
                serve_the_same(n, m, u, A, B),
                nash_welfare(n, m, w, u, B) <= nash_welfare(n, m, w, u, A),
            ),
        ),
    ),
    "A gives positive utility to as many agents as possible (to all, if the welfare can be "
    "positive), and maximizes their weighted Nash welfare.",
    notation="{A} {is|is not} Nash-optimal",
    noun="MWNW with any ties",
)
mwnw = define(
    "mwnw",
    [n, m, w, u, A],
    all_of(
        nash_optimal(n, m, w, u, A),
        forall(
            mapping(B, m, n),
            number_served(n, m, u, B) == number_served(n, m, u, A),
            serves_earlier(n, m, u, A, B),
        ),
    ),
    "Maximum weighted Nash welfare. Among the largest sets of agents that can be served it takes "
    "the lexicographically first; every other tie is left open.",
    notation="MWNW {gives|does not give} {A}",
    noun="MWNW",
)
