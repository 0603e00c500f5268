"""Certificates for the solver steps of a run: reused from a file, else searched for afterwards.

A task runs as usual, but `decide` is offered the stored certificates, and the steps that go to Z3
are noted. Each of those is then a task of its own, so a long search never costs a proof its time.
"""

import os
import tempfile
import threading
import uuid
from collections.abc import Callable, Sequence
from concurrent.futures import Future, InvalidStateError, as_completed
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar

from verify import kernel
from verify.base.errors import InputError
from verify.base.executors import Pool
from verify.base.progress import Progress, quiet
from verify.base.text import printable
from verify.base.workers import WorkerLost
from verify.kernel import inference, solver
from verify.kernel.checker import BadCertificate, Certificate
from verify.kernel.inference import SolverStep
from verify.kernel.obligations import Obligation
from verify.logic import exploring
from verify.results.certified import Certified, StepNote
from verify.search.certificates.storing import Store, decode, encode, read_store, write_store

T = TypeVar("T")

STEP_SECONDS = 120  # for the search of one step; its own limits, which count work, come first


@dataclass
class _Notes:
    """Steps and reasons by the step's digest, and hints by that of their question."""

    solved: dict[str, tuple[SolverStep, Obligation]] = field(default_factory=dict)
    rejected: dict[str, StepNote] = field(default_factory=dict)
    hints: dict[str, str] = field(default_factory=dict)


class _Adviser:
    """One for each worker and run, since a worker keeps its lemmas from task to task."""

    def __init__(self, run: str, path: str | None) -> None:
        self.run, self.store = run, read_store(path) if path else Store()
        # With Z3 at hand a question is asked again, so that no old answer can spoil a proof.
        self.hints = {} if solver.available() else self.store.hints
        self._sent = set(self.hints)
        self._notes = _Notes()

    def offer(self, obligation: Obligation) -> Certificate | None:
        if obligation.digest not in self.store.certificates:
            return None
        return decode(obligation, self.store.certificates[obligation.digest])

    def rejected(self, step: SolverStep, reason: str) -> None:
        self._notes.rejected[step.digest] = StepNote(step.label, reason)

    def solved(self, obligation: Obligation, step: SolverStep) -> None:
        self._notes.solved.setdefault(step.digest, (step, obligation))

    def news(self) -> _Notes:
        notes, self._notes = self._notes, _Notes()
        notes.hints = {key: self.hints[key] for key in self.hints.keys() - self._sent}
        self._sent.update(notes.hints)
        return notes


def _advised(
    run: str, path: str | None, task: Callable[..., T], *arguments: object
) -> tuple[T, _Notes]:
    adviser = inference.adviser.get()
    if not isinstance(adviser, _Adviser) or adviser.run != run:
        adviser = _Adviser(run, path)
        inference.adviser.set(adviser)
        exploring.hints.set(adviser.hints)
    return task(*arguments), adviser.news()


def _search(step: SolverStep, obligation: Obligation) -> tuple[SolverStep, dict[str, Any]] | str:
    """The step as the kernel marks it, with its certificate as stored; or why there is none."""
    from verify.search.certificates.finding import find_certificate
    from verify.search.certificates.oracle import OutOfReach

    try:
        entry = encode(obligation, find_certificate(obligation))
        return kernel.certify(step, obligation, decode(obligation, entry)), entry
    except (OutOfReach, BadCertificate) as error:
        return str(error)
    except Exception as error:  # the step stays proved by Z3, whatever befalls the search
        return f"the search failed: {type(error).__name__}"


class Certifier:
    """Send a run's tasks through `submit`, then call `finish`."""

    def __init__(self, file: str | os.PathLike[str] | None = None) -> None:
        """Raises `InputError` now if the file is no file of certificates, or cannot be made."""
        self._file = None if file is None else os.fspath(file)
        self._path = None if self._file is None else os.path.abspath(self._file)
        self._store = Store() if self._path is None else read_store(self._path)
        self._run, self._notes, self._lock = uuid.uuid4().hex, _Notes(), threading.Lock()
        if self._path is not None and not os.path.exists(self._path):
            try:
                tempfile.TemporaryFile(dir=os.path.dirname(os.path.realpath(self._path))).close()
            except OSError as error:
                cause = (error.strerror or "").lower()
                raise InputError(f"cannot write {printable(self._path[-200:])}: {cause}") from None

    def submit(
        self, pool: Pool, seconds: float | None, task: Callable[..., T], *arguments: object
    ) -> "Future[T]":
        """As `pool.submit_within`."""
        future: Future[T] = Future()
        inner = pool.submit_within(seconds, _advised, self._run, self._path, task, *arguments)

        def pass_on(done: "Future[tuple[T, _Notes]]") -> None:
            with suppress(InvalidStateError):  # cancelled meanwhile
                if done.cancelled() or (error := done.exception()):
                    return None if done.cancelled() else future.set_exception(error)
                value, notes = done.result()
                with self._lock:
                    self._notes.solved |= notes.solved
                    self._notes.rejected |= notes.rejected
                    self._notes.hints |= notes.hints
                future.set_result(value)

        inner.add_done_callback(pass_on)
        future.add_done_callback(lambda done: done.cancelled() and inner.cancel())
        return future

    def finish(
        self, pool: Pool, steps: Sequence[SolverStep], progress: Progress = quiet
    ) -> Certified:
        """Search for what is missing, save it, and count among the distinct steps of the proofs."""
        with self._lock:
            notes, self._notes = self._notes, _Notes()
        scripts = {step.script for step in steps}
        # Not only the proofs' steps: the judge may need a theorem to confirm an example.
        futures = {
            pool.submit_within(STEP_SECONDS, _search, step, obligation): step
            for step, obligation in notes.solved.values()
        }
        found: dict[str, Any] = {}
        failed: dict[str, StepNote] = {}  # by script, which is how a run tells its steps apart
        try:
            for done, future in enumerate(as_completed(futures)):
                progress("Certificates", done, len(futures))
                step = futures[future]
                try:
                    outcome = future.result()
                except WorkerLost as error:
                    outcome = str(error)
                if isinstance(outcome, str):
                    failed[step.script] = StepNote(step.label, outcome)
                elif outcome[0].checked:
                    found[outcome[0].digest] = outcome[1]
        finally:  # an interrupted search is not lost
            saved = self._save(found, notes.hints)
        by_z3 = [
            StepNote(step.label, failed.get(step.script, ("", "it was not searched"))[1])
            for step in steps
            if step.script in failed or not (step.checked or step.digest in found)
        ]
        rejected = sorted(notes.rejected.values())
        if self._store.hints_damaged:
            rejected.append(StepNote("the hints", "they do not match their seal"))
        aside = sorted(failed[script] for script in failed.keys() - scripts)
        return Certified(
            len(steps),
            len(steps) - len(by_z3),
            len(found),
            tuple(by_z3),
            tuple(rejected),
            tuple(aside),
            self._file if saved else None,
        )

    def _save(self, found: dict[str, Any], hints: dict[str, str]) -> bool:
        old = self._store
        if self._path is None or not solver.available():
            return False
        whole = os.path.exists(self._path) and os.path.getsize(self._path) and not old.hints_damaged
        if whole and not found and hints.items() <= old.hints.items():
            return False
        write_store(self._path, Store(old.certificates | found, old.hints | hints))
        return True
