"""Telling a total from an agent, by its name and by its arithmetic."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Literal

from verify.exact.errors import InputError
from verify.exact.numbers import smallest_integers
from verify.exact.text import quoted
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
    if choice == "keep" or names is None:
        return set()
    last = len(names) - 1
    suspects = [
        at
        for at, name in enumerate(names)
        if says(words.MAYBE_TOTAL, name) or (not name and at == last)
    ]
    marked = set(suspects)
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
    if not suspects and len(agents) == len(names) > 2:
        for at in (last, 0):
            own = agents[at]
            if all(2 * value == whole for value, whole in zip(own, everyone, strict=True)):
                column = smallest_integers([row[0] for row in agents.values()])
                if choice == "skip" or column[at] >= _NO_COINCIDENCE or sum(map(bool, own)) > 2:
                    return {doubt(at, "is the sum of the other rows, so it may be a total")}
                if at == last and (last > 2 or own[0] in (1, 100)):
                    notes.append(
                        f"{where(at)} ({quoted(names[at], 30)}) is the sum of the other rows "
                        "and was read as an agent; if it is a total, give --totals skip"
                    )
    return totals


def _sums(rows: list[Values]) -> Values:
    return [sum(column) for column in zip(*rows, strict=True)]


def _is_sum(own: Values, sums: Values) -> bool:
    return bool(sums) and _covers(own, sums) and _covers(sums, own)


def _covers(larger: Values, smaller: Values) -> bool:
    return all(a >= b * _ROUNDING for a, b in zip(larger, smaller, strict=True))
