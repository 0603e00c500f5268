"""The verdict on a statement, from a proof, a witness or a counterexample for it. Trusted.

All that is passed in is only an offer. A wrong one gives `unknown`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, TypeAlias

from verify import kernel
from verify.base.status import Status
from verify.exact.counterexample import Counterexample
from verify.judge.confirming import Lemmas, confirmation
from verify.kernel.instances import pinned
from verify.logic import Lemma, ProofError, Statement, Term, Unevaluable, Witness, evaluate, negate
from verify.model.claims import values_of
from verify.results.refutation import Refutation
from verify.results.verdicts import PartVerdict
from verify.suites import Suite, catalogue

# Gives values that meet a statement's hypotheses, or raises `NoExample`. It cannot make a proof.
Examples: TypeAlias = Callable[[Statement], Mapping[str, Any]]


class NoExample(Exception):
    """No values were found under which the hypotheses hold."""


def as_offered(suite: Suite, statement: Statement, examples: Examples) -> PartVerdict:
    """By the statement's own proofs and witnesses. Runs in this process, with no time limit."""
    verdict = PartVerdict(statement.name, Status.UNKNOWN, reason="no proof is given")
    offers: Iterable[Lemma | Witness] = (*suite.lemmas, *suite.witnesses)
    for offer in offers:
        if offer.statement is statement and verdict.status is not Status.PROVED:
            verdict = (
                by_proof(suite, statement, offer, examples)
                if isinstance(offer, Lemma)
                else by_witness(offer)
            )
            verdict = replace(verdict, proof_failed=verdict.method is None)
    return verdict


def results_behind(suite: Suite, lemmas: Iterable[Lemma]) -> tuple[str, ...]:
    """The IDs of the results that these lemmas are parts of."""
    suites = (suite,) if suite is catalogue() else (suite, catalogue())
    found = [r.id for lemma in lemmas for one in suites for r in one.results_with(lemma.statement)]
    return tuple(dict.fromkeys(found))


def by_proof(suite: Suite, statement: Statement, lemma: Lemma, examples: Examples) -> PartVerdict:
    try:
        kernel.establishes(lemma.theorem, statement.formula)
        example = examples(statement)
    except ProofError as error:
        summary, *details = str(error).split("\n")
        reason, lines = f"the proof fails at {summary}", tuple(one[2:] for one in details)
        return PartVerdict(statement.name, Status.UNKNOWN, reason=reason, failed_step=lines)
    except NoExample as error:
        reason = f"the proof goes through, but may be about nothing: {error}"
        return PartVerdict(statement.name, Status.UNKNOWN, "kernel", reason)

    def nearest_results(proof: Lemma) -> Iterator[Lemma]:
        for used in proof.basis.cited:
            yield from [used] if results_behind(suite, [used]) else nearest_results(used)

    basis = lemma.basis
    return PartVerdict(
        statement.name,
        Status.PROVED,
        "kernel",
        values=dict(reversed(list(example.items()))),
        outline=tuple(lemma.outline),
        uses=results_behind(suite, basis.lemmas),
        cited=tuple(used.statement.name for used in basis.cited),
        lemmas=tuple(used.statement.name for used in basis.lemmas),
        axioms=basis.axioms,
        steps=basis.steps,
        by=tuple(sorted(results_behind(suite, nearest_results(lemma)))),
    )


def holds_at(formula: Term, values: Mapping[str, Any]) -> bool:
    """Whether the values show an existential formula true, by exact evaluation."""
    return evaluate(pinned(formula, values, True)) is True


def _idle_names(formula: Term, values: Mapping[str, Any]) -> list[str]:
    def without(name: str) -> Term:
        return pinned(formula, {key: values[key] for key in values if key != name}, True)

    whole = pinned(formula, values, True)
    return [name for name in values if without(name).key == whole.key]


@lru_cache(maxsize=256)
def by_witness(witness: Witness) -> PartVerdict:
    def failed(why: str) -> PartVerdict:
        return PartVerdict(witness.statement.name, Status.UNKNOWN, reason=f"the witness {why}")

    try:
        given = witness.values()
        replayed = given if isinstance(given, Counterexample) else None
        values = values_of(replayed) if replayed else given
        if not isinstance(values, Mapping):
            return failed("gives no values" if given is None else "must give values by name")
        if not replayed and (idle := _idle_names(witness.statement.formula, values)):
            return failed(f"gives a value for {idle[0]}, which the statement does not say exists")
        if not holds_at(witness.statement.formula, values):
            return failed("does not make the statement true")
    except Unevaluable as error:
        return failed(f"cannot be evaluated exactly: {error}")
    except Exception as error:
        # A witness is a user's code, and can fail in any way at all.
        return failed(f"fails: {str(error) or type(error).__name__}")
    name = witness.statement.name
    return PartVerdict(name, Status.PROVED, "witness", values=dict(values), witness=replayed)


def by_counterexample(statement: Statement, found: Refutation, lemmas: Lemmas) -> PartVerdict:
    """`refuted` if the statement, pinned at the counterexample's values, is false."""
    if confirmed := confirmation(statement.formula, found.trail, lemmas):
        found = replace(found, confirmed=confirmed)
        return PartVerdict(statement.name, Status.REFUTED, "search", counterexample=found)
    return unconfirmed(statement.name)


def by_example(statement: Statement, found: Refutation, lemmas: Lemmas) -> PartVerdict:
    """`proved` if its negation, pinned at these values, is false."""
    if confirmation(negate(statement.formula), found.trail, lemmas):
        return PartVerdict(statement.name, Status.PROVED, "witness", values=found.pins)
    return unconfirmed(statement.name)


def unconfirmed(name: str) -> PartVerdict:
    return PartVerdict(name, Status.UNKNOWN, "search", "what a search found did not hold up")
