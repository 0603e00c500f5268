"""Proposition A.2 for a symbolic ε."""

from itertools import pairwise

from theorems import appendix as paper
from verify.logic import Proof, all_of, iff, lam, proves, table
from verify.model import adjusted_winner, value
from verify.model.procedures import ahead_of, goes_to_first
from verify.model.variables import j


@proves(paper.fails_for_every_epsilon)
def fails_for_every_epsilon(p: Proof) -> None:
    p.fix()
    u, before, after = table(paper.epsilon_rows), table([1, 1, 2]), table([1, 2, 2, 1])
    for g, h in pairwise([4, 1, 2, 3]):
        p.hence(u(1, g) / u(2, g) > u(1, h) / u(2, h))
    for m, owners, words in ((3, before, "items 1 and 2"), (4, after, "items 1 and 4")):
        each = (iff(owners(g) == 1, goes_to_first(m, u, g)) for g in range(1, m + 1))
        p.have(all_of(*each), goes_to_first, ahead_of)
        outcome = adjusted_winner(2, m, lam(j, 1), u, owners)
        p.have(outcome, name=f"of {m} items, agent 1 takes {words}")
    p.witness(before)
    with p.claim(p.split()[-1]):
        p.witness(after)
        p.qed(value)
