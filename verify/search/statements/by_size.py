"""The unrolling of one formula as a search in independent pieces."""

import math
from dataclasses import dataclass

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.base.sizes import Size
from verify.judge.confirming import Lemmas
from verify.logic import Term, Unevaluable
from verify.results.refutation import Refutation
from verify.search.statements.assignments import assignments
from verify.search.statements.constraints import Open, closed, leaves
from verify.search.statements.diagnosing import confirmed
from verify.search.statements.effort import Effort
from verify.search.statements.paths import Path
from verify.search.statements.unrolling import Unrolling
from verify.search.sweeping import Examined

UNCONFIRMED = "a part about infinitely many cases could be neither proved nor refuted"
_MOST_UNCONFIRMED = 6
_PATHS_PER_PIECE = 500
_MOST_PIECES = 64


@dataclass(frozen=True, eq=False)
class FormulaSearch:
    """Without `lemmas`, nothing is confirmed, and a piece only says whether a path is left.

    `steps` are for each size; or an `Effort`, for all sizes together in this process.
    """

    formula: Term
    lemmas: Lemmas | None
    integers: int
    steps: int | Effort | None
    deadline: Deadline

    def pieces(self, size: Size) -> range:
        if isinstance(self.steps, Effort):
            return range(1)
        paths = size.agents**size.items * math.factorial(size.items)
        return range(min(paths // _PATHS_PER_PIECE + 1, _MOST_PIECES if self.steps is None else 4))

    def examine(self, size: Size, piece: int) -> Examined[Refutation]:
        count, effort = len(self.pieces(size)), self.steps
        if not isinstance(effort, Effort):
            effort = Effort(effort and effort // count, self.deadline)
        unrolling = Unrolling(size, self.integers, effort, piece, count)
        found, stop = None, ""
        try:
            found = self._first_confirmed(unrolling)
        except (Undecided, Unevaluable) as error:
            stop = str(error)
        except RecursionError:
            stop = "the formula is nested too deeply"
        return Examined(found, list(unrolling.gaps), stop or unrolling.unanswered, unrolling.roles)

    def _first_confirmed(self, unrolling: Unrolling) -> Refutation | None:
        unconfirmed = 0
        for loose in unrolling.candidates(self.formula):
            if self.lemmas is None:
                unrolling.gaps[UNCONFIRMED] = None
                return None
            if (path := _definite(loose, unrolling)) is None:
                continue
            gap = "a case has solutions, but none was found in rational numbers"
            for choices in assignments(path, unrolling.evaluator.unknowns, unrolling.effort):
                if found := confirmed(self.formula, choices, self.lemmas):
                    return found
                gap = UNCONFIRMED
            unrolling.gaps[gap] = None
            # A search for a smaller counterexample gives up at the first doubt.
            unconfirmed += _MOST_UNCONFIRMED if isinstance(self.steps, Effort) else 1
            if unconfirmed >= _MOST_UNCONFIRMED:
                return None
        return None


def _definite(path: Path, unrolling: Unrolling) -> Path | None:
    """The part of the path that does not depend on any unspecified value."""
    definite = path.branch(0)
    for constraint in path.doubtful:
        definite.assume(closed(constraint, False))
    if unrolling.feasible(definite):
        return definite
    opened = {leaf.reason for c in path.doubtful for leaf in leaves(c) if isinstance(leaf, Open)}
    for reason in sorted(opened):
        unrolling.gaps[depends_on(reason)] = None
    return None


def depends_on(reason: str) -> str:
    return f"its truth depends on {reason}"
