"""Comparing weighted Nash products exactly, without raising anything to the power of a weight."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from verify.base.errors import Undecided
from verify.base.limits import MAX_DERIVED_DIGITS
from verify.exact.intervals import arithmetic

LOG_BITS = 48
_SERIES_BITS = 60
_MOST_BITS = MAX_DERIVED_DIGITS


@lru_cache(maxsize=1 << 16)
def log_bounds(number: int, bits: int = LOG_BITS) -> tuple[int, int]:
    """Integers between which 2^bits · ln(number) lies."""
    at = arithmetic(bits // 3 + 6)
    low, high = at.ln(at.number(number))
    return math.floor(at.down.multiply(low, 1 << bits)), math.ceil(at.up.multiply(high, 1 << bits))


@lru_cache(maxsize=1 << 18)
def log_above(number: int) -> int:
    """As the upper one of `log_bounds`, slightly looser and many times as fast."""
    shift = max(number.bit_length() - 7, 0)
    lead, rest = number >> shift, number % (1 << shift)
    # ln(number / (lead·2^shift)) = 2(z + z³/3 + z⁵/5 + …) for z = rest/(2·number − rest) < 2^-7,
    # so the terms left out come to less than one unit. Each step rounds up.
    z = (rest << _SERIES_BITS) // (2 * number - rest) + 1
    square = (z * z >> _SERIES_BITS) + 1
    cube = (z * square >> _SERIES_BITS) + 1
    series = 2 * (z + cube // 3 + (cube * square >> _SERIES_BITS) // 5 + 3)
    return _log_of_lead(lead, shift) + (series >> (_SERIES_BITS - LOG_BITS)) + 2


@lru_cache(maxsize=1 << 14)
def _log_of_lead(lead: int, shift: int) -> int:
    return log_bounds(lead)[1] + shift * log_bounds(2)[1]


def share_lost(difference: int, total_weight: int) -> Fraction:
    """At least 1 − exp(−d), in three digits, for the `difference` d of logarithms per weight."""
    at = arithmetic(40)
    # From d = 64 on, the result is 1.
    units = min(-(-max(difference, 1) // total_weight), 64 << LOG_BITS)
    kept, _ = at.exp(at.number(Fraction(-units, 1 << LOG_BITS)))
    return Fraction(arithmetic(3).up.subtract(1, kept))


def compare_welfare(first: Sequence[int], second: Sequence[int], weights: Sequence[int]) -> int:
    """The sign of Π first_i^w_i − Π second_i^w_i, for positive integers."""
    exponents: dict[int, int] = {}
    for a, b, weight in zip(first, second, weights, strict=True):
        exponents[a] = exponents.get(a, 0) + weight
        exponents[b] = exponents.get(b, 0) - weight
    if side := _sign_of_log(exponents, LOG_BITS):
        return side
    exponents = _over_coprime_bases(exponents)
    if not exponents:
        return 0
    # A product of powers of coprime numbers is not 1, so enough bits must tell its side.
    bits = 2 * LOG_BITS
    while bits <= _MOST_BITS:
        if side := _sign_of_log(exponents, bits):
            return side
        bits *= 2
    raise Undecided(f"two unequal Nash products agree to {bits // 2:,} bits")


def _sign_of_log(exponents: dict[int, int], bits: int) -> int:
    """0 where the bounds do not tell."""
    least = most = 0
    for base, exponent in exponents.items():
        if exponent:
            low, high = log_bounds(base, bits)
            least += exponent * (low if exponent > 0 else high)
            most += exponent * (high if exponent > 0 else low)
    return (least > 0) - (most < 0)


def _over_coprime_bases(exponents: dict[int, int]) -> dict[int, int]:
    """The same product, over pairwise coprime bases above 1 with exponents that are not 0."""
    coprime: dict[int, int] = {}
    pending = list(exponents.items())
    while pending:
        base, exponent = pending.pop()
        if base == 1 or not exponent:
            continue
        for other in coprime:
            if (shared := math.gcd(base, other)) > 1:
                its = coprime.pop(other)
                pending += (base // shared, exponent), (other // shared, its)
                pending.append((shared, exponent + its))
                break
        else:
            coprime[base] = exponent
    return coprime
