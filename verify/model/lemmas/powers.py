"""What a proof by polynomial arithmetic may know about a real power, as lemmas of the kernel."""

import operator
from fractions import Fraction
from functools import cache, reduce

from verify.logic import (
    Lemma,
    Proof,
    Statement,
    Term,
    all_of,
    forall,
    iff,
    lemma,
    ln,
    natural,
    power,
)
from verify.model.lemmas.logarithms import (
    ln_increasing,
    ln_of_one,
    ln_of_power,
    ln_of_product,
    power_of_zero,
)
from verify.model.methods import exponent, power_mean
from verify.model.variables import t, x, y

_LARGEST_ROOT = 12


@cache
def root_law(degree: int) -> Lemma:
    exponent = Fraction(1, degree)
    root = power(x, exponent)
    powers = [reduce(operator.mul, [root] * times) for times in range(1, degree + 1)]

    def script(p: Proof) -> None:
        p.intro(x)
        with p.case(x == 0):
            p.algebra(root == 0, powers[-1] == 0)
            p.qed(power_of_zero(exponent))
        p.use(ln_of_power(x, exponent), *(ln_of_product(lower, root) for lower in powers[:-1]))
        p.qed(ln_increasing(powers[-1], x))

    formula = forall(x, x >= 0, all_of(root >= 0, powers[-1] == x))
    return Lemma(Statement(f"root_of_degree_{degree}", formula), script)


_power, _side = power(x, y), (x - 1) * y


@lemma(
    forall(x, y, x > 0, all_of(_power > 0, iff(_power > 1, _side > 0), iff(_power < 1, _side < 0)))
)
def power_against_one(p: Proof) -> None:
    """x^y is positive, and x^y − 1 has the sign of (x − 1)·y."""
    p.intro(x, y)
    same_sign = all_of(iff(x > 1, ln(x) > 0), iff(x < 1, ln(x) < 0))
    p.algebra(same_sign, all_of(iff(y * ln(x) > 0, _side > 0), iff(y * ln(x) < 0, _side < 0)))
    p.qed(ln_of_one, ln_of_power(x, y), ln_increasing(1, x), ln_increasing(1, _power))


def law_of(application: Term) -> tuple[Lemma, tuple[Term, ...]]:
    """The lemma for this power, and the values of its variables."""
    _, base, exponent = application.args
    if exponent.op == "num":
        top, degree = exponent.data.as_integer_ratio()
        if top == 1 and degree <= _LARGEST_ROOT:
            return root_law(degree), (base,)
    return power_against_one, (base, exponent)


def _mean_is(p: Proof, weight: int, end: Term) -> None:
    p.fix()
    inner = weight * power(t, exponent) + (1 - weight) * power(t + 1, exponent)
    whole, product = power(inner, 1 / exponent), power(t, weight) * power(t + 1, 1 - weight)
    p.use(power_mean, power_of_zero(exponent), power_of_zero(1 / exponent))
    with p.case(end == 0):
        p.algebra(exponent > 0, 1 / exponent > 0)
    with p.case(exponent == 0):
        p.use(ln_of_power(t, weight), ln_of_power(t + 1, 1 - weight))
        p.algebra(*(factor > 0 for factor in product.args), product > 0)
        p.qed(ln_of_product(*product.args), ln_increasing(product, end))
    p.use(ln_of_power(end, exponent), ln_of_power(inner, 1 / exponent))
    p.algebra(exponent != 0, ln(inner) == exponent * ln(end), 1 / exponent * ln(inner) == ln(end))
    p.qed(ln_increasing(whole, end))


@lemma(forall(exponent, natural(t), power_mean(exponent, 1, t) == t))
def mean_at_one_end(p: Proof) -> None:
    """With all the weight on t, a power mean is t."""
    _mean_is(p, 1, t)


@lemma(forall(exponent, exponent > 0, natural(t), power_mean(exponent, 0, t) == t + 1))
def mean_at_the_other_end(p: Proof) -> None:
    """With all the weight on t + 1 and a positive exponent, it is t + 1."""
    _mean_is(p, 0, t + 1)
