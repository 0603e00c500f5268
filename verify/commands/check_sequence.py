"""Whether one sequence has a property."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import takewhile

from verify.base import workers
from verify.base.deadline import Deadline
from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS
from verify.base.status import Status
from verify.exact.instance import checked_weights
from verify.files import DETECT, FileOptions, SequenceLike, WeightsLike, read_sequence, read_weights
from verify.judge.notions import PropertyLike, property_of
from verify.judge.sequences import SequenceClaim, check_servable
from verify.logic import Term
from verify.results.orders import SequenceCheck
from verify.results.verdicts import PartVerdict
from verify.search.counting_picks import likely_condition
from verify.search.unfair_utilities import likely_utilities

TIMEOUT = 60.0
_LARGEST_FORMULA = 40  # agents, or turns
_MOST_PAIRS = 100_000  # of agents in all prefixes, at which a guessed condition is evaluated


def check_sequence(
    sequence: SequenceLike,
    weights: WeightsLike | None,
    property: PropertyLike,
    *,
    column: str | None = None,
    timeout: float = TIMEOUT,
    options: FileOptions = DETECT,
) -> SequenceCheck:
    """Whether a `sequence` guarantees a fairness notion for all utilities, or meets a condition.

    `property` is a name, FILE.py:NAME or a term. A built-in notion is decided by its condition on
    prefixes, and a quota on the whole sequence; any other notion is tried for `timeout` seconds.
    With None for `weights`, agents are equal. `column` and `options` say how to read a file.
    """
    notion, deadline = property_of(property), Deadline.of_timeout(timeout)
    check_servable(notion)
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
    claim = SequenceClaim(notion, turns.sequence, exact, turns.agents)
    check = settled(claim, deadline)
    return replace(check, notes=(*notes, *turns.notes, *check.notes))


def settled(claim: SequenceClaim, deadline: Deadline) -> SequenceCheck:
    """By a condition on prefixes or by likely utilities, or else as any other formula."""
    notion, agents, items = claim.notion, len(claim.weights), len(claim.sequence)
    if notion.check:
        return claim.verdict()
    guess = likely_condition(notion.term) if notion.condition is None else None
    if guess is not None and agents**2 * items <= _MOST_PAIRS:
        check = claim.by_condition(guess, partial(_on_the_road, deadline.share(0.5)))
        if check.status is not Status.UNKNOWN:
            return check
    if max(agents, items) > _LARGEST_FORMULA:
        try:  # evaluation does not look at the clock
            check = workers.call_within(deadline.remaining, _tried, claim, deadline.remaining / 2)
        except workers.WorkerLost as error:
            return claim.unknown(f"evaluating {notion.label} did not finish: {error}")
        reason = check.reason and f"{check.reason}, and the sequence is too long for a search"
        return replace(check, reason=reason)
    check = _tried(claim, deadline.remaining * 0.3)
    if check.status is not Status.UNKNOWN:
        return check
    return claim.as_settled(_on_the_road(deadline, claim.formula))


def _on_the_road(deadline: Deadline, formula: Term) -> PartVerdict:
    from verify.commands.check import check

    return check(formula, timeout=max(deadline.remaining, 0.01))


def _tried(claim: SequenceClaim, seconds: float) -> SequenceCheck:
    agents, items, stage = len(claim.weights), len(claim.sequence), Deadline.after(seconds)
    offered = likely_utilities(agents, items) if agents * items <= MAX_CELLS else ()
    return claim.verdict(takewhile(lambda _: stage.remaining > 0, offered))
