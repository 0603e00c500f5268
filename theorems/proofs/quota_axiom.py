"""The quota method has one sequence for every instance, and it satisfies the quota axiom."""

from theorems import quota as paper
from verify.logic import (
    Proof,
    Term,
    all_of,
    among,
    any_of,
    between,
    forall,
    implies,
    lam,
    lemma,
    maps,
    proves,
    upto,
)
from verify.model import (
    agree,
    eligible,
    goes_first,
    meets_lower_quota,
    picks,
    positive,
    prefers,
    quota_method,
    quota_of,
    quota_turn,
)
from verify.model.lemmas.choice import (
    best_exists,
    last_exists,
    no_first_difference,
    turn_by_turn,
    updated,
)
from verify.model.lemmas.counts import (
    picks_add_up,
    picks_agree,
    picks_grow,
    quota_grows,
    quota_per_weight,
    quotas_add_up,
)
from verify.model.lemmas.sums import sum_le, sum_le_without, sum_of_differences
from verify.model.variables import a, h, i, j, k, m, n, pi, pi2, r, s, w

quota_sequence = (n, m, w, pi, positive(n, w), quota_method(n, m, w, pi))
_quotients = lam(i, (picks(pi, i, k - 1) + 1) / w(i))


@lemma(
    forall(
        *(n, m, w, pi, quota_method(n, m, w, pi), upto(k, m), j),
        all_of(
            among(pi(k), n),
            eligible(n, w, pi, k, pi(k)),
            implies(among(j, n), eligible(n, w, pi, k, j), goes_first(_quotients, pi(k), j)),
        ),
    )
)
def best_eligible_picks(p: Proof) -> None:
    """Each turn goes to an eligible agent whose quotient comes first among the eligible."""
    method, _ = p.intro(n, m, w, pi, k, j)
    p.qed(method(k).part(0), method(k).part(1), method(k).part(2)(j))


@proves(paper.someone_is_eligible)
def someone_is_eligible(p: Proof) -> None:
    p.intro(n, k, w, pi)
    nobody = p.contradiction()
    shares, counts = lam(i, quota_of(n, w, i, k)), lam(i, picks(pi, i, k - 1))
    with p.premise(sum_le(shares, counts, n), "else k − 1 picks would cover shares that total k"):
        p.qed(nobody, eligible)
    p.qed(quotas_add_up(n, w, k), picks_add_up(pi, k - 1, n, k - 1))


@proves(paper.sequence_exists)
def sequence_exists(p: Proof) -> None:
    p.intro(n, m, w)
    with p.premise(turn_by_turn(quota_turn(n, w), m), "a turn looks only backwards") as rest:
        _, same, turn = p.intro(pi, pi2, k)
        p.use(same(k), turn.part(0), turn.part(1), picks_agree(pi, pi2, k, pi(k), k - 1))
        with p.claim(p.split()[2]):
            p.intro(j)
            p.qed(turn.part(2)(j), picks_agree(pi, pi2, k, j, k - 1), goes_first, eligible)
        p.qed(eligible)
    with p.premise(rest, "every turn can be filled") as filled:
        _, so_far = p.intro(pi, k)
        with p.claim(maps(pi, k - 1, n)):
            p.intro(s)
            p.qed(so_far(s).part(0))
        p.apply(someone_is_eligible(n, k, w, pi))
        best = p.obtain(a, best_exists(eligible(n, w, pi, k), lam(j, -_quotients(j)), n))
        p.witness(a)
        extended = updated(pi, k, a)
        p.have(agree(k - 1, pi, extended), agree)
        p.use(picks_agree(pi, extended, k - 1, a, k - 1))
        with p.claim(p.split()[2]):
            p.intro(j)
            p.use(best.part(2)(j), picks_agree(pi, extended, k - 1, j, k - 1))
            p.qed(goes_first, prefers, eligible)
        p.qed(eligible)
    turns = p.obtain(pi, filled)
    p.witness(pi)
    with p.claim(maps(pi, m, n)):
        p.intro(k)
        p.qed(turns(k).part(0))
    with p.claim(quota_method(n, m, w, pi)):
        p.intro(k)
        p.qed(turns(k))


@lemma(
    forall(
        *(n, m, r, w, pi, pi2, m <= r, quota_method(n, m, w, pi), quota_method(n, r, w, pi2)),
        agree(m, pi, pi2),
    )
)
def quota_sequences_agree(p: Proof) -> None:
    """The quota method's turns do not depend on how many there are."""
    p.intro(n, m, r, w, pi, pi2)
    with p.premise(no_first_difference(pi, pi2, m)):
        p.intro(k)
        p.use(*(picks_agree(pi, pi2, k - 1, agent, k - 1) for agent in (pi(k), pi2(k))))
        p.use(best_eligible_picks(n, m, w, pi, k, pi2(k)))
        p.qed(best_eligible_picks(n, r, w, pi2, k, pi(k)), goes_first, eligible)


@proves(paper.sequence_is_unique)
def sequence_is_unique(p: Proof) -> None:
    p.intro(n, m, w, pi, pi2)
    p.apply(quota_sequences_agree(n, m, m, w, pi, pi2))


@lemma(forall(*quota_sequence, maps(pi, m, n), upto(k, m), meets_lower_quota(n, k, w, pi)))
def quota_keeps_up(p: Proof) -> None:
    """Every prefix of the quota method's sequence meets lower quota."""
    p.intro(n, m, w, pi, k, i)
    p.contradiction()

    def count(agent: Term, turn: Term) -> Term:
        return picks(pi, agent, turn)

    def share(agent: Term, turn: Term) -> Term:
        return quota_of(n, w, agent, turn)

    last = p.obtain(h, last_exists(lam(s, count(pi(s), s) > share(pi(s), k)), k))
    with p.claim(
        forall(upto(j, n), count(j, h) + 1 <= share(j, k), count(j, h) >= share(j, h)),
        "in the last turn h that overshot a share of k, whoever had room was not eligible",
    ) as ineligible:
        p.intro(j)
        p.use(count(j, h), count(pi(h), h), quota_grows(n, w, j, h, h))
        p.use(quota_per_weight(n, w, j, k, count(j, h - 1) + 1))
        p.use(quota_per_weight(n, w, pi(h), k, count(pi(h), h - 1) + 1))
        p.qed(best_eligible_picks(n, m, w, pi, h, j), goes_first, eligible)
    gained = lam(j, count(j, k) - count(j, h))
    owed = lam(j, share(j, k) - share(j, h))
    with p.premise(sum_le_without(gained, owed, i, n), "so nobody gains more than her share since"):
        p.intro(j)
        idle_or_within = any_of(count(j, s) == count(j, h), count(j, s) <= share(j, k))
        with p.claim(forall(s, between(h, s, k), idle_or_within)) as since:
            p.induct(s)
            p.qed(count(j, s), last.part(2)(s))
        p.qed(since(k), ineligible(j), picks_grow(pi, j, h, k), quota_grows(n, w, j, h, k))
    for total in (count, share):
        p.use(sum_of_differences(lam(j, total(j, k)), lam(j, total(j, h)), n))
    for turn in (h, k):
        p.use(picks_add_up(pi, m, n, turn), quotas_add_up(n, w, turn))
    p.qed(ineligible(i), picks_grow(pi, i, h, k))


@proves(paper.stays_within_quota)
def stays_within_quota(p: Proof) -> None:
    p.intro(n, m, w, pi, i)
    below = picks(pi, i, k) < quota_of(n, w, i, k) + 1
    with p.claim(forall(upto(k, m, start=0), below), "eligibility keeps upper quota") as upper:
        p.induct(k)
        p.use(picks(pi, i, k), quota_grows(n, w, i, k - 1, k), quota_grows(n, w, i, k, k))
        p.qed(best_eligible_picks(n, m, w, pi, k, i), eligible)
    p.qed(upper(m), quota_keeps_up(n, m, w, pi, m, i))
