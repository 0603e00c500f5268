"""A claim within limits on its instances, and the record that the kernel has proved it. Trusted."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from verify import kernel
from verify.base.sizes import Limits
from verify.judge.evidence import results_behind
from verify.kernel.syntax import exposed
from verify.kernel.terms import body_at
from verify.logic import Lemma, Proof, Statement, Term, forall
from verify.model.variables import m, n
from verify.suites import catalogue


@dataclass(frozen=True)
class Certificate:
    """What is left of a theorem outside its process: the claim, and the results that it cites."""

    formula: Term
    by: tuple[str, ...]


def within(limits: Limits, extra: tuple[int, int] = (0, 0)) -> list[Term]:
    """The limits as hypotheses on n and m, for an instance that is larger by `extra`."""
    sizes = zip((n, m), extra, (limits.agents, limits.items), strict=True)
    return [size <= limit - more for size, more, limit in sizes if limit is not None]


def limited(claim: Term, limits: Limits, extra: tuple[int, int]) -> Term:
    """Every property of a rule begins "for all n and m". This puts the limits on those."""
    if not (hypotheses := within(limits, extra)):
        return claim
    for size in n, m:
        claim = body_at(exposed(claim, "forall"), size)
    return forall(n, m, *hypotheses, claim)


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
