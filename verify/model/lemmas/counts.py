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
    p.induct(k)


@lemma(forall(pi, i, k, m, k <= m, between(0, picks(pi, i, m) - picks(pi, i, k), m - k)))
def picks_grow(p: Proof) -> None:
    """Each further turn adds one pick or none."""
    p.induct(m)


@lemma(forall(pi, pi2, m, agree(m, pi, pi2), i, k, k <= m, picks(pi2, i, k) == picks(pi, i, k)))
def picks_agree(p: Proof) -> None:
    """Counts depend on the prefix alone."""
    p.induct(k)


@lemma(forall(pi, m, n, maps(pi, m, n), i, k, k <= m, i > n, picks(pi, i, k) == 0))
def absent_never_picks(p: Proof) -> None:
    """Someone who is not among the agents has no pick."""
    p.induct(k)


@lemma(forall(pi, m, n, maps(pi, m, n), upto(k, m, start=0), Sum(lam(i, picks(pi, i, k)), n) == k))
def picks_add_up(p: Proof) -> None:
    """The agents' picks add up to the number of turns."""
    p.induct(k)
    now, earlier = lam(i, picks(pi, i, k)), lam(i, picks(pi, i, k - 1))
    p.qed(sum_of_zeros(now, n), sum_changed_at(earlier, now, pi(k), n))


@lemma(
    forall(
        (pi, m, maps(pi, m, 2), upto(k, m, start=0)),
        (upto(i, 2), upto(j, 2), i != j),
        picks(pi, i, k) + picks(pi, j, k) == k,
    )
)
def two_counts_add_up(p: Proof) -> None:
    """With two agents, one's count gives the other's."""
    p.fix()
    p.qed(picks_add_up(pi, m, 2, k))


@lemma(forall(n, w, positive(n, w), n >= 1, Sum(w, n) > 0))
def total_weight_positive(p: Proof) -> None:
    """The weights have a positive total."""
    p.qed(sum_positive)


@lemma(forall(n, w, k, positive(n, w), n >= 1, Sum(lam(i, quota_of(n, w, i, k)), n) == k))
def quotas_add_up(p: Proof) -> None:
    """The shares of k picks add up to k."""
    p.fix()
    p.apply(total_weight_positive(n, w))
    rate = k / Sum(w, n)
    with p.premise(sum_eq(lam(i, quota_of(n, w, i, k)), lam(i, rate * w(i)), n)):
        p.fix()
        p.hence(p.goal, quota_of)
    p.hence(rate * Sum(w, n) == k)
    p.qed(sum_scaled(rate, w, n))


@lemma(
    forall(
        (n, w, i, k, s, positive(n, w), among(i, n)),
        all_of(
            implies(k <= s, quota_of(n, w, i, k) <= quota_of(n, w, i, s)),
            implies(k == 0, quota_of(n, w, i, k) == 0),
        ),
    )
)
def quota_grows(p: Proof) -> None:
    """A share starts at 0 and grows with the number of picks."""
    p.fix()
    p.hence(p.goal, Sum(w, n) > 0, total_weight_positive, quota_of)


@lemma(forall(n, w, positive(n, w), upto(i, n), between(0, w(i) / Sum(w, n), 1)))
def share_range(p: Proof) -> None:
    """An agent's share of the total weight lies between 0 and 1."""
    p.fix()
    p.have(w(i) <= Sum(w, n), sum_le_without(lam(j, 0), w, i, n), sum_of_zeros(lam(j, 0), n))
    p.hence(p.goal)


@lemma(
    forall(
        (n, w, positive(n, w), upto(i, n), k, x),
        all_of(
            iff(x < quota_of(n, w, i, k), x / w(i) < k / Sum(w, n)),
            iff(x <= quota_of(n, w, i, k), x / w(i) <= k / Sum(w, n)),
        ),
    )
)
def quota_per_weight(p: Proof) -> None:
    """Comparing a count with a share, per unit of weight."""
    p.fix()
    p.apply(total_weight_positive(n, w))
    for equivalence in p.split():
        p.hence(equivalence, quota_of)


@lemma(
    forall(
        (pi, i, s, k, among(s, picks(pi, i, k))),
        exists(upto(a, k), pi(a) == i, picks(pi, i, a) == s),
    )
)
def nth_turn(p: Proof) -> None:
    """An agent with at least s picks made her s-th in some turn."""
    p.induct(k)
    p.qed(picks_range(pi, i, k - 1))


@lemma(
    forall(
        (pi, i, k, s, k >= 1, pi(k) == i),
        all_of(picks(pi, i, k) >= 1, iff(picks(pi, i, k) <= picks(pi, i, s), k <= s)),
    )
)
def turn_is_within(p: Proof) -> None:
    """A turn of i's lies in a prefix exactly if the prefix has as many picks of hers."""
    p.fix()
    p.qed(picks_range(pi, i, k - 1), picks_grow(pi, i, k, s), picks_grow(pi, i, s, k - 1))
