"""The searches that know one kind of question, and so reach far beyond unrolling."""

from dataclasses import replace
from typing import Any

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.base.executors import Pool
from verify.base.limits import MAX_CELLS
from verify.base.progress import Progress
from verify.base.sizes import Limits, Size
from verify.base.text import counted
from verify.exact import rules
from verify.exact.properties import Property
from verify.exact.rules import DivisorRule, SequentialRule
from verify.judge.questions import Question
from verify.results.rejection import Misjudged
from verify.search.conditions.search import ConditionSearch
from verify.search.rules.counts import can_count, counterexample_at, least_counts
from verify.search.rules.sequential import SequentialSearch
from verify.search.rules.sweep import Outcome, Search, answer_of, sweep
from verify.search.rules.unordered import UnorderedSearch

_ITEMS_COUNTED = 1000  # unasked, and with no sign that f misbehaves
_RESULTS = {
    Property.WEF1: "Theorem 4.3",
    Property.WWEF1: "Corollary 4.5",
    Property.WPROP1: "Theorem 4.9",
    Property.LOWER_QUOTA: "Theorem 4.9",
}


def special_search(
    question: Question,
    pool: Pool,
    deadline: Deadline,
    progress: Progress,
    misbehaves_at: int | None = None,
    by_theorems: bool = True,
) -> Outcome[Misjudged] | None:
    """None if no search serves."""
    property, limits = question.notion.paper, question.limits
    rule = question.method.executor if question.method else None
    search: Search[Misjudged]
    if property is None:
        return None
    if by_theorems and isinstance(rule, DivisorRule) and can_count(rule, property, limits.agents):
        return replace(
            _by_counts(rule, property, limits, misbehaves_at, pool, deadline, progress),
            any_agents=True,
        )
    if question.condition:
        search = ConditionSearch(question.condition, property)
    elif isinstance(rule, SequentialRule):
        search = SequentialSearch(rule, property)
    elif isinstance(rule, rules.NashRule | rules.EnvyCycleRule | rules.AdjustedWinnerRule):
        search = UnorderedSearch(rule, property)
    else:
        return None
    return sweep(search, limits, pool, deadline, progress)


def _by_counts(
    rule: DivisorRule,
    property: Property,
    limits: Limits,
    bad: int | None,
    pool: Pool,
    deadline: Deadline,
    progress: Progress,
) -> Outcome[Misjudged]:
    """Doubles the number of items until there is a counterexample, or no more is asked."""

    def run(what: str, task: Any, *arguments: object) -> Any:
        progress(what, 0, 1)
        return answer_of(pool.submit_within(deadline.remaining, task, *arguments), deadline)

    agents, items = limits.agents, limits.items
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
    try:
        while done < most:
            size = min(4 * done or 64, most)
            what, seconds = f"Up to {counted(size, 'item')}", deadline.remaining
            if counts := run(what, least_counts, rule, property, agents, size, seconds):
                needed, done = counts.size, counts.size.items - 1
                found = run("Replaying", counterexample_at, rule, property, counts)
                widest = Size(agents or max(needed.items, needed.agents), done)
                cleared = Size(needed.agents - 1, needed.items), widest
                return Outcome(found, cleared)
            done = size
        if must_fail and not items:
            gap = "a counterexample would be too large to replay"
    except Undecided as error:
        gap = str(error)
    if gap and must_fail:
        gap = f"f breaks the condition of {_RESULTS[property]} at t = {bad:,}, but {gap}"
    return Outcome(None, (Size(agents or done + 1, done),) if done else (), gap)
