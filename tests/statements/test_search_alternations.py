"""`bounded` against Z3's own decision of formulas whose quantifiers alternate."""

import random

import pytest
import z3

from verify.kernel.terms import COMPARISONS, build
from verify.logic import (
    INT,
    all_of,
    any_of,
    cases,
    define,
    exists,
    forall,
    iff,
    implies,
    natural,
    upto,
    variable,
)
from verify.model import webster
from verify.model.variables import A, i, m, n, s, t, x
from verify.search.statements import by_size
from verify.search.statements.search import Reach, search

SMALL = Reach(2, 2)
_both = define("both", [x, t], all_of(x > 0, t > 0))


@pytest.mark.parametrize(
    "formula",
    [
        exists(t, forall(s, s != t)),
        exists(t, forall(natural(s), webster(s) < t)),
        exists(x, forall(s, s < x + 3)),
        forall(n, n >= 1, exists(upto(i, n), forall(s, s != i + 10))),
        forall(n, exists(t, t == n + 10), n != 2),
        forall(x, implies(exists(n, n > 10), x > 0)),
        forall(x, implies(exists(A, A(1) > 10), x > 0)),
        forall(x, iff(exists(t, t > 10), all_of(x > 0, x < 0))),
        forall(x, cases(exists(t, t > 10), x > 0, x == x)),
        forall(x, _both(1, cases(exists(t, t > 10), 0, 1))),
    ],
    ids=str,
)
def test_a_statement_that_is_false_at_small_values_gets_no_bound(formula):
    assert search(formula, reach=SMALL).bound is None


def test_an_integer_that_cannot_be_large_leaves_the_bound():
    even = forall(m, implies(exists(t, m == 2 * t), m != 1))
    assert search(even, reach=SMALL).bound == {"items": 2, "integers": 2}


def pair(rng, names, depth):
    """One formula of linear arithmetic, as a term and for Z3."""
    if depth == 0:
        (a, za), (b, zb) = names[-1], rng.choice(names)
        op, factor, shift = rng.choice(list(COMPARISONS)), rng.randint(0, 2), rng.randint(-6, 6)
        return build(op, a, factor * b + shift), COMPARISONS[op](za, factor * zb + shift)
    if rng.random() < 0.4:
        (p, zp), (q, zq) = pair(rng, names, depth - 1), pair(rng, names, rng.randrange(depth))
        ours, theirs = rng.choice(
            [(all_of, z3.And), (any_of, z3.Or), (implies, z3.Implies), (iff, lambda a, b: a == b)]
        )
        return ours(p, q), theirs(zp, zq)
    name, twin = variable("snm"[len(names) % 3] + "′" * (len(names) > 3), INT), z3.FreshInt()
    body, other = pair(rng, [*names, (name, twin)], depth - 1)
    ranged, inside = rng.random() < 0.25, z3.And(twin >= 1, twin <= 2)
    head = upto(name, 2) if ranged else name
    if rng.random() < 0.4:
        return forall(head, body), z3.ForAll(twin, z3.Implies(inside, other) if ranged else other)
    return exists(head, body), z3.Exists(twin, z3.And(inside, other) if ranged else other)


def test_random_alternations(monkeypatch):
    monkeypatch.setattr(by_size, "confirmed", lambda *_, **__: None)
    outer, statuses = z3.Int("t"), []
    for seed in range(200):
        rng = random.Random(seed)
        body, twin = pair(rng, [(t, outer)], 3)
        # Under `exists`, no variable but t is part of a counterexample.
        bound = search(forall(t, exists(upto(i, 1), body)), reach=SMALL).bound
        solver = z3.Then("qe", "smt").solver()
        solver.add(outer >= -2, outer <= 2, z3.Not(twin))
        false_inside = solver.check() == z3.sat
        assert bound is None or not false_inside, seed
        statuses.append((bound is not None, false_inside))
    assert min(statuses.count((True, False)), statuses.count((False, True))) > 12
