"""Chains of equations and inequalities, as `Proof.chain` reads them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from verify.kernel.inference import ProofError
from verify.kernel.sorts import INT, REAL
from verify.kernel.terms import Operand, Term, as_term, build
from verify.logic.facts import Fact
from verify.logic.knowledge import Reason
from verify.logic.matching import is_nonlinear

_SIGNS = {"=": "eq", "==": "eq", "<": "lt", "<=": "le", "≤": "le", ">": "gt", ">=": "ge", "≥": "ge"}


@dataclass(frozen=True)
class Link:
    op: str
    left: Term
    right: Term
    reasons: list[Reason] = field(default_factory=list)

    @property
    def formula(self) -> Term:
        return build(self.op, self.left, self.right)

    @property
    def is_nonlinear(self) -> bool:
        return is_nonlinear(self.formula)


def links_of(first: Operand, rest: Sequence[Operand | Reason]) -> list[Link]:
    links, left, parts = list[Link](), as_term(first), iter(rest)
    for part in parts:
        if isinstance(part, str) and part in _SIGNS:
            right = next(parts, "")
            if isinstance(right, str | Fact) or as_term(right).sort not in (INT, REAL):
                raise ProofError(f"in a chain, a number must follow '{part}'")
            links.append(Link(_SIGNS[part], left, as_term(right)))
            left = links[-1].right
        elif links and isinstance(part, Fact | Term | str):
            links[-1].reasons.append(part)
        else:
            raise ProofError(f"in a chain, one of = < ≤ > ≥ must follow {left}")
    if not links:
        raise ProofError("a chain needs a sign, as in chain(a, '≤', b)")
    return links


def overall(links: Sequence[Link]) -> Term:
    """What the chain says of its two ends."""
    ops = {link.op for link in links}
    if ops & {"lt", "le"} and ops & {"gt", "ge"}:
        raise ProofError("a chain cannot both rise and fall")
    strongest = next(op for op in ("lt", "gt", "le", "ge", "eq") if op in ops)
    return build(strongest, links[0].left, links[-1].right)
