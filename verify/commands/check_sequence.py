"""Whether one sequence has a property."""

from fractions import Fraction

from verify.base.errors import InputError
from verify.base.limits import MAX_CELLS
from verify.base.status import Status
from verify.exact.counterexample import Counterexample, replay
from verify.exact.instance import Instance, checked_weights
from verify.exact.prefix import PrefixFailure, prefix_failure, quota_failure
from verify.exact.properties import FAIRNESS, QUOTAS, Property, parse_property
from verify.exact.rules import FixedSequence
from verify.files import DETECT, FileOptions, SequenceLike, WeightsLike, read_sequence, read_weights
from verify.results.orders import SequenceCheck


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
