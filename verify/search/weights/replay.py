"""Checks weights against the executor, which shares no code with the search."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from verify.exact import reals
from verify.exact.prefix import prefix_failure
from verify.exact.properties import Property
from verify.exact.rules import DivisorRule, SequentialRule
from verify.exact.sequences import make_sequence
from verify.results.ranges import Exact, Irrational, as_real
from verify.search.weights.question import Question, Ties

Goal = SequentialRule | Property


def replays(question: Question, goal: Goal, values: Sequence[Exact]) -> bool:
    """Whether a value for each node does all that the question asks."""
    if min(values) <= 0:
        return False
    if question.raised is not None and values[question.agents] <= values[question.raised]:
        return False
    return all(
        _gives(goal, question.weights(run, values), sequence, question.ties)
        for run, sequence in enumerate(question.runs)
    )


def _gives(goal: Goal, weights: Sequence[Exact], sequence: tuple[int, ...], ties: Ties) -> bool:
    rational = [weight for weight in weights if not isinstance(weight, Irrational)]
    if len(rational) < len(weights):
        return isinstance(goal, DivisorRule) and ties == "any" and _sorts(goal, weights, sequence)
    if isinstance(goal, Property):
        return prefix_failure(sequence, rational, goal) is None
    if ties == "any":
        if isinstance(goal, DivisorRule):
            return _same_quotients(goal, rational, sequence)
        return _each_pick_is_open(goal, rational, sequence)
    made = make_sequence(goal, rational, len(sequence))
    opening = len(weights) if isinstance(goal, DivisorRule) and not reals.sign(goal.value(0)) else 0
    decided_by_tie = bool(made.ties) and made.ties[-1].turn >= opening
    return made.sequence == sequence and not (ties == "none" and decided_by_tie)


def _picks(sequence: Sequence[int], agents: int) -> tuple[list[tuple[int, int]], list[int]]:
    """Each picker with her count before the pick, and the counts at the end."""
    picks, counts = [], [0] * agents
    for agent in sequence:
        picks.append((agent, counts[agent]))
        counts[agent] += 1
    return picks, counts


def _same_quotients(
    rule: DivisorRule, weights: Sequence[int | Fraction], sequence: Sequence[int]
) -> bool:
    """All ways to break ties pick the same quotient in the same turn, and no others do."""
    made = make_sequence(rule, weights, len(sequence)).sequence
    both = zip(_picks(sequence, len(weights))[0], _picks(made, len(weights))[0], strict=True)
    return not any(rule.compare(s, weights[i], t, weights[j]) for (i, s), (j, t) in both)


def _each_pick_is_open(
    rule: SequentialRule, weights: Sequence[int | Fraction], sequence: Sequence[int]
) -> bool:
    counts = [0] * len(weights)
    for agent in sequence:
        step = make_sequence(rule, weights, 1, held=counts)
        if agent not in (step.ties[0].agents if step.ties else step.sequence):
            return False
        counts[agent] += 1
    return True


def _sorts(rule: DivisorRule, weights: Sequence[Exact], sequence: Sequence[int]) -> bool:
    """For irrational weights: the picked quotients never fall, and no smaller one is left."""
    exact = [as_real(weight) for weight in weights]
    picks, counts = _picks(sequence, len(weights))
    pairs = [*pairwise(picks), *((picks[-1], left) for left in enumerate(counts))]
    return all(
        reals.compare(
            reals.multiply(rule.value(s), exact[j]), reals.multiply(rule.value(t), exact[i])
        )
        <= 0
        for (i, s), (j, t) in pairs
    )
