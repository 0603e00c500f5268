"""What makes values a counterexample: the statement, pinned at them, is exactly false. Trusted.

Nothing that the search computed is believed here, except as a suggestion of values.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, Literal, TypeAlias

from verify.judge.truth import truth_of
from verify.kernel.instances import pinned
from verify.kernel.terms import unfold_head, with_args
from verify.logic import Lemma, Term, TermError, Unevaluable, all_of, evaluate, implies

Pins: TypeAlias = Sequence[tuple[str, Any]]
Lemmas: TypeAlias = Callable[[], Sequence[Lemma]]
Confirmation: TypeAlias = Literal["evaluation", "kernel"]
GIVEN = "given "  # before a name, pins what the first hypothesis with a place for it says exists


def in_two_directions(equivalence: Term) -> Term:
    left, right = equivalence.args
    return all_of(implies(left, right), implies(right, left))


def at_pins(formula: Term, pins: Pins, truth: bool = False) -> Term:
    """If the result has this truth value, so has the formula. A name can come more than once."""
    for name, value in pins:
        formula = _pinned_once(formula, {name: value}, truth)
    return formula


def _pinned_once(formula: Term, pin: dict[str, Any], truth: bool) -> Term:
    """As `pinned`, but it enters an `iff`, and of parts that must all fail it takes the first."""
    op, args = formula.op, formula.args
    if op == ("and" if truth else "or"):
        for position, part in enumerate(args):
            if (new := _pinned_once(part, pin, truth)) is not part:
                return with_args(formula, (*args[:position], new, *args[position + 1 :]))
        return formula
    if op in ("and", "or", "not"):
        inner = truth != (op == "not")
        return with_args(formula, tuple(_pinned_once(part, pin, inner) for part in args))
    if op == "implies":
        ((name, value),) = pin.items()
        inside = {name.removeprefix(GIVEN): value}
        if (
            name.startswith(GIVEN)
            and (new := _pinned_once(args[0], inside, not truth)) is not args[0]
        ):
            return with_args(formula, (new, args[1]))
        return with_args(formula, (args[0], _pinned_once(args[1], pin, truth)))
    same = in_two_directions(formula) if op == "iff" else unfold_head(formula)
    if same is None:
        return pinned(formula, pin, truth)
    return formula if (new := _pinned_once(same, pin, truth)) is same else new


def confirmation(
    formula: Term, pins: Pins, lemmas: Lemmas, thorough: bool = True
) -> Confirmation | None:
    """How the formula is known to be false at these values, if it is."""
    with suppress(TermError):  # another variable of the same name has a different sort
        instance = at_pins(formula, pins)
        with suppress(Unevaluable):
            return "evaluation" if evaluate(instance) is False else None
        if truth_of(instance, lemmas(), thorough) is False:
            return "kernel"
    return None
