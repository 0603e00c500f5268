"""Proposes a proof for a claim that has no script. Nothing here is trusted."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

import verify.model.tactics  # noqa: F401 (tells the prover about the subject)
from verify.kernel.syntax import definitions_under, head_of
from verify.logic import Fact, Lemma, Proof, ProofError, Statement, Term, Theorem
from verify.logic.auto import STEPS, Unproved, prove
from verify.logic.auto.deferred import Deferred
from verify.logic.auto.laws import Citable
from verify.logic.auto.shapes import about_functions, by_key, parts
from verify.logic.knowledge import Reason
from verify.logic.proof import Heading

_laws: WeakKeyDictionary[Lemma, Citable] = WeakKeyDictionary()


class _Uncitable(ProofError):
    """The proof that was found cites a lemma whose own script fails."""


def _law(lemma: Lemma) -> Citable:
    def theorem() -> Theorem:
        try:
            return lemma.theorem
        except ProofError:
            raise _Uncitable(lemma) from None

    if lemma not in _laws:
        name = lemma.statement.name
        numbered = name[0].isdigit()  # a reader knows the paper's own results best
        _laws[lemma] = Citable(Deferred(lemma.statement.formula, theorem), (), name, not numbered)
    return _laws[lemma]


def _related(formula: Term, laws: Sequence[Citable]) -> list[Citable]:
    """Without those that are about two things of which neither the claim nor the paper speaks."""
    familiar = {one.key for one in definitions_under(formula)}
    familiar.update(*(_names(law.fact.formula) for law in laws if not law.rank))

    def strange(said: Term) -> frozenset[int]:
        # A claim with a limit on its sizes has its outermost definition written out.
        return _names(said) - familiar - {head_of(said).key}

    return [law for law in laws if len(strange(law.fact.formula)) < 2]


@by_key
def _names(formula: Term) -> frozenset[int]:
    return frozenset(part.key for part in parts(formula) if part.op == "def")


def find_proof(formula: Term, lemmas: Sequence[Lemma] = (), steps: int = STEPS) -> Lemma | None:
    """A lemma whose theorem is exactly the closed `formula`, or None if no proof is found.

    The proof may cite the `lemmas`, of which only those that it needs are proved. The search
    takes at most so many `steps`.
    """
    try:
        found = prove(formula, (), _related(formula, list(map(_law, lemmas))), steps)
    except Unproved as error:
        if not isinstance(cause := error.__cause__, _Uncitable):
            return None
        return find_proof(formula, [one for one in lemmas if one is not cause.args[0]], steps)

    outline = [Heading(0, *step) for step in found.outline]

    def script(p: Proof) -> None:
        p.outline += outline
        p.qed(Fact(found.theorem))

    lemma = Lemma(Statement("the claim", formula), script)
    lemma.outline = outline
    return lemma


def auto_step(proof: Proof, hints: Sequence[Reason], steps: int = STEPS) -> None:
    """Ends the `proof`'s goal from its facts and the `hints`, in at most so many `steps`."""
    proof.use(*(hint for hint in hints if not isinstance(hint, Lemma)))
    known = [fact.theorem for fact in (*proof.facts, *hints) if isinstance(fact, Fact)]
    general = [one for one in known if about_functions(one.claim)]
    laws = [Citable(Deferred(one.claim, lambda one=one: one)) for one in general]  # type: ignore[misc]
    found = prove(proof.goal, known, laws, steps)
    proof.qed(Fact(found.theorem))
