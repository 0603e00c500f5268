"""Theorem 6.2, and that MWNW is WWEF1. Both compare logarithms of the welfare."""

from theorems import nash as paper
from verify.logic import (
    REAL,
    Proof,
    all_of,
    any_of,
    cases,
    exists,
    forall,
    implies,
    lam,
    lemma,
    ln,
    mapping,
    negate,
    power,
    proves,
    upto,
    variables,
)
from verify.model import (
    Product,
    Sum,
    mwnw,
    nash_optimal,
    nash_welfare,
    number_served,
    prefers,
    serve_the_same,
    served,
    serves_earlier,
    value,
    worth,
)
from verify.model import lemmas as by
from verify.model.lemmas.choice import updated
from verify.model.variables import A2, A, B, b, g, h, i, j, m, n, r, u, w, w2

own = lam(A, h, value(u(h), A, h, m))
indicator = lam(A, h, cases(served(m, u, A, h), 1, 0))
# An agent's term in the logarithm of the welfare.
log_terms = lam(w, A, h, cases(served(m, u, A, h), w(h) * ln(own(A, h)), 0))
_welfare, _log = nash_welfare(n, m, w, u, A), lam(A, Sum(log_terms(w, A), n))


@lemma(forall(m, w, u, A, n, all_of(_welfare > 0, ln(_welfare) == _log(A))))
def log_of_welfare(p: Proof) -> None:
    """The welfare of the served agents is positive, and its logarithm is Σ w_i·ln u_i(M_i)."""
    p.induct(n)
    factors = lam(i, cases(served(m, u, A, i), power(own(A, i), w(i)), 1))
    p.use(by.ln_of_one, by.ln_of_power(own(A, n), w(n)), served, nash_welfare)
    p.qed(by.ln_of_product(Product(factors, n - 1), factors(n)))


_same = serve_the_same(n, m, u, A, B)
_optimum = (n, m, w, u, A, nash_optimal(n, m, w, u, A))


@lemma(forall(_optimum, mapping(B, m, n), _same, _log(B) <= _log(A)))
def optimal_in_logs(p: Proof) -> None:
    """An optimum has the largest logarithm among the allocations that serve the same agents."""
    p.fix()
    p.use(p.given(nash_optimal)(B), log_of_welfare(m, w, u, A, n), log_of_welfare(m, w, u, B, n))
    p.qed(by.ln_increasing(_welfare, nash_welfare(n, m, w, u, B)))


@lemma(forall(n, m, u, A, B, serves_earlier(n, m, u, A, B), serves_earlier(n, m, u, B, A), _same))
def first_set_is_unique(p: Proof) -> None:
    """Two sets of agents that each come no later than the other are equal."""
    p.fix(B)
    with p.claim(forall(r, r <= n, serve_the_same(r, m, u, A, B))):
        p.induct(r)
        p.intro(i)
        p.qed(*(p.given(serves_earlier(n, m, u, first))(i) for first in (A, B)))


@proves(paper.is_weight_monotone)
def is_weight_monotone(p: Proof) -> None:
    p.fix()
    old, new = p.given(mwnw(n, m, w)), p.given(mwnw(n, m, w2))
    with p.claim(serve_the_same(n, m, u, A, A2), "the weights do not change who is served"):
        p.use(old.part(0)(A2).part(0), old.part(1)(A2), new.part(0)(A).part(0), new.part(1)(A))
        p.apply(first_set_is_unique(n, m, u, A, A2))
    with p.case(negate(served(m, u, A, i)), "she had nothing"):
        p.qed(by.value_grows(u(i), A2, i, m, m), served)
    had, has = ln(own(A, i)), ln(own(A2, i))
    gain = w2(i) * had - w(i) * had <= w2(i) * has - w(i) * has
    with p.claim(gain, "add the two optimality conditions: all terms but hers cancel"):
        for allocation in (A, A2):
            p.apply(by.sum_changed_at(log_terms(w, allocation), log_terms(w2, allocation), i, n))
        p.qed(optimal_in_logs(n, m, w, u, A, A2), optimal_in_logs(n, m, w2, u, A2, A))
    p.hence(had <= has, gain)
    p.qed(by.ln_increasing(own(A, i), own(A2, i)), served)


mine, theirs, item, alpha, beta = variables("x y e α β", REAL)
more, less = mine + item, theirs - item
_signs = all_of(alpha > 0, beta > 0, mine > 0, item > 0, theirs > item)
_no_gain = alpha * (ln(more) - ln(mine)) <= beta * (ln(theirs) - ln(less))
_no_envy = any_of(mine / alpha >= less / beta, more / alpha >= theirs / beta)


@lemma(forall(alpha, beta, mine, theirs, item, _signs, _no_gain, _no_envy))
def no_gain_no_envy(p: Proof) -> None:
    """If moving a value e from a bundle y to a bundle x does not raise x^α·y^β, then one of the
    two inequalities of WWEF1 holds."""
    p.fix()
    removed, copied = p.goal.args
    p.use(by.ln_of_quotient(mine, more), by.ln_of_quotient(less, theirs))
    p.use(by.ln_of_quotient(more, mine), by.ln_of_quotient(theirs, less))
    with p.case(alpha >= beta):
        p.hence(any_of(removed, alpha * (more / mine - 1) > beta * (theirs / less - 1)))
        p.qed(by.bernoulli(alpha, beta, more / mine, theirs / less))
    p.hence(any_of(copied, beta * (less / theirs - 1) > alpha * (mine / more - 1)))
    p.hence(beta * (ln(less) - ln(theirs)) <= alpha * (ln(mine) - ln(more)))
    p.qed(by.bernoulli(beta, alpha, less / theirs, mine / more))


@proves(paper.every_optimum_is_wwef1)
def every_optimum_is_wwef1(p: Proof) -> None:
    p.fix()
    held, envied, kept = own(A, i), value(u(i), A, j, m), own(A, j)
    p.apply(by.value_grows(u(i), A, i, m, m))
    p.hence(held / w(i) >= 0)
    with p.case(any_of(i == j, envied <= 0), "i does not envy j"):
        p.witness(0)
        p.algebra(w(j) > 0, envied <= 0, envied / w(j) <= 0)
        p.qed(worth)

    wanted, in_bundle = lam(g, all_of(A(g) == j, u(i, g) > 0)), lam(g, cases(A(g) == j, u(i, g), 0))
    nothing = (by.sum_le(in_bundle, lam(g, 0), m), by.sum_of_zeros(lam(g, 0), m))
    p.have(exists(upto(g, m), wanted(g)), *nothing, value)
    ratio = lam(g, u(j, g) / u(i, g))
    p.obtain(b, by.best_exists(wanted, lam(g, -ratio(g)), m))
    p.witness(b)
    gain, loss = u(i, b), u(j, b)
    p.have(worth(u(i), b) == gain, worth)
    with p.case(gain >= envied, "b is all that i values in j's bundle"):
        p.hence((envied - gain) / w(j) <= 0)
    with p.claim(loss * envied <= gain * kept, "let b be j's item with the least u_j/u_i"):
        for_j = lam(g, cases(A(g) == j, u(j, g), 0))
        with p.premise(by.sum_le(lam(g, ratio(b) * in_bundle(g)), for_j, m)):
            p.intro(g)
            p.hence(p.goal, implies(wanted(g), ratio(b) <= ratio(g)), prefers)
        p.hence(p.goal, by.sum_scaled(ratio(b), in_bundle, m), value)

    moved = updated(A, b, i)
    p.use(*(by.value_after_move(u(agent), A, agent, m, i, b) for agent in (i, j)), served)
    p.hence(implies(loss > 0, kept > loss), loss * envied <= gain * kept)
    with p.claim(forall(h, h != i, h != j, own(moved, h) == own(A, h))):
        p.intro(h)
        p.qed(by.value_after_move(u(h), A, h, m, i, b))
    with p.claim(held > 0, "i is served, or the move would serve one more"):
        p.apply(by.sum_changed_at(indicator(A), indicator(moved), i, n))
        p.qed(p.given(nash_optimal)(moved), number_served)
    p.have(serve_the_same(n, m, u, A, moved), name="moving b to i leaves j served")
    rise, fall = ln(held + gain) - ln(held), ln(kept) - ln(kept - loss)
    with p.claim(w(i) * rise <= w(j) * fall, "the move does not raise the welfare"):
        for weight, low, high in ((w(i), held, held + gain), (w(j), kept - loss, kept)):
            p.algebra(weight * (ln(high) - ln(low)) == weight * ln(high) - weight * ln(low))
        p.apply(by.sum_changed_twice(log_terms(w, A), log_terms(w, moved), i, j, n))
        p.qed(optimal_in_logs(n, m, w, u, A, moved))
    p.hence(fall > 0, w(i) * rise <= w(j) * fall, by.ln_increasing(held, held + gain))
    as_i_sees_it = ln(envied) - ln(envied - gain)
    with p.claim(fall <= as_i_sees_it, "j loses a smaller fraction than i thinks"):
        p.hence(kept / (kept - loss) <= envied / (envied - gain), kept > loss)
        p.use(by.ln_of_quotient(kept - loss, kept), by.ln_of_quotient(envied - gain, envied))
        p.qed(by.ln_increasing(kept / (kept - loss), envied / (envied - gain)))
    p.hence(w(j) * fall <= w(j) * as_i_sees_it)
    p.qed(no_gain_no_envy(w(i), w(j), held, envied, gain))


@proves(paper.is_wwef1)
def is_wwef1(p: Proof) -> None:
    p.fix(A)
    p.apply(every_optimum_is_wwef1(n, m, w, u, A))
