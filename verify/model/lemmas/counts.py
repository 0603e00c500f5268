"""Laws of the number of picks in a prefix, and of proportional shares."""

from verify.logic import (
    Proof,
    all_of,
    among,
    between,
    cases,
    exists,
    forall,
    iff,
    implies,
    lam,
    lemma,
    maps,
    upto,
)
from verify.model.basics import Sum, positive, quota_of
from verify.model.families import agree
from verify.model.lemmas.sums import (
    sum_changed_at,
    sum_eq,
    sum_le_without,
    sum_of_zeros,
    sum_positive,
    sum_scaled,
)
from verify.model.sequences import picks
from verify.model.variables import a, i, j, k, m, n, pi, pi2, s, w, x


@lemma(forall(pi, i, k, between(0, picks(pi, i, k), cases(k >= 0, k, 0))))
def picks_range(p: Proof) -> None:
    """In k turns an agent has from 0 to k picks."""
    p.intro(pi, i)
    p.induct(k)
    p.qed(picks(pi, i, k))


@lemma(forall(pi, i, k, m, k <= m, between(0, picks(pi, i, m) - picks(pi, i, k), m - k)))
def picks_grow(p: Proof) -> None:
    """Each further turn adds one pick or none."""
    p.intro(pi, i, k)
    p.induct(m)
    p.qed(picks(pi, i, m), picks(pi, i, k))


@lemma(forall(pi, pi2, m, agree(m, pi, pi2), i, k, k <= m, picks(pi2, i, k) == picks(pi, i, k)))
def picks_agree(p: Proof) -> None:
    """Counts depend on the prefix alone."""
    (same,) = p.intro(pi, pi2, m, i)
    p.induct(k)
    p.qed(same(k), picks(pi, i, k), picks(pi2, i, k))


@lemma(forall(pi, m, n, maps(pi, m, n), i, k, k <= m, i > n, picks(pi, i, k) == 0))
def absent_never_picks(p: Proof) -> None:
    """Someone who is not among the agents has no pick."""
    (agents,) = p.intro(pi, m, n, i)
    p.induct(k)
    p.qed(agents(k), picks(pi, i, k))


@lemma(forall(pi, m, n, maps(pi, m, n), upto(k, m, start=0), Sum(lam(i, picks(pi, i, k)), n) == k))
def picks_add_up(p: Proof) -> None:
    """The agents' picks add up to the number of turns."""
    (agents,) = p.intro(pi, m, n)
    p.induct(k)
    p.intro()
    now, earlier = lam(i, picks(pi, i, k)), lam(i, picks(pi, i, k - 1))
    with p.case(k == 0), p.premise(sum_of_zeros(now, n)):
        p.intro(j)
        p.qed(now(j))
    with p.premise(sum_changed_at(earlier, now, pi(k), n)):
        p.intro(j)
        p.qed(now(j))
    p.qed(agents(k), now(pi(k)))


@lemma(
    forall(
        pi,
        m,
        maps(pi, m, 2),
        upto(k, m, start=0),
        upto(i, 2),
        upto(j, 2),
        i != j,
        picks(pi, i, k) + picks(pi, j, k) == k,
    )
)
def two_counts_add_up(p: Proof) -> None:
    """With two agents, one's count gives the other's."""
    p.intro(pi, m, k, i, j)
    counts = lam(i, picks(pi, i, k))
    p.qed(picks_add_up(pi, m, 2, k), *(Sum(counts, agents) for agents in range(3)))


@lemma(forall(n, w, positive(n, w), n >= 1, Sum(w, n) > 0))
def total_weight_positive(p: Proof) -> None:
    """The weights have a positive total."""
    p.intro(n, w)
    p.apply(sum_positive(w, n), positive)


@lemma(forall(n, w, k, positive(n, w), n >= 1, Sum(lam(i, quota_of(n, w, i, k)), n) == k))
def quotas_add_up(p: Proof) -> None:
    """The shares of k picks add up to k."""
    p.intro(n, w, k)
    rate = k / Sum(w, n)
    with p.premise(sum_eq(lam(i, quota_of(n, w, i, k)), lam(i, rate * w(i)), n)):
        p.intro(j)
        p.algebra(Sum(w, n) > 0, quota_of(n, w, j, k) == rate * w(j), unfolding=[quota_of])
        p.qed(total_weight_positive(n, w))
    p.algebra(Sum(w, n) > 0, rate * Sum(w, n) == k)
    p.qed(sum_scaled(rate, w, n), total_weight_positive(n, w))


@lemma(
    forall(
        *(n, w, i, k, s, positive(n, w), among(i, n)),
        all_of(
            implies(k <= s, quota_of(n, w, i, k) <= quota_of(n, w, i, s)),
            implies(k == 0, quota_of(n, w, i, k) == 0),
        ),
    )
)
def quota_grows(p: Proof) -> None:
    """A share starts at 0 and grows with the number of picks."""
    weights, _ = p.intro(n, w, i, k, s)
    p.algebra(Sum(w, n) > 0, w(i) > 0, p.goal, unfolding=[quota_of])
    p.qed(weights(i), total_weight_positive(n, w))


@lemma(forall(n, w, positive(n, w), upto(i, n), between(0, w(i) / Sum(w, n), 1)))
def share_range(p: Proof) -> None:
    """An agent's share of the total weight lies between 0 and 1."""
    weights, _ = p.intro(n, w, i)
    p.apply(sum_le_without(lam(j, 0), w, i, n), positive)
    p.algebra(w(i) > 0, w(i) <= Sum(w, n), p.goal)
    p.qed(weights(i), p.apply(sum_of_zeros(lam(j, 0), n)))


@lemma(
    forall(
        *(n, w, positive(n, w), upto(i, n), k, x),
        all_of(
            iff(x < quota_of(n, w, i, k), x / w(i) < k / Sum(w, n)),
            iff(x <= quota_of(n, w, i, k), x / w(i) <= k / Sum(w, n)),
        ),
    )
)
def quota_per_weight(p: Proof) -> None:
    """Comparing a count with a share, per unit of weight."""
    weights, _ = p.intro(n, w, i, k, x)
    for equivalence in p.split():
        p.algebra(Sum(w, n) > 0, w(i) > 0, equivalence, unfolding=[quota_of])
    p.qed(weights(i), total_weight_positive(n, w))


@lemma(
    forall(
        *(pi, i, s, k, among(s, picks(pi, i, k))),
        exists(upto(a, k), pi(a) == i, picks(pi, i, a) == s),
    )
)
def nth_turn(p: Proof) -> None:
    """An agent with at least s picks made her s-th in some turn."""
    p.intro(pi, i, s)
    before = p.induct(k)
    p.intro()
    p.use(picks(pi, i, k))
    with p.case(s > picks(pi, i, k - 1)):
        p.witness(k)
        p.qed(picks_range(pi, i, k - 1), picks_grow(pi, i, k - 1, k), picks(pi, i, k - 1))
    p.obtain(a, before)
    p.witness(a)


@lemma(
    forall(
        *(pi, i, k, s, k >= 1, pi(k) == i),
        all_of(picks(pi, i, k) >= 1, iff(picks(pi, i, k) <= picks(pi, i, s), k <= s)),
    )
)
def turn_is_within(p: Proof) -> None:
    """A turn of i's lies in a prefix exactly if the prefix has as many picks of hers."""
    p.intro(pi, i, k, s)
    p.use(picks(pi, i, k), picks_range(pi, i, k - 1))
    p.qed(picks_grow(pi, i, k, s), picks_grow(pi, i, s, k - 1))
