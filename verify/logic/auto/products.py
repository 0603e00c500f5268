"""Which comparisons are worth multiplying, so that linear arithmetic can do most of the algebra.

Each product of unknowns is taken for one more unknown. A polynomial is multiplied by a monomial
where that brings in hardly any product that is not there already.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import combinations

from verify.kernel.syntax import head_of
from verify.logic.auto.polynomials import ONE, Monomial, Polynomial, factors

_MOST = 1500
_ROUNDING = 1e-12

Signs = tuple[Polynomial, Monomial, int, int]  # two factors, and a sign for each


@lru_cache(maxsize=4096)
def _splits(monomial: Monomial) -> list[tuple[Monomial, Monomial]]:
    """Each way to write it as a product of two."""
    places = range(len(monomial))
    found = {
        tuple(monomial[i] for i in chosen): tuple(monomial[i] for i in places if i not in chosen)
        for count in places[1:]
        for chosen in combinations(places, count)
    }
    return list(found.items())


@lru_cache(maxsize=16384)
def _times(polynomial: Polynomial, factor: Monomial) -> list[tuple[Monomial, float]]:
    return [
        (tuple(sorted(one + factor)), x.numerator / x.denominator) for one, x in polynomial.summands
    ]


class Products:
    """The `monomials` of degree two or more in some polynomials, and their useful `multiples`."""

    def __init__(self, polynomials: Iterable[Polynomial]) -> None:
        self.monomials: dict[Monomial, None] = {}
        self.multiples: dict[tuple[Polynomial, Monomial], None] = {}
        self._partners: dict[Monomial, list[Monomial]] = defaultdict(list)
        polynomials = list(dict.fromkeys(polynomials))
        for polynomial in polynomials:
            for monomial, _ in polynomial.summands:
                self._meet(monomial)
        self.unknowns = list(
            {(x,): None for p in polynomials for one, _ in p.summands for x in one}
        )
        self.degree = max(map(len, self.monomials), default=1)
        polynomials += self._differences()
        for new in (0, 1, 0, 2):
            for polynomial, factor in [pair for p in polynomials for pair in self._fitting(p, new)]:
                if len(self.multiples) < _MOST:
                    self.multiples[polynomial, factor] = None
                    self._meet(factor)
                    for monomial, _ in polynomial.summands:
                        self._meet(tuple(sorted(monomial + factor)))

    def broken(self, value: Callable[[Monomial], float]) -> Iterator[Signs]:
        """The laws of signs that these values break. Rounding can only cost a proof."""

        def sign(polynomial: Polynomial, factor: Monomial = ()) -> int:
            terms = [x * value(one) for one, x in _times(polynomial, factor)]
            total = sum(terms)
            return 0 if abs(total) <= _ROUNDING * sum(map(abs, terms)) else 1 if total > 0 else -1

        own = cache(sign)
        for polynomial, factor in self.multiples:
            first, second = own(polynomial), own(ONE, factor)
            if (whole := sign(polynomial, factor)) != first * second:
                second = second or (-whole * first if first else 1)
                yield polynomial, factor, first or -whole * second, second

    def _meet(self, monomial: Monomial) -> None:
        if len(monomial) > 1 and monomial not in self.monomials:
            self.monomials[monomial] = None
            self.multiples[Polynomial.of_monomial(monomial[:1]), monomial[1:]] = None
            self._meet(monomial[1:])
            for part, rest in _splits(monomial):
                self._partners[part].append(rest)

    def _differences(self) -> Iterator[Polynomial]:
        """Of two values of one function that are multiplied by the same."""
        found = {
            (min(one, other), max(one, other)): None
            for partners in self._partners.values()
            for one, other in combinations([x for x in partners if len(x) == 1], 2)
            if head_of(*factors(one)).key == head_of(*factors(other)).key
        }
        return (Polynomial.of_monomial(x) - Polynomial.of_monomial(y) for x, y in found)

    def _fitting(self, polynomial: Polynomial, new: int) -> Iterator[tuple[Polynomial, Monomial]]:
        own = [monomial for monomial, _ in polynomial.summands]
        for factor in dict.fromkeys(x for one in own for x in self._partners.get(one, ())):
            times = [tuple(sorted(one + factor)) for one in own]
            unseen = [one for one in times if len(one) > 1 and one not in self.monomials]
            if len(unseen) <= new and all(len(one) <= self.degree for one in unseen):
                yield polynomial, factor
