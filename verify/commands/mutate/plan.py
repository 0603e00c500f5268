"""Which mutants a suite has."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain

from verify.commands.mutate.edits import Edit, edits_of, other_notions
from verify.commands.mutate.witnesses import IN_THE_WITNESS, witness_edits
from verify.logic import Result, Statement, Term
from verify.results.verdicts import PartVerdict
from verify.suites import Suite

_NOT_THE_PAPERS = ("Beyond", "Convention")


@dataclass(eq=False)
class Variant:
    """One change to a result, made in each of its parts that has the place."""

    id: str
    change: str
    parts: dict[str, Term] = field(default_factory=dict)  # by the name of the original
    of_witness: bool = False


def chosen(suite: Suite, ids: Iterable[str] | str = ()) -> list[Result]:
    """With no IDs, all of a file; or what the paper itself states, cites or takes for granted."""
    names = [ids] if isinstance(ids, str) else list(ids)
    results = suite.select(names)
    return [one for one in results if names or suite.path or one.kind not in _NOT_THE_PAPERS]


def conclusion_of(formula: Term) -> Term:
    return conclusion_of(formula.args[-1]) if formula.op in ("forall", "implies") else formula


def _is_negative(formula: Term) -> bool:
    """Whether it says that a counterexample exists."""
    conclusion = conclusion_of(formula)
    return formula.op == "exists" or (conclusion.op == "not" and conclusion.args[0].op == "app")


def variants_of(
    suite: Suite, ids: Iterable[str] | str = (), verdicts: Mapping[str, PartVerdict] | None = None
) -> list[Variant]:
    """The `verdicts`, by the names of statements, have the witnesses that are to be changed.

    Left out: a change that plainly claims less, and a change to a definition that an earlier
    result has had.
    """
    variants: dict[tuple[str, str, int], Variant] = {}
    owners: dict[str, str] = {}
    formulas = {statement.formula.key for statement in suite.statements.values()}
    wanted = {part.name for result in chosen(suite, ids) for part in result.parts}
    waiting = wanted & set(suite.statements)
    for result in suite.results:
        if not waiting:
            break
        waiting -= {part.name for part in result.parts}
        for part in result.parts:
            seen = Counter[str]()
            for edit in _edits(part, (verdicts or {}).get(part.name)):
                seen[edit.change] += 1
                if edit.effect < 0 or edit.term.key in formulas:
                    continue
                if edit.definition and owners.setdefault(edit.change, result.id) != result.id:
                    continue
                formulas.add(edit.term.key)
                count = seen[edit.change]
                change = edit.change + (f" (occurrence {count})" if count > 1 else "")
                key = (result.id, edit.change, count)
                new = Variant(result.id, change, of_witness=change.startswith(IN_THE_WITNESS))
                variants.setdefault(key, new).parts[part.name] = edit.term
    return [variant for variant in variants.values() if wanted & set(variant.parts)]


def _edits(part: Statement, verdict: PartVerdict | None) -> Iterable[Edit]:
    witnessed = verdict and verdict.method == "witness"
    changed = witness_edits(part.formula, verdict) if verdict and witnessed else ()
    if not _is_negative(part.formula):
        return chain(edits_of(part.formula), changed)
    # Whether a wider class of rules fails too is a question of research, not a near miss.
    denied = conclusion_of(part.formula).key
    own = (
        edit
        for edit in edits_of(part.formula)
        if not edit.definition and conclusion_of(edit.term).key != denied
    )
    return chain(own, other_notions(part.formula), changed)
