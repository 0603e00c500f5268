"""What a search found, in terms of nodes. Each stage fills in its part if time allows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction

from verify.base.errors import Undecided
from verify.exact.magnitudes import Magnitude
from verify.judge.weights.needs import Conflict
from verify.judge.weights.question import Point, Turn
from verify.results.ranges import Exact, RatioRange

MOST_AGENTS_FOR_RANGES = 300  # there is a range for each pair


@dataclass
class Answer:
    """Either `weights`, a value for each node, a `clash`, or the `turns` whose formulas clash."""

    weights: Sequence[Exact] = ()
    smallest: bool = False
    ranges: dict[tuple[int, int], RatioRange] | None = None
    convex: bool | None = None
    dent: tuple[Point, Point] | None = None
    clash: Conflict[Magnitude] | Conflict[Fraction] | None = None
    turns: Sequence[Turn] | None = None
    by_total: bool = False
    notes: list[str] = field(default_factory=list)

    @contextmanager
    def attempt(self, consequence: str | None) -> Iterator[None]:
        """A stage that the answer can do without. If it is out of reach, a note says so."""
        try:
            yield
        except Undecided as error:
            if consequence:
                self.notes.append(f"{consequence}: {error}")


NOT_SMALLEST = "these weights work, but are not shown to be the smallest"
NO_RANGES = "the ranges of the ratios are left out"
