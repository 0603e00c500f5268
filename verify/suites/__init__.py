"""Suites of statements: the paper's catalogue, or a user's file. Loading one proves nothing."""

import importlib
import pkgutil
import sys
import traceback
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import dataclass
from functools import cache, cached_property
from os import PathLike
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from verify.base.errors import InputError
from verify.base.text import printable, quoted, suggestion
from verify.exact.counterexample import Counterexample
from verify.logic import Lemma, Result, Statement, Witness
from verify.model import lemmas as library
from verify.model.corrections import Erratum, PrintedProof

T = TypeVar("T")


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


def _found(kind: type[T], modules: Iterable[ModuleType]) -> tuple[T, ...]:
    """What the modules hold at their top level, also inside lists and dicts."""

    def inside(value: object, depth: int) -> Iterator[T]:
        if isinstance(value, kind):
            yield value
        elif depth and isinstance(value, dict | list | tuple):
            for entry in value.values() if isinstance(value, Mapping) else value:
                yield from inside(entry, depth - 1)

    values = [v for module in modules for name, v in vars(module).items() if name[:2] != "__"]
    return tuple(dict.fromkeys(inside(values, 3)))


def _package(name: str) -> list[ModuleType]:
    folder = importlib.import_module(name).__path__
    return [importlib.import_module(m.name) for m in pkgutil.walk_packages(folder, f"{name}.")]


@contextmanager
def _naming_the_line(folder: Path) -> Iterator[None]:
    """Turns any failure of a file of statements into a message with its place."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        places = [(f.filename, f.lineno) for f in frames if Path(f.filename).is_relative_to(folder)]
        cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError):
            places, cause = [(error.filename or str(folder), error.lineno)], error.msg
        name, line = places[-1] if places else (str(folder), None)
        place = Path(name).name + (f", line {line}" if line else "")
        raise InputError(printable(f"{place}: {cause}")) from error


@cache
def catalogue() -> Suite:
    """The paper. This module is the one place where `verify` reaches `theorems`."""
    theorems = importlib.import_module("theorems")
    with _naming_the_line(Path(theorems.__path__[0])):
        sections = [importlib.import_module(f"theorems.{name}") for name in theorems.SECTIONS]
        proofs = _package("theorems.proofs")
    return Suite(
        tuple(sorted(_found(Result, sections), key=lambda result: not result.numbered)),
        _found(Lemma, [*proofs, *_package(library.__name__)]),
        _found(Witness, proofs),
    )


@cache
def errata_catalogue() -> tuple[tuple[Erratum, ...], tuple[PrintedProof, ...], Suite]:
    """The errata, the steps of the printed proofs, and the paper with the proofs of both."""
    paper = catalogue()
    with _naming_the_line(Path(importlib.import_module("theorems").__path__[0])):
        modules = _package("theorems.errata")
    lemmas = tuple(dict.fromkeys(_found(Lemma, modules) + paper.lemmas))
    suite = Suite(paper.results, lemmas, _found(Witness, modules))
    return _found(Erratum, modules), _found(PrintedProof, modules), suite


def load_suite(file: str | PathLike[str] | None = None) -> Suite:
    """The statements that a Python file defines, or the paper's. The file is run as a module."""
    if file is None:
        return catalogue()
    path = Path(file)
    if not path.is_file():
        raise InputError(f"there is no file {quoted(str(file), 200)}")
    if path.suffix != ".py":
        raise InputError(f"{quoted(path.name)} is not a Python file: statements stand in FILE.py")
    status = path.stat()
    return _loaded(path.resolve(), status.st_mtime_ns, status.st_size)


@cache
def _loaded(path: Path, *version: int) -> Suite:
    catalogue()
    module = ModuleType(f"pickseq_statements_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    sys.path.append(str(path.parent))  # for the user's own modules beside it
    try:
        with _naming_the_line(path):
            # Compiled afresh: a cached .pyc can miss an edit made within the same second.
            exec(compile(path.read_bytes(), str(path), "exec"), vars(module))
    finally:
        sys.path.remove(str(path.parent))
    return suite_of(module, str(path))


def suite_of(module: ModuleType, path: str) -> Suite:
    """A module's own statements. One that is in no `Result` is a result by itself."""
    paper = catalogue()
    lemmas = tuple(lemma for lemma in _found(Lemma, [module]) if lemma not in paper.lemmas)
    witnesses = tuple(found for found in _found(Witness, [module]) if found not in paper.witnesses)
    borrowed = {*paper.statements.values(), *(lemma.statement for lemma in paper.lemmas)}
    results = [result for result in _found(Result, [module]) if result not in paper.results]
    offered: Sequence[Lemma | Witness] = (*lemmas, *witnesses)
    grouped = {part for result in results for part in result.parts}
    for part in dict.fromkeys([*_found(Statement, [module]), *(one.statement for one in offered)]):
        if part not in grouped and part not in borrowed:
            results.append(Result(part.name, part.words, [part], kind="Statement"))
    if not results:
        raise InputError(f"{quoted(Path(path).name)} defines no Statement")
    ids = [result.id for result in results]
    if repeated := [name for name in ids if ids.count(name) > 1]:
        raise InputError(f"{Path(path).name}: two results are named {quoted(repeated[0])}")
    return Suite(tuple(results), lemmas + paper.lemmas, witnesses + paper.witnesses, path)


def theorem(name: str) -> Lemma:
    """One of the paper's statements, such as `3.1/if`, as a fact for use in a proof."""
    paper = catalogue()
    parts = paper.result(name).parts
    if len(parts) > 1:
        names = ", ".join(part.name for part in parts)
        raise InputError(f"{quoted(name)} has several parts; name one of {names}")
    for lemma in paper.lemmas:
        if lemma.statement is parts[0]:
            return lemma
    raise InputError(f"{quoted(name)} is shown by a witness, and so cannot be cited in a proof")
