"""Which sequences guarantee the notions from beyond the paper. None of these is the paper's."""

from theorems.sequences import every_sequence
from verify.logic import Result, Statement, Term, between, forall
from verify.model import (
    EF1,
    EFX,
    PROP1,
    WEF,
    WPROP,
    ef1_condition,
    efx_condition,
    guarantees,
    prop1_condition,
    wef_condition,
    wprop_condition,
)
from verify.model.variables import m, n, pi, w, x, y


def _characterized(name: str, notion: Term, condition: Term, words: str) -> Result:
    """x and y, where the notion has them, lie in [0, 1]."""
    ranges = (x, y, between(0, x, 1), between(0, y, 1)) if notion.free else ()
    fair, holds = guarantees(notion, n, m, w, pi), condition(n, m, w, pi)
    parts = [
        Statement(
            f"{name}/if",
            forall(ranges, every_sequence, holds, fair),
            f"A sequence that meets the condition guarantees {notion}.",
        ),
        Statement(
            f"{name}/only-if",
            forall(ranges, every_sequence, fair, holds),
            f"A sequence that guarantees {notion} meets the condition.",
        ),
    ]
    return Result(name, words, parts, kind="Beyond")


WEF_PREFIXES = _characterized(
    "wef-prefixes",
    WEF(x, y),
    wef_condition(x, y),
    "For x and y in [0, 1], a picking sequence satisfies WEF(x, y) if and only if "
    "(t_i + y)/w_i ≥ (t_j − x)/w_j for every prefix and all agents i, j.",
)
WPROP_PREFIXES = _characterized(
    "wprop-prefixes",
    WPROP(x, y),
    wprop_condition(x, y),
    "For x and y in [0, 1], a picking sequence satisfies WPROP(x, y) if and only if "
    "(t_i + y)/w_i ≥ (k − n·x)/Σw for every prefix, of length k, and every agent i.",
)
EF1_PREFIXES = _characterized(
    "ef1-prefixes",
    EF1,
    ef1_condition,
    "A picking sequence satisfies EF1 if and only if t_i ≥ t_j − 1 for every prefix and all "
    "agents i, j.",
)
EFX_PREFIXES = _characterized(
    "efx-prefixes",
    EFX,
    efx_condition,
    "A picking sequence satisfies EFX if and only if nobody picks who has ever had more picks "
    "than another agent.",
)
PROP1_PREFIXES = _characterized(
    "prop1-prefixes",
    PROP1,
    prop1_condition,
    "A picking sequence satisfies PROP1 if and only if t_i ≥ k/n − 1 for every prefix, of length "
    "k, and every agent i.",
)
