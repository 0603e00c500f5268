"""The tree of cases for ground formulas. A split whose outcome goes unused is dropped again."""

import math
from collections.abc import Sequence
from fractions import Fraction

from verify.kernel.checker import (
    Farkas,
    Law,
    Product,
    comparison,
    law_formula,
    signed,
)
from verify.kernel.polynomials import Monomial, Polynomial, gap
from verify.kernel.sorts import INT
from verify.kernel.terms import Term
from verify.search.certificates.cuts import integer_sums
from verify.search.certificates.oracle import (
    Model,
    Oracle,
    OutOfReach,
    Value,
    ground_terms,
    is_unknown,
    term_of,
)
from verify.search.certificates.sums import Sums
from verify.search.certificates.trees import (
    Known,
    Tree,
    branches_of,
    by_cases,
    clash,
    leaf,
    opposite_of,
    refuted,
    split,
    stating,
    with_lemmas,
)

_MOST_CASES = 20_000
_MOST_CUTS = 12  # on one branch
_MOST_SIGNS = 3
_FEW = 4  # open formulas, which are not worth thinning out
# How many bounds are multiplied, and which squares join them.
_EFFORTS = ((2, 0), (3, 0), (2, 1), (2, 2), (3, 1), (4, 0), (3, 2), (5, 0), (4, 1), (6, 0), (4, 2))


def _broken(formulas: Sequence[Term], numbers: Model, literals: Sequence[Term]) -> list[Term]:
    truths: dict[Monomial, Value] = {(core.key,): holds for holds, core in map(signed, literals)}
    model = Model({**numbers.values, **truths})
    return [formula for formula in formulas if not model[formula]]


def _gaps(bounds: Sequence[Term]) -> list[Polynomial]:
    return [gap(low, high) for low, _, high in filter(None, map(comparison, bounds))]


class Cases:
    def __init__(self, formulas: Sequence[Term], algebra: bool) -> None:
        self.terms = ground_terms(formulas)
        self.relaxed, self.sums = Oracle("relaxed", self.terms), Sums(self.terms)
        self.algebra = algebra
        self._exact: Oracle | None = None
        self._closed: list[Tree] = []
        self._count = 0
        self._formulas: Known = {}

    @property
    def exact(self) -> Oracle:
        self._exact = self._exact or Oracle("products" if self.algebra else "integers", self.terms)
        return self._exact

    def refute(self, formulas: Sequence[Term]) -> Tree:
        tree = self._close({}, [], formulas, 0)
        given = {formula.key for formula in formulas}
        return with_lemmas(tree, self._formulas, given)

    def _close(
        self, known: Known, pending: Sequence[Term], added: Sequence[Term], cuts: int
    ) -> Tree:
        """`pending` has the known formulas that are still to be split."""
        self._count += 1
        if self._count > _MOST_CASES:
            raise OutOfReach("it has too many cases")
        known, pending = dict(known), list(pending)
        forced: list[tuple[Term, list[Tree | None], set[int]]] = []
        while True:
            new = {formula.key: formula for formula in added if formula.key not in known}
            if forced:
                forced[-1][2].update(new)
            known |= new
            self._formulas |= new
            pending += [formula for formula in new.values() if branches_of(formula) is not None]
            if tree := refuted(list(new.values()), known):
                break
            if (step := self._forced(known, pending)) is None:
                tree = self._decide(known, pending, cuts)
                break
            formula, trees = step
            if None not in trees:
                tree = split(formula, [one for one in trees if one])
                break
            forced.append((formula, trees, set()))
            added = (branches_of(formula) or [])[trees.index(None)]
        for formula, trees, gained in reversed(forced):
            if not gained.isdisjoint(tree.uses):
                tree = split(formula, [one or tree for one in trees])
        return tree

    def _forced(self, known: Known, pending: list[Term]) -> tuple[Term, list[Tree | None]] | None:
        """Takes from `pending` a formula with at most one open alternative."""
        for place in reversed(range(len(pending))):
            formula = pending[place]
            branches = branches_of(formula) or []
            if any(all(part.key in known for part in branch) for branch in branches):
                del pending[place]
                continue
            trees = [refuted(branch, known) for branch in branches]
            if trees.count(None) <= 1:
                del pending[place]
                return formula, trees
        return None

    def _decide(self, known: Known, pending: list[Term], cuts: int) -> Tree:
        for tree in reversed(self._closed):
            if tree.uses <= known.keys():
                return tree
        bounds = {}
        for formula in known.values():
            if sides := comparison(formula):
                low, relation, high = sides
                rounds = relation == "lt" and low.sort == high.sort == INT and not self.algebra
                bound = low + 1 <= high if rounds else formula
                if bound.key not in bounds or not rounds:
                    bounds[bound.key] = bound, formula
        listed = [bound for bound, _ in bounds.values()]
        if (core := self.relaxed.conflict(listed)) is not None:
            tree = self._added_up(core, [bounds[bound.key][1] for bound in core])
        else:
            tree = self._by_splitting(known, pending, listed, cuts)
        self._closed.append(tree)
        return tree

    def _by_splitting(
        self, known: Known, pending: list[Term], bounds: list[Term], cuts: int
    ) -> Tree:
        """For bounds that can hold together as reals. The relaxed oracle has their model."""
        model = self.relaxed.model()
        literals = [formula for formula in known.values() if is_unknown(signed(formula)[1])]
        if len(pending) > _FEW and not self.algebra:
            needed = self.exact.thinned([*bounds, *literals, *pending]) or pending
            keys = {formula.key for formula in needed}
            pending = [formula for formula in pending if formula.key in keys]
        if not (broken := _broken(pending, model, literals)):
            if self.algebra and not pending:
                return self._by_products(known, bounds, cuts)
            if self.algebra:
                broken = pending
            elif (core := self.exact.conflict(bounds)) is not None:
                cut = self._cut(self.exact.least(core), bounds, model, cuts)
                return self._by_law(cut, known, pending, cuts + 1)
            elif not (broken := _broken(pending, self.exact.model(), literals)):
                raise OutOfReach("the formulas can hold together")
        formula = self._choice(broken, known, bounds)
        return self._by_cases(formula, known, [f for f in pending if f is not formula], cuts)

    def _choice(self, formulas: Sequence[Term], known: Known, bounds: list[Term]) -> Term:
        """One with the fewest alternatives that the bounds allow."""
        best, fewest = formulas[0], math.inf
        for formula in formulas[::-1] if len(formulas) > 1 else ():
            live = [b for b in branches_of(formula) or [] if not refuted(b, known)]
            count = sum(self.relaxed.conflict(bounds + branch) is None for branch in live)
            if count < fewest:
                best, fewest = formula, count
            if count <= 1:
                break
        return best

    def _by_cases(self, formula: Term, known: Known, pending: list[Term], cuts: int) -> Tree:
        """Each case may use that those before it do not hold, at the price of one more law."""
        trees: list[Tree] = []
        denied: dict[int, Term] = {}
        branches = branches_of(formula) or []
        for place, branch in enumerate(branches):
            trees.append(self._close(known, pending, [*denied.values(), *branch], cuts))
            if trees[-1].uses <= known.keys():
                return trees[-1]
            if len(branch) == 1:
                denied[place] = opposite_of(branch[0])
        owed: set[int] = set()
        needed = []
        for place, branch in reversed(list(enumerate(branches))):
            tree = trees[place]
            if place in denied and denied[place].key in owed:
                needed.append((branch[0], tree))
                trees[place] = clash(branch[0])
            owed |= tree.uses.difference(known, (part.key for part in branch))
        tree = split(formula, trees)
        for case, first in needed:
            tree = by_cases(case, first, tree)
        return tree

    def _by_law(self, condition: Term, known: Known, pending: list[Term], cuts: int) -> Tree:
        formula = law_formula(law := Law("cases", (condition,)))
        tree = self._by_cases(formula, known, pending, cuts)
        return stating(law, tree) if formula.key in tree.uses else tree

    def _added_up(self, bounds: Sequence[Term], sources: Sequence[Term]) -> Tree:
        """Each bound is its source, or that rounded."""
        rounded = [pair for pair in zip(bounds, sources, strict=True) if pair[0] is not pair[1]]
        if rounded and (plain := self.sums.linear(sources)):
            return leaf(plain)
        if (farkas := self.sums.linear(bounds)) is None:
            raise OutOfReach("no weights were found")
        tree = leaf(farkas)
        for bound, source in rounded:
            if bound.key in tree.uses and (sides := comparison(source)):
                formula = law_formula(law := Law("rounding", (sides[0], sides[2])))
                both = (Product(Fraction(1), (one,)) for one in (source, formula.args[0]))
                tree = stating(law, split(formula, [leaf(Farkas(tuple(both))), tree]))
        return tree

    def _cut(self, core: list[Term], bounds: list[Term], model: Model, cuts: int) -> Term:
        """A bound on an integer whose value in the model is a fraction."""
        if cuts >= _MOST_CUTS:
            raise OutOfReach("it needs too many cuts")
        gaps = _gaps(core)
        monomials = dict.fromkeys(m for value in gaps for m in value if m)
        whole = [m for m in monomials if all(self.terms[key].sort == INT for key in m)]
        options: list[tuple[int, int, Term]] = []
        for value in integer_sums(gaps, whole, model):
            if (number := model.at(value)).denominator > 1:
                term, below = term_of(value, self.terms), math.floor(number)
                halves = (term <= below, term >= below + 1)
                live = sum(self.relaxed.conflict([*bounds, half]) is None for half in halves)
                options.append((live, len(options), halves[0]))
                if not live:
                    break
        if not options:
            raise OutOfReach("no cut was found")
        return min(options)[2]

    def _by_products(self, known: Known, bounds: list[Term], cuts: int) -> Tree:
        if farkas := self.sums.nonlinear(bounds, 1):
            return leaf(farkas)
        core = self.exact.least(bounds)
        for effort in _EFFORTS:
            for chosen in (core, bounds)[: 1 + (len(core) < len(bounds) and effort[0] <= 3)]:
                if farkas := self.sums.nonlinear(chosen, *effort):
                    return leaf(farkas)
            if (
                effort == (3, 2)
                and cuts < _MOST_SIGNS
                and (sign := self._open_sign(core, bounds)) is not None
            ):
                return self._by_law(sign == 0, known, [], cuts + 1)
        raise OutOfReach("no products of its bounds add up to something false")

    def _open_sign(self, core: Sequence[Term], bounds: list[Term]) -> Term | None:
        """A factor, or else a weak bound, that may or may not be zero."""
        sums = _gaps(core)
        factors = dict.fromkeys(key for value in sums for m in value if len(m) > 1 for key in m)
        for term in [
            *(self.terms[key] for key in factors),
            *(term_of(v, self.terms) for v in sums),
        ]:
            if all(
                self.relaxed.conflict([*bounds, case]) is None for case in (term == 0, term != 0)
            ):
                return term
        return None
