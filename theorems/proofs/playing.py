"""Small instances, played out in the kernel turn by turn, however their ties are broken."""

from collections.abc import Iterable, Sequence
from itertools import product

from theorems.proofs.monotonicity import outcome_exists
from verify import kernel
from verify.exact.picking import pick_items
from verify.kernel.terms import as_term
from verify.logic import Fact, Proof, Term, all_of, any_of, between, define, table
from verify.model import lemmas as by
from verify.model import picks, produces, taken, value
from verify.model.lemmas.readings import ORDERS, TieBreaking
from verify.model.variables import g, i, pick

Rows = Sequence[Sequence[int]]


def _from(formula: Term, facts: Iterable[Fact], values: Iterable[Term], *unfolding: Term) -> Fact:
    """By these facts and the values' equations alone: all that is known would swamp the step."""
    given = [*(fact.theorem for fact in facts), *map(kernel.recursion, values)]
    return Fact(kernel.decide(formula, given, (*ORDERS, *unfolding), label="the turns"))


def as_utilities(rows: Rows) -> Term:
    """The table under a name, which keeps the terms of a run small."""
    return define("utilities", [i, g], table(rows)(i, g), "The utilities of an example.")


def suppose(p: Proof) -> Fact:
    """The property that the goal denies, assumed and set aside, to be cited at one instance."""
    p.set_aside(supposed := p.contradiction())
    return supposed


def one_of(sequence: Term, options: Rows, agents: int, laws: Iterable[Sequence[Fact]]) -> Fact:
    """That the sequence is one of the options, by each turn's laws on the agents' counts."""
    everyone, known = range(1, agents + 1), list[Fact]()

    def begins_with(prefix: Sequence[int]) -> Term:
        turns = (sequence(turn) == agent for turn, agent in enumerate(prefix, 1))
        counts = (picks(sequence, agent, len(prefix)) == prefix.count(agent) for agent in everyone)
        return all_of(*turns, *counts)

    for turn, facts in enumerate(laws, 1):
        prefixes = dict.fromkeys(tuple(option[:turn]) for option in options)
        counts = (picks(sequence, *at) for at in product(everyone, (0, turn)))
        known = [_from(any_of(*map(begins_with, prefixes)), [*known, *facts], counts)]
    return known[0]


def allocate(
    p: Proof, ties: TieBreaking, outcome: Term, order: Term, known: Fact, options: Rows, rows: Rows
) -> None:
    """Obtains the allocation in `outcome`, a `rule(…)`, and notes what agent 1 gets under the
    options that are known. All must take the items in one order, which the executor suggests."""
    _, _, agents, size, _, utilities, allocation = outcome.args
    items = [item + 1 for item in pick_items([agent - 1 for agent in options[0]], rows).picks]
    gets = [sum(rows[0][items[k] - 1] for k, a in enumerate(one) if a == 1) for one in options]
    p.set_aside(p.obtain(allocation, ties(outcome_exists)(agents, size, order, utilities)).part(0))
    with p.claim(ties(outcome)):
        p.witness(order)
    own = value(utilities(1), allocation, 1, size)
    with p.claim(between(min(gets), own, max(gets)), f"agent 1 picks in {tuple(options[0])}"):
        run = p.obtain(pick, ties(produces)(size, order, utilities, allocation)).part(1)
        picked: list[Fact] = []
        for turn, item in enumerate(items, 1):
            greedy, owner = map(run(turn).part, range(2))
            facts = [known, *picked, greedy.part(0), greedy.part(1), greedy.part(2)(item), owner]
            gone = (taken(pick, h, s) for s in range(turn) for h in (as_term(item), pick(turn)))
            played = all_of(pick(turn) == item, allocation(item) == order(turn))
            picked.append(_from(played, facts, gone, utilities))
        sums = (by.value_step(utilities(1), allocation, 1, h) for h in (0, *items))
        p.qed(_from(p.goal, [known, *picked, *sums], (), utilities))
