"""The verdict on a question, from the executor's run on a proposed instance. Trusted."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations

from verify.base.sizes import Size
from verify.base.status import Status
from verify.exact.counterexample import Counterexample
from verify.exact.expression import Expression, Undefined, holds
from verify.exact.instance import Instance
from verify.exact.rules import FixedSequence
from verify.judge.content import value_at
from verify.judge.evidence import unconfirmed
from verify.judge.failures import failure
from verify.judge.methods import rule_of
from verify.judge.questions import Question
from verify.logic import Term
from verify.results.refutation import refutation_of
from verify.results.rejection import Rejection
from verify.results.verdicts import PartVerdict


def by_replay(
    name: str, formula: Term | None, question: Question, found: Counterexample | Rejection
) -> PartVerdict:
    """`refuted` if the question, which the formula must mean, fails on the instance of `found`."""
    if formula is not None and not question.means(formula):
        return unconfirmed(name)
    if isinstance(found, Rejection):
        if _is_rejected(question, found):
            return PartVerdict(name, Status.REFUTED, "search", replayed=found)
    elif again := _replayed(question, found):
        told = refutation_of(again)
        return PartVerdict(name, Status.REFUTED, "search", counterexample=told, replayed=again)
    return unconfirmed(name)


def _replayed(question: Question, found: Counterexample) -> Counterexample | None:
    before, after = found.before.instance, found.after.instance if found.after else None
    larger: Instance = after or before
    if not question.limits.admit(Size(larger.n, larger.m)):
        return None
    if question.method:
        return failure(question.method, question.notion, before, after)
    turns = found.before.sequence
    if not (question.condition and turns and _meets(question.condition, before.weights, turns)):
        return None
    return failure(rule_of(FixedSequence(tuple(turns))), question.notion, before)


def _is_rejected(question: Question, found: Rejection) -> bool:
    """That the sequence guarantees the notion rests on the theorem behind its `prefix`."""
    weights, turns, prefix = found.weights, found.sequence, question.notion.condition
    size = Size(len(weights), len(turns))
    if not (question.condition and prefix is not None and question.limits.admit(size)):
        return False
    if min(weights) <= 0 or not set(turns) <= set(range(size.agents)):
        return False
    fair = value_at(prefix, *size, weights, [agent + 1 for agent in turns])
    return fair is True and not _meets(question.condition, weights, turns)


def _meets(condition: Expression, weights: Sequence[Fraction], turns: Sequence[int]) -> bool:
    """Where the condition has no value, it does not hold."""
    counts, total = [0] * len(weights), sum(weights)
    for length, picker in enumerate(turns, 1):
        counts[picker] += 1
        for i, j in permutations(range(len(weights)), 2):
            values: dict[str, Fraction | int] = {"k": length, "n": len(weights), "W": total}
            values |= {"t_i": counts[i], "t_j": counts[j], "w_i": weights[i], "w_j": weights[j]}
            try:
                if not holds(condition, values):
                    return False
            except Undefined:
                return False
    return True
