"""Theorems that may settle a closed formula, for the judge to weigh."""

from collections.abc import Iterator, Sequence

from verify.kernel import Theorem
from verify.kernel.sorts import INT, is_function
from verify.kernel.terms import Term
from verify.logic.auto import Unproved, prove
from verify.logic.chaining import briefly, by_solver, instances
from verify.logic.spelling_out import spelled_out
from verify.logic.statements import Lemma

_STEPS = 400
_answers: dict[int, Theorem | None] = {}


def from_lemmas(goal: Term, lemmas: Sequence[Lemma]) -> Iterator[Theorem]:
    """Instances of the lemmas that end in the goal."""
    return (theorem for theorem, _ in instances(goal, lemmas))


def outright(goal: Term, thorough: bool) -> Iterator[Theorem]:
    if not _is_about_functions(goal):
        theorem = by_solver(goal)
    else:
        with briefly():
            theorem = spelled_out(goal) if thorough else None
    # A claim about all sizes, such as that a family is consistent, cannot be written out.
    if theorem is None and thorough and _is_about_functions(goal) and goal.data == INT:
        theorem = _automatically(goal)
    if theorem is not None:
        yield theorem


def _automatically(goal: Term) -> Theorem | None:
    if goal.key not in _answers:
        try:
            _answers[goal.key] = prove(goal, steps=_STEPS).theorem
        except Unproved:
            _answers[goal.key] = None
    return _answers[goal.key]


def _is_about_functions(formula: Term) -> bool:
    """To the solver, a quantifier over functions is only a name."""
    while formula.op in ("forall", "implies") and not is_function(formula.data):
        formula = formula.args[-1]
    return formula.op == "forall"
