"""Turns a contradiction among facts without quantifiers into steps of the kernel.

The kernel decides linear arithmetic with functions, or else polynomial arithmetic over the reals.
While the linear reading has a model, the few comparisons by which that model breaks the laws of
real numbers become a lemma. One linear step then ends the proof.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce

from verify import kernel
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.smtlib import shape_of
from verify.kernel.sorts import BOOL, INT, is_function
from verify.kernel.syntax import FALSE, definitions_under, iff, implies, negate, variable
from verify.kernel.terms import COMPARISONS, Term, as_term, build
from verify.logic.auto.asking import Scout
from verify.logic.auto.deferred import Deferred
from verify.logic.auto.encoding import comparisons, is_nonlinear
from verify.logic.auto.shapes import (
    CONNECTIVES,
    by_key,
    distinct,
    is_numeric_definition,
    parts,
    plain,
    replaced,
)
from verify.logic.matching import QUANTIFIERS

_MOST_LEMMAS = 120
_FEW_UNKNOWNS = 8
_MOST_CUTS = 12
_OPPOSITE = {"eq": "ne", "ne": "eq", "lt": "ge", "ge": "lt", "le": "gt", "gt": "le"}
_OPERATIONS = ("add", "sub", "neg", "mul", "div")


def explained(formulas: Sequence[Term], scout: Scout) -> tuple[list[int], list[Term]]:
    """Laws of numbers, and the positions, among the formulas and those, of a linear conflict."""
    lemmas: list[Term] = []
    while not (core := scout.conflict([*formulas, *lemmas], False)):
        if len(lemmas) > _MOST_LEMMAS:
            raise ProofError("the arithmetic has too many cases")
        lemmas.append(_Model(formulas, lemmas, scout).broken_law())
    return core, lemmas


def is_small(formulas: Sequence[Term]) -> bool:
    """Whether it has so few unknowns that the decision procedure for real numbers may end."""
    return len({x.key for formula in formulas for x in _unknowns(formula)}) <= _FEW_UNKNOWNS


def refutation(facts: Sequence[Deferred], scout: Scout) -> Theorem:
    """`false`, from facts that contradict each other. Only those that are needed get proved."""
    core, lemmas = explained([plain(fact.formula) for fact in facts], scout)
    theorems = [
        facts[place].theorem
        if place < len(facts)
        else kernel.decide(lemmas[place - len(facts)], algebra=True, label="algebra")
        for place in core
    ]
    return _linear_step(theorems)


def _linear_step(theorems: list[Theorem]) -> Theorem:
    """The solver sees no quantifier: each is a Boolean variable until the step is made."""
    claims = [theorem.claim for theorem in theorems]
    names = [part for part in definitions_under(*claims) if is_numeric_definition(part)]
    quantified = distinct([part for claim in claims for part in _inner(claim, *QUANTIFIERS)])
    if not quantified:
        return kernel.decide(FALSE, theorems, names, label="linear arithmetic")
    for one, other in itertools.combinations(quantified, 2):
        if plain(one).key == plain(other).key:
            theorems.append(kernel.decide(iff(one, other), (), names, label="by definition"))
    letters = {part.key: variable(f"Q.{place}", BOOL) for place, part in enumerate(quantified)}
    schema = replaced(implies(*(theorem.claim for theorem in theorems), FALSE), letters)
    general = kernel.decide(schema, (), names, label="linear arithmetic")
    for part in quantified:
        general = kernel.instantiate(kernel.generalize(letters[part.key], general), part)
    return reduce(kernel.modus_ponens, theorems, general)


def _inner(term: Term, *ops: str) -> Iterator[Term]:
    if term.op in ops:
        yield term
    elif not is_function(term.sort):
        for arg in term.args:
            yield from _inner(arg, *ops)


@by_key
def _pieces(term: Term) -> list[Term]:
    """The term and its parts, as far as the solver looks into them."""
    if term.op in QUANTIFIERS:
        return [term]
    inner = [hole for hole, _ in shape_of(term)[1]] if term.op == "app" else term.args
    return distinct([term, *(piece for arg in inner for piece in _pieces(arg))])


@by_key
def _unknowns(term: Term) -> list[Term]:
    """What an algebra step takes for real unknowns."""
    if term.op in ("var", "app", "floor", "ceil"):
        return [] if term.sort == BOOL else [term]
    inner = () if term.op in QUANTIFIERS else term.args
    return distinct([unknown for arg in inner for unknown in _unknowns(arg)])


def _atoms(formula: Term) -> list[Term]:
    return [build(*one) for one in comparisons(formula)] or [formula]


class _Model:
    """Values under which the formulas and lemmas hold in the linear reading."""

    def __init__(self, formulas: Sequence[Term], lemmas: Sequence[Term], scout: Scout) -> None:
        self.scout, self.formulas = scout, formulas
        pieces = distinct([piece for formula in formulas for piece in _pieces(formula)])
        probes = [p for p in pieces if p.sort == BOOL and p.op not in (*CONNECTIVES, "bool")]
        probes += [p for p in pieces if p.sort == INT and p.op != "num"]
        probes += [atom for p in pieces if p.op == "between" for atom in _atoms(p)]
        unknowns = [p for p in pieces if p.op == "app" and p.sort != BOOL]
        self.twins = [
            one == other
            for one, other in itertools.combinations(unknowns, 2)
            if shape_of(one)[0] == shape_of(other)[0]
        ]
        probes = distinct([*probes, *self.twins])
        values = scout.model([*formulas, *lemmas], probes)
        if values is None:
            raise ProofError("the solver could not decide a linear step")
        self.values: Mapping[int, int] = {p.key: x for p, x in zip(probes, values, strict=True)}

    def holds(self, formula: Term) -> bool:
        op, args = formula.op, formula.args
        if op not in CONNECTIVES:
            return bool(formula.data if op == "bool" else self.values[formula.key])
        first, *rest = map(self.holds, args)
        if op in ("and", "or"):
            return (all if op == "and" else any)([first, *rest])
        return not first if op == "not" else first == rest[0] if op == "iff" else first <= rest[0]

    def number(self, term: Term) -> int:
        return int(term.data) if term.op == "num" else self.values[term.key]

    def reasons(self, formula: Term) -> Iterator[Term]:
        """Comparisons, true here, that give the formula its value."""
        op, args, value = formula.op, formula.args, self.holds(formula)
        if op in CONNECTIVES or op == "between":
            args = tuple(_atoms(formula)) if op == "between" else args
            if op == "implies":
                args = negate(args[0]), args[1]
            if op not in ("not", "iff") and value == (op in ("or", "implies")):
                # One part is enough, and the best is one that needs no products.
                deciding = [list(self.reasons(arg)) for arg in args if self.holds(arg) == value]
                yield from min(deciding, key=lambda found: sum(map(_has_products, found)))
            else:
                for arg in args:
                    yield from self.reasons(arg)
        elif op in COMPARISONS:
            yield self.compared(op if value else _OPPOSITE[op], *args)
            for choice in _inner_choices(formula):
                if not any(_inner(choice, *QUANTIFIERS)):
                    yield choice if self.holds(choice) else negate(choice)
                    yield from self.reasons(choice)

    def compared(self, relation: str, left: Term, right: Term) -> Term:
        """Between integers, the reals must be told of the gap."""
        if relation not in ("ne", "lt", "gt") or not left.sort == right.sort == INT:
            return build(relation, left, right)
        less = self.number(left) < self.number(right)
        return left + 1 <= right if less else right + 1 <= left

    def broken_law(self) -> Term:
        literals = distinct([one for formula in self.formulas for one in self.reasons(formula)])
        for rounded in parts(*literals):
            if rounded.op in ("floor", "ceil") and not rounded.loose:
                (exact,), above = rounded.args, rounded.op == "ceil"
                literals += [rounded >= exact, rounded - 1 < exact] if above else []
                literals += [] if above else [rounded <= exact, rounded + 1 > exact]
        literals += [twins for twins in self.twins if self.holds(twins)]
        unknowns = distinct([x for literal in literals for x in _unknowns(literal)])
        integers = [x for x in unknowns if x.sort == INT and x.key in self.values]
        for more in itertools.islice(self.refinements(literals, integers), _MOST_CUTS):
            literals[:] = distinct([one for one in literals + more if one.op != "bool"])
            if core := self.scout.least_conflict(literals):
                *premises, last = (literals[place] for place in core)
                opposite = build(_OPPOSITE[last.op], *last.args) if last.op in _OPPOSITE else None
                return implies(*premises, negate(last) if opposite is None else opposite)
        raise ProofError("no law of numbers was found to end the proof")

    def refinements(self, literals: Sequence[Term], integers: list[Term]) -> Iterator[list[Term]]:
        """Ever more of what the model says about integers, which algebra takes for reals."""
        yield []
        pairs = itertools.combinations([*integers, as_term(0)], 2)
        yield [
            self.compared("ne" if self.number(x) != self.number(y) else "eq", x, y)
            for x, y in pairs
        ]
        gaps = [*integers, *(x - y for x, y in itertools.combinations(integers, 2))]
        values = [self.number(x) for x in integers]
        values += [x - y for x, y in itertools.combinations(values, 2)]
        while True:
            floors = self.scout.floors(literals, gaps)
            cuts = [
                gap <= floor if value <= floor else gap >= floor + 1
                for gap, value, floor in zip(gaps, values, floors, strict=True)
                if floor is not None
            ]
            if not cuts:
                return
            yield cuts


def _inner_choices(term: Term) -> Iterator[Term]:
    """The conditions of the outermost `cases` in a comparison, and of those in their branches."""
    for arg in term.args:
        if arg.op == "ite":
            yield arg.args[0]
        if arg.op == "ite" or arg.op in _OPERATIONS:
            yield from _inner_choices(arg)


@by_key
def _has_products(term: Term) -> bool:
    return any(map(is_nonlinear, _pieces(term)))
