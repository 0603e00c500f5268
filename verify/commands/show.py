"""A result in full, with how each of its statements was checked; or a definition."""

from collections.abc import Iterable, Iterator
from os import PathLike

from verify import model
from verify.base.errors import InputError, Undecided
from verify.base.text import printable, quoted, suggestion
from verify.base.workers import WorkerLost, WorkerPool
from verify.commands.prove import prove
from verify.commands.settling import TIMEOUT
from verify.kernel.syntax import definitions_under, subterms
from verify.kernel.terms import DEFINITIONS
from verify.logic import Result, Term
from verify.results.exposition import DefinitionEntry, Exposition
from verify.results.verdicts import ResultVerdict
from verify.suites import Suite, catalogue, load_module, read_suite


def show(
    id: str, *, file: str | PathLike[str] | None = None, timeout: float = TIMEOUT
) -> Exposition | DefinitionEntry:
    """The result, lemma or definition that `id` names, in the paper or in a `file` of statements.

    A result or a lemma is checked now, with `timeout` seconds for each of its statements.
    """
    suite = Suite((), (), ())
    try:
        suite = read_suite(file, timeout)
        result = suite.result(id)
    except InputError as error:
        own = _definitions_in(file, timeout) if file is not None else []
        return _definition(str(id).strip(), suite, own, error)
    verdict = prove([id], file=file, timeout=timeout).results[0]
    return exposition(result, verdict, suite)


def exposition(result: Result, verdict: ResultVerdict, suite: Suite | None = None) -> Exposition:
    """The `result` of a `suite`, the paper's by default, with a `verdict` that is known already."""
    lemmas = (suite or catalogue()).lemmas
    words = {lemma.statement.name: lemma.statement.words for lemma in reversed(lemmas)}
    used = {name: words.get(name, "") for part in verdict.parts for name in part.lemmas}
    return Exposition(result, verdict, _nearest_first(part.formula for part in result.parts), used)


def _nearest_first(terms: Iterable[Term]) -> tuple[Term, ...]:
    """The definitions that the terms mention, then those that these mention, and so on."""
    found, waiting = dict[int, Term](), list(terms)
    for term in waiting:
        for part in subterms(term):
            if part.op in DEFINITIONS and part.key not in found:
                found[part.key] = part
                waiting += part.args
    return tuple(found.values())


def _definition(name: str, suite: Suite, own: list[Term], error: InputError) -> DefinitionEntry:
    """A file's own definitions come first, since it may use the name of one of ours."""
    known = [*own, *_stated(suite), *_stated(catalogue()), *_held(vars(model).values())]
    for spelling in (str, lambda word: word.casefold().replace("-", "_")):
        for found in (one for one in known if spelling(one.data) == spelling(name)):
            users = [r.id for r in suite.results if found.key in _keys_under(r)]
            return DefinitionEntry(found, _nearest_first(found.args), tuple(users))
    names = [*(one.data for one in known), *(lemma.statement.name for lemma in suite.lemmas)]
    if "did you mean" not in str(error) and (hint := suggestion(name, names)):
        raise InputError(f"there is no result, lemma or definition {quoted(name)}{hint}")
    raise error


def _keys_under(result: Result) -> set[int]:
    return {one.key for one in _nearest_first(part.formula for part in result.parts)}


def _stated(suite: Suite) -> Iterator[Term]:
    statements = [*suite.statements.values(), *(lemma.statement for lemma in suite.lemmas)]
    yield from _nearest_first(statement.formula for statement in statements)


def _held(values: Iterable[object]) -> list[Term]:
    terms = [value for value in values if isinstance(value, Term)]
    return [term for term in terms if term.op in DEFINITIONS] + definitions_under(*terms)


def _held_by(file: str) -> list[Term]:
    ours = {one.key for one in _held(vars(model).values())}
    return sorted(_held(vars(load_module(file)).values()), key=lambda one: one.key in ours)


def _definitions_in(file: str | PathLike[str], seconds: float) -> list[Term]:
    """The file is run in a worker, which can be ended. It need not hold any statement."""
    with WorkerPool(1) as workers:
        workers.submit_within(None, _held, []).result()  # starting is not the file's time
        try:
            return workers.submit_within(seconds, _held_by, str(file)).result()
        except WorkerLost as error:
            raise Undecided(printable(f"{file} did not finish loading: {error}")) from None
