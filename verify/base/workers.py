"""A `concurrent.futures` executor whose processes can be ended.

Z3 can overrun its timeout and is unsafe under fork, so solving happens in processes that have not
used it before. `multiprocessing` would run the user's main script again in each; these do not.
"""

import contextlib
import faulthandler
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import IO, Any, TypeAlias, TypeVar

from verify.base import nursery

T = TypeVar("T")
_Task = tuple["Future[Any]", float | None, bytes]
_Worker: TypeAlias = "subprocess.Popen[bytes] | nursery.ForkedWorker"

_BOOT = "import sys; sys.path[:] = sys.argv[1:]; from verify.base.workers import serve; serve()"


class WorkerLost(Exception):
    """A worker ended before it answered, so nothing is known about its task."""


class Overrun(WorkerLost):
    """A worker was ended because its task ran out of time."""


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class WorkerPool(Executor):
    """Runs picklable calls in up to `jobs` processes. Leaving its `with` block ends them all.

    They are `forked` from the nursery, which outlives the pool, or else each is a new interpreter.
    """

    def __init__(self, jobs: int | None = None, forked: bool = nursery.CAN_FORK) -> None:
        self._forked = forked
        self.jobs = jobs or available_cores()
        self._tasks: queue.SimpleQueue[_Task | None] = queue.SimpleQueue()
        self._processes: set[_Worker] = set()
        self._lock = threading.Lock()
        self._closed = False
        self._threads = [threading.Thread(target=self._feed, daemon=True) for _ in range(self.jobs)]
        for thread in self._threads:
            thread.start()

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> "Future[T]":
        return self.submit_within(None, fn, *args, **kwargs)

    def submit_within(
        self, seconds: float | None, fn: Callable[..., T], /, *args: Any, **kwargs: Any
    ) -> "Future[T]":
        """As `submit`, but the future fails with `Overrun` once the call has run for `seconds`."""
        if self._closed:
            raise RuntimeError("the pool is shut down")
        future: Future[T] = Future()
        self._tasks.put((future, seconds, pickle.dumps((fn, args, kwargs))))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """End every worker now. Unfinished tasks fail with `WorkerLost`."""
        with self._lock:
            self._closed = True
            for process in self._processes:
                process.kill()
        for _ in self._threads:
            self._tasks.put(None)
        if wait:
            for thread in self._threads:
                thread.join()

    def _start(self) -> _Worker:
        with self._lock:
            if self._closed:
                raise WorkerLost("the pool was shut down")
            process = nursery.ForkedWorker() if self._forked else _interpreter()
            self._processes.add(process)
            return process

    def _end(self, process: _Worker) -> None:
        process.kill()
        process.wait()
        for pipe in (process.stdin, process.stdout):
            with contextlib.suppress(OSError):
                if pipe:
                    pipe.close()
        with self._lock:
            self._processes.discard(process)

    def _feed(self) -> None:
        process = None
        while (task := self._tasks.get()) is not None:
            future, seconds, call = task
            if not future.set_running_or_notify_cancel():
                continue
            try:
                process = process or self._start()
                succeeded, value = _exchange(process, seconds, call)
            except Exception as error:
                succeeded, value = False, error
                if process:
                    self._end(process)
                process = None
            if succeeded:
                future.set_result(value)
            else:
                future.set_exception(value)
        if process:
            self._end(process)


def _interpreter() -> _Worker:
    return subprocess.Popen(
        [sys.executable, "-c", _BOOT, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,  # Ctrl-C goes to the parent alone, which then ends its workers
    )


def call_within(seconds: float, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> T:
    """One call in a process of its own. Raises `Overrun` when it is out of time."""
    with WorkerPool(1) as pool:
        return pool.submit_within(seconds, fn, *args, **kwargs).result()


def _exchange(process: _Worker, seconds: float | None, call: bytes) -> Any:
    assert process.stdin and process.stdout
    overran = threading.Event()

    def end() -> None:
        overran.set()
        process.kill()

    timer = threading.Timer(max(seconds or 0, 0), end)
    timer.daemon = True
    if seconds is not None:
        timer.start()
    try:
        pickle.dump((seconds, call), process.stdin)
        process.stdin.flush()
        answer = pickle.load(process.stdout)
    except (EOFError, OSError, pickle.UnpicklingError):
        answer = None
    finally:
        timer.cancel()
    if overran.is_set():
        raise Overrun(f"out of time after {seconds:.3g} s")
    if answer is None:
        raise WorkerLost("a worker process ended without an answer")
    return answer


def _read_calls(source: IO[bytes], calls: "queue.SimpleQueue[Any]") -> None:
    try:
        while True:
            calls.put(pickle.load(source))
    finally:
        # The parent is gone, so nobody waits for the running call.
        os._exit(0)


def serve(forked: bool = False) -> None:
    """The worker's side: answer calls from standard input until it closes."""
    source, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # whatever a task prints must not reach the pipe
    if forked:
        folder, environment = pickle.load(source)
        os.environ.clear()
        os.environ.update(environment)
        os.chdir(folder or os.sep)
    calls: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_read_calls, args=(source, calls), daemon=True).start()
    with open(os.devnull, "w") as nowhere:
        while True:
            seconds, call = calls.get()
            if seconds is not None:
                # Ends an orphan even when a solver holds the interpreter lock.
                faulthandler.dump_traceback_later(max(seconds, 0) + 5, exit=True, file=nowhere)
            try:
                fn, args, kwargs = pickle.loads(call)
                answer = pickle.dumps((True, fn(*args, **kwargs)))
            except Exception as error:
                answer = _pickled_failure(error)
            faulthandler.cancel_dump_traceback_later()
            answers.write(answer)
            answers.flush()


def _pickled_failure(error: Exception) -> bytes:
    try:
        pickled = pickle.dumps((False, error))
        pickle.loads(pickled)
    except Exception:
        return pickle.dumps((False, RuntimeError(f"{type(error).__name__}: {error}")))
    return pickled
