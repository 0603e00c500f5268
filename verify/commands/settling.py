"""The one road from a claim to its verdict: each stage proposes, and the judge decides.

First, in one worker: the claim's own proof, quick trials, and the automatic prover. Then, spread
over the workers: the special searches, thorough trials, and the unrolling of the formula.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike
from time import monotonic
from typing import TypeVar

from verify.base import nursery
from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.base.executors import Pool, open_executor
from verify.base.progress import Progress, quiet
from verify.base.sizes import Limits
from verify.base.status import Status
from verify.base.workers import WorkerLost
from verify.commands import PRELOADED
from verify.commands.attempting import Attempt, Claim, attempt, by_trials, citable_in, judged_find
from verify.commands.certifying import Certifier
from verify.judge.evidence import by_example
from verify.kernel import SolverStep, solver
from verify.logic import Statement, negate
from verify.results.certified import Certified
from verify.results.claims import widest
from verify.results.verdicts import PartVerdict
from verify.search.special import special_search
from verify.search.statements.search import LARGEST, Reach, search
from verify.search.symbolic import checks_by_name, subject_of, unsettled
from verify.search.trials import THOROUGH
from verify.suites import refresh_catalogue

T = TypeVar("T")

TIMEOUT = 60  # seconds, for one claim with the lemmas under it
_SECONDS_FOR_A_SMALLER = 20


def _seeded(seed: int, task: Callable[..., T], *arguments: object) -> T:
    solver.settings.set(solver.Settings(seed=seed))
    return task(*arguments)


@dataclass(frozen=True)
class Road:
    """`timeout` is in seconds for each claim. Searches run on the `cluster` if there is one.

    `sizes` limits the searches where a claim has no limits of its own.
    """

    pool: Pool
    timeout: float = TIMEOUT
    progress: Progress = quiet
    sizes: Limits = field(default_factory=Limits)
    seed: int = 0
    cluster: Pool | None = None
    certifier: Certifier | None = None

    def submit(self, seconds: float, task: Callable[..., T], *arguments: object) -> Future[T]:
        if self.certifier:
            return self.certifier.submit(self.pool, seconds, _seeded, self.seed, task, *arguments)
        return self.pool.submit_within(seconds, _seeded, self.seed, task, *arguments)

    def start_symbolic(
        self, statements: Iterable[Statement]
    ) -> Callable[[PartVerdict], PartVerdict]:
        """Sets sympy going on those that it can check. What it returns adds that to a verdict."""
        found = {one.name: subject_of(one.formula) for one in statements}
        subjects = {name: subject for name, subject in found.items() if subject}
        if not subjects:
            return lambda verdict: verdict
        future = self.pool.submit_within(self.timeout / 2, checks_by_name, subjects)

        def added(verdict: PartVerdict) -> PartVerdict:
            if verdict.name not in subjects:
                return verdict
            try:
                return replace(verdict, symbolic=future.result()[verdict.name])
            except (WorkerLost, MemoryError) as error:
                return replace(verdict, symbolic=(unsettled(error),))

        return added

    def certified(self, steps: Sequence[SolverStep]) -> Certified | None:
        return self.certifier.finish(self.pool, steps, self.progress) if self.certifier else None

    def settle(self, claim: Claim) -> PartVerdict:
        """For a single claim, whose time starts now."""
        deadline = Deadline.of_timeout(self.timeout)
        self.progress("Proving", 0, 1)
        started = self.start(claim)
        with_symbolic = self.start_symbolic([claim.statement] if claim.statement else [])
        verdict = with_symbolic(self.finish(claim, started, deadline=deadline))
        return replace(verdict, certified=self.certified(verdict.steps))

    def start(self, claim: Claim) -> Future[Attempt]:
        # A search can do without a proof; a script has all the time, as its author expects.
        return self.submit(self.timeout / (2 if claim.question else 1), attempt, claim)

    def finish(
        self,
        claim: Claim,
        started: Future[Attempt],
        before_search: Callable[[], object] = lambda: None,
        deadline: Deadline | None = None,
    ) -> PartVerdict:
        try:
            first = started.result(deadline.remaining if deadline else None)
        except (WorkerLost, TimeoutError, MemoryError, RecursionError) as error:
            cause = str(error) if isinstance(error, WorkerLost) else type(error).__name__
            lost = PartVerdict(claim.name, Status.UNKNOWN, reason=cause)
            if not claim.question:
                return lost
            notes = (f"proving did not finish: {cause}",)
            first = Attempt(replace(lost, reason="", notes=notes), claim.question)
        if first.final or not solver.available():
            return first.verdict
        before_search()
        began, base = monotonic(), first.verdict
        left = deadline or Deadline.after(self.timeout - base.seconds)
        found = _Search(self, claim, first, left).verdict()
        return replace(found.after(base), seconds=base.seconds + monotonic() - began)


@contextmanager
def open_road(
    jobs: int | None,
    timeout: float,
    progress: Progress,
    *,
    agents: int | None = None,
    items: int | None = None,
    seed: int = 0,
    scheduler: str | None = None,
    certify: bool = False,
    certificates: str | PathLike[str] | None = None,
) -> Iterator[Road]:
    """Checks the options, and ends every worker when the block is left."""
    Deadline.of_timeout(timeout)
    Reach.asked(agents, items)
    certifier = Certifier(certificates) if certify or certificates is not None else None
    refresh_catalogue()
    nursery.preload(PRELOADED)
    cluster = nullcontext() if scheduler is None else open_executor(jobs, scheduler)
    with cluster as remote, open_executor(jobs) as pool:
        yield Road(pool, timeout, progress, Limits(agents, items), seed, remote, certifier)


@dataclass(frozen=True)
class _Search:
    road: Road
    claim: Claim
    first: Attempt
    deadline: Deadline

    def verdict(self) -> PartVerdict:
        early, special = self.first.verdict, self.special()
        if special and special.status is Status.REFUTED and not _is_smaller(early, special):
            return special
        settled = early.status in (Status.REFUTED, Status.PROVED)
        if special and not settled and self.leaves_no_size(special):
            return special
        found = early if early.status is Status.REFUTED else self.thorough()
        if found.status in (Status.REFUTED, Status.PROVED):
            cleared = special.cleared if special else ()
            return replace(found, cleared=cleared, any_agents=bool(special and special.any_agents))
        return replace(special or self.unrolled(), tried=found.tried or early.tried)

    def leaves_no_size(self, searched: PartVerdict) -> bool:
        question = self.first.question
        return question is not None and searched.bound == vars(question.limits)

    def run(
        self, task: Callable[..., PartVerdict], *arguments: object, share: float = 1
    ) -> PartVerdict:
        seconds = self.deadline.remaining * share
        try:
            if seconds > 0:
                return self.road.submit(seconds, task, *arguments).result(seconds + 1)
            cause = "the time limit was reached"
        except (WorkerLost, TimeoutError, Undecided, MemoryError, RecursionError) as error:
            cause = str(error) or type(error).__name__
        return self.unknown(cause)

    def unknown(self, reason: str) -> PartVerdict:
        return PartVerdict(self.claim.name, Status.UNKNOWN, "search", reason)

    def progress(self, what: str, done: int, total: int) -> None:
        self.road.progress(f"{self.claim.name}: searching {what}", done, total)

    def thorough(self) -> PartVerdict:
        if self.claim.statement is None:
            return self.unknown("")
        self.progress("larger instances", 0, 1)
        return self.run(by_trials, self.claim, self.first.question, THOROUGH, share=0.5)

    def special(self) -> PartVerdict | None:
        """None if no search is made for this kind of claim."""
        question, first = self.first.question, self.first
        if question is None:
            return None
        # The last of the time is kept for thorough trials, and for the judge.
        deadline = self.deadline.share(0.9)
        if first.verdict.status is Status.REFUTED and deadline.remaining > _SECONDS_FOR_A_SMALLER:
            deadline = Deadline.after(_SECONDS_FOR_A_SMALLER)
        pairs = zip(vars(question.limits).values(), vars(self.road.sizes).values(), strict=True)
        asked = replace(
            question, limits=Limits(*(min(filter(None, p), default=None) for p in pairs))
        )
        pool, theorems = self.road.cluster or self.road.pool, not self.claim.search_only
        outcome = special_search(
            asked, pool, deadline, self.progress, first.misbehaves_at, theorems
        )
        if outcome is None and first.lead is None:
            return None
        gap = outcome.gap if outcome else ""
        if found := (outcome and outcome.found) or first.lead:
            verdict = self.run(judged_find, self.claim, question, found)
        else:
            status = Status.UNKNOWN if gap else Status.BOUNDED
            verdict = PartVerdict(self.claim.name, status, "search", gap)
        cleared = outcome.cleared if outcome else ()
        verdict = replace(verdict, cleared=cleared, any_agents=bool(outcome and outcome.any_agents))
        if verdict.status is Status.BOUNDED:
            return replace(verdict, bound=widest(cleared, asked.limits)._asdict())
        return verdict

    def unrolled(self) -> PartVerdict:
        claim, question = self.claim, self.claim.question
        if (statement := claim.statement) is None:
            lacks = question and question.method and question.method.lacks
            return self.unknown(f"no search serves this claim, and {lacks or 'it has no formula'}")
        sizes = question.limits if question else self.road.sizes
        reach = Reach.asked(*(size and min(size, LARGEST) for size in (sizes.agents, sizes.items)))
        lemmas, pool = partial(citable_in, claim.path), self.road.cluster or self.road.pool
        found = search(
            statement.formula, lemmas, reach, self.deadline.remaining * 0.95, pool, self.progress
        )
        if found.refutation:
            return self.run(judged_find, claim, self.first.question, found.refutation)
        if found.bound is not None:
            reason = found.reason and f"the search stopped: {found.reason}"
            return PartVerdict(claim.name, Status.BOUNDED, "search", reason, bound=found.bound)
        if found.gaps:
            # No search bounds a claim that something exists, but one may find the thing.
            left = self.deadline.remaining * 0.95
            opposite = search(negate(statement.formula), tuple, reach, left, pool, self.progress)
            if opposite.refutation:
                return self.run(by_example, statement, opposite.refutation, lemmas)
        return self.unknown(f"the search gives no bound: {found.reason}")


def _is_smaller(first: PartVerdict, second: PartVerdict) -> bool:
    return bool(first.size and second.size and first.size.rank < second.size.rank)
