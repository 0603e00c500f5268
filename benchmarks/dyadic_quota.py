"""How far the dyadic rule strays from quota as turns grow. Usage: python benchmarks/dyadic_quota.py

Each figure is the largest |t_i − k·w_i/Σw| over the seeded weight vectors, their agents i, and the
prefixes of up to that many turns. It is computed exactly, and rounded only for printing.
"""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction

import verify

RULES = ("dyadic", "webster", "quota")
TURNS = (10, 100, 1_000, 10_000)
AGENTS, VECTORS, HEAVIEST = 4, 12, 1_000_000


def distances(rule: str, weights: Sequence[int], lengths: Sequence[int]) -> Iterator[Fraction]:
    """The largest distance from a quota so far, at each of the lengths."""
    total, counts, largest = sum(weights), [0] * len(weights), 0
    order = verify.sequence(rule, weights, max(lengths)).to_json()["sequence"]
    for turn, agent in enumerate(order, 1):
        counts[agent - 1] += 1
        gaps = (abs(t * total - turn * w) for t, w in zip(counts, weights, strict=True))
        largest = max(largest, *gaps)
        if turn in lengths:
            yield Fraction(largest, total)


def main() -> None:
    rng = random.Random(0)
    vectors = [[rng.randint(1, HEAVIEST) for _ in range(AGENTS)] for _ in range(VECTORS)]
    print(f"{'turns':8}", *(f"{turns:8,}" for turns in TURNS))
    for rule in RULES:
        columns = zip(*(distances(rule, weights, TURNS) for weights in vectors), strict=True)
        print(f"{rule:8}", *(f"{float(max(column)):8.2f}" for column in columns))


if __name__ == "__main__":
    main()
