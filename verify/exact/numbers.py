"""Reading and printing numbers exactly."""

import math
import numbers
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import SupportsFloat, TypeAlias

from verify.base.errors import InputError
from verify.base.limits import MAX_DERIVED_BITS, MAX_DERIVED_DIGITS, MAX_DIGITS, MAX_EXPONENT
from verify.base.text import quoted

NumberLike: TypeAlias = int | Fraction | Decimal | float | str | SupportsFloat

_DECIMAL = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_NOT_FINITE = re.compile(r"[+-]?(s?nan|inf|infinity|∞)", re.IGNORECASE)


def read_number(value: object, where: str = "") -> Fraction:
    """`3`, `5/18`, `0.25` or `1e6`, exactly. A float means the decimal that it prints as."""
    if type(value) is int:  # before the slow tests of abstract classes
        return Fraction(value)
    if isinstance(value, Fraction):
        return value
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    try:
        if isinstance(value, str | Decimal | numbers.Real):
            return _read_text(str(value))
        if value is None:
            raise InputError("a number is missing")
        raise InputError(f"expected a number, not a {type(value).__name__}")
    except InputError as error:
        raise InputError(f"{where}: {error}" if where else str(error)) from None


def _read_text(text: str) -> Fraction:
    if not text.strip():
        raise InputError("a number is missing")
    top, slash, bottom = text.replace("−", "-").partition("/")
    numerator = _read_decimal(top.strip(), text)
    if not slash:
        return numerator
    denominator = _read_decimal(bottom.strip(), text)
    if not denominator:
        raise InputError(f"{quoted(text)} divides by zero")
    return numerator / denominator


def _read_decimal(part: str, text: str) -> Fraction:
    match = _DECIMAL.fullmatch(part)
    if not match or not (match[2] or match[3]):
        kind = "finite number" if _NOT_FINITE.fullmatch(part) else "number"
        raise InputError(f"{quoted(text)} is not a {kind}")
    sign, whole, decimals, exponent = match.groups("")
    if len(whole) + len(decimals) > MAX_DIGITS:
        raise InputError(f"{quoted(text, 20)} has more than {MAX_DIGITS:,} digits")
    if len(exponent) > MAX_DIGITS or abs(int(exponent or 0)) > MAX_EXPONENT:
        raise InputError(f"{quoted(text)} has an exponent beyond the limit of ±{MAX_EXPONENT:,}")
    digits, shift = int(sign + whole + decimals), int(exponent or 0) - len(decimals)
    return Fraction(digits * 10**shift) if shift >= 0 else Fraction(digits, 10**-shift)


def read_count(value: object, where: str) -> int:
    """A whole number that is not negative."""
    number = read_number(value, where)
    if number.denominator != 1 or number < 0:
        raise InputError(f"{where}: {quoted(show_number(number))} is not a whole number from 0 up")
    return number.numerator


def show_number(number: Fraction | int) -> str:
    """`3` or `5/18`, at any length: `str` refuses an integer of over 4,300 digits."""
    top = f"{Decimal(number.numerator):f}"
    return top if number.denominator == 1 else f"{top}/{Decimal(number.denominator):f}"


def common_scale(values: Sequence[Fraction | int], what: str) -> tuple[tuple[int, ...], int]:
    """The values as integers over their least common denominator, and that denominator."""
    scale = 1
    for denominator in {value.denominator for value in values}:
        scale = math.lcm(scale, denominator)
        check_size(scale, what)
    scaled = tuple([value.numerator * (scale // value.denominator) for value in values])
    check_size(max(map(abs, scaled), default=0), what)
    return scaled, scale


def check_size(integer: int, what: str) -> None:
    if integer.bit_length() > MAX_DERIVED_BITS:
        raise InputError(
            f"{what} need more than {MAX_DERIVED_DIGITS:,} digits over a common denominator"
        )


def smallest_integers(weights: Sequence[Fraction | int]) -> tuple[int, ...]:
    """The least integers in the same proportions."""
    scaled, _ = common_scale(weights, "the weights")
    divisor = math.gcd(*scaled) or 1
    return tuple([weight // divisor for weight in scaled])
