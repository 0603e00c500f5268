"""PrefLib's rankings: .soc, .soi, .toc and .toi, in the present format and in that before 2022."""

import re
from collections import Counter

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_CELLS, check_limit
from verify.base.text import counted, quoted
from verify.exact.instance import Instance
from verify.files.words import clean, lazy

_KINDS = ("soc", "soi", "toc", "toi")
_GROUP = r"\s*(?:\d{1,9}|\{[\d,\s]*\})\s*"
_ORDER = lazy(rf"(?:{_GROUP}(?:,{_GROUP})*+)?")


def is_preflib(path: str, text: str) -> bool:
    marked = re.search(r"^# *(DATA TYPE|NUMBER ALTERNATIVES) *:", text[:10_000], re.MULTILINE)
    if marked or path.lower().endswith(tuple(f".{kind}" for kind in _KINDS)):
        return True
    lines = text[:100_000].splitlines()
    count = int(lines[0]) if re.fullmatch(r"\d{1,5}", lines[0]) else 0
    return 1 < count < len(lines) - 2 and (
        all(lines[k].startswith(f"{k},") for k in range(1, count + 1))
        and re.fullmatch(r"\d+,\d+,\d+", lines[count + 1]) is not None
    )


def read_rankings(text: str, notes: list[str]) -> Instance:
    """An agent for each voter. Her scores fall from rank to rank; an unranked item has 0."""
    facts: dict[str, str] = {}
    lines = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if line.startswith("#"):
            key, _, value = line[1:].partition(":")
            facts[clean(key).upper()] = clean(value)
        elif line:
            lines.append((number, line))
    if lines and lines[0][1].isdecimal():
        lines = _from_old_format(lines, facts)
    kind = facts.get("DATA TYPE", "toi").lower()
    if kind not in _KINDS:
        raise InputError(f"PrefLib's type {quoted(kind)} is not read; {', '.join(_KINDS)} are")
    orders, voters = [], 0
    for number, line in lines:
        count, colon, order = line.partition(":")
        if not (colon and re.fullmatch(r"\d{1,18} *", count) and _ORDER.fullmatch(order)):
            raise InputError(f"line {number}: expected a count and a ranking, as in 2: 1,{{3,4}},2")
        voters += int(count)
        check_limit(voters, MAX_AGENTS, "agents")
        orders.append((number, int(count), order))
    if (stated := facts.get("NUMBER VOTERS", str(voters))) != str(voters):
        raise InputError(f"it states {quoted(stated)} voters, but has rankings for {voters:,}")
    names = _alternatives(facts, [order for _, _, order in orders])
    check_limit(voters * len(names), MAX_CELLS, "utilities")
    places = {alternative: place for place, alternative in enumerate(names)}
    rows: list[tuple[int, ...]] = []
    for number, copies, order in orders:
        try:
            rows += [_scores(order, places, kind)] * copies
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    if voters > len(orders):
        notes.append("a ranking that several voters share gives an agent for each, in file order")
    return Instance([1] * voters, rows, (), names.values())


def _from_old_format(lines: list[tuple[int, str]], facts: dict[str, str]) -> list[tuple[int, str]]:
    """The number of alternatives, a line for each, a line of totals, and `count,ranking`."""
    count = int(lines[0][1][:9])
    if len(lines) < count + 2:
        raise InputError(f"the file ends before its {counted(count, 'alternative')} are named")
    for _, line in lines[1 : count + 1]:
        number, _, name = line.partition(",")
        facts[f"ALTERNATIVE NAME {number.strip()}"] = clean(name)
    facts |= {"NUMBER ALTERNATIVES": str(count), "NUMBER VOTERS": lines[count + 1][1].split(",")[0]}
    return [(number, line.replace(",", ":", 1)) for number, line in lines[count + 2 :]]


def _alternatives(facts: dict[str, str], orders: list[str]) -> dict[int, str]:
    """The names, under the numbers by which the rankings know them."""
    named = {
        int(match[1]): name
        for key, name in facts.items()
        if (match := re.fullmatch(r"ALTERNATIVE NAME (\d{1,9})", key))
    }
    stated = facts.get("NUMBER ALTERNATIVES")
    if stated is not None and not re.fullmatch(r"\d{1,18}", stated):
        raise InputError(f"the number of alternatives, {quoted(stated)}, is not a whole number")
    used = (int(number[:18]) for order in orders for number in re.findall(r"\d+", order))
    count = int(stated or len(named) or max(used, default=0))
    check_limit(count, MAX_CELLS // max(len(orders), 1), "items")
    if len(named) != count:
        if not all(1 <= number <= count for number in named):
            raise InputError(f"it states {counted(count, 'alternative')}, but names {len(named):,}")
        named = {number: named.get(number, "") for number in range(1, count + 1)}
    uses = Counter(named.values())
    return {
        number: (name if uses[name] == 1 else f"{name} ({number})") if name else str(number)
        for number, name in sorted(named.items())
    }


def _scores(order: str, places: dict[int, int], kind: str) -> tuple[int, ...]:
    groups = [re.findall(r"\d+", group) for group in re.findall(r"\{[^}]*\}|\d+", order)]
    groups = [group for group in groups if group]
    scores = [0] * len(places)
    for rank, group in enumerate(groups):
        for alternative in (int(number[:18]) for number in group):
            if alternative not in places:
                raise InputError(f"there is no alternative {alternative}")
            if scores[places[alternative]]:
                raise InputError(f"alternative {alternative} is ranked twice")
            scores[places[alternative]] = len(groups) - rank
    if kind.endswith("c") and not all(scores):
        raise InputError(f"the ranking is incomplete, which type {kind} does not allow")
    return tuple(scores)
