"""Statements, definitions and results in full, as plain text."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

from verify.base.status import Status
from verify.base.text import listed, printable
from verify.kernel.axioms import AXIOMS
from verify.logic import Result, Statement, Term
from verify.logic.notation import defining, indented, text
from verify.report.text.proofs import WIDTH, fitted, formula_lines, title, trouble, wrapped
from verify.report.text.refutations import values_text
from verify.report.text.story import story
from verify.report.text.symbolic import symbolic_lines
from verify.report.wording import (
    LEGEND,
    as_typed,
    given_in_place,
    how_proved,
    origin,
)
from verify.results.exposition import DefinitionEntry, Exposition
from verify.results.verdicts import PartVerdict


def statement_text(statement: Statement) -> str:
    heading = wrapped(f"{statement.name}  {statement.words}", "", "  ")
    return "\n".join([heading, *formula_lines(statement.formula, "    ")])


def result_text(result: Result) -> str:
    return "\n".join(
        [wrapped(f"{title(result)}. {result.words}"), *map(statement_text, result.parts)]
    )


def _equation(definition: Term, indent: str, raw: bool) -> list[str]:
    return fitted(indented(defining(definition, WIDTH - len(indent), raw)), indent)


def definition_text(definition: Term, indent: str = "", raw: bool = False) -> str:
    heading = f"{as_typed(definition)}: {definition.hint.words}".removesuffix(": ")
    lines = _equation(definition, f"{indent}    ", raw)
    return "\n".join([wrapped(heading, indent, f"{indent}  "), *lines])


def _definitions(definitions: Sequence[Term], raw: bool) -> list[str]:
    if not definitions:
        return []
    legend = [] if raw else [wrapped(LEGEND, "  "), ""]
    return ["Definitions", *legend, *(definition_text(one, "  ", raw) for one in definitions)]


def _evidence(part: PartVerdict, words: Mapping[str, str], raw: bool) -> Iterator[str]:
    example = values_text(part.values)
    if part.reason or part.status is not Status.PROVED:
        yield from trouble(part, "  ")
    if part.status is Status.PROVED and part.method == "witness":
        yield "  Shown by a witness, at which the formula was evaluated exactly:"
        yield (
            textwrap.indent(story(part.witness), "    ")
            if part.witness
            else wrapped(example, "    ")
        )
    elif part.status is Status.PROVED:
        yield f"  {how_proved(part)}."
        for step in part.outline:
            indent = "  " * (step.depth + 2)
            yield wrapped(step.name, f"{indent}▸ ")
            yield from formula_lines(step.formula, indent + "    ", raw)
        if part.cited:
            yield "  It cites:"
        for name in part.cited:
            yield wrapped(f"{name}: {words[name]}" if words[name] else name, "    ", "      ")
        if example:
            yield wrapped(f"Its hypotheses hold at {example}.", "  ", "    ")
    yield from symbolic_lines(part.symbolic, "  ")


def exposition_text(shown: Exposition | DefinitionEntry, raw: bool = False) -> str:
    if isinstance(shown, DefinitionEntry):
        users = f"Results that rest on it: {listed(shown.used_by, most=999) or 'none'}."
        heading = printable(f"Definition {shown.definition.data}")
        own = [heading, definition_text(shown.definition, "  ", raw)]
        return _blocks([own, [wrapped(users, "", "  ")], _definitions(shown.definitions, raw)])
    verdict, statements = shown.verdict, shown.result.parts
    label = f" ({shown.result.label})" if shown.result.label else ""
    opening = [f"{title(verdict)}{printable(label)}: {verdict.status}"]
    blocks = [opening + [wrapped(line) for line in (origin(verdict), verdict.words) if line]]
    in_place = given_in_place(statements)
    for statement, part, local in zip(statements, verdict.parts, in_place, strict=True):
        block = [wrapped(f"{part.name} [{part.status}]  {statement.words}", "", "  ")]
        block += formula_lines(statement.formula, "    ", raw)
        block += ["  where"] * bool(local)
        block += [line for definition in local for line in _equation(definition, "    ", raw)]
        blocks.append([*block, *filter(None, _evidence(part, shown.lemmas, raw))])
    rests = [
        f"Results used: {listed(verdict.uses, most=99) or 'none'}.",
        f"Lemmas used, directly or not: {len(shown.lemmas)}. Show any by its name.",
        f"Axioms used:{'' if verdict.axioms else ' none.'}",
    ]
    axioms = [f"  {name}: {text(AXIOMS[name], raw)}" for name in verdict.axioms]
    blocks.append([*(wrapped(line, "", "  ") for line in rests), *axioms])
    return _blocks([*blocks, _definitions(shown.definitions, raw)])


def _blocks(blocks: Sequence[Sequence[str]]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks if block)
