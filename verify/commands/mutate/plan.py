"""Which mutants a suite has."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from verify.commands.mutate.edits import edits_of
from verify.logic import Statement, Term
from verify.suites import Suite


@dataclass(eq=False)
class Variant:
    """One change to a result, made in each of its parts that has the place."""

    id: str
    change: str
    parts: dict[str, Term] = field(default_factory=dict)  # by the name of the original


def _is_negative(part: Statement, suite: Suite) -> bool:
    """Whether it says that a counterexample exists, so that a search can hardly find one to it."""
    conclusion = part.formula
    while conclusion.op in ("forall", "implies"):
        conclusion = conclusion.args[-1]
    denies = conclusion.op == "not" and conclusion.args[0].op == "app"
    return (
        denies
        or part.formula.op == "exists"
        or any(witness.statement is part for witness in suite.witnesses)
    )


def variants_of(suite: Suite, ids: Iterable[str] | str = ()) -> list[Variant]:
    """Left out: a negative result, a change that plainly claims less, and a change to a
    definition that an earlier result has had."""
    variants: dict[tuple[str, str, int], Variant] = {}
    owners: dict[str, str] = {}
    formulas: set[int] = set()
    wanted = {part.name for result in suite.select(ids) for part in result.parts}
    waiting = wanted & set(suite.statements)
    for result in suite.results:
        if not waiting:
            break
        waiting -= {part.name for part in result.parts}
        for part in (part for part in result.parts if not _is_negative(part, suite)):
            seen = Counter[str]()
            for edit in edits_of(part.formula):
                seen[edit.change] += 1
                if edit.effect < 0 or edit.term.key in formulas:
                    continue
                if edit.definition and owners.setdefault(edit.change, result.id) != result.id:
                    continue
                formulas.add(edit.term.key)
                count = seen[edit.change]
                change = edit.change + (f" (occurrence {count})" if count > 1 else "")
                key = (result.id, edit.change, count)
                variants.setdefault(key, Variant(result.id, change)).parts[part.name] = edit.term
    return [variant for variant in variants.values() if wanted & set(variant.parts)]
