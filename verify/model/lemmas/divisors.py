"""What every divisor method does: the invariant of its turns, and that its sequences exist."""

from verify.logic import (
    TRUE,
    Proof,
    Term,
    all_of,
    between,
    exists,
    forall,
    implies,
    lam,
    lemma,
    mapping,
    natural,
    upto,
)
from verify.model.basics import positive
from verify.model.families import agree
from verify.model.lemmas.counts import picks_agree, picks_range
from verify.model.lemmas.readings import ORDERS, TieBreaking, both_readings
from verify.model.lemmas.turns import selections_agree, selections_exist, selects
from verify.model.methods import divisor_function, divisor_method, divisor_turn
from verify.model.sequences import picks
from verify.model.variables import a, b, f, i, j, k, m, n, pi, pi2, r, w

_t_i, _t_j = picks(pi, i, k), picks(pi, j, k)
_anyone = lam(pi, k, j, TRUE)
_sequence = divisor_method(f, n, m, w, pi)
_bounded_and_rising = all_of(between(a, f(a), a + 1), implies(a <= b, f(a) <= f(b)))


@lemma(forall(f, divisor_function(f), natural(a), natural(b), _bounded_and_rising))
def divisor_grows(p: Proof) -> None:
    """A divisor function keeps its bounds and never falls."""
    p.fix()


_no_later = forall(
    upto(i, n), upto(j, n), k, k <= m, _t_j >= 1, f(_t_j - 1) / w(j) <= f(_t_i) / w(i)
)


@both_readings(forall(f, n, m, w, pi, divisor_function(f), positive(n, w), _sequence, _no_later))
def divisor_invariant(p: Proof, ties: TieBreaking) -> None:
    """The quotient at which j last picked is at most anyone's current quotient."""
    p.induct(k)
    earlier = picks(pi, i, k - 1)
    p.algebra(w(i) > 0, f(earlier) <= f(_t_i), f(earlier) / w(i) <= f(_t_i) / w(i))
    p.qed(picks_range(pi, i, k - 1), *ORDERS)


def shows_selection(p: Proof, ties: TieBreaking, quotient: Term, *definitions: Term) -> None:
    """Shows that a method `selects` by `quotient(t_i) / w_i`, given what defines eligibility."""
    p.fix()
    p.witness(lam(pi, k, j, quotient(picks(pi, j, k - 1)) / w(j)), ties.places(w))
    p.use(*ORDERS, *definitions)
    first, alike = p.split()
    with p.claim(first):
        p.intro(pi, k)
    with p.claim(alike):
        p.intro(pi, pi2, k, j)
        p.qed(picks_agree(pi, pi2, k - 1, j, k - 1))


@both_readings(forall(f, n, w, selects(divisor_turn(f, n, w), _anyone, n)))
def divisor_selects(p: Proof, ties: TieBreaking) -> None:
    """A divisor method selects among all agents."""
    shows_selection(p, ties, f)


_longer_agrees = implies(m <= r, _sequence, divisor_method(f, n, r, w, pi2), agree(m, pi, pi2))


@both_readings(forall(f, n, m, r, w, pi, pi2, _longer_agrees))
def divisor_sequences_agree(p: Proof, ties: TieBreaking) -> None:
    """A divisor method's turns do not depend on how many there are."""
    p.fix(pi2)
    p.use(ties(divisor_selects)(f, n, w))
    p.apply(selections_agree(ties(divisor_turn)(f, n, w), _anyone, n, m, r, pi, pi2))


@both_readings(forall(f, n, m, w, n >= 1, exists(mapping(pi, m, n), _sequence)))
def divisor_sequence_exists(p: Proof, ties: TieBreaking) -> None:
    """A divisor method can fill every turn."""
    p.fix()
    with p.premise(selections_exist(ties(divisor_turn)(f, n, w), _anyone, n, m)) as rest:
        p.intro(pi, k)
        p.witness(1)
    p.obtain(pi, rest, ties(divisor_selects)(f, n, w))
    p.witness(pi)
