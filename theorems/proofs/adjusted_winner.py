"""Proposition A.2 for a symbolic ε."""

from itertools import product

from theorems import appendix as paper
from theorems.appendix import epsilon, epsilon_rows
from verify.logic import Proof, cases, iff, lam, maps, negate, proves, table
from verify.model import Sum, adjusted_winner
from verify.model.lemmas.sums import value_step
from verify.model.procedures import ahead_of, goes_to_first
from verify.model.variables import h, j

_BY_RATIO = [4, 1, 2, 3]


@proves(paper.fails_for_every_epsilon)
def fails_for_every_epsilon(p: Proof) -> None:
    p.intro(epsilon)
    utilities = table(epsilon_rows)
    for one, other in product(_BY_RATIO, repeat=2):
        ahead = ahead_of(utilities, one, other)
        in_order = ahead if _BY_RATIO.index(one) < _BY_RATIO.index(other) else negate(ahead)
        p.algebra(epsilon > 0, epsilon < 1, in_order, unfolding=[ahead_of])
    for owners, words in (([1, 1, 2], "items 1 and 2"), ([1, 2, 2, 1], "items 1 and 4")):
        size, allocation = len(owners), table(owners)
        for item in range(1, size + 1):
            summands = [
                lam(h, cases(ahead_of(utilities, h, item), 1, 0)),
                lam(h, cases(ahead_of(utilities, h, item), utilities(1, h), 0)),
                lam(h, cases(ahead_of(utilities, item, h), utilities(1, h), 0)),
            ]
            sums = [Sum(summand, upper) for summand in summands for upper in range(size + 1)]
            goal = iff(allocation(item) == 1, goes_to_first(size, utilities, item))
            p.have(goal, goes_to_first, *sums)
        p.have(maps(allocation, size, 2), maps)
        p.have(
            adjusted_winner(2, size, lam(j, 1), utilities, allocation),
            adjusted_winner,
            name=f"of {size} items, agent 1 takes {words}",
        )
        p.use(*(value_step(utilities(1), allocation, 1, item) for item in range(size + 1)))
    p.witness(table([1, 1, 2]))
    with p.claim(p.split()[-1]):
        p.witness(table([1, 2, 2, 1]))
