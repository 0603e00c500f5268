"""More true claims, on apportionment (Balinski and Young) and on weighted envy-freeness."""
# ruff: noqa: F403, F405

from notions import *

W, share = Sum(w, n), quota_of(n, w, i, m)
t_i, t_j = picks(pi, i, m), picks(pi, j, m)
pair = upto(i, n), upto(j, n)


def under(function):
    return (*any_sequence, divisor_method(function, n, m, w, pi))


adams_shortfall = Statement(
    "adams_shortfall", forall(under(adams), upto(i, n), t_i >= w(i) * (m - n + 1) / W)
)
hill_errs_on_one_side = Statement(
    "hill_errs_on_one_side",
    forall(under(hill), pair, t_i > ceil(share), t_j >= floor(quota_of(n, w, j, m))),
)
merged = lam(i, cases(i == 1, w(1) + w(n + 1), w(i)))
jefferson_rewards_coalitions = Statement(
    "jefferson_rewards_coalitions",
    forall(
        n,
        m,
        w,
        n >= 1,
        m >= 1,
        positive(n + 1, w),
        mapping(pi, m, n + 1),
        divisor_method(jefferson, n + 1, m, w, pi),
        mapping(pi2, m, n),
        divisor_method(jefferson, n, m, merged, pi2),
        picks(pi2, 1, m) >= picks(pi, 1, m) + picks(pi, n + 1, m),
    ),
)
jefferson_favours_the_largest = Statement(
    "jefferson_favours_the_largest",
    forall(
        under(adams),
        forall(upto(j, n), w(1) >= w(j)),
        mapping(pi2, m, n),
        divisor_method(jefferson, n, m, w, pi2),
        picks(pi2, 1, m) >= picks(pi, 1, m),
    ),
)
wef_is_ef1_for_equals = Statement(
    "wef_is_ef1_for_equals",
    forall(
        x,
        between(0, x, 1),
        *any_allocation,
        forall(upto(i, n), w(i) == w(1)),
        WEF(x, 1 - x, *SIGNATURE),
        EF1(*SIGNATURE),
    ),
)
wef1_gives_wprop1_for_two = Statement(
    "wef1_gives_wprop1_for_two",
    forall(*any_allocation, n == 2, WEF1(*SIGNATURE), WPROP1(*SIGNATURE)),
)
balanced_sequences_are_ef1 = Statement(
    "balanced_sequences_are_ef1",
    forall(
        *any_sequence,
        forall(upto(k, m), pair, abs(picks(pi, i, k) - picks(pi, j, k)) <= 1),
        guarantees(EF1, n, m, w, pi),
    ),
)
adams_envy_is_bounded = Statement(
    "adams_envy_is_bounded",
    forall(
        *any_allocation,
        method(adams)(*SIGNATURE),
        pair,
        z,
        forall(upto(g, m), u(i, g) <= z),
        other / w(j) - own / w(i) <= z / w(j),
    ),
)
quota_never_a_turn_ahead = Statement(
    "quota_never_a_turn_ahead",
    forall(
        *any_sequence,
        quota_method(n, m, w, pi),
        upto(i, n),
        upto(k, m, start=0),
        picks(pi, i, k) * W < w(i) * k + W,
    ),
)
counts_are_in_order = Statement(
    "counts_are_in_order",
    forall(f, divisor_function(f), under(f), pair, i < j, w(i) >= w(j), t_i >= t_j),
)
no_envy_gives_wef1 = Statement("no_envy_gives_wef1", stronger(WEF(0, 0), WEF1))
webster_rounds_for_two = Statement(
    "webster_rounds_for_two", forall(under(webster), n == 2, upto(i, n), abs(t_i - share) <= HALF)
)
somebody_has_her_share = Statement(
    "somebody_has_her_share",
    forall(
        n,
        m,
        w,
        v,
        n >= 1,
        positive(n, w),
        mapping(A, m, n),
        exists(upto(i, n), value(v, A, i, m) / w(i) >= Sum(v, m) / W),
    ),
)
dean_begins_with_a_round = Statement(
    "dean_begins_with_a_round", forall(under(dean), upto(k, m), k <= n, pi(k) == k)
)
reversed_webster_for_chores = Statement(
    "reversed_webster_for_chores",
    forall(
        under(webster),
        u,
        forall(upto(i, n), upto(g, m), u(i, g) <= 0),
        mapping(A, m, n),
        produces(m, lam(k, pi(m + 1 - k)), u, A),
        pair,
        exists(
            maybe_an_item,
            any_of(b == 0, A(b) == i),
            (own - item / 2) / w(i) >= (other + item / 2) / w(j),
        ),
    ),
)
