"""The value of a term on one path, with integers known and reals left as unknowns.

Where the value depends on a choice not yet made, evaluation raises a `Fork` and is begun again.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from verify.kernel import roots
from verify.kernel.evaluation import guard_of
from verify.kernel.sorts import BOOL, INT, is_function
from verify.kernel.terms import COMPARISONS, Term
from verify.search.statements import quotients as exact
from verify.search.statements.constraints import (
    ANY_SIGN,
    POSITIVE,
    SIGNS,
    Atom,
    Constraint,
    Open,
    atom,
    joined,
    leaves,
    negated,
    rewritten,
)
from verify.search.statements.effort import Effort, Exhausted
from verify.search.statements.functions import Closure, Partial, Scope, Unknown
from verify.search.statements.paths import Fork, Path
from verify.search.statements.quotients import Number, UnknownRatio

DIVISION_BY_ZERO = "a division by zero"
NO_SUCH_POWER = "a power of a number that is not positive"
OUTSIDE_RANGE = "the value of a function outside its range"
_EXPONENTS = (1, 2, 3, 0, -1, Fraction(1, 2))
_LARGEST_FLOOR = 12
_LARGEST_POWER = 24
_LONGEST_RANGE = 10_000
_OPERATIONS = {"add": exact.add, "sub": exact.subtract, "mul": exact.multiply}


class Unspecified(Exception):
    """The number has no value that the search can work with."""


class Unbounded(Exception):
    """The formula has a quantifier with no finite range, so it is not one constraint."""


class _Local:
    """A function from [size] to [high] under a quantifier that is unrolled in place."""

    def __init__(self, size: int, high: int) -> None:
        self.size, self.high = size, high
        self.entries: dict[int, int] = {}


class _Missing(Exception):
    """A `_Local` is read where it has no entry yet."""


class Evaluator:
    def __init__(self, effort: Effort) -> None:
        self.effort = effort
        self.path = Path()
        self.unknowns: dict[Hashable, int] = {}
        self.gaps: dict[str, None] = {}  # why the forks do not cover every case
        self._memo: dict[Hashable, Any] = {}
        self._path_reads = 0

    def index(self, key: Hashable) -> int:
        return self.unknowns.setdefault(key, len(self.unknowns))

    def value(self, term: Term, scope: Scope) -> Any:
        op, args = term.op, term.args
        if op == "bound":
            return scope[-1 - term.data[0]]
        if op in ("num", "bool"):
            return term.data.numerator if term.sort == INT else term.data
        if term.sort == BOOL:
            try:
                return self._truth(term, scope)
            except Unspecified as error:
                return Open(str(error))
        if op == "app":
            return self._application(term, scope)
        if op in _OPERATIONS:
            return _OPERATIONS[op](self.value(args[0], scope), self.value(args[1], scope))
        match op:
            case "lambda":
                return Closure(term, scope)
            case "def":
                return self.value(args[0], ())
            case "rec" | "const":
                return Partial(term)
            case "ite":
                return self.value(args[1 if self.decide(self.value(args[0], scope)) else 2], scope)
            case "div":
                top, bottom = (self.value(arg, scope) for arg in args)
                return exact.multiply(top, self._reciprocal(bottom))
            case "neg":
                return exact.negative(self.value(args[0], scope))
            case "floor":
                return self._floor(self.value(args[0], scope))
        return -self._floor(exact.negative(self.value(args[0], scope)))

    def _truth(self, term: Term, scope: Scope) -> Any:
        op, args = term.op, term.args
        if op in COMPARISONS:
            return self.compare(op, self.value(args[0], scope), self.value(args[1], scope))
        parts = (self.value(arg, scope) for arg in args)
        match op:
            case "app":
                return self._application(term, scope)
            case "and" | "or":
                return joined(op == "or", parts)
            case "not":
                return negated(next(parts))
            case "implies":
                return joined(True, (part if k else negated(part) for k, part in enumerate(parts)))
            case "between":
                low, middle, high = parts
                return joined(
                    False, [self.compare("le", *p) for p in ((low, middle), (middle, high))]
                )
            case "iff":
                left, right = parts
                return _either(left, right, negated(right))
            case "ite":
                if isinstance(condition := next(parts), bool):
                    return self.value(args[1 if condition else 2], scope)
                return _either(condition, *parts)
            case "def":
                return self.value(args[0], ())
        return self._quantified(term, scope)

    def compare(self, op: str, left: Number, right: Number) -> Constraint:
        if not isinstance(left, UnknownRatio) and not isinstance(right, UnknownRatio):
            return bool(COMPARISONS[op](left, right))
        difference = exact.as_quotient(exact.subtract(left, right))
        return atom(difference.top, SIGNS[op], self.path.signs)

    def decide(self, condition: Constraint) -> bool:
        """The truth value on this path, which forks until there is one."""
        if isinstance(condition, bool):
            return condition
        self._path_reads += 1

        def known(leaf: Atom | Open) -> Constraint:
            if isinstance(leaf, Open):
                return leaf
            possible = self.path.atoms.get(leaf.polynomial, ANY_SIGN)
            return (
                leaf
                if possible & leaf.signs and possible & ~leaf.signs
                else bool(possible & leaf.signs)
            )

        if isinstance(rest := rewritten(condition, known), bool):
            return rest
        if not (atoms := [leaf for leaf in leaves(rest) if isinstance(leaf, Atom)]):
            raise Unspecified(min(leaf.reason for leaf in leaves(rest) if isinstance(leaf, Open)))
        raise Fork([partial(Path.assume, constraint=c) for c in (min(atoms), negated(min(atoms)))])

    def remembered(self, term: Term, scope: Scope) -> Any:
        """As `value`, computed once for all the paths that agree on what the term mentions."""
        key = (term.key, self._used(term, scope), self.path.signs_key)
        return self._once(key, lambda: self.value(term, scope))

    def _once(self, key: Hashable, compute: Callable[[], Any]) -> Any:
        if key in self._memo:
            return self._memo[key]
        self.effort.spend(1)
        reads, result = self._path_reads, compute()
        if reads == self._path_reads:
            if len(self._memo) > 200_000:
                self._memo.clear()
            self._memo[key] = result
        return result

    def _used(self, term: Term, scope: Scope) -> frozenset[Hashable]:
        return frozenset((index, self._key(scope[-1 - index])) for index, _ in term.loose)

    def _key(self, value: Any) -> Hashable:
        kind = type(value)
        if kind is Unknown:
            return value, self.path.entries.get(value.number)
        if kind is Closure:
            return value.term.key, self._used(value.term, value.scope)
        if kind is Partial:
            return value.term.key, tuple(map(self._key, value.arguments))
        if kind is _Local:
            return value.size, value.high, frozenset(value.entries.items())
        return value  # type: ignore[no-any-return]

    def _application(self, term: Term, scope: Scope) -> Any:
        head = term.args[0]
        arguments = [self.value(arg, scope) for arg in term.args[1:]]
        if head.op not in ("def", "rec") or is_function(term.sort):
            return self.apply(self.value(head, scope), arguments)
        key = (head.key, tuple(map(self._key, arguments)), self.path.signs_key)
        return self._once(key, lambda: self.apply(self.value(head, ()), arguments))

    def apply(self, function: Any, arguments: Sequence[Any]) -> Any:
        for argument in arguments:
            kind = type(function)
            if kind is Closure:
                function = self.value(function.term.args[0], (*function.scope, argument))
            elif kind is Unknown:
                given = (*function.arguments, argument)
                function = self.read(function._replace(sort=function.sort[1], arguments=given))
            elif kind is _Local:
                if not 1 <= _known(argument) <= function.size:
                    raise Unspecified(OUTSIDE_RANGE)
                if argument not in function.entries:
                    raise _Missing(function, argument)
                function = function.entries[argument]
            else:
                function = self._built_in(function.term, (*function.arguments, argument))
        return function

    def read(self, unknown: Unknown) -> Any:
        if is_function(unknown.sort):
            return unknown
        arguments = unknown.arguments
        if not all(isinstance(argument, int | Fraction) for argument in arguments):
            raise Unspecified(f"the value of {unknown.name} at an unknown real")
        if unknown.sort != INT:
            real = exact.unknown(self.index((unknown.number, unknown.name, arguments)))
            return self.compare("gt", real, 0) if unknown.sort == BOOL else real
        for place, value in self.path.entries.get(unknown.number, ()):
            if place == arguments:
                return value
        if unknown.size is not None and not 1 <= arguments[0] <= unknown.size:
            raise Unspecified(OUTSIDE_RANGE)
        enter = partial(Path.enter, function=unknown.number, arguments=arguments)
        raise Fork([partial(enter, value=value) for value in unknown.values])

    def _built_in(self, term: Term, arguments: tuple[Any, ...]) -> Any:
        sort = term.sort
        for _ in arguments:
            sort = sort[1]  # type: ignore[assignment]
        if is_function(sort):
            return Partial(term, arguments)
        if term.op == "rec":
            *parameters, last = arguments
            result, step = (self.apply(self.value(part, ()), parameters) for part in term.args)
            for index in range(1, _known(last) + 1):
                self.effort.spend(0)
                result = self.apply(step, (index, result))
            return result
        if term.data == "power":
            return self._power(*arguments)
        if arguments[0] != 1:
            raise Unspecified("a logarithm")
        return 0

    def _reciprocal(self, number: Number) -> Number:
        if self.decide(self.compare("gt", number, 0)):
            return exact.reciprocal(number)
        if self.decide(self.compare("lt", number, 0)):
            return exact.negative(exact.reciprocal(exact.negative(number)))
        raise Unspecified(DIVISION_BY_ZERO)

    def _floor(self, number: Number) -> int:
        if not isinstance(number, UnknownRatio):
            return math.floor(number)
        rising = self.decide(self.compare("ge", number, 0))
        for step in range(1, _LARGEST_FLOOR + 1):
            if self.decide(self.compare("lt", number, step if rising else -step)) == rising:
                return step - 1 if rising else -step
        raise Unspecified("the rounding of a real that can be large")

    def _power(self, base: Number, exponent: Number) -> Number:
        exponent = self._sampled(exponent)
        if not self.decide(self.compare("gt", base, 0)):
            if exponent > 0 and self.decide(self.compare("eq", base, 0)):
                return 0
            raise Unspecified(NO_SUCH_POWER)
        if max(abs(exponent.numerator), exponent.denominator) > _LARGEST_POWER:
            raise Unspecified("a power with a large exponent")
        known = None if isinstance(base, UnknownRatio) else roots.power(base, exponent)
        if isinstance(known, int | Fraction):
            return known
        base = exact.raised(
            base if exponent > 0 else exact.reciprocal(base), abs(exponent.numerator)
        )
        if exponent.denominator == 1:
            return base
        index = self.index(("root", base, exponent.denominator))
        root = exact.unknown(index)
        self._path_reads += 1
        if self.path.signs.get(index) != POSITIVE:
            equation = self.compare("eq", exact.raised(root, exponent.denominator), base)
            both = joined(False, [self.compare("gt", root, 0), equation])
            raise Fork([partial(Path.assume, constraint=both)])
        return root

    def _sampled(self, exponent: Number) -> int | Fraction:
        """Z3 has no real exponents, so the unknowns in one take a few values only."""
        if not isinstance(exponent, UnknownRatio):
            return exponent
        self._path_reads += 1
        parts = (exponent.top, *exponent.bottom)
        for index in sorted(set().union(*map(exact.unknowns_of, parts)) - set(self.path.sampled)):
            key: Any = list(self.unknowns)[index]
            name = "a root" if key[0] == "root" else key[1]
            self.gaps[f"{name} stands in an exponent, where it can only be sampled"] = None
            raise Fork([partial(self._fix, index, value) for value in _EXPONENTS])
        top, *bottom = (exact.at_values(part, self.path.sampled) for part in parts)
        if not all(bottom):
            raise Unspecified(DIVISION_BY_ZERO)
        return Fraction(top[0][1] if top else 0) / math.prod(part[0][1] for part in bottom)

    @staticmethod
    def _fix(index: int, value: int | Fraction, path: Path) -> None:
        path.sampled = path.sampled | {index: value}
        difference = exact.as_quotient(exact.subtract(exact.unknown(index), value))
        path.assume(atom(difference.top, SIGNS["eq"], path.signs))

    def finite_range(self, quantifier: Term, scope: Scope) -> range | tuple[int, int] | None:
        """The variable's values; or for a function from [size] to [high], those two numbers."""
        if (guard := guard_of(quantifier)) is None:
            return None
        first, second = (self.value(end, (*scope, None)) for end in guard[1:])
        if guard[0] == "maps":
            _check_length(_known(second))
            return _known(first), second
        low, high = -self._floor(exact.negative(first)), self._floor(second)
        _check_length(high - low)
        return range(low, high + 1)

    def _quantified(self, term: Term, scope: Scope) -> Constraint:
        is_or, values = term.op == "exists", self.finite_range(term, scope)
        if term.data == BOOL:
            return joined(is_or, (self.value(term.args[0], (*scope, v)) for v in (False, True)))
        if values is None:
            raise Unbounded
        rest = term.args[0].args[1:]

        def body(value: Any) -> Constraint:
            self.effort.spend(1)
            return joined(False, (self.value(part, (*scope, value)) for part in rest))

        if isinstance(values, range):
            return joined(is_or, map(body, values))
        if values[0] >= 1 > values[1]:
            return not is_or
        return joined(is_or, _for_each_filling(_Local(*values), body))


def _known(integer: Any) -> int:
    if isinstance(integer, UnknownRatio):
        raise Unspecified("an integer beyond those searched")
    return int(integer)


def _check_length(length: int) -> None:
    if length > _LONGEST_RANGE:
        raise Exhausted(f"a variable has more than {_LONGEST_RANGE:,} values")


def _for_each_filling(table: _Local, body: Callable[[_Local], Constraint]) -> Iterator[Constraint]:
    try:
        result = body(table)
    except _Missing as missing:
        if missing.args[0] is not table:
            raise
        place = missing.args[1]
    else:
        yield result
        return
    for value in range(1, table.high + 1):
        table.entries[place] = value
        yield from _for_each_filling(table, body)
    del table.entries[place]


def _either(condition: Constraint, then: Constraint, otherwise: Constraint) -> Constraint:
    cases = ([condition, then], [negated(condition), otherwise])
    return joined(True, (joined(False, case) for case in cases))
