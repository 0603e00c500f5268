"""Running any rule on an instance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from verify.exact.adjusted_winner import adjusted_winner_bundles
from verify.exact.envy_cycle import envy_cycle_bundles
from verify.exact.instance import Instance
from verify.exact.picking import ItemTie, pick_items
from verify.exact.rules import (
    AdjustedWinnerRule,
    EnvyCycleRule,
    FixedSequence,
    NashRule,
    Rule,
    parse_rule,
)
from verify.exact.sequences import make_sequence
from verify.exact.ties import Priority, Ties
from verify.exact.turns import Procedure


@dataclass(frozen=True)
class Allocation:
    """Sorted `bundles`. `sequence` and `picks`, the item of each turn, are None if nobody picks.

    Under MWNW, `gap` is None unless the search stopped before a proof, and `tied_optimum` says that
    another allocation has the same welfare (items that nobody values aside), so that the tie-break
    chose. `tied_step` says that a procedure of the appendix met a tie.
    """

    instance: Instance
    bundles: tuple[tuple[int, ...], ...]
    sequence: tuple[int, ...] | None = None
    picks: tuple[int, ...] | None = None
    ties: Ties = field(default_factory=Ties)
    item_ties: tuple[ItemTie, ...] = ()
    gap: Fraction | None = None
    tied_optimum: bool = False
    tied_step: bool = False

    @property
    def optimal(self) -> bool:
        return self.gap is None

    @property
    def utilities(self) -> tuple[Fraction, ...]:
        """Each agent's value for her own bundle."""
        return tuple(self.instance.value(agent, own) for agent, own in enumerate(self.bundles))

    @property
    def owners(self) -> list[int]:
        """The agent who gets each item."""
        owner = {item: agent for agent, bundle in enumerate(self.bundles) for item in bundle}
        return [owner[item] for item in range(self.instance.m)]


def run_rule(
    rule: Rule | str,
    instance: Instance,
    *,
    tie_weights: Sequence[Fraction | int] | None = None,
    held: Sequence[int] | None = None,
    priority: Priority | None = None,
    item_orders: Sequence[Sequence[int]] | None = None,
    timeout: float | None = None,
    watch: Callable[[Fraction], None] | None = None,
) -> Allocation:
    """The options are as in `make_sequence`, `pick_items` and `nash_bundles`."""
    rule = parse_rule(rule)
    if isinstance(rule, NashRule):
        from verify.exact.nash import nash_bundles  # the other rules start without it

        bundles, gap, tied = nash_bundles(instance, timeout, watch)
        return Allocation(instance, tuple(map(tuple, bundles)), gap=gap, tied_optimum=tied)
    if isinstance(rule, EnvyCycleRule | AdjustedWinnerRule):
        run = envy_cycle_bundles if isinstance(rule, EnvyCycleRule) else adjusted_winner_bundles
        bundles, tied = run(instance)
        return Allocation(instance, tuple(map(tuple, bundles)), tied_step=tied)
    if isinstance(rule, Procedure):
        shares: list[list[int]] = [[] for _ in instance.agents]
        for item, owner in enumerate(rule.owners(instance, timeout)):
            shares[owner].append(item)
        return Allocation(instance, tuple(map(tuple, shares)))
    if isinstance(rule, FixedSequence):
        sequence, ties = rule.sequence, Ties()
    else:
        made = make_sequence(
            rule,
            instance.weights,
            instance.m,
            tie_weights=tie_weights,
            held=held,
            priority=priority,
            timeout=timeout,
        )
        sequence, ties = made.sequence, made.ties
    picking = pick_items(sequence, instance.scaled, item_orders)
    return Allocation(instance, picking.bundles, sequence, picking.picks, ties, picking.ties)
