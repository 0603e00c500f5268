"""The searches that know one kind of question, and so reach far beyond unrolling."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from verify.base.deadline import Deadline
from verify.base.errors import Undecided
from verify.base.executors import Pool
from verify.base.limits import MAX_CELLS
from verify.base.progress import Progress
from verify.base.sizes import MOST_AGENTS_UNASKED, Limits, Size, below, corners, planned
from verify.base.text import counted
from verify.exact import rules
from verify.exact.counterexample import Counterexample
from verify.exact.criteria import Quotas
from verify.exact.properties import Property
from verify.exact.rules import DivisorRule, SequentialRule
from verify.judge.notions import About
from verify.judge.questions import Question
from verify.results.rejection import Misjudged
from verify.search.conditions.disagreeing import ConditionSearch
from verify.search.rules.by_counts import can_count, counterexample_at, least_counts
from verify.search.rules.sequential import SequentialSearch, avoidable_ties
from verify.search.rules.unordered import UnorderedSearch
from verify.search.sweeping import Search, Sweep, answer_of

_CONFIRMING_SECONDS = 20  # for a still smaller counterexample, with more agents
_ITEMS_COUNTED = 1000  # unasked, and with no sign that f misbehaves
_RESULTS = {
    Property.WEF1: "Theorem 4.3",
    Property.WWEF1: "Corollary 4.5",
    Property.WPROP1: "Theorem 4.9",
    Property.LOWER_QUOTA: "Theorem 4.9",
}


class SpecialSearch(Search, Protocol):
    def reach(self) -> Sequence[Size]:
        """The largest sizes that are searched unasked."""


@dataclass(frozen=True)
class Outcome:
    """There is no counterexample up to any size in `cleared`. `gap` says what was left open.

    With `any_agents`, the last of those sizes is clear for any number of agents.
    """

    found: Misjudged | None = None
    cleared: tuple[Size, ...] = ()
    gap: str = ""
    any_agents: bool = False


def special_search(
    question: Question,
    pool: Pool,
    deadline: Deadline,
    progress: Progress,
    misbehaves_at: int | None = None,
    by_theorems: bool = True,
) -> Outcome | None:
    """None if no special search serves the question, which is then left to its formula.

    `misbehaves_at` is a t at which the divisor function breaks the paper's condition for the
    notion. Without `by_theorems`, no search rests on a theorem about prefixes.
    """
    paper, limits = question.notion.paper, question.limits
    rule = question.method.executor if question.method else None
    if (
        by_theorems
        and paper
        and isinstance(rule, DivisorRule)
        and can_count(rule, paper, limits.agents)
    ):
        outcome = _by_counts(rule, paper, limits, misbehaves_at, pool, deadline, progress)
        return replace(outcome, any_agents=True)
    search = search_for(question, by_theorems)
    return swept(search, limits, pool, deadline, progress) if search else None


def search_for(question: Question, by_theorems: bool = True) -> SpecialSearch | None:
    """Turn by turn, agents are renamed and weights scaled, which a user's term may not allow."""
    notion, method = question.notion, question.method
    on_prefixes = notion.paper or (by_theorems and notion.prefix and notion.check)
    if question.condition:
        return ConditionSearch(question.condition, notion) if on_prefixes else None
    assert method
    if isinstance(rule := method.executor, SequentialRule):
        serves = on_prefixes or isinstance(notion.check, Quotas)
        return SequentialSearch(rule, notion) if serves else None
    if isinstance(rule, rules.NashRule | rules.EnvyCycleRule | rules.AdjustedWinnerRule):
        serves = notion.paper or (method.term is None and notion.about is About.ALLOCATION)
        return UnorderedSearch(rule, notion) if serves else None
    return None


def swept(
    search: SpecialSearch, limits: Limits, pool: Pool, deadline: Deadline, progress: Progress
) -> Outcome:
    """The smallest counterexample within reach, with no tie if its size has such a one."""
    sweep = Sweep[Misjudged](search, pool, progress)
    hit = best = sweep.first_hit(planned(search.reach(), limits), deadline)
    deadline = Deadline.after(min(deadline.remaining, _CONFIRMING_SECONDS))
    while hit:
        best = hit
        widest = min(limits.agents or max(search.reach()).agents, MOST_AGENTS_UNASKED)
        smaller = below(hit[0], max(widest, hit[0].agents))
        hit = sweep.first_hit([size for size in smaller if size not in sweep.done], deadline)
    found = best[1] if best else None
    is_tied = isinstance(found, Counterexample) and avoidable_ties(found)
    if best and is_tied and isinstance(search, SequentialSearch):
        strict = Sweep[Misjudged](replace(search, strict=True), pool, progress)
        found = (strict.first_hit([best[0]], deadline) or best)[1]
    left_open = ((size, why) for size, one in sweep.done.items() for why in (*one.gaps, one.stop))
    gap = next((f"at {size}, {why}" for size, why in left_open if why), "")
    return Outcome(found, corners({size for size in sweep.done if sweep.done[size].is_clear}), gap)


def _by_counts(
    rule: DivisorRule,
    property: Property,
    limits: Limits,
    bad: int | None,
    pool: Pool,
    deadline: Deadline,
    progress: Progress,
) -> Outcome:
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
