"""Reads the templates in which a definition gives its notation, such as `t_{i}({k})`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from verify.base.text import quoted
from verify.kernel.syntax import Description, keyword
from verify.kernel.terms import Term, TermError
from verify.logic.notation.boxes import ATOM, NOUN, Box, bracket, row

_CHOICE = re.compile(r"\{([^{}|]*)\|([^{}|]*)\}")
_WORD = r"[^\W\d_](?:[^\W_]|['’]|-(?=\w))+"
_TOKEN = re.compile(
    rf"\{{(?P<hole>[\w′]+)\}}|(?P<name>{_WORD}(?=[(_^]))|(?P<prose>{_WORD}|(?<!\S)a(?= [\w{{]))"
    r"|(?P<variable>[^\W\d_]′*)|(?P<number>\d+(?:\.\d+)?)| (?P<infix>[^\w\s(){}\[\]…]+) "
    r"|(?P<symbol>[,;] |\S)|(?P<space>\s)"
)
_CLOSERS = {"(": ")]", "[": "])", "{": "}", "⌊": "⌋", "⌈": "⌉"}
_DEEPEST, _LONGEST = 8, 300


@dataclass(frozen=True)
class Template:
    """A layout with leaves of the kind `hole`, each with a parameter's name as its text.

    A hole's `about` tells what stands around it: `apart` (brackets or commas), `words`, or `signs`.
    `other` is the layout with the second of each choice `{is|is not}`, if there is any.
    """

    box: Box
    other: Box | None
    shown: frozenset[str]

    @property
    def strength(self) -> int:
        parts = self.box.parts if self.box.kind == "row" else (self.box,)
        loose = any(part.kind in ("prose", "infix", "symbol", "power") for part in parts)
        return NOUN if loose and self.shown else ATOM


def names_of(parameters: Sequence[Term]) -> tuple[str, ...]:
    return tuple(parameter.data[0] for parameter in parameters)


def alternatives(notation: str | Sequence[str]) -> Sequence[str]:
    return [notation] * bool(notation) if isinstance(notation, str) else notation


def leaves(box: Box) -> Iterator[Box]:
    if not box.parts:
        yield box
    for part in box.parts:
        yield from leaves(part)


@cache
def template(source: str, names: tuple[str, ...]) -> Template:
    """The `source`, whose holes name parameters as they are printed (π′) or typed (pi2)."""
    spellings = {keyword(name): name for name in names} | {name: name for name in names}
    try:
        first = _read(_CHOICE.sub(r"\1", source), spellings)
        other = _read(_CHOICE.sub(r"\2", source), spellings) if _CHOICE.search(source) else None
    except ValueError as error:
        raise TermError(f"the notation {quoted(source)} {error}") from None
    return Template(first, other, frozenset(b.text for b in leaves(first) if b.kind == "hole"))


def check(description: Description) -> None:
    """Refuses a notation that cannot be read, at the line that gives it."""
    given = description.notation
    sources = given if isinstance(given, list | tuple) else [given]
    for source in (*sources, description.noun):
        if not isinstance(source, str):
            raise TermError('a notation is a text such as "t_{i}({k})", or a list of them')
        if source:
            template(source, names_of(description.parameters))


def _read(source: str, spellings: Mapping[str, str]) -> Box:
    if len(source) > _LONGEST:
        raise ValueError(f"has over {_LONGEST} characters")
    tokens = [
        Box("prose", " ") if found.lastgroup == "space" else Box(kind, found[kind])
        for found in _TOKEN.finditer(source.strip())
        if (kind := found.lastgroup)
    ]
    for at, token in enumerate(tokens):
        if token.kind == "hole":
            if token.text not in spellings:
                known = ", ".join(dict.fromkeys(spellings.values())) or "none"
                raise ValueError(f"has {{{token.text}}}, but the parameters are {known}")
            tokens[at] = Box("hole", spellings[token.text])
    if not tokens:
        raise ValueError("is empty")
    return _sequence(tokens[::-1], "", 0)[0]


def _sequence(tokens: list[Box], closers: str, depth: int) -> tuple[Box, str]:
    """Takes tokens from the end of the list, up to one of the `closers`."""
    if depth > _DEEPEST:
        raise ValueError("has too many brackets")
    parts: list[Box] = []
    while tokens:
        sign = tokens[-1].text if tokens[-1].kind == "symbol" else " "
        if sign in closers:
            return _placed(parts, True), tokens.pop().text
        if sign in ("_", "^"):
            tokens.pop()
            if not parts or not tokens:
                raise ValueError(f"needs something on both sides of its {sign}")
            parts.append(_scripted(sign, parts.pop(), _item(tokens, depth)))
        elif parts and parts[-1].kind == tokens[-1].kind == "prose":
            parts.append(Box("prose", parts.pop().text + tokens.pop().text))
        else:
            parts.append(_item(tokens, depth))
    if closers:
        raise ValueError(f"lacks a closing {closers[0]}")
    return _placed(parts, False), ""


def _item(tokens: list[Box], depth: int) -> Box:
    token = tokens.pop()
    if token.kind == "symbol" and token.text in _CLOSERS:
        inner, closer = _sequence(tokens, _CLOSERS[token.text], depth + 1)
        return bracket(token.text + closer, inner)
    if token.kind == "symbol" and token.text in ")]}":
        raise ValueError(f"has a {token.text} that closes nothing")
    return token


def _scripted(sign: str, base: Box, script: Box) -> Box:
    braced = script.kind == "bracket" and script.text == "{}"
    if sign == "^":
        return Box("power", parts=(base, Box("group", parts=script.parts) if braced else script))
    return Box("sub", parts=(base, script.parts[0] if braced else _placed([script], True)))


def _placed(parts: list[Box], enclosed: bool) -> Box:
    def side(at: int) -> str:
        if not 0 <= at < len(parts):
            return "apart" if enclosed else "words"
        if parts[at].kind == "symbol" and parts[at].text.strip() in ",;":
            return "apart"
        return "words" if parts[at].kind == "prose" else "signs"

    for at, part in enumerate(parts):
        if part.kind == "hole":
            sides = {side(at - 1), side(at + 1)}
            place = next(kind for kind in ("signs", "words", "apart") if kind in sides)
            parts[at] = replace(part, about=place)
    return row(*parts)
