"""A proof run: every statement is judged in a worker process that can be ended."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import as_completed, wait
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from time import monotonic
from typing import TypeVar

from verify.base.progress import Progress, quiet
from verify.base.status import Status
from verify.commands import second_opinion
from verify.commands.attempting import Claim
from verify.commands.settling import TIMEOUT, Road, open_road
from verify.commands.table import start_table
from verify.logic import Result
from verify.results.verdicts import Cell, CrossCheck, PartVerdict, ProofRun, ResultVerdict, Table
from verify.suites import Suite, read_suite

_Reviewed = TypeVar("_Reviewed", PartVerdict, Cell)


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
    certify: bool = False,
    certificates: str | PathLike[str] | None = None,
    on_start: Callable[[Sequence[Result]], None] = lambda _: None,
) -> ProofRun:
    """Check the results with these `ids`, or all, of the paper or of a `file` of statements.

    `jobs` processes do the work, with `timeout` seconds for each statement and `seed` for Z3.
    `export` is a folder for the solver steps, and `cross_check` has cvc5 decide them again.
    `certify` has the kernel check a certificate for each; the file `certificates` keeps those.
    `on_start` gets the results to be checked, `on_result` each verdict as it is finished, and
    `on_progress` (what, done, total).

    A statement with no working proof is tried on exact instances, given to the automatic prover,
    and searched: up to `agents` and `items` if given, on the Dask cluster at `scheduler` if any.
    """
    started, names = monotonic(), [ids] if isinstance(ids, str) else list(ids)
    with open_road(
        jobs,
        timeout,
        on_progress,
        agents=agents,
        items=items,
        seed=seed,
        scheduler=scheduler,
        certify=certify,
        certificates=certificates,
    ) as road:
        suite = read_suite(file, timeout, road.pool)
        results = suite.select(names)
        if cross_check:
            second_opinion.require_cvc5()
        if export is not None:
            second_opinion.prepare_folder(Path(export))
        on_start(results)
        verdicts = _start_results(road, suite, results, on_result or (lambda _: None))
        cells = start_table(road) if file is None and not names else Table
        run = ProofRun(verdicts(), cells())
        if export is not None:
            second_opinion.export_steps(run.steps, Path(export))
        if cross_check:
            run = _cross_checked(road, run)
        run = replace(run, certified=road.certified(run.steps))
    return replace(run, seconds=monotonic() - started)


def _start_results(
    road: Road, suite: Suite, results: Sequence[Result], report: Callable[[ResultVerdict], None]
) -> Callable[[], tuple[ResultVerdict, ...]]:
    """Sets the workers going. Call what it returns for the verdicts."""
    parts = {part.name: part for result in results for part in result.parts}
    claims = {
        name: Claim(name, part, path=suite.path, offered=True) for name, part in parts.items()
    }
    with_symbolic = road.start_symbolic(parts.values())
    futures = {name: road.start(claim) for name, claim in claims.items()}
    judged: dict[str, PartVerdict] = {}

    def verdict(result: Result) -> ResultVerdict:
        # The workers take statements in this order too, so waiting in it costs little.
        for name in (part.name for part in result.parts if part.name not in judged):
            road.progress(name, len(judged), len(futures))
            # A search waits for the rest, so that its time is not spent in their queue.
            judged[name] = road.finish(claims[name], futures[name], partial(wait, futures.values()))
        own = tuple(with_symbolic(judged[part.name]) for part in result.parts)
        report(whole := ResultVerdict(result.id, result.kind, result.words, own))
        return whole

    return lambda: tuple(map(verdict, results))


def _cross_checked(road: Road, run: ProofRun) -> ProofRun:
    limit = 3 * second_opinion.STEP_SECONDS
    futures = {
        road.pool.submit_within(limit, second_opinion.ask_cvc5, step.script): step
        for step in run.steps
    }
    answers: dict[str, str] = {}
    for future in as_completed(futures):
        answers[futures[future].script] = "unknown" if future.exception() else future.result()
        road.progress("cvc5", len(answers), len(futures))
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
        Table(map(reviewed, run.cells)),
        CrossCheck(len(steps), confirmed, undecided, disputed),
    )
