"""Inserting turns of an agent's never hurts her."""

from theorems import beyond
from theorems.proofs.edit_chains import edit, insertions_keep, show_edit, sigma2
from verify.logic import (
    Proof,
    Term,
    all_of,
    among,
    any_of,
    cases,
    define,
    forall,
    lemma,
    maps,
    natural,
    negate,
    proves,
    upto,
)
from verify.model import lemmas as by
from verify.model import prefers, produces, rule, run, taken, value, worth
from verify.model.edits import rise_only_inserts, sigma
from verify.model.lemmas.runs import by_turn
from verify.model.variables import (
    A2,
    A,
    B,
    Pi,
    a,
    b,
    g,
    h,
    i,
    k,
    m,
    n,
    pi,
    pi2,
    pick,
    pick2,
    u,
    w,
    w2,
    x,
)

_old, _new = (m, pi, u, pick, A), (m, pi2, u, pick2, A2)
_inserted = edit(i, m, a, m + 1, pi, pi2)
_two_runs = (i, a, m, pi, pi2, u, pick, pick2, A, A2)


def _matching(turn: Term) -> Term:
    """How many old turns are among the first so many new ones."""
    return cases(turn < a, turn, turn - 1)


def _gone_early(item: Term, turn: Term) -> Term:
    return all_of(
        among(item, m), taken(pick2, item, turn), negate(taken(pick, item, _matching(turn)))
    )


_old_pick = pick(_matching(k))
_both_early = (g, h, _gone_early(g, k), _gone_early(h, k))
_played = (_two_runs, _inserted, run(*_old), run(*_new))


@lemma(forall(_played, k, k <= m, _both_early, all_of(k >= a, g == h)))
def one_item_fewer(p: Proof) -> None:
    """After an inserted turn, all but one of the items that used to be left are still left."""
    before = p.induct(k)
    p.intro(g, h)
    p.qed(before(g, _old_pick), before(h, _old_pick), prefers)


_goods = forall(upto(g, m), u(i, g) >= 0)
_outcomes = (A, A2, _inserted, produces(m, pi, u, A), produces(m, pi2, u, A2), _goods)
_no_loss = value(u(i), A, i, m) <= value(u(i), A2, i, m)


@lemma(forall(i, a, natural(m), pi, pi2, u, _outcomes, _no_loss))
def one_insertion_helps(p: Proof) -> None:
    """One inserted turn of hers does not hurt agent i."""
    p.fix()
    p.obtain(pick, produces(m, pi, u, A))
    p.obtain(pick2, produces(m, pi2, u, A2))
    old, new = (by_turn(u(i), pick), pi, i), (by_turn(u(i), pick2), pi2, i)
    spare = any_of(b == 0, all_of(k >= a, among(b, m), negate(taken(pick, b, _matching(k)))))
    ahead = value(*old, _matching(k)) + worth(u(i), b) <= value(*new, k)
    words = "she stays ahead by any one item that the old run has left"
    with p.claim(forall(upto(k, m, start=0), b, spare, ahead), words) as stays_ahead:
        before = p.induct(k)
        p.intro(b)
        p.use(by.value_step(*old, _matching(k)), by.value_step(*new, k))
        with p.case(any_of(k == 0, k == a)):
            p.qed(before(0), one_item_fewer(*_two_runs, k - 1, b, b), prefers, worth)
        p.use(*(one_item_fewer(*_two_runs, k - 1, _old_pick, item) for item in (b, _old_pick)))
        p.qed(prefers, worth)
    p.use(by.value_by_turn(*_old, u(i), i), by.value_by_turn(*_new, u(i), i))
    p.use(by.value_step(*old, m))
    p.qed(stays_ahead(m, 0), stays_ahead(m, pick(m)), worth)


gives_at_least = define(
    "gives_at_least",
    [n, m, u, i, x, pi],
    all_of(maps(pi, m, n), forall(B, produces(m, pi, u, B), x <= value(u(i), B, i, m))),
    "Playing π gives agent i a utility of x or more.",
)


@proves(beyond.insertion)
def insertion(p: Proof) -> None:
    p.fix()
    p.obtain(pi, rule(Pi, n, m, w, u, A))
    p.obtain(pi2, rule(Pi, n, m, w2, u, A2))
    p.have(_goods)
    no_worse = gives_at_least(n, m, u, i, value(u(i), A, i, m))
    with p.claim(no_worse(pi)), p.claim(p.split()[1]):
        p.intro(B)
        show_edit(p, edit(i, m, m + 1, m + 1, pi, pi))
        p.qed(one_insertion_helps(i, m + 1, m, pi, pi, u, A, B))
    kept = insertions_keep(no_worse, i, m, pi, pi2)
    with p.premise(kept, "each insertion leaves her no worse off") as rest:
        p.intro(sigma, sigma2, a, b)
        so_far = p.given(no_worse(sigma))
        with p.claim(p.split()[0]):
            p.intro(k)
            p.qed(p.given(edit).part(2)(k), so_far.part(0)(k), so_far.part(0)(k - 1))
        with p.claim(p.split()[1]):
            p.intro(B)
            p.obtain(pick, by.run_exists(n, m, sigma, u))
            p.qed(so_far.part(1)(pick), one_insertion_helps(i, a, m, sigma, sigma2, u, pick, B))
    p.qed(p.apply(rest, p.given(rise_only_inserts)(m, w, i, w2, pi, pi2)).part(1)(A2))
