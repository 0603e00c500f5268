"""Theorems 4.3 and 4.4 and Corollary 4.5: which divisor methods are WEF1 and WWEF1."""

from collections.abc import Iterator
from contextlib import contextmanager

from theorems import divisor_fairness as paper
from theorems.divisor_fairness import meets
from theorems.divisor_monotonicity import method
from theorems.proofs import characterizations as sequences
from theorems.proofs.characterizations import always_keeps_up, cleared, keeps_up, restored, t_i, t_j
from verify.kernel.terms import Operand
from verify.logic import (
    Proof,
    Term,
    all_of,
    cases,
    exists,
    forall,
    implies,
    lam,
    lemma,
    mapping,
    natural,
)
from verify.model import WEF1, WWEF1, divisor_function, guarantees, picks, positive
from verify.model import lemmas as by
from verify.model.lemmas.readings import TieBreaking, both_readings
from verify.model.variables import P, a, b, f, i, j, k, m, n, pi, t, w, x, y

one_and_the_rest = lam(x, y, j, cases(j == 1, x, y))  # agent 1's weight, and everyone else's
_weights = one_and_the_rest(x, y)
_signs = (n >= 2, a >= 0, b >= 0, x > 0, y > 0)
_sizes = all_of(*_signs, m == a + (n - 1) * (b + 1), f(b) / y < f(a) / x)
_fair = (m >= 1, positive(n, _weights), guarantees(P, n, m, _weights, pi))
_held_back = exists(mapping(pi, m, n), _fair, picks(pi, 1, m) <= a)


@both_readings(forall(f, P, n, m, a, b, x, y, divisor_function(f), meets(f, P), _sizes, _held_back))
def held_back(p: Proof, ties: TieBreaking) -> None:
    """If f(b)/y < f(a)/x, agent 1 of weight x has at most a picks until all the others, of weight
    y, have b + 1."""
    p.fix()
    p.obtain(pi, ties(by.divisor_sequence_exists)(f, n, m, _weights))
    p.witness(pi)
    p.algebra(n >= 2, b >= 0, (n - 1) * (b + 1) >= 1)
    p.apply(ties(by.sequences_guarantee)(ties(method), P, n, m, _weights, pi))
    p.contradiction()
    last, counts = picks(pi, 1, m) - 1, lam(i, picks(pi, i, m))
    with p.premise(by.sum_le_without(lam(j, b + 1), counts, 1, n), "else all others are past b"):
        p.intro(j)
        p.algebra(x > 0, f(a) <= f(last), f(a) / x <= f(last) / x)
        p.algebra(y > 0, f(counts(j)) <= f(b), f(counts(j)) / y <= f(b) / y)
        p.use(by.picks_range(pi, j, m))
        p.qed(ties(by.divisor_invariant)(f, n, m, _weights, pi, j, 1, m))
    p.algebra(n * (b + 1) == (n - 1) * (b + 1) + b + 1)
    p.qed(by.sum_constant(b + 1, n), by.picks_add_up(pi, m, n, m))


def _two_agents(
    p: Proof, ties: TieBreaking, notion: Term, own: Term, one: Term, rest: Operand
) -> None:
    """Notes what fairness asks of two agents with these weights, when the first has at most `own`
    picks and the second more than b."""
    size, weights = own + b + 1, one_and_the_rest(one, rest)
    only_if = sequences.wef1_only_if if notion is WEF1 else sequences.wwef1_only_if
    p.obtain(pi, ties(held_back)(f, notion, 2, size, own, b, one, rest))
    p.set_aside(p.apply(ties(only_if)(2, size, weights, pi)))
    p.apply(cleared[notion.key](2, size, weights, pi, 1, 2, size))
    first, second = picks(pi, 1, size), picks(pi, 2, size)
    p.have(second >= b + 1, by.two_counts_add_up(pi, size, size, 1, 2), name="she is held back")
    p.algebra(one > 0, second >= b + 1, one * second >= one * b + one)
    p.algebra(weights(2) > 0, first <= own, rest * first <= rest * own)


@contextmanager
def by_prefixes(
    p: Proof, ties: TieBreaking, family: Term, notion: Term, name: str
) -> Iterator[None]:
    """The family satisfies WEF1 or WWEF1, if the block shows that i always keeps up with j."""
    with p.premise(ties(by.rule_satisfies)(ties(family), notion)):
        p.intro(n, m, w, pi)
        with p.claim(always_keeps_up(notion), name):
            yield
        sufficiency = sequences.wef1_if if notion is WEF1 else sequences.wwef1_if
        p.apply(ties(sufficiency)(n, m, w, pi), restored[notion.key](n, m, w, pi))


def _last_pick(p: Proof, ties: TieBreaking) -> None:
    """Notes the invariant of divisor methods for agents i and j after turn k."""
    p.intro(i, j, k)
    p.use(by.picks_range(pi, i, k), ties(by.divisor_invariant)(f, n, m, w, pi, i, j, k))
    p.algebra(w(i) > 0, w(j) > 0, t_i >= 0, t_j <= 1, keeps_up(w(i)))


@both_readings(paper.wef1_if)
def wef1_if(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    with by_prefixes(p, ties, method, WEF1, "the invariant is the condition of 3.1"):
        _last_pick(p, ties)
        p.algebra(w(i) > 0, w(j) > 0, (t_j - 1) / w(j) <= t_i / w(i), p.goal)


@both_readings(paper.wef1_only_if)
def wef1_only_if(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    p.contradiction()
    p.obtain(x, by.number_between(t, f(t)))
    p.obtain(b, by.archimedean(t, x - t))
    p.algebra(b >= 1, f(b) <= b + 1, x > 0, x < f(t), f(b) / (b + 1) < f(t) / x)
    p.have(f(b) / (b + 1) < f(t) / x, name="if t < x < f(t), take weights x and b + 1, b large")
    _two_agents(p, ties, WEF1, t, x, b + 1)
    p.algebra(t < b * (x - t), x * b > (b + 1) * t)


@both_readings(paper.ratios_if)
def ratios_if(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    with by_prefixes(p, ties, method, WWEF1, "the invariant gives the conditions of 3.2"):
        _last_pick(p, ties)
        last, ratio, given = t_j - 1, w(i) / w(j), (w(i) > 0, w(j) > 0, t_j >= 2)
        p.algebra(*given, f(last) > 0, f(last) / w(j) <= f(t_i) / w(i), ratio <= f(t_i) / f(last))
        p.algebra(*given, ratio <= t_i / last, keeps_up(w(i)))
        p.algebra(*given, ratio <= (t_i + 1) / (last + 1), keeps_up(w(j)))


@both_readings(paper.ratios_only_if)
def ratios_only_if(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    bounds = (a / b, (a + 1) / (b + 1))
    for condition, bound, which in zip(p.split(), bounds, ("first", "second"), strict=True):
        with p.claim(condition, f"the {which} condition: else take w_1/w_2 in the gap"):
            p.intro(a, b)
            p.contradiction()
            p.obtain(x, by.number_between(bound, f(a) / f(b)))
            p.algebra(a >= 0, b >= 1, x > a / b, all_of(x * b > a, implies(b <= a, x > 1)))
            p.algebra(a >= 0, b >= 1, x > (a + 1) / (b + 1), all_of(x * b + x > a + 1, x > 0))
            p.algebra(f(b) > 0, f(a) <= f(b), f(a) / f(b) <= 1)
            p.algebra(f(b) > 0, x > 0, x < f(a) / f(b), f(b) < f(a) / x)
            _two_agents(p, ties, WWEF1, a, x, 1)


@lemma(forall(f, divisor_function(f), paper.step_condition, paper.ratio_conditions))
def steps_give_ratios(p: Proof) -> None:
    """If f(t)/t does not rise and f(t)/(t + 1) does not fall in one step, nor do they in many."""
    p.intro(f)
    falling, rising, ratio = lam(t, f(t) / t), lam(t, f(t) / (t + 1)), f(a - 1) / f(a)
    far_apart = all_of(implies(b >= 1, falling(a) <= falling(b)), rising(b) <= rising(a))
    with p.claim(forall(natural(b), a, b <= a, far_apart)):
        p.induct(a)
        p.algebra(a >= 2, f(a) > 0, (a - 1) / a <= ratio, falling(a) <= falling(a - 1))
        p.algebra(a >= 1, f(a) > 0, ratio <= a / (a + 1), rising(a - 1) <= rising(a))
    for condition in p.split():
        with p.claim(condition):
            p.intro(a, b)
            given = (a >= 0, b >= 1, f(b) > 0)
            p.algebra(*given, a >= 1, falling(a) <= falling(b), f(a) / f(b) <= a / b)
            p.algebra(*given, rising(a) <= rising(b), f(a) / f(b) <= (a + 1) / (b + 1))


@both_readings(paper.steps_if)
def steps_if(p: Proof, ties: TieBreaking) -> None:
    p.intro(f)
    p.apply(ties(ratios_if)(f), steps_give_ratios(f))


@both_readings(paper.steps_only_if)
def steps_only_if(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    ratio = f(t) / f(t + 1)
    p.algebra(t == 0, f(t) >= 0, f(t + 1) > 0, t / (t + 1) <= ratio)
    p.algebra(t >= 1, f(t) > 0, f(t + 1) > 0, f(t + 1) / f(t) <= (t + 1) / t, t / (t + 1) <= ratio)
    p.qed(ties(ratios_only_if)(f))
