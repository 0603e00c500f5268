"""WWEF1, WEF1 and the divisor methods each force sequences in which a rise hurts agent 1."""

from collections.abc import Callable, Sequence
from itertools import permutations
from typing import TypeAlias

from theorems import beyond
from theorems.beyond import FOUR_AGENTS, THREE_AGENTS, Rise
from theorems.proofs.characterizations import cleared, wef1_only_if, wwef1_only_if
from verify.exact.picking import pick_items
from verify.logic import (
    Fact,
    Lemma,
    Proof,
    Result,
    Term,
    all_of,
    define,
    exists,
    forall,
    implies,
    lam,
    lemma,
    mapping,
    maps,
    minimum,
    negate,
    proves,
    table,
    upto,
)
from verify.model import (
    WEF1,
    WWEF1,
    Sum,
    divisor_function,
    divisor_method,
    instance,
    picks,
    positive,
    prefers,
    produces,
    raised,
    rule,
    taken,
    value,
    weight_monotone_for,
)
from verify.model import lemmas as by
from verify.model.lemmas.runs import by_turn
from verify.model.variables import A2, A, Pi, f, i, j, k, m, n, pi, pi2, pick, u, w, w2, x, y

# For a prefix and two agents i and j: why j cannot be too far ahead of i in it.
_KeepsUp: TypeAlias = Callable[[int, int, int], Fact]

first_gets = define(
    "first_gets",
    [n, m, pi, u, x],
    forall(mapping(A, m, n), produces(m, pi, u, A), value(u(1), A, 1, m) == x),
    "Playing π gives agent 1 the utility x.",
)


@lemma(
    forall(
        (Pi, n, m, w, w2, u, pi, pi2, x, y, instance(n, m, w, u), raised(n, w, w2, 1), y < x),
        (maps(pi, m, n), Pi(n, m, w, pi), first_gets(n, m, pi, u, x)),
        (maps(pi2, m, n), Pi(n, m, w2, pi2), first_gets(n, m, pi2, u, y)),
        negate(weight_monotone_for(n, rule(Pi))),
    )
)
def one_rise_hurts(p: Proof) -> None:
    """A family is not weight-monotone if one rise hurts agent 1."""
    p.fix(y)
    monotone = p.contradiction()
    for weights, order, allocation in ((w, pi, A), (w2, pi2, A2)):
        p.obtain(allocation, by.run_exists(n, m, order, u))
        p.use(p.given(first_gets(n, m, order))(allocation))
        with p.claim(rule(Pi, n, m, weights, u, allocation)):
            p.witness(order)
    p.qed(monotone(m, w, u, 1, w2, A, A2), p.given(instance).part(0))


def _outcome(rise: Rise, case: int) -> Lemma:
    rows, turns = rise.rows, rise.turns[case]
    u, order = table(rows), [*range(1, rise.n + 1), *turns]
    played = (rise.m, pi, u, pick, A)

    def script(p: Proof) -> None:
        """Whoever takes which opening item, the later picks are the same."""
        p.intro(pi, A)
        agents = p.given(maps(pi))
        p.obtain(pick, produces)
        # The executor only suggests the items.
        for turn, item in enumerate(pick_items([agent - 1 for agent in order], rows).picks, 1):
            gone = [taken(pick, g, s) for g in (item + 1, pick(turn)) for s in range(turn)]
            best = (by.pick_is_new(*played, turn), by.pick_is_best(*played, turn, item + 1))
            p.have(pick(turn) == item + 1, agents(turn), *best, *gone, prefers)
        p.use(*(by.value_step(by_turn(u(1), pick), pi, 1, turn) for turn in range(rise.m + 1)))
        p.qed(
            by.value_by_turn(*played, u(1), 1), *(picks(pi, 1, turn) for turn in range(rise.n + 1))
        )

    script.__name__ = f"outcome_{('before', 'after')[case]}_rise_among_{rise.n}"
    later = (pi(turn) == agent for turn, agent in enumerate(turns, rise.n + 1))
    forced = all_of(picks(pi, 1, rise.n) == 1, *later)
    gets = first_gets(rise.n, rise.m, pi, u, rise.utilities[case])
    return lemma(forall(mapping(pi, rise.m, rise.n), forced, gets))(script)


outcomes = {
    rise.n: [_outcome(rise, case) for case in (0, 1)] for rise in (FOUR_AGENTS, THREE_AGENTS)
}


def _force(p: Proof, rise: Rise, case: int, order: Term, keeps_up: _KeepsUp) -> Fact:
    """Shows that the sequence is the one that the rise names, and so what agent 1 gets."""
    agents, in_range = range(1, rise.n + 1), p.given(maps(order))
    counts = dict.fromkeys(agents, 1)

    def counted(turn: int) -> Term:
        return all_of(*(picks(order, agent, turn) == count for agent, count in counts.items()))

    with p.claim(counted(rise.n), "in the opening, everyone picks once"):
        p.use(*(Sum(lam(i, picks(order, i, rise.n)), last) for last in (0, *agents)))
        p.use(*(keeps_up(rise.n, *pair) for pair in permutations(agents, 2)))
        p.use(*(by.picks_range(order, agent, rise.n) for agent in agents))
        p.qed(by.picks_add_up(order, rise.m, rise.n, rise.n))
    for turn, due in enumerate(rise.turns[case], rise.n + 1):
        counts[due] += 1
        with p.claim(all_of(order(turn) == due, counted(turn)), f"turn {turn} is agent {due}'s"):
            p.use(in_range(turn), *(picks(order, agent, turn) for agent in agents))
            p.qed(*(keeps_up(turn, due, other) for other in agents if other != due))
    return p.apply(outcomes[rise.n][case](order))


def _is_a_rise(p: Proof, rise: Rise, old: Term, new: Term) -> None:
    """Notes that these weights and the rise's utilities make two instances."""
    first = instance(rise.n, rise.m, old, table(rise.rows))
    p.have(all_of(first, positive(rise.n, old), positive(rise.n, new), raised(rise.n, old, new, 1)))
    p.use(*map(p.given, (first, positive(rise.n, old), positive(rise.n, new), raised)))


def _hurts(rise: Rise, family: Term, weights: Sequence[Term]) -> Fact:
    return one_rise_hurts(
        family, rise.n, rise.m, *weights, table(rise.rows), pi, pi2, *rise.utilities
    )


def _excludes(result: Result, rise: Rise, notion: Term, only_if: Lemma) -> list[Lemma]:
    weights, size = [table(row) for row in rise.weights], (rise.n, rise.m)

    def for_sequences(case: int) -> Lemma:
        def script(p: Proof) -> None:
            p.have(positive(rise.n, weights[case]))
            p.intro(pi, A)
            p.apply(only_if(*size, weights[case], pi))
            bound = p.apply(cleared[notion.key](*size, weights[case], pi))
            p.qed(_force(p, rise, case, pi, lambda turn, i, j: bound(i, j, turn))(A))

        return Lemma(result.parts[case], script)

    both = [for_sequences(0), for_sequences(1)]

    @proves(result.parts[2])
    def for_families(p: Proof) -> None:
        _is_a_rise(p, rise, *weights)
        p.intro(Pi)
        for case, order in enumerate((pi, pi2)):
            p.obtain(order, exists(mapping(pi, rise.m, rise.n), Pi(*size, weights[case], pi)))
            p.use(by.sequences_guarantee(Pi, notion, *size, weights[case], order))
            with p.claim(first_gets(*size, order, table(rise.rows), rise.utilities[case])):
                p.intro(A)
                p.qed(both[case](order, A))
        p.qed(_hurts(rise, Pi, weights))

    return [*both, for_families]


wwef1 = _excludes(beyond.WWEF1_OR_MONOTONE, FOUR_AGENTS, WWEF1, wwef1_only_if)
wef1 = _excludes(beyond.WEF1_OR_MONOTONE, THREE_AGENTS, WEF1, wef1_only_if)

_t_i, _t_j = picks(pi, i, k), picks(pi, j, k)
# Weights from 1 to x are then too close for any of the first three rounds to overlap the next.
_close = all_of(*(x * f(count) < f(count + 1) for count in range(3)))


@lemma(forall(f, divisor_function(f), exists(x, x > 1, _close)))
def close_weights_exist(p: Proof) -> None:
    """Some ratio above 1 is below each of the first three steps of f."""
    p.intro(f)
    gaps = [f(count + 1) - f(count) for count in range(3)]
    y = minimum(*gaps) / 4
    p.witness(1 + y)
    for count in range(3):
        p.algebra(y > 0, f(count) <= 3, (1 + y) * f(count) <= f(count) + 3 * y)


@lemma(
    forall(
        (f, n, m, w, pi, x, divisor_function(f), positive(n, w), divisor_method(f, n, m, w, pi)),
        (_close, upto(k, m), upto(i, n), upto(j, n), all_of(w(i) >= 1, w(j) <= x)),
        all_of(implies(_t_i <= 2, _t_j <= _t_i + 1), implies(w(i) > w(j), _t_j >= 2, _t_j <= _t_i)),
    )
)
def rounds_go_by_weight(p: Proof) -> None:
    """With close weights, nobody gets a round ahead, and after the first the heavier go first."""
    p.fix()
    own, last = f(_t_i), f(_t_j - 1)
    p.use(by.picks_range(pi, i, k), by.divisor_invariant(f, n, m, w, pi, i, j, k))
    p.use(
        by.divisor_grows(f, _t_i, _t_j - 1),
        by.divisor_grows(f, _t_i + 1, _t_j - 1),
        by.divisor_grows(f, _t_j - 1, 0),
    )
    p.algebra(w(i) > 0, w(j) > 0, last / w(j) <= own / w(i), last * w(i) <= own * w(j))
    p.algebra(w(i) >= 1, last >= 0, last <= last * w(i))
    p.algebra(w(j) <= x, own >= 0, own * w(j) <= x * own)
    p.algebra(w(i) > w(j), w(j) > 0, last >= own, last > 0, last * w(i) > own * w(j))


@proves(beyond.divisor_fails_for_four)
def divisor_fails_for_four(p: Proof) -> None:
    p.intro(f)
    p.obtain(x, close_weights_exist(f))
    rise = FOUR_AGENTS
    # The weights 9 to 13, squeezed into the range from 1 to x.
    weights = [table([1 + (x - 1) * (weight - 9) / 4 for weight in row]) for row in rise.weights]
    _is_a_rise(p, rise, *weights)
    for case, order in enumerate((pi, pi2)):
        method = (f, rise.n, rise.m, weights[case])
        p.obtain(order, by.divisor_sequence_exists(*method))
        with p.claim(
            first_gets(rise.n, rise.m, order, table(rise.rows), rise.utilities[case]),
            f"agent 1 gets {rise.utilities[case]}",
        ):
            p.qed(_force(p, rise, case, order, p.apply(rounds_go_by_weight(*method, order, x))))
    p.qed(_hurts(rise, divisor_method(f), weights))


@proves(beyond.divisor_fails)
def divisor_fails(p: Proof) -> None:
    p.intro(f)
    p.qed(p.contradiction()(4), divisor_fails_for_four(f))
