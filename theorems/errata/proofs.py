"""The values that refute each claim, and the proofs of the repairs."""

from fractions import Fraction

from theorems.errata import findings
from theorems.errata.steps_3_3 import (
    after_third,
    alpha_s,
    before_third,
    gamma,
    largest,
    later,
    phase_total,
    tau_s,
)
from theorems.proofs.power_means import mean_bounds
from verify.logic import (
    Proof,
    Term,
    Witness,
    all_of,
    among,
    cases,
    forall,
    implies,
    lam,
    lemma,
    maps,
    negate,
    proves,
    upto,
)
from verify.model import (
    WPROP1,
    Sum,
    exponent,
    instance,
    nash_optimal,
    number_served,
    omega,
    picks,
    power_mean,
    prefers,
    served,
    value,
    worth,
)
from verify.model import lemmas as by
from verify.model.corrections import Erratum
from verify.model.variables import A, F, b, g, i, j, k, k2, m, n, pi, pick, r, t, u, v, w, x

_QUARTER = Fraction(1, 4)
_ONLY_AGENT_1 = [[1, 1, 1], [0, 0, 0], [0, 0, 0]]
_HEAVY = [Fraction(5, 7), Fraction(1, 7), Fraction(1, 7)]


def _refuted(erratum: Erratum, **values: object) -> Witness:
    return Witness(erratum.refutation, lambda: values)


refutations = [
    _refuted(findings.TWO_AGENTS, n=2, w=[100, 1], u=[[1, 1], [1, 1]], A=[1, 2]),
    _refuted(findings.THIRD_INEQUALITY, γ=_QUARTER, τ_s=1, α_s=0, r=2, b=[0, 1]),
    _refuted(findings.EMPTY_PHASE, γ=_QUARTER, τ_s=0, b=[0]),
    _refuted(findings.ZERO_BASE, p=-1, a=0, b=1),
    _refuted(findings.MEAN_AT_ZERO, p=-1, t=0),
    _refuted(findings.RAISED_WEIGHT, w=findings.OLD_WEIGHTS),
    _refuted(findings.NASH_INSTANCE, n=3, w=_HEAVY, u=_ONLY_AGENT_1, A=[1, 1, 1]),
]
two_in_a_row = Witness(
    findings.phase_can_be_empty,
    lambda: {"n": 2, "m": 3, "w": [2, 1], "pi": [1, 1, 2], "k": 1, "k2": 3},
)


@lemma(forall(F, j, k, among(j, k), F(j) <= largest(F, k)))
def largest_is_above(p: Proof) -> None:
    """No value exceeds the largest."""
    p.induct(k)


@lemma(forall(F, x, k, x >= 0, forall(upto(j, k), x >= F(j)), largest(F, k) <= x))
def largest_is_least(p: Proof) -> None:
    """A bound on all values bounds the largest."""
    p.induct(k)


@proves(findings.without_quotients)
def without_quotients(p: Proof) -> None:
    p.fix()
    most = largest(later, r)
    p.apply(largest_is_least(later, alpha_s, r))
    with p.premise(by.sum_le(later, lam(j, most), tau_s)):
        p.intro(j)
        p.qed(largest_is_above(later, j, r))
    p.algebra(gamma > 0, gamma < 1, most <= alpha_s, phase_total <= tau_s * most, p.goal)
    p.qed(by.sum_constant(most, tau_s))


@proves(findings.third_inequality)
def third_inequality(p: Proof) -> None:
    p.intro(gamma, tau_s, r, alpha_s, later)
    p.apply(without_quotients(gamma, tau_s, r, alpha_s, later))
    p.algebra(tau_s >= 1, before_third >= gamma * phase_total, before_third >= after_third)


@proves(findings.stronger_premise_holds)
def stronger_premise_holds(p: Proof) -> None:
    p.intro(m, pi, u, pick, A, k, k2)
    p.qed(by.pick_beats_later(m, pi, u, pick, A, k, k2), prefers)


@proves(findings.zero_meets_the_condition)
def zero_meets_the_condition(p: Proof) -> None:
    p.intro(b, exponent, omega)
    mean = power_mean(exponent, omega)
    p.algebra(b >= 1, mean(b) >= b, mean(0) == 0, p.goal)
    p.qed(mean_bounds(exponent, omega, 0), mean_bounds(exponent, omega, b))


@proves(findings.jefferson_but_at_zero)
def jefferson_but_at_zero(p: Proof) -> None:
    p.intro(exponent, t)
    p.qed(mean_bounds(exponent, 0, t))


# `picks(A, j, k)` counts the g ≤ k with A(g) = j: here, the items in agent j's bundle.
_size, _bundle = picks(A, j, k), value(v, A, j, k)


@lemma(forall(v, A, j, k, forall(upto(g, k), v(g) == 1), _bundle == _size))
def bundle_of_ones(p: Proof) -> None:
    """With utilities of 1, a bundle is worth its size."""
    p.induct(k)
    p.qed(by.value_step(v, A, j, k))


@lemma(
    forall(
        (v, A, j, b, k, forall(upto(g, k), v(g) > 0)),
        all_of(
            cases(_size == 0, _bundle == 0, _bundle > 0),
            implies(among(b, k), A(b) == j, cases(_size >= 2, _bundle > v(b), _bundle == v(b))),
        ),
    )
)
def bundle_of_goods(p: Proof) -> None:
    """With positive utilities, a bundle is worth more than any proper part of at most one item."""
    p.induct(k)
    p.qed(by.value_step(v, A, j, k), by.picks_range(A, j, k - 1))


_sizes = lam(j, picks(A, j, n))
_others_have_one = forall(upto(j, n), j != 1, _sizes(j) >= 1)


@lemma(forall(n, A, n >= 1, maps(A, n, n), _others_have_one, _sizes(1) <= 1))
def one_item_each(p: Proof) -> None:
    """If n agents share n items and all the others have one, agent 1 has at most one."""
    p.intro(n, A)
    p.apply(by.sum_le_without(lam(j, 1), _sizes, 1, n))
    p.qed(by.sum_constant(1, n), by.picks_add_up(A, n, n, n))


@lemma(
    forall(
        (n, w, u, A, instance(n, n, w, u), forall(upto(g, n), u(1, g) == 1)),
        (w(1) / Sum(w, n) * n > 2, _sizes(1) <= 1),
        negate(WPROP1(n, n, w, u, A)),
    )
)
def one_item_is_too_few(p: Proof) -> None:
    """One item of utility 1 is not WPROP1 for an agent whose share is over two items."""
    p.intro(n, w, u, A)
    fair = p.contradiction()
    p.obtain(b, fair(1))
    p.apply(bundle_of_ones(u(1), A, 1, n))
    p.apply(by.sum_eq(u(1), lam(g, 1), n))
    p.qed(by.sum_constant(1, n), worth)


@proves(findings.never_both_from_three)
def never_both_from_three(p: Proof) -> None:
    p.intro(n, w, u, A)
    both = p.contradiction()
    p.algebra(n >= 3, w(1) / Sum(w, n) > (n - 1) / n, w(1) / Sum(w, n) * n > 2)
    with p.claim(_sizes(1) >= 2, "WPROP1 gives agent 1 two items"):
        p.contradiction()
        p.apply(one_item_is_too_few(n, w, u, A))
    with p.claim(_others_have_one, "so WEF1 gives every other agent one"):
        p.intro(j)
        p.obtain(b, both.part(0)(j, 1))
        p.use(by.picks_range(A, j, n))
        for owner in (1, j):
            p.apply(bundle_of_goods(u(j), A, owner, b, n))
        own, rest = value(u(j), A, j, n), value(u(j), A, 1, n) - worth(u(j), b)
        p.have(rest > 0, worth)
        p.algebra(w(1) > 0, w(j) > 0, rest > 0, own / w(j) >= rest / w(1), own > 0)
    p.apply(one_item_each(n, A))


@proves(findings.no_weight_helps_two)
def no_weight_helps_two(p: Proof) -> None:
    p.auto()


@proves(findings.nash_fails_if_positive)
def nash_fails_if_positive(p: Proof) -> None:
    p.intro(n, w, u, A)
    other, own_number = (1 - w(1)) / (n - 1), lam(g, g)
    with p.claim(Sum(w, n) == 1, "the weights add up to 1"):
        p.apply(by.sum_changed_at(lam(j, other), w, 1, n))
        p.algebra(n >= 3, n * other + w(1) - other == 1)
        p.qed(by.sum_constant(other, n))
    p.algebra(n >= 3, 2 / n < w(1), Sum(w, n) == 1, w(1) / Sum(w, n) * n > 2)

    def counted(allocation: Term) -> Term:
        return lam(i, cases(served(n, u, allocation, i), 1, 0))

    with p.premise(by.sum_le(lam(j, 1), counted(own_number), n), "everyone can be served"):
        p.intro(j)
        p.apply(bundle_of_goods(u(j), own_number, j, j, n))
        p.qed(served)
    p.use(by.sum_constant(1, n))
    p.have(Sum(counted(A), n) >= n, p.given(nash_optimal)(own_number).part(0), number_served)
    with p.claim(_others_have_one, "so MWNW gives everyone an item"):
        p.intro(j)
        p.apply(by.sum_le_without(counted(A), lam(i, 1), j, n))
        p.apply(bundle_of_goods(u(j), A, j, 0, n))
        p.qed(p.have(value(u(j), A, j, n) > 0, served), by.picks_range(A, j, n))
    p.apply(one_item_each(n, A))
    p.apply(one_item_is_too_few(n, w, u, A))


@proves(findings.raised_weight_fits)
def raised_weight_fits(p: Proof) -> None:
    given = p.intro(w, x)
    for comparison in p.split():
        p.algebra(*(fact.theorem.claim for fact in given), comparison)
