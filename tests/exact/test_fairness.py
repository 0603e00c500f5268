"""Picking, the fairness notions and the conditions on prefixes, against their definitions."""

import math
import random
from fractions import Fraction

import pytest

import verify
from verify.exact.fairness import violations
from verify.exact.instance import Instance
from verify.exact.picking import pick_items
from verify.exact.properties import FAIRNESS, QUOTAS, Property
from verify.judge.notions import property_of


def wronged(weights, rows, bundles):
    found = set()
    for i, (row, w) in enumerate(zip(rows, weights, strict=True)):
        own = sum(row[item] for item in bundles[i])
        for j, (bundle, v) in enumerate(zip(bundles, weights, strict=True)):
            rival, helps = sum(row[item] for item in bundle), [0, *(row[item] for item in bundle)]
            if not any(own / w >= (rival - b) / v for b in helps):
                found.add(("wef1", i, j))
            if not any(own / w >= (rival - b) / v or (own + b) / w >= rival / v for b in helps):
                found.add(("wwef1", i, j))
        helps = [0, *(value for item, value in enumerate(row) if item not in bundles[i])]
        if not any(own >= w / sum(weights) * sum(row) - b for b in helps):
            found.add(("wprop1", i, None))
    return found


def random_case(chance, most_turns=8):
    weights = [Fraction(chance.randint(1, 6), chance.randint(1, 2)) for _ in range(5)]
    weights = weights[: chance.randint(1, 5)]
    turns = chance.randint(1, most_turns)
    rule = chance.choice(["adams", "webster", "jefferson", "quota"])
    sequence = [agent - 1 for agent in verify.sequence(rule, weights, turns).sequence]
    for _ in range(chance.randint(0, 3)):
        sequence[chance.randrange(turns)] = chance.randrange(len(weights))
    rows = [[Fraction(chance.randint(0, 4), k) for _ in sequence] for k in range(1, 6)]
    return weights, sequence, rows[: len(weights)]


def test_pickers_take_their_first_best_item():
    chance = random.Random(1)
    for _ in range(300):
        _, sequence, rows = random_case(chance)
        left, picks, tied = list(range(len(sequence))), [], []
        for turn, agent in enumerate(sequence):
            best = [k for k in left if rows[agent][k] == max(rows[agent][item] for item in left)]
            left.remove(best[0])
            picks.append(best[0])
            tied += [(turn, *best[:2])] * (len(best) > 1)
        picking = pick_items(sequence, rows)
        assert (list(picking.picks), list(picking.ties)) == (picks, tied)


def test_violations_are_those_of_the_definitions():
    chance, seen = random.Random(2), set()
    for _ in range(500):
        weights, owners, rows = random_case(chance)
        bundles = [[k for k, a in enumerate(owners) if a == i] for i in range(len(weights))]
        found = list(violations(Instance(weights, rows), bundles))
        assert {(v.notion, v.agent, v.other) for v in found} == wronged(weights, rows, bundles)
        assert all(has < needs for v in found for has, needs in v.inequalities)
        seen |= {v.notion for v in found}
    assert seen == set(FAIRNESS)


def breaks(property, t, w, i):
    """The conditions as Theorems 3.1 to 3.3 and the quota axioms print them."""
    share = w[i] / sum(w) * sum(t)
    rivals = [j for j in range(len(w)) if t[j] >= 2]
    removing = {j for j in rivals if Fraction(t[i], t[j] - 1) < w[i] / w[j]}
    copying = {j for j in rivals if Fraction(t[i] + 1, t[j]) < w[i] / w[j]}
    return {
        "wef1": bool(removing),
        "wwef1": any(w[i] >= w[j] for j in removing) or any(w[i] <= w[j] for j in copying),
        "wprop1": t[i] < share - 1,
        "lower-quota": t[i] < math.floor(share),
        "quota": not math.floor(share) <= t[i] <= math.ceil(share),
    }[property]


@pytest.mark.parametrize("property", FAIRNESS + QUOTAS)
def test_the_first_failing_prefix(property):
    chance, verdicts = random.Random(property.value), set()
    for _ in range(200):
        weights, sequence, _ = random_case(chance, most_turns=14)
        agents = range(len(weights))
        failures = [
            (length, i)
            for length in range(1, len(sequence) + 1)
            for i in agents
            if breaks(property, [sequence[:length].count(j) for j in agents], weights, i)
        ]
        if property in QUOTAS:
            failures = [(length, i) for length, i in failures if length == len(sequence)]
        found = property_of(property).check.shortfall(property, sequence, weights)
        assert ([(found.length, found.agent)] if found else []) == failures[:1]
        verdicts.add(bool(failures))
    assert verdicts == {True, False}


@pytest.mark.parametrize("notion", FAIRNESS)
def test_a_verdict_on_a_sequence_holds_for_allocations(notion):
    chance, statuses = random.Random(notion.value), set()
    for _ in range(200):
        weights, sequence, rows = random_case(chance)
        check = verify.check_sequence([agent + 1 for agent in sequence], weights, notion)
        if check.counterexample:
            rows = check.counterexample.before.instance.utilities
        unfair = {kind for kind, *_ in wronged(weights, rows, pick_items(sequence, rows).bundles)}
        assert check.status == ("refuted" if notion in unfair else "proved")
        statuses.add(check.status)
    assert len(statuses) == 2


def test_the_example_after_theorem_3_2():
    assert verify.check_sequence([1, 2, 2, 2, 2], [1, 2], Property.WWEF1).status == "proved"
    failure = verify.check_sequence([1, 2, 2, 2, 2], [1, 2], Property.WEF1).failure
    assert (failure.length, failure.agent, failure.picks, failure.other) == (5, 1, 1, 2)


def test_an_equality_that_floats_miss_is_wef1():
    division = verify.allocate([[1] * 5] * 2, sequence=[1, 2, 1, 1, 2], weights=[0.9, 0.3])
    assert (division.utilities, division.fairness["wef1"]) == ((3, 2), True)
