"""Why a statement is false at confirmed values: found by exact evaluation, one part at a time."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from verify.judge.confirming import (
    GIVEN,
    Confirmation,
    Lemmas,
    Pins,
    at_pins,
    confirmation,
    in_two_directions,
)
from verify.kernel.evaluation import guard_of
from verify.kernel.instances import value_term
from verify.kernel.roots import Root
from verify.kernel.syntax import exposed, keyword, opened
from verify.kernel.terms import COMPARISONS, unfold_head
from verify.logic import REAL, Term, TermError, Unevaluable, evaluate, lam, negate, variable
from verify.results.refutation import Failure, Refutation, Situation
from verify.search.statements.paths import Choice

_MOST_FAILURES = 8


def pins_of(choices: Sequence[Choice]) -> Pins:
    """The values to pin. The last few, if their ranges are finite, are left to evaluation."""
    own = [choice for choice in choices if choice.pinnable]
    while own and own[-1].ranged:
        own.pop()
    return [(keyword(choice.name), choice.value) for choice in own]


def _trail(choices: Sequence[Choice]) -> tuple[tuple[str, Any], ...]:
    """The pins, then the values that hypotheses say exist."""
    given = (one for one in choices if not one.pinnable and not one.ranged)
    return (*pins_of(choices), *((GIVEN + keyword(one.name), one.value) for one in given))


def confirmed(formula: Term, choices: Sequence[Choice], lemmas: Lemmas) -> Refutation | None:
    """The choices as a counterexample, if the judge accepts them."""
    how = confirmation(formula, _trail(choices), lemmas)
    return how and _explained(formula, choices, how)


def _explained(formula: Term, choices: Sequence[Choice], how: Confirmation) -> Refutation:
    walk = _Walk(choices)
    failures = list(walk.failures(formula, False, {}))
    # An alternative that fails on its numbers says more than one that does not apply.
    telling = [one for one in failures if any(arg.sort == REAL for arg in _core(one).args)]
    before = walk.situation("", None)
    changed = {"w2", "pi2", "A2"} & set(walk.values)
    agent = walk.values.get("i")
    return Refutation(
        walk.values,
        how,
        tuple((telling or failures)[:_MOST_FAILURES]),
        before,
        walk.situation("2", before) if changed else None,
        agent if type(agent) is int else None,
        trail=_trail(choices),
    )


def _core(failure: Failure) -> Term:
    return failure.formula.args[0] if failure.formula.op == "not" else failure.formula


class _Walk:
    def __init__(self, choices: Sequence[Choice]) -> None:
        self.pins = list(pins_of(choices))
        self.others = [choice for choice in choices if not choice.pinnable]
        self.values: dict[str, Any] = {}
        self.shapes: dict[str, tuple[int, int]] = {}  # of a function from [size] to [high]
        self.bound: list[tuple[Term, Any]] = []

    def closed(self, term: Term) -> Term:
        for name, value in self.bound:
            if name.data in term.free:
                term = lam(name, term)(value_term(value))
        return term

    def has(self, formula: Term, truth: bool) -> bool:
        with suppress(Unevaluable, TermError):
            return evaluate(at_pins(self.closed(formula), self.pins, truth)) is truth
        return False

    def decisive(self, parts: Sequence[Term], truth: bool) -> list[Term]:
        """Those with this truth value; or else, those that rest on what the kernel proved."""
        return [part for part in parts if self.has(part, truth)] or [
            part
            for part in parts
            if part.op == "implies" and not truth and self.has(part.args[1], False)
            if not self.has(part.args[0], False)
        ]

    def ends(self, quantifier: Term) -> tuple[str, Any, Any] | None:
        if (guard := guard_of(self.closed(quantifier))) is None:
            return None
        # The ends stand under the binder, but do not mention its variable.
        with suppress(Unevaluable):
            return guard[0], evaluate(guard[1]), evaluate(guard[2])
        return None

    def integers(self, quantifier: Term) -> range:
        kind, low, high = self.ends(quantifier) or ("", 0, 0)
        finite = kind == "between" and not isinstance(low, Root) and not isinstance(high, Root)
        return range(-(-low // 1), high // 1 + 1) if finite else range(0)

    def enter(self, quantifier: Term, value: Any) -> Term:
        name, body = opened(quantifier, *(name for name, _ in self.bound))
        self.bound.append((name, value))
        return body

    def record(self, quantifier: Term) -> None:
        name, value = keyword(self.bound[-1][0].data[0]), self.bound[-1][1]
        self.values[name] = value
        if (ends := self.ends(quantifier)) and ends[0] == "maps":
            self.shapes[name] = ends[1:]

    def failures(self, term: Term, truth: bool, where: Mapping[str, Any]) -> Iterator[Failure]:
        """The term has this truth value, and the statement needs the other."""
        op, args = term.op, term.args
        if op == "not":
            yield from self.failures(args[0], not truth, where)
        elif op == "iff" and not truth:
            yield from self.failures(in_two_directions(term), truth, where)
        elif op == "implies" and not truth:
            self.witnesses(args[0])
            yield from self.failures(args[1], truth, where)
        elif op == "and" and truth:
            for part in args[:-1]:
                self.witnesses(part)
            yield from self.failures(args[-1], truth, where)
        elif op == "or" and not truth:
            for part in args:
                yield from self.failures(part, truth, where)
        elif op in ("and", "or") and (parts := self.decisive(args, truth)):
            yield from self.failures(parts[0], truth, where)
        elif op == ("exists" if truth else "forall"):
            yield from self.one_value(term, truth, where)
        elif op in ("exists", "forall") and (values := self.integers(term)):
            for value in values[: 2 * _MOST_FAILURES]:
                body = self.enter(term, value)
                name = keyword(self.bound[-1][0].data[0])
                yield from self.failures(body, truth, {**where, name: value})
                self.bound.pop()
        elif (inside := unfold_head(term)) is not None and self.goes_on(inside, truth):
            yield from self.failures(inside, truth, where)
        else:
            yield self.failure(term, truth, where)

    def goes_on(self, body: Term, truth: bool) -> bool:
        """Whether a definition's body says more than its name."""
        return at_pins(body, self.pins[:1], truth) is not body or self.has(body, truth)

    def one_value(self, term: Term, truth: bool, where: Mapping[str, Any]) -> Iterator[Failure]:
        is_pinned = bool(self.pins) and self.pins[0][0] == keyword(term.hint)
        for value in [self.pins.pop(0)[1]] if is_pinned else self.integers(term):
            body = self.enter(term, value)
            if is_pinned or self.has(body, truth):
                if where:
                    where = {**where, keyword(self.bound[-1][0].data[0]): value}
                else:
                    self.record(term)
                yield from self.failures(body, truth, where)
                return
            self.bound.pop()
        yield self.failure(term, truth, where)

    def failure(self, term: Term, truth: bool, where: Mapping[str, Any]) -> Failure:
        instance = None
        if term.op in (*COMPARISONS, "between"):
            with suppress(Unevaluable):
                # As names, the numbers are not worked out into `false`.
                sides = (_shown(evaluate(self.closed(side))) for side in term.args)
                instance = Term(term.op, tuple(variable(side, REAL) for side in sides))
        if truth:
            return Failure(negate(term), None if instance is None else negate(instance), where)
        return Failure(term, instance, where)

    def witnesses(self, hypothesis: Term) -> None:
        """Records what a hypothesis says exists, such as the sequence behind an allocation."""
        shown = exposed(hypothesis, "exists", "and")
        for part in shown.args if shown.op == "and" else ():
            self.witnesses(part)
        for position, choice in enumerate(self.others if shown.op == "exists" else ()):
            if (choice.name, choice.sort) == (shown.hint, shown.data):
                body = self.enter(shown, choice.value)
                with suppress(Unevaluable):
                    if evaluate(self.closed(body)) is True:
                        del self.others[position]
                        self.record(shown)
                        return self.witnesses(body)
                self.bound.pop()

    def situation(self, suffix: str, before: Situation | None) -> Situation:
        shape = self.shapes.get(f"A{suffix}") or self.shapes.get(f"pi{suffix}")
        weights, rows = self.values.get("w"), self.values.get("u")
        listed = rows if isinstance(rows, list) and isinstance(rows[0], list) else [[]]
        items, agents = shape or (
            self.values.get("m", len(listed[0])),
            self.values.get("n", len(weights) if isinstance(weights, list) else len(listed)),
        )
        if type(items) is not int or type(agents) is not int:
            return Situation()
        owners = self.read(f"A{suffix}", items) if f"A{suffix}" in self.shapes else ()
        bundles = [[g for g, a in enumerate(owners, 1) if a == own + 1] for own in range(agents)]
        return Situation(
            self.read(f"w{suffix}", agents) or self.read("w", agents),
            tuple(filter(None, (self.read("u", items, agent + 1) for agent in range(agents)))),
            self.read(f"pi{suffix}", items) or (before.sequence if before and not owners else ()),
            self.read(f"pick{suffix}", items),
            tuple(map(tuple, bundles)) if owners else (),
        )

    def read(self, name: str, count: int, *first: int) -> tuple[Any, ...]:
        """The variable's values at 1, …, count; nothing if it is no such function."""
        if name in self.values:
            with suppress(TermError, Unevaluable):
                function = value_term(self.values[name])
                values = tuple(evaluate(function(*first, k + 1)) for k in range(count))
                if all(type(value) in (int, Fraction) for value in values):
                    return values
        return ()


def _shown(number: Any) -> str:
    if isinstance(number, Root):
        return f"({number.radicand})^(1/{number.index})"
    return str(number).replace("-", "−")
