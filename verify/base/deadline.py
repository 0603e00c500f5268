"""The time limit, which every loop of unbounded length consults."""

import math
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from verify.base.errors import InputError, Undecided

T = TypeVar("T")
DEFAULT_TIMEOUT = 30.0
_LONGEST = 1e6  # Z3 counts milliseconds in 32 bits


class OutOfTime(Undecided):
    def __init__(self, message: str = "the time limit was reached") -> None:
        super().__init__(message)


@dataclass(frozen=True)
class Deadline:
    moment: float = math.inf

    def __reduce__(self) -> tuple[Any, ...]:
        """By the wall clock, which another machine shares."""
        return _at_wall_time, (time.time() + self.remaining,)

    @staticmethod
    def after(seconds: float) -> "Deadline":
        return Deadline(time.monotonic() + seconds)

    @staticmethod
    def of_timeout(timeout: float) -> "Deadline":
        """For a user's time limit."""
        if not (isinstance(timeout, int | float) and 0 < timeout < math.inf):
            raise InputError("the timeout must be a positive number of seconds")
        return Deadline.after(min(timeout, _LONGEST))

    @property
    def remaining(self) -> float:
        return min(max(self.moment - time.monotonic(), 0.0), _LONGEST)

    def share(self, part: float) -> "Deadline":
        """An earlier deadline, so that one stage cannot use up the time of the next."""
        return Deadline.after(self.remaining * part)

    def check(self) -> None:
        if time.monotonic() >= self.moment:
            raise OutOfTime

    def watch(self, items: Iterable[T]) -> Iterator[T]:
        for item in items:
            self.check()
            yield item


NEVER = Deadline()


def _at_wall_time(moment: float) -> Deadline:
    return Deadline.after(moment - time.time())
