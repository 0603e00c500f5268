"""The definitions, evaluated, against the executor: two separate readings of the paper."""

import itertools
import random
from fractions import Fraction

import pytest

from verify import model
from verify.exact.allocation import run_rule
from verify.exact.fairness import first_violation
from verify.exact.instance import Instance
from verify.exact.properties import Property
from verify.exact.rules import FixedSequence, parse_rule
from verify.exact.sequences import make_sequence
from verify.judge.notions import property_of
from verify.logic import evaluate, table
from verify.model.claims import NOTIONS

CONDITIONS = {
    Property.WEF1: model.wef1_condition,
    Property.WWEF1: model.wwef1_condition,
    Property.WPROP1: model.wprop1_condition,
}
FAMILIES = {
    **{name: model.divisor_method(function) for name, function in model.TRADITIONAL.items()},
    "quota": model.quota_method,
    "power-mean:2,1/3": model.divisor_method(model.power_mean(2, Fraction(1, 3))),
    "power-mean:0,1/4": model.divisor_method(model.power_mean(0, Fraction(1, 4))),
    "power-mean:-1,1/5": model.divisor_method(model.power_mean(-1, Fraction(1, 5))),
}


def instances(count, seed, agents=(1, 3), items=(1, 4), weights=(1, 4), values=(0, 3)):
    rng = random.Random(seed)
    for _ in range(count):
        n, m = rng.randint(*agents), rng.randint(*items)
        rows = [[rng.randint(*values) for _ in range(m)] for _ in range(n)]
        yield Instance([rng.randint(*weights) for _ in range(n)], rows), rng


def terms(instance):
    return instance.n, instance.m, table(instance.weights), table(instance.utilities)


def from_one(values):
    return table([value + 1 for value in values])


def owners_of(bundles):
    owner = {item: agent for agent, bundle in enumerate(bundles) for item in bundle}
    return tuple(owner[item] for item in sorted(owner))


def meeting(relation, n, m):
    """Every function from m items or turns to n agents that the relation accepts."""
    every = itertools.product(range(n), repeat=m)
    return [values for values in every if evaluate(relation(from_one(values)))]


@pytest.mark.parametrize("name", FAMILIES)
def test_a_family_holds_the_executors_sequence_alone(name):
    for instance, _ in instances(12, name, agents=(2, 3), items=(3, 4), weights=(1, 6)):
        n, m, w, _ = terms(instance)
        expected = make_sequence(parse_rule(name), instance.weights, m).sequence
        assert meeting(FAMILIES[name](n, m, w), n, m) == [tuple(expected)]


def test_a_sequence_produces_the_executors_allocation_alone():
    for instance, rng in instances(25, 1):
        n, m, _, u = terms(instance)
        sequence = tuple(rng.randrange(n) for _ in range(m))
        expected = owners_of(run_rule(FixedSequence(sequence), instance).bundles)
        assert meeting(model.produces(m, from_one(sequence), u), n, m) == [expected]


@pytest.mark.parametrize("notion", NOTIONS)
def test_fairness_notions(notion):
    seen = set()
    for instance, rng in instances(150, 2, items=(1, 6), weights=(1, 6)):
        owners = [rng.randrange(instance.n) for _ in range(instance.m)]
        bundles = [[g for g, owner in enumerate(owners) if owner == i] for i in range(instance.n)]
        fair = first_violation(instance, bundles, notion) is None
        assert evaluate(NOTIONS[notion](*terms(instance), from_one(owners))) is fair
        seen.add(fair)
    assert seen == {True, False}


def test_conditions_on_prefixes_and_quota():
    seen = set()
    quotas = {Property.LOWER_QUOTA: model.meets_lower_quota, Property.QUOTA: model.meets_quota}
    for instance, rng in instances(150, 3, items=(1, 7), weights=(1, 6)):
        n, m, w, _ = terms(instance)
        sequence = [rng.randrange(n) for _ in range(m)]
        for property, condition in (CONDITIONS | quotas).items():
            check = property_of(property).check
            holds = check.shortfall(property, sequence, instance.weights) is None
            assert evaluate(condition(n, m, w, from_one(sequence))) is holds
            seen.add((property, holds))
    assert len(seen) == 10


def test_mwnw_accepts_the_executors_allocation_and_only_its_equals():
    for instance, _ in instances(25, 4, items=(1, 3), values=(0, 2)):
        n, m, *_ = arguments = terms(instance)
        allocation = run_rule("mwnw", instance)
        optima = meeting(model.mwnw(*arguments), n, m)
        assert owners_of(allocation.bundles) in optima
        for owners in optima:
            own = [
                sum(row[g] for g in range(m) if owners[g] == i)
                for i, row in enumerate(instance.utilities)
            ]
            assert [value > 0 for value in own] == [value > 0 for value in allocation.utilities]


def test_adjusted_winner():
    for instance, _ in instances(40, 5, agents=(2, 2), weights=(1, 1), values=(1, 5)):
        expected = owners_of(run_rule("adjusted-winner", instance).bundles)
        assert meeting(model.adjusted_winner(*terms(instance)), 2, instance.m) == [expected]


def test_envy_cycle_where_no_cycle_forms():
    defined = 0
    for instance, _ in instances(20, 6, agents=(2, 3), items=(2, 3), weights=(1, 1), values=(0, 6)):
        expected = owners_of(run_rule("envy-cycle", instance).bundles)
        accepted = meeting(model.envy_cycle(*terms(instance)), instance.n, instance.m)
        assert accepted in ([], [expected])
        defined += len(accepted)
    assert defined > 10


def moved_inserted_trimmed(sequence, agent, move):
    """The paper's own words: move her picks earlier, insert more, and trim the end."""
    reached, waiting = {sequence}, [sequence]
    while waiting:
        current = waiting.pop()
        changed = [(*current[:k], agent, *current[k:])[:-1] for k in range(len(current))]
        if move:
            changed += [
                (*current[:early], agent, *current[early:late], *current[late + 1 :])
                for late in range(len(current))
                for early in range(late)
                if current[late] == agent
            ]
        waiting += [one for one in set(changed) if one not in reached]
        reached.update(changed)
    return reached


def test_weight_consistency_is_move_insert_and_trim():
    same_order, never_behind = map(evaluate, (model.same_order_without, model.never_behind))
    every = list(itertools.product((1, 2, 3), repeat=5))
    as_function = {one: (None, *one).__getitem__ for one in every}
    # Agents 2 and 3 play the same part, so half of the old sequences are enough.
    for old in (one for one in every if [a for a in one if a != 1][:1] != [3]):
        first = as_function[old]
        accepted = {
            new
            for new, second in as_function.items()
            if never_behind(1)(5)(first)(second) and same_order(1)(5)(first)(second)
        }
        assert accepted == moved_inserted_trimmed(old, 1, move=True)


def test_population_consistency_is_insert_and_trim():
    same_order = evaluate(model.same_order_without)(3)(5)
    for old in itertools.product((1, 2), repeat=5):
        accepted = {
            new
            for new in itertools.product((1, 2, 3), repeat=5)
            if same_order((None, *old).__getitem__)((None, *new).__getitem__)
        }
        assert accepted == moved_inserted_trimmed(old, 3, move=False)
