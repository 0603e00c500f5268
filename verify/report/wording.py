"""Sentences on results and definitions that text, HTML and LaTeX share."""

from collections.abc import Sequence
from typing import NamedTuple

from verify.base.text import counted
from verify.kernel.syntax import subterms
from verify.kernel.terms import DEFINITIONS
from verify.logic import Statement, Term
from verify.logic.notation import equation, text
from verify.logic.statements import section_of
from verify.results.verdicts import PartVerdict, ResultVerdict

LEGEND = (
    "[n] is {1, …, n}. π(k) is the agent who picks in turn k, and t_i(k) counts agent i's turns "
    "among the first k. A(g) is the agent who gets item g, and M_j is agent j's bundle in A. What "
    "a phrase does not name is the n, m, w, u or π in scope, but a sequence or an allocation "
    "brings its own n and m. A list such as (2, 1) gives a function from 1 on, and its last value "
    "repeats."
)


class Section(NamedTuple):
    heading: str
    noun: str  # for counting its results
    origin: str = ""  # if they are not the paper's


# In the order of `section_of`.
SECTIONS = (
    Section("The paper's numbered results", "numbered result"),
    Section("Further results that the paper states or cites", "further result"),
    Section(
        "Not the paper's: on its definitions and conventions",
        "supporting result",
        "It shows that the definitions here serve the paper's.",
    ),
    Section(
        "Not the paper's: its open questions, and other notions",
        "additional result",
        "The paper does not state this.",
    ),
)


def by_section(results: Sequence[ResultVerdict]) -> dict[Section, list[ResultVerdict]]:
    """The sections that have any of the results."""
    found = {
        section: [result for result in results if section_of(result.kind) == number]
        for number, section in enumerate(SECTIONS)
    }
    return {section: own for section, own in found.items() if own}


def origin(result: ResultVerdict) -> str:
    return SECTIONS[section_of(result.kind)].origin


def how_proved(part: PartVerdict) -> str:
    finder = "Found by the automatic prover and checked" if part.automatic else "Proved"
    return f"{finder} in the kernel, from {counted(len(part.steps), 'solver step')} in all"


def _has_notation(definition: Term) -> bool:
    shown = definition.hint
    return bool(shown and (shown.notation or shown.noun or shown.symbol))


def as_typed(definition: Term) -> str:
    return text(equation(definition)[0], raw=True)


def given_in_place(statements: Sequence[Statement]) -> list[list[Term]]:
    """For each statement, the definitions that it is the first to mention and that its reader
    needs at once: a `…_condition`, and one that has nothing but a name."""
    seen, found = set[int](), []
    for statement in statements:
        own = {p.key: p for p in subterms(statement.formula) if p.op in DEFINITIONS}
        new = [one for key, one in own.items() if key not in seen]
        found.append([d for d in new if d.data.endswith("_condition") or not _has_notation(d)])
        seen.update(own)
    return found
