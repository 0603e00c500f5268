"""A result in full, as a value and as JSON."""

from dataclasses import dataclass
from typing import Any

from verify.logic import Result, Term
from verify.logic.notation import equation, text
from verify.results.verdicts import ResultVerdict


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
