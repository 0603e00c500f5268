"""The paper's statements, a module for each section. Their proofs are in `theorems.proofs`."""

SECTIONS = (
    "preliminaries",
    "sequences",
    "divisor_monotonicity",
    "divisor_fairness",
    "quota",
    "nash",
    "summary",
    "appendix",
)
