import random
from fractions import Fraction

import pytest

import verify
from verify.base.errors import InputError
from verify.exact import picking, sequences

HALF = Fraction(1, 2)
# For each rule a power k, and f(t)^k.
DIVISORS = {
    "adams": (1, lambda t: t),
    "jefferson": (1, lambda t: t + 1),
    "webster": (1, lambda t: t + HALF),
    "hill": (2, lambda t: t * (t + 1)),
    "dean": (1, lambda t: t * (t + 1) / (t + HALF)),
    "f(t)=t+1/3": (1, lambda t: t + Fraction(1, 3)),
    "f(t)=t if t<=1 else t+1": (1, lambda t: t if t <= 1 else t + 1),
    "power-mean:2,1/2": (2, lambda t: HALF * t**2 + HALF * (t + 1) ** 2),
    "power-mean:0,1/3": (3, lambda t: t * (t + 1) ** 2),
    "power-mean:-1,1/2": (1, lambda t: t * (t + 1) / (t + HALF)),
    # Hill's function in disguise, so that it is compared by intervals.
    "f(t)=sqrt(t*(t+1))+sqrt(2)-sqrt(2)": (2, lambda t: t * (t + 1)),
}


def by_definition(rule, weights, turns, tie_weights=None, held=None):
    power, f = DIVISORS["jefferson" if rule == "quota" else rule]
    counts, sequence, ties = list(held or [0] * len(weights)), [], []
    for turn in range(1, turns + 1):
        agents = [i for i, weight in enumerate(weights) if weight]
        if rule == "quota":
            agents = [
                i for i in agents if counts[i] * sum(weights) < weights[i] * (sum(counts) + 1)
            ]
        quotients = {i: Fraction(f(counts[i])) / weights[i] ** power for i in agents}
        tied = [i for i in agents if quotients[i] == min(quotients.values())]
        if len(tied) > 1:
            ties.append((turn, tuple(i + 1 for i in tied)))
        if tie_weights:
            tied.sort(key=lambda i: Fraction(f(counts[i])) / tie_weights[i] ** power)
        counts[tied[0]] += 1
        sequence.append(tied[0] + 1)
    return tuple(sequence), ties


@pytest.mark.parametrize("rule", [*DIVISORS, "quota"])
def test_the_sequences_follow_the_definition(rule, monkeypatch):
    chance = random.Random(rule)
    for _ in range(20 if "sqrt" in rule else 80):
        monkeypatch.setattr(sequences, "_BATCH", chance.choice([1, 7, 1000]))
        monkeypatch.setattr(sequences, "_FIRST_BITS", chance.choice([1, 32]))
        base, unit = chance.choice([(0, 1), (0, 1), (0, Fraction(1, 7)), (10**25, 1)])
        weights = [
            (chance.randint(1, 3) * base + chance.randint(0, 6)) * unit
            for _ in range(chance.randint(1, 6))
        ]
        weights[chance.randrange(len(weights))] += unit
        extras = {
            "tie_weights": chance.choice([None, [chance.randint(1, 4) for _ in weights]]),
            "held": chance.choice([None, [chance.choice([0, 1, 2, 3, 30]) for _ in weights]]),
        }
        turns = chance.randint(0, 25)
        order = verify.sequence(rule, weights, turns, **extras)
        assert (order.sequence, order.ties) == by_definition(rule, weights, turns, **extras)
        assert order.counts == tuple(order.sequence.count(i + 1) for i in range(len(weights)))
        assert order.ties.turns == [tie.turn for tie in order.ties]


def test_a_tie_that_floats_miss_under_jefferson():
    order = verify.sequence("jefferson", [0.3, 0.1], 4)
    assert (order.sequence, order.ties) == ((1, 1, 1, 2), [(3, (1, 2))])


def test_a_tie_between_square_roots_under_hill():
    assert verify.sequence("hill", [1, 6], 10).ties == [(1, (1, 2)), (10, (1, 2))]


def test_the_quota_method_on_decimals():
    assert verify.sequence("quota", [0.6, 0.3, 0.1], 5).counts == (3, 2, 0)


def test_the_quota_method_reports_ties_on_the_way():
    order = verify.sequence("quota", [720, 720, 120, 120], 8)
    assert order.ties == [(1, (1, 2)), (3, (1, 2)), (5, (1, 2)), (7, (3, 4)), (8, (1, 2))]


@pytest.mark.parametrize("rule", ["adams", "jefferson", "webster", "hill", "dean", "quota"])
def test_more_tied_agents_than_turns(rule):
    order = verify.sequence(rule, [1] * 5, 2)
    assert (order.sequence, order.counts) == ((1, 2), (1, 1, 0, 0, 0))
    assert order.ties == [(1, (1, 2, 3, 4, 5)), (2, (2, 3, 4, 5))]


@pytest.mark.parametrize("rule", ["adams", "hill", "quota"])
def test_an_agent_of_weight_zero_is_listed_and_never_picks(rule):
    order = verify.sequence(rule, {"idle": 0, "busy": 2}, 3)
    assert (order.agents, order.counts, order.names) == (("idle", "busy"), (0, 3), ("busy",) * 3)


def test_a_tie_weight_of_zero_loses():
    assert verify.sequence("jefferson", [1, 1], 2, tie_weights=[0, 1]).sequence == (2, 1)


@pytest.mark.parametrize(
    ("mean", "name"),
    [("1,1", "adams"), ("1,0", "dhondt"), ("1,1/2", "Sainte-Laguë"), ("0,0.5", "HILL")],
)
def test_power_means_include_the_traditional_methods(mean, name):
    ours, theirs = (verify.sequence(r, [1, 6, 35], 60) for r in (f"power-mean:{mean}", name))
    assert (ours.sequence, ours.ties) == (theirs.sequence, theirs.ties)


def test_a_function_that_misbehaves_late_is_caught_when_it_is_used():
    rule = "f(t)=t+1 if t<1000 else t+2"
    assert verify.sequence(rule, [1], 500).counts == (500,)
    with pytest.raises(InputError, match="not a divisor function at t = 1000"):
        verify.sequence(rule, [1], 1001)


def test_an_equality_that_cannot_be_certified_is_undecided(cli):
    rule = "f(t)=(t+1)*2**sqrt(2)/2**sqrt(2)"
    outcome = cli("sequence", "--rule", rule, "--weights", "1,2", "--turns", 3)
    assert (outcome.status, outcome.out) == (3, "")
    assert outcome.err.startswith("Undecided")


def test_picking_from_parts_of_the_rankings_follows_the_definition(monkeypatch):
    chance = random.Random(0)
    for _ in range(200):
        monkeypatch.setattr(picking, "_SAMPLED", chance.choice([1, 2, 3]))
        monkeypatch.setattr(picking, "_TOP", chance.choice([2, 16]))
        items, top = chance.randint(1, 40), chance.choice([1, 5, 1000])
        rows = [[chance.randint(0, top) for _ in range(items)] for _ in range(2)]
        rows.append(rows[0])
        orders = chance.choice([None, [chance.sample(range(items), items) for _ in rows]])
        turns, picks, ties = chance.choices(range(3), k=items), [], []
        for turn, agent in enumerate(turns):
            free = [j for j in (orders[agent] if orders else range(items)) if j not in picks]
            most = max(rows[agent][j] for j in free)
            best = [j for j in free if rows[agent][j] == most]
            picks.append(best[0])
            ties += [(turn, *best[:2])] * (len(best) > 1)
        found = picking.pick_items(turns, rows, orders)
        assert (found.picks, found.ties) == (tuple(picks), tuple(ties))
