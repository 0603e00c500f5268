"""Dividing the items of an instance, by one rule or by each."""

from dataclasses import replace

from verify.base.errors import InputError
from verify.commands.tie_orders import OrderLike, OrdersLike, read_item_orders, read_priority
from verify.exact import rules
from verify.exact.allocation import run_rule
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
from verify.results.divisions import Comparison, Division, RankedDivision
from verify.results.orders import priority_from_one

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
    options: FileOptions = DETECT,
) -> Division:
    """Divide the items by a `rule`, or by one `sequence` with a turn for each item.

    `utilities` has a row for each agent. `weights` replace any that come with it; with neither,
    agents are equal. `after` takes the changed instance of a saved counterexample. After `timeout`
    seconds MWNW gives its best allocation so far, with `optimal` set to False. A PrefLib file has
    rankings in place of utilities; then `fairness` says what holds for all utilities that fit them.

    `rule` is a name, FILE.py:NAME, a term or a function of t. `priority` is as in `sequence`.
    `item_order` says which of equally good items an agent takes: one list, or one for each agent.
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
    return replace(
        _divide(chosen, problem, timeout, *_orders(problem, priority, item_order)), notes=notes
    )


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
    options: FileOptions = DETECT,
) -> Comparison:
    """`allocate` under every rule of the paper; adjusted winner only if there are two agents."""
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
    divisions = {
        rule.name: _divide(rule, problem, timeout, *orders)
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


def _divide(
    rule: Rule,
    problem: Problem,
    timeout: float | None,
    priority: Priority | None,
    item_orders: _ItemOrders | None,
) -> Division:
    allocation = run_rule(
        rule,
        problem.instance,
        tie_weights=problem.tie_weights,
        held=problem.held,
        priority=priority,
        item_orders=item_orders,
        timeout=timeout,
    )
    shown = item_orders and tuple(tuple([item + 1 for item in order]) for order in item_orders)
    kind = RankedDivision if problem.ranked else Division
    return kind(rule, allocation, problem.tie_weights, (), priority_from_one(priority), shown)
