"""The region of three agents' weights as polygons and edges, for drawing."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from verify.base.deadline import Deadline
from verify.base.errors import InputError
from verify.exact.magnitudes import Magnitude
from verify.judge.weights.demands import linear_demands, plainest
from verify.judge.weights.needs import Bound, Need
from verify.judge.weights.question import Goal, Query
from verify.results.outlines import TRIANGLE, Border, Outline, Polygon, Shares
from verify.search.weights.by_bounds import settle
from verify.search.weights.encodings import system_of
from verify.search.weights.systems import all_needs, holds, simplified

_BITS = 80  # an irrational bound is drawn to this precision


def outline(question: Query, goal: Goal, deadline: Deadline) -> Outline:
    """For a question with three agents and one run."""
    needs = _needs(question, goal, deadline)
    if needs is None:
        return Outline([], [])
    pieces = [TRIANGLE]
    for need in sorted(needs, key=lambda need: len(need.options)):
        pieces = [part for piece in deadline.watch(pieces) for part in _cut(piece, need.options)]
    corners = {corner for piece in pieces for corner in piece}

    def border(start: Shares, end: Shares) -> Border:
        middle = (*((a + b) / 2 for a, b in zip(start, end, strict=True)), Fraction(1))
        met = all(any(holds(bound, middle) for bound in need.options) for need in needs)
        return Border(start, end, met and min(middle) > 0)

    def sides(piece: Polygon) -> set[tuple[Shares, Shares]]:
        ends = pairwise([*piece, piece[0]])
        return {side for a, b in ends for side in pairwise(_between(a, b, corners))}

    polygons = [piece for piece in pieces if len(piece) > 2]
    uses = Counter(side for piece in deadline.watch(polygons) for side in sides(piece))
    every = {side: border(*side) for side in deadline.watch(sorted(uses))}
    # A side that two polygons share is inside the region, unless it is a slit.
    borders = [found for side, found in every.items() if uses[side] == 1 or not found.included]
    # Ties can leave a part with no area.
    for piece in deadline.watch(pieces):
        if len(piece) <= 2:
            thin = sorted(sides(piece) - set(uses)) if piece[1:] else [(piece[0], piece[0])]
            borders += [found for side in thin if (found := border(*side)).included]
    drawn = {end for a, b, included in borders if included and a != b for end in (a, b)}
    drawn.update(corner for polygon in polygons for corner in polygon)
    return Outline(
        polygons, [b for b in dict.fromkeys(borders) if b.start != b.end or b.start not in drawn]
    )


def _needs(question: Query, goal: Goal, deadline: Deadline) -> list[Need[Fraction]] | None:
    goal = plainest(goal, question)
    if (system := system_of(goal, question, deadline)) is None:
        if (encoding := linear_demands(goal)) is None:
            raise InputError("a picture needs a divisor method, quota, or a built-in notion")
        return simplified(all_needs(question, encoding, deadline))
    graph, _, cycle = settle(question, system, deadline)
    return None if cycle else [Need(None, (_rational(edge.options[0]),)) for edge in graph.edges]


def _rational(bound: Bound[Magnitude]) -> Bound[Fraction]:
    """Rounded outwards, so that a region with no area is not lost."""
    ratio = bound.ratio.rational() or Fraction(bound.ratio.enclose(_BITS)[0], 1 << _BITS)
    return Bound(bound.high, bound.low, ratio, bound.strict)


def _cut(piece: Polygon, options: Sequence[Bound[Fraction]]) -> Iterator[Polygon]:
    """The closed parts of a convex piece in which the first option holds, or else a later one."""
    slacks = [[_slack(bound, corner) for corner in piece] for bound in options]
    if any(
        min(some) > 0 or (min(some) == 0 and not b.strict)
        for some, b in zip(slacks, options, strict=True)
    ):
        yield piece
    elif options:
        first = slacks[0]
        if max(first) > 0 or (max(first) == 0 and not options[0].strict):
            yield _clip(piece, first)
        if options[1:]:
            yield from _cut(_clip(piece, [-slack for slack in first]), options[1:])


def _slack(bound: Bound[Fraction], corner: Shares) -> Fraction:
    values = (*corner, Fraction(1))
    return values[bound.high] - bound.ratio * values[bound.low]


def _clip(piece: Polygon, slacks: Sequence[Fraction]) -> Polygon:
    """The part where a linear function, given at the corners, is not negative."""
    kept = []
    corners = list(zip(piece, slacks, strict=True))
    for (here, a), (there, b) in pairwise([*corners, corners[0]]):
        if a >= 0:
            kept.append(here)
        if a * b < 0:
            kept.append(tuple((a * y - b * x) / (a - b) for x, y in zip(here, there, strict=True)))
    return list(dict.fromkeys(kept))


def _between(start: Shares, end: Shares, corners: set[Shares]) -> list[Shares]:
    """The corners on a segment, in order."""
    low, high = sorted((start, end))
    across, up = high[0] - low[0], high[1] - low[1]
    return sorted(
        point
        for point in corners
        if low <= point <= high and (point[0] - low[0]) * up == (point[1] - low[1]) * across
    )
