"""Checking a claim: the functions behind `check --rule` and `check --condition`.

A claim is first put to the kernel. If that fails it is searched, smallest instances first. Both
happen in worker processes, which are ended when the time is up.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from verify.base.deadline import Deadline
from verify.base.errors import InputError, Undecided
from verify.base.executors import Pool, open_executor
from verify.base.limits import MAX_AGENTS, MAX_CELLS, MAX_TURNS, check_limit
from verify.base.progress import Progress, quiet
from verify.base.sizes import Limits, Size
from verify.base.status import Status
from verify.base.text import counted, quoted
from verify.exact import rules
from verify.exact.counterexample import Counterexample
from verify.exact.expression import parse_condition, show_expression
from verify.exact.properties import CONSISTENCY, FAIRNESS, QUOTAS, Property, parse_property
from verify.exact.rules import DivisorRule, Rule, SequentialRule
from verify.results.claims import ClaimCheck
from verify.search.conditions.breaches import NAMES, Misjudged, size_of
from verify.search.conditions.search import ConditionSearch
from verify.search.derivations.characterizing import Comparison, compare
from verify.search.derivations.divisor_functions import Study, study
from verify.search.derivations.from_results import prove_rule
from verify.search.rules.changes import least_size
from verify.search.rules.counts import can_count, counterexample_at, least_counts
from verify.search.rules.sequential import SequentialSearch
from verify.search.rules.sweep import Outcome, Search, answer_of, sweep
from verify.search.rules.unordered import UnorderedSearch

T = TypeVar("T")

TIMEOUT = 60.0
_ITEMS_COUNTED = 1000  # unasked, and with no sign that f misbehaves
_RESULTS = {
    Property.WEF1: "Theorem 4.3",
    Property.WWEF1: "Corollary 4.5",
    Property.WPROP1: "Theorem 4.9",
    Property.LOWER_QUOTA: "Theorem 4.9",
}


def check_rule(
    rule: str | Rule,
    property: str | Property,
    *,
    agents: int | None = None,
    items: int | None = None,
    timeout: float = TIMEOUT,
    search_only: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    on_progress: Progress = quiet,
) -> ClaimCheck:
    """Whether the rule has the property on all instances with at most `agents` and `items`.

    `timeout` is in seconds, for the whole check. With `search_only`, no theorem is used, so the
    answer is never `proved`. The work is done by `jobs` processes, or by the Dask cluster at
    `scheduler`. `on_progress` gets (what, done, total).
    """
    rule, property = rules.parse_rule(rule), parse_property(property)
    limits, deadline = _limits(agents, items, property), Deadline.of_timeout(timeout)
    search = _search_for(rule, property, limits)
    check = ClaimCheck(property, Status.UNKNOWN, rule, limits=limits)
    with open_executor(jobs, scheduler) as pool:
        work, known = _Work(pool, deadline, on_progress), Study(valid=True)
        if isinstance(rule, DivisorRule):
            known = work.attempt("Studying f", study, rule, property) or Study(bool(rule.mean))
        if not known.valid:
            check = replace(check, notes=("f was not shown to be a divisor function for all t",))
        provable = not search_only and known.valid and known.misbehaves_at is None
        if provable and (proof := work.attempt("Proving", prove_rule, rule, property, limits)):
            return replace(check, status=Status.PROVED, formula=proof.formula, by=proof.by)
        if not search_only and isinstance(rule, DivisorRule) and can_count(rule, property, agents):
            return _by_counts(work.noted(check), rule, known.misbehaves_at, work)
        return _concluded(work.noted(check), sweep(search, limits, pool, deadline, on_progress))


def check_condition(
    condition: str,
    property: str | Property,
    *,
    agents: int | None = None,
    items: int | None = None,
    timeout: float = TIMEOUT,
    search_only: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    on_progress: Progress = quiet,
) -> ClaimCheck:
    """Whether a sequence guarantees WEF1, WWEF1 or WPROP1 exactly when it meets the condition.

    The condition is an expression over t_i, t_j, w_i, w_j, k, n and W, and is asked of every prefix
    and all agents i ≠ j. Where it would divide by zero it does not hold. The options are those of
    `check_rule`.
    """
    if not isinstance(condition, str):
        raise InputError(f"a condition is text, not a {type(condition).__name__}")
    tree, property = parse_condition(condition, NAMES), parse_property(property)
    if property not in FAIRNESS:
        raise InputError(f"a condition can characterize wef1, wwef1 or wprop1, but not {property}")
    limits, deadline = _limits(agents, items, property), Deadline.of_timeout(timeout)
    check = ClaimCheck(property, Status.UNKNOWN, condition=show_expression(tree), limits=limits)
    with open_executor(jobs, scheduler) as pool:
        work, known = _Work(pool, deadline, on_progress), Comparison()
        if not search_only:
            known = work.attempt("Proving", compare, tree, property, limits) or known
        if known.undefined:
            check = replace(check, notes=(f"the condition counts as false {known.undefined}",))
        if proof := known.equivalent:
            return replace(check, status=Status.PROVED, formula=proof.formula, by=proof.by)
        try:
            outcome = sweep(ConditionSearch(tree, property), limits, pool, deadline, on_progress)
        except InputError as error:  # a value past the limits, which only evaluation shows
            raise InputError(f"in {quoted(condition)}: {error}") from None
    if outcome.found is None and known.lead and limits.admit(size_of(known.lead)):
        outcome = replace(outcome, found=known.lead)
    halves = {
        f"every sequence that meets the condition guarantees {property.label}": known.sufficient,
        f"every sequence that guarantees {property.label} meets the condition": known.necessary,
    }
    notes = tuple(f"one direction is proved: {words}" for words, half in halves.items() if half)
    return _concluded(work.noted(replace(check, notes=check.notes + notes)), outcome)


def _limits(agents: int | None, items: int | None, property: Property) -> Limits:
    given = {"agent": (agents, MAX_AGENTS), "item": (items, MAX_TURNS)}
    for (kind, (limit, most)), least in zip(given.items(), least_size(property), strict=True):
        if limit is None:
            continue
        if type(limit) is not int or limit < 1:
            raise InputError(f"the limit on {kind}s must be a positive integer")
        check_limit(limit, most, f"{kind}s")
        if limit < least:
            raise InputError(
                f"{property} adds an {kind}, so the limit on {kind}s must be at least 2"
            )
    return Limits(agents, items)


def _search_for(rule: Rule, property: Property, limits: Limits) -> Search[Counterexample]:
    if isinstance(rule, SequentialRule):
        return SequentialSearch(rule, property)
    if isinstance(rule, rules.FixedSequence):
        raise InputError("one sequence is checked by check_sequence")
    if property in CONSISTENCY + QUOTAS:
        raise InputError(f"{property} is a property of picking sequences, and {rule.name} has none")
    if isinstance(rule, rules.AdjustedWinnerRule):
        if property is Property.POPULATION_MONOTONICITY:
            raise InputError(f"adjusted-winner is for two agents, and {property} adds one")
        if limits.agents == 1:
            raise InputError("adjusted-winner is for two agents, and the limit is one")
    return UnorderedSearch(rule, property)


@dataclass(frozen=True)
class _Work:
    pool: Pool
    deadline: Deadline
    progress: Progress
    unfinished: list[str] = field(default_factory=list)

    def run(self, what: str, task: Callable[..., T], *arguments: object, share: float = 1) -> T:
        self.progress(what, 0, 1)
        deadline = self.deadline.share(share)
        return answer_of(self.pool.submit_within(deadline.remaining, task, *arguments), deadline)

    def attempt(self, what: str, task: Callable[..., T], *arguments: object) -> T | None:
        """For a stage that the search can do without. It gets half of the time that is left."""
        try:
            return self.run(what, task, *arguments, share=0.5)
        except Undecided as error:
            self.unfinished.append(f"{what[0].lower()}{what[1:]} did not finish: {error}")
            return None

    def noted(self, check: ClaimCheck) -> ClaimCheck:
        return replace(check, notes=(*check.notes, *self.unfinished))


def _concluded(check: ClaimCheck, outcome: Outcome[Misjudged]) -> ClaimCheck:
    status = Status.REFUTED if outcome.found else Status.UNKNOWN if outcome.gap else Status.BOUNDED
    return replace(
        check,
        status=status,
        counterexample=outcome.found,
        cleared=outcome.cleared,
        reason=outcome.gap,
    )


def _by_counts(check: ClaimCheck, rule: DivisorRule, bad: int | None, work: _Work) -> ClaimCheck:
    """Doubles the number of items until there is a counterexample, or no more is asked."""
    property, agents, items = check.property, check.limits.agents, check.limits.items
    # With a limit on agents, a share may be safe although f breaks the condition.
    must_fail = bad is not None and (not agents or property in (Property.WEF1, Property.WWEF1))
    if items:
        most = items
    elif bad is None or bad > MAX_CELLS // 2:
        most = _ITEMS_COUNTED
    elif agents and not must_fail:
        most = max(_ITEMS_COUNTED, 2 * min(agents, _ITEMS_COUNTED) * (bad + 2))
    else:
        most = MAX_CELLS // 2
    done, gap = 0, ""
    check = replace(check, any_agents=True)
    try:
        while done < most:
            size = min(4 * done or 64, most)
            what, seconds = f"Up to {counted(size, 'item')}", work.deadline.remaining
            if counts := work.run(what, least_counts, rule, property, agents, size, seconds):
                needed, done = counts.size, counts.size.items - 1
                found = work.run("Replaying", counterexample_at, rule, property, counts)
                widest = Size(agents or max(needed.items, needed.agents), done)
                cleared = Size(needed.agents - 1, needed.items), widest
                return _concluded(check, Outcome(found, cleared))
            done = size
        if must_fail and not items:
            gap = "a counterexample would be too large to replay"
    except Undecided as error:
        gap = str(error)
    if gap and must_fail:
        gap = f"f breaks the condition of {_RESULTS[property]} at t = {bad:,}, but {gap}"
    return _concluded(check, Outcome(None, (Size(agents or done + 1, done),) if done else (), gap))
