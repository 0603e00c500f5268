"""Gaps and slips in the paper's text. None of them affects the truth of a numbered result."""

from fractions import Fraction

from theorems.divisor_fairness import every_mean
from theorems.errata import steps_3_3
from theorems.errata.steps_3_3 import alpha_s, gamma, later, tau_s
from theorems.sequences import every_sequence
from verify.logic import (
    Statement,
    Term,
    all_of,
    any_of,
    between,
    exists,
    forall,
    iff,
    lam,
    mapping,
    natural,
    negate,
    upto,
)
from verify.model import (
    WEF1,
    WPROP1,
    Sum,
    exponent,
    instance,
    mwnw,
    omega,
    power_mean,
    run,
    value,
    wprop1_condition,
)
from verify.model.corrections import Erratum
from verify.model.variables import A, a, b, g, i, j, k, k2, m, n, pi, pick, r, t, u, w, x

_as_many_items = (instance(n, n, w, u), forall(upto(g, n), u(1, g) == 1))
_all_positive = forall(upto(i, n), upto(g, n), u(i, g) > 0)
_outcome = (n, n, w, u, A)
_share = w(1) / Sum(w, n)


def _never_both(agents: Term) -> Term:
    """A share above (n − 1)/n is what makes WPROP1 ask for n − 1 items."""
    return forall(
        (n, w, u, agents, *_as_many_items, _all_positive, _share > (n - 1) / n, mapping(A, n, n)),
        negate(all_of(WEF1(*_outcome), WPROP1(*_outcome))),
    )


_THREE_AGENTS = {"n": 3, "w": [5, 1, 1], "u": [[1, 1, 1]] * 3}
_one_each = (2, 2, w, lam(i, g, 1), lam(g, g))

never_both_from_three = Statement(
    "wef1-example/three-agents",
    _never_both(n >= 3),
    "From three agents on, no allocation in the example is both WEF1 and WPROP1.",
    _THREE_AGENTS,
)
no_weight_helps_two = Statement(
    "wef1-example/two-agents",
    forall(w, w(1) > 0, w(2) > 0, all_of(WEF1(*_one_each), WPROP1(*_one_each))),
    "With two agents and two items of utility 1, one item each is both, whatever the weights.",
)
TWO_AGENTS = Erratum(
    "wef1-example",
    "Section 2, the example that sets WEF1 against WPROP1",
    "The example takes m = n and does not say how large n is. With two agents, the m − 1 items "
    "that WPROP1 asks for are just the one item that WEF1 gives.",
    Statement("wef1-example/printed", _never_both(n >= 2)),
    {"WEF1": WEF1(*_outcome), "WPROP1": WPROP1(*_outcome)},
    "Take m = n ≥ 3.",
    [never_both_from_three, no_weight_helps_two],
    "The example shows no conflict",
)


def _beats_all_later(fewest: int, conclusion: Term) -> Term:
    return forall(
        (gamma, tau_s, r, alpha_s, later, steps_3_3.share, tau_s >= fewest, tau_s <= r),
        (steps_3_3.no_negative_value, forall(upto(j, r), alpha_s >= later(j))),
        conclusion,
    )


third_inequality = Statement(
    "third-inequality/stronger-premise",
    _beats_all_later(1, steps_3_3.before_third >= steps_3_3.after_third),
    "The inequality holds if α_s is at least every value from phase s on.",
    steps_3_3.third_inequality.example,
)
stronger_premise_holds = Statement(
    "third-inequality/premise-holds",
    forall(
        (m, pi, u, pick, A, run(m, pi, u, pick, A), upto(k, m), upto(k2, m), k <= k2),
        u(pi(k), pick(k)) >= u(pi(k), pick(k2)),
    ),
    "That premise is true: an agent values her pick at least as much as any later one.",
    {"m": 2, "pi": [1, 2], "u": [[2, 1]], "pick": [1, 2], "A": [1, 2]},
)
THIRD_INEQUALITY = Erratum(
    "third-inequality",
    "Proof of Theorem 3.3, the third inequality of the inductive step",
    "It is said to follow from (5), which compares α_s with the values of phase s alone. But the "
    "maximum in it runs over later phases too, and its coefficient γ·τ_s − (1 − γ) can be "
    "negative. (Here b lists the values from phase s on.)",
    steps_3_3.third_inequality,
    {"the left side": steps_3_3.before_third, "the right side": steps_3_3.after_third},
    "State (5) for every item that others pick in phase s or later, as (2) does in the proof of "
    "Theorem 3.2. The reason given for (5) shows that too.",
    [third_inequality, stronger_premise_holds],
    "It holds in every run, but with (5) as its only premise it fails",
)

without_quotients = Statement(
    "empty-phase/no-quotients",
    _beats_all_later(0, steps_3_3.before_third >= gamma * steps_3_3.phase_total),
    "The line after the quotients follows from the line before them, also for τ_s = 0.",
    steps_3_3.third_inequality.example,
)
phase_can_be_empty = Statement(
    "empty-phase/occurs",
    exists(
        (*every_sequence, wprop1_condition(n, m, w, pi), upto(k, m - 1), pi(k) == pi(k + 1)),
        upto(k2, m),
        pi(k2) != pi(k),
    ),
    "The case occurs: under the condition an agent can pick twice in a row, while others pick too.",
)
EMPTY_PHASE = Erratum(
    "empty-phase",
    "Proof of Theorem 3.3, the quotients by τ_s in the inductive step",
    "Two terms are divided by τ_s, which is 0 when agent i has two turns in a row, or the last. If "
    "she has the last, the maximum from her last phase on is also taken over no items.",
    steps_3_3.third_equality,
    {"the divisor τ_s": tau_s},
    "Leave out the line with the quotients, and read a maximum over no items as 0. With (5) for "
    "all later items, the next line follows directly.",
    [without_quotients, phase_can_be_empty],
    "The line is undefined",
)

_mean = power_mean(exponent, omega)
zero_meets_the_condition = Statement(
    "zero-base/own-case",
    forall(
        (b, *every_mean, exponent <= 0, b >= 1),
        all_of(_mean(b) > 0, _mean(0) / _mean(b) <= 1 / (b + 1)),
    ),
    "For p ≤ 0, the second condition holds at a = 0.",
    {"p": -1},
)
ZERO_BASE = Erratum(
    "zero-base",
    "Proof of Theorem 4.6, the second condition for p ≠ 0",
    "It is left as analogous to the first, whose argument needs the p-th power of a, and so a > 0 "
    "or p > 0. But the second condition also covers a = 0, which is set apart only for p = 0.",
    Statement(
        "zero-base/printed",
        forall(
            exponent, a, b, exponent != 0, between(0, a, b), b != 0, any_of(a > 0, exponent > 0)
        ),
    ),
    {"the base a": a, "the exponent p": exponent},
    "Set a = 0 apart for p < 0 as well: f_{p,w}(0) is 0 by definition, and the condition holds.",
    [zero_meets_the_condition],
    "The condition holds, but the argument needs an undefined power",
)

_at_zero = power_mean(exponent, 0, t)
jefferson_but_at_zero = Statement(
    "mean-at-zero/exact-range",
    forall(exponent, natural(t), iff(_at_zero == t + 1, any_of(t >= 1, exponent > 0))),
    "f_{p,0}(t) = t + 1 exactly if t ≥ 1 or p > 0.",
)
MEAN_AT_ZERO = Erratum(
    "mean-at-zero",
    "After Corollary 4.7, the remark on the second piecewise function",
    "It says that f_{p,0}(t) = t + 1 for all p and t. For p ≤ 0, f_{p,w}(0) is defined as 0.",
    Statement("mean-at-zero/printed", forall(exponent, natural(t), _at_zero == t + 1)),
    {"f_{p,0}(t)": _at_zero, "t + 1": t + 1},
    "Say it for t ≥ 1. For w = 0 the remark needs only t = 1.",
    [jefferson_but_at_zero],
    "As printed, it fails",
)

OLD_WEIGHTS = [Fraction(top, 18) for top in (9, 5, 4)]
_old_weights = all_of(*(w(agent) == weight for agent, weight in enumerate(OLD_WEIGHTS, 1)))


def _rounds_go_by(first: Term) -> Term:
    """The comparisons of rounds 2, 4 and 5, with this for agent 1's weight."""
    return all_of(2 / first < 1 / w(2), 1 / w(3) < 3 / first, 3 / first < 2 / w(2))


raised_weight_fits = Statement(
    "raised-weight/primed",
    forall(w, x, _old_weights, x == Fraction(11, 18), _rounds_go_by(x)),
    "With w_1′ = 11/18 for w_1, all three comparisons hold.",
    {"w": OLD_WEIGHTS, "x": Fraction(11, 18)},
)
RAISED_WEIGHT = Erratum(
    "raised-weight",
    "Proof of Proposition 5.2, the modified instance for weight-monotonicity",
    "Agent 1's weight has risen to w_1′ = 11/18, but three comparisons are written with "
    "w_1 = 9/18. The first of them, 2/w_1 < 1/w_2, then reads 4 < 3.6.",
    Statement("raised-weight/printed", forall(w, _old_weights, _rounds_go_by(w(1)))),
    {"2/w_1": 2 / w(1), "1/w_2": 1 / w(2)},
    "Write w_1′ in all three.",
    [raised_weight_fits],
    "As printed, it fails",
)


def _nash_fails(*more: Term) -> Term:
    weights = all_of(2 / n < w(1), w(1) < 1, forall(upto(j, n, 2), w(j) == (1 - w(1)) / (n - 1)))
    return forall(
        (n, w, u, n >= 3, *_as_many_items, weights),
        *more,
        (mapping(A, n, n), mwnw(*_outcome)),
        negate(WPROP1(*_outcome)),
    )


nash_fails_if_positive = Statement(
    "nash-instance/positive-utilities",
    _nash_fails(_all_positive),
    "If all utilities are positive, MWNW fails WPROP1 on that instance, for every n ≥ 3.",
    _THREE_AGENTS | {"w": [Fraction(5, 7), Fraction(1, 7), Fraction(1, 7)]},
)
NASH_INSTANCE = Erratum(
    "nash-instance",
    "Proof of Proposition 6.3",
    "It borrows the instance for f(0) = 0 from the proof of Theorem 4.9, which fixes only agent "
    "1's utilities, and tacitly assumes that the welfare can be made positive. If the others value "
    "nothing, MWNW gives her every item, which is WPROP1.",
    Statement("nash-instance/printed", _nash_fails()),
    {"agent 1's utility": value(u(1), A, 1, n), "WPROP1": WPROP1(*_outcome)},
    "Let every agent have a positive utility for every item.",
    [nash_fails_if_positive],
    "Without that assumption, the instance is no counterexample",
)
