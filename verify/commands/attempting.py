"""The first stages of the road, which one worker takes: a proof, quick trials, automation."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from time import process_time
from typing import Any

from verify.base.errors import InputError, Undecided
from verify.base.sizes import Limits
from verify.base.status import Status
from verify.exact.counterexample import Counterexample
from verify.exact.properties import FAIRNESS, MONOTONICITY, Property
from verify.exact.rules import DivisorRule
from verify.judge.cells import by_the_paper
from verify.judge.evaluated import EvaluatedFamily, EvaluatedRule
from verify.judge.evidence import Examples, as_offered, by_counterexample, by_example, by_proof
from verify.judge.failures import failure
from verify.judge.questions import Question
from verify.judge.replaying import by_replay
from verify.kernel.syntax import exposed
from verify.logic import Lemma, Statement, negate
from verify.logic.auto import STEPS
from verify.model import TABLE_RULES
from verify.results.refutation import Refutation, instances_of
from verify.results.rejection import Rejection, size_of
from verify.results.verdicts import PartVerdict
from verify.search.automation import find_proof
from verify.search.conditions.breaches import misjudged
from verify.search.expressions.conditions import compare
from verify.search.expressions.divisor_functions import study
from verify.search.nonvacuity import example_for
from verify.search.recognizing import question_in
from verify.search.statements.search import smallest
from verify.search.trials import QUICK, Allowance, try_instances
from verify.suites import Suite, catalogue, worker_suite


@dataclass(frozen=True)
class Claim:
    """A statement or a question, in a form that can be sent to a worker.

    `path` is the file whose results may be cited; with `offered`, its suite may also hold a proof
    of the statement. `statement` is None for a question that has no formula. A cell of a table
    is `brief`: any counterexample will do for it.
    """

    name: str
    statement: Statement | None
    question: Question | None = None
    path: str | None = None
    offered: bool = False
    search_only: bool = False
    brief: bool = False

    @staticmethod
    def asking(question: Question, **options: Any) -> "Claim":
        name, formula = "the claim", question.formula
        statement = None if formula is None else Statement(name, formula)
        return Claim(name, statement, question, **options)


@dataclass(frozen=True)
class Attempt:
    """The verdict so far, which is `final` or else comes with what may guide a search."""

    verdict: PartVerdict
    question: Question | None = None
    final: bool = False
    misbehaves_at: int | None = None
    lead: Counterexample | Rejection | None = None


def citable_in(path: str | None) -> Sequence[Lemma]:
    return _suite_at(path).citable


def _suite_at(path: str | None) -> Suite:
    with suppress(InputError):  # a cluster's worker may not see the file
        return worker_suite(path)
    return catalogue()


def by_script(suite: Suite, statement: Statement) -> PartVerdict:
    """By the statement's own proof or witness alone. Runs in this process, with no time limit."""
    return as_offered(suite, statement, partial(example_for, lemmas=suite.citable))


def attempt(claim: Claim) -> Attempt:
    """Runs in this process, with no time limit."""
    started, so_far = process_time(), PartVerdict(claim.name, Status.UNKNOWN)
    if claim.offered and claim.statement:
        suite = worker_suite(claim.path)
        own = suite.statement(claim.name)
        if own is None or own.formula.key != claim.statement.formula.key:
            return Attempt(replace(so_far, reason="its file changed during the run"), final=True)
        so_far = by_script(suite, own)
    # A proof that goes through shows the statement true, even if it is about nothing.
    made = Attempt(so_far, final=True) if so_far.method else _unaided(claim, so_far)
    return replace(made, verdict=replace(made.verdict, seconds=process_time() - started))


def _unaided(claim: Claim, so_far: PartVerdict) -> Attempt:
    statement, question = claim.statement, claim.question
    if claim.brief and question and (known := by_the_paper(claim.name, question)):
        return Attempt(known, final=True)
    state, provable = _studied(claim, so_far)
    stages = [partial(by_trials, claim, state.question, QUICK)] if statement else []
    if statement and provable and not claim.search_only:
        # A cell of the paper's that has no witness is a ✓, and trials would be wasted on it.
        expected = claim.brief and question and _is_in_table_1(question)
        stages.insert(0 if expected else 1, partial(by_automation, claim, statement))
    for stage in stages:
        verdict, before = stage(), state.verdict
        if verdict.status is Status.UNKNOWN and verdict.method != "kernel":
            state = replace(state, verdict=replace(before, tried=verdict.tried or before.tried))
            continue
        if not (before.proof_failed or verdict.status is Status.REFUTED):
            before = replace(before, reason="")
        verdict = verdict.after(before)
        # Who asks about a rule is promised the smallest counterexample, which takes a search.
        wants_smallest = verdict.status is Status.REFUTED and question and not claim.brief
        state = replace(state, verdict=verdict, final=not wants_smallest)
        break
    if question and question.directions and not state.final and not claim.search_only:
        notes = (*state.verdict.notes, *_proved_directions(claim, question, state))
        state = replace(state, verdict=replace(state.verdict, notes=notes))
    return state


def _is_in_table_1(question: Question) -> bool:
    named = question.method and question.method.name in TABLE_RULES
    return bool(named) and question.notion.paper in (*FAIRNESS, *MONOTONICITY)


def _studied(claim: Claim, so_far: PartVerdict) -> tuple[Attempt, bool]:
    """What is learnt of the rule or the condition itself, and whether a proof is worth trying."""
    question = claim.question or (question_in(claim.statement.formula) if claim.statement else None)
    if question and question.condition and not claim.search_only:
        known = compare(question.condition, question.notion, question.limits)
        notes = (f"the condition counts as false {known.undefined}",) * bool(known.undefined)
        lead = known.lead if known.lead and question.limits.admit(size_of(known.lead)) else None
        return Attempt(replace(so_far, notes=notes), question, lead=lead), lead is None
    if not (
        question and question.method and isinstance(rule := question.method.executor, DivisorRule)
    ):
        return Attempt(so_far, question), True
    if claim.brief and rule.mean:
        return Attempt(so_far, question), True
    try:
        learnt = study(rule, question.notion.paper or Property.RESOURCE_CONSISTENCY)
    except InputError:
        if claim.question:
            raise
        return Attempt(so_far), True  # a statement may speak of any function
    if claim.question and not learnt.valid:
        notes = ("f was not shown to be a divisor function for all t",)
        return Attempt(replace(so_far, notes=notes), question), False
    may_hold = learnt.misbehaves_at is None or question.limits != Limits()
    return Attempt(so_far, question, misbehaves_at=learnt.misbehaves_at), may_hold


def by_automation(
    claim: Claim, statement: Statement, vacuous: bool = False, steps: int = STEPS
) -> PartVerdict:
    """With `vacuous`, a statement counts as proved even if nothing meets its hypotheses."""
    suite = _suite_at(claim.path)
    own = suite.statement(claim.name) if claim.offered else None
    lemmas = [lemma for lemma in suite.citable if lemma.statement is not own]
    if proof := find_proof(statement.formula, lemmas, steps):
        method = claim.question and claim.question.method
        # A rule that the executor runs has outcomes, but a user's term may have none.
        may_be_empty = not claim.question or (
            method and isinstance(method.executor, EvaluatedFamily | EvaluatedRule)
        )
        examples: Examples = (
            partial(example_for, lemmas=lemmas) if may_be_empty and not vacuous else lambda _: {}
        )
        return replace(by_proof(suite, statement, proof, examples), automatic=True)
    if statement.formula.op == "not" and (
        opposite := find_proof(statement.formula.args[0], lemmas, steps)
    ):
        return by_counterexample(statement, Refutation({}, "kernel"), lambda: [opposite])
    return PartVerdict(claim.name, Status.UNKNOWN)


def _proved_directions(claim: Claim, question: Question, state: Attempt) -> list[str]:
    label, known = question.notion.label, (state.lead, state.verdict.replayed)
    words = {
        Counterexample: f"every sequence that meets the condition guarantees {label}",
        Rejection: f"every sequence that guarantees {label} meets the condition",
    }
    return [
        f"one direction is proved: {said}"
        for (refuter, said), half in zip(words.items(), question.directions or (), strict=False)
        if not any(isinstance(found, refuter) for found in known)
        and by_automation(claim, Statement(claim.name, half), steps=STEPS // 3).status
        is Status.PROVED
    ]


def by_trials(claim: Claim, question: Question | None, effort: Allowance) -> PartVerdict:
    """Refutes the statement at exact values, or finds what it says exists."""
    statement, lemmas = claim.statement, partial(citable_in, claim.path)
    assert statement
    trials = try_instances(statement.formula, lemmas, effort, statement.example)
    if found := trials.refutation:
        if not claim.brief:
            found = smallest(statement.formula, found, lemmas)
        return judged_find(claim, question, found)
    if exposed(statement.formula, "not", "exists").op in ("not", "exists"):
        opposite = try_instances(negate(statement.formula), lemmas, effort, statement.example)
        if opposite.refutation:
            return replace(by_example(statement, opposite.refutation, lemmas), automatic=True)
    return PartVerdict(claim.name, Status.UNKNOWN, tried=trials.tried)


def judged_find(
    claim: Claim, question: Question | None, found: Refutation | Counterexample | Rejection
) -> PartVerdict:
    """The judge's verdict on what a search found, told both as values and as the executor's run."""
    statement, lemmas = claim.statement, partial(citable_in, claim.path)
    formula = statement.formula if statement else None
    if isinstance(found, Refutation):
        assert statement
        verdict = by_counterexample(statement, found, lemmas)
        if verdict.status is Status.REFUTED and question and (run := _run_on(question, found)):
            return replace(verdict, replayed=by_replay(claim.name, formula, question, run).replayed)
        return verdict
    assert question
    return by_replay(claim.name, formula, question, found)


def _run_on(question: Question, found: Refutation) -> Counterexample | Rejection | None:
    with suppress(InputError, Undecided):
        if (instances := instances_of(found)) and question.method:
            return failure(question.method, question.notion, *instances)
        if instances and question.condition:
            turns = [agent - 1 for agent in found.before.sequence]
            return misjudged(question.condition, question.notion, instances[0].weights, turns)
    return None
