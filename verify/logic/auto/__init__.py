"""The automatic prover. Nothing here is trusted: what it finds is replayed in the kernel.

| Module                   | Its job                                                        |
|--------------------------|----------------------------------------------------------------|
| `searching`              | Takes a goal apart, and calls the tactics of a library         |
| `citing`, `laws`         | Results, backwards and forwards; what sets a lemma off         |
| `cases`, `induction`     | Each of a few values in turn; induction on an index            |
| `saturation`             | Witnesses and instances, until no quantifier matters           |
| `asking`, `encoding`     | Questions to Z3, and the steps that they cost                  |
| `polynomials`,`products` | Comparisons without denominators, and their useful multiples   |
| `arithmetic`             | Small steps of the kernel for a contradiction that Z3 has seen |
| `scopes`, `deferred`     | What is known; facts that are only proved if they are used     |

The subject's laws and tactics are in `verify.model.tactics`, which adds them to `LIBRARY`.
"""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from verify.kernel import solver
from verify.kernel.inference import ProofError, Theorem
from verify.kernel.terms import Term
from verify.logic.auto.asking import OutOfSteps
from verify.logic.auto.deferred import Deferred, Namer
from verify.logic.auto.induction import on_an_index
from verify.logic.auto.laws import Citable
from verify.logic.auto.polynomials import TooLarge
from verify.logic.auto.scopes import Depth, Library, ProofSearch, Scope
from verify.logic.auto.searching import strategy

STEPS = 15_000
_STEPS_TO_REPLAY = 100_000
_WORK_OF_A_STEP = 5_000_000  # in Z3's units

_EXPECTED = (ProofError, TooLarge, RecursionError)

LIBRARY = Library(strategy, inductions=[on_an_index])


class Unproved(ProofError):
    """The prover found no proof. Nothing follows about the goal."""


class Derived(NamedTuple):
    theorem: Theorem
    outline: list[tuple[str, Term]]


def prove(
    goal: Term, facts: Sequence[Theorem] = (), results: Sequence[Citable] = (), steps: int = STEPS
) -> Derived:
    """The `goal` from the `facts`, the `results` and the library, in at most so many `steps`.

    Raises `Unproved` otherwise.
    """
    terms = [goal, *(term for fact in facts for term in (fact.claim, *fact.hypotheses))]
    search = ProofSearch(LIBRARY, results, steps, Namer(*terms))
    known = [Deferred(fact.claim, lambda fact=fact: fact) for fact in facts]  # type: ignore[misc]
    try:
        scope = Scope(search).knowing(*known).mentioning(*terms)
        found = None
        with search.allowance.share(0.3):
            found = scope.prove(goal, Depth.CITE)
        for reduction in LIBRARY.reductions:
            with search.allowance.share(0.5):
                found = found or reduction(scope, goal)
        if found := found or scope.prove(goal):
            search.allowance.add(_STEPS_TO_REPLAY)
            with _counted():
                theorem = search.names.closed(found.theorem)
            _require(theorem, goal, facts)
            return Derived(theorem, search.outline)
    except OutOfSteps:
        raise Unproved(f"no proof of {goal} was found in {steps:,} steps") from None
    except Exception as error:
        # A tactic's fault only costs a proof, and must not end a whole run.
        if os.environ.get("PICKSEQ_TRACEBACK") and not isinstance(error, _EXPECTED):
            raise
        raise Unproved(f"no proof of {goal} was found") from error
    raise Unproved(f"no proof of {goal} was found")


def _require(theorem: Theorem, goal: Term, facts: Sequence[Theorem]) -> None:
    """The kernel would refuse such a theorem later, and then the claim would seem broken."""
    allowed = {hypothesis.key for fact in facts for hypothesis in fact.hypotheses}
    if theorem.claim.key != goal.key or any(one.key not in allowed for one in theorem.hypotheses):
        raise ProofError("a tactic has shown something else")


@contextmanager
def _counted() -> Iterator[None]:
    current = solver.settings.get()
    token = solver.settings.set(replace(current, rlimit=current.rlimit or _WORK_OF_A_STEP))
    try:
        yield
    finally:
        solver.settings.reset(token)
