"""Immutable, well-sorted terms. Trusted.

A bound variable is the number of binders between it and its own (a de Bruijn index), so
substitution cannot capture, and terms that differ only in the names of bound variables have
the same `key`. A definition is a term that holds its own body, so none can be circular.

| `op`                         | `data`              | `args`                    |
|------------------------------|---------------------|---------------------------|
| num, bool                    | the value           |                           |
| var / bound                  | (name / index, sort)|                           |
| const                        | "ln" or "power"     |                           |
| def / rec                    | the name            | body / base and step      |
| app                          |                     | the function, then values |
| lambda, forall, exists       | the variable's sort | body                      |
| every other, in `_OPERATORS` |                     | operands                  |
"""

from __future__ import annotations

import functools
import itertools
import operator
from collections.abc import Callable, Collection
from decimal import Decimal
from fractions import Fraction
from typing import Any, NoReturn, TypeAlias

from verify.base.errors import InputError
from verify.kernel.sorts import (
    BOOL,
    INT,
    REAL,
    Sort,
    fits,
    function,
    is_function,
    is_sort,
    signature,
    sort_name,
)

Operand: TypeAlias = "Term | int | Fraction"

BINDERS = ("lambda", "forall", "exists")
DEFINITIONS = ("def", "rec")
COMPARISONS: dict[str, Callable[..., Any]] = {
    name: getattr(operator, name) for name in ("eq", "ne", "lt", "le", "gt", "ge")
}
ARITHMETIC: dict[str, Callable[..., Any]] = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg")},
    "div": operator.truediv,
}
_CONSTANTS = {"ln": function(REAL, REAL), "power": function(REAL, REAL, REAL)}
# The operands' sort, their number (None: two or more), and the result (None: as the operands).
_OPERATORS: dict[str, tuple[Sort, int | None, Sort | None]] = {
    **dict.fromkeys(("and", "or"), (BOOL, None, BOOL)),
    **dict.fromkeys(("implies", "iff"), (BOOL, 2, BOOL)),
    **dict.fromkeys(COMPARISONS, (REAL, 2, BOOL)),
    **dict.fromkeys(("add", "sub", "mul"), (REAL, 2, None)),
    **dict.fromkeys(("floor", "ceil"), (REAL, 1, INT)),
    "not": (BOOL, 1, BOOL),
    "between": (REAL, 3, BOOL),
    "neg": (REAL, 1, None),
    "div": (REAL, 2, REAL),
}
_Variables: TypeAlias = frozenset[tuple[Any, Sort]]
# What all terms of one shape have in common, checked once: key, sort, free and loose variables.
_shapes: dict[object, tuple[int, Sort, _Variables, _Variables]] = {}
_MOST_FACTORS = 64
_next_key = itertools.count()


class TermError(InputError):
    """A term that makes no sense, such as the sum of two truth values."""


def _refusal(advice: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise TermError(advice)

    return refuse


class Term:
    """A number, formula or function. Operators build terms; compare terms by their `key`."""

    __slots__ = ("op", "args", "data", "hint", "key", "sort", "free", "loose")  # noqa: RUF023
    op: str
    args: tuple[Term, ...]
    data: Any
    hint: Any  # for display only: a bound variable's name, a definition's description
    sort: Sort
    key: int
    free: frozenset[tuple[str, Sort]]
    loose: frozenset[tuple[int, Sort]]  # bound variables whose binder is outside this term

    def __new__(
        cls, op: str, args: tuple[Term, ...] = (), data: Any = None, hint: Any = None
    ) -> Term:
        if type(args) is not tuple or not _ONLY_TERMS.issuperset(map(type, args)):
            raise TermError(f"the operands of `{op}` must be terms")
        shape = (op, data, *[arg.key for arg in args])
        if (common := _shapes.get(shape) if args else None) is None:
            sort = _sort_of(op, args, data)
            if (simpler := _reduced(op, args, sort)) is not None:
                return simpler
            variables = _variables(op, args, data)
            common = _shapes.setdefault(shape, (next(_next_key), sort, *variables))
        self = object.__new__(cls)
        _set_op(self, op), _set_args(self, args), _set_data(self, data), _set_hint(self, hint)
        key, sort, free, loose = common
        _set_key(self, key), _set_sort(self, sort), _set_free(self, free), _set_loose(self, loose)
        return self

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("terms are immutable")

    def __init_subclass__(cls) -> NoReturn:
        raise TypeError("Term has no subclasses")

    def __reduce__(self) -> tuple[Any, ...]:
        return Term, (self.op, self.args, self.data, self.hint)

    def __repr__(self) -> str:
        return Term.printer(self)

    @staticmethod
    def printer(term: Term) -> str:
        """For messages only. `verify.logic.notation` puts mathematical notation in its place."""
        return f"{term.op}({', '.join(map(repr, term.args or [term.data]))})"

    # Python would answer these at once, or never, where a formula is meant.
    __bool__ = _refusal(
        "a formula is not a Python truth value: for `and`, `or`, `not`, `if`, `a <= x <= b`, "
        "`min` and `max`, write all_of, any_of, negate, cases, between, minimum and maximum"
    )
    __iter__ = __contains__ = _refusal(
        "a term is not a Python list: for `sum(w)`, `for` and `in`, write Sum(w, n), "
        "forall(upto(i, n), …) and among(i, n)"
    )
    __index__ = __round__ = _refusal(
        "a term is not a Python number: for `range(n)`, `[3, 1][i]`, `int` and `math.sqrt`, "
        "write upto(i, n), table([3, 1])(i), floor and sqrt"
    )
    __and__ = __rand__ = __or__ = __ror__ = __invert__ = __xor__ = __rxor__ = _refusal(
        "for `&`, `|`, `~` and `x ^ 2` on terms, write all_of, any_of, negate and x**2"
    )
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refusal(
        "for `a // b` and `a % b` on terms, write floor(a / b) and a - b * floor(a / b)"
    )

    def __getitem__(self, index: Operand | tuple[Operand, ...]) -> Term:
        indices = index if isinstance(index, tuple) else (index,)
        if any(isinstance(one, int) and one < 1 for one in indices):
            raise TermError(f"indices count from 1; for a function's value, write {self}({index})")
        return self(*indices)

    def __call__(self, *values: Operand) -> Term:
        return build("app", self, *values) if values else self

    def __eq__(self, other: Operand) -> Term:  # type: ignore[override]
        return build("iff" if self.sort == BOOL else "eq", self, other)

    def __ne__(self, other: Operand) -> Term:  # type: ignore[override]
        return build("ne", self, other)

    def __lt__(self, other: Operand) -> Term:
        return build("lt", self, other)

    def __le__(self, other: Operand) -> Term:
        return build("le", self, other)

    def __gt__(self, other: Operand) -> Term:
        return build("gt", self, other)

    def __ge__(self, other: Operand) -> Term:
        return build("ge", self, other)

    def __add__(self, other: Operand) -> Term:
        return build("add", self, other)

    def __radd__(self, other: Operand) -> Term:
        return build("add", other, self)

    def __sub__(self, other: Operand) -> Term:
        return build("sub", self, other)

    def __rsub__(self, other: Operand) -> Term:
        return build("sub", other, self)

    def __mul__(self, other: Operand) -> Term:
        return build("mul", self, other)

    def __rmul__(self, other: Operand) -> Term:
        return build("mul", other, self)

    def __truediv__(self, other: Operand) -> Term:
        if isinstance(other, int | Fraction) and other == 0:
            raise TermError(f"{self} is divided by zero")
        return build("div", self, other)

    def __rtruediv__(self, other: Operand) -> Term:
        return build("div", other, self)

    def __neg__(self) -> Term:
        return build("neg", self)

    def __abs__(self) -> Term:
        return build("ite", self >= 0, self, -self)

    def __pow__(self, exponent: Operand) -> Term:
        """A product for a whole exponent, so that it holds for any base; otherwise `power`."""
        term = as_term(exponent)
        if term.op != "num" or term.sort != INT:
            return Term("const", data="power")(self, term)
        if abs(term.data) > _MOST_FACTORS:
            raise TermError(f"`**` stops at {_MOST_FACTORS}; for a positive x, write power(x, p)")
        factors = [self] * abs(int(term.data)) or [as_term(1)]
        product = functools.reduce(operator.mul, factors)
        return product if term.data >= 0 else 1 / product

    def __rpow__(self, base: Operand) -> Term:
        return as_term(base) ** self


_ONLY_TERMS = frozenset([Term])
_set_op, _set_args, _set_data, _set_hint, _set_key, _set_sort, _set_free, _set_loose = (
    getattr(Term, slot).__set__ for slot in Term.__slots__
)


def as_term(value: Operand) -> Term:
    if isinstance(value, Term):
        return value
    if type(value) not in (int, Fraction):
        advice = "; write Fraction(1, 3), not 1/3" if isinstance(value, float) else ""
        raise TermError(f"{value!r} is neither a term nor an exact number{advice}")
    return _numeral(value)


@functools.lru_cache(maxsize=4096)
def _numeral(value: int | Fraction) -> Term:
    return Term("num", data=Fraction(value))


@functools.cache
def _bound(index: int, sort: Sort) -> Term:
    return Term("bound", data=(index, sort))


def digits(number: int) -> str:
    """Its decimal numeral, of any length: `str` refuses more than 4,300 digits."""
    return f"{Decimal(number):f}"


def build(op: str, *operands: Operand) -> Term:
    return Term(op, tuple(map(as_term, operands)))


def _sort_of(op: str, args: tuple[Term, ...], data: Any) -> Sort:
    sorts = [arg.sort for arg in args]
    match op, sorts:
        case "num", [] if type(data) is Fraction:
            return INT if data.denominator == 1 else REAL
        case "bool", [] if type(data) is bool:
            return BOOL
        case "var", [] if type(data[0]) is str and is_sort(data[1]):
            return data[1]  # type: ignore[no-any-return]
        case "bound", [] if type(data[0]) is int and data[0] >= 0 and is_sort(data[1]):
            return data[1]  # type: ignore[no-any-return]
        case "const", [] if data in _CONSTANTS:
            return _CONSTANTS[data]
        case "def", [body]:
            return body
        case "rec", [base, step]:
            (parameters, start), (taken, value) = signature(base), signature(step)
            if (
                taken[:-1] == (*parameters, INT)
                and fits(start, taken[-1])
                and fits(value, taken[-1])
            ):
                return function(*taken)
        case "lambda", [body] if is_sort(data):
            return (data, body)
        case "forall" | "exists", ["Bool"] if is_sort(data):
            return BOOL
        case "ite", ["Bool", first, second] if not is_function(first):
            if fits(first, second) or fits(second, first):
                return second if fits(first, second) else first
        case "app", [sort, _, *_]:
            for position, given in enumerate(sorts[1:], 1):
                if not isinstance(sort, tuple):
                    raise TermError(f"{args[0]} takes {position - 1} arguments, not more")
                if not fits(given, sort[0]):
                    raise TermError(
                        f"argument {position} of {args[0]} must be {sort_name(sort[0])}, "
                        f"but {args[position]} is {sort_name(given)}"
                    )
                sort = sort[1]
            return sort
        case _ if op in _OPERATORS:
            wanted, count, result = _OPERATORS[op]
            if len(sorts) == (count or max(len(sorts), 2)) and all(fits(s, wanted) for s in sorts):
                return result or (REAL if REAL in sorts else INT)
    operands = ", ".join(f"{arg} ({sort_name(arg.sort)})" for arg in args)
    raise TermError(f"`{op}` does not apply to {operands or repr(data)}")


def _variables(op: str, args: tuple[Term, ...], data: Any) -> tuple[_Variables, _Variables]:
    free = frozenset([data] if op == "var" else ()).union(*[arg.free for arg in args])
    loose = frozenset([data] if op == "bound" else ()).union(*[arg.loose for arg in args])
    if op in BINDERS:
        if any(index == 0 and own != data for index, own in loose):
            raise TermError("a bound variable differs in sort from its binder")
        loose = frozenset((index - 1, own) for index, own in loose if index)
    if op in DEFINITIONS and (free or loose):
        names = ", ".join(sorted(name for name, _ in free))
        raise TermError(f"the definition of {data} mentions {names}, which it does not take")
    return free, loose


def _reduced(op: str, args: tuple[Term, ...], sort: Sort) -> Term | None:
    """An equal, simpler term: apply a lambda, drop a needless one, or work out numerals."""
    if op == "app" and args[0].op == "lambda":
        body, taken = args[0], 0
        while body.op == "lambda" and taken < len(args) - 1:
            body, taken = body.args[0], taken + 1
        return _substituted(body, args[taken:0:-1])(*args[taken + 1 :])
    if op == "app" and args[0].op == "app":
        return Term("app", args[0].args + args[1:])
    if op == "lambda" and args[0].op == "app":
        head, *values, last = args[0].args
        if last.op == "bound" and last.data[0] == 0:
            inner = head(*values)
            if inner.sort == sort and all(index for index, _ in inner.loose):
                return _shifted(inner, -1)
    if op == "ite" and args[0].op == "bool":
        return args[1] if args[0].data else args[2]
    if all(arg.op == "num" for arg in args):
        numbers = [arg.data for arg in args]
        if op in COMPARISONS:
            return Term("bool", data=COMPARISONS[op](*numbers))
        if op in ARITHMETIC and (op != "div" or numbers[1] != 0):
            return as_term(ARITHMETIC[op](*numbers))
    return None


def with_args(term: Term, args: tuple[Term, ...]) -> Term:
    if len(args) == len(term.args) and all(map(operator.is_, args, term.args)):
        return term
    return Term(term.op, args, term.data, term.hint)


def _map_loose(term: Term, change: Callable[[int, Sort, int], Term], depth: int = 0) -> Term:
    for index, _ in term.loose:
        if index >= depth:
            break
    else:
        return term
    if term.op == "bound":
        return change(term.data[0], term.sort, depth)
    depth += term.op in BINDERS
    args = [_map_loose(arg, change, depth) if arg.loose else arg for arg in term.args]
    return Term(term.op, tuple(args), term.data, term.hint)


def _shifted(term: Term, by: int) -> Term:
    if not (by and term.loose):
        return term
    return _map_loose(term, lambda index, sort, _: _bound(index + by, sort))


def _substituted(body: Term, values: tuple[Term, ...]) -> Term:
    """The body of as many binders as there are values for them, innermost first."""

    def change(index: int, sort: Sort, depth: int) -> Term:
        if index - depth < len(values):
            return _shifted(values[index - depth], depth)
        return _bound(index - len(values), sort)

    return _map_loose(body, change)


def body_at(binder: Term, value: Term) -> Term:
    """The body of a lambda or quantifier, with `value` for its variable."""
    if binder.op not in BINDERS or not fits(value.sort, binder.data):
        raise TermError(
            f"{value} ({sort_name(value.sort)}) is no value for the variable of {binder}"
        )
    return _substituted(binder.args[0], (value,))


def bind(op: str, variable: Term, body: Term) -> Term:
    """A lambda or quantifier over a variable that is free in `body`."""
    if variable.op != "var" or body.loose:
        raise TermError(f"only a variable can be bound, not {variable}")

    def walk(term: Term, depth: int) -> Term:
        if variable.data not in term.free:
            return term
        if term.op == "var":
            return _bound(depth, term.sort)
        depth += term.op in BINDERS
        return with_args(term, tuple(walk(arg, depth) for arg in term.args))

    return Term(op, (walk(body, 0),), variable.sort, variable.data[0])


def unfold_head(term: Term) -> Term | None:
    """The body of the definition that `term` applies, if it applies one."""
    head, *values = term.args if term.op == "app" else (term,)
    return head.args[0](*values) if head.op == "def" else None


def unfold(term: Term, definitions: Collection[int]) -> Term:
    """`term` with each definition whose key is listed replaced by its body, throughout."""
    if term.op == "def" and term.key in definitions:
        return unfold(term.args[0], definitions)
    if term.op in DEFINITIONS or not term.args or not definitions:
        return term
    return with_args(term, tuple([unfold(arg, definitions) for arg in term.args]))
