"""The whole answer for the dyadic rule, whose weights form a union of boxes."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import count

from verify.base.deadline import Deadline
from verify.judge.weights.boxes import Box, boxes
from verify.judge.weights.question import Point, Query
from verify.results.ranges import RatioInterval, RatioRange
from verify.search.weights.answer import NO_RANGES, NOT_SMALLEST, Answer
from verify.search.weights.spans import Span, union


def answer_by_boxes(question: Query, with_ranges: bool, deadline: Deadline) -> Answer:
    def is_empty(length: int) -> bool:
        return next(boxes(question.prefix(length), deadline), None) is None

    first = next(boxes(question, deadline), None)
    if first is None:
        length = bisect_left(range(question.length), True, 1, key=is_empty)
        return Answer(turns=[turn for turn, _, _ in question.prefix(length).turns(deadline)])
    answer, every = Answer(_least(question, [first], deadline), by_total=True), list[Box]()
    with answer.attempt(NOT_SMALLEST):
        every = list(boxes(question, deadline.share(0.5)))
        answer.weights, answer.smallest = _least(question, every, deadline), True
    if with_ranges and every and question.raised is None:
        with answer.attempt(NO_RANGES):
            answer.ranges = {
                pair: _range(every, *pair) for pair in deadline.watch(question.pairs())
            }
    elif with_ranges:
        answer.notes.append(NO_RANGES)
    return answer


def _least(question: Query, region: Sequence[Box], deadline: Deadline) -> Point:
    best: Point = ()
    for doublings in count():
        scale = 2**doublings
        if best and scale >= 2 * sum(best):  # the heaviest alone would be more
            break
        for box in deadline.watch(region):
            point = [math.floor(low * scale) + 1 for low, _ in box]
            if question.raised is not None:
                point[-1] = max(point[-1], point[question.raised] + 1)
            if all(weight <= high * scale for weight, (_, high) in zip(point, box, strict=True)):
                best = min(best or tuple(point), tuple(point), key=lambda p: (sum(p), p))
    return best


def _range(region: Sequence[Box], top: int, bottom: int) -> RatioRange:
    ends = {(box[top], box[bottom]) for box in region}
    spans = [Span(a[0] / b[1], False, a[1] / b[0] if b[0] else None, False) for a, b in ends]
    return RatioRange(tuple(RatioInterval(*span) for span in union(spans)))
