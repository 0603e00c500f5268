"""Proposes a proof for a claim that has no script. Nothing here is trusted."""

from collections.abc import Sequence

from verify.logic import Fact, Lemma, Statement, Term
from verify.logic.chaining import derive


def find_proof(formula: Term, lemmas: Sequence[Lemma] = ()) -> Lemma | None:
    """A lemma whose theorem is exactly the closed `formula`, or None if no proof is found.

    The proof may cite the `lemmas`, of which only those that it needs are proved.
    """
    theorem = derive(formula, lemmas)
    if theorem is None:
        return None
    return Lemma(Statement("the claim", formula), lambda p: p.qed(Fact(theorem)))
