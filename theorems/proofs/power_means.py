"""Theorem 4.6 and the remarks around it, for symbolic p and w.

No derivative is needed. In p-th powers, or in logarithms for p = 0, both inequalities of
Corollary 4.5 come down to t(t + 2) ≤ (t + 1)².
"""

from operator import ge, le

from theorems import divisor_fairness as paper
from theorems.divisor_fairness import every_mean
from theorems.proofs.divisor_functions import steady, steady_is_divisor_function, steady_is_wwef1
from verify.logic import (
    Lemma,
    Proof,
    Term,
    all_of,
    any_of,
    between,
    cases,
    forall,
    iff,
    lemma,
    ln,
    natural,
    negate,
    power,
    proves,
)
from verify.model import HALF, dean, exponent, omega, power_mean
from verify.model import lemmas as by
from verify.model.variables import t

mean = power_mean(exponent, omega)
_weight_range = between(0, omega, 1)
_by_formula = any_of(t > 0, exponent > 0)  # otherwise the mean is 0 by definition


def _mixed(low: Term, high: Term) -> Term:
    return omega * low + (1 - omega) * high


def _raised(base: Term) -> Term:
    return power(base, exponent)


_has_power = any_of(mean(t) > 0, all_of(mean(t) == 0, exponent > 0))
_in_powers = all_of(_has_power, _raised(mean(t)) == _mixed(_raised(t), _raised(t + 1)))
_in_logs = all_of(mean(t) > 0, ln(mean(t)) == _mixed(ln(t), ln(t + 1)))
_at_the_top = cases(_by_formula, iff(mean(t) == t + 1, omega == 0), mean(t) == 0)


@lemma(forall(every_mean, natural(t), exponent != 0, _by_formula, _in_powers))
def mean_to_the_p(p: Proof) -> None:
    """For p ≠ 0, f(t)^p = w·t^p + (1 − w)·(t + 1)^p."""
    p.fix()
    low, high = _raised(t), _raised(t + 1)
    p.algebra(_weight_range, low >= 0, high > 0, _mixed(low, high) >= 0)
    p.algebra(_weight_range, low > 0, high > 0, _mixed(low, high) > 0)
    p.qed(by.power_of_root(_mixed(low, high), exponent), by.power_sign, power_mean)


@lemma(forall(exponent, omega, t, exponent == 0, t > 0, _in_logs))
def log_of_mean(p: Proof) -> None:
    """For p = 0, ln f(t) = w·ln t + (1 − w)·ln(t + 1)."""
    p.fix()
    p.qed(by.ln_of_power, by.ln_of_product(power(t, omega), power(t + 1, 1 - omega)), power_mean)


@lemma(forall(every_mean, natural(t), all_of(between(t, mean(t), t + 1), _at_the_top)))
def mean_bounds(p: Proof) -> None:
    """t ≤ f(t) ≤ t + 1. Where f(t) is not 0 by definition, it is t + 1 exactly for w = 0."""
    p.fix()
    with p.case(negate(_by_formula)):
        p.qed(power_mean)
    for scale in (ln, _raised):
        low, high = scale(t), scale(t + 1)
        mix = _mixed(low, high)
        p.hence(cases(low <= high, between(low, mix, high), between(high, mix, low)))
        p.algebra(low != high, iff(mix == high, omega == 0))
    with p.case(exponent == 0, "p = 0"):
        p.qed(log_of_mean(exponent, omega, t), by.ln_increasing)
    p.qed(mean_to_the_p(exponent, omega, t), by.power_order)


@lemma(forall(every_mean, steady(mean)))
def mean_is_steady(p: Proof) -> None:
    """Every weighted power mean meets the condition of Corollary 4.5."""
    p.fix()
    p.use(mean_bounds(exponent, omega, t), mean_bounds(exponent, omega, t + 1))
    now, then = mean(t), mean(t + 1)
    products = [(t, t + 2, t + 1, t + 1), (t, then, t + 1, now), (t + 2, now, t + 1, then)]
    with p.case(negate(_by_formula), "t = 0 and p ≤ 0, where f(0) = 0"):
        p.hence(p.goal, now == 0, then >= 0)
    p.algebra(t * (t + 2) <= (t + 1) * (t + 1))
    with p.case(exponent == 0, "p = 0: take logarithms"):
        x, y, z = ln(t), ln(t + 1), ln(t + 2)
        low, high = _mixed(x, y), _mixed(y, z)
        p.algebra(_weight_range, x + z <= y + y, all_of(x + high <= y + low, z + low <= y + high))
        p.use(log_of_mean(exponent, omega, t), log_of_mean(exponent, omega, t + 1))
        p.qed(*(by.products_in_logs(*four) for four in products))
    with p.claim(p.goal, "p ≠ 0: take p-th powers"):
        x, y, z = _raised(t), _raised(t + 1), _raised(t + 2)
        low, high = _mixed(x, y), _mixed(y, z)
        for order in (le, ge):
            follows = all_of(order(x * high, y * low), order(z * low, y * high))
            p.algebra(_weight_range, order(x * z, y * y), follows)
        p.use(mean_to_the_p(exponent, omega, t), mean_to_the_p(exponent, omega, t + 1))
        p.qed(*(by.products_in_powers(*four, exponent) for four in products))


@proves(paper.means_are_divisor_functions)
def means_are_divisor_functions(p: Proof) -> None:
    p.fix(omega)
    p.qed(steady_is_divisor_function(mean), mean_is_steady(exponent, omega))


@proves(paper.means_are_wwef1)
def means_are_wwef1(p: Proof) -> None:
    p.intro(exponent, omega)
    p.qed(steady_is_wwef1(mean), mean_is_steady(exponent, omega))


@proves(paper.half_jump_is_no_mean)
def half_jump_is_no_mean(p: Proof) -> None:
    p.fix()
    with p.case(omega == 0, "w = 0: the mean has f(1) = 2"):
        p.qed(mean_bounds(exponent, omega, 1), paper.half_jump)
    p.qed(mean_bounds(exponent, omega, 2), paper.half_jump)


@proves(paper.as_means["dean"])
def dean_as_mean(p: Proof) -> None:
    p.fix()
    own = power_mean(-1, HALF, t)
    harmonic = 1 / own == HALF * (1 / t) + HALF * (1 / (t + 1))
    p.algebra(t == 0, own == 0, p.goal, unfolding=[dean])
    p.algebra(t > 0, own > 0, harmonic, p.goal, unfolding=[dean])
    p.qed(mean_to_the_p(-1, HALF, t), mean_bounds(-1, HALF, t), by.inverse_power)


_others = [
    paper.stationary_as_means,
    *(one for name, one in paper.as_means.items() if name != "dean"),
]
as_means = [Lemma(statement, lambda p: p.auto()) for statement in _others]
