"""The verdict on one sequence under given weights. Trusted.

`proved` rests on the executor's count of picks and, for a fairness notion, on the theorem that its
record names. Where the instance is small, the definitions are evaluated as well.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from verify.base.errors import InputError, Undecided
from verify.base.limits import MAX_CELLS
from verify.base.status import Status
from verify.exact.allocation import run_rule
from verify.exact.counterexample import Counterexample
from verify.exact.criteria import Criterion
from verify.exact.instance import Instance
from verify.exact.rules import FixedSequence
from verify.judge.content import value_at
from verify.judge.failures import arguments_of, failure_of_run, wronged
from verify.judge.methods import rule_of
from verify.judge.notions import EVERY_SEQUENCE, About, Notion
from verify.logic import Term, Unevaluable, forall, table
from verify.model import guarantees
from verify.model.variables import m, n, pi, w
from verify.results.orders import SequenceCheck
from verify.results.verdicts import PartVerdict

_MOST_EVALUATED = 120  # agents times turns


def check_servable(notion: Notion) -> None:
    if notion.about not in (About.ALLOCATION, About.SEQUENCE):
        raise InputError(
            f"{notion} is a property of a rule, and not of one sequence; "
            "one sequence can be checked for a fairness notion or a quota"
        )


def levels(items: int) -> tuple[tuple[int, int], ...]:
    """The utilities of a prefix's items and of the later ones, in the proofs of necessity."""
    return (1, 0), (items + 1, 1)


@dataclass(frozen=True)
class SequenceClaim:
    """That the sequence, of agents from 0, meets or guarantees the notion."""

    notion: Notion
    sequence: tuple[int, ...]
    weights: tuple[Fraction, ...]
    agents: tuple[str, ...]

    @property
    def formula(self) -> Term:
        agents, items, weights, turns = self._arguments()
        said = self.notion.term
        return (guarantees(said) if self.notion.about is About.ALLOCATION else said)(
            agents, items, table(weights), table(turns)
        )

    def verdict(self, offered: Iterable[Sequence[Sequence[Fraction | int]]] = ()) -> SequenceCheck:
        """`offered` are utilities to try, for a notion that has no fast check."""
        notion = self.notion
        check_servable(notion)
        if notion.condition is not None and notion.check:
            return self._by_counts(notion.condition, notion.check)
        if notion.about is About.SEQUENCE:
            holds = wronged(notion, *self._arguments()) is None
            return self._check(Status.PROVED) if holds else self._refuted((1,) * len(self.sequence))
        if notion.condition is not None and value_at(notion.condition, *self._arguments()):
            return self._check(Status.PROVED)
        for utilities in offered:
            with suppress(InputError, Undecided):
                if found := self._replay(utilities):
                    return replace(self._check(Status.REFUTED), counterexample=found)
        return self.unknown("no counterexample was found")

    def unknown(self, reason: str) -> SequenceCheck:
        return replace(self._check(Status.UNKNOWN), reason=reason)

    def by_condition(self, condition: Term, settle: Callable[[Term], PartVerdict]) -> SequenceCheck:
        """`proved` if the sequence meets the condition, and that is shown to be enough."""
        with suppress(Unevaluable):
            if self.notion.about is About.ALLOCATION and value_at(condition, *self._arguments()):
                fair = guarantees(self.notion.term, n, m, w, pi)
                enough = forall(EVERY_SEQUENCE, condition(n, m, w, pi), fair)
                if settle(enough).status is Status.PROVED:
                    return self._check(Status.PROVED)
        return self.unknown("no proof was found")

    def as_settled(self, settled: PartVerdict) -> SequenceCheck:
        """The verdict on `formula`, told of the sequence. A counterexample is played once more."""
        if settled.status is Status.REFUTED:
            found = settled.counterexample
            return self.verdict([found.before.utilities] if found else [])
        return replace(self._check(settled.status), reason=settled.reason or None)

    def _by_counts(self, condition: Term, check: Criterion) -> SequenceCheck:
        notion = self.notion
        failure = check.shortfall(notion, self.sequence, self.weights)
        if self._is_small and value_at(condition, *self._arguments()) != (failure is None):
            raise AssertionError(f"the executor and the definition disagree about {notion}")
        if failure is None:
            return self._check(Status.PROVED)
        refuted = self._refuted(check.utilities(failure, len(self.sequence)))
        return replace(refuted, failure=failure.counted_from_one())

    def _refuted(self, row: tuple[int, ...]) -> SequenceCheck:
        refuted = self._check(Status.REFUTED)
        if len(self.weights) * len(self.sequence) > MAX_CELLS:
            note = f"the counterexample is left out: it has over {MAX_CELLS:,} utilities"
            return replace(refuted, notes=(note,))
        if (found := self._replay([row] * len(self.weights))) is None:
            raise AssertionError(f"the replay does not confirm that {self.notion} fails")
        return replace(refuted, counterexample=found)

    def _replay(self, utilities: Sequence[Sequence[Fraction | int]]) -> Counterexample | None:
        method = rule_of(FixedSequence(self.sequence))
        run = run_rule(method.executor, Instance(self.weights, utilities, self.agents))
        found = failure_of_run(method, self.notion, run)
        if found and self._is_small and value_at(self.notion.term, *arguments_of(self.notion, run)):
            raise AssertionError(f"the executor and the definition disagree about {self.notion}")
        return found

    @property
    def _is_small(self) -> bool:
        return len(self.weights) * len(self.sequence) <= _MOST_EVALUATED

    def _arguments(self) -> tuple[int, int, tuple[Fraction, ...], tuple[int, ...]]:
        turns = tuple([agent + 1 for agent in self.sequence])
        return len(self.weights), len(turns), self.weights, turns

    def _check(self, status: Status) -> SequenceCheck:
        notion, (_, _, weights, turns) = self.notion, self._arguments()
        by = notion.prefix.result if notion.prefix else None
        return SequenceCheck(notion.paper or notion, self.agents, weights, turns, status, by=by)
