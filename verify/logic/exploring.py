"""Questions that only guide a tactic. Their answers prove nothing.

A file of certificates keeps the answers, so that a run without Z3 takes the same path. A tactic
therefore reaches a solver only through `kernel.decide`, `follows` or `recalled`.
"""

import json
from collections.abc import Callable, MutableMapping, Sequence
from contextvars import ContextVar
from typing import TypeVar, cast

from verify.kernel import smtlib, solver
from verify.kernel.inference import ProofError
from verify.kernel.obligations import digest_of
from verify.kernel.terms import Term, unfold

T = TypeVar("T")

# The answers as JSON, by the digest of the question, while a run keeps them.
hints: ContextVar[MutableMapping[str, str] | None] = ContextVar("hints", default=None)


def recalled(question: Sequence[Term | str | int], work: Callable[[], T]) -> T:
    """What `work()` returns, or what it returned for this question in a recorded run.

    The question must determine the answer and be the same in every process, so no `Term.key` may
    shape it. The answer must come back from JSON unchanged: use lists, not tuples.
    """
    if (known := hints.get()) is None:
        return work()
    if (key := digest_of(*question)) not in known:
        if not solver.available():
            raise ProofError("no answer to a question is stored, and Z3 cannot be imported")
        known[key] = json.dumps(work(), separators=(",", ":"))
    return cast(T, json.loads(known[key]))


def follows(
    goal: Term, facts: Sequence[Term] = (), definitions: Sequence[Term] = (), algebra: bool = False
) -> bool:
    """Whether `kernel.decide` would accept the goal from these facts, under the same settings."""

    def ask() -> bool:
        keys = {definition.key for definition in definitions}
        script = smtlib.script([unfold(fact, keys) for fact in facts], unfold(goal, keys), algebra)
        return solver.ask_z3(script)[0] == "unsat"

    limit = solver.settings.get().rlimit
    return recalled(["follows", algebra, limit, goal, *facts, "unfolding", *definitions], ask)
