"""The caption of Table 1: every rule is weight-monotone for two agents."""

from collections.abc import Callable

from theorems import summary as paper
from theorems.proofs import quota
from theorems.proofs.divisor_consistency import weight_monotonicity
from theorems.proofs.divisor_functions import are_divisor_functions
from theorems.proofs.nash import is_weight_monotone
from verify.logic import Lemma, Proof
from verify.model import TRADITIONAL


def _script(name: str) -> Callable[[Proof], None]:
    if name not in TRADITIONAL:
        return lambda p: p.qed(quota.monotone_for_two if name == "quota" else is_weight_monotone(2))
    return lambda p: p.qed(weight_monotonicity(TRADITIONAL[name]), are_divisor_functions[name])


for_two = [Lemma(statement, _script(name)) for name, statement in paper.monotone_for_two.items()]
