"""How a slip in a text, and the steps of a printed proof, are written down for checking."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from verify.logic import Statement, Term, negate


@dataclass(frozen=True, eq=False)
class Erratum:
    """A claim that the text makes or needs, to be refuted by a witness, and what replaces it.

    `measures` are terms over the claim's variables. Their values at the witness show the failure.
    `failure` opens the evidence, and must not call a sentence false that only has a gap.
    """

    id: str
    where: str
    problem: str
    claim: Statement
    measures: Mapping[str, Term]
    repair: str
    repaired: Sequence[Statement]
    failure: str

    @cached_property
    def refutation(self) -> Statement:
        return Statement(f"{self.id}/refutation", negate(self.claim.formula))


@dataclass(frozen=True, eq=False)
class PrintedProof:
    """The steps of the paper's proof of one result, each with only the premises given for it."""

    result: str
    notation: str
    steps: Sequence[Statement]
