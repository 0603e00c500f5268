"""Priorities, and the rules and notions beyond the paper's, against a grid of weights."""

import random
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product

import pytest

from verify import InputError, find_weights, plot_weights, sequence
from verify.judge.content import value_at
from verify.judge.notions import property_of
from verify.logic import all_of, forall, lam, upto
from verify.model import divisor_method, picks, quota_method, quota_of
from verify.model.variables import i, k, m, n, pi, t, w

pytestmark = pytest.mark.usefixtures("in_process")
GRID = list(product([1, 2, 3, 4, 6, 7, 16], repeat=3))
WRAPPED_QUOTA = lam(n, m, w, pi, all_of(n >= 1, quota_method(n, m, w, pi)))
NEAR_QUOTA = lam(
    n, m, w, pi, forall(upto(k, m), upto(i, n), 2 * picks(pi, i, k) <= 2 * quota_of(n, w, i, k) + 1)
)


def compare(find, works, runs, count):
    """On true sequences and disturbed ones. Returns what was found."""
    rng, findings = random.Random(0), []
    for attempt in range(count):
        turns = list(runs(rng.choice(GRID))[: rng.randint(2, 7)])
        while rng.random() < 0.5:
            turns[rng.randrange(len(turns))] = rng.randint(1, 3)
        turns = turns if attempt else [1, 1, 1, 2, 2, 2, 2]
        found = find(turns)
        inside = [weights for weights in GRID if works(weights, turns)]
        assert found.realizable is not None, found.reason
        assert works(found.weights, turns) if found.realizable else not inside, turns
        assert found.realizable or found.explanation
        for weights in inside:
            assert not found.smallest or sum(found.weights) <= sum(weights)
            for (a, b), span in (found.ratios or {}).items():
                assert Fraction(weights[a - 1], weights[b - 1]) in span
        findings.append(found.realizable)
    assert Counter(findings).keys() == {True, False}


@pytest.mark.parametrize(
    ("rule", "priority", "count"),
    [
        *product(["adams", "webster", "hill", "round-robin"], ["heavier", "3,1,2"], [40]),
        *product(["quota", "score=t-k*w/W"], ["heavier", "3,1,2"], [7]),
        ("dyadic", None, 80),
        ("dyadic", "2,3,1", 40),
        ("score=(2*t+1)/w", None, 10),
        ("score=(t+1)/(w+1)", None, 10),
    ],
)
def test_rules(rule, priority, count):
    @cache
    def runs(weights):
        return sequence(rule, weights, 7, priority=priority).sequence

    def find(turns):
        return find_weights(turns, rule, agents=3, priority=priority)

    compare(find, lambda weights, turns: list(runs(weights)[: len(turns)]) == turns, runs, count)


@pytest.mark.parametrize(
    "notion",
    ["wef:1/2,1/2", "wef:1/3,0", "wef:1,1", "wprop:1/3,0", "wprop:0,1/2", "ef1", "efx", "prop1"],
)
def test_notions(notion, monkeypatch):
    monkeypatch.setattr("verify.search.weights.solve._SECONDS_FOR_Z3_ON_ENVY", 60)
    record = property_of(notion)
    for turns in random.Random(notion).sample(list(product([1, 2, 3], repeat=4)), 7):
        found = find_weights(turns, property=notion, agents=3)
        tried = [found.weights] if found.realizable else GRID[::3]
        met = (value_at(record.prefix.condition, 3, 4, weights, turns) for weights in tried)
        assert any(met) == found.realizable


def test_users_terms():
    @cache
    def runs(weights):
        return sequence("quota", weights, 7).sequence

    def by_quota(weights, turns):
        return list(runs(weights)[: len(turns)]) == turns

    def near(weights, turns):
        return all(
            (2 * turns[:length].count(agent) - 1) * sum(weights) <= 2 * weight * length
            for length in range(1, len(turns) + 1)
            for agent, weight in enumerate(weights, 1)
        )

    compare(lambda s: find_weights(s, WRAPPED_QUOTA, agents=3), by_quota, runs, 5)
    compare(lambda s: find_weights(s, property=NEAR_QUOTA, agents=3), near, runs, 5)
    third = find_weights("1,2,1", "f(t)=t+1/3")
    assert find_weights("1,2,1", divisor_method(lam(t, t + Fraction(1, 3)))) == third
    assert find_weights("1,2,1", lambda t: t + Fraction(1, 3)) == third


def test_a_rise_under_the_dyadic_rule():
    @cache
    def runs(weights):
        return sequence("dyadic", weights, 4).sequence

    grid = list(product(range(1, 17), repeat=2))
    pairs = {
        (runs((a, b)), runs((higher, b)))
        for a, b in grid
        for higher in (*range(a + 1, 18), 40, 999)
    }
    for first, second in product({runs(weights) for weights in grid}, repeat=2):
        found = find_weights(first, "dyadic", agents=2, then=second, raised_agent=1)
        assert found.realizable == ((first, second) in pairs)


def test_the_heavier_agent_first_fixes_the_order_of_the_weights():
    assert find_weights("2,1,3", "adams").realizable is False
    found = find_weights("2,1,3", "adams", priority="heavier")
    assert found.weights == (1, 2, 1) and found.to_json()["priority"] == "heavier"
    assert "<svg" in plot_weights(found)


@pytest.mark.parametrize(
    ("asked", "why"),
    [
        ({"property": "upper-quota"}, "every sequence meets it"),
        ({"property": "weight-monotonicity"}, "property of a rule"),
        ({"property": "wef1", "priority": "2,1"}, "no bearing"),
        ({"rule": "dyadic", "ties": "any"}, "no ties"),
        ({"rule": "adams", "ties": "any", "priority": "heavier"}, "either way"),
        ({"rule": "adams", "priority": "2,2"}, "twice"),
        ({"rule": "mwnw"}, "does not make a picking sequence"),
    ],
)
def test_what_cannot_be_served_is_explained(asked, why):
    with pytest.raises(InputError, match=why):
        find_weights("1,2", **asked)
