"""How far a search goes: the sizes that it covers, and the work that it may spend."""

from time import time
from typing import NamedTuple

from verify.results.refutation import bound_text as bound_text

# By the paper's convention n counts the agents and m the items.
ROLES = {"n": "agents", "m": "items"}
OUT_OF_TIME = "the time ran out"


class Size(NamedTuple):
    """One value of n and of m. Any other unbounded integer runs from −`integers` to `integers`."""

    agents: int
    items: int
    integers: int


class Exhausted(Exception):
    """The search stops short. The message says why."""


class Effort:
    """Work is counted in steps, so that a search ends at the same place on every machine."""

    def __init__(self, steps: int | None, deadline: float) -> None:
        self.steps, self.deadline = steps, deadline
        self.spent = 0

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.steps is not None and self.spent > self.steps:
            raise Exhausted("it takes more work than the default allows")
        if time() > self.deadline:
            raise Exhausted(OUT_OF_TIME)
