"""Telling a total from an agent, by its name and by its arithmetic."""

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from itertools import accumulate

from verify.base.errors import InputError
from verify.base.text import quoted
from verify.exact.instance import numbered
from verify.exact.numbers import smallest_integers
from verify.files import words
from verify.files.options import FileOptions
from verify.files.words import says

Values = Sequence[Fraction | int]

_ROUNDING = Fraction(98, 100)  # published shares add up to 99.9 or 100.1
_NO_COINCIDENCE = 500  # in lowest terms: 9 = 5 + 4 is an ordinary set of weights


def total_rows(
    names: Sequence[str] | None,
    values: Sequence[Values | None],
    gaps: Collection[int],
    where: Callable[[int], str],
    options: FileOptions,
    notes: list[str],
) -> set[int]:
    """The positions of the rows to leave out.

    A row whose numbers do not read has None. `gaps` are the rows that follow an empty one.
    """
    choice = options.totals
    if choice == "keep":
        return set()
    named = names is not None
    names = names or numbered(len(values))
    footer = _footer(names, values, gaps, options)
    rest = [at for at in range(len(names)) if at not in footer]
    last, last_block = rest[-1], max(gaps, default=len(names))
    unsettled = [at for at in rest if not options.keeps(names[at])]
    suspects = [
        at
        for at in unsettled
        if says(words.MAYBE_TOTAL, names[at]) or (not names[at] and at == last)
    ]
    summaries = [
        at
        for at in unsettled
        if (
            says(words.MAYBE_SUMMARY if at >= last_block else words.SUMMARY, names[at])
            or ((at == 0 or at > last - 3) and _describes_others(at, names[at], values))
        )
        and not says(words.MAYBE_TOTAL, names[at])
    ]
    marked = {*suspects, *summaries, *footer}
    agents = {at: row for at, row in enumerate(values) if at not in marked and row is not None}

    def doubt(at: int, reason: str, or_else: str = "") -> int:
        if choice != "skip":
            raise InputError(
                f"{where(at)} ({quoted(names[at], 30)}) {reason}; "
                f"say what is meant with --totals skip or --totals keep{or_else}"
            )
        return at

    if (end := _closing_total(names, values, agents, suspects, summaries)) is not None:
        alone = f", or leave out that row alone with --skip {quoted(names[end])}"
        doubt(end, "is the total of the rows above it, but more rows follow", alone)
        footer |= {at for at in unsettled if at >= end}
        agents = {at: row for at, row in agents.items() if at not in footer}
        suspects = [at for at in suspects if at < end]
    totals, section_start = set(footer), 0
    everyone = _sums(list(agents.values()))
    for at in suspects:
        own, name = values[at], names[at]
        section = _sums([agents[k] for k in range(section_start, at) if k in agents])
        if own is None:
            if name and (says(words.TOTAL, name) or at == last):
                totals.add(at)
        elif _is_sum(own, everyone) or _is_sum(own, section):
            totals.add(at)
            section_start = at
        elif name and everyone and _covers(own, everyone):
            plain = name.casefold().startswith(("total", "grand total")) or says(words.TOTAL, name)
            totals.add(at if plain else doubt(at, "may be a total"))
        elif is_plain(name) or (name.casefold().startswith("total ") and at == last):
            totals.add(doubt(at, "is named like a total, but is not the sum of the other rows"))
    totals.update(doubt(at, "may not be an agent") for at in summaries)
    if not suspects and end is None and len(agents) + len(summaries) == len(rest):
        for at, beyond_chance in _unlabelled_sums(agents):
            if options.keeps(names[at]):
                continue
            if choice == "skip" or (beyond_chance and named):
                totals.add(doubt(at, "is the sum of other rows, so it may be a total"))
            elif at == last or beyond_chance:
                notes.append(
                    f"{where(at)} is the sum of other rows and was read as an agent; "
                    "if it is a total, give --totals skip"
                )
    if len(gaps) == 1 and 1 < last_block == last and last not in totals:
        own, least = values[last], min((row[0] for k, row in agents.items() if k < last), default=0)
        if last in unsettled and names[last].endswith("s") and own and 10 * own[0] < least:
            return totals | {doubt(last, "stands apart, and may count what is shared out")}
        notes.append(
            f"{where(last)} stands apart and was read as an agent"
            + f"; if it is none, give --skip {quoted(names[last])}" * named
        )
    return totals


def _describes_others(at: int, name: str, values: Sequence[Values | None]) -> bool:
    """For a row at the table's edge, whose name could also be an agent's."""
    if len(values) < 3 or (own := values[at]) is None:
        return False
    if says(words.EXTREME, name):
        columns = list(zip(*filter(None, [*values[:at], *values[at + 1 :]]), strict=True))
        extreme = max if name.casefold().startswith("max") else min
        return at > 1 and list(own) == list(map(extreme, columns))
    return says(words.ABOUT_ITEMS, name) if own[1:] else at > 1 and says(words.ABOUT_VOTES, name)


def is_plain(name: str) -> bool:
    """`Total` or `Total valid votes`, as opposed to `Total Energies`."""
    return says(words.TOTAL, name) or says(words.SUMMARY, name)


def _footer(
    names: Sequence[str],
    values: Sequence[Values | None],
    gaps: Collection[int],
    options: FileOptions,
) -> set[int]:
    """Figures about the whole table at its end, which an empty row or a total sets apart."""
    start = len(names)
    while start and is_plain(name := names[start - 1]):
        if options.keeps(name) or says(words.WEIGHT_HEADER, name):
            break
        start -= 1
    if start in (0, len(names)):
        return set()
    above = _sums([row for row in values[:start] if row is not None])
    for at in range(start, len(names)):
        own = values[at]
        closes = says(words.TOTAL, names[at]) and (own is None or (above and _covers(own, above)))
        if closes or at in gaps:
            return {k for k in range(at, len(names)) if not says(words.TOTAL, names[k])}
    return set()


def _closing_total(
    names: Sequence[str],
    values: Sequence[Values | None],
    agents: dict[int, Values],
    suspects: list[int],
    summaries: list[int],
) -> int | None:
    """A total of all that is above it, with rows below it that no later total sets off."""

    def between(start: int, stop: int) -> Values:
        return _sums([agents[k] for k in range(start, stop) if k in agents])

    for at in sorted([*suspects, *summaries])[:20]:
        own, name = values[at], names[at]
        if own is None or not is_plain(name) or "sub" in name.casefold():
            continue
        above, below = between(0, at), between(at, len(names))
        if not (below and _is_sum(own, above)) or 2 * (own[0] - above[0]) >= below[0] > 0:
            continue
        following = next((k for k in suspects if k > at), None)
        if following is None or (later := values[following]) is None:
            return at
        sections = _is_sum(later, between(at, following)) or "grand" in names[following].casefold()
        return None if sections else at
    return None


def _unlabelled_sums(agents: dict[int, Values]) -> list[tuple[int, bool]]:
    """A row that adds up all the others, or those above it, and whether chance is ruled out."""
    positions, rows = list(agents), list(agents.values())
    if len(rows) < 3:
        return []

    def beyond_chance(at: int, among: list[Values]) -> bool:
        column = smallest_integers([row[0] for row in among])
        return column[at] >= _NO_COINCIDENCE or sum(map(bool, among[at])) > 2

    everyone = _sums(rows)
    for at in (-1, 0):
        if all(2 * value == whole for value, whole in zip(rows[at], everyone, strict=True)):
            return [(positions[at], beyond_chance(at, rows))]
    for at, above in enumerate(accumulate(row[0] for row in rows[:-2]), 1):
        if at > 2 and above and rows[at][0] == above and list(rows[at]) == _sums(rows[:at]):
            return [(positions[at], True)] if beyond_chance(at, rows[: at + 1]) else []
    return []


def _sums(rows: list[Values]) -> Values:
    return [sum(column) for column in zip(*rows, strict=True)]


def _is_sum(own: Values, sums: Values) -> bool:
    return bool(sums) and _covers(own, sums) and _covers(sums, own)


def _covers(larger: Values, smaller: Values) -> bool:
    return all(a >= b * _ROUNDING for a, b in zip(larger, smaller, strict=True))
