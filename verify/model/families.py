"""Families of picking sequences and their consistency (Definition 2.3).

A family is a relation: Π(n, m, w, π) says that π is its sequence for n agents, m items and w.
The paper's "move, insert and trim" is stated by what is left when the agent's turns are deleted.
"""

from verify.logic import all_of, define, exists, forall, mapping, upto
from verify.model.basics import positive
from verify.model.rules import raised
from verify.model.sequences import picks, produces
from verify.model.variables import A, C, Pi, i, k, k2, m, n, pi, pi2, u, w, w2

rule = define(
    "rule",
    [Pi, n, m, w, u, A],
    exists(mapping(pi, m, n), Pi(n, m, w, pi), produces(m, pi, u, A)),
    "The allocation rule that plays the sequences of the family Π. It is written Π too.",
    notation="playing {Π} {gives|does not give} {A}",
    noun="{Π}",
)
always = define(
    "always",
    [Pi, C],
    forall(
        (n, m, w, n >= 1, m >= 1, positive(n, w)),
        (mapping(pi, m, n), Pi(n, m, w, pi)),
        C(n, m, w, pi),
    ),
    "Every sequence of the family Π meets the condition C.",
    notation="{every|not every} sequence of {Π} meets {C}",
)
agree = define(
    "agree",
    [m, pi, pi2],
    forall(upto(k, m), pi2(k) == pi(k)),
    "π and π′ agree on 1, …, m.",
    notation="{π} agrees with {π′} on [{m}]",
)
same_order_without = define(
    "same_order_without",
    [i, m, pi, pi2],
    forall(
        (upto(k, m), upto(k2, m), pi(k) != i, pi2(k2) != i),
        k - picks(pi, i, k) == k2 - picks(pi2, i, k2),
        pi2(k2) == pi(k),
    ),
    "With agent i's turns deleted from both sequences, the shorter is a prefix of the longer.",
    notation="{π} and {π′} have the same order without agent {i}",
)
never_behind = define(
    "never_behind",
    [i, m, pi, pi2],
    forall(upto(k, m), picks(pi2, i, k) >= picks(pi, i, k)),
    "Agent i has at least as many turns in each prefix of π′ as in that of π.",
    notation="agent {i} is never behind in {π′} against {π}",
)
resource_consistent = define(
    "resource_consistent",
    [Pi],
    forall(
        (n, m, w, n >= 1, m >= 1, positive(n, w)),
        (mapping(pi, m, n), Pi(n, m, w, pi)),
        (mapping(pi2, m + 1, n), Pi(n, m + 1, w, pi2)),
        agree(m, pi, pi2),
    ),
    "The sequence for m items is a prefix of that for m + 1.",
    notation="{Π} {is|is not} resource-consistent",
)
population_consistent = define(
    "population_consistent",
    [Pi],
    forall(
        (n, m, w, n >= 1, m >= 1, positive(n + 1, w)),
        (mapping(pi, m, n), Pi(n, m, w, pi)),
        (mapping(pi2, m, n + 1), Pi(n + 1, m, w, pi2)),
        same_order_without(n + 1, m, pi, pi2),
    ),
    "The sequence with agent n + 1 is the one without her, with her turns inserted and the end "
    "trimmed.",
    notation="{Π} {is|is not} population-consistent",
)
weight_consistent_for = define(
    "weight_consistent_for",
    [n, Pi],
    forall(
        (m, w, m >= 1, positive(n, w), upto(i, n), w2, raised(n, w, w2, i)),
        (mapping(pi, m, n), Pi(n, m, w, pi)),
        (mapping(pi2, m, n), Pi(n, m, w2, pi2)),
        all_of(same_order_without(i, m, pi, pi2), never_behind(i, m, pi, pi2)),
    ),
    "With n agents, increasing i's weight only moves her turns earlier, inserts more of them "
    "and trims the end.",
    notation="{Π} {is|is not} weight-consistent for {n} agents",
)
weight_consistent = define(
    "weight_consistent",
    [Pi],
    forall(n, weight_consistent_for(n, Pi)),
    "Weight-consistency, whatever the number of agents.",
    notation="{Π} {is|is not} weight-consistent",
)
