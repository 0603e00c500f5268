"""Reads "b is 0 or an item of j's" as the paper writes it: B ⊆ M_j with |B| ≤ 1."""

from collections.abc import Sequence

from verify.kernel.syntax import any_of, between, subterms
from verify.kernel.terms import Term
from verify.logic.notation.boxes import Box
from verify.logic.notation.quantifiers import IDIOMS
from verify.logic.notation.usages import usage_of
from verify.logic.notation.writer import Writer
from verify.model.basics import worth
from verify.model.variables import A, b, j, m

_SETS = {"eq": "B ⊆ {A}_{j} with |B| ≤ 1", "ne": "B ⊆ [{m}] ∖ {A}_{j} with |B| ≤ 1"}


def _set_of_at_most_one(
    writer: Writer, item: Term, parts: Sequence[Term]
) -> tuple[Box, int, Writer] | None:
    if len(parts) < 3 or parts[0].op != "between" or parts[1].op != "or" or item.sort != b.sort:
        return None
    items, owned = parts[0].args[2], parts[1].args[-1]
    if owned.op not in _SETS or owned.args[0].op != "app":
        return None
    owners, agent = owned.args[0].args[0], owned.args[1]
    if not usage_of(owners).letter or any(name.startswith("B") for name in writer.names):
        return None
    expected = between(0, item, m), any_of(item == 0, Term(owned.op, (owners(item), agent)))
    # The set must tell all that the formula says of the item.
    rest = [part for formula in (agent, *parts[2:]) for part in subterms(formula)]
    valued = [p for p in rest if p.op == "app" and p.args[0].key == worth.key and p.args[2:]]
    if (
        [part.key for part in parts[:2]] != [part.key for part in expected]
        or sum(p.key == item.key for p in rest) != sum(p.args[2].key == item.key for p in valued)
        or item.data in agent.free
        or writer.sizes.get(owners.key, {"m": m})["m"].key != items.key
        or writer.labels
        or writer.singletons
    ):
        return None
    laid = writer.phrase([_SETS[owned.op]], [A, j, m], [owners, agent, items], True)
    return laid and (laid[0], 2, writer.with_singleton(item, "B"))


IDIOMS.append(_set_of_at_most_one)
