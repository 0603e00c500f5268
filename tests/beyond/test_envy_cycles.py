"""Envy-cycle elimination as a term, against removing one cycle at a time in every order."""

import itertools
import random

import verify
from verify.logic import all_of, any_of, evaluate, forall, mapping, table
from verify.model import agree, envy_cycle
from verify.model.procedures import envy_cycle_elimination, envy_step
from verify.model.variables import A


def envy(rows, owners):
    agents = range(1, len(rows) + 1)

    def value(i, j):
        return sum(x for x, owner in zip(rows[i - 1], owners, strict=True) if owner == j)

    return {(i, j) for i in agents for j in agents if value(i, i) < value(i, j)}


def without_cycles(rows, owners):
    edges, agents, ends = envy(rows, owners), range(1, len(rows) + 1), set()
    for size in agents[1:]:
        for cycle in itertools.permutations(agents, size):
            heir = {cycle[at]: cycle[at - 1] for at in range(size)}
            if all((i, j) in edges for j, i in heir.items()):
                ends |= without_cycles(rows, tuple(heir.get(owner, owner) for owner in owners))
    return ends or {owners}


def steps(rows, owners):
    n, envied = len(rows), {j for _, j in envy(rows, owners)}
    _, agent, item = min(
        (-rows[i - 1][g], i, g)
        for i in range(1, n + 1)
        for g, owner in enumerate(owners)
        if owner == n + 1 and i not in envied
    )
    return without_cycles(rows, (*owners[:item], agent, *owners[item + 1 :]))


def gives_exactly(relation, ends, size, values):
    expected = any_of(*(agree(size, table(owners), A) for owners in ends))
    no_other = forall(mapping(A, size, values), relation(A), expected)
    return evaluate(all_of(*(relation(table(owners)) for owners in ends), no_other))


def test_a_step_gives_what_removing_cycles_in_any_order_gives():
    rng, wanted = random.Random(1), [1] * 6 + [2] * 2
    while wanted:
        rows = [[rng.randint(0, 5) for _ in range(4)] for _ in range(3)]
        before = (*rng.sample([1, 2, 3], 3), 4)
        if (
            len({j for _, j in envy(rows, before)}) < 3
            and len(ends := steps(rows, before)) in wanted
        ):
            wanted.remove(len(ends))
            assert gives_exactly(envy_step(3, 4, table(rows), table(before)), ends, 4, 4)


def test_a_run_with_a_cycle_has_an_outcome():
    rows = [[6, 4, 4], [5, 1, 1]]
    instance = (2, 3, table([1, 1]), table(rows))
    assert verify.allocate(rows, rule="envy-cycle").to_json()["bundles"] == [[2, 3], [1]]
    assert gives_exactly(envy_cycle_elimination(*instance), [(2, 1, 1)], 3, 2)
    assert gives_exactly(envy_cycle(*instance), [], 3, 2)


def test_the_executor_makes_one_of_the_runs():
    rng = random.Random(2)
    for _ in range(5):
        rows = [[rng.randint(0, 3) for _ in range(3)] for _ in range(2)]
        first, _ = verify.allocate(rows, rule="envy-cycle").to_json()["bundles"]
        owners = table([1 if item in first else 2 for item in (1, 2, 3)])
        assert evaluate(envy_cycle_elimination(2, 3, table([1, 1]), table(rows), owners))
