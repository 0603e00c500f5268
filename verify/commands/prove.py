"""A proof run: every statement is judged in a worker process that can be ended."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, as_completed, wait
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from time import monotonic
from typing import TypeVar

from verify.base.executors import Pool, open_executor
from verify.base.progress import Progress, quiet
from verify.base.status import Status
from verify.base.workers import WorkerLost, WorkerPool
from verify.commands import second_opinion
from verify.commands.settling import needs_search, searched
from verify.judge.cells import CELLS, derive_cell
from verify.judge.evidence import judge
from verify.kernel import solver
from verify.logic import Result, Statement
from verify.results.verdicts import Cell, CrossCheck, PartVerdict, ProofRun, ResultVerdict
from verify.search.statements.search import Reach
from verify.suites import Suite, load_suite, worker_suite

T = TypeVar("T")
_Reviewed = TypeVar("_Reviewed", PartVerdict, Cell)

TIMEOUT = 60  # seconds, for one statement with the lemmas under it


def _seeded(seed: int, task: Callable[..., T], *arguments: object) -> T:
    solver.settings.set(solver.Settings(seed=seed))
    return task(*arguments)


def _judge(path: str | None, name: str) -> PartVerdict:
    suite = worker_suite(path)
    if (statement := suite.statement(name)) is None:
        return PartVerdict(name, Status.UNKNOWN, reason="its file changed during the run")
    return judge(suite, statement)


def prove(
    ids: Iterable[str] | str = (),
    *,
    file: str | PathLike[str] | None = None,
    jobs: int | None = None,
    seed: int = 0,
    timeout: float = TIMEOUT,
    cross_check: bool = False,
    export: str | PathLike[str] | None = None,
    on_result: Callable[[ResultVerdict], None] | None = None,
    on_progress: Progress = quiet,
    agents: int | None = None,
    items: int | None = None,
    scheduler: str | None = None,
) -> ProofRun:
    """Check the results with these IDs, or all, of the paper or of a file of statements.

    `timeout` is in seconds for each statement. `export` is a folder for the solver steps, and
    `cross_check` has cvc5 decide them again. `on_result` gets each result as it is finished.

    A statement with no working proof is searched for a counterexample: up to `agents` and `items`
    if given, and on the Dask cluster at `scheduler` if there is one.
    """
    started, suite = monotonic(), load_suite(file)
    names = [ids] if isinstance(ids, str) else list(ids)
    results = suite.select(names)
    reach = Reach.asked(agents, items)
    if cross_check:
        second_opinion.require_cvc5()
    if export is not None:
        second_opinion.prepare_folder(Path(export))
    cluster = nullcontext() if scheduler is None else open_executor(jobs, scheduler)
    with cluster as remote, open_executor(jobs) as pool:
        runner = _Runner(pool, seed, timeout, on_progress)
        search = partial(runner.searched, suite.path, reach, remote or pool)
        run = ProofRun(runner.results(suite, results, search, on_result or (lambda _: None)))
        if file is None and not names:
            run = replace(run, cells=runner.cells())
        if export is not None:
            second_opinion.export_steps(run.steps, Path(export))
        if cross_check:
            run = runner.cross_checked(run)
    return replace(run, seconds=monotonic() - started)


def table(
    *, jobs: int | None = None, timeout: float = TIMEOUT, on_progress: Progress = quiet
) -> tuple[Cell, ...]:
    """The 42 cells of the paper's Table 1, row by row, each derived from the results."""
    with WorkerPool(jobs) as pool:
        return _Runner(pool, 0, timeout, on_progress).cells()


class _Runner:
    def __init__(self, pool: Pool, seed: int, timeout: float, progress: Progress) -> None:
        self.pool, self.seed, self.timeout, self.progress = pool, seed, timeout, progress

    def submit(self, task: Callable[..., T], *arguments: object) -> Future[T]:
        return self.pool.submit_within(self.timeout, _seeded, self.seed, task, *arguments)

    def results(
        self,
        suite: Suite,
        results: Sequence[Result],
        search: Callable[[Statement, PartVerdict], PartVerdict],
        report: Callable[[ResultVerdict], None],
    ) -> tuple[ResultVerdict, ...]:
        names = dict.fromkeys(part.name for result in results for part in result.parts)
        futures = {name: self.submit(_judge, suite.path, name) for name in names}
        judged: dict[str, PartVerdict] = {}
        verdicts = []
        # The workers take statements in this order too, so waiting in it costs little.
        for result in results:
            for part in result.parts:
                self.progress(part.name, len(judged), len(futures))
                if part.name in judged:
                    continue
                try:
                    verdict = futures[part.name].result()
                except WorkerLost as error:
                    verdict = PartVerdict(part.name, Status.UNKNOWN, reason=str(error))
                else:
                    if needs_search(verdict):
                        wait(futures.values())  # so that its time is not spent in their queue
                        verdict = search(part, verdict)
                judged[part.name] = verdict
            parts = tuple(judged[part.name] for part in result.parts)
            verdicts.append(ResultVerdict(result.id, result.kind, result.words, parts))
            report(verdicts[-1])
        return tuple(verdicts)

    def searched(
        self, path: str | None, reach: Reach, pool: Pool, statement: Statement, verdict: PartVerdict
    ) -> PartVerdict:
        def progress(size: str, done: int, total: int) -> None:
            self.progress(f"{statement.name}: searching {size}", done, total)

        seconds = self.timeout - verdict.seconds
        return searched(statement, verdict, path, reach, seconds, pool, progress)

    def cells(self) -> tuple[Cell, ...]:
        futures = [self.submit(derive_cell, *cell) for cell in CELLS]
        cells: list[Cell] = []
        for (rule, property), future in zip(CELLS, futures, strict=True):
            self.progress("Table 1", len(cells), len(CELLS))
            try:
                cells.append(future.result())
            except WorkerLost as error:
                cells.append(Cell(rule, property, None, Status.UNKNOWN, reason=str(error)))
        return tuple(cells)

    def cross_checked(self, run: ProofRun) -> ProofRun:
        limit = 3 * second_opinion.STEP_SECONDS
        futures = {
            self.pool.submit_within(limit, second_opinion.ask_cvc5, step.script): step
            for step in run.steps
        }
        answers: dict[str, str] = {}
        for future in as_completed(futures):
            answers[futures[future].script] = "unknown" if future.exception() else future.result()
            self.progress("cvc5", len(answers), len(futures))
        return with_second_opinion(run, answers)


def with_second_opinion(run: ProofRun, answers: dict[str, str]) -> ProofRun:
    """The run with cvc5's answers, by script. Nothing that rests on a disputed step is proved."""
    steps = run.steps
    undecided, disputed = (
        tuple(step.label for step in steps if answers[step.script] == answer)
        for answer in ("unknown", "sat")
    )

    def reviewed(verdict: _Reviewed) -> _Reviewed:
        for step in verdict.steps:
            if answers[step.script] == "sat":
                reason = f"cvc5 and Z3 DISAGREE on the step '{step.label}'"
                return replace(verdict, status=Status.UNKNOWN, reason=reason)
        return verdict

    confirmed = sum(answers[step.script] == "unsat" for step in steps)
    return ProofRun(
        tuple(replace(one, parts=tuple(map(reviewed, one.parts))) for one in run.results),
        tuple(map(reviewed, run.cells)),
        CrossCheck(len(steps), confirmed, undecided, disputed),
    )
