"""The numbers, labels and bullets that mark the turns of a list."""

import re
from collections.abc import Callable

from verify.files.words import clean, lazy, says

STEP = r"turn|pick|round|step|seat|choice"
_ORDINAL = r"first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|last"
_MARK = r"(?P<mark>\.?[)\]:、] ?|\. |[-.=](?=[^\W\d])| ?(?:[-=]>|→) ?| [-–—=] | (?=[^\W\d]))"
NUMBERED = lazy(
    rf"(?:[-*•] )?(?P<word>(?:{STEP}) ?)?[(\[#]?(?P<number>\d{{1,9}})(?P<ordinal>st|nd|rd|th|º)?"
    rf"(?P<after> (?:{STEP}))?{_MARK}(?P<rest>.+)",
    re.IGNORECASE,
)
# Any other label with numbers in it: `Week 3`, `1.02`, `Round 1, Pick 2` or a date.
_DATED = lazy(
    r"(?P<label>(?:[^\W\d]+\.? ?)?\d{1,9}(?:(?:[-./]|,? ?(?i:p|pick) ?)\d{1,9}){0,2})"
    rf"(?:{_MARK}|,(?= ?[^\W\d][^,]*$) ?)(?P<rest>.+)"
)
_BULLETED = lazy(
    r"(?:[-+–—] |[*•‣◦·▪●] ?(?!\*)|\\item |<li>|[①-⑳] ?|\d\ufe0f?\u20e3 ?"
    r"|(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day:? |\(?(?:[a-zA-Z]|[ivx]+|[IVX]+)[.)] "
    rf"|(?i:(?:{_ORDINAL})(?: (?:{STEP}))?)(?::| -)? )(?P<rest>.+?)(?:</li>)?"
)
_INLINE = lazy(r"\s*(\(?[^\W\d]* ?)1(st |[.):=]) ?\S.*[ ,;]\1(2\2|2nd ) ?\S")
HEADING = lazy(
    rf"\W*((round|day|week) (\d+|one|two|three|four|five)|(\d+(st|nd|rd|th)|{_ORDINAL}) round)\W*"
    r"|\\(begin|end)\{\w+\}|</?[ou]l>|[-=]{3,}"
)
_SAMPLE = 200


def broken_at_numbers(text: str) -> str:
    """`1. A 2. B` or `Round 1: A; Round 2: B`, with a line for each number."""
    if "\n" in text or not (inline := _INLINE.match(text[:1000])):
        return text
    after = "(st|nd|rd|th) " if inline[2] == "st " else re.escape(inline[2])
    return re.sub(rf"([,;] ?| )(?={re.escape(inline[1])}\d+{after} ?\S)", "\n", text)


def marker_of(text: str, is_agent: Callable[[str], bool]) -> re.Pattern[str] | None:
    """The pattern of a list's lines, whose group `rest` follows the mark; None if it is no list."""
    sample = [clean(line) for line in text[:100_000].split("\n")[:_SAMPLE]]
    sample = [line for line in sample if line and not says(HEADING, line)]
    for pattern in (NUMBERED, _DATED, _BULLETED):
        marks = [pattern.fullmatch(line) for line in sample if not is_agent(line)]
        if sum(map(bool, marks)) >= max(2, len(sample) / 2) and _is_list(pattern, marks, text):
            return pattern
    return None


def _is_list(pattern: re.Pattern[str], marks: list[re.Match[str] | None], text: str) -> bool:
    """`50 Plus` is a name and `1 - 2` two turns, unless the numbers count the lines."""
    found = [match for match in marks if match]
    rests = {match["rest"] for match in found}
    if pattern is _BULLETED:  # `A. Smith` is a name, unless she returns under another letter.
        return not found[0][0][0].isupper() or len(rests) < len({match[0] for match in found})
    mark = (found[0]["mark"] or "").strip()
    if re.search(r"[-–—>→]", mark) and (
        mark in found[0]["rest"].split()
        or found[0]["rest"].count(mark) > (mark == "-")
        or (len(found) == 2 and found[0]["rest"][0].isdigit() and found[0][0][0].isdigit())
    ):
        return False  # a round on each line
    if pattern is _DATED:
        steps = [tuple(map(int, re.findall(r"\d+", match["label"]))) for match in found]
        kinds = {re.sub(r"\d+", "", match["label"]) for match in found}
        timed = len(steps[0]) > 1 or re.match(r"(?i)(r|day|week|month|year|no|item)\b", min(kinds))
        return bool(timed) and steps == sorted(set(steps)) and len(kinds) == 1 < len(rests)
    if re.search(r"^\W*\d+\W*\t[^\t\n]*\t|^ *\d+  +\S.*\S  +\S", text[:10_000], re.MULTILINE):
        return False  # a table
    if all(match["word"] or match["after"] or match["mark"][0] != " " for match in found):
        return True
    numbers = [int(match["number"]) for match in found]
    counts = numbers == list(range(numbers[0], numbers[0] + len(numbers))) and numbers[0] <= 1
    return counts and (len(found) > 2 or not found[0]["rest"][0].isdigit())
