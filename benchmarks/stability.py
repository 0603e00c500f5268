"""The whole proof run under ten solver seeds, with one job and with two.

python benchmarks/stability.py
"""

import sys

import verify


def main() -> int:
    outcomes = set()
    print("seed  jobs  status   steps  slowest step  wall time")
    for seed, jobs in [(0, 1), *((seed, 2) for seed in range(10))]:
        run = verify.prove(seed=seed, jobs=jobs)
        parts = [(part.name, part.status) for result in run.results for part in result.parts]
        outcomes.add((*parts, *((cell.holds, cell.status) for cell in run.cells)))
        slowest = max(step.seconds for step in run.steps)
        print(
            f"{seed:4}  {jobs:4}  {run.status:7}  {len(run.steps):5}  {slowest:10.3f} s  "
            f"{run.seconds:7.1f} s",
            flush=True,
        )
    print("Every run gave the same statuses." if len(outcomes) == 1 else "The statuses DIFFER.")
    return len(outcomes) - 1


if __name__ == "__main__":
    sys.exit(main())
