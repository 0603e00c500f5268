"""Seeded exact trials of a closed formula, far beyond the sizes that can be searched in full."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from random import Random
from typing import Any, NamedTuple

from verify.judge.confirming import Lemmas
from verify.logic import TRUE, Term
from verify.results.refutation import Refutation, Tried
from verify.search.statements.diagnosing import confirmed
from verify.search.trials.by_name import choices_of, paper_instances, values_for
from verify.search.trials.cases import Case, Requirement, cases_of
from verify.search.trials.compiling import Compiler
from verify.search.trials.drawing import Draw
from verify.search.trials.running import TooLong
from verify.search.trials.shrinking import Shrinker
from verify.search.trials.trial import Trial, Values

__all__ = [
    "GLANCE",
    "QUICK",
    "THOROUGH",
    "Allowance",
    "Trials",
    "try_instances",
    "without_ties",
]


class Allowance(NamedTuple):
    """Steps for all trials together, and how many candidates the judge may reject."""

    steps: int
    rejections: int


GLANCE = Allowance(400_000, 1)
QUICK = Allowance(2_000_000, 1)
THOROUGH = Allowance(20_000_000, 4)

# The fewest and most agents and items. Each range gets an equal share of the steps.
_RANGES = (
    ((1, 3), (1, 4)),
    ((2, 4), (3, 7)),
    ((3, 8), (4, 14)),
    ((2, 12), (8, 48)),
    ((2, 16), (40, 320)),
)
_SHRINKING_STEPS = 1_500_000
_MOST_CASES = 48


@dataclass(frozen=True)
class Trials:
    refutation: Refutation | None = None
    tried: Tried = Tried()  # noqa: RUF009


def try_instances(
    formula: Term,
    lemmas: Lemmas = tuple,
    effort: Allowance = QUICK,
    example: Mapping[str, Any] | None = None,
) -> Trials:
    """Looks for values at which the formula is false, and shrinks them. Every run is the same.

    `lemmas` gives what may be cited to confirm a hypothesis about infinitely many cases. `example`
    has terms, by name, to try for a variable that stands for a rule, a family or a notion.
    """
    run = _Run(formula, lemmas, effort, example or {})
    with suppress(RecursionError):  # a formula nested too deeply is left to the other searches
        return Trials(run.refutation(), run.tried)
    return Trials(None, run.tried)


def without_ties(formula: Term, found: Refutation, lemmas: Lemmas) -> Refutation:
    """A counterexample no larger whose sequences need no tie broken; or else `found`."""
    attempt = _Run(formula, lemmas, QUICK, found.values).at(found.values)
    better = attempt and Shrinker(attempt, _SHRINKING_STEPS).untied()
    return (better and confirmed(formula, choices_of(better), lemmas)) or found


class _Run:
    def __init__(
        self, formula: Term, lemmas: Lemmas, effort: Allowance, example: Mapping[str, Any]
    ) -> None:
        self.formula, self.lemmas, self.effort, self.example = formula, lemmas, effort, example
        self.code, self.chance, self.tried = Compiler(), Random(0), Tried()
        self.left = effort.steps

    def cases(self) -> list[Case]:
        """No trial can show a conclusion about infinitely many values to be false. But where it
        denies a property of a rule, a lemma may show that the rule has it after all."""
        cases = []
        for case in islice(cases_of(self.formula, self.example), _MOST_CASES):
            if not case.needs[-1].unranged:
                cases.append(case)
            elif case.slots and case.needs[-1].is_vast and case.needs[-1].kind == "each":
                cases.append(replace(case, needs=(*case.needs, Requirement(TRUE, True))))
        return cases

    def at(self, values: Mapping[str, Any]) -> Trial | None:
        with suppress(RecursionError):
            for case in self.cases():
                given = values_for(case, values)
                samples = ((s.sample, given.get(s.key)) for s in case.slots if s.sample is not None)
                if all(own is None or own.key == sample.key for sample, own in samples) and (
                    found := self.attempt(case, given, 2, 2)[0]
                ):
                    return found
        return None

    def refutation(self) -> Refutation | None:
        cases, rejections = self.cases(), 0
        for attempt in self.candidates(cases):
            steps = min(self.effort.steps, _SHRINKING_STEPS)
            shrunk = Shrinker(attempt, max(steps, min(10 * attempt.cost, 10 * steps))).run()
            # Shrinking can lead to where a guess about infinitely many cases is wrong.
            credible = [one for one in dict.fromkeys((shrunk, attempt)) if not one.is_discredited]
            for one in credible:
                if found := confirmed(self.formula, choices_of(one), self.lemmas):
                    return found
                one.discredit()
            if not credible:
                continue
            if any(not need.term.free for need in attempt.case.needs if need.unranged):
                cases.remove(attempt.case)  # that hypothesis will never be shown
            if (rejections := rejections + 1) >= self.effort.rejections:
                break
        return None

    def candidates(self, cases: list[Case]) -> Iterator[Trial]:
        yield from self.drawn(cases, self.effort.steps // 4)
        # Some properties fail only on utilities that no draw is likely to give.
        for values in paper_instances() if cases and self.effort != GLANCE else ():
            for case in list(cases):
                if self.left > 0 and case in cases and any(s.role == "u" for s in case.slots):
                    found, _ = self.attempt(case, values_for(case, values), 2, 2)
                    yield from [found] if found else []

    def drawn(self, cases: list[Case], kept: int) -> Iterator[Trial]:
        # Small sizes have a head start.
        spent = {(c, k): k * self.effort.steps // 200 for c in cases for k in range(len(_RANGES))}
        while self.left > kept and cases:
            case, tier = min((key for key in spent if key[0] in cases), key=spent.__getitem__)
            before, sizes = self.left, (self.chance.randint(*ends) for ends in _RANGES[tier])
            found, met = self.attempt(case, {}, *sizes)
            spent[case, tier] += (before - self.left) * (1 if met else 3)
            if found:
                yield found
            closed = (need for need in case.needs if not need.term.free)
            if case in cases and (
                not case.slots or any(n.plausible.get(()) is False for n in closed)
            ):
                cases.remove(case)

    def attempt(self, case: Case, given: Values, *sizes: int) -> tuple[Trial | None, bool]:
        """The trial, if it seems to refute the formula; and whether it met the hypotheses."""
        state, found = self.code.state, None
        state.reset(allowed := self.effort.steps // 5)
        attempt = Trial(case, self.code, Draw(self.chance, *sizes), given)
        try:
            found = attempt.refuting()
        except TooLong:
            attempt.met = False
        self.left -= allowed - max(state.steps[0], 0)
        if attempt.met:
            self.tried += Tried(1, attempt.sizes.get("n", 0), attempt.sizes.get("m", 0))
        return found, attempt.met
