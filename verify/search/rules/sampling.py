"""Counterexamples among small integer instances, for rules that make no picking sequence."""

import random
from collections.abc import Iterator
from itertools import chain, combinations_with_replacement, islice, product
from math import gcd
from typing import NamedTuple

from verify.base.sizes import Size
from verify.exact.counterexample import Counterexample
from verify.exact.instance import Instance
from verify.exact.rules import Rule
from verify.judge.failures import failure
from verify.judge.methods import rule_of
from verify.judge.notions import Notion
from verify.search.rules.changes import Change, change_of

_TRIES = ((1, 100), (2, 300), (3, 600), (5, 1000), (9, 1000))  # the largest number, and how often
_TINY, _TINY_WEIGHT, _TINY_UTILITY = 6, 3, 4  # how many utilities, and the largest numbers
_MOST_SHRINKING_ROUNDS = 200


class Sample(NamedTuple):
    """The larger instance, row by row. If a weight rises, the new one follows the old ones."""

    numbers: tuple[int, ...]
    size: Size
    raised: int = 0

    def replayed(self, rule: Rule, property: Notion) -> Counterexample | None:
        (agents, items), change = self.size, change_of(property)
        rows = [self.numbers[agent * items :][:items] for agent in range(agents)]
        weights = list(self.numbers[agents * items :])
        new = weights.pop() if change is Change.WEIGHT else 0
        if min(weights) < 1 or (change is Change.WEIGHT and new <= weights[self.raised]):
            return None
        instances = [Instance(weights, rows)]
        if change is Change.ITEM:
            instances.insert(0, Instance(weights, [row[:-1] for row in rows]))
        elif change is Change.AGENT:
            instances.insert(0, Instance(weights[:-1], rows[:-1]))
        elif change is Change.WEIGHT:
            weights[self.raised] = new
            instances.append(Instance(weights, rows))
        found = failure(rule_of(rule), property, *instances)
        # The paper leaves a tie among MWNW's optima open, so a counterexample should not need one.
        if found and any(run and run.tied_optimum for run in (found.before, found.after)):
            return None
        return found


def samples(property: Notion, size: Size) -> Iterator[Sample]:
    """The same ones in every run: some at random, and then, for a tiny size, all the smallest."""
    # A notion that is only a term is slow to check.
    yield from islice(
        _at_random(property, size), 0, None, 1 if property.check or property.paper else 8
    )
    agents, items = size
    if agents * items > _TINY or change_of(property) or not property.paper:
        return
    for weights in product(range(1, _TINY_WEIGHT + 1), repeat=agents):
        columns = product(range(_TINY_UTILITY + 1), repeat=agents)
        for chosen in combinations_with_replacement(columns, items) if gcd(*weights) == 1 else ():
            yield Sample((*chain(*zip(*chosen, strict=True)), *weights), size)


def _at_random(property: Notion, size: Size) -> Iterator[Sample]:
    chance, (agents, items) = random.Random(f"{property} {size}"), size
    for largest, tries in _TRIES:
        for _ in range(tries):
            numbers = [chance.randint(0, largest) for _ in range(agents * items)]
            weights = [chance.choice((1, chance.randint(1, 2 * largest))) for _ in range(agents)]
            raised = chance.randrange(agents)
            if change_of(property) is Change.WEIGHT:
                weights.append(weights[raised] + chance.randint(1, largest))
            yield Sample((*numbers, *weights), size, raised)


def shrunk(sample: Sample, rule: Rule, property: Notion) -> Counterexample | None:
    """If the sample is a counterexample, one in which no single number can be lowered."""
    found = sample.replayed(rule, property)
    for _ in range(_MOST_SHRINKING_ROUNDS if found else 0):
        for numbers in _lowered(sample.numbers):
            if better := sample._replace(numbers=numbers).replayed(rule, property):
                found, sample = better, sample._replace(numbers=numbers)
                break
        else:
            break
    return found


def _lowered(numbers: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    if max(numbers) > 1:
        yield tuple((number + 1) // 2 for number in numbers)
    for at, number in reversed(list(enumerate(numbers))):
        for lower in sorted({*range(min(number, 10)), number // 2, number - 1} - {number, -1}):
            yield (*numbers[:at], lower, *numbers[at + 1 :])
