"""Adding up, over all agents, an inequality that holds for each."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import permutations
from typing import NamedTuple

from verify.kernel.sorts import INT, REAL
from verify.kernel.syntax import among, exists, lam, maps, negate
from verify.kernel.terms import COMPARISONS, Term, as_term, unfold_head
from verify.logic.auto.deferred import Deferred, assumed, by_contradiction, cited
from verify.logic.auto.encoding import comparisons
from verify.logic.auto.laws import match
from verify.logic.auto.polynomials import (
    Monomial,
    Polynomial,
    TooLarge,
    expanded,
    factors,
    product,
    ratio_of,
)
from verify.logic.auto.saturation import Ground, is_short, range_of
from verify.logic.auto.scopes import Scope
from verify.logic.auto.shapes import applies, distinct, mentions, parts, plain, replaced
from verify.model.basics import Sum
from verify.model.lemmas.totals import sum_of_the_others, sum_of_the_others_strictly
from verify.model.sequences import picks
from verify.model.tactics.items import best_worths
from verify.model.tactics.sums import basic_sums, normal_form
from verify.model.variables import j

_MOST_TRIED = 14
_MOST_REWRITTEN = 60
_SIGNS = {"le": (-1,), "lt": (-1,), "ge": (1,), "gt": (1,), "eq": (1, -1), "ne": ()}
_DENIED = {"le": "gt", "lt": "ge", "ge": "lt", "gt": "le", "eq": "ne", "ne": "eq"}


class _Inequality(NamedTuple):
    """That a polynomial is at least 0, or more."""

    polynomial: Polynomial
    strict: bool


def add_up(scope: Scope, goal: Term) -> list[Deferred]:
    """For each range of agents: what holds of an arbitrary other one, summed over them all."""
    denying = scope.denying(goal)
    ground = Ground(denying, True).up_to(1)
    sizes = [formula.args[3] for formula in scope.formulas if applies(formula, maps)]
    sizes += [total.args[2] for total in basic_sums(ground)]
    ranges = {high.key for one, _ in ground.quantifiers if (high := range_of(one)[1]) is not None}
    ranges |= {x.args[2].key for x in parts(plain(goal)) if applies(x, Sum)}
    facts = []
    for size in distinct([x for x in sizes if x.key in ranges and _matters(x, goal, scope)])[:2]:
        members = [
            f.args[1] for f in scope.formulas if f.op == "between" and f.args[2].key == size.key
        ]
        apart = [one for one in members if one.op == "var" and mentions(goal, one)]
        apart += [x.args[2] for x in _counts(goal)]
        if facts := list(_sums_over(denying, goal, size, apart[0] if apart else as_term(0))):
            break
    return facts


def _counts(goal: Term) -> list[Term]:
    return [part for part in parts(goal) if applies(part, picks) and not part.loose]


def _matters(size: Term, goal: Term, scope: Scope) -> bool:
    """Whether the number is compared with others, or summed up to, and not only a range's end."""
    said = parts(*map(plain, [goal, *scope.given.formulas]))
    if len({x.args[1].key for x in _counts(goal)}) > 1:
        return True  # where one sequence gives her more, it gives another less
    if size.op == "num":
        return not is_short(size)
    return any(x.op in COMPARISONS and size.free < x.free for x in said)


def _sums_over(scope: Scope, goal: Term, size: Term, apart: Term) -> Iterator[Deferred]:
    search = scope.search
    inner, each = scope.fix(exists(j, j == 0))
    guards = among(each, size), each != apart
    ground = Ground(inner.knowing(*map(assumed, guards)), True)
    ground.members[size.key] = each
    # What fails for her may then be at its limit for all others, or beyond it.
    alike = replaced(goal, {apart.key: each}) if apart.op == "var" else goal
    for _, left, right in comparisons(alike):
        ground.mention(left >= right, left <= right)
    theirs = distinct([picks(count.args[1], each, count.args[3]) for count in _counts(goal)])
    ground.mention(*(one >= other for one, other in permutations(theirs[:3], 2)))
    for total in basic_sums(ground):
        for term in parts(total.args[1](each)) if total.args[2].key == size.key else ():
            if term.op in ("floor", "ceil") and not term.loose:
                high, low = (term, term.args[0]) if term.op == "ceil" else (term.args[0], term)
                ground.mention(high >= low, high < low + 1)
    ground.saturate(2)
    for polynomial, strict in _Candidates(ground, each, size).best():
        term = polynomial.term
        for lemma in [sum_of_the_others_strictly] * strict + [sum_of_the_others]:
            claim = term > 0 if lemma is sum_of_the_others_strictly else term >= 0
            if absurd := search.refute([*ground.facts, assumed(negate(claim))]):
                law = cited(lemma).at(lam(each, term), apart, size)
                shown = by_contradiction(claim, absurd).under(*guards)
                termwise = search.names.generalized(law.formula.args[0], each, shown)
                yield search.noted("add up", law.given(search.noted("for each term", termwise)))
                break


class _Candidates:
    """Inequalities at an arbitrary index, rewritten until the sum of each part is known."""

    def __init__(self, ground: Ground, index: Term, size: Term) -> None:
        self.ground, self.index, self.size = ground, index, size
        self.known = {total.key for total in basic_sums(ground)}
        self.bounds = list(dict.fromkeys(self._read()))
        self.items = best_worths(ground.scope)

    def _read(self) -> Iterator[_Inequality]:
        for atom, asserted in self.ground.comparisons:
            for relation, left, right in comparisons(atom) if self.depends(atom) else ():
                relation = relation if asserted else _DENIED[relation]
                whole = left.sort == right.sort == INT and relation in ("lt", "gt")
                with suppress(TooLarge):
                    top = (ratio_of(left) - ratio_of(right)).top
                    for sign in _SIGNS[relation]:
                        signed = top * Polynomial.constant(sign) - Polynomial.constant(whole)
                        yield _Inequality(signed, relation in ("lt", "gt") and not whole)

    def is_local(self, term: Term) -> bool:
        """Whether it mentions a witness that depends on the index."""
        origins = (self.ground.search.names.origin(x) for x in parts(term) if x.op == "var")
        return any(origin is not None and self.depends(origin) for origin in origins)

    def depends(self, term: Term) -> bool:
        return mentions(term, self.index) or self.is_local(term)

    def is_summable(self, term: Term) -> bool:
        if self.is_local(term):
            return False
        total = plain(Sum(lam(self.index, term), self.size))
        if (total.args[1].op == "var" and term.sort == REAL) or normal_form(total)[
            0
        ].key in self.known:
            return True
        patterns = (
            p for law in self.ground.search.library.laws if law.firing for p in law.firing[0]
        )
        return any(
            applies(p, Sum) and p.args[1].op == "lambda" and match(p, total, {}) is not None
            for p in patterns
        )

    def best(self) -> list[_Inequality]:
        found, waiting = [], list(self.bounds)
        for bound in waiting:
            groups = bound.polynomial.collected(self.depends)
            awkward = [x for x in groups if x and not self.is_summable(product(factors(x)))]
            if not awkward:
                if self._is_worth_adding(bound, groups):
                    found.append(bound)
            elif len(waiting) < len(self.bounds) + _MOST_REWRITTEN:
                unknowns = [x for x in factors(awkward[0]) if not self.is_summable(x)]
                with suppress(TooLarge):
                    for unknown in unknowns[:1]:
                        rewritten = self._without(bound, unknown)
                        waiting += [new for new in rewritten if new not in waiting]
        return [one for one in found if one.strict or _Inequality(one[0], True) not in found][
            :_MOST_TRIED
        ]

    def _is_worth_adding(self, bound: _Inequality, groups: Mapping[Monomial, Polynomial]) -> bool:
        """Not a mere sign, nor that a term is at most its own sum."""
        if not self.depends(ratio_of(plain(bound.polynomial.term)).top.term):
            return False
        if sum(map(bool, groups)) > 1:
            return True
        rest = groups.get((), Polynomial()).unknowns
        if any(applies(x, Sum) and x.args[2].key == self.size.key for x in rest):
            return False
        return bool(rest) or () in groups or any(x.number is None for x in groups.values())

    def _without(self, bound: _Inequality, unknown: Term) -> Iterator[_Inequality]:
        for other, strict in self._stand_ins(bound, unknown):
            changed = expanded(
                bound.polynomial.term,
                lambda x, y=other: ratio_of(y if x.key == unknown.key else x),  # type: ignore[misc]
            )
            yield _Inequality(changed.top, bound.strict or strict)

    def _stand_ins(self, bound: _Inequality, unknown: Term) -> Iterator[tuple[Term, bool]]:
        """Terms that should be at least as good for the inequality, and whether strictly so."""
        if self.is_local(unknown):
            yield from ((item, False) for item in self.items if unknown.sort == REAL)
            return
        own = Polynomial.unknown(unknown).summands[0][0]
        coefficient = bound.polynomial.collected(lambda x: x.key == unknown.key).get(own)
        rises = coefficient is not None and sum(value for _, value in coefficient.summands) > 0
        if unknown.op in ("floor", "ceil"):
            slack = rises == (unknown.op == "ceil")
            yield unknown.args[0] + slack * (1 if rises else -1), slack
            return
        body = unfold_head(unknown)
        if body is not None and not any(
            (p.op in ("div", "const", "ite") and p.args[1:2] and p.args[1].op != "num")
            or p.op == "const"
            for p in parts(body)
        ):
            yield body, False
            return
        for other in self.bounds:
            groups = other.polynomial.collected(lambda x: x.key == unknown.key)
            factor = (
                groups[own].number if own in groups and len(groups) == 2 and () in groups else None
            )
            if factor and (factor < 0) == rises and all(map(self.is_simple, groups[()].unknowns)):
                yield (groups[()] * Polynomial.constant(-1 / factor)).term, other.strict
        if body is not None:
            yield body, False

    def is_simple(self, unknown: Term) -> bool:
        return self.depends(unknown) and self.is_summable(unknown)
