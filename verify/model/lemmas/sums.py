"""Laws of finite sums, each by induction on the number of terms."""

from verify.logic import Proof, all_of, among, cases, forall, implies, lam, lemma, natural, upto
from verify.model.basics import Sum, value
from verify.model.lemmas.choice import updated
from verify.model.variables import A, F, G, b, g, h, i, j, k, m, n, v, x


@lemma(forall(F, G, n, forall(upto(k, n), F(k) <= G(k)), Sum(F, n) <= Sum(G, n)))
def sum_le(p: Proof) -> None:
    """Sums keep the order of their terms."""
    p.induct(n)


@lemma(forall(F, G, n, forall(upto(k, n), F(k) == G(k)), Sum(F, n) == Sum(G, n)))
def sum_eq(p: Proof) -> None:
    """Equal terms have equal sums."""
    p.induct(n)


@lemma(
    forall(
        (F, G, j, n, forall(upto(k, n), k != j, F(k) <= G(k)), among(j, n)),
        Sum(F, n) - F(j) <= Sum(G, n) - G(j),
    )
)
def sum_le_without(p: Proof) -> None:
    """The same order holds with one term left out."""
    p.induct(n)
    p.qed(sum_le(F, G, n - 1))


@lemma(
    forall(
        (F, G, j, n, forall(upto(k, n), k != j, F(k) == G(k)), among(j, n)),
        Sum(G, n) == Sum(F, n) + G(j) - F(j),
    )
)
def sum_changed_at(p: Proof) -> None:
    """Changing one term changes the sum by as much."""
    p.fix()
    p.qed(sum_le_without(F, G, j, n), sum_le_without(G, F, j, n))


@lemma(forall(F, G, n, Sum(lam(k, F(k) - G(k)), n) == Sum(F, n) - Sum(G, n)))
def sum_of_differences(p: Proof) -> None:
    """Σ(F − G) = ΣF − ΣG."""
    p.induct(n)


@lemma(forall(x, F, n, Sum(lam(k, x * F(k)), n) == x * Sum(F, n)))
def sum_scaled(p: Proof) -> None:
    """A constant factor moves out of a sum."""
    p.induct(n)
    p.algebra(Sum(F, n) == 0, x * Sum(F, n) == 0)
    p.algebra(Sum(F, n) == Sum(F, n - 1) + F(n), x * Sum(F, n) == x * Sum(F, n - 1) + x * F(n))


@lemma(forall(x, natural(n), Sum(lam(k, x), n) == n * x))
def sum_constant(p: Proof) -> None:
    """The sum of n equal terms."""
    p.induct(n)
    p.algebra(all_of(implies(n == 0, n * x == 0), n * x == (n - 1) * x + x))


@lemma(forall(F, n, forall(upto(k, n), F(k) == 0), Sum(F, n) == 0))
def sum_of_zeros(p: Proof) -> None:
    """Zeros add up to zero."""
    p.induct(n)


@lemma(forall(F, n, forall(upto(k, n), F(k) > 0), n >= 1, Sum(F, n) > 0))
def sum_positive(p: Proof) -> None:
    """Positive terms have a positive sum."""
    p.induct(n)


@lemma(
    forall(
        (v, A, j, k),
        value(v, A, j, k) == cases(k <= 0, 0, value(v, A, j, k - 1) + cases(A(k) == j, v(k), 0)),
    )
)
def value_step(p: Proof) -> None:
    """A bundle's value, one item at a time."""
    p.qed(value)


@lemma(
    forall(
        (v, A, j, k, m, forall(upto(g, m), v(g) >= 0), k <= m),
        all_of(value(v, A, j, m) >= 0, value(v, A, j, k) <= value(v, A, j, m)),
    )
)
def value_grows(p: Proof) -> None:
    """With no negative utility, a bundle is worth at least 0, and at least any part of it."""
    p.fix(k)
    with p.claim(forall(m, forall(upto(g, m), v(g) >= 0), value(v, A, j, m) >= 0)) as nonnegative:
        p.induct(m)
        p.qed(value)
    p.induct(m)
    p.qed(nonnegative(m), value)


@lemma(
    forall(
        (F, G, i, j, n, forall(upto(k, n), k != i, k != j, F(k) == G(k))),
        all_of(among(i, n), among(j, n), i != j),
        Sum(G, n) == Sum(F, n) + G(i) - F(i) + G(j) - F(j),
    )
)
def sum_changed_twice(p: Proof) -> None:
    """Changing two terms changes the sum by as much."""
    p.fix()
    halfway = updated(F, i, G(i))
    p.qed(sum_changed_at(F, halfway, i, n), sum_changed_at(halfway, G, j, n))


@lemma(
    forall(
        (v, A, h, m, i, upto(b, m)),
        value(v, updated(A, b, i), h, m)
        == value(v, A, h, m) + cases(h == i, v(b), 0) - cases(A(b) == h, v(b), 0),
    )
)
def value_after_move(p: Proof) -> None:
    """What h's bundle is worth once item b goes to agent i."""
    p.fix()
    old, new = (lam(g, cases(owner(g) == h, v(g), 0)) for owner in (A, updated(A, b, i)))
    p.qed(sum_changed_at(old, new, b, m), value)
