"""Small questions about terms that the prover asks again and again."""

import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from typing import TypeVar

from verify.kernel.sorts import BOOL, is_function, signature
from verify.kernel.syntax import head_of
from verify.kernel.terms import BINDERS, DEFINITIONS, Term, unfold_head, with_args

T = TypeVar("T")

CONNECTIVES = ("and", "or", "not", "implies", "iff")
_TELLING = ("rec", "const", "forall", "exists", "floor", "ceil", "div", "or")


def by_key(function: Callable[[Term], T]) -> Callable[[Term], T]:
    """Remembers the answers. Terms cannot be hashed, but their keys can."""
    answers: dict[int, T] = {}

    @wraps(function)
    def remembering(term: Term) -> T:
        if term.key not in answers:
            answers[term.key] = function(term)
        return answers[term.key]

    return remembering


@by_key
def rank(term: Term) -> int:
    """For ordering terms. Unlike the key, it does not depend on what the process did before."""
    return hash((zlib.crc32(f"{term.op}{term.data}".encode()), *map(rank, term.args)))


@by_key
def size(term: Term) -> int:
    return 1 if term.op in DEFINITIONS else 1 + sum(map(size, term.args))


def is_numeric_definition(term: Term) -> bool:
    return term.op == "def" and signature(term.sort)[1] != BOOL


@by_key
def plain(term: Term) -> Term:
    """With every definition of a number unfolded, so that names make no difference."""
    if is_numeric_definition(term):
        return plain(term.args[0])
    return term if term.op in DEFINITIONS else with_args(term, tuple(map(plain, term.args)))


@by_key
def essence(term: Term) -> Term:
    """With every definition unfolded, but for the recursive ones."""
    if term.op == "def":
        return essence(term.args[0])
    return term if term.op == "rec" else with_args(term, tuple(map(essence, term.args)))


@by_key
def about_functions(term: Term) -> bool:
    """Whether it begins with universal quantifiers of which one runs over functions."""
    if term.op == "forall" and is_function(term.data):
        return True
    if term.op in ("forall", "implies"):
        return about_functions(term.args[-1])
    body = unfolded(term)
    return body is not None and about_functions(body)


@by_key
def _vocabulary(term: Term) -> frozenset[object]:
    own = [term.op if term.op != "rec" else term.key] * (term.op in _TELLING)
    return frozenset(own).union(*map(_vocabulary, () if term.op == "rec" else term.args))


def alike(one: Term, other: Term) -> bool:
    """Whether they differ only in the names of definitions. The first tests save the unfolding."""
    if one.key == other.key or one.sort != other.sort or _vocabulary(one) != _vocabulary(other):
        return one.key == other.key
    return essence(one).key == essence(other).key


def filled(term: Term, values: Sequence[Term]) -> Term:
    """A part of a formula, with the `values` for the variables bound around it, outermost first."""
    done: dict[tuple[int, int], Term] = {}

    def walk(part: Term, depth: int) -> Term:
        if all(index < depth for index, _ in part.loose):
            return part
        if part.op == "bound":
            return values[depth - 1 - int(part.data[0])]
        if (key := (part.key, depth)) not in done:
            depth += part.op in BINDERS
            done[key] = with_args(part, tuple([walk(arg, depth) for arg in part.args]))
        return done[key]

    return walk(term, 0)


@by_key
def unfolded(term: Term) -> Term | None:
    """As `unfold_head`, but in one pass."""
    head, *values = term.args if term.op == "app" else (term,)
    if head.op != "def" or term.loose:
        return unfold_head(term)
    body, taken = head.args[0], 0
    while body.op == "lambda" and taken < len(values):
        body, taken = body.args[0], taken + 1
    return filled(body, values[:taken])(*values[taken:])


def parts(*terms: Term) -> Iterator[Term]:
    """Each different subterm once, outermost first, without looking into definitions."""
    seen, waiting = set(), list(reversed(terms))
    while waiting:
        if (part := waiting.pop()).key not in seen:
            seen.add(part.key)
            yield part
            if part.op not in DEFINITIONS:
                waiting.extend(reversed(part.args))


def applies(term: Term, function: Term) -> bool:
    """Whether the term is a value of the function, with all its arguments given."""
    return term.op == "app" and head_of(term).key == function.key and not is_function(term.sort)


def mentions(term: Term, *variables: Term) -> bool:
    return any(variable.data in term.free for variable in variables)


def replaced(term: Term, changes: dict[int, Term]) -> Term:
    """With the subterms that have these keys changed, all at once."""
    done = dict(changes)

    def walk(part: Term) -> Term:
        if part.key not in done:
            inner = part.args if part.op in DEFINITIONS else tuple(map(walk, part.args))
            done[part.key] = with_args(part, inner)
        return done[part.key]

    return walk(term)


def distinct(terms: "Iterator[Term] | list[Term]") -> list[Term]:
    return list({term.key: term for term in terms}.values())
