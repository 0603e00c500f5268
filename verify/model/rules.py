"""Allocation rules and their properties (Definition 2.2).

A rule is a relation: R(n, m, w, u, A) says that it may give A on that instance. Outside its domain
it gives nothing. Where it leaves a tie open, a property must hold however the tie is broken.
"""

from verify.logic import Term, all_of, define, forall, mapping, upto
from verify.model.basics import instance, value
from verify.model.variables import A2, A, P, R, i, j, m, n, u, w, w2


def _utility(allocation: Term, items: Term) -> Term:
    return value(u(i), allocation, i, items)


satisfies = define(
    "satisfies",
    [R, P],
    forall(n, m, w, u, instance(n, m, w, u), mapping(A, m, n), R(n, m, w, u, A), P(n, m, w, u, A)),
    "Every allocation that the rule R gives meets the notion P.",
    notation="{R} {satisfies|does not satisfy} {P}",
)
resource_monotone = define(
    "resource_monotone",
    [R],
    forall(
        (n, m, w, u, instance(n, m, w, u), instance(n, m + 1, w, u)),
        (mapping(A, m, n), R(n, m, w, u, A)),
        (mapping(A2, m + 1, n), R(n, m + 1, w, u, A2)),
        upto(i, n),
        _utility(A, m) <= _utility(A2, m + 1),
    ),
    "Adding item m + 1 hurts no agent.",
    notation="{R} {is|is not} resource-monotone",
)
population_monotone = define(
    "population_monotone",
    [R],
    forall(
        (n, m, w, u, instance(n, m, w, u), instance(n + 1, m, w, u)),
        (mapping(A, m, n), R(n, m, w, u, A)),
        (mapping(A2, m, n + 1), R(n + 1, m, w, u, A2)),
        upto(i, n),
        _utility(A, m) >= _utility(A2, m),
    ),
    "Adding agent n + 1 helps none of the others.",
    notation="{R} {is|is not} population-monotone",
)
raised = define(
    "raised",
    [n, w, w2, i],
    all_of(w2(i) > w(i), forall(upto(j, n), j != i, w2(j) == w(j))),
    "The weights w′ are w with agent i's alone increased.",
    notation="{w′} is {w} with only {w}_{i} increased",
)
weight_monotone_for = define(
    "weight_monotone_for",
    [n, R],
    forall(
        (m, w, u, instance(n, m, w, u), upto(i, n), w2, raised(n, w, w2, i)),
        (mapping(A, m, n), R(n, m, w, u, A)),
        (mapping(A2, m, n), R(n, m, w2, u, A2)),
        _utility(A, m) <= _utility(A2, m),
    ),
    "With n agents, increasing an agent's weight does not hurt her.",
    notation="{R} {is|is not} weight-monotone for {n} agents",
)
weight_monotone = define(
    "weight_monotone",
    [R],
    forall(n, weight_monotone_for(n, R)),
    "Increasing an agent's weight does not hurt her, whatever the number of agents.",
    notation="{R} {is|is not} weight-monotone",
)
unweighted = define(
    "unweighted",
    [R, n, m, w, u, A],
    all_of(forall(upto(i, n), w(i) == 1), R(n, m, w, u, A)),
    "The rule R, on instances where every weight is 1.",
    notation="unweighted {R} {gives|does not give} {A}",
    noun="unweighted {R}",
)
