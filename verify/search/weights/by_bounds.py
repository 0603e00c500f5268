"""The whole answer where every need is a bound on a ratio: divisor methods and envy."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from verify.base.deadline import Deadline
from verify.exact.magnitudes import Magnitude, RootMagnitude
from verify.judge.weights.needs import Conflict, Need, needs_of, rise
from verify.judge.weights.question import Query, Turn
from verify.results.ranges import Exact, RatioInterval, RatioRange, published
from verify.search.weights.answer import MOST_AGENTS_FOR_RANGES, NO_RANGES, NOT_SMALLEST, Answer
from verify.search.weights.graph import Closure, Edge, Gain, Graph
from verify.search.weights.least_weights import Lattice
from verify.search.weights.systems import System, irreducible

_MOST_EDGES_FOR_SHORTEST = 300_000


def answer_by_bounds(
    question: Query, system: System, with_ranges: bool, deadline: Deadline
) -> Answer:
    graph, solution, cycle = settle(question, system, deadline)
    if cycle:
        return Answer(clash=Conflict(_conflict(question, system, deadline)))
    lattice = Lattice(graph, solution, deadline)
    answer = Answer(_numbers(lattice.rounded(deadline)), convex=True)
    closure = None
    if question.agents <= MOST_AGENTS_FOR_RANGES:
        with answer.attempt(NO_RANGES if with_ranges else None):
            stage = deadline.share(0.6)
            closure = [graph.reach(low, solution, stage) for low in range(question.size)]
            if with_ranges:
                pairs = stage.watch(question.pairs())
                answer.ranges = {pair: _range(closure, *pair, system.one) for pair in pairs}
    if lattice.integral:
        with answer.attempt(NOT_SMALLEST):
            answer.weights, answer.smallest = _numbers(lattice.least(closure, deadline)), True
        return answer
    with answer.attempt(None):
        answer.weights = _numbers(lattice.least(closure, deadline))
    if isinstance(system.one, RootMagnitude):
        answer.notes.append("the ties fix an irrational ratio, so no integer weights exist")
    else:
        answer.notes.append("the ties fix a ratio that is not known to be rational")
    return answer


def _numbers(weights: Iterable[Magnitude]) -> list[Exact]:
    return [
        value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value
        for value in map(published, weights)
    ]


def _range(closure: Closure, top: int, bottom: int, one: Magnitude) -> RatioRange:
    floor, inverse_ceiling = closure[bottom][top], closure[top][bottom]
    low = published(floor.value) if floor else Fraction(0)
    high = published(one / inverse_ceiling.value) if inverse_ceiling else None
    return RatioRange((RatioInterval(low, _attained(floor), high, _attained(inverse_ceiling)),))


def _attained(end: Gain | None) -> bool:
    return end is not None and not end.strict


def settle(
    question: Query, system: System, deadline: Deadline
) -> tuple[Graph, list[Gain], list[Edge]]:
    needs = (need for step in question.turns(deadline) for need in system.sparse(question, *step))
    return _settle_needs(question, system, needs, deadline)


def _settle_needs(
    question: Query, system: System, needs: Iterable[Need[Magnitude]], deadline: Deadline
) -> tuple[Graph, list[Gain], list[Edge]]:
    """The graph, and either a real solution or needs that clash."""
    hopeless: list[Edge] = []

    def edges() -> Iterator[Edge]:
        yield from rise(question, system.one)
        for need in deadline.watch(needs):
            if not need.options:
                hopeless.append(need)
                return
            yield need

    graph = Graph(question.size, edges(), system.one)
    return (graph, [], hopeless) if hopeless else (graph, *graph.settle(deadline))


def _conflict(question: Query, system: System, deadline: Deadline) -> list[Edge]:
    """A cycle on an irreducible set of turns, the last of which is as early as can be."""

    def clash_within(length: int) -> list[Edge]:
        return settle(question.prefix(length), system, deadline)[2]

    beyond = 1
    while not clash_within(beyond):
        beyond *= 2
    length = bisect_left(range(beyond), True, beyond // 2, key=lambda k: bool(clash_within(k)))
    cycle = clash_within(length)
    if not cycle[0].options:
        return cycle
    # Every clash in this prefix uses its last turn, and so passes through that turn's picker.
    question = question.prefix(length)
    steps = [(turn, picker) for turn, picker, _ in question.turns(deadline)]
    small = length * question.agents <= _MOST_EDGES_FOR_SHORTEST
    suspects = {turn for turn, _ in steps} if small else _turns(cycle)
    added = needs_of(question, system.added, suspects, deadline)
    edges = [*rise(question, system.one), *(need for some in added.values() for need in some)]
    last, picker = steps[-1]
    graph = Graph(question.size, deadline.watch(edges), system.one)
    cycle = graph.shortest_cycle(question.node(last.run, picker), deadline)

    whole = needs_of(question, system.whole, _turns(cycle), deadline)

    def clash_among(turns: Sequence[Turn]) -> list[Edge]:
        needs = (need for turn in turns for need in whole[turn])
        return _settle_needs(question, system, needs, deadline)[2]

    turns = irreducible(whole, lambda turns: bool(clash_among(turns)))
    return cycle if len(turns) == len(whole) else clash_among(turns)


def _turns(cycle: Iterable[Edge]) -> set[Turn]:
    return {edge.turn for edge in cycle if edge.turn}
