"""How much work a search may spend."""

from verify.base.deadline import NEVER, Deadline
from verify.base.errors import Undecided

# By the paper's convention n counts the agents and m the items.
ROLES = {"n": "agents", "m": "items"}


class Effort:
    """Work is counted in steps, so that a search ends at the same place on every machine."""

    def __init__(self, steps: int | None, deadline: Deadline = NEVER) -> None:
        self.steps, self.deadline = steps, deadline

    def spend(self, steps: int) -> None:
        """Raises `Exhausted` or `OutOfTime`."""
        if self.steps is not None:
            self.steps -= steps
            if self.steps < 0:
                raise Exhausted("it takes more work than the default allows")
        self.deadline.check()


class Exhausted(Undecided):
    """The search stops short. The message says why."""
