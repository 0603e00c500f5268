"""Theorems 3.1 to 3.3: which sequences guarantee each fairness notion."""

from theorems import sequences as paper
from theorems.sequences import every_sequence
from verify.logic import Fact, Lemma, Proof, Statement, Term, cases, forall, iff, implies, lam, upto
from verify.model import (
    WEF1,
    WPROP1,
    WWEF1,
    Sum,
    guarantees,
    picks,
    value,
    wef1_condition,
    worth,
    wprop1_condition,
    wwef1_condition,
)
from verify.model import lemmas as by
from verify.model.lemmas.readings import Script, TieBreaking, both_readings
from verify.model.variables import A, b, i, j, k, m, n, pi, u, v, w

t_i, t_j = picks(pi, i, k), picks(pi, j, k)
# Both conditions say w_i·t_j ≤ w_j·t_i + d, each with its own d.
CREDIT = {WEF1.key: w(i), WWEF1.key: cases(w(i) >= w(j), w(i), w(j))}
_CONDITION = {WEF1.key: wef1_condition, WWEF1.key: wwef1_condition, WPROP1.key: wprop1_condition}


def keeps_up(credit: Term) -> Term:
    return w(i) * t_j <= w(j) * t_i + credit


def always_keeps_up(notion: Term) -> Term:
    return forall(upto(i, n), upto(j, n), upto(k, m, start=0), keeps_up(CREDIT[notion.key]))


def _in_other_form(notion: Term, name: str) -> Lemma:
    def script(p: Proof) -> None:
        p.fix()
        given = (w(i) > 0, w(j) > 0, t_j >= 2)
        p.algebra(*given, iff(t_i / (t_j - 1) >= w(i) / w(j), keeps_up(w(i))))
        p.algebra(*given, iff((t_i + 1) / t_j >= w(i) / w(j), keeps_up(w(j))))
        p.algebra(w(i) > 0, w(j) > 0, t_i >= 0, t_j <= 1, keeps_up(w(i)))
        p.qed(p.given(known)(*order), by.picks_range(pi, i, k))

    ratios, products = _CONDITION[notion.key](n, m, w, pi), always_keeps_up(notion)
    known, wanted, order = (
        (ratios, products, (k, i, j)) if name == "cleared" else (products, ratios, (i, j, k))
    )
    words = f"The condition on prefixes, with its denominators {name}."
    formula = forall(every_sequence, known, wanted)
    return Lemma(Statement(f"{str(notion).lower()}_{name}", formula, words), script)


cleared, restored = (
    {notion.key: _in_other_form(notion, name) for notion in (WEF1, WWEF1)}
    for name in ("cleared", "restored")
)


def _without_denominators(p: Proof, utilities: Term) -> None:
    own, other, item = value(utilities, A, i, m), value(utilities, A, j, m), worth(utilities, b)
    removed, copied = own / w(i) >= (other - item) / w(j), (own + item) / w(i) >= other / w(j)
    for inequality, credit in ((removed, w(i)), (copied, w(j))):
        p.algebra(w(i) > 0, w(j) > 0, iff(inequality, w(i) * other <= w(j) * own + credit * item))


def _envy_ends(notion: Term) -> Script:
    def script(p: Proof, ties: TieBreaking) -> None:
        p.fix()
        credit = CREDIT[notion.key]
        p.have(always_keeps_up(notion), cleared[notion.key](n, m, w, pi), name="i keeps up with j")
        p.obtain(b, ties(by.one_item_suffices)(n, m, pi, u, A, i, j, w(j), w(i), credit))
        p.witness(b)
        _without_denominators(p, u(i))

    return script


wef1_if = both_readings(paper.wef1_if)(_envy_ends(WEF1))
wwef1_if = both_readings(paper.wwef1_if)(_envy_ends(WWEF1))


@both_readings(paper.wprop1_if)
def wprop1_if(p: Proof, ties: TieBreaking) -> None:
    p.fix()
    p.apply(ties(by.share_suffices)(n, m, pi, u, A, i, w(i) / Sum(w, n)), by.share_range(n, w, i))


def _on_k_items(p: Proof, ties: TieBreaking, fair: Fact, *agents: Term) -> None:
    """Obtains the notion's item b when all value k items at 1, and `fair` speaks of those."""
    p.obtain(A, p.obtain(v, ties(by.counts_are_utilities)(n, m, pi, k)).part(1))
    p.obtain(b, fair(A, *agents))
    p.have(worth(v, b) <= 1, worth, name="let all value k items at 1: bundles are worth counts")


def _condition_holds(p: Proof, ties: TieBreaking, notion: Term, fair: Fact) -> None:
    if notion is WPROP1:
        with p.claim(wprop1_condition(n, m, w, pi)):
            p.intro(k, i)
            _on_k_items(p, ties, fair, i)
        return
    with p.claim(always_keeps_up(notion), "i keeps up with j in the first k turns"):
        p.intro(i, j, k)
        _on_k_items(p, ties, fair, i, j)
        _without_denominators(p, v)
        for agent in (i, j):
            p.algebra(w(agent) > 0, worth(v, b) <= 1, w(agent) * worth(v, b) <= w(agent))
    p.apply(restored[notion.key](n, m, w, pi))


def _necessary(only_if: Statement, notion: Term, sufficiency: Lemma) -> tuple[Lemma, Lemma]:
    """The direction ⇒ uses 0/1 utilities alone, and so also shows that those are enough."""

    def from_all(p: Proof, ties: TieBreaking) -> None:
        p.fix(pi)
        _condition_holds(p, ties, notion, p.given(ties(guarantees))(lam(i, v)))

    def from_zero_one(p: Proof, ties: TieBreaking) -> None:
        p.fix(pi)
        for_all, for_zero_one = p.goal.args
        with p.claim(implies(for_all, for_zero_one)):
            p.intro(v, A)
            p.apply(p.given(for_all)(lam(i, v), A))
        with p.claim(implies(for_zero_one, for_all)):
            (fair,) = p.intro()
            _condition_holds(p, ties, notion, fair(v))
            p.apply(ties(sufficiency)(n, m, w, pi))

    zero_one = paper.zero_one_suffices[str(notion)]
    return both_readings(only_if)(from_all), both_readings(zero_one)(from_zero_one)


wef1_only_if, wef1_by_zero_one = _necessary(paper.wef1_only_if, WEF1, wef1_if)
wwef1_only_if, wwef1_by_zero_one = _necessary(paper.wwef1_only_if, WWEF1, wwef1_if)
wprop1_only_if, wprop1_by_zero_one = _necessary(paper.wprop1_only_if, WPROP1, wprop1_if)


@both_readings(paper.example_is_wwef1)
def example_is_wwef1(p: Proof, ties: TieBreaking) -> None:
    weights, sequence = paper.example_weights, paper.example_sequence
    with p.claim(wwef1_condition(2, 5, weights, sequence), "it meets the conditions of 3.2"):
        p.intro(k, i, j)
        own, other = picks(sequence, i, k), picks(sequence, j, k)
        p.use(picks(sequence, 1, 5), picks(sequence, 2, 5))
        p.algebra(i == 1, j == 2, own == 1, other >= 2, other <= 4, p.goal)
        p.algebra(i == 2, j == 2, own == other, other >= 2, p.goal)
    p.apply(ties(wwef1_if)(2, 5, weights, sequence))
