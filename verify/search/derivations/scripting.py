"""Lemmas made on the spot, and what is left of them outside their process."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from verify import kernel
from verify.judge.evidence import results_behind
from verify.logic import Lemma, Proof, Statement, Term
from verify.suites import catalogue


@dataclass(frozen=True)
class Certificate:
    """What is left of a theorem outside its process: the claim, and the results that it cites."""

    formula: Term
    by: tuple[str, ...]


def scripted(name: str, formula: Term, script: Callable[[Proof], None]) -> Lemma:
    return Lemma(Statement(name, formula), script)


def certify(proof: Lemma, claim: Term) -> Certificate:
    """The only source of `proved` in a check. Raises `ProofError` unless the kernel agrees."""
    kernel.establishes(proof.theorem, claim)
    paper = catalogue()

    def cited(lemma: Lemma) -> Iterator[Lemma]:
        for used in lemma.basis.cited:
            yield from [used] if paper.results_with(used.statement) else cited(used)

    return Certificate(claim, tuple(sorted(results_behind(paper, cited(proof)))))
