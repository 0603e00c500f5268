"""Waiting times of this checkout, as ratios to those of an earlier commit, in one run.

python benchmarks/against_release.py [--commit 66d282f] [--repeat 3] [prove table mutate tests]

Both run in this environment, in turns, on all cores. Each time is the least wall time.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from verify.suites import catalogue

ROOT = Path(__file__).resolve().parents[1]
NUMBERED = [result.id for result in catalogue().results if result.numbered]
TASKS = {
    "prove": ["verify.cli", "prove", *NUMBERED],
    "table": ["verify.cli", "table"],
    "mutate": ["verify.cli", "mutate"],
    "tests": ["pytest", "-q"],
}
RUN_ONCE = ("mutate", "tests")


def seconds(folder: Path, arguments: list[str]) -> float:
    started = time.monotonic()
    finished = subprocess.run(
        [sys.executable, "-m", *arguments],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(folder)},
        capture_output=True,
        text=True,
    )
    if finished.returncode:
        last = (finished.stdout + finished.stderr).strip().splitlines()[-1:]
        print(f"{folder.name}: {arguments[:2]} exited with {finished.returncode}:", *last)
    return time.monotonic() - started


def unpacked(commit: str, scratch: Path) -> Path:
    folder = scratch / commit
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    (scratch / "shared").symlink_to(ROOT.parent / "shared")  # so that the same tests are run
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", help=f"some of {', '.join(TASKS)}; all by default")
    parser.add_argument("--commit", default="66d282f")
    parser.add_argument("--repeat", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.tasks) - set(TASKS):
        parser.error(f"there is no task {min(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        folders = unpacked(options.commit, Path(scratch)), ROOT
        for folder in folders:
            seconds(folder, ["compileall", "-q", "verify", "theorems"])
        print(f"task    {options.commit:>9}        now  times as fast")
        for name in options.tasks or TASKS:
            rounds = range(1 if name in RUN_ONCE else options.repeat)
            times = [[seconds(folder, TASKS[name]) for folder in folders] for _ in rounds]
            then, now = map(min, zip(*times, strict=True))
            print(f"{name:7} {then:7.1f} s  {now:7.1f} s  {then / now:13.2f}", flush=True)


if __name__ == "__main__":
    main()
