"""What a writer needs to know about a step that failed."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Protocol

from verify import kernel
from verify.kernel.inference import ProofError
from verify.kernel.sorts import BOOL
from verify.kernel.syntax import definitions_under, head_of, subterms
from verify.kernel.terms import DEFINITIONS, Term
from verify.logic.breaking import breaking_values
from verify.logic.facts import Fact
from verify.logic.knowledge import FailedStep, Reason, briefly
from verify.logic.matching import has_quantifier, is_nonlinear

_MOST_FACTS, _MOST_VALUES, _MOST_TRIED, _MOST_LEMMAS = 20, 12, 8, 3


class Described(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def formula(self) -> Term: ...

    @property
    def words(self) -> str: ...


# Each gives the statements of lemmas that may be suggested. `verify.model.lemmas` adds its own.
libraries: list[Callable[[], Iterable[Described]]] = []


def explanation(failure: FailedStep) -> list[str]:
    """The goal, the facts at hand, values that break the step, and what might mend it."""
    parts = (part for fact in failure.facts for part in (fact.args if fact.op == "and" else [fact]))
    facts = list(dict.fromkeys(map(str, parts)))
    if len(facts) > _MOST_FACTS:
        facts = [f"… {len(facts) - _MOST_FACTS} earlier ones", *facts[-_MOST_FACTS:]]
    heading, values = _values(failure)
    sections = {
        "goal": [str(failure.goal)],
        "facts at hand": facts or ["none"],
        heading: values,
        "might help": [] if heading == "values that break it" else list(_remedies(failure)),
    }
    return [
        line
        for title, entries in sections.items()
        if entries
        for line in (f"{title}:", *(f"  {entry}" for entry in entries))
    ]


def _values(failure: FailedStep) -> tuple[str, list[str]]:
    values = breaking_values(failure.goal, failure.instances)
    # Only values of variables, where no quantifier is open, show that the step is wrong.
    wrong = bool(values) and all(head_of(term).op == "var" for term, _ in values)
    wrong = wrong and not any(map(has_quantifier, failure.facts))
    shown = [f"{term} = {value}" for term, value in values if term.sort != BOOL or term.op == "var"]
    if len(shown) > _MOST_VALUES:
        shown[_MOST_VALUES:] = ["…"]
    heading = "values that break it" if wrong else "values that break it, for all the step knows"
    return heading, [", ".join(shown)] if shown else []


def _remedies(failure: FailedStep) -> Iterator[str]:
    stated = [failure.goal, *failure.facts]
    folded = [one for one in definitions_under(*stated) if one.op == "def"]
    folded = [one for one in folded if not has_quantifier(one)]
    if folded and _closes(failure, folded):
        for definition in list(folded):
            fewer = [one for one in folded if one is not definition]
            folded = fewer if _closes(failure, fewer) else folded
        if folded:
            yield f"the reason {', '.join(map(str, folded))} closes the step, by unfolding"
            return
    known = (law for library in libraries for law in library())
    laws = related(failure.goal, failure.facts, known)[:_MOST_TRIED]
    closing = [law for law in laws if _closes(failure, [Fact(kernel.assume(law.formula))])]
    for law in (closing or laws)[:_MOST_LEMMAS]:
        yield f"{law.name}{' closes the step' if closing else ''}: {law.words}"
    if not closing and any(map(is_nonlinear, [failure.goal, *failure.instances])):
        yield "a product or quotient of unknowns needs p.hence, with its premises as reasons"


def _closes(failure: FailedStep, reasons: Sequence[Reason]) -> bool:
    with suppress(ProofError), briefly():
        failure.retry(reasons)
        return True
    return False


def symbols_in(*terms: Term) -> set[str]:
    """The names of the definitions, ln and power, wherever the terms mention them."""
    parts = (part for term in terms for part in subterms(term))
    return {part.data for part in parts if part.op in (*DEFINITIONS, "const")}


def related(goal: Term, facts: Sequence[Term], laws: Iterable[Described]) -> list[Described]:
    """The laws that conclude something about the goal's notions, those first that need the
    fewest others."""
    wanted, at_hand = symbols_in(goal), symbols_in(goal, *facts)
    wanted = wanted or at_hand
    at_hand |= {one.data for one in definitions_under(goal, *facts)}
    ranked = []
    for law in laws:
        conclusion, own = law.formula, symbols_in(law.formula)
        while conclusion.op in ("forall", "implies"):
            conclusion = conclusion.args[-1]
        if shared := symbols_in(conclusion) & wanted:
            size = sum(1 for _ in subterms(law.formula))
            ranked.append(((len(own - at_hand), -len(shared), -len(own & at_hand), size), law))
    return [law for _, law in sorted(ranked, key=lambda pair: pair[0])]
