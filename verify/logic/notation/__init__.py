"""Terms as a mathematician writes them. With `raw`, every name is as in the source.

`boxes` is the layout that all formats render, `templates` reads a definition's notation, `usages`
holds that of variables, and `writer`, `quantifiers` and `clauses` lay a term out.
"""

from verify.base.display import in_notebooks
from verify.kernel.sorts import BOOL, INT
from verify.kernel.syntax import Description, cases, variable
from verify.kernel.terms import DEFINITIONS, Term
from verify.logic.notation import templates
from verify.logic.notation.boxes import Box, infix, plain, row
from verify.logic.notation.clauses import Line, broken, clause
from verify.logic.notation.writer import Writer

__all__ = [
    "Box",
    "Line",
    "defining",
    "display",
    "equation",
    "indented",
    "layout",
    "lines",
    "plain",
    "text",
]


def layout(term: Term, raw: bool = False) -> Box:
    """On one line. A definition by itself goes by its name."""
    return Writer.of([term], clause, raw or term.op in DEFINITIONS).box(term)


def display(term: Term, width: int = 88, raw: bool = False) -> list[Line]:
    """On as many lines of about this `width` as it takes, each with its depth of indentation."""
    return broken(Writer.of([term], clause, raw), term, width, 0)


def equation(definition: Term) -> tuple[Term, Term]:
    """The two sides of a definition, under the names of its parameters."""
    parameters = definition.hint.parameters if definition.hint else ()
    if definition.op == "def":
        return definition(*parameters), definition.args[0](*parameters)
    *others, index = parameters or [variable("k", INT)]
    base, step = definition.args
    later = step(*parameters, definition(*others, index - 1))
    return definition(*parameters), cases(index <= 0, base(*others), later)


def defining(definition: Term, width: int = 88, raw: bool = False) -> list[Line]:
    """As `display`, for the equation of a definition."""
    left, right = equation(definition)
    writer = Writer.of([left, right], clause, raw)
    opening = row(writer.box(left), infix(":⟺" if right.sort == BOOL else ":="))
    if len(plain(whole := row(opening, writer.box(right)))) <= width:
        return [(0, whole)]
    return [(0, opening), *broken(writer, right, width, 1)]


def text(term: Term, raw: bool = False) -> str:
    return plain(layout(term, raw))


def lines(term: Term, width: int = 88, raw: bool = False) -> list[str]:
    return indented(display(term, width, raw))


def indented(shown: list[Line]) -> list[str]:
    return ["  " * depth + plain(box).strip() for depth, box in shown]


in_notebooks(Term)
Term.printer = staticmethod(text)  # type: ignore[method-assign]
Description.check = templates.check  # type: ignore[method-assign, assignment]
