"""The exact value of a closed term. Trusted, for witnesses and counterexamples.

Logic here is three-valued: a part with no value (a division by zero, a quantifier over all reals)
makes the whole `Unevaluable`, unless the other parts settle it whatever that value is.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cache, lru_cache, partial
from typing import Any, TypeAlias

from verify.kernel import roots
from verify.kernel.roots import Root, Unevaluable
from verify.kernel.sorts import BOOL, INT, REAL, is_function, signature
from verify.kernel.syntax import maps
from verify.kernel.terms import ARITHMETIC, COMPARISONS, DEFINITIONS, Term

# The values of the bound variables, innermost last. Functions are curried Python callables.
_Scope: TypeAlias = tuple[Any, ...]
_Code: TypeAlias = Callable[[_Scope], Any]

# Tried for a quantifier with no finite range. They can settle it only by being an exception.
_PROBES = {INT: (*range(9), -1), REAL: (0, 1, Fraction(1, 2), 2, -1)}
_compiled: dict[int, _Code] = {}


def evaluate(term: Term) -> Any:
    """A truth value, an `int`, a `Fraction`, a `Root` or a curried function."""
    if term.free:
        raise Unevaluable(f"{min(name for name, _ in term.free)} has no value")
    return _code(term)(())


def _code(term: Term) -> _Code:
    if term.key not in _compiled:
        code = _compile(term)
        if is_function(term.sort) and not term.loose:
            # One object for each closed function, by which a recursion over it is remembered.
            once = cache(partial(code, ()))
            code = lambda _: once()  # noqa: E731
        _compiled[term.key] = code
    return _compiled[term.key]


def _compile(term: Term) -> _Code:
    op, data = term.op, term.data
    if op in ("num", "bool"):
        value = int(data) if term.sort == INT else data
        return lambda _: value
    if op == "bound":
        position = -1 - data[0]
        return lambda scope: scope[position]
    if op == "const":
        return lambda _: _ln if data == "ln" else lambda base: partial(roots.power, base)
    if op in ("forall", "exists"):
        return _quantifier(term)
    parts = [_code(arg) for arg in term.args]
    first, last = parts[0], parts[-1]
    if op in DEFINITIONS:
        arity = len(signature(term.sort)[0])
        return lambda _: first(()) if op == "def" else _recursive(first(()), last(()), arity)
    match op:
        case "lambda":
            return lambda scope: lambda value: first((*scope, value))
        case "app":
            return partial(_application, first, parts[1:])
        case "and" | "or":
            return lambda scope: _settled(op == "or", (partial(part, scope) for part in parts))
        case "implies":
            return lambda scope: _settled(True, (lambda: not first(scope), partial(last, scope)))
        case "iff":
            return lambda scope: first(scope) == last(scope)
        case "not":
            return lambda scope: not first(scope)
        case "ite":
            return lambda scope: parts[1](scope) if first(scope) else last(scope)
        case "between":
            return lambda scope: _between(*(part(scope) for part in parts))
        case "floor" | "ceil" | "neg":
            unary = ARITHMETIC.get(op) or getattr(math, op)
            return lambda scope: unary(_rational(first(scope)))
    binary = _compare if op in COMPARISONS else _calculate
    return lambda scope: binary(op, first(scope), last(scope))


def _application(head: _Code, values: list[_Code], scope: _Scope) -> Any:
    result = head(scope)
    for value in values:
        result = result(value(scope))
    return result


def _recursive(base: Any, step: Any, arity: int, given: tuple[Any, ...] = ()) -> Any:
    if len(given) < arity - 1:
        return lambda value: _recursive(base, step, arity, (*given, value))
    values, following = _series(base, step, given)

    def at(index: int) -> Any:
        while len(values) <= index:
            values.append(following(len(values))(values[-1]))
        return values[max(index, 0)]

    return at


@lru_cache(maxsize=1024)
def _series(base: Any, step: Any, given: tuple[Any, ...]) -> tuple[list[Any], Any]:
    """The values of a recursion so far, from index 0, and its step."""
    for value in given:
        base, step = base(value), step(value)
    return [base], step


def _ln(value: Any) -> int:
    if value != 1:
        raise Unevaluable("a logarithm is irrational or unspecified")
    return 0


def _rational(value: Any) -> Any:
    if type(value) is Root:
        raise Unevaluable("roots can only be multiplied, divided and compared")
    return value


def _compare(op: str, left: Any, right: Any) -> Any:
    if type(left) is Root or type(right) is Root:
        left, right = roots.comparable(left, right)
    return COMPARISONS[op](left, right)


def _between(low: Any, value: Any, high: Any) -> Any:
    return _compare("le", low, value) and _compare("le", value, high)


def _calculate(op: str, left: Any, right: Any) -> Any:
    if op == "div" and right == 0:
        raise Unevaluable("a division by zero")
    if op in ("mul", "div") and (type(left) is Root or type(right) is Root):
        if op == "div":
            right = roots.power(right, -1) if type(right) is Root else Fraction(1, right)
        return roots.product(left, right)
    if op == "div":
        return Fraction(left, right)
    return ARITHMETIC[op](_rational(left), _rational(right))


def _settled(decisive: bool, parts: Iterable[Callable[[], Any]]) -> bool:
    """`decisive` if some part is; its opposite if every part is."""
    failure = None
    for part in parts:
        try:
            if part() == decisive:
                return decisive
        except Unevaluable as error:
            failure = error
    if failure:
        raise failure
    return not decisive


def guard_of(quantifier: Term) -> tuple[str, Term, Term] | None:
    """("between", low, high) or ("maps", size, high), if the variable has such a finite range."""
    body = quantifier.args[0]
    if body.op != ("implies" if quantifier.op == "forall" else "and"):
        return None
    guard = body.args[0]
    if guard.op == "between" and quantifier.data == INT:
        kind, (first, own, second) = "between", guard.args
    elif guard.op == "app" and guard.args[0].key == maps.key:
        kind, (own, first, second) = "maps", guard.args[1:]
    else:
        return None
    independent = all(index for index, _ in first.loose | second.loose)
    return (kind, first, second) if own.op == "bound" and not own.data[0] and independent else None


def _quantifier(term: Term) -> _Code:
    decisive, guard = term.op == "exists", guard_of(term)
    if guard is None:
        whole = _code(term.args[0])
        return lambda scope: _settled(decisive, _probes(term, whole, scope))
    rest = term.args[0].args[1:]
    body = _code(rest[0] if len(rest) == 1 else Term("and", rest))
    kind, ends = guard[0], [_code(end) for end in guard[1:]]

    def run(scope: _Scope) -> bool:
        first, second = (_rational(end((*scope, None))) for end in ends)
        if kind == "between":
            values = range(math.ceil(first), math.floor(second) + 1)
            return _settled(decisive, (partial(body, (*scope, value)) for value in values))
        if first >= 1 > second:
            return not decisive
        return _Table(first, second, {}).search(decisive, lambda table: body((*scope, table)))

    return run


def _probes(term: Term, body: _Code, scope: _Scope) -> Iterator[Callable[[], Any]]:
    for value in (False, True) if term.data == BOOL else _PROBES.get(term.data, ()):
        yield partial(body, (*scope, value))
    if term.data != BOOL:
        raise Unevaluable(f"{term.hint} has no finite range")


class _Missing(Exception):
    """Evaluation needs an entry that the table does not have yet."""


class _Table:
    """A function from [size] to [high], filled in only as far as the formula reads it."""

    def __init__(self, size: int, high: int, entries: dict[int, int]) -> None:
        self.size, self.high, self.entries = size, high, entries

    def __call__(self, index: int) -> int:
        if index in self.entries:
            return self.entries[index]
        if not 1 <= index <= self.size:
            raise Unevaluable("a function is read outside its range")
        raise _Missing(self, index)

    def search(self, decisive: bool, body: Callable[["_Table"], bool]) -> bool:
        try:
            return bool(body(self))
        except _Missing as missing:
            table, index = missing.args
            if table is not self:
                raise
        values = range(1, self.high + 1)
        fuller = (_Table(self.size, self.high, self.entries | {index: one}) for one in values)
        return _settled(decisive, (partial(table.search, decisive, body) for table in fuller))
