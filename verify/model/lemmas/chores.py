"""From counts to utilities when every item is a burden: the last turns matter, not the first."""

from verify.logic import (
    REAL,
    Proof,
    Term,
    all_of,
    among,
    any_of,
    cases,
    exists,
    forall,
    implies,
    lam,
    lemma,
    upto,
    variables,
)
from verify.model.basics import Sum, value, worth
from verify.model.lemmas.runs import (
    by_turn,
    pick_beats_later,
    pick_is_new,
    run_is_distinct,
    sum_by_turn,
    value_by_turn,
)
from verify.model.lemmas.sums import value_step
from verify.model.sequences import picks, prefers, produces
from verify.model.variables import A, F, G, a, b, g, i, j, k, k2, m, pi, pick, u, v, x

own_rate, other_rate, credit = variables("α β d", REAL)


def _covered(turns: Term) -> Term:
    in_a_rise = any_of(b == 0, all_of(among(b, turns), F(b) > F(b - 1)))
    return exists(b, in_a_rise, G(turns) - G(0) >= F(turns) * worth(v, b))


_solvent = forall(upto(k, m, start=0), F(k) >= 0)
_weighed = forall(upto(k, m), all_of(v(k) <= 0, G(k) - G(k - 1) == (F(k) - F(k - 1)) * v(k)))
_rises_on_best = forall(upto(k, m), upto(k2, m), k <= k2, F(k) > F(k - 1), v(k) >= v(k2))


@lemma(forall(F, G, v, m, _rises_on_best, _weighed, _solvent, upto(k, m, start=0), _covered(k)))
def burdens_balance(p: Proof) -> None:
    """Let an account F never be negative, and rise only in turns that are worth as much as every
    later one. Weigh each change by its turn's worth v ≤ 0. The last rise makes up any loss."""
    before = p.induct(k)
    p.intro()
    with p.case(k == 0):
        p.witness(0)
        p.algebra(worth(v, 0) == 0, F(k) * worth(v, 0) == 0)
        p.qed(worth)
    p.obtain(a, before)
    then, now, spare = F(k - 1), F(k), worth(v, a)
    p.have(v(k) <= spare, p.given(_rises_on_best)(a, k), worth)
    with p.case(now > then):
        p.witness(k)
        p.algebra(
            then >= 0,
            v(k) <= spare,
            worth(v, k) == v(k),
            then * spare + (now - then) * v(k) >= now * worth(v, k),
        )
        p.qed(worth)
    p.witness(a)
    p.algebra(now <= then, v(k) <= spare, then * spare + (now - then) * v(k) >= now * spare)


def _left(agent: Term) -> Term:
    return picks(pi, agent, m) - picks(pi, agent, k)


_gain = by_turn(u(i), pick)
_account = lam(k, other_rate * _left(j) + x * (m - k) + credit - own_rate * _left(i))
_own, _other = value(u(i), A, i, m), value(u(i), A, j, m)


@lemma(
    forall(
        (m, pi, u, A, i, j, own_rate, other_rate, credit, x),
        all_of(m >= 0, other_rate >= 0, x >= 0),
        (forall(upto(g, m), u(i, g) <= 0), produces(m, pi, u, A)),
        forall(upto(k, m, start=0), _account(k) >= 0),
        exists(
            upto(b, m, start=0),
            any_of(b == 0, A(b) == i),
            other_rate * _other + x * Sum(u(i), m) <= own_rate * _own - credit * worth(u(i), b),
        ),
    )
)
def last_counts_suffice(p: Proof) -> None:
    """If α·t_i ≤ β·t_j + x·k + d in the last k turns, for each k, then for chores
    β·u_i(M_j) + x·u_i(M) ≤ α·u_i(M_i) − d·u_i(B), for some B of at most one of i's."""
    p.fix()
    p.obtain(pick, produces)
    played = (m, pi, u, pick, A)
    bundles = value(_gain, pi)
    weighed = lam(k, own_rate * bundles(i, k) - other_rate * bundles(j, k) - x * Sum(_gain, k))
    change = _account(k) - _account(k - 1)
    moves = all_of(
        implies(change > 0, pi(k) == i), weighed(k) - weighed(k - 1) == change * _gain(k)
    )
    steps = [Sum(_gain, k) == Sum(_gain, k - 1) + _gain(k)]
    for agent in (i, j):
        steps.append(picks(pi, agent, k) == picks(pi, agent, k - 1) + cases(pi(k) == agent, 1, 0))
        steps.append(
            bundles(agent, k) == bundles(agent, k - 1) + cases(pi(k) == agent, _gain(k), 0)
        )
    with p.claim(forall(upto(k, m), moves)) as turns:
        p.intro(k)
        for part in p.split():
            p.algebra(other_rate >= 0, x >= 0, *steps, part)
        p.qed(value_step(_gain, pi, i, k), value_step(_gain, pi, j, k))
    with p.premise(burdens_balance(_account, weighed, _gain, m)) as rest:
        p.intro(k, k2)
        p.qed(turns(k), pick_beats_later(*played, k, k2), prefers)
    with p.premise(rest) as rest:
        p.intro(k)
        p.qed(turns(k), pick_is_new(*played, k))
    p.obtain(a, p.apply(rest)(m))
    p.witness(cases(a == 0, 0, pick(a)))
    starts = [total(0) == 0 for total in (bundles(i), bundles(j), Sum(_gain))]
    p.algebra(*starts, all_of(_account(m) == credit, weighed(0) == 0))
    for agent in (i, j):
        p.use(value_step(_gain, pi, agent, 0), value_by_turn(*played, u(i), agent))
    p.use(run_is_distinct(*played), sum_by_turn(u(i), pick, m))
    p.qed(turns(a), pick_is_new(*played, a), worth)
