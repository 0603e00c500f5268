"""Answers to questions that the paper's conclusion leaves open. None of these is the paper's."""

from collections.abc import Sequence
from dataclasses import dataclass

from theorems.divisor_monotonicity import every_method, method
from theorems.sequences import every_size
from verify.exact.picking import pick_items
from verify.logic import Result, Statement, Term, exists, forall, iff, mapping, negate, table, upto
from verify.model import (
    WEF1,
    WPROP1,
    WWEF1,
    adams,
    agree,
    divisor_method,
    guarantees,
    jefferson,
    population_consistent,
    population_monotone,
    produces,
    resource_consistent,
    resource_monotone,
    rule,
    satisfies,
    value,
    weight_consistent,
    weight_monotone,
    weight_monotone_for,
)
from verify.model.edits import rise_only_inserts
from verify.model.heights import always_follows, dyadic, e, height, two_to
from verify.model.variables import A, Pi, j, m, n, pi, pi2, w

KIND = "Beyond"


@dataclass(frozen=True)
class Rise:
    """Agent 1's weight rises. Each agent picks once, in any order, and then the turns are fixed."""

    weights: tuple[Sequence[int], Sequence[int]]
    turns: tuple[Sequence[int], Sequence[int]]  # after the opening
    utilities: tuple[int, int]  # agent 1's
    opening: int  # what each of the first n items is worth to everyone
    later_items: Sequence[Sequence[int]]

    @property
    def n(self) -> int:
        return len(self.later_items)

    @property
    def rows(self) -> list[list[int]]:
        return [[self.opening] * self.n + list(row) for row in self.later_items]

    @property
    def m(self) -> int:
        return len(self.rows[0])

    def example(self, turns: Sequence[int]) -> dict[str, list[int]]:
        """A sequence that goes on with these turns, and the allocation that it produces."""
        order = [*range(1, self.n + 1), *turns]
        items = pick_items([agent - 1 for agent in order], self.rows).picks
        return {"pi": order, "A": [order[items.index(item)] for item in range(self.m)]}


FOUR_AGENTS = Rise(
    weights=([11, 12, 10, 9], [13, 12, 10, 9]),
    turns=([2, 1, 3, 4, 2, 1], [1, 2, 3, 4, 1, 2]),
    utilities=(11, 10),
    opening=9,
    later_items=[[1, 1, 1, 0, 0, 0], [5, 0, 1, 2, 4, 3], [2, 5, 1, 0, 3, 4], [5, 1, 3, 2, 4, 0]],
)
THREE_AGENTS = Rise(
    weights=([9, 5, 4], [11, 5, 4]),
    turns=([1, 2, 1, 3, 1], [1, 1, 2, 3, 1]),
    utilities=(36, 30),
    opening=11,
    later_items=[[10, 9, 8, 7, 0], [7, 10, 8, 9, 0], [0, 7, 10, 8, 9]],  # Proposition 4.2's
)


def _excludes_monotonicity(notion: Term, rise: Rise, agents: str) -> Result:
    name, u = f"{str(notion).lower()}-or-weight-monotone", table(rise.rows)
    size, sequences = (rise.n, rise.m), mapping(pi, rise.m, rise.n)
    parts = [
        Statement(
            f"{name}/{when}",
            forall(
                (sequences, guarantees(notion, *size, table(weights), pi)),
                (mapping(A, rise.m, rise.n), produces(rise.m, pi, u, A)),
                value(u(1), A, 1, rise.m) == utility,
            ),
            f"With weights {', '.join(map(str, weights))} and these utilities, every sequence that "
            f"guarantees {notion} gives agent 1 exactly {utility}.",
            rise.example(turns),
        )
        for when, weights, turns, utility in zip(
            ("before", "after"), rise.weights, rise.turns, rise.utilities, strict=True
        )
    ]
    has_sequences = [exists(sequences, Pi(*size, table(weights), pi)) for weights in rise.weights]
    no_family = Statement(
        f"{name}/families",
        forall(
            Pi,
            *has_sequences,
            satisfies(rule(Pi), notion),
            negate(weight_monotone_for(rise.n, rule(Pi))),
        ),
        f"So a family with sequences for both that satisfies {notion} is not weight-monotone.",
        {"Pi": divisor_method(adams)},
    )
    words = (
        f"No family of picking sequences for {agents} agents and {rise.m} items, with a sequence "
        f"for all weights, both satisfies {notion} and is weight-monotone."
    )
    return Result(name, words, [*parts, no_family], kind=KIND)


WWEF1_OR_MONOTONE = _excludes_monotonicity(WWEF1, FOUR_AGENTS, "four")
WEF1_OR_MONOTONE = _excludes_monotonicity(WEF1, THREE_AGENTS, "three")

divisor_fails_for_four = Statement(
    "no-monotone-divisor/four-agents",
    forall(every_method, negate(weight_monotone_for(4, rule(method)))),
    "Every divisor method fails weight-monotonicity with four agents.",
    {"f": jefferson},
)
divisor_fails = Statement(
    "no-monotone-divisor/any-number",
    forall(every_method, negate(weight_monotone(rule(method)))),
    "So none is weight-monotone.",
    {"f": jefferson},
)
NO_MONOTONE_DIVISOR = Result(
    "no-monotone-divisor",
    "No divisor method is weight-monotone, whatever its function.",
    [divisor_fails_for_four, divisor_fails],
    kind=KIND,
)

insertion = Statement(
    "insertion",
    forall(Pi, n, rise_only_inserts(n, Pi), weight_monotone_for(n, rule(Pi))),
    example={"Pi": dyadic, "n": 3},
)
INSERTION = Result(
    "insertion",
    "A family in which a rise in an agent's weight only inserts turns of hers is weight-monotone, "
    "for every number of agents.",
    [insertion],
    kind=KIND,
)

_its_sequence = [(mapping(name, m, n), dyadic(n, m, w, name)) for name in (pi, pi2)]
_at_every_time = always_follows(height(two_to(e)), n, m, w, pi)
dyadic_parts = {
    name: Statement(f"dyadic/{name}", claim, words)
    for name, claim, words in [
        (
            "any-scale",
            forall(
                (every_size, mapping(pi, m, n), e, forall(upto(j, n), w(j) <= two_to(e))),
                iff(dyadic(n, m, w, pi), _at_every_time),
            ),
            "Its term may use all times t/S, for any power of two S that no weight exceeds.",
        ),
        (
            "exist",
            forall(every_size, exists(*_its_sequence[0])),
            "It has a sequence for all n, m and w.",
        ),
        (
            "unique",
            forall(every_size, *_its_sequence[0], *_its_sequence[1], agree(m, pi, pi2)),
            "It has no other.",
        ),
        (
            "only-inserts",
            forall(n, rise_only_inserts(n, dyadic)),
            "A rise in an agent's weight only inserts turns of hers.",
        ),
        ("resource-consistency", resource_consistent(dyadic), "It is resource-consistent."),
        ("population-consistency", population_consistent(dyadic), "It is population-consistent."),
        ("weight-consistency", weight_consistent(dyadic), "It is weight-consistent."),
        ("resource-monotonicity", resource_monotone(rule(dyadic)), "It is resource-monotone."),
        (
            "population-monotonicity",
            population_monotone(rule(dyadic)),
            "It is population-monotone.",
        ),
        ("weight-monotonicity", weight_monotone(rule(dyadic)), "It is weight-monotone."),
        *(
            (str(notion).lower(), negate(satisfies(rule(dyadic), notion)), f"It fails {notion}.")
            for notion in (WEF1, WWEF1, WPROP1)
        ),
    ]
}
DYADIC = Result(
    "dyadic",
    "The dyadic rule is resource-, population- and weight-monotone for every number of agents. It "
    "satisfies none of WEF1, WWEF1 and WPROP1.",
    list(dyadic_parts.values()),
    kind=KIND,
)

resource_converse = Statement(
    "resource-converse",
    forall(Pi, resource_monotone(rule(Pi)), resource_consistent(Pi)),
    example={"Pi": divisor_method(jefferson)},
)
RESOURCE_CONVERSE = Result(
    "resource-converse",
    "Every resource-monotone family of picking sequences is resource-consistent.",
    [resource_converse],
    kind=KIND,
)
