"""Mutation: a statement is tight if the statements next to it are false."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from os import PathLike
from time import monotonic

from verify.base.progress import Progress, quiet
from verify.base.status import Status
from verify.base.workers import WorkerLost
from verify.commands.attempting import Claim, by_trials
from verify.commands.mutate.deciding import decide
from verify.commands.mutate.plan import Variant, chosen, is_negative, variants_of, witness_variants
from verify.commands.settling import TIMEOUT, open_road
from verify.judge.evidence import as_offered
from verify.judge.mutants import tightness
from verify.logic import Statement
from verify.results.mutants import Mutant, MutationRun
from verify.results.verdicts import PartVerdict
from verify.search.trials import QUICK
from verify.suites import Suite, read_suite, worker_suite

_GRACE = 5  # seconds in which a worker can give up by itself, and say how far it got


def mutate(
    ids: Iterable[str] | str = (),
    *,
    file: str | PathLike[str] | None = None,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    on_mutant: Callable[[Mutant], None] | None = None,
    on_progress: Progress = quiet,
) -> MutationRun:
    """Decide the near misses of the results with these `ids`, in the paper or in a `file`.

    With no `ids`, those of the whole file, or of all that the paper states or cites. `jobs` is the
    number of processes, and `timeout` is in seconds for each mutant. `on_mutant` gets each mutant
    as it is finished, and `on_progress` hears how far the run is.
    """
    started, ids = monotonic(), ids if isinstance(ids, str) else list(ids)
    found: list[Mutant] = []
    with open_road(jobs, timeout, on_progress) as road:
        suite, limit = read_suite(file, timeout, road.pool), timeout + _GRACE
        results, variants = chosen(suite, ids), variants_of(suite, ids)
        parts = {name: suite.statements[name] for one in variants for name in one.parts}
        parts |= {p.name: p for result in results for p in result.parts if is_negative(p.formula)}
        checks = [road.submit(limit, _as_it_stands, suite.path, part) for part in parts.values()]
        shown: dict[str, PartVerdict] = {}
        for done, (name, check) in enumerate(zip(parts, checks, strict=True)):
            on_progress(f"checking {name}", done, len(checks))
            with suppress(WorkerLost):
                shown[name] = check.result()
        # Whatever is next to a false statement says nothing about tightness.
        false = tuple(name for name in shown if shown[name].status is Status.REFUTED)
        variants = [one for one in variants if one.parts.keys().isdisjoint(false)]
        variants += [one for result in results for one in witness_variants(result, shown)]
        order = {result.id: place for place, result in enumerate(suite.results)}
        variants.sort(key=lambda one: order.get(one.id, len(order)))
        futures = [
            road.submit(limit, _decide, suite.path, one, _among(shown, one.parts), timeout)
            for one in variants
        ]
        for variant, future in zip(variants, futures, strict=True):
            on_progress(f"mutating {variant.id}", len(found), len(variants))
            found.append(_awaited(variant, future))
            if on_mutant:
                on_mutant(found[-1])
    return MutationRun(tuple(found), false, monotonic() - started, tightness(found, false))


def _among(shown: Mapping[str, PartVerdict], names: Iterable[str]) -> dict[str, PartVerdict]:
    return {name: shown[name] for name in names if name in shown}


def _as_it_stands(path: str | None, statement: Statement) -> PartVerdict:
    suite = _suite_with(path, [statement.name])
    own = suite.statement(statement.name) or statement
    verdict = as_offered(suite, own, lambda _: {})
    if verdict.status is not Status.PROVED:
        verdict = by_trials(Claim(own.name, own, path=path, brief=True), None, QUICK)
    return replace(verdict, steps=(), outline=())


def _decide(
    path: str | None, variant: Variant, shown: Mapping[str, PartVerdict], seconds: float
) -> Mutant:
    _suite_with(path, variant.parts)
    return decide(path, variant, shown, seconds)


def _suite_with(path: str | None, names: Iterable[str]) -> Suite:
    suite = worker_suite(path)
    if not all(map(suite.statement, names)):
        raise WorkerLost("its file changed during the run")
    return suite


def _awaited(variant: Variant, future: Future[Mutant]) -> Mutant:
    try:
        return future.result()
    except WorkerLost as error:
        return Mutant(variant.id, variant.change, "survived", tuple(variant.parts), str(error))
