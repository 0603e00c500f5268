"""Section 2: Preliminaries."""

from verify.logic import Result, Statement, all_of, exists, forall, mapping, negate
from verify.model import WEF1, WPROP1, agree, instance, produces
from verify.model.variables import A2, A, m, n, pi, u, w

outcome_exists = Statement(
    "runs/exist",
    forall(n, m, mapping(pi, m, n), u, exists(mapping(A, m, n), produces(m, pi, u, A))),
    "Every picking sequence produces an allocation.",
)
outcome_is_unique = Statement(
    "runs/unique",
    forall(
        (n, m, mapping(pi, m, n), u),
        (mapping(A, m, n), produces(m, pi, u, A)),
        (mapping(A2, m, n), produces(m, pi, u, A2)),
        agree(m, A, A2),
    ),
    "It produces no other.",
)
RUNS = Result(
    "runs",
    "Playing a picking sequence on any utilities gives exactly one allocation.",
    [outcome_exists, outcome_is_unique],
    kind="Existence",
)

wef1_excludes_wprop1 = Statement(
    "wef1-or-wprop1",
    exists(
        (n, m, w, u, instance(n, m, w, u)),
        forall(mapping(A, m, n), negate(all_of(WEF1(n, m, w, u, A), WPROP1(n, m, w, u, A)))),
    ),
    "Some instance has no allocation that is both WEF1 and WPROP1.",
)
INCOMPATIBLE = Result(
    "wef1-or-wprop1",
    "No rule satisfies both WEF1 and WPROP1.",
    [wef1_excludes_wprop1],
    kind="Cited",
)
