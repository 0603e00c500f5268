"""The dyadic rule: its scale does not matter, so any two instances share their heights."""

from theorems.beyond import dyadic_parts as claims
from theorems.proofs.edits import insertions_are_allowed
from theorems.proofs.heights import (
    above_has_a_place,
    gaining_only_inserts,
    n2,
    only_one_gains,
    only_pickers_follow,
    picker,
    picker_is_an_agent,
    pickers_follow,
    turns_add_up,
)
from theorems.proofs.insertion import insertion
from theorems.proofs.mirroring import (
    last_digit_leads,
    mirrored_is_a_fraction,
    scale_fits,
    two_to_doubles,
    two_to_grows,
)
from theorems.proofs.monotonicity import population, resources
from theorems.sequences import every_size
from verify.exact.counterexample import replay
from verify.exact.instance import Instance
from verify.logic import (
    REAL,
    Proof,
    Term,
    Witness,
    all_of,
    cases,
    exists,
    floor,
    forall,
    iff,
    implies,
    lam,
    lemma,
    natural,
    proves,
    upto,
    variable,
)
from verify.model import agree, positive
from verify.model.edits import by_inserting
from verify.model.heights import (
    S,
    always_follows,
    dyadic,
    e,
    heaviest,
    height,
    mirrored,
    number_above,
    scale,
    turns_until,
    two_to,
)
from verify.model.variables import a, i, j, k, m, n, pi, pi2, r, s, t, w, w2, x

_most, _own_scale = heaviest(w, n), scale(heaviest(w, n))


@lemma(forall(w, x, natural(n), x >= 0, iff(_most > x, number_above(w, x, n) >= 1)))
def heaviest_is_above(p: Proof) -> None:
    """Someone's weight is above x just if the largest is."""
    p.induct(n)
    p.qed(above_has_a_place(w, x, 0, n - 1))


@lemma(forall(w, x, x >= 0, n, iff(_most <= x, forall(upto(j, n), w(j) <= x))))
def heaviest_is_largest(p: Proof) -> None:
    """No weight exceeds x just if the largest does not."""
    p.induct(n)


_fits = exists(e, _most > 0, _own_scale == two_to(e), _most <= two_to(e), two_to(e) < 2 * _most)


@lemma(forall(n, w, n >= 1, positive(n, w), _fits))
def own_scale_fits(p: Proof) -> None:
    """The term's scale is the least power of two that no weight exceeds."""
    p.fix()
    p.obtain(r, scale_fits(_most))
    p.witness(r)


def _until(scale: Term, time: Term) -> Term:
    return turns_until(height(scale), n, w, time)


def _follows(scale: Term) -> Term:
    return always_follows(height(scale), n, m, w, pi)


_at = height(S)
_by_parity = (2 * _at(2 * t) == _at(t), 2 * _at(2 * t - 1) >= S)


@lemma(forall(S, t, S > 0, t >= 1, all_of(_at(t) >= 0, _at(t) < S, *_by_parity)))
def height_laws(p: Proof) -> None:
    """Even times have half the heights, and odd times are in the upper half."""
    p.intro(S, t)
    own, even, odd = mirrored(t), mirrored(2 * t), mirrored(2 * t - 1)
    reasons = (own >= 0, own < 1, 2 * even == own, 2 * odd >= 1)
    for law, reason in zip(p.split(), reasons, strict=True):
        p.algebra(S > 0, reason, law, unfolding=[height])
    p.qed(mirrored_is_a_fraction(t), last_digit_leads(t))


@lemma(forall(n, w, n >= 1, positive(n, w), natural(t), _until(_own_scale, 2 * t) >= t))
def turns_come(p: Proof) -> None:
    """At the term's scale, the heaviest agent picks at every even time."""
    p.intro(n, w)
    p.obtain(e, own_scale_fits(n, w))
    p.induct(t)
    p.use(height_laws(_own_scale, t), heaviest_is_above(w, height(_own_scale, 2 * t), n))
    p.qed(turns_add_up(height(_own_scale), n, w, 2 * (t - 1), 2 * t - 1))


@lemma(forall(every_size, pi, iff(dyadic(n, m, w, pi), _follows(_own_scale))))
def later_times_are_idle(p: Proof) -> None:
    """After 2m times, all m turns are over."""
    p.intro(n, m, w, pi)
    heights = height(_own_scale)
    with p.claim(implies(*p.goal.args)):
        p.intro(t, j)
        p.use(turns_come(n, w, m), turns_add_up(heights, n, w, 2 * m, t - 1))
        p.qed(above_has_a_place(w, heights(t), j, n))


_finer = variable("S′", REAL)
_halved = (n, w, S, _finer, all_of(n >= 0, S > 0, _most <= S, _finer == 2 * S))
_heights = (height(_finer, 2 * t) == _at(t), height(_finer, 2 * t - 1) >= S)
_turns = (_until(_finer, 2 * t) == _until(S, t), _until(_finer, 2 * t - 1) == _until(S, t - 1))


@lemma(forall(_halved, t, t >= 1, all_of(*_heights, *_turns)))
def new_times_are_idle(p: Proof) -> None:
    """Doubling the scale puts a time between each two, too high for anyone."""
    p.induct(t)
    p.algebra(_finer == 2 * S, height(_finer, t) == 2 * height(S, t), unfolding=[height])
    idle = height(_finer, 2 * t - 1)
    p.use(height_laws(_finer, t), heaviest_is_above(w, idle, n), above_has_a_place(w, idle, 0, n))


@lemma(forall(_halved, m, pi, iff(_follows(S), _follows(_finer))))
def doubling_changes_nothing(p: Proof) -> None:
    """So the same sequences follow the heights."""
    p.intro(n, w, S, _finer, m, pi)
    with p.claim(implies(*reversed(p.goal.args))):
        p.intro(t)
        p.qed(new_times_are_idle(n, w, S, _finer, t))
    with p.claim(implies(*p.goal.args)):
        p.intro(t)
        half = floor((t + 1) / 2)
        p.use(new_times_are_idle(n, w, S, _finer, half))
        p.intro(j)
        p.qed(heaviest_is_largest(w, S, n))


def _serves(scale: Term) -> Term:
    return exists(s, m <= _until(scale, s), s >= 1, iff(dyadic(n, m, w, pi), _follows(scale)))


@lemma(forall(every_size, pi, e, _most <= two_to(e), _serves(two_to(e))))
def any_scale_serves(p: Proof) -> None:
    """Any power of two that no weight exceeds gives the same sequence, in finite time."""
    p.intro(n, m, w, pi, e)
    p.obtain(r, own_scale_fits(n, w))
    larger = two_to(r + k)
    with p.claim(forall(natural(k), _serves(larger))) as doubled:
        before = p.induct(k)
        p.intro()
        with p.case(k == 0):
            p.witness(2 * m)
            p.qed(turns_come(n, w, m), later_times_are_idle(n, m, w, pi))
        p.obtain(a, before)
        p.witness(2 * a)
        both = (n, w, two_to(r + (k - 1)), larger)
        p.use(two_to_doubles(r + k), two_to_grows(r, k - 1))
        p.qed(new_times_are_idle(*both, a), doubling_changes_nothing(*both, m, pi))
    p.have(e >= r, two_to_doubles(r), two_to_grows(e, r - 1 - e))
    p.obtain(a, doubled(e - r))
    p.witness(a)


@proves(claims["any-scale"])
def any_scale(p: Proof) -> None:
    p.intro(n, m, w, pi, e)
    p.have(_most <= two_to(e), heaviest_is_largest(w, two_to(e), n))
    p.obtain(s, any_scale_serves(n, m, w, pi, e))


@proves(claims["exist"])
def sequence_exists(p: Proof) -> None:
    p.intro(n, m, w)
    heights = height(_own_scale)
    p.witness(lam(k, picker(heights, n, w, k, 2 * m)))
    in_range, follows = p.split()
    with p.claim(in_range):
        p.intro(k)
        p.qed(picker_is_an_agent(heights, n, w, k, 2 * m))
    with p.claim(follows):
        p.intro(t)
        p.qed(pickers_follow(heights, n, m, w, 2 * m, t))


_two_lengths = (r, pi, pi2, m <= r, dyadic(n, m, w, pi), dyadic(n, r, w, pi2))


@lemma(forall(every_size, _two_lengths, agree(m, pi, pi2)))
def dyadic_sequences_agree(p: Proof) -> None:
    """The rule's turns do not depend on how many there are."""
    p.intro(n, m, w, r, pi, pi2, k)
    for size, order in ((m, pi), (r, pi2)):
        p.use(later_times_are_idle(n, size, w, order))
        p.use(only_pickers_follow(height(_own_scale), n, size, w, order, k, 2 * m))
    p.qed(turns_come(n, w, m))


@proves(claims["unique"])
def sequence_is_unique(p: Proof) -> None:
    p.intro(n, m, w, pi, pi2)
    p.qed(dyadic_sequences_agree(n, m, w, m, pi, pi2))


@proves(claims["resource-consistency"])
def resource_consistency(p: Proof) -> None:
    p.intro(n, m, w, pi, pi2)
    p.qed(dyadic_sequences_agree(n, m, w, m + 1, pi, pi2))


_gain = (i, n2, w2, pi, pi2, n <= n2, positive(n2, w2), only_one_gains(i, n, n2, w, w2))
_both = (dyadic(n, m, w, pi), dyadic(n2, m, w2, pi2))


@lemma(forall(every_size, _gain, _both, by_inserting(i, m, pi, pi2)))
def dyadic_only_inserts(p: Proof) -> None:
    """At the larger of their scales, two instances share their heights."""
    p.fix(pi2)
    p.obtain(r, own_scale_fits(n, w))
    p.obtain(a, own_scale_fits(n2, w2))
    common = cases(two_to(r) >= two_to(a), r, a)
    p.obtain(t, any_scale_serves(n, m, w, pi, common))
    p.obtain(s, any_scale_serves(n2, m, w2, pi2, common))
    p.qed(gaining_only_inserts(height(two_to(common)), i, n, n2, m, w, w2, pi, pi2, s))


@proves(claims["only-inserts"])
def only_inserts(p: Proof) -> None:
    p.fix(pi2)
    p.qed(dyadic_only_inserts(n, m, w, i, n, w2, pi, pi2))


@proves(claims["population-consistency"])
def population_consistency(p: Proof) -> None:
    p.fix(pi2)
    p.use(dyadic_only_inserts(n, m, w, n + 1, n + 1, w, pi, pi2))
    p.qed(insertions_are_allowed(n + 1, m, pi, pi2).part(0))


@proves(claims["weight-consistency"])
def weight_consistency(p: Proof) -> None:
    p.intro(n, m, w, i, w2, pi, pi2)
    p.qed(only_inserts(n, m, w, i, w2, pi, pi2), insertions_are_allowed(i, m, pi, pi2))


@proves(claims["resource-monotonicity"])
def resource_monotonicity(p: Proof) -> None:
    p.qed(resources(dyadic), resource_consistency)


@proves(claims["population-monotonicity"])
def population_monotonicity(p: Proof) -> None:
    p.qed(population(dyadic), population_consistency)


@proves(claims["weight-monotonicity"])
def weight_monotonicity(p: Proof) -> None:
    p.intro(n)
    p.qed(insertion(dyadic, n), only_inserts(n))


def _unfair(notion: str, weights: list[int], items: int) -> Witness:
    """Everyone values every item at 1."""
    rows = [[1] * items] * len(weights)
    return Witness(claims[notion], lambda: replay("dyadic", notion, Instance(weights, rows)))


failures = [
    _unfair("wef1", [3, 2], 2),
    _unfair("wwef1", [3, 2], 2),
    _unfair("wprop1", [5, 5, 4], 4),
]
