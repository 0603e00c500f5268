"""How fast `find_weights` is. Usage: python benchmarks/weights.py POPULATIONS.csv

The file has a row for each US state, and its 2020 apportionment population in `population`.
Times are CPU seconds, with those of worker processes.
"""

import random
import statistics
import sys
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path

from timing import timed

import verify
from verify.files import read_weights

SEATS = 435


def search(rule: str, weights: Sequence[Fraction | int], turns: int, repeats: int) -> float:
    """The median time for the whole answer: least weights, all ranges and the replay."""
    order = verify.sequence(rule, weights, turns).sequence
    job = partial(verify.find_weights, order, rule, agents=len(weights), timeout=600)
    runs = [timed(job) for _ in range(repeats)]
    found = runs[0][1]
    if not (found.smallest and found.ratios and found.convex is not None):
        sys.exit(f"the answer is not complete: {found.reason or found.notes}")
    if any(Fraction(weights[i - 1], weights[j - 1]) not in r for (i, j), r in found.ratios.items()):
        sys.exit("the true weights lie outside a range")
    return statistics.median(seconds for seconds, _ in runs)


def baseline(populations: Sequence[Fraction]) -> tuple[float, float]:
    """The times to build the tests' direct Z3 encoding, and for Z3 to find any real weights."""
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "weights"))
    from direct import Problem, satisfiable  # type: ignore[import-not-found]

    order = verify.sequence("hill", populations, SEATS).sequence
    building, (solver, _) = timed(Problem("hill", order, len(populations)).solver)
    solving, found = timed(partial(satisfiable, solver))
    if not found:
        sys.exit("the baseline found no weights")
    return building, solving


def main(path: str) -> None:
    populations = read_weights(path, column="population").weights
    ours = search("hill", populations, SEATS, 5)
    building, solving = baseline(populations)
    print(f"Hill, {len(populations)} agents, {SEATS} turns: {ours:.3f} s")
    print(f"  direct Z3 encoding: {building:.1f} s to build, {solving:.1f} s to solve")
    print(f"  ratio: {(building + solving) / ours:.0f}, or {solving / ours:.0f} on solving alone")
    for times in (2, 5, 10):
        longer = search("hill", populations, times * SEATS, 3)
        print(f"  {times * SEATS:,} turns: {longer:.3f} s, {longer / ours:.1f} times as long")

    rng = random.Random(0)
    drawn = ([rng.randint(1_000, 1_000_000) for _ in range(10)] for _ in range(20))
    seconds = [search("quota", weights, 100, 1) for weights in drawn]
    print(f"Quota, 10 agents, 100 turns, {len(seconds)} random instances:")
    print(f"  median {statistics.median(seconds):.1f} s, slowest {max(seconds):.1f} s")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
