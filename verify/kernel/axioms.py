"""Every axiom: four textbook facts on the natural logarithm and real powers. Trusted.

Elsewhere (ln x for x ≤ 0, a negative base, 0 to a power ≤ 0) the values are unspecified.
"""

from types import MappingProxyType

from verify.kernel.sorts import REAL
from verify.kernel.syntax import all_of, forall, ln, power, variables

x, y, p = variables("x y p", REAL)

AXIOMS = MappingProxyType(
    {
        "ln-of-product": forall(x, y, x > 0, y > 0, ln(x * y) == ln(x) + ln(y)),
        "ln-below-tangent": forall(x, x > 0, ln(x) <= x - 1),
        "power-of-positive": forall(
            x, p, x > 0, all_of(power(x, p) > 0, ln(power(x, p)) == p * ln(x))
        ),
        "power-of-zero": forall(p, p > 0, power(0, p) == 0),
    }
)
