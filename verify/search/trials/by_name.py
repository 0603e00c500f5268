"""Between a trial's values and values by name, as counterexamples and witnesses have them."""

from collections import Counter
from collections.abc import Mapping
from functools import cache
from typing import Any

from verify.kernel.syntax import keyword
from verify.logic import Term
from verify.model.claims import values_of
from verify.search.statements.assignments import function_value
from verify.search.statements.paths import Choice
from verify.search.trials.cases import Case
from verify.search.trials.running import whole
from verify.search.trials.trial import Trial, Values
from verify.suites import catalogue


@cache
def paper_instances() -> list[dict[str, Any]]:
    instances = [values_of(replayed) for _, replayed in catalogue().replays]
    # Where all utilities are alike, the draws do as well.
    special = {repr([one["w"], one["u"]]): one for one in instances if one["u"][0] != one["u"][1]}
    return sorted(special.values(), key=lambda values: (values["m"], values["n"]))


def values_for(case: Case, named: Mapping[str, Any]) -> Values:
    """Those of the values that suit a variable, by its name or else by its role."""
    values: Values = {}
    for slot in case.slots:
        value = named.get(keyword(slot.name), named.get(slot.role))
        if slot.kind in ("integer", "term"):
            if type(value) is (int if slot.kind == "integer" else Term):
                values[slot.key] = value
        elif value is not None and not isinstance(value, Term):
            entries = _entries(value)
            if any(len(at) != slot.arity for at in entries):
                continue
            if slot.kind != "table":
                values[slot.key] = entries
            elif all(type(entry) is int for entry in value):
                values[slot.key] = Counter(value) if slot.counted else dict(enumerate(value, 1))
    return values


def _entries(value: Any) -> dict[tuple[int, ...], Any]:
    if not isinstance(value, list):
        return {(): value if isinstance(value, bool) else whole(value)}
    return {(k, *at): x for k, row in enumerate(value, 1) for at, x in _entries(row).items()}


def choices_of(attempt: Trial) -> list[Choice]:
    choices = []
    for slot in attempt.case.slots:
        value, sort = attempt.values[slot.key], slot.term.sort
        if slot.counted:
            value = [agent for agent in sorted(value) for _ in range(value[agent])] or [1]
        elif slot.kind == "scalar":
            value = value[()]
        elif slot.kind == "table":
            value = function_value(sort, {(at,): entry for at, entry in value.items()})
        elif slot.kind == "function":
            sizes = [attempt.sizes.get(axis, 1) for axis in "nm"]
            value = function_value(sort, value, sizes if slot.role in ("w", "u") else ())
        choices.append(Choice(slot.name, sort, value, slot.pinnable, False))
    return choices
