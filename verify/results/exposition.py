"""A result or a definition in full, as a value and as JSON."""

from dataclasses import dataclass
from typing import Any

from verify.base.display import displayed
from verify.logic import Result, Term
from verify.logic.notation import equation, text
from verify.results.verdicts import ResultVerdict


def _definition_json(definition: Term) -> dict[str, Any]:
    sides = equation(definition)
    return {
        "name": definition.data,
        "words": definition.hint.words,
        "formula": " := ".join(map(text, sides)),
        "raw": " := ".join(text(side, raw=True) for side in sides),
    }


@displayed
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
            entry |= {"raw": text(statement.formula, raw=True)}
            entry |= {"outline": outline, "lemmas": list(part.lemmas)}
        return document | {"definitions": list(map(_definition_json, self.definitions))}


@displayed
@dataclass(frozen=True)
class DefinitionEntry:
    """A `definition`, the `definitions` under it, and the IDs of the results that rest on it."""

    definition: Term
    definitions: tuple[Term, ...]
    used_by: tuple[str, ...]

    def to_json(self) -> dict[str, Any]:
        under = list(map(_definition_json, self.definitions))
        rest = {"kind": "Definition", "used_by": list(self.used_by), "definitions": under}
        return _definition_json(self.definition) | rest
