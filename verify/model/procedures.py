"""The two procedures of Appendix A, for equal weights.

`envy_cycle_elimination` is the whole algorithm, with its cycles removed in any order; `envy_cycle`
has only the runs in which no cycle forms. Adjusted winner orders equal ratios by item number, which
the paper's instance never needs.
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
    variables,
)
from verify.model.basics import Sum, value
from verify.model.families import agree
from verify.model.sequences import taken
from verify.model.variables import A2, INDICES, A, b, g, h, i, j, k, m, n, pick, s, u, w

_equal_weights = forall(upto(i, n), w(i) == 1)
_values, _owners = lam(s, u(i, pick(s))), lam(s, A(pick(s)))
_rank, _heir, _history = variables("rank heir history", INDICES)

envies = define(
    "envies",
    [u, pick, A, k, i, j],
    value(_values, _owners, i, k) < value(_values, _owners, j, k),
    "Once the items pick(1), …, pick(k) are handed out, i envies j.",
    notation="{i} {envies|does not envy} {j} after step {k}",
)
_on_offer = define(
    "on_offer",
    [n, u, pick, A, k, j, g],
    all_of(
        negate(taken(pick, g, k - 1)), forall(upto(i, n), negate(envies(u, pick, A, k - 1, i, j)))
    ),
    "Before step k, item g is free and nobody envies agent j.",
    notation="item {g} is on offer to agent {j} in step {k}",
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
    notation="envy-cycle elimination without cycles {gives|does not give} {A}",
    noun="envy-cycle elimination without cycles",
)

# Below, A(g) = n + 1 says that item g is not handed out yet.
envious = define(
    "envious",
    [m, u, A, i, j],
    all_of(i != j, value(u(i), A, i, m) < value(u(i), A, j, m)),
    "Agent i values j's bundle above her own.",
    notation="{i} {envies|does not envy} {j} in {A}",
)
unenvied = define(
    "unenvied",
    [n, m, u, A, j],
    forall(upto(i, n), negate(envious(m, u, A, i, j))),
    "Nobody envies agent j.",
    notation="{nobody|somebody} envies {j} in {A}",
)
_first = any_of(i < j, all_of(i == j, b <= g))
_gains_more = any_of(u(i, b) > u(j, g), all_of(u(i, b) == u(j, g), _first))
greatest_gain = define(
    "greatest_gain",
    [n, m, u, A, i, b],
    all_of(
        A(b) == n + 1,
        forall(
            upto(j, n),
            upto(g, m),
            A(g) == n + 1,
            negate(_gains_more),
            negate(unenvied(n, m, u, A, j)),
        ),
        unenvied(n, m, u, A, i),
    ),
    "Of the unenvied agents and the free items, i and b are the pair with the greatest utility; a "
    "tie goes to the lower agent, then the lower item.",
    notation="giving item {b} to agent {i} is the greatest gain in {A}",
)
# Removing cycles one after another leaves each agent with her bundle or a better one. That is a
# single permutation, whose own cycles are envy cycles; so one trade covers every order of removal.
trades_along_cycles = define(
    "trades_along_cycles",
    [n, m, u, A, A2],
    exists(
        mapping(_heir, n, n),
        forall(upto(j, n), any_of(_heir(j) == j, envious(m, u, A, _heir(j), j))),
        forall(upto(j, n), upto(i, j - 1), _heir(i) != _heir(j)),
        forall(upto(g, m), A2(g) == cases(A(g) <= n, _heir(A(g)), A(g))),
    ),
    "A′ comes from A by passing bundles around envy cycles, possibly none: j's goes to heir(j).",
    notation="{A′} comes from {A} by trades along envy cycles",
)
no_envy_cycle = define(
    "no_envy_cycle",
    [n, m, u, A],
    exists(
        mapping(_rank, n, n),
        forall(upto(i, n), upto(j, n), _rank(i) >= _rank(j), negate(envious(m, u, A, i, j))),
    ),
    "The agents can be ranked so that envy only points upwards.",
    notation="{A} has {no|an} envy cycle",
)
envy_step = define(
    "envy_step",
    [n, m, u, A, A2],
    exists(
        upto(b, m),
        upto(i, n),
        greatest_gain(n, m, u, A, i, b),
        trades_along_cycles(n, m, u, lam(g, cases(g == b, i, A(g))), A2),
        no_envy_cycle(n, m, u, A2),
    ),
    "One step leads from A to A′: an unenvied agent gets a free item, and then envy cycles are "
    "removed until none is left.",
    notation="one step leads from {A} to {A′}",
)

# The allocations of a run stand row after row in one list, so that runs can be searched.
after_step = define(
    "after_step",
    [n, m, _history, k, g],
    cases(k == 0, n + 1, _history((k - 1) * m + g)),
    "Who holds item g after step k; n + 1 stands for nobody.",
)
_after = after_step(n, m, _history)
envy_cycle_elimination = define(
    "envy_cycle_elimination",
    [n, m, w, u, A],
    all_of(
        _equal_weights,
        exists(
            mapping(_history, m * m, n + 1),
            forall(upto(k, m), envy_step(n, m, u, _after(k - 1), _after(k))),
            agree(m, _after(m), A),
        ),
    ),
    "Envy-cycle elimination with maximum marginal utility tie-breaking, on all its runs: cycles "
    "may be removed in any order.",
    notation="envy-cycle elimination {gives|does not give} {A}",
    noun="envy-cycle elimination",
)

ahead_of = define(
    "ahead_of",
    [u, h, g],
    any_of(
        u(1, h) / u(2, h) > u(1, g) / u(2, g), all_of(u(1, h) / u(2, h) == u(1, g) / u(2, g), h < g)
    ),
    "Item h comes before g when items are sorted by u_1/u_2, largest first.",
    notation="item {h} {is|is not} ahead of item {g}",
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
    notation="item {g} {goes|does not go} to the first agent",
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
    notation="adjusted winner {gives|does not give} {A}",
    noun="adjusted winner",
)
