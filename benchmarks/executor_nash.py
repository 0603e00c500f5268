"""Exact MWNW beside a floating-point mixed-integer program on HiGHS.

    pip install . -r benchmarks/requirements.txt
    python benchmarks/executor_nash.py [FILE…]

Each FILE, such as a Spliddit instance, is timed too. Times are CPU seconds. The exit status is 1 if
HiGHS finds a better allocation or a target is missed.
"""

import math
import random
import statistics
import sys
import time
from pathlib import Path

import highspy

from verify import allocate
from verify.exact.nash.welfare import compare_welfare, log_above, log_bounds

# The four largest party votes in New Zealand in 2020, then six of the size of minor parties.
VOTES = [1443545, 738275, 226757, 219031, 75020, 43449, 42613, 33630, 28429, 24387]
SEEDS = range(10)


def independent(chance, agents, items):
    return [[chance.randint(1, 100) for _ in range(items)] for _ in range(agents)]


def correlated(chance, agents, items):
    """Within 20% of a common value."""
    common = [chance.randint(10, 100) for _ in range(items)]
    return [[round(value * chance.uniform(0.8, 1.2)) for value in common] for _ in range(agents)]


def alike(chance, agents, items):
    """Within 1% of a common value."""
    common = [chance.randint(100, 1000) for _ in range(items)]
    return [[round(value * chance.uniform(0.99, 1.01)) for value in common] for _ in range(agents)]


def coarse(chance, agents, items):
    """The same in small whole numbers, so that very many bundles are nearly as good."""
    return [[round(value / 10) for value in row] for row in alike(chance, agents, items)]


def identical(chance, agents, items):
    return independent(chance, 1, items) * agents


def exact(utilities, weights=None, timeout=60):
    log_above.cache_clear()
    log_bounds.cache_clear()
    start = time.process_time()
    division = allocate(utilities, "mwnw", weights=weights, timeout=timeout)
    return time.process_time() - start, division


def milp(rows, weights):
    """Chords of ln through neighbouring integers bound each logarithm. Only solving is timed."""
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("mip_rel_gap", 0.0)
    gets = [[solver.addBinary() for _ in row] for row in rows]
    for column in zip(*gets, strict=True):
        solver.addConstr(sum(column) == 1)
    for row, own, weight in zip(rows, gets, weights, strict=True):
        utility, log = solver.addVariable(lb=1), solver.addVariable(obj=-weight / sum(weights))
        solver.addConstr(utility == sum(value * x for value, x in zip(row, own, strict=True)))
        for k in range(1, sum(row) + 1, 2):
            solver.addConstr(log <= math.log(k) + math.log1p(1 / k) * (utility - k))
    start = time.process_time()
    solver.run()
    seconds = time.process_time() - start
    return seconds, [
        sum(value for value, x in zip(row, own, strict=True) if solver.val(x) > 0.5)
        for row, own in zip(rows, gets, strict=True)
    ]


def against_highs(draw):
    weights, ours, theirs, sides = VOTES[:5], [], [], []
    for seed in SEEDS:
        rows = draw(random.Random(seed), 5, 20)
        seconds, division = exact(rows, weights)
        peer, values = milp(rows, weights)
        ours.append(seconds if division.optimal else math.inf)
        theirs.append(peer)
        sides.append(compare_welfare([int(u) for u in division.utilities], values, weights))
    ratio, least = sum(theirs) / sum(ours), min(b / a for a, b in zip(ours, theirs, strict=True))
    print(
        f"5 × 20, {draw.__name__}: mean {statistics.mean(ours):.3f} s against "
        f"{statistics.mean(theirs):.3f} s, {ratio:.1f} times as fast (target 3), at least "
        f"{least:.1f}; HiGHS is worse on {sides.count(1)} and better on {sides.count(-1)}"
    )
    return ratio >= 3 and -1 not in sides


def larger(draw):
    runs = [exact(draw(random.Random(seed), 10, 40), VOTES) for seed in SEEDS]
    times, proved = [seconds for seconds, _ in runs], sum(found.optimal for _, found in runs)
    print(
        f"10 × 40, {draw.__name__}: median {statistics.median(times):.2f} s, longest "
        f"{max(times):.2f} s; {proved} of {len(runs)} proved optimal within a minute"
    )
    return proved == len(runs)


def stopping_short(draw):
    """Ten equal agents who nearly agree: the proved gap, as the time limit grows."""
    for timeout in (1, 10):
        runs = [exact(draw(random.Random(seed), 10, 40), None, timeout)[1] for seed in SEEDS[:5]]
        worst = max(found.gap for found in runs)
        print(
            f"10 × 40, equal agents, {draw.__name__}, {timeout} s: largest gap {float(worst):.4%} "
            f"(target 0.2%); {sum(found.optimal for found in runs)} of {len(runs)} proved optimal"
        )
        yield worst <= 0.002


def from_file(path):
    seconds, division = exact(path)
    print(f"{path.name}: {seconds:.3f} s, {'' if division.optimal else 'NOT '}proved optimal")
    return division.optimal


if __name__ == "__main__":
    met = [from_file(Path(name)) for name in sys.argv[1:]]
    for measure in (against_highs, larger):
        met += [measure(draw) for draw in (independent, correlated, identical)]
    met += [*stopping_short(alike), *stopping_short(coarse)]
    sys.exit(0 if all(met) else 1)
