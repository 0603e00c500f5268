"""Reads a lock file's formulas back as terms, so that a diff can speak in the statement's names."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from fractions import Fraction

from verify.commands.lock.canonical import BINDER_WORDS, FUNCTION_WORDS, INFIX_WORDS
from verify.kernel.sorts import BOOL, INT, REAL, Sort, function
from verify.kernel.syntax import FALSE, TRUE, ln, power, subterms
from verify.kernel.terms import BINDERS, DEFINITIONS, Term, as_term

_TOKEN = re.compile(r'(?:"(?:[^"\\]|\\.)*"|[^\W\d]\w*)(?:#\d+)?|-?\d+(?:/\d+)?|->|[<>!]=|\S')
_OPS = {word: op for op, word in INFIX_WORDS.items() if op != "between"}
_CALLS = {word: op for op, word in FUNCTION_WORDS.items()}
_BINDS = {word: op for op, word in BINDER_WORDS.items()}
_CONSTANTS = {"true": TRUE, "false": FALSE, "ln": ln, "power": power}
_SORTS: dict[str, Sort] = {"Int": INT, "Real": REAL, "Bool": BOOL}
_LETTERS: dict[Sort, str] = {INT: "i", REAL: "x", BOOL: "p"}
_BASE, _STEP = "by recursion from", "with the step"


class Rereader:
    """A name means the `current` definition that has it, or else the one that is `locked`.

    Text that it cannot read, as after an edit by hand, raises an `InputError`, a `LookupError`,
    a `ValueError`, an `ArithmeticError` or a `RecursionError`.
    """

    def __init__(self, current: Mapping[str, Term], locked: Mapping[str, Sequence[str]]) -> None:
        self.known, self.locked = dict(current), locked

    def formula(self, lines: Sequence[str]) -> Term:
        tokens = ["", *reversed(_TOKEN.findall(" ".join(lines)))]
        term = self._expression(tokens, [])
        _expect(tokens, "")
        return term

    def definition(self, name: str) -> Term:
        """As it is locked, with no description."""
        lines, bare = list(self.locked[name]), re.sub(r"#\d+$", "", name)
        own = json.loads(bare) if bare.startswith('"') else bare
        if lines[0] != _BASE:
            return Term("def", (self.formula(lines),), own)
        middle = lines.index(_STEP)
        return Term("rec", (self.formula(lines[1:middle]), self.formula(lines[middle + 1 :])), own)

    def _expression(self, tokens: list[str], bound: list[Sort]) -> Term:
        if tokens[-1] in _BINDS:
            op, _ = _BINDS[tokens.pop()], tokens.pop()
            _expect(tokens, ":")
            sort = _sort(tokens)
            _expect(tokens, ".")
            return Term(op, (self._expression(tokens, [*bound, sort]),), sort)
        parts, word = [self._operand(tokens, bound)], tokens[-1]
        if word not in _OPS:
            return parts[0]
        while tokens[-1] == word:
            tokens.pop()
            parts.append((self._expression if word == "implies" else self._operand)(tokens, bound))
        return Term("between" if word == "<=" and parts[2:] else _OPS[word], tuple(parts))

    def _operand(self, tokens: list[str], bound: list[Sort]) -> Term:
        if tokens[-1] == "(":
            (inner,) = self._arguments(tokens, bound)
            return inner
        word = tokens.pop()
        if word in _CALLS:
            return Term(_CALLS[word], tuple(self._arguments(tokens, bound)))
        if re.fullmatch(r"[nxbf]\d+", word):
            level = int(word[1:])
            head = Term("bound", data=(len(bound) - level, bound[level - 1]))
        elif word[0] in "-0123456789":
            head = as_term(Fraction(word))
        elif word in _CONSTANTS:
            head = _CONSTANTS[word]
        else:
            if word not in self.known:
                self.known[word] = self.definition(word)
            head = self.known[word]
        return head(*self._arguments(tokens, bound)) if tokens[-1] == "(" else head

    def _arguments(self, tokens: list[str], bound: list[Sort]) -> Iterator[Term]:
        _expect(tokens, "(")
        yield self._expression(tokens, bound)
        while tokens[-1] == ",":
            tokens.pop()
            yield self._expression(tokens, bound)
        _expect(tokens, ")")


def _expect(tokens: list[str], word: str) -> None:
    if tokens.pop() != word:
        raise ValueError(f"{word} is missing")


def _sort(tokens: list[str]) -> Sort:
    if (word := tokens.pop()) != "(":
        return _SORTS[word]
    taken = [_sort(tokens)]
    while tokens.pop() == ",":
        taken.append(_sort(tokens))
    _expect(tokens, "->")
    return function(*taken, _sort(tokens))


def named_after(old: Term, new: Term | None) -> Term:
    """`old`, with each bound variable named as its counterpart in `new`. One that has none takes
    the name of a parameter for which it is passed."""
    before, after = (
        [part for part in subterms(term) if part.op in BINDERS] if term is not None else []
        for term in (old, new)
    )
    names = [_role(binder) or _LETTERS.get(binder.data, "F") for binder in before]
    # Variables are paired by their sorts, and then more surely by their sorts and roles.
    for mark in (lambda binder: binder.data, lambda binder: (binder.data, _role(binder))):
        marks = [list(map(mark, binders)) for binders in (before, after)]
        if marks[0] == marks[1]:
            names = [binder.hint for binder in after]
            break
        for at, other, size in SequenceMatcher(
            None, marks[0], marks[1], False
        ).get_matching_blocks():
            names[at : at + size] = [binder.hint for binder in after[other : other + size]]
    unused = iter(names)

    def renamed(term: Term) -> Term:
        if term.op in DEFINITIONS or not term.args:
            return term
        hint = next(unused) if term.op in BINDERS else term.hint
        return Term(term.op, tuple(map(renamed, term.args)), term.data, hint)

    return renamed(old)


def _role(binder: Term) -> str:
    """The parameter for which its variable is last passed, if any."""

    def roles(term: Term, depth: int) -> Iterator[str]:
        if term.op in DEFINITIONS or (depth, binder.data) not in term.loose:
            return
        if term.op == "app" and term.args[0].op in DEFINITIONS and term.args[0].hint:
            for parameter, value in zip(term.args[0].hint.parameters, term.args[1:], strict=False):
                if value.op == "bound" and value.data[0] == depth:
                    yield parameter.data[0]
        for arg in term.args:
            yield from roles(arg, depth + (term.op in BINDERS))

    return ["", *roles(binder.args[0], 0)][-1]
