"""What one turn demands of the weights, where that is bounds on ratios. Trusted."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from verify.base.deadline import Deadline
from verify.base.errors import InputError, Undecided
from verify.exact import reals
from verify.exact.criteria import Criterion, Envy, Share, WeakEnvy
from verify.exact.magnitudes import Magnitude, ProductMagnitude, RootMagnitude
from verify.exact.prefix import PrefixFailure
from verify.exact.rules import DivisorRule, QuotaRule, divisor_rule
from verify.exact.ties import HEAVIER
from verify.exact.tree import Binary, Name, names_in
from verify.exact.turns import RoundRobin, ScoreRule
from verify.judge.notions import Notion
from verify.judge.weights.needs import Bound, Encoding, Need
from verify.judge.weights.question import Goal, Query, Turn

Counts = Sequence[int]
Needs = Iterator[Need[Fraction]]


def plainest(goal: Goal, question: Query) -> Goal:
    """A score f(t)/w as a divisor method, if f is a divisor function as far as the turns go."""
    match goal:
        case ScoreRule(expression=Binary("/", f, Name("w"))) if names_in(f) <= {"t"}:
            with suppress(InputError, Undecided):
                rule = divisor_rule(f)
                for t in range(_most_picks(question) + 2):
                    rule.value(t)
                return rule
    return goal


def demands_of(goal: Goal, question: Query, deadline: Deadline) -> Encoding[Any] | None:
    """None if the needs are not bounds on ratios."""
    if isinstance(goal, DivisorRule):
        return Quotients.of(goal, question, deadline)
    if isinstance(goal, RoundRobin):
        return _round_robin
    check = _check_of(goal)
    if isinstance(goal, Notion) and isinstance(check, Envy | Share) and not check.weighted:
        ones = [1] * question.agents
        return _Hopeless(tuple(check.shortfall(goal, run, ones) for run in question.runs))
    return linear_demands(goal)


def linear_demands(goal: Goal) -> Encoding[Fraction] | None:
    """Those that need nothing worked out beforehand. They can be sent to a worker."""
    if isinstance(goal, QuotaRule):
        return _quota
    check = _check_of(goal)
    if type(check) is WeakEnvy:  # a subclass has another condition
        return Pairs(Fraction(1), Fraction(0), weak=True)
    if type(check) is Envy and check.weighted:
        return Pairs(check.x, check.y)
    if type(check) is Share and check.weighted:
        return _Shares(check.x, check.y)
    return None


def _check_of(goal: Goal) -> Criterion | None:
    return goal.check if isinstance(goal, Notion) and goal.condition is not None else None


def _most_picks(question: Query) -> int:
    return max(max(Counter(run).values(), default=0) for run in question.runs)


@dataclass(frozen=True)
class Quotients:
    """Picking ahead of a rival needs w_i/w_j ≥ f(t_i)/f(t_j). In `f`, None stands for 0."""

    f: Sequence[Magnitude | None]
    one: Magnitude

    @staticmethod
    def of(rule: DivisorRule, question: Query, deadline: Deadline) -> "Quotients":
        f = [_value(rule, t) for t in deadline.watch(range(_most_picks(question) + 1))]
        assert f[1]
        return Quotients(f, f[1].constant(1))

    def __call__(
        self,
        question: Query,
        turn: Turn,
        picker: int,
        counts: Counts,
        rivals: Iterable[int] = (),
    ) -> Iterator[Need[Magnitude]]:
        own = self.f[counts[picker]]
        for rival in rivals or range(question.agents):
            other = self.f[counts[rival]]
            if rival == picker or (other and not own):  # a quotient of 0 beats all others
                continue
            if own and other:
                nodes = question.node(turn.run, picker), question.node(turn.run, rival)
                bound = Bound(*nodes, own / other, question.must_beat(picker, rival, counts))
                yield Need(turn, (bound,), rival)
            elif own:
                yield Need(turn, (), rival)
            else:
                yield from _tie(question, turn, picker, rival, self.one)


def _value(rule: DivisorRule, t: int) -> Magnitude | None:
    if rule.power:
        top, bottom = rule.powered_ratio()(t)
        return RootMagnitude(top, bottom, rule.power) if top else None
    return ProductMagnitude.of(rule.value, t) if reals.sign(rule.value(t)) else None


def _tie(question: Query, turn: Turn, picker: int, rival: int, one: Any) -> Iterator[Need[Any]]:
    """What it takes to win a tie that is there whatever the weights."""
    later = question.yields_to(picker, rival)
    if question.priority == HEAVIER:
        nodes = question.node(turn.run, picker), question.node(turn.run, rival)
        yield Need(turn, (Bound(*nodes, one, later),), rival)
    elif later:
        yield Need(turn, (), rival)


def _round_robin(question: Query, turn: Turn, picker: int, counts: Counts) -> Needs:
    for rival, count in enumerate(counts):
        if count < counts[picker]:
            yield Need(turn, (), rival)
        elif count == counts[picker] and rival != picker:
            yield from _tie(question, turn, picker, rival, Fraction(1))


def _quota(question: Query, turn: Turn, picker: int, counts: Counts) -> Needs:
    """The picker is eligible, and each rival either has no better quotient or is not eligible."""
    total, own = question.total(turn.run), question.node(turn.run, picker)
    if counts[picker]:
        yield Need(turn, (Bound(own, total, Fraction(counts[picker], turn.number), True),))
    for rival, count in enumerate(counts):
        if rival != picker:
            other = question.node(turn.run, rival)
            ratio = Fraction(counts[picker] + 1, count + 1)
            ahead = Bound(own, other, ratio, question.must_beat(picker, rival, counts))
            full = [Bound(total, other, Fraction(turn.number, count), False)] if count else []
            yield Need(turn, (ahead, *full), rival)


def after(picker: int, counts: Counts) -> list[int]:
    return [count + (agent == picker) for agent, count in enumerate(counts)]


def _at_least(high: int, low: int, top: Fraction, bottom: Fraction) -> tuple[Bound[Fraction], ...]:
    """high/low ≥ top/bottom for a positive top, which nothing meets if the bottom is 0."""
    return (Bound(high, low, top / bottom, False),) if bottom else ()


@dataclass(frozen=True)
class _Shares:
    """(t_i + y)/w_i ≥ (k − n·x)/W."""

    x: Fraction
    y: Fraction

    def __call__(self, question: Query, turn: Turn, picker: int, counts: Counts) -> Needs:
        total, due = question.total(turn.run), turn.number - question.agents * self.x
        for agent, count in enumerate(after(picker, counts)):
            if due > count + self.y:
                node = question.node(turn.run, agent)
                yield Need(turn, _at_least(total, node, due, count + self.y), agent)


@dataclass(frozen=True)
class Pairs:
    """(t_i + y)/w_i ≥ (t_j − x)/w_j. A pair's condition tightens only when j picks.

    With `weak` it is WWEF1's. Both of its limits lie on the same side of 1, so one case bites.
    """

    x: Fraction
    y: Fraction
    weak: bool = False
    picker_only: bool = False

    def __call__(self, question: Query, turn: Turn, picker: int, counts: Counts) -> Needs:
        now, ours = after(picker, counts), (self.x, self.y)
        for j in [picker] if self.picker_only else range(question.agents):
            for i in range(question.agents) if now[j] > self.x else ():
                if i != j:
                    x, y = ours[::-1] if self.weak and now[i] + 1 < now[j] else ours
                    nodes = question.node(turn.run, j), question.node(turn.run, i)
                    yield Need(turn, _at_least(*nodes, now[j] - x, now[i] + y), i)


@dataclass(frozen=True)
class _Hopeless:
    """For a notion that ignores weights: the turn at which each run breaks it, if one does."""

    failures: tuple[PrefixFailure | None, ...]

    def __call__(self, question: Query, turn: Turn, picker: int, counts: Counts) -> Needs:
        failure = self.failures[turn.run]
        if failure and turn.number == (failure.next_turn or failure.length):
            yield Need(turn, (), failure.agent)
