"""Checks weights against the executor, which shares no code with the search. Trusted."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from verify.base.errors import InputError
from verify.exact import reals
from verify.exact.rules import DivisorRule, PickingRule
from verify.exact.sequences import make_sequence
from verify.judge.content import value_at
from verify.judge.evaluated import EvaluatedFamily
from verify.judge.notions import Notion
from verify.judge.weights.question import Goal, Query
from verify.judge.weights.written_out import term_of
from verify.kernel.roots import Unevaluable
from verify.results.ranges import Exact, Irrational, as_real


def are_weights(question: Query, values: Sequence[Exact]) -> bool:
    """Whether each node has a positive value, and a raised weight rises."""
    if len(values) != question.size or not all(isinstance(value, Exact) for value in values):
        return False
    raised = question.raised
    return min(values) > 0 and (raised is None or values[question.agents] > values[raised])


def replays(question: Query, goal: Goal, values: Sequence[Exact]) -> bool:
    """Whether a value for each node does all that the question asks."""
    return are_weights(question, values) and all(
        _gives(goal, question.weights(run, values), sequence, question)
        for run, sequence in enumerate(question.runs)
    )


def _gives(
    goal: Goal, weights: Sequence[Exact], sequence: tuple[int, ...], question: Query
) -> bool:
    ties = question.ties
    rational = [weight for weight in weights if not isinstance(weight, Irrational)]
    if len(rational) < len(weights):
        return isinstance(goal, DivisorRule) and ties == "any" and _sorts(goal, weights, sequence)
    if isinstance(goal, Notion) and goal.check and goal.condition is not None:
        return goal.check.shortfall(goal, sequence, rational) is None
    if isinstance(goal, Notion | EvaluatedFamily):
        term, turns = term_of(goal), [agent + 1 for agent in sequence]
        with suppress(Unevaluable):
            return term is not None and value_at(term, len(weights), len(turns), rational, turns)
        return False
    with suppress(InputError):  # a score has no value
        return _is_run(goal, rational, sequence, question)
    return False


def _is_run(
    rule: PickingRule,
    weights: Sequence[int | Fraction],
    sequence: tuple[int, ...],
    question: Query,
) -> bool:
    ties = question.ties
    if ties == "any":
        if isinstance(rule, DivisorRule):
            return _same_quotients(rule, weights, sequence)
        return _each_pick_is_open(rule, weights, sequence)
    made = make_sequence(rule, weights, len(sequence), priority=question.priority)
    opening = len(weights) if isinstance(rule, DivisorRule) and not reals.sign(rule.value(0)) else 0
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
    rule: PickingRule, weights: Sequence[int | Fraction], sequence: Sequence[int]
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
