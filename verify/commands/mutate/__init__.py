"""Mutation: a statement is tight if the statements next to it are false."""

from collections.abc import Callable, Iterable
from concurrent.futures import Future
from os import PathLike
from time import monotonic

from verify.base.executors import open_executor
from verify.base.progress import Progress, quiet
from verify.base.status import Status
from verify.base.workers import WorkerLost
from verify.commands.attempting import Claim, attempt
from verify.commands.mutate.deciding import decide
from verify.commands.mutate.plan import Variant, variants_of
from verify.commands.settling import TIMEOUT
from verify.logic import Statement
from verify.results.mutants import Mutant, MutationRun
from verify.suites import Suite, read_suite, worker_suite

_GRACE = 5  # seconds in which a worker can give up by itself, and say how far it got


def _is_false(path: str | None, statement: Statement) -> bool:
    claim = Claim(statement.name, statement, path=path, offered=True, brief=True)
    return attempt(claim).verdict.status is Status.REFUTED


def _decide(path: str | None, variant: Variant, seconds: float) -> Mutant:
    return decide(_suite_with(path, variant.parts), variant, seconds)


def _suite_with(path: str | None, names: Iterable[str]) -> Suite:
    suite = worker_suite(path)
    if not set(names) <= set(suite.statements):
        raise WorkerLost("its file changed during the run")
    return suite


def mutate(
    ids: Iterable[str] | str = (),
    *,
    file: str | PathLike[str] | None = None,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    on_mutant: Callable[[Mutant], None] | None = None,
    on_progress: Progress = quiet,
) -> MutationRun:
    """Decide the near misses of the results with these IDs, or of all, in the paper or a file.

    `timeout` is in seconds for each mutant. `on_mutant` gets each mutant as it is finished.
    """
    started, suite = monotonic(), read_suite(file, timeout)
    variants = variants_of(suite, ids)
    found: list[Mutant] = []
    with open_executor(jobs) as pool:
        limit = timeout + _GRACE
        names = dict.fromkeys(name for variant in variants for name in variant.parts)
        checks = {
            n: pool.submit_within(limit, _is_false, suite.path, suite.statements[n]) for n in names
        }
        false = []
        for done, (name, check) in enumerate(checks.items()):
            on_progress(f"checking {name}", done, len(checks))
            if not isinstance(check.exception(), WorkerLost) and check.result():
                false.append(name)
        # Whatever is next to a false statement says nothing about tightness.
        variants = [v for v in variants if v.parts.keys().isdisjoint(false)]
        futures = [pool.submit_within(limit, _decide, suite.path, one, timeout) for one in variants]
        for variant, future in zip(variants, futures, strict=True):
            on_progress(f"mutating {variant.id}", len(found), len(variants))
            found.append(_awaited(variant, future))
            if on_mutant:
                on_mutant(found[-1])
    return MutationRun(tuple(found), tuple(false), monotonic() - started)


def _awaited(variant: Variant, future: Future[Mutant]) -> Mutant:
    try:
        return future.result()
    except WorkerLost as error:
        return Mutant(variant.id, variant.change, "survived", tuple(variant.parts), str(error))
