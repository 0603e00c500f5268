"""Goals of the kind "up to one item": which item to try, and the reduction to counts of picks."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

from verify.kernel.sorts import INT, REAL, is_function
from verify.kernel.syntax import all_of, cases, forall, lam, maps, upto, variable
from verify.kernel.terms import Term, body_at, unfold_head
from verify.logic.auto.deferred import Deferred, cited
from verify.logic.auto.encoding import comparisons
from verify.logic.auto.laws import match
from verify.logic.auto.polynomials import Polynomial, Quotient, expanded, factors
from verify.logic.auto.saturation import range_of
from verify.logic.auto.scopes import Depth, Scope
from verify.logic.auto.shapes import applies, distinct, mentions, parts, plain
from verify.model.basics import Sum, value, worth
from verify.model.lemmas.balance import counts_suffice
from verify.model.lemmas.chores import last_counts_suffice
from verify.model.lemmas.outcomes import an_item_for_each_turn
from verify.model.lemmas.totals import best_item_exists
from verify.model.sequences import produces
from verify.model.tactics.sums import normal_form

_WHO, _OWNER = variable("?i", INT), variable("?j", INT)


class Option(NamedTuple):
    """A formula that would help the goal, with the existential quantifiers opened on the way."""

    formula: Term
    asserted: bool
    items: tuple[Term, ...]


def _options(scope: Scope, option: Option) -> Iterator[Option]:
    formula, asserted, items = option
    yield option
    if formula.op in ("and", "or", "not", "implies"):
        for position, part in enumerate(formula.args):
            turned = formula.op == "not" or (formula.op == "implies" and position == 0)
            yield from _options(scope, Option(part, asserted != turned, items))
    elif formula.op == ("exists" if asserted else "forall") and formula.data == INT:
        item = scope.search.names.fresh(formula, *scope.variables, *items)
        yield from _options(scope, Option(body_at(formula, item), asserted, (*items, item)))
    elif (body := unfold_head(formula)) is not None:
        yield from _options(scope, Option(body, asserted, items))


def _are_chores(scope: Scope, utilities: Term, size: Term) -> bool:
    item = (
        variable("g", INT)
        if not mentions(utilities(size), variable("g", INT))
        else variable("g″", INT)
    )
    return (
        scope.given.prove(forall(upto(item, size), utilities(item) <= 0), Depth.GLANCE) is not None
    )


def best_items(scope: Scope, goal: Term) -> list[Deferred]:
    """Where the goal asks for an item of some set: the best one, or the worst of chores."""
    facts = []
    for quantifier, asserted, outer in _options(scope, Option(goal, True, ())):
        if quantifier.op != "exists" or not asserted or quantifier.data != INT or outer:
            continue
        item = scope.search.names.fresh(quantifier, *scope.variables)
        body, size = plain(body_at(quantifier, item)), range_of(quantifier)[1]
        worths = [
            x
            for x in parts(body)
            if x.op == "app"
            and x.args[0].op == "var"
            and x.sort == REAL
            and x.args[-1].key == item.key
        ]
        if size is None or not worths or body.op != "and":
            continue
        about_items = [c for c in body.args[1:] if not any(x.sort == REAL for x in parts(c))]
        utilities = lam(item, worths[0])
        if _are_chores(scope, utilities, size):
            utilities = lam(item, -worths[0])
        law = cited(best_item_exists).at(lam(item, all_of(*about_items)), utilities, size)
        facts.append(scope.search.noted("take the item that matters most", law))
    return facts


def best_worths(scope: Scope) -> list[Term]:
    """The utilities of the items that `best_items` has named in this scope."""
    found = []
    for formula in scope.formulas[len(scope.facts) - scope.derived :]:
        for part in parts(formula) if formula.op == "forall" else ():
            if applies(part, worth) and not part.loose and part.args[2].op == "var":
                utilities = part.args[1]
                negated = utilities.op == "lambda" and utilities.args[0].op == "neg"
                found.append(-part if negated else part)
    return distinct(found)


class Rates(NamedTuple):
    """own·u_i(M_i) ≥ other·u_i(M_j) + whole·u_i(M), but for the items."""

    agent: int
    rival: int
    own: Polynomial
    other: Polynomial
    whole: Polynomial


class _Reading:
    """The goal's inequalities, as far as they are linear in one agent's utilities."""

    def __init__(self, scope: Scope, goal: Term, outcome: Term) -> None:
        _, self.size, _, self.utilities, self.allocation = outcome.args
        self.agents: dict[int, Term] = {}
        self.credits: dict[Rates, list[list[Polynomial]]] = {}
        for formula, asserted, items in _options(scope, Option(goal, True, ())):
            for relation, left, right in comparisons(plain(formula)):
                if relation not in ("eq", "ne"):
                    greater = (relation in ("ge", "gt")) == asserted
                    self._read(self._expanded(left - right if greater else right - left).top, items)

    def _expanded(self, term: Term) -> Quotient:
        def unknown(part: Term) -> Quotient:
            if applies(part, Sum) and (whole := normal_form(part)[0]).key != part.key:
                return self._expanded(whole)
            return Quotient(Polynomial.unknown(part))

        return expanded(term, unknown)

    def _read(self, polynomial: Polynomial, items: tuple[Term, ...]) -> None:
        names = [variable(*free) for free in self.utilities.free if is_function(free[1])]
        row = self.utilities(_WHO)
        patterns = value(row, self.allocation, _OWNER, self.size), Sum(row, self.size)
        sums, credits, agents = [], [], []
        for monomial, rate in polynomial.collected(lambda x: mentions(x, *names)).items():
            if len(monomial) != 1:
                return
            (unknown,) = factors(monomial)
            if found := match(patterns[0], unknown, {}) or match(patterns[1], unknown, {}):
                if _WHO.key not in found:
                    return
                agents.append(found[_WHO.key])
                sums.append((found.get(_OWNER.key), rate))
            elif mentions(unknown, *items):
                credits.append(rate)
            else:
                return
        if len(distinct(agents)) != 1:
            return
        agent, zero = agents[0], Polynomial()
        rivals = [owner for owner, _ in sums if owner is not None and owner.key != agent.key]
        if len(rivals) > 1:
            return
        rival = rivals[0] if rivals else agent
        self.agents |= {agent.key: agent, rival.key: rival}
        rates = {None if owner is None else owner.key: rate for owner, rate in sums}
        other = -rates[rival.key] if rivals else zero
        key = Rates(agent.key, rival.key, rates.get(agent.key, zero), other, -rates.get(None, zero))
        self.credits.setdefault(key, []).append(credits)

    def attempts(self, sign: int) -> Iterator[tuple[Term, ...]]:
        """i, j, α, β, d and x. Of several inequalities, the one with the largest d is easiest."""
        for rates, credits in self.credits.items():
            together = [sum(each, Polynomial()) for each in credits if each] or [Polynomial()]
            alone = [[one] for each in credits if len(each) > 1 for one in each]
            for choice in dict.fromkeys(map(tuple, [together, *alone])):
                terms = distinct([(credit * Polynomial.constant(sign)).term for credit in choice])
                largest = reduce(lambda x, y: cases(x >= y, x, y), terms)
                agents = self.agents[rates.agent], self.agents[rates.rival]
                yield *agents, rates.own.term, rates.other.term, largest, rates.whole.term


def reduce_to_counts(scope: Scope, goal: Term) -> list[Deferred]:
    """An inequality in one agent's utilities holds if it does for the counts in every prefix."""
    for outcome in (formula for formula in scope.formulas if applies(formula, produces)):
        _, size, _, utilities, allocation = outcome.args
        if not mentions(goal, *(variable(*free) for free in allocation.free)):
            continue
        reading = _Reading(scope, goal, outcome)
        if not reading.agents:
            continue
        chores = _are_chores(scope, utilities(next(iter(reading.agents.values()))), size)
        names = [x for x in scope.variables if is_function(x.sort)]
        played = [x for x in names if mentions(utilities, x) or mentions(allocation, x)]
        origins = [(x, scope.search.names.origin(x)) for x in names]
        meaning = outcome.args[0].args[0](*outcome.args[1:])
        played += [x for x, origin in origins if origin is not None and origin.key == meaning.key]
        ranges = [
            f.args[3]
            for f in scope.formulas
            if applies(f, maps) and f.args[1].key == allocation.key
        ]
        for rates in reading.attempts(-1 if chores else 1):
            if chores:
                law = cited(last_counts_suffice).at(*outcome.args[1:], *rates)
            elif ranges:
                law = cited(counts_suffice).at(ranges[0], *outcome.args[1:], *rates)
            else:
                break
            if fact := _by_counts(scope, scope.without(*played), law):
                return [scope.search.noted("so it holds for utilities, up to one item", fact)]
    return []


def _by_counts(scope: Scope, counting: Scope, law: Deferred) -> Deferred | None:
    while law.formula.op == "implies":
        premise, rest = law.formula.args
        if rest.op == "implies":
            shown = scope.given.prove(premise, Depth.INQUIRE)
        elif shown := counting.prove(premise):
            shown = scope.search.noted("the inequality holds for the counts of picks", shown)
        if shown is None:
            return None
        law = law.given(shown)
    return law


def bundle_sizes(scope: Scope, goal: Term) -> list[Deferred]:
    """Where the goal speaks of an allocation but of no utility, its bundles' sizes are counts."""
    facts = []
    for outcome in (formula for formula in scope.formulas if applies(formula, produces)):
        utilities, allocation = outcome.args[3:]
        if allocation.free <= goal.free and not utilities.free & goal.free:
            law = scope.conclusion(cited(an_item_for_each_turn).at(*outcome.args[1:]))
            agents = [x for x in scope.variables if x.sort == INT and mentions(goal, x)]
            agents = [x for x in agents if x.key != outcome.args[1].key]
            facts += [law, *map(law.at, agents)] if law else []
    return [scope.search.noted("an item for each turn", fact) for fact in facts]
