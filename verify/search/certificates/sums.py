"""Weights that add bounds, or products of bounds and squares, up to something false."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.kernel.checker import Farkas, Product, comparison
from verify.kernel.polynomials import ONE, Monomial, Polynomial, combination, gap, product
from verify.kernel.terms import Term
from verify.search.certificates.oracle import Session, numeral, primitive, term_of

_MOST_COLUMNS = 6000


class _Column(NamedTuple):
    value: Polynomial
    relation: str  # of 0 to the value
    bounds: tuple[Term, ...]
    times: Polynomial | None = None


def _column(bound: Term) -> _Column:
    sides = comparison(bound)
    assert sides
    return _Column(gap(sides[0], sides[2]), sides[1], (bound,))


def _times(left: _Column, right: _Column) -> _Column:
    relation = "lt" if left.relation == right.relation == "lt" else "le"
    value = product(left.value, right.value)
    return _Column(value, relation, left.bounds + right.bounds, left.times or right.times)


def _degree(value: Polynomial) -> int:
    return max(map(len, value), default=0)


def _quotient(monomial: Monomial, divisor: Monomial) -> Monomial | None:
    rest = list(monomial)
    for key in divisor:
        if key not in rest:
            return None
        rest.remove(key)
    return tuple(rest)


def _multiples(
    equations: Sequence[_Column], columns: Sequence[_Column], choices: Container[Monomial]
) -> Iterator[_Column]:
    """Each equation times the monomials that let it rewrite another, to no higher degree.

    One of the `choices` only stands for its branch, and is rewritten whatever that one's degree.
    """
    waiting = list(dict.fromkeys(m for column in (*columns, *equations) for m in column.value))
    seen, made = set(waiting), set()
    leads = [
        [m for m in one.value if m in choices or (m and len(m) == _degree(one.value))]
        for one in equations
    ]
    for monomial in waiting:
        for place, equation in enumerate(equations):
            for lead in leads[place]:
                if (rest := _quotient(monomial, lead)) and (place, rest) not in made:
                    made.add((place, rest))
                    times = {rest: Fraction(1)}
                    value = product(equation.value, times)
                    yield _Column(value, "eq", equation.bounds, times)
                    waiting += [m for m in value if m not in seen]
                    seen.update(value)


def _useful(columns: list[_Column]) -> list[_Column]:
    """Without the columns that have a monomial which no other can cancel."""
    while True:
        above, below, total = Counter[Monomial](), Counter[Monomial](), Counter[Monomial]()
        for column in columns:
            total.update(column.value.keys())
            free = column.relation == "eq"
            above.update(m for m, c in column.value.items() if free or c.numerator > 0)
            below.update(m for m, c in column.value.items() if free or c.numerator < 0)
        stuck = {m for m in total if m and (total[m] == 1 or not above[m] or not below[m])}
        if not stuck:
            return columns
        columns = [column for column in columns if stuck.isdisjoint(column.value)]


def _completed(value: Polynomial, monomials: Sequence[Monomial]) -> Iterator[Polynomial]:
    """The roots met in completing one square after another: p·a² + q·a·b gives 2p·a + q·b."""
    for place, a in enumerate(monomials):
        if p := value.get(tuple(sorted(a + a))):
            others = [(b, value.get(tuple(sorted(a + b)))) for b in monomials[place + 1 :]]
            yield from (primitive({a: 2 * p, b: q}) for b, q in others if q)
            root = {a: 2 * p} | {b: q for b, q in others if q}
            yield primitive(root)
            value = combination([(1, value), (-1 / (4 * p), product(root, root))])


def _roots(bounds: Sequence[_Column], binomials: bool) -> list[Polynomial]:
    """What may be worth squaring: monomials of up to half the degree, and pairs of them."""
    half = max((_degree(bound.value) + 1) // 2 for bound in bounds)
    monomials = dict.fromkeys(
        part
        for bound in bounds
        for monomial in bound.value
        for size in range(half + 1)
        for part in itertools.combinations(monomial, size)
    )
    roots: list[Polynomial] = [{m: Fraction(1)} for m in monomials if m]
    for a, b in itertools.combinations(monomials, 2) if binomials else ():
        roots += [{a: Fraction(1), b: Fraction(sign)} for sign in (1, -1)]
    for bound in bounds if binomials else ():
        # A summand a·x² becomes a square when the bound is multiplied by a.
        odd = {tuple(key for key in dict.fromkeys(m) if m.count(key) % 2): m for m in bound.value}
        for scale in dict.fromkeys([(), *(part for part, m in odd.items() if part != m)]):
            value = product(bound.value, {scale: Fraction(1)})
            squared = [m for m in monomials if tuple(sorted(m + m)) in value]
            for first in squared:
                roots += _completed(value, list(dict.fromkeys([first, *squared, *monomials])))
    return list({frozenset(root.items()): root for root in roots}.values())


class Sums:
    def __init__(self, unknowns: Mapping[int, Term]) -> None:
        self.unknowns = unknowns
        self.session = Session()

    def linear(self, bounds: Sequence[Term]) -> Farkas | None:
        return self._weighted(list(map(_column, bounds)))

    def nonlinear(self, bounds: Sequence[Term], factors: int, squares: int = 0) -> Farkas | None:
        """With products of so many bounds. `squares`: 1 adds those of monomials, 2 of binomials."""
        given = list(map(_column, bounds))
        equations = [column for column in given if column.relation == "eq"]
        signs = [c for c in given if c.relation != "eq" and _degree(c.value)]
        layers = [[(0, _Column(ONE, "lt", ()))]]
        for _ in range(factors):
            if len(layers[-1]) * len(signs) > 3 * _MOST_COLUMNS:
                return None
            layers.append(
                [
                    (at, _times(c, signs[at]))
                    for last, c in layers[-1]
                    for at in range(last, len(signs))
                ]
            )
        columns = [column for layer in layers[1:] for _, column in layer]
        for root in _roots(given, squares > 1) if squares else ():
            square = _Column(product(root, root), "le", (), root)
            columns += [
                _times(square, c) for layer in layers[: max(factors - 1, 1)] for _, c in layer
            ]
            if len(columns) > 3 * _MOST_COLUMNS:
                return None
        choices = {(key,) for key, term in self.unknowns.items() if term.op == "ite"}
        columns += itertools.islice(_multiples(equations, columns[:], choices), 3 * _MOST_COLUMNS)
        return self._weighted(_useful(columns + equations))

    def _weighted(self, columns: Sequence[_Column]) -> Farkas | None:
        if not 0 < len(columns) <= _MOST_COLUMNS:
            return None
        rows: dict[Monomial, list[str]] = defaultdict(list)
        lines, strict = ["(push)"], []
        for place, column in enumerate(columns):
            lines.append(f"(declare-const w{place} Real)")
            lines += [f"(assert (>= w{place} 0))"] * (column.relation != "eq")
            strict += [f"w{place}"] * (column.relation == "lt")
            for monomial, coefficient in column.value.items():
                rows[monomial].append(f"(* {numeral(coefficient)} w{place})")
        constant = f"(+ 0 {' '.join(rows.pop((), []))})"
        lines += [f"(assert (= 0 (+ 0 {' '.join(row)})))" for row in rows.values()]
        lines.append(
            f"(assert (<= {constant} 0))(assert (= (+ 0 {' '.join(strict)}) (+ 1 {constant})))"
        )
        solved = self.session.say("".join(lines) + "(check-sat)") == "sat"
        weights = self.session.values(f"w{place}" for place in range(len(columns)) if solved)
        self.session.say("(pop)")
        products = [
            Product(
                Fraction(weight), c.bounds, term_of(c.times, self.unknowns) if c.times else None
            )
            for place, c in enumerate(columns)
            if (weight := weights.get(f"w{place}"))
        ]
        return Farkas(tuple(products)) if solved else None
