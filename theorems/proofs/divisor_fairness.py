"""Theorems 4.3 and 4.4 and Corollary 4.5: which divisor methods are WEF1 and WWEF1."""

from theorems import divisor_fairness as paper
from theorems.divisor_fairness import meets
from theorems.divisor_monotonicity import method
from theorems.proofs import characterizations as sequences
from theorems.proofs.characterizations import WEF1_CREDIT, WWEF1_CREDIT, always_keeps_up, t_i, t_j
from verify.kernel.terms import Operand
from verify.logic import (
    Fact,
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
    proves,
)
from verify.model import WEF1, WWEF1, divisor_function, guarantees, picks, positive
from verify.model.lemmas.choice import archimedean, number_between
from verify.model.lemmas.counts import picks_add_up, picks_range, two_counts_add_up
from verify.model.lemmas.divisors import divisor_grows, divisor_invariant, divisor_sequence_exists
from verify.model.lemmas.families import rule_satisfies, sequences_guarantee
from verify.model.lemmas.sums import sum_constant, sum_le_without
from verify.model.variables import P, a, b, f, i, j, k, m, n, pi, t, w, x, y


def one_and_the_rest(one: Operand, rest: Operand) -> Term:
    """Weights: the first is agent 1's, the second everyone else's."""
    return lam(j, cases(j == 1, one, rest))


_weights = one_and_the_rest(x, y)


@lemma(
    forall(
        *(f, P, n, m, a, b, x, y, divisor_function(f), meets(f, P)),
        all_of(n >= 2, a >= 0, b >= 0, x > 0, y > 0, m == a + (n - 1) * (b + 1)),
        f(b) / y < f(a) / x,
        exists(
            mapping(pi, m, n),
            all_of(
                m >= 1,
                positive(n, _weights),
                guarantees(P, n, m, _weights, pi),
                picks(pi, 1, m) <= a,
            ),
        ),
    )
)
def held_back(p: Proof) -> None:
    """If f(b)/y < f(a)/x, agent 1 of weight x has at most a picks until all the others, of weight
    y, have b + 1."""
    p.intro(f, P, n, m, a, b, x, y)
    p.obtain(pi, divisor_sequence_exists(f, n, m, _weights))
    p.witness(pi)
    p.algebra(n >= 2, b >= 0, (n - 1) * (b + 1) >= 1)
    p.have(positive(n, _weights), positive)
    p.apply(sequences_guarantee(method, P, n, m, _weights, pi))
    with p.claim(picks(pi, 1, m) <= a):
        p.contradiction()
        last, counts = picks(pi, 1, m) - 1, lam(i, picks(pi, i, m))
        with p.premise(sum_le_without(lam(j, b + 1), counts, 1, n), "all others would be past b"):
            p.intro(j)
            p.algebra(x > 0, f(a) <= f(last), f(a) / x <= f(last) / x)
            p.algebra(y > 0, f(counts(j)) <= f(b), f(counts(j)) / y <= f(b) / y)
            p.use(picks_range(pi, j, m), divisor_grows(f, a, last), divisor_grows(f, counts(j), b))
            p.qed(divisor_invariant(f, n, m, _weights, pi, j, 1, m))
        p.algebra(n * (b + 1) == (n - 1) * (b + 1) + b + 1)
        p.qed(sum_constant(b + 1, n), picks_add_up(pi, m, n, m))


def _two_agents(
    p: Proof, notion: Term, counts: tuple[Term, Term], one: Term, rest: Operand
) -> None:
    """Notes what fairness asks of agents with these weights when the first is held back."""
    own, other = counts
    size, weights = own + other + 1, one_and_the_rest(one, rest)
    only_if, cleared = {
        WEF1.key: (sequences.wef1_only_if, sequences.wef1_cleared),
        WWEF1.key: (sequences.wwef1_only_if, sequences.wwef1_cleared),
    }[notion.key]
    p.obtain(pi, held_back(f, notion, 2, size, own, other, one, rest))
    p.use(only_if(2, size, weights, pi), cleared(2, size, weights, pi, 1, 2, size))
    p.use(two_counts_add_up(pi, size, size, 1, 2))
    first, second = picks(pi, 1, size), picks(pi, 2, size)
    p.have(all_of(first <= own, second >= other + 1), name="two agents, the first held back")
    p.algebra(one > 0, second >= other + 1, one * second >= one * other + one)
    p.algebra(weights(2) > 0, first <= own, rest * first <= rest * own)


def _last_pick(p: Proof, weights: Fact) -> None:
    """Notes the invariant of divisor methods for agents i and j after turn k."""
    p.intro(i, j, k)
    p.use(weights(i), weights(j), picks_range(pi, i, k), picks_range(pi, j, k))
    p.use(divisor_invariant(f, n, m, w, pi, i, j, k))
    p.algebra(w(i) > 0, w(j) > 0, t_i >= 0, t_j <= 1, sequences.keeps_up(w(i)))


@proves(paper.wef1_if)
def wef1_if(p: Proof) -> None:
    _, identity = p.intro(f)
    with p.premise(rule_satisfies(method, WEF1)):
        weights = p.intro(n, m, w, pi)[2]
        with p.claim(always_keeps_up(WEF1_CREDIT), "the invariant is the condition of 3.1"):
            _last_pick(p, weights)
            p.algebra(w(i) > 0, w(j) > 0, (t_j - 1) / w(j) <= t_i / w(i), p.goal)
            p.qed(identity(t_i), identity(t_j - 1))
        p.apply(sequences.wef1_restored(n, m, w, pi))
        p.qed(sequences.wef1_if(n, m, w, pi))


@proves(paper.wef1_only_if)
def wef1_only_if(p: Proof) -> None:
    shape, *_ = p.intro(f, t)
    p.use(shape(t))
    p.contradiction()
    p.obtain(x, number_between(t, f(t)))
    p.obtain(b, archimedean(t, x - t))
    p.use(shape(b))
    p.algebra(b >= 1, f(b) <= b + 1, f(b) / (b + 1) <= 1)
    p.algebra(x > 0, x < f(t), f(t) / x > 1)
    p.have(f(b) / (b + 1) < f(t) / x, name="if t < x < f(t), take weights x and b + 1, b large")
    _two_agents(p, WEF1, (t, b), x, b + 1)
    p.algebra(t < b * (x - t), x * b > (b + 1) * t)


@proves(paper.ratios_if)
def ratios_if(p: Proof) -> None:
    shape, ratios = p.intro(f)
    with p.premise(rule_satisfies(method, WWEF1)):
        weights = p.intro(n, m, w, pi)[2]
        with p.claim(always_keeps_up(WWEF1_CREDIT), "the invariant gives the conditions of 3.2"):
            _last_pick(p, weights)
            last, ratio = t_j - 1, w(i) / w(j)
            given = (w(i) > 0, w(j) > 0, t_j >= 2)
            p.algebra(
                *given, f(last) > 0, f(last) / w(j) <= f(t_i) / w(i), ratio <= f(t_i) / f(last)
            )
            p.algebra(*given, ratio <= t_i / last, sequences.keeps_up(w(i)))
            p.algebra(*given, ratio <= (t_i + 1) / (last + 1), sequences.keeps_up(w(j)))
            p.qed(shape(last), ratios.part(0)(t_i, last), ratios.part(1)(t_i, last))
        p.apply(sequences.wwef1_restored(n, m, w, pi))
        p.qed(sequences.wwef1_if(n, m, w, pi))


@proves(paper.ratios_only_if)
def ratios_only_if(p: Proof) -> None:
    p.intro(f)
    bounds = (a / b, (a + 1) / (b + 1))
    for condition, bound, which in zip(p.split(), bounds, ("first", "second"), strict=True):
        with p.claim(condition, f"the {which} condition: else take w_1/w_2 in the gap"):
            p.intro(a, b)
            p.contradiction()
            p.use(divisor_grows(f, a, b), divisor_grows(f, b, a))
            p.obtain(x, number_between(bound, f(a) / f(b)))
            p.algebra(a >= 0, b >= 1, x > a / b, all_of(x * b > a, implies(b <= a, x > 1)))
            p.algebra(a >= 0, b >= 1, x > (a + 1) / (b + 1), all_of(x * b + x > a + 1, x > 0))
            p.algebra(f(b) > 0, f(a) <= f(b), f(a) / f(b) <= 1)
            p.algebra(f(b) > 0, x > 0, x < f(a) / f(b), f(b) < f(a) / x)
            _two_agents(p, WWEF1, (a, b), x, 1)


@proves(paper.steps_if)
def steps_if(p: Proof) -> None:
    shape, steps = p.intro(f)
    falling, rising = lam(t, f(t) / t), lam(t, f(t) / (t + 1))
    ratio = f(t) / f(t + 1)
    with p.claim(
        forall(
            natural(t),
            all_of(implies(t >= 1, falling(t + 1) <= falling(t)), rising(t) <= rising(t + 1)),
        ),
        "f(t)/t does not rise, and f(t)/(t + 1) does not fall",
    ) as step:
        p.intro(t)
        p.algebra(t >= 1, f(t + 1) > 0, t / (t + 1) <= ratio, falling(t + 1) <= falling(t))
        p.algebra(t >= 0, f(t + 1) > 0, ratio <= (t + 1) / (t + 2), rising(t) <= rising(t + 1))
        p.qed(shape(t), steps(t))
    far_apart = all_of(implies(b >= 1, falling(a) <= falling(b)), rising(b) <= rising(a))
    with p.claim(forall(natural(b), a, b <= a, far_apart), "the same over any distance") as chain:
        p.intro(b)
        p.induct(a)
        p.qed(step(a - 1))
    with p.claim(paper.ratio_conditions):
        for condition in p.split():
            with p.claim(condition):
                p.intro(a, b)
                p.algebra(b >= 1, f(b) > 0, a >= 1, falling(a) <= falling(b), f(a) / f(b) <= a / b)
                bound = (a + 1) / (b + 1)
                p.algebra(b >= 1, f(b) > 0, a >= 0, rising(a) <= rising(b), f(a) / f(b) <= bound)
                p.qed(shape(b), chain(b, a), chain(a, b))
    p.apply(ratios_if(f))


@proves(paper.steps_only_if)
def steps_only_if(p: Proof) -> None:
    shape, *_ = p.intro(f, t)
    ratios, ratio = p.apply(ratios_only_if(f)), f(t) / f(t + 1)
    p.algebra(t == 0, f(t) >= 0, f(t + 1) > 0, t / (t + 1) <= ratio)
    p.algebra(t >= 1, f(t) > 0, f(t + 1) > 0, f(t + 1) / f(t) <= (t + 1) / t, t / (t + 1) <= ratio)
    p.qed(shape(t), ratios.part(0)(t + 1, t), ratios.part(1)(t, t + 1))
