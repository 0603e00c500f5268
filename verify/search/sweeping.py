"""The one walk through sizes: it runs each size's pieces in order, and keeps account of them."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any, Generic, Protocol, TypeVar

from verify.base.deadline import Deadline, OutOfTime
from verify.base.errors import Undecided
from verify.base.executors import Pool
from verify.base.progress import Progress, quiet
from verify.base.sizes import Size
from verify.base.workers import Overrun, WorkerLost

T = TypeVar("T")


@dataclass
class Examined(Generic[T]):
    """What is known of a piece or a size. It is clear if it has nothing `found`, no gaps, no stop.

    A gap is a case that was left open. After a stop, no larger size is tried. `roles` are the
    numbers that mattered: one that did not need not be varied.
    """

    found: T | None = None
    gaps: list[str] = field(default_factory=list)
    stop: str = ""
    roles: set[str] = field(default_factory=lambda: set(Size._fields))

    @property
    def is_clear(self) -> bool:
        return self.found is None and not self.gaps and not self.stop


class Search(Protocol):
    """A picklable search. Its pieces are independent, and together cover a size."""

    def pieces(self, size: Size) -> Sequence[Any]: ...

    def examine(self, size: Size, piece: Any) -> Any:
        """A counterexample, None if there is none, or an `Examined`. `Undecided` is a gap."""


def answer_of(future: "Future[T]", deadline: Deadline) -> T:
    """Raises `Undecided` for every way in which a task can fail to answer."""
    try:
        return future.result(deadline.remaining)
    except (TimeoutError, Overrun):
        future.cancel()
        raise OutOfTime from None
    except WorkerLost as error:
        raise Undecided(str(error)) from None
    except (CancelledError, MemoryError, RecursionError) as error:
        raise Undecided(f"a task could not finish ({type(error).__name__})") from None


def _examined(search: Search, size: Size, piece: Any) -> Examined[Any]:
    try:
        result = search.examine(size, piece)
    except Undecided as error:
        return Examined(gaps=[str(error)])
    return result if isinstance(result, Examined) else Examined(result)


class Sweep(Generic[T]):
    """The answers do not depend on the pool. With none, the pieces run in this process."""

    def __init__(self, search: Search, pool: Pool | None, progress: Progress = quiet) -> None:
        self.search, self.pool, self.progress = search, pool, progress
        self.done: dict[Size, Examined[T]] = {}

    def first_hit(self, sizes: Iterable[Size], deadline: Deadline) -> tuple[Size, T] | None:
        for size in sizes:
            known = self.done[size] = self._implied(size) or self._at(size, deadline)
            if known.found is not None:
                return size, known.found
            if known.stop and not deadline.remaining:
                break
        return None

    def _implied(self, size: Size) -> Examined[T] | None:
        """What is known of an earlier size, if this one can only repeat it or be harder."""
        for other, known in self.done.items():
            same = all(getattr(size, role, 0) == getattr(other, role, 0) for role in known.roles)
            if other.agents <= size.agents and other.items <= size.items and (same or known.stop):
                return known
        return None

    def _at(self, size: Size, deadline: Deadline) -> Examined[T]:
        pieces, whole = self.search.pieces(size), Examined[T](roles=set())
        for index, answer in enumerate(self._answers(size, pieces, deadline)):
            self.progress(str(size), index, len(pieces))
            try:
                deadline.check()
                part = answer()
            except Undecided as error:
                part = Examined(stop=str(error))
            whole.found, whole.stop = part.found, whole.stop or part.stop
            whole.gaps += part.gaps
            whole.roles |= part.roles
            if part.found is not None or (part.stop and not deadline.remaining):
                break
        return whole

    def _answers(
        self, size: Size, pieces: Sequence[Any], deadline: Deadline
    ) -> Iterator[Callable[[], Examined[T]]]:
        """Pieces run ahead of the one awaited, but are read in order."""
        if (pool := self.pool) is None:
            yield from (partial(_examined, self.search, size, piece) for piece in pieces)
            return
        tasks = (
            pool.submit_within(deadline.remaining, _examined, self.search, size, piece)
            for piece in pieces
        )
        waiting = deque(islice(tasks, 4 * pool.jobs))
        try:
            while waiting:
                yield partial(answer_of, waiting[0], deadline)
                waiting.popleft()
                waiting.extend(islice(tasks, 1))
        finally:
            for task in waiting:
                task.cancel()
