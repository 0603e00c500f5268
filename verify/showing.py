"""A result in full: its statements, the definitions under them, and how each was checked."""

from dataclasses import dataclass
from os import PathLike
from typing import Any

from verify.logic import Result, Term
from verify.logic.notation import equation, text
from verify.logic.syntax import definitions_under
from verify.proving import prove
from verify.suites import load_suite
from verify.verdicts import ResultVerdict


@dataclass(frozen=True)
class Exposition:
    """`lemmas` has the words of each lemma that the proofs rest on, by its name."""

    result: Result
    verdict: ResultVerdict
    definitions: tuple[Term, ...]
    lemmas: dict[str, str]

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = self.verdict.to_json() | {"words": self.result.words}
        for entry, statement, part in zip(
            document["parts"], self.result.parts, self.verdict.parts, strict=True
        ):
            outline = [
                {"depth": step.depth, "name": step.name, "formula": text(step.formula)}
                for step in part.outline
            ]
            entry |= {"words": statement.words, "formula": text(statement.formula)}
            entry |= {"outline": outline, "lemmas": list(part.lemmas)}
        document["definitions"] = [
            {
                "name": definition.data,
                "words": definition.hint.words,
                "formula": " := ".join(map(text, equation(definition))),
            }
            for definition in self.definitions
        ]
        return document


def exposition(
    result: Result, verdict: ResultVerdict, file: str | PathLike[str] | None = None
) -> Exposition:
    suite = load_suite(file)
    words = {lemma.statement.name: lemma.statement.words for lemma in reversed(suite.lemmas)}
    used = {name: words.get(name, "") for part in verdict.parts for name in part.lemmas}
    definitions = definitions_under(*(part.formula for part in result.parts))
    return Exposition(result, verdict, tuple(definitions), used)


def show(id: str, *, file: str | PathLike[str] | None = None) -> Exposition:
    """One result of the paper, or of a file of statements, checked now."""
    result = load_suite(file).result(id)
    return exposition(result, prove([id], file=file).results[0], file)
