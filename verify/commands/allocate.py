"""Dividing the items of an instance, by one rule or by each."""

from dataclasses import replace

from verify.base.errors import InputError
from verify.exact import rules
from verify.exact.allocation import run_rule
from verify.exact.rules import FixedSequence, Rule, SequentialRule
from verify.files import (
    DETECT,
    FileOptions,
    Problem,
    SequenceLike,
    UtilitiesLike,
    WeightsLike,
    read_instance,
    read_sequence,
)
from verify.results.divisions import Comparison, Division

ALLOCATE_TIMEOUT = 60.0


COMPARE_TIMEOUT = 10.0


def allocate(
    utilities: UtilitiesLike,
    rule: str | Rule | None = None,
    *,
    sequence: SequenceLike | None = None,
    weights: WeightsLike | None = None,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    after: bool = False,
    timeout: float | None = ALLOCATE_TIMEOUT,
    options: FileOptions = DETECT,
) -> Division:
    """Divide the items by a `rule`, or by one `sequence` with a turn for each item.

    `utilities` has a row for each agent. `weights` replace any that come with it; with neither,
    agents are equal. `after` takes the changed instance of a saved counterexample. After `timeout`
    seconds MWNW gives its best allocation so far, with `optimal` set to False.
    """
    if (rule is None) == (sequence is None):
        raise InputError("give either a rule or a sequence")
    chosen = None if rule is None else rules.parse_rule(rule)
    if not isinstance(chosen, SequentialRule) and not (tie_weights is None and held is None):
        raise InputError("tie weights and held picks need a divisor method or the quota method")
    _check_timeout(timeout)
    problem = read_instance(
        utilities,
        weights,
        column=column,
        tie_weights=tie_weights,
        held=held,
        options=options,
        after=after,
    )
    notes = problem.notes
    if chosen is None:
        assert sequence is not None
        turns = read_sequence(sequence, problem.instance.agents, options=options, after=after)
        chosen, notes = FixedSequence(turns.sequence), notes + turns.notes
    return replace(_divide(chosen, problem, timeout), notes=notes)


def compare_rules(
    utilities: UtilitiesLike,
    *,
    weights: WeightsLike | None = None,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    after: bool = False,
    timeout: float | None = COMPARE_TIMEOUT,
    options: FileOptions = DETECT,
) -> Comparison:
    """`allocate` under every named rule; adjusted winner only if there are two agents."""
    _check_timeout(timeout)
    problem = read_instance(
        utilities,
        weights,
        column=column,
        tie_weights=tie_weights,
        held=held,
        options=options,
        after=after,
    )
    notes = problem.notes
    if problem.tie_weights or problem.held:
        notes += (
            "tie weights and held picks affect only the divisor methods and the quota method",
        )
    divisions = {
        rule.name: _divide(rule, problem, timeout)
        for rule in rules.NAMED
        if rule != rules.ADJUSTED_WINNER or problem.instance.n == 2
    }
    return Comparison(divisions, notes)


def _check_timeout(timeout: float | None) -> None:
    if timeout is not None and not (isinstance(timeout, int | float) and timeout > 0):
        raise InputError("the timeout must be a positive number of seconds, or None")


def _divide(rule: Rule, problem: Problem, timeout: float | None) -> Division:
    allocation = run_rule(
        rule, problem.instance, tie_weights=problem.tie_weights, held=problem.held, timeout=timeout
    )
    return Division(rule, allocation, problem.tie_weights)
