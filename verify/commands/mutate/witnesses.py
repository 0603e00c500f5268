"""The near misses of a witness: the statement at slightly different values."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from verify.base.errors import InputError
from verify.commands.mutate.edits import Edit
from verify.exact.counterexample import Counterexample, replay, settled_run
from verify.exact.instance import Instance
from verify.kernel.instances import pinned
from verify.logic import Term
from verify.model.claims import values_of
from verify.results.verdicts import PartVerdict

_OUTCOMES = ("i", "A", "A2")


def witness_edits(formula: Term, shown: PartVerdict) -> Iterator[Edit]:
    """Each claims that the witness in `shown` still serves after one change."""
    values, run = shown.values, shown.witness
    whole = pinned(formula, values, True)
    for name in values:
        if name in _OUTCOMES or (run and name.startswith("pi")):
            continue
        if whole.key == pinned(formula, _without(values, name), True).key:
            continue  # the statement fixes it
        for change, value in _near(name.replace("pi", "π").replace("2", "′"), values[name]):
            with suppress(InputError):  # it is no instance, such as with a weight of 0
                changed = {**values, name: value}
                changed = _run_again(run, changed) if run else changed
                yield Edit(f"in the witness, {change}", pinned(formula, changed, True))


def _without(values: Mapping[str, Any], name: str) -> dict[str, Any]:
    return {own: value for own, value in values.items() if own != name}


def _run_again(found: Counterexample, values: Mapping[str, Any]) -> dict[str, Any]:
    """The values with the outcomes that the rule gives on them."""

    def instance(like: Instance, weights: str) -> Instance:
        agents = values["n"] + like.n - found.before.instance.n
        items = values["m"] + like.m - found.before.instance.m
        rows = [row[:items] for row in values["u"][:agents]]
        return Instance(values.get(weights, values["w"])[:agents], rows)

    before = instance(found.before.instance, "w")
    after = instance(found.after.instance, "w2") if found.after else None
    return values_of(
        replay(found.rule, found.property.value, before, after)
        or replace(
            found,
            before=settled_run(found.rule, before, None),
            after=settled_run(found.rule, after, None) if after else None,
        )
    )


def _near(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if type(value) in (int, Fraction):
        yield f"lower {name} by 1", value - 1
    elif isinstance(value, list | tuple) and _numbers(value):
        if any(_numbers(entry) != _numbers(value[0]) for entry in value):
            yield f"give all entries of {name} the value of the first", [value[0]] * len(value)
        unit = Fraction(1, math.lcm(*(number.denominator for number in _numbers(value))))
        for verb, by in (("raise", unit), ("lower", -unit)):
            yield f"{verb} the first number of {name} by one unit", _first_moved(value, by)


def _numbers(value: Any) -> list[Any]:
    if isinstance(value, list | tuple):
        return [number for entry in value for number in _numbers(entry)]
    return [value] * (type(value) in (int, Fraction))


def _first_moved(value: Any, by: Fraction) -> Any:
    if isinstance(value, list | tuple):
        return [_first_moved(value[0], by), *value[1:]]
    return value + by
