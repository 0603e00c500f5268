"""How a sum compares with a few of its terms, and how bundles add up."""

from verify.kernel.sorts import BOOL, INT
from verify.logic import (
    Proof,
    Term,
    all_of,
    among,
    any_of,
    cases,
    exists,
    forall,
    function,
    implies,
    lam,
    lemma,
    maps,
    upto,
    variable,
)
from verify.model.basics import Sum, value, worth
from verify.model.lemmas.sums import sum_changed_at, sum_of_zeros, value_step
from verify.model.variables import A, F, b, g, h, i, j, k, m, n, v

_nonnegative, _positive = forall(upto(k, n), F(k) >= 0), forall(upto(k, n), F(k) > 0)
_whole = Sum(F, n)


def _if_present(index: Term, term: Term | int) -> Term:
    return cases(among(index, n), term, 0)


@lemma(forall(F, n, _nonnegative, all_of(_whole >= 0, forall(upto(i, n), F(i) <= _whole))))
def sum_covers_a_term(p: Proof) -> None:
    """With no negative term, a sum is at least 0, and at least each term."""
    p.induct(n)
    p.intro()
    p.qed(_whole)


_rest = _whole - _if_present(i, F(i)) - _if_present(j, F(j))
_others = n - _if_present(i, 1) - _if_present(j, 1)


@lemma(
    forall(
        (F, i, j, i != j, n, _nonnegative),
        all_of(
            _rest >= 0,
            implies(_others <= 0, _rest == 0),
            implies(_positive, _others > 0, _rest > 0),
        ),
    )
)
def rest_of_a_sum(p: Proof) -> None:
    """What is left of such a sum without two of its terms."""
    p.induct(n)
    p.intro()
    p.qed(_whole)


def _with_pairs(terms: Term, *more: Term) -> Term:
    one = all_of(implies(n == 1, F(i) == _whole), *(implies(n > 1, F(i) < _whole) for _ in more))
    two = all_of(
        F(i) + F(j) <= _whole,
        implies(n == 2, F(i) + F(j) == _whole),
        *(implies(n > 2, F(i) + F(j) < _whole) for _ in more),
    )
    return forall(F, n, terms, forall(upto(i, n), all_of(one, forall(upto(j, n), i != j, two))))


def _by_the_rest(p: Proof) -> None:
    p.intro(F, n, i)
    one, two = p.split()
    p.have(one, rest_of_a_sum(F, i, 0, n))
    with p.claim(two):
        p.intro(j)
        p.qed(rest_of_a_sum(F, i, j, n))


@lemma(_with_pairs(_nonnegative))
def sum_covers_two_terms(p: Proof) -> None:
    """With no negative term, a sum is at least any two terms, and equal if there are no more."""
    _by_the_rest(p)


@lemma(_with_pairs(_positive, _positive))
def sum_exceeds_two_terms(p: Proof) -> None:
    """With positive terms, any further term makes the sum larger."""
    _by_the_rest(p)


_but_one = forall(upto(k, n), k != i, F(k) >= 0)
_strictly = forall(upto(k, n), k != i, F(k) > 0)


@lemma(forall(F, i, n, _but_one, _whole >= _if_present(i, F(i))))
def sum_of_the_others(p: Proof) -> None:
    """An inequality for each k ≠ i can be added up."""
    p.induct(n)
    p.intro()
    p.qed(_whole)


@lemma(
    forall(
        (F, i, n, _strictly),
        any_of(
            _whole > _if_present(i, F(i)),
            all_of(_whole == _if_present(i, F(i)), n <= _if_present(i, 1)),
        ),
    )
)
def sum_of_the_others_strictly(p: Proof) -> None:
    """So can a strict one, if there is any such k."""
    p.induct(n)
    p.intro()
    p.qed(_whole)


@lemma(forall(v, A, n, m, maps(A, m, n), Sum(lam(j, value(v, A, j, m)), n) == Sum(v, m)))
def bundles_add_up(p: Proof) -> None:
    """The bundles' values add up to that of all items."""
    p.induct(m)
    p.intro()
    now, earlier = (lam(j, value(v, A, j, items)) for items in (m, m - 1))
    with p.case(m <= 0), p.premise(sum_of_zeros(now, n)):
        p.intro(j)
        p.use(Sum(v, m))
        p.qed(value_step(v, A, j, m))
    with p.premise(sum_changed_at(earlier, now, A(m), n)):
        p.intro(j)
        p.qed(value_step(v, A, j, m))
    p.qed(value_step(v, A, A(m), m), Sum(v, m))


_Q = variable("Q", function(INT, BOOL))


@lemma(
    forall(
        (_Q, v, m),
        exists(
            b,
            any_of(b == 0, all_of(among(b, m), _Q(b))),
            forall(upto(g, m), _Q(g), all_of(b != 0, v(g) <= worth(v, b))),
        ),
    )
)
def best_item_exists(p: Proof) -> None:
    """A set of items is empty, or has a best one."""
    before = p.induct(m)
    with p.case(m <= 0):
        p.witness(0)
    p.obtain(h, before)
    p.witness(cases(all_of(_Q(m), any_of(h == 0, v(m) > v(h))), m, h))
    p.qed(worth)


@lemma(forall(F, n, exists(k, implies(_whole > 0, all_of(among(k, n), F(k) > 0)))))
def some_term_is_positive(p: Proof) -> None:
    """A positive sum has a positive term."""
    before = p.induct(n)
    with p.case(n <= 0):
        p.witness(0)
    p.obtain(h, before)
    p.witness(cases(F(n) > 0, n, h))
