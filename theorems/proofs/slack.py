"""Corollary 4.1, Lemma 3.7 and a remark on power means, under fewer hypotheses."""

from theorems import slack
from theorems.divisor_fairness import half_jump
from theorems.proofs.divisor_consistency import others_keep_order, others_keep_step
from theorems.proofs.power_means import half_jump_is_no_mean
from theorems.proofs.two_agents import swap as swap_of_goods
from theorems.proofs.two_agents import two_weights
from verify.logic import (
    Proof,
    all_of,
    cases,
    exists,
    forall,
    lam,
    lemma,
    ln,
    power,
    proves,
)
from verify.model import (
    divisor_method,
    exponent,
    goes_first,
    never_behind,
    nonnegative,
    omega,
    picks,
    power_mean,
    prefers,
    produces,
    rule,
    satisfies,
    value,
)
from verify.model.lemmas.counts import picks_range
from verify.model.lemmas.divisors import divisor_sequences_agree
from verify.model.lemmas.logarithms import (
    ln_increasing,
    ln_of_one,
    ln_of_power,
    power_of_root,
    power_of_zero,
    power_order,
)
from verify.model.lemmas.runs import value_by_turn
from verify.model.lemmas.sums import value_step
from verify.model.variables import (
    A2,
    A,
    f,
    g,
    i,
    j,
    k,
    m,
    n,
    pi,
    pi2,
    pick,
    s,
    t,
    u,
    v,
    w,
    w2,
    x,
    y,
)

_raised, _ones = lam(i, g, u(i, g) + x), lam(g, 1)


@proves(slack.resources)
def resources(p: Proof) -> None:
    p.fix(pi2)
    p.apply(divisor_sequences_agree(f, n, m, m + 1, w, pi, pi2))


@proves(slack.population)
def population(p: Proof) -> None:
    p.fix(pi2)
    p.apply(others_keep_order(f, n, n + 1, m, w, w, pi, pi2, n + 1))


@proves(slack.weights)
def weights(p: Proof) -> None:
    (signs,) = p.intro(f)
    p.fix(pi2)
    first, second = (p.given(divisor_method(f, n, m, *own)) for own in ((w, pi), (w2, pi2)))
    p.set_aside(signs, first, second)
    runs, earlier = (f, n, n, m, w, w2, pi, pi2, i), picks(pi, i, k - 1)
    p.have(p.split()[0], others_keep_order(*runs))
    with p.claim(never_behind(i, m, pi, pi2)):
        p.induct(k)
        p.intro()
        p.algebra(f(earlier) >= 0, w(i) > 0, w2(i) > w(i), f(earlier) / w2(i) <= f(earlier) / w(i))
        p.use(others_keep_step(*runs, 2 * k, k - 1, k - 1, pi2(k)), signs(earlier))
        p.use(first(k).part(1)(pi2(k)), second(k).part(1)(i))
        p.qed(picks_range(pi, i, k - 1), picks(pi, i, 0), picks(pi2, i, 0), goes_first)


@proves(slack.two_agents)
def two_agents(p: Proof) -> None:
    p.intro(f)
    p.apply(two_weights(divisor_method(f)), weights(f, 2))


@proves(slack.scaling)
def scaling(p: Proof) -> None:
    p.fix(A)
    scaled = divisor_method(lam(t, x * f(t)))
    p.obtain(pi, rule(scaled, n, m, w, u, A))
    turns = p.given(scaled(n, m, w, pi))
    p.set_aside(turns)
    with p.claim(divisor_method(f, n, m, w, pi)):
        p.intro(k)
        p.use(turns(k).part(0))
        with p.claim(p.split()[1]):
            p.intro(j)
            times = goes_first(lam(i, x * f(picks(pi, i, k - 1)) / w(i)), pi(k), j)
            p.algebra(x > 0, w(pi(k)) > 0, w(j) > 0, times, p.goal, unfolding=[goes_first])
            p.qed(turns(k).part(1)(j))
    with p.claim(rule(divisor_method(f), n, m, w, u, A)):
        p.witness(pi)
    p.apply(p.given(satisfies)(n, m, w, u, A))


@lemma(forall(u, m, exists(x, nonnegative(2, m, _raised))))
def can_be_raised(p: Proof) -> None:
    """Adding enough to all utilities makes them nonnegative."""
    before = p.induct(m)
    with p.case(m <= 0):
        p.witness(0)
    p.obtain(y, before, m > 0)
    p.witness(abs(y) + abs(u(1, m)) + abs(u(2, m)))


@lemma(
    forall(
        v,
        x,
        A,
        j,
        k,
        value(lam(g, v(g) + x), A, j, k) == value(v, A, j, k) + x * value(_ones, A, j, k),
    )
)
def value_raised(p: Proof) -> None:
    """Adding x to each utility adds x for each item of the bundle."""
    p.induct(k)
    p.use(*(value_step(own, A, j, k) for own in (lam(g, v(g) + x), v, _ones)))
    count = value(_ones, A, j, k)
    p.algebra(count == 0, x * count == 0)
    for more in (0, 1):
        p.algebra(
            count == value(_ones, A, j, k - 1) + more,
            x * count == x * value(_ones, A, j, k - 1) + x * more,
        )


@lemma(
    forall(
        m,
        pi,
        u,
        A,
        x,
        j,
        produces(m, pi, u, A),
        all_of(produces(m, pi, _raised, A), value(_ones, A, j, m) == picks(pi, j, m)),
    )
)
def raising_keeps_the_run(p: Proof) -> None:
    """It changes no pick; and a bundle has an item for each of its owner's turns."""
    p.fix(j)
    p.obtain(pick, produces(m, pi, u, A))
    with p.claim(produces(m, pi, _raised, A)):
        p.witness(pick)
        p.qed(prefers)
    with p.claim(forall(k, value(_ones, pi, j, k) == picks(pi, j, k))) as by_turns:
        p.induct(k)
        p.qed(value_step(_ones, pi, j, k))
    p.qed(value_by_turn(m, pi, u, pick, A, _ones, j), by_turns(m))


@proves(slack.swap)
def swap(p: Proof) -> None:
    """She has as many items after the swap, so raising all utilities alike changes nothing."""
    p.fix()
    p.obtain(x, can_be_raised(u, m))
    with p.claim(
        forall(s, s <= m, picks(pi2, 1, s) == picks(pi, 1, s) + cases(s == k, 1, 0))
    ) as counts:
        p.induct(s)
    for order, bundles in ((pi, A), (pi2, A2)):
        p.apply(raising_keeps_the_run(m, order, u, bundles, x, 1))
        p.use(value_raised(u(1), x, bundles, 1, m))
    first, second = (value(_ones, bundles, 1, m) for bundles in (A, A2))
    p.algebra(first == second, x * first == x * second)
    p.qed(swap_of_goods(m, pi, pi2, k, _raised, A, A2), counts(m))


@proves(slack.no_mean)
def no_mean(p: Proof) -> None:
    """With a negative weight, the mean at t = 0 is 0 or above 1."""
    p.fix()
    with p.case(omega >= 0):
        p.apply(half_jump_is_no_mean(exponent, omega))
    p.witness(0)
    with p.case(exponent <= 0):
        p.qed(power_mean, half_jump)
    mixed = omega * power(0, exponent) + (1 - omega) * power(1, exponent)
    p.use(power_of_zero(exponent), ln_of_one, ln_of_power(1, exponent))
    p.algebra(ln(1) == 0, exponent * ln(1) == 0)
    p.have(power(1, exponent) == 1, ln_increasing(power(1, exponent), 1))
    p.algebra(power(0, exponent) == 0, power(1, exponent) == 1, mixed == 1 - omega)
    p.use(power_of_root(mixed, exponent), power_order(power(mixed, 1 / exponent), 1, exponent))
    p.qed(power_mean, half_jump)
