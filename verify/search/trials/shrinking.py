"""A smaller counterexample from a given one: fewer items, fewer agents, no ties, small numbers."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

from verify.search.trials.cases import Case, Slot
from verify.search.trials.drawing import SIMPLE, Draw, divisors
from verify.search.trials.running import TooLong, whole
from verify.search.trials.trial import Trial, Values

_AXES = {"w": "n", "u": "nm", "v": "m"}
_REDRAWS = 400
_TILT = 10**6
_TOPS = sorted({*range(1, 21), *(7**k // 6**k for k in range(20, 90))})


class Shrinker:
    """Each change is only a suggestion for a new trial, which works out the sequences afresh."""

    def __init__(self, found: Trial, steps: int) -> None:
        self.best, self.case, self.code, self.steps = found, found.case, found.code, steps
        self.chance, self.allowance = Random(0), steps  # for each pass
        self.tied = self.minding_ties = False

    def run(self) -> Trial:
        self._improve(self._fewer, self._redrawn, self._fewer)
        self._improve(self._simpler)
        return self.untied() or self.best

    def untied(self) -> Trial | None:
        """None if the best has no tie, or if none of its size was found without."""
        if not self._has_ties(self.best):
            return None
        self.tied = self.minding_ties = True
        sizes = self.best.sizes
        self._improve(self._untied)
        if not self.tied:
            self._improve(*[self._fewer] * (self.best.sizes != sizes), self._simpler)
        return None if self.tied else self.best

    def _improve(self, *passes: Callable[[], Iterator[Values]]) -> None:
        for changes in passes:
            start, self.steps = None, self.allowance
            while start is not self.best and self.steps > 0:
                start = self.best
                for values in changes():
                    if self.steps <= 0:
                        break
                    self._consider(values)

    def _attempt(self, values: Values, conclusion: bool = True) -> Trial | None:
        state, draw = self.code.state, Draw(self.chance, 2, 2)
        state.reset(allowed := max(self.steps, 100_000))
        attempt = Trial(self.case, self.code, draw, values)
        try:
            if conclusion:
                return attempt.refuting()
            return attempt if attempt.succeeds(conclusion=False) else None
        except TooLong:
            return None
        finally:
            self.steps -= allowed - state.steps[0]

    def _consider(self, values: Values) -> None:
        new = self._attempt(values)
        if new is None or _measure(new, False) >= _measure(self.best, self.tied):
            return
        tied = self.minding_ties and self._has_ties(new)
        if _measure(new, tied) < _measure(self.best, self.tied):
            self.best, self.tied = new, tied

    def _tilted(self, values: Values, by: int, unit: int = _TILT) -> Values:
        weights = (slot.key for slot in self.case.slots if slot.role == "w")
        return values | {
            key: {at: weight * (unit + by * at[0]) for at, weight in values[key].items()}
            for key in weights
        }

    def _has_ties(self, attempt: Trial) -> bool:
        """Whether the least change in the weights, one way or the other, changes a sequence."""
        keys = [slot.key for slot in self.case.slots if slot.role == "π"]
        for by in (1, -1) if keys and any(slot.role == "w" for slot in self.case.slots) else ():
            other = self._attempt(self._tilted(attempt.values, by), conclusion=False)
            if other and any(other.values[key] != attempt.values[key] for key in keys):
                return True
        return False

    def _untied(self) -> Iterator[Values]:
        for unit in (20, 100, 1000, _TILT):
            if self.tied:
                yield self._tilted(self.best.values, -1, unit)
        for _ in range(_REDRAWS // 2):
            if self.tied:
                yield self._sized({}, **self.best.sizes)

    def _sized(self, values: Values, **sizes: int) -> Values:
        slots = self.case.of_kind("integer")
        return values | {slot.key: sizes[slot.role] for slot in slots if slot.role in sizes}

    def _fewer(self) -> Iterator[Values]:
        free = {slot.role for slot in self.case.of_kind("integer")}
        for items in range(1, self.best.sizes["m"]) if "m" in free else ():
            if items < self.best.sizes["m"] and (items < 30 or items % (items // 15) == 0):
                yield self._sized(self.best.values, m=items)
        for axis in sorted(free & {"n", "m"}, reverse=True):
            for index in range(min(self.best.sizes[axis], 40), 0, -1):
                if index <= self.best.sizes[axis] > 1:
                    fewer, items = self._without(axis, index), self.best.sizes.get("m", 0)
                    yield fewer
                    for by in (1, 2, 3, items // 4) if axis == "n" and "m" in free else ():
                        yield self._sized(fewer, m=items - by)

    def _without(self, axis: str, index: int) -> Values:
        """Agent or item `index` is deleted, and those after it move up."""

        def counts(slot: Slot, end: int) -> bool:
            size = self.case.sizes[axis]
            return bool(slot.ends) and size.free <= slot.ends[end].free

        def moved(number: int) -> int:
            return max(number - (number >= index), 1) if number != index else 1

        values = dict(self.best.values)
        for slot in self.case.slots:
            old = values[slot.key]
            if slot.kind == "integer" and counts(slot, 1):
                values[slot.key] = moved(old)
            elif slot.kind == "table":
                if counts(slot, int(slot.counted)):
                    old = {moved(at): value for at, value in old.items() if at != index}
                renamed = counts(slot, 1) and not slot.counted
                values[slot.key] = {at: moved(x) if renamed else x for at, x in old.items()}
            elif (k := _AXES.get(slot.role, "").find(axis)) >= 0:
                kept = (at for at in old if at[k] != index)
                values[slot.key] = {(*at[:k], moved(at[k]), *at[k + 1 :]): old[at] for at in kept}
        return self._sized(values, **{axis: self.best.sizes[axis] - 1})

    def _redrawn(self) -> Iterator[Values]:
        """Fresh values at smaller sizes, which no single change would lead to."""
        terms = {slot.key: self.best.values[slot.key] for slot in self.case.of_kind("term")}
        for _ in range(min(_REDRAWS, 6 * math.prod(self.best.sizes.values()))):
            agents, items = (max(self.best.sizes.get(role, 1), 1) for role in "nm")
            most = self.chance.choice((items, min(items, 12)))
            m = self.chance.randint((2 * most + 2) // 3, most)
            widest = agents - 1 if m == items else agents + 1
            if widest:
                yield self._sized(terms, n=self.chance.randint((widest + 1) // 2, widest), m=m)

    def _simpler(self) -> Iterator[Values]:
        for slot in self.case.slots:
            key = slot.key
            if slot.kind == "term" and slot.sample is None:
                for term in divisors()[: _rank(self.best.values[key])][:SIMPLE]:
                    yield self.best.values | {key: term}
            elif slot.kind == "integer" and not slot.role:
                for lower in _lower(self.best.values[key]):
                    yield self.best.values | {key: lower}
            elif slot.kind in ("scalar", "function"):
                yield from self._smaller_entries(slot)

    def _smaller_entries(self, slot: Slot) -> Iterator[Values]:
        alike = [one.key for one in self.case.slots if one.role == slot.role and slot.role]

        def mapped(change: Callable[[Any], Any]) -> Values:
            values = self.best.values
            return values | {
                key: {at: change(x) for at, x in values[key].items()} for key in alike or [slot.key]
            }

        numbers = list(self.best.values[slot.key].values())
        if not numbers or type(numbers[0]) is bool:
            return
        unit, largest = math.lcm(*(x.denominator for x in numbers)), max(map(abs, numbers))
        if unit > 1:
            yield mapped(lambda x: whole(x * unit))
        start = self.best
        for top in _TOPS if len(numbers) > 1 and largest else ():
            for apart in {False, self.minding_ties}:
                if self.best is start and (top < largest or unit > 1):
                    yield mapped(_scaled(Fraction(top, largest), numbers, apart))
        for old in sorted(set(self.best.values[slot.key].values()), key=abs):
            start = self.best
            for new in _lower(old):
                if self.best is start:
                    yield mapped(partial(_replacing, old, new))
        # Equal numbers are easier to read than the least ones, where there are many.
        for at in list(self.best.values[slot.key]) if len(numbers) <= 60 else ():
            start = self.best
            for new in _lower(start.values[slot.key].get(at, 0)):
                if self.best is start:
                    yield start.values | {slot.key: start.values[slot.key] | {at: new}}


def _replacing(old: Any, new: Any, number: Any) -> Any:
    return new if number == old else number


def _scaled(factor: Fraction, numbers: list[Any], apart: bool) -> Callable[[Any], int]:
    """To the nearest integers; with `apart`, numbers that differ still do."""
    new: dict[Any, int] = {}
    for number in sorted(set(numbers)) if apart else ():
        new[number] = max([round(number * factor), *(lower + 1 for lower in new.values())])
    return lambda number: new.get(number, round(number * factor))


def _lower(number: Any) -> list[Any]:
    """Simpler numbers, the simplest first."""
    size, sign = abs(number), -1 if number < 0 else 1
    options = {*range(min(int(size) + 2, 5)), size // 2, int(size) - 1, int(size), int(size) + 1}
    options |= {whole(Fraction(size).limit_denominator(most)) for most in (2, 3, 4, 5, 10, 100)}
    simpler = (x for x in {*(sign * x for x in options), size} if _weight(x) < _weight(number))
    return sorted(simpler, key=lambda x: (_weight(x), x))


def _weight(number: Any) -> int:
    return int(abs(number.numerator) + 10 * (number.denominator - 1) + (number < 0))


def _rank(term: Any) -> int:
    return next((k for k, one in enumerate(divisors()) if one.key == term.key), 0)


def _measure(attempt: Trial, tied: bool) -> tuple[int, ...]:
    case: Case = attempt.case
    values = attempt.values
    sizes = (max(attempt.sizes.get(role, 0), 1) for role in "mn")
    terms = sum(_rank(values[slot.key]) for slot in case.of_kind("term"))
    integers = sum(_weight(values[s.key]) for s in case.of_kind("integer") if not s.ends)
    lists = [values[slot.key].values() for slot in case.of_kind("scalar", "function")]
    broken = sum(len(one) > 1 and any(x.denominator > 1 for x in one) for one in lists)
    return (*sizes, tied, terms, integers, broken, *(sum(map(_weight, one)) for one in lists))
