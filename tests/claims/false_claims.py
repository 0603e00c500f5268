"""False claims that a researcher might believe."""
# ruff: noqa: F403, F405

from notions import *

adams_lower_quota = Statement("adams_lower_quota", always(divisor_method(adams), meets_lower_quota))
jefferson_upper_quota = Statement(
    "jefferson_upper_quota", always(divisor_method(jefferson), upper_quota)
)
webster_upper_quota = Statement("webster_upper_quota", always(divisor_method(webster), upper_quota))
hill_upper_quota = Statement("hill_upper_quota", always(divisor_method(hill), upper_quota))
webster_quota = Statement("webster_quota", always(divisor_method(webster), meets_quota))
webster_wprop1 = Statement("webster_wprop1", satisfies(method(webster), WPROP1))
heavier_picks_more = Statement(
    "heavier_picks_more",
    forall(
        f,
        divisor_function(f),
        *any_sequence,
        divisor_method(f, n, m, w, pi),
        upto(i, n),
        upto(j, n),
        w(i) > w(j),
        picks(pi, i, m) >= picks(pi, j, m),
    ),
)
prop1_gives_ef1 = Statement("prop1_gives_ef1", stronger(PROP1, EF1))
wef1_gives_wprop1 = Statement("wef1_gives_wprop1", stronger(WEF1, WPROP1))
wwef1_gives_wef1 = Statement("wwef1_gives_wef1", stronger(WWEF1, WEF1))
round_robin_efx = Statement("round_robin_efx", satisfies(rule(round_robin), EFX))
round_robin_pareto = Statement("round_robin_pareto", satisfies(rule(round_robin), pareto_optimal))
adams_for_chores = Statement("adams_for_chores", picked_in_order(pi))
nash_is_balanced = Statement("nash_is_balanced", satisfies(mwnw, WEF(HALF, HALF)))
