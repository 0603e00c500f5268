"""What a run with certificates adds to its summary."""

from verify.base.text import printable
from verify.results.certified import Certified

_MOST_LISTED = 20


def certified_lines(certified: Certified) -> str:
    lines = [
        f"Certificates: {certified.checked} of {certified.steps} solver steps checked exactly."
    ]
    if certified.saved_to:
        lines.append(f"  {certified.found} found in this run, and saved to {certified.saved_to}.")
    for heading, notes in (
        ("Proved by Z3 alone, with no certificate", certified.by_z3),
        (
            "By Z3 alone, in no proof, though an example or counterexample may rest on it",
            certified.aside,
        ),
        ("A stored certificate is stale or damaged, and proves nothing", certified.rejected),
    ):
        lines += [f"  {heading}: '{step}' ({reason})." for step, reason in notes[:_MOST_LISTED]]
        if len(notes) > _MOST_LISTED:
            lines.append(f"  The same for {len(notes) - _MOST_LISTED} more; --json lists them.")
    return "\n".join(map(printable, lines))
