"""Whether a rule has a property, or a condition on prefixes characterizes one."""

from os import PathLike

from verify.base.errors import InputError
from verify.base.progress import Progress, quiet
from verify.base.sizes import Limits, Size
from verify.base.status import Status
from verify.base.text import quoted
from verify.commands.attempting import Claim
from verify.commands.settling import TIMEOUT, Road, open_road
from verify.exact.expression import parse_condition, show_expression
from verify.exact.rules import FixedSequence
from verify.judge.methods import rule_of
from verify.judge.notions import property_of
from verify.judge.questions import CONDITION_TERMS, Question
from verify.results.claims import ClaimCheck


def check_rule(
    rule: object,
    property: object,
    *,
    agents: int | None = None,
    items: int | None = None,
    timeout: float = TIMEOUT,
    search_only: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    on_progress: Progress = quiet,
    certify: bool = False,
    certificates: str | PathLike[str] | None = None,
) -> ClaimCheck:
    """Whether the `rule` has the `property` on all instances with at most `agents` and `items`.

    Either is a name, FILE.py:NAME or a term; a rule may also be a Python function of t. `timeout`
    is in seconds, for the whole check. With `search_only`, no theorem is used, so the answer is
    never `proved`. The work is done by `jobs` processes, or by the Dask cluster at `scheduler`.
    `on_progress` gets (what, done, total). `certify` and `certificates` are as for `prove`.
    """
    method = rule_of(rule)
    if isinstance(method.executor, FixedSequence):
        raise InputError("one sequence is checked by check_sequence")
    question = Question(property_of(property), method, Limits(agents, items))
    with open_road(
        jobs, timeout, on_progress, scheduler=scheduler, certify=certify, certificates=certificates
    ) as road:
        return _answer(question, road, search_only)


def check_condition(
    condition: str,
    property: object,
    *,
    agents: int | None = None,
    items: int | None = None,
    timeout: float = TIMEOUT,
    search_only: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    on_progress: Progress = quiet,
    certify: bool = False,
    certificates: str | PathLike[str] | None = None,
) -> ClaimCheck:
    """Whether a sequence guarantees the fairness `property` exactly when it meets the `condition`.

    The condition is an expression over t_i, t_j, w_i, w_j, k, n and W, and is asked of every prefix
    and all agents i ≠ j. Where it would divide by zero it does not hold. `agents`, `items`,
    `timeout`, `search_only`, `jobs`, `scheduler`, `on_progress`, `certify` and `certificates` are
    as for `check_rule`.
    """
    if not isinstance(condition, str):
        raise InputError(f"a condition is text, not a {type(condition).__name__}")
    tree = parse_condition(condition, tuple(CONDITION_TERMS))
    question = Question(property_of(property), tree, Limits(agents, items))
    with open_road(
        jobs, timeout, on_progress, scheduler=scheduler, certify=certify, certificates=certificates
    ) as road:
        try:
            return _answer(question, road, search_only)
        except InputError as error:  # a value past the limits, which only evaluation shows
            raise InputError(f"in {quoted(condition)}: {error}") from None


def _answer(question: Question, road: Road, search_only: bool) -> ClaimCheck:
    verdict = road.settle(Claim.asking(question, search_only=search_only))
    cleared, bound = verdict.cleared, verdict.bound or {}
    if not cleared and {"agents", "items"} <= bound.keys():
        cleared = (Size(bound["agents"], bound["items"]),)
    return ClaimCheck(
        question.notion,
        verdict.status,
        question.method.executor if question.method else None,
        show_expression(question.condition) if question.condition else None,
        question.limits,
        question.formula if verdict.status is Status.PROVED else None,
        verdict.by,
        verdict.replayed or verdict.counterexample,
        cleared,
        verdict.any_agents,
        verdict.reason,
        verdict.notes,
        verdict,
    )
