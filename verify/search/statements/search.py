"""The search through the sizes, smallest first, and the bound that it earns."""

import math
from collections.abc import Iterator, Mapping
from concurrent.futures import Future
from dataclasses import dataclass, replace
from time import time

from verify.base.errors import InputError
from verify.base.executors import Pool
from verify.base.progress import Progress, quiet
from verify.base.text import counted
from verify.base.workers import WorkerLost
from verify.judge.confirming import Lemmas
from verify.kernel.evaluation import guard_of
from verify.kernel.syntax import exposed
from verify.kernel.terms import with_args
from verify.logic import FALSE, Term
from verify.results.refutation import Refutation
from verify.search.statements.limits import OUT_OF_TIME, Size
from verify.search.statements.pieces import Outcome, Piece, depends_on, run_piece
from verify.search.statements.samples import has_divisor
from verify.search.statements.symbolic import DIVISION_BY_ZERO, NO_SUCH_POWER, OUTSIDE_RANGE
from verify.search.trials import without_ties

AGENTS, ITEMS, STEPS = 3, 4, 300_000  # the defaults; the steps are for each size
LARGEST = 100
_STEPS_BELOW = 12_000  # for all the sizes below a counterexample of the trials
_PATHS_PER_PIECE = 500
_MOST_PIECES = 64
_GRACE = 1  # seconds in which a piece can notice the deadline by itself


@dataclass(frozen=True)
class Reach:
    """The sizes to search, and the steps that one size may take. None is no limit."""

    agents: int = AGENTS
    items: int = ITEMS
    steps: int | None = STEPS

    @staticmethod
    def asked(agents: int | None, items: int | None) -> "Reach":
        """Sizes that someone asks for are limited by time alone."""
        for name, size in (("agents", agents), ("items", items)):
            if size is not None and (type(size) is not int or not 1 <= size <= LARGEST):
                raise InputError(f"the number of {name} must be an integer from 1 to {LARGEST}")
        return Reach(agents or AGENTS, items or ITEMS, None if agents or items else STEPS)


@dataclass(frozen=True)
class Findings:
    """A refutation, or else a bound, or neither. `reason` says why the search went no further."""

    refutation: Refutation | None = None
    bound: Mapping[str, int] | None = None
    reason: str = ""
    gaps: tuple[str, ...] = ()

    @property
    def undefined(self) -> bool:
        """Whether all that stands in the way is a value left open, such as that of 1/0."""
        left_open = set(map(depends_on, (DIVISION_BY_ZERO, NO_SUCH_POWER, OUTSIDE_RANGE)))
        return bool(self.gaps) and left_open.issuperset(self.gaps)


def _no_lemmas() -> tuple[()]:
    return ()


def search(
    formula: Term,
    lemmas: Lemmas = _no_lemmas,
    reach: Reach = Reach(),
    seconds: float = 60,
    pool: Pool | None = None,
    progress: Progress = quiet,
) -> Findings:
    """Looks for values at which a closed formula is false. With no pool, in this process.

    `lemmas` gives what may be cited to confirm a counterexample; for a pool it must be picklable.
    """
    deadline = time() + seconds
    findings = _Search(formula, lemmas, reach, deadline, pool, progress).run()
    if found := findings.refutation:
        return Findings(replace(without_ties(formula, found, lemmas), smallest=found.smallest))
    if findings.bound is None:
        return findings
    sizes = {role: findings.bound.get(role, 1) for role in ("agents", "items")}
    integers = _integers(reach)
    hypotheses = _Search(without_conclusion(formula), None, reach, deadline, pool, quiet)
    if all(_is_clear(hypotheses.at(Size(*size, integers))) for size in _sizes(**sizes)):
        return Findings(reason="no values of the sizes searched meet its hypotheses")
    return findings


def smallest(formula: Term, found: Refutation, lemmas: Lemmas = _no_lemmas) -> Refutation:
    """`found`, marked as smallest if a short search below it shows that; or a smaller one."""
    agents, items = found.values.get("n", 1), found.values.get("m")
    if type(agents) is not int or type(items) is not int:
        return found
    reach = Reach(max(agents, AGENTS), max(items, 1), _STEPS_BELOW)
    run, done = _Search(formula, lemmas, reach, math.inf, None, quiet), dict[Size, Outcome]()
    left = _STEPS_BELOW
    for pair in _sizes(reach.agents, reach.items):
        if pair[::-1] >= (items, agents):
            break
        size = Size(*pair, _integers(reach))
        if (outcome := _implied(size, done)) is None:
            outcome = run_piece(Piece(formula, lemmas, size, 0, 1, left, math.inf))
            left -= outcome.steps
        if smaller := outcome.refutation:
            smaller = without_ties(formula, smaller, lemmas)
            return replace(smaller, smallest=run.minimality(outcome, done))
        if not _is_clear(outcome):
            return found
        done[size] = outcome
    return replace(found, smallest=run.minimality(Outcome(roles={"items"}), done))


def without_conclusion(formula: Term) -> Term:
    if formula.op == "forall":
        return with_args(formula, (without_conclusion(formula.args[0]),))
    if formula.op == "implies":
        return with_args(formula, (formula.args[0], without_conclusion(formula.args[1])))
    # As for examples: a definition about all instances may be empty too.
    inside = exposed(formula, "forall")
    return without_conclusion(inside) if inside.op == "forall" and not guard_of(inside) else FALSE


_without_conclusion = without_conclusion


def _integers(reach: Reach) -> int:
    return max(reach.agents, reach.items)


def _sizes(agents: int, items: int) -> Iterator[tuple[int, int]]:
    return ((n, m) for m in range(1, items + 1) for n in range(1, agents + 1))


def _is_clear(outcome: Outcome) -> bool:
    return not (outcome.refutation or outcome.gaps or outcome.stop)


def _words(size: Size) -> str:
    return f"{counted(size.agents, 'agent')} and {counted(size.items, 'item')}"


@dataclass(eq=False)
class _Search:
    formula: Term
    lemmas: Lemmas | None
    reach: Reach
    deadline: float
    pool: Pool | None
    progress: Progress

    def run(self) -> Findings:
        done: dict[Size, Outcome] = {}
        tried: dict[Size, Outcome] = {}
        for pair in _sizes(self.reach.agents, self.reach.items):
            size = Size(*pair, _integers(self.reach))
            if has_divisor(self.formula):
                tried[size] = _implied(size, tried) or self.at(size, trial=True)
            if size not in tried or not (outcome := tried[size]).refutation:
                outcome = _implied(size, done) or self.at(size)
            if found := outcome.refutation:
                return Findings(replace(found, smallest=self.minimality(outcome, done)))
            done[size] = outcome
        return self.concluded(done)

    def minimality(self, last: Outcome, done: Mapping[Size, Outcome]) -> dict[str, int] | None:
        roles = last.roles.union(*(outcome.roles for outcome in done.values()))
        if "items" not in roles or not all(map(_is_clear, done.values())):
            return None
        limits = {"agents": self.reach.agents, "integers": _integers(self.reach)}
        return {role: limit for role, limit in limits.items() if role in roles}

    def concluded(self, done: Mapping[Size, Outcome]) -> Findings:
        roles = set().union(*(outcome.roles for outcome in done.values()))
        if gaps := tuple(dict.fromkeys(gap for one in done.values() for gap in one.gaps)):
            return Findings(reason="; ".join(gaps), gaps=gaps)
        reason = ""
        if stops := [(size, one.stop) for size, one in done.items() if one.stop]:
            place = f"at {_words(stops[0][0])}, " if {"agents", "items"} <= roles else ""
            reason = place + stops[0][1]
        covered = [
            size
            for size in done
            if not any(stop.agents <= size.agents and stop.items <= size.items for stop, _ in stops)
            # One agent, or one item, is no evidence.
            and size.agents >= min(2, self.reach.agents)
            and size.items >= min(2, self.reach.items)
        ]
        if not covered:
            return Findings(reason=reason)
        best = max(covered, key=lambda size: (size.agents * size.items, size.agents))
        bound = {role: value for role, value in best._asdict().items() if role in roles}
        return Findings(bound=bound, reason=reason)

    def at(self, size: Size, trial: bool = False) -> Outcome:
        if time() > self.deadline:
            return Outcome(stop=OUT_OF_TIME, roles={"agents", "items"})
        paths = size.agents**size.items * math.factorial(size.items)
        # The pieces do not depend on the pool, and so neither does the answer.
        count = min(paths // _PATHS_PER_PIECE + 1, _MOST_PIECES if self.reach.steps is None else 4)
        steps = self.reach.steps and self.reach.steps // count
        pieces = [
            Piece(self.formula, self.lemmas, size, number, count, steps, self.deadline, trial)
            for number in range(count)
        ]
        whole = Outcome()
        self.progress(_words(size), 0, count)
        for number, outcome in enumerate(self.outcomes(pieces), 1):
            self.progress(_words(size), number, count)
            whole.refutation, whole.stop = outcome.refutation, whole.stop or outcome.stop
            whole.gaps += outcome.gaps
            whole.roles |= outcome.roles
            if whole.refutation:
                break
        return whole

    def outcomes(self, pieces: list[Piece]) -> Iterator[Outcome]:
        if self.pool is None:
            yield from map(run_piece, pieces)
            return
        limit = self.deadline - time() + _GRACE
        futures = [self.pool.submit_within(limit, run_piece, piece) for piece in pieces]
        try:
            yield from map(self.awaited, futures)
        finally:
            for future in futures:
                future.cancel()

    def awaited(self, future: Future[Outcome]) -> Outcome:
        try:
            return future.result(max(self.deadline + _GRACE - time(), 0))
        except Exception as error:
            cause = str(error) if isinstance(error, WorkerLost) else f"a piece failed: {error!r}"
            stop = OUT_OF_TIME if time() > self.deadline else cause
            # Nothing is known of the piece, not even which sizes it would have used.
            return Outcome(stop=stop or "a worker was lost", roles={"agents", "items"})


def _implied(size: Size, done: Mapping[Size, Outcome]) -> Outcome | None:
    """The outcome of an earlier size, if this one can only repeat it or be harder."""
    for other, outcome in done.items():
        same = all(getattr(size, role) == getattr(other, role) for role in outcome.roles)
        harder = other.agents <= size.agents and other.items <= size.items
        if harder and (same or outcome.stop):
            return outcome
    return None
