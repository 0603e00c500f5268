"""A divisor function for all t: that it is one, and whether it meets a theorem's condition."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from verify.base.errors import InputError, Undecided
from verify.exact import reals
from verify.exact.expression import Expression, Number, children
from verify.exact.properties import Property
from verify.exact.rules import DivisorRule
from verify.judge.translation import translate
from verify.logic import (
    Term,
    Theorem,
    all_of,
    between,
    implies,
    lam,
)
from verify.model.variables import t
from verify.search.expressions.arithmetic import least_objection, settle

SCANNED = 1024  # where the solver is of no help, f is evaluated this far, and at a few places more
_SCANNED_FIRST = 16
# For WEF1, WPROP1 and lower quota, f must be t plus this.
_OFFSETS = {Property.WEF1: 0, Property.WPROP1: 1, Property.LOWER_QUOTA: 1}


@dataclass(frozen=True)
class Study:
    """`valid` says that f is known to be a divisor function for all t.

    At `misbehaves_at`, f breaks the condition of Theorem 4.3, Corollary 4.5 or Theorem 4.9.
    """

    valid: bool = False
    misbehaves_at: int | None = None


class _Function:
    """The rule's expression as a term, and what the kernel makes of it."""

    def __init__(self, rule: DivisorRule) -> None:
        value, defined = translate(rule.expression, {"t": t})
        self.now, self.next = value, lam(t, value)(t + 1)
        self.defined = all_of(defined, lam(t, defined)(t + 1))
        self._conditions: dict[Property, Theorem | int | None] = {}

    @cached_property
    def validity(self) -> Theorem | int | None:
        shape = between(t, self.now, t + 1), self.now < self.next
        return _for_all_t(all_of(self.defined, *shape))

    def condition(self, property: Property) -> Theorem | int | None:
        if property not in self._conditions:
            if property in _OFFSETS:
                formula = self.now == _target(property)
            else:
                formula = all_of(self.next > 0, *_steps(self.now, self.next))
            self._conditions[property] = _for_all_t(formula)
        return self._conditions[property]


_function_of = lru_cache(maxsize=4)(_Function)


def _has_condition(property: Property) -> bool:
    return property in _OFFSETS or property is Property.WWEF1


def _target(property: Property) -> Term:
    return t + 1 if _OFFSETS[property] else t


def _steps(now: Term, later: Term) -> tuple[Term, Term]:
    """The condition of Corollary 4.5, without denominators."""
    return t * later <= (t + 1) * now, (t + 2) * now <= (t + 1) * later


def _for_all_t(formula: Term) -> Theorem | int | None:
    """The theorem for every t ≥ 0, or a t at which the solver sees it fail, or neither."""
    guarded = implies(t >= 0, formula)
    try:
        answer = settle(guarded)
    except Undecided:
        return None
    return (
        answer if isinstance(answer, Theorem) else int(least_objection(guarded, answer, t)[t.key])
    )


def study(rule: DivisorRule, property: Property) -> Study:
    """Raises `InputError` if f is found not to be a divisor function."""
    function = None
    with suppress(Undecided):
        function = _function_of(rule)
    validity = function.validity if function and not rule.mean else None
    valid = bool(rule.mean) or isinstance(validity, Theorem)
    if not valid:
        for count in _suspects(rule, validity):
            _evaluate(rule, count)
            _evaluate(rule, count + 1)
    # A power mean meets the condition for WWEF1, and any other only if its first values do.
    if not _has_condition(property) or (rule.mean and property is Property.WWEF1):
        return Study(valid)
    bad = next((c for c in range(_SCANNED_FIRST) if _misbehaves(rule, property, c)), None)
    if bad is None:
        met = function.condition(property) if function else None
        suspects = () if isinstance(met, Theorem) else _suspects(rule, met)
        bad = next((count for count in suspects if _misbehaves(rule, property, count)), None)
    return Study(valid, bad)


def _suspects(rule: DivisorRule, objection: Theorem | int | None) -> Iterator[int]:
    if isinstance(objection, int):
        yield objection
    yield from range(SCANNED)
    named = {int(number) + step for number in _numbers(rule.expression) for step in (-1, 0, 1)}
    yield from sorted(c for c in named | {2**bits for bits in range(41)} if c >= SCANNED)


def _numbers(tree: Expression) -> Iterator[Fraction]:
    if isinstance(tree, Number):
        yield tree.value
    for child in children(tree):
        yield from _numbers(child)


def _evaluate(rule: DivisorRule, count: int) -> bool:
    """Whether f can be worked out here. A value that is merely too large is no fault of f."""
    try:
        rule.value(count)
    except Undecided:
        return False
    except InputError as error:
        if "not a divisor function" in str(error):
            raise
        return False
    return True


def _misbehaves(rule: DivisorRule, property: Property, count: int) -> bool:
    if not (_evaluate(rule, count) and _evaluate(rule, count + 1)):
        return False
    with suppress(Undecided):
        if property in _OFFSETS:
            return reals.compare(rule.value(count), Fraction(count + _OFFSETS[property])) != 0
        falls = rule.compare(count, count + 1, count + 1, count + 2) > 0
        return falls or (count > 0 and rule.compare(count + 1, count + 1, count, count) > 0)
    return False
