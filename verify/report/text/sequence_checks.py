"""The verdict on one sequence, as text or LaTeX."""

from collections.abc import Iterator

from verify.base.text import counted
from verify.exact.instance import label
from verify.exact.properties import QUOTAS, Property
from verify.report.styles import latex_escape
from verify.report.text.story import latex_story, story
from verify.results.orders import SequenceCheck

_WHAT_WAS_CHECKED = {
    Property.LOWER_QUOTA: "Every agent has at least her share of the turns, rounded down.",
    Property.QUOTA: "Every agent has her share of the turns, rounded down or up.",
}


def check_lines(check: SequenceCheck) -> Iterator[str]:
    yield from _verdict(check)
    if check.counterexample:
        yield ""
        yield story(check.counterexample)


def check_latex_lines(check: SequenceCheck) -> Iterator[str]:
    if check.counterexample:
        yield latex_story(check.counterexample)
    else:
        yield from map(latex_escape, _verdict(check))


def _verdict(check: SequenceCheck) -> Iterator[str]:
    name, failure = check.property.label, check.failure
    if failure is None:
        if check.property in QUOTAS:
            yield f"proved: with these weights the sequence meets {name}."
            yield _WHAT_WAS_CHECKED[check.property]
        else:
            yield f"proved: with these weights the sequence guarantees {name}, for all utilities."
            yield f"Every prefix meets the condition of Theorem {check.theorem()}."
        return
    has = f"{label('agent', check.agents, failure.agent - 1)} has {counted(failure.picks, 'pick')}"
    if failure.other is not None:
        has += f" and {label('agent', check.agents, failure.other - 1)} has {failure.other_picks:,}"
    broken = name if check.property in QUOTAS else f"the condition of Theorem {check.theorem()}"
    yield f"refuted: after {counted(failure.length, 'turn')} {has},"
    yield f"which breaks {broken}."
