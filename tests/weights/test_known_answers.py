"""The paper's constructions, real orders, and irrational numbers."""

import csv
import random
from fractions import Fraction
from itertools import product
from math import isqrt

import pytest
from weights.cases import powered, random_problem
from weights.direct import Problem

from verify import InputError, Irrational, find_rules, find_weights
from verify.exact.counterexample import replay
from verify.exact.instance import Instance
from verify.exact.sequences import make_sequence

pytestmark = pytest.mark.usefixtures("in_process")
BEFORE, AFTER = [1, 2, 1, 3, 1], [1, 1, 2, 3, 1]
UTILITIES = [[10, 9, 8, 7, 0], [7, 10, 8, 9, 0], [0, 7, 10, 8, 9]]


def breaks_monotonicity(found, utilities):
    before, after = Instance(found.weights, utilities), Instance(found.raised, utilities)
    return replay(found.rule, "weight-monotonicity", before, after) is not None


@pytest.mark.parametrize("rule", ["jefferson", "webster", "quota"])
def test_propositions_4_2_and_5_2(rule):
    found = find_weights(BEFORE, rule, then=AFTER, raised_agent=1)
    assert found.smallest
    assert breaks_monotonicity(found, UTILITIES)


@pytest.mark.parametrize("rule", ["adams", "hill", "dean"])
def test_proposition_4_2_on_eight_turns(rule):
    assert find_weights(BEFORE, rule, then=AFTER, raised_agent=1).conflict == (3,)
    found = find_weights([1, 2, 3, *BEFORE], rule, then=[1, 2, 3, *AFTER], raised_agent=1)
    assert breaks_monotonicity(found, [[100, 99, 98, *row] for row in UTILITIES])
    opened = find_weights(BEFORE, rule, then=AFTER, raised_agent=1, opening=True)
    assert (opened.weights, opened.raised) == (found.weights, found.raised)


def test_proposition_b_1():
    found = find_weights("1,2,3,1,2,4,1", "quota", agents=9, then="1,2,1,2,3,1,4", raised_agent=1)
    utilities = [[3, 0, 0, 2, 0, 0, 1], [0, 3, 2, 0, 1, 0, 0], [0, 0, 2, 0, 0, 0, 1]]
    assert breaks_monotonicity(found, utilities + [[0, 0, 0, 0, 0, 1, 0]] * 6)
    assert found.smallest and sum(found.weights) < 24
    papers = [8, 7, 3, 1, 1, 1, 1, 1, 1]
    assert all(Fraction(papers[i - 1], papers[j - 1]) in r for (i, j), r in found.ratios.items())
    assert all(Fraction(9, papers[j - 1]) in span for j, span in found.raised_ratios.items())


def test_a_rise_cannot_delay_an_agent():
    found = find_weights(AFTER, "jefferson", then=BEFORE, raised_agent=1)
    assert found.conflict == (2, 5 + 2)
    assert any(line.startswith("  the rise needs w1'/w1 > 1") for line in found.explanation)


@pytest.mark.parametrize(
    ("name", "column", "rule"),
    [
        ("us_2010", "population", "hill"),
        ("us_2020", "population", "hill"),
        ("nz_2020", "votes", "webster"),
        ("nz_2023", "votes", "webster"),
        ("scotland_2019", "votes", "jefferson"),
        ("ni_2007", "seats", "jefferson"),
    ],
)
def test_true_weights_lie_in_every_range(data, name, column, rule):
    table, order = data / "orders" / f"{name}.csv", data / "orders" / f"{name}_order.csv"
    with table.open(encoding="utf-8") as file:
        true = [int(row[column]) for row in csv.DictReader(file)]
    found = find_weights(order, rule, agents=table, column=column, opening=rule == "hill")
    assert found.smallest
    assert all(least <= weight for least, weight in zip(found.weights, true, strict=True))
    assert len(found.ratios) == len(true) * (len(true) - 1) // 2
    assert all(Fraction(true[i - 1], true[j - 1]) in r for (i, j), r in found.ratios.items())


def least_by_climbing(sequence, agents):
    """For Hill: raise a picker just past a rival, until no turn is left to complain."""
    weights, changed = [1] * agents, True
    while changed:
        counts, changed = [1] * agents, False
        for picker in sequence[agents:]:
            own = counts[picker] * (counts[picker] + 1)
            for rival, count in enumerate(counts):
                wanted = own * weights[rival] ** 2 + (rival < picker)
                if count * (count + 1) * weights[picker] ** 2 < wanted:
                    weights[picker] = isqrt((wanted - 1) // (count * (count + 1))) + 1
                    changed = True
            counts[picker] += 1
    return tuple(weights)


@pytest.mark.parametrize("seed", range(6))
def test_least_weights_beyond_enumeration(seed, monkeypatch):
    if seed % 2:  # as with very many agents, where the implied bounds are not worked out
        monkeypatch.setattr("verify.search.weights.by_bounds.MOST_AGENTS_FOR_RANGES", 0)
    rng = random.Random(seed)
    sequence = make_sequence("hill", [rng.randint(50, 999) for _ in range(8)], 80).sequence
    found = find_weights([agent + 1 for agent in sequence], "hill")
    assert found.weights == least_by_climbing(sequence, 8)


@pytest.mark.parametrize("shortest", [True, False])
def test_conflicts_beyond_enumeration(shortest, monkeypatch):
    if not shortest:
        monkeypatch.setattr("verify.search.weights.by_bounds._MOST_EDGES_FOR_SHORTEST", 0)
    rng, sizes = random.Random(1), []
    while len(sizes) < 8 or max(sizes) < 3:
        made = make_sequence("webster", [rng.randint(100, 999) for _ in range(7)], 50).sequence
        sequence, at = [agent + 1 for agent in made], rng.randrange(20, 49)
        sequence[at : at + 2] = sequence[at + 1], sequence[at]
        if conflict := set(find_weights(sequence, "webster", agents=7).conflict):
            problem = Problem("webster", sequence, 7)
            assert not problem.possible(conflict)
            assert all(problem.possible(conflict - {turn}) for turn in conflict)
            sizes.append(len(conflict))


def with_ties_both_ways():
    """Hill on (√3, 1) ties at f(2)/f(1) and at f(9)/f(5). Each agent wins one of these."""
    picks = [(Fraction(t * (t + 1), 3), t > 2, 1) for t in range(12)]
    picks += [(Fraction(t * (t + 1)), t < 5, 2) for t in range(7)]
    return [agent for *_, agent in sorted(picks)][:17]


@pytest.mark.parametrize("rule", ["hill", "f(t)=sqrt(t*t+t)+0*sqrt(2)"])
def test_ties_that_force_irrational_weights(rule):
    sequence = with_ties_both_ways()
    assert find_weights(sequence, rule).realizable is False
    found = find_weights(sequence, rule, ties="any")
    root, one = found.weights
    assert isinstance(root, Irrational) and one == 1 and not found.smallest
    assert Fraction(17320508075, 10**10) < root < Fraction(17320508076, 10**10)
    assert float(root) == pytest.approx(3**0.5)
    assert root in found.ratio(1, 2) and "1.7320508075" not in found.ratio(1, 2)
    assert str(root) == "sqrt(3)" if rule == "hill" else str(root).startswith("f(")
    assert ("no integer weights exist" in found.notes[0]) == (rule == "hill")


@pytest.mark.parametrize(
    ("rule", "disguised"),
    [("hill", "f(t)=sqrt(t*t+t)+0*sqrt(2)"), ("webster", "f(t)=t+1/2+sqrt(2)-sqrt(2)")],
)
def test_a_function_whose_values_are_only_known_as_reals(rule, disguised):
    rng = random.Random(rule)
    for case in range(25):
        problem = random_problem(rng, rule, rise=case % 2)
        asked = {"agents": problem.agents, "ties": problem.ties, "then": problem.then}
        plain, hidden = (
            find_weights(problem.sequence, name, raised_agent=problem.raised, **asked)
            for name in (rule, disguised)
        )
        assert hidden.realizable is not None
        for part in ("weights", "raised", "smallest", "conflict", "ratios", "raised_ratios"):
            assert getattr(hidden, part) == getattr(plain, part)


def test_an_irrational_shift():
    rule, sequence = "f(t)=t+1/sqrt(2)", (0, 1, 0, 2, 0, 1)
    found = find_weights([agent + 1 for agent in sequence], rule)
    working = [
        weights
        for weights in product(range(1, 9), repeat=3)
        if make_sequence(rule, weights, 6).sequence == sequence
    ]
    assert found.weights == tuple(map(min, zip(*working, strict=True)))
    assert all(Fraction(w[0], w[1]) in found.ratio(1, 2) for w in working)
    assert str(found.ratio(1, 2)) == "[f(2)/f(1), f(3)/f(1))"


def test_a_function_that_goes_wrong_late():
    with pytest.raises(InputError, match="not a divisor function at t = 150"):
        find_weights([1] * 200, "f(t)=t+1 if t<150 else t+2")


def test_ratios_either_way_round():
    found = find_weights("A,B,C,A,B,A,C,A", "hill", agents=["A", "B", "C"])
    (up,), (down,) = found.ratio("A", "B").intervals, found.ratio(2, 1).intervals
    assert powered(up.low, 2) * powered(down.high, 2) == 1
    assert (up.low_closed, up.high_closed) == (down.high_closed, down.low_closed) == (True, False)
    assert str(found.ratio(2, 2)) == "[1, 1]"
    assert str(find_weights("1", "jefferson", agents=2).ratio(2, 1)) == "(0, 1]"
    with pytest.raises(InputError, match="no agent 0"):
        found.ratio(0, 1)


def test_each_rule_at_once():
    table = find_rules(BEFORE)
    assert list(table) == ["adams", "jefferson", "webster", "hill", "dean", "quota"]
    for rule, found in table.items():
        assert found.realizable == Problem(rule, BEFORE, 3).possible()
        assert found.weights == find_weights(BEFORE, rule).weights
