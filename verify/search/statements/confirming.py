"""What makes values a counterexample: the statement, pinned at them, is exactly false. Trusted.

Nothing that the search computed is believed here, except as a suggestion of values.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, Literal, TypeAlias

from verify.logic import Lemma, Term, TermError, Unevaluable, all_of, evaluate, implies
from verify.logic.chaining import settle
from verify.logic.instances import pinned
from verify.logic.terms import unfold_head, with_args

Pins: TypeAlias = Sequence[tuple[str, Any]]
Lemmas: TypeAlias = Callable[[], Sequence[Lemma]]
Confirmation: TypeAlias = Literal["evaluation", "kernel"]


def in_two_directions(formula: Term) -> Term:
    """The same formula, with each `iff` outside its hypotheses as two implications."""
    op, args = formula.op, formula.args
    if op == "iff":
        return all_of(*(implies(a, in_two_directions(b)) for a, b in (args, args[::-1])))
    if op == "implies":
        return with_args(formula, (args[0], in_two_directions(args[1])))
    if op in ("and", "or", "not"):
        return with_args(formula, tuple(map(in_two_directions, args)))
    if (body := unfold_head(formula)) is not None and (
        split := in_two_directions(body)
    ) is not body:
        return split
    return formula


def at_pins(formula: Term, pins: Pins, truth: bool = False) -> Term:
    """If the result has this truth value, so has the formula. A name can come more than once."""
    for name, value in pins:
        formula = pinned(in_two_directions(formula), {name: value}, truth)
    return formula


def confirmation(formula: Term, pins: Pins, lemmas: Lemmas) -> Confirmation | None:
    """How the formula is known to be false at these values, if it is."""
    with suppress(TermError):  # another variable of the same name has a different sort
        instance = at_pins(formula, pins)
        with suppress(Unevaluable):
            return "evaluation" if evaluate(instance) is False else None
        if settle(instance, lemmas()) is False:
            return "kernel"
    return None
