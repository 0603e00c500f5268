"""Rules that fill each turn with the first of some candidates: they fill them in exactly one way.

Picking items, the divisor methods and the quota method are all of this kind.
"""

from verify.logic import (
    BOOL,
    INT,
    REAL,
    Proof,
    all_of,
    among,
    define,
    exists,
    forall,
    function,
    iff,
    lam,
    lemma,
    mapping,
    maps,
    upto,
    variable,
)
from verify.model.families import agree
from verify.model.lemmas.choice import (
    allowed,
    best_exists,
    no_first_difference,
    turn_by_turn,
    updated,
)
from verify.model.lemmas.readings import ORDERS
from verify.model.ties import goes_first_by
from verify.model.variables import INDICES, G, a, b, j, k, m, n, pi, pi2, r, s

# E(π, k, j) says that j is a candidate for turn k, and S(π, k, j) is her score.
E = variable("E", function(INDICES, INT, INT, BOOL))
S = variable("S", function(INDICES, INT, INT, REAL))
_beats_all = forall(upto(j, n), E(pi, k, j), goes_first_by(G, S(pi, k), pi(k), j))
_alike = all_of(iff(E(pi2, k, j), E(pi, k, j)), S(pi2, k, j) == S(pi, k, j))
selects = define(
    "selects",
    [allowed, E, n],
    exists(
        S,
        G,
        forall(pi, k, iff(allowed(pi, k), all_of(among(pi(k), n), E(pi, k, pi(k)), _beats_all))),
        forall(pi, pi2, k, agree(k - 1, pi, pi2), j, _alike),
    ),
    "Turn k goes to the candidate with the least score, ties to the lower place G. Candidates and "
    "scores depend on the earlier turns alone.",
)
_selects = selects(allowed, E, n)
_filled = lam(pi, m, forall(upto(s, m), allowed(pi, s)))
_both_filled = all_of(m <= r, _filled(pi, m), _filled(pi2, r))


@lemma(forall(allowed, E, n, _selects, m, r, pi, pi2, _both_filled, agree(m, pi, pi2)))
def selections_agree(p: Proof) -> None:
    """Such a rule's turns do not depend on how many there are."""
    p.fix(pi2)
    turn, alike = map(p.obtain(G, p.obtain(S, selects)).part, (0, 1))
    with p.premise(no_first_difference(pi, pi2, m)):
        p.intro(k)
        p.qed(turn(pi, k), turn(pi2, k), alike(pi, pi2, k), *ORDERS)


_someone = forall(
    pi, upto(k, m), maps(pi, k - 1, n), _filled(pi, k - 1), exists(upto(j, n), E(pi, k, j))
)


@lemma(forall(allowed, E, n, m, _someone, _selects, exists(mapping(pi, m, n), _filled(pi, m))))
def selections_exist(p: Proof) -> None:
    """If there is always a candidate, such a rule fills every turn."""
    p.fix(m)
    turn, alike = map(p.obtain(G, p.obtain(S, selects)).part, (0, 1))
    p.use(*ORDERS)
    with p.premise(turn_by_turn(allowed, m), "a turn looks only backwards") as rest:
        p.intro(pi, pi2, k)
        p.have(agree(k - 1, pi, pi2))
        p.qed(turn(pi, k), turn(pi2, k), alike(pi, pi2, k))
    with p.premise(rest, "every turn can be filled") as filled:
        p.intro(pi, k)
        p.have(maps(pi, k - 1, n), turn(pi))
        p.apply(p.given(_someone)(pi, k))
        p.obtain(b, best_exists(E(pi, k), lam(j, -S(pi, k, j)), n))
        tied = lam(j, all_of(E(pi, k, j), S(pi, k, j) == S(pi, k, b)))
        p.obtain(a, best_exists(tied, lam(j, -G(j)), n))
        p.witness(a)
        extended = updated(pi, k, a)
        p.qed(turn(extended, k), alike(pi, extended, k))
    p.obtain(pi, filled)
    p.witness(pi)
    p.qed(turn(pi))
