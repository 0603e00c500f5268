"""The conditions on prefixes for WEF(x, y), WPROP(x, y), EF1, EFX and PROP1."""

from theorems import prefixes as stated
from verify.kernel.terms import Operand
from verify.logic import (
    Proof,
    Term,
    all_of,
    among,
    between,
    cases,
    exists,
    forall,
    iff,
    lam,
    lemma,
    natural,
    proves,
    upto,
)
from verify.model import (
    Sum,
    efx_condition,
    guarantees,
    nonnegative,
    picks,
    prefers,
    produces,
    taken,
    value,
    worth,
)
from verify.model.lemmas.balance import (
    counts_are_utilities,
    counts_suffice,
    one_item_suffices,
    one_turn_covers_the_loss,
    share_suffices,
)
from verify.model.lemmas.counts import picks_range, share_range, total_weight_positive
from verify.model.lemmas.runs import (
    all_taken,
    by_turn,
    pick_beats_later,
    pick_is_new,
    played,
    run_is_distinct,
    taken_was_picked,
    turn_of,
    value_by_turn,
)
from verify.model.lemmas.sums import value_step
from verify.model.variables import (
    A,
    a,
    b,
    g,
    h,
    i,
    j,
    k,
    k2,
    m,
    n,
    pi,
    pick,
    r,
    s,
    u,
    v,
    w,
    x,
    y,
    z,
)

t_i, t_j = picks(pi, i, k), picks(pi, j, k)
_own, _other, _item = value(u(i), A, i, m), value(u(i), A, j, m), worth(u(i), b)
_total, _share = Sum(w, n), w(i) / Sum(w, n)


def _on_k_items(p: Proof, *agents: Term) -> Term:
    """Obtains the notion's item b when all value k items at 1, and returns its utility."""
    p.obtain(A, p.obtain(v, counts_are_utilities(n, m, pi, k)).part(1))
    p.obtain(b, p.given(guarantees)(lam(i, v), A, *agents))
    p.have(worth(v, b) <= 1, worth, name="let all value k items at 1: bundles are worth counts")
    return worth(v, b)


_ENVY_CREDIT, _SHARE_CREDIT = x * w(i) + y * w(j), y + n * x * _share


def _envy_cleared(p: Proof, own: Term, other: Term, item: Operand) -> None:
    ratios = (own + y * item) / w(i) >= (other - x * item) / w(j)
    p.algebra(w(i) > 0, w(j) > 0, iff(ratios, w(i) * other <= w(j) * own + _ENVY_CREDIT * item))


def _share_cleared(p: Proof, own: Term, whole: Term, item: Operand) -> None:
    ratios = (own + y * item) / w(i) >= (whole - n * x * item) / _total
    p.algebra(w(i) > 0, _total > 0, iff(ratios, _share * whole <= own + _SHARE_CREDIT * item))


def _envy_credit(p: Proof) -> None:
    p.algebra(w(i) > 0, w(j) > 0, x >= 0, y >= 0, _ENVY_CREDIT >= 0)


def _share_credit(p: Proof) -> None:
    p.use(total_weight_positive(n, w), share_range(n, w, i))
    p.algebra(w(i) > 0, _total > 0, n >= 1, x >= 0, y >= 0, _SHARE_CREDIT >= 0)


_envy_met = (t_i + y) / w(i) >= (t_j - x) / w(j)
_share_met = (t_i + y) / w(i) >= (k - n * x) / _total


@proves(stated.WEF_PREFIXES.parts[0])
def wef_if(p: Proof) -> None:
    p.fix()
    keeps_up = w(i) * t_j <= w(j) * t_i + _ENVY_CREDIT
    with p.claim(forall(upto(k, m, start=0), keeps_up), "i keeps up with j in every prefix"):
        p.intro(k)
        _envy_credit(p)
        p.algebra(t_i == 0, t_j == 0, _ENVY_CREDIT >= 0, keeps_up)
        p.algebra(w(i) > 0, w(j) > 0, _envy_met, keeps_up)
    p.obtain(b, one_item_suffices(n, m, pi, u, A, i, j, w(j), w(i), _ENVY_CREDIT))
    p.witness(b)
    _envy_cleared(p, _own, _other, _item)


@proves(stated.WEF_PREFIXES.parts[1])
def wef_only_if(p: Proof) -> None:
    p.fix()
    item = _on_k_items(p, i, j)
    own, other = value(v, A, i, m), value(v, A, j, m)
    signs = w(i) > 0, w(j) > 0, x >= 0, y >= 0, item <= 1
    fair = (own + y * item) / w(i) >= (other - x * item) / w(j)
    p.algebra(*signs, own == t_i, other == t_j, fair, _envy_met)


@proves(stated.WPROP_PREFIXES.parts[0])
def wprop_if(p: Proof) -> None:
    p.fix()
    _share_credit(p)
    keeps_up = _share * k <= t_i + _SHARE_CREDIT
    with p.claim(forall(upto(k, m, start=0), keeps_up), "i keeps up with her share"):
        p.intro(k)
        p.algebra(k == 0, _share * k == 0)
        p.algebra(w(i) > 0, _total > 0, _share_met, keeps_up)
    p.obtain(b, counts_suffice(n, m, pi, u, A, i, i, 1, 0, _SHARE_CREDIT, _share))
    p.witness(b)
    _share_cleared(p, _own, Sum(u(i), m), _item)


@proves(stated.WPROP_PREFIXES.parts[1])
def wprop_only_if(p: Proof) -> None:
    p.fix()
    item = _on_k_items(p, i)
    own, whole = value(v, A, i, m), Sum(v, m)
    signs = w(i) > 0, _total > 0, n >= 1, x >= 0, y >= 0, item <= 1
    fair = (own + y * item) / w(i) >= (whole - n * x * item) / _total
    p.algebra(*signs, own == t_i, whole == k, fair, _share_met)
    p.qed(total_weight_positive(n, w))


@proves(stated.EF1_PREFIXES.parts[0])
def ef1_if(p: Proof) -> None:
    p.fix()
    p.obtain(b, one_item_suffices(n, m, pi, u, A, i, j, 1, 1, 1))
    p.witness(b)


@proves(stated.EF1_PREFIXES.parts[1])
def ef1_only_if(p: Proof) -> None:
    p.fix()
    _on_k_items(p, i, j)


@proves(stated.PROP1_PREFIXES.parts[0])
def prop1_if(p: Proof) -> None:
    p.fix()
    with p.claim(forall(upto(k, m), t_i >= 1 / n * k - 1), "i keeps up with her share"):
        p.intro(k)
        p.algebra(n >= 1, k / n == 1 / n * k)
    p.algebra(n >= 1, all_of(between(0, 1 / n, 1), Sum(u(i), m) / n == 1 / n * Sum(u(i), m)))
    p.obtain(b, share_suffices(n, m, pi, u, A, i, 1 / n))
    p.witness(b)


@proves(stated.PROP1_PREFIXES.parts[1])
def prop1_only_if(p: Proof) -> None:
    p.fix()
    _on_k_items(p, i)
    p.algebra(Sum(v, m) == k, n >= 1, Sum(v, m) / n == k / n)


_lead = lam(k, t_i - t_j + cases(k >= a, 1, 0))


@lemma(
    forall(
        (n, m, w, pi, efx_condition(n, m, w, pi), upto(i, n), upto(j, n), upto(a, m), pi(a) == j),
        upto(k, m, start=0),
        _lead(k) >= 0,
    )
)
def ahead_by_one_turn(p: Proof) -> None:
    """Under the condition for EFX, an agent is never ahead once any one of her turns is dropped."""
    p.induct(k)
    p.intro()
    never_ahead = p.given(efx_condition)
    p.qed(never_ahead(a, i, j, k), never_ahead(k, i, j, k - 1))


@proves(stated.EFX_PREFIXES.parts[0])
def efx_if(p: Proof) -> None:
    p.fix()
    with p.case(i == j):
        p.qed()
    p.set_aside(efx_condition)
    picking = played(p, m, pi, u, pick, A)
    turn, gain = turn_of(pick, g, m), by_turn(u(i), pick)
    p.use(run_is_distinct(*picking), all_taken(pick, m, g), taken_was_picked(pick, g, m))
    p.obtain(a, exists(upto(a, m), pick(a) == g, pi(a) == j), pick_is_new(*picking, turn))
    bundles = value(gain, pi)
    weighed = lam(k, bundles(i, k) - bundles(j, k) + cases(k >= a, gain(a), 0))
    change = _lead(k) - _lead(k - 1)
    with p.premise(
        one_turn_covers_the_loss(_lead, weighed, gain, m), "her picks beat all later ones"
    ) as rest:
        p.intro(k, k2)
        p.qed(pick_beats_later(*picking, k, k2), prefers)
    with p.premise(rest) as rest:
        p.intro(k)
        for step in (-1, 0, 1):
            p.algebra(change == step, change * gain(k) == step * gain(k))
        p.use(value_step(gain, pi, i, k), value_step(gain, pi, j, k))
        p.qed(pick_is_new(*picking, k), p.given(nonnegative)(i, pick(k)))
    with p.premise(rest, "without the turn of g, j is never ahead of i") as rest:
        p.intro(k)
        p.qed(ahead_by_one_turn(n, m, w, pi, i, j, a, k))
    p.obtain(b, rest)
    p.algebra(_lead(0) == 0, _lead(0) * worth(gain, b) == 0)
    for agent in (i, j):
        p.use(picks(pi, agent, 0), value_step(gain, pi, agent, 0))
        p.use(value_by_turn(*picking, u(i), agent))


_falling = forall(upto(g, m), upto(h, m), g <= h, v(g) >= v(h))


@lemma(forall(m, pi, v, _falling, produces(m, pi, lam(i, v), pi)))
def picked_in_order(p: Proof) -> None:
    """If everyone likes each item at least as much as the next, item k goes in turn k."""
    p.intro(m, pi, v)
    in_order = lam(s, s)
    with p.claim(forall(g, s, iff(taken(in_order, g, s), among(g, s)))) as gone:
        p.induct(s)
    p.witness(in_order)
    with p.claim(p.split()[1]):
        p.intro(s)
        with p.claim(p.split()[0]):
            with p.claim(p.split()[2]):
                p.intro(g)
                p.qed(gone(g, s - 1), prefers)
            p.qed(gone(s, s - 1))


_two_levels = lam(g, cases(g <= s, z + 1, 1))
_early = cases(r <= s, picks(pi, j, r), picks(pi, j, s))


@lemma(
    forall(pi, j, z, natural(s), r, value(_two_levels, pi, j, r) == z * _early + picks(pi, j, r))
)
def value_on_two_levels(p: Proof) -> None:
    """If the first s items are worth z + 1 and the others 1, a bundle is worth z for each of its
    owner's picks in the first s turns, and 1 for each pick."""
    p.induct(r)
    before = lam(r, _early)(r - 1)
    p.algebra(_early == 0, z * _early == 0)
    for step in (0, 1):
        p.algebra(_early == before + step, z * _early == z * before + step * z)
    p.qed(value_step(_two_levels, pi, j, r))


@proves(stated.EFX_PREFIXES.parts[1])
def efx_only_if(p: Proof) -> None:
    p.fix()
    large = m + 2
    utilities = lam(z, _two_levels)(large)
    p.apply(picked_in_order(m, pi, utilities))
    own, other = (value(utilities, pi, agent, m) for agent in (i, j))
    p.have(
        own >= other - 1,
        p.given(guarantees)(lam(i, utilities), pi, i, j, k),
        name="let each of the first s items outweigh all later ones, and drop item k",
    )
    for agent in (i, j):
        p.use(value_on_two_levels(pi, agent, large, s, m), picks_range(pi, agent, m))
    early_i, early_j = (lam(j, r, _early)(agent, m) for agent in (i, j))
    p.algebra(m >= 0, early_j >= early_i + 1, large * early_j >= large * early_i + large)
