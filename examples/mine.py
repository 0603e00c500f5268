"""A condition, a notion and a rule of one's own. Run: pickseq check mine.py"""

from fractions import Fraction

from pickseq.logic import Statement, define, exists, forall, upto
from pickseq.model import always, divisor_method, picks
from pickseq.model.variables import A, g, i, j, m, n, pi, t, u, w

third = define("third", [t], t + Fraction(1, 3))

ordered = define(
    "ordered",
    [n, m, w, pi],
    forall(upto(i, n), upto(j, n), w(i) > w(j), picks(pi, i, m) >= picks(pi, j, m)),
    "A heavier agent has at least as many turns.",
    notation="{pi} {respects|does not respect} the order of the weights",
)

nobody_left_out = define(
    "nobody_left_out",
    [n, m, w, u, A],
    forall(upto(i, n), m >= n, exists(upto(g, m), A(g) == i)),
    "With enough items, everybody gets one.",
)

claim = Statement("third_is_ordered", always(divisor_method(third), ordered))
