"""The verdict on a rule or a condition, as text or LaTeX."""

import textwrap
from collections.abc import Iterator

from verify.base.sizes import Size
from verify.base.status import Status
from verify.base.text import counted, listed
from verify.exact.counterexample import Counterexample
from verify.exact.expression import names_in, parse_condition
from verify.report.styles import LATEX, PLAIN, Plain
from verify.report.text.refutations import refutation_latex, refutation_text
from verify.report.text.story import latex_story, story
from verify.results.claims import ClaimCheck
from verify.results.refutation import Refutation
from verify.results.rejection import CONDITION_NAMES, Rejection

_WIDTH = 100
_MOST_SHOWN = 40


def check_lines(check: ClaimCheck) -> Iterator[str]:
    yield from _lines(check, PLAIN)


def check_latex_lines(check: ClaimCheck) -> Iterator[str]:
    """A fragment to paste into a paper. It needs no package."""
    yield from _lines(check, LATEX)


def _lines(check: ClaimCheck, style: Plain) -> Iterator[str]:
    for sentence in _verdict(check):
        yield textwrap.fill(
            style.text(sentence), _WIDTH, break_long_words=False, break_on_hyphens=False
        )
    found = check.counterexample
    if found:
        yield ""
    if isinstance(found, Counterexample):
        yield latex_story(found) if style is LATEX else story(found)
    elif isinstance(found, Refutation):
        yield (refutation_latex if style is LATEX else refutation_text)(found, minimality=False)
    elif found:
        yield from _rejection(found, check.condition or "", style)


def _claim(check: ClaimCheck) -> str:
    label = check.property.label
    if check.rule:
        return f"{check.rule.title} satisfies {label}"
    return f"a sequence guarantees {label} exactly when it meets the condition"


def _scope(check: ClaimCheck) -> str:
    limits = {"agent": check.limits.agents, "item": check.limits.items}
    named = [counted(limit, kind) for kind, limit in limits.items() if limit]
    return f"with at most {listed(named)}" if named else "for all numbers of agents and items"


def _verdict(check: ClaimCheck) -> Iterator[str]:
    if check.status is Status.PROVED:
        yield f"proved: {_claim(check)}, {_scope(check)}."
        source = f"result{'s' * (len(check.by) > 1)} {listed(check.by)}" if check.by else "lemmas"
        yield f"The kernel derived it from {source}."
    elif check.status is Status.BOUNDED:
        yield f"bounded: no proof that {_claim(check)}, and no counterexample within the bound."
        yield _cleared(check)
        if check.verdict.tried:
            yield f"Nor is there one in {check.verdict.tried}."
    elif check.status is Status.UNKNOWN:
        yield f"unknown: {check.reason}."
        if _telling(check):
            yield _cleared(check)
    else:
        label, size = check.property.label, f" with {check.size}" if check.size else ""
        yield {
            None: f"refuted: there is a counterexample{size}.",
            "too-weak": f"refuted: the condition is too weak. A sequence with {check.size} meets "
            f"it, and does not guarantee {label}.",
            "too-strong": f"refuted: the condition is too strong. A sequence with {check.size} "
            f"guarantees {label}, and does not meet it.",
        }[check.direction]
        yield _minimality(check)


def _cleared(check: ClaimCheck) -> str:
    if check.any_agents and not check.limits.agents:
        sizes = f"{counted(check.cleared[-1].items, 'item')} and any number of agents"
    else:
        sizes = ", or ".join(map(str, _telling(check) or check.cleared))
    return f"There is no counterexample with up to {sizes}, for any real weights and utilities."


def _telling(check: ClaimCheck) -> list[Size]:
    """That a lone agent is never wronged goes without saying."""
    return [size for size in check.cleared if size.agents > 1]


def _minimality(check: ClaimCheck) -> str:
    among = check.smallest_among
    if among is None:
        unsure = "It is not known to be the smallest."
        return f"{unsure} {_cleared(check)}" if _telling(check) else unsure
    one_item = check.size and check.size.items == 1
    everyone = one_item or (check.any_agents and not check.limits.agents)
    scope = "any number of agents" if everyone else f"up to {counted(among, 'agent')}"
    return f"It is the smallest (fewest items, then fewest agents) among instances with {scope}."


def _rejection(found: Rejection, condition: str, style: Plain) -> Iterator[str]:
    def shown(numbers: list[str]) -> str:
        return ", ".join(numbers[:_MOST_SHOWN] + [style.text("…")] * (len(numbers) > _MOST_SHOWN))

    used = names_in(parse_condition(condition, CONDITION_NAMES))
    values = [
        style.math(f"{name} = {style.number(value)}")
        for name, value in found.values().items()
        if name in used
    ]
    pair = listed(
        [style.math(f"{n} = {a + 1}") for n, a in (("i", found.agent), ("j", found.other))]
    )
    yield f"The weights are {shown([style.value(weight) for weight in found.weights])}."
    yield f"The turns go to {shown([str(agent + 1) for agent in found.sequence])}."
    yield f"Whatever the utilities, the outcome is {found.property.label}."
    where = f", where {listed(values)}" if values else ""
    yield f"But after {counted(found.length, 'turn')} the condition fails for {pair}{where}."
    if found.undefined:
        yield style.text(f"There it has no value, which counts as false: {found.undefined}.")
