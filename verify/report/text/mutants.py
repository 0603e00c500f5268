"""A mutation run as plain text."""

import textwrap
from collections import Counter

from verify.base.text import counted, listed, printable
from verify.report.text.proofs import WIDTH
from verify.report.text.refutations import refutation_text, values_text
from verify.results.mutants import Mutant, MutationRun


def _wrapped(words: str, first: str, later: str) -> str:
    unbroken = printable(words).replace(" = ", "\0=\0")
    filled = textwrap.fill(unbroken, WIDTH, initial_indent=first, subsequent_indent=later)
    return filled.replace("\0", " ")


def mutant_lines(mutant: Mutant, id_width: int, in_full: bool) -> str:
    """The change with its outcome, and below it the evidence."""
    head = f"{printable(mutant.id):<{id_width}}  {mutant.outcome:<10}  "
    indent = " " * (len(head) + 2)
    shown = [_wrapped(mutant.change, head, " " * len(head))]
    found = mutant.counterexample
    if found and in_full:
        shown.append(
            textwrap.indent(f"{printable(mutant.reason)}.\n{refutation_text(found)}", indent)
        )
    else:
        place = f" at {values_text(found.values)}" if found and found.values else ""
        shown.append(_wrapped(mutant.reason + place, indent, indent))
    return "\n".join(shown)


def mutation_summary(run: MutationRun) -> str:
    counts = Counter[str](mutant.outcome for mutant in run.mutants)
    tally = ", ".join(f"{counts[one]} {one}" for one in ("refuted", "still-true", "survived"))
    shown = [f"{counted(len(run.mutants), 'mutant')}: {tally}."]
    if run.false:
        names = listed([printable(name) for name in run.false])
        shown.append(f"False as it stands, and so not mutated: {names}.")
    elif not run.mutants:
        shown.append("A result that only applies definitions may have none.")
    return "\n".join(shown)
