"""Each clever part of the search against plain enumeration."""

import random
from fractions import Fraction
from itertools import combinations_with_replacement, permutations, product

import pytest
import z3

from verify.base.deadline import Deadline
from verify.base.sizes import Size
from verify.exact.allocation import run_rule
from verify.exact.counterexample import replay
from verify.exact.fairness import first_violation
from verify.exact.instance import Instance
from verify.exact.picking import pick_items
from verify.exact.properties import FAIRNESS, Property
from verify.exact.rules import parse_rule
from verify.exact.sequences import make_sequence
from verify.judge.notions import property_of
from verify.search.rules import relaxations
from verify.search.rules.by_counts import can_count, counterexample_at, least_counts
from verify.search.rules.harm import harmful_utilities
from verify.search.rules.knapsack import Offer, cheapest
from verify.search.rules.renaming import continuations, openings
from verify.search.rules.sampling import samples
from verify.search.rules.sequential import SequentialSearch, _Explorer
from verify.search.rules.unfairness import Unfairness, can_exceed, threshold
from verify.search.rules.unordered import UnorderedSearch
from verify.search.solver import Solver, real


def renamed(*runs, named=()):
    names = {agent: number for number, agent in enumerate(named)}
    return tuple(tuple(names.setdefault(agent, len(names)) for agent in run) for run in runs)


def test_the_pieces_hold_each_sequence_once_up_to_renaming():
    listed = [run for opening in openings(3, 2) for run in continuations(opening, 3, 5)]
    assert sorted(listed) == sorted({renamed(run)[0] for run in product(range(3), repeat=5)})


@pytest.mark.parametrize("notion", FAIRNESS)
def test_a_sequence_is_unfair_exactly_when_some_utilities_make_it_so(notion):
    chance, verdicts = random.Random(1), set()
    for _ in range(40):
        weights = [chance.randint(1, 6) for _ in range(chance.randint(2, 3))]
        sequence = [chance.randrange(len(weights)) for _ in range(4)]
        instances = (Instance(weights, [row] * len(weights)) for row in product(range(3), repeat=4))
        unfair = any(
            first_violation(one, pick_items(sequence, one.scaled).bundles, notion)
            for one in instances
        )
        formula = Unfairness(property_of(notion), [real(weight) for weight in weights]).of(
            tuple(sequence)
        )
        assert z3.is_true(z3.simplify(formula)) == unfair, (weights, sequence)
        verdicts.add(unfair)
    assert verdicts == {True, False}


def test_the_solver_refuses_a_threshold_that_is_too_low():
    pattern = (False, True, False, False)
    assert threshold("removing", pattern) == 2
    assert can_exceed("removing", pattern, Fraction(199, 100))


def change_in_utility(first, second, rows, agent):
    before = pick_items(first, [row[: len(first)] for row in rows]).bundles[agent]
    after = pick_items(second, rows).bundles[agent]
    return before, after


def test_harm_is_found_exactly_when_some_rankings_allow_it():
    chance, verdicts = random.Random(2), []
    for agents, items in [(2, 4), (3, 3)] * 25:
        first = tuple(chance.randrange(agents) for _ in range(items - chance.randint(0, 1)))
        second = tuple(chance.randrange(agents) for _ in range(items))
        gain = chance.random() < 0.5
        sign = 1 if gain else -1

        def harmed(rows, value, first=first, second=second, sign=sign):
            before, after = change_in_utility(first, second, rows, 0)
            return sign * (sum(map(value, after)) - sum(map(value, before))) > 0

        possible = any(
            harmed(rows, lambda item, row=rows[0], least=least: row[item] >= least)
            for rows in product(permutations(range(items)), repeat=agents)
            for least in range(items)
        )
        found = harmful_utilities(first, second, agents, [0], gain)
        assert (found is not None) == possible, (first, second, gain)
        assert found is None or harmed(found, found[0].__getitem__)
        verdicts.append(possible)
    assert 5 < sum(verdicts) < 45


def explored(rule, property, size):
    explorer = _Explorer(parse_rule(rule), property_of(property), size, False)
    solver = Solver([*explorer.turns.facts, *explorer.facts])
    return {tuple(runs) for runs in explorer.runs(solver, (), [], ())}


RULES = ["adams", "webster", "hill", "quota", "power-mean:1/2,1/2"]


@pytest.mark.parametrize("rule", RULES)
def test_the_sequences_explored_are_those_that_weights_give(rule):
    chosen = parse_rule(rule)
    grid = product([*range(1, 8), 11, 17, 40, 200], repeat=3)
    made = {renamed(make_sequence(chosen, weights, 4).sequence) for weights in grid}
    assert explored(rule, Property.WEF1, Size(3, 4)) == made


@pytest.mark.parametrize("rule", RULES)
def test_every_pair_of_runs_that_weights_give_is_explored(rule):
    chance, chosen = random.Random(3), parse_rule(rule)
    raised = explored(rule, Property.WEIGHT_MONOTONICITY, Size(3, 4))
    joined = explored(rule, Property.POPULATION_MONOTONICITY, Size(3, 4))
    for _ in range(300):
        weights, agent = [chance.randint(1, 9) for _ in range(3)], chance.randrange(3)
        more = [w + chance.randint(1, 5) * (a == agent) for a, w in enumerate(weights)]
        run, rise, fewer = (
            make_sequence(chosen, w, 4).sequence for w in (weights, more, weights[:2])
        )
        assert renamed(run, rise, named=[agent]) in raised
        assert renamed(fewer, run, named=[2]) in joined


@pytest.mark.parametrize("exceed", [True, False])
def test_the_knapsack_is_optimal(exceed):
    chance, solved = random.Random(4), 0
    for _ in range(150):
        gains = {cost: Fraction(chance.randint(-1, 8), 8) for cost in chance.sample(range(1, 9), 4)}
        budget, most = chance.randint(3, 20), chance.randint(1, 6)
        every = (c for k in range(1, most + 1) for c in combinations_with_replacement(gains, k))
        enough = [
            (sum(costs), len(costs))
            for costs in every
            if sum(costs) <= budget and sum(map(gains.get, costs)) >= 1 + Fraction(exceed, 8)
        ]
        offers = [Offer(*offer) for offer in gains.items()]
        found = cheapest(offers, budget, most, exceed, Deadline.after(60))
        assert (found and (sum(found), len(found))) == min(enough, default=None)
        solved += bool(found)
    assert 30 < solved < 140


def first_by_solver(rule, property, agents, items):
    search = SequentialSearch(rule, property_of(property))
    for size in (Size(n, m) for m in range(1, items + 1) for n in range(2, agents + 1)):
        if any(search.examine(size, piece) for piece in search.pieces(size)):
            return size
    return None


@pytest.mark.parametrize("property", [*FAIRNESS, Property.LOWER_QUOTA])
def test_counting_finds_the_size_that_the_solver_finds(property):
    chance, sizes = random.Random(str(property)), set()
    for _ in range(7):
        usual = chance.choice([0, 0, 2, 3]) if property is Property.WEF1 else chance.randint(1, 3)
        parts = [usual if chance.random() < 0.7 else chance.randint(1, 3) for _ in range(4)]
        pieces = "".join(f"t + {part}/4 if t == {t} else " for t, part in enumerate(parts))
        rule, agents = parse_rule(f"f(t)={pieces}t + 1/2"), chance.choice([2, 3, 3])
        assert can_count(rule, property, agents)
        counts = least_counts(rule, property, agents, 6, 60)
        assert (counts and counts.size) == first_by_solver(rule, property, agents, 6), rule.name
        assert counts is None or counterexample_at(rule, property, counts).property is property
        sizes.add(counts and counts.size)
    assert len(sizes) > 1


@pytest.mark.parametrize(
    ("rule", "encode", "agents"),
    [
        ("mwnw", relaxations.nash, 3),
        ("envy-cycle", relaxations.envy_cycle, 3),
        ("adjusted-winner", relaxations.adjusted_winner, 2),
    ],
)
def test_the_constraints_admit_what_the_rule_does(rule, encode, agents):
    chance = random.Random(5)
    weights = z3.Reals("w0 w1 w2")[:agents]
    rows = [[z3.Real(f"u{agent}{item}") for item in range(3)] for agent in range(agents)]
    facts, holds = encode(weights, rows)
    solver = Solver(facts)
    for _ in range(40):
        numbers = [[chance.randint(0, 4) for _ in range(3)] for _ in range(agents)]
        instance = Instance([chance.randint(1, 3) for _ in range(agents)], numbers)
        bundles = run_rule(rule, instance).bundles
        given = [weights[a] == real(instance.weights[a]) for a in range(agents)]
        for agent, item in product(range(agents), range(3)):
            given.append(rows[agent][item] == numbers[agent][item])
            given.append(holds[agent][item] == (item in bundles[agent]))
        assert solver.possible(*given), instance


@pytest.mark.parametrize("rule", ["mwnw", "envy-cycle", "adjusted-winner"])
def test_a_size_with_an_integer_counterexample_is_never_ruled_out(rule):
    chosen, refuted = parse_rule(rule), 0
    for property, size in product(
        map(property_of, [*FAIRNESS, "resource-monotonicity", "weight-monotonicity"]),
        [Size(2, 2), Size(2, 3)],
    ):
        tried = zip(range(500), samples(property, size), strict=False)
        if any(sample.replayed(chosen, property) for _, sample in tried):
            assert UnorderedSearch(chosen, property).lead(size) is not None
            refuted += 1
    assert refuted


def test_the_size_before_the_smallest_has_no_integer_counterexample():
    rule, property = parse_rule("quota"), Property.WEIGHT_MONOTONICITY
    chance = random.Random(6)
    assert first_by_solver(rule, property, 3, 4) == Size(3, 4)
    for _ in range(1000):
        weights = [chance.randint(1, 9) for _ in range(3)]
        rows = [[chance.randint(0, 3) for _ in range(3)] for _ in range(3)]
        raised = [*weights[:2], weights[2] + chance.randint(1, 3)]
        assert replay(rule, property, Instance(weights, rows), Instance(raised, rows)) is None
