"""The outcome of one mutant. The road's stages propose, cheapest first, and the judge decides."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from time import process_time

from verify.base.deadline import Deadline
from verify.base.status import Status
from verify.commands.attempting import Claim, by_automation, by_trials, citable_in, judged_find
from verify.commands.mutate.entailing import entailed
from verify.commands.mutate.guarding import guarded
from verify.commands.mutate.plan import Variant, conclusion_of
from verify.judge.confirming import confirmation
from verify.judge.evidence import by_counterexample, by_example, by_proof, by_witness
from verify.kernel import solver
from verify.kernel.syntax import definitions_under
from verify.logic import Fact, Lemma, Proof, ProofError, Statement, Term, Theorem, Witness
from verify.results.mutants import Mutant
from verify.results.refutation import Refutation, bound_text
from verify.results.verdicts import PartVerdict
from verify.search.statements.search import Findings, Reach, search
from verify.search.trials import GLANCE, QUICK, Allowance
from verify.suites import worker_suite

_STEPS_TO_PROVE = 2000
_WORK_OF_A_STEP = 30_000  # in Z3's units. Most steps of a mutant's proof are false


@dataclass(frozen=True)
class _Part:
    """One changed statement. `shown` is the verdict on the original."""

    statement: Statement
    path: str | None
    shown: PartVerdict | None
    deadline: Deadline

    @property
    def claim(self) -> Claim:
        return Claim(self.statement.name, self.statement, path=self.path, brief=True)

    @property
    def unknown(self) -> PartVerdict:
        return PartVerdict(self.statement.name, Status.UNKNOWN)

    @cached_property
    def smallest_sizes(self) -> Findings:
        return self.searched(Reach(2, 2, 10_000))

    def searched(self, reach: Reach) -> Findings:
        lemmas = partial(citable_in, self.path)
        return search(self.statement.formula, lemmas, reach, self.deadline.remaining)

    def with_formula(self, formula: Term) -> "_Part":
        return replace(self, statement=replace(self.statement, formula=formula))


_Stage = Callable[[_Part], PartVerdict]


def _evaluated(part: _Part) -> PartVerdict:
    nothing = Refutation({}, "evaluation")
    verdict = by_counterexample(part.statement, nothing, tuple)
    if verdict.status is Status.REFUTED:
        return replace(verdict, counterexample=None, reason="loses its witness")
    return replace(by_example(part.statement, nothing, tuple), reason="it is still a witness")


def _from_a_near_result(part: _Part) -> PartVerdict:
    statement, suite, shown = part.statement, worker_suite(part.path), part.shown
    if shown and shown.method == "witness":
        verdict = by_witness(Witness(statement, lambda: shown.witness or shown.values))
        return replace(verdict, reason="the original's witness serves")
    original, end = suite.statements[statement.name], conclusion_of(statement.formula).key
    own = [lemma for lemma in suite.lemmas if lemma.statement is original]
    alike = (one for one in suite.citable if conclusion_of(one.statement.formula).key == end)
    for lemma in dict.fromkeys([*own, *alike]):
        with suppress(ProofError):
            source = "the original" if lemma in own else lemma.statement.name
            scripts: dict[str, Callable[[Proof], None]] = {
                f"it follows from {source}": partial(_by_entailment, lemma.theorem)
            }
            if lemma in own:
                scripts["the original's proof goes through"] = lemma.script
            for how, script in scripts.items():
                if _goes_through(proof := Lemma(statement, script)):
                    return replace(by_proof(suite, statement, proof, lambda _: {}), reason=how)
    return part.unknown


def _by_entailment(known: Theorem, p: Proof) -> None:
    p.qed(Fact(entailed(p.goal, known)))


def _goes_through(proof: Lemma) -> bool:
    token = solver.settings.set(replace(solver.settings.get(), rlimit=_WORK_OF_A_STEP))
    try:
        return proof.theorem is not None
    except ProofError:
        return False
    finally:
        solver.settings.reset(token)


def _by_trials(effort: Allowance, part: _Part) -> PartVerdict:
    verdict = by_trials(part.claim, None, effort)
    return replace(verdict, reason="the trials find a witness" * (verdict.method == "witness"))


def _by_automation(part: _Part) -> PartVerdict:
    verdict = by_automation(part.claim, part.statement, vacuous=True, steps=_STEPS_TO_PROVE)
    how = "a proof was found" if verdict.status is Status.PROVED else "is false, by a proof"
    return replace(verdict, reason=how * (verdict.status is not Status.UNKNOWN))


def _unrolled(part: _Part, found: Findings | None = None) -> PartVerdict:
    found = found or part.smallest_sizes
    if found.refutation:
        return judged_find(part.claim, None, found.refutation)
    reason = found.reason if found.bound is None else bound_text(found.bound)
    return replace(part.unknown, method="search", reason=reason)


def _unrolled_further(part: _Part) -> PartVerdict:
    """What left a small size open would leave a larger one open too."""
    if part.smallest_sizes.bound is None:
        return part.unknown
    return _unrolled(part, part.searched(Reach(2, 4, 40_000)))


def _guarded(stage: _Stage, part: _Part) -> PartVerdict:
    """Refutes the mutant under the reading that a comparison of undefined terms is false."""
    formula = part.statement.formula
    original = worker_suite(part.path).statements[part.statement.name]
    # Guarding the edited definitions is usually enough, and keeps the paper's lemmas of use.
    tried = {formula.key}
    for spared in (definitions_under(original.formula), ()):
        if (reading := guarded(formula, spared)).key not in tried:
            tried.add(reading.key)
            verdict = stage(part.with_formula(reading))
            found = verdict.counterexample
            # It shows nothing if the original, read in the same way, fails there too.
            if found and not confirmation(guarded(original.formula, spared), found.trail, tuple):
                return replace(verdict, reason="fails, if what is undefined is read as false,")
    return part.unknown


def _guarded_unrolling(part: _Part) -> PartVerdict:
    return _guarded(_unrolled, part) if part.smallest_sizes.undefined else part.unknown


_STAGES: Sequence[_Stage] = (
    partial(_by_trials, GLANCE),
    _unrolled,
    partial(_by_trials, QUICK),
    _from_a_near_result,
    partial(_guarded, partial(_by_trials, GLANCE)),
    _guarded_unrolling,
    _by_automation,
    partial(_by_trials, Allowance(6_000_000, 4)),
    _unrolled_further,
)


def decide(
    path: str | None, variant: Variant, shown: Mapping[str, PartVerdict], seconds: float
) -> Mutant:
    """Runs in this process. `shown` has the verdicts on the originals, by name."""
    started, deadline, originals = process_time(), Deadline.after(seconds), worker_suite(path)
    parts = [
        _Part(replace(originals.statements[name], formula=formula), path, shown.get(name), deadline)
        for name, formula in variant.parts.items()
    ]
    mutant = Mutant(variant.id, variant.change, "survived", tuple(variant.parts))
    mutant = _decided(mutant, parts, (_evaluated,) if variant.of_witness else _STAGES)
    return replace(mutant, seconds=process_time() - started)


def _decided(mutant: Mutant, parts: Sequence[_Part], stages: Sequence[_Stage]) -> Mutant:
    """One false part refutes a mutant, so each stage sees every part before the next begins."""
    proofs: dict[str, str] = {}
    reached: dict[str, str] = {}
    for stage in stages:
        for part in parts:
            name, verdict = part.statement.name, part.unknown
            if name not in proofs and part.deadline.remaining:
                with suppress(RecursionError):
                    verdict = stage(part)
            if verdict.status is Status.REFUTED:
                reason, found = f"{name} {verdict.reason or 'fails'}", verdict.counterexample
                return replace(mutant, outcome="refuted", reason=reason, counterexample=found)
            if verdict.status is Status.PROVED:
                proofs[name] = verdict.reason
            elif verdict.method == "search" and verdict.reason:
                reached[name] = verdict.reason
    if name := next((name for name in mutant.parts if name not in proofs), ""):
        return replace(mutant, reason=f"{name}: {reached.get(name, 'the time limit was reached')}")
    return replace(mutant, outcome="still-true", reason="; ".join(dict.fromkeys(proofs.values())))
