"""Two different formulas never print alike, however little they differ."""

import random
from contextlib import suppress

import pytest
from logic.test_twins import formula as random_formula

from verify.kernel.syntax import definitions_under, subterms
from verify.kernel.terms import BINDERS, DEFINITIONS, as_term
from verify.logic import BOOL, Term, TermError, all_of, among, exists, forall, maps, negate
from verify.logic.notation import lines, text
from verify.model import divisor_function, instance, nonnegative, picks, positive, value
from verify.model.variables import A2, A, f, i, k, m, n, pi, pi2, u, w, w2, x, y
from verify.suites import catalogue

NAMES = ["n", "m", "w", "w′", "u", "π", "A", "A′", "B", "M", "i", "j", "b", "w_i", "R", "P"]


def places(term, path=(), sorts=()):
    yield term, path, sorts
    if term.op not in DEFINITIONS:
        inner = (term.data, *sorts) if term.op in BINDERS else sorts
        for at, arg in enumerate(term.args):
            yield from places(arg, (*path, at), inner)


def put(term, path, new):
    if not path:
        return new
    args = list(term.args)
    args[path[0]] = put(args[path[0]], path[1:], new)
    return Term(term.op, tuple(args), term.data, term.hint)


def varied(rng, term):
    """With one part changed: to another variable, a neighbour, its negation, or a new name."""
    part, path, sorts = rng.choice(list(places(term)))
    options = [Term("bound", data=pair) for pair in enumerate(sorts) if pair[1] == part.sort]
    with suppress(TermError):
        options += [negate(part)] if part.sort == BOOL else [part + 1, as_term(2)]
    if part.op in BINDERS:
        options += [Term(part.op, part.args, part.data, rng.choice(NAMES))] * 2
    with suppress(TermError):
        if part.op not in DEFINITIONS:
            options.append(Term(part.op, part.args[::-1], part.data, part.hint))
    with suppress(TermError):
        return put(term, path, rng.choice(options or [part]))
    return term


def check_apart(terms):
    seen = {}
    for term in terms:
        for shown in (text(term), tuple(lines(term, 60))):
            first = seen.setdefault(shown, term)
            assert first.key == term.key, f"{text(first, True)}\n{text(term, True)}"
    return len({term.key for term in seen.values()})


def test_variations_of_the_papers_formulas():
    rng, stated = random.Random(1), [part.formula for part in catalogue().statements.values()]
    bodies = [body for one in definitions_under(*stated) for body in one.args]
    small = [term for term in stated + bodies if 12 < len(list(subterms(term))) < 90]
    terms = rng.sample(small, 30)
    once = [varied(rng, term) for term in terms for _ in range(8)]
    assert check_apart([*terms, *once, *(varied(rng, term) for term in once[::3])]) > 150


@pytest.mark.parametrize(
    ("names", "hypotheses", "conclusion"),
    [
        ([n, m, w], [n >= 1, m >= 1, positive(n, w)], w(n) > m),
        ([n, f, i], [divisor_function(f), among(i, n), n >= 0], f(i) > n),
        ([m, w, u], [instance(2, m, w, u), nonnegative(2, m, u)], w(1) > u(1, m)),
        ([m, A, A2], [maps(A, m, 2), maps(A2, m + 1, 2)], value(u(1), A2, 1, m) > 0),
        ([pi, pi2, w2], [maps(pi, 2, 2), positive(2, w2)], picks(pi2, 1, 2) > w2(pi(1))),
    ],
    ids=range(5),
)
def test_every_place_of_a_hypothesis_reads_differently(names, hypotheses, conclusion):
    rng, terms = random.Random(2), []
    for _ in range(80):
        parts = rng.sample(names, len(names)) if rng.random() < 0.2 else list(names)
        for hypothesis in rng.sample(hypotheses, rng.randint(1, len(hypotheses))):
            needed = [
                at for at, p in enumerate(parts) if p.op == "var" and p.data in hypothesis.free
            ]
            parts.insert(rng.randint(needed[-1] + 1, len(parts)), hypothesis)
        last = rng.choice([conclusion, all_of(hypotheses[0], conclusion)])
        terms.append(rng.choice([forall, exists])(*parts, last))
    assert check_apart(terms) > 25


def test_random_arithmetic_and_logic():
    rng = random.Random(3)
    terms = [random_formula(rng, rng.randint(0, 1), [x, y, k]) for _ in range(300)]
    assert check_apart(terms) > 200
