"""A proof run, and then all that it proved as a Coq development."""

import os
import sys
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from verify.base.errors import InputError, Undecided
from verify.base.progress import Progress, quiet
from verify.base.status import Status
from verify.base.text import quoted
from verify.base.workers import WorkerLost, WorkerPool
from verify.commands.certifying import STEP_SECONDS, Certifier
from verify.commands.prove import prove
from verify.commands.settling import TIMEOUT
from verify.coq.development import FILE_MARK, PROJECT, PROJECT_MARK, Development, Evidence
from verify.coq.reducing import reduction
from verify.judge.methods import rule_of
from verify.judge.notions import property_of
from verify.judge.questions import Question
from verify.kernel import solver
from verify.kernel.checker import BadCertificate, Certificate, check
from verify.kernel.obligations import Obligation
from verify.logic import Lemma, ProofError, Statement, negate
from verify.model.claims import values_of
from verify.results.exported import CoqExport, LeftOut
from verify.results.verdicts import Cell, ProofRun
from verify.search.automation import find_proof
from verify.search.certificates.storing import Store, decode, read_store
from verify.suites import Suite, worker_suite
from verify.suites.loading import python_file

_DEEPEST = 10_000  # Python calls, of which each rule in a chain of inferences takes a few


class _Wanted(NamedTuple):
    """A statement of the suite by its name, or else the `cell`'s. `values` are a witness's."""

    name: str
    values: Mapping[str, Any] | None
    cell: Statement | None = None


def export_coq(
    folder: str | os.PathLike[str],
    ids: Iterable[str] | str = (),
    *,
    file: str | os.PathLike[str] | None = None,
    certificates: str | os.PathLike[str] | None = None,
    timeout: float = TIMEOUT,
    on_progress: Progress = quiet,
    **options: Any,
) -> CoqExport:
    """Prove the results with these `ids`, or all, and write them into `folder` for Coq to check.

    They are the paper's, or those of a `file` of statements. An earlier export in the folder is
    replaced, and other files are left. `certificates`, `timeout`, `on_progress` and the other
    `options` are as for `prove`.
    """
    target = Path(folder)
    _earlier_export(target)
    options |= {"file": file, "timeout": timeout, "on_progress": on_progress}
    run = prove(ids, certificates=certificates, **options)
    wanted, left_out = _sorted_out(run)
    on_progress("Writing for Coq", 0, 1)
    path = None if file is None else str(python_file(file))
    store = None if certificates is None else os.path.abspath(certificates)
    task = _written, path, store, options.get("seed", 0), wanted, left_out
    with WorkerPool(1) as pool:
        seconds = timeout * len(wanted) + STEP_SECONDS
        try:
            texts, theorems, left_out = Certifier(store).submit(pool, seconds, *task).result()
        except (WorkerLost, RecursionError, MemoryError) as error:
            raise Undecided(f"nothing is written for Coq: {_cause(error)}") from None
    _save(texts, target)
    return CoqExport(run, os.fspath(folder), tuple(texts), theorems, tuple(left_out))


def _sorted_out(run: ProofRun) -> tuple[list[_Wanted], list[LeftOut]]:
    wanted, left_out = [], []
    for part in {part.name: part for part in run.parts}.values():
        if part.status is Status.PROVED:
            wanted.append(_Wanted(part.name, part.values if part.method == "witness" else None))
        else:
            left_out.append(LeftOut(part.name, f"its status is {part.status.value}"))
    for cell in run.cells:
        name = f"table/{cell.rule}/{cell.property.value}"
        formula = Question(property_of(cell.property), rule_of(cell.rule)).formula
        if cell.status is Status.PROVED and formula is not None:
            words = f"In Table 1, this cell is a {'tick' if cell.holds else 'cross'}."
            statement = Statement(name, formula if cell.holds else negate(formula), words)
            wanted.append(_Wanted(name, _values_in(cell), statement))
        else:
            left_out.append(LeftOut(name, f"its status is {cell.status.value}"))
    return wanted, left_out


def _values_in(cell: Cell) -> Mapping[str, Any] | None:
    if cell.counterexample:
        return values_of(cell.counterexample)
    return cell.refutation.pins if cell.refutation else None


def _written(
    path: str | None, store: str | None, seed: int, wanted: list[_Wanted], left_out: list[LeftOut]
) -> tuple[dict[str, str], dict[str, str], list[LeftOut]]:
    """Runs in one worker, which proves all again: a theorem cannot leave its process."""
    sys.setrecursionlimit(_DEEPEST)
    solver.settings.set(solver.Settings(seed=seed))
    suite = worker_suite(path)
    found = [(one, one.cell or suite.statement(one.name)) for one in wanted]
    statements = [statement for _, statement in found if statement]
    development = Development(
        statements, partial(_certificate, read_store(store) if store else Store())
    )
    for one, statement in found:
        try:
            if statement is None:
                raise Undecided("its file changed during the run")
            development.show(statement, partial(_evidence, suite, statement, one.values))
        except Exception as error:  # a script is a user's code, and can fail in any way at all
            left_out.append(LeftOut(one.name, _cause(error)))
    return development.files(left_out), development.theorems, left_out


def _cause(error: Exception) -> str:
    return str(error).partition("\n")[0] or type(error).__name__


def _certificate(store: Store, step: Obligation) -> Certificate:
    with suppress(KeyError, BadCertificate):
        check(step, certificate := decode(step, store.certificates[step.digest]))
        return certificate
    if not solver.available():
        raise Undecided("a solver step has no certificate, and Z3 cannot be imported")
    from verify.search.certificates.finding import find_certificate
    from verify.search.certificates.oracle import OutOfReach

    try:
        return find_certificate(step)
    except OutOfReach as error:
        raise Undecided(f"a solver step has no certificate: {error}") from None


def _evidence(suite: Suite, statement: Statement, values: Mapping[str, Any] | None) -> Evidence:
    others = [lemma for lemma in suite.citable if lemma.statement is not statement]
    if values is not None and (reduced := reduction(statement.formula, values, others)):
        return reduced
    for lemma in suite.lemmas:
        with suppress(ProofError):
            if lemma.statement is statement and lemma.theorem:
                return lemma
    if proof := find_proof(statement.formula, others):
        return Lemma(statement, proof.script)
    raise Undecided("what showed it could not be made into one proof")


def _is_ours(file: Path) -> bool:
    mark = (PROJECT_MARK if file.name == PROJECT else FILE_MARK).encode()
    if not file.is_file():
        return False
    with file.open("rb") as opened:
        return opened.read(len(mark)) == mark


def _earlier_export(folder: Path, names: Iterable[str] = (PROJECT,)) -> list[Path]:
    """Its files. Raises if the folder cannot be written, or has another's file of these names."""
    try:
        existing = next(one for one in (folder, *folder.absolute().parents) if os.path.lexists(one))
        tempfile.TemporaryFile(dir=existing).close()
        for name in names:
            if os.path.lexists(folder / name) and not _is_ours(folder / name):
                raise _cannot_write(folder, f"its {name} is not from pickseq")
        return list(filter(_is_ours, [folder / PROJECT, *folder.glob("*.v")]))
    except (OSError, ValueError) as error:
        raise _cannot_write(folder, error) from None


def _save(texts: Mapping[str, str], folder: Path) -> None:
    """All is written before anything is replaced. The project file goes first and comes last."""
    earlier = _earlier_export(folder, texts)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            for name, text in texts.items():
                Path(scratch, name).write_bytes(text.encode())
            for file in earlier:
                file.unlink()
                file.with_suffix(".vo").unlink(missing_ok=True)
            for name in texts:
                os.replace(Path(scratch, name), folder / name)
    except OSError as error:
        raise _cannot_write(folder, error) from None


def _cannot_write(folder: Path, cause: object) -> InputError:
    if isinstance(cause, InputError):
        return cause
    said = str(getattr(cause, "strerror", None) or cause)
    return InputError(
        f"cannot write to the folder {quoted(str(folder), 200)}: {said[:1].lower()}{said[1:]}"
    )
