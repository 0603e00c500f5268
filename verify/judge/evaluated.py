"""Rules that exist only as terms, run by evaluating them. Trusted."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from verify.base.deadline import Deadline
from verify.base.errors import InputError, Undecided
from verify.base.text import counted
from verify.exact import reals
from verify.exact.instance import Instance
from verify.exact.reals import Real
from verify.exact.ties import Ties
from verify.exact.turns import NoOutcome, Procedure, Start, TurnRule
from verify.judge.content import content, value_at
from verify.kernel.evaluation import guard_of
from verify.kernel.roots import Root
from verify.kernel.syntax import opened
from verify.logic import Term, Unevaluable, lam
from verify.model.variables import m, n, pi, w

SECONDS = 60.0  # for one run, where the caller sets no limit


@dataclass(frozen=True, eq=False)
class Held:
    """A closed term that compares by content, so that what holds it can be hashed."""

    term: Term

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Held) and content(self.term).key == content(other.term).key

    def __hash__(self) -> int:
        return content(self.term).key

    def __call__(self, t: int) -> Real:
        """The value of a function of t."""
        try:
            value = value_at(self.term, t)
        except Unevaluable as error:
            raise Undecided(f"it cannot be evaluated exactly: {error}") from None
        if isinstance(value, Root):
            return reals.power(value.radicand, Fraction(1, value.index))
        return Fraction(value)


@dataclass(frozen=True)
class EvaluatedFamily(TurnRule):
    """Of the sequences that the family allows, the first by the agents' priority."""

    family: Held

    def picks(self, start: Start, turns: int, ties: Ties) -> list[int]:
        self.refuse_held(start)
        weights, family = start.weights, self.family.term
        if not all(weights):
            raise InputError(f"{self.title} is given as a term, which needs positive weights")
        size, each_turn = len(weights), turn_by_turn(family)

        def whole(sequence: list[int]) -> bool:
            return bool(value_at(family, size, turns, weights, sequence))

        def last_turn(sequence: list[int]) -> bool:
            assert each_turn is not None
            return bool(value_at(each_turn, size, turns, weights, sequence, len(sequence)))

        so_far = whole if each_turn is None else last_turn
        found = _first(self.title, turns, start.order, so_far, whole, start.timeout)
        if found is None:
            raise NoOutcome(
                f"{self.title} has no sequence of {counted(turns, 'turn')} for these weights"
            )
        for turn in range(turns if each_turn is not None else 0):
            later = start.order[start.order.index(found[turn] - 1) + 1 :]
            if rivals := [a for a in later if _surely(last_turn, [*found[:turn], a + 1])]:
                ties.record(turn, (found[turn] - 1, *rivals), 0)
        return [agent - 1 for agent in found]


@dataclass(frozen=True)
class EvaluatedRule(Procedure):
    """Of the allocations that the rule allows, the first by the owners of items 1, 2, …"""

    rule: Held

    def owners(self, instance: Instance, timeout: float | None) -> list[int]:
        given = instance.n, instance.m, instance.weights, instance.utilities

        def allowed(owners: list[int]) -> bool:
            return bool(value_at(self.rule.term, *given, owners))

        found = _first(self.title, instance.m, range(instance.n), allowed, allowed, timeout)
        if found is None:
            raise NoOutcome(f"{self.title} gives no allocation on this instance")
        return [agent - 1 for agent in found]


def turn_by_turn(family: Term) -> Term | None:
    """If the family says "for each turn k", what it says, as a function of (n, m, w, π, k)."""
    said = content(family)(n, m, w, pi)
    guard = guard_of(said) if said.op == "forall" else None
    if guard is None or guard[0] != "between" or guard[2].key != m.key:
        return None
    return lam(n, m, w, pi, *opened(said, n, m, w, pi))


def _surely(test: Callable[[list[int]], bool], entries: list[int], truth: bool = True) -> bool:
    """Evaluation is three-valued, so a part of a list can settle a test, or leave it open."""
    with suppress(Unevaluable):
        return test(entries) == truth
    return False


def _first(
    title: str,
    length: int,
    agents: Sequence[int],
    so_far: Callable[[list[int]], bool],
    whole: Callable[[list[int]], bool],
    timeout: float | None,
) -> list[int] | None:
    """The first list of agents, from 1, that `whole` accepts. `so_far` can rule out a start."""
    seconds = timeout or SECONDS
    deadline, entries, untried = Deadline.after(seconds), list[int](), [iter(agents)]
    while untried:
        if not deadline.remaining:
            raise Undecided(f"evaluating {title} takes more than {seconds:g} seconds")
        agent = next(untried[-1], None) if len(entries) < length else None
        if agent is not None:
            if not _surely(so_far, [*entries, agent + 1], False):
                entries.append(agent + 1)
                untried.append(iter(agents))
            continue
        try:
            if len(entries) == length and whole(entries):
                return entries
        except Unevaluable as error:
            raise Undecided(f"{title} cannot be evaluated exactly: {error}") from None
        untried.pop()
        del entries[-1:]
    return None
