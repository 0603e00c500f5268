"""The sequential rules beside their peers, the start-up time, and growth with size.

    pip install . -r benchmarks/requirements.txt
    python benchmarks/executor.py

Times are CPU seconds, each the least of three runs; a peer that takes over ten seconds runs once.
Each peer's result is compared with ours. The exit status is 1 if one differs or a target is missed.
"""

import os
import random
import resource
import subprocess
import sys
import tempfile
import time
import tracemalloc

import apportionment.methods
from votelib.evaluate.proportional import HighestAverages
from weighted_fair_allocation import model
from weighted_fair_allocation.algorithms.picking_sequences import PickingSequence

import verify

AGENTS, TURNS = 1_000, 100_000
chance = random.Random(0)
WEIGHTS = [chance.randint(10_000, 10_000_000) for _ in range(AGENTS)]


def timed(work):
    times = []
    while len(times) < 3 and sum(times) < 10:
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def report(title, ours, theirs, agree, target):
    ratio = theirs / ours
    print(f"{title}: {ours:.3f} s against {theirs:.3f} s, {ratio:.1f} times as fast", end="")
    print(f" (target {target}); results {'agree' if agree else 'DIFFER'}")
    return agree and ratio >= target


def apportioning():
    def counts(rule):
        return timed(lambda: list(verify.sequence(rule, WEIGHTS, TURNS).counts))

    jefferson, ours = counts("jefferson")
    votes = dict(enumerate(WEIGHTS))
    peer, seats = timed(lambda: HighestAverages("d_hondt").evaluate(votes, TURNS))
    theirs = [seats.get(agent, 0) for agent in votes]
    yield report("Jefferson, votelib", jefferson, peer, ours == theirs, 10)

    quota, ours = counts("quota")
    peer, theirs = timed(lambda: apportionment.methods.compute("quota", WEIGHTS, TURNS))
    yield report("Quota method, apportionment", quota, peer, ours == theirs, 5)

    ratio = counts("hill")[0] / jefferson
    print(f"Hill takes {ratio:.2f} times as long as Jefferson (target 2)")
    yield ratio <= 2


def random_rows(agents, items):
    return [chance.choices(range(1001), k=items) for _ in range(agents)]


def picking():
    rows, weights = random_rows(100, 10_000), WEIGHTS[:100]
    ours, division = timed(lambda: verify.allocate(rows, "jefferson", weights=weights))

    # The peer breaks ties between items by name. Building its instance is not timed.
    items = [model.Item(f"{item:05}") for item in range(1, 10_001)]
    agents = []
    for number, (weight, row) in enumerate(zip(weights, rows, strict=True), 1):
        valuation = model.Valuation()  # Its additive subclass is slower and needs Python 3.12.
        for item, value in zip(items, row, strict=True):
            valuation.add_valuation({item}, value)
        agents.append(model.Agent(number, weight, valuation))
    instance = model.Instance(set(agents), set(items))
    order = [agents[agent - 1] for agent in division.sequence]
    # Its own Jefferson recounts the sequence in every turn, so it is handed ours.
    peer, theirs = timed(lambda: PickingSequence(instance).run(order))
    bundles = tuple(tuple(sorted(int(item.name) for item in theirs[agent])) for agent in agents)
    yield report("Picking, weighted-fair-allocation", ours, peer, bundles == division.bundles, 8)


def starting():
    def children():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    for line in ("--help", "sequence --rule hill --weights 9,5,4 --turns 5"):
        times = []
        with tempfile.TemporaryDirectory() as cache:
            # The first run fills a cache of bytecode, which an installed package has.
            settings = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
            for _ in range(4):
                start = children()
                command = [sys.executable, "-m", "verify.cli", *line.split()]
                subprocess.run(command, check=True, capture_output=True, env=settings)
                times.append(children() - start)
        print(f"pickseq {line}: {min(times):.3f} s (target about 0.2)")
        yield min(times) <= 0.25


def peak_memory(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growing():
    def turns(rule, weights):
        return [lambda k=k: verify.sequence(rule, weights, k) for k in (TURNS, 10 * TURNS)]

    tables = random_rows(100, 2_000), random_rows(100, 20_000)
    cases = {f"turns, {rule}": turns(rule, WEIGHTS) for rule in ("jefferson", "hill", "quota")}
    cases["turns, all agents tied"] = turns("webster", [1] * AGENTS)
    cases["items"] = [lambda rows=rows: verify.allocate(rows, "adams").fairness for rows in tables]
    for title, (small, large) in cases.items():
        slower = timed(large)[0] / timed(small)[0]
        bigger = peak_memory(large) / peak_memory(small)
        print(f"Ten times the {title}: time ×{slower:.1f}, memory ×{bigger:.1f} (target about 10)")
        yield max(slower, bigger) <= 13


if __name__ == "__main__":
    met = [*apportioning(), *picking(), *starting(), *growing()]
    sys.exit(0 if all(met) else 1)
