"""From facts with quantifiers to facts without: witnesses, instances, and laws that are set off.

A quantified formula or a defined property is a Boolean unknown here, tied to its instances or its
body by further facts. A variable gets the values that stand where it stands, as arguments of the
same functions. Terms have a level, which is how many instances it took to reach them.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.kernel.sorts import BOOL, INT, REAL, fits, is_function
from verify.kernel.syntax import head_of
from verify.kernel.terms import COMPARISONS, DEFINITIONS, Term, as_term, body_at
from verify.logic.auto.deferred import Deferred, assumed, equation_of
from verify.logic.auto.laws import Citable, Values, follow, is_slot, match
from verify.logic.auto.polynomials import TooLarge, difference, ratio_of
from verify.logic.auto.scopes import Scope
from verify.logic.auto.shapes import (
    about_functions,
    alike,
    by_key,
    is_numeric_definition,
    plain,
    replaced,
    unfolded,
)
from verify.logic.matching import QUANTIFIERS, has_quantifier

_MOST_FACTS = 500
_SHORT = 6
_BOTH = (True, False)


class Place(NamedTuple):
    """An argument of a function."""

    function: int
    position: int


class Value(NamedTuple):
    term: Term
    level: int


class Ground:
    """The facts without quantifiers that follow from a scope.

    With `inquiring`, a law's premise may be proved as a goal of its own.
    """

    def __init__(self, scope: Scope, inquiring: bool) -> None:
        self._sealed: list[tuple[Term, bool, int]] = []
        self.scope, self.search, self.inquiring = scope, scope.search, inquiring
        self.facts: list[Deferred] = []
        self.terms: list[Value] = []  # values of functions, and properties that may hold
        self.quantifiers: list[tuple[Term, int]] = []  # those that need instances
        self.comparisons: list[tuple[Term, bool]] = []  # each with whether it is asserted
        self.members: dict[int, Term] = {}  # a value to try in all ranges with this upper end
        self._by_head: dict[int, list[Value]] = defaultdict(list)
        self._values: dict[Place, dict[object, Value]] = defaultdict(dict)
        self._laws = list(self.search.library.laws)
        self._seen: set[object] = set()
        self._tried: dict[Citable, int] = {}
        self._noticed = 0
        for fact in scope.facts:
            self.add(fact)

    def is_new(self, *key: object) -> bool:
        new = key not in self._seen
        self._seen.add(key)
        return new

    def add(self, fact: Deferred, level: int = 0, shown: Sequence[Term] | None = None) -> None:
        """Only the `shown` formulas are looked into, and by default the whole fact."""
        if self.is_new("fact", fact.formula.key):
            self.search.allowance.spend(1)
            self.facts.append(fact)
            for formula in [fact.formula] if shown is None else shown:
                self._visit(formula, True, level)

    def mention(self, *formulas: Term) -> None:
        """Instances are taken at their terms too."""
        for formula in formulas:
            self._visit(formula, True, 0)

    def values_of(self, function: Term) -> list[Term]:
        return [term for term, _ in self._by_head[function.key]]

    def _visit(self, term: Term, positive: bool, level: int) -> None:
        op, args = term.op, term.args
        if not args or op in (*DEFINITIONS, "lambda"):
            if op == "def" and term.sort == BOOL and self.is_new(term.key, positive):
                self._unfold(term, positive, level)
            return
        if not self.is_new(term.key, positive):
            return
        if op in QUANTIFIERS:
            self._quantifier(term, positive, level)
        elif op in ("and", "or", "not", "implies"):
            for position, arg in enumerate(args):
                turned = op == "not" or (op == "implies" and position == 0)
                self._visit(arg, positive != turned, level)
        else:
            for arg in args:
                for side in _BOTH if arg.sort == BOOL else [True]:
                    self._visit(arg, side, level)
            if op in COMPARISONS or op == "between":
                self.comparisons.append((term, positive))
            if op == "between" and positive:
                self._offer(Place(args[2].key, 0), args[1], level)
            if op == "app":
                self._application(term, positive, level)

    def _application(self, term: Term, positive: bool, level: int) -> None:
        head = term.args[0]
        for position, arg in enumerate(term.args[1:], 1):
            if arg.sort != BOOL and not is_function(arg.sort):
                self._offer(Place(head.key, position), arg, level)
        if is_function(term.sort):
            return
        if positive or head.op == "rec":
            self.terms.append(Value(term, level))
            self._by_head[head.key].append(self.terms[-1])
        if is_numeric_definition(head):
            self._visit(_body(term), True, level)
        elif self.search.library.seals(term):
            self._sealed.append((term, positive, level))
        elif head.op == "def":
            self._unfold(term, positive, level)

    def _unfold(self, term: Term, positive: bool, level: int) -> None:
        body = _body(term)
        given, shown = (term, body) if positive else (body, term)
        self.add(assumed(given).restated(shown).under(given), shown=())
        self._visit(body, positive, level)

    def _offer(self, place: Place, term: Term, level: int) -> None:
        self._values[place].setdefault(_normal(term), Value(term, level))

    def _quantifier(self, term: Term, positive: bool, level: int) -> None:
        if (term.op == "exists") == positive:
            name, fact = self.search.names.witness(term)
            self.add(fact, shown=())
            self._visit(body_at(term, name), positive, level)
        elif term.op == "forall" and about_functions(term):
            self._laws.append(self.search.law_of(term))
        else:
            self.quantifiers.append((term, level))
            for value in _whole_values(term):
                self._visit(value, True, level)

    def instantiate(self, quantifier: Term, value: Term, level: int) -> None:
        if self.is_new("instance", quantifier.key, value.key):
            fact, body = self.search.instance(quantifier, value)
            self.add(fact, shown=())
            self._visit(body, quantifier.op == "forall", level)

    def _candidates(self, quantifier: Term, ends: bool) -> Iterator[Value]:
        low, high = range_of(quantifier)
        places = _places(quantifier)
        if low is not None and (quantifier.op == "exists" or ends or not places):
            yield Value(low, 0)
            yield from (
                [Value(low + 1, 0)] if (ends or not places) and low.op == "num" and low.data else ()
            )
        numerals = low is not None and high is not None and low.op == high.op == "num"
        if low is not None and high is not None and numerals and is_short(high - low):
            values = range(math.ceil(low.data), math.floor(high.data) + 1)
            yield from (Value(as_term(x), 0) for x in values)
        if high is not None and (ends or not places):
            yield from list(self._values[Place(high.key, 0)].values())
        if high is not None and high.key in self.members:
            yield Value(self.members[high.key], 0)
        if is_function(quantifier.data):
            yield from (Value(name, 0) for name in self.scope.variables)
        for place, shift in places:
            for term, level in list(self._values[place].values()):
                yield Value(_shifted(term, shift), level)

    def saturate(self, level: int, ends: bool = False) -> None:
        """Adds the instances at terms below this level. With `ends`, more values are tried."""
        known = -1
        while ends and self._sealed:
            self._unfold(*self._sealed.pop(0))
        while known < (known := len(self.facts)) <= _MOST_FACTS:
            self._notice(level)
            for law in self._laws:
                self._set_off(law, level)
            for quantifier, own in self.quantifiers:
                for term, reached in self._candidates(quantifier, ends):
                    suits = reached < level and fits(term.sort, quantifier.data)
                    if suits and self.is_new("value", quantifier.key, _normal(term)):
                        self.instantiate(quantifier, term, max(own, reached + 1))
                if len(self.facts) > _MOST_FACTS:
                    break

    def at_the_start(self) -> None:
        """Each hypothesis on a whole range, at its first value."""
        for quantifier, own in list(self.quantifiers):
            if own == 0 and (low := range_of(quantifier)[0]) is not None:
                self.instantiate(quantifier, low, 2)

    def up_to(self, level: int) -> Ground:
        self.saturate(level)
        return self

    def _notice(self, limit: int) -> None:
        while self._noticed < len(self.terms) and len(self.facts) <= _MOST_FACTS:
            term, level = self.terms[self._noticed]
            self._noticed += 1
            for observer in self.search.library.observers:
                observer(self, term, level)
        for term, level in list(self.terms):
            if term.args[0].op == "rec" and level < limit and self._steps_back(term):
                self.unroll(term, level + (term.args[-1].op != "num"))

    def _steps_back(self, term: Term) -> bool:
        """Whether a recursive function's equation ties this value to one that is mentioned."""
        index = term.args[-1]
        if index.op == "num":
            return is_short(index)
        function = [arg.key for arg in term.args[:-1] if is_function(arg.sort)]
        return any(
            [arg.key for arg in other.args[:-1] if is_function(arg.sort)] == function
            and _gap(index, other.args[-1]) == 1
            for other in self.values_of(term.args[0])
        )

    def unroll(self, term: Term, level: int) -> None:
        if not self.is_new("equation", term.key):
            return
        if (index := term.args[-1]).op != "num":
            self.add(equation_of(term), level)
            return
        # In one equation, so that no partial result becomes an unknown.
        equations, value = [], term
        for length in range(int(index.data), min(int(index.data), 0) - 1, -1):
            equations.append(equation_of(term.args[0](*term.args[1:-1], length)))
            left, right = equations[-1].formula.args
            value = replaced(value, {left.key: right})
        self.add(self.search.evident(term == value, *equations), level)

    def _set_off(self, law: Citable, limit: int) -> None:
        if law.firing is None:
            return
        patterns, _ = law.firing
        heads = [_head(pattern) for pattern in patterns]
        pools = [self.terms if is_slot(head) else self._by_head[head.key] for head in heads]
        if not all(pools) or self._tried.get(law) == (size := sum(map(len, pools)) * 8 + limit):
            return
        self._tried[law] = size

        def extend(done: int, values: Values, met: list[Term], level: int) -> None:
            if done == len(patterns):
                self._fire(law, values, met, level)
                return
            for term, own in list(pools[done]):
                if own <= limit and (found := match(patterns[done], term, values)) is not None:
                    extend(done + 1, found, met + [term] * (term.sort == BOOL), max(level, own))

        extend(0, {}, [], 0)

    def _fire(self, law: Citable, values: Values, met: list[Term], level: int) -> None:
        assert law.firing is not None
        if not self.is_new(law, *(value.key for value in values.values())):
            return
        self.search.allowance.spend(1)
        guards, premises = list[Term](), [] if law.provided is None else [law.provided]

        def supply(premise: Term) -> Deferred | None:
            if not has_quantifier(premise):
                guards.append(premise)
            elif (premise.key, True) in self._seen:
                premises.append(premise)
            elif same := [one for one in met if alike(one, premise)]:
                premises.append(same[0])
                return assumed(same[0]).renamed(premise)
            else:
                return self.scope.premise(premise) if self.inquiring else None
            return assumed(premise)

        if (fact := follow(law.fact, law.firing[1], values, supply)) is not None:
            level += not law.triggers and not met
            self.add(fact.under(*premises, *guards), level, [fact.formula])
            for guard in guards:
                self._visit(guard, False, level + 1)


@by_key
def _body(term: Term) -> Term:
    return unfolded(term)  # type: ignore[return-value]


@by_key
def _whole_values(term: Term) -> list[Term]:
    """The values of functions under a quantifier that do not depend on its variable."""
    if term.op == "app" and term.sort in (INT, REAL) and not term.loose:
        return [term]
    inner = () if term.op in DEFINITIONS or is_function(term.sort) else term.args
    return [value for arg in inner for value in _whole_values(arg)]


@by_key
def _head(pattern: Term) -> Term:
    """Values of a defined number are also met under the name of the function that it applies."""
    if is_numeric_definition(head := head_of(pattern)) and _body(pattern).op == "app":
        return inner if not is_slot(inner := _head(_body(pattern))) else head
    return head


@by_key
def _normal(term: Term) -> object:
    try:
        return term.key if is_function(term.sort) else ratio_of(plain(term))
    except TooLarge:
        return term.key


def _gap(left: Term, right: Term) -> Fraction | None:
    try:
        return difference(left, right)
    except TooLarge:
        return None


def _shifted(term: Term, by: Fraction) -> Term:
    return term if not by else term - by if by > 0 else term + -by


def is_short(length: Term) -> bool:
    """Whether a range or a recursion of this length is written out."""
    return length.op == "num" and length.data <= _SHORT


def range_of(quantifier: Term) -> tuple[Term | None, Term | None]:
    """The bounds that the quantifier's first condition puts on its variable."""
    body = quantifier.args[0]
    guard = body.args[0] if body.op in ("implies", "and") else body

    def is_own(term: Term) -> bool:
        return term.op == "bound" and term.data[0] == 0

    if guard.op == "between" and is_own(guard.args[1]):
        low, _, high = guard.args
        return None if low.loose else low, None if high.loose else high
    if guard.op == "ge" and is_own(guard.args[0]) and not guard.args[1].loose:
        return guard.args[1], None
    return None, None


@by_key
def _places(quantifier: Term) -> list[tuple[Place, Fraction]]:
    """Where the variable stands as an argument, with the number that is added to it there."""
    found: dict[tuple[Place, Fraction], None] = {}
    seen: set[tuple[int, int]] = set()

    def walk(term: Term, depth: int) -> None:
        if (depth, quantifier.data) not in term.loose or (term.key, depth) in seen:
            return
        seen.add((term.key, depth))
        for position, arg in enumerate(term.args[1:] if term.op == "app" else (), 1):
            head, shift = term.args[0], Fraction(0)
            if head.op == "var" and arg.op in ("add", "sub") and arg.args[1].op == "num":
                arg, shift = arg.args[0], arg.args[1].data * (1 if arg.op == "add" else -1)
            if arg.op == "bound" and arg.data[0] == depth:
                found[Place(head.key, position), shift] = None
        if term.op == "app" and term.args[0].op == "def":
            walk(_body(term), depth)
        for arg in term.args:
            walk(arg, depth + (term.op in (*QUANTIFIERS, "lambda")))

    walk(quantifier.args[0], 0)
    return list(found)
