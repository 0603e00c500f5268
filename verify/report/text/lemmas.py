"""Lemmas of the library as text."""

from collections.abc import Sequence

from verify.logic import notation
from verify.report.text.proofs import wrapped
from verify.results.lemmas import LemmaEntry


def lemmas_text(entries: Sequence[LemmaEntry]) -> str:
    return "\n\n".join(map(_entry, entries))


def _entry(entry: LemmaEntry) -> str:
    call = f"({', '.join(entry.variables)})" * bool(entry.variables)
    formula = (f"    {line}" for line in notation.lines(entry.formula))
    return "\n".join([entry.name + call, wrapped(entry.words, "  "), *formula])
