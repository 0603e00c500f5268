"""A counterexample from values that are already at hand."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from verify.judge.confirming import Lemmas, at_pins, confirmation
from verify.kernel.instances import value_term
from verify.logic import Term, TermError
from verify.results.refutation import Refutation
from verify.search.statements.explaining import explained, pins_of
from verify.search.statements.paths import Choice


def refutation_at(
    formula: Term, values: Mapping[str, Any], lemmas: Lemmas, tried: set[int]
) -> Refutation | None:
    """If the formula is false at those of the values, given by name, that it has a place for.

    `tried` keeps the keys of the instances that have been looked at.
    """
    choices, rest, instance = [], dict(values), formula
    with suppress(TermError):
        while name := next((n for n in rest if _has_place(instance, n, rest[n])), None):
            value = rest.pop(name)
            choices.append(Choice(name, value_term(value).sort, value, True, False))
            instance = at_pins(instance, [(name, value)])
        if instance.key in tried:
            return None
        tried.add(instance.key)
        if confirmed := confirmation(formula, pins_of(choices), lemmas, thorough=False):
            # A hypothesis calls each of its sequences π.
            sequences = [rest[name] for name in ("pi", "pi2") if name in rest]
            choices += [Choice("π", value_term(one).sort, one, False, False) for one in sequences]
            return explained(formula, choices, confirmed)
    return None


def _has_place(formula: Term, name: str, value: Any) -> bool:
    return at_pins(formula, [(name, value)]) is not formula
