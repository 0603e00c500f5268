"""Each notion's fast checks and condition on prefixes, against its term."""

import random
from fractions import Fraction
from itertools import product

import pytest

from verify import check_sequence, model
from verify.exact.allocation import run_rule
from verify.exact.instance import Instance
from verify.exact.rules import FixedSequence
from verify.judge.content import value_at
from verify.judge.notions import NOTIONS, WITH_PARAMETERS, property_of
from verify.suites import catalogue

PARAMETERS = [(0, 0), (1, 1), (Fraction(1, 2), Fraction(1, 2)), (Fraction(2, 3), Fraction(1, 5))]
RECORDS = [
    *NOTIONS,
    *(property_of(f"{stem}:{x},{y}") for stem in WITH_PARAMETERS for x, y in PARAMETERS),
]
CHECKED = [record for record in RECORDS if record.check]
ON_PREFIXES = [record for record in RECORDS if record.prefix]


def drawn(rng, most_turns):
    """Weights, and turns from 0. Few turns are needed for a strict notion ever to hold."""
    weights = [Fraction(rng.randint(1, 6), 2) for _ in range(rng.choice([1, 2, 2, 3, 3]))]
    return weights, [rng.randrange(len(weights)) for _ in range(rng.randint(1, most_turns))]


def from_one(agents):
    return [agent + 1 for agent in agents]


@pytest.mark.parametrize("record", CHECKED, ids=str)
def test_counting_picks_is_evaluating_the_condition(record):
    rng, seen = random.Random(record.name), set()
    for attempt in range(25):
        weights, turns = drawn(rng, 7) if attempt else ([1, 1], [0] * 9)
        met = value_at(record.condition, len(weights), len(turns), weights, from_one(turns))
        assert (record.check.shortfall(record, turns, weights) is None) == met, (weights, turns)
        seen.add(met)
    assert seen == {True, False}


@pytest.mark.parametrize("record", [one for one in ON_PREFIXES if one.check], ids=str)
def test_the_check_of_an_allocation_is_evaluating_the_term(record):
    rng, seen = random.Random(record.name), set()
    for attempt in range(25):
        weights, owners = drawn(rng, 6) if attempt else ([1, 1], [0] * 12)
        rows = [[rng.randint(not attempt, 2) for _ in owners] for _ in weights]
        bundles = [[g for g, own in enumerate(owners) if own == i] for i in range(len(weights))]
        fair = value_at(record.term, len(weights), len(owners), weights, rows, from_one(owners))
        wrong = record.check.violation(record, Instance(weights, rows), bundles)
        assert (wrong is None) == fair, (weights, rows, owners)
        assert fair or all(has < needs for has, needs in wrong.inequalities)
        seen.add(fair)
    assert seen == {True, False}


@pytest.mark.parametrize("record", [one for one in ON_PREFIXES if one.check], ids=str)
def test_a_verdict_on_a_sequence_is_that_of_playing_it(record):
    rng = random.Random(record.name)
    for _ in range(5):
        weights, turns = drawn(rng, 4)
        rule, fair = FixedSequence(tuple(turns)), True
        for row in product([0, 1, 5], repeat=len(turns)):
            others = [rng.choice([row, rng.sample(row, len(row))]) for _ in weights]
            for instance in Instance(weights, [row] * len(weights)), Instance(weights, others):
                fair &= not record.check.violation(
                    record, instance, run_rule(rule, instance).bundles
                )
        found = check_sequence(from_one(turns), weights, record)
        assert found.status.value == ("proved" if fair else "refuted"), (weights, turns)


@pytest.mark.parametrize("record", ON_PREFIXES, ids=str)
def test_the_result_that_a_record_cites_states_its_condition(record):
    assert record.prefix.is_stated(record.term)
    assert not record.prefix.is_stated(model.pareto_optimal)
    proved = {lemma.statement.name for lemma in catalogue().lemmas}
    assert {record.prefix.if_, record.prefix.only_if} <= proved


@pytest.mark.parametrize("record", RECORDS, ids=str)
def test_a_record_is_found_by_its_name_and_by_its_content(record):
    assert property_of(record.name.upper()) == property_of(record.term) == record


def test_the_definitions_are_those_of_the_literature(data, cli):
    file = data.parent / "claims" / "notions.py"
    named = {"EF1": "ef1", "EFX": "efx", "PROP1": "prop1", "upper_quota": "upper-quota"}
    named |= {"WEF(1/3, 0.25)": "wef:1/3,1/4", "WPROP:1/3,1": "wprop:1/3,1"}
    assert {own: property_of(f"{file}:{own}").name for own in named} == named
    asked = "sequence", "--rule", f"{file}:round_robin", "--weights", "1,2", "--turns", 3
    assert cli(*asked, "--json").json["rule"] == "round-robin"
