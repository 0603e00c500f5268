"""Random questions, and ways to put them to the search and to read its numbers."""

import re
from fractions import Fraction

from weights.direct import NOTIONS, Problem

from verify import find_weights
from verify.exact.sequences import make_sequence


def find(problem, **options):
    goal = {"property" if problem.goal in NOTIONS else "rule": problem.goal}
    rise = {"then": problem.then, "raised_agent": problem.raised}
    options |= {"agents": problem.agents, "ties": problem.ties}
    return find_weights(problem.sequence, **goal, **rise, **options)


def random_problem(rng, goal, rise):
    """A true sequence, often with ties in it, and sometimes disturbed."""
    agents = rng.choice([1, 2, 3, 3, 3, 4, 4])
    weights = [rng.randint(1, rng.choice([3, 6, 20])) for _ in range(agents)]
    rule = rng.choice(["adams", "webster", "quota"]) if goal in NOTIONS else goal

    def run():
        turns = rng.randint(1, 7 if rise else 12)
        sequence = [agent + 1 for agent in make_sequence(rule, weights, turns).sequence]
        while rng.random() < 0.35:
            at = rng.randrange(turns)
            if rng.random() < 0.5:
                sequence[at] = rng.randint(1, agents)
            else:
                sequence[at : at + 2] = reversed(sequence[at : at + 2])
        return sequence

    ties = "index" if goal in NOTIONS else rng.choice(["index", "none", "any"])
    if not rise:
        return Problem(goal, run(), agents, ties)
    first, raised = run(), rng.randint(1, agents)
    weights[raised - 1] += rng.randint(-1, 4) if weights[raised - 1] > 1 else 1
    return Problem(goal, first, agents, ties, run(), raised)


def powered(value, power):
    """value^power, from the text that users see."""
    text = str(value)
    if match := re.fullmatch(r"sqrt\((.*)\)|\((.*)\)\^\(1/3\)", text):
        assert power == (2 if match[1] else 3)
        return Fraction(match[1] or match[2])
    return Fraction(text) ** power
