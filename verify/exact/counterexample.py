"""Counterexamples. Each comes from `replay`, which runs the rule and sees the property fail."""

from dataclasses import dataclass

from verify.base.display import displayed
from verify.base.errors import InputError, Undecided
from verify.exact import consistency
from verify.exact.allocation import Allocation, run_rule
from verify.exact.fairness import Violation, first_violation
from verify.exact.instance import Instance
from verify.exact.prefix import PrefixFailure, outside_quota
from verify.exact.properties import (
    CONSISTENCY,
    FAIRNESS,
    QUOTAS,
    NamedProperty,
    Property,
    parse_property,
)
from verify.exact.rules import FixedSequence, PickingRule, Rule, parse_rule

FORMAT = 1


@displayed
@dataclass(frozen=True)
class Counterexample:
    """`rule` fails `property`, and `agent` (counted from 0; from 1 in JSON) is wronged.

    Under population-monotonicity she is the agent who gains. A fairness notion comes with its
    `violation`, a quota axiom with its `shortfall`, and a consistency property with the first
    `turn` of the new sequence that the allowed changes cannot explain. A property that is only
    evaluated has none of these; it names `agent`, and the `other` she is compared with, as far as
    its term opens with "for all agents".
    """

    rule: Rule
    property: NamedProperty
    agent: int | None
    before: Allocation
    after: Allocation | None = None
    violation: Violation | None = None
    shortfall: PrefixFailure | None = None
    turn: int | None = None
    other: int | None = None

    def to_json(self) -> dict[str, object]:
        document: dict[str, object] = {"format": FORMAT, "property": self.property.value}
        if not isinstance(self.rule, FixedSequence):
            document["rule"] = self.rule.name
        wronged = {"agent": None if self.agent is None else self.agent + 1}
        document |= _allocation_json(self.before) | wronged
        if (other := self.violation.other if self.violation else self.other) is not None:
            document["other"] = other + 1
        if self.turn is not None:
            document["turn"] = self.turn + 1
        if self.after:
            document["after"] = _allocation_json(self.after) | wronged
        return document


def _allocation_json(allocation: Allocation) -> dict[str, object]:
    document = allocation.instance.to_json()
    if allocation.sequence is not None:
        document["sequence"] = [agent + 1 for agent in allocation.sequence]
    document["bundles"] = [[item + 1 for item in bundle] for bundle in allocation.bundles]
    return document


def replay(
    rule: Rule | str,
    property: Property | str,
    before: Instance,
    after: Instance | None = None,
    *,
    timeout: float | None = None,
) -> Counterexample | None:
    """The counterexample that these instances are, or None if the property holds on them.

    Monotonicity and consistency need `after`: `before` with one more item or agent, coming last,
    or with one weight raised. For one sequence, give the rule as `FixedSequence(sequence)`.
    """
    rule, property = parse_rule(rule), parse_property(property)
    if property in CONSISTENCY + QUOTAS and not isinstance(rule, PickingRule | FixedSequence):
        raise InputError(f"{property} is a property of picking sequences, and {rule.name} has none")
    if property in FAIRNESS + QUOTAS:
        if after is not None:
            raise InputError(f"{property} is about one instance, but two were given")
        return replay_run(rule, property, settled_run(rule, before, timeout))
    if after is None:
        raise InputError(f"{property} needs a second, changed instance")
    changed = _check_change(property, before, after)
    old, new = settled_run(rule, before, timeout), settled_run(rule, after, timeout)
    if property in CONSISTENCY:
        return _replay_consistency(rule, property, old, new, changed)
    for agent, (had, has) in enumerate(zip(old.utilities, new.utilities, strict=False)):
        if property is Property.WEIGHT_MONOTONICITY and agent != changed:
            continue
        if has > had if property is Property.POPULATION_MONOTONICITY else has < had:
            return Counterexample(rule, property, agent, old, new)
    return None


def settled_run(rule: Rule, instance: Instance, timeout: float | None) -> Allocation:
    allocation = run_rule(rule, instance, timeout=timeout)
    if not allocation.optimal:
        raise Undecided("the maximum weighted Nash welfare was not established within the limits")
    return allocation


def replay_run(rule: Rule, property: Property, run: Allocation) -> Counterexample | None:
    if property in FAIRNESS:
        if violation := first_violation(run.instance, run.bundles, property):
            return Counterexample(rule, property, violation.agent, run, violation=violation)
        return None
    turns, weights = run.sequence or (), run.instance.weights
    short = outside_quota(property, turns, weights, True, property == Property.QUOTA)
    return Counterexample(rule, property, short.agent, run, shortfall=short) if short else None


def _replay_consistency(
    rule: Rule, property: Property, old: Allocation, new: Allocation, changed: int
) -> Counterexample | None:
    first, second = old.sequence or (), new.sequence or ()
    if property is Property.RESOURCE_CONSISTENCY:
        turn = consistency.resource_inconsistency(first, second)
    elif property is Property.POPULATION_CONSISTENCY:
        turn = consistency.population_inconsistency(first, second, changed)
    else:
        turn = consistency.weight_inconsistency(first, second, changed)
    if turn is None:
        return None
    agent = changed if property is Property.WEIGHT_CONSISTENCY else second[turn]
    return Counterexample(rule, property, agent, old, new, turn=turn)


def _check_change(property: Property, before: Instance, after: Instance) -> int:
    """The new item, the new agent, or the agent whose weight rose."""
    if property in (Property.RESOURCE_MONOTONICITY, Property.RESOURCE_CONSISTENCY):
        wanted = "one more item, coming last"
        kept = tuple(row[:-1] for row in after.utilities)
        if (after.m, after.weights, kept) == (before.m + 1, before.weights, before.utilities):
            return before.m
    elif property in (Property.POPULATION_MONOTONICITY, Property.POPULATION_CONSISTENCY):
        wanted = "one more agent, coming last"
        if (after.weights[:-1], after.utilities[:-1]) == (before.weights, before.utilities):
            return before.n
    else:
        wanted = "one agent's weight raised"
        if after.utilities == before.utilities:
            moved = [i for i in range(before.n) if after.weights[i] != before.weights[i]]
            if len(moved) == 1 and after.weights[moved[0]] > before.weights[moved[0]]:
                return moved[0]
    raise InputError(f"for {property}, the second instance must be the first with {wanted}")
