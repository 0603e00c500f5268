"""One independent piece of a search: what a worker is given, and what it gives back."""

from dataclasses import dataclass, field

from verify.judge.confirming import Lemmas
from verify.logic import Term, Unevaluable
from verify.results.refutation import Refutation
from verify.search.statements.assignments import assignments
from verify.search.statements.constraints import Open, closed, leaves
from verify.search.statements.explaining import confirmed
from verify.search.statements.limits import Effort, Exhausted, Size
from verify.search.statements.paths import Path
from verify.search.statements.unrolling import Unrolling

_MOST_UNCONFIRMED = 6
UNCONFIRMED = "a part about infinitely many cases could be neither proved nor refuted"


@dataclass(frozen=True, eq=False)
class Piece:
    """Without `lemmas`, nothing is confirmed, and the piece only says whether a path is left."""

    formula: Term
    lemmas: Lemmas | None
    size: Size
    number: int
    count: int
    steps: int | None
    deadline: float
    trial: bool = False


@dataclass
class Outcome:
    """The piece holds no counterexample only if it has no refutation, no gaps and no stop.

    A gap is a case that no amount of time would decide.
    """

    refutation: Refutation | None = None
    gaps: list[str] = field(default_factory=list)
    stop: str = ""
    roles: set[str] = field(default_factory=set)
    steps: int = 0


def run_piece(piece: Piece) -> Outcome:
    unrolling = Unrolling(
        piece.size, Effort(piece.steps, piece.deadline), piece.number, piece.count, piece.trial
    )
    outcome = Outcome(roles=unrolling.roles)
    try:
        outcome.refutation = _first_confirmed(piece, unrolling)
    except (Exhausted, Unevaluable) as error:
        outcome.stop = str(error)
    except RecursionError:
        outcome.stop = "the formula is nested too deeply"
    outcome.gaps, outcome.steps = list(unrolling.gaps), unrolling.effort.spent
    outcome.stop = outcome.stop or unrolling.unanswered
    return outcome


def _first_confirmed(piece: Piece, unrolling: Unrolling) -> Refutation | None:
    unconfirmed = 0
    for loose in unrolling.candidates(piece.formula):
        if piece.lemmas is None:
            unrolling.gaps[UNCONFIRMED] = None
            return None
        if (path := _definite(loose, unrolling)) is None:
            continue
        gap = "a case has solutions, but none was found in rational numbers"
        for choices in assignments(path, unrolling.evaluator.unknowns, unrolling.effort):
            if found := confirmed(piece.formula, choices, piece.lemmas):
                return found
            gap = UNCONFIRMED
        unrolling.gaps[gap] = None
        if (unconfirmed := unconfirmed + 1) == _MOST_UNCONFIRMED:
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
