"""Whether a rule fails a property on one instance, or on a pair. Trusted."""

from contextlib import suppress
from typing import Any

from verify.base.errors import InputError, Undecided
from verify.exact.allocation import Allocation
from verify.exact.counterexample import Counterexample, replay, replay_run, settled_run
from verify.exact.criteria import Fairness
from verify.exact.instance import Instance
from verify.exact.turns import NoOutcome
from verify.judge.content import content, value_at
from verify.judge.methods import Method, check_applies, claim_of
from verify.judge.notions import About, Notion
from verify.kernel.instances import pinned
from verify.kernel.syntax import opened
from verify.logic import Term, Unevaluable, among, evaluate, lam
from verify.model.claims import values_of
from verify.model.variables import A, m, n, pi, u, w


def failure(
    method: Method,
    notion: Notion,
    before: Instance,
    after: Instance | None = None,
    *,
    timeout: float | None = None,
) -> Counterexample | None:
    """The counterexample that the instances are, or None if the rule's run has the property.

    A property of rules or families compares `before` with `after`. Where a term allows several
    outcomes, one is tried. Raises `Undecided` if the property cannot be evaluated exactly.
    """
    check_applies(method, notion)
    with suppress(NoOutcome):  # outside its domain, a rule fails nothing
        if notion.paper:
            return replay(method.executor, notion.paper, before, after, timeout=timeout)
        run = settled_run(method.executor, before, timeout)
        if notion.about in (About.RULE, About.FAMILY):
            other = None if after is None else settled_run(method.executor, after, timeout)
            return _pinned_failure(method, notion, run, other)
        if after is not None:
            raise InputError(f"{notion} is about one instance, but two were given")
        return failure_of_run(method, notion, run)
    return None


def failure_of_run(method: Method, notion: Notion, run: Allocation) -> Counterexample | None:
    """For a property of allocations or of sequences, and what the rule gave."""
    rule, instance, check = method.executor, run.instance, notion.check
    if notion.paper:
        return replay_run(rule, notion.paper, run)
    if isinstance(check, Fairness):
        wrong = check.violation(notion, instance, run.bundles)
        return Counterexample(rule, notion, wrong.agent, run, violation=wrong) if wrong else None
    if check:
        short = check.shortfall(notion, run.sequence or (), instance.weights)
        return Counterexample(rule, notion, short.agent, run, shortfall=short) if short else None
    agents = wronged(notion, *arguments_of(notion, run))
    if agents is None:
        return None
    agent, other = (*agents, None, None)[:2]
    return Counterexample(rule, notion, agent, run, other=other)


def arguments_of(notion: Notion, run: Allocation) -> list[Any]:
    """What the term of a property of allocations or of sequences takes, counted from 1."""
    instance = run.instance
    given: list[Any] = [instance.n, instance.m, instance.weights]
    if notion.about is About.SEQUENCE:
        return [*given, [agent + 1 for agent in run.sequence or ()]]
    return [*given, instance.utilities, [agent + 1 for agent in run.owners]]


def wronged(notion: Notion, *given: Any) -> tuple[int, ...] | None:
    """None if the term holds of these values. Otherwise the agents, from 0, for whom it fails.

    Those are the ones of its opening "for all i ∈ [n], j ∈ [n]", as far as it has one.
    """
    try:
        if value_at(notion.term, *given):
            return None
    except Unevaluable as error:
        raise Undecided(f"{notion.label} cannot be evaluated exactly: {error}") from None
    names = [n, m, w, pi] if notion.about is About.SEQUENCE else [n, m, w, u, A]
    said, agents = content(notion.term)(*names), list[int]()
    while said.op in ("forall", "and") and len(agents) < 2:
        if said.op == "and":
            said = next(part for part in said.args if _fails(lam(*names, part), *given, *agents))
            continue
        index, body = opened(said, *names)
        if body.op != "implies" or index.sort != n.sort or body.args[0].key != among(index, n).key:
            break
        names, said = [*names, index], body.args[1]
        rest = lam(*names, said)
        agents.append(next(a for a in range(1, given[0] + 1) if _fails(rest, *given, *agents, a)))
    return tuple(agent - 1 for agent in agents)


def _fails(term: Term, *given: Any) -> bool:
    with suppress(Unevaluable):
        return not value_at(term, *given)
    return False


def _pinned_failure(
    method: Method, notion: Notion, run: Allocation, other: Allocation | None
) -> Counterexample | None:
    """A user's property of rules, with the runs for the variables named as in the paper's."""
    claim = claim_of(method, notion)
    if claim is None:
        raise Undecided(f"{notion.label} needs {method.name} as a term, but {method.lacks}")
    for agent in range(run.instance.n):
        found = Counterexample(method.executor, notion, agent, run, other)
        try:
            if evaluate(pinned(claim, values_of(found), False)) is False:
                return found
        except Unevaluable as error:
            raise Undecided(f"{notion.label} cannot be evaluated exactly: {error}") from None
    return None
