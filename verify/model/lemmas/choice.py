"""Things that exist: a best candidate, a sequence built turn by turn, a number in a gap."""

from verify.kernel.syntax import unused
from verify.kernel.terms import Operand
from verify.logic import (
    BOOL,
    INT,
    REAL,
    Proof,
    Term,
    any_of,
    cases,
    exists,
    floor,
    forall,
    function,
    lam,
    lemma,
    mapping,
    natural,
    negate,
    upto,
    variable,
)
from verify.model.families import agree
from verify.model.sequences import prefers
from verify.model.variables import A2, INDICES, A, B, F, a, g, i, j, k, m, n, pi, pi2, r, s, x, y, z

Q = variable("Q", function(INT, BOOL))
K = variable("K", function(INDICES, REAL))
allowed = variable("allowed", function(INDICES, INT, BOOL))


def updated(original: Term, position: Operand, entry: Operand) -> Term:
    """The function with one entry replaced."""
    index = unused("index", INT, original, position, entry)
    return lam(index, cases(index == position, entry, original(index)))


_first_best = exists(upto(i, n), Q(i), forall(upto(j, n), Q(j), prefers(F, i, j)))


@lemma(forall(Q, F, n, exists(upto(j, n), Q(j)), _first_best))
def best_exists(p: Proof) -> None:
    """Among finitely many candidates, at least one, some is the first with the largest F."""
    before = p.induct(n)
    p.intro()
    with p.case(exists(upto(j, n - 1), Q(j))):
        p.obtain(a, before)
        p.witness(cases(Q(n), cases(F(n) > F(a), n, a), a))
        p.qed(prefers)
    p.witness(n)
    p.qed(prefers)


_filled = lam(pi, m, forall(upto(k, m), allowed(pi, k)))
_looks_back = forall(pi, pi2, upto(k, m), agree(k, pi, pi2), allowed(pi, k), allowed(pi2, k))
_can_fill = forall(pi, upto(k, m), _filled(pi, k - 1), exists(a, allowed(updated(pi, k, a), k)))


@lemma(forall(allowed, m, _looks_back, _can_fill, exists(pi, _filled(pi, m))))
def turn_by_turn(p: Proof) -> None:
    """If each turn looks only backwards and can be filled, all turns can be filled together."""
    p.fix()
    with p.claim(forall(r, r <= m, exists(pi, _filled(pi, r)))) as prefixes:
        before = p.induct(r)
        p.intro()
        with p.case(r <= 0):
            p.witness(lam(k, 0))
        p.obtain(pi, before)
        p.obtain(a, p.given(_can_fill)(pi, r))
        p.witness(updated(pi, r, a))
        p.fix()
        p.qed(p.given(_looks_back)(pi, updated(pi, r, a), k))
    p.apply(prefixes(m))


@lemma(forall(x, y, x < y, exists(z, x < z, z < y)))
def number_between(p: Proof) -> None:
    """Between two reals lies a third."""
    p.fix()
    p.witness((x + y) / 2)


@lemma(forall(x, y, y > 0, exists(n, n >= 1, x < n * y)))
def archimedean(p: Proof) -> None:
    """Enough copies of a positive number exceed any other."""
    p.intro(x, y)
    p.obtain(m, exists(m, m == cases(x / y < 0, 1, floor(x / y) + 1)))
    p.witness(m)
    p.algebra(y > 0, x / y < m, x < m * y)


_goes_on_alike = forall(upto(k, m), agree(k - 1, pi, pi2), pi2(k) == pi(k))


@lemma(forall(pi, pi2, m, _goes_on_alike, agree(m, pi, pi2)))
def no_first_difference(p: Proof) -> None:
    """Two sequences agree if no turn is the first in which they differ."""
    p.fix(m)
    with p.claim(forall(r, r <= m, agree(r, pi, pi2))):
        p.induct(r)


_none_later = forall(upto(k, m, start=a + 1), negate(Q(k)))


@lemma(forall(Q, natural(m), exists(upto(a, m, start=0), any_of(a == 0, Q(a)), _none_later)))
def last_exists(p: Proof) -> None:
    """Some turn is the last with a property, or else 0 stands for none."""
    before = p.induct(m)
    p.intro()
    with p.case(any_of(m == 0, Q(m))):
        p.witness(m)
    p.obtain(a, before)
    p.witness(a)


_only_reads = lam(K, m, forall(A, B, agree(m, A, B), K(A) == K(B)))
_has_best = exists(mapping(A, m, n), forall(mapping(B, m, n), K(B) <= K(A)))


@lemma(forall(n, n >= 1, natural(m), K, _only_reads(K, m), _has_best))
def best_allocation_exists(p: Proof) -> None:
    """Among the allocations of m items to n agents, some has the highest score K."""
    fewer_items = p.induct(m)
    p.intro(K)
    anything, reads = lam(g, 1), p.given(_only_reads(K, m))
    with p.case(m == 0):
        p.witness(anything)
        with p.claim(p.split()[1]):
            p.intro(B)
            p.qed(reads(B, anything))
    best_so_far = exists(mapping(A, m, n), forall(mapping(B, m, n), B(m) <= s, K(B) <= K(A)))
    words = "the best with item m among agents 1, …, s"
    with p.claim(forall(s, s <= n, best_so_far), words) as few:
        fewer_owners = p.induct(s)
        p.intro()
        with p.case(s <= 0):
            p.witness(anything)
        old = p.obtain(A, fewer_owners)
        score = lam(B, K(updated(B, m, s)))
        with p.claim(_only_reads(score, m - 1)):
            p.intro(pi, pi2)
            p.qed(reads(updated(pi, m, s), updated(pi2, m, s)))
        new = p.obtain(A2, fewer_items(score))
        with p.claim(forall(mapping(B, m, n), B(m) == s, K(B) <= score(A2))) as with_s:
            p.intro(B)
            p.qed(reads(B, updated(B, m, s)), new.part(1)(B))
        with p.case(score(A2) <= K(A)):
            p.witness(A)
            p.qed(old, with_s)
        p.witness(updated(A2, m, s))
        p.qed(old, with_s)
    best = p.obtain(A, few(n))
    p.witness(A)
    p.qed(best)
