"""Dividing the items of an instance, by one rule or by each."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from verify.base.errors import InputError
from verify.base.progress import Progress, quiet
from verify.commands.tie_orders import OrderLike, OrdersLike, read_item_orders, read_priority
from verify.exact import rules
from verify.exact.allocation import Allocation, run_rule
from verify.exact.properties import FAIRNESS
from verify.exact.rules import FixedSequence, PickingRule, Rule
from verify.exact.ties import Priority
from verify.files import (
    DETECT,
    FileOptions,
    Problem,
    SequenceLike,
    UtilitiesLike,
    WeightsLike,
    read_instance,
    read_sequence,
)
from verify.judge.naming import RuleLike, executor_of
from verify.results.divisions import Comparison, Division, RankedDivision, Requested, gap_in_words
from verify.results.orders import priority_from_one

if TYPE_CHECKING:
    from verify.judge.notions import Notion, PropertyLike

ALLOCATE_TIMEOUT = 60.0
COMPARE_TIMEOUT = 10.0


def allocate(
    utilities: UtilitiesLike,
    rule: RuleLike | None = None,
    *,
    sequence: SequenceLike | None = None,
    weights: WeightsLike | None = None,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    priority: OrderLike | None = None,
    item_order: OrdersLike | None = None,
    after: bool = False,
    timeout: float | None = ALLOCATE_TIMEOUT,
    properties: Iterable["PropertyLike"] = (),
    options: FileOptions = DETECT,
    progress: Progress = quiet,
) -> Division:
    """Divide the items by a `rule`, or by one `sequence` with a turn for each item.

    `utilities` has a row for each agent, or is a PrefLib file of rankings; then `fairness` says
    what holds for all utilities that fit them. `weights` replace any that come with it; with
    neither, agents are equal. `column` and `options` say how to read a file, and `after` takes the
    changed instance of a saved counterexample.

    `rule` is a name, FILE.py:NAME, a term or a function of t. `tie_weights`, `held` and `priority`
    are as in the function `sequence`. `item_order` says which of equally good items an agent takes:
    one list, or one for each agent. `properties` are notions to check besides the paper's three.

    After `timeout` seconds MWNW gives its best allocation so far, with a proved `gap` to the
    optimum. `progress` is told that gap as it shrinks.
    """
    if (rule is None) == (sequence is None):
        raise InputError("give either a rule or a sequence")
    chosen = None if rule is None else executor_of(rule)
    if not isinstance(chosen, PickingRule) and not (tie_weights is None and held is None):
        raise InputError("tie weights and held picks need a divisor method or the quota method")
    if priority is not None and not isinstance(chosen, PickingRule):
        raise InputError("a priority among agents needs a rule that makes a picking sequence")
    if item_order is not None and not isinstance(chosen, PickingRule | None):
        raise InputError("an order of items needs a sequence, or a rule that makes one")
    _check_timeout(timeout)
    problem = read_instance(
        utilities,
        weights,
        column=column,
        tie_weights=tie_weights,
        held=held,
        options=options,
        after=after,
    )
    notes = problem.notes
    if (
        problem.ranked
        and chosen is not None
        and not isinstance(chosen, PickingRule | FixedSequence)
    ):
        raise InputError(
            f"{chosen.name} needs utilities, and there are only rankings; "
            "a sequence, or a rule that makes one, can divide by these"
        )
    if chosen is None:
        assert sequence is not None
        turns = read_sequence(sequence, problem.instance.agents, options=options, after=after)
        chosen, notes = FixedSequence(turns.sequence), notes + turns.notes
    orders, notions = _orders(problem, priority, item_order), _notions(properties, problem)
    return replace(_divide(chosen, problem, timeout, *orders, notions, progress), notes=notes)


def compare_rules(
    utilities: UtilitiesLike,
    *,
    weights: WeightsLike | None = None,
    column: str | None = None,
    tie_weights: WeightsLike | None = None,
    held: WeightsLike | None = None,
    priority: OrderLike | None = None,
    item_order: OrdersLike | None = None,
    after: bool = False,
    timeout: float | None = COMPARE_TIMEOUT,
    properties: Iterable["PropertyLike"] = (),
    options: FileOptions = DETECT,
    progress: Progress = quiet,
) -> Comparison:
    """`allocate` under every rule of the paper; adjusted winner only if there are two agents.

    `utilities`, `weights`, `column`, `tie_weights`, `held`, `priority`, `item_order`, `after`,
    `timeout`, `properties`, `options` and `progress` are as there.
    """
    _check_timeout(timeout)
    problem = read_instance(
        utilities,
        weights,
        column=column,
        tie_weights=tie_weights,
        held=held,
        options=options,
        after=after,
    )
    notes = problem.notes
    if problem.tie_weights or problem.held:
        notes += (
            "tie weights and held picks affect only the divisor methods and the quota method",
        )
    orders = _orders(problem, priority, item_order)
    if any(orders):
        notes += ("the orders for ties affect only the divisor methods and the quota method",)
    if problem.ranked:
        notes += ("the rules that need utilities are left out",)
    notions = _notions(properties, problem)
    divisions = {
        rule.name: _divide(rule, problem, timeout, *orders, notions, progress)
        for rule in rules.NAMED
        if rule != rules.ADJUSTED_WINNER or problem.instance.n == 2
        if isinstance(rule, PickingRule) or not problem.ranked
    }
    return Comparison(divisions, notes)


def _check_timeout(timeout: float | None) -> None:
    if timeout is not None and not (isinstance(timeout, int | float) and timeout > 0):
        raise InputError("the timeout must be a positive number of seconds, or None")


_ItemOrders = tuple[tuple[int, ...], ...]


def _orders(
    problem: Problem, priority: OrderLike | None, item_order: OrdersLike | None
) -> tuple[Priority | None, _ItemOrders | None]:
    agents, items = problem.instance.agents, problem.instance.items
    return read_priority(priority, agents), read_item_orders(item_order, agents, items)


def _notions(properties: Iterable["PropertyLike"], problem: Problem) -> list["Notion"]:
    """Those that are not checked anyway."""
    if not (given := [properties] if isinstance(properties, str) else list(properties)):
        return []
    from verify.judge.notions import About, property_of  # the model is slow to import

    notions = [one for one in dict.fromkeys(map(property_of, given)) if one.paper not in FAIRNESS]
    for notion in notions:
        if notion.about is not About.ALLOCATION:
            raise InputError(f"{notion} is not a property of an allocation; use `pickseq check`")
        if problem.ranked:
            raise InputError(f"{notion} needs utilities here, and there are only rankings")
    return notions


def _requested(notion: "Notion", run: Allocation) -> Requested:
    from verify.exact.criteria import Fairness
    from verify.judge.failures import arguments_of, wronged

    if isinstance(notion.check, Fairness):
        found = notion.check.violation(notion, run.instance, run.bundles)
        agents = found and tuple(a for a in (found.agent, found.other) if a is not None)
    else:
        agents = wronged(notion, *arguments_of(notion, run))
    return Requested(notion.name, notion.label, agents is None, tuple(a + 1 for a in agents or ()))


def _divide(
    rule: Rule,
    problem: Problem,
    timeout: float | None,
    priority: Priority | None,
    item_orders: _ItemOrders | None,
    notions: Sequence["Notion"],
    progress: Progress,
) -> Division:
    allocation = run_rule(
        rule,
        problem.instance,
        tie_weights=problem.tie_weights,
        held=problem.held,
        priority=priority,
        item_orders=item_orders,
        timeout=timeout,
        watch=None if progress is quiet else lambda gap: progress(_so_far(gap), 0, 1),
    )
    shown = item_orders and tuple(tuple([item + 1 for item in order]) for order in item_orders)
    kind = RankedDivision if problem.ranked else Division
    further = tuple(_requested(notion, allocation) for notion in notions)
    first = priority_from_one(priority)
    return kind(rule, allocation, problem.tie_weights, (), first, shown, further)


def _so_far(gap: Fraction) -> str:
    return f"MWNW: {gap_in_words(gap)}"
