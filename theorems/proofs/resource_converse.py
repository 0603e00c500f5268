"""The converse of Theorem 3.4: with suitable utilities, a bundle's value counts early turns."""

from theorems import beyond
from verify.logic import Proof, among, cases, forall, iff, lam, lemma, natural, proves
from verify.model import lemmas as by
from verify.model import picks, prefers, produces, resource_monotone, rule, taken, value
from verify.model.variables import Pi, g, i, j, k, m, n, pi, pi2, s, w

_first_k = lam(g, cases(g <= k, 1, 0))
_all_want_them = lam(i, _first_k)


@lemma(forall(m, pi, k, produces(m, pi, _all_want_them, pi)))
def items_go_in_order(p: Proof) -> None:
    """If everyone values the first k items at 1 and the rest at 0, item s goes in turn s."""
    p.fix(k)
    in_order = lam(s, s)
    with p.claim(forall(g, s, iff(taken(in_order, g, s), among(g, s)))):
        p.induct(s)
    p.witness(in_order)
    p.qed(prefers)


@lemma(
    forall(
        (pi, j, natural(k), natural(m)),
        value(_first_k, pi, j, m) == picks(pi, j, cases(m <= k, m, k)),
    )
)
def value_counts_early_turns(p: Proof) -> None:
    """A bundle is then worth its owner's picks in the first k turns."""
    p.induct(m)
    p.qed(by.value_step(_first_k, pi, j, m))


@proves(beyond.resource_converse)
def resource_converse(p: Proof) -> None:
    p.fix(pi2)
    with p.premise(by.no_first_difference(pi, pi2, m)):
        p.intro(k)
        picker = pi(k)
        for order, items in ((pi, m), (pi2, m + 1)):
            with p.claim(rule(Pi, n, items, w, _all_want_them, order)):
                p.witness(order)
                p.qed(items_go_in_order(items, order, k))
            p.use(value_counts_early_turns(order, picker, k, items))
        p.have(
            picks(pi, picker, k) <= picks(pi2, picker, k),
            p.given(resource_monotone)(n, m, w, _all_want_them, pi, pi2, picker),
            name="if all value the first k items at 1, the picker of turn k loses no turn",
        )
        p.qed(by.picks_agree(pi, pi2, k - 1, picker, k - 1))
