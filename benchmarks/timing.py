"""Processor time of a job, that of the worker processes that it has ended included."""

import os
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def timed(job: Callable[[], T]) -> tuple[float, T]:
    def spent() -> float:
        times = os.times()
        return time.process_time() + times.children_user + times.children_system

    start = spent()
    result = job()
    return spent() - start, result
