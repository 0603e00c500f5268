"""Cutting the pieces of a sequence into turns: `ABBA`, `1 2 2 1`, `A -> B` or `(AB)^3`."""

import re
import string
from collections.abc import Callable, Sequence
from itertools import chain

from verify.base.errors import InputError
from verify.base.limits import MAX_TURNS, check_limit
from verify.base.text import quoted
from verify.files.markup import without_latex
from verify.files.words import lazy

_ARROW = lazy(r" ?(?:[-=–—]*>+|[→⇒⟶⟹➔➜➝➞➡⇨⮕▶►↦≻»›•、，;|]\ufe0f?|,? (?:and )?then\b) ?")
_WEAK = (r", ?(?:and )?| and ", r" [-–—/] ", r" ?[-–—]+ ?", " ", r" ?[/:.·+_&~] ?", r"[-–—,/\s]+")
_ATOMS = tuple(map(lazy, (r"\d+", r"[^\W\d]", r"[^\W\d]_?\d+")))
_LABELLED = lazy(r"(?:(?:agent|player|team|party) \w+|[^\W\d]_?\d+)[ -]*", re.IGNORECASE)
_ANNOTATED = lazy(r"(.+?)(?: \(|: |, | [-–—#] | (?=\d+$)| (?:picks|takes|selects|chooses|gets) ).+")
_UNWRITTEN = lazy(r"\.\.\.|…|\\[a-z]|\^|[×*] ?\d|\d ?[×*]|[ (]x ?\d+\)?$|^\d+ ?x |^etc\.?$")
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉−‑‐", string.digits + "---")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", string.digits)


def plain_line(text: str) -> str:
    """A sequence on one line, without the mathematics or the code around it."""
    text = text.strip()
    if re.search(r"\\|^\$.*\$", text):
        text = re.sub(r"\\(?:to|(?:long)?rightarrow|Rightarrow|succ|mid)\b", "→", text)
        text = re.sub(r"\^\{(\d+)\}", r"^\1 " if " " in text or "," in text else r"^\1", text)
        text = without_latex(re.sub(r"\\[lr]angle", "", text))
    if re.search(r"[)\]⟩$]\.$|^(\w\W+)+\w\.$", text[-200:]) and ".," not in text:
        text = text[:-1]
    text = _without_powers(re.sub(r"^(?:(?:np\.)?array|c|list)(?=\()", "", text))
    while enclosed := re.fullmatch(r"[(\[{⟨<]\s*(.*?),?\s*[)\]}⟩>]", text, re.DOTALL):
        text = re.sub(r"[)\]]\s*(,?)\s*[(\[]", "," if "," in text else "|", enclosed[1])
    return text


def _without_powers(text: str) -> str:
    if not re.search(r"[\^⁰¹²³⁴-⁹]", text):
        return text
    text = re.sub(r"[⁰¹²³⁴-⁹]+", lambda match: f"^{{{match[0].translate(_SUPERSCRIPTS)}}}", text)
    separator = "," if "," in text else " " if " " in text else ""
    # In `1^32`, the 2 could be a turn.
    base = r"(?<!\w)\w" if separator else r"[^\W\d]|\d(?!\^\d\d)"
    power = re.compile(rf"(?:\(([^()^]*)\)|({base}))\^(?:\{{(\d{{1,18}})\}}|(\d{{1,18}}))")
    while match := power.search(text):
        part, times = match[1] or match[2] or "", int(match[3] or match[4])
        check_limit(len(text) + len(part) * times, MAX_TURNS, "turns")
        text = text[: match.start()] + separator.join([part] * times) + text[match.end() :]
    return text


def split_turns(
    cells: Sequence[str],
    agents: Sequence[str],
    is_agent: Callable[[str], bool],
    choice: str | None,
    *,
    grouped: bool = False,
) -> Sequence[str]:
    """The turns in `cells`. If these are `grouped`, as by bars, none need be a single turn."""
    distinct = list(dict.fromkeys(cells))
    if choice == "none" or all(map(is_agent, distinct)):
        return cells
    if len(cells) == 1:
        cells = [re.sub(r"^[*`]+|[*`]+$|(?<=\w\w)\.$", "", cells[0]).translate(_PLAIN)]
    if choice is not None:
        pattern = r"\w" if choice == "characters" else r"[^-–—→>=,;/|\s]+"
        return _expanded(cells, lambda cell: re.findall(pattern, cell) or [cell])
    if any(_ARROW.search(cell) or cell[:1] in ("'", "‘", "“") for cell in distinct):
        cells = _expanded(cells, lambda cell: [cell] if is_agent(cell) else _at_arrows(cell))
    for cell in dict.fromkeys(cells):
        if re.search("<-|←", cell) and not is_agent(cell):
            raise InputError("arrows to the left leave the order open; write out every turn")
        if _UNWRITTEN.search(cell) and not is_agent(cell):
            raise InputError(
                f"{quoted(cell)} seems to stand for several turns; write out every turn, "
                "or give --split none if it is a name"
            )
    words = _at_words(cells, agents, is_agent)
    turns = _at_characters(words, agents, is_agent, grouped or len(words) > len(cells))
    if not agents:
        _refuse_odd_names(turns)
    return turns


def _refuse_odd_names(turns: Sequence[str]) -> None:
    """With no list of agents to check against, what was not understood would become a name."""
    names = dict.fromkeys(turns)
    letters = {name for name in names if len(name) == 1 and name.isalpha()}
    for name in names:
        if len(name) < 2 or re.fullmatch(r"[^\W\d]+[ _]?\d+|[-+\d./]+", name):
            continue
        if set(name) <= letters or (letters and name.isalpha() and len(set(name)) == 1):
            raise _unclear(name, "characters")
        wordless = letters and not re.search(r"[^\W\d]{2}|\w\.|'$", name)
        remark = name == turns[-1] and re.split(" [(#]", name)[0] in names.keys() - {name}
        if not name.isalpha() and (len(turns) == 1 or wordless or remark):
            raise InputError(
                f"{quoted(name)} is no plain name; write out every turn in order, with commas "
                "between them, or give --split none if it is a name"
            )


def is_spelled_out(cell: str) -> bool:
    """Whether a word looks like a whole sequence, as `ABBA` and `1221` do."""
    return len(cell) > len(set(cell)) > 1 and _are_groups({cell})


def without_and(
    cells: Sequence[str], is_agent: Callable[[str], bool], choice: str | None
) -> Sequence[str]:
    """A list in a sentence ends in `, and B` or `A and B`."""
    parts = re.split(r"(?:^| )and ", cells[-1], maxsplit=1)
    if len(cells) < 2 or len(parts) < 2 or choice == "none" or is_agent(cells[-1]):
        return cells
    if cells[-1] in cells[:-1]:
        return cells
    if not (choice or any(len(part) < 2 or part in cells or is_agent(part) for part in parts)):
        raise _unclear(cells[-1], "words")
    return [*cells[:-1], *filter(None, parts)]


def _at_arrows(cell: str) -> list[str]:
    return [re.sub(r"^['‘“](.*)['’”]$", r"\1", part) for part in _ARROW.split(cell) if part] or [""]


def _expanded(cells: Sequence[str], cut: Callable[[str], Sequence[str]]) -> list[str]:
    pieces = {cell: cut(cell) for cell in dict.fromkeys(cells)}
    check_limit(sum(map(len, map(pieces.__getitem__, cells))), MAX_TURNS, "turns")
    return list(chain.from_iterable(map(pieces.__getitem__, cells)))


def _unclear(cell: str, how: str) -> InputError:
    return InputError(
        f"{quoted(cell)} could be one agent or several turns; give --split {how} or --split none"
    )


def _at_words(
    cells: Sequence[str], agents: Sequence[str], is_agent: Callable[[str], bool]
) -> Sequence[str]:
    """Spaces, dashes and the like separate turns only where the pieces show that they do."""
    distinct = list(dict.fromkeys(cells))
    alone, first = len(cells) == 1, cells[0]
    if all(map(is_agent, distinct)) or all(cell.isalnum() for cell in distinct[1:] + distinct[:1]):
        labelled = alone and not is_agent(first) and _LABELLED.fullmatch(first) is None
        return _labelled(first) or cells if labelled else cells
    if alone and (turns := _labelled(first) or _known_names(first, agents)):
        return turns
    for pattern in _WEAK:
        pieces = {c: [c] if is_agent(c) else re.split(pattern, c) for c in distinct}
        words = {word for own in pieces.values() for word in own}
        lengths = [len(pieces[cell]) for cell in cells]
        if max(lengths) == 1 or "" in words:
            continue
        # `1.5`, `1/2` and `1-3` are no lists.
        rounds = len(cells) > 1 and min(lengths[:-1]) > 1 and "." not in first and "/" not in first
        pair = re.fullmatch(r"[^\W\d]+ ?[-–—] ?[^\W\d]+|[12] ?- ?[12]", first) and alone
        if pattern not in (" ", _WEAK[0]) and not (rounds or lengths[0] > 2 or pair):
            continue
        alike = any(all(map(atom.fullmatch, words)) for atom in _ATOMS) or _are_groups(words)
        simple = not any(re.search(r" [-–—/] |^\W+$|,", word) for word in words)
        simple = simple and (
            pattern != " " or not any("-" in word.strip("-") for word in words) or alone
        )
        repeats = any(len(set(own)) < len(own) for own in pieces.values()) and min(lengths) > 1
        firsts, lasts = ({own[end] for own in pieces.values()} for end in (0, -1))
        crossing = min(lengths) > 1 and len(distinct) > 1 and firsts == lasts
        if alike or all(map(is_agent, words)) or (simple and (repeats or crossing)):
            return _expanded(cells, pieces.__getitem__)
    if (
        alone
        and not agents
        and re.search(r"\w\W+\w", first)
        and not re.fullmatch(r"[-+\d./]+", first)
    ):
        raise _unclear(first, "words")
    return cells


def _labelled(cell: str) -> list[str]:
    """`Agent 1 Agent 2` and `a1a2`."""
    turns = _LABELLED.findall(cell)
    return [turn.strip(" -") for turn in turns] if "".join(turns) == cell else []


def _known_names(cell: str, agents: Sequence[str]) -> list[str]:
    """Names that have spaces or dashes in them, with the same between them."""
    if not 0 < len(agents) <= 1000 or all(name.isalnum() for name in agents):
        return []
    names = "|".join(map(re.escape, sorted(agents, key=len, reverse=True)))
    pattern = re.compile(rf"(?<!\w)(?:{names})(?!\w)", re.IGNORECASE)
    return [] if re.search(r"\w", pattern.sub("", cell)) else pattern.findall(cell)


def _are_groups(tokens: set[str]) -> bool:
    """Whether they use just the first few letters, or digits, as `ABBA BAAB` and `123 321` do."""
    used = "".join(sorted(set().union(*tokens)))
    alphabets = (string.ascii_uppercase, string.ascii_lowercase, "123456789")
    return bool(used) and any(alphabet.startswith(used) for alphabet in alphabets)


def _at_characters(
    tokens: Sequence[str], agents: Sequence[str], is_agent: Callable[[str], bool], grouped: bool
) -> Sequence[str]:
    distinct, first = set(tokens), tokens[0]
    if all(len(token) == 1 or is_agent(token) for token in distinct):
        return tokens
    digits = all(token.isdecimal() for token in distinct)
    if not (digits or all(token.isalpha() for token in distinct)):
        return tokens
    characters = set().union(*distinct)
    alone, in_rounds = len(tokens) == 1, all(len(token) > 1 for token in tokens[:-1])
    evident: bool | None = False
    if agents:
        if digits and (len(agents) > 9 or not (alone or _are_groups(distinct))):
            evident = None if alone and len(first) > 3 and "0" not in first else False
        elif digits:
            evident = in_rounds and (len(first) > 2 or all(map(is_agent, characters)))
        else:
            evident = all(map(is_agent, characters))
    elif alone and digits:
        evident = len(first) > 2 or _are_groups(distinct) or (None if "0" not in first else False)
    elif alone:
        repetitive = first.isupper() and 2 * len(characters) <= len(first)
        name = first.istitle() and 2 * len(characters) >= len(first)
        name = name and not is_spelled_out(first.upper())
        evident = _are_groups(distinct) or repetitive or (False if name else None)
    elif _are_groups(distinct) and len(characters) > 1 and (in_rounds or (grouped and not digits)):
        shuffled = all(sorted(token) == sorted(first) for token in distinct) and len(distinct) > 1
        evident = (grouped and (not digits or len(first) > 2 or shuffled)) or None
    elif not digits and all(t.isupper() and 2 * len(set(t)) <= len(t) > 3 for t in distinct):
        evident = None
    if evident is None:
        raise _unclear(first, "characters")
    if evident:
        check_limit(sum(map(len, tokens)), MAX_TURNS, "turns")
    return list("".join(tokens)) if evident else tokens


def without_remarks(
    cells: Sequence[str], is_agent: Callable[[str], bool], names: str | None
) -> Sequence[str]:
    """A list may say beside each agent what she takes, as in `North (house)`."""
    if len(cells) < 2 or all(map(is_agent, cells[:20])):
        return cells
    heads = []
    for cell in cells:
        if not (match := _ANNOTATED.fullmatch(cell[:500])):
            return cells
        heads.append(match[1])
    tails = [cell[len(head) :].strip(" ,:-–—()") for cell, head in zip(cells, heads, strict=True)]
    pieces = re.split(r"[,-]\s*|\n", "\n".join(tails[:100]))
    if set(pieces) & set(heads) or (any(map(is_agent, pieces)) and any(map(is_agent, heads))):
        return cells
    return part_with_names(heads, tails, is_agent, names) or cells


def part_with_names(
    first: list[str], second: list[str], is_agent: Callable[[str], bool], names: str | None
) -> list[str]:
    """Of pairs, the side that names the agents; empty if both are turns or parts of a name."""
    for number, own, other in (("1", first, second), ("2", second, first)):
        known = all(map(is_agent, own)) and (own is first or not own[0].isdecimal())
        if names == number or known:
            return own
        if names not in ("1", "2") and 1 < len(set(own)) < len(set(other)) == len(other):
            raise InputError(
                f"in {quoted(first[0])} and {quoted(second[0])}, one may be only a remark; "
                f"give --names {number} to read {quoted(own[0])} alone, or --split none"
            )
    return []
