"""Things that exist: a best candidate, a sequence built turn by turn, a number in a gap."""

from verify.logic import (
    BOOL,
    INT,
    Proof,
    Term,
    cases,
    exists,
    floor,
    forall,
    function,
    lam,
    lemma,
    negate,
    upto,
    variable,
)
from verify.logic.terms import Operand
from verify.model.families import agree
from verify.model.sequences import prefers
from verify.model.variables import INDICES, F, a, i, j, k, m, n, pi, pi2, r, s, x, y, z

Q = variable("Q", function(INT, BOOL))
allowed = variable("allowed", function(INDICES, INT, BOOL))


def updated(original: Term, position: Operand, entry: Operand) -> Term:
    """The function with one entry replaced."""
    index = variable("index", INT)
    return lam(index, cases(index == position, entry, original(index)))


@lemma(
    forall(
        *(Q, F, n, exists(upto(j, n), Q(j))),
        exists(upto(i, n), Q(i), forall(upto(j, n), Q(j), prefers(F, i, j))),
    )
)
def best_exists(p: Proof) -> None:
    """Among finitely many candidates, at least one, some is the first with the largest F."""
    p.intro(Q, F)
    before = p.induct(n)
    p.intro()
    earlier_candidate = exists(upto(j, n - 1), Q(j))
    with p.case(earlier_candidate):
        so_far = p.obtain(a, before)
        p.witness(cases(Q(n), cases(F(n) > F(a), n, a), a))
        with p.claim(p.split()[-1]):
            p.intro(s)
            p.qed(so_far.part(2)(s), prefers)
        p.qed()
    p.witness(n)
    p.qed(p.have(negate(earlier_candidate)), prefers)


@lemma(
    forall(
        *(allowed, m),
        forall(pi, pi2, upto(k, m), agree(k, pi, pi2), allowed(pi, k), allowed(pi2, k)),
        forall(
            *(pi, upto(k, m), forall(upto(s, k - 1), allowed(pi, s))),
            exists(a, allowed(updated(pi, k, a), k)),
        ),
        exists(pi, forall(upto(k, m), allowed(pi, k))),
    )
)
def turn_by_turn(p: Proof) -> None:
    """If each turn looks only backwards and can be filled, all turns can be filled together."""
    looks_back, can_fill = p.intro(allowed, m)
    with p.claim(forall(r, r <= m, exists(pi, forall(upto(k, r), allowed(pi, k))))) as prefixes:
        before = p.induct(r)
        p.intro()
        with p.case(r <= 0):
            p.witness(lam(k, 0))
        start = p.obtain(pi, before)
        p.obtain(a, can_fill(pi, r), start)
        p.witness(updated(pi, r, a))
        p.intro(k)
        p.qed(looks_back(pi, updated(pi, r, a), k), start(k), agree)
    p.apply(prefixes(m))


@lemma(forall(x, y, x < y, exists(z, x < z, z < y)))
def number_between(p: Proof) -> None:
    """Between two reals lies a third."""
    p.intro(x, y)
    p.witness((x + y) / 2)


@lemma(forall(x, y, y > 0, exists(n, n >= 1, x < n * y)))
def archimedean(p: Proof) -> None:
    """Enough copies of a positive number exceed any other."""
    p.intro(x, y)
    p.obtain(m, integer_above(x / y))
    p.witness(m)
    p.algebra(y > 0, x / y < m, x < m * y)


@lemma(forall(x, exists(n, n >= 1, x < n)))
def integer_above(p: Proof) -> None:
    """Some positive integer exceeds any real."""
    p.intro(x)
    p.witness(cases(x < 0, 1, floor(x) + 1))
