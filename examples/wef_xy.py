"""WEF(x, y), and a divisor method for each WEF(x, 1 − x). Run: pickseq check wef_xy.py

The notion is from Chakraborty, Segal-Halevi and Suksompong, "Weighted Fairness Notions for
Indivisible Items Revisited".
"""

from pickseq import model
from pickseq.logic import any_of, between, define, exists, forall, lemma, natural, upto
from pickseq.model import HALF, divisor_function, divisor_method, picks, value, webster, worth
from pickseq.model.lemmas import divisor_invariant, one_item_suffices, picks_range, rule_satisfies
from pickseq.model.variables import A, b, f, i, j, k, m, n, pi, t, u, w, x, y

own, other, item = value(u(i), A, i, m), value(u(i), A, j, m), worth(u(i), b)  # B = {b}, or ∅ for 0
WEF = define(
    "WEF",
    [x, y, n, m, w, u, A],
    forall(
        upto(i, n),
        upto(j, n),
        exists(
            upto(b, m, start=0),
            any_of(b == 0, A(b) == j),
            (own + y * item) / w(i) >= (other - x * item) / w(j),
        ),
    ),
    "i's envy of j ends once, for one item of j's, i gains y of it and j loses x of it.",
)


def guarantees(function, notion):
    return model.satisfies(model.rule(divisor_method(function)), notion)


@lemma(
    forall(
        (x, between(0, x, 1)),
        (f, forall(natural(t), f(t) == t + 1 - x)),
        guarantees(f, WEF(x, 1 - x)),
    )
)
def stationary_methods(p):
    """For x in [0, 1], the divisor method with f(t) = t + 1 − x guarantees WEF(x, 1 − x)."""
    p.intro(x, f)
    with p.claim(divisor_function(f), "f is a divisor function"):
        p.auto()
    with p.premise(rule_satisfies(divisor_method(f), WEF(x, 1 - x))):
        p.fix(j)
        weights, credit = (w(i) > 0, w(j) > 0), x * w(i) + (1 - x) * w(j)
        t_i, t_j = picks(pi, i, k), picks(pi, j, k)
        keeps_up = w(i) * t_j <= w(j) * t_i + credit
        with p.claim(forall(upto(k, m, start=0), keeps_up), "i keeps up with j in every prefix"):
            p.intro(k)
            p.algebra(*weights, between(0, x, 1), t_i >= 0, t_j <= 0, keeps_up)
            p.algebra(*weights, (t_j - x) / w(j) <= (t_i + 1 - x) / w(i), keeps_up)
            p.qed(picks_range(pi, i, k), divisor_invariant(f, n, m, w, pi, i, j, k))
        p.obtain(b, one_item_suffices(n, m, pi, u, A, i, j, w(j), w(i), credit))
        p.witness(b)
        p.algebra(*weights, w(i) * other <= w(j) * own + credit * item, p.split()[-1])


@lemma(guarantees(webster, WEF(HALF, HALF)))
def webster_is_balanced(p):
    """Webster's method guarantees WEF(1/2, 1/2)."""
    p.apply(stationary_methods(HALF, webster), webster)
