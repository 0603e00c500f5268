"""The search for a sequence and real weights on which a condition and a notion disagree."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import permutations
from typing import Any

from verify.base.errors import Undecided
from verify.base.sizes import Size
from verify.exact.expression import Expression, names_in
from verify.exact.numbers import smallest_integers
from verify.judge.notions import Notion
from verify.results.rejection import Misjudged
from verify.search.conditions.breaches import misjudged
from verify.search.conditions.encoding import Formula, both, encode
from verify.search.rules.renaming import Order, continuations, openings
from verify.search.rules.unfairness import Unfairness
from verify.search.solver import Solver, z3

_TURNS_IN_A_PIECE = 4


@dataclass(frozen=True)
class ConditionSearch:
    condition: Expression
    notion: Notion

    def reach(self) -> Sequence[Size]:
        return Size(3, 8), Size(4, 6), Size(6, 5)

    def pieces(self, size: Size) -> Sequence[Order]:
        return openings(size.agents, size.items - _TURNS_IN_A_PIECE)

    def examine(self, size: Size, piece: Order) -> Misjudged | None:
        formulas, solver = _formulas(self.condition, self.notion, size.agents), Solver()
        solver.add(*(weight > 0 for weight in formulas.weights))
        doubt = None
        for sequence in continuations(piece, *size):
            met, facts = formulas.met_by(sequence)
            with solver.assuming(*facts, formulas.unfairness.of(sequence) == met):
                try:
                    if solver.possible():
                        return self.replayed(solver, formulas.weights, sequence)
                except Undecided as error:
                    doubt = doubt or error
        if doubt:
            raise doubt
        return None

    def replayed(self, solver: Solver, variables: Sequence[Any], sequence: Order) -> Misjudged:
        weights = solver.least_integers(variables) or solver.values(variables)
        # A condition can depend on the weights' unit, so integers may not do.
        for tried in (smallest_integers(weights), weights) if weights and all(weights) else ():
            if found := misjudged(self.condition, self.notion, [*map(Fraction, tried)], sequence):
                return found
        raise Undecided("a counterexample may need irrational weights, which cannot be replayed")


class _Formulas:
    def __init__(self, condition: Expression, notion: Notion, agents: int) -> None:
        self.condition, self.names = condition, names_in(condition)
        self.weights = [z3.Real(f"w{agent}") for agent in range(agents)]
        self.unfairness = Unfairness(notion, self.weights)
        self._pairs: dict[tuple[int, ...], tuple[Formula, list[Any]]] = {}
        self._prefixes: dict[tuple[int, ...], tuple[Formula, list[Any]]] = {}

    def met_by(self, sequence: Order) -> tuple[Formula, list[Any]]:
        counts, parts = [0] * len(self.weights), []
        for picker in sequence:
            counts[picker] += 1
            if (key := tuple(counts)) not in self._prefixes:
                pairs = permutations(range(len(counts)), 2)
                self._prefixes[key] = _joined([self._pair(key, i, j) for i, j in pairs])
            parts.append(self._prefixes[key])
        return _joined(parts)

    def _pair(self, counts: Sequence[int], i: int, j: int) -> tuple[Formula, list[Any]]:
        known = {"t_i": counts[i], "t_j": counts[j], "k": sum(counts), "n": len(counts)}
        key = i, j, *(value for name, value in known.items() if name in self.names)
        if key not in self._pairs:
            weights = {"w_i": self.weights[i], "w_j": self.weights[j], "W": self.unfairness.total}
            self._pairs[key] = encode(self.condition, known, weights)
        return self._pairs[key]


def _joined(parts: Sequence[tuple[Formula, list[Any]]]) -> tuple[Formula, list[Any]]:
    return both(*(formula for formula, _ in parts)), [fact for _, facts in parts for fact in facts]


_formulas = lru_cache(maxsize=8)(_Formulas)  # shared by all the pieces that a worker gets
