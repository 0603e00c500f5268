"""Stand-ins for executors and searches, and random expressions. Workers can import this too."""

import os
import time
from concurrent.futures import Future
from dataclasses import dataclass

from verify.base.errors import Undecided
from verify.base.sizes import Size


class _Deferred(Future):
    def __init__(self, call):
        super().__init__()
        self.call = call

    def result(self, timeout=None):
        return self.call()


class InlinePool:
    """Runs a task when its result is asked for. One whose name is in `failures` fails so."""

    jobs = 1

    def __init__(self):
        self.failures = {}

    def submit_within(self, seconds, task, *arguments):
        def call():
            if task.__name__ in self.failures:
                raise self.failures[task.__name__]
            return task(*arguments)

        return _Deferred(call)


@dataclass(frozen=True)
class Scripted:
    """A search with two pieces for each size. The second piece of some sizes does as it is told."""

    script: dict

    def reach(self):
        return Size(2, 4), Size(3, 2)

    def pieces(self, size):
        return 0, 1

    def examine(self, size, piece):
        action = self.script.get(size) if piece else None
        if action == "die":
            os._exit(1)
        if action == "hang":
            time.sleep(600)
        if action == "give up":
            raise Undecided("the solver gave no answer")
        return size if action == "hit" else None


def random_number(chance, names, depth):
    if not depth or chance.random() < 0.2:
        return chance.choice([*names, *names, "0", "1", "2", "(1/2)"])
    a, b = (random_number(chance, names, depth - 1) for _ in range(2))
    test = random_condition(chance, names, depth - 1)
    return chance.choice(
        [
            *(f"({a} {symbol} {b})" for symbol in "+-*//"),
            *(f"{name}({a})" for name in ("abs", "floor", "ceil", "-")),
            *(f"{name}({a}, {b})" for name in ("min", "max")),
            f"({chance.randint(-2, 2)}*floor({a}) - {chance.randint(0, 2)}/2)",
            f"({a})**{chance.randint(-2, 2)}",
            f"sqrt({a}*abs({a}))",
            f"({a} if {test} else {b})",
        ]
    )


def random_condition(chance, names, depth):
    if depth and chance.random() < 0.4:
        a, b, c = (random_condition(chance, names, depth - 1) for _ in range(3))
        forms = [f"({a} and {b})", f"({a} or {b})", f"(not {a})", f"({a} if {b} else {c})"]
        return chance.choice(forms)
    a, b = (random_number(chance, names, depth) for _ in range(2))
    return f"{a} {chance.choice(['<', '<=', '>', '>=', '==', '!='])} {b}"
