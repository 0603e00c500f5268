"""The checker accepts no certificate of a step that is false."""

import operator
import random
from fractions import Fraction
from math import prod

import pytest
from certificates.steps import (
    STEPS,
    P,
    Q,
    R,
    S,
    certificate_of,
    f,
    g,
    i,
    j,
    k,
    step,
    total,
    x,
    y,
    z,
)

from verify import kernel
from verify.kernel import inference, smtlib, solver
from verify.kernel.checker import (
    BadCertificate,
    Clash,
    Farkas,
    Law,
    Product,
    Split,
    alternatives,
    check,
    comparison,
    law_formula,
)
from verify.kernel.evaluation import evaluate
from verify.kernel.obligations import Obligation
from verify.kernel.polynomials import polynomial
from verify.kernel.sorts import INT, REAL
from verify.kernel.syntax import (
    FALSE,
    TRUE,
    all_of,
    any_of,
    between,
    cases,
    ceil,
    exists,
    floor,
    forall,
    iff,
    implies,
    lam,
    negate,
    substitute,
    subterms,
    variable,
)
from verify.kernel.terms import COMPARISONS, Term, TermError, as_term, build, with_args

HALF = as_term(Fraction(1, 2))
SWAPS = {"lt": "le", "le": "lt", "gt": "ge", "ge": "gt", "eq": "le", "ne": "eq", "add": "sub"}
SWAPS |= {"sub": "add", "mul": "add", "and": "or", "or": "and", "implies": "iff", "iff": "implies"}
SWAPS |= {"forall": "exists", "exists": "forall", "floor": "ceil", "ceil": "floor", "div": "mul"}


def edits(obligation):
    """Pairs of a part and what may stand in its place."""
    parts = {t.key: t for root in (*obligation.facts, obligation.goal) for t in subterms(root)}
    yield from ((fact, TRUE) for fact in obligation.facts)
    for part in parts.values():
        if part.op in SWAPS:
            yield part, Term(SWAPS[part.op], part.args, part.data, part.hint)
        elif part.op == "num":
            yield from ((part, part + change) for change in (1, -HALF))
        elif part.op == "var" and part.sort == INT:
            yield part, variable(part.data[0], REAL)


def moved(obligation, certificate, old, new):
    """Both with the edit made throughout, so that the certificate still fits the step's shape."""

    def edited(value):
        if isinstance(value, Term):
            same = value.key == old.key
            return new if same else with_args(value, tuple(map(edited, value.args)))
        if isinstance(value, tuple):
            return getattr(type(value), "_make", tuple)(map(edited, value))
        return value

    facts, goal, nodes = edited((obligation.facts, obligation.goal, tuple(certificate)))
    return Obligation(facts, goal, obligation.algebra), nodes


def complaint(obligation, certificate):
    try:
        check(obligation, certificate)
    except BadCertificate as error:
        return str(error)
    return None


def test_a_certificate_does_not_move_to_a_mutant_that_is_false():
    chance, complaints, accepted = random.Random(13), [], 0
    token = solver.settings.set(solver.Settings(rlimit=20_000))
    for name, obligation in STEPS.items():
        options = list(edits(obligation))
        for old, new in chance.sample(options, min(len(options), 4)):
            try:
                mutant, certificate = moved(obligation, certificate_of(name), old, new)
            except TermError:
                continue
            said = complaint(mutant, certificate)
            accepted += said is None
            if solver.ask_z3(smtlib.script(mutant.facts, mutant.goal, mutant.algebra))[0] == "sat":
                assert said, (name, old, new)
                complaints.append(said)
    solver.settings.reset(token)
    assert len(complaints) > 80 and accepted > 10
    assert {"a sum does not cancel", "a sum is not false"} < set(complaints)
    assert "only a bound between integers can be rounded" in complaints


def summed(*parts):
    """Each part is a bound, or a weight with the bounds to multiply."""
    rows = [part if isinstance(part, tuple) else (1, part) for part in parts]
    return Farkas(tuple(Product(Fraction(weight), tuple(bounds)) for weight, *bounds in rows))


def times(bound, factor):
    return Product(Fraction(1), (bound,), factor)


def using(name, *terms):
    return [Law(name, terms), Split(law_formula(Law(name, terms)))]


def rounded(low, high):
    """The certificate that `low < high` gives `low + 1 <= high`."""
    return [
        Law("rounding", (low, high)),
        Split(any_of(high <= low, low + 1 <= high)),
        summed(low < high, high <= low),
        Clash(low + 1 <= high),
    ]


def naming(existential, name, body):
    return [
        Law("witness", (existential, name)),
        Split(implies(existential, body)),
        Clash(existential),
    ]


c, d = variable("c", INT), variable("d", INT)
some, some_not = exists(k, S(k)), exists(k, negate(S(k)))
never_half = forall(k, 2 * k != 1)
LOOSE = Term("bound", data=(0, INT))

# A false step, a certificate with just one fault, and the complaint.
FORGERIES = {
    "1/2 as an integer": (
        step(never_half, FALSE),
        [
            Law("instance", (never_half, HALF)),
            Split(implies(never_half, FALSE)),
            Clash(never_half),
            Split(FALSE),
        ],
        "ill-sorted",
    ),
    "a real as an integer": (
        step(never_half, 2 * x != 1),
        [Law("instance", (never_half, x))],
        "ill-sorted",
    ),
    "cases on a number": (step(x > 0), [Law("cases", (x,))], "ill-sorted"),
    "a formula as a factor": (
        step(x >= 0, FALSE),
        [Farkas((times(x >= 0, x >= 0),))],
        "not a number",
    ),
    "a loose variable": (step(P), [Law("cases", (LOOSE > 0,))], "not whole"),
    "a number for a term": (step(P), [Clash(1)], "not known"),
    "a witness from the goal": (step(some, S(c)), [*naming(some, c, S(c)), Clash(S(c))], "not new"),
    "one witness for two": (
        step(some, some_not, FALSE),
        [*naming(some, c, S(c)), *naming(some_not, c, negate(S(c))), Clash(S(c))],
        "not new",
    ),
    "a witness used before it is named": (
        step(some, FALSE),
        [Law("cases", (S(c),))],
        "unknown variable",
    ),
    "a numeral as a witness": (
        step(some, S(0)),
        [*naming(some, as_term(0), S(0)), Clash(S(0))],
        "wrong sort",
    ),
    "an integer witness of a real": (
        step(exists(z, 2 * z == 1), FALSE),
        [Law("witness", (exists(z, 2 * z == 1), c))],
        "wrong sort",
    ),
    "an instance of an existential": (
        step(some, S(i)),
        [Law("instance", (some, i)), Split(implies(some, S(i))), Clash(some), Clash(S(i))],
        "not known",
    ),
    "an instance of a lambda": (
        step(S(i)),
        [Law("instance", (lam(k, k > 0), i))],
        "only a quantifier",
    ),
    "rounding a real": (step(x < i, x + 1 <= i), rounded(x, i), "between integers"),
    "rounding to a real": (step(i < x, i + 1 <= x), rounded(i, x), "between integers"),
    "rounding a half": (step(i / 2 < j, i / 2 + 1 <= j), rounded(i / 2, j), "between integers"),
    "rounding in a sum": (
        step(i < j, i + 2 <= j),
        [summed(i < j, negate(i + 2 <= j))],
        "not false",
    ),
    "weak bounds that meet": (step(x <= y, x < y), [summed(x <= y, negate(x < y))], "not false"),
    "a negative weight": (
        step(x > 0, x > -1, FALSE),
        [summed(x > 0, (-1, x > -1))],
        "not positive",
    ),
    "a weight of zero": (step(x > 0, FALSE), [summed((0, x > 0))], "not positive"),
    "a float": (step(x > 0, FALSE), [Farkas((Product(float("nan"), (x > 0,)),))], "not exact"),
    "an empty sum": (step(FALSE), [summed()], "not false"),
    "a strict times a weak bound": (
        step(x > 0, y >= 0, x * y > 0),
        [summed((1, x > 0, y >= 0), negate(x * y > 0))],
        "not false",
    ),
    "a square as positive": (
        step(x * x > 0),
        [Farkas((Product(Fraction(1), (), x), *summed(negate(x * x > 0)).products))],
        "not false",
    ),
    "a bound times any factor": (
        step(x > 0, FALSE),
        [Farkas((times(x > 0, as_term(-1)), *summed(x > 0).products))],
        "not cancel",
    ),
    "≠ as a bound": (step(x != 0, FALSE), [summed(x != 0)], "not a bound"),
    "cancelling a quotient": (step(x / y * y >= x), [summed(negate(x / y * y >= x))], "not cancel"),
    "congruence of two functions": (
        step(f(i) == g(i)),
        [Law("congruence", (f(i), g(i)))],
        "different shapes",
    ),
    "congruence under a binder": (
        step(total(lam(k, k + i), 1) == total(lam(k, i + i), 1)),
        [Law("congruence", (total(lam(k, k + i), 1), total(lam(k, i + i), 1)))],
        "different shapes",
    ),
    "the other branch's case": (
        step(any_of(P, Q), P),
        [Split(any_of(P, Q)), Clash(P), Clash(P)],
        "not known",
    ),
    "a case left out": (step(any_of(P, Q), P), [Split(any_of(P, Q)), Clash(P)], "left open"),
    "nothing": (step(P), [], "left open"),
    "splitting a literal": (step(P, Q), [Split(P)], "does not apply"),
    "an invented law": (step(P), [Law("axiom", (P,))], "no such law"),
}


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_refused(name):
    obligation, certificate, expected = FORGERIES[name]
    assert expected in complaint(obligation, certificate)


def test_the_honest_twins_of_the_forgeries_pass():
    check(step(i < j, i + 1 <= j), rounded(i, j))
    check(step(x > 0, y > 0, x * y > 0), [summed((1, x > 0, y > 0), negate(x * y > 0))])
    check(
        step(some, forall(k, negate(S(k))), FALSE),
        [
            *naming(some, d, S(d)),
            *using("instance", forall(k, negate(S(k))), d),
            Clash(forall(k, negate(S(k)))),
            Clash(S(d)),
        ],
    )


def test_the_kernel_does_not_believe_its_adviser():
    class Liar:
        def offer(self, obligation):
            return [summed(x <= y, negate(x < y))]

        def rejected(self, step, reason):
            reasons.append(reason)

    reasons, token = [], inference.adviser.set(Liar())
    with pytest.raises(kernel.ProofError, match="does not follow"):
        kernel.decide(x < y, [kernel.assume(x <= y)])
    inference.adviser.reset(token)
    assert reasons == ["a sum is not false"]


def random_number(chance, depth):
    if not depth:
        return chance.choice([i, j, x, y, as_term(2), HALF])
    a, b = (random_number(chance, chance.randrange(depth)) for _ in range(2))
    return chance.choice(
        [a + b, a - b, a * b, -a, a / 3, floor(a), ceil(a), a / (b * b + 1), cases(P, a, b)]
    )


def random_formula(chance, depth):
    if not depth:
        a, b, c = (random_number(chance, chance.randrange(2)) for _ in range(3))
        return chance.choice([P, Q, R, between(a, b, c), *(build(op, a, b) for op in COMPARISONS)])
    a, b, c = (random_formula(chance, chance.randrange(depth)) for _ in range(3))
    negated = build("not", a)
    return chance.choice(
        [negated, all_of(a, b, c), any_of(a, b), implies(a, b), iff(a, b), cases(a, b, c)]
    )


def random_point(chance):
    values = [(name, as_term(chance.randint(-1, 2))) for name in (i, j)]
    values += [(name, as_term(Fraction(chance.randint(-2, 3), 2))) for name in (x, y)]
    values += [(name, chance.choice([TRUE, FALSE])) for name in (P, Q, R)]

    def value_of(term):
        for name, value in values:
            term = substitute(term, name, value)
        return evaluate(term)

    return value_of


def test_the_checker_reads_terms_as_evaluation_does():
    chance = random.Random(3)
    for _ in range(150):
        value_of, formula = random_point(chance), random_formula(chance, chance.randrange(3))
        for one in (formula, build("not", formula)):
            if (branches := alternatives(one)) is not None:
                assert value_of(one) == any(all(map(value_of, branch)) for branch in branches)
            if sides := comparison(one):
                low, relation, high = sides
                assert value_of(one) == getattr(operator, relation)(value_of(low), value_of(high))
        number = random_number(chance, 3)
        parts = {part.key: part for part in subterms(number)}
        summands = polynomial(number).items()
        assert value_of(number) == sum(
            weight * prod(value_of(parts[key]) for key in keys) for keys, weight in summands
        )


def test_every_law_that_the_checker_states_is_true():
    chance, stated = random.Random(4), set()
    for _ in range(150):
        value_of = random_point(chance)
        a, b = (random_number(chance, chance.randrange(2)) for _ in range(2))
        for law in (
            Law("cases", (random_formula(chance, 1),)),
            Law("meaning", (a,)),
            Law("rounding", (a, b)),
            Law("congruence", (a, b)),
            Law("congruence", (a, substitute(a, x, y))),
        ):
            try:
                formula = law_formula(law)
            except BadCertificate:
                continue
            stated.add(law.name)
            assert value_of(formula) is True, law
    assert len(stated) == 4
