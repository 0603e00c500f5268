"""Runs a user's Python file as a fresh process would, and leaves this one as it was."""

import importlib
import os
import site
import sys
import sysconfig
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from os import PathLike
from pathlib import Path
from types import CodeType, ModuleType

from verify.base.errors import InputError
from verify.base.text import printable, quoted

HOME = Path(__file__).resolve().parents[2]


def python_file(file: str | PathLike[str]) -> Path:
    path = Path(file)
    if not path.is_file():
        raise InputError(f"there is no file {quoted(str(file), 200)}")
    if path.suffix != ".py":
        raise InputError(f"{quoted(path.name)} is not a Python file: statements stand in FILE.py")
    return path.resolve()


def load_module(file: str | PathLike[str]) -> ModuleType:
    """The file as it is now, and likewise the user's own modules that it imports."""
    path = python_file(file)
    module = ModuleType(f"pickseq_statements_{path.stem}")
    module.__file__ = str(path)
    finder = _OwnModules(path.parent)
    importlib.invalidate_caches()
    with set_aside(finder.claims), naming_the_line(path), _importing_with(finder):
        sys.modules[module.__name__] = module
        exec(_compiled(str(path)), vars(module))
    return module


@contextmanager
def set_aside(chosen: Callable[[str], bool]) -> Iterator[None]:
    """Inside, the modules with these names are imported anew. Afterwards the old ones are back."""
    hidden = {name: sys.modules.pop(name) for name in list(filter(chosen, list(sys.modules)))}
    try:
        yield
    finally:
        for name in list(filter(chosen, list(sys.modules))):
            del sys.modules[name]
        sys.modules.update(hidden)


@contextmanager
def naming_the_line(folder: Path) -> Iterator[None]:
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


def is_catalogue(folder: Path) -> bool:
    """Whether this is the paper's `theorems`, or a copy of it, and not a user's of that name."""
    return (folder / "preliminaries.py").is_file() and (folder / "proofs").is_dir()


def _compiled(path: str) -> CodeType:
    # A cached .pyc can miss an edit made within the same second.
    return compile(Path(path).read_bytes(), path, "exec", dont_inherit=True)


class _Afresh(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        return _compiled(self.path)


@cache
def _libraries() -> tuple[str, ...]:
    installed = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    return (*installed, *(f"{HOME / name}" for name in ("verify", "pickseq", "theorems")))


def _is_library(path: Path) -> bool:
    return any(f"{path}{os.sep}".startswith(one + os.sep) for one in _libraries())


def _is_own(spec: ModuleSpec | None) -> bool:
    if spec is None or not isinstance(spec.loader, SourceFileLoader):
        return False
    origin = Path(spec.loader.path)
    if spec.name.partition(".")[0] == "theorems" and any(map(is_catalogue, origin.parents)):
        return False
    return not _is_library(origin)


class _OwnModules:
    """Finds a user's modules: first beside her file, as for a script, then anywhere on the path."""

    def __init__(self, folder: Path) -> None:
        self.folder = str(folder)
        self.beside = cache(self._beside)

    def _beside(self, name: str) -> bool:
        if name in (*sys.stdlib_module_names, "__main__", "verify", "pickseq", "z3", "sympy"):
            return False
        return _is_own(PathFinder.find_spec(name, [self.folder]))

    def claims(self, name: str) -> bool:
        spec = getattr(sys.modules.get(name), "__spec__", None)
        if self.beside(name.partition(".")[0]):
            return True
        places = getattr(spec, "submodule_search_locations", None)
        if spec and spec.origin is None and places:  # a folder with no __init__.py
            return not any(_is_library(Path(place)) for place in places)
        return name != "__main__" and isinstance(spec, ModuleSpec) and _is_own(spec)

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: object = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path or ([self.folder] if self.beside(name) else None))
        if not (spec and spec.origin and _is_own(spec)) or name in sys.stdlib_module_names:
            return None
        spec.loader = _Afresh(name, spec.origin)
        return spec


@contextmanager
def _importing_with(finder: _OwnModules) -> Iterator[None]:
    path = list(sys.path)
    sys.path.append(finder.folder)
    sys.meta_path.insert(0, finder)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
        sys.path[:] = path
