"""sympy's checks of a divisor function, as text."""

import textwrap
from collections.abc import Iterator, Sequence

from verify.base.text import counted, printable
from verify.results.symbolic import SymbolicCheck

WORDS = {True: "confirmed", False: "fails", None: "not settled"}
DISAGREEMENT = "Error: sympy and the judge DISAGREE on the inequalities of Corollary 4.5."


def symbolic_summary(checks: Sequence[SymbolicCheck]) -> str:
    confirmed = sum(check.confirmed for check in checks)
    cases = counted(len(checks), "case")
    return f"sympy confirms {confirmed} of {cases} of the inequalities of Corollary 4.5."


def symbolic_heading(checks: Sequence[SymbolicCheck]) -> str:
    return f"{symbolic_summary(checks)} Every letter stands for a positive number."


def symbolic_lines(checks: Sequence[SymbolicCheck], indent: str = "") -> Iterator[str]:
    if checks:
        yield textwrap.fill(
            symbolic_heading(checks), 100, initial_indent=indent, subsequent_indent=indent
        )
    for check in checks:
        yield printable(f"{indent}  {check.claim}: {WORDS[check.holds]}")
        yield printable(f"{indent}      {check.expression}")
        yield printable(f"{indent}      {check.why}")
