"""Where the pieces of a search run: in local processes, or on a Dask cluster."""

import logging
import re
import threading
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import contextmanager, suppress
from typing import Any, TypeAlias, TypeVar

from verify.base.errors import InputError
from verify.base.text import printable, quoted
from verify.base.workers import WorkerLost, WorkerPool

T = TypeVar("T")

CONNECT_SECONDS = 10
_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[0-9a-fA-F:]+\]):(?P<port>[0-9]{1,5})")


class ClusterPool(Executor):
    """A Dask client with the manners of `WorkerPool`.

    Dask runs tasks in threads, where Z3 is unsafe and cannot be stopped. So each Dask worker hands
    its tasks to a `WorkerPool` of its own, which is ended with this pool and leaves no nursery.
    """

    def __init__(self, client: Any) -> None:
        self.jobs: int = sum(client.nthreads().values())
        self._client, self._name = client, uuid.uuid4().hex
        self._remote = client.get_executor(pure=False)

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> "Future[T]":
        return self.submit_within(None, fn, *args, **kwargs)

    def submit_within(
        self, seconds: float | None, fn: Callable[..., T], /, *args: Any, **kwargs: Any
    ) -> "Future[T]":
        """As `submit`, but the future fails with `Overrun` once the call has run for `seconds`."""
        future: Future[T] = Future()
        try:
            remote = self._remote.submit(_Call(self._name, seconds, fn, args, kwargs))
        except Exception as error:
            future.set_exception(_lost(error))
            return future
        remote.add_done_callback(lambda done: _pass_on(done, future))
        future.add_done_callback(lambda done: done.cancelled() and remote.cancel())
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """End every unfinished task now. The cluster itself goes on."""
        with suppress(Exception):  # the scheduler may be gone
            self._remote.shutdown(wait=False)
            if self._client.status == "running" and self._client.scheduler is not None:
                self._client.run(_end_pool, self._name, on_error="ignore")


Pool: TypeAlias = WorkerPool | ClusterPool


@contextmanager
def open_executor(jobs: int | None = None, scheduler: str | None = None) -> Iterator[Pool]:
    """A `concurrent.futures` executor: `jobs` local processes, or the cluster at `scheduler`.

    Either has `jobs` and `submit_within`. A task that loses its worker fails with `WorkerLost`,
    and leaving the block ends every task. A cluster that loses all its workers waits for new
    ones, so wait for a future only with a time limit.
    """
    if jobs is not None and (type(jobs) is not int or jobs < 1):
        raise InputError("the number of jobs must be a positive integer")
    if scheduler is None:
        with WorkerPool(jobs) as local:
            yield local
        return
    if jobs is not None:
        raise InputError("a cluster has its own workers: give either jobs or a scheduler")
    with _connect(scheduler) as client, ClusterPool(client) as cluster:
        if not cluster.jobs:
            raise InputError(f"the Dask scheduler at {quoted(scheduler)} has no workers")
        yield cluster


def _connect(address: str) -> Any:
    match = _ADDRESS.fullmatch(address) if isinstance(address, str) else None
    if not match or not 0 < int(match["port"]) < 2**16:
        raise InputError(f"the scheduler {quoted(str(address))} is not of the form tcp://HOST:PORT")
    try:
        import distributed
    except ImportError:
        raise InputError("a scheduler needs Dask: install pickseq's `cluster` extra") from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # failures are raised
    client: Callable[..., Any] = distributed.Client
    try:
        return client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        cause = printable(str(error) or type(error).__name__)[:200]
        raise InputError(f"no Dask scheduler answers at {quoted(address)}: {cause}") from None


def _lost(cause: BaseException) -> WorkerLost:
    return WorkerLost(f"the cluster lost a task ({type(cause).__name__})")


def _pass_on(remote: "Future[tuple[bool, Any]]", future: "Future[Any]") -> None:
    try:
        succeeded, value = remote.result()
    except Exception as error:  # not the call's own failure, which comes as a value
        succeeded, value = False, _lost(error)
    with suppress(InvalidStateError):  # cancelled meanwhile
        if succeeded:
            future.set_result(value)
        else:
            future.set_exception(value)


# The rest runs on the cluster's workers. An ended pool stays listed, so that it is not restarted.
_pools: dict[str, WorkerPool | None] = {}
_pools_lock = threading.Lock()


class _Call:
    """One object, since Dask would look for tasks of its own among plain arguments."""

    def __init__(
        self, pool: str, seconds: float | None, fn: Callable[..., Any], args: Any, kwargs: Any
    ) -> None:
        self.pool, self.seconds, self.call = pool, seconds, (fn, args, kwargs)

    def __call__(self) -> tuple[bool, Any]:
        from distributed import get_worker

        fn, args, kwargs = self.call
        with _pools_lock:
            if self.pool not in _pools:
                _pools[self.pool] = WorkerPool(get_worker().state.nthreads, forked=False)
            pool = _pools[self.pool]
        try:
            if pool is None:
                raise WorkerLost("the pool was shut down")
            return True, pool.submit_within(self.seconds, fn, *args, **kwargs).result()
        except Exception as error:
            return False, error


def _end_pool(name: str) -> None:
    with _pools_lock:
        pool, _pools[name] = _pools.get(name), None
    if pool:
        pool.shutdown()
