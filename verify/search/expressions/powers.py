"""What a proof by polynomial arithmetic may know about a real power, as lemmas of the kernel."""

import operator
from fractions import Fraction
from functools import cache, reduce

from verify.judge.translation import LARGEST_ROOT
from verify.logic import Fact, Lemma, Proof, Statement, Term, all_of, forall, iff, lemma, ln, power
from verify.model.lemmas.logarithms import (
    ln_increasing,
    ln_of_one,
    ln_of_power,
    ln_of_product,
    power_of_zero,
)
from verify.model.variables import x, y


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


def law_of(application: Term) -> Fact:
    _, base, exponent = application.args
    if exponent.op == "num":
        top, degree = exponent.data.as_integer_ratio()
        if top == 1 and degree <= LARGEST_ROOT:
            return root_law(degree)(base)
    return power_against_one(base, exponent)
