"""The status of a statement that has no working proof, from a search for a counterexample."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from time import monotonic
from typing import Any

from verify.base.errors import InputError
from verify.base.executors import Pool
from verify.base.progress import Progress
from verify.base.status import Status
from verify.base.workers import WorkerLost
from verify.judge.evidence import by_witness
from verify.kernel.syntax import definitions_under
from verify.logic import Lemma, Statement, Term, Witness, negate
from verify.model import divisor_method, jefferson, nash_optimal
from verify.model.claims import values_of
from verify.results.refutation import Refutation
from verify.results.verdicts import PartVerdict
from verify.search.statements.known import refutation_at
from verify.search.statements.search import Reach, search
from verify.suites import catalogue, worker_suite

_MOST_ALLOCATIONS = 100


def citable_in(path: str | None) -> Sequence[Lemma]:
    with suppress(InputError):  # a cluster's worker may not see the file
        return worker_suite(path).citable
    return catalogue().citable


@cache
def _paper_instances() -> list[dict[str, Any]]:
    instances = [values_of(replayed) for _, replayed in catalogue().replays]
    return sorted(instances, key=lambda values: (values["m"], values["n"]))


def known_refutation(
    path: str | None, formula: Term, example: Mapping[str, Any]
) -> Refutation | None:
    """Some statements fail only beyond the sizes searched, where the paper has its examples."""
    functions = {"f": jefferson, "Pi": divisor_method(jefferson)}
    functions |= {name: value for name, value in example.items() if isinstance(value, Term)}
    tried: set[int] = set()
    # The definition of MWNW runs through every allocation.
    exhaustive = any(part.key == nash_optimal.key for part in definitions_under(formula))
    for values in _paper_instances():
        if exhaustive and values["n"] ** values["m"] > _MOST_ALLOCATIONS:
            continue
        if found := refutation_at(formula, functions | values, partial(citable_in, path), tried):
            return found
    return None


def needs_search(verdict: PartVerdict) -> bool:
    """A proof that goes through shows the statement true, even if it is about nothing."""
    return verdict.status is Status.UNKNOWN and verdict.method is None


def searched(
    statement: Statement,
    unproved: PartVerdict,
    path: str | None,
    reach: Reach,
    seconds: float,
    pool: Pool | None,
    progress: Progress,
) -> PartVerdict:
    """The verdict after a search. Its reason still begins with why there is no proof."""
    started = monotonic()

    def verdict(base: PartVerdict, note: str = "") -> PartVerdict:
        reason = f"{unproved.reason}; {note}" if note else unproved.reason
        return replace(base, reason=reason, seconds=unproved.seconds + monotonic() - started)

    found = search(statement.formula, partial(citable_in, path), reach, seconds, pool, progress)
    base = PartVerdict(statement.name, Status.UNKNOWN, "search")
    refutation = found.refutation
    if not refutation and (left := seconds - (monotonic() - started)) > 0:
        task = partial(known_refutation, path, statement.formula, dict(statement.example))
        with suppress(WorkerLost, TimeoutError):  # the bound does not rest on this
            refutation = task() if pool is None else pool.submit_within(left, task).result(left)
    if refutation:
        return verdict(replace(base, status=Status.REFUTED, counterexample=refutation))
    if found.bound is not None:
        note = found.reason and f"the search stopped: {found.reason}"
        return verdict(replace(base, status=Status.BOUNDED, bound=found.bound), note)
    if found.gaps:
        # No search bounds a claim that something exists, but one may find the thing.
        left = seconds - (monotonic() - started)
        opposite = search(negate(statement.formula), tuple, reach, left, pool, progress)
        if opposite.refutation and opposite.refutation.confirmed == "evaluation":
            values = opposite.refutation.pins
            replayed = by_witness(Witness(statement, lambda: values))
            if replayed.status is Status.PROVED:
                return verdict(replayed, "the search found a witness")
    return verdict(base, f"the search gives no bound: {found.reason}")
