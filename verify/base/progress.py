"""How a long job tells its caller where it is."""

from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = Callable[[str, int, int], None]  # what it is doing, pieces done, in all


def quiet(what: str, done: int, total: int) -> None:
    pass
