"""Telling a total from an agent, by its name and by its arithmetic."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Literal

from verify.base.errors import InputError
from verify.base.text import quoted
from verify.exact.instance import numbered
from verify.exact.numbers import smallest_integers
from verify.files import words
from verify.files.words import says

Values = Sequence[Fraction | int]

_ROUNDING = Fraction(98, 100)  # published shares add up to 99.9 or 100.1
_NO_COINCIDENCE = 500  # in lowest terms: 9 = 5 + 4 is an ordinary set of weights


def total_rows(
    names: Sequence[str] | None,
    values: Sequence[Values | None],
    where: Callable[[int], str],
    choice: Literal["skip", "keep"] | None,
    notes: list[str],
) -> set[int]:
    """The positions of the rows to leave out. A row whose numbers do not read has None."""
    if choice == "keep":
        return set()
    named = names is not None
    names = names or numbered(len(values))
    last = len(names) - 1
    suspects = [
        at
        for at, name in enumerate(names)
        if says(words.MAYBE_TOTAL, name) or (not name and at == last)
    ]
    summaries = [at for at, name in enumerate(names) if says(words.SUMMARY, name)]
    marked = {*suspects, *summaries}
    agents = {at: row for at, row in enumerate(values) if at not in marked and row is not None}

    def doubt(at: int, reason: str) -> int:
        if choice != "skip":
            raise InputError(
                f"{where(at)} ({quoted(names[at], 30)}) {reason}; "
                "say what is meant with --totals skip or --totals keep"
            )
        return at

    totals, section_start = set(), 0
    everyone = _sums(list(agents.values()))
    for at in suspects:
        own, name = values[at], names[at]
        section = _sums([agents[k] for k in range(section_start, at) if k in agents])
        if own is None:
            if name and (says(words.TOTAL, name) or at == last):
                totals.add(at)
        elif _is_sum(own, everyone) or _is_sum(own, section):
            ends_table = says(words.TOTAL, name) and "sub" not in name.casefold()
            if ends_table and not _is_sum(own, everyone) and at == suspects[-1] < last:
                doubt(at, "is the total of the rows above it, but more rows follow")
                totals.update(range(at, last + 1))
            totals.add(at)
            section_start = at
        elif name and everyone and _covers(own, everyone):
            plain = name.casefold().startswith(("total", "grand total")) or says(words.TOTAL, name)
            totals.add(at if plain else doubt(at, "may be a total"))
        elif says(words.TOTAL, name) or (name.casefold().startswith("total ") and at == last):
            totals.add(doubt(at, "is named like a total, but is not the sum of the other rows"))
    totals.update(doubt(at, "may not be an agent") for at in summaries)
    if not suspects and len(agents) + len(summaries) == len(names):
        for at, beyond_chance in _unlabelled_sums(agents):
            if choice == "skip" or (beyond_chance and named):
                totals.add(doubt(at, "is the sum of other rows, so it may be a total"))
            elif at == last or beyond_chance:
                notes.append(
                    f"{where(at)} is the sum of other rows and was read as an agent; "
                    "if it is a total, give --totals skip"
                )
    return totals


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
