"""The printed proof of Theorem 3.2."""

from fractions import Fraction

from theorems.errata.stepping import Steps
from verify.logic import INT, REAL, Term, all_of, forall, lam, upto, variable, variables
from verify.model import Sum
from verify.model.corrections import PrintedProof
from verify.model.variables import INDICES, NUMBERS, UTILITIES, s

t_i, t_j, phase, x = variables("t_i t_j ℓ x", INT)
gamma = variable("γ", REAL)
tau, alpha = variable("τ", INDICES), variable("α", UTILITIES)
beta, mu = variables("β μ", NUMBERS)

_EXAMPLE = {"γ": Fraction(1, 2), "s": 2, "t_i": 0, "t_j": 3, "ℓ": 1}
step = Steps("3.2", _EXAMPLE | {"τ": [1], "α": [[1]], "β": [1], "μ": [1]})

_counts = (t_i >= 0, t_j >= 2)
_removed, _copied = t_i / (t_j - 1), (t_i + 1) / t_j
step(
    "(⇒) If the first condition fails, copying an item does not help either.",
    (*_counts, gamma >= 1, _removed < gamma),
    _copied < gamma,
    γ=1,
)
step(
    "(⇒) The reason given for that, if t_i + 1 ≥ t_j.",
    (*_counts, t_i + 1 >= t_j),
    _copied <= _removed,
    t_i=2,
)
step("(⇒) The reason given for that, if t_i + 1 < t_j.", *_counts, t_i + 1 < t_j, _copied < 1)
step(
    "(⇒) If the second condition fails, removing an item does not help either.",
    (*_counts, gamma <= 1, _copied < gamma),
    _removed < _copied,
)

_picks = 1 + Sum(tau, s) >= s * gamma
step("(⇐) Inequality (1) for s ≥ 2.", s >= 2, (Sum(tau, s) + 1) / s >= gamma, _picks)
step("(⇐) Inequality (1) for s = 1.", tau(1) >= 0, gamma <= 1, 1 + tau(1) >= gamma)


def _own(index: Term | int) -> Term:
    return Sum(alpha(index), tau(index))


def _utilities(index: Term | int) -> Term:
    return _own(index) >= tau(index) * mu(index)


phase_beats_the_rest = step(
    "(⇐) Inequality (2), as each of agent i's picks is the best that is left.",
    (tau(phase) >= 0, forall(upto(x, tau(phase)), alpha(phase, x) >= mu(phase))),
    _utilities(phase),
)

_BASE = [mu(1) + _own(1), (1 + tau(1)) * mu(1), gamma * beta(1) + (1 + tau(1) - gamma) * mu(1)]
step("The base case, first line, by (2).", _utilities(1), _BASE[0] >= _BASE[1])
step("The base case, second line.", gamma > 0, mu(1) >= beta(1), _BASE[1] >= _BASE[2])


def _left(index: Term | int) -> Term:
    return mu(1) + Sum(lam(phase, _own(phase)), index)


def _slack(index: Term | int) -> Term:
    return 1 + Sum(tau, index) - index * gamma


def _right(index: Term | int) -> Term:
    return gamma * Sum(beta, index) + _slack(index) * mu(index)


step("The base case is the claim for s = 1.", _BASE[0] >= _BASE[2], _left(1) >= _right(1))

_paid = gamma * Sum(beta, s - 1)
_CHAIN = [
    _left(s),
    _left(s - 1) + _own(s),
    _right(s - 1) + _own(s),
    _right(s - 1) + tau(s) * mu(s),
    _paid + _slack(s - 1) * mu(s) + tau(s) * mu(s),
    _paid + (1 + Sum(tau, s) - (s - 1) * gamma) * mu(s),
    _paid + gamma * mu(s) + _slack(s) * mu(s),
    _paid + gamma * beta(s) + _slack(s) * mu(s),
    _right(s),
]
step("The inductive step, first equality.", s >= 2, _CHAIN[0] == _CHAIN[1])
step(
    "The inductive step, first inequality, by the inductive hypothesis.",
    _left(s - 1) >= _right(s - 1),
    _CHAIN[1] >= _CHAIN[2],
)
step("The inductive step, second inequality, by (2).", _utilities(s), _CHAIN[2] >= _CHAIN[3])
step(
    "The inductive step, third inequality, by (1) and the order of the maxima.",
    (1 + Sum(tau, s - 1) >= (s - 1) * gamma, mu(s - 1) >= mu(s)),
    _CHAIN[3] >= _CHAIN[4],
)
step("The inductive step, second equality.", s >= 2, _CHAIN[4] == _CHAIN[5])
step("The inductive step, third equality.", _CHAIN[5] == _CHAIN[6])
step("The inductive step, fourth inequality.", gamma > 0, mu(s) >= beta(s), _CHAIN[6] >= _CHAIN[7])
step("The inductive step, last equality.", s >= 2, _CHAIN[7] == _CHAIN[8])

_finally = gamma * Sum(beta, t_j) + _slack(t_j) * beta(t_j)
step(
    "The last display, first inequality, by the claim for s = t_j.",
    all_of(_left(t_j) >= _right(t_j), mu(t_j) == beta(t_j)),
    _left(t_j) >= _finally,
)
step(
    "The last display, second inequality, by (1).",
    (1 + Sum(tau, t_j) >= t_j * gamma, beta(t_j) >= 0),
    _finally >= gamma * Sum(beta, t_j),
)

PROOF = PrintedProof(
    "3.2",
    "γ is w_i/w_j, α(ℓ, x) is agent i's utility for her x-th pick in phase ℓ, and μ(s) is the "
    "largest of β(s), …, β(t_j).",
    step.statements,
)
