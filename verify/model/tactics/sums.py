"""A decision step for sums: a linear normal form, signs, and adding up what holds of each term."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterator, Sequence
from functools import reduce

from verify.kernel.inference import ProofError, Theorem
from verify.kernel.sorts import INT
from verify.kernel.syntax import all_of, among, cases, forall, lam, maps, unused
from verify.kernel.terms import Term, as_term, body_at, build, unfold_head
from verify.logic.auto.deferred import Deferred, assumed, cited, equation_of
from verify.logic.auto.induction import by_induction
from verify.logic.auto.polynomials import ONE, Polynomial, Quotient, expanded, factors, product
from verify.logic.auto.saturation import Ground, is_short
from verify.logic.auto.scopes import Scope
from verify.logic.auto.shapes import (
    applies,
    by_key,
    distinct,
    mentions,
    parts,
    plain,
    replaced,
)
from verify.logic.matching import has_quantifier, is_recursion
from verify.model.basics import Sum, value
from verify.model.lemmas.counts import picks_add_up
from verify.model.lemmas.sums import sum_le
from verify.model.lemmas.totals import (
    bundles_add_up,
    some_term_is_positive,
    sum_covers_a_term,
    sum_covers_two_terms,
    sum_exceeds_two_terms,
)
from verify.model.sequences import picks

_MOST_PAIRS = 12
_OTHER_WAY = {"ne": "eq", "lt": "ge", "gt": "le"}


def _indicator(condition: Term, index: Term) -> Quotient:
    """1 where the condition holds and 0 elsewhere, as a polynomial in simple conditions."""
    op, args, one = condition.op, condition.args, Quotient(ONE)
    inner = (
        [_indicator(arg, index) for arg in args] if op in ("and", "or", "not", "implies") else []
    )
    if op == "bool":
        return Quotient(Polynomial.constant(condition.data))
    if op == "not":
        return one - inner[0]
    if op == "implies":
        return one - inner[0] * (one - inner[1])
    if op == "and":
        return reduce(operator.mul, inner)
    if op == "or":
        return one - reduce(operator.mul, (one - part for part in inner))
    if op in _OTHER_WAY:
        return one - _indicator(build(_OTHER_WAY[op], *args), index)
    if not has_quantifier(condition) and (body := unfold_head(condition)) is not None:
        return _indicator(plain(body), index)
    for choice in args:
        if choice.op == "ite" and mentions(choice, index):
            test, *branches = choice.args
            then, otherwise = (replaced(condition, {choice.key: branch}) for branch in branches)
            return _chosen(test, _indicator(then, index), _indicator(otherwise, index), index)
    if op == "eq" and not mentions(args[0], index):
        condition = args[1] == args[0]
    return Quotient(Polynomial.unknown(cases(condition, 1, 0)))


def _chosen(condition: Term, then: Quotient, otherwise: Quotient, index: Term) -> Quotient:
    return otherwise + _indicator(condition, index) * (then - otherwise)


def _summand(term: Term, index: Term) -> Quotient:
    def unknown(part: Term) -> Quotient:
        if part.op != "ite" or not mentions(part, index):
            return Quotient(Polynomial.unknown(part))
        test, then, otherwise = part.args
        return _chosen(test, _summand(then, index), _summand(otherwise, index), index)

    return expanded(term, unknown)


def _basic_sum(unknowns: Sequence[Term], index: Term, length: Term) -> Term:
    """The sum of one product. Its conditions stand outside, as they do in a bundle's value."""
    conditions = distinct([part.args[0] for part in unknowns if part.op == "ite"])
    term = product(part for part in unknowns if part.op != "ite")
    if not unknowns:
        return cases(length >= 0, length, 0)
    for condition in conditions:
        at_one_place = condition.op == "eq" and condition.args[0].key == index.key
        if at_one_place and not mentions(only := condition.args[1], index):
            others = [other for other in conditions if other is not condition]
            return lam(index, cases(all_of(among(index, length), *others), term, 0))(only)
    return Sum(lam(index, cases(all_of(*conditions), term, 0)), length)


@by_key
def normal_form(total: Term) -> tuple[Term, tuple[Term, ...]]:
    """A sum as a linear combination of basic ones, and the conditions under which that holds."""
    _, function, length = plain(total).args
    index = unused(str(function.hint or "j") if function.op == "lambda" else "j", INT, total)
    ratio = _summand(function(index), index)
    if any(mentions(divisor.term, index) for divisor in ratio.divisors):
        return plain(total), ()
    summands = []
    for monomial, coefficient in ratio.top.collected(lambda x: mentions(x, index)).items():
        basic = _basic_sum(factors(monomial), index, length)
        summands.append(basic if coefficient == ONE else coefficient.term * basic)
    whole = reduce(operator.add, summands) if summands else as_term(0)
    if ratio.bottom:
        whole /= product(below.term for below in ratio.bottom)
    return whole, tuple(divisor.term != 0 for divisor in ratio.divisors)


def by_recursion(scope: Scope, universal: Term, *facts: Deferred) -> Deferred:
    """∀k P(k), where P(k) is known to follow from P(k − 1) and the equations at k."""

    def step(_: Scope, index: Term, before: Deferred) -> Deferred:
        goal = body_at(universal, index)
        values = [x for x in parts(goal, before.formula) if is_recursion(x) and not x.loose]
        moving = [x for x in values if mentions(x.args[-1], index)]
        equations = [equation_of(x) for x in moving if x.args[-1].key != (index - 1).key]
        hidden = [x for x in parts(*(e.formula for e in equations)) if x.sort == "Bool"]
        bodies = [(x, unfold_head(x)) for x in hidden if not x.loose and not has_quantifier(x)]
        meanings = [
            assumed(given).restated(shown).under(given)
            for name, body in bodies
            if body is not None
            for given, shown in ((name, body), (body, name))
        ]
        return scope.search.evident(goal, before, *equations, *meanings, *facts)

    def carried_out() -> Theorem:
        if (fact := by_induction(scope.mentioning(universal), universal, step)) is None:
            raise ProofError(f"no induction shows {universal}")
        return fact.theorem

    return Deferred(universal, carried_out)


def observe_sum(ground: Ground, term: Term, level: int) -> None:
    """Ties a sum to basic ones. A basic one gets its sign, if its terms have one."""
    if not applies(term, Sum):
        return
    (_, function, length), scope = plain(term).args, ground.scope
    whole, conditions = normal_form(term)
    if whole.key != plain(term).key:
        size = unused("k", INT, term)
        general = forall(size, Sum(function, size) == normal_form(Sum(function, size))[0])
        fact = by_recursion(scope, general, *map(assumed, conditions))
        ground.add(fact.at(length).under(*conditions), level)
    elif ground.inquiring and level <= 1 and ground.is_new("sign", whole.key):
        for signed in _either_sign(function):
            if sign := scope.given.conclusion(cited(sum_covers_a_term).at(signed, length)):
                ground.add(sign, level + (signed is not function))
                break


def _either_sign(function: Term) -> Iterator[Term]:
    yield function
    index = unused("k", INT, function)
    yield lam(index, -function(index))


def basic_sums(ground: Ground) -> list[Term]:
    sums = distinct([plain(total) for total in ground.values_of(Sum)])
    return [total for total in sums if normal_form(total)[0].key == total.key]


def parts_of_sums(scope: Scope, goal: Term) -> list[Deferred]:
    """The counts add up to the turns, and two agents are part of all."""
    ground, facts = Ground(scope.denying(goal), True).up_to(1), []
    for sequence in scope.formulas:
        if applies(sequence, maps):
            counts = [t for t in ground.values_of(picks) if t.args[1].key == sequence.args[1].key]
            for turns in distinct([count.args[3] for count in counts])[:2]:
                law = scope.conclusion(cited(picks_add_up).at(*sequence.args[1:]))
                facts += [law.at(turns)] if law else []
            _, owners, items, agents = sequence.args
            for bundle in ground.values_of(value) if is_short(agents) else ():
                if bundle.args[2].key == owners.key:
                    law = scope.conclusion(
                        cited(bundles_add_up).at(bundle.args[1], owners, agents, items)
                    )
                    facts += [law] if law else []
    ground = Ground(scope.knowing(*facts, derived=True).denying(goal), True).up_to(1)
    ranges = {
        formula.args[2].key
        for formula in scope.formulas
        if formula.op == "between" and not is_short(formula.args[2])
    }
    for total in basic_sums(ground):
        for lemma in (
            (sum_exceeds_two_terms, sum_covers_two_terms) if total.args[2].key in ranges else ()
        ):
            if fact := scope.given.conclusion(cited(lemma).at(*total.args[1:])):
                facts.append(fact)
                break
    return facts


def compare_sums(scope: Scope, goal: Term) -> list[Deferred]:
    """One sum is at most another if each of its terms is."""
    ground = Ground(scope.denying(goal), False).up_to(1)
    sums = distinct([plain(total) for total, level in ground.terms if applies(total, Sum)])
    sums = [total for total in sums if not is_short(total.args[2])]
    pairs = [(x, y) for x, y in itertools.permutations(sums, 2) if x.args[2].key == y.args[2].key]
    laws = (cited(sum_le).at(x.args[1], *y.args[1:]) for x, y in pairs[:_MOST_PAIRS])
    return [fact for law in laws if (fact := scope.given.conclusion(law))]


def some_terms(scope: Scope, goal: Term) -> list[Deferred]:
    """A sum in the goal that is not zero has a term of its sign."""
    sums = [
        x for x in parts(plain(goal)) if applies(x, Sum) and not x.loose and not is_short(x.args[2])
    ]
    facts = []
    for total in sums[:3]:
        for function in _either_sign(total.args[1]):
            facts.append(cited(some_term_is_positive).at(function, total.args[2]))
    return facts
