"""From the sequences of a family to its allocation rule, and back."""

from verify.logic import Proof, forall, lemma
from verify.model.basics import instance
from verify.model.families import always, rule
from verify.model.rules import satisfies
from verify.model.sequences import guarantees
from verify.model.variables import A, P, Pi, m, n, pi, u, w


@lemma(forall(Pi, P, always(Pi, guarantees(P)), satisfies(rule(Pi), P)))
def rule_satisfies(p: Proof) -> None:
    """A family satisfies a notion if each of its sequences guarantees it."""
    each, *_, outcome = p.intro(Pi, P, n, m, w, u, A)
    p.obtain(pi, outcome)
    p.qed(each(n, m, w, pi, u, A), instance)


@lemma(forall(Pi, P, satisfies(rule(Pi), P), always(Pi, guarantees(P))))
def sequences_guarantee(p: Proof) -> None:
    """If a family satisfies a notion, each of its sequences guarantees it."""
    fair, *_ = p.intro(Pi, P, n, m, w, pi, u, A)
    with p.claim(rule(Pi, n, m, w, u, A)):
        p.witness(pi)
    p.qed(fair(n, m, w, u, A), instance)
