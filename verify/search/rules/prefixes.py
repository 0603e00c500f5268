"""The weights under which a prefix breaks a notion's condition, read off the condition's term."""

import math
from collections.abc import Sequence
from typing import Any

from verify.base.errors import Undecided
from verify.judge.notions import Prefix
from verify.kernel.terms import COMPARISONS
from verify.logic import forall, lam, upto
from verify.model.variables import i, j, k, n, pi, w
from verify.search.rules.renaming import Order
from verify.search.solver import z3
from verify.search.statements.constraints import SIGNS, Constraint, Junction, Open, negated
from verify.search.statements.counting import is_only_counted
from verify.search.statements.effort import Effort
from verify.search.statements.functions import Unknown
from verify.search.statements.interpreting import Evaluator
from verify.search.statements.paths import Fork

_RELATIONS = {signs: COMPARISONS[name] for name, signs in SIGNS.items()}
_W, _PI = Unknown(0, "w", w.sort), Unknown(1, "π", pi.sort)


class Prefixes:
    def __init__(self, prefix: Prefix, weights: Sequence[Any]) -> None:
        self.weights, self.evaluator = weights, Evaluator(Effort(None))
        for agent in range(len(weights)):  # so the unknowns are numbered as the agents are
            weight = self.evaluator.apply(_W, [agent + 1])
            self.evaluator.path.assume(self.evaluator.compare("gt", weight, 0))
        asked = forall(upto(i, n), upto(j, n), prefix.at(n, w, pi, k, i, j))
        self.asked = self.evaluator.value(lam(n, w, pi, k, asked), ())
        self.only_counts = is_only_counted(asked, pi, k)
        self._known: dict[Order, Any] = {}

    def broken_by(self, turns: Order) -> Any:
        if (turns := tuple(sorted(turns)) if self.only_counts else turns) not in self._known:
            entries = frozenset(((turn,), agent + 1) for turn, agent in enumerate(turns, 1))
            self.evaluator.path.entries[_PI.number] = entries
            try:
                met = self.evaluator.apply(self.asked, [len(self.weights), _W, _PI, len(turns)])
            except Fork:
                met = Open("a case distinction")
            self._known[turns] = self._formula(negated(met))
        return self._known[turns]

    def _formula(self, constraint: Constraint) -> Any:
        if isinstance(constraint, bool):
            return z3.BoolVal(constraint)
        if isinstance(constraint, Open):
            raise Undecided(f"the condition on prefixes depends on {constraint.reason}")
        if isinstance(constraint, Junction):
            parts = list(map(self._formula, sorted(constraint.parts, key=repr)))
            return z3.Or(parts) if constraint.is_or else z3.And(parts)
        terms = [
            math.prod((self.weights[agent] for agent in monomial), start=z3.RealVal(factor))
            for monomial, factor in constraint.polynomial
        ]
        return _RELATIONS[constraint.signs](z3.Sum(terms), 0)
