"""Proposition A.1 for all runs of envy-cycle elimination."""

from theorems import appendix
from verify.logic import Witness

_PAPER = {"n": 3, "m": 3, "w": [1, 1, 1], "u": appendix.envy_rows, "i": 3}

fails = Witness(appendix.elimination_fails, lambda: _PAPER | {"A": [1, 3, 2], "A2": [2, 1, 2, 1]})
# Nothing is left to choose: evaluation goes through every run.
every_run = Witness(appendix.every_run_fails, dict)
