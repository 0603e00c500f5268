"""The appendix's procedures, the consistency properties, and the replay of counterexamples."""

import itertools
import random
from fractions import Fraction

import pytest

import verify
from verify.base.errors import InputError
from verify.exact import consistency
from verify.exact.counterexample import replay
from verify.exact.instance import Instance
from verify.report.text.story import latex_story, story


def plain_envy_cycle(rows):
    agents, left = range(len(rows)), list(range(len(rows[0])))
    bundles, tied = [[] for _ in rows], False

    def envies(i, j):
        return sum(rows[i][k] for k in bundles[j]) > sum(rows[i][k] for k in bundles[i])

    def cycle_from(path):
        for other in (j for j in agents if envies(path[-1], j)):
            if found := path[path.index(other) :] if other in path else cycle_from([*path, other]):
                return found
        return None

    while left:
        pairs = [(i, k) for i in agents if not any(envies(j, i) for j in agents) for k in left]
        best = [(i, k) for i, k in pairs if rows[i][k] == max(rows[a][b] for a, b in pairs)]
        tied = tied or len(best) > 1
        bundles[best[0][0]].append(best[0][1])
        left.remove(best[0][1])
        while cycle := next(filter(None, (cycle_from([i]) for i in agents)), None):
            received = [bundles[j] for j in cycle[1:] + cycle[:1]]
            for i, bundle in zip(cycle, received, strict=True):
                bundles[i] = bundle
    return tuple(tuple(sorted(k + 1 for k in bundle)) for bundle in bundles), tied


def test_envy_cycle_elimination_follows_its_description():
    chance = random.Random(1)
    for _ in range(300):
        items, top = chance.randint(1, 9), chance.choice([3, 30])
        rows = [
            [Fraction(chance.randint(0, top), scale) for _ in range(items)]
            for scale in range(1, chance.randint(2, 5))
        ]
        division = verify.allocate(rows, "envy-cycle")
        assert (division.bundles, division.tied) == plain_envy_cycle(rows)
        assert division.fairness["wef1"]


def test_adjusted_winner_is_wef1_and_pareto_optimal():
    chance = random.Random(2)
    for _ in range(200):
        items = chance.randint(1, 6)
        rows = [[chance.randint(0, 6) for _ in range(items)] for _ in range(2)]
        weights = [chance.randint(1, 4), chance.randint(1, 4)]
        division = verify.allocate(rows, "adjusted-winner", weights=weights)
        assert division.fairness["wef1"], (rows, weights)
        for owners in itertools.product((0, 1), repeat=items):
            other = tuple(sum(rows[i][k] for k in range(items) if owners[k] == i) for i in (0, 1))
            no_worse = all(new >= old for new, old in zip(other, division.utilities, strict=True))
            assert other == division.utilities or not no_worse


def test_adjusted_winner_reports_equal_ratios():
    assert verify.allocate([[1, 2], [2, 4]], "adjusted-winner").tied
    assert not verify.allocate([[1, 2], [2, 3]], "adjusted-winner").tied


def reachable(before, agent, may_move):
    """What the paper's moves make of a sequence: insert `agent`, move her earlier, and trim."""
    seen, pending = {before}, [before]
    while pending:
        old = pending.pop()
        changed = [(*old[:k], agent, *old[k:-1]) for k in range(len(old))]
        if may_move:
            earlier = [k for k in range(1, len(old)) if old[k] == agent]
            changed += [(*old[: k - 1], agent, old[k - 1], *old[k + 1 :]) for k in earlier]
        pending += set(changed) - seen
        seen.update(changed)
    return seen


def test_consistency_is_what_the_moves_allow():
    sequences = list(itertools.product(range(3), repeat=4))
    for before in sequences:
        allowed = {s for s in sequences if consistency.weight_inconsistency(before, s, 0) is None}
        assert allowed == reachable(before, 0, may_move=True)
        if 2 not in before:
            allowed = {
                s for s in sequences if consistency.population_inconsistency(before, s, 2) is None
            }
            assert allowed == reachable(before, 2, may_move=False)
    assert consistency.resource_inconsistency((0, 1), (0, 1, 0)) is None
    assert consistency.resource_inconsistency((0, 1), (0, 0, 1)) == 1


@pytest.mark.parametrize(
    ("rule", "rows", "agent", "had", "has"),
    [
        ("mwnw", [[3, 2, 2, 2], [2, 2, 1, 1]], 0, 5, 4),
        ("envy-cycle", [[10, 5, 1, 11], [6, 1, 2, 1], [0, 4, 1, 0]], 2, 4, 0),
        ("adjusted-winner", [[9, 2, 10, 1], ["13.5", 4, 30, 1]], 0, 11, 10),
    ],
)
def test_the_papers_failures_of_resource_monotonicity(rule, rows, agent, had, has):
    weights = [1] * len(rows)
    before, after = Instance(weights, [row[:-1] for row in rows]), Instance(weights, rows)
    found = replay(rule, "resource-monotonicity", before, after)
    assert found.agent == agent
    assert f"falls from {had} to {has}" in story(found)
    assert replay("webster", "resource-monotonicity", before, after) is None
    with pytest.raises(InputError, match="one more item"):
        replay(rule, "resource-monotonicity", after, before)


def test_the_papers_failure_of_population_monotonicity():
    rows = [[2, 3, 3, 2], [1, 2, 1, 3], [2, 1, 1, 3]]
    pair = Instance([1, 1], rows[:2]), Instance([1, 1, 1], rows)
    assert "rises from 5 to 6" in story(replay("mwnw", "population-monotonicity", *pair))
    assert replay("adams", "population-consistency", *pair) is None


def test_the_quota_method_is_not_weight_consistent():
    before = Instance([8, 7, 3, *[1] * 6], [[1] * 7] * 9)
    after = before.with_weights([9, 7, 3, *[1] * 6])
    assert replay("quota", "weight-consistency", before, after).before.sequence == (
        0,
        1,
        2,
        0,
        1,
        3,
        0,
    )
    assert replay("jefferson", "weight-consistency", before, after) is None


def test_names_stay_text_in_latex():
    instance = Instance([9, 1], [[1, 1]] * 2, [r"\input{x}", "R&D_1%"])
    told = latex_story(replay("jefferson", "wef1", instance))
    assert r"\input" not in told
    assert r"R\&D\_1\%" in told
