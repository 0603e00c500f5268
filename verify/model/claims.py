"""Where the executor's rules, properties and counterexamples meet the definitions."""

from typing import Any

from verify.exact.allocation import Allocation
from verify.exact.counterexample import Counterexample
from verify.exact.properties import Property
from verify.logic import Term
from verify.model.fairness import WEF1, WPROP1, WWEF1
from verify.model.families import rule
from verify.model.methods import TRADITIONAL, divisor_method, quota_method
from verify.model.nash import mwnw
from verify.model.rules import population_monotone, resource_monotone, satisfies, weight_monotone

TABLE_RULES = {
    **{name: rule(divisor_method(function)) for name, function in TRADITIONAL.items()},
    "quota": rule(quota_method),
    "mwnw": mwnw,
}
NOTIONS = {Property.WEF1: WEF1, Property.WWEF1: WWEF1, Property.WPROP1: WPROP1}
_MONOTONE = {
    Property.RESOURCE_MONOTONICITY: resource_monotone,
    Property.POPULATION_MONOTONICITY: population_monotone,
    Property.WEIGHT_MONOTONICITY: weight_monotone,
}


def has_property(allocation_rule: Term, property: Property) -> Term:
    """The claim that a rule meets a fairness notion or a monotonicity property."""
    if property in NOTIONS:
        return satisfies(allocation_rule, NOTIONS[property])
    return _MONOTONE[property](allocation_rule)


def values_of(counterexample: Counterexample) -> dict[str, Any]:
    """The counterexample under the names that the definitions give their variables."""
    before, after = counterexample.before, counterexample.after
    larger = (after or before).instance
    values: dict[str, Any] = {
        "n": before.instance.n,
        "m": before.instance.m,
        "w": list(larger.weights),
        "u": [list(row) for row in larger.utilities],
        **_outcome(before, ""),
    }
    if counterexample.agent is not None:
        values["i"] = counterexample.agent + 1
    if after:
        values |= _outcome(after, "2")
        if larger.n == before.instance.n and larger.weights != before.instance.weights:
            values |= {"w": list(before.instance.weights), "w2": list(larger.weights)}
    return values


def _outcome(allocation: Allocation, suffix: str) -> dict[str, list[int]]:
    outcome = {f"A{suffix}": [agent + 1 for agent in allocation.owners]}
    if allocation.sequence is not None:
        outcome[f"pi{suffix}"] = [agent + 1 for agent in allocation.sequence]
    return outcome
