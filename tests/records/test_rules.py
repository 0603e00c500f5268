"""Each rule's executor against its term, and priorities against picking turn by turn."""

import random
from fractions import Fraction
from itertools import product

import pytest

from verify import allocate, find_weights, sequence
from verify.judge.content import value_at
from verify.judge.methods import METHODS, rule_of

TYPED = ["f(t)=t+1/3", "f(t)=t if t<=1 else t+1", "power-mean:2,1/2", "score=t-k*w/W+1/n"]
RECORDS = [*(method for method in METHODS if method.family is not None), *map(rule_of, TYPED)]


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.name)
def test_the_term_allows_the_executors_sequence_and_no_other(record):
    rng = random.Random(record.name)
    for agents, turns in (2, 4), (3, 3), (1, 2), (2, 3):
        weights = [Fraction(rng.randint(1, 6), 2) for _ in range(agents)]
        every = product(range(1, agents + 1), repeat=turns)
        allowed = [one for one in every if value_at(record.family, agents, turns, weights, one)]
        assert allowed == [sequence(record.name, weights, turns).sequence], weights


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.name)
def test_a_rule_is_found_by_its_content(record):
    for term in record.term, record.family:
        found = rule_of(term)
        assert type(found.executor) is type(record.executor)
        assert sequence(term, [5, 3, 2], 12).sequence == sequence(record.name, "5,3,2", 12).sequence


SCORES = {
    "adams": lambda t, share, k: t / share,
    "hill": lambda t, share, k: t * (t + 1) / share**2,
    "dean": lambda t, share, k: t * (t + 1) / (t + Fraction(1, 2)) / share,
    "jefferson": lambda t, share, k: (t + 1) / share,
    "quota": lambda t, share, k: (t >= share * k, (t + 1) / share),
    "round-robin": lambda t, share, k: t,
    "score=t-k*w/W": lambda t, share, k: t - k * share,
}


@pytest.mark.parametrize("rule", SCORES)
def test_a_priority_settles_each_tie(rule):
    rng = random.Random(rule)
    for attempt in range(30):
        weights = [rng.randint(1, 4) for _ in range(rng.randint(2, 5))]
        order = rng.sample(range(len(weights)), len(weights))
        priority = [agent + 1 for agent in order]
        if attempt % 2:
            order, priority = sorted(sorted(order), key=lambda a: -weights[a]), "heavier"
        turns = []
        for k in range(1, 10):
            scores = [
                SCORES[rule](turns.count(a + 1), Fraction(weights[a], sum(weights)), k)
                for a in order
            ]
            turns.append(order[scores.index(min(scores))] + 1)
        assert list(sequence(rule, weights, 9, priority=priority).sequence) == turns
        division = allocate([[1] * 9] * len(weights), rule, weights=weights, priority=priority)
        assert list(division.sequence) == turns


@pytest.mark.parametrize("rule", ["adams", "hill", "dean"])
def test_with_fewer_seats_than_parties_the_heaviest_get_them(rule):
    """As the package apportionment gives them."""
    votes = [310, 1200, 45, 980, 770]
    assert sequence(rule, votes, 3).counts == (1, 1, 1, 0, 0)
    order = sequence(rule, votes, 3, priority="heavier")
    assert order.counts == (0, 1, 0, 1, 1)
    found = find_weights(order.sequence, rule, agents=5, priority="heavier")
    assert all(
        Fraction(votes[i - 1], votes[j - 1]) in span for (i, j), span in found.ratios.items()
    )
