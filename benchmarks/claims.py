"""How claims without a script fare: `python benchmarks/claims.py [FILE.py …]`, or `--paper`.

A file holds true claims, unless `false` is in its name. Each claim goes to `verify.check` with the
default options, in a new worker. The time is the verdict's own: processor time up to the end of
the automatic prover, with the lemmas that it cites, and elapsed time for a search after that.

With `--paper`, each statement of a numbered result goes to the prover without its script, and may
cite the results before it.
"""

import sys
from pathlib import Path
from statistics import median
from time import process_time

import verify
from verify import Status
from verify.search.automation import find_proof
from verify.suites import catalogue, load_suite

CLAIMS = Path(__file__).resolve().parents[1] / "tests" / "claims"


def settle(path: Path) -> bool:
    """Prints a line for each claim in the file at `path`. Says whether no verdict is wrong."""
    right, wrong = Status.PROVED, Status.REFUTED
    if "false" in path.name:
        right, wrong = wrong, right
    verdicts = []
    for statement in load_suite(path).statements.values():
        verdicts.append(verdict := verify.check(statement))
        print(f"{verdict.status.value:8} {verdict.seconds:6.2f} s  {statement.name}", flush=True)
    statuses = [verdict.status for verdict in verdicts]
    print(
        f"{path.name}: {statuses.count(right)} of {len(verdicts)} {right.value}, "
        f"{statuses.count(wrong)} wrong, median {median(v.seconds for v in verdicts):.2f} s\n"
    )
    return wrong not in statuses


def without_scripts() -> None:
    paper = catalogue()
    scripts = {lemma.statement: lemma for lemma in paper.citable}
    earlier, found, tried = [], 0, 0  # type: ignore[var-annotated]
    for result in paper.results:
        own = [scripts[part] for part in result.parts if part in scripts]
        for lemma in own if result.numbered else ():
            started = process_time()
            proof = find_proof(lemma.statement.formula, earlier)
            # An earlier result's script may cite a later one.
            proved = proof is not None and not set(own) & set(proof.basis.lemmas)
            found, tried = found + proved, tried + 1
            seconds = process_time() - started
            print(f"{'proved' * proved:8} {seconds:6.2f} s  {lemma.statement.name}", flush=True)
        earlier += own
    print(f"{found} of {tried} statements prove without their scripts")


if __name__ == "__main__":
    if sys.argv[1:] == ["--paper"]:
        without_scripts()
    else:
        files = list(map(Path, sys.argv[1:])) or sorted(CLAIMS.glob("*_claims.py"))
        sys.exit(0 if all([settle(file) for file in files]) else 1)  # noqa: C419
