"""The only source of "there are weights" and "there are none". Trusted.

A search offers weights, needs that clash, or turns that cannot hold together. An offer that fails
its check raises `Unconfirmed`.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.base.status import Status
from verify.exact.numbers import show_number
from verify.exact.turns import Dyadic
from verify.judge.notions import Notion
from verify.judge.sequences import SequenceClaim
from verify.judge.weights.boxes import boxes
from verify.judge.weights.clashes import confirmed
from verify.judge.weights.demands import demands_of, plainest
from verify.judge.weights.needs import Conflict
from verify.judge.weights.question import Goal, Query, Turn
from verify.judge.weights.replay import are_weights, replays
from verify.judge.weights.written_out import is_impossible
from verify.results.finding import Finding
from verify.results.orders import SequenceCheck, priority_from_one
from verify.results.ranges import Exact


class Unconfirmed(Undecided):
    pass


@dataclass(frozen=True)
class Inquiry:
    question: Query
    goal: Goal
    names: tuple[str, ...]
    notes: tuple[str, ...] = ()

    def unanswered(self) -> Finding:
        question, goal = self.question, self.goal
        runs = [tuple([agent + 1 for agent in run]) for run in question.runs]
        return Finding(
            rule=None if isinstance(goal, Notion) else goal.name,
            property=goal.name if isinstance(goal, Notion) else None,
            ties=question.ties,
            agents=self.names,
            sequence=runs[0],
            then=runs[1] if runs[1:] else (),
            raised_agent=None if question.raised is None else question.raised + 1,
            notes=self.notes,
            priority=priority_from_one(question.priority),
            goal=goal,
        )

    def by_weights(self, values: Sequence[Exact]) -> Finding:
        if not replays(self.question, plainest(self.goal, self.question), values):
            raise Unconfirmed("the executor does not confirm the weights that were found")
        return self._possible(values)

    def by_checks(
        self, values: Sequence[Exact], settle: Callable[[SequenceClaim], SequenceCheck]
    ) -> Finding:
        """For a notion with no condition on prefixes, each sequence needs a proof of its own."""
        assert isinstance(self.goal, Notion)
        rational = [Fraction(value) for value in values if isinstance(value, int | Fraction)]
        if len(rational) < len(values) or not are_weights(self.question, values):
            raise Unconfirmed("what was found is not a list of weights")
        for run, sequence in enumerate(self.question.runs):
            weights = self.question.weights(run, rational)
            status = settle(SequenceClaim(self.goal, sequence, weights, self.names)).status
            if status is not Status.PROVED:
                shown = ",".join(map(show_number, weights))
                raise Unconfirmed(f"the likeliest weights are {shown}, and their check is {status}")
        return self._possible(values)

    def by_clash(self, offered: Conflict[Any], deadline: Deadline) -> tuple[Finding, Conflict[Any]]:
        """With the clash as it was checked."""
        demands = demands_of(plainest(self.goal, self.question), self.question, deadline)
        clash = None if demands is None else confirmed(self.question, demands, offered, deadline)
        if clash is None:
            raise Unconfirmed("the conflict that was found is not one")
        return self._impossible({need.turn for need in clash.needs if need.turn}), clash

    def by_turns(self, turns: Collection[Turn], deadline: Deadline) -> Finding:
        question = self.question
        if isinstance(self.goal, Dyadic):
            start = question.prefix(len(turns))
            first = {turn for turn, _, _ in start.turns(deadline)}
            shown = first == {*turns} and next(boxes(start, deadline), None) is None
        else:
            from verify.base.workers import WorkerLost, call_within

            try:
                left = deadline.remaining
                shown = call_within(left, is_impossible, question, self.goal, turns, left)
            except WorkerLost as error:
                raise Undecided(str(error)) from None
        if not shown:
            raise Unconfirmed("the conflict that was found could not be proved")
        return self._impossible(turns)

    def _possible(self, values: Sequence[Exact]) -> Finding:
        question, found = self.question, replace(self.unanswered(), status=Status.PROVED)
        raised = () if question.raised is None else question.weights(1, values)
        return replace(found, realizable=True, weights=question.weights(0, values), raised=raised)

    def _impossible(self, turns: Collection[Turn]) -> Finding:
        length, found = (
            len(self.question.runs[0]),
            replace(self.unanswered(), status=Status.REFUTED),
        )
        conflict = tuple(sorted(run * length + number for run, number in turns))
        return replace(found, realizable=False, conflict=conflict)
