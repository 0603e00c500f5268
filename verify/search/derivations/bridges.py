"""General lemmas that carry the paper's results over to a user's claim."""

from verify.logic import (
    INT,
    Proof,
    Term,
    all_of,
    among,
    cases,
    forall,
    implies,
    lam,
    lemma,
    maps,
    natural,
    upto,
    variable,
)
from verify.model import (
    Sum,
    agree,
    always,
    divisor_method,
    jefferson,
    meets_lower_quota,
    meets_quota,
    picks,
    positive,
    value,
    weight_consistent_for,
    weight_monotone_for,
)
from verify.model.families import never_behind, same_order_without
from verify.model.lemmas.counts import picks_add_up, picks_agree, picks_range
from verify.model.lemmas.sums import sum_eq
from verify.model.methods import divisor_turn, goes_first
from verify.model.variables import A2, A, F, Pi, R, f, g, i, j, k, k2, m, n, pi, pi2, t, u, w, w2


@lemma(forall(n, R, n <= 1, weight_monotone_for(n, R)))
def monotone_alone(p: Proof) -> None:
    """A single agent gets everything, whatever her weight."""
    assumed = p.intro(n, R, m, w, u, i, w2, A, A2)
    first, second = assumed[-4], assumed[-2]  # that A and A′ are allocations
    before, after = (lam(g, cases(owner(g) == i, u(i, g), 0)) for owner in (A, A2))
    with p.premise(sum_eq(before, after, m)):
        p.intro(k)
        p.qed(first(k), second(k))
    p.qed(value)


@lemma(forall(n, Pi, n <= 1, weight_consistent_for(n, Pi)))
def consistent_alone(p: Proof) -> None:
    """A single agent has every turn, whatever her weight."""
    p.intro(n, Pi, m, w, i, w2, pi, pi2)
    p.have(agree(m, pi, pi2), agree, maps)
    with p.claim(same_order_without(i, m, pi, pi2)):
        p.intro(k, k2)
        p.qed(maps)
    with p.claim(never_behind(i, m, pi, pi2)):
        p.intro(k)
        p.qed(picks_agree(pi, pi2, m, i, k))


@lemma(forall(Pi, always(Pi, meets_quota), always(Pi, meets_lower_quota)))
def quota_includes_lower_quota(p: Proof) -> None:
    """Quota is lower and upper quota together."""
    (meets, *_) = p.intro(Pi, n, m, w, pi, i)
    p.qed(meets(n, m, w, pi, i))


@lemma(
    forall(
        *(f, forall(natural(t), f(t) == t + 1)),
        always(divisor_method(jefferson), meets_lower_quota),
        always(divisor_method(f), meets_lower_quota),
    )
)
def jefferson_by_any_name(p: Proof) -> None:
    """A method depends only on the values of its function."""
    same, meets, *_, method = p.intro(f, n, m, w, pi)
    with p.claim(divisor_method(jefferson, n, m, w, pi)):
        p.intro(k)
        p.have(among(pi(k), n), method(k).part(0))
        with p.claim(divisor_turn(jefferson, n, w, pi, k)), p.claim(p.split()[1]):
            p.intro(j)
            for agent in (pi(k), j):
                p.use(picks_range(pi, agent, k - 1), same(picks(pi, agent, k - 1)))
            p.qed(method(k).part(1)(j), goes_first, jefferson)
    p.qed(meets(n, m, w, pi))


third = variable("l", INT)


def _if_present(agent: Term) -> Term:
    return cases(agent <= n, F(agent), 0)


@lemma(
    forall(
        *(F, i, j, third, all_of(i >= 1, j >= 1, third >= 1, i != j, i != third, j != third)),
        *(n, forall(upto(k, n), F(k) >= 0)),
        Sum(F, n) >= _if_present(i) + _if_present(j) + _if_present(third),
    )
)
def sum_covers_three(p: Proof) -> None:
    """A sum of terms ≥ 0 is at least any three of them."""
    p.intro(F, i, j, third)
    before = p.induct(n)
    (termwise,) = p.intro()
    p.qed(before, termwise, Sum(F, n))


t_i, t_j, total_weight = picks(pi, i, k), picks(pi, j, k), Sum(w, n)
# All that a proof about a condition may use, besides the laws of numbers.
situation = all_of(
    *(n >= 2, k >= 1, t_i >= 0, t_j >= 0, w(i) > 0, w(j) > 0, t_i + t_j <= k),
    implies(n == 2, all_of(t_i + t_j == k, w(i) + w(j) == total_weight)),
    implies(n != 2, w(i) + w(j) < total_weight),
)


@lemma(
    forall(
        *(n, m, w, pi, positive(n, w), maps(pi, m, n)),
        *(upto(k, m), upto(i, n), upto(j, n), i != j, situation),
    )
)
def pair_in_a_prefix(p: Proof) -> None:
    """Two agents' picks and weights are part of the whole."""
    weights, *_ = p.intro(n, m, w, pi, k, i, j)
    counts = lam(t, picks(pi, t, k))
    other = cases(i + j == 3, 3, cases(all_of(i != 1, j != 1), 1, 2))
    p.apply(sum_covers_three(w, i, j, other, n), positive)
    with p.claim(forall(upto(t, n), counts(t) >= 0)):
        p.intro(t)
        p.qed(picks_range(pi, t, k))
    p.apply(sum_covers_three(counts, i, j, other, n))
    p.use(*(picks_range(pi, agent, k) for agent in (i, j, other)))
    p.use(*(weights(agent) for agent in (i, j, other)), picks_add_up(pi, m, n, k))
    p.qed(*(Sum(terms, agents) for terms in (w, counts) for agents in range(3)))


@lemma(
    forall(
        m, w, pi, maps(pi, m, 1), upto(k, m), w(1) > 0, picks(pi, 1, k) >= w(1) / Sum(w, 1) * k - 1
    )
)
def share_alone(p: Proof) -> None:
    """A single agent has her share."""
    p.intro(m, w, pi, k)
    p.algebra(w(1) > 0, Sum(w, 1) == w(1), w(1) / Sum(w, 1) * k == k)
    counts = lam(i, picks(pi, i, k))
    sums = (Sum(terms, agents) for terms in (w, counts) for agents in range(2))
    p.qed(picks_add_up(pi, m, 1, k), *sums)
