"""One step of a printed proof as a closed statement."""

from collections.abc import Mapping
from itertools import chain
from typing import Any

from verify.kernel.syntax import subterms
from verify.logic import Statement, Term, all_of, forall


def closed(*formulas: Term) -> Term:
    """For all values of the variables, the last formula follows from those before it."""
    names = {part.key: part for one in formulas for part in subterms(one) if part.op == "var"}
    return forall(*names.values(), *formulas)


def well_defined(formula: Term) -> Term:
    """The formula, and that it does not divide by zero."""
    divisors = [part.args[1] for part in subterms(formula) if part.op == "div"]
    distinct = {divisor.key: divisor for divisor in divisors if divisor.op != "num"}
    claims = formula.args if formula.op == "and" else [formula]
    return all_of(*(divisor != 0 for divisor in distinct.values()), *claims)


class Steps:
    """Numbers the steps of one proof. `example` has values at which their premises hold."""

    def __init__(self, result: str, example: Mapping[str, Any]) -> None:
        self.result, self.example = result, example
        self.statements: list[Statement] = []

    def __call__(self, place: str, *formulas: Term | tuple[Term, ...], **example: Any) -> Statement:
        """The premises come first: the ranges of the variables, and what the paper cites. Tuples
        only group them."""
        groups = (one if isinstance(one, tuple) else (one,) for one in formulas)
        *premises, conclusion = chain.from_iterable(groups)
        name = f"{self.result}/step-{len(self.statements) + 1}"
        formula = closed(*premises, well_defined(conclusion))
        self.statements.append(Statement(name, formula, place, {**self.example, **example}))
        return self.statements[-1]
