"""The printed proofs of Theorems 4.3, 4.4 and 4.9. Most of their inequalities are in the text."""

from fractions import Fraction

from theorems.errata.stepping import Steps
from verify.logic import INT, REAL, all_of, between, implies, lam, variables
from verify.model.corrections import PrintedProof
from verify.model.variables import a, b, f, k, n, t

t_1, t_2, t_i, t_j = variables("t_1 t_2 t_i t_j", INT)
w_1, w_2, w_i, w_j, w_n = variables("w_1 w_2 w_i w_j w_n", REAL)
delta, own, other, u_B, u_M = variables("δ u_own u_other u_B u_M", REAL)

_weights = all_of(w_1 > 0, w_2 > 0)
_ratio, _of_weights = f(a) / f(b), w_1 / w_2
_SHIFTED = lam(t, t + Fraction(1, 2))

step = Steps("4.3", {"f": _SHIFTED, "a": 2, "b": 1, "w_1": 9, "w_2": 5, "t": 1, "k": 3})
step(
    "If f(0) > 0, agent n has the second pick too.",
    (f(0) > 0, f(1) > f(0), w_i > 0, w_n > f(1) / f(0) * w_i),
    all_of(f(0) / w_n < f(0) / w_i, f(1) / w_n < f(0) / w_i),
    w_i=1,
    w_n=4,
)
step(
    "The weights put agent 1's pick number a + 1 before agent 2's pick number b + 1.",
    (_weights, f(b) > 0, _ratio < _of_weights),
    f(a) / w_1 < f(b) / w_2,
)
step("The display, first inequality.", w_2 > 0, own <= b, own / w_2 <= b / w_2)
step("The display, second inequality.", _weights, b >= 1, _of_weights < a / b, b / w_2 < a / w_1)
step("The display, third inequality.", w_1 > 0, other >= a, a / w_1 <= other / w_1)
step(
    "The ratio property carries an excess δ at t to an excess kδ at kt, for k ≥ 2.",
    (t >= 1, k >= 2, delta > 0, f(t) == t + delta, f(k * t) / f(t) >= k * t / t),
    all_of(f(k * t) >= k * f(t), k * f(t) == k * t + k * delta),
    f=lam(t, 2 * t),
)
step(
    "For k > 1/δ the excess is more than 1.",
    (delta > 0, k > 1 / delta),
    k * t + k * delta > k * t + 1,
)
PROOF_4_3 = PrintedProof(
    "4.3",
    "u_own and u_other are agent 2's utilities for her bundle, and for agent 1's without B.",
    step.statements,
)

_EXAMPLE = {"a": 2, "b": 1, "t_1": 2, "t_2": 2, "w_1": 5, "w_2": 2, "t_i": 2, "t_j": 2}
step = Steps("4.4", _EXAMPLE | {"f": lam(t, t * t), "w_i": 1, "w_j": 1})
_held_back = all_of(t_1 >= 0, t_1 <= a, t_2 >= b + 1)
step(
    "(⇒) In both cases the weights hold agent 1 back.",
    (_weights, f(b) > 0, _ratio > _of_weights),
    f(a) / w_1 > f(b) / w_2,
)
step(
    "(⇒) First case: the first condition of Theorem 3.2 applies, and fails.",
    (_weights, between(1, b, a), _of_weights > a / b, _held_back),
    all_of(w_1 >= w_2, t_2 >= 2, t_1 / (t_2 - 1) < _of_weights),
)
step(
    "(⇒) Second case: for w_1 ≤ w_2, the second condition fails.",
    (_weights, b >= 1, _of_weights > (a + 1) / (b + 1), _held_back),
    (t_1 + 1) / t_2 < _of_weights,
)
step(
    "(⇒) Second case: for w_1 > w_2, the first condition fails.",
    (_weights, between(0, a, b), b >= 1, w_1 > w_2, _held_back),
    all_of(a / b <= 1, _of_weights > 1, t_1 / (t_2 - 1) < _of_weights),
    a=1,
    t_1=1,
)

_last, _share = t_j - 1, w_i / w_j
_pair = all_of(w_i > 0, w_j > 0, t_i >= 0, t_j >= 2)
_reached = _share <= f(t_i) / f(_last)
step(
    "(⇐) In both cases, agent j's last pick bounds w_i/w_j.",
    (_pair, f(0) >= 0, f(_last) > f(0), f(_last) / w_j <= f(t_i) / w_i),
    _reached,
)
step(
    "(⇐) Case 1: t_i ≥ t_j − 1, as f is strictly increasing.",
    (_pair, w_i >= w_j, f(_last) > 0, _reached, implies(t_i < _last, f(t_i) < f(_last))),
    t_i >= _last,
)
step(
    "(⇐) Case 1, by the first condition on f.",
    (_pair, t_i >= _last, _reached),
    implies(between(1, _last, t_i), f(t_i) / f(_last) <= t_i / _last),
    _share <= t_i / _last,
    f=_SHIFTED,
)
step(
    "(⇐) Case 2, for t_i ≥ t_j − 1.",
    (_pair, w_i <= w_j, t_i >= _last),
    all_of(_share <= 1, (t_i + 1) / t_j >= 1),
)
step(
    "(⇐) Case 2, for t_i < t_j − 1, by the second condition on f.",
    (_pair, t_i < _last, _reached),
    implies(between(0, t_i, _last), _last != 0, f(t_i) / f(_last) <= (t_i + 1) / (_last + 1)),
    _share <= (t_i + 1) / t_j,
    t_j=4,
    w_j=3,
)
PROOF_4_4 = PrintedProof(
    "4.4", "t_1 and t_2 are the two agents' numbers of picks.", step.statements
)

_EXAMPLE = {"n": 3, "a": 1, "b": 0, "w_1": 5, "w_2": 1, "u_B": 1, "u_M": 3, "t": 1, "k": 4}
step = Steps("4.9", _EXAMPLE | {"f": lam(t, t + Fraction(1, 8)), "δ": Fraction(7, 8)})
step("The first display, first inequality.", n >= 3, 2 / n < w_1, w_1 * n - 1 > 1)
_total = w_1 + (n - 1) * w_2
step(
    "The first display, second inequality.",
    (n >= 3, w_2 == (1 - w_1) / (n - 1), u_M == n, u_B <= 1),
    w_1 * n - 1 <= w_1 / _total * u_M - u_B,
    w_1=Fraction(3, 4),
    w_2=Fraction(1, 8),
)
step(
    "The weights hold agent 1 back.",
    (_weights, f(b) > 0, _ratio > _of_weights),
    f(a) / w_1 > f(b) / w_2,
)
_items, _nearly = a + (n - 1) * (b + 1), b + 1 - 1 / (n - 1)
_second = w_1 + (a + 1) * (n - 1) * w_2 < w_1 * (n - 1) * (b + 1)
_third = (a + 1) * _total < w_1 * _items
_fourth = a < w_1 / _total * _items - 1
step(
    "The second display, for an n at which the quotient that it cites exists.",
    (_weights, n >= 2, b >= 0, _nearly != 0, _of_weights > (a + 1) / _nearly),
    _second,
)
step("The third display.", _second, _third)
step("The fourth display.", _weights, n >= 2, _third, _fourth)
step(
    "The last display.",
    (_weights, n >= 2, own <= a, _fourth, u_M == _items, u_B <= 1),
    all_of(own < w_1 / _total * _items - 1, w_1 / _total * _items - 1 <= w_1 / _total * u_M - u_B),
)
_growth = (k * t + 1) / (t + 1)
step(
    "The ratio property bounds f(kt), for k ≥ 2.",
    (t >= 1, k >= 2, f(t) > 0, f(t) == t + 1 - delta, f(k * t) / f(t) <= _growth),
    f(k * t) <= _growth * (t + 1 - delta),
    f=lam(t, Fraction(9, 8)),
)
step(
    "For large k the bound is below kt.",
    (t >= 1, delta > 0, k > (t + 1 - delta) / (delta * t)),
    _growth * (t + 1 - delta) < k * t,
)
step(
    "The case t = 0.",
    (f(0) > 0, delta > 0, f(0) == 1 - delta, f(1) / f(0) <= 2),
    all_of(f(1) <= 2 * f(0), 2 * f(0) < 2),
    f=lam(t, Fraction(1, 8)),
)
PROOF_4_9 = PrintedProof(
    "4.9",
    "u_own, u_B and u_M are agent 1's utilities for her bundle, for B and for all items.",
    step.statements,
)
