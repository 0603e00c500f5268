"""Intervals of positive numbers, with open and closed ends."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

N = TypeVar("N")


class Span(NamedTuple, Generic[N]):
    low: N
    low_closed: bool
    high: N | None  # None is infinity
    high_closed: bool


def union(spans: Iterable[Span[Fraction]]) -> list[Span[Fraction]]:
    """The same numbers, as intervals in order that are not empty and do not touch."""
    merged: list[Span[Fraction]] = []
    for span in sorted(spans, key=lambda span: (span.low, not span.low_closed)):
        if span.low == span.high and not (span.low_closed and span.high_closed):
            continue
        last = merged[-1] if merged else None
        if last is None or (
            last.high is not None
            and (span.low, not (span.low_closed or last.high_closed)) > (last.high, False)
        ):
            merged.append(span)
        elif last.high is not None and (
            span.high is None or (span.high, span.high_closed) > (last.high, last.high_closed)
        ):
            merged[-1] = last._replace(high=span.high, high_closed=span.high_closed)
    return merged
