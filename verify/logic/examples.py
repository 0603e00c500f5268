"""Values at which a statement's hypotheses hold, so that its proof is not about nothing."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from verify.kernel.evaluation import evaluate, guard_of
from verify.kernel.instances import at_value
from verify.kernel.roots import Unevaluable
from verify.kernel.sorts import BOOL, INT, REAL, Sort, function
from verify.kernel.syntax import exposed, keyword, lam, variable
from verify.kernel.terms import Term
from verify.logic.chaining import settle
from verify.logic.statements import Lemma, Statement

_MOST_CHECKS = 3000
_COST_OF_NO_ANSWER = 250  # such a check has tried every lemma and the solver
_t = variable("t", INT)
_SIMPLE: Mapping[Sort, Sequence[Any]] = {
    BOOL: (True, False),
    INT: (2, 3, 1, 0, 4, -1),
    REAL: (Fraction(1, 2), 1, 2, 0, 3, -1),
    function(INT, INT): ([1, 2, 1], [1, 1, 2], [2, 1, 1], [1], lam(_t, _t)),
    function(INT, REAL): ([1], [2, 1], [1, 2], [1, 1, 2], lam(_t, _t + 1), lam(_t, _t)),
    function(INT, INT, REAL): ([[3, 2, 1], [1, 3, 2]], [[1]]),
    function(INT, BOOL): (lam(_t, _t >= 1),),
}


class NoExample(Exception):
    """No values were found under which the hypotheses hold."""


def example_for(statement: Statement, lemmas: Sequence[Lemma] = ()) -> dict[str, Any]:
    """Values by variable name, also for the hypotheses inside the conclusion's definitions."""
    search = _Search(statement.example, lemmas)
    found = search.satisfy(statement.formula, 0)
    if found is None:
        raise NoExample(
            f"no values were found that meet {search.obstacle}; "
            "if there are some, give them as the statement's `example`"
        )
    return found


class _Search:
    def __init__(self, hints: Mapping[str, Any], lemmas: Sequence[Lemma]) -> None:
        self.hints, self.lemmas = hints, lemmas
        self.checks = 0
        self.deepest, self.obstacle = -1, "the hypotheses"

    def blocked(self, depth: int, obstacle: str) -> None:
        if depth > self.deepest:
            self.deepest, self.obstacle = depth, obstacle

    def satisfy(self, formula: Term, depth: int) -> dict[str, Any] | None:
        if formula.op == "forall":
            self.blocked(depth, f"the range of {formula.hint}")
            for value in self.candidates(formula):
                found = self.satisfy(at_value(formula, value), depth + 1)
                if found is not None:
                    return {**found, keyword(formula.hint): value}
                if self.checks > _MOST_CHECKS:
                    break
            return None
        if formula.op == "implies":
            holds = settle(formula.args[0], self.lemmas)
            self.checks += _COST_OF_NO_ANSWER if holds is None else 1
            if holds:
                return self.satisfy(formula.args[1], depth + 1)
            self.blocked(depth, f"the hypothesis {formula.args[0]}")
            return None
        if formula.op == "and":
            parts = [self.satisfy(part, depth + 1) for part in formula.args]
            return None if None in parts else parts[0]
        # A definition about all instances may be empty too. One about this instance is the claim.
        inside = exposed(formula, "forall")
        if inside.op == "forall" and (guard_of(inside) or ("maps",))[0] == "maps":
            return self.satisfy(inside, depth)
        return {}

    def candidates(self, quantifier: Term) -> Iterable[Any]:
        if keyword(quantifier.hint) in self.hints:
            return [self.hints[keyword(quantifier.hint)]]
        if guard := guard_of(quantifier):
            try:
                first, second = (int(evaluate(end)) for end in guard[1:])
            except (Unevaluable, TypeError):
                return ()
            if guard[0] == "between":
                return range(first, second + 1)
            return map(list, itertools.product(range(1, second + 1), repeat=max(first, 1)))
        return _SIMPLE.get(quantifier.data, ())
