"""An allocation, or a comparison of rules on one instance, as text and as CSV."""

from collections.abc import Iterator, Sequence

from verify.base.text import counted, listed, printable
from verify.exact.fairness import Violation
from verify.exact.instance import label
from verify.exact.numbers import show_number
from verify.exact.properties import FAIRNESS
from verify.exact.rules import FixedSequence
from verify.report.formats import csv_text
from verify.report.styles import columns
from verify.report.text.plain import sentence, tie_lines, wrapped
from verify.report.text.story import violation_formula
from verify.results.divisions import Comparison, Division, RankedDivision, gap_in_words

_MOST_VIOLATIONS = 3  # for each notion
_MOST_AGENTS_ACROSS = 12
_UNRANKED = "The items that an agent does not rank count as tied, below those that she does."


def division_lines(division: Division) -> Iterator[str]:
    agents = [printable(name) for name in division.agents]
    items = [printable(name) for name in division.items]
    size = f"{counted(len(agents), 'agent')} and {counted(len(items), 'item')}"
    yield f"{sentence(division.rule.title)}, on {size}:"
    yield ""
    table = [["agent", *agents], ["weight", *map(show_number, division.weights)]]
    if not division.ranked:
        table.append(["utility", *map(show_number, division.utilities)])
    taken = (", ".join(items[item - 1] for item in bundle) for bundle in division.bundles)
    table.append(["items", *(bundle or "(none)" for bundle in taken)])
    yield columns(list(zip(*table, strict=True)), right=range(1, len(table) - 1), indent="  ")
    yield ""
    if story := list(_how_it_went(division, agents)):
        yield from story
        yield ""
    if isinstance(division, RankedDivision):
        yield from _fairness_by_rankings(division)
        return
    for notion in FAIRNESS:
        yield f"{notion.label} {'holds.' if division.fairness[notion] else 'fails:'}"
        found = [violation for violation in division.violations if violation.notion is notion]
        for violation in found[:_MOST_VIOLATIONS]:
            yield f"  {_wrong(division, violation)}:"
            yield f"    {violation_formula(violation)}"
        if len(found) > _MOST_VIOLATIONS:
            yield "  and more, which --json lists"
    for one in division.requested:
        who = [label("agent", division.agents, agent - 1) for agent in one.wronged]
        where = f" for {', towards '.join(who)}" if who else ""
        yield f"{one.label} holds." if one.holds else f"{one.label} fails{where}."


def _fairness_by_rankings(division: RankedDivision) -> Iterator[str]:
    failures = {violation.notion.value: violation for violation in division.violations}
    for notion in FAIRNESS:
        if (violation := failures.get(notion.value)) is None:
            yield f"{notion.label} holds for all utilities that fit the rankings."
            continue
        yield f"{notion.label} fails for some utilities that fit the rankings:"
        row = division.unfair_utilities[notion.value].scaled[violation.agent - 1]
        yield f"  if {label('agent', division.agents, violation.agent - 1)} values the items at"
        yield from wrapped(map(show_number, row), "    ")
        yield f"  then {_wrong(division, violation)}:"
        yield f"    {violation_formula(violation)}"
    if (apart := division.fairness_if_unranked_differ) is not None:
        yield _UNRANKED
        if lost := [n.label for n in FAIRNESS if division.fairness[n] and not apart[n]]:
            yield f"If they may differ in value, {listed(lost)} can fail."


def _how_it_went(division: Division, agents: Sequence[str]) -> Iterator[str]:
    if division.sequence:
        yield "The turns go to:"
        yield from wrapped(agents[agent - 1] for agent in division.sequence)
        if not isinstance(division.rule, FixedSequence):
            by_tie_weights = division.tie_weights is not None
            yield from tie_lines(
                division.ties, division.sequence, division.agents, by_tie_weights, division.priority
            )
    if turns := [str(tie.turn) for tie in division.item_ties]:
        where = f"turn{'s' * (len(turns) > 1)} {listed(turns, most=8)}"
        order = " in her order" if division.item_orders else ""
        yield f"In {where} the picker has several best items, and takes the first{order}."
    if not division.optimal:
        yield "The search stopped at its limit, so this is not proved optimal."
        yield _proved_gap(division)
    elif division.rule.name == "mwnw":
        yield "This is proved optimal."
        if not all(division.utilities):
            yield "Not all agents can have positive utility; the first largest set that can does."
    if division.tied_optimum:
        yield "Another allocation has the same welfare; the tie-break chose this one."
    elif division.tied and division.sequence is None:
        yield "There was a tie, decided for the lower-numbered agent or item."


def _proved_gap(division: Division) -> str:
    return f"Its weighted geometric mean of utilities is proved to be {gap_in_words(division.gap)}."


def _wrong(division: Division, violation: Violation) -> str:
    who = label("agent", division.agents, violation.agent - 1)
    item = label("item", division.items, violation.item - 1)
    if violation.other is None:
        return f"{who} is short of her share, even with {item}"
    remedy = "without" if len(violation.inequalities) == 1 else "removing or copying"
    return (
        f"{who} envies {label('agent', division.agents, violation.other - 1)}, even {remedy} {item}"
    )


def division_rows(division: Division) -> Iterator[Sequence[object]]:
    """A row for each item."""
    yield "item", "agent", "turn"
    owners = {item: agent for agent, bundle in enumerate(division.bundles) for item in bundle}
    turns = {item: turn for turn, item in enumerate(division.picks or (), 1)}
    for item, name in enumerate(division.items, 1):
        yield csv_text(name), csv_text(division.agents[owners[item]]), turns.get(item, "")


def comparison_lines(comparison: Comparison) -> Iterator[str]:
    divisions = list(comparison.divisions.values())
    agents, ranked = divisions[0].agents, divisions[0].ranked
    names = [] if ranked else [label("agent", agents, agent) for agent in range(len(agents))]
    notions = [*(one.label for one in FAIRNESS), *(one.label for one in divisions[0].requested)]
    rows = [["rule", *notions, "ties", *names]]
    for division in divisions:
        name = division.rule.name + ("" if division.optimal else "*")
        rows.append([name, *_verdicts(division), *map(show_number, division.utilities)])
    size = f"{counted(len(agents), 'agent')} and {counted(len(divisions[0].items), 'item')}"
    what = "for all utilities that fit the rankings," if ranked else "and each agent's utility"
    yield f"Fairness {what} under each rule, on {size}:"
    yield ""
    if len(names) > _MOST_AGENTS_ACROSS:
        yield columns(list(zip(*rows, strict=True)), right=range(1, len(rows)), indent="  ")
    else:
        yield columns(rows, right=range(len(notions) + 2, len(rows[0])), indent="  ")
    if isinstance(first := divisions[0], RankedDivision) and first.fairness_if_unranked_differ:
        yield ""
        yield _UNRANKED
    for division in divisions:
        if not division.optimal:
            yield ""
            yield f"* Not proved optimal. {_proved_gap(division)}"


def comparison_rows(comparison: Comparison) -> Iterator[Sequence[object]]:
    divisions = list(comparison.divisions.values())
    agents = () if divisions[0].ranked else divisions[0].agents
    yield "rule", *map(csv_text, divisions[0].fairness), "ties", *map(csv_text, agents)
    for division in divisions:
        name = division.rule.name + ("" if division.optimal else " (not proved optimal)")
        yield name, *_verdicts(division), *map(show_number, division.utilities)


def _verdicts(division: Division) -> list[str]:
    return ["yes" if holds else "no" for holds in (*division.fairness.values(), division.tied)]
