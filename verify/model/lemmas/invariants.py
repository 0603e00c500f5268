"""What holds of the counts after every turn: in any sequence, a divisor method, and a rotation."""

from verify.logic import (
    Proof,
    all_of,
    among,
    cases,
    define,
    exists,
    forall,
    implies,
    lam,
    lemma,
    maps,
    natural,
    upto,
)
from verify.model.basics import positive, value
from verify.model.families import (
    agree,
    never_behind,
    rule,
    same_order_without,
    weight_consistent_for,
)
from verify.model.lemmas.counts import picks_agree, picks_range
from verify.model.lemmas.divisors import divisor_grows
from verify.model.lemmas.sums import sum_eq
from verify.model.methods import adams, divisor_function, divisor_method, goes_first
from verify.model.rules import weight_monotone_for
from verify.model.sequences import picks, produces
from verify.model.variables import A2, A, Pi, R, a, b, f, g, i, j, k, k2, m, n, pi, pi2, s, u, w, w2

_t_i, _t_j = picks(pi, i, k), picks(pi, j, k)


@lemma(
    forall(
        (pi, i, k),
        exists(
            s, implies(_t_i >= 1, all_of(among(s, k), pi(s) == i, picks(pi, i, s - 1) == _t_i - 1))
        ),
    )
)
def last_turn(p: Proof) -> None:
    """An agent who has picked had a last turn."""
    before = p.induct(k)
    with p.case(k <= 0):
        p.witness(0)
    p.obtain(a, before)
    p.witness(cases(pi(k) == i, k, a))


@lemma(forall(f, divisor_function(f), natural(a), b, a < b, f(a) < f(b)))
def divisor_rises(p: Proof) -> None:
    """A divisor function is strictly increasing."""
    shape, *_ = p.intro(f, a, b)
    p.qed(shape(a), divisor_grows(f, a + 1, b))


_last, _next = f(_t_j - 1) / w(j), f(_t_i) / w(i)


@lemma(
    forall(
        (f, n, m, w, pi, divisor_function(f), positive(n, w), divisor_method(f, n, m, w, pi)),
        (upto(i, n), upto(j, n), k, k <= m, _t_j >= 1),
        all_of(_last <= _next, implies(i < j, _last < _next)),
    )
)
def last_pick_went_first(p: Proof) -> None:
    """The quotient at which j last picked comes before anyone's current one, also in a tie."""
    *_, method, _, _ = p.intro(f, n, m, w, pi, i, j)
    p.induct(k)
    p.intro()
    earlier = picks(pi, i, k - 1)
    p.algebra(w(i) > 0, f(earlier) <= f(_t_i), f(earlier) / w(i) <= _next)
    p.use(picks_range(pi, i, k - 1), divisor_grows(f, earlier, _t_i))
    p.qed(method(k).part(1)(i), goes_first)


@lemma(
    forall(
        (Pi, n, m, w, pi, u, A, produces(m, pi, u, A), Pi(n, m, w, pi), maps(pi, m, n)),
        rule(Pi, n, m, w, u, A),
    )
)
def played_by_the_rule(p: Proof) -> None:
    """What a family's sequence produces is an outcome of its rule."""
    p.intro(Pi, n, m, w, pi, u, A)
    p.witness(pi)


in_rotation = define(
    "in_rotation",
    [n, m, pi],
    forall(upto(k, m), pi(k) == cases(all_of(k > 1, pi(k - 1) < n), pi(k - 1) + 1, 1)),
    "Agent 1 begins, each turn goes to the next agent, and after n comes 1.",
)


@lemma(
    forall(
        (n, m, pi, n >= 1, in_rotation(n, m, pi)),
        divisor_method(adams, n, m, lam(i, 1), pi),
    )
)
def rotation_is_adams(p: Proof) -> None:
    """Round-robin is Adams' method for equal weights."""
    p.intro(n, m, pi)
    before = lam(i, picks(pi, i, k - 1))
    level = before(j) == before(pi(k)) + cases(j < pi(k), 1, 0)
    with p.claim(forall(upto(k, m), all_of(among(pi(k), n), forall(upto(j, n), level)))) as even:
        earlier = p.induct(k)
        p.intro()
        p.use(p.given(in_rotation)(k))
        p.have(among(pi(k), n), earlier.part(0))
        with p.claim(p.split()[1]):
            p.intro(j)
            p.use(*(picks(pi, agent, k - 1) for agent in (j, pi(k))))
            p.qed(earlier.part(0), earlier.part(1)(j), earlier.part(1)(pi(k)))
    p.intro(k)
    p.use(even(k).part(0))
    with p.claim(p.split()[1]):
        p.intro(j)
        p.qed(even(k).part(1)(j), goes_first, adams)


@lemma(forall(n, R, n <= 1, weight_monotone_for(n, R)))
def monotone_alone(p: Proof) -> None:
    """A single agent gets everything, whatever her weight."""
    assumed = p.intro(n, R, m, w, u, i, w2, A, A2)
    first, second = assumed[-4], assumed[-2]  # that A and A′ are allocations
    before, after = (lam(g, cases(owner(g) == i, u(i, g), 0)) for owner in (A, A2))
    with p.premise(sum_eq(before, after, m)):
        p.intro(k)
        p.qed(first(k), second(k))
    p.qed(value)


@lemma(forall(n, Pi, n <= 1, weight_consistent_for(n, Pi)))
def consistent_alone(p: Proof) -> None:
    """A single agent has every turn, whatever her weight."""
    p.intro(n, Pi, m, w, i, w2, pi, pi2)
    p.have(agree(m, pi, pi2), agree, maps)
    with p.claim(same_order_without(i, m, pi, pi2)):
        p.intro(k, k2)
        p.qed(maps)
    with p.claim(never_behind(i, m, pi, pi2)):
        p.intro(k)
        p.qed(picks_agree(pi, pi2, m, i, k))


@lemma(
    forall(
        (f, n, m, w, pi, divisor_function(f), positive(n, w), divisor_method(f, n, m, w, pi)),
        (upto(i, n), upto(j, n), k, k <= m),
        (_t_j - 1) / w(j) <= (_t_i + 1) / w(i),
    )
)
def counts_stay_close(p: Proof) -> None:
    """Under any divisor method, no count is far ahead of another, per unit of weight."""
    p.fix()
    p.set_aside(divisor_method)
    p.use(picks_range(pi, i, k), picks_range(pi, j, k))
    signs = w(i) > 0, w(j) > 0
    with p.case(_t_j == 0):
        p.algebra(*signs, _t_j == 0, _t_i >= 0, p.goal)
    p.algebra(*signs, f(_t_j - 1) >= _t_j - 1, f(_t_i) <= _t_i + 1, _last <= _next, p.goal)
    p.qed(last_pick_went_first(f, n, m, w, pi, i, j, k))
