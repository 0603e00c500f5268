"""Sums of integers that are worth splitting on, where bounds can hold only among the reals."""

import itertools
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction

from verify.kernel.polynomials import Monomial, Polynomial, combination
from verify.search.certificates.oracle import Model, primitive

_MOST_ROWS = 200


def integer_sums(
    gaps: Sequence[Polynomial], whole: Collection[Monomial], model: Model
) -> Iterator[Polynomial]:
    """Simplest first. The bounds compare the `gaps` with 0, and `whole` monomials are integers."""

    def integer_part(row: Polynomial) -> Polynomial:
        return primitive({m: c for m, c in row.items() if m in whole})

    yield from map(integer_part, gaps)
    yield from ({monomial: Fraction(1)} for monomial in whole)
    rows = _without_reals(gaps, whole)
    yield from map(integer_part, rows)
    yield from _fixed_sums([integer_part(row) for row in rows if model.at(row) == 0])
    for a, b in itertools.combinations(whole, 2):
        yield from ({a: Fraction(1), b: Fraction(sign)} for sign in (-1, 1))


def _without_reals(rows: Sequence[Polynomial], whole: Collection[Monomial]) -> list[Polynomial]:
    """Combinations of the rows in which each real unknown cancels, as in Fourier–Motzkin."""
    kept = list(rows)
    for real in dict.fromkeys(m for row in rows for m in row if m and m not in whole):
        pairs = itertools.combinations([row for row in kept if real in row], 2)
        joined = [combination([(b[real], a), (-a[real], b)]) for a, b in pairs]
        kept = [*(row for row in kept if real not in row), *joined][:_MOST_ROWS]
    return kept


def _fixed_sums(rows: Sequence[Polynomial]) -> Iterator[Polynomial]:
    """A basis of the integer sums whose values the rows fix, by Euclid's algorithm on columns."""
    table = [dict(row) for row in rows]
    sums: dict[Monomial, Polynomial] = {m: {m: Fraction(1)} for row in rows for m in row}
    for row in table:
        while len(live := sorted((abs(row[m]), m) for m in sums if row.get(m))) > 1:
            (_, small), (_, large) = live[:2]
            times = row[large] // row[small]
            sums[small] = combination([(1, sums[small]), (times, sums[large])])
            for other in table:
                other[large] = other.get(large, Fraction(0)) - times * other.get(small, 0)
        if live:
            yield sums.pop(live[0][1])
