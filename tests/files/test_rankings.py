import random
import re
from fractions import Fraction
from itertools import combinations, product

import pytest

import verify
from verify.exact.instance import Instance
from verify.exact.rankings import shortfalls, unfair_utilities, with_unranked_apart
from verify.files import read_instance

HEAD = "# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 4\n"


def broken_notions(weights, bundles, agent, row):
    """The paper's definitions, with every choice of B."""

    def value(items):
        return Fraction(sum(row[item] for item in items))

    def choices(items):
        return [set(), *({item} for item in items)]

    own, weight, broken = set(bundles[agent]), weights[agent], set()
    for other, theirs in zip(weights, map(set, bundles), strict=True):
        if not any(value(own) / weight >= value(theirs - b) / other for b in choices(theirs)):
            broken.add("wef1")
            if not any(value(own | b) / weight >= value(theirs) / other for b in choices(theirs)):
                broken.add("wwef1")
    everything = set(range(len(row)))
    share = weight * value(everything) / sum(weights)
    if not any(value(own) >= share - value(b) for b in choices(everything - own)):
        broken.add("wprop1")
    return broken


def fitting_rows(scores):
    """Every utility function that fits and whose steps from rank to rank are tiny or large."""
    levels = sorted(set(scores))
    for steps in product((1, 1000), repeat=len(levels)):
        yield [sum(steps[: levels.index(score) + 1]) for score in scores]


def random_case(chance):
    n, m = chance.randint(2, 3), chance.randint(2, 7)
    weights = [chance.randint(1, 4) for _ in range(n)]
    rows = [[chance.randint(0, 3) for _ in range(m)] for _ in range(n)]
    owners = [chance.randrange(n) for _ in range(m)]
    return weights, rows, [[g for g in range(m) if owners[g] == i] for i in range(n)]


def test_the_verdicts_agree_with_trying_utilities():
    chance, seen = random.Random(9), set()
    for _ in range(150):
        weights, rows, bundles = random_case(chance)
        scores = Instance(weights, rows)
        found = shortfalls(scores, bundles)
        assert set(found) == {
            notion
            for agent, own in enumerate(rows)
            for row in fitting_rows(own)
            for notion in broken_notions(weights, bundles, agent, row)
        }
        seen.add(frozenset(found))
        for notion, shortfall in found.items():
            instance, violation = unfair_utilities(scores, bundles, notion, shortfall)
            row = instance.scaled[violation.agent]
            assert notion in broken_notions(weights, bundles, violation.agent, row)
            for (a, x), (b, y) in combinations(zip(rows[violation.agent], row, strict=True), 2):
                assert (a < b, a == b) == (x < y, x == y)
    assert len(seen) >= 5


def test_unranked_items_that_differ_agree_with_trying_every_order():
    chance = random.Random(4)
    for _ in range(60):
        weights, rows, bundles = random_case(chance)
        broken = set()
        for agent, own in enumerate(rows):
            for low in product((0, 1), repeat=own.count(0)):
                rest = iter(low)
                for row in fitting_rows([score + 1 if score else next(rest) for score in own]):
                    broken |= broken_notions(weights, bundles, agent, row)
        apart = with_unranked_apart(Instance(weights, rows), bundles)
        assert set(shortfalls(apart, bundles)) == broken


@pytest.mark.parametrize(
    "content",
    [HEAD + "2: 2,{1,4}\n1: 3,1,2,4\n", "4\n1,a\n2,b\n3,c\n4,d\n3,3,2\n2,2,{1,4}\n1,3,1,2,4\n"],
)
def test_multiplicities_ties_and_incomplete_lists(saved, content):
    found = read_instance(saved(content))
    assert (found.ranked, found.instance.scaled) == (
        True,
        ((1, 2, 0, 1), (1, 2, 0, 1), (3, 2, 4, 1)),
    )


def test_the_verdict_is_about_this_allocation(cli, saved):
    apart = verify.allocate(saved(HEAD + "1: 1,2,3,4\n1: 4,3,2,1\n"), sequence="1122")
    assert (apart.bundles, all(apart.fairness.values())) == (((1, 2), (3, 4)), True)
    path = saved(HEAD + "2: 1,2,3,4\n")
    found = cli("allocate", path, "--sequence", "1122", "--json").json
    assert found["fairness"] == {"wef1": False, "wwef1": False, "wprop1": True}
    assert found["utilities"] is None
    replayed = verify.allocate(found["unfair_utilities"]["wef1"], sequence="1122")
    assert (replayed.bundles, replayed.fairness["wef1"]) == (((1, 2), (3, 4)), False)
    assert (
        "WPROP1 holds for all utilities that fit" in cli("allocate", path, "--sequence", "1122").out
    )


def test_rules_that_need_utilities_refuse_rankings(cli, saved):
    path = saved(HEAD + "2: 1,2,3,4\n")
    for rule in ("mwnw", "envy-cycle", "adjusted-winner"):
        outcome = cli("allocate", path, "--rule", rule)
        assert (outcome.status, "needs utilities" in outcome.err) == (2, True)
    assert [*verify.compare_rules(path).divisions][-1] == "quota"
    assert cli("allocate", path).status == 0


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEAD + "1: 1,5\n", "line 3: there is no alternative 5"),
        (HEAD + "1: 1,{2,1}\n", "line 3: alternative 1 is ranked twice"),
        (HEAD + "1: 1,{2\n", "line 3: expected a count and a ranking"),
        (HEAD + "# NUMBER VOTERS: 3\n1: 1\n", "has rankings for 1"),
        (HEAD + "999999999999: 1\n", "too many agents"),
        (HEAD.replace("toi", "soc") + "1: 1,2\n", "the ranking is incomplete"),
        (HEAD.replace("toi", "wmd"), "type 'wmd' is not read"),
    ],
)
def test_bad_rankings(saved, content, message):
    with pytest.raises(verify.InputError, match=re.escape(message)):
        read_instance(saved(content))


@pytest.mark.parametrize(
    ("name", "agents", "items"), [("00038-00000001.soi", 35, 61), ("00032-00000004.toi", 15, 12)]
)
def test_preflib_files(cli, data, name, agents, items):
    found = cli("allocate", data / "formats" / name, "--rule", "adams", "--json").json
    assert found["read"] == {"agents": agents, "items": items}
    assert sorted(item for bundle in found["bundles"] for item in bundle) == [*range(1, items + 1)]
    assert found["fairness"]["wef1"]
