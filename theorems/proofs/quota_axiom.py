"""The quota method has one sequence for every instance, and it satisfies the quota axiom."""

from theorems import quota as paper
from verify.logic import Proof, any_of, between, forall, implies, lam, maps, proves, upto
from verify.model import (
    agree,
    eligible,
    meets_lower_quota,
    picks,
    positive,
    quota_method,
    quota_of,
    quota_turn,
)
from verify.model import lemmas as by
from verify.model.lemmas.divisors import shows_selection
from verify.model.lemmas.readings import ORDERS, TieBreaking, both_readings
from verify.model.lemmas.turns import selects
from verify.model.variables import h, i, j, k, m, n, pi, pi2, r, s, t, w

_sequence = quota_method(n, m, w, pi)
_count, _share = picks(pi), quota_of(n, w)


@proves(paper.someone_is_eligible)
def someone_is_eligible(p: Proof) -> None:
    p.fix()
    p.contradiction()
    shares, counts = lam(i, _share(i, k)), lam(i, _count(i, k - 1))
    with p.premise(by.sum_le(shares, counts, n), "else k − 1 picks would cover shares of k"):
        p.qed(eligible)
    p.qed(by.quotas_add_up(n, w, k), by.picks_add_up(pi, k - 1, n, k - 1))


@both_readings(forall(n, w, selects(quota_turn(n, w), eligible(n, w), n)))
def quota_selects(p: Proof, ties: TieBreaking) -> None:
    """The quota method selects among the eligible agents."""
    shows_selection(p, ties, lam(t, t + 1), eligible)


@both_readings(paper.sequence_exists)
def sequence_exists(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    with p.premise(by.selections_exist(ties(quota_turn)(n, w), eligible(n, w), n, m)) as rest:
        p.intro(pi, k)
        p.apply(someone_is_eligible(n, k, w, pi))
    p.obtain(pi, rest, ties(quota_selects)(n, w))
    p.witness(pi)


_longer_agrees = implies(m <= r, _sequence, quota_method(n, r, w, pi2), agree(m, pi, pi2))


@both_readings(forall(n, m, r, w, pi, pi2, _longer_agrees))
def quota_sequences_agree(p: Proof, ties: TieBreaking) -> None:
    """The quota method's turns do not depend on how many there are."""
    p.fix(pi2)
    p.use(ties(quota_selects)(n, w))
    p.apply(by.selections_agree(ties(quota_turn)(n, w), eligible(n, w), n, m, r, pi, pi2))


@both_readings(paper.sequence_is_unique)
def sequence_is_unique(p: Proof, ties: TieBreaking) -> None:
    p.fix(pi2)
    p.apply(ties(quota_sequences_agree)(n, m, m, w, pi, pi2))


_in_every_prefix = forall(upto(k, m), meets_lower_quota(n, k, w, pi))


@both_readings(forall(n, m, w, pi, positive(n, w), _sequence, maps(pi, m, n), _in_every_prefix))
def quota_keeps_up(p: Proof, ties: TieBreaking) -> None:
    """Every prefix of the quota method's sequence meets lower quota."""
    p.fix()
    p.contradiction()
    p.obtain(h, by.last_exists(lam(s, _count(pi(s), s) > _share(pi(s), k)), k))
    shut_out = forall(upto(j, n), _count(j, h) + 1 <= _share(j, k), _count(j, h) >= _share(j, h))
    with p.claim(shut_out, "when a share of k was last overshot, none with room was eligible"):
        p.intro(j)
        for agent in (j, pi(h)):
            p.use(by.quota_per_weight(n, w, agent, k, _count(agent, h - 1) + 1))
        p.qed(by.quota_grows(n, w, j, h, h), eligible, *ORDERS)
    gained, owed = (lam(j, total(j, k) - total(j, h)) for total in (_count, _share))
    with p.premise(by.sum_le_without(gained, owed, i, n), "so none has outgained her share since"):
        p.intro(j)
        idle_or_within = any_of(_count(j, s) == _count(j, h), _count(j, s) <= _share(j, k))
        with p.claim(forall(s, between(h, s, k), idle_or_within)):
            p.induct(s)
        p.qed(by.picks_grow(pi, j, h, k), by.quota_grows(n, w, j, h, k))
    for total, turn in ((_count, h), (_share, k)):
        p.use(by.sum_of_differences(lam(j, total(j, k)), lam(j, total(j, h)), n))
        p.use(by.picks_add_up(pi, m, n, turn), by.quotas_add_up(n, w, turn))
    p.qed(by.picks_grow(pi, i, h, k))


@both_readings(paper.stays_within_quota)
def stays_within_quota(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    never_over = forall(upto(k, m, 0), _count(i, k) < _share(i, k) + 1)
    with p.claim(never_over, "eligibility keeps upper quota"):
        p.induct(k)
        p.qed(by.quota_grows(n, w, i, k - 1, k), by.quota_grows(n, w, i, k, k), eligible)
    p.qed(ties(quota_keeps_up)(n, m, w, pi, m, i))
