"""Laws of finite sums, each by induction on the number of terms."""

from verify.logic import Proof, all_of, among, cases, forall, implies, lam, lemma, natural, upto
from verify.model.basics import Sum, value
from verify.model.lemmas.choice import updated
from verify.model.variables import A, F, G, b, g, h, i, j, k, m, n, v, x


@lemma(forall(F, G, n, forall(upto(k, n), F(k) <= G(k)), Sum(F, n) <= Sum(G, n)))
def sum_le(p: Proof) -> None:
    """Sums keep the order of their terms."""
    p.intro(F, G)
    before = p.induct(n)
    (termwise,) = p.intro()
    p.qed(before, termwise, Sum(F, n), Sum(G, n))


@lemma(forall(F, G, n, forall(upto(k, n), F(k) == G(k)), Sum(F, n) == Sum(G, n)))
def sum_eq(p: Proof) -> None:
    """Equal terms have equal sums."""
    (termwise,) = p.intro(F, G, n)
    p.qed(p.apply(sum_le(F, G, n), termwise), p.apply(sum_le(G, F, n), termwise))


@lemma(
    forall(
        *(F, G, j, n, forall(upto(k, n), k != j, F(k) <= G(k)), among(j, n)),
        Sum(F, n) - F(j) <= Sum(G, n) - G(j),
    )
)
def sum_le_without(p: Proof) -> None:
    """The same order holds with one term left out."""
    p.intro(F, G, j)
    before = p.induct(n)
    termwise, _ = p.intro()
    with p.case(j == n):
        p.apply(sum_le(F, G, n - 1), termwise)
        p.qed(Sum(F, n), Sum(G, n))
    p.apply(before, termwise)
    p.qed(termwise(n), Sum(F, n), Sum(G, n))


@lemma(
    forall(
        *(F, G, j, n, forall(upto(k, n), k != j, F(k) == G(k)), among(j, n)),
        Sum(G, n) == Sum(F, n) + G(j) - F(j),
    )
)
def sum_changed_at(p: Proof) -> None:
    """Changing one term changes the sum by as much."""
    termwise, _ = p.intro(F, G, j, n)
    p.apply(sum_le_without(F, G, j, n), termwise)
    p.apply(sum_le_without(G, F, j, n), termwise)


@lemma(forall(F, G, n, Sum(lam(k, F(k) - G(k)), n) == Sum(F, n) - Sum(G, n)))
def sum_of_differences(p: Proof) -> None:
    """Σ(F − G) = ΣF − ΣG."""
    p.intro(F, G)
    p.induct(n)
    p.qed(Sum(lam(k, F(k) - G(k)), n), Sum(F, n), Sum(G, n))


@lemma(forall(x, F, n, Sum(lam(k, x * F(k)), n) == x * Sum(F, n)))
def sum_scaled(p: Proof) -> None:
    """A constant factor moves out of a sum."""
    p.intro(x, F)
    p.induct(n)
    whole, most = Sum(F, n), Sum(F, n - 1)
    p.algebra(whole == 0, x * whole == 0)
    p.algebra(whole == most + F(n), x * whole == x * most + x * F(n))
    p.qed(Sum(lam(k, x * F(k)), n), whole)


@lemma(forall(x, natural(n), Sum(lam(k, x), n) == n * x))
def sum_constant(p: Proof) -> None:
    """The sum of n equal terms."""
    p.intro(x)
    p.induct(n)
    p.algebra(all_of(implies(n == 0, n * x == 0), n * x == (n - 1) * x + x))
    p.qed(Sum(lam(k, x), n))


@lemma(forall(F, n, forall(upto(k, n), F(k) == 0), Sum(F, n) == 0))
def sum_of_zeros(p: Proof) -> None:
    """Zeros add up to zero."""
    p.intro(F)
    before = p.induct(n)
    (termwise,) = p.intro()
    p.qed(before, termwise, Sum(F, n))


@lemma(forall(F, n, forall(upto(k, n), F(k) > 0), n >= 1, Sum(F, n) > 0))
def sum_positive(p: Proof) -> None:
    """Positive terms have a positive sum."""
    p.intro(F)
    before = p.induct(n)
    termwise, _ = p.intro()
    p.qed(before, termwise, Sum(F, n), Sum(F, n - 1))


@lemma(
    forall(
        *(v, A, j, k),
        value(v, A, j, k) == cases(k <= 0, 0, value(v, A, j, k - 1) + cases(A(k) == j, v(k), 0)),
    )
)
def value_step(p: Proof) -> None:
    """A bundle's value, one item at a time."""
    p.intro(v, A, j, k)
    p.qed(value, Sum(lam(g, cases(A(g) == j, v(g), 0)), k))


@lemma(
    forall(
        *(v, A, j, k, m, forall(upto(g, m), v(g) >= 0), k <= m),
        all_of(value(v, A, j, m) >= 0, value(v, A, j, k) <= value(v, A, j, m)),
    )
)
def value_grows(p: Proof) -> None:
    """With no negative utility, a bundle is worth at least 0, and at least any part of it."""
    p.intro(v, A, j, k)
    before = p.induct(m)
    termwise, _ = p.intro()
    with p.claim(value(v, A, j, m) >= 0):
        with p.premise(sum_le(lam(g, 0), lam(g, cases(A(g) == j, v(g), 0)), m)):
            p.qed(termwise)
        p.qed(value, p.apply(sum_of_zeros(lam(g, 0), m)))
    p.qed(before, termwise, value_step(v, A, j, m), value_step(v, A, j, k))


@lemma(
    forall(
        *(F, G, i, j, n, forall(upto(k, n), k != i, k != j, F(k) == G(k))),
        all_of(among(i, n), among(j, n), i != j),
        Sum(G, n) == Sum(F, n) + G(i) - F(i) + G(j) - F(j),
    )
)
def sum_changed_twice(p: Proof) -> None:
    """Changing two terms changes the sum by as much."""
    termwise, _ = p.intro(F, G, i, j, n)
    halfway = updated(F, i, G(i))
    p.apply(sum_changed_at(F, halfway, i, n))
    p.apply(sum_changed_at(halfway, G, j, n), termwise)


@lemma(
    forall(
        *(v, A, h, m, i, upto(b, m)),
        value(v, updated(A, b, i), h, m)
        == value(v, A, h, m) + cases(h == i, v(b), 0) - cases(A(b) == h, v(b), 0),
    )
)
def value_after_move(p: Proof) -> None:
    """What h's bundle is worth once item b goes to agent i."""
    p.intro(v, A, h, m, i, b)
    old, new = (lam(g, cases(owner(g) == h, v(g), 0)) for owner in (A, updated(A, b, i)))
    p.qed(p.apply(sum_changed_at(old, new, b, m)), value)
