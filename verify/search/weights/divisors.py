"""A divisor method as bounds on ratios: picking ahead of a rival needs w_i/w_j ≥ f(t_i)/f(t_j)."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from verify.base.deadline import Deadline
from verify.exact import reals
from verify.exact.magnitudes import Magnitude, Product, Root
from verify.exact.rules import DivisorRule
from verify.search.weights.needs import Bound, Need, System
from verify.search.weights.question import Question, Turn

Needs = Iterator[Need[Magnitude]]


def divisor_bounds(rule: DivisorRule, question: Question, deadline: Deadline) -> System:
    most = max(max(Counter(run).values()) for run in question.runs)
    f = [_value(rule, t) for t in deadline.watch(range(most + 1))]
    assert f[1]

    def against(
        rivals: Iterable[int], question: Question, turn: Turn, picker: int, counts: Sequence[int]
    ) -> Needs:
        own = f[counts[picker]]
        for rival in rivals:
            if rival == picker:
                continue
            other = f[counts[rival]]
            if own and other:
                nodes = question.node(turn.run, picker), question.node(turn.run, rival)
                bound = Bound(*nodes, own / other, question.must_beat(picker, rival))
                yield Need(turn, (bound,), rival)
            elif not other and (own or (rival < picker and question.ties != "any")):
                # A quotient of 0 beats all others and ties with its like, whatever the weights.
                yield Need(turn, (), rival)

    def whole(question: Question, turn: Turn, picker: int, counts: Sequence[int]) -> Needs:
        return against(range(question.agents), question, turn, picker, counts)

    def sparse(question: Question, turn: Turn, picker: int, counts: Sequence[int]) -> Needs:
        """The picked quotients come in order, so each need only beat the next one."""
        following = question.runs[turn.run][turn.number : turn.number + 1]
        return against(following or range(question.agents), question, turn, picker, counts)

    return System(f[1].constant(1), whole, whole, sparse)


def _value(rule: DivisorRule, t: int) -> Magnitude | None:
    """f(t), or None for 0."""
    if rule.power:
        top, bottom = rule.powered_ratio()(t)
        return Root(top, bottom, rule.power) if top else None
    return Product.of(rule.value, t) if reals.sign(rule.value(t)) else None
