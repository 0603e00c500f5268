"""How fast the searches of `check` are with no theorem. Usage: python benchmarks/search.py

Times are CPU seconds of one job, with its worker process and that process's start.
"""

import importlib
from functools import partial
from itertools import permutations
from pathlib import Path

import z3
from timing import timed

import verify
from verify.base.workers import Overrun, call_within

FLAT_SECONDS = 40
CONDITIONS = {
    "3.1": ("t_j < 2 or t_i/(t_j-1) >= w_i/w_j", "wef1"),
    "3.2": ("t_j < 2 or (t_i/(t_j-1) if w_i >= w_j else (t_i+1)/t_j) >= w_i/w_j", "wwef1"),
    "3.3": ("t_i >= k*w_i/W - 1", "wprop1"),
}


def flat_query(agents: int, items: int) -> str:
    """The harder direction of 3.1 as one query. Item k is taken in turn k, and agent 0 envies 1."""
    turns, solver = range(items), z3.Solver()
    picker = [z3.Int(f"pi{turn}") for turn in turns]
    w, v = [z3.Real(f"w{i}") for i in range(agents)], [z3.Real(f"v{turn}") for turn in turns]
    solver.add(*(weight > 0 for weight in w))
    for k in turns:
        solver.add(picker[k] >= 0, picker[k] < agents, v[k] >= 0)
        solver.add(*(z3.Implies(picker[k] == 0, v[k] >= later) for later in v[k + 1 :]))
        t = [z3.Sum([z3.If(a == i, 1, 0) for a in picker[: k + 1]]) for i in range(agents)]
        for i, j in permutations(range(agents), 2):
            solver.add(z3.Implies(t[j] >= 2, t[i] * w[j] >= (t[j] - 1) * w[i]))
    own, other = (z3.Sum([z3.If(picker[k] == i, v[k], 0) for k in turns]) for i in (0, 1))
    for removed in [0, *(z3.If(picker[k] == 1, v[k], 0) for k in turns)]:
        solver.add(own * w[1] < (other - removed) * w[0])
    solver.set("timeout", 1000 * FLAT_SECONDS)
    return str(solver.check())


def flat(agents: int, items: int) -> str:
    # A worker finds a function by its module's name, which `__main__` is not.
    query = importlib.import_module(Path(__file__).stem).flat_query
    try:
        return str(call_within(FLAT_SECONDS, query, agents, items))
    except Overrun:
        return "unknown"


def search(number: str, agents: int, items: int) -> float:
    options = {"agents": agents, "items": items, "search_only": True, "jobs": 1, "timeout": 600}
    seconds, check = timed(partial(verify.check_condition, *CONDITIONS[number], **options))
    assert (check.status, check.bound) == (verify.Status.BOUNDED, (agents, items)), check
    return seconds


def main() -> None:
    print("Theorem 3.1 with 3 agents: the search (both directions) and one flat query (one)")
    for items in (5, 6, 8):
        ours, (theirs, answer) = search("3.1", 3, items), timed(partial(flat, 3, items))
        ratio = f"{'over ' * (answer != 'unsat')}{theirs / ours:.1f} times as long"
        print(f"  {items} items: {ours:.1f} s; flat: {answer} after {theirs:.1f} s, {ratio}")
    print("The characterizations, searched")
    for number, agents, items in [("3.2", 3, 8), ("3.3", 3, 8), ("3.1", 4, 8), ("3.1", 3, 10)]:
        print(f"  {number}, {agents} agents, {items} items: {search(number, agents, items):.1f} s")
    print("Each ✗ of Table 1, searched")
    for cell in verify.table():
        if cell.holds is False:
            job = partial(verify.check_rule, cell.rule, cell.property, search_only=True, jobs=1)
            seconds, check = timed(job)
            assert check.status is verify.Status.REFUTED, check
            among = f"the smallest with up to {check.smallest_among} agents"
            print(f"  {cell.rule} {cell.property}: {check.size}, {among}, {seconds:.1f} s")


if __name__ == "__main__":
    main()
