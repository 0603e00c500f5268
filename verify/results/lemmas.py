"""What a search of the lemma library finds."""

from dataclasses import dataclass
from typing import Any

from verify.base.display import displayed
from verify.logic import Lemma, Term


@displayed
@dataclass(frozen=True)
class LemmaEntry:
    """A public lemma: `name` imports it from `verify.model.lemmas`, and `lemma` is the fact."""

    name: str
    topic: str
    lemma: Lemma

    @property
    def words(self) -> str:
        return self.lemma.statement.words

    @property
    def formula(self) -> Term:
        return self.lemma.statement.formula

    @property
    def variables(self) -> list[str]:
        """In the order in which a call of the lemma takes their values."""
        names, rest = [], self.formula
        while rest.op in ("forall", "implies"):
            names += [rest.hint] * (rest.op == "forall")
            rest = rest.args[-1]
        return names

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "topic": self.topic,
            "variables": self.variables,
            "words": self.words,
            "formula": str(self.formula),
        }
