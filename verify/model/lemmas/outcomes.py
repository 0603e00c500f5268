"""What the allocation of a picking sequence has to do with its turns, whatever the utilities."""

from verify.logic import Proof, all_of, cases, exists, forall, implies, lam, lemma, maps, upto
from verify.model.basics import value
from verify.model.families import agree
from verify.model.lemmas.invariants import last_turn
from verify.model.lemmas.runs import played, run_is_unique, value_by_turn
from verify.model.lemmas.sums import sum_eq
from verify.model.sequences import picks, produces, run
from verify.model.variables import A2, A, g, i, j, k, m, n, pi, pi2, pick, s, u

_ones = lam(g, 1)


@lemma(forall(A, i, m, value(_ones, A, i, m) == picks(A, i, m)))
def ones_count(p: Proof) -> None:
    """Where every item is worth 1, a bundle is worth its size."""
    p.induct(m)
    p.qed(value)


_has_an_item = implies(picks(pi, i, m) >= 1, exists(upto(g, m), A(g) == i))


@lemma(
    forall(
        (m, pi, u, A, produces(m, pi, u, A), i),
        all_of(picks(A, i, m) == picks(pi, i, m), _has_an_item),
    )
)
def an_item_for_each_turn(p: Proof) -> None:
    """A bundle has as many items as its owner has turns."""
    p.fix(i)
    picking = played(p, m, pi, u, pick, A)
    p.have(
        p.split()[0], value_by_turn(*picking, _ones, i), ones_count(A, i, m), ones_count(pi, i, m)
    )
    p.obtain(s, last_turn(A, i, m))
    with p.claim(_has_an_item):
        p.witness(s)


@lemma(
    forall(
        (n, m, pi, pi2, u, A, A2, maps(A, m, n), maps(A2, m, n), agree(m, pi, pi2)),
        (produces(m, pi, u, A), produces(m, pi2, u, A2)),
        forall(i, j, value(u(i), A, j, m) == value(u(i), A2, j, m)),
    )
)
def same_turns_same_bundles(p: Proof) -> None:
    """Sequences that agree give the same bundles."""
    p.fix(j)
    p.obtain(pick, produces(m, pi2, u, A2))
    with p.claim(produces(m, pi, u, A2)):
        p.witness(pick)
        with p.claim(run(m, pi, u, pick, A2)):
            p.intro(k)
            p.qed(p.given(run)(k), p.given(agree)(k))
    p.apply(run_is_unique(m, pi, u, A, A2))
    p.apply(sum_eq(*(lam(g, cases(owner(g) == j, u(i, g), 0)) for owner in (A, A2)), m))
    p.qed(value)
