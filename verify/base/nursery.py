"""One idle interpreter that has loaded the package, and forks a worker whenever one is needed.

So loading is paid for once in a process, however many workers it starts. Forking is safe there,
as it is not in the caller: the nursery has one thread, and never runs a solver or a user's file.
"""

import gc
import importlib
import itertools
import os
import pickle
import signal
import socket
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress

CAN_FORK = hasattr(os, "fork") and hasattr(socket, "send_fds")
_ORDER_BYTES = 128
_BOOT = (
    "import sys; sys.path[:] = sys.argv[1:]; from verify.base import nursery, workers; "
    "nursery.tend(lambda: workers.serve(forked=True))"
)


class Nursery:
    """Ends with this process, or when nothing refers to it, and takes its workers along."""

    def __init__(self) -> None:
        self.made_for = os.getpid(), list(sys.path)
        self._orders, theirs = socket.socketpair()
        with theirs:
            self.process = subprocess.Popen(
                [sys.executable, "-c", _BOOT, *sys.path],
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # Ctrl-C goes to the caller alone
            )
        self.serials = itertools.count()
        weakref.finalize(self, _close, self._orders, self.process)

    def order(self, verb: str, subject: object, *descriptors: int) -> None:
        text = f"{verb} {subject}".encode().ljust(_ORDER_BYTES)
        socket.send_fds(self._orders, [text], descriptors)


def _close(orders: socket.socket, process: subprocess.Popen[bytes]) -> None:
    orders.close()
    with suppress(subprocess.TimeoutExpired):  # it is still loading, and so has no workers
        process.wait(0.2)
    process.kill()
    process.wait()


_current: list[Nursery] = []
_lock = threading.Lock()


def _nursery() -> Nursery:
    with _lock:
        here = os.getpid(), sys.path
        if not _current or _current[0].made_for != here or _current[0].process.poll() is not None:
            _current[:] = [Nursery()]
        return _current[0]


def preload(module: str) -> None:
    """Workers that start from now on have this module loaded. Returns at once."""
    if CAN_FORK:
        _nursery().order("load", module)


def start_afresh() -> None:
    """For when a file that was preloaded has changed."""
    _current.clear()


class ForkedWorker:
    """Has what `WorkerPool` needs of a `Popen`, and the caller's folder and environment."""

    def __init__(self) -> None:
        self._nursery = _nursery()
        self._serial = next(self._nursery.serials)
        (its_input, ours), (answers, its_output) = os.pipe(), os.pipe()
        self.stdin, self.stdout = os.fdopen(ours, "wb"), os.fdopen(answers, "rb")
        self._gone, until_gone = os.pipe()
        given = [until_gone, its_input, its_output]
        try:
            with suppress(OSError):  # standard error may be closed
                given.append(os.dup(2))
            self._nursery.order("start", self._serial, *given)
        finally:
            for descriptor in given:
                os.close(descriptor)
        folder = None
        with suppress(OSError):  # the folder may be deleted
            folder = os.getcwd()
        pickle.dump((folder, dict(os.environ)), self.stdin)

    def kill(self) -> None:
        with suppress(OSError):
            self._nursery.order("end", self._serial)

    def wait(self) -> None:
        """To be called once, after `kill`."""
        with os.fdopen(self._gone, "rb") as gone:
            gone.read()


def tend(work: Callable[[], None]) -> None:
    """The nursery's side: obey orders until the caller is gone. Each worker does the `work`."""
    gc.set_threshold(100_000)  # terms and theorems form no cycles, and looking costs a fifth
    orders = socket.socket(fileno=os.dup(0))
    children: dict[str, tuple[int, int]] = {}

    def end(child: int, until_gone: int) -> None:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        os.close(until_gone)

    while (order := socket.recv_fds(orders, _ORDER_BYTES, 4))[0]:
        (verb, subject), given = order[0].decode().split(), order[1]
        if verb == "load":
            with suppress(Exception):  # a worker meets the same fault, and can report it
                importlib.import_module(subject)
        elif verb == "end":
            if subject in children:
                end(*children.pop(subject))
        elif child := os.fork():
            children[subject] = child, given[0]
            for descriptor in given[1:]:
                os.close(descriptor)
        else:
            try:
                for standard, descriptor in enumerate(given[1:]):
                    os.dup2(descriptor, standard)
                for descriptor in (orders.detach(), *given, *(one for _, one in children.values())):
                    os.close(descriptor)
                work()
            finally:
                os._exit(0)
    for child_with_pipe in children.values():
        end(*child_with_pipe)
    os._exit(0)
