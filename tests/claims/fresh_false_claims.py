"""More false claims, each close to a true one."""
# ruff: noqa: F403, F405

from notions import *

dean_lower_quota = Statement("dean_lower_quota", always(divisor_method(dean), meets_lower_quota))
webster_quota_for_four = Statement(
    "webster_quota_for_four",
    forall(*any_sequence, n <= 4, divisor_method(webster, n, m, w, pi), meets_quota(n, m, w, pi)),
)
wprop1_gives_wwef1 = Statement("wprop1_gives_wwef1", stronger(WPROP1, WWEF1))
quota_is_balanced = Statement("quota_is_balanced", satisfies(rule(quota_method), WEF(HALF, HALF)))
jefferson_seats_everyone = Statement(
    "jefferson_seats_everyone",
    forall(
        *any_sequence,
        divisor_method(jefferson, n, m, w, pi),
        m >= 10 * n,
        upto(i, n),
        picks(pi, i, m) >= 1,
    ),
)
