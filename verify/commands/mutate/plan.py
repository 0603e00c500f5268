"""Which mutants a suite has."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from verify.commands.mutate.edits import DROP, Edit, edits_of, other_notions
from verify.commands.mutate.witnesses import witness_edits
from verify.logic import Result, Term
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


def is_negative(formula: Term) -> bool:
    """Whether it says that a counterexample exists."""
    conclusion = conclusion_of(formula)
    return formula.op == "exists" or (conclusion.op == "not" and conclusion.args[0].op == "app")


def variants_of(suite: Suite, ids: Iterable[str] | str = ()) -> list[Variant]:
    """The changes to formulas. Left out: one that plainly claims less, one that gives another
    statement of the suite, and one to a definition that an earlier result has had."""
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
            for edit in (_of_negative if is_negative(part.formula) else edits_of)(part.formula):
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


def _of_negative(formula: Term) -> Iterator[Edit]:
    """Its hypotheses say which rules fail. Whether others do is research, and no near miss."""
    for edit in edits_of(formula):
        is_hypothesis = conclusion_of(edit.term).key == conclusion_of(formula).key
        if not (edit.definition or is_hypothesis or edit.change.startswith(DROP)):
            yield edit
    yield from other_notions(formula)


def witness_variants(result: Result, shown: Mapping[str, PartVerdict]) -> list[Variant]:
    """The changes to the result's witnesses, which are in the verdicts on its parts."""
    variants: dict[str, Variant] = {}
    for part in result.parts:
        if (verdict := shown.get(part.name)) and verdict.method == "witness":
            for change, term, *_ in witness_edits(part.formula, verdict):
                new = Variant(result.id, change, of_witness=True)
                variants.setdefault(change, new).parts[part.name] = term
    return list(variants.values())
