"""The verdict on one sequence, as text or LaTeX."""

from collections.abc import Iterator

from verify.base.status import Status
from verify.base.text import counted
from verify.exact.instance import label
from verify.report.styles import latex_escape
from verify.report.text.story import latex_story, story
from verify.results.orders import SequenceCheck

_WHAT_WAS_CHECKED = {
    "lower-quota": "Every agent has at least her share of the turns, rounded down.",
    "upper-quota": "Every agent has at most her share of the turns, rounded up.",
    "quota": "Every agent has her share of the turns, rounded down or up.",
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
    name, failure, by = check.property.label, check.failure, check.theorem()
    condition = by and f"the condition of {'Theorem' if by[0].isdigit() else 'the result'} {by}"
    if check.status is Status.PROVED and check.property.of_sequences:
        yield f"proved: with these weights the sequence meets {name}."
        yield _WHAT_WAS_CHECKED.get(check.property.value, "Its definition was evaluated exactly.")
    elif check.status is Status.PROVED:
        yield f"proved: with these weights the sequence guarantees {name}, for all utilities."
        yield f"Every prefix meets {condition}." if condition else "The kernel has proved it."
    elif check.status is Status.BOUNDED:
        yield f"bounded: the search finds no utilities under which the sequence fails {name}."
        yield "It covers all real utilities, but the kernel has not proved it."
    elif check.status is not Status.REFUTED:
        yield f"{check.status}: {check.reason}."
    elif failure is None:
        verb = "meet" if check.property.of_sequences else "guarantee"
        yield f"refuted: with these weights the sequence does not {verb} {name}."
    else:
        who = label("agent", check.agents, failure.agent - 1)
        has = f"{who} has {counted(failure.picks, 'pick')}"
        if failure.other is not None:
            other = label("agent", check.agents, failure.other - 1)
            has += f" and {other} has {failure.other_picks:,}"
        yield f"refuted: after {counted(failure.length, 'turn')} {has},"
        again = f"and she picks again in turn {failure.next_turn:,}, " if failure.next_turn else ""
        yield f"{again}which breaks {condition or name}."
