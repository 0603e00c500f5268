"""Running rules and sequences: the functions behind `sequence`, `allocate` and `check --sequence`.

Each input may be a path, text as typed on the command line, a list, a dict of names or an array.
A float means the decimal that it prints as. Bad input raises `InputError`.
"""

from dataclasses import replace
from fractions import Fraction

from verify.exact import rules
from verify.exact.allocation import run_rule
from verify.exact.counterexample import Counterexample, replay
from verify.exact.errors import InputError
from verify.exact.instance import Instance, checked_weights
from verify.exact.limits import MAX_CELLS
from verify.exact.numbers import read_count
from verify.exact.prefix import PrefixFailure, prefix_failure, quota_failure
from verify.exact.properties import FAIRNESS, QUOTAS, Property, parse_property
from verify.exact.rules import FixedSequence, Rule, SequentialRule
from verify.exact.sequences import make_sequence
from verify.exact.status import Status
from verify.files import (
    DETECT,
    FileOptions,
    Problem,
    SequenceLike,
    UtilitiesLike,
    WeightsLike,
    read_instance,
    read_sequence,
    read_weights,
)
from verify.outcomes import Comparison, Division, PickingOrder, SequenceCheck

ALLOCATE_TIMEOUT = 60.0
COMPARE_TIMEOUT = 10.0


def sequence(
    rule: str | Rule,
    weights: WeightsLike,
    turns: int | str,
    *,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    options: FileOptions = DETECT,
) -> PickingOrder:
    """The first `turns` picks of a divisor method or the quota method.

    A tie goes to the least quotient on `tie_weights`, if given, then to the lower-numbered agent.
    Agents start with the numbers of picks in `held`. Like `column`, either may name a column of
    the weights' file. An agent of weight 0 is listed and never picks.
    """
    rule = rules.parse_sequential_rule(rule)
    length = read_count(turns, "the number of turns")
    read = read_weights(weights, column=column, tie_weights=tie_weights, held=held, options=options)
    made = make_sequence(rule, read.weights, length, tie_weights=read.tie_weights, held=read.held)
    numbers = list(range(1, len(read.agents) + 1))  # one object for each agent, not for each turn
    return PickingOrder(
        rule,
        read.agents,
        read.weights,
        tuple(map(numbers.__getitem__, made.sequence)),
        made.counts,
        made.ties.counted_from_one(),
        read.tie_weights,
        read.held,
        read.notes,
    )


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


def check_sequence(
    sequence: SequenceLike,
    weights: WeightsLike | None,
    property: str | Property,
    *,
    column: str | None = None,
    options: FileOptions = DETECT,
) -> SequenceCheck:
    """Whether a sequence guarantees WEF1, WWEF1 or WPROP1 for all utilities, or meets a quota.

    The fairness notions are decided by the conditions on prefixes of Theorems 3.1 to 3.3, and the
    quota axioms on the whole sequence. With None for `weights`, agents are equal.
    """
    property = parse_property(property)
    if property not in FAIRNESS + QUOTAS:
        raise InputError(
            f"{property} compares the sequences of two instances, so it is a property of a rule; "
            f"one sequence can be checked for {', '.join(FAIRNESS + QUOTAS)}"
        )
    if weights is None:
        if column is not None:
            raise InputError("a column of weights is named, but no weights are given")
        turns = read_sequence(sequence, options=options)
        exact = (Fraction(1),) * len(turns.agents)
        notes: tuple[str, ...] = ("no weights were given, so the agents are equal",)
    else:
        read = read_weights(weights, column=column, options=options)
        exact, notes = checked_weights(read.weights, read.agents), read.notes
        turns = read_sequence(sequence, read.agents, options=options)
    decide = prefix_failure if property in FAIRNESS else quota_failure
    failure = decide(turns.sequence, exact, property)
    notes += turns.notes
    counterexample = None
    if failure and len(exact) * len(turns.sequence) > MAX_CELLS:
        notes += (f"the counterexample is left out: it has over {MAX_CELLS:,} utilities",)
    elif failure:
        counterexample = _counterexample(turns.sequence, exact, turns.agents, failure)
    return SequenceCheck(
        property,
        turns.agents,
        exact,
        tuple([agent + 1 for agent in turns.sequence]),
        Status.REFUTED if failure else Status.PROVED,
        failure and failure.counted_from_one(),
        counterexample,
        notes,
    )


def _counterexample(
    turns: tuple[int, ...],
    weights: tuple[Fraction, ...],
    agents: tuple[str, ...],
    failure: PrefixFailure,
) -> Counterexample:
    """As in the paper's proofs, everyone values just the items that the failing prefix takes."""
    row = (1,) * failure.length + (0,) * (len(turns) - failure.length)
    instance = Instance(weights, [row] * len(weights), agents)
    found = replay(FixedSequence(turns), failure.property, instance)
    if found is None:
        raise AssertionError(f"the replay does not confirm {failure}")
    return found
