"""Spliddit's instances: the numbers of agents and items, a row for each agent, and the copies."""

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_CELLS, check_limit
from verify.base.text import counted
from verify.exact.instance import Instance
from verify.exact.numbers import read_count
from verify.files.words import lazy

_SIZES = lazy(r"\s*(\d{1,9})[ \t]+(\d{1,9})[ \t]*(?:\r\n?|\n)(\s*[\r\n])?([^\r\n]*)")


def is_spliddit(path: str, text: str) -> bool:
    """With two items the first line could be an agent; then the rest has to fit as well."""
    if not (match := _SIZES.match(text)):
        return False
    agents, items, first = int(match[1]), int(match[2]), match[4].split()
    if path.lower().endswith(".instance"):
        return True
    if len(first) != items:
        return False
    return items != 2 or (bool(match[3]) and len(text.split()) == 2 * agents + 4)


def read_spliddit(text: str, notes: list[str]) -> Instance:
    agents, items = map(int, text[:1000].split()[:2])
    check_limit(agents, MAX_AGENTS, "agents")
    check_limit(agents * items, MAX_CELLS, "utilities")
    lines = [(k, line) for k, line in enumerate(text.splitlines(), 1) if line.strip()][1:]
    if len(lines) not in (agents, agents + 1):
        raise InputError(
            f"the first line announces {counted(agents, 'agent')}, so {agents + 1:,} rows should "
            f"follow with that of the copies, but there are {len(lines):,}"
        )
    rows = []
    for number, line in lines:
        rows.append(line.split(None, items))
        if len(rows[-1]) != items:
            raise InputError(f"line {number} should have {counted(items, 'number')}")
    last = f"line {lines[-1][0]}" if lines else ""
    copies = [read_count(cell, last) for row in rows[agents:] for cell in row]
    if set(copies) <= {1}:
        return Instance([1] * agents, rows[:agents])
    check_limit(agents * sum(copies), MAX_CELLS, "utilities")
    notes.append("each copy of an item is an item of its own, with the utility that is listed")
    kinds = [(item, copy) for item, count in enumerate(copies) for copy in range(1, count + 1)]
    names = [
        f"{item + 1} (copy {copy})" if copies[item] > 1 else str(item + 1) for item, copy in kinds
    ]
    return Instance(
        [1] * agents, [[row[item] for item, _ in kinds] for row in rows[:agents]], (), names
    )
