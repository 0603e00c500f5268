"""The status of one statement, from the proof or the witness that is offered for it. Trusted."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from time import process_time
from typing import Any

from verify import kernel
from verify.base.status import Status
from verify.exact.counterexample import Counterexample
from verify.kernel.instances import pinned
from verify.logic import Lemma, ProofError, Statement, Term, Unevaluable, Witness, evaluate
from verify.model.claims import values_of
from verify.results.verdicts import PartVerdict
from verify.suites import Suite, catalogue


class NoExample(Exception):
    """No values were found under which the hypotheses hold."""


def judge(suite: Suite, statement: Statement) -> PartVerdict:
    """`proved`, or `unknown` with the reason. Runs in this process, with no time limit."""
    started = process_time()
    verdict = PartVerdict(statement.name, Status.UNKNOWN, reason="no proof is given")
    offers: Iterable[Lemma | Witness] = (*suite.lemmas, *suite.witnesses)
    for offer in offers:
        if offer.statement is statement and verdict.status is not Status.PROVED:
            verdict = _by_kernel(suite, offer) if isinstance(offer, Lemma) else by_witness(offer)
    return replace(verdict, seconds=process_time() - started)


def results_behind(suite: Suite, lemmas: Iterable[Lemma]) -> tuple[str, ...]:
    """The IDs of the results that these lemmas are parts of."""
    suites = (suite,) if suite.path is None else (suite, catalogue())
    found = [r.id for lemma in lemmas for one in suites for r in one.results_with(lemma.statement)]
    return tuple(dict.fromkeys(found))


def _by_kernel(suite: Suite, lemma: Lemma) -> PartVerdict:
    from verify.search.nonvacuity import example_for

    statement = lemma.statement
    try:
        kernel.establishes(lemma.theorem, statement.formula)
        example = example_for(statement, suite.citable)
    except ProofError as error:
        return PartVerdict(statement.name, Status.UNKNOWN, reason=f"the proof fails at {error}")
    except NoExample as error:
        reason = f"the proof goes through, but may be about nothing: {error}"
        return PartVerdict(statement.name, Status.UNKNOWN, "kernel", reason)
    basis = lemma.basis
    return PartVerdict(
        statement.name,
        Status.PROVED,
        "kernel",
        values=dict(reversed(example.items())),
        outline=tuple(lemma.outline),
        uses=results_behind(suite, basis.lemmas),
        cited=tuple(used.statement.name for used in basis.cited),
        lemmas=tuple(used.statement.name for used in basis.lemmas),
        axioms=basis.axioms,
        steps=basis.steps,
    )


def holds_at(formula: Term, values: Mapping[str, Any]) -> bool:
    """Whether the values show an existential formula true, by exact evaluation."""
    return evaluate(pinned(formula, values, True)) is True


def _idle_names(formula: Term, values: Mapping[str, Any]) -> list[str]:
    def without(name: str) -> Term:
        return pinned(formula, {key: values[key] for key in values if key != name}, True)

    whole = pinned(formula, values, True)
    return [name for name in values if without(name).key == whole.key]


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
        return failed(f"fails: {error or type(error).__name__}")
    name = witness.statement.name
    return PartVerdict(name, Status.PROVED, "witness", values=dict(values), witness=replayed)
