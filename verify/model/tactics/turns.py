"""Tactics for a sequence that is defined turn by turn."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from verify.kernel.evaluation import evaluate
from verify.kernel.roots import Unevaluable
from verify.kernel.sorts import INT, REAL
from verify.kernel.syntax import (
    all_of,
    cases,
    exposed,
    forall,
    implies,
    lam,
    maps,
    unused,
    upto,
)
from verify.kernel.terms import Term, body_at
from verify.logic.auto.deferred import Deferred, assumed, cited
from verify.logic.auto.induction import inductively, opened, strongly
from verify.logic.auto.polynomials import TooLarge, difference
from verify.logic.auto.saturation import Ground
from verify.logic.auto.scopes import Depth, Scope
from verify.logic.auto.shapes import applies, distinct, essence, mentions, parts, plain, replaced
from verify.model.basics import Sum, positive
from verify.model.lemmas.invariants import in_rotation, last_turn, rotation_is_adams
from verify.model.methods import TRADITIONAL, divisor_method, quota_method
from verify.model.sequences import picks
from verify.model.tactics.sums import by_recursion
from verify.model.variables import t

_SAMPLES = 4


class _Described:
    """A sequence in the scope, with what each of its turns is said to meet."""

    def __init__(self, scope: Scope, typing: Term) -> None:
        _, self.name, self.length, self.agents = typing.args
        self.turn = unused("k", INT, *scope.variables)
        self.laws = [
            formula
            for formula in scope.given.formulas
            if mentions(formula, self.name)
            and not applies(formula, maps)
            and self._by_turn(formula)
        ]
        weights = [f.args[2] for f in scope.formulas if applies(f, positive)]
        weights += [x for x in scope.variables if x.sort == (INT, REAL)]
        self.weights = [
            w for w in distinct(weights) if any(w.free <= essence(x).free for x in self.turns)
        ]

    def _by_turn(self, formula: Term) -> bool:
        conjuncts = [exposed(formula, "forall")]
        if conjuncts[0].op != "forall" or conjuncts[0].data != INT:
            return False
        body = essence(body_at(conjuncts[0], self.turn))
        about_items = any(sort == (INT, (INT, REAL)) for _, sort in body.free)
        return not about_items and any(applies(part, self.name) for part in parts(body))

    @property
    def turns(self) -> list[Term]:
        return [body_at(exposed(law, "forall"), self.turn) for law in self.laws]

    @property
    def counts_picks(self) -> bool:
        return any(applies(part, picks) for turn in self.turns for part in parts(essence(turn)))


def sequences(scope: Scope) -> Iterator[_Described]:
    for formula in scope.formulas:
        typing = applies(formula, maps) and formula.args[1].op == "var"
        if typing and (sequence := _Described(scope, formula)).laws:
            yield sequence


def _is_known(scope: Scope, sequence: _Described, *families: Term) -> bool:
    known = (f for f in scope.formulas for family in families if applies(f, family))
    return any(formula.args[-1].key == sequence.name.key for formula in known)


def recognize(scope: Scope, goal: Term) -> list[Deferred]:
    """That a sequence, however it is described, is one of a family that the library knows."""
    facts = []
    for sequence in sequences(scope):
        if _is_known(scope, sequence, divisor_method, quota_method):
            continue
        sizes, alone = (sequence.agents, sequence.length), _about(scope, sequence)
        if sequence.counts_picks:
            families = [divisor_method(f) for f in _divisors(sequence)]
            families += [quota_method] * any(
                applies(x, Sum) for x in parts(*map(essence, sequence.turns))
            )
            weights = sequence.weights[:1] or [lam(t, 1)]
            claims = [family(*sizes, w, sequence.name) for family in families for w in weights]
            found = next(
                filter(None, (alone.prove(claim, Depth.INQUIRE) for claim in claims)), None
            )
        else:
            found = _in_rotation(alone, sequence)
        facts += [scope.search.noted("the sequence is of a known kind", found)] if found else []
    return facts


def _about(scope: Scope, sequence: _Described) -> Scope:
    """With nothing but the sequence and what its description mentions, so that answers repeat."""
    own = {free for law in sequence.laws for free in law.free} | sequence.agents.free
    for weights in sequence.weights:  # and what makes them positive, such as a rise from others
        said = [formula for formula in scope.given.formulas if weights.free <= formula.free]
        if not any(applies(formula, positive) for formula in said):
            own.update(*(x.free for x in said if all(sort != (INT, INT) for _, sort in x.free)))
    return scope.given.without(*(x for x in scope.variables if x.data not in own))


def _in_rotation(scope: Scope, sequence: _Described) -> Deferred | None:
    arguments = sequence.agents, sequence.length, sequence.name
    claim = in_rotation(*arguments)
    turnwise = exposed(claim, "forall")
    with scope.search.allowance.share(0.3):
        for depth in (None, Depth.GLANCE):
            if depth is None:
                fact = scope.prove(turnwise, Depth.GLANCE)
            else:
                fact = strongly(scope, turnwise, depth)
            if fact:
                law = cited(rotation_is_adams).at(*arguments)
                return scope.knowing(fact.restated(claim)).conclusion(law)
    return None


def _divisors(sequence: _Described) -> list[Term]:
    """The parts of a turn's description that depend on a count alone, scaled to lie near it."""
    found = []
    for turn in sequence.turns:
        turn = essence(turn)
        counts = [x for x in parts(turn) if applies(x, picks) and not x.loose]
        for count in counts:
            for part in parts(replaced(turn, {count.key: t})):
                if part.free == t.free and not part.loose and part.sort in (INT, REAL):
                    found += _as_divisor(lam(t, part))
    # A larger part says more: in t + 1/2 there is also t.
    return distinct(found)[:2] + [TRADITIONAL["hill"]] * any(
        x.op == "mul" and x.args[0].key == x.args[1].key
        for x in parts(*map(essence, sequence.turns))
    )


def _as_divisor(function: Term) -> list[Term]:
    with suppress(Unevaluable, TooLarge):
        slope = difference(function(t + 1), function(t))
        scaled = lam(t, function(t) / slope) if slope and slope != 1 else function
        samples = (all_of(scaled(x) >= x, scaled(x) <= x + 1) for x in range(_SAMPLES))
        if all(map(evaluate, samples)):
            named = (f for f in TRADITIONAL.values() if difference(plain(f(t)), scaled(t)) == 0)
            return [next(named, scaled)]
    return []


def invariants(scope: Scope, goal: Term) -> list[Deferred]:
    """What held when an agent last picked may hold of the counts now, by induction."""
    facts = []
    for sequence in sequences(scope):
        if not sequence.counts_picks or _is_known(scope, sequence, divisor_method):
            continue
        alone = _about(scope, sequence)
        for turn in sequence.turns:
            for guess in _guesses(alone, sequence, turn):
                with scope.search.allowance.share(0.3):
                    if fact := alone.remembered(guess, Depth.INQUIRE, _after_each_turn):
                        facts.append(scope.search.noted("after each turn, by induction", fact))
    return facts


def _after_each_turn(scope: Scope, guess: Term) -> Deferred | None:
    if guess.op == "implies":
        fact = _after_each_turn(scope.knowing(assumed(guess.args[0])), guess.args[1])
        return fact and fact.under(guess.args[0])
    if guess.args[0].args[0].op == "le":
        return inductively(scope, guess, Depth.INQUIRE)
    inner, name = scope.fix(guess)
    fact = _after_each_turn(inner, body_at(guess, name))
    return fact and scope.search.names.generalized(guess, name, fact)


def _guesses(scope: Scope, sequence: _Described, turn: Term) -> Iterator[Term]:
    k, name = sequence.turn, sequence.name
    picker = unused("a", INT, k, *scope.variables)
    scope = scope.mentioning(k, picker)
    for conjunct in _conjuncts(turn.args[1] if turn.op == "implies" else turn):
        names, hypotheses, conclusion = opened(conjunct, scope)
        ranges = [h for h in hypotheses if h.op == "between"]
        rest = essence(implies(*(h for h in hypotheses if h.op != "between"), conclusion))
        counts = [x for x in parts(rest) if applies(x, picks) and not x.loose]
        if not counts or any(not any(r.args[1].key == x.key for r in ranges) for x in names):
            continue
        now = {x.key: picks(name, x.args[2], k) for x in counts}
        now |= {picks(name, name(k), k - 1).key: picks(name, picker, k) - 1, name(k).key: picker}
        bounds = [
            part for x in names for part in (x, *(r for r in ranges if r.args[1].key == x.key))
        ]
        yield forall(
            (upto(picker, sequence.agents), *bounds),
            (k, k <= sequence.length, picks(name, picker, k) >= 1),
            replaced(rest, now),
        )


def _conjuncts(formula: Term) -> Iterator[Term]:
    if (inside := exposed(formula, "and")).op != "and":
        yield formula
    for part in inside.args if inside.op == "and" else ():
        yield from _conjuncts(part)


def _counts_in(scope: Scope, goal: Term, sequence: _Described) -> list[Term]:
    mentioned = parts(essence(goal))
    return [
        x
        for x in mentioned
        if applies(x, picks) and not x.loose and x.args[1].key == sequence.name.key
    ]


def last_turns(scope: Scope, goal: Term) -> list[Deferred]:
    """Witnesses the last turn of each agent whose count the goal mentions."""
    facts = []
    for sequence in sequences(scope):
        if sequence.counts_picks and not _is_known(scope, sequence, divisor_method):
            for count in _counts_in(scope, goal, sequence)[:2]:
                law = cited(last_turn).at(*count.args[1:])
                facts.append(scope.search.noted("look at her last turn", law))
    return facts


def prefixes(scope: Scope, goal: Term) -> list[Deferred]:
    """What is known of all sequences of a family is known of their prefixes, if those are such."""
    facts: list[Deferred] = []
    for sequence in sequences(scope):
        lengths = distinct([count.args[3] for count in _counts_in(scope, goal, sequence)])
        families = [f for f in scope.formulas if applies(f, quota_method)]
        for length in (x for x in lengths if x.key != sequence.length.key):
            for family in (f for f in families if f.args[-1].key == sequence.name.key):
                shorter = family.args[0](*family.args[1:-3], length, *family.args[-2:])
                whole = all_of(maps(sequence.name, length, sequence.agents), shorter)
                facts += filter(None, [scope.prove(whole, Depth.GLANCE)])
    return facts


def observe_tally(ground: Ground, term: Term, level: int) -> None:
    """A sum that has a 1 for each turn of an agent is her count."""
    if not applies(term, Sum):
        return
    function, index = plain(term).args[1], unused("k", INT, term)
    summand = function(index)
    if summand.op != "ite" or summand.key != cases(test := summand.args[0], 1, 0).key:
        return
    if test.op == "eq" and test.args[0].sort == test.args[1].sort == INT:
        turns, agent = test.args if mentions(test.args[0], index) else test.args[::-1]
        if not mentions(agent, index):
            general = forall(index, Sum(function, index) == picks(lam(index, turns), agent, index))
            ground.add(by_recursion(ground.scope, general).at(term.args[2]), level)


def observe_counts(ground: Ground, term: Term, level: int) -> None:
    """The counts of a sequence that is another one backwards or shifted."""
    if not applies(term, picks) or term.args[1].op != "lambda":
        return
    _, turns, agent, length = term.args
    index = unused("k", INT, term)
    if (
        (moved := turns(index)).op != "app"
        or len(moved.args) != 2
        or mentions(moved.args[0], index)
    ):
        return
    counts, place = picks(moved.args[0], agent), lam(index, moved.args[1])
    direction = difference(place(index + 1), place(index))
    if direction == -1:
        start, end = place(index) - 1, place(1)
    elif direction == 1:
        start, end = place(0), place(index)
    else:
        return
    same = picks(turns, agent, index) == counts(end) - counts(start)
    general = forall(index, index >= 0, start >= 0, same)
    ground.add(by_recursion(ground.scope, general).at(length), level)
