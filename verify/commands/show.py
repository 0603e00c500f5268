"""A result in full: its statements, the definitions under them, and how each was checked."""

from os import PathLike

from verify.commands.prove import prove
from verify.kernel.syntax import definitions_under
from verify.logic import Result
from verify.results.exposition import Exposition
from verify.results.verdicts import ResultVerdict
from verify.suites import load_suite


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
