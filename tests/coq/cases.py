"""Statements that between them use every rule, law and operator, and awkward names."""

import random
from contextlib import suppress
from fractions import Fraction

from verify import kernel
from verify.coq.reducing import reduction
from verify.kernel.axioms import AXIOMS
from verify.kernel.terms import COMPARISONS, as_term, body_at, build
from verify.logic import (
    BOOL,
    FALSE,
    INT,
    REAL,
    Fact,
    Lemma,
    Statement,
    Unevaluable,
    all_of,
    any_of,
    between,
    cases,
    ceil,
    define,
    define_by_recursion,
    evaluate,
    exists,
    floor,
    forall,
    function,
    iff,
    implies,
    lam,
    ln,
    mapping,
    negate,
    power,
    sqrt,
    table,
    upto,
    variable,
    variables,
)

i, k = variables("i k", INT)
x, y = variables("x y", REAL)
P = variable("P", BOOL)
F, G = variable("F", function(INT, REAL)), variable("G", function(INT, INT))
total = define_by_recursion("total", [F, k], y, 0, y + F(k))
seen = define_by_recursion("seen", [G, k], P, FALSE, any_of(P, G(k) == 1))
HALF = Fraction(1, 2)


def number(rng, depth, leaves):
    if not depth:
        return as_term(rng.choice([*leaves, *leaves, 0, 1, 2, -3, HALF, Fraction(-4, 3)]))
    a, b = (number(rng, rng.randrange(depth), leaves) for _ in "ab")
    return rng.choice(
        [
            *(a + b, a - b, a * b, build("div", a, b), -a, floor(a), ceil(a)),
            cases(formula(rng, depth - 1, leaves), a, b),
            total(lam(i, a + i), 2),
        ]
    )


def formula(rng, depth, leaves):
    a, b, c = (number(rng, rng.randrange(depth + 1), leaves) for _ in "abc")
    if not depth or rng.random() < 0.4:
        return rng.choice([*(build(op, a, b) for op in COMPARISONS), between(a, b, c)])
    p, q = (formula(rng, depth - 1, leaves) for _ in "pq")
    each = upto(k, b, start=a), formula(rng, depth - 1, [*leaves, k])
    logic = all_of(p, q, p), any_of(p, q), implies(p, q), iff(p, q), negate(p), cases(p, q, p)
    return rng.choice([*logic, forall(*each), exists(*each)])


def derived(name, theorem):
    statement = Statement(name, theorem.claim)
    return statement, Lemma(statement, lambda p: p.qed(Fact(theorem)))


def evaluated(name, claim, **values):
    return Statement(name, claim), reduction(claim, values, ())


def solved(name, claim, facts=(), definitions=(), algebra=False):
    theorem = kernel.decide(claim, facts, definitions, algebra)
    for free in sorted(claim.free, key=str):
        theorem = kernel.generalize(variable(*free), theorem)
    return derived(name, theorem)


def random_instances(count, seed=0):
    """Integers and numerals for reals, which the kernel simplifies and Coq does not."""
    rng = random.Random(seed)
    for at in range(count):
        claim = formula(rng, 2, [x, x, F(1)])
        theorem = kernel.discharge(claim, kernel.assume(claim))
        for name, values in (x, [2, HALF, floor(sqrt(2))]), (F, [table([1, 2]), lam(i, i / 2)]):
            value = as_term(rng.choice(values))
            theorem = kernel.instantiate(kernel.generalize(name, theorem), value)
        yield derived(f"instance {at}", theorem)


def random_values(count, seed=0):
    """Coq's evaluation must agree with the kernel's."""
    rng = random.Random(seed)
    for at in range(count):
        claim = formula(rng, 2, [])
        with suppress(Unevaluable):
            yield evaluated(f"value {at}", claim if evaluate(claim) else negate(claim))


def by_induction():
    claim = forall(k, total(lam(i, 1), k) >= 0)
    before = implies(k > 0, body_at(claim, k - 1))
    equation = kernel.recursion(total(lam(i, 1), k))
    step = kernel.decide(implies(before, body_at(claim, k)), [equation])
    return derived("induction", kernel.induct(claim, k, step))


def by_choice():
    some = exists(k, G(k) > 1)
    weaker = kernel.decide(G(k) > 0, [kernel.assume(G(k) > 1)])
    shown = kernel.choose(k, kernel.assume(some), kernel.exhibit(exists(i, G(i) > 0), k, weaker))
    return derived("choice", kernel.generalize(G, kernel.discharge(some, shown)))


def awkward_names():
    words = 'Ends *) here. Axiom bad : False. (* "and (*)'
    a, b, c = variable("R", REAL), variable("forall", INT), variable("权 重′", REAL)
    first = define("Z", [a], a + 1, words)
    second = define("Z", [b, variable("_h1", INT)], b + 2)
    claim = forall(a, b, c, variable("Z", INT), first(a) + second(b, 0) + c > a + b + c)
    theorem = kernel.decide(claim, definitions=[first, second])
    statement = Statement("end", claim, words)
    yield statement, Lemma(statement, lambda p: p.qed(Fact(theorem)))
    yield evaluated("Z", exists(a, first(a) == 3), R=2)
    yield evaluated("1. (*", exists(k, define("k", [], 4) == k), k=4)


def all_cases():
    half = define("half", [x], x / 2)
    return [
        *(derived(name, kernel.axiom(name)) for name in AXIOMS),
        by_induction(),
        by_choice(),
        solved("seen", negate(seen(G, 0)), [kernel.recursion(seen(G, 0))]),
        solved("rounding", implies(2 * k > 1, x >= k, all_of(floor(x) >= 1, ceil(-x) < 0))),
        solved("algebra", implies(x > 0, x + 1 / x >= 2), algebra=True),
        solved(
            "quantifiers",
            implies(forall(k, F(k) > k), exists(i, F(i + 1) > 2), forall(k, F(k + 1) > k)),
        ),
        solved(
            "congruence", implies(i == k, total(lam(k, i * F(k)), 2) == total(lam(i, k * F(i)), 2))
        ),
        solved("unfolding", half(k + k) == k, definitions=[half]),
        evaluated("roots", all_of(sqrt(2) * power(3, Fraction(1, 3)) > 2, sqrt(9) + ln(1) == 3)),
        evaluated("functions", forall(mapping(G, 3, 2), any_of(seen(G, 3), G(2) == 2))),
        evaluated(
            "probes", all_of(exists(k, k * k == 9), exists(x, 2 * x == 1), exists(P, negate(P)))
        ),
        evaluated("witness", negate(forall(F, total(F, 2) >= 0)), F=[1, -2]),
        evaluated("witness and theorem", exists(x, x > 1, forall(y, y > x, y > 2)), x=3),
        *awkward_names(),
        *random_instances(12),
        *random_values(20),
    ]
