"""From the sequences of a family to its allocation rule, and back."""

from verify.logic import Proof, forall
from verify.model.families import always, rule
from verify.model.lemmas.readings import TieBreaking, both_readings
from verify.model.rules import satisfies
from verify.model.sequences import guarantees
from verify.model.variables import A, P, Pi, m, n, pi, u, w


@both_readings(forall(Pi, P, always(Pi, guarantees(P)), satisfies(rule(Pi), P)))
def rule_satisfies(p: Proof, ties: TieBreaking) -> None:
    """A family satisfies a notion if each of its sequences guarantees it."""
    p.intro(Pi, P, n, m, w, u, A)
    p.obtain(pi, ties(rule)(Pi, n, m, w, u, A))
    p.qed(p.given(always)(n, m, w, pi, u, A))


@both_readings(forall(Pi, P, satisfies(rule(Pi), P), always(Pi, guarantees(P))))
def sequences_guarantee(p: Proof, ties: TieBreaking) -> None:
    """If a family satisfies a notion, each of its sequences guarantees it."""
    p.intro(Pi, P, n, m, w, pi, u, A)
    with p.claim(ties(rule)(Pi, n, m, w, u, A)):
        p.witness(pi)
