"""Values worth trying for a universal formula, given a model of what is known so far."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.kernel.checker import alternatives, negation, signed
from verify.kernel.polynomials import Polynomial, combination, gap, polynomial
from verify.kernel.sorts import BOOL, INT, fits
from verify.kernel.syntax import FALSE, floor
from verify.kernel.terms import ARITHMETIC, COMPARISONS, Term, as_term, body_at
from verify.search.certificates.oracle import (
    Model,
    Value,
    application,
    ground_terms,
    is_quantifier,
    is_unknown,
    term_of,
)

_OLDEST = 8


class _Pattern(NamedTuple):
    """Where the variable occurs, as `scale` times it plus `rest`."""

    place: tuple[object, int] | None  # a function and an argument; None: compared with 0
    scale: Fraction
    rest: Polynomial


_patterns: dict[int, tuple[list[_Pattern], dict[int, Term]]] = {}


def _occurrences(quantifier: Term) -> tuple[list[_Pattern], dict[int, Term]]:
    if quantifier.key in _patterns:
        return _patterns[quantifier.key]
    terms: dict[int, Term] = {}
    names: list[Term] = []
    waiting = [quantifier]
    while waiting:
        binder = waiting.pop()
        names.append(Term("var", data=(f"?{len(names)}", binder.data)))
        inside = ground_terms([body_at(binder, names[-1])])
        waiting += [term for term in inside.values() if is_quantifier(term)]
        terms |= inside
    sums: list[tuple[tuple[object, int] | None, Polynomial]] = []
    for term in terms.values():
        if applied := application(term):
            parts = enumerate(applied[1])
            sums += [((applied[0], at), polynomial(p)) for at, p in parts if p.sort != BOOL]
        elif term.op in COMPARISONS or term.op == "between":
            sums += [(None, gap(*pair)) for pair in itertools.pairwise(term.args)]
    found = []
    for place, value in sums:
        rest = dict(value)
        scale = rest.pop((names[0].key,), None)
        if scale and all(terms[key].free <= quantifier.free for m in rest for key in m):
            found.append(_Pattern(place, scale, rest))
    _patterns[quantifier.key] = found, terms
    return found, terms


class ModelTables:
    """A model, read as tables of functions at the terms that matter in it."""

    def __init__(
        self,
        model: Model,
        literals: Sequence[Term],
        terms: Mapping[int, Term],
        age: Mapping[int, int],
    ) -> None:
        self.model, self.terms, self.age = model, terms, age
        self.relevant = ground_terms(literals)
        self.tables: dict[object, Value] = {}
        self.arguments: dict[tuple[object, int], list[tuple[int, Term]]] = defaultdict(list)
        self._values: dict[int, Value | None] = {}
        for term in self.relevant.values():
            if applied := application(term):
                self.tables[applied[0], *(model[part] for part in applied[1])] = model[term]
                for at, part in enumerate(applied[1]):
                    self.arguments[applied[0], at].append((age[term.key], part))

    def value(self, term: Term) -> Value | None:
        """None where the model leaves it open."""
        if term.key not in self._values:
            self._values[term.key] = self._value(term)
        return self._values[term.key]

    def _value(self, term: Term) -> Value | None:
        if term.key in self.relevant or term.op in ("num", "bool"):
            return self.model[term]
        if term.op == "var":
            return self.model[term]
        if term.op == "not":
            return None if (inner := self.value(term.args[0])) is None else not inner
        if applied := application(term):
            return self.tables.get((applied[0], *map(self.value, applied[1])))
        if term.op == "ite" and (condition := self.value(term.args[0])) is not None:
            return self.value(term.args[1 if condition else 2])
        if term.op in COMPARISONS or term.op in ARITHMETIC or term.op in ("floor", "ceil"):
            if None in (values := [self.value(arg) for arg in term.args]):
                return None
            rule = COMPARISONS.get(term.op) or ARITHMETIC.get(term.op) or getattr(math, term.op)
            return rule(*values)  # type: ignore[no-any-return]
        if is_unknown(term):
            return None
        rows = [{self.value(part) for part in branch} for branch in alternatives(term) or []]
        if any(row <= {True} for row in rows):
            return True
        return False if all(False in row for row in rows) else None

    def _candidates(self, quantifier: Term) -> Iterator[tuple[int, Term]]:
        """Each with a rank: matches of arguments first, then ends of ranges, then any term."""
        if quantifier.data == BOOL:
            yield from ((0, FALSE), (0, negation(FALSE)))
            return
        patterns, inner = _occurrences(quantifier)
        unknowns = {**inner, **self.terms}

        def solved(pattern: _Pattern, target: Term) -> Term:
            if pattern.rest or pattern.scale != 1:
                parts = [
                    (1 / pattern.scale, polynomial(target)),
                    (-1 / pattern.scale, pattern.rest),
                ]
                target = term_of(combination(parts), unknowns | ground_terms([target]))
            return target if fits(target.sort, quantifier.data) else floor(target)

        ends = []
        for pattern in patterns:
            if pattern.place is None:
                ends.append(solved(pattern, as_term(0)))
            else:
                yield from ((age, solved(pattern, t)) for age, t in self.arguments[pattern.place])
        for end in ends:
            yield from ((2, end), (3, end + 1), (3, end - 1))
        if quantifier.data != INT:
            yield from ((3, (a + b) / 2) for a, b in itertools.combinations(ends, 2))
        for term in self.relevant.values():
            if fits(term.sort, quantifier.data):
                yield self.age[term.key] + 3, term
        yield 3, as_term(0)

    def instances(
        self, universal: Sequence[Term], done: Mapping[int, Sequence[Term]]
    ) -> list[tuple[Term, Term]]:
        """Formulas with values: of the best rank, those that the model breaks, else leaves open."""
        ranked: dict[int, list[tuple[Term, Term]]] = defaultdict(list)
        for formula in universal:
            core = signed(formula)[1]
            tried = {value.key for value in done[formula.key]}
            covered = {self.value(value) for value in done[formula.key]}
            for rank, value in sorted(self._candidates(core), key=lambda pair: pair[0]):
                number = self.value(value)
                if value.key not in tried and (number is None or number not in covered):
                    tried.add(value.key)
                    covered.add(number)
                    ranked[max(rank, self.age[core.key] - 1)].append((formula, value))
        for rank in range(_OLDEST):
            outcomes = defaultdict(list)
            for formula, value in ranked[rank]:
                holds, core = signed(formula)
                truth = self.value(body_at(core, value))
                outcomes[None if truth is None else truth == holds].append((formula, value))
            if chosen := outcomes[False] or outcomes[None]:
                return chosen
        return []
