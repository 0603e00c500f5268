"""Proposition A.2 for a symbolic ε."""

from itertools import product

from theorems import appendix as paper
from theorems.appendix import epsilon_rows
from verify.logic import Proof, iff, lam, negate, proves, table
from verify.model import adjusted_winner, value
from verify.model.procedures import ahead_of, goes_to_first
from verify.model.variables import j

_BY_RATIO = [4, 1, 2, 3]


@proves(paper.fails_for_every_epsilon)
def fails_for_every_epsilon(p: Proof) -> None:
    p.fix()
    utilities = table(epsilon_rows)
    for one, other in product(_BY_RATIO, repeat=2):
        ahead = ahead_of(utilities, one, other)
        in_order = _BY_RATIO.index(one) < _BY_RATIO.index(other)
        p.hence(ahead if in_order else negate(ahead), ahead_of)
    for owners, words in (([1, 1, 2], "items 1 and 2"), ([1, 2, 2, 1], "items 1 and 4")):
        size, allocation = len(owners), table(owners)
        for item in range(1, size + 1):
            p.have(iff(allocation(item) == 1, goes_to_first(size, utilities, item)), goes_to_first)
        outcome = adjusted_winner(2, size, lam(j, 1), utilities, allocation)
        p.have(outcome, name=f"of {size} items, agent 1 takes {words}")
    p.witness(table([1, 1, 2]))
    with p.claim(p.split()[-1]):
        p.witness(table([1, 2, 2, 1]))
        p.qed(value)
