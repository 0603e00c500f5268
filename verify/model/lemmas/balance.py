"""From counts of picks to utilities: why conditions on prefixes make an allocation fair."""

from verify.kernel.terms import Operand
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
from verify.model.basics import Sum, nonnegative, value, worth
from verify.model.lemmas.runs import (
    by_turn,
    pick_beats_later,
    pick_is_new,
    run_is_distinct,
    sum_by_turn,
    value_by_turn,
)
from verify.model.lemmas.sums import value_step
from verify.model.sequences import picks, prefers, produces, run
from verify.model.variables import A, F, G, a, b, i, j, k, m, n, pi, pick, r, u, x

own_rate, other_rate, credit = variables("α β d", REAL)
_played = (m, pi, u, pick, A)
_gain = by_turn(u(i), pick)


def _covered(start: Operand) -> Term:
    return exists(
        b,
        any_of(b == 0, all_of(start < b, b <= m, F(b) < F(b - 1))),
        F(start) * worth(_gain, b) + G(m) - G(start) >= 0,
    )


@lemma(
    forall(
        *(n, *_played, F, G, upto(i, n), m >= 0, nonnegative(n, m, u), run(*_played)),
        forall(upto(k, m, start=0), F(k) >= 0),
        forall(
            upto(k, m),
            all_of(
                G(k) - G(k - 1) == (F(k) - F(k - 1)) * _gain(k),
                implies(F(k) > F(k - 1), pi(k) == i),
            ),
        ),
        _covered(0),
    )
)
def balance(p: Proof) -> None:
    """Let an account F never be negative, and rise in agent i's turns only. Weigh each change by
    her utility for that turn's item. One item of a turn in which F falls makes up any loss."""
    *_, utilities, _, solvent, moves = p.intro(n, *_played, F, G, i)

    def facts_on(turn: Term) -> None:
        p.use(pick_is_new(*_played, turn), utilities(i, pick(turn)))

    with p.claim(forall(upto(r, m, start=0), _covered(m - r)), "in the last r turns") as suffix:
        later = p.induct(r)
        p.intro()
        with p.case(r == 0):
            p.witness(0)
            p.algebra(worth(_gain, 0) == 0, F(m - r) * worth(_gain, 0) == 0)
            p.qed(worth)
        p.obtain(a, later)
        turn = m - (r - 1)
        now, then, item, spare = F(turn - 1), F(turn), _gain(turn), worth(_gain, a)
        facts_on(turn)
        facts_on(a)
        p.use(solvent(turn), moves(turn), pick_beats_later(*_played, turn, a))
        with p.case(all_of(then < now, item > spare), "a loss on a better item: use that item"):
            p.witness(turn)
            p.algebra(then >= 0, item > spare, now * item + (then - now) * item >= then * spare)
            p.qed(worth)
        p.witness(a)
        no_worse = any_of(
            then == now, all_of(then < now, item <= spare), all_of(then > now, item >= spare)
        )
        p.algebra(no_worse, now * spare + (then - now) * item >= then * spare)
        p.qed(worth, prefers)
    p.obtain(a, suffix(m))
    p.witness(a)


def _step(agent: Term) -> list[Term]:
    """One turn's effect on an agent's count, and on her bundle in agent i's eyes."""
    count, bundle = picks(pi, agent), value(_gain, pi, agent)
    return [
        count(k) == count(k - 1) + cases(pi(k) == agent, 1, 0),
        bundle(k) == bundle(k - 1) + cases(pi(k) == agent, _gain(k), 0),
    ]


@lemma(
    forall(
        *(n, m, pi, u, A, i, j, own_rate, other_rate, credit),
        all_of(among(i, n), m >= 0, own_rate >= 0, other_rate >= 0),
        *(nonnegative(n, m, u), produces(m, pi, u, A)),
        forall(
            upto(k, m, start=0),
            other_rate * picks(pi, j, k) <= own_rate * picks(pi, i, k) + credit,
        ),
        exists(
            upto(b, m, start=0),
            any_of(b == 0, A(b) == j),
            other_rate * value(u(i), A, j, m)
            <= own_rate * value(u(i), A, i, m) + credit * worth(u(i), b),
        ),
    )
)
def one_item_suffices(p: Proof) -> None:
    """If β·t_j ≤ α·t_i + d in every prefix, then β·u_i(M_j) ≤ α·u_i(M_i) + d·u_i(B) for some B of
    at most one item of j's."""
    _, _, produced, counts = p.intro(n, m, pi, u, A, i, j, own_rate, other_rate, credit)
    p.obtain(pick, produced)
    account = lam(k, own_rate * picks(pi, i, k) + credit - other_rate * picks(pi, j, k))
    weighed = lam(k, own_rate * value(_gain, pi, i, k) - other_rate * value(_gain, pi, j, k))
    rates = (own_rate >= 0, other_rate >= 0)
    with p.claim(forall(upto(k, m, start=0), account(k) >= 0)):
        p.intro(k)
        p.qed(counts(k))
    moves = all_of(
        weighed(k) - weighed(k - 1) == (account(k) - account(k - 1)) * _gain(k),
        implies(account(k) > account(k - 1), pi(k) == i),
    )
    falls = implies(account(k) < account(k - 1), pi(k) == j)
    with p.claim(forall(upto(k, m), all_of(moves, falls))) as turns:
        p.intro(k)
        for part in (*moves.args, falls):
            p.algebra(*rates, *_step(i), *_step(j), part)
        p.use(picks(pi, i, k), picks(pi, j, k))
        p.qed(value_step(_gain, pi, i, k), value_step(_gain, pi, j, k))
    with p.claim(forall(upto(k, m), moves)):
        p.intro(k)
        p.qed(turns(k))
    p.obtain(a, balance(n, *_played, account, weighed, i))
    p.witness(cases(a == 0, 0, pick(a)))
    starts = [total(agent, 0) == 0 for total in (picks(pi), value(_gain, pi)) for agent in (i, j)]
    p.algebra(*starts, all_of(account(0) == credit, weighed(0) == 0))
    for agent in (i, j):
        p.use(picks(pi, agent, 0), value_step(_gain, pi, agent, 0))
        p.use(value_by_turn(*_played, u(i), agent))
    p.qed(turns(a), pick_is_new(*_played, a), worth)


@lemma(
    forall(
        *(n, m, pi, u, A, i, x, all_of(among(i, n), m >= 0, x >= 0, x <= 1)),
        *(nonnegative(n, m, u), produces(m, pi, u, A)),
        forall(upto(k, m), picks(pi, i, k) >= x * k - 1),
        exists(
            upto(b, m, start=0),
            any_of(b == 0, A(b) != i),
            value(u(i), A, i, m) >= x * Sum(u(i), m) - worth(u(i), b),
        ),
    )
)
def share_suffices(p: Proof) -> None:
    """If t_i ≥ x·k − 1 in every prefix, then u_i(M_i) ≥ x·u_i(M) − u_i(B) for some B of at most
    one item that others hold."""
    _, _, produced, counts = p.intro(n, m, pi, u, A, i, x)
    p.obtain(pick, produced)
    account = lam(k, 1 + picks(pi, i, k) - x * k)
    weighed = lam(k, value(_gain, pi, i, k) - x * Sum(_gain, k))
    with p.claim(forall(upto(k, m, start=0), account(k) >= 0)):
        p.intro(k)
        p.algebra(k == 0, x * k == 0)
        p.qed(counts(k), picks(pi, i, k))
    moves = all_of(
        weighed(k) - weighed(k - 1) == (account(k) - account(k - 1)) * _gain(k),
        implies(account(k) > account(k - 1), pi(k) == i),
    )
    falls = implies(account(k) < account(k - 1), pi(k) != i)
    with p.claim(forall(upto(k, m), all_of(moves, falls))) as turns:
        p.intro(k)
        for part in (*moves.args, falls):
            p.algebra(
                x >= 0, x <= 1, *_step(i), Sum(_gain, k) == Sum(_gain, k - 1) + _gain(k), part
            )
        p.qed(picks(pi, i, k), value_step(_gain, pi, i, k), Sum(_gain, k))
    with p.claim(forall(upto(k, m), moves)):
        p.intro(k)
        p.qed(turns(k))
    p.obtain(a, balance(n, *_played, account, weighed, i))
    p.witness(cases(a == 0, 0, pick(a)))
    p.algebra(picks(pi, i, 0) == 0, account(0) * worth(_gain, a) == worth(_gain, a))
    p.algebra(Sum(_gain, 0) == 0, x * Sum(_gain, 0) == 0)
    p.use(picks(pi, i, 0), value_step(_gain, pi, i, 0), Sum(_gain, 0))
    p.use(value_by_turn(*_played, u(i), i), run_is_distinct(*_played), sum_by_turn(u(i), pick, m))
    p.qed(turns(a), pick_is_new(*_played, a), worth)
