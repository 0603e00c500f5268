"""True claims from the literature, with no proof given."""
# ruff: noqa: F403, F405

from notions import *

adams_upper_quota = Statement("adams_upper_quota", always(divisor_method(adams), upper_quota))
jefferson_lower_quota = Statement(
    "jefferson_lower_quota", always(divisor_method(jefferson), meets_lower_quota)
)
counts_sum = Statement("counts_sum", forall(*any_sequence, Sum(lam(i, picks(pi, i, m)), n) == m))
heavier_picks_more = Statement(
    "heavier_picks_more",
    forall(
        f,
        divisor_function(f),
        f(0) > 0,
        *any_sequence,
        divisor_method(f, n, m, w, pi),
        upto(i, n),
        upto(j, n),
        w(i) > w(j),
        picks(pi, i, m) >= picks(pi, j, m),
    ),
)
scaling = Statement(
    "scaling",
    forall(
        z,
        z > 0,
        *any_sequence,
        divisor_method(webster, n, m, w, pi),
        divisor_method(webster, n, m, lam(i, z * w(i)), pi),
    ),
)
webster_quota_for_three = Statement(
    "webster_quota_for_three",
    forall(*any_sequence, n <= 3, divisor_method(webster, n, m, w, pi), meets_quota(n, m, w, pi)),
)
wef1_gives_wwef1 = Statement("wef1_gives_wwef1", stronger(WEF1, WWEF1))
ef1_gives_prop1 = Statement("ef1_gives_prop1", stronger(EF1, PROP1))
wef_gives_wprop = Statement(
    "wef_gives_wprop",
    forall(x, y, between(0, x, 1), between(0, y, 1), stronger(WEF(x, y), WPROP(x, y))),
)
webster_is_balanced = Statement("webster_is_balanced", satisfies(method(webster), WEF(HALF, HALF)))
round_robin_ef1 = Statement("round_robin_ef1", satisfies(rule(round_robin), EF1))
reversed_adams_for_chores = Statement(
    "reversed_adams_for_chores", picked_in_order(lam(k, pi(m + 1 - k)))
)
nash_ef1 = Statement("nash_ef1", satisfies(unweighted(mwnw), EF1))
