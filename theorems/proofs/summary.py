"""The caption of Table 1: every rule is weight-monotone for two agents."""

from collections.abc import Callable

from theorems import summary as paper
from theorems.proofs import divisor_consistency, nash, quota
from theorems.proofs.divisor_functions import are_divisor_functions
from verify.logic import Proof, proves
from verify.model import TRADITIONAL


def _script(name: str) -> Callable[[Proof], None]:
    def script(p: Proof) -> None:
        if name in TRADITIONAL:
            general = divisor_consistency.weight_monotonicity(TRADITIONAL[name])
            p.qed(general, are_divisor_functions[name])
        else:
            p.qed(quota.monotone_for_two if name == "quota" else nash.is_weight_monotone(2))

    return script


monotone_for_two = {
    name: proves(statement)(_script(name)) for name, statement in paper.monotone_for_two.items()
}
