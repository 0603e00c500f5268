"""Checks a certificate of a solver step, in exact arithmetic and with no solver. Trusted.

A certificate is a tree, listed root first and branch by branch. At the root, the facts and the
negated goal are known. If what is known at a node can hold, so can what is known in one of its
branches. A leaf has no branch; so nothing meets the root, and the step is valid.

| Node               | Needs                                  | Branches                         |
|--------------------|----------------------------------------|----------------------------------|
| `Law(name, terms)` | nothing                                | one, with `law_formula` of it    |
| `Split(formula)`   | the formula                            | its `alternatives`               |
| `Clash(formula)`   | the formula and its negation           | none                             |
| `Farkas(products)` | bounds that add up to something false  | none                             |
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from verify.kernel.obligations import Obligation
from verify.kernel.polynomials import ONE, Polynomial, combination, gap, polynomial, product
from verify.kernel.sorts import BOOL, INT, REAL, Sort, is_function
from verify.kernel.terms import DEFINITIONS, Term, TermError, body_at, build


class BadCertificate(Exception):
    """The certificate does not show the step. Nothing follows about the step itself."""


class Law(NamedTuple):
    name: str
    terms: tuple[Term, ...]


class Split(NamedTuple):
    formula: Term


class Clash(NamedTuple):
    formula: Term


class Product(NamedTuple):
    """The weight times each known bound, read as p > 0, p ≥ 0 or p = 0.

    With an equation among the bounds, the weight has any sign and `times` is one more factor.
    Without, the weight is positive and the square of `times` is one more factor.
    """

    weight: Fraction
    bounds: tuple[Term, ...]
    times: Term | None = None


class Farkas(NamedTuple):
    """Products whose sum is a negative constant, or is 0 though one of them is positive."""

    products: tuple[Product, ...]


Node: TypeAlias = Law | Split | Clash | Farkas
Certificate: TypeAlias = Sequence[Node]
Branches: TypeAlias = list[list[Term]]


class Visit(NamedTuple):
    node: Node
    known: Mapping[int, Term]  # by key
    branches: Branches  # the formulas that each one adds


def _need(condition: bool, complaint: str) -> None:
    if not condition:
        raise BadCertificate(complaint)


def negation(formula: Term) -> Term:
    return formula.args[0] if formula.op == "not" else build("not", formula)


def signed(formula: Term) -> tuple[bool, Term]:
    return (False, formula.args[0]) if formula.op == "not" else (True, formula)


def alternatives(formula: Term) -> Branches | None:
    """A formula as a disjunction of conjunctions, one level deep. None for a literal."""
    holds, core = signed(formula)

    def same(part: Term) -> Term:
        return part if holds else negation(part)

    match core.op, core.args:
        case "bool", _:
            return [[]] if core.data == holds else []
        case "not", (a,):
            return [[a]]
        case "and" | "or", parts:
            together = (core.op == "and") == holds
            return [list(map(same, parts))] if together else [[same(part)] for part in parts]
        case "implies", (a, b):
            return [[negation(a)], [b]] if holds else [[a, negation(b)]]
        case "iff", (a, b):
            return [[a, same(b)], [negation(a), negation(same(b))]]
        case "ite", (condition, a, b):
            return [[condition, same(a)], [negation(condition), same(b)]]
        case "between", (low, x, high):
            return [[low <= x, x <= high]] if holds else [[x < low], [high < x]]
        case "eq" | "ne", (a, b) if (core.op == "ne") == holds:
            return [[a < b], [b < a]]
        case "ne", (a, b):
            return [[a == b]]
    return None


def comparison(formula: Term) -> tuple[Term, str, Term] | None:
    """A bound as (low, relation, high), where the relation is `lt`, `le` or `eq`."""
    holds, core = signed(formula)
    if core.op == "eq" and holds:
        return core.args[0], "eq", core.args[1]
    if core.op not in ("lt", "le", "gt", "ge"):
        return None
    low, high = core.args if (core.op in ("lt", "le")) == holds else core.args[::-1]
    return low, "lt" if (core.op in ("lt", "gt")) == holds else "le", high


def differences(left: Term, right: Term) -> Iterator[tuple[Term, Term]]:
    """The outermost numbers and formulas in which two terms of one shape differ."""
    alike = (left.op, left.data, len(left.args)) == (right.op, right.data, len(right.args))
    _need(alike and left.op not in DEFINITIONS, "a congruence joins terms of different shapes")
    for a, b in zip(left.args, right.args, strict=True):
        if a.key == b.key:
            continue
        if a.loose or b.loose or is_function(a.sort) or is_function(b.sort):
            yield from differences(a, b)
        else:
            yield a, b


def _congruence(left: Term, right: Term) -> Term:
    formula = left == right
    for a, b in reversed(list(differences(left, right))):
        formula = build("implies", a == b, formula)
    return formula


def _instance(quantifier: Term, value: Term) -> Term:
    _need(quantifier.op in ("forall", "exists"), "only a quantifier has instances")
    pair = quantifier, body_at(quantifier, value)
    return build("implies", *(pair if quantifier.op == "forall" else pair[::-1]))


def _witness(quantifier: Term, name: Term) -> Term:
    """The converse of an instance. Some value makes it true; `walk` sees that the name is new."""
    _need(name.op == "var" and name.sort == quantifier.data, "a witness has the wrong sort")
    return build("implies", *_instance(quantifier, name).args[::-1])


def _meaning(term: Term) -> Term:
    match term.op, term.args:
        case "ite", (condition, a, b):
            return build("ite", condition, term == a, term == b)
        case "floor", (x,):
            return build("and", term <= x, x < term + 1)
        case "ceil", (x,):
            return build("and", x <= term, term < x + 1)
        case "div", (a, b):
            return build("or", b == 0, term * b == a)
    raise BadCertificate(f"`{term.op}` has no law")


def _rounding(low: Term, high: Term) -> Term:
    _need(low.sort == high.sort == INT, "only a bound between integers can be rounded")
    return build("or", high <= low, low + 1 <= high)


_LAWS: Mapping[tuple[str, int], Callable[..., Term]] = {
    ("cases", 1): lambda formula: build("or", formula, negation(formula)),
    ("congruence", 2): _congruence,
    ("instance", 2): _instance,
    ("witness", 2): _witness,
    ("meaning", 1): _meaning,
    ("rounding", 2): _rounding,
}


def law_formula(law: Law) -> Term:
    _need((law.name, len(law.terms)) in _LAWS, "there is no such law")
    return _LAWS[law.name, len(law.terms)](*law.terms)


def _add_up(products: Iterable[Product]) -> None:
    parts, positive = [], False
    for weight, bounds, times in products:
        value: Polynomial = ONE
        relations = set()
        for bound in bounds:
            if (sides := comparison(bound)) is None:
                raise BadCertificate("a factor is not a bound")
            low, relation, high = sides
            value = product(value, gap(low, high))
            relations.add(relation)
        _need(type(weight) is Fraction, "a weight is not exact")
        _need(weight > 0 or "eq" in relations, "an inequality has a weight that is not positive")
        if times is not None:
            _need(times.sort in (INT, REAL), "a factor is not a number")
            for _ in range(1 if "eq" in relations else 2):
                value = product(value, polynomial(times))
        positive |= relations <= {"lt"} and times is None
        parts.append((weight, value))
    total = combination(parts)
    _need(set(total) <= {()}, "a sum does not cancel")
    _need(total[()] < 0 if total else positive, "a sum is not false")


def _branches(node: Node, known: Mapping[int, Term], names: set[tuple[str, Sort]]) -> Branches:
    def use(*formulas: Term) -> None:
        present = all(type(formula) is Term and formula.key in known for formula in formulas)
        _need(present, "a formula is used where it is not known")

    def mention(*terms: Term) -> None:
        _need(all(type(term) is Term and not term.loose for term in terms), "a term is not whole")
        _need(all(term.free <= names for term in terms), "a term has an unknown variable")

    match node:
        case Law("witness", (quantifier, name)):
            mention(quantifier)
            _need(type(name) is Term and not name.free & names, "a witness is not new")
            return [[law_formula(Law("witness", (quantifier, name)))]]
        case Law(str(name), tuple(terms)) if name != "witness":
            mention(*terms)
            return [[law_formula(Law(name, terms))]]
        case Split(formula):
            use(formula)
            if (branches := alternatives(formula)) is not None:
                return branches
        case Clash(formula):
            use(formula)
            use(negation(formula))
            return []
        case Farkas(tuple(products)):
            for _, bounds, times in products:
                _need(type(bounds) is tuple, "the factors are not a tuple")
                use(*bounds)
                mention(*([] if times is None else [times]))
            _add_up(products)
            return []
    raise BadCertificate("a node does not apply")


def walk(obligation: Obligation, certificate: Certificate) -> Iterator[Visit]:
    """Each node, once it is checked. The step is shown only if this runs to its end."""
    root = [*obligation.facts, negation(obligation.goal)]
    _need(all(term.sort == BOOL and not term.loose for term in root), "a fact is not a formula")
    waiting: list[tuple[dict[int, Term], set[tuple[str, Sort]], list[Term]]] = [({}, set(), root)]
    for node in certificate:
        _need(bool(waiting), "it goes on after its last case")
        known, names, added = waiting.pop()
        known = known | {formula.key: formula for formula in added}
        names = names.union(*(formula.free for formula in added))
        try:
            branches = _branches(node, known, names)
        except (TermError, RecursionError):
            raise BadCertificate("a term is ill-sorted, or too large") from None
        yield Visit(node, known, branches)
        waiting += [(known, names, branch) for branch in reversed(branches)]
    _need(not waiting, "a case is left open")


def check(obligation: Obligation, certificate: Certificate) -> None:
    """Raises `BadCertificate` unless the certificate shows that the facts imply the goal."""
    for _ in walk(obligation, certificate):
        pass
