"""What certificates cost, as multiples of a plain `prove` in the same run.

python benchmarks/certificates.py [ID... | FILE.py]
"""

import json
import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

from timing import timed


def pickseq(*arguments: str, first_on_path: str = "") -> Any:
    path = os.pathsep.join(filter(None, [first_on_path, os.environ.get("PYTHONPATH")]))
    done = subprocess.run(
        [sys.executable, "-m", "verify.cli", *arguments, "--json", "--jobs", "1"],
        env=os.environ | {"PYTHONPATH": path},
        stdout=subprocess.PIPE,
        check=False,
    )
    return json.loads(done.stdout)


def statuses(document: Any) -> list[str]:
    return [one["status"] for one in (*document["results"], *document.get("cells", ()))]


def main(claims: list[str]) -> int:
    command = ["check" if claims and claims[0].endswith(".py") else "prove", *claims]
    faults = 0
    with tempfile.TemporaryDirectory() as folder:
        for solver in ("z3", "cvc5"):
            Path(folder, f"{solver}.py").write_text("raise ImportError")
        file = Path(folder, "certificates.json")
        stored = partial(pickseq, *command, "--certificates", str(file))
        unit, plain = timed(partial(pickseq, *command))
        print(f"{'plain':28}{unit:7.1f} s of processor time, {plain['steps']} steps", flush=True)
        for name, job in {
            "finding the certificates": stored,
            "reusing them": stored,
            "reusing them with no solver": partial(stored, first_on_path=folder),
        }.items():
            seconds, run = timed(job)
            counts = run["certified"]
            same = statuses(run) == statuses(plain)
            faults += not same or counts["checked"] < counts["steps"]
            print(
                f"{name:28}{seconds / unit:7.2f} times, {counts['checked']} of {counts['steps']} "
                f"checked, {counts['found']} found{'' if same else '; the statuses DIFFER'}",
                flush=True,
            )
            for note in counts["by_z3"] + counts["aside"]:
                print(f"  no certificate: {note['step']} ({note['reason']})")
        print(f"The file has {file.stat().st_size / 1e6:.1f} MB.")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
