"""Laws of ln and of real powers, from the four axioms."""

from fractions import Fraction

from verify import kernel
from verify.logic import (
    REAL,
    Fact,
    Proof,
    Term,
    all_of,
    any_of,
    cases,
    forall,
    iff,
    lemma,
    ln,
    power,
    sqrt,
    variable,
    variables,
)
from verify.model.variables import x, y, z

e = variable("e", REAL)  # an exponent
large, small = variables("α β", REAL)


def _axiom(name: str) -> Fact:
    return Fact(kernel.axiom(name))


@lemma(forall(x, y, x > 0, y > 0, all_of(x * y > 0, ln(x * y) == ln(x) + ln(y))))
def ln_of_product(p: Proof) -> None:
    """ln turns products into sums."""
    p.fix()
    p.hence(x * y > 0)
    p.qed(_axiom("ln-of-product"))


@lemma(ln(1) == 0)
def ln_of_one(p: Proof) -> None:
    """ln 1 = 0."""
    p.qed(ln_of_product(1, 1))


@lemma(forall(x, y, x > 0, y > 0, all_of(y / x > 0, ln(y / x) == ln(y) - ln(x))))
def ln_of_quotient(p: Proof) -> None:
    """ln turns quotients into differences."""
    p.fix()
    p.hence(all_of(y / x > 0, y / x * x == y))
    p.qed(ln_of_product(y / x, x))


@lemma(forall(x, y, x > 0, y > 0, ln(y) - ln(x) <= (y - x) / x))
def ln_below_tangents(p: Proof) -> None:
    """ln lies below its tangent at x."""
    p.fix()
    p.chain(ln(y) - ln(x), "≤", y / x - 1, ln_of_quotient(x, y), _axiom("ln-below-tangent"))
    p.hence(p.goal)


@lemma(forall(x, y, x > 0, y > 0, all_of(iff(x < y, ln(x) < ln(y)), iff(y < x, ln(y) < ln(x)))))
def ln_increasing(p: Proof) -> None:
    """ln is strictly increasing."""
    p.fix()
    p.hence(p.goal, ln_below_tangents(x, y), ln_below_tangents(y, x))


_ahead = large * (y - 1) > small * (z - 1)
_in_order = (large, small, y, z, small > 0, large >= small, y > 0, z > 0)


@lemma(forall(_in_order, _ahead, large * ln(y) > small * ln(z)))
def bernoulli(p: Proof) -> None:
    """Bernoulli's inequality y^r ≥ 1 + r(y − 1), for r = α/β ≥ 1, in logarithms."""
    p.fix()
    to_z, to_one = (z - y) / y, (1 - y) / y
    p.hence((large - small) * to_one + small * to_z < 0)
    p.hence(small * (ln(z) - ln(y)) <= small * to_z, ln_below_tangents(y, z))
    p.have(-ln(y) <= to_one, ln_below_tangents(y, 1), ln_of_one)
    p.hence(p.goal, (large - small) * to_one + small * to_z < 0)


@lemma(forall(x, e, x > 0, all_of(power(x, e) > 0, ln(power(x, e)) == e * ln(x))))
def ln_of_power(p: Proof) -> None:
    """A power of a positive number is positive, and ln brings its exponent down."""
    p.qed(_axiom("power-of-positive"))


@lemma(forall(e, e > 0, power(0, e) == 0))
def power_of_zero(p: Proof) -> None:
    """A positive power of 0 is 0."""
    p.qed(_axiom("power-of-zero"))


@lemma(forall(x, x >= 0, power(x, 1) == x))
def first_power(p: Proof) -> None:
    """x^1 = x."""
    p.qed(power_of_zero(1), ln_of_power, ln_increasing)


@lemma(forall(x, x > 0, power(x, -1) == 1 / x))
def inverse_power(p: Proof) -> None:
    """x^−1 = 1/x."""
    p.fix()
    p.qed(ln_of_power, ln_of_quotient(x, 1), ln_of_one, ln_increasing(power(x, -1), 1 / x))


@lemma(forall(x, x >= 0, all_of(sqrt(x) >= 0, sqrt(x) * sqrt(x) == x)))
def square_root(p: Proof) -> None:
    """The power 1/2 is the square root."""
    p.fix()
    root = sqrt(x)
    p.algebra(root == 0, root * root == 0)
    p.use(power_of_zero(Fraction(1, 2)))
    p.qed(ln_of_power, ln_of_product(root, root), ln_increasing(root * root, x))


def _has_power(base: Term) -> Term:
    return any_of(base > 0, all_of(base == 0, e > 0))


@lemma(forall(x, e, _has_power(x), all_of(power(x, e) >= 0, iff(x > 0, power(x, e) > 0))))
def power_sign(p: Proof) -> None:
    """A power has the sign of its base."""
    p.fix()
    p.qed(ln_of_power, power_of_zero(e))


@lemma(forall(x, y, e, _has_power(x), _has_power(y), power(x * y, e) == power(x, e) * power(y, e)))
def power_of_product(p: Proof) -> None:
    """(xy)^e = x^e·y^e."""
    p.fix()
    with p.case(any_of(x == 0, y == 0)):
        for left, right in ((x, y), (power(x, e), power(y, e))):
            p.algebra(any_of(left == 0, right == 0), left * right == 0)
        p.qed(power_of_zero(e))
    p.algebra(ln(x * y) == ln(x) + ln(y), e * ln(x * y) == e * ln(x) + e * ln(y))
    p.qed(ln_of_power, ln_of_product, ln_increasing(power(x * y, e), power(x, e) * power(y, e)))


def _ordered(low: Term, high: Term) -> Term:
    return cases(e > 0, low <= high, high <= low)


_has_powers = (x, y, e, _has_power(x), _has_power(y), e != 0)
_root = power(x, 1 / e)


@lemma(forall(_has_powers, iff(x <= y, _ordered(power(x, e), power(y, e)))))
def power_order(p: Proof) -> None:
    """A positive exponent keeps the order of the bases, and a negative one reverses it."""
    p.fix()
    p.hence(iff(ln(x) <= ln(y), _ordered(e * ln(x), e * ln(y))))
    p.use(ln_of_power, power_of_zero(e))
    p.qed(ln_increasing(x, y), ln_increasing(power(x, e), power(y, e)))


@lemma(forall(x, e, _has_power(x), e != 0, all_of(_has_power(_root), power(_root, e) == x)))
def power_of_root(p: Proof) -> None:
    """The e-th power undoes the e-th root."""
    p.fix()
    p.algebra(e > 0, 1 / e > 0)
    p.algebra(e != 0, ln(_root) == 1 / e * ln(x), e * ln(_root) == ln(x))
    p.qed(ln_of_power, ln_increasing(power(_root, e), x), power_of_zero(e), power_of_zero(1 / e))


_four = a, b, c, d = variables("a b c d", REAL)
_in_logs = iff(a * b <= c * d, ln(a) + ln(b) <= ln(c) + ln(d))
_in_powers = iff(a * b <= c * d, _ordered(power(a, e) * power(b, e), power(c, e) * power(d, e)))


@lemma(forall(*_four, a > 0, b > 0, c > 0, d > 0, _in_logs))
def products_in_logs(p: Proof) -> None:
    """Two products compare as the sums of their factors' logarithms do."""
    p.fix()
    p.qed(ln_of_product(a, b), ln_of_product(c, d), ln_increasing(a * b, c * d))


@lemma(forall(*_four, e, *map(_has_power, _four), e != 0, _in_powers))
def products_in_powers(p: Proof) -> None:
    """Two products compare as the products of their factors' powers do, reversed for e < 0."""
    p.fix()
    for left, right in ((a, b), (c, d)):
        p.algebra(_has_power(left), _has_power(right), _has_power(left * right))
    p.qed(power_of_product(a, b, e), power_of_product(c, d, e), power_order(a * b, c * d, e))
