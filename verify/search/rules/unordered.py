"""The search for MWNW, envy-cycle elimination and adjusted winner, which have no turns to follow.

Z3 rules a size out for all real weights and utilities where it can. Otherwise small integer
instances are tried, and if none is a counterexample the size stays open.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from verify.base.errors import Undecided
from verify.base.sizes import Size
from verify.exact.counterexample import Counterexample
from verify.exact.numbers import smallest_integers
from verify.exact.properties import Property
from verify.exact.rules import AdjustedWinnerRule, EnvyCycleRule, NashRule
from verify.judge.notions import Notion
from verify.search.rules import relaxations
from verify.search.rules.changes import Change, change_of, has_instances
from verify.search.rules.relaxations import Rows, total, worth
from verify.search.rules.sampling import Sample, samples, shrunk
from verify.search.solver import Solver, z3

_QUERY_SECONDS = 5
_ENCODINGS = {
    NashRule: relaxations.nash,
    EnvyCycleRule: relaxations.envy_cycle,
    AdjustedWinnerRule: relaxations.adjusted_winner,
}


@dataclass(frozen=True)
class UnorderedSearch:
    rule: NashRule | EnvyCycleRule | AdjustedWinnerRule
    property: Notion

    def reach(self) -> Sequence[Size]:
        if isinstance(self.rule, AdjustedWinnerRule):
            return (Size(2, 4),)
        return Size(2, 4), Size(3, 3), Size(4, 2)

    def pieces(self, size: Size) -> Sequence[None]:
        return (None,)

    def examine(self, size: Size, piece: None) -> Counterexample | None:
        if not has_instances(self.property, size):
            return None
        if isinstance(self.rule, AdjustedWinnerRule) and size.agents != 2:
            return None
        try:
            lead = self.lead(size)
            if lead is None:
                return None
            leads, doubt = [lead], "the solver could not rule out real weights and utilities"
        except Undecided as error:
            leads, doubt = [], str(error)
        for sample in chain(samples(self.property, size), leads):
            if found := shrunk(sample, self.rule, self.property):
                return found
        raise Undecided(
            f"no small integer instance that was tried is a counterexample, and {doubt}"
        )

    def lead(self, size: Size) -> Sample | None:
        """Numbers that may be a counterexample, or None if there are none."""
        if not self.property.paper:
            raise Undecided(f"the solver has no encoding of {self.property.label}")
        agents, change = range(size.agents), change_of(self.property)
        weights = [z3.Real(f"w{agent}") for agent in agents]
        rows = [[z3.Real(f"u{agent},{item}") for item in range(size.items)] for agent in agents]
        cells, new = [value for row in rows for value in row], z3.Real("raised")
        solver = Solver([value >= 0 for value in cells], _QUERY_SECONDS)
        solver.add(*(weight > 0 for weight in weights))
        encode = _ENCODINGS[type(self.rule)]
        facts, holds = encode(weights, rows)
        solver.add(*facts)
        for agent in agents[: size.agents - (change is Change.AGENT)]:
            if change is None:
                wrongs = [self.unfair(agent, weights, rows[agent], holds)]
            else:
                if change is Change.ITEM:
                    other = encode(weights, [row[:-1] for row in rows])
                elif change is Change.AGENT:
                    other = encode(weights[:-1], rows[:-1])
                elif isinstance(self.rule, EnvyCycleRule):
                    other = relaxations.Handout([], holds)  # it never looks at the weights
                else:
                    other = encode([new if a == agent else weights[a] for a in agents], rows)
                here, there = (worth(rows[agent], run[agent]) for run in (holds, other.holds))
                wrongs = [*other.facts, new > weights[agent]]
                wrongs.append(here < there if change is Change.ITEM else here > there)
            shown = [*weights, new] if change is Change.WEIGHT else weights
            if values := solver.values([*cells, *shown], *wrongs):
                utilities, rest = values[: len(cells)], values[len(cells) :]
                numbers = (*smallest_integers(utilities), *smallest_integers(rest))
                return Sample(numbers, size, agent)
        return None

    def unfair(self, i: int, weights: Sequence[Any], row: Sequence[Any], holds: Rows) -> Any:
        """No item helps, and B = ∅ does not either. Multiplied out, as the weights are positive."""
        own = worth(row, holds[i])
        # The other two encodings leave the weights free, and then a heavy i is the worst case.
        free = not isinstance(self.rule, AdjustedWinnerRule)

        def short(x: Any, rival_weight: Any, y: Any) -> Any:
            return y > 0 if free else x * rival_weight < y * weights[i]

        def fails(j: int, item: Any) -> Any:
            if self.property.paper is Property.WPROP1:
                everything = total(row)
                if free:
                    return own + item < everything
                return short(own + item, total(weights), everything)
            rival = worth(row, holds[j])
            removing = short(own, weights[j], rival - item)
            if self.property.paper is Property.WEF1:
                return removing
            return z3.And(removing, short(own + item, weights[j], rival))

        def always(j: int, offered: Sequence[Any]) -> Any:
            helps = (z3.Implies(on, fails(j, item)) for on, item in zip(offered, row, strict=True))
            return z3.And(fails(j, 0), *helps)

        if self.property.paper is Property.WPROP1:
            return always(i, [z3.Not(held) for held in holds[i]])
        return z3.Or([always(j, holds[j]) for j in range(len(holds)) if j != i])
