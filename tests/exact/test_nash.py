import itertools
import math
import random
import re
from decimal import Context, Decimal
from fractions import Fraction

import pytest

import verify
from verify.base.deadline import Deadline, OutOfTime
from verify.base.errors import Undecided
from verify.exact import nash
from verify.exact.counterexample import replay
from verify.exact.instance import Instance
from verify.exact.nash.bounds import Frontier, Relaxation, Tangent
from verify.exact.nash.cover import cover
from verify.exact.nash.market import Market
from verify.exact.nash.partition import best_shares, partition
from verify.exact.nash.sweep import sweep
from verify.exact.nash.welfare import LOG_BITS, compare_welfare, log_above, log_bounds
from verify.files import read_instance

VOTES = [1443545, 738275, 226757, 219031, 75020, 43449, 42613, 33630, 28429, 24387]


def values_of(rows, owners):
    values = [0] * len(rows)
    for item, agent in enumerate(owners):
        values[agent] += rows[agent][item]
    return values


def all_optima(weights, rows):
    """By the definition and its footnote, in lexicographic order; unvalued items go to agent 1."""
    choices = [range(len(rows)) if any(column) else [0] for column in zip(*rows, strict=True)]
    by_merit = {}
    for owners in itertools.product(*choices):
        values = values_of(rows, owners)
        served = [bool(value) for value in values]
        product = math.prod(v**w for v, w in zip(values, weights, strict=True) if v)
        by_merit.setdefault((sum(served), *served, product), []).append(owners)
    return by_merit[max(by_merit)]


def owners_of(bundles):
    holder = {item: agent for agent, bundle in enumerate(bundles) for item in bundle}
    return tuple(holder[item] for item in range(len(holder)))


def random_instance(chance, least=0):
    agents = chance.randint(1, 4)
    items = chance.randint(agents * least, {1: 4, 2: 9, 3: 6, 4: 5}[agents])
    top = chance.choice([1, 2, 4, 30, 10**6])
    rows = [[chance.randint(least, top) for _ in range(items)] for _ in range(agents)]
    if chance.random() < 0.3:
        rows[-1] = rows[0]
    return [chance.randint(1, chance.choice([1, 2, 12])) for _ in rows], rows


def any_tangent(chance, market):
    return Tangent(market, [Fraction(chance.randint(0, sum(row))) for row in market.rows])


def is_within(gap, weights, rows, owners, best):
    """Whether the weighted geometric mean is at least 1 − gap times that of `best`."""
    ours, theirs = (math.prod(map(pow, values_of(rows, one), weights)) for one in (owners, best))
    return ours >= (1 - gap) ** sum(weights) * theirs


def test_the_search_finds_the_first_optimum_and_knows_whether_it_is_tied():
    chance = random.Random(1)
    for _ in range(250):
        weights, rows = random_instance(chance)
        optima = all_optima(weights, rows)
        bundles, gap, tied = nash.nash_bundles(Instance(weights, rows), None)
        assert (owners_of(bundles), gap, tied) == (optima[0], None, len(optima) > 1), rows


def test_the_shortcuts_for_many_optima_keep_optimality(monkeypatch):
    for name in ("_FEW_ALLOCATIONS", "_ORDERLY_WIDTH"):
        monkeypatch.setattr(nash, name, 0)
    monkeypatch.setattr(nash, "_FIRST_WIDTH", 1)
    chance = random.Random(2)
    for _ in range(120):
        weights, rows = random_instance(chance)
        optima = all_optima(weights, rows)
        bundles, gap, tied = nash.nash_bundles(Instance(weights, rows), None)
        assert (owners_of(bundles) in optima, gap, tied) == (True, None, len(optima) > 1), rows


def test_the_bounds_hold_whatever_the_guesses():
    chance, certified = random.Random(3), 0
    for _ in range(120):
        weights, rows = random_instance(chance, least=1)
        optima = all_optima(weights, rows)
        poor = [item % len(rows) for item in range(len(rows[0]))]
        market = Market(weights, rows, chance.choice([poor, optima[-1]]))
        any_tangent(chance, market).rule_out_takers()
        assert all(a in market.takers[item] for best in optima for item, a in enumerate(best))
        prices = {item: chance.randrange(sum(weights) << LOG_BITS) // 3 for item in range(9)}
        relaxation = Relaxation(market, prices, most_points=chance.choice([2, 3, 100]))
        if relaxation.shows_optimal(10**4):
            certified += 1
            assert tuple(market.owners) in optima
        assert sweep(relaxation, 10**4, merge_twins=False)
        assert (tuple(market.owners), market.tied) == (optima[0], len(optima) > 1)
    assert 20 < certified < 120


def test_the_gap_holds_wherever_the_search_stops(monkeypatch):
    monkeypatch.setattr(nash, "_FEW_ALLOCATIONS", 0)
    monkeypatch.setattr(nash, "_FIRST_WIDTH", 1)
    chance, steps, short = random.Random(10), [0], 0

    def check(_):
        steps[0] -= 1
        if steps[0] < 0:
            raise OutOfTime

    monkeypatch.setattr(Deadline, "check", check)
    for _ in range(60):
        weights, rows = random_instance(chance, least=1)
        best = all_optima(weights, rows)[0]
        monkeypatch.setattr(nash, "_ORDERLY_WIDTH", chance.choice([0, 256]))
        for steps[0] in (0, 10, 30, 100, 300):
            shown = []
            bundles, gap, _ = nash.nash_bundles(Instance(weights, rows), 1, shown.append)
            assert is_within(gap or 0, weights, rows, owners_of(bundles), best)
            assert shown == sorted(shown, reverse=True)
            assert gap in (None, shown[-1])
            short += not is_within(0, weights, rows, owners_of(bundles), best)
    assert short > 30


def test_each_ceiling_holds_from_a_poor_start():
    """Without the guide's good allocations, a ceiling that is too low would show."""
    chance, finished = random.Random(11), 0
    for _ in range(150):
        weights, rows = random_instance(chance, least=1)
        optima = all_optima(weights, rows)
        poor = [item % len(rows) for item in range(len(rows[0]))]
        narrow, covered = Market(weights, rows, poor), Market(weights, rows, poor)
        prices = {item: chance.randrange(sum(weights) << LOG_BITS) // 6 for item in range(9)}
        sweep(Relaxation(narrow, prices, 100), chance.randint(1, 3), merge_twins=True)
        near = [Fraction(v * chance.randint(8, 12), 10) for v in values_of(rows, optima[0])]
        tangent = chance.choice([Tangent(covered, near), any_tangent(chance, covered)])
        tangent.rule_out_takers()
        if cover(covered, tangent, chance.choice([1000, 4000, 10**6])):
            finished += 1
            assert (tuple(covered.owners), covered.tied) == (optima[0], len(optima) > 1)
        for market in (narrow, covered):
            assert is_within(market.gap, weights, rows, market.owners, optima[0])
    assert 50 < finished < 140


def test_the_best_shares_beat_all_others():
    chance = random.Random(8)
    for _ in range(300):
        weights = [chance.randint(1, chance.choice([2, 40])) for _ in range(chance.randint(1, 4))]
        total = chance.randint(len(weights), 16)
        products = {}
        for cuts in itertools.combinations(range(1, total), len(weights) - 1):
            shares = tuple(b - a for a, b in itertools.pairwise((0, *cuts, total)))
            products[shares] = math.prod(map(pow, shares, weights))
        assert products[best_shares(weights, total)] == max(products.values())


def test_identical_utilities_are_partitioned_at_best_from_any_start():
    chance, ties = random.Random(9), 0
    for _ in range(120):
        weights, rows = random_instance(chance, least=1)
        rows = [[value % 500 + 1 for value in rows[0]]] * len(rows)
        optima = all_optima(weights, rows)
        poor = [item % len(rows) for item in range(len(rows[0]))]
        market = Market(weights, rows, chance.choice([poor, optima[0], optima[-1]]))
        assert partition(market, 10**6)
        assert (tuple(market.owners) in optima, market.tied) == (True, len(optima) > 1), rows
        ties += market.tied
    assert 20 < ties < 100


def test_a_partition_claims_nothing_out_of_steps_or_where_utilities_differ():
    row, start = [5, 3, 2, 1], [0, 1, 0, 1]
    assert partition(Market([1, 2], [row, row], start), 1000)
    assert not partition(Market([1, 2], [row, row], start), 5)
    assert not partition(Market([1, 2], [row, row[::-1]], start), 1000)


def test_agents_who_agree_on_many_items_are_solved():
    chance = random.Random(0)
    row = [chance.randint(1, 100) for _ in range(24)]
    found = verify.allocate([row] * 6, "mwnw", weights=VOTES[:6])
    assert found.optimal
    assert found.fairness["wwef1"]
    assert sum(found.utilities) == sum(row)


def test_a_frontier_covers_every_bundle():
    chance = random.Random(4)
    for most_points in (2, 5, 1000):
        frontier, bundles = Frontier([0], [0]), [(0, 0)]
        for _ in range(8):
            value, price = chance.randint(1, 20), chance.randint(0, 20)
            frontier = frontier.extended(value, price, most_points)
            bundles += [(worth + value, cost + price) for worth, cost in bundles]
        points = list(zip(*frontier, strict=True))
        assert len(points) <= most_points
        assert all(any(v >= worth and c <= cost for v, c in points) for worth, cost in bundles)


def test_logarithms_are_enclosed():
    chance, precise = random.Random(5), Context(60)
    numbers = [*range(1, 300), *(chance.getrandbits(bits) + 1 for bits in range(8, 400))]
    for number in [*numbers, *((65 << shift) - 1 for shift in range(70))]:
        true = precise.multiply(precise.ln(Decimal(number)), 1 << LOG_BITS)
        low, high = log_bounds(number)
        assert low <= true <= high <= low + 2
        assert true <= log_above(number) <= true + 2 * number.bit_length() + 4


def test_products_are_compared_without_being_formed():
    huge = 10**30
    assert compare_welfare([4, 3], [2, 6], [huge, huge]) == 0
    assert compare_welfare([4, 3], [2, 6], [huge + 1, huge]) == 1
    assert compare_welfare([8, 2], [2, 16], [3 * huge, 2 * huge]) == 0
    assert compare_welfare([huge + 1, huge - 1], [huge, huge], [7, 7]) == -1


def test_a_difference_that_floats_cannot_see_decides():
    rows = [[2, 1, 1]] * 2
    for weights, utilities in (([10**40, 1], (3, 1)), ([1, 10**40], (1, 3))):
        assert verify.allocate(rows, "mwnw", weights=weights).utilities == utilities
    ones = [[1] * 9] * 2
    assert verify.allocate(ones, "mwnw", weights=[10**40, 10**40 + 1]).utilities == (4, 5)


def test_numbers_beyond_the_range_of_floats_work():
    chance = random.Random(6)
    for _ in range(12):
        rows = [[10 ** chance.choice([0, 1, 17, 400]) for _ in range(5)] for _ in range(3)]
        bundles, gap, _ = nash.nash_bundles(Instance([1, 2, 1], rows), None)
        assert (owners_of(bundles), gap) == (all_optima([1, 2, 1], rows)[0], None)
        assert nash.nash_bundles(Instance([1, 10**400, 10**200], rows), None)[1] is None


def test_rational_weights_are_proportions():
    rows = [[3, 2, 2, 2, 5], [2, 2, 1, 1, 4]]
    found = verify.allocate(rows, "mwnw", weights=["1/3", "5/6"])
    assert (
        owners_of([[item - 1 for item in b] for b in found.bundles]) == all_optima([2, 5], rows)[0]
    )


def test_identical_items_are_shared_as_the_greatest_gains_say():
    counts = [1] * 6
    for _ in range(24 - 6):
        gains = [w * math.log((t + 1) / t) for w, t in zip(VOTES, counts, strict=False)]
        counts[gains.index(max(gains))] += 1
    found = verify.allocate([[1] * 24] * 6, "mwnw", weights=VOTES[:6], timeout=None)
    assert (list(found.utilities), found.optimal, found.tied_optimum) == (counts, True, True)


def test_ten_agents_and_forty_items_with_votes_as_weights_are_solved():
    chance = random.Random(7)
    rows = [[chance.randint(1, 100) for _ in range(40)] for _ in VOTES]
    found = verify.allocate(rows, "mwnw", weights=VOTES, timeout=None)
    assert found.optimal
    assert found.fairness["wwef1"]
    mirrored = verify.allocate([row[::-1] for row in rows[::-1]], "mwnw", weights=VOTES[::-1])
    assert mirrored.utilities == found.utilities[::-1]


@pytest.mark.parametrize("name", ["4_7_103052", "4_10_103693", "5_8_94090", "5_18_79362"])
def test_spliddit(data, name):
    instance = read_instance(data / "spliddit" / f"{name}.csv").instance
    bundles, gap, _ = nash.nash_bundles(instance, None)
    assert gap is None
    rows, owners = instance.scaled, owners_of(bundles)
    if instance.m == 7:
        assert owners == all_optima([1] * 4, rows)[0]
    best = math.prod(values_of(rows, owners))
    for first, second in itertools.combinations(range(instance.m), 2):
        for a, b in itertools.product(range(instance.n), repeat=2):
            changed = list(owners)
            changed[first], changed[second] = a, b
            assert math.prod(values_of(rows, changed)) <= best


def test_out_of_time_it_gives_an_allocation_and_its_gap(cli, tmp_path):
    chance = random.Random(12)
    common = [chance.randint(100, 1000) for _ in range(40)]
    rows = [[round(value * chance.uniform(0.99, 1.01)) for value in common] for _ in range(10)]
    (path := tmp_path / "alike.json").write_text(str(rows))
    outcome = cli("allocate", path, "--rule", "mwnw", "--timeout", "1e-9", "--json")
    assert (outcome.status, outcome.json["optimal"]) == (3, False)
    assert sorted(itertools.chain(*outcome.json["bundles"])) == list(range(1, 41))
    assert "0" not in outcome.json["utilities"]
    for extra in ([], ["--csv"], ["--rule", "mwnw"]):
        told = cli("allocate", path, "--timeout", "1e-9", *extra)
        assert (told.status, "not proved optimal" in told.out.lower()) == (3, True)
        percent = re.search(r"at most ([\d.]+)% below the optimum", told.out + told.err)[1]
        assert 0 < Fraction(percent) / 100 == Fraction(outcome.json["gap"]) < 1
    shown = []
    solved = verify.allocate(
        [row[:8] for row in rows[:3]], "mwnw", progress=lambda what, *_: shown.append(what)
    )
    assert (solved.to_json()["gap"], "below the optimum" in shown[-1]) == ("0", True)


def test_an_unproved_optimum_is_never_a_counterexample():
    instance = Instance([100, 1, 1, 1], [[1] * 4] * 4)
    assert replay("mwnw", "wprop1", instance).agent == 0
    with pytest.raises(Undecided):
        replay("mwnw", "wprop1", instance, timeout=1e-9)
