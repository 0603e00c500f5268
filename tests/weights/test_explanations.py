"""The printed explanation of a conflict is read back and checked as a reader would check it."""

import random
import re
from fractions import Fraction
from itertools import product
from math import prod

import pytest
import z3
from weights.cases import find, powered, random_problem
from weights.direct import NOTIONS, Problem, degree, satisfiable

from verify import find_weights

pytestmark = pytest.mark.usefixtures("in_process")
BOUND = re.compile(r"(\S+)/([wW]\S*) ([≥>≤<]) ([^\s]+)")
NEED = re.compile(r"  (?:the rise|turn (\d+)(?: (before|after) the rise)?) needs (.*?)(?:  \(.*)?")


def symbols(problem, x):
    named = {f"w{agent + 1}": x[agent] for agent in range(problem.agents)}
    named["W"] = sum(x[: problem.agents])
    if problem.raised:
        named[f"w{problem.raised}'"] = x[-1]
        named["W'"] = named["W"] + x[-1] - x[problem.raised - 1]
    return named


def claim(text, named, power=1):
    top, bottom, sign, number = BOUND.match(text).groups()
    ratio = powered(number, power)
    gap = named[top] * ratio.denominator - named[bottom] * ratio.numerator
    return {"≥": gap >= 0, ">": gap > 0, "≤": gap <= 0, "<": gap < 0}[sign]


def linear(text, named):
    terms = (term.rpartition("·") for term in text.split(" + ") if term != "0")
    return sum(int(times or 1) * named[symbol] for times, _, symbol in terms)


def check_case(line, problem):
    """The arithmetic of one case is right, and its result is false. Returns what it uses."""
    work, one, sign, rest = re.fullmatch(r"  (?:if .*: )?(.*) is ([01]) ([≥>]) (.*)", line).groups()
    assert (sign == ">") == (">" in work)
    assert sign == ">" or rest != one
    named = symbols(problem, [Fraction(7**node + node, 11) for node in range(problem.size)])
    if one == "1":
        used = re.findall(r"\((.*?)\)", work)
        factors = [BOUND.match(text).groups() for text in used]
        assert prod(named[top] / named[bottom] for top, bottom, _, _ in factors) == 1
        assert prod(Fraction(factor[3]) for factor in factors) == Fraction(rest) >= 1
        return used
    terms = re.findall(r"(?:(\d+) × )?\((?:(\d+)·)?(\S+) ([≥>]) (?:(\d+)·)?(\S+)\)", work)
    total = sum(
        int(times or 1) * (int(a or 1) * named[top] - int(b or 1) * named[bottom])
        for times, a, top, _, b, bottom in terms
    )
    assert total == -linear(rest, named)
    return [f"{top}/{bottom} {sign} {b or 1}/{a or 1}" for _, a, top, sign, b, bottom in terms]


def check_explanation(problem, found):
    power, cited, needs = degree(problem.goal), set(), []
    empty, x = problem.solver(only=())
    named = symbols(problem, x)
    for match in filter(None, map(NEED.fullmatch, found.explanation)):
        turns = {int(match[1]) + len(problem.sequence) * (match[2] == "after")} if match[1] else ()
        needs.append([claim(text, named, power) for text in match[3].split(" or ")])
        assert not satisfiable(problem.solver(turns)[0], z3.Not(z3.Or(needs[-1])))
        cited.update(turns)
    assert cited == set(found.conflict)
    assert not satisfiable(empty, *map(z3.Or, needs))
    cases = [line for line in found.explanation if re.search(r"\) is [01] [≥>]", line)]
    assert bool(cases) == (problem.goal in ("quota", "wprop1"))
    uses = [z3.And([claim(text, named) for text in check_case(line, problem)]) for line in cases]
    for choice in product(*needs) if cases else ():
        # With no constraint on signs, only what was chosen can imply what a case uses.
        assert any(not satisfiable(z3.SolverFor("QF_LRA"), *choice, z3.Not(use)) for use in uses)


@pytest.mark.parametrize("goal", ["jefferson", "hill", "quota", *NOTIONS])
def test_each_line_follows_from_its_turn(goal):
    rng, checked = random.Random(goal), 0
    while checked < (16 if goal == "quota" else 4):
        problem = random_problem(rng, goal, rise=checked % 2)
        if goal in NOTIONS:
            problem.sequence = [1, 2] + [a for a in sorted(problem.sequence) for _ in range(2)]
            problem.agents = max(problem.agents, 2)
        else:  # few of the drawn sequences are impossible as they are
            opening, rest = problem.sequence[: problem.agents], problem.sequence[problem.agents :]
            problem.sequence = opening + rng.sample(rest, len(rest))
        if len((found := find(problem, ranges=False)).explanation) > 1:
            check_explanation(problem, found)
            checked += 1


def test_a_cycle_through_three_agents():
    problem = Problem("webster", [1, 2, 3, 1, 1, 2, 3, 1, 1, 2, 1, 2], 3)
    found = find(problem)
    check_explanation(problem, found)
    total = Fraction(3, 7) * Fraction(9, 5) * Fraction(7, 5)
    assert found.conflict == (7, 9, 12)
    assert found.explanation[-1] == f"Multiplied together, these say 1 > {total}, which is false."


@pytest.mark.parametrize(
    ("sequence", "asked", "turn", "words"),
    [
        ("1,1,2", {"rule": "adams"}, 2, "agent 1 picks again in turn 2, when agent 2 has not"),
        ("1,2,1", {"rule": "hill", "agents": 3, "ties": "any"}, 3, "agent 3 has not picked"),
        ("2,1", {"rule": "dean"}, 1, "that tie goes to agent 1"),
        ("1,2,1", {"property": "wef1", "agents": 3}, 3, "agent 1 has 2 picks and agent 3 has none"),
    ],
)
def test_a_turn_that_no_weights_allow(sequence, asked, turn, words):
    found = find_weights(sequence, **asked)
    assert found.conflict == (turn,)
    assert words in found.explanation[0]
