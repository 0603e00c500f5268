"""Refusing text that is past a limit by counting in it, before any of it is parsed."""

import re
from itertools import islice
from typing import Literal, TypeAlias

from verify.base.limits import MAX_AGENTS, MAX_CELLS, MAX_TURNS, check_limit, past_limit
from verify.files import words
from verify.files.keys import MEANINGS
from verify.files.spelling import is_number
from verify.files.words import lazy, says

Content: TypeAlias = Literal["weights", "utilities", "sequence"]

_EDGE = 100  # lines at either end, among which titles and totals are looked for
_CHUNK = 1 << 20
_NESTED = lazy(r'[\[{]\s*("[^"]*"\s*:\s*)?[\[{]')
_KEY = lazy(rf'"({"|".join(MEANINGS)})"\s*:\s*(?=[\[{{])')


def check_json(text: str, content: Content) -> None:
    if text.count(",") < MAX_AGENTS:
        return
    starts = {
        match.end(): MEANINGS[key]
        for key in MEANINGS
        if (at := text.find(f'"{key}"')) >= 0 and (match := _KEY.match(text, at))
    }
    for start, meaning in (starts or {len(text) - len(text.lstrip()): content}).items():
        nested = _NESTED.match(text, start)
        end = re.compile(r"[\]}]\s*[\]}]" if nested else r"[\]}]").search(text, start)
        stop = end.end() if end else len(text)
        values = text.count(",", start, stop) + 1
        rows = text.count("[", start, stop) + text.count("{", start, stop) - 1
        if meaning == "sequence":
            check_limit(rows if nested else values, MAX_TURNS, "turns")
        elif meaning != "items" and (rows if nested else values) > MAX_AGENTS:
            # A name may have a comma in it, but never one between two of its quotation marks.
            named = text.count('"', start, stop) // 2
            if nested or not named or named > MAX_AGENTS:
                raise past_limit(MAX_AGENTS, "agents")
        check_limit(values, MAX_CELLS, "utilities" if meaning == "utilities" else "values")


def check_text(text: str, content: Content) -> None:
    if len(text) < 2 * MAX_AGENTS:
        return
    head, tail = text[:100_000].splitlines()[:_EDGE], text[-100_000:].splitlines()[-_EDGE:]
    if content == "sequence":
        _check_turns(text)
        _check_names(text, head, tail)
        return
    if _longest_piece(text) > _CHUNK:
        raise past_limit(_CHUNK, "characters in one cell")
    counted = _count(r"\d[^\r\n]*", text)
    if counted > MAX_AGENTS:
        counted -= sum(map(_is_no_agent, filter(re.compile(r"\d").search, head + tail)))
    elif content == "weights" and counted <= _EDGE:  # They run along a line.
        counted = max(_count(r"\d[^,;\s|]*", line) for line in text.rstrip().rsplit("\n", 1)[-1:])
    if counted > MAX_AGENTS:
        raise past_limit(MAX_AGENTS, "agents")


def _longest_piece(text: str) -> int:
    """Of the text between separators, to within two chunks."""
    longest = length = 0
    for start in range(0, len(text), _CHUNK // 2):
        chunk = text[start : start + _CHUNK // 2]
        length = 0 if any(mark in chunk for mark in "\n\r\t ,;|<>&-") else length + len(chunk)
        longest = max(longest, length)
    return longest


def _check_turns(text: str) -> None:
    """Whichever separator is in use, or none, as in `ABBA`."""
    body = text.strip()
    if len(body) <= MAX_TURNS:
        return
    breaks = max(body.count("\n"), body.count("\r"))
    mark = next((mark for mark in ",;\t|→>- " if mark in body), "")
    turns = breaks + 1 if breaks else body.count(mark) + 1 if mark else len(body)
    check_limit(max(turns, _longest_piece(body)), MAX_TURNS, "turns")


def _count(pattern: str, text: str) -> int:
    """Counts no further than is needed to pass the limit on agents."""
    return sum(1 for _ in islice(re.finditer(pattern, text), MAX_AGENTS + 2 * _EDGE + 1))


def _is_no_agent(line: str) -> bool:
    cells = [cell.strip(' "') for cell in re.split(r"[,;\t|]", line.strip("| "))]
    labels = (words.MAYBE_TOTAL, words.SUMMARY, words.NAME_HEADER, words.METADATA)
    numbers = any(map(is_number, cells[-1].split()[-1:] + cells[:20]))
    return not numbers or not cells[0] or any(says(label, cells[0]) for label in labels)


def _check_names(text: str, head: list[str], tail: list[str]) -> None:
    """In a plain list, with a turn on each line or all on one, each new piece is a new agent."""
    separator = "," if len(head) == 1 else "\n"
    if separator == "\n" and any(re.search(r"[,;\t|]|^\W*\d+\W+\w", line) for line in head[1:]):
        return
    names: set[str] = set()
    start, labels = 0, (words.NAME_HEADER, words.SEQUENCE_HEADER, words.FOOTNOTE)
    others = {"", *(line for line in head + tail if any(says(label, line) for label in labels))}
    while start < len(text):
        stop = text.find(separator, start + _CHUNK) + 1 or len(text)
        names.update(map(str.strip, set(text[start:stop].split(separator))))
        if len(names) - len(names & others) > MAX_AGENTS:
            raise past_limit(MAX_AGENTS, "agents")
        start = stop
