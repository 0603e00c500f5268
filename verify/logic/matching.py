"""Which values a quantified variable should take: those that make its terms appear in a step.

Nothing here is trusted. A poor choice loses a proof, and cannot make one.
"""

from collections.abc import Iterator
from typing import NamedTuple

from verify.kernel.sorts import BOOL, fits, is_function
from verify.kernel.syntax import head_of
from verify.kernel.terms import ARITHMETIC, BINDERS, COMPARISONS, DEFINITIONS, Term, unfold_head

QUANTIFIERS = ("forall", "exists")
RELATIONS = (*COMPARISONS, "between")
_ALGEBRAIC = (*RELATIONS, *ARITHMETIC, "and", "or", "not", "implies", "iff", "ite", "num", "bool")


class Pattern(NamedTuple):
    """An application under a quantifier, whose variable has the index `depth` there."""

    term: Term
    depth: int

    def value_in(self, term: Term) -> Term | None:
        """The value of the variable at which the pattern is `term`. Inner variables match all."""
        found: dict[int, Term] = {}
        return found.get(self.depth) if _match(self.term, term, 0, found) else None


def _match(pattern: Term, term: Term, inner: int, found: dict[int, Term]) -> bool:
    if pattern.op == "bound" and pattern.data[0] >= inner:
        suits = not term.loose and fits(term.sort, pattern.sort)
        return suits and found.setdefault(pattern.data[0] - inner, term).key == term.key
    if not pattern.loose or not pattern.args:
        return pattern.key == term.key
    inner += pattern.op in BINDERS
    return (pattern.op, len(pattern.args)) == (term.op, len(term.args)) and all(
        _match(part, other, inner, found)
        for part, other in zip(pattern.args, term.args, strict=True)
    )


def patterns(quantifier: Term) -> list[Pattern]:
    """The applications that hold its variable, also inside definitions.

    Of two, the one that holds more of the variables quantified along with it says more, and the
    other is left out.
    """
    found: dict[tuple[int, int], tuple[Pattern, frozenset[int]]] = {}

    def walk(term: Term, along: tuple[bool, ...], leading: bool) -> None:
        depth = len(along)
        if all(index != depth for index, _ in term.loose):
            return
        if term.op == "app" and not term.args[0].loose:
            others = frozenset(depth - i for i, _ in term.loose if i < depth and along[-1 - i])
            found.setdefault((term.key, depth), (Pattern(term, depth), others))
            if term.sort == BOOL and (body := unfold_head(term)) is not None:
                walk(body, along, leading)
        if term.op in BINDERS:
            leading = leading and term.op == quantifier.op
            along = (*along, leading)
        for position, part in enumerate(term.args, 1):
            is_tail = term.op in (*QUANTIFIERS, "implies", "and") and position == len(term.args)
            walk(part, along, leading and is_tail)

    walk(quantifier.args[0], (), True)
    held = {others for _, others in found.values()}
    return [pattern for pattern, own in found.values() if not any(own < more for more in held)]


def applications(term: Term, seen: set[int]) -> Iterator[Term]:
    """The whole applications in `term`, outside its quantifiers and the parts already `seen`."""
    waiting = [term]
    while waiting:
        part = waiting.pop()
        if part.args and part.key not in seen and part.op not in (*DEFINITIONS, *QUANTIFIERS):
            seen.add(part.key)
            if part.op == "app" and not part.loose:
                yield part
            waiting.extend(reversed(part.args))


def is_recursion(term: Term) -> bool:
    return term.op == "app" and term.args[0].op == "rec" and not is_function(term.sort)


_hiding: dict[int, bool] = {}


def has_quantifier(term: Term) -> bool:
    """Whether a formula has a quantifier, written out or inside a definition."""
    if term.key not in _hiding:
        parts = () if term.op == "rec" else term.args
        _hiding[term.key] = term.op in QUANTIFIERS or any(map(has_quantifier, parts))
    return _hiding[term.key]


def quantified_parts(formula: Term, positive: bool) -> Iterator[tuple[Term, bool]]:
    """Its outermost quantifiers and the definitions that hide one, each with whether it is
    asserted or denied where the formula is `positive`."""
    if not has_quantifier(formula):
        return
    op = formula.op
    if op in QUANTIFIERS or (formula.sort == BOOL and head_of(formula).op == "def"):
        if not formula.loose:
            yield formula, positive
        return
    for position, part in enumerate(() if op in DEFINITIONS else formula.args):
        if op == "not" or (op == "implies" and position == 0):
            yield from quantified_parts(part, not positive)
            continue
        yield from quantified_parts(part, positive)
        if op not in ("and", "or", "implies"):
            yield from quantified_parts(part, not positive)


def unknowns(term: Term) -> Iterator[int]:
    """The keys of the parts that real algebra cannot look into."""
    if term.op not in _ALGEBRAIC:
        yield term.key
    else:
        for part in term.args:
            yield from unknowns(part)


def is_nonlinear(term: Term) -> bool:
    """Whether it multiplies or divides by an unknown."""
    if term.op == "mul" and "num" not in (term.args[0].op, term.args[1].op):
        return True
    if term.op == "div" and term.args[1].op != "num":
        return True
    return term.op in _ALGEBRAIC and any(map(is_nonlinear, term.args))
