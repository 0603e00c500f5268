"""An exact simplex method that pushes a ratio as far as a cone allows."""

from collections.abc import Sequence

from verify.base.deadline import Deadline
from verify.judge.weights.question import Point


class Cone:
    """The points x ≥ 0 with row·x ≥ 0 for each row, walked from a positive point inside.

    The walk keeps to the slice on which the coordinates have a fixed sum, which is bounded. Each
    line of the table is [constant, coefficients…] of one slack, over a common denominator that is
    never needed, as points matter only up to scale. The first lines are the coordinates.
    """

    def __init__(self, rows: Sequence[Sequence[int]], inside: Point, deadline: Deadline) -> None:
        self._size = size = len(inside)
        self._deadline = deadline
        axes = [[int(i == j) for j in range(size)] for i in range(size)]
        self._table = [
            [sum(a * x for a, x in zip(row, inside, strict=True)), *(a - row[-1] for a in row[:-1])]
            for row in (*axes, *rows)
        ]
        self._denominator = 1
        self._tight = [-1] * size  # by column: the line that it holds at zero
        for column in range(1, size):
            self._move(column)

    def highest(self, top: Sequence[int], bottom: Sequence[int], start: Point) -> Point:
        """A point that maximizes a ratio of two sums of coordinates, by Dinkelbach's method."""
        best = start
        while denominator := sum(best[i] for i in bottom):
            numerator = sum(best[i] for i in top)
            above = map(sum, zip(*(self._table[i] for i in top), strict=True))
            below = map(sum, zip(*(self._table[i] for i in bottom), strict=True))
            gains = [a * denominator - b * numerator for a, b in zip(above, below, strict=True)]
            if gains[0] > 0:
                best = tuple(line[0] for line in self._table[: self._size])
                continue
            rising = [column for column in range(1, self._size) if gains[column] > 0]
            if not rising:
                break
            self._move(min(rising, key=self._tight.__getitem__))  # Bland's rule cannot cycle
        return best

    def _move(self, column: int) -> None:
        """Follow one direction until a slack reaches zero."""
        self._deadline.check()
        table = self._table
        stop = -1
        for index, line in enumerate(table):
            if line[column] < 0 and (
                stop < 0 or line[0] * table[stop][column] > table[stop][0] * line[column]
            ):
                stop = index
        pivot, old = table[stop], self._denominator
        new = -pivot[column]
        for index, line in enumerate(table):
            factor = line[column]
            # Bareiss: these divisions are exact.
            table[index] = [(a * new + factor * p) // old for a, p in zip(line, pivot, strict=True)]
            table[index][column] = -factor
        self._denominator = new
        self._tight[column] = stop
