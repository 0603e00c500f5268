"""From counts of picks to utilities, and back: why conditions on prefixes decide fairness."""

from verify.kernel.syntax import exposed
from verify.kernel.terms import Operand
from verify.logic import (
    REAL,
    Proof,
    Term,
    all_of,
    among,
    any_of,
    cases,
    exists,
    forall,
    iff,
    implies,
    lam,
    lemma,
    mapping,
    maps,
    upto,
    variables,
)
from verify.model.basics import Sum, nonnegative, value, worth
from verify.model.lemmas.readings import ORDERS, TieBreaking, both_readings
from verify.model.lemmas.runs import (
    by_turn,
    number_taken,
    pick_beats_later,
    pick_is_best,
    pick_is_new,
    picked_is_taken,
    played,
    run_exists,
    run_is_distinct,
    sum_by_turn,
    taken_stays,
    value_by_turn,
)
from verify.model.lemmas.sums import value_step
from verify.model.sequences import picks, produces, run, taken
from verify.model.variables import A, F, G, a, b, g, i, j, k, k2, m, n, pi, pick, r, s, u, v, x

own_rate, other_rate, credit = variables("α β d", REAL)
_gain = by_turn(u(i), pick)
_counts, _bundles = picks(pi), value(_gain, pi)


def _covered(start: Operand) -> Term:
    in_a_fall = any_of(b == 0, all_of(start < b, b <= m, F(b) < F(b - 1)))
    return exists(b, in_a_fall, F(start) * worth(v, b) + G(m) - G(start) >= 0)


_solvent = forall(upto(k, m, start=0), F(k) >= 0)
_weighed = forall(upto(k, m), all_of(v(k) >= 0, G(k) - G(k - 1) == (F(k) - F(k - 1)) * v(k)))
_rises_on_best = forall(upto(k, m), upto(k2, m), k <= k2, F(k) > F(k - 1), v(k) >= v(k2))


@lemma(forall(F, G, v, m, _rises_on_best, _weighed, _solvent, m >= 0, _covered(0)))
def one_turn_covers_the_loss(p: Proof) -> None:
    """Let an account F never be negative, and rise only in turns that are worth as much as every
    later one. Weigh each change by its turn's worth v. One turn in which F falls makes up any loss.
    """
    p.fix()
    p.set_aside(_rises_on_best)
    with p.claim(forall(upto(r, m, start=0), _covered(m - r)), "in the last r turns") as suffix:
        later = p.induct(r)
        p.intro()
        with p.case(r == 0):
            p.witness(0)
            p.algebra(worth(v, 0) == 0, F(m - r) * worth(v, 0) == 0)
            p.qed(worth)
        p.obtain(a, later)
        turn = m - (r - 1)
        now, then, item, spare = F(turn - 1), F(turn), v(turn), worth(v, a)
        with p.case(all_of(then < now, item > spare), "a loss on a better item: use that item"):
            p.witness(turn)
            p.algebra(then >= 0, item > spare, now * item + (then - now) * item >= then * spare)
            p.qed(worth)
        p.witness(a)
        no_worse = all_of(implies(then < now, item <= spare), implies(then > now, item >= spare))
        p.algebra(no_worse, now * spare + (then - now) * item >= then * spare)
        p.qed(p.given(_rises_on_best)(turn, a), worth)
    p.obtain(a, suffix(m))
    p.witness(a)


def _steps(agent: Term) -> list[Term]:
    """One turn's effect on an agent's count, and on her bundle in agent i's eyes."""
    return [
        _counts(agent, k) == _counts(agent, k - 1) + cases(pi(k) == agent, 1, 0),
        _bundles(agent, k) == _bundles(agent, k - 1) + cases(pi(k) == agent, _gain(k), 0),
    ]


_outcome = (nonnegative(n, m, u), produces(m, pi, u, A))
_own, _other, _item = value(u(i), A, i, m), value(u(i), A, j, m), worth(u(i), b)
_account = lam(k, own_rate * _counts(i, k) + credit - other_rate * _counts(j, k) - x * k)
_rate = lam(a, cases(a == i, own_rate, 0) - cases(a == j, other_rate, 0) - x)
_rates = (own_rate, other_rate, credit)


def _up_to_an_item(owned: Term, bound: Term) -> Term:
    return exists(upto(b, m, start=0), any_of(b == 0, owned), bound)


_signs = all_of(among(i, n), m >= 0, own_rate >= 0, other_rate >= 0)
_in_credit = forall(upto(k, m, start=0), _account(k) >= 0)
_in_utility = other_rate * _other + x * Sum(u(i), m) <= own_rate * _own + credit * _item
_suffices = implies(
    _signs, x >= 0, *_outcome, _in_credit, _up_to_an_item(_rate(A(b)) < 0, _in_utility)
)


@both_readings(forall(n, m, pi, u, A, i, j, _rates, x, _suffices))
def counts_suffice(p: Proof, ties: TieBreaking) -> None:
    """If β·t_j + x·k ≤ α·t_i + d in every prefix, then β·u_i(M_j) + x·u_i(M) ≤ α·u_i(M_i) +
    d·u_i(B) for some B of at most one item, from a bundle that weighs more on the left."""
    p.fix()
    picking = played(p, m, pi, ties.strict(p, u, m), pick, A)
    weighed = lam(k, own_rate * _bundles(i, k) - other_rate * _bundles(j, k) - x * Sum(_gain, k))
    change = _account(k) - _account(k - 1)
    moves = all_of(change == _rate(pi(k)), weighed(k) - weighed(k - 1) == change * _gain(k))
    with p.claim(forall(upto(k, m), moves)) as turns:
        p.intro(k)
        for part in p.split():
            p.algebra(*_steps(i), *_steps(j), Sum(_gain, k) == Sum(_gain, k - 1) + _gain(k), part)
        p.qed(value_step(_gain, pi, i, k), value_step(_gain, pi, j, k))
    covered = one_turn_covers_the_loss(_account, weighed, _gain, m)
    with p.premise(covered, "her picks beat all later ones") as rest:
        p.intro(k, k2)
        p.qed(turns(k), pick_beats_later(*picking, k, k2), *ORDERS)
    with p.premise(rest) as rest:
        p.intro(k)
        p.qed(turns(k), pick_is_new(*picking, k), p.given(nonnegative)(i, pick(k)))
    p.obtain(a, rest)
    p.witness(cases(a == 0, 0, pick(a)))
    totals = (_counts(i), _counts(j), _bundles(i), _bundles(j), Sum(_gain))
    p.algebra(*(total(0) == 0 for total in totals), all_of(_account(0) == credit, weighed(0) == 0))
    for agent in (i, j):
        p.use(value_step(_gain, pi, agent, 0), value_by_turn(*picking, u(i), agent))
    p.apply(sum_by_turn(u(i), pick, m), run_is_distinct(*picking))
    p.qed(pick_is_new(*picking, a), worth)


_keeps_up = forall(upto(k, m, 0), other_rate * _counts(j, k) <= own_rate * _counts(i, k) + credit)
_envy_ends = _up_to_an_item(A(b) == j, other_rate * _other <= own_rate * _own + credit * _item)


@both_readings(forall(n, m, pi, u, A, i, j, _rates, _signs, _outcome, _keeps_up, _envy_ends))
def one_item_suffices(p: Proof, ties: TieBreaking) -> None:
    """If β·t_j ≤ α·t_i + d in every prefix, then β·u_i(M_j) ≤ α·u_i(M_i) + d·u_i(B) for some B of
    at most one item of j's."""
    p.fix()
    p.obtain(b, ties(counts_suffice)(n, m, pi, u, A, i, j, *_rates, 0))
    p.witness(b)


_a_share = all_of(among(i, n), m >= 0, x >= 0, x <= 1)
_near_share = forall(upto(k, m), _counts(i, k) >= x * k - 1)
_has_share = _up_to_an_item(A(b) != i, _own >= x * Sum(u(i), m) - _item)


@both_readings(forall(n, m, pi, u, A, i, x, _a_share, _outcome, _near_share, _has_share))
def share_suffices(p: Proof, ties: TieBreaking) -> None:
    """If t_i ≥ x·k − 1 in every prefix, then u_i(M_i) ≥ x·u_i(M) − u_i(B) for some B of at most
    one item that others hold."""
    p.fix()
    with p.claim(forall(upto(k, m, start=0), _counts(i, k) >= x * k - 1)):
        p.intro(k)
        p.algebra(k == 0, x * k == 0)
    p.obtain(b, ties(counts_suffice)(n, m, pi, u, A, i, i, 1, 0, 1, x))
    p.witness(b)


_zero_or_one = forall(upto(g, m), any_of(v(g) == 0, v(g) == 1))
_counted = all_of(Sum(v, m) == k, forall(j, value(v, A, j, m) == _counts(j, k)))
_as_counts = exists(v, _zero_or_one, mapping(A, m, n), produces(m, pi, lam(i, v), A), _counted)


@both_readings(forall(n, m, pi, maps(pi, m, n), upto(k, m, start=0), _as_counts))
def counts_are_utilities(p: Proof, ties: TieBreaking) -> None:
    """If all value some k items at 1 and the rest at 0, a bundle is worth its owner's picks in the
    first k turns. Take the k items that go first when nothing is worth anything."""
    p.fix(k)
    order = ties.strict(p, lam(i, g, 0), m)
    p.obtain(A, run_exists(n, m, pi, order))
    picking, early = played(p, m, pi, order, pick, A), lam(g, cases(taken(pick, g, k), 1, 0))
    with p.claim(forall(upto(s, m), iff(taken(pick, pick(s), k), s <= k))):
        p.intro(s)
        p.use(pick_is_new(*picking, s))
        p.qed(picked_is_taken(pick, s, k), taken_stays(pick, pick(s), k, s - 1))
    with p.claim(ties(produces)(m, pi, lam(i, early), A), "they still go first"):
        p.witness(pick)
        with p.claim(ties(run)(m, pi, lam(i, early), pick, A)):
            p.intro(s)
            with p.claim(exposed(p.split()[0], "and").args[2]):
                p.intro(g)
                p.qed(pick_is_best(*picking, s, g), taken_stays(pick, g, k, s - 1), *ORDERS)
            p.qed(pick_is_new(*picking, s))
    with p.claim(forall(j, value(early, A, j, m) == _counts(j, k))):
        p.intro(j)
        so_far = value(by_turn(early, pick), pi, j, s)
        with p.claim(forall(upto(s, m, 0), so_far == cases(s <= k, _counts(j, s), _counts(j, k)))):
            p.induct(s)
            p.qed(value_step(by_turn(early, pick), pi, j, s))
        p.qed(value_by_turn(*picking, early, j))
    p.witness(early)
    with p.claim(p.split()[-1]):
        p.witness(A)
        p.qed(run_is_distinct(*picking), number_taken(pick, m, m, k))
