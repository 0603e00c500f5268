"""Reading a picking sequence of agents' numbers or names."""

import os
import re
import string
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from verify.base.errors import InputError
from verify.base.limits import MAX_AGENTS, MAX_TURNS, check_limit
from verify.base.text import listed, quoted, suggestion
from verify.exact.instance import label, numbered
from verify.files.decoding import is_file, naming
from verify.files.documents import Text, as_sheet, load
from verify.files.keys import CONSTRAINTS, has_key, note_unknown, sort_keys
from verify.files.options import DETECT, FileOptions
from verify.files.preflib import is_preflib
from verify.files.schedules import WHOLE, Schedule
from verify.files.sheets import Sheet
from verify.files.turns import split_turns
from verify.files.values import as_names

SequenceLike: TypeAlias = str | os.PathLike[str] | Iterable[int | str]


@dataclass(frozen=True)
class Turns:
    """`sequence` has positions in `agents`, counted from 0."""

    sequence: tuple[int, ...]
    agents: tuple[str, ...]
    notes: tuple[str, ...] = field(default=(), compare=False)


def read_sequence(
    source: SequenceLike,
    agents: Sequence[str] = (),
    *,
    column: str | None = None,
    options: FileOptions = DETECT,
    after: bool = False,
) -> Turns:
    """From a file, a typed list (`1,2,1`, `DUP,UUP` or `ABBA`), or a list of numbers or names.

    If the `agents` are not known, numbers run from 1 to the largest one, and names are numbered in
    the order of their first picks. `after` prefers the changed instance of a saved counterexample.
    """
    notes: list[str] = []
    if column is not None:
        options = replace(options, names=column)
    if isinstance(source, str | os.PathLike) and is_file(source):
        path = os.fspath(source)
        with naming(path, notes):
            document = load(path, "sequence", options, notes)
            if isinstance(document, Text) and is_preflib(path, document.content):
                raise InputError("this file holds rankings and no sequence; give it to allocate")
            if after and isinstance(document, dict) and isinstance(document.get("after"), dict):
                document = document["after"]
            turns = _from_document(document, agents, options, notes)
    elif isinstance(source, str):
        turns = _from_document(source, agents, options, notes)
    else:
        turns = _resolve(as_names(source, "the sequence"), _Roster(agents), notes)
    return Turns(*turns, tuple(notes))


def _from_document(
    document: Any, agents: Sequence[str], options: FileOptions, notes: list[str]
) -> tuple[tuple[int, ...], tuple[str, ...]]:
    if has_key(document, "sequence"):
        known, unknown = sort_keys(document, options, notes)
        note_unknown(unknown | {key: known[key] for key in CONSTRAINTS if key in known}, notes)
        own, document = as_names(known.get("agents"), "the agents"), known.get("sequence")
        if own and set(own) == set(agents) and own != tuple(agents):  # Its numbers follow its list.
            sequence, _ = _from_document(document, own, options, notes)
            return _resolve([own[agent] for agent in sequence], _Roster(agents), notes)
        agents = agents or own
    roster = _Roster(agents)
    if isinstance(document, list) and len(document) == 1 and isinstance(document[0], str):
        document = document[0]  # perhaps `["ABBA"]`
    schedule = Schedule(roster.has, roster.named, options, notes)
    if isinstance(document, str):
        cells = schedule.in_text(document, typed=True)
    elif isinstance(document, Text):
        cells = schedule.in_text(document.content)
    elif isinstance(document, list) and not any(isinstance(turn, dict) for turn in document[:1]):
        return _resolve(as_names(document, "the sequence"), roster, notes)
    elif sheet := document if isinstance(document, Sheet) else as_sheet(document, notes):
        cells = schedule.in_sheet(sheet)
    else:
        raise InputError("the key 'sequence' is missing")
    if cells:
        cells = split_turns(cells, agents, roster.has, options.split, grouped=schedule.grouped)
    return _resolve(cells, roster, notes)


class _Roster:
    """The agents, and the ways in which a sequence may refer to them."""

    def __init__(self, agents: Sequence[str]) -> None:
        self.agents = tuple(agents)
        self.named = self.agents != numbered(len(agents))
        self.exact = {name: position for position, name in enumerate(agents)}
        spellings = Counter(name.casefold() for name in agents)
        self._folded = {
            name.casefold(): at
            for name, at in self.exact.items()
            if spellings[name.casefold()] == 1
        }
        initials = [name[:1].casefold() for name in agents[:100]]
        self._letters = list(string.ascii_lowercase[: len(agents)])
        if self.named:
            self._letters = initials if len(set(initials)) == len(agents) else []

    def by_name(self, token: str) -> int | None:
        return self.exact.get(token, self._folded.get(token.casefold()))

    def by_shorthand(self, token: str) -> int | None:
        """An initial; or, for agents without names, `B`, `a_2` or `Agent 2` for the second."""
        if token.casefold() in self._letters and token.isalpha():
            return self._letters.index(token.casefold())
        match = re.fullmatch(r"(?:agent|player|[ap])[ _]?(\d{1,9})", token, re.IGNORECASE)
        if match and not self.named and 1 <= int(match[1]) <= len(self.agents):
            return int(match[1]) - 1
        return None

    def has(self, token: str) -> bool:
        if not self.agents or len(token) > 1000:
            return False
        number = WHOLE.fullmatch(token)
        in_range = number is not None and 1 <= int(number[1]) <= len(self.agents)
        return in_range or self.by_name(token) is not None or self.by_shorthand(token) is not None


def _resolve(
    tokens: Sequence[str], roster: _Roster, notes: list[str]
) -> tuple[tuple[int, ...], tuple[str, ...]]:
    if not tokens:
        raise InputError("the sequence is empty")
    check_limit(len(tokens), MAX_TURNS, "turns")
    distinct = list(dict.fromkeys(tokens))

    def fail(token: str, problem: str) -> InputError:
        return InputError(f"turn {tokens.index(token) + 1} of the sequence: {problem}")

    if "" in distinct:
        raise fail("", "the agent is missing")
    numbers = {token: int(match[1]) for token in distinct if (match := WHOLE.fullmatch(token))}
    if not roster.agents:
        odd = [token for token in distinct if token not in numbers]
        if not numbers and not any(re.fullmatch(r"[-+\d.]+", token) for token in odd):
            check_limit(len(distinct), MAX_AGENTS, "agents")
            roster = _Roster(distinct)
            first: dict[str, str] = {}
            for token in distinct:
                key = unicodedata.normalize("NFKC", token).casefold().removesuffix(".")
                if (earlier := first.setdefault(key, token)) != token:
                    raise fail(token, f"{quoted(token)} may be {quoted(earlier)}; spell them alike")
        elif odd:
            raise fail(odd[0], f"{quoted(odd[0])} is not an agent's number; use numbers or names")
        else:
            check_limit(max(numbers.values()), MAX_AGENTS, "agents")
            roster = _Roster(numbered(max(*numbers.values(), 1)))
    agents = roster.agents
    # Where names are numbers, a sequence is all names or all positions.
    by_name = all(token in roster.exact for token in numbers)
    # A slip in one name is no shorthand: that needs all turns to be written so.
    short = {token: at for token in distinct if (at := roster.by_shorthand(token)) is not None}
    if len(short) == len(distinct) and any(roster.by_name(token) is None for token in short):
        pairs = [f"{quoted(token)} as {label('agent', agents, at)}" for token, at in short.items()]
        notes.append(f"read {listed(pairs, most=4)}")
        return tuple([short[token] for token in tokens]), agents
    positions = {}
    for token in distinct:
        if token in numbers and not by_name:
            if numbers[token] < 1:
                raise fail(token, f"there is no agent {numbers[token]}; agents count from 1")
            if numbers[token] > len(agents):
                raise fail(token, f"there is no agent {numbers[token]}; the last is {len(agents)}")
            positions[token] = numbers[token] - 1
        elif (position := roster.by_name(token)) is not None:
            positions[token] = position
        else:
            hint = suggestion(token, agents)
            if not roster.named:
                hint = "; these agents have numbers, not names"
            elif not hint and token == tokens[0] and tokens.count(token) == 1 < len(tokens):
                hint = "; if it is a title, give --header yes"
            raise fail(token, f"no agent is named {quoted(token)}{hint}")
    return tuple([positions[token] for token in tokens]), agents
