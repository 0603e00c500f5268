"""What every divisor method does: the invariant of its turns, and that its sequences exist."""

from verify.kernel.terms import Operand
from verify.logic import (
    TRUE,
    Proof,
    Term,
    all_of,
    among,
    between,
    exists,
    forall,
    implies,
    lam,
    lemma,
    mapping,
    maps,
    natural,
    upto,
)
from verify.model.basics import positive
from verify.model.families import agree
from verify.model.lemmas.choice import best_exists, no_first_difference, turn_by_turn, updated
from verify.model.lemmas.counts import picks_agree, picks_range
from verify.model.methods import divisor_function, divisor_method, divisor_turn, goes_first
from verify.model.sequences import picks, prefers
from verify.model.variables import a, b, f, i, j, k, m, n, pi, pi2, r, w


def quotients(sequence: Term, weights: Term, turn: Operand) -> Term:
    """The function from an agent to her f(t_i)/w_i before this turn."""
    return lam(i, f(picks(sequence, i, turn - 1)) / weights(i))


@lemma(
    forall(
        *(f, divisor_function(f), natural(a), natural(b)),
        all_of(between(a, f(a), a + 1), implies(a <= b, f(a) <= f(b))),
    )
)
def divisor_grows(p: Proof) -> None:
    """A divisor function keeps its bounds and never falls."""
    shape, *_ = p.intro(f, a, b)
    p.qed(shape(a), shape(b))


@lemma(
    forall(
        *(f, n, m, w, pi, divisor_method(f, n, m, w, pi), upto(k, m), j),
        all_of(among(pi(k), n), implies(among(j, n), goes_first(quotients(pi, w, k), pi(k), j))),
    )
)
def least_quotient_picks(p: Proof) -> None:
    """Each turn goes to an agent whose quotient comes first."""
    method, _ = p.intro(f, n, m, w, pi, k, j)
    p.qed(method(k).part(0), method(k).part(1)(j))


_t_i, _t_j = picks(pi, i, k), picks(pi, j, k)


@lemma(
    forall(
        *(f, n, m, w, pi, divisor_function(f), positive(n, w), divisor_method(f, n, m, w, pi)),
        *(upto(i, n), upto(j, n), k, k <= m, _t_j >= 1),
        f(_t_j - 1) / w(j) <= f(_t_i) / w(i),
    )
)
def divisor_invariant(p: Proof) -> None:
    """The quotient at which j last picked is at most anyone's current quotient."""
    _, weights, *_ = p.intro(f, n, m, w, pi, i, j)
    p.induct(k)
    p.intro()
    earlier = picks(pi, i, k - 1)
    p.algebra(w(i) > 0, f(earlier) <= f(_t_i), f(earlier) / w(i) <= f(_t_i) / w(i))
    p.use(_t_i, _t_j, weights(i), picks_range(pi, i, k - 1), divisor_grows(f, earlier, _t_i))
    p.qed(least_quotient_picks(f, n, m, w, pi, k, i), goes_first)


@lemma(
    forall(
        *(f, n, m, r, w, pi, pi2, m <= r),
        *(divisor_method(f, n, m, w, pi), divisor_method(f, n, r, w, pi2)),
        agree(m, pi, pi2),
    )
)
def divisor_sequences_agree(p: Proof) -> None:
    """A divisor method's turns do not depend on how many there are."""
    p.intro(f, n, m, r, w, pi, pi2)
    with p.premise(no_first_difference(pi, pi2, m)):
        p.intro(k)
        p.use(*(picks_agree(pi, pi2, k - 1, agent, k - 1) for agent in (pi(k), pi2(k))))
        p.use(least_quotient_picks(f, n, m, w, pi, k, pi2(k)))
        p.qed(least_quotient_picks(f, n, r, w, pi2, k, pi(k)), goes_first)


@lemma(forall(f, n, m, w, n >= 1, exists(mapping(pi, m, n), divisor_method(f, n, m, w, pi))))
def divisor_sequence_exists(p: Proof) -> None:
    """A divisor method can fill every turn."""
    p.intro(f, n, m, w)
    with p.premise(turn_by_turn(divisor_turn(f, n, w), m)) as rest:
        _, same, turn = p.intro(pi, pi2, k)
        p.use(same(k), turn.part(0))
        with p.claim(p.split()[1]):
            p.intro(j)
            p.use(*(picks_agree(pi, pi2, k, agent, k - 1) for agent in (pi(k), j)))
            p.qed(turn.part(1)(j), goes_first)
    with p.premise(rest) as filled:
        p.intro(pi, k)
        choice = best_exists(lam(j, TRUE), lam(j, -quotients(pi, w, k)(j)), n)
        with p.premise(choice) as chosen:
            p.witness(1)
        best = p.obtain(a, chosen)
        p.witness(a)
        extended = updated(pi, k, a)
        p.have(agree(k - 1, pi, extended), agree)
        with p.claim(p.split()[1]):
            p.intro(j)
            p.use(*(picks_agree(pi, extended, k - 1, agent, k - 1) for agent in (a, j)))
            p.qed(best.part(2)(j), goes_first, prefers)
    turns = p.obtain(pi, filled)
    p.witness(pi)
    with p.claim(maps(pi, m, n)):
        p.intro(k)
        p.qed(turns(k).part(0))
    with p.claim(divisor_method(f, n, m, w, pi)):
        p.intro(k)
        p.qed(turns(k))
