"""The whole answer where needs have alternatives or involve the total: quota and shares."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, Protocol, TypeVar

from verify.base.deadline import Deadline, OutOfTime
from verify.base.errors import Undecided
from verify.base.workers import Overrun, WorkerLost, WorkerPool
from verify.judge.weights.needs import Encoding, Need
from verify.judge.weights.question import Point, Query
from verify.results.ranges import RatioInterval, RatioRange
from verify.search.weights import conflicts, regions
from verify.search.weights.answer import NO_RANGES, NOT_SMALLEST, Answer
from verify.search.weights.least_total import least_total
from verify.search.weights.systems import all_needs, simplified

T = TypeVar("T")
_GRACE = 0.3  # a worker is asked to stop this many seconds before it is ended


class Run(Protocol):
    """Calls `job(*arguments, seconds)` where it can be ended."""

    def __call__(self, deadline: Deadline, job: Callable[..., T], *arguments: Any) -> T: ...


@contextmanager
def worker() -> Iterator[Run]:
    with WorkerPool(1) as pool:

        def run(deadline: Deadline, job: Callable[..., T], *arguments: Any) -> T:
            deadline.check()
            seconds = deadline.remaining
            asked = max(seconds - _GRACE, seconds / 2)
            try:
                return pool.submit_within(seconds, job, *arguments, asked).result()
            except Overrun:
                raise OutOfTime from None
            except WorkerLost as error:
                raise Undecided(str(error)) from None

        yield run


def find_point(question: Query, encoding: Encoding[Fraction], deadline: Deadline) -> Point | None:
    """Z3's verdict alone."""
    with worker() as run:
        return run(deadline, regions.find_point, question, encoding)


def answer_by_solver(
    question: Query, encoding: Encoding[Fraction], with_ranges: bool, deadline: Deadline
) -> Answer:
    with worker() as run:
        point = run(deadline, regions.find_point, question, encoding)
        if point is None:
            return Answer(clash=run(deadline, conflicts.refute, question, encoding))
        answer = Answer(point, by_total=True)
        needs: Sequence[Need[Fraction]] | None = None
        with answer.attempt(NOT_SMALLEST):
            needs = simplified(all_needs(question, encoding, deadline))
            shares = [(Fraction(0), Fraction(1))] * question.agents
            with answer.attempt(None):
                needs = run(deadline.share(0.4), regions.pruned, question, needs, point)
                pairs = [(agent, question.total(0)) for agent in range(question.agents)]
                spans = run(deadline.share(0.2), regions.ranges, question, needs, point, pairs)
                shares = [(some[0].low, some[-1].high or Fraction(1)) for some in spans]
            stage = deadline.share(0.5 if with_ranges else 1)
            answer.weights = point = least_total(question, needs, shares, point, stage)
            answer.smallest = True
        if with_ranges:
            _describe_region(answer, question, needs, point, run, deadline)
        return answer


def _describe_region(
    answer: Answer,
    question: Query,
    needs: Sequence[Need[Fraction]] | None,
    point: Point,
    run: Run,
    deadline: Deadline,
) -> None:
    with answer.attempt("whether the region of weights is convex is not known"):
        if needs is None:
            raise OutOfTime
        answer.dent = run(deadline.share(0.3), regions.find_dent, question, needs)
        answer.convex = answer.dent is None
    with answer.attempt(NO_RANGES):
        if needs is None:
            raise OutOfTime
        pairs = question.pairs()
        spans = run(deadline, regions.ranges, question, needs, point, pairs)
        answer.ranges = {
            pair: RatioRange(tuple(RatioInterval(*span) for span in some))
            for pair, some in zip(pairs, spans, strict=True)
        }
