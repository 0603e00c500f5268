"""How large an input may be. Each limit is far above real use and is checked before the work."""

from verify.base.errors import InputError

MAX_TURNS = 10_000_000
MAX_AGENTS = 1_000_000
MAX_CELLS = 10_000_000  # agents times items, or the cells of a file
MAX_DIGITS = 1_000  # in a number as it is typed
MAX_EXPONENT = 1_000  # after `e` in a number, and of a power mean
MAX_DERIVED_DIGITS = 10_000  # in a common denominator, or a value inside an expression
MAX_PRECISION = 1_280  # digits to which two irrational numbers are compared
MAX_EXPRESSION_LENGTH = 2_000
MAX_EXPRESSION_DEPTH = 50
MAX_FILE_BYTES = 100_000_000  # for a workbook, once unpacked
MAX_LISTED_TIES = 2_000_000  # agents named in all the ties of one JSON document
MAX_LISTED_VIOLATIONS = 100_000

MAX_DERIVED_BITS = MAX_DERIVED_DIGITS * 3322 // 1000


def check_limit(count: int, limit: int, what: str) -> None:
    if count > limit:
        shown = f"{count:,}" if count < 10**30 else "over 10^30"
        raise InputError(f"too many {what}: {shown}, and the limit is {limit:,}")


def past_limit(limit: int, what: str) -> InputError:
    """For input that is not counted to its end."""
    return InputError(f"too many {what}: the limit is {limit:,}")
