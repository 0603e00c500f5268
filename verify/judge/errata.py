"""When a claim of the paper's text counts as refuted. Trusted."""

from verify.base.status import Status
from verify.model.corrections import Erratum
from verify.results.verdicts import PartVerdict


def standing_of(erratum: Erratum, verdict: PartVerdict) -> Status:
    """`refuted` if the `verdict` proves the negation of the `erratum`'s claim, else `unknown`."""
    shown = verdict.name == erratum.refutation.name and verdict.status is Status.PROVED
    return Status.REFUTED if shown else Status.UNKNOWN
