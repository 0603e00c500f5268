"""Suites of statements: the paper's catalogue, or a user's file. Loading one proves nothing."""

import importlib
import importlib.util
import pkgutil
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from functools import cache, cached_property
from os import PathLike
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from verify.base import nursery
from verify.base.errors import InputError, Undecided
from verify.base.executors import Pool
from verify.base.text import printable, quoted, suggestion
from verify.base.workers import WorkerLost, WorkerPool
from verify.exact.counterexample import Counterexample
from verify.kernel.syntax import definitions_under, subterms
from verify.logic import Lemma, Proof, Result, Statement, Witness
from verify.model import lemmas as library
from verify.model.corrections import Erratum, PrintedProof
from verify.suites.loading import (
    HOME,
    is_catalogue,
    load_module,
    naming_the_line,
    python_file,
    set_aside,
)

T = TypeVar("T")
_TOO_LONG = 10**4000
__all__ = [
    "Suite",
    "catalogue",
    "errata_catalogue",
    "load_module",
    "load_suite",
    "read_suite",
    "refresh_catalogue",
    "require_printable",
    "suite_of",
    "theorem",
    "worker_suite",
]


@dataclass(frozen=True)
class Suite:
    """Results, with all that is offered in proof of them. `path` is None for the paper."""

    results: tuple[Result, ...]
    lemmas: tuple[Lemma, ...]
    witnesses: tuple[Witness, ...]
    path: str | None = None

    @cached_property
    def statements(self) -> dict[str, Statement]:
        named: dict[str, Statement] = {}
        for part in (part for result in self.results for part in result.parts):
            if named.setdefault(part.name, part) is not part:
                raise InputError(f"two statements are named {quoted(part.name)}")
        return named

    @cached_property
    def citable(self) -> tuple[Lemma, ...]:
        """The lemmas that prove a statement of this suite or of the paper."""
        own = tuple(lemma for lemma in self.lemmas if self.results_with(lemma.statement))
        return own if self.path is None else own + catalogue().citable

    @cached_property
    def replays(self) -> list[tuple[Witness, Counterexample]]:
        """The witnesses that the executor gives, each with its counterexample."""
        found = []
        for witness in self.witnesses:
            with suppress(Exception):  # a witness that fails is reported with its own result
                if isinstance(given := witness.values(), Counterexample):
                    found.append((witness, given))
        return found

    def statement(self, name: str) -> Statement | None:
        """A part of a result, or else the statement of a lemma."""
        of_lemmas = (lemma.statement for lemma in self.lemmas if lemma.statement.name == name)
        return self.statements.get(name) or next(of_lemmas, None)

    def results_with(self, statement: Statement) -> list[Result]:
        return [result for result in self.results if statement in result.parts]

    def result(self, name: str) -> Result:
        """By its ID or its LaTeX label, in any letter case; or one statement, by its name."""
        wanted = str(name).strip()
        for spelling in (str, str.casefold):
            for result in self.results:
                if wanted and spelling(wanted) in (spelling(result.id), spelling(result.label)):
                    return result
        if part := self.statement(wanted):
            return Result(part.name, part.words, [part], kind="Statement")
        known = [name for result in self.results for name in (result.id, result.label) if name]
        hint = suggestion(wanted, known) or f"; the IDs are {self._ids()}"
        raise InputError(f"there is no result {quoted(wanted)}{hint}")

    def select(self, names: Iterable[str] | str = ()) -> list[Result]:
        """The named results, each once; all of them if none is named."""
        named = map(self.result, [names] if isinstance(names, str) else names)
        return list({result.id: result for result in named}.values() or self.results)

    def _ids(self) -> str:
        return ", ".join(printable(result.id) for result in self.results)


def _found(kind: type[T], modules: Sequence[ModuleType], built: bool = False) -> tuple[T, ...]:
    """What the modules hold at their top level, also inside containers, and what they `built`."""

    def inside(value: object, depth: int) -> Iterator[T]:
        if isinstance(value, kind):
            yield value
        elif depth and isinstance(value, dict | list | tuple | set | frozenset):
            for entry in value.values() if isinstance(value, Mapping) else value:
                yield from inside(entry, depth - 1)

    values = [v for module in modules for name, v in vars(module).items() if name[:2] != "__"]
    values += [vars(module).get("__built__", ()) for module in modules if built]
    return tuple(dict.fromkeys(inside(values, 3)))


def _package(name: str) -> list[ModuleType]:
    folder = importlib.import_module(name).__path__
    return [importlib.import_module(m.name) for m in pkgutil.walk_packages(folder, f"{name}.")]


_paper_modules: dict[str, ModuleType] = {}


def _is_theorems(name: str) -> bool:
    return name.partition(".")[0] == "theorems"


@contextmanager
def _theorems() -> Iterator[ModuleType]:
    """The paper's package, even where a user's module has its name."""
    spec = importlib.util.find_spec("theorems")
    folder = Path(spec.origin).parent if spec and spec.origin else None
    if folder and folder.name == "theorems" and is_catalogue(folder) and not _paper_modules:
        with naming_the_line(folder):
            yield importlib.import_module("theorems")
        return
    with set_aside(_is_theorems), naming_the_line(HOME / "theorems"):
        sys.modules.update(_paper_modules)
        sys.path.insert(0, str(HOME))
        try:
            yield importlib.import_module("theorems")
        finally:
            sys.path.remove(str(HOME))
        _paper_modules.update({n: one for n, one in sys.modules.items() if _is_theorems(n)})


_loaded: dict[Path, tuple[int, int]] = {}


def _stamp(file: Path) -> tuple[int, int]:
    with suppress(OSError):
        return (status := file.stat()).st_mtime_ns, status.st_size
    return 0, 0


def refresh_catalogue() -> None:
    """If a file of the paper's was edited since it was loaded, the next use loads it again."""
    if any(_stamp(file) != stamp for file, stamp in _loaded.items()):
        for name in list(filter(_is_theorems, sys.modules)):
            if Path(getattr(sys.modules[name], "__file__", None) or "") in _loaded:
                del sys.modules[name]
        for remembered in (_loaded, _paper_modules):
            remembered.clear()
        for cached in (catalogue, errata_catalogue, worker_suite):
            cached.cache_clear()
        importlib.invalidate_caches()
        nursery.start_afresh()


@cache
def catalogue() -> Suite:
    """The paper. This module is the one place where `verify` reaches `theorems`."""
    with _theorems() as theorems:
        for file in Path(theorems.__path__[0]).rglob("*.py"):
            _loaded[file] = _stamp(file)
        sections = [importlib.import_module(f"theorems.{name}") for name in theorems.SECTIONS]
        proofs = _package("theorems.proofs")
    return Suite(
        tuple(sorted(_found(Result, sections), key=lambda result: result.section)),
        _found(Lemma, [*proofs, *_package(library.__name__)]),
        _found(Witness, proofs),
    )


@cache
def errata_catalogue() -> tuple[tuple[Erratum, ...], tuple[PrintedProof, ...], Suite]:
    """The errata, the steps of the printed proofs, and the paper with the proofs of both."""
    paper = catalogue()
    with _theorems():
        modules = _package("theorems.errata")
    lemmas = tuple(dict.fromkeys(_found(Lemma, modules) + paper.lemmas))
    suite = Suite(paper.results, lemmas, _found(Witness, modules))
    return _found(Erratum, modules), _found(PrintedProof, modules), suite


def load_suite(file: str | PathLike[str] | None = None) -> Suite:
    """The statements that a Python file defines, or the paper's. The file is run as a module."""
    paper = catalogue()
    return paper if file is None else suite_of(load_module(file), str(python_file(file)))


# For workers, which last for one call: there a file is run once, and its lemmas are proved once.
worker_suite = cache(load_suite)


def read_suite(file: str | PathLike[str] | None, seconds: float, pool: Pool | None = None) -> Suite:
    """As `load_suite`, but a file is run in a worker, and its proofs are left there."""
    refresh_catalogue()
    if file is None:
        return catalogue()
    path = python_file(file)
    with nullcontext(pool) if pool else WorkerPool(1) as workers:
        workers.submit_within(None, _warm_up).result()  # starting is not the file's time
        try:
            return workers.submit_within(seconds, _without_proofs, str(path)).result()
        except WorkerLost as error:
            raise Undecided(printable(f"{path.name} did not finish loading: {error}")) from None


def _warm_up() -> None:
    catalogue()


def _without_proofs(path: str) -> Suite:
    suite = worker_suite(path)
    lemmas = tuple(Lemma(lemma.statement, Proof.qed) for lemma in suite.lemmas)
    return Suite(suite.results, lemmas, (), path)


def suite_of(module: ModuleType, path: str) -> Suite:
    """All that a module builds or holds. A statement that is in no `Result` is one by itself."""
    paper, name = catalogue(), printable(Path(path).name)
    lemmas = tuple(lemma for lemma in _found(Lemma, [module], True) if lemma not in paper.lemmas)
    witnesses = tuple(
        found for found in _found(Witness, [module], True) if found not in paper.witnesses
    )
    borrowed = {*paper.statements.values(), *(lemma.statement for lemma in paper.lemmas)}
    results = [result for result in _found(Result, [module], True) if result not in paper.results]
    offered: Sequence[Lemma | Witness] = (*lemmas, *witnesses)
    grouped = {part for result in results for part in result.parts}
    for part in dict.fromkeys(
        [*_found(Statement, [module], True), *(one.statement for one in offered)]
    ):
        if part not in grouped and part not in borrowed:
            results.append(Result(part.name, part.words, [part], kind="Statement"))
    if not results:
        raise InputError(f"{quoted(Path(path).name)} defines no Statement")
    if repeated := [id for id, count in Counter(one.id for one in results).items() if count > 1]:
        raise InputError(
            f"{name}: two results are named {quoted(repeated[0])}; give each a name of its own, "
            "in a loop with proves(Statement(name, formula))"
        )
    for part in (part for result in results for part in result.parts):
        require_printable(part)
    return Suite(tuple(results), lemmas + paper.lemmas, witnesses + paper.witnesses, path)


def require_printable(statement: Statement) -> None:
    """Python refuses to write a longer integer, for the solver or for a reader."""
    bodies = [body for one in definitions_under(statement.formula) for body in one.args]
    for part in (part for term in (statement.formula, *bodies) for part in subterms(term)):
        if part.op == "num" and max(map(abs, part.data.as_integer_ratio())) >= _TOO_LONG:
            raise InputError(f"{quoted(statement.name)} has a number of over 4,000 digits")


def theorem(name: str) -> Lemma:
    """The paper's statement of this `name`, such as `3.1/if`, as a fact for use in a proof."""
    paper = catalogue()
    parts = paper.result(name).parts
    if len(parts) > 1:
        names = ", ".join(part.name for part in parts)
        raise InputError(f"{quoted(name)} has several parts; name one of {names}")
    for lemma in paper.lemmas:
        if lemma.statement is parts[0]:
            return lemma
    raise InputError(f"{quoted(name)} is shown by a witness, and so cannot be cited in a proof")
