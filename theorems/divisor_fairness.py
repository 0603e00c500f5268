"""Section 4, second part: divisor methods and fairness."""

from fractions import Fraction

from theorems.divisor_monotonicity import every_method, method
from theorems.sequences import every_sequence
from verify.logic import (
    Result,
    Statement,
    Term,
    all_of,
    between,
    cases,
    define,
    exists,
    forall,
    natural,
    negate,
    upto,
)
from verify.model import (
    HALF,
    TRADITIONAL,
    WEF1,
    WPROP1,
    WWEF1,
    adams,
    always,
    divisor_function,
    divisor_method,
    exponent,
    guarantees,
    jefferson,
    meets_lower_quota,
    omega,
    power_mean,
    rule,
    satisfies,
    webster,
)
from verify.model.variables import a, b, f, k, m, n, pi, t, w


def meets(function: Term, notion: Term) -> Term:
    """The divisor method with this function satisfies the notion."""
    return satisfies(rule(divisor_method(function)), notion)


def _exactly_when(number: str, notion: Term, condition: Term, example: Term) -> list[Statement]:
    fair = satisfies(rule(method), notion)
    return [
        Statement(
            f"{number}/if",
            forall(every_method, condition, fair),
            f"If f is as described, its method satisfies {notion}.",
            {"f": example},
        ),
        Statement(
            f"{number}/only-if",
            forall(every_method, fair, condition),
            f"If a divisor method satisfies {notion}, its f is as described.",
            {"f": example},
        ),
    ]


def _others_fail(number: str, notion: Term, exception: str) -> dict[str, Statement]:
    return {
        name: Statement(
            f"{number}/{name}",
            negate(meets(function, notion)),
            f"{name.title()} does not satisfy {notion}.",
        )
        for name, function in TRADITIONAL.items()
        if name != exception
    }


adams_is_wef1 = Statement("adams-wef1", meets(adams, WEF1), "Adams satisfies WEF1.")
ADAMS = Result("adams-wef1", "Adams' method satisfies WEF1.", [adams_is_wef1], kind="Cited")

wef1_if, wef1_only_if = _exactly_when("4.3", WEF1, forall(natural(t), f(t) == t), adams)
fail_wef1 = _others_fail("4.3", WEF1, "adams")
THEOREM_4_3 = Result(
    "4.3",
    "Adams' method, f(t) = t, is the only divisor method that satisfies WEF1.",
    [adams_is_wef1, wef1_if, wef1_only_if, *fail_wef1.values()],
    "thm:divisor-WEF1",
)

ratio_conditions = all_of(
    forall(a, b, between(1, b, a), f(a) / f(b) <= a / b),
    forall(a, b, between(0, a, b), b != 0, f(a) / f(b) <= (a + 1) / (b + 1)),
)
ratios_if, ratios_only_if = _exactly_when("4.4", WWEF1, ratio_conditions, webster)
THEOREM_4_4 = Result(
    "4.4",
    "A divisor method satisfies WWEF1 if and only if f(a)/f(b) ≤ a/b for 1 ≤ b ≤ a, and "
    "f(a)/f(b) ≤ (a + 1)/(b + 1) for 0 ≤ a ≤ b with b ≠ 0.",
    [ratios_if, ratios_only_if],
    "thm:divisor-WWEF1-char",
)

step_condition = forall(natural(t), between(t / (t + 1), f(t) / f(t + 1), (t + 1) / (t + 2)))
steps_if, steps_only_if = _exactly_when("4.5", WWEF1, step_condition, webster)
COROLLARY_4_5 = Result(
    "4.5",
    "A divisor method satisfies WWEF1 if and only if t/(t + 1) ≤ f(t)/f(t + 1) ≤ (t + 1)/(t + 2) "
    "for all t ≥ 0.",
    [steps_if, steps_only_if],
    "cor:divisor-WWEF1-char-alt",
    "Corollary",
)

jump = define("jump", [t], cases(t <= 1, t, t + 1), "The first piecewise function of Section 4.")
jump_is_divisor_function = Statement(
    "not-wwef1/divisor-function", divisor_function(jump), "It is a divisor function."
)
jump_fails = Statement("not-wwef1/fails", negate(meets(jump, WWEF1)), "Its method fails WWEF1.")
FIRST_PIECEWISE = Result(
    "not-wwef1",
    "The divisor method with f(t) = t for t ≤ 1 and t + 1 beyond does not satisfy WWEF1.",
    [jump_is_divisor_function, jump_fails],
    kind="Remark",
)

every_mean = (exponent, omega, between(0, omega, 1))
MEANS: dict[str, tuple[int, int | Fraction]] = {
    "adams": (1, 1),
    "dean": (-1, HALF),
    "hill": (0, HALF),
    "webster": (1, HALF),
    "jefferson": (1, 0),
}
as_means = {
    name: Statement(
        f"power-means/{name}",
        forall(natural(t), power_mean(*parameters, t) == TRADITIONAL[name](t)),
        f"{name.title()} is (p, w) = ({parameters[0]}, {parameters[1]}).",
    )
    for name, parameters in MEANS.items()
}
stationary_as_means = Statement(
    "power-means/stationary",
    forall(omega, between(0, omega, 1), natural(t), power_mean(1, omega, t) == t + 1 - omega),
    "p = 1 gives the stationary methods, f(t) = t + c with c = 1 − w.",
)
AS_MEANS = Result(
    "power-means",
    "The five traditional divisor methods are weighted power-mean methods.",
    [*as_means.values(), stationary_as_means],
    kind="Remark",
)

means_are_divisor_functions = Statement(
    "4.6/divisor-function",
    forall(every_mean, divisor_function(power_mean(exponent, omega))),
    "For every real p and every w in [0, 1], f_{p,w} is a divisor function.",
)
means_are_wwef1 = Statement(
    "4.6/wwef1",
    forall(every_mean, meets(power_mean(exponent, omega), WWEF1)),
    "Its method satisfies WWEF1.",
    {"p": 1},
)
THEOREM_4_6 = Result(
    "4.6",
    "All weighted power-mean divisor methods satisfy WWEF1.",
    [means_are_divisor_functions, means_are_wwef1],
    "thm:divisor-WWEF1",
)

traditional_are_wwef1 = {
    name: Statement(f"4.7/{name}", meets(function, WWEF1), f"{name.title()} satisfies WWEF1.")
    for name, function in TRADITIONAL.items()
}
COROLLARY_4_7 = Result(
    "4.7",
    "All five traditional divisor methods satisfy WWEF1.",
    list(traditional_are_wwef1.values()),
    "cor:divisor-WWEF1-traditional",
    "Corollary",
)

half_jump = define(
    "half_jump", [t], cases(t <= 1, t + HALF, t + 1), "The second piecewise function of Section 4."
)
half_jump_is_divisor_function = Statement(
    "beyond-means/divisor-function", divisor_function(half_jump), "It is a divisor function."
)
half_jump_is_wwef1 = Statement(
    "beyond-means/wwef1", meets(half_jump, WWEF1), "Its method satisfies WWEF1."
)
half_jump_is_no_mean = Statement(
    "beyond-means/no-mean",
    forall(every_mean, exists(natural(t), power_mean(exponent, omega, t) != half_jump(t))),
    "It differs from every weighted power mean.",
)
SECOND_PIECEWISE = Result(
    "beyond-means",
    "The divisor method with f(t) = t + 1/2 for t ≤ 1 and t + 1 beyond satisfies WWEF1, and is no "
    "weighted power-mean method.",
    [half_jump_is_divisor_function, half_jump_is_wwef1, half_jump_is_no_mean],
    kind="Remark",
)

lower_quota_gives_wprop1 = Statement(
    "4.8",
    forall(
        every_sequence,
        forall(upto(k, m), meets_lower_quota(n, k, w, pi)),
        guarantees(WPROP1, n, m, w, pi),
    ),
)
PROPOSITION_4_8 = Result(
    "4.8",
    "A picking sequence whose every prefix satisfies lower quota satisfies WPROP1.",
    [lower_quota_gives_wprop1],
    "prop:lower-quota-WPROP1",
    "Proposition",
)

jefferson_meets_lower_quota = Statement(
    "jefferson-lower-quota", always(divisor_method(jefferson), meets_lower_quota)
)
JEFFERSON = Result(
    "jefferson-lower-quota",
    "Jefferson's method satisfies lower quota.",
    [jefferson_meets_lower_quota],
    kind="Cited",
)

jefferson_is_wprop1 = Statement(
    "4.9/jefferson", meets(jefferson, WPROP1), "Jefferson satisfies WPROP1."
)
wprop1_if, wprop1_only_if = _exactly_when(
    "4.9", WPROP1, forall(natural(t), f(t) == t + 1), jefferson
)
fail_wprop1 = _others_fail("4.9", WPROP1, "jefferson")
THEOREM_4_9 = Result(
    "4.9",
    "Jefferson's method, f(t) = t + 1, is the only divisor method that satisfies WPROP1.",
    [jefferson_is_wprop1, wprop1_if, wprop1_only_if, *fail_wprop1.values()],
    "thm:divisor-WPROP1",
)
