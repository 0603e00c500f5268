"""Weights, or turns that clash, for a score or a user's term. Runs in a worker process."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.exact.instance import numbered
from verify.exact.numbers import smallest_integers
from verify.judge.notions import Notion
from verify.judge.sequences import SequenceClaim
from verify.judge.weights.question import Goal, Query, Turn, needs_proof
from verify.judge.weights.replay import are_weights, replays
from verify.judge.weights.written_out import impossible, parts_for, unknowns
from verify.logic import Theorem
from verify.search.expressions.arithmetic import settle
from verify.search.unfair_utilities import likely_utilities
from verify.search.weights.answer import Answer
from verify.search.weights.systems import irreducible

_MOST_ROUNDINGS = 200
_DRAWN = 30  # utilities, beyond those of the prefixes
_MOST_REDUCED = 40  # turns of a conflict, beyond which it is not made irreducible


def answer_by_formulas(question: Query, goal: Goal, seconds: float) -> Answer:
    deadline = Deadline.after(seconds)
    picks = [Counter(run) for run in question.runs]
    likely = [Fraction(picks[0][agent] + 1) for agent in range(question.agents)]
    likely += [] if question.raised is None else [Fraction(picks[1][question.raised] + 2)]
    for guess in ([1] * question.size, smallest_integers(likely), likely):
        if _may_work(question, goal, guess, deadline):
            return Answer([int(weight) for weight in guess])
    parts = parts_for(question, goal, deadline)

    def clash(some: Sequence[tuple[Turn, ...]]) -> bool:
        deadline.check()
        with suppress(Undecided):
            return isinstance(settle(impossible(question, [parts[own] for own in some])), Theorem)
        return False

    found = settle(impossible(question, parts.values()))
    if isinstance(found, Theorem):
        kept = list(parts)
        kept = kept[: bisect_left(range(len(kept)), True, 1, key=lambda end: clash(kept[:end]))]
        kept = (
            irreducible(kept, lambda some: bool(some) and clash(some))
            if len(kept) <= _MOST_REDUCED
            else kept
        )
        return Answer(turns=[turn for own in kept for turn in own])
    values = [found.get(weight.key, Fraction(1)) for weight in unknowns(question)]
    for simpler in _roundings(values, deadline.share(0.5)):
        if _may_work(question, goal, simpler, deadline):
            return Answer(simpler)
    return Answer(values)


def _may_work(
    question: Query, goal: Goal, values: Sequence[Fraction | int], deadline: Deadline
) -> bool:
    if not needs_proof(goal):
        return replays(question, goal, values)
    assert isinstance(goal, Notion)
    names, exact = numbered(question.agents), [Fraction(value) for value in values]
    for run, sequence in enumerate(question.runs):
        claim = SequenceClaim(goal, sequence, question.weights(run, exact), names)
        offered = islice(likely_utilities(len(names), len(sequence)), 2 * len(sequence) + _DRAWN)
        if claim.verdict(deadline.watch(offered)).counterexample:
            return False
    return are_weights(question, values)


def _roundings(values: Sequence[Fraction], deadline: Deadline) -> Iterator[Sequence[int]]:
    for heaviest in range(1, _MOST_ROUNDINGS + 1):
        if deadline.remaining:
            yield [max(round(value * heaviest / max(values)), 1) for value in values]
    yield smallest_integers(values)
