"""One step of a proof with its quantifiers replaced by instances, so that the solver guesses
nothing. Nothing here is trusted: each instance is derived in the kernel.

A universal fact is taken at the values that make its terms appear in the step. A universal that
must be shown is shown at a fresh variable. A recursive function's value brings its equation.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple, TypeAlias, TypeVar

from verify import kernel
from verify.kernel.evaluation import guard_of
from verify.kernel.inference import Theorem
from verify.kernel.sorts import BOOL, INT, is_function, signature
from verify.kernel.syntax import TRUE, head_of, implies, unused, variable
from verify.kernel.terms import DEFINITIONS, Term, as_term, body_at, unfold, unfold_head, with_args
from verify.logic.facts import conjunction, conjuncts, decisive_value
from verify.logic.matching import (
    QUANTIFIERS,
    RELATIONS,
    applications,
    has_quantifier,
    is_recursion,
    patterns,
    quantified_parts,
    unknowns,
)

T = TypeVar("T")
# The rules that led to a term, by key. None fires on its own offspring, so the search ends.
_Origin: TypeAlias = frozenset[int]
# Also in an origin: a recursion equation; a fact that the step did not name; something to be shown.
_RECURSION, _UNASKED, _WANTED = -1, -2, -3
_GENERATIONS = 2
_MOST_FACTS = 1_000  # that one step may add
_MOST_PREMISES = 150  # with a letter in them: a longer implication is too deep for Python
_LONGEST = 12  # of a range or a recursion that is written out


class Memory:
    """What the steps of one proof have in common, worked out once."""

    def __init__(self) -> None:
        self._kept: dict[tuple[object, ...], Any] = {}
        self.is_explicit = False  # the last large step needed none of the instances found for it

    def __call__(self, make: Callable[..., T], *given: Term | Theorem) -> T:
        key = (make, *(one.key if isinstance(one, Term) else one for one in given))
        if key not in self._kept:
            self._kept[key] = make(*given)
        return self._kept[key]  # type: ignore[no-any-return]


class _Stated(NamedTuple):
    """A fact that is not taken apart further."""

    theorem: Theorem
    origin: _Origin
    about: int | None  # the key of a formula that this fact only ties to its meaning


class Step:
    """Facts taken apart, and the instances of them that bear on a goal."""

    def __init__(
        self,
        known: Sequence[Theorem],
        reasons: Sequence[Theorem],
        definitions: Sequence[Term],
        aside: Collection[int],
        memory: Memory,
    ) -> None:
        self._memory, self._goal = memory, TRUE
        self._aside = aside
        self._named = {definition.key for definition in definitions}
        self.definitions = [one for one in definitions if not _hides_quantifier(one)]
        self.true: dict[int, Theorem] = {}  # by the key of the claim
        self._stated: dict[int, _Stated] = {}
        self._unread: deque[int] = deque()
        self._waiting: dict[int, list[int]] = defaultdict(list)  # implications, by premise
        self._terms: dict[int, list[tuple[Term, _Origin]]] = defaultdict(list)  # by function
        self._seen: set[int] = set()
        self._opened: set[tuple[int, bool]] = set()
        self._rules: list[tuple[Term, _Origin]] = []  # each an asserted ∀ or a denied ∃
        self._chosen: list[tuple[Term, Theorem]] = []
        self._unrolled: dict[tuple[int, ...], list[tuple[Term, _Origin]]] = defaultdict(list)
        self._mentioned: set[int] = set()
        for fact in reasons:
            self._add(fact, frozenset())
        for fact in known:
            self._add(fact, frozenset([_UNASKED]))

    @property
    def facts(self) -> list[Theorem]:
        """All but the quantified ones whose instances are all that is needed of them."""
        return [
            theorem
            for theorem, _, _ in self._stated.values()
            if not _is_atom(theorem.claim) or head_of(theorem.claim).key in self._mentioned
        ]

    def shown(self, formula: Term) -> Theorem | None:
        """The formula, if it is a fact or a conjunction of facts."""
        return None if self._lacking(formula) else self._joined(formula)

    def _lacking(self, formula: Term) -> list[int]:
        if formula.key in self.true or formula.key == TRUE.key:
            return []
        if formula.op != "and":
            return [formula.key]
        return [key for part in formula.args for key in self._lacking(part)]

    def _joined(self, formula: Term) -> Theorem:
        if formula.key in self.true:
            return self.true[formula.key]
        return self._memory(conjunction, *map(self._joined, formula.args))

    def _add(self, theorem: Theorem, origin: _Origin, about: int | None = None) -> None:
        pending = [_Stated(theorem, origin, about)]
        while pending:
            stated = pending.pop()
            if (key := stated.theorem.claim.key) in self.true:
                continue
            self.true[key] = stated.theorem
            pending += reversed(self._consequences(stated))
            for implication in self._waiting.pop(key, ()):
                del self.true[implication]
                pending.append(self._stated.pop(implication))

    def _consequences(self, stated: _Stated) -> list[_Stated]:
        """What the fact says in simpler facts. If that is not all, it is kept as it is."""
        theorem, origin, about = stated
        claim = theorem.claim
        if claim.key in self._aside and _UNASKED in origin:
            self._stated[claim.key] = stated
            self._opened.add((claim.key, True))
            return []
        if parts := self._memory(conjuncts, theorem):
            return [_Stated(part, origin, None) for part in parts]
        if claim.op == "implies" and (premise := self.shown(claim.args[0])):
            return [_Stated(self._memory(kernel.modus_ponens, theorem, premise), origin, about)]
        self._stated[claim.key] = stated
        self._unread.append(claim.key)
        if claim.op == "implies":
            self._waiting[self._lacking(claim.args[0])[0]].append(claim.key)
        elif (body := self._body(claim, True)) is not None:
            self._opened.add((claim.key, True))
            return [_Stated(self._memory(kernel.restate, theorem, body), origin, None)]
        return []

    def _body(self, formula: Term, positive: bool) -> Term | None:
        """What a definition says, if it hides a quantifier. An asserted ∃ waits to be asked for."""
        head = head_of(formula)
        if not _hides_quantifier(head):
            return None
        body = self._memory(unfold_head, formula)
        exists = body is not None and body.op == "exists"
        return None if positive and exists and head.key not in self._named else body

    def saturate(self, goal: Term, most: int = _MOST_FACTS) -> bool:
        """Add instances and equations. Says whether they ran out before `most` facts were new."""
        self._goal, most = goal, len(self.true) + most
        self._read(goal, False, frozenset([_WANTED]))
        while len(self.true) <= most:
            if self._unread:
                if stated := self._stated.get(self._unread.popleft()):
                    self._read(stated.theorem.claim, True, stated.origin, stated.about)
                continue
            for quantifier, origin in self._rules:
                for instance, own in self._fire(quantifier, origin):
                    self._add(instance, own | {quantifier.key}, quantifier.key)
                    if len(self.true) > most:
                        return False
            if not self._unread:
                return True
        return False

    def _read(self, formula: Term, sign: bool, origin: _Origin, about: int | None = None) -> None:
        for term in applications(self._unfolded(formula), self._seen):
            self._terms[term.args[0].key].append((term, origin))
            if is_recursion(term):
                self._unroll(term, origin)
        for term in applications(formula, self._seen):
            self._terms[term.args[0].key].append((term, origin))
        for part, positive in quantified_parts(formula, sign):
            if part is not formula or not sign:
                self._mentioned.add(head_of(part).key)
            settled = part.key == about or (not positive and part.key in self.true)
            if not settled and (part.key, positive) not in self._opened:
                self._opened.add((part.key, positive))
                self._open(part, positive, origin if positive else origin | {_WANTED})

    def _unroll(self, term: Term, origin: _Origin) -> None:
        """A value needs its equation if it is to be shown, at a numeral, or one of several."""
        due = [(term, origin)]
        if not _is_small(term.args[-1]):
            if _RECURSION in origin:
                return
            alike = self._unrolled[tuple(part.key for part in term.args[:-1])]
            alike += due
            due = alike if _WANTED in origin or len(alike) > 1 else []
        for value, own in due:
            self._add(self._memory(kernel.recursion, value), own | {_RECURSION})

    def _open(self, part: Term, positive: bool, origin: _Origin) -> None:
        if part.op not in QUANTIFIERS:
            if (body := self._body(part, positive)) is not None:
                ends = (part, body) if positive else (body, part)
                self._add(self._memory(_by_definition, *ends), origin, part.key)
        elif (part.op == "forall") == positive:
            if _UNASKED not in origin or not is_function(part.data):
                self._rules.append((part, origin))
        elif _UNASKED not in origin or max(origin) < 0:
            stated = (term for one in self.true.values() for term in (one.claim, *one.hypotheses))
            chosen = unused(f"{part.hint or 'x'}°", part.data, self._goal, *stated)
            existence = self._memory(decisive_value, part)
            self._chosen.append((chosen, existence))
            self._add(self._memory(_assumed_at, existence, chosen), origin, part.key)

    def _values(self, quantifier: Term, origin: _Origin, rule: int) -> list[tuple[Term, _Origin]]:
        guard = guard_of(quantifier)
        if guard and guard[0] == "between" and _is_small(guard[1]) and _is_small(guard[2]):
            numerals = range(int(guard[1].data), int(guard[2].data) + 1)
            found = {value.key: (value, origin) for value in map(as_term, numerals)}
        else:
            found = {}
        for pattern in self._memory(patterns, quantifier):
            for term, own in self._terms.get(pattern.term.args[0].key, ()):
                fresh = rule not in own and sum(key >= 0 for key in own | origin) < _GENERATIONS
                if fresh and (value := pattern.value_in(term)) is not None:
                    found.setdefault(value.key, (value, own - {_UNASKED, _WANTED} | origin))
        return list(found.values())

    def _fire(self, quantifier: Term, origin: _Origin) -> Iterator[tuple[Theorem, _Origin]]:
        if quantifier.op == "forall":
            assumed = self._memory(kernel.assume, quantifier)
            yield from self._instances(assumed, origin, quantifier.key, quantifier)
        else:
            for value, own in self._values(quantifier, origin, quantifier.key):
                yield self._memory(_exhibited, quantifier, value), own

    def _instances(
        self, theorem: Theorem, origin: _Origin, rule: int, *guards: Term
    ) -> Iterator[tuple[Theorem, _Origin]]:
        """The theorem with all its leading variables given values, under the guards assumed."""
        claim = end = theorem.claim
        while end.op == "implies":
            end = end.args[1]
        if claim.op == "forall":
            for value, own in self._values(claim, origin, rule):
                instance = self._memory(kernel.instantiate, theorem, value)
                yield from self._instances(instance, own, rule, *guards)
        elif end.op == "forall":
            guard = self._memory(kernel.assume, claim.args[0])
            rest = self._memory(kernel.modus_ponens, theorem, guard)
            yield from self._instances(rest, origin, rule, *guards, guard.claim)
        else:
            for assumed in reversed(guards):
                theorem = self._memory(kernel.discharge, assumed, theorem)
            yield theorem, origin

    def linear(self, goal: Term, label: str) -> Theorem:
        """The goal by logic and linear arithmetic, from all the facts, once they are saturated."""
        return self._decide(goal, self.facts, label, algebra=False)

    def nonlinear(self, goal: Term, reasons: Sequence[Theorem], label: str) -> Theorem:
        """The goal by real algebra, from the reasons and each relation among the same unknowns."""
        self.saturate(goal)
        chosen = {}
        for claim in (reason.claim for reason in reasons):
            while claim.op == "implies" and claim.args[1].key in self.true:
                claim = claim.args[1]
            if not _is_atom(claim):
                chosen[claim.key] = self.true[claim.key]
        said = [goal, *(fact.claim for fact in chosen.values())]
        wanted = {key for formula in said for key in unknowns(self._unfolded(formula))}
        for fact in self.facts:
            claim = self._unfolded(fact.claim)
            core = claim.args[0] if claim.op == "not" else claim
            if core.op in RELATIONS and wanted.issuperset(unknowns(core)):
                chosen[fact.claim.key] = fact
        return self._decide(goal, list(chosen.values()), label, algebra=True)

    def _unfolded(self, formula: Term) -> Term:
        return self._memory(_unfolded, formula, *self.definitions)

    def _decide(self, goal: Term, facts: Sequence[Theorem], label: str, algebra: bool) -> Theorem:
        theorem = self.shown(goal) or _without_quantifiers(
            goal, facts, self.definitions, algebra, label
        )
        for name, existence in reversed(self._chosen):
            if any(name.data in term.free for term in theorem.hypotheses):
                theorem = kernel.choose(name, existence, theorem)
        return theorem


def _without_quantifiers(
    goal: Term, facts: Sequence[Theorem], definitions: Sequence[Term], algebra: bool, label: str
) -> Theorem:
    """`kernel.decide`, with a letter for each quantifier that is left."""
    letters: dict[int, tuple[Term, Term]] = {}

    def lettered(term: Term) -> Term:
        if term.op in DEFINITIONS or not has_quantifier(term):
            return term
        if term.op in QUANTIFIERS and not term.loose:
            return letters.setdefault(term.key, (variable(f"Q°{len(letters)}", BOOL), term))[0]
        return with_args(term, tuple(map(lettered, term.args)))

    schema, plain = lettered(goal), []
    quantified: list[tuple[Theorem, Term]] = []
    for fact in facts:
        if (claim := lettered(fact.claim)) is fact.claim:
            plain.append(fact)
        elif len(quantified) < _MOST_PREMISES:
            quantified.append((fact, claim))
    schema = implies(*(claim for _, claim in quantified), schema)
    theorem = kernel.decide(schema, plain, definitions, algebra, label)
    for letter, quantifier in letters.values():
        theorem = kernel.instantiate(kernel.generalize(letter, theorem), quantifier)
    return reduce(kernel.modus_ponens, (fact for fact, _ in quantified), theorem)


def _hides_quantifier(head: Term) -> bool:
    return head.op == "def" and signature(head.sort)[1] == BOOL and has_quantifier(head)


def _is_atom(formula: Term) -> bool:
    return formula.op in QUANTIFIERS or _hides_quantifier(head_of(formula))


def _is_small(term: Term) -> bool:
    return term.op == "num" and term.sort == INT and 0 <= term.data <= _LONGEST


def _unfolded(formula: Term, *definitions: Term) -> Term:
    return unfold(formula, {definition.key for definition in definitions})


def _by_definition(premise: Term, conclusion: Term) -> Theorem:
    return kernel.discharge(premise, kernel.restate(kernel.assume(premise), conclusion))


def _assumed_at(existence: Theorem, name: Term) -> Theorem:
    return kernel.assume(body_at(existence.claim, name))


def _exhibited(existential: Term, value: Term) -> Theorem:
    instance = body_at(existential, value)
    return kernel.discharge(instance, kernel.exhibit(existential, value, kernel.assume(instance)))
