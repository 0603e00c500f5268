"""Theorems 3.1 to 3.3: which sequences guarantee each fairness notion."""

from collections.abc import Callable
from typing import TypeAlias

from theorems import sequences as paper
from theorems.sequences import every_sequence
from verify.logic import (
    Fact,
    Lemma,
    Proof,
    Statement,
    Term,
    all_of,
    among,
    cases,
    forall,
    iff,
    implies,
    lam,
    lemma,
    maps,
    natural,
    proves,
    upto,
)
from verify.model import (
    WEF1,
    WPROP1,
    WWEF1,
    Sum,
    nonnegative,
    picks,
    positive,
    prefers,
    produces,
    taken,
    value,
    wef1_condition,
    worth,
    wprop1_condition,
    wwef1_condition,
)
from verify.model.lemmas.balance import one_item_suffices, share_suffices
from verify.model.lemmas.counts import picks_range, share_range
from verify.model.lemmas.sums import value_step
from verify.model.variables import A, b, g, i, j, k, m, n, pi, s, u, v, w

_Necessity: TypeAlias = Callable[[Proof, Fact, Fact], None]

t_i, t_j = picks(pi, i, k), picks(pi, j, k)
# Both conditions say w_i·t_j ≤ w_j·t_i + d, each with its own d.
WEF1_CREDIT, WWEF1_CREDIT = w(i), cases(w(i) >= w(j), w(i), w(j))


def keeps_up(credit: Term) -> Term:
    return w(i) * t_j <= w(j) * t_i + credit


def always_keeps_up(credit: Term) -> Term:
    return forall(upto(i, n), upto(j, n), upto(k, m, start=0), keeps_up(credit))


def _same_as_ratios(p: Proof, weights: Fact) -> None:
    """Notes how the paper's two inequalities read without their denominators."""
    p.use(weights(i), weights(j))
    given = (w(i) > 0, w(j) > 0, t_j >= 2)
    p.algebra(*given, iff(t_i / (t_j - 1) >= w(i) / w(j), keeps_up(w(i))))
    p.algebra(*given, iff((t_i + 1) / t_j >= w(i) / w(j), keeps_up(w(j))))


def _in_both_forms(name: str, condition: Term, credit: Term) -> tuple[Lemma, Lemma]:
    def cleared(p: Proof) -> None:
        """The condition on prefixes, with its denominators cleared."""
        _, _, weights, _, holds, *_ = p.intro(n, m, w, pi, i, j, k)
        _same_as_ratios(p, weights)
        p.algebra(w(i) > 0, w(j) > 0, t_i >= 0, t_j <= 1, keeps_up(w(i)))
        p.qed(holds(k, i, j), picks_range(pi, i, k), picks_range(pi, j, k))

    def restored(p: Proof) -> None:
        """The condition on prefixes, from its form without denominators."""
        _, _, weights, _, holds, *_ = p.intro(n, m, w, pi, k, i, j)
        _same_as_ratios(p, weights)
        p.qed(holds(i, j, k))

    cleared.__name__, restored.__name__ = f"{name}_cleared", f"{name}_restored"
    ratios, products = condition(n, m, w, pi), always_keeps_up(credit)
    return (
        lemma(forall(*every_sequence, ratios, products))(cleared),
        lemma(forall(*every_sequence, products, ratios))(restored),
    )


wef1_cleared, wef1_restored = _in_both_forms("wef1", wef1_condition, WEF1_CREDIT)
wwef1_cleared, wwef1_restored = _in_both_forms("wwef1", wwef1_condition, WWEF1_CREDIT)


def _envy_ends(cleared: Lemma, credit: Term) -> Callable[[Proof], None]:
    def script(p: Proof) -> None:
        weights = p.intro(n, m, w, pi, u, A, i, j)[2]
        p.use(weights(i), weights(j))
        with p.claim(
            forall(upto(k, m, start=0), keeps_up(credit)), "i keeps up with j in every prefix"
        ):
            p.intro(k)
            p.qed(cleared(n, m, w, pi, i, j, k))
        p.obtain(b, one_item_suffices(n, m, pi, u, A, i, j, w(j), w(i), credit))
        own, other, item = value(u(i), A, i, m), value(u(i), A, j, m), worth(u(i), b)
        p.have(w(i) * other <= w(j) * own + credit * item, name="so she does in utility, up to b")
        p.witness(b)
        _without_denominators(p, own, other, item)

    return script


def _without_denominators(p: Proof, own: Term, other: Term, item: Term) -> None:
    removed, copied = own / w(i) >= (other - item) / w(j), (own + item) / w(i) >= other / w(j)
    for inequality, credit in ((removed, w(i)), (copied, w(j))):
        p.algebra(w(i) > 0, w(j) > 0, iff(inequality, w(i) * other <= w(j) * own + credit * item))


wef1_if = proves(paper.wef1_if)(_envy_ends(wef1_cleared, WEF1_CREDIT))
wwef1_if = proves(paper.wwef1_if)(_envy_ends(wwef1_cleared, WWEF1_CREDIT))


@proves(paper.wprop1_if)
def wprop1_if(p: Proof) -> None:
    holds = p.intro(n, m, w, pi, u, A, i)[4]
    share = w(i) / Sum(w, n)
    with p.claim(forall(upto(k, m), t_i >= share * k - 1), "i keeps up with her share"):
        p.intro(k)
        p.qed(holds(k, i))
    p.apply(share_suffices(n, m, pi, u, A, i, share), share_range(n, w, i))


first_k = lam(g, cases(g <= k, 1, 0))
all_want_first_k = lam(i, first_k)


@lemma(forall(m, pi, k, produces(m, pi, all_want_first_k, pi)))
def picked_in_order(p: Proof) -> None:
    """If everyone values the first k items at 1 and the rest at 0, they go in their own order."""
    p.intro(m, pi, k)
    in_order = lam(s, s)
    with p.claim(forall(g, s, iff(taken(in_order, g, s), among(g, s)))) as gone:
        p.intro(g)
        p.induct(s)
        p.qed(taken(in_order, g, s))
    p.witness(in_order)
    p.have(maps(in_order, m, m), maps)
    with p.claim(p.split()[1]):
        p.intro(s)
        with p.claim(p.split()[0]):
            with p.claim(p.split()[2]):
                p.intro(g)
                p.qed(gone(g, s - 1), prefers)
            p.qed(gone(s, s - 1))


@lemma(
    forall(
        *(pi, j, natural(k), natural(m)),
        all_of(
            value(first_k, pi, j, m) == cases(m <= k, picks(pi, j, m), t_j),
            Sum(first_k, m) == cases(m <= k, m, k),
        ),
    )
)
def utility_counts_picks(p: Proof) -> None:
    """Under those utilities, a bundle is worth its owner's picks in the first k turns."""
    p.intro(pi, j, k)
    p.induct(m)
    p.qed(value_step(first_k, pi, j, m), picks(pi, j, m), Sum(first_k, m))


def _on_first_k(p: Proof, fair: Fact, *agents: Term) -> Term:
    """Obtains the notion's item b when all want the first k items, and returns its utility."""
    p.have(
        produces(m, pi, all_want_first_k, pi),
        picked_in_order(m, pi, k),
        name="let all value the first k items at 1: item s goes in turn s",
    )
    for agent in agents:
        counted = value(first_k, pi, agent, m) == picks(pi, agent, k)
        p.use(utility_counts_picks(pi, agent, k, m))
        p.have(counted, name=f"{agent}'s bundle is worth her count")
    p.obtain(b, fair(pi, *agents), nonnegative)
    item = worth(first_k, b)
    p.have(item <= 1, worth)
    return item


def _counts_keep_up(restored: Lemma, credit: Term) -> _Necessity:
    def script(p: Proof, weights: Fact, fair: Fact) -> None:
        with p.claim(always_keeps_up(credit), "i keeps up with j in the first k turns"):
            p.intro(i, j, k)
            item = _on_first_k(p, fair, i, j)
            _without_denominators(p, value(first_k, pi, i, m), value(first_k, pi, j, m), item)
            for agent in (i, j):
                p.algebra(w(agent) > 0, item <= 1, w(agent) * item <= w(agent))
            p.qed(weights(i), weights(j))
        p.apply(restored(n, m, w, pi))

    return script


def _counts_reach_share(p: Proof, weights: Fact, fair: Fact) -> None:
    with p.claim(wprop1_condition(n, m, w, pi)):
        p.intro(k, i)
        _on_first_k(p, fair, i)


def _necessary(
    only_if: Statement, notion: Term, necessity: _Necessity, sufficiency: Lemma
) -> tuple[Lemma, Lemma]:
    """The direction ⇒ uses 0/1 utilities alone, and so also shows that those are enough."""

    def from_all(p: Proof) -> None:
        _, _, weights, _, fair = p.intro(n, m, w, pi)
        necessity(p, weights, fair(all_want_first_k))

    def from_zero_one(p: Proof) -> None:
        weights = p.intro(n, m, w, pi)[2]
        for_all, for_zero_one = p.goal.args
        with p.claim(implies(for_all, for_zero_one)):
            fair, zero_or_one, *_ = p.intro(v, A)
            p.apply(fair(lam(i, v), A), zero_or_one, nonnegative)
        with p.claim(implies(for_zero_one, for_all)):
            (fair,) = p.intro()
            necessity(p, weights, fair(first_k))
            p.apply(sufficiency(n, m, w, pi))

    return Lemma(only_if, from_all), Lemma(paper.zero_one_suffices[str(notion)], from_zero_one)


wef1_only_if, wef1_by_zero_one = _necessary(
    paper.wef1_only_if, WEF1, _counts_keep_up(wef1_restored, WEF1_CREDIT), wef1_if
)
wwef1_only_if, wwef1_by_zero_one = _necessary(
    paper.wwef1_only_if, WWEF1, _counts_keep_up(wwef1_restored, WWEF1_CREDIT), wwef1_if
)
wprop1_only_if, wprop1_by_zero_one = _necessary(
    paper.wprop1_only_if, WPROP1, _counts_reach_share, wprop1_if
)


@proves(paper.example_is_wwef1)
def example_is_wwef1(p: Proof) -> None:
    weights, sequence = paper.example_weights, paper.example_sequence
    with p.claim(wwef1_condition(2, 5, weights, sequence), "it meets the conditions of 3.2"):
        p.intro(k, i, j)
        own, other = picks(sequence, i, k), picks(sequence, j, k)
        p.use(*(picks(sequence, agent, turn) for agent in (1, 2) for turn in range(6)))
        p.have(all_of(j == 2, own == cases(i == 1, 1, other), other <= 4))
        p.algebra(i == 1, j == 2, own == 1, other >= 2, other <= 4, p.goal)
        p.algebra(i == 2, j == 2, own == other, other >= 2, p.goal)
    p.apply(wwef1_if(2, 5, weights, sequence), maps, positive)
