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
    maps,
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


@lemma(
    forall(
        *(pi, pi2, m, forall(upto(k, m), agree(k - 1, pi, pi2), pi2(k) == pi(k))),
        agree(m, pi, pi2),
    )
)
def no_first_difference(p: Proof) -> None:
    """Two sequences agree if no turn is the first in which they differ."""
    (step,) = p.intro(pi, pi2, m)
    with p.claim(forall(r, r <= m, agree(r, pi, pi2))) as prefixes:
        before = p.induct(r)
        p.intro(k)
        p.qed(before(k), step(r))
    p.qed(prefixes(m))


@lemma(
    forall(
        *(Q, natural(m)),
        exists(
            upto(a, m, start=0),
            any_of(a == 0, Q(a)),
            forall(upto(k, m, start=a + 1), negate(Q(k))),
        ),
    )
)
def last_exists(p: Proof) -> None:
    """Some turn is the last with a property, or else 0 stands for none."""
    p.intro(Q)
    before = p.induct(m)
    p.intro()
    with p.case(any_of(m == 0, Q(m))):
        p.witness(m)
    last = p.obtain(a, before)
    p.witness(a)
    p.qed(last.part(2))


def _only_reads(score: Term, size: Operand) -> Term:
    return forall(A, B, agree(size, A, B), score(A) == score(B))


@lemma(
    forall(
        *(n, n >= 1, natural(m), K, _only_reads(K, m)),
        exists(mapping(A, m, n), forall(mapping(B, m, n), K(B) <= K(A))),
    )
)
def best_allocation_exists(p: Proof) -> None:
    """Among the allocations of m items to n agents, some has the highest score K."""
    p.intro(n)
    fewer_items = p.induct(m)
    _, reads = p.intro(K)
    anything = lam(g, 1)
    p.have(maps(anything, m, n), maps)
    with p.case(m == 0):
        p.witness(anything)
        with p.claim(p.split()[1]):
            p.intro(B)
            p.apply(reads(B, anything), agree)
    best_so_far = exists(mapping(A, m, n), forall(mapping(B, m, n), B(m) <= s, K(B) <= K(A)))
    with p.claim(
        forall(s, s <= n, best_so_far), "the best with item m among agents 1, …, s"
    ) as few:
        fewer_owners = p.induct(s)
        p.intro()
        with p.case(s <= 0):
            p.witness(anything)
            with p.claim(p.split()[1]):
                owners, _ = p.intro(B)
                p.qed(owners(m))
        old = p.obtain(A, fewer_owners)
        score = lam(B, K(updated(B, m, s)))
        with p.claim(_only_reads(score, m - 1)):
            p.intro(pi, pi2)
            p.apply(reads(updated(pi, m, s), updated(pi2, m, s)), agree)
        new = p.obtain(A2, fewer_items(score))
        p.have(maps(updated(A2, m, s), m, n), maps)

        def is_best(candidate: Term) -> None:
            p.witness(candidate)
            with p.claim(p.split()[1]):
                p.intro(B)
                p.have(maps(B, m - 1, n), maps)
                with p.case(B(m) == s):
                    p.apply(reads(B, updated(B, m, s)), agree)
                    p.qed(new.part(1)(B))
                p.qed(old.part(1)(B))

        with p.case(score(A2) <= K(A)):
            is_best(A)
        is_best(updated(A2, m, s))
    best = p.obtain(A, few(n))
    p.witness(A)
    with p.claim(p.split()[1]):
        (owners,) = p.intro(B)
        p.qed(best.part(1)(B), owners(m))
