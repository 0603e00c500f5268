"""The shape of a region that need not be convex. Runs in a worker process.

Z3 finds points, and says when none is left. Each point is checked here, and what lies between
points is known from the convex piece that holds them.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from itertools import islice
from typing import Any

from verify.base.deadline import Deadline
from verify.judge.weights.needs import Bound, Encoding, Need, row
from verify.judge.weights.question import Point, Query
from verify.search.solver import Solver, z3
from verify.search.weights.least_total import shrink
from verify.search.weights.simplex import Cone
from verify.search.weights.spans import Span, union
from verify.search.weights.systems import all_needs, holds, meets, simplified, strongest
from verify.search.weights.unknowns import Unknowns

Needs = Sequence[Need[Fraction]]


def _checked(question: Query, needs: Needs, point: Point) -> Point:
    if not meets(question, needs, point):
        raise AssertionError("Z3 gave weights that do not meet the needs")
    return point


def find_point(question: Query, encoding: Encoding[Fraction], seconds: float) -> Point | None:
    """Some integer weights that meet the encoding, or None.

    Z3 is told only the needs that its guesses break, earliest first: most never matter.
    """
    deadline, weights = Deadline.after(seconds), Unknowns(question)
    needs = simplified(all_needs(question, encoding, deadline))
    needs.sort(key=lambda need: need.turn.number if need.turn else 0)
    # A point off the boundary survives rounding, but with ties there may be none.
    roomy = [n._replace(options=tuple(b._replace(strict=True) for b in n.options)) for n in needs]
    for wanted in (roomy, needs):
        solver = Solver(weights.domain, deadline)
        while point := solver.find(weights.variables):
            values = question.with_totals(_checked(question, [], point))
            broken = (n for n in wanted if not any(holds(bound, values) for bound in n.options))
            if not (told := list(islice(broken, 4 * question.size))):
                return shrink(point, lambda p: meets(question, needs, p), deadline.share(0.2))
            solver.add(*map(weights.need, told))
    return None


class _Hull:
    """The closure of the convex set that some bounds cut out, given a point of that set."""

    def __init__(
        self, question: Query, bounds: Iterable[Bound[Fraction]], point: Point, clock: Deadline
    ) -> None:
        tightest: dict[tuple[int, int], Bound[Fraction]] = {}
        for bound in sorted(bounds, key=lambda bound: bound.ratio):
            tightest[bound.high, bound.low] = bound._replace(strict=False)
        self._question, self._point, self._bounds = question, point, list(tightest.values())
        self._cone = Cone([row(question, bound) for bound in self._bounds], point, clock)
        self.highest = cache(self._highest)

    def _highest(self, top: int, bottom: int) -> Fraction | None:
        parts = self._question.parts
        corner = self._cone.highest(parts(top), parts(bottom), self._point)
        values = self._question.with_totals(corner)
        if min(corner) < 0 or not all(holds(bound, values) for bound in self._bounds):
            raise AssertionError("the simplex method left its cone")
        return Fraction(values[top], values[bottom]) if values[bottom] else None

    def lowest(self, top: int, bottom: int) -> Fraction:
        inverse = self.highest(bottom, top)
        return 1 / inverse if inverse else Fraction(0)

    def inner_span(self, top: int, bottom: int) -> Span[Fraction]:
        """Ratios that the set itself surely takes: all that lie strictly between two corners'."""
        return Span(self.lowest(top, bottom), False, self.highest(top, bottom), False)

    def allows(self, bound: Bound[Fraction]) -> bool:
        top = self.highest(bound.high, bound.low)
        return top is None or (top > bound.ratio if bound.strict else top >= bound.ratio)

    def clears(self, bound: Bound[Fraction]) -> bool:
        """Whether the bound holds everywhere with room to spare."""
        return self.lowest(bound.high, bound.low) > bound.ratio


def _piece(question: Query, needs: Needs, point: Point, deadline: Deadline) -> _Hull:
    """The convex part of the region in which each need is met as it is at one point."""
    values = question.with_totals(point)
    bounds = (
        max(
            (bound for bound in need.options if holds(bound, values)),
            key=lambda bound: values[bound.high] / (values[bound.low] * bound.ratio),
        )
        for need in needs
    )
    return _Hull(question, bounds, point, deadline)


def pruned(question: Query, needs: Needs, point: Point, seconds: float) -> Needs:
    """The same region from far fewer needs, and with no alternative that it can do without."""
    deadline, weights = Deadline.after(seconds), Unknowns(question)
    needs = _within_hull(question, needs, point, deadline)
    solver, seen = Solver(weights.meet(needs), deadline), [question.with_totals(point)]

    def everywhere(bound: Bound[Fraction]) -> bool:
        if not all(holds(bound, values) for values in seen):
            return False
        if found := solver.find(weights.variables, z3.Not(weights.bound(bound))):
            seen.append(question.with_totals(_checked(question, needs, found)))
        return not found

    def settled(need: Need[Fraction]) -> Need[Fraction]:
        sure = next(filter(everywhere, need.options), None) if len(need.options) > 1 else None
        return need._replace(options=(sure,)) if sure else need

    return _within_hull(question, [settled(need) for need in needs], point, deadline)


def _within_hull(question: Query, needs: Needs, point: Point, deadline: Deadline) -> Needs:
    """Drops whatever the needs without an alternative already decide."""
    while True:
        certain = [need.options[0] for need in needs if len(need.options) == 1]
        hull = _Hull(question, certain, point, deadline)
        live = [need for need in needs if not any(map(hull.clears, need.options))]
        needs = strongest(n._replace(options=tuple(filter(hull.allows, n.options))) for n in live)
        if all(need.options[0] in certain for need in needs if len(need.options) == 1):
            return needs


def _outside(weights: Unknowns, top: int, bottom: int, span: Span[Fraction]) -> Any:
    ways = []
    if span.low:
        ways.append(Bound(bottom, top, 1 / span.low, span.low_closed))
    if span.high is not None:
        ways.append(Bound(top, bottom, span.high, span.high_closed))
    return weights.need(Need(None, tuple(ways)))


def ranges(
    question: Query, needs: Needs, point: Point, pairs: Sequence[tuple[int, int]], seconds: float
) -> list[list[Span[Fraction]]]:
    """For each pair of nodes, exactly the values that their ratio takes."""
    deadline, weights = Deadline.after(seconds), Unknowns(question)
    solver = Solver(weights.meet(needs), deadline)
    first = _piece(question, needs, point, deadline)
    answers = []
    for top, bottom in pairs:
        covered = union([first.inner_span(top, bottom)])
        while found := solver.find(
            weights.variables, *(_outside(weights, top, bottom, span) for span in covered)
        ):
            values = question.with_totals(_checked(question, needs, found))
            ratio = Fraction(values[top], values[bottom])
            new = [Span(ratio, True, ratio, True)]
            if not any(ratio in (span.low, span.high) for span in covered):
                new.append(_piece(question, needs, found, deadline).inner_span(top, bottom))
            covered = union([*covered, *new])
        answers.append(covered)
    return answers


def find_dent(question: Query, needs: Needs, seconds: float) -> tuple[Point, Point] | None:
    """Two points of the region whose sum is outside it, or None if the region is convex."""
    deadline, size = Deadline.after(seconds), question.size
    first, second, middle = (Unknowns(question, name) for name in "abc")
    halfway = [
        2 * c == a + b
        for a, b, c in zip(first.variables, second.variables, middle.variables, strict=True)
    ]
    solver = Solver([*first.meet(needs), *second.meet(needs), *halfway], deadline)

    def is_dent(both: Point) -> bool:
        a, b = both[:size], both[size:]
        between = tuple(x + y for x, y in zip(a, b, strict=True))
        inside = [meets(question, needs, point) for point in (a, b, between)]
        return inside == [True, True, False]

    for need in needs:
        # A need with one option is a half-space, and so holds between any two points.
        if len(need.options) > 1 and (
            both := solver.find([*first.variables, *second.variables], z3.Not(middle.need(need)))
        ):
            if not is_dent(both):
                raise AssertionError("Z3 gave points that do not show a dent")
            both = shrink(both, is_dent, deadline.share(0.5))
            return both[:size], both[size:]
    return None
