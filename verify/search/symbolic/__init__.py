"""sympy's check of Corollary 4.5's inequalities: a second opinion, which gives no verdict."""

from dataclasses import replace
from typing import NamedTuple

from verify.base.errors import Undecided
from verify.base.workers import WorkerLost
from verify.judge.content import same
from verify.kernel.syntax import opened
from verify.logic import REAL, Term
from verify.model import WWEF1, divisor_method, rule, satisfies
from verify.results.symbolic import SymbolicCheck


class Subject(NamedTuple):
    """The claim that the method of `function` is WWEF1, or is not, for all real `parameters`."""

    function: Term
    parameters: tuple[Term, ...] = ()
    hypotheses: tuple[Term, ...] = ()
    denied: bool = False


def subject_of(formula: Term) -> Subject | None:
    parameters, hypotheses = list[Term](), list[Term]()
    while formula.op == "implies" or (formula.op == "forall" and formula.data == REAL):
        if formula.op == "forall":
            name, formula = opened(formula, *parameters)
            parameters.append(name)
        else:
            hypotheses.append(formula.args[0])
            formula = formula.args[1]
    denied = formula.op == "not" and not parameters and not hypotheses
    formula = formula.args[0] if denied else formula
    if not (formula.op == "app" and len(formula.args) == 3 and same(formula.args[2], WWEF1)):
        return None
    for head in (satisfies, rule, divisor_method):
        if formula.op != "app" or formula.args[0].key != head.key:
            return None
        formula = formula.args[1]
    return Subject(formula, tuple(parameters), tuple(hypotheses), denied)


def unsettled(error: Exception) -> SymbolicCheck:
    why = str(error) if isinstance(error, Undecided | WorkerLost) else type(error).__name__
    return SymbolicCheck("both inequalities, for all t", "f(t)", None, why)


def checks_by_name(subjects: dict[str, Subject]) -> dict[str, tuple[SymbolicCheck, ...]]:
    """One task for all, so that only one worker imports sympy."""
    return {name: symbolic_checks(subject) for name, subject in subjects.items()}


def symbolic_checks(subject: Subject) -> tuple[SymbolicCheck, ...]:
    """Checks that together say what the claim says. Runs in this process, with no time limit."""
    from verify.search.symbolic.inequalities import checks_on

    try:
        checks = tuple(checks_on(subject.function, subject.parameters, subject.hypotheses))
    except Exception as error:  # a second opinion that fails is no opinion
        return (unsettled(error),)
    if not subject.denied:
        return checks
    for check in checks:
        if check.holds is False:
            return (replace(check, claim=f"it is false that {check.claim}", holds=True),)
    holds = False if all(check.holds for check in checks) else None
    return (SymbolicCheck("an inequality fails", "f(t)", holds, "none was seen to fail"),)
