"""Theorem 6.2, and that MWNW is WWEF1. Both compare logarithms of the welfare."""

from theorems import nash as paper
from verify.logic import (
    REAL,
    Proof,
    Term,
    all_of,
    any_of,
    cases,
    exists,
    forall,
    iff,
    implies,
    lam,
    lemma,
    ln,
    mapping,
    maps,
    negate,
    power,
    proves,
    upto,
    variables,
)
from verify.model import (
    Product,
    Sum,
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
from verify.model.lemmas.choice import best_exists, updated
from verify.model.lemmas.logarithms import (
    bernoulli,
    ln_increasing,
    ln_of_one,
    ln_of_power,
    ln_of_product,
    ln_of_quotient,
)
from verify.model.lemmas.sums import (
    sum_changed_at,
    sum_changed_twice,
    sum_le,
    sum_of_zeros,
    sum_scaled,
    value_after_move,
    value_grows,
)
from verify.model.variables import A2, A, B, b, g, h, i, j, m, n, r, u, w, w2


def own(allocation: Term, agent: Term) -> Term:
    return value(u(agent), allocation, agent, m)


def log_terms(weights: Term, allocation: Term) -> Term:
    """The function from an agent to her term in the logarithm of the welfare."""
    return lam(h, cases(served(m, u, allocation, h), weights(h) * ln(own(allocation, h)), 0))


def indicator(allocation: Term) -> Term:
    return lam(h, cases(served(m, u, allocation, h), 1, 0))


_welfare = nash_welfare(n, m, w, u, A)


@lemma(forall(m, w, u, A, n, all_of(_welfare > 0, ln(_welfare) == Sum(log_terms(w, A), n))))
def log_of_welfare(p: Proof) -> None:
    """The welfare of the served agents is positive, and its logarithm is Σ w_i·ln u_i(M_i)."""
    p.intro(m, w, u, A)
    p.induct(n)
    factors = lam(i, cases(served(m, u, A, i), power(own(A, i), w(i)), 1))
    p.use(Product(factors, n), Sum(log_terms(w, A), n), ln_of_one, ln_of_power(own(A, n), w(n)))
    p.have(iff(served(m, u, A, n), own(A, n) > 0), served)
    p.qed(ln_of_product(Product(factors, n - 1), factors(n)), nash_welfare)


@lemma(
    forall(
        *(n, m, w, u, A, nash_optimal(n, m, w, u, A), mapping(B, m, n)),
        serve_the_same(n, m, u, A, B),
        Sum(log_terms(w, B), n) <= Sum(log_terms(w, A), n),
    )
)
def optimal_in_logs(p: Proof) -> None:
    """An optimum has the largest logarithm among the allocations that serve the same agents."""
    optimal, *_ = p.intro(n, m, w, u, A, B)
    p.use(optimal(B), log_of_welfare(m, w, u, A, n), log_of_welfare(m, w, u, B, n))
    p.qed(ln_increasing(_welfare, nash_welfare(n, m, w, u, B)))


@lemma(
    forall(
        *(n, m, u, A, B, serves_earlier(n, m, u, A, B), serves_earlier(n, m, u, B, A)),
        serve_the_same(n, m, u, A, B),
    )
)
def first_set_is_unique(p: Proof) -> None:
    """Two sets of agents that each come no later than the other are equal."""
    forth, back = p.intro(n, m, u, A, B)
    with p.claim(forall(r, r <= n, serve_the_same(r, m, u, A, B))) as prefixes:
        before = p.induct(r)
        p.intro(i)
        p.contradiction()
        for earlier, one in ((forth, A), (back, B)):
            with p.case(negate(served(m, u, one, i))):
                p.obtain(j, earlier(i))
                p.qed(before(j))
    p.qed(prefixes(n))


@proves(paper.is_weight_monotone)
def is_weight_monotone(p: Proof) -> None:
    valid, _, rise, _, old, _, new = p.intro(n, m, w, u, i, w2, A, A2)
    p.use(old.part(0), new.part(0))
    p.have(
        number_served(n, m, u, A) == number_served(n, m, u, A2),
        old.part(0)(A2),
        new.part(0)(A),
    )
    p.use(old.part(1)(A2), new.part(1)(A))
    same = p.have(
        serve_the_same(n, m, u, A, A2),
        first_set_is_unique(n, m, u, A, A2),
        name="the same agents are served, whatever the weights",
    )
    p.apply(first_set_is_unique(n, m, u, A2, A))
    with p.case(negate(served(m, u, A, i)), "she had nothing"):
        with p.premise(value_grows(u(i), A2, i, m, m)):
            p.intro(g)
            p.qed(valid.part(3)(i, g))
        p.qed(served)
    for allocation in (A, A2):
        with p.premise(sum_changed_at(log_terms(w, allocation), log_terms(w2, allocation), i, n)):
            p.intro(j)
            p.qed(rise.part(1)(j))
    p.use(optimal_in_logs(n, m, w, u, A, A2), optimal_in_logs(n, m, w2, u, A2, A), same(i))
    had, has = ln(own(A, i)), ln(own(A2, i))
    gain = w2(i) * had - w(i) * had <= w2(i) * has - w(i) * has
    p.have(gain, name="add the two optimality conditions: all terms but hers cancel")
    p.algebra(w2(i) > w(i), gain, had <= has)
    p.qed(rise.part(0), ln_increasing(own(A, i), own(A2, i)), served)


mine, theirs, item, my_weight, their_weight = variables("x y e α β", REAL)


@lemma(
    forall(
        *(my_weight, their_weight, mine, theirs, item),
        all_of(my_weight > 0, their_weight > 0, mine > 0, item > 0, theirs > item),
        my_weight * (ln(mine + item) - ln(mine)) <= their_weight * (ln(theirs) - ln(theirs - item)),
        any_of(
            mine / my_weight >= (theirs - item) / their_weight,
            (mine + item) / my_weight >= theirs / their_weight,
        ),
    )
)
def no_gain_no_envy(p: Proof) -> None:
    """If moving a value e from a bundle y to a bundle x does not raise x^α·y^β, then one of the
    two inequalities of WWEF1 holds."""
    p.intro(my_weight, their_weight, mine, theirs, item)
    removed, copied = p.goal.args
    more, less = mine + item, theirs - item
    given = (my_weight > 0, their_weight > 0, mine > 0, item > 0, theirs > item)
    p.use(ln_of_quotient(mine, more), ln_of_quotient(less, theirs))
    p.use(ln_of_quotient(more, mine), ln_of_quotient(theirs, less))
    with p.case(my_weight >= their_weight):
        p.algebra(
            *given, my_weight * (more / mine - 1) <= their_weight * (theirs / less - 1), removed
        )
        p.qed(bernoulli(my_weight, their_weight, more / mine, theirs / less))
    p.algebra(*given, their_weight * (less / theirs - 1) <= my_weight * (mine / more - 1), copied)
    for weight, low, high in ((my_weight, mine, more), (their_weight, less, theirs)):
        p.algebra(weight * (ln(low) - ln(high)) == -(weight * (ln(high) - ln(low))))
    p.qed(bernoulli(their_weight, my_weight, less / theirs, mine / more))


@proves(paper.every_optimum_is_wwef1)
def every_optimum_is_wwef1(p: Proof) -> None:
    valid, _, optimal, *_ = p.intro(n, m, w, u, A, i, j)
    weights, utilities = valid.part(2), valid.part(3)
    p.use(weights(i), weights(j), valid.part(1))
    held, envied, kept = own(A, i), value(u(i), A, j, m), own(A, j)
    with p.premise(value_grows(u(i), A, i, m, m)):
        p.intro(g)
        p.qed(utilities(i, g))
    p.algebra(w(i) > 0, held >= 0, held / w(i) >= 0)
    with p.case(any_of(i == j, envied <= 0), "i does not envy j"):
        p.witness(0)
        p.algebra(w(j) > 0, envied <= 0, envied / w(j) <= 0)
        p.qed(worth)

    wanted, in_bundle = lam(g, all_of(A(g) == j, u(i, g) > 0)), lam(g, cases(A(g) == j, u(i, g), 0))
    with p.claim(exists(upto(g, m), wanted(g))):
        none = p.contradiction()
        p.apply(sum_le(in_bundle, lam(g, 0), m), none)
        p.qed(p.apply(sum_of_zeros(lam(g, 0), m)), value)
    ratio = lam(g, u(j, g) / u(i, g))
    least = p.obtain(b, best_exists(wanted, lam(g, -ratio(g)), m))
    p.witness(b)
    gain, loss = u(i, b), u(j, b)
    p.have(worth(u(i), b) == gain, worth)
    with p.case(gain >= envied, "b is all that i values in j's bundle"):
        p.algebra(w(j) > 0, gain >= envied, (envied - gain) / w(j) <= 0)
    with p.claim(loss * envied <= gain * kept, "let b be j's item with the least u_j/u_i"):
        for_j = lam(g, cases(A(g) == j, u(j, g), 0))
        with p.premise(sum_le(lam(g, ratio(b) * in_bundle(g)), for_j, m)):
            p.intro(g)
            p.algebra(u(i, g) > 0, ratio(b) <= ratio(g), ratio(b) * u(i, g) <= u(j, g))
            p.algebra(in_bundle(g) == 0, ratio(b) * in_bundle(g) == 0)
            p.qed(least.part(2)(g), utilities(i, g), utilities(j, g), prefers)
        p.algebra(gain > 0, ratio(b) * envied <= kept, p.goal, unfolding=[value])
        p.qed(sum_scaled(ratio(b), in_bundle, m), value)

    moved = updated(A, b, i)
    p.have(maps(moved, m, n), maps)
    p.use(utilities(j, b), *(value_after_move(u(agent), A, agent, m, i, b) for agent in (i, j)))
    p.algebra(gain > 0, envied > gain, loss > 0, loss * envied <= gain * kept, kept > loss)
    unchanged = all_of(
        iff(served(m, u, moved, h), served(m, u, A, h)),
        implies(h != j, own(moved, h) == own(A, h)),
    )
    with p.claim(forall(h, h != i, unchanged), "moving b to i leaves j served") as others:
        p.intro(h)
        p.qed(value_after_move(u(h), A, h, m, i, b), served)
    with p.claim(held > 0, "i is served, or the move would serve one more"):
        with p.premise(sum_changed_at(indicator(A), indicator(moved), i, n)):
            p.intro(h)
            p.qed(others(h))
        p.qed(optimal(moved), number_served, served)
    with p.claim(serve_the_same(n, m, u, A, moved)):
        p.intro(h)
        p.qed(others(h), served)
    with p.premise(sum_changed_twice(log_terms(w, A), log_terms(w, moved), i, j, n)):
        p.intro(h)
        p.qed(others(h))
    rise, fall = ln(held + gain) - ln(held), ln(kept) - ln(kept - loss)
    for weight, low, high in ((w(i), held, held + gain), (w(j), kept - loss, kept)):
        p.algebra(weight * (ln(high) - ln(low)) == weight * ln(high) - weight * ln(low))
    p.algebra(w(i) > 0, rise > 0, w(i) * rise > 0)
    p.have(
        all_of(loss > 0, w(i) * rise <= w(j) * fall),
        *(optimal_in_logs(n, m, w, u, A, moved), ln_increasing(held, held + gain), served),
        name="the move does not raise the welfare",
    )
    as_i_sees_it = ln(envied) - ln(envied - gain)
    with p.claim(fall <= as_i_sees_it, "j loses a smaller fraction than i thinks"):
        p.algebra(
            *(loss > 0, kept > loss, gain > 0, envied > gain, loss * envied <= gain * kept),
            kept / (kept - loss) <= envied / (envied - gain),
        )
        p.use(ln_of_quotient(kept - loss, kept), ln_of_quotient(envied - gain, envied))
        p.qed(ln_increasing(kept / (kept - loss), envied / (envied - gain)))
    p.algebra(w(j) > 0, fall <= as_i_sees_it, w(j) * fall <= w(j) * as_i_sees_it)
    p.qed(no_gain_no_envy(w(i), w(j), held, envied, gain))


@proves(paper.is_wwef1)
def is_wwef1(p: Proof) -> None:
    *_, chosen = p.intro(n, m, w, u, A)
    p.qed(chosen.part(0), every_optimum_is_wwef1(n, m, w, u, A))
