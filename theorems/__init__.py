"""The paper's statements, a module for each section. Their proofs are in `theorems.proofs`.

Every module of this folder is loaded: the paper's sections in order, then the others by name, and
last `beyond`, whose results are not the paper's.
"""

import pkgutil

_PAPER = (
    "preliminaries",
    "sequences",
    "divisor_monotonicity",
    "divisor_fairness",
    "quota",
    "nash",
    "summary",
    "appendix",
)
_OTHERS = {module.name for module in pkgutil.iter_modules(__path__) if not module.ispkg} - {*_PAPER}
SECTIONS = (*_PAPER, *sorted(_OTHERS, key=lambda name: (name == "beyond", name)))
