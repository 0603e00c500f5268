"""The judge's demands, arranged for the search."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from verify.base.deadline import Deadline
from verify.exact.criteria import Share
from verify.exact.magnitudes import Magnitude, RootMagnitude
from verify.exact.rules import QuotaRule
from verify.judge.notions import Notion
from verify.judge.weights.demands import Pairs, Quotients, after, demands_of
from verify.judge.weights.needs import Bound, Encoding, Need
from verify.judge.weights.question import Goal, Query, Turn
from verify.search.weights.systems import System


def system_of(goal: Goal, question: Query, deadline: Deadline) -> System | None:
    """None unless every need is a plain bound on the ratio of two weights."""
    check = goal.check if isinstance(goal, Notion) else None
    if isinstance(goal, QuotaRule) or (isinstance(check, Share) and check.weighted):
        return None
    demands = demands_of(goal, question, deadline)
    if demands is None:
        return None
    if isinstance(demands, Quotients):
        return _of_quotients(demands)
    added = replace(demands, picker_only=True) if isinstance(demands, Pairs) else demands
    return System(RootMagnitude(1, 1), _as_roots(demands), _as_roots(added), _as_roots(added))


def _of_quotients(whole: Quotients) -> System:
    def sparse(
        question: Query, turn: Turn, picker: int, counts: Sequence[int]
    ) -> Iterator[Need[Magnitude]]:
        """The picked quotients come in order, so each need only beat the next one."""
        following = question.runs[turn.run][turn.number : turn.number + 1]
        return whole(question, turn, picker, counts, following)

    return System(whole.one, whole, whole, sparse)


def _as_roots(encoding: Encoding[Fraction]) -> Encoding[Magnitude]:
    def as_root(bound: Bound[Fraction]) -> Bound[Magnitude]:
        return Bound(
            bound.high, bound.low, RootMagnitude(*bound.ratio.as_integer_ratio()), bound.strict
        )

    return lambda *step: (
        Need(need.turn, tuple(map(as_root, need.options)), need.rival) for need in encoding(*step)
    )


def as_stated(pairs: Pairs) -> Encoding[Fraction]:
    """The condition as its theorem states it, for Z3."""
    return _wwef1 if pairs.weak else replace(pairs, picker_only=True)


def _wwef1(
    question: Query, turn: Turn, picker: int, counts: Sequence[int]
) -> Iterator[Need[Fraction]]:
    """t_i/(t_j − 1) ≥ w_i/w_j if w_i ≥ w_j, and (t_i + 1)/t_j ≥ w_i/w_j if w_i ≤ w_j."""
    now, j = after(picker, counts), question.node(turn.run, picker)
    for rival, t_i in enumerate(now) if now[picker] >= 2 else ():
        if rival != picker:
            i, t_j = question.node(turn.run, rival), now[picker]
            removed = [Bound(j, i, Fraction(t_j - 1, t_i), False)] if t_i else []
            copied = Bound(j, i, Fraction(t_j, t_i + 1), False)
            yield Need(turn, (Bound(j, i, Fraction(1), True), *removed), rival)
            yield Need(turn, (Bound(i, j, Fraction(1), True), copied), rival)
