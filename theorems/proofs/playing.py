"""Small instances, played out in the kernel turn by turn, however their ties are broken."""

from collections.abc import Callable, Sequence

from theorems.proofs.monotonicity import outcome_exists
from verify.exact.picking import pick_items
from verify.logic import Fact, Proof, Term, all_of, any_of, between, define, table
from verify.model import produces, value
from verify.model.lemmas.readings import ORDERS, TieBreaking
from verify.model.lemmas.sums import value_step
from verify.model.variables import g, i, pick

Rows = Sequence[Sequence[int]]


def _from(formula: Term, *reasons: Fact | Term) -> Fact:
    """A step that sees its reasons alone: all that is known of an instance would swamp it."""
    step = Proof(formula, "a turn")
    step.qed(*reasons, *ORDERS)
    return Fact(step.finish())


def as_utilities(rows: Rows) -> Term:
    """The table under a name, which keeps the terms of a run small."""
    return define("utilities", [i, g], table(rows)(i, g), "The utilities of an example.")


def suppose(p: Proof) -> Fact:
    """The property that the goal denies, assumed and set aside, to be cited at one instance."""
    supposed = p.contradiction()
    p.set_aside(supposed)
    return supposed


def one_of(sequence: Term, options: Rows, law: Callable[[int], Fact], *facts: Fact) -> Fact:
    """That the sequence is one of the options, from the law of each turn and these facts."""
    so_far: list[Fact] = []
    for turn in range(1, len(options[0]) + 1):
        starts = dict.fromkeys(tuple(option[:turn]) for option in options)
        each = (all_of(*(sequence(k) == a for k, a in enumerate(start, 1))) for start in starts)
        so_far = [_from(any_of(*each), law(turn), *so_far, *facts)]
    return so_far[0]


def allocate(
    p: Proof,
    ties: TieBreaking,
    outcome: Term,
    sequence: Term,
    known: Fact,
    options: Rows,
    rows: Rows,
) -> None:
    """Obtains the allocation in `outcome`, a `rule(…)`, and notes what agent 1 gets under the
    options that are known. All must take the items in one order, which the executor suggests."""
    _, _, agents, size, _, utilities, allocation = outcome.args
    items = [item + 1 for item in pick_items([agent - 1 for agent in options[0]], rows).picks]
    totals = [
        sum(rows[0][h - 1] for h, a in zip(items, one, strict=True) if a == 1) for one in options
    ]
    p.set_aside(
        p.obtain(allocation, ties(outcome_exists)(agents, size, sequence, utilities)).part(0)
    )
    with p.claim(ties(outcome)):
        p.witness(sequence)
    own = value(utilities(1), allocation, 1, size)
    with p.claim(between(min(totals), own, max(totals)), f"agent 1 picks in {tuple(options[0])}"):
        run = p.obtain(pick, ties(produces)(size, sequence, utilities, allocation)).part(1)
        picked, owners = list[Fact](), list[Fact]()
        for turn, item in enumerate(items, 1):
            greedy = run(turn).part(0)
            picked.append(
                _from(
                    pick(turn) == item,
                    greedy.part(0),
                    greedy.part(1),
                    greedy.part(2)(item),
                    known,
                    *picked,
                    utilities,
                )
            )
            owners += [run(turn).part(1), value_step(utilities(1), allocation, 1, item)]
        p.qed(
            _from(
                p.goal,
                known,
                utilities,
                *picked,
                *owners,
                value_step(utilities(1), allocation, 1, 0),
            )
        )
