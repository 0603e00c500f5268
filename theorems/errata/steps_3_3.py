"""The printed proof of Theorem 3.3."""

from fractions import Fraction

from theorems.errata.stepping import Steps
from verify.logic import (
    INT,
    REAL,
    Term,
    all_of,
    cases,
    define_by_recursion,
    forall,
    iff,
    lam,
    upto,
    variable,
    variables,
)
from verify.model import Sum
from verify.model.corrections import PrintedProof
from verify.model.variables import INDICES, NUMBERS, UTILITIES, F, j, k, r, s

t_i, phase = variables("t_i ℓ", INT)
gamma, u_B, u_M = variables("γ u_B u_M", REAL)
tau, beta = variable("τ", INDICES), variable("β", UTILITIES)
alpha, mu = variables("α μ", NUMBERS)

_EXAMPLE = {"γ": Fraction(1, 2), "s": 1, "t_i": 2, "k": 8, "u_B": 1, "u_M": 8, "τ_s": 1, "α_s": 1}
step = Steps("3.3", _EXAMPLE | {"τ": [1], "α": [1], "β": [[1]], "μ": [1], "b": [1], "r": 2})

step(
    "(⇒) The display, second inequality. Its first is the assumption.",
    (u_M == k, u_B <= 1),
    gamma * k - 1 <= gamma * u_M - u_B,
)
step("(⇐) The bound on τ(0).", gamma > 0, gamma * tau(0) - 1 <= 0, tau(0) <= 1 / gamma)


def _phase(index: Term | int) -> Term:
    return Sum(beta(index), tau(index))


first_phase_is_bounded = step(
    "(⇐) Phase 0 is worth at most τ(0) times the item B.",
    (tau(0) >= 0, forall(upto(j, tau(0)), u_B >= beta(0, j))),
    tau(0) * u_B >= _phase(0),
)
_split = (tau(0) * gamma + (1 - tau(0) * gamma)) * u_B
_bound = gamma * _phase(0) + (1 - tau(0) * gamma) * mu(0)
step("Display (3), the equality.", u_B == _split)
step(
    "Display (3), the inequality.",
    (gamma > 0, tau(0) <= 1 / gamma, tau(0) * u_B >= _phase(0), u_B >= mu(0)),
    _split >= _bound,
)


def _turns(index: Term | int) -> Term:
    return tau(0) + Sum(tau, index)


def _others(index: Term | int) -> Term:
    return _phase(0) + Sum(lam(phase, _phase(phase)), index)


def _slack(index: Term | int) -> Term:
    return 1 + index * (1 - gamma) - gamma * _turns(index)


def _left(index: Term | int) -> Term:
    return u_B + (1 - gamma) * Sum(alpha, index)


def _right(index: Term | int) -> Term:
    return gamma * _others(index) + _slack(index) * mu(index)


step("The base case: display (3) is the claim for s = 0.", u_B >= _bound, _left(0) >= _right(0))

_picks = 1 + (s - 1) * (1 - gamma) >= gamma * _turns(s - 1)
step(
    "Inequality (4) is equivalent to the theorem's condition.",
    iff(s - 1 >= gamma * (s - 1 + _turns(s - 1)) - 1, _picks),
)

_own, _paid = (1 - gamma) * alpha(s), gamma * _others(s - 1)
_kept = _paid + _slack(s) * mu(s)
_CHAIN = [
    _left(s),
    _left(s - 1) + _own,
    _right(s - 1) + _own,
    _paid + _slack(s - 1) * mu(s) + _own,
    _kept + (gamma * tau(s) - (1 - gamma)) * mu(s) + _own,
]
step("The inductive step, first equality.", s >= 1, _CHAIN[0] == _CHAIN[1])
step(
    "The inductive step, first inequality, by the inductive hypothesis.",
    _left(s - 1) >= _right(s - 1),
    _CHAIN[1] >= _CHAIN[2],
)
step(
    "The inductive step, second inequality, by (4) and the order of the maxima.",
    (_picks, mu(s - 1) >= mu(s)),
    _CHAIN[2] >= _CHAIN[3],
)
step("The inductive step, second equality.", s >= 1, _CHAIN[3] == _CHAIN[4])

# The next two steps are refuted, so nothing in them may be left abstract: the maximum is a real
# one, over the values b(1), …, b(r) of all that others pick from phase s on.
_so_far = variable("so_far", REAL)
largest = define_by_recursion(
    "largest",
    [F, k],
    _so_far,
    0,
    cases(F(k) > _so_far, F(k), _so_far),
    "The largest of 0, F(1), …, F(k).",
)
tau_s, alpha_s, later = variable("τ_s", INT), variable("α_s", REAL), variable("b", NUMBERS)
share = all_of(gamma > 0, gamma < 1)
no_negative_value = all_of(alpha_s >= 0, forall(upto(j, r), later(j) >= 0))
phase_total = Sum(later, tau_s)
before_third = (gamma * tau_s - (1 - gamma)) * largest(later, r) + (1 - gamma) * alpha_s
after_third = (gamma * tau_s - (1 - gamma)) / tau_s * phase_total + (
    1 - gamma
) / tau_s * phase_total

third_inequality = step(
    "The inductive step, third inequality, by (5), without the terms that both sides share.",
    (share, tau_s >= 1, tau_s <= r, no_negative_value),
    forall(upto(j, tau_s), alpha_s >= later(j)),
    before_third >= after_third,
)
third_equality = step(
    "The inductive step, third equality, without the terms that both sides share.",
    (share, tau_s >= 0),
    after_third == gamma * phase_total,
)
step("The inductive step, last equality.", s >= 1, _kept + gamma * _phase(s) == _right(s))

step(
    "The last display but one, by the theorem's condition for the whole sequence.",
    (t_i >= gamma * (t_i + _turns(t_i)) - 1, mu(t_i) >= 0),
    _right(t_i) >= gamma * _others(t_i),
)
step(
    "The last display.",
    _left(t_i) >= gamma * _others(t_i),
    u_B + Sum(alpha, t_i) >= gamma * (Sum(alpha, t_i) + _others(t_i)),
)

PROOF = PrintedProof(
    "3.3",
    "u_B and u_M are agent i's utilities for B and for all items, β(ℓ, j) is her utility for the "
    "j-th item that others pick in phase ℓ, and μ(s) is the largest of these from phase s on, or "
    "0 if there is none. b(1), …, b(r) lists them from phase s on, so that the first τ_s are "
    "those of phase s.",
    step.statements,
)
