"""A region in the triangle of three agents' weights, as it is drawn."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

Shares = tuple[Fraction, ...]  # three weights that add up to 1
Polygon = list[Shares]
TRIANGLE: Polygon = [tuple(Fraction(i == j) for j in range(3)) for i in range(3)]


class Border(NamedTuple):
    """A piece of the boundary, which is a single point if its ends are the same."""

    start: Shares
    end: Shares
    included: bool


@dataclass(frozen=True)
class Outline:
    polygons: list[Polygon]  # convex, and no two overlap
    borders: list[Border]
