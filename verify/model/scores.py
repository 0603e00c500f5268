"""Families from beyond the paper: round-robin, and picking by least score."""

from verify.logic import (
    INT,
    REAL,
    all_of,
    among,
    cases,
    define,
    forall,
    function,
    lam,
    upto,
    variable,
)
from verify.model.basics import Sum
from verify.model.methods import goes_first
from verify.model.sequences import picks
from verify.model.variables import i, j, k, m, n, pi, w

round_robin = define(
    "round_robin",
    [n, m, w, pi],
    forall(upto(k, m), pi(k) == cases(k <= n, k, pi(k - n))),
    "The agents take turns in the order of their numbers, whatever the weights.",
    notation="round-robin {gives|does not give} {π}",
    noun="round-robin",
)

_S = variable("S", function(INT, REAL, INT, INT, REAL, REAL))
_scores = lam(i, _S(picks(pi, i, k - 1), w(i), k, n, Sum(w, n)))
score_method = define(
    "score_method",
    [_S, n, m, w, pi],
    forall(upto(k, m), all_of(among(pi(k), n), forall(upto(j, n), goes_first(_scores, pi(k), j)))),
    "Turn k goes to the agent with the smallest score S(t_i, w_i, k, n, Σw).",
    notation="picking by least {S} {gives|does not give} {π}",
    noun="picking by least {S}",
)
