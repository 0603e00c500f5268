"""Connectives and quantifiers in words: on one line, or over several with indentation."""

from collections.abc import Sequence

from verify.kernel.sorts import is_function
from verify.kernel.terms import Term
from verify.logic.notation.boxes import (
    AND,
    CLAUSE,
    NOT,
    NOUN,
    OR,
    RELATION,
    Box,
    infix,
    joined,
    plain,
    row,
)
from verify.logic.notation.quantifiers import head, premises_of
from verify.logic.notation.writer import SIGNS, Laid, Writer

Line = tuple[int, Box]  # with its depth of indentation
BULLET = "•"  # before each part of a conjunction
_LONGEST_SIDE_CONDITION = 40


def clause(writer: Writer, term: Term) -> Laid:
    if term.op in ("and", "or"):
        # "and" inside "or" gets parentheses too: readers should not need a table of precedence.
        parts = [writer.box(arg, NOT) for arg in term.args]
        return joined(f" {term.op} ", parts), AND if term.op == "and" else OR
    if term.op == "iff":
        return joined(" if and only if ", [writer.box(arg, NOT) for arg in term.args]), CLAUSE
    if term.op == "implies":
        premises, conclusion = premises_of(term)
        least = CLAUSE if conclusion.op in ("forall", "exists") else OR
        given = (not premises[1:] and _trailing(writer, premises[0])) or _all(writer, premises)
        return row("if ", given, ", then ", writer.box(conclusion, least)), CLAUSE
    words, conditions, body, inside, least = _quantified(writer, term)
    opening = row(words, _conditions(inside, conditions), _ending(term, body), " ")
    return row(opening, inside.box(body, least)), CLAUSE


def _all(writer: Writer, formulas: Sequence[Term]) -> Box:
    return joined(" and ", [writer.box(formula, NOT) for formula in formulas])


def _trailing(writer: Writer, term: Term) -> Box | None:
    """One comparison "for all integers t ≥ 0", where nothing else could fall under that."""
    if term.op != "forall" or writer.raw:
        return None
    words, conditions, body, inside, _ = _quantified(writer, term)
    if not _compares([body]):
        return None
    return row(inside.box(body), " ", words, _conditions(inside, conditions))


def _compares(formulas: Sequence[Term]) -> bool:
    return all(formula.op in SIGNS or formula.op == "between" for formula in formulas)


def _quantified(writer: Writer, term: Term) -> tuple[Box, list[Term], Term, Writer, int]:
    """The head, the hypotheses that are said with it, the body, its writer and least strength."""
    words, body, inside, nested = head(writer, term)
    premises, conclusion = premises_of(body)
    if term.op == "forall" and premises:
        brief = _compares(premises) and len(plain(_all(inside, premises))) < _LONGEST_SIDE_CONDITION
        if brief or _introduces_more(conclusion):
            return words, premises, conclusion, inside, CLAUSE
    return words, [], body, inside, NOT if nested else CLAUSE


def _introduces_more(term: Term) -> bool:
    """Whether it goes on to quantify a function, and so is more of the setting than the claim."""
    inner = term
    while inner.op in ("forall", "implies") and not is_function(inner.data):
        inner = inner.args[-1]
    return term.op == inner.op == "forall"


def _conditions(writer: Writer, formulas: Sequence[Term]) -> Box | str:
    lead = " with " if _compares(formulas) else " such that "
    return row(lead, _all(writer, formulas)) if formulas else ""


def _ending(term: Term, body: Term) -> str:
    return " such that" if term.op == "exists" else "," if body.op == "forall" else ":"


def broken(writer: Writer, term: Term, width: int, depth: int, least: int = CLAUSE) -> list[Line]:
    """The formula as lines of about this `width`. Indentation takes the place of parentheses."""
    whole = writer.box(term, least)
    if len(plain(whole)) + 2 * depth <= width:
        return [(depth, whole)]

    def led(word: str, part: Term, own: Writer = writer, at: int = depth) -> list[Line]:
        lines = broken(own, part, width - len(word), at + 1)
        if len(lines) == 1 and (after := _trailing(own, part)):
            return [(at, row(f"{word} ", after))]
        if len(lines) == 1 or word == BULLET or part.op in ("forall", "exists"):
            return [(at, row(f"{word} ", lines[0][1])), *lines[1:]]
        return [(at, row(word)), *lines]

    if term.op in ("forall", "exists"):
        words, conditions, body, inside, least = _quantified(writer, term)
        lines = [(depth, row(words, _conditions(inside, conditions), _ending(term, body)))]
        if conditions and len(plain(lines[0][1])) + 2 * depth > width:
            lines = [(depth, words)]
            for at, condition in enumerate(conditions):
                lines += led("and" if at else "such that", condition, inside, depth + 1)
            lines[-1] = lines[-1][0], row(lines[-1][1], _ending(term, body))
        level = depth + (not term.op == body.op == "forall")
        return lines + broken(inside, body, width, level, least)
    if term.op in SIGNS and writer.laid(term)[0].parts[1].text == SIGNS[term.op]:
        left, right = (writer.box(side, NOUN) for side in term.args)
        return [(depth, left), (depth + 1, row(infix(SIGNS[term.op]), right))]
    if term.op == "ite":
        condition, then, otherwise = term.args
        case = row(writer.box(then, OR), " if ", writer.box(condition, OR))
        return [(depth, case), *led("else", otherwise)]
    parts = list(term.args)
    if term.op == "implies":
        premises, conclusion = premises_of(term)
        leads, parts = ["if", *["and"] * (len(premises) - 1), "then"], [*premises, conclusion]
    elif term.op == "not" and writer.laid(term)[1] != RELATION:
        leads = ["it is false that"]
    elif term.op == "iff":
        leads = ["it holds that", "if and only if"]
    elif term.op == "or":
        leads = ["either", *["or"] * len(parts[1:])]
    elif term.op == "and" and least == CLAUSE:
        leads = [BULLET] * len(parts)
    else:
        return [(depth, whole)]
    return [line for word, part in zip(leads, parts, strict=True) for line in led(word, part)]
