"""Runs the pieces of a search through an executor, size by size, and keeps account of them."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from dataclasses import dataclass
from itertools import islice
from typing import Any, Generic, Protocol, TypeVar

import z3

from verify.base.deadline import Deadline, OutOfTime
from verify.base.errors import Undecided
from verify.base.executors import Pool
from verify.base.progress import Progress
from verify.base.sizes import MOST_AGENTS_UNASKED, Limits, Size, below, corners, planned
from verify.base.workers import Overrun, WorkerLost

T = TypeVar("T")
Found = TypeVar("Found", covariant=True)

# How long the search for a still smaller counterexample, with more agents, may take.
_CONFIRMING_SECONDS = 20


class Search(Protocol[Found]):
    """A picklable search. Its pieces are independent, and together cover a size."""

    def reach(self) -> Sequence[Size]:
        """The largest sizes that are searched unasked."""

    def pieces(self, size: Size) -> Sequence[Any]: ...

    def examine(self, size: Size, piece: Any) -> Found | None:
        """A replayed counterexample, or None if the piece has none; else raises `Undecided`."""


@dataclass(frozen=True)
class Outcome(Generic[Found]):
    """There is no counterexample up to any size in `cleared`. `gap` says what was left open."""

    found: Found | None = None
    cleared: tuple[Size, ...] = ()
    gap: str = ""
    any_agents: bool = False


def answer_of(future: "Future[T]", deadline: Deadline) -> T:
    """Raises `Undecided` for every way in which a task can fail to answer."""
    try:
        return future.result(deadline.remaining)
    except (TimeoutError, Overrun):
        future.cancel()
        raise OutOfTime from None
    except WorkerLost as error:
        raise Undecided(str(error)) from None
    except (CancelledError, MemoryError, RecursionError, z3.Z3Exception) as error:
        raise Undecided(f"a task could not finish ({type(error).__name__})") from None


def sweep(
    search: Search[T], limits: Limits, pool: Pool, deadline: Deadline, progress: Progress
) -> Outcome[T]:
    """The smallest counterexample within reach. The answer does not depend on the workers."""
    run = _Sweep(search, pool, progress)
    hit = best = run.first_hit(planned(search.reach(), limits), deadline)
    deadline = min(deadline, Deadline.after(_CONFIRMING_SECONDS), key=lambda one: one.moment)
    while hit:
        best = hit
        widest = min(limits.agents or max(search.reach()).agents, MOST_AGENTS_UNASKED)
        smaller = below(hit[0], max(widest, hit[0].agents))
        hit = run.first_hit([size for size in smaller if size not in run.tried], deadline)
    return Outcome(best[1] if best else None, corners(run.clear), run.gap)


class _Sweep(Generic[T]):
    def __init__(self, search: Search[T], pool: Pool, progress: Progress) -> None:
        self.search, self.pool, self.progress = search, pool, progress
        self.clear: set[Size] = set()
        self.tried: set[Size] = set()
        self.gap = ""

    def submitted(
        self, sizes: Iterable[Size], deadline: Deadline
    ) -> Iterator[tuple[Size, int, int, "Future[T | None]"]]:
        for size in sizes:
            pieces = self.search.pieces(size)
            for index, piece in enumerate(pieces):
                task = self.pool.submit_within(deadline.remaining, self.search.examine, size, piece)
                yield size, index, len(pieces), task

    def first_hit(self, sizes: Iterable[Size], deadline: Deadline) -> tuple[Size, T] | None:
        """Pieces run ahead of the one awaited, but are read in order."""
        tasks = self.submitted(sizes, deadline)
        waiting = deque(islice(tasks, 4 * self.pool.jobs))
        left_open: set[Size] = set()
        try:
            while waiting:
                size, index, total, task = waiting.popleft()
                self.progress(str(size), index, total)
                try:
                    deadline.check()
                    if (found := answer_of(task, deadline)) is not None:
                        return size, found
                except Undecided as error:
                    self.gap = self.gap or f"at {size}, {error}"
                    left_open.add(size)
                    if isinstance(error, OutOfTime):
                        return None
                if index + 1 == total:
                    self.tried.add(size)
                    if size not in left_open:
                        self.clear.add(size)
                waiting.extend(islice(tasks, 1))
            return None
        finally:
            for *_, task in waiting:
                task.cancel()
