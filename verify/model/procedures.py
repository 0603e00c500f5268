"""The two procedures of Appendix A, for equal weights.

Envy-cycle elimination is defined only where no cycle forms, so a counterexample is one however
cycles are removed. Adjusted winner orders equal ratios by item number, which the paper's instance
never needs.
"""

from verify.logic import (
    all_of,
    any_of,
    cases,
    define,
    exists,
    forall,
    iff,
    lam,
    mapping,
    negate,
    upto,
    variable,
)
from verify.model.basics import Sum, value
from verify.model.sequences import taken
from verify.model.variables import INDICES, A, g, h, i, j, k, m, n, pick, s, u, w

_equal_weights = forall(upto(i, n), w(i) == 1)
_values, _owners = lam(s, u(i, pick(s))), lam(s, A(pick(s)))
_rank = variable("rank", INDICES)

envies = define(
    "envies",
    [u, pick, A, k, i, j],
    value(_values, _owners, i, k) < value(_values, _owners, j, k),
    "Once the items pick(1), …, pick(k) are handed out, i envies j.",
)
_on_offer = define(
    "on_offer",
    [n, u, pick, A, k, j, g],
    all_of(
        negate(taken(pick, g, k - 1)), forall(upto(i, n), negate(envies(u, pick, A, k - 1, i, j)))
    ),
    "Before step k, item g is free and nobody envies agent j.",
)
_agent, _item = A(pick(k)), pick(k)
_beats = any_of(
    u(_agent, _item) > u(j, g),
    all_of(u(_agent, _item) == u(j, g), any_of(_agent < j, all_of(_agent == j, _item <= g))),
)
envy_cycle = define(
    "envy_cycle",
    [n, m, w, u, A],
    all_of(
        _equal_weights,
        exists(
            mapping(pick, m, m),
            forall(
                upto(k, m),
                all_of(
                    _on_offer(n, u, pick, A, k, _agent, _item),
                    forall(upto(j, n), upto(g, m), _on_offer(n, u, pick, A, k, j, g), _beats),
                    exists(
                        mapping(_rank, n, n),
                        forall(
                            upto(i, n), upto(j, n), envies(u, pick, A, k, i, j), _rank(i) < _rank(j)
                        ),
                    ),
                ),
            ),
        ),
    ),
    "Envy-cycle elimination with maximum marginal utility tie-breaking, on the instances where no "
    "envy cycle ever forms. Each step gives a free item to an unenvied agent.",
)

ahead_of = define(
    "ahead_of",
    [u, h, g],
    any_of(
        u(1, h) / u(2, h) > u(1, g) / u(2, g), all_of(u(1, h) / u(2, h) == u(1, g) / u(2, g), h < g)
    ),
    "Item h comes before g when items are sorted by u_1/u_2, largest first.",
)
goes_to_first = define(
    "goes_to_first",
    [m, u, g],
    any_of(
        Sum(lam(h, cases(ahead_of(u, h, g), 1, 0)), m) == 0,
        Sum(lam(h, cases(ahead_of(u, h, g), u(1, h), 0)), m)
        < Sum(lam(h, cases(ahead_of(u, g, h), u(1, h), 0)), m),
    ),
    "Item g is the first in that order, or agent 1 values the items before it less than those "
    "after it.",
)
adjusted_winner = define(
    "adjusted_winner",
    [n, m, w, u, A],
    all_of(
        n == 2,
        _equal_weights,
        forall(upto(g, m), all_of(u(1, g) > 0, u(2, g) > 0)),
        forall(upto(g, m), iff(A(g) == 1, goes_to_first(m, u, g))),
    ),
    "Adjusted winner for two agents with positive utilities: agent 1 takes items in that order "
    "until she is envy-free but for the next one.",
)
