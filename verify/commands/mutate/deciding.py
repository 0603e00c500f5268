"""The outcome of one mutant: a confirmed counterexample, a proof in the kernel, or neither."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import product
from time import monotonic, process_time

from verify import kernel
from verify.commands.mutate.entailing import entailed
from verify.commands.mutate.guarding import guarded
from verify.commands.mutate.plan import Variant
from verify.kernel import solver
from verify.kernel.syntax import definitions_under
from verify.logic import Lemma, ProofError, Statement, Term, TermError, Theorem
from verify.logic.chaining import by_solver, derive
from verify.results.mutants import Mutant
from verify.results.refutation import Refutation, bound_text
from verify.search.statements.search import Findings, Reach, search
from verify.search.trials import THOROUGH, try_instances
from verify.suites import Suite

# Most mutants fall at once. Only those that no proof settles either get the longer search.
_GLANCES = Reach(2, 2, 10_000), Reach(2, 3, 20_000)
_LONGER = Reach(2, 4, 60_000), Reach(3, 4, 60_000)
_STEP_SECONDS = 2


def decide(suite: Suite, variant: Variant, seconds: float) -> Mutant:
    """Runs in this process. The searches leave a third of `seconds` for the other steps."""
    started, deadline = process_time(), monotonic() + seconds * 2 / 3
    undecided = Mutant(variant.id, variant.change, "survived", tuple(variant.parts))
    mutant, undefined = _decided(suite, variant, undecided, deadline)
    originals = definitions_under(*(suite.statements[name].formula for name in variant.parts))
    # Guarding the edited definitions is usually enough, and keeps the paper's lemmas of use.
    for spared in (originals, ()) if undefined else ():
        parts = {name: guarded(formula, spared) for name, formula in variant.parts.items()}
        again, _ = _decided(suite, replace(variant, parts=parts), undecided, deadline)
        if again.outcome == "refuted":
            mutant = replace(again, reason=f"with a division by zero read as false, {again.reason}")
            break
    return replace(mutant, seconds=process_time() - started)


def _decided(
    suite: Suite, variant: Variant, mutant: Mutant, deadline: float
) -> tuple[Mutant, bool]:
    """The outcome, and whether it hangs on a value such as 1/0."""

    def searched(formula: Term, reach: Reach) -> Findings:
        return search(formula, lambda: suite.citable, reach, deadline - monotonic())

    def refuted(part: Statement, found: Refutation) -> tuple[Mutant, bool]:
        reason = f"{part.name} fails"
        return replace(mutant, outcome="refuted", reason=reason, counterexample=found), False

    parts = [(suite.statements[name], formula) for name, formula in variant.parts.items()]
    for reach, (part, formula) in product(_GLANCES, parts):
        if found := searched(formula, reach).refutation:
            return refuted(part, found)
    proofs = {part.name: _proof(suite, part, formula) for part, formula in parts}
    unproved = [(part, formula) for part, formula in parts if not proofs[part.name]]
    open_parts: dict[str, Findings] = {}
    for reach, (part, formula) in product(_LONGER, unproved):
        if part.name not in open_parts or not open_parts[part.name].undefined:
            open_parts[part.name] = searched(formula, reach)
        if found := open_parts[part.name].refutation:
            return refuted(part, found)
    for part, formula in unproved:
        if found := try_instances(
            formula, lambda: suite.citable, THOROUGH, part.example
        ).refutation:
            return refuted(part, found)
    if not open_parts:
        reason = "; ".join(dict.fromkeys(proofs.values()))
        return replace(mutant, outcome="still-true", reason=reason), False
    undefined = [name for name, findings in open_parts.items() if findings.undefined]
    name = (undefined or list(open_parts))[0]
    bound, reason = open_parts[name].bound, open_parts[name].reason
    reason = f"{name}: {reason if bound is None else bound_text(bound)}"
    return replace(mutant, reason=reason), bool(undefined)


def _proof(suite: Suite, part: Statement, formula: Term) -> str:
    """How the kernel proved the formula; nothing if it did not."""
    token = solver.settings.set(replace(solver.settings.get(), seconds=_STEP_SECONDS))
    try:
        for how, attempt in _attempts(suite, part, formula):
            with suppress(ProofError, TermError):
                if (theorem := attempt()) is not None:
                    kernel.establishes(theorem, formula)
                    return how
    finally:
        solver.settings.reset(token)
    return ""


def _attempts(
    suite: Suite, part: Statement, formula: Term
) -> Iterator[tuple[str, Callable[[], Theorem | None]]]:
    for lemma in (lemma for lemma in suite.lemmas if lemma.statement is part):
        yield "it follows from the original", partial(_from_original, formula, lemma)
        again = Lemma(Statement(part.name, formula), lemma.script)
        yield "the original's proof goes through", partial(getattr, again, "theorem")
    yield "it follows from other results", partial(derive, formula, suite.citable)
    yield "the solver proves it", partial(by_solver, formula)


def _from_original(formula: Term, lemma: Lemma) -> Theorem:
    return entailed(formula, lemma.theorem)
