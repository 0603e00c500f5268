"""What `pickseq weights` prints."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from verify.base.text import listed, printable
from verify.exact.instance import label, numbered
from verify.exact.rules import PickingRule
from verify.report.styles import columns
from verify.report.text.plain import note_lines
from verify.results.finding import Finding, symbol
from verify.results.ranges import Exact, Irrational, RatioRange, decimal, shown

_MOST_AGENTS_FOR_ALL_PAIRS = 6
_MOST_AGENTS_ON_A_LINE = 12
_TIES = {"index": "", "none": ", with no tie deciding a turn", "any": ", if ties may go either way"}


def goal_title(finding: Finding) -> str:
    """`Jefferson's method` or `WEF1`."""
    goal = finding.goal
    if goal is None:
        return str(finding.rule or finding.property)
    return goal.title if isinstance(goal, PickingRule) else goal.label


def describe(finding: Finding, all_ratios: bool = False) -> str:
    sections: list[Iterable[str]]
    if finding.realizable is None:
        sections = [[f"Unknown: {finding.reason}."]]
    elif finding.realizable:
        sections = [_weights(finding), _ratios(finding, all_ratios), _dent(finding)]
    else:
        sections = [_impossible(finding), finding.explanation]
    return _paragraphs([*sections, note_lines(finding.notes, finding.reading())])


def _paragraphs(sections: Iterable[Iterable[str]]) -> str:
    return "\n\n".join(text for section in sections if (text := "\n".join(section)))


def describe_rules(findings: Mapping[str, Finding]) -> str:
    """One row for each rule or, where agents have names or are many, one column."""
    first = next(iter(findings.values()))
    on_a_line = _on_a_line(first)
    rows = [("rule", "possible", "weights, or conflict" if on_a_line else "conflict")]
    for name, finding in findings.items():
        if finding.realizable:
            detail = _commas(finding.weights) if on_a_line else ""
            detail += f" then {_commas(finding.raised)}" if finding.raised and on_a_line else ""
            rows.append((name, "yes", detail))
        elif finding.realizable is None:
            rows.append((name, "unknown", finding.reason or ""))
        else:
            rows.append((name, "no", _conflict(finding)))
    sections = [columns(rows)]
    found = {name: finding for name, finding in findings.items() if finding.realizable}
    if found and not on_a_line:
        table = [["agent", *found]]
        for agent, name in enumerate(first.agents):
            table.append([printable(name), *(_weight(one, agent) for one in found.values())])
        sections.append(columns(table, right=range(1, len(found) + 1)))
    shared = [note for note in first.notes if all(note in one.notes for one in findings.values())]
    own = [(name, note) for name, one in findings.items() for note in one.notes]
    notes = [*shared, *(f"{name}: {note}" for name, note in own if note not in shared)]
    return _paragraphs([*([section] for section in sections), note_lines(notes, first.reading())])


def _on_a_line(finding: Finding) -> bool:
    count = len(finding.agents)
    return count <= _MOST_AGENTS_ON_A_LINE and finding.agents == numbered(count)


def _commas(values: Sequence[Exact]) -> str:
    return ",".join(map(shown, values))


def _weight(finding: Finding, agent: int) -> str:
    rise = f" → {shown(finding.raised[agent])}" if agent + 1 == finding.raised_agent else ""
    return shown(finding.weights[agent]) + rise


def _claim(finding: Finding) -> str:
    """What the weights do, to follow `weights under which`."""
    subject = "these sequences" if finding.raised_agent else "this sequence"
    if finding.rule:
        claim = f"{goal_title(finding)} gives {subject}"
    else:
        verb = "meet" if getattr(finding.goal, "of_sequences", False) else "guarantee"
        claim = f"{subject} {verb}{'' if finding.raised_agent else 's'} {goal_title(finding)}"
    if finding.raised_agent:
        who = label("agent", finding.agents, finding.raised_agent - 1)
        claim += f" before and after a rise for {who}"
    if finding.priority is not None:
        winner = "the heavier agent" if isinstance(finding.priority, str) else "the given priority"
        claim += f", with ties going to {winner}"
    return claim + _TIES[finding.ties]


def _conflict(finding: Finding) -> str:
    def turns(numbers: Sequence[int]) -> str:
        if len(numbers) > 12 and numbers[-1] - numbers[0] < len(numbers):
            return f"turns {numbers[0]} to {numbers[-1]}"
        return f"turn{'s' * (len(numbers) > 1)} {listed(list(map(str, numbers)), most=50)}"

    if not finding.raised_agent:
        return turns(finding.conflict)
    length = len(finding.sequence)
    before = [turn for turn in finding.conflict if turn <= length]
    after = [turn - length for turn in finding.conflict if turn > length]
    parts = ((before, "before"), (after, "after"))
    return ", and ".join(f"{turns(some)} {when} the rise" for some, when in parts if some)


def _impossible(finding: Finding) -> list[str]:
    verdict = f"There are no weights under which {_claim(finding)}."
    return [verdict, f"The conflict is in {_conflict(finding)}."]


def _weights(finding: Finding) -> Iterator[str]:
    kind = "Weights"
    if finding.smallest:
        kind = "Integer weights of least total" if finding.by_total else "The least integer weights"
    yield f"{kind} under which {_claim(finding)}:"
    if not _on_a_line(finding):
        rows = [(printable(name), _weight(finding, at)) for at, name in enumerate(finding.agents)]
        yield columns(rows, right=[1], indent="  ")
    elif finding.raised:
        rows = [("before", _commas(finding.weights)), ("after", _commas(finding.raised))]
        yield columns(rows, indent="  ")
    else:
        yield f"  {_commas(finding.weights)}"


def _ratios(finding: Finding, all_ratios: bool) -> Iterator[str]:
    if not (finding.ratios or finding.raised_ratios):
        return

    def weight(agent: int) -> str:
        return symbol(finding.agents, agent - 1)

    agents = range(1, len(finding.agents) + 1)
    if len(agents) > _MOST_AGENTS_FOR_ALL_PAIRS and not all_ratios:
        unit = max(agents, key=lambda agent: finding.weights[agent - 1])
        yield f"The range of each ratio to w* = {weight(unit)} (--all-ratios lists every pair):"
        rows = [(f"{weight(i)}/w*", finding.ratio(i, unit)) for i in agents if i != unit]
    else:
        yield "The range of each ratio:"
        rows = [(f"{weight(i)}/{weight(j)}", finding.ratio(i, j)) for i, j in finding.ratios or ()]
    if finding.raised_agent and finding.raised_ratios:
        raised = weight(finding.raised_agent)
        rows += [(f"{raised}'/{weight(j)}", span) for j, span in finding.raised_ratios.items()]
    yield columns([(name, str(span), _roughly(span)) for name, span in rows], indent="  ")


def _roughly(span: RatioRange) -> str:
    """Decimals beside a range with an irrational end, which is a single interval."""
    low, high = span.intervals[0].low, span.intervals[-1].high
    if not (isinstance(low, Irrational) or isinstance(high, Irrational)):
        return ""
    return f"≈ {decimal(low)} to {'∞' if high is None else decimal(high)}"


def _dent(finding: Finding) -> Iterator[str]:
    if finding.dent:
        first, second = finding.dent
        between = [a + b for a, b in zip(first, second, strict=True)]
        last = " (the raised weight comes last)" if finding.raised_agent else ""
        yield f"The region of weights is not convex{last}:"
        yield f"  {_commas(first)} and {_commas(second)} work,"
        yield f"  but their sum {_commas(between)} does not."
