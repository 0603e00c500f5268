"""The search for a divisor method or the quota method, over all real weights and utilities.

It follows the rule turn by turn through every sequence that some weights give. A property that
compares two instances has two runs, and its newcomer or raised agent is agent 0 until the end.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import Any

from verify.base.errors import Undecided
from verify.base.sizes import Size
from verify.exact import consistency, reals
from verify.exact.counterexample import Counterexample
from verify.exact.criteria import Quotas
from verify.exact.instance import Instance
from verify.exact.numbers import smallest_integers
from verify.exact.properties import CONSISTENCY
from verify.exact.rules import DivisorRule, SequentialRule
from verify.judge.failures import failure
from verify.judge.methods import rule_of
from verify.judge.notions import Notion
from verify.search.rules.changes import Change, change_of, has_instances
from verify.search.rules.harm import harmful_utilities
from verify.search.rules.renaming import Order, next_pickers, openings
from verify.search.rules.turn_formulas import TurnFormulas
from verify.search.rules.unfairness import Unfairness, unfair_instance
from verify.search.solver import Solver, real, z3

_TURNS_IN_A_PIECE = 5


@dataclass(frozen=True)
class SequentialSearch:
    """With `strict`, only runs that have no avoidable tie are searched."""

    rule: SequentialRule
    property: Notion
    strict: bool = False

    def reach(self) -> Sequence[Size]:
        change = change_of(self.property)
        if change is None:
            return Size(3, 8), Size(4, 6), Size(6, 5)
        # A newcomer may take any item, so there are many more ways to play.
        return Size(3, 6 if change is Change.AGENT else 8), Size(4, 5), Size(6, 4)

    def pieces(self, size: Size) -> Sequence[Order]:
        named = int(change_of(self.property) in (Change.AGENT, Change.WEIGHT))
        return openings(size.agents, size.items - _TURNS_IN_A_PIECE, named)

    def examine(self, size: Size, piece: Order) -> Counterexample | None:
        if not has_instances(self.property, size):
            return None
        return _explorer(self.rule, self.property, size, self.strict).examine(piece)


def avoidable_ties(found: Counterexample) -> bool:
    """Where f(0) = 0, no weights avoid the ties of the first round."""
    opens_tied = isinstance(found.rule, DivisorRule) and not reals.sign(found.rule.value(0))
    runs = filter(None, (found.before, found.after))
    return any(tie.turn >= run.instance.n * opens_tied for run in runs for tie in run.ties)


class _Explorer:
    def __init__(self, rule: SequentialRule, property: Notion, size: Size, strict: bool) -> None:
        self.rule, self.property, self.size, self.strict = rule, property, size, strict
        self.change = change = change_of(property)
        self.weights = weights = [z3.Real(f"w{agent}") for agent in range(size.agents)]
        runs, self.lengths = [weights], [size.items]
        if change:
            self.lengths = [size.items - (change is Change.ITEM), size.items]
            runs = [
                [None, *weights[1:]] if change is Change.AGENT else weights,
                [z3.Real("raised"), *weights[1:]] if change is Change.WEIGHT else weights,
            ]
        self.turns = turns = TurnFormulas(rule, runs, size.items, bool(change), strict)
        self.facts = [runs[1][0] > weights[0]] if change is Change.WEIGHT else []
        if change is Change.AGENT:
            self.facts += [place < turns.places[0] for place in turns.places[1:]]
        self.unfairness = Unfairness(property, weights)

    def examine(self, opening: Order) -> Counterexample | None:
        solver, doubtful = Solver([*self.turns.facts, *self.facts]), False
        for runs in self.runs(solver, opening, [], ()):
            utilities = self.harm(*runs) if self.change else None
            if utilities if self.change else solver.possible(self.wrong(*runs)):
                if found := self.replayed(runs, utilities):
                    return found
                doubtful = True
        if doubtful:
            raise Undecided(
                "a counterexample may need irrational weights, which cannot be replayed"
            )
        return None

    def runs(
        self, solver: Solver, opening: Order, done: list[Order], so_far: Order
    ) -> Iterator[list[Order]]:
        """Each way to finish the runs, while the solver holds what it asks of the weights."""
        run, agents = len(done), self.size.agents
        if len(so_far) == self.lengths[run]:
            if run + 1 == len(self.lengths):
                yield [*done, so_far]
            else:
                yield from self.runs(solver, (), [*done, so_far], ())
            return
        named = int(self.change in (Change.AGENT, Change.WEIGHT))
        pickers = opening[len(so_far) :][:1] or next_pickers(sum(done, so_far), agents, named)
        counts = self.counts(so_far)
        for picker in pickers:
            if self.turns.runs[run][picker] is not None:
                with solver.assuming(self.turns.goes_to(run, counts, picker)):
                    if solver.possible():
                        yield from self.runs(solver, opening, done, (*so_far, picker))

    def counts(self, so_far: Order) -> tuple[int, ...]:
        return tuple(map(so_far.count, range(self.size.agents)))

    def wrong(self, sequence: Order) -> Any:
        if not isinstance(quotas := self.property.check, Quotas):
            return self.unfairness.of(sequence)
        total, options = self.unfairness.total, []
        for agent, weight in enumerate(self.weights):
            picks, share = sequence.count(agent), weight * len(sequence)
            options += [total * (picks + 1) <= share] * quotas.lower
            options += [total * (picks - 1) >= share] * quotas.upper
        return z3.Or(options)

    def harm(self, first: Order, second: Order) -> list[list[int]] | None:
        """Utilities under which the two runs break the property."""
        agents, items = self.size
        if self.property not in CONSISTENCY:
            watched = {Change.WEIGHT: range(1), Change.AGENT: range(1, agents)}
            who = watched.get(self.change or Change.ITEM, range(agents))
            return harmful_utilities(first, second, agents, who, self.change is Change.AGENT)
        if self.change is Change.ITEM:
            turn = consistency.resource_inconsistency(first, second)
        elif self.change is Change.AGENT:
            turn = consistency.population_inconsistency(first, second, 0)
        else:
            turn = consistency.weight_inconsistency(first, second, 0)
        return None if turn is None else [[1] * items] * agents

    def replayed(
        self, runs: Sequence[Order], utilities: list[list[int]] | None
    ) -> Counterexample | None:
        """The runs under the smallest integer weights that give them."""
        turns = TurnFormulas(self.rule, self.turns.runs, self.size.items, False, self.strict)
        solver = Solver([*turns.facts, *self.facts])
        for run, sequence in enumerate(runs):
            for turn, picker in enumerate(sequence):
                solver.add(turns.goes_to(run, self.counts(sequence[:turn]), picker))
        if not self.change:
            solver.add(self.wrong(*runs))
        variables, places = turns.weights, turns.places
        if not (values := solver.least_integers(variables) or solver.values(variables)):
            return None
        solver.add(*(w == real(x) for w, x in zip(variables, values, strict=True)))
        for earlier, later in combinations(places, 2):
            solver.add(earlier < later if solver.possible(earlier < later) else later < earlier)
        order = sorted(range(len(places)), key=(solver.values(places) or []).__getitem__)
        whole = dict(zip([w.get_id() for w in variables], smallest_integers(values), strict=True))
        weights = [
            [Fraction(whole[run[agent].get_id()]) for agent in order if run[agent] is not None]
            for run in self.turns.runs
        ]
        if utilities is None:
            return unfair_instance(self.rule, self.property, weights[0], self.size.items)
        rows = [utilities[agent] for agent in order]
        before, after = (
            Instance(own, [row[:length] for row in rows[: len(own)]])
            for own, length in zip(weights, self.lengths, strict=True)
        )
        return failure(rule_of(self.rule), self.property, before, after)


_explorer = lru_cache(maxsize=2)(_Explorer)  # a size's formulas serve all its pieces
