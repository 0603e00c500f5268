"""The four answers that a check can give."""

from collections.abc import Iterable
from enum import StrEnum


class Status(StrEnum):
    """How well a claim is established, listed from weakest to strongest."""

    REFUTED = "refuted"
    UNKNOWN = "unknown"
    BOUNDED = "bounded"
    PROVED = "proved"

    @property
    def strength(self) -> int:
        return list(Status).index(self)

    def exit_code(self, strict: bool = False) -> int:
        if self is Status.REFUTED:
            return 1
        if self is Status.UNKNOWN or (strict and self is Status.BOUNDED):
            return 3
        return 0


def weakest(statuses: Iterable[Status]) -> Status:
    """The status of a whole, given its parts'. With no parts, nothing is established."""
    return min(statuses, key=lambda status: status.strength, default=Status.UNKNOWN)
